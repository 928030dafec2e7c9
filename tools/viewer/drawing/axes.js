import { preciseText, timeUnit } from "../format.js";
import { extent, range } from "../lists.js";
import { shortened, textWidth } from "./text.js";

/**
 * @typedef {object} Axis
 * @property {string} title With its unit.
 * @property {Span} span
 * @property {number} [unit] What a 1 on the axis stands for.
 * @property {boolean} [isLog]
 * @property {boolean} [isTime] Then it has no ticks below zero.
 * @property {boolean} [isWhole] Whether only whole numbers make sense on it.
 * @property {string[]} [names] Of the places 0, 1, ..., for an axis without numbers.
 */

export const axisHeight = 38;

/** @param {string} title @param {Span} span @returns {Axis} */
export function timeAxis(title, span) {
  const unit = timeUnit(span[1]);
  return { title: `${title} (${unit.name})`, span, unit: unit.seconds, isTime: true };
}

/**
 * From zero, or logarithmic if the values differ too much for that.
 * @param {number[]} values
 */
export function scaleFor(values) {
  const [least, most] = extent(values);
  const isLog = least > 0 && most > 25 * least;
  /** @type {Span} */
  const span = isLog ? [least / 1.6, most * 1.6] : [Math.min(0, least * 1.08), most > 0 ? most * 1.08 : 1];
  return { span, isLog };
}

/**
 * From 0 to 1 along the axis.
 * @param {Axis} axis
 * @param {number} value
 */
function shareOf({ span: [low, high], isLog }, value) {
  return isLog ? Math.log(Math.max(value, low) / low) / Math.log(high / low) : (value - low) / (high - low);
}

/**
 * Round values.
 * @param {Axis} axis
 * @param {number} most
 */
function ticksOf(axis, most) {
  if (axis.names) return axis.names.map((label, value) => ({ value, label }));
  const unit = axis.unit || 1;
  const [low, high] = axis.span.map((end) => end / unit);
  let values;
  if (axis.isLog) {
    const first = Math.floor(Math.log10(low));
    const decades = range(Math.ceil(Math.log10(high)) - first + 1).map((decade) => 10 ** (first + decade));
    const steps = 3 * Math.log10(high / low) <= most ? [1, 2, 5] : [1];
    values = decades.flatMap((decade) => steps.map((step) => step * decade));
  } else {
    const least = Math.max((high - low) / Math.max(2, most), axis.isWhole ? 1 : 0);
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) || 10);
    values = range(Math.floor((high - low) / step) + 2).map(
      (count) => (Math.floor(low / step) + count) * step,
    );
  }
  const slack = axis.isLog ? 0 : (high - low) * 1e-9;
  return values
    .filter((value) => value >= low - slack && value <= high + slack && (value >= 0 || !axis.isTime))
    .map((value) => ({ value: value * unit, label: preciseText(value) }));
}

/**
 * Under the box, with grid lines through it.
 * @param {Surface} surface
 * @param {Box} box
 * @param {Axis} axis
 */
export function drawXAxis(surface, box, axis) {
  const { grid, muted } = surface.theme;
  const bottom = box.y + box.height;
  const ticks = ticksOf(axis, box.width / 60);
  let takenUntil = -Infinity;
  for (const tick of ticks) {
    const x = box.x + shareOf(axis, tick.value) * box.width;
    const label = axis.names
      ? shortened(tick.label, Math.max(40, box.width / ticks.length - 10))
      : tick.label;
    const half = textWidth(label) / 2;
    surface.path(
      [
        [x, box.y],
        [x, bottom + 4],
      ],
      { stroke: grid },
    );
    if (x - half < takenUntil || x + half > surface.width) continue;
    surface.text([x, bottom + 13], label, { align: "center", color: muted });
    takenUntil = x + half + 8;
  }
  surface.path(
    [
      [box.x, bottom],
      [box.x + box.width, bottom],
    ],
    { stroke: muted },
  );
  surface.text([box.x + box.width / 2, bottom + 29], axis.title, { align: "center" });
}

/**
 * Draws both axes, and returns the box between them and a function from values to places in it.
 * @param {Surface} surface @param {Axis} x @param {Axis} y @param {number} reserved At the bottom.
 */
export function drawAxes(surface, x, y, reserved = 0) {
  const { grid, muted } = surface.theme;
  const height = surface.height - reserved - axisHeight - 8;
  const ticks = ticksOf(y, height / 32);
  const left = 28 + Math.max(0, ...ticks.map((tick) => textWidth(tick.label)));
  const box = { x: left, y: 8, width: surface.width - left - 10, height };
  /** @type {(xValue: number, yValue: number) => Point} */
  const place = (xValue, yValue) => [
    left + shareOf(x, xValue) * box.width,
    8 + (1 - shareOf(y, yValue)) * height,
  ];
  for (const tick of ticks) {
    const level = place(0, tick.value)[1];
    surface.path(
      [
        [left - 4, level],
        [left + box.width, level],
      ],
      { stroke: grid },
    );
    surface.text([left - 7, level], tick.label, { align: "right", color: muted });
  }
  surface.text([8, 8 + height / 2], y.title, { align: "center", angle: -Math.PI / 2 });
  drawXAxis(surface, box, x);
  return { box, place };
}
