import { capitalised, numberText, percentText, timeText } from "../format.js";
import { panel } from "./parts.js";
import { SortableTable } from "./sortable_table.js";

/** @typedef {import("./sortable_table.js").Column<BreakdownRow>} BreakdownColumn */

/** @param {string} kind @param {ScenarioData} scenario @returns {BreakdownColumn[]} */
export function breakdownColumns(kind, scenario) {
  return [
    { heading: capitalised(kind), valueOf: (row) => row.name },
    scenario.intersection
      ? { heading: "Cars", valueOf: (row) => row.weight, format: numberText }
      : { heading: capitalised(scenario.noun[1]), valueOf: (row) => row.jobs, format: numberText },
    { heading: "Mean wait", valueOf: (row) => row.mean_wait, format: timeText },
    { heading: "Longest wait", valueOf: (row) => row.longest_wait, format: timeText },
    { heading: "Mean flow time", valueOf: (row) => row.mean_flow, format: timeText },
  ];
}

/** @param {NonNullable<Summary["bundle_breakdown"]>} rows */
function bundlePanel(rows) {
  /** @type {import("./sortable_table.js").Column<typeof rows[0]>[]} */
  const columns = [
    { heading: "Bundle", valueOf: (row) => row.name },
    { heading: "Jobs", valueOf: (row) => row.jobs, format: numberText },
    { heading: "Arrives", valueOf: (row) => row.arrival, format: timeText },
    { heading: "Ends", valueOf: (row) => row.completion, format: timeText },
    { heading: "Flow time", valueOf: (row) => row.flow, format: timeText },
  ];
  return panel("By bundle", new SortableTable(columns, columns.length - 1).show(rows));
}

/** @param {RunPage} page */
export function breakdownPanels({ summary, scenario }) {
  const { breakdown, link_breakdown: links, bundle_breakdown: bundles = [] } = summary;
  const { kind } = scenario.groups;
  const panels = [];
  if (breakdown.length > 1 && kind !== "job" && kind !== "bundle") {
    const columns = breakdownColumns(kind, scenario);
    // In a recorded order nearly all waiting is for the steps before.
    if (summary.critical_path !== undefined) {
      columns.splice(
        2,
        Infinity,
        { heading: "Running", valueOf: (row) => Number(row.total_running), format: timeText },
        {
          heading: "Waiting for a machine",
          valueOf: (row) => Number(row.total_wait_once_ready),
          format: timeText,
        },
      );
    }
    panels.push(panel(`By ${kind}`, new SortableTable(columns, 2).show(breakdown)));
  }
  if (links) {
    const columns = breakdownColumns("link", scenario);
    columns[columns.length - 1] = {
      heading: "Busy",
      valueOf: (row) => Number(row.utilisation),
      format: percentText,
    };
    panels.push(panel("By link", new SortableTable(columns, columns.length - 1).show(links)));
  }
  if (bundles.length > 0) panels.push(bundlePanel(bundles));
  return panels;
}
