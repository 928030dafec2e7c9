import { drawAxes, scaleFor, timeAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { Labels } from "../drawing/labels.js";
import { centreOf, drawLegend, legendHeight } from "../drawing/legend.js";
import { palette } from "../drawing/theme.js";
import { distinct } from "../lists.js";
import { drawMarker } from "./markers.js";

const standings = ["online", "planner, which knows the future", "fails a check"];

/** @param {Result} result */
function standingOf(result) {
  return result.checks.valid ? Number(result.knows_future) : 2;
}

/** @param {Surface} surface @param {Point} at @param {number} standing */
function drawStanding(surface, at, standing) {
  drawMarker(surface, at, standing, standing === 2 ? surface.theme.alarm : palette[standing]);
}

/** @param {string} title @param {number[]} values */
function waitAxis(title, values) {
  const { span, isLog } = scaleFor(values);
  const axis = timeAxis(title, span);
  return { ...axis, isLog, title: isLog ? `${axis.title}, log scale` : axis.title };
}

/**
 * Mean against longest wait.
 * @param {Result[]} results
 * @param {(result: Result) => string} nameOf
 * @param {number} replications
 */
export function tradeOffChart(results, nameOf, replications) {
  /** @type {LegendItem[]} */
  const legend = distinct(results.map(standingOf))
    .sort()
    .map((standing) => ({
      label: standings[standing],
      draw: (surface, box) => drawStanding(surface, centreOf(box), standing),
    }));
  /** @type {(key: "mean_wait" | "longest_wait") => number[]} */
  const reach = (key) =>
    results.flatMap((result) => [result[key], (result.intervals[key] || [0, result[key]])[1]]);
  return new Figure(
    "Mean against longest wait",
    () => 420,
    (surface) => {
      const { place, box } = drawAxes(
        surface,
        waitAxis("Mean wait", reach("mean_wait")),
        waitAxis(
          replications > 1 ? "Mean of each replication's longest wait" : "Longest wait",
          reach("longest_wait"),
        ),
        legendHeight(legend, surface.width),
      );
      surface.clipped(box, () =>
        results.forEach(({ intervals, mean_wait: x, longest_wait: y }) => {
          const style = { stroke: surface.theme.waiting };
          surface.path(
            (intervals.mean_wait || [x]).map((end) => place(end, y)),
            style,
          );
          surface.path(
            (intervals.longest_wait || [y]).map((end) => place(x, end)),
            style,
          );
        }),
      );
      const labels = new Labels(surface, box);
      const places = results.map((result) => place(result.mean_wait, result.longest_wait));
      for (const at of places) labels.avoid(at, 5);
      const distances = [8, 24, 42, 62, 84, 110, 140, 175];
      results.forEach((result, at) => labels.place(places[at], nameOf(result), distances));
      results.forEach((result, at) => drawStanding(surface, places[at], standingOf(result)));
      drawLegend(surface, legend);
    },
  ).panel;
}
