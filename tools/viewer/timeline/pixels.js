// Paints a crowded band straight into pixels, which costs the same for any number of shapes on one pixel.

import { contextOf } from "../drawing/text.js";
import { channelsOf } from "../drawing/theme.js";
import { distinct, range } from "../lists.js";

/** Alphas, in the byte where a pixel keeps them. */
const solid = 255 << 24;
const faint = 64 << 24;

/** @type {WeakMap<Coloring, Int32Array>} */
const knownPixels = new WeakMap();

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

/** @param {Surface} surface @param {import("./band.js").Band} band @param {import("./band.js").Look} look */
export function drawAsPixels(surface, band, { coloring, focus }) {
  const [first, last] = band.visibleRows;
  const width = Math.ceil(band.box.width);
  const lines = Math.min(last - first, Math.ceil(band.box.height));
  const image = new ImageData(width, lines);
  const pixels = new Int32Array(image.data.buffer);
  const { from, size } = band.time;
  const { start, end, job } = band.execution.slices;

  /** @type {(row: number, begins: number, ends: number, pixel: number) => void} */
  const paint = (row, begins, ends, pixel) => {
    const left = Math.max(0, Math.floor(((begins - from) / size) * width));
    const right = Math.min(width, Math.max(left + 1, Math.round(((ends - from) / size) * width)));
    const line = Math.floor(((row - first) * lines) / (last - first)) * width;
    for (let x = left; ends > from && x < right; ++x) pixels[line + x] = pixel;
  };
  const waiting = pixelOf(surface.theme.grid) | solid;
  const pixelOfJob = pixelsOfJobs(coloring, band.execution.scenario.ids.length);
  for (let row = first; row < last; ++row) {
    for (const span of band.rows[row].waits) paint(row, span[0], span[1], waiting);
  }
  const { highlighted } = focus;
  for (const isFaint of highlighted ? [true, false] : [false]) {
    for (let row = first; row < last; ++row) {
      for (const slice of band.rows[row].slices) {
        if (highlighted && Boolean(highlighted[job[slice]]) === isFaint) continue;
        paint(row, start[slice], end[slice], pixelOfJob[job[slice]] | (isFaint ? faint : solid));
      }
    }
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
