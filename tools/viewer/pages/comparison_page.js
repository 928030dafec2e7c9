import { tradeOffChart } from "../charts/trade_off.js";
import { element } from "../dom.js";
import { capitalised, counted, numberText, percentText, timeText, timeUnit } from "../format.js";
import { distinct } from "../lists.js";
import { coloringOf } from "../model/coloring.js";
import { Execution } from "../model/execution.js";
import { Focus } from "../model/focus.js";
import { Timeline } from "../timeline/timeline.js";
import { jobDetails } from "./job_details.js";
import { answerPanel, card, pageHead, panel, table, verdictText } from "./parts.js";
import { SortableTable } from "./sortable_table.js";

/** @typedef {(result: {policy?: string, model: string}) => string} NameOf */

/**
 * The flow time that results are ranked by.
 * @param {Result} result
 */
function rankedFlow({ objective }) {
  return objective === "bundles"
    ? { key: /** @type {const} */ ("mean_bundle_flow"), name: "mean bundle flow", heading: "Bundle flow" }
    : { key: /** @type {const} */ ("mean_flow"), name: "mean flow", heading: "Mean flow" };
}

/** @param {Result} result @param {number} unit */
function resultCells(result, unit) {
  /** @param {`mean_${"flow" | "bundle_flow" | "wait"}` | "p95_wait" | "makespan"} key */
  const time = (key) => {
    const mean = Number(result[key]);
    const interval = result.intervals[key];
    const margin = interval ? ` ±${numberText(Number(((interval[1] - mean) / unit).toPrecision(2)))}` : "";
    return element("span", {}, numberText(mean / unit), element("span", { class: "muted" }, margin));
  };
  const { mutual_exclusion: excludes, no_starvation: feeds } = result.checks;
  return [
    time(rankedFlow(result).key),
    time("mean_wait"),
    time("p95_wait"),
    numberText(result.longest_wait_of_all / unit),
    time("makespan"),
    percentText(result.utilisation),
    numberText(result.preemptions),
    result.optimal && result.gap === 0 ? "optimal" : percentText(Number(result.gap)),
    verdictText(excludes ? "holds" : result.keeps_exclusion ? "fails" : "given up", excludes),
    verdictText(feeds ? "holds" : "fails", feeds),
  ];
}

/** @param {ComparisonPage} page @param {NameOf} nameOf @param {(Node | string)[]} switches */
function rankingPanel({ summary: { results, differences, replications } }, nameOf, switches) {
  const flow = rankedFlow(results[0]);
  const unit = timeUnit(results[0][flow.key] || 0);
  const ties = new Set(
    differences.filter((one) => !one.distinguishable).map(({ a, b }) => `${nameOf(a)}|${nameOf(b)}`),
  );
  const rows = results.map((result, at) => {
    const isTied = at > 0 && ties.has(`${nameOf(results[at - 1])}|${nameOf(result)}`);
    const name = element("label", {}, switches[at], ` ${nameOf(result)}${result.knows_future ? " *" : ""}`);
    if (result.error) return ["", name, `no result: ${result.error}`];
    return [`${result.rank}${isTied ? " ≈" : ""}`, name, ...resultCells(result, unit.seconds)];
  });
  const times = [flow.heading, "Mean wait", "95% wait", "Longest wait", "Makespan"].map(
    (name) => `${name} (${unit.name})`,
  );
  const notes = [
    "* A planner: it knows all jobs in advance.",
    "Policies that fail a check come last.",
    replications > 1 ? "± is the 95% interval; ≈ cannot be told apart from the row above." : "",
    replications > 1 ? "The longest wait is of all replications; the other figures are means over them." : "",
    "A ticked policy has its first replication on the timelines.",
  ];
  return panel(
    `Ranked by ${flow.name} time`,
    table(
      [
        "Rank",
        "Policy",
        ...times,
        "Utilisation",
        "Preemptions",
        "Gap to bound",
        "Exclusion",
        "No starvation",
      ],
      rows,
      2,
    ),
    element("p", { class: "muted hint" }, notes.join(" ")),
  );
}

