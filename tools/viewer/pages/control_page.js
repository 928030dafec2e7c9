import { stateChart } from "../charts/signal_states.js";
import { element, menu } from "../dom.js";
import { counted, numberText, percentText } from "../format.js";
import { card, checkCard, pageHead, panel, table } from "./parts.js";

/** @param {number} seconds */
function delayText(seconds) {
  return `${numberText(Number(seconds.toFixed(1)))} s`;
}

/** @param {ControlPage["summary"]} summary */
function controlCards(summary) {
  return element(
    "div",
    { class: "cards" },
    checkCard("Mutual exclusion", summary.checks.mutual_exclusion, [
      "foes were kept apart, with every clearance",
      "an unsafe state or change",
    ]),
    checkCard("No starvation", summary.checks.no_starvation, [
      `nobody waited at red for over ${delayText(summary.max_wait)}`,
      `somebody waited at red for over ${delayText(summary.max_wait)}`,
    ]),
    card("Mean delay", delayText(summary.mean_delay), "SUMO's time loss, and the wait to enter"),
    card("Cars", numberText(summary.cars), `and ${numberText(summary.cars_kept_out)} still waiting to enter`),
    card(
      "Teleports",
      numberText(summary.teleports),
      `${counted(summary.vehicles_in_collisions, "vehicle")} in collisions`,
    ),
  );
}

/** @param {LightRow[]} lights */
function lightTable(lights) {
  const rows = lights.map(({ id, cars, mean_delay: delay, longest_wait: longest, yellow }) => [
    id,
    numberText(cars),
    ...[delay, longest, yellow].map(delayText),
  ]);
  return panel(
    "Lights",
    table(["Light", "Cars", "Mean delay within 200 m", "Longest wait at red", "Yellow"], rows, 1),
  );
}

/** @param {SignalRow[]} signals */
function signalTable(signals) {
  const rows = signals.map((row) => [
    row.name,
    row.lane,
    numberText(row.weight),
    delayText(row.mean_wait),
    delayText(row.longest_wait),
    percentText(row.green_share),
  ]);
  return panel(
    "Movements",
    table(["Movement", "Lane", "Cars or walkers", "Mean delay", "Longest wait at red", "Green"], rows, 2),
  );
}

/** @param {ControlPage} page @returns {HTMLElement[]} */
export function controlPage({ summary, phases, notices }) {
  const ids = summary.lights.map(({ id }) => id);
  const details = element("div", { class: "stack" });
  /** @param {string} id */
  const show = (id) => {
    const signals = summary.breakdown.filter(({ light }) => light === id);
    details.textContent = "";
    details.append(
      stateChart(phases[ids.indexOf(id)], signals, [summary.begin, summary.end]),
      signalTable(signals),
    );
  };
  show(ids[0]);
  const faults = summary.violations.map(({ light, time, message }) =>
    element("li", {}, `${light}, at ${delayText(time)}: ${message}`),
  );
  const facts = [
    `${counted(ids.length, "light")} in SUMO`,
    `policy ${summary.policy}`,
    `${delayText(summary.begin)} to ${delayText(summary.end)}`,
  ];
  return [
    ...pageHead(summary.name, facts, notices),
    controlCards(summary),
    ...(faults.length > 0
      ? [panel("Violations", element("ul", { class: "scrolls violations" }, ...faults))]
      : []),
    lightTable(summary.lights),
    ...(ids.length > 1
      ? [element("div", { class: "panel bar" }, menu("Show the light", ids, ids[0], show))]
      : []),
    details,
  ];
}
