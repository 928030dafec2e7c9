import { element } from "../dom.js";
import { drawXAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { drawLegend, legendHeight } from "../drawing/legend.js";
import { currentTheme, palette } from "../drawing/theme.js";

const signalRowHeight = 18;
const signalNameWidth = 56;
const signalAxisRoom = 44;
/** A few cycles, at a width that shows each yellow. */
const secondsOfStates = 300;

/**
 * Heights differ too, for readers who cannot tell the colors apart.
 * @param {Theme} theme
 */
function lampsIn(theme) {
  return [
    { letter: "G", label: "green", fill: theme.go, share: 0.8 },
    { letter: "g", label: "green, giving way", fill: palette[4], share: 0.55 },
    { letter: "y", label: "yellow", fill: palette[1], share: 0.3 },
  ];
}

/** @param {Theme} theme @returns {LegendItem[]} */
function lampLegend(theme) {
  return lampsIn(theme).map(({ label, fill }) => ({
    label,
    draw: (surface, box) => surface.rect(box, { fill }),
  }));
}

/**
 * @param {Surface} surface
 * @param {[number, string][]} phases
 * @param {SignalRow[]} signals
 * @param {number} begin Of the first phase.
 * @param {Span} span
 */
function drawStates(surface, phases, signals, begin, span) {
  const box = {
    x: signalNameWidth,
    y: 0,
    width: surface.width - signalNameWidth - 10,
    height: signals.length * signalRowHeight,
  };
  const scale = box.width / (span[1] - span[0]);
  const middleOf = (/** @type {number} */ row) => (row + 0.5) * signalRowHeight;
  drawXAxis(surface, box, { title: "SUMO's time (s)", span });
  signals.forEach(({ name }, row) => surface.text([box.x - 6, middleOf(row)], name, { align: "right" }));
  const lamps = lampsIn(surface.theme);
  let end = begin;
  for (const [seconds, state] of phases) {
    const from = Math.max(end, span[0]);
    end += seconds;
    const width = (Math.min(end, span[1]) - from) * scale;
    if (width <= 0) continue;
    signals.forEach(({ signal }, row) => {
      const lamp = lamps.find(({ letter }) => letter === state[signal]);
      if (!lamp) return;
      const height = lamp.share * signalRowHeight;
      // Half a pixel more, or a seam shows between two phases.
      const bar = {
        x: box.x + (from - span[0]) * scale,
        y: middleOf(row) - height / 2,
        width: width + 0.5,
        height,
      };
      surface.rect(bar, { fill: lamp.fill });
    });
  }
  drawLegend(surface, lampLegend(surface.theme));
}

/**
 * What each signal of a light showed, five minutes at a time.
 * @param {[number, string][]} phases
 * @param {SignalRow[]} signals
 * @param {Span} whole
 */
export function stateChart(phases, signals, [begin, end]) {
  const last = Math.max(begin, end - secondsOfStates);
  const slider = element("input", {
    type: "range",
    min: String(begin),
    max: String(last),
    value: String(begin),
    "aria-label": "Time shown",
  });
  const figure = new Figure(
    "Signal states",
    (width) =>
      signals.length * signalRowHeight + signalAxisRoom + legendHeight(lampLegend(currentTheme()), width),
    (surface) =>
      drawStates(surface, phases, signals, begin, [
        slider.valueAsNumber,
        slider.valueAsNumber + secondsOfStates,
      ]),
    [slider],
  );
  slider.addEventListener("input", () => figure.refresh());
  return figure.panel;
}