/**
 * @param {Result[]} results Those without an error.
 * @param {NameOf} nameOf
 */
function winnerCards(results, nameOf) {
  const valid = results.filter((result) => result.checks.valid);
  const online = valid.find((result) => !result.knows_future);
  const [fairest] = [...valid].sort((a, b) => a.longest_wait_of_all - b.longest_wait_of_all);
  const { key, name } = rankedFlow(results[0]);
  const flow = (/** @type {Result} */ result) =>
    `${name} ${timeText(Number(result[key]))}; lower bound ${timeText(Number(result.mean_flow_bound))}`;
  const allPass = valid.length === results.length;
  return element(
    "div",
    { class: "cards" },
    card(
      "Checks",
      `${allPass ? "✓" : "✗"} ${valid.length} of ${results.length} pass`,
      "mutual exclusion, no starvation and the rest",
      allPass ? "good" : "bad",
    ),
    valid.length > 0 ? card(`Least ${name} time`, nameOf(valid[0]), flow(valid[0])) : "",
    online && online !== valid[0] ? card("Best online", nameOf(online), flow(online)) : "",
    fairest ? card("Least longest wait", nameOf(fairest), timeText(fairest.longest_wait_of_all)) : "",
  );
}

/**
 * Who pays for each policy.
 * @param {Result[]} results @param {NameOf} nameOf
 */
function groupWaitPanels(results, nameOf) {
  const groups = results[0].breakdown;
  if (groups.length < 2) return [];
  /** @type {import("./sortable_table.js").Column<string>[]} */
  const columns = results.map((result) => {
    const waits = new Map(result.breakdown.map((row) => [row.name, row.mean_wait]));
    return {
      heading: nameOf(result),
      valueOf: (name) => Number(waits.get(name)),
      format: (wait) => (isNaN(wait) ? "never ran" : timeText(wait)),
    };
  });
  const waits = new SortableTable(
    [{ heading: capitalised(groups[0].kind), valueOf: String }, ...columns],
    -1,
  );
  return [panel(`Mean wait of each ${groups[0].kind}`, waits.show(groups.map(({ name }) => name)))];
}

/** @param {ComparisonPage} page @returns {HTMLElement[]} */
export function comparisonPage(page) {
  const { name, results, replications, seed } = page.summary;
  const models = distinct(results.map(({ model }) => model));
  /** @type {NameOf} */
  const nameOf = ({ policy, model }) => (models.length > 1 ? `${policy}, ${model}` : String(policy));
  const answered = results.filter((result) => !result.error);
  const executions = page.runs.map(
    (run, at) => run && new Execution(page.scenario, { ...run, label: nameOf(results[at]) }),
  );
  const drawn = /** @type {Execution[]} */ (executions.filter(Boolean));
  const head = pageHead(
    name,
    ["comparison", ...models, counted(replications, "replication"), `seed ${seed}`],
    page.notices,
  );
  head.push(answerPanel(page.summary.answer));
  if (drawn.length === 0)
    return [
      ...head,
      rankingPanel(
        page,
        nameOf,
        results.map(() => ""),
      ),
    ];

  const timeline = new Timeline(drawn, coloringOf(drawn[0]), new Focus(drawn[0]));
  const switches = executions.map((execution) =>
    element("input", execution ? { type: "checkbox", checked: "" } : { type: "checkbox", disabled: "" }),
  );
  const showTicked = () =>
    timeline.arrange(drawn.filter((execution) => switches[executions.indexOf(execution)].checked));
  for (const one of switches) one.addEventListener("change", showTicked);
  return [
    ...head,
    winnerCards(answered, nameOf),
    rankingPanel(page, nameOf, switches),
    ...groupWaitPanels(answered, nameOf),
    tradeOffChart(answered, nameOf, replications),
    timeline.figure.panel,
    jobDetails(timeline),
  ];
}
