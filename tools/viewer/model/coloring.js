// A job's color: its approach at an intersection, its stream of arrivals, or else when it starts.

import { swatch } from "../drawing/legend.js";
import { palette, rampColor } from "../drawing/theme.js";
import { timeText } from "../format.js";
import { distinct, range } from "../lists.js";

/**
 * Null if there are more names than colors.
 * @param {string[]} nameOfJob
 * @param {string[]} names
 */
function coloringByName(nameOfJob, names = distinct(nameOfJob)) {
  if (names.length > palette.length) return null;
  const colors = nameOfJob.map((name) => palette[names.indexOf(name)]);
  return {
    colorOf: (/** @type {number} */ job) => colors[job],
    legend: names.map((name, index) => swatch(name, palette[index])),
  };
}

/** @param {IntersectionData} intersection */
function coloringByApproach({ movements, movementOfJob }) {
  /** @type {Record<string, string>} */
  const bounds = { NB: "northbound", SB: "southbound", EB: "eastbound", WB: "westbound" };
  const names = movements.map(({ id }) => bounds[id.slice(0, 2)] || id.replace(/[-_.]?\d+$/, "") || id);
  const nameOfJob = movementOfJob.map((movement) => names[movement]);
  return coloringByName(nameOfJob, distinct(nameOfJob).sort());
}

/**
 * Jobs from one row of arrivals are called ID-1, ID-2, ...
 * @param {string[]} ids
 */
function coloringByStream(ids) {
  const streams = ids.map((id) => id.replace(/-\d+$/, ""));
  const count = distinct(streams).length;
  return count > 1 && ids.length > 2 * count ? coloringByName(streams) : null;
}

/** @param {import("./execution.js").Execution} execution @returns {Coloring} */
function coloringByStart(execution) {
  const startOfJob = range(execution.scenario.ids.length).map((job) => execution.firstStart(job));
  const starts = distinct(startOfJob).sort((a, b) => a - b);
  const nameOf = (/** @type {number} */ start) =>
    start < Infinity ? `starts at ${timeText(start)}` : "never runs";
  const named = starts.length <= palette.length && coloringByName(startOfJob.map(nameOf), starts.map(nameOf));
  if (named) return named;
  const shades = range(64).map((shade) => rampColor(shade / 63));
  const colorAt = new Map(
    starts.map((start, rank) => [start, shades[Math.round((63 * rank) / (starts.length - 1))]]),
  );
  const colors = startOfJob.map((start) => String(colorAt.get(start)));
  return {
    colorOf: (job) => colors[job],
    legend: [swatch("starts first", shades[0]), swatch("midway", shades[32]), swatch("last", shades[63])],
  };
}

/** @param {import("./execution.js").Execution} execution @returns {Coloring} */
export function coloringOf(execution) {
  const { intersection, ids } = execution.scenario;
  return (
    (intersection ? coloringByApproach(intersection) : coloringByStream(ids)) || coloringByStart(execution)
  );
}
