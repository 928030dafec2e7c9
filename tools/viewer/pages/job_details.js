import { button, element } from "../dom.js";
import { counted, momentText, numberText, timeText } from "../format.js";
import { range, sum } from "../lists.js";
import { reasonsForWaiting } from "../model/blame.js";
import { claimsOf, conflictsOf } from "../model/conflicts.js";
import { jobTitle } from "../timeline/rows.js";

/** @typedef {import("../timeline/timeline.js").Timeline} Timeline */

const mostReasonsListed = 6;
const mostJobsListed = 30;

/** @param {import("../model/execution.js").Execution} execution @param {number} job */
function totalWait(execution, job) {
  return sum(execution.waits(job).map(([start, end]) => end - start));
}

/** @param {Timeline} timeline @param {number} job */
function jobLink(timeline, job) {
  return button(timeline.focus.execution.scenario.ids[job], () => timeline.reveal(job), { class: "link" });
}

/** @param {import("../model/execution.js").Execution} execution @param {number} job */
function jobFacts(execution, job) {
  const { scenario, planned } = execution;
  const length = scenario.length[job] * scenario.tick;
  const at = (/** @type {number} */ time) => (time < Infinity ? momentText(time, length) : "never");
  const facts = [
    ["Arrives", at(execution.arrival(job))],
    ["Length", timeText(length)],
    ["Starts", at(execution.firstStart(job))],
    ["Ends", at(execution.completion(job))],
    ["Waits", timeText(totalWait(execution, job))],
    ["Slices", numberText(execution.slicesOfJob[job].length)],
  ];
  if (planned && planned.job.includes(job)) {
    facts.push(
      ["Planned start", at(planned.start[planned.job.indexOf(job)])],
      ["Planned end", at(planned.end[planned.job.lastIndexOf(job)])],
    );
  }
  const held = claimsOf(scenario, job).map(([resource]) => scenario.resources[resource]);
  if (scenario.intersection) {
    const { movements, movementOfJob, cars } = scenario.intersection;
    facts.push(["Movement", movements[movementOfJob[job]].id], ["Cars", numberText(cars[job])]);
  } else {
    if (scenario.weight.length > 0) facts.push(["Weight", numberText(scenario.weight[job])]);
    if (held.length > 0) facts.push(["Holds", held.slice(0, 8).join(", ") + (held.length > 8 ? ", …" : "")]);
  }
  return element(
    "dl",
    { class: "facts" },
    ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}

/** @param {Timeline} timeline */
function waitingList(timeline) {
  const reasons = reasonsForWaiting(timeline.focus.execution, timeline.focus.job);
  const items = reasons
    .slice(0, mostReasonsListed)
    .map(({ job, why, seconds }) =>
      element("li", {}, job >= 0 ? jobLink(timeline, job) : "", ` ${why}: ${timeText(seconds)}`),
    );
  const rest = reasons.length - items.length;
  if (rest > 0) items.push(element("li", { class: "muted" }, `and ${counted(rest, "shorter reason")}`));
  return element(
    "div",
    {},
    element("h3", {}, "What it waited for"),
    items.length > 0 ? element("ul", {}, ...items) : "It did not wait.",
  );
}

/**
 * Those that start nearest to it come first.
 * @param {Timeline} timeline
 */
function conflictList(timeline) {
  const { execution, job } = timeline.focus;
  const distance = (/** @type {number} */ other) =>
    Math.abs(execution.firstStart(other) - execution.firstStart(job));
  const others = [...conflictsOf(execution.scenario, job).keys()].sort(
    (a, b) => distance(a) - distance(b) || a - b,
  );
  const links = others
    .slice(0, mostJobsListed)
    .flatMap((other) => [", ", jobLink(timeline, other)])
    .slice(1);
  return element(
    "div",
    {},
    element("h3", {}, `Conflicts with ${counted(others.length, "job")}`),
    ...links,
    others.length > mostJobsListed ? ", …" : "",
  );
}

/** @param {Timeline} timeline */
function longestWaits(timeline) {
  const { execution } = timeline.focus;
  const waits = range(execution.scenario.ids.length).map((job) => ({
    job,
    seconds: totalWait(execution, job),
  }));
  const worst = waits
    .filter(({ seconds }) => seconds > 0)
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, 6);
  const links = worst.flatMap(({ job, seconds }) => [
    ", ",
    jobLink(timeline, job),
    ` (${timeText(seconds)})`,
  ]);
  return element(
    "p",
    {},
    ...(worst.length > 0 ? links.slice(1) : ["No job waited."]),
    element("span", { class: "muted" }, " · Select a job to see its conflicts and what it waited for."),
  );
}

/**
 * The selected job or, while there is none, those that waited longest.
 * @param {Timeline} timeline
 */
export function jobDetails(timeline) {
  const { focus } = timeline;
  const details = element("section", { class: "panel details", "aria-live": "polite" });
  const show = () => {
    const { execution, job } = focus;
    const policy = timeline.hasTitles ? ` under ${execution.run.label}` : "";
    details.textContent = "";
    if (job < 0) {
      details.append(element("h2", {}, `Longest waits${policy}`), longestWaits(timeline));
      return;
    }
    const about = element(
      "div",
      {},
      element("h2", {}, jobTitle(execution.scenario, job) + policy),
      jobFacts(execution, job),
    );
    details.append(
      element("div", { class: "columns" }, about, waitingList(timeline), conflictList(timeline)),
    );
  };
  focus.on("job", show);
  show();
  return details;
}
