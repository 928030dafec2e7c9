import { drawAxes, scaleFor, timeAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { centreOf, drawLegend, legendHeight } from "../drawing/legend.js";
import { palette } from "../drawing/theme.js";
import { capitalised } from "../format.js";
import { distinct, extent } from "../lists.js";
import { drawMarker } from "./markers.js";

/** @typedef {{key: string, name: string, unit: "time" | "percent" | "count"}} Measure */
/** @typedef {import("../drawing/axes.js").Axis} Axis */

/** @type {Record<string, string | undefined>} */
const parameterTitles = {
  load: "Load (× the scenario's arrivals)",
  noise: "Noise (fraction of length)",
  quantum: "Quantum (s)",
};

/** @param {string} parameter @param {(string | number)[]} values @returns {Axis} */
function parameterAxis(parameter, values) {
  const title = parameterTitles[parameter] || capitalised(parameter);
  if (values.length < 2 || values.some((value) => typeof value === "string")) {
    return { title, span: [-0.5, values.length - 0.5], names: values.map(String) };
  }
  const [least, most] = extent(values.map(Number));
  const margin = (most - least) * 0.04;
  return { title, span: [least - margin, most + margin], isWhole: values.every(Number.isInteger) };
}

/** @param {Measure} measure @param {Estimate[]} estimates @returns {Axis} */
function measureAxis({ name, unit }, estimates) {
  const { span, isLog } = scaleFor(estimates.flatMap(({ mean, high }) => [mean, high]));
  const axes = {
    time: timeAxis(name, span),
    percent: { title: `${name} (%)`, unit: 0.01 },
    count: { title: name },
  };
  return { ...axes[unit], span, isLog, title: axes[unit].title + (isLog ? ", log scale" : "") };
}

/**
 * One measure against one parameter, with a curve and its 95% intervals for each policy.
 * @param {string} title
 * @param {SweepPoint[]} points They differ only in policy and that parameter, and all have the measure.
 * @param {{parameter: string, measure: Measure, policies: string[]}} choice
 */
export function curveChart(title, points, { parameter, measure, policies }) {
  const values = distinct(points.map(({ setting }) => setting[parameter]));
  const xAxis = parameterAxis(parameter, values);
  const xOf = (/** @type {SweepPoint} */ { setting }) =>
    xAxis.names ? values.indexOf(setting[parameter]) : Number(setting[parameter]);
  const estimateOf = (/** @type {SweepPoint} */ point) =>
    /** @type {Estimate} */ (point.measures[measure.key]);
  const colorOf = (/** @type {number} */ series) => palette[series % palette.length];
  /** @type {(surface: Surface, at: Point) => void} */
  const drawFailure = (surface, at) => surface.circle(at, 8, { stroke: surface.theme.alarm, width: 1.5 });
  /** @type {LegendItem[]} */
  const legend = policies.map((label, series) => ({
    label,
    draw: (surface, box) => drawMarker(surface, centreOf(box), series, colorOf(series)),
  }));
  if (points.some(({ failed }) => failed > 0)) {
    legend.push({ label: "a run failed", draw: (surface, box) => drawFailure(surface, centreOf(box)) });
  }
  return new Figure(
    title,
    (width) => 330 + legendHeight(legend, width),
    (surface) => {
      const { place, box } = drawAxes(
        surface,
        xAxis,
        measureAxis(measure, points.map(estimateOf)),
        legendHeight(legend, surface.width),
      );
      policies.forEach((policy, series) => {
        const own = points.filter((point) => point.policy === policy).sort((a, b) => xOf(a) - xOf(b));
        // Names have no order, so their points stand side by side and are not joined.
        const shift = xAxis.names ? ((series + 0.5) / policies.length - 0.5) * 0.6 : 0;
        const stroke = colorOf(series);
        const means = own.map((point) => place(xOf(point) + shift, estimateOf(point).mean));
        if (!xAxis.names) surface.path(means, { stroke, width: 1.75 });
        own.forEach((point, at) => {
          const { low, high } = estimateOf(point);
          surface.clipped(box, () =>
            surface.path(
              [low, high].map((end) => place(xOf(point) + shift, end)),
              { stroke },
            ),
          );
          drawMarker(surface, means[at], series, stroke);
          if (point.failed > 0) drawFailure(surface, means[at]);
        });
      });
      drawLegend(surface, legend);
    },
  ).panel;
}
