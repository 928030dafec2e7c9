// Paints a crowded band straight into pixels, which costs the same for any number of shapes on one pixel.

import { contextOf } from "../drawing/text.js";
import { channelsOf } from "../drawing/theme.js";
import { distinct, range } from "../lists.js";

/** Alphas, in the byte where a pixel keeps them. */
const solid = 255 << 24;
const faint = 64 << 24;
const leftOut = -1;
const widestPaintedSingly = 32;

/** @typedef {(start: number, end: number, job: number) => void} AddSpan */
/** @typedef {{firstOfRow: Int32Array, times: Float64Array, jobs: Int32Array}} FlatSpans */

/** @type {WeakMap<Coloring, Int32Array>} */
const knownPixels = new WeakMap();
/** @type {WeakMap<import("./band.js").Band, {waits: FlatSpans, slices: FlatSpans}>} */
const knownSpans = new WeakMap();

/** @param {string} color */
function pixelOf(color) {
  const [red, green, blue] = channelsOf(color);
  return red | (green << 8) | (blue << 16);
}

/** @param {Coloring} coloring @param {number} jobCount */
function pixelsOfJobs(coloring, jobCount) {
  let pixels = knownPixels.get(coloring);
  if (!pixels) {
    const colors = range(jobCount).map(coloring.colorOf);
    const pixelOfColor = new Map(distinct(colors).map((color) => [color, pixelOf(color)]));
    pixels = Int32Array.from(colors, (color) => Number(pixelOfColor.get(color)));
    knownPixels.set(coloring, pixels);
  }
  return pixels;
}

/**
 * The spans of all rows in typed arrays: walking 100,000 row objects would take longer than a frame.
 * @param {import("./rows.js").Row[]} rows
 * @param {(row: import("./rows.js").Row, add: AddSpan) => void} list
 * @returns {FlatSpans}
 */
function flatSpans(rows, list) {
  const firstOfRow = new Int32Array(rows.length + 1);
  /** @type {number[][]} */
  const [times, jobs] = [[], []];
  /** @type {AddSpan} */
  const add = (start, end, job) => {
    times.push(start, end);
    jobs.push(job);
  };
  rows.forEach((row, at) => {
    list(row, add);
    firstOfRow[at + 1] = jobs.length;
  });
  return { firstOfRow, times: new Float64Array(times), jobs: new Int32Array(jobs) };
}

/** @param {import("./band.js").Band} band */
function spansOfBand(band) {
  const { start, end, job } = band.execution.slices;
  const spans = knownSpans.get(band) || {
    waits: flatSpans(band.rows, (row, add) => row.waits.forEach((span) => add(span[0], span[1], 0))),
    slices: flatSpans(band.rows, (row, add) => row.slices.forEach((at) => add(start[at], end[at], job[at]))),
  };
  knownSpans.set(band, spans);
  return spans;
}

/**
 * @param {ImageData} image
 * @param {import("./band.js").Band} band
 * @param {FlatSpans} spans
 * @param {Int32Array} pixelOfJob
 * @param {number} alpha
 */
function paintSpans({ data, width, height }, band, { firstOfRow, times, jobs }, pixelOfJob, alpha) {
  const pixels = new Int32Array(data.buffer);
  const [first, last] = band.visibleRows;
  const { from, size } = band.time;
  for (let row = first; row < last; ++row) {
    const line = Math.floor(((row - first) * height) / (last - first)) * width;
    for (let span = firstOfRow[row]; span < firstOfRow[row + 1]; ++span) {
      const begins = ((times[2 * span] - from) / size) * width;
      const ends = ((times[2 * span + 1] - from) / size) * width;
      const pixel = pixelOfJob[jobs[span]];
      if (ends <= 0 || begins >= width || pixel === leftOut) continue;
      const left = Math.max(0, begins) | 0;
      const right = Math.min(width, Math.max(left + 1, ends + 0.5)) | 0;
      if (right - left > widestPaintedSingly) pixels.fill(pixel | alpha, line + left, line + right);
      else for (let x = left; x < right; ++x) pixels[line + x] = pixel | alpha;
    }
  }
}

/** @param {Surface} surface @param {import("./band.js").Band} band @param {import("./band.js").Look} look */
export function drawAsPixels(surface, band, { coloring, focus: { highlighted } }) {
  const [first, last] = band.visibleRows;
  const width = Math.ceil(band.box.width);
  const lines = Math.min(last - first, Math.ceil(band.box.height));
  const image = new ImageData(width, lines);
  const { waits, slices } = spansOfBand(band);
  const pixelOfJob = pixelsOfJobs(coloring, band.execution.scenario.ids.length);
  paintSpans(image, band, waits, Int32Array.of(pixelOf(surface.theme.grid)), solid);
  paintSpans(image, band, slices, pixelOfJob, highlighted ? faint : solid);
  if (highlighted) {
    const onlyHighlighted = pixelOfJob.map((pixel, job) => (highlighted[job] ? pixel : leftOut));
    paintSpans(image, band, slices, onlyHighlighted, solid);
  }

  const canvas = Object.assign(document.createElement("canvas"), { width, height: lines });
  contextOf(canvas).putImageData(image, 0, 0);
  surface.image(canvas, { ...band.box, y: band.y(first), height: band.y(last) - band.y(first) });
  for (let row = first + 1; band.rowHeight >= 6 && row < last; ++row) {
    surface.rect(
      { ...band.box, y: band.y(row) - band.rowHeight * 0.14, height: band.rowHeight * 0.28 },
      { fill: surface.theme.paper },
    );
  }
}
