import { shortened, textWidth } from "./text.js";

const legendLine = 18;
const swatchWidth = 20;

/** @param {LegendItem[]} items @param {number} width */
function placeLegend(items, width) {
  let x = 0;
  let line = 0;
  return items.map((item) => {
    const label = shortened(item.label, Math.min(260, width - swatchWidth - 6));
    const needed = swatchWidth + 5 + textWidth(label);
    if (x > 0 && x + needed > width) [x, line] = [0, line + 1];
    const place = { item, label, x, line };
    x += needed + 14;
    return place;
  });
}

/** @param {LegendItem[]} items @param {number} width */
export function legendHeight(items, width) {
  const last = placeLegend(items, width).pop();
  return last ? (last.line + 1) * legendLine + 4 : 0;
}

/**
 * Along the bottom of the surface.
 * @param {Surface} surface
 * @param {LegendItem[]} items
 */
export function drawLegend(surface, items) {
  const top = surface.height - legendHeight(items, surface.width) + 4;
  for (const { item, label, x, line } of placeLegend(items, surface.width)) {
    const middle = top + (line + 0.5) * legendLine;
    item.draw(surface, { x: x + 1, y: middle - 6, width: swatchWidth - 1, height: 12 });
    surface.text([x + swatchWidth + 5, middle], label, { color: surface.theme.muted });
  }
}

/** @param {string} label @param {string} fill @returns {LegendItem} */
export function swatch(label, fill) {
  return { label, draw: (surface, box) => surface.rect(box, { fill }) };
}

/** @param {string} label @param {(theme: Theme) => Style} styleIn @returns {LegendItem} */
export function lineSwatch(label, styleIn) {
  return {
    label,
    draw(surface, box) {
      const y = box.y + box.height / 2;
      surface.path(
        [
          [box.x, y],
          [box.x + box.width, y],
        ],
        styleIn(surface.theme),
      );
    },
  };
}

/** @param {Box} box @returns {Point} */
export function centreOf(box) {
  return [box.x + box.width / 2, box.y + box.height / 2];
}
