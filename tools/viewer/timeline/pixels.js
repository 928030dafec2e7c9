// Paints a crowded band straight into pixels, which costs the same for any number of shapes on one pixel.

import { contextOf } from "../drawing/text.js";
import { channelsOf } from "../drawing/theme.js";

/** @type {Map<string, number>} */
const pixelOfColor = new Map();

/** @param {string} color @param {boolean} isFaint */
function pixelOf(color, isFaint) {
  let solid = pixelOfColor.get(color);
  if (solid === undefined) {
    const [red, green, blue] = channelsOf(color);
    solid = red | (green << 8) | (blue << 16);
    pixelOfColor.set(color, solid);
  }
  return solid | ((isFaint ? 64 : 255) << 24);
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
    if (ends > from && left < right) pixels.fill(pixel, line + left, line + right);
  };
  const waiting = pixelOf(surface.theme.grid, false);
  for (let row = first; row < last; ++row) {
    for (const span of band.rows[row].waits) paint(row, span[0], span[1], waiting);
  }
  const { highlighted } = focus;
  for (const isFaint of highlighted ? [true, false] : [false]) {
    for (let row = first; row < last; ++row) {
      for (const slice of band.rows[row].slices) {
        if (highlighted && Boolean(highlighted[job[slice]]) === isFaint) continue;
        paint(row, start[slice], end[slice], pixelOf(coloring.colorOf(job[slice]), isFaint));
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
