// The junction from above, north up: its movements, which of them have green, and the queues.

import { Labels } from "../drawing/labels.js";
import { centreOf, lineSwatch } from "../drawing/legend.js";
import { shortened } from "../drawing/text.js";
import { clamp, extent, groupBy, range, sum } from "../lists.js";
import { laneName } from "../timeline/rows.js";
import { fitInto, onCircle } from "./layout.js";

/** @typedef {{green: Set<number>, queued: number[]}} Lights `queued` counts the cars of each movement. */

/** @param {Point} from @param {Point} to @returns {Point} */
function heading([x, y], to) {
  const length = Math.hypot(to[0] - x, to[1] - y) || 1;
  return [(to[0] - x) / length, (to[1] - y) / length];
}

/** @param {Point} from @param {Point} direction @param {number} distance @returns {Point} */
function along([x, y], [dx, dy], distance) {
  return [x + dx * distance, y + dy * distance];
}

/** @param {Point[]} points @returns {Point} */
function middleOf(points) {
  return [sum(points.map(([x]) => x)) / points.length, sum(points.map(([, y]) => y)) / points.length];
}

/**
 * The direction in which the road leaves the junction at the start of each path. A turn bends from its first
 * step, so it takes the direction of the straightest path that starts near it and much the same way.
 * @param {Point[][]} paths
 */
function armDirections(paths) {
  const own = paths.map((path) => heading(path[1], path[0]));
  /** @type {(a: Point, b: Point) => number} */
  const agreement = (a, b) => a[0] * b[0] + a[1] * b[1];
  const straightness = paths.map((path, at) => agreement(own[at], heading(path[path.length - 1], path[0])));
  const straightestFirst = range(paths.length).sort((a, b) => straightness[b] - straightness[a]);
  return own.map(
    (direction) => own[Number(straightestFirst.find((other) => agreement(own[other], direction) > 0.8))],
  );
}

/** @param {Surface} surface @param {Point[]} path @param {Style} style */
function drawArrow(surface, path, style) {
  const end = path[path.length - 1];
  const [dx, dy] = heading(path[path.length - 2], end);
  const size = 2.5 + Number(style.width);
  surface.path(path, style);
  surface.path(
    [along(end, [dx, dy], size * 1.6), along(end, [-dy, dx], size * 0.8), along(end, [dy, -dx], size * 0.8)],
    { fill: style.stroke, opacity: style.opacity },
  );
}

/** @param {Surface} surface @param {Point} at @param {boolean} isGreen */
function drawSignal(surface, [x, y], isGreen) {
  const { go, alarm, paper } = surface.theme;
  if (isGreen) surface.circle([x, y], 5, { fill: go, stroke: paper });
  else surface.rect({ x: x - 3.5, y: y - 3.5, width: 7, height: 7 }, { fill: alarm, stroke: paper });
}

/** @param {IntersectionData} intersection @param {Census} census @returns {Lights} */
function lightsAt({ movements, movementOfJob, cars }, census) {
  const queued = movements.map(() => 0);
  for (const job of census.waiting) queued[movementOfJob[job]] += cars[job];
  return { green: new Set(census.running.map((job) => movementOfJob[job])), queued };
}

/**
 * @param {Surface} surface
 * @param {{stop: Point, back: Point, length: number, width: number}} lane
 * @param {string} name
 * @param {number} cars
 */
function drawQueue(surface, { stop, back, length, width }, name, cars) {
  const pitch = 9;
  const drawn = Math.min(cars, Math.floor((length - 8) / pitch));
  for (const car of range(drawn)) {
    surface.path([along(stop, back, 8 + car * pitch), along(stop, back, 6 + (car + 1) * pitch)], {
      stroke: surface.theme.accent,
      width: Math.min(7, width * 0.55),
    });
  }
  const pointsRight = back[0] > 0.05 || (back[0] > -0.05 && back[1] < 0);
  const angle = pointsRight ? Math.atan2(back[1], back[0]) : Math.atan2(-back[1], -back[0]);
  const label = shortened(name, 76) + (cars > 0 ? ` · ${cars}` : "");
  surface.text(along(stop, back, length + 4), label, {
    angle,
    align: pointsRight ? "left" : "right",
    size: clamp(width * 0.95, 7, 11),
  });
}

