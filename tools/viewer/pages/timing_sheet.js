import { element } from "../dom.js";
import { numberText } from "../format.js";
import { panel, table } from "./parts.js";

/** @param {SignalPlan | undefined} plan @returns {HTMLElement[]} */
export function timingSheet(plan) {
  if (!plan) return [];
  const seconds = (/** @type {number} */ value) => `${numberText(value)} s`;
  const phases = plan.phases.map(({ phase, movements, yielding, green, yellow, all_red: allRed }) => [
    String(phase),
    movements.map((name) => (yielding.includes(name) ? `${name} (gives way)` : name)).join(", "),
    ...[green, yellow, allRed].map(seconds),
  ]);
  const loads = plan.movements.map(({ name, cars_per_hour: cars, green, saturation }) => [
    name,
    numberText(Math.round(cars)),
    seconds(green),
    saturation.toFixed(2),
  ]);
  const note = plan.simulated_cycle
    ? `This cycle is for SUMO. The rest of the page is of a cycle of ${seconds(plan.simulated_cycle)}, ` +
      "since the simulation keeps platoons whole and lets no turn give way."
    : "";
  return [
    panel(
      `Timing sheet: a cycle of ${seconds(plan.cycle)}`,
      table(["Phase", "Movements", "Green", "Yellow", "All-red"], phases, 2),
      table(["Movement", "Cars an hour", "Green", "Degree of saturation"], loads, 1),
      element("p", { class: "muted" }, note),
    ),
  ];
}
