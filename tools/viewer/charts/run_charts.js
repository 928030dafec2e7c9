import { drawAxes, timeAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { drawLegend, legendHeight, lineSwatch } from "../drawing/legend.js";
import { capitalised, numberText, timeText } from "../format.js";
import { extent } from "../lists.js";

const chartHeight = () => 220;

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
 * @param {{means: number[], peaks: number[]}} levels Over equal steps of time.
 * @param {number} step
 */
function stepChart(title, axis, { means, peaks }, step) {
  /** @type {LegendItem[]} */
  const legend = [
    lineSwatch("peak", (theme) => ({ stroke: theme.ink })),
    {
      label: `mean over ${timeText(step)}`,
      draw: (surface, box) => surface.rect(box, meanStyle(surface.theme)),
    },
  ];
  return new Figure(title, chartHeight, (surface) => {
    const end = step * means.length;
    const { place } = drawAxes(
      surface,
      timeAxis("Time", [0, end]),
      axis,
      legendHeight(legend, surface.width),
    );
    if (peaks.every((value) => value === 0))
      surface.text(place(end / 2, axis.span[1] * 0.7), "none at any time", { align: "center" });
    const stepsOf = (/** @type {number[]} */ values) =>
      values.flatMap((value, at) => [place(at * step, value), place((at + 1) * step, value)]);
    surface.path([place(0, 0), ...stepsOf(means), place(end, 0)], meanStyle(surface.theme));
    surface.path(stepsOf(peaks), { stroke: surface.theme.ink, width: 0.8 });
    drawLegend(surface, legend);
  });
}

/** @param {Theme} theme */
function meanStyle(theme) {
  return { fill: theme.accent, opacity: 0.55 };
}

/** @param {RunPage} page */
export function runCharts({ charts, summary, scenario }) {
  const noun = scenario.intersection ? "Cars" : capitalised(scenario.noun[1]);
  const isWeighted = scenario.weight.some(
    (weight, job) => weight !== (scenario.intersection ? scenario.intersection.cars[job] : 1),
  );
  const capacity = summary.machines || Math.max(1, summary.peak_running);
  const asShare = (/** @type {number} */ running) => (100 * running) / capacity;
  const shares = { means: charts.running.map(asShare), peaks: charts.mostRunning.map(asShare) };
  const busy = summary.machines ? "Machines busy (%)" : `Running (% of ${capacity})`;
  const queue = { means: charts.waiting, peaks: charts.mostWaiting };
  const longestQueue = `Queue length, at most ${numberText(extent(queue.peaks)[1])}`;
  return [
    waitChart(charts, summary, noun, isWeighted ? "weighted mean" : "mean"),
    stepChart(longestQueue, countAxis(`${noun} waiting`, queue.peaks), queue, charts.timeBin),
    stepChart("Utilisation", countAxis(busy, [100, ...shares.peaks]), shares, charts.timeBin),
  ].map((figure) => figure.panel);
}
