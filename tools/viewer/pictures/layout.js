// Places for the nodes of a graph.

import { extent, range } from "../lists.js";

/**
 * Hops between all pairs; parts that are not connected count as a little further apart than any that are.
 * @param {number} count
 * @param {[number, number][]} edges
 */
function hopDistances(count, edges) {
  const neighbours = range(count).map(() => /** @type {number[]} */ ([]));
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const distances = range(count).map((source) => {
    const hops = new Float32Array(count).fill(-1);
    hops[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
    return hops;
  });
  const apart = Math.max(1, ...distances.map((hops) => extent(hops)[1])) * 0.7 + 1;
  return distances.map((hops) => hops.map((hop) => (hop < 0 ? apart : hop)));
}

/** @param {number} count @returns {Point[]} */
export function onCircle(count) {
  const angles = range(count).map((node) => (2 * Math.PI * node) / count);
  return angles.map((angle) => [Math.sin(angle), Math.cos(angle)]);
}

/**
 * Stress majorization: each node moves to where its distances best match the hops to the others.
 * @param {number} count @param {[number, number][]} edges @returns {Point[]}
 */
export function stressLayout(count, edges) {
  const mostNodes = 1200;
  const mostSteps = 2e7;
  if (count > mostNodes || count < 3) return onCircle(count);
  const distances = hopDistances(count, edges);
  const places = onCircle(count);
  const rounds = Math.min(300, mostSteps / count / count);
  for (let round = 0; round < rounds; ++round) {
    // Far pairs count fully at first, which untangles the whole before the details.
    const isRough = round < rounds / 3;
    places.forEach(([x, y], node) => {
      let [sumX, sumY, total] = [0, 0, 0];
      for (let other = 0; other < count; ++other) {
        if (other === node) continue;
        const wanted = distances[node][other];
        const weight = isRough ? 1 : 1 / (wanted * wanted);
        const dx = x - places[other][0];
        const dy = y - places[other][1];
        const stretch = wanted / (Math.sqrt(dx * dx + dy * dy) || 1);
        sumX += weight * (places[other][0] + dx * stretch);
        sumY += weight * (places[other][1] + dy * stretch);
        total += weight;
      }
      places[node] = [sumX / total, sumY / total];
    });
  }
  return places;
}

/**
 * A function that puts these points, with y upwards, in the middle of the box.
 * @param {Point[]} points
 * @param {Box} box
 * @param {Point} margins
 * @param {number} mostStretch How much one direction may be stretched against the other.
 */
export function fitInto(points, box, margins, mostStretch = 1) {
  const [left, right] = extent(points.map(([x]) => x));
  const [low, high] = extent(points.map(([, y]) => y));
  const across = (box.width - 2 * margins[0]) / (right - left || 1e-9);
  const up = (box.height - 2 * margins[1]) / (high - low || 1e-9);
  const [xScale, yScale] = [Math.min(across, up * mostStretch), Math.min(up, across * mostStretch)];
  /** @type {(point: Point) => Point} */
  const place = ([x, y]) => [
    box.x + box.width / 2 + (x - (left + right) / 2) * xScale,
    box.y + box.height / 2 - (y - (low + high) / 2) * yScale,
  ];
  return { place, scale: xScale };
}

/**
 * Roots on the left, a line for each leaf.
 * @param {number[]} parents
 * @returns {Point[]}
 */
export function treeLayout(parents) {
  /** @type {Point[]} */
  const places = [];
  let leaves = 0;
  /** @type {(node: number, depth: number) => number} */
  const lay = (node, depth) => {
    const lines = range(parents.length)
      .filter((child) => parents[child] === node)
      .map((child) => lay(child, depth + 1));
    const line = lines.length > 0 ? (lines[0] + lines[lines.length - 1]) / 2 : -leaves++;
    if (node >= 0) places[node] = [depth, line];
    return line;
  };
  lay(-1, 0);
  return places;
}
