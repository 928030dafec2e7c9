// How each thing on a timeline looks. They differ in shape, not only in color.

import { lineSwatch } from "../drawing/legend.js";

/** @param {Surface} surface @param {Box} box @param {string} stroke @param {number} spacing */
function hatch(surface, { x, y, width, height }, stroke, spacing) {
  for (let offset = spacing / 2; offset < width + height; offset += spacing) {
    const [low, high] = [Math.max(0, offset - height), Math.min(width, offset)];
    surface.path(
      [
        [x + low, y + offset - low],
        [x + high, y + offset - high],
      ],
      { stroke },
    );
  }
}

/** @type {Record<string, (surface: Surface, box: Box) => void>} */
export const marks = {
  waiting(surface, box) {
    const height = Math.max(1, Math.min(4, box.height / 4));
    surface.rect(
      { ...box, y: box.y + (box.height - height) / 2, height },
      { fill: box.height < 3 ? surface.theme.grid : surface.theme.waiting },
    );
  },
  handover(surface, box) {
    if (box.width < 3 || box.height < 4) return;
    surface.rect(box, { fill: surface.theme.paper });
    hatch(surface, box, surface.theme.muted, 4);
  },
  outage(surface, box) {
    surface.rect(box, { fill: surface.theme.alarm, opacity: 0.15 });
    if (box.width >= 3) hatch(surface, box, surface.theme.alarm, 9);
  },
  planned(surface, box) {
    surface.rect(box, { stroke: surface.theme.ink, width: box.width > 4 ? 1 : 0.4 });
  },
  "lost to an outage"(surface, box) {
    surface.rect(box, { stroke: surface.theme.alarm, dash: [3, 2] });
  },
  /** At the right end of the box. */
  preempted(surface, box) {
    const [x, size] = [box.x + box.width, Math.min(6, box.height / 2)];
    surface.path(
      [
        [x - size, box.y],
        [x, box.y],
        [x, box.y + size],
      ],
      { fill: surface.theme.ink },
    );
  },
  /** In the middle of the box. */
  violation(surface, box) {
    const [x, y] = [box.x + box.width / 2, box.y];
    surface.path(
      [
        [x - 6, y],
        [x + 6, y],
        [x, y + 11],
      ],
      { fill: surface.theme.alarm, stroke: surface.theme.paper },
    );
  },
};

/** @param {Theme} theme @returns {Style} */
export function roundStyle(theme) {
  return { stroke: theme.muted, dash: [2, 3] };
}

/**
 * Of the marks that these rows have.
 * @param {import("./rows.js").Row[]} rows
 * @returns {LegendItem[]}
 */
export function legendOfMarks(rows) {
  /** @type {Record<string, (row: import("./rows.js").Row) => boolean>} */
  const tests = {
    waiting: (row) => row.waits.length > 0,
    handover: (row) => row.handovers.length > 0,
    preempted: (row) => row.slices.some((slice) => row.execution.isPreempted(slice)),
    planned: (row) => row.planned.length > 0,
    outage: (row) => row.outages.length > 0,
    "lost to an outage": (row) => row.execution.slices.lost.size > 0,
    violation: (row) => row.execution.run.violations.length > 0,
  };
  const items = Object.keys(tests)
    .filter((label) => rows.some(tests[label]))
    .map((label) => ({ label, draw: marks[label] }));
  return rows.some((row) => row.execution.run.inRounds) ? [...items, lineSwatch("round", roundStyle)] : items;
}
