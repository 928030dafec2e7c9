import { element } from "../dom.js";
import { counted, countedJobs, momentText, numberText, timeText } from "../format.js";
import { extent, groupBy, range, sum } from "../lists.js";
import { breakdownColumns } from "./breakdown_tables.js";
import { SortableTable } from "./sortable_table.js";

/**
 * As a row of the summary's breakdown.
 * @param {import("../model/execution.js").Execution} execution
 * @param {string} name
 * @param {number[]} jobs
 * @returns {BreakdownRow}
 */
function figuresOf(execution, name, jobs) {
  const { weight: weights, groups } = execution.scenario;
  const weightOf = (/** @type {number} */ job) => (weights.length > 0 ? weights[job] : 1);
  const weight = sum(jobs.map(weightOf));
  /** @type {(valueOf: (job: number) => number) => number} */
  const mean = (valueOf) => (weight > 0 ? sum(jobs.map((job) => weightOf(job) * valueOf(job))) / weight : 0);
  const waits = execution.totalWaits;
  return {
    name,
    kind: groups.kind,
    jobs: jobs.length,
    weight,
    mean_wait: mean((job) => waits[job]),
    longest_wait: Math.max(0, extent(jobs.map((job) => waits[job]))[1]),
    mean_flow: mean((job) => execution.completion(job) - execution.arrival(job)),
  };
}

/** @param {import("../model/execution.js").Execution} execution @param {Span} span */
function stretchFigures(execution, [from, until]) {
  const { scenario } = execution;
  const jobs = range(scenario.ids.length);
  const isWithin = (/** @type {number} */ time) => time >= from && time < until;
  const arrived = jobs.filter(
    (job) => isWithin(execution.arrival(job)) && execution.completion(job) < Infinity,
  );
  const ended = jobs.filter((job) => execution.completion(job) > from && execution.completion(job) <= until);
  const heads = (/** @type {number[]} */ some) => sum(some.map((job) => execution.headCount(job)));
  const count = scenario.intersection
    ? counted(heads(arrived), "car")
    : countedJobs(arrived.length, scenario);
  const all = figuresOf(execution, "", arrived);
  const waits =
    arrived.length > 0
      ? ` Those that arrived waited ${timeText(all.mean_wait)} on average, ` +
        `and ${timeText(all.longest_wait)} at most.`
      : "";
  const sentence = element("p", {}, `${count} arrived and ${numberText(heads(ended))} finished.${waits}`);
  const { kind, names, ofJob } = scenario.groups;
  const rows = [...groupBy(arrived, (job) => [ofJob[job]])].map(([group, own]) =>
    figuresOf(execution, names[group], own),
  );
  if (kind === "job" || rows.length < 2) return [sentence];
  return [sentence, new SortableTable(breakdownColumns(kind, scenario), 2).show(rows)];
}

/**
 * The figures of the stretch of time that the timeline shows.
 * @param {import("../timeline/timeline.js").Timeline} timeline
 */
export function stretchPanel(timeline) {
  const { time, focus } = timeline;
  const ends = ["From", "To"].map((label) =>
    element("input", { type: "number", min: "0", step: "any", "aria-label": `${label}, in seconds` }),
  );
  const figures = element("div", { "aria-live": "polite" });
  const hint =
    "Zoom the timeline, drag across it with Shift, or type two times, to get the figures of that stretch.";
  const show = () => {
    /** @type {Span} */
    const span = [time.from, time.until];
    const step = 10 ** (Math.floor(Math.log10(time.size)) - 3);
    ends.forEach(
      (input, at) => (input.value = String(Number((Math.round(span[at] / step) * step).toPrecision(12)))),
    );
    figures.textContent = "";
    if (time.size >= time.whole) return figures.append(element("p", { class: "muted" }, hint));
    const [from, until] = span.map((end) => momentText(end, time.size));
    figures.append(element("h3", {}, `From ${from} to ${until}`), ...stretchFigures(focus.execution, span));
  };
  for (const input of ends) {
    input.addEventListener("change", () => {
      const [from, until] = ends.map((end) => end.valueAsNumber);
      if (until > from) timeline.change(() => time.show(from, Math.min(until, time.whole) - from));
    });
  }
  timeline.onView(show);
  show();
  const fields = element("span", { class: "muted" }, ends[0], " to ", ends[1], " s");
  return element(
    "section",
    { class: "panel stretch" },
    element("div", { class: "bar" }, element("h2", {}, "A stretch of time"), fields),
    figures,
  );
}
