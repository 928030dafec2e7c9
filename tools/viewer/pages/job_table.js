import { button, element } from "../dom.js";
import { capitalised, countedJobs, momentText, numberText, timeText } from "../format.js";
import { range } from "../lists.js";
import { jobTitle } from "../timeline/rows.js";
import { SortableTable } from "./sortable_table.js";

/** @param {import("../timeline/timeline.js").Timeline} timeline */
function jobColumns(timeline) {
  const { execution } = timeline.focus;
  const { scenario } = execution;
  const { groups, intersection } = scenario;
  const moment = (/** @type {number} */ time) =>
    time < Infinity ? momentText(time, execution.horizon / 1000) : "never";
  /** @type {import("./sortable_table.js").Column<number>[]} */
  const columns = [
    {
      heading: capitalised(scenario.noun[0]),
      valueOf: (job) => jobTitle(scenario, job),
      cell: (job) => button(jobTitle(scenario, job), () => timeline.bringUp(job), { class: "link" }),
    },
  ];
  if (groups.kind !== "job" && groups.kind !== "command")
    columns.push({ heading: capitalised(groups.kind), valueOf: (job) => groups.names[groups.ofJob[job]] });
  if (intersection)
    columns.push({ heading: "Cars", valueOf: (job) => intersection.cars[job], format: numberText });
  columns.push(
    { heading: "Arrives", valueOf: (job) => execution.arrival(job), format: moment },
    { heading: "Starts", valueOf: (job) => execution.firstStart(job), format: moment },
    { heading: "Ends", valueOf: (job) => execution.completion(job), format: moment },
    { heading: "Length", valueOf: (job) => scenario.length[job] * scenario.tick, format: timeText },
    { heading: "Waits", valueOf: (job) => execution.totalWaits[job], format: timeText },
  );
  return columns;
}

/**
 * The jobs, with the longest waits first. It can follow the stretch of time that the timeline shows.
 * @param {import("../timeline/timeline.js").Timeline} timeline
 */
export function jobTable(timeline) {
  const {
    focus: { execution },
    time,
  } = timeline;
  const { scenario } = execution;
  const columns = jobColumns(timeline);
  const jobs = new SortableTable(columns, columns.length - 1);
  const title = element("h2");
  const filter = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter the table",
  });
  const follows = element("input", { type: "checkbox" });
  const show = () => {
    const query = filter.value.trim().toLowerCase();
    const matches = (/** @type {number} */ job) =>
      `${jobTitle(scenario, job)} ${scenario.groups.names[scenario.groups.ofJob[job]]}`
        .toLowerCase()
        .includes(query);
    const isInView = (/** @type {number} */ job) =>
      execution.arrival(job) < time.until && execution.completion(job) > time.from;
    const chosen = range(scenario.ids.length).filter(
      (job) => (!follows.checked || isInView(job)) && (!query || matches(job)),
    );
    title.textContent = countedJobs(chosen.length, scenario);
    jobs.show(chosen);
  };
  filter.addEventListener("input", show);
  follows.addEventListener("change", show);
  timeline.onView(() => follows.checked && show());
  show();
  const bar = element(
    "div",
    { class: "bar" },
    title,
    element("label", { class: "muted" }, follows, " only those in the timeline's view"),
    filter,
  );
  return element("section", { class: "panel jobs" }, bar, jobs.holder);
}
