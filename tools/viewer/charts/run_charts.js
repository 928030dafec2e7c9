import { drawAxes, timeAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { extent } from "../lists.js";

const chartHeight = () => 200;

/** @param {string} title @param {number[]} values @returns {import("../drawing/axes.js").Axis} */
function countAxis(title, values) {
  const most = extent(values)[1];
  return { title, span: [0, Math.max(1, most) * 1.08], isWhole: most >= 2 };
}

/** @param {ChartData} charts @param {Summary} summary @param {string} noun @param {string} meanName */
function waitChart({ waitBin, waits, waitsAreExact }, summary, noun, meanName) {
  return new Figure("Waiting time", chartHeight, (surface) => {
    const { accent, ink, paper } = surface.theme;
    const axis = countAxis(noun, waits);
    axis.span[1] *= 1.1; // Room for the word above the mean's line.
    const edgeOf = (/** @type {number} */ bin) => (bin - (waitsAreExact ? 0.5 : 0)) * waitBin;
    const { place, box } = drawAxes(surface, timeAxis("Wait", [edgeOf(0), edgeOf(waits.length)]), axis);
    waits.forEach((count, bin) => {
      const [[left, top], [right, bottom]] = [place(edgeOf(bin), count), place(edgeOf(bin + 1), 0)];
      const height = Math.max(1, bottom - top);
      if (count > 0)
        surface.rect(
          { x: left + 0.5, y: bottom - height, width: right - left - 1, height },
          { fill: accent },
        );
    });
    const [x] = place(summary.mean_wait, 0);
    const isLate = x > box.x + box.width - 100;
    surface.path(
      [
        [x, box.y],
        [x, box.y + box.height],
      ],
      { stroke: paper, width: 2.5 },
    );
    surface.path(
      [
        [x, box.y],
        [x, box.y + box.height],
      ],
      { stroke: ink, dash: [4, 3] },
    );
    surface.text([x + (isLate ? -5 : 5), box.y + 6], meanName, { align: isLate ? "right" : "left" });
  });
}

/**
 * @param {string} title
 * @param {import("../drawing/axes.js").Axis} axis
 * @param {number[]} values Means over equal steps of time.
 * @param {number} step
 */
function stepChart(title, axis, values, step) {
  return new Figure(title, chartHeight, (surface) => {
    const end = step * values.length;
    const { place } = drawAxes(surface, timeAxis("Time", [0, end]), axis);
    if (values.every((value) => value === 0))
      surface.text(place(end / 2, axis.span[1] * 0.7), "none at any time", { align: "center" });
    const steps = values.flatMap((value, at) => [place(at * step, value), place((at + 1) * step, value)]);
    surface.path([place(0, 0), ...steps, place(end, 0)], { fill: surface.theme.accent, opacity: 0.2 });
    surface.path(steps, { stroke: surface.theme.accent, width: 1.25 });
  });
}

/** @param {RunPage} page */
export function runCharts({ charts, summary, scenario }) {
  const noun = scenario.intersection ? "Cars" : "Jobs";
  const isWeighted = scenario.weight.some(
    (weight, job) => weight !== (scenario.intersection ? scenario.intersection.cars[job] : 1),
  );
  const capacity = summary.machines || Math.max(1, summary.peak_running);
  const shares = charts.running.map((running) => (100 * running) / capacity);
  const busy = summary.machines ? "Machines busy (%)" : `Running (% of peak, ${capacity})`;
  return [
    waitChart(charts, summary, noun, isWeighted ? "weighted mean" : "mean"),
    stepChart("Queue length", countAxis(`${noun} waiting`, charts.waiting), charts.waiting, charts.timeBin),
    stepChart("Utilisation", countAxis(busy, [100, ...shares]), shares, charts.timeBin),
  ].map((figure) => figure.panel);
}
