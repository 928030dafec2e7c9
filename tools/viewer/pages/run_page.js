import { progressCharts } from "../charts/progress.js";
import { runCharts } from "../charts/run_charts.js";
import { button, element } from "../dom.js";
import { counted, numberText, percentText, timeText } from "../format.js";
import { range } from "../lists.js";
import { coloringOf } from "../model/coloring.js";
import { Execution } from "../model/execution.js";
import { Focus } from "../model/focus.js";
import { picturePanel } from "../pictures/picture_panel.js";
import { Timeline } from "../timeline/timeline.js";
import { breakdownPanels } from "./breakdown_tables.js";
import { coloringPanels } from "./color_classes.js";
import { jobDetails } from "./job_details.js";
import { jobTable } from "./job_table.js";
import { answerPanel, card, checkCard, pageHead, panel } from "./parts.js";
import { stretchPanel } from "./stretch.js";
import { timingSheet } from "./timing_sheet.js";

/** @param {RunPage} page */
function policyCard({ summary: { policy, method, guarantee, optimal, dispatch }, promise, isSimulated }) {
  if (!policy) return card("Schedule", "From a file", "checked, not simulated");
  const quality = optimal ? "the plan is proven optimal" : `guarantee: ${guarantee || promise}`;
  const how = [
    method && method !== policy ? method : "",
    quality,
    dispatch === "clock" ? "run by the clock" : "",
    isSimulated ? "" : "not simulated",
  ];
  return card(method ? "Planner" : "Online policy", policy, how.filter(Boolean).join("; "));
}

/** @param {RunPage["summary"]} summary @param {string} against The bound, which is on the objective. */
function flowCards({ objective, bundles, mean_flow: flow, mean_bundle_flow: bundleFlow = 0 }, against) {
  if (!bundles) return [card("Mean flow time", timeText(flow), against)];
  const ofBundles = objective === "bundles";
  const count = counted(bundles, "bundle");
  return [
    card("Mean bundle flow time", timeText(bundleFlow), ofBundles ? `${count}; ${against}` : count),
    card("Mean flow time of jobs", timeText(flow), ofBundles ? "completion less arrival" : against),
  ];
}

/** @param {RunPage["summary"]} summary */
function recordingCards({ makespan, recorded_makespan: recorded, critical_path: path }) {
  if (recorded === undefined) return [];
  const remark = path === undefined ? "its order is not kept" : `critical path ${timeText(path)}`;
  return [card("Makespan", timeText(makespan), `recorded ${timeText(recorded)}; ${remark}`)];
}

/** From here on a gap says more about the bound than about the schedule. */
const looseGap = 0.05;

/** @param {RunPage} page */
function answerCards(page) {
  const { summary, run } = page;
  const { checks, mean_flow_bound: bound, gap = 0, stuck = [] } = summary;
  const others = run.violations.filter(
    ({ rule }) => !["overlap", "handover", "unfinished", "max_wait"].includes(rule),
  );
  let against =
    bound === undefined
      ? "completion less arrival"
      : `lower bound ${timeText(bound)}, gap ${gap >= looseGap ? "at most " : ""}${percentText(gap)}`;
  if (stuck.length > 0) against = "only of the jobs that ran";
  return element(
    "div",
    { class: "cards" },
    checkCard("Mutual exclusion", checks.mutual_exclusion, [
      "no conflicting jobs overlapped",
      "an overlap, or too short a handover",
    ]),
    checkCard("No starvation", checks.no_starvation, [
      "every job finished",
      "a job waited too long, or never finished",
    ]),
    ...(others.length > 0 ? [checkCard("Other rules", false, ["", `first: ${others[0].rule}`])] : []),
    ...flowCards(summary, against),
    card(
      "Mean wait",
      timeText(summary.mean_wait),
      `longest ${timeText(summary.longest_wait)}; makespan ${timeText(summary.makespan)}`,
    ),
    ...recordingCards(summary),
    ...(summary.colors
      ? [card("Colors", numberText(summary.colors), `sum ${numberText(summary.sum_completion)}`)]
      : []),
    policyCard(page),
  );
}

/** @param {RunPage} page @param {Timeline} timeline */
function violationPanels({ summary, run: { violations } }, timeline) {
  const { stuck = [], violation_count: count } = summary;
  const items = violations.map(({ rule, message, time, jobs }) =>
    element(
      "li",
      {},
      button(`${rule}: ${message}`, () => timeline.reveal(jobs.length > 0 ? jobs[0] : -1, time), {
        class: "link",
      }),
    ),
  );
  const part = count > items.length ? `, of which ${numberText(items.length)} are listed` : "";
  return [
    stuck.length > 0 ? [panel("The run is stuck", ...stuck.map((line) => element("p", {}, line)))] : [],
    count > 0
      ? [panel(counted(count, "violation") + part, element("ul", { class: "scrolls violations" }, ...items))]
      : [],
  ].flat();
}

/**
 * A moment with much to see: many jobs running, and many waiting.
 * @param {Execution} execution
 */
function livelyMoment(execution) {
  const { start, end, count } = execution.slices;
  const samples = Math.min(count, 24);
  let best = { time: 0, score: -1 };
  for (const slice of range(samples).map((sample) => Math.floor((sample * count) / samples))) {
    const { time, running, waiting } = execution.census((start[slice] + end[slice]) / 2);
    const score = running.length * Math.sqrt(1 + waiting.length);
    if (score > best.score) best = { time, score };
  }
  return best.time;
}

/** @param {RunPage} page @returns {HTMLElement[]} */
export function runPage(page) {
  const { summary } = page;
  const execution = new Execution(page.scenario, page.run);
  const focus = new Focus(execution);
  const timeline = new Timeline([execution], coloringOf(execution), focus);
  const stage = element("div", { class: "stage" }, timeline.figure.panel, picturePanel(timeline));
  focus.moveTo(livelyMoment(execution));
  const planPanels = [...coloringPanels(execution, summary.colors), ...progressCharts(page)];
  const ofThePlan = planPanels.length > 0 ? [element("div", { class: "columns" }, ...planPanels)] : [];
  const facts = [
    summary.kind,
    page.scenario.size,
    summary.model,
    summary.machines ? counted(summary.machines, "machine") : "no machine cap",
    `sum of completions ${timeText(summary.sum_completion)}`,
  ];
  return [
    ...pageHead(summary.name, facts, page.notices),
    answerPanel(summary.answer),
    answerCards(page),
    ...violationPanels(page, timeline),
    ...(page.isSimulated ? [] : ofThePlan),
    stage,
    element("div", { class: "columns wide" }, ...breakdownPanels(page), stretchPanel(timeline)),
    jobTable(timeline),
    ...timingSheet(summary.signal_plan),
    element("div", { class: "columns" }, ...runCharts(page)),
    ...(page.isSimulated ? ofThePlan : []),
    jobDetails(timeline),
  ];
}
