import { shortened, textWidth } from "./text.js";

const labelHeight = 13;
/** To the right first, then left, above, below and in between. */
const labelDirections = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.8, -0.7],
  [0.8, 0.7],
  [-0.8, -0.7],
  [-0.8, 0.7],
];

/**
 * The direction from a point that is furthest from its lines to these others.
 * @param {Point} point
 * @param {Point[]} others
 * @returns {Point}
 */
export function widestOpening([x, y], others) {
  const angles = others.map((other) => Math.atan2(other[1] - y, other[0] - x)).sort((a, b) => a - b);
  let widest = { middle: 0, size: 0 };
  angles.forEach((angle, at) => {
    const size = (at + 1 < angles.length ? angles[at + 1] : angles[0] + 2 * Math.PI) - angle;
    if (size > widest.size) widest = { middle: angle + size / 2, size };
  });
  return [Math.cos(widest.middle), Math.sin(widest.middle)];
}

/** Puts labels beside points so that none covers another, or a point. */
export class Labels {
  /** @param {Surface} surface @param {Box} bounds */
  constructor(surface, bounds) {
    this.surface = surface;
    this.bounds = bounds;
    /** @type {Box[]} */
    this.taken = [];
  }

  /** @param {Point} point @param {number} radius */
  avoid([x, y], radius) {
    this.taken.push({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  /**
   * Leaves the label out if there is no room.
   * @param {Point} point
   * @param {string} name
   * @param {number[]} distances To try, nearest first. Beyond the first, a line leads to the label.
   * @param {Point} preferred A direction to try before the usual ones.
   */
  place([x, y], name, distances, preferred = [1, 0]) {
    const text = shortened(name, 190);
    const width = textWidth(text) + 2;
    for (const distance of distances) {
      for (const [right, down] of [preferred, ...labelDirections]) {
        const [endX, endY] = [x + right * distance, y + down * distance];
        const side = Math.abs(right) < 0.3 ? 0 : Math.sign(right);
        const box = {
          x: endX + ((side - 1) * width) / 2,
          y: endY + ((down - 1) * labelHeight) / 2,
          width,
          height: labelHeight,
        };
        if (!this.isFree(box)) continue;
        this.taken.push(box);
        const { paper, waiting } = this.surface.theme;
        if (distance > distances[0])
          this.surface.path(
            [
              [x, y],
              [endX, endY],
            ],
            { stroke: waiting },
          );
        this.surface.rect(box, { fill: paper, opacity: 0.75 });
        this.surface.text([box.x + 1, box.y + labelHeight / 2], text);
        return;
      }
    }
  }

  /** @private @param {Box} box */
  isFree({ x, y, width, height }) {
    const bounds = this.bounds;
    if (x < bounds.x || x + width > bounds.x + bounds.width) return false;
    if (y < bounds.y || y + height > bounds.y + bounds.height) return false;
    return this.taken.every(
      (other) =>
        x >= other.x + other.width ||
        other.x >= x + width ||
        y >= other.y + other.height ||
        other.y >= y + height,
    );
  }
}
