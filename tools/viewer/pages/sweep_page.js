import { curveChart } from "../charts/curves.js";
import { element, menu } from "../dom.js";
import { capitalised, counted, numberText, percentText, timeText } from "../format.js";
import { distinct, groupBy, sum } from "../lists.js";
import { pageHead, panel, table, verdictText } from "./parts.js";

/** @typedef {import("../charts/curves.js").Measure} Measure */

/** @type {Measure[]} */
const sweepMeasures = [
  { key: "mean_wait", name: "Mean wait", unit: "time" },
  { key: "mean_flow", name: "Mean flow time", unit: "time" },
  { key: "p95_wait", name: "95th-percentile wait", unit: "time" },
  { key: "longest_wait", name: "Longest wait", unit: "time" },
  { key: "makespan", name: "Makespan", unit: "time" },
  { key: "mean_bundle_flow", name: "Mean bundle flow time", unit: "time" },
  { key: "sum_completion", name: "Sum of completions", unit: "time" },
  { key: "utilisation", name: "Utilisation", unit: "percent" },
  { key: "gap", name: "Gap to the bound", unit: "percent" },
  { key: "preemptions", name: "Preemptions", unit: "count" },
];
const mostCharts = 48;
const mostPointsListed = 2000;

/** @param {SweepPoint[]} points @param {string[]} varied @param {Measure} measure */
function pointTable(points, varied, measure) {
  const text = { time: timeText, percent: percentText, count: numberText }[measure.unit];
  const rows = points.slice(0, mostPointsListed).map(({ setting, policy, runs, failed, error, measures }) => {
    const names = [...varied.map((parameter) => String(setting[parameter])), policy];
    const estimate = measures[measure.key];
    if (!estimate) return [...names, `no result: ${error}`];
    return [
      ...names,
      text(estimate.mean),
      runs > 1 ? `${text(Math.max(0, estimate.low))} to ${text(estimate.high)}` : "",
      verdictText(`${runs - failed} of ${runs}`, failed === 0),
    ];
  });
  const headings = [...varied.map(capitalised), "Policy", measure.name, "95% interval", "Runs that pass"];
  const note =
    points.length > rows.length ? `The first ${counted(rows.length, "setting")}; results.csv has all.` : "";
  return panel("Means over the seeds", table(headings, rows, varied.length + 1), note);
}

/**
 * A chart for each setting of the other parameters.
 * @param {SweepPoint[]} points
 * @param {string[]} varied
 * @param {string} parameter
 * @param {Measure} measure
 */
function curveCharts(points, varied, parameter, measure) {
  const policies = distinct(points.map(({ policy }) => policy));
  const others = varied.filter((other) => other !== parameter);
  const titleOf = (/** @type {SweepPoint} */ { setting }) =>
    others
      .map((other) => (typeof setting[other] === "string" ? setting[other] : `${other} ${setting[other]}`))
      .join(", ");
  const groups = [...groupBy(points, (point) => (point.measures[measure.key] ? [titleOf(point)] : []))];
  const charts = groups
    .slice(0, mostCharts)
    .map(([title, own]) =>
      curveChart(title || `${measure.name} against ${parameter}`, own, { parameter, measure, policies }),
    );
  const note =
    groups.length > mostCharts ? [panel(`The first ${mostCharts} of ${groups.length} charts`)] : [];
  return [...note, element("div", { class: "columns wide" }, ...charts)];
}

/** @param {SweepPage} page @returns {HTMLElement[]} */
export function sweepPage({ name, points, notices }) {
  const varied = Object.keys(points[0].setting).filter(
    (key) => distinct(points.map(({ setting }) => setting[key])).length > 1,
  );
  let parameter = varied.find((key) => typeof points[0].setting[key] === "number") || varied[0] || "scenario";
  let measure = sweepMeasures[0];
  const content = element("div", { class: "stack" });
  const show = () => {
    content.textContent = "";
    content.append(...curveCharts(points, varied, parameter, measure), pointTable(points, varied, measure));
  };
  const choices = element(
    "div",
    { class: "panel bar" },
    element("h2", {}, "Curves, with 95% intervals"),
    menu(
      "Show",
      sweepMeasures.map((one) => one.name),
      measure.name,
      (chosen) => {
        [measure] = sweepMeasures.filter((one) => one.name === chosen);
        show();
      },
    ),
    menu("against", varied.length > 0 ? varied : [parameter], parameter, (chosen) => {
      parameter = chosen;
      show();
    }),
  );
  show();
  const failed = sum(points.map((point) => point.failed));
  const facts = [
    "sweep",
    counted(sum(points.map(({ runs }) => runs)), "run"),
    failed > 0 ? `${numberText(failed)} failed a check or gave no result` : "every check holds",
  ];
  return [...pageHead(name, facts, notices), choices, content];
}
