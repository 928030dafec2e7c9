import { button, element } from "../dom.js";
import { counted, countedJobs, momentText, numberText, timeText } from "../format.js";
import { reasonsForWaiting } from "../model/blame.js";
import { claimsOf, conflictsOf } from "../model/conflicts.js";
import { jobTitle } from "../timeline/rows.js";

/** @typedef {import("../timeline/timeline.js").Timeline} Timeline */

const mostReasonsListed = 6;
const mostJobsListed = 30;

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
    ["Waits", timeText(execution.totalWaits[job])],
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
    element("h3", {}, `Conflicts with ${countedJobs(others.length, execution.scenario)}`),
    ...links,
    others.length > mostJobsListed ? ", …" : "",
  );
}

/**
 * The selected job. It stays at the foot of the window, wherever the page is scrolled to.
 * @param {Timeline} timeline
 */
export function jobDetails(timeline) {
  const { focus } = timeline;
  const details = element("section", { class: "panel details", "aria-live": "polite", hidden: "" });
  focus.on("job", () => {
    const { execution, job } = focus;
    details.textContent = "";
    details.hidden = job < 0;
    if (job < 0) return;
    const policy = timeline.hasTitles ? ` under ${execution.run.label}` : "";
    const about = element(
      "div",
      {},
      element("h2", {}, jobTitle(execution.scenario, job) + policy),
      jobFacts(execution, job),
    );
    details.append(
      button("Close", () => focus.select(-1), { class: "close" }),
      element("div", { class: "columns" }, about, waitingList(timeline), conflictList(timeline)),
    );
  });
  return details;
}