/** @param {IntersectionData} intersection @returns {Picture["draw"]} */
function drawingOfRoads(intersection) {
  const { movements, movementOfJob } = intersection;
  // SUMO's names for the lanes inside a junction, crossings among them, begin with a colon.
  const driven = range(movements.length).filter((movement) => !movements[movement].lane.startsWith(":"));
  const lanes = [...groupBy(range(driven.length), (at) => [movements[driven[at]].lane]).values()];
  return (surface, box, census, selected) => {
    const { theme } = surface;
    const side = Math.min(box.width, box.height);
    const length = side * (side < 400 ? 0.1 : 0.13);
    const margin = length + Math.min(side * 0.26, 24 + 26 * Math.max(...lanes.map((lane) => lane.length)));
    const { place } = fitInto(
      movements.flatMap(({ path }) => path),
      box,
      [margin, margin],
    );
    const paths = movements.map(({ path }) => path.map(place));
    const roads = driven.map((movement) => paths[movement]);
    const backs = armDirections(roads);
    const onwards = armDirections(roads.map((path) => [...path].reverse()));
    const stops = roads.map(([start]) => start);
    const gaps = stops.flatMap(([x, y], at) =>
      stops.slice(0, at).map((other) => Math.hypot(other[0] - x, other[1] - y)),
    );
    const width = clamp(extent(gaps.filter((gap) => gap > 1))[0], 6, 24);
    roads.forEach((path, at) => {
      const road = [
        along(path[0], backs[at], length),
        ...path,
        along(path[path.length - 1], onwards[at], length * 0.7),
      ];
      surface.path(road, { stroke: theme.grid, width: width + 0.5 });
    });
    const { green, queued } = lightsAt(intersection, census);
    for (const movement of range(paths.length).sort((a, b) => Number(green.has(a)) - Number(green.has(b)))) {
      if (movement === movementOfJob[selected])
        surface.path(paths[movement], { stroke: theme.ink, width: 9, opacity: 0.3 });
      const style = green.has(movement)
        ? { stroke: theme.go, width: 3.5 }
        : { stroke: theme.muted, width: 1, opacity: 0.6 };
      if (driven.includes(movement)) drawArrow(surface, paths[movement], style);
      else surface.path(paths[movement], { ...style, width: 7, dash: [2, 3] });
    }
    for (const lane of lanes) {
      const own = lane.map((road) => driven[road]);
      drawQueue(
        surface,
        { stop: middleOf(lane.map((road) => stops[road])), back: backs[lane[0]], length, width },
        laneName(own.map((movement) => movements[movement].id)),
        sum(own.map((movement) => queued[movement])),
      );
      for (const together of groupBy(lane, (road) => [String(stops[road])]).values()) {
        const isGreen = together.some((road) => green.has(driven[road]));
        drawSignal(surface, stops[together[0]], isGreen);
      }
    }
    drawArrow(
      surface,
      [
        [box.x + 10, box.y + 44],
        [box.x + 10, box.y + 24],
      ],
      { stroke: theme.muted, width: 1 },
    );
    surface.text([box.x + 10, box.y + 9], "N", { align: "center", color: theme.muted });
    return new Map();
  };
}

/**
 * For a layout without geometry: the movements on a circle, joined where they conflict.
 * @param {IntersectionData} intersection
 * @returns {Picture["draw"]}
 */
function drawingOfMovements(intersection) {
  const { movements, conflicts } = intersection;
  return (surface, box, census) => {
    const ring = onCircle(movements.length);
    const places = ring.map(
      fitInto(
        [
          [-1, -1],
          [1, 1],
        ],
        box,
        [90, 30],
      ).place,
    );
    const { green, queued } = lightsAt(intersection, census);
    for (const [a, b] of conflicts) surface.path([places[a], places[b]], { stroke: surface.theme.waiting });
    const labels = new Labels(surface, box);
    movements.forEach(({ id }, at) => {
      drawSignal(surface, places[at], green.has(at));
      labels.place(
        places[at],
        queued[at] > 0 ? `${id} · ${queued[at]}` : id,
        [9],
        [ring[at][0], -ring[at][1]],
      );
    });
    return new Map();
  };
}

/** @param {IntersectionData} intersection @returns {Picture} */
export function intersectionPicture(intersection) {
  /** @type {LegendItem[]} */
  const signals = [true, false].map((isGreen) => ({
    label: isGreen ? "green" : "red",
    draw: (surface, box) => drawSignal(surface, centreOf(box), isGreen),
  }));
  if (intersection.movements.some(({ path }) => path.length < 2)) {
    const conflict = lineSwatch("conflict; numbers are waiting cars", (theme) => ({ stroke: theme.waiting }));
    return { title: "Movements", draw: drawingOfMovements(intersection), legend: [...signals, conflict] };
  }
  const queue = lineSwatch("waiting cars, and their number", (theme) => ({
    stroke: theme.accent,
    width: 7,
    dash: [7, 2],
  }));
  return { title: "Intersection", draw: drawingOfRoads(intersection), legend: [...signals, queue] };
}
