// Pictures whose nodes are jobs: the conflict graph, one job's neighbourhood in it, and the process tree.

import { Labels } from "../drawing/labels.js";
import { centreOf } from "../drawing/legend.js";
import { shortened } from "../drawing/text.js";
import { counted } from "../format.js";
import { clamp, range } from "../lists.js";
import { conflictsOf } from "../model/conflicts.js";
import { jobTitle } from "../timeline/rows.js";
import { fitInto, onCircle, stressLayout, treeLayout } from "./layout.js";

/** @typedef {import("../model/execution.js").Execution} Execution */
/** @typedef {{places: Map<number, Point>, edges: [number, number][], isTree?: boolean}} JobGraph */

const mostJobsPictured = 130;
const mostEdgesPictured = 1500;
const mostNeighbours = 24;

/** @type {Record<string, (surface: Surface, at: Point, radius: number, fill: string) => void>} */
const jobStates = {
  running(surface, at, radius, fill) {
    surface.circle(at, radius + 3, { fill: surface.theme.paper, stroke: surface.theme.ink, width: 2 });
    surface.circle(at, radius, { fill });
  },
  waiting: (surface, at, radius, fill) => surface.circle(at, radius, { fill, stroke: surface.theme.paper }),
  done: (surface, at, radius, fill) =>
    surface.circle(at, radius - 1, { fill: surface.theme.paper, stroke: fill, width: 2 }),
  "yet to arrive": (surface, at, radius, fill) =>
    surface.circle(at, radius - 1, { fill: surface.theme.paper, stroke: fill, width: 1.5, dash: [2, 2] }),
};

/** @type {LegendItem[]} */
const legendOfStates = Object.keys(jobStates).map((label) => ({
  label,
  draw: (surface, box) => jobStates[label](surface, centreOf(box), 4.5, surface.theme.muted),
}));

/**
 * @param {string} title
 * @param {Execution} execution
 * @param {Coloring} coloring
 * @param {(surface: Surface, box: Box, census: Census, selected: number) => JobGraph} arrange
 * @returns {Picture}
 */
function jobGraphPicture(title, execution, coloring, arrange) {
  /** @type {Picture["draw"]} */
  const draw = (surface, box, census, selected) => {
    const { places, edges, isTree } = arrange(surface, box, census, selected);
    const { theme } = surface;
    const placeOf = (/** @type {number} */ job) => /** @type {Point} */ (places.get(job));
    const running = new Set(census.running);
    for (const [a, b] of edges) {
      const [from, to] = [placeOf(a), placeOf(b)];
      const bend = (from[0] + 2 * to[0]) / 3;
      /** @type {Style} */
      let style = { stroke: theme.waiting, opacity: edges.length > 200 ? 0.5 : 1 };
      if (a === selected || b === selected) style = { stroke: theme.muted, width: 1.5 };
      if (running.has(a) && running.has(b)) style = { stroke: theme.alarm, width: 3 };
      surface.path(isTree ? [from, [bend, from[1]], [bend, to[1]], to] : [from, to], style);
    }
    const radius = clamp(34 / Math.sqrt(places.size), 3.5, 10);
    const labels = new Labels(surface, box);
    for (const [job, at] of places) {
      let state = execution.completion(job) <= census.time ? "done" : "waiting";
      if (execution.arrival(job) > census.time) state = "yet to arrive";
      jobStates[running.has(job) ? "running" : state](surface, at, radius, coloring.colorOf(job));
      labels.avoid(at, radius + 1);
    }
    const parents = new Set(edges.map(([parent]) => parent));
    const [middleX, middleY] = centreOf(box);
    for (const job of places.size <= 64
      ? places.keys()
      : [selected, ...running].filter((one) => places.has(one))) {
      const [x, y] = placeOf(job);
      const reach = Math.hypot(x - middleX, y - middleY);
      /** @type {Point} */
      let side = reach > 1 ? [(x - middleX) / reach, (y - middleY) / reach] : [0, 1];
      if (isTree) side = parents.has(job) ? [0, -1] : [1, 0];
      labels.place([x, y], jobTitle(execution.scenario, job), [radius + 5], side);
    }
    return places;
  };
  return { title, draw, legend: legendOfStates };
}

/**
 * Of the selected job or else a running one, with the conflicts that run nearest to it in time.
 * @param {Execution} execution
 * @param {Coloring} coloring
 */
function neighbourhoodPicture(execution, coloring) {
  let shown = { job: -1, count: 0, nearest: /** @type {number[]} */ ([]) };
  return jobGraphPicture("A job and its conflicts", execution, coloring, (surface, box, census, selected) => {
    const stays = census.running.includes(shown.job) || census.running.length === 0;
    const job = selected >= 0 ? selected : stays ? Math.max(0, shown.job) : census.running[0];
    if (job !== shown.job) {
      const start = (/** @type {number} */ one) => Math.min(execution.firstStart(one), execution.horizon);
      const all = [...conflictsOf(execution.scenario, job).keys()];
      all.sort((a, b) => Math.abs(start(a) - start(job)) - Math.abs(start(b) - start(job)));
      shown = {
        job,
        count: all.length,
        nearest: all.slice(0, mostNeighbours).sort((a, b) => start(a) - start(b)),
      };
    }
    const part = shown.count > mostNeighbours ? `; the ${mostNeighbours} nearest in time` : "";
    const name = shortened(execution.scenario.ids[job], 120);
    const caption = `${name} has ${counted(shown.count, "conflict")}${part}`;
    surface.text([box.x, box.y + 7], caption, { color: surface.theme.muted });
    const { place } = fitInto(
      [
        [-1, -1],
        [1, 1],
      ],
      box,
      [80, 46],
    );
    const ring = onCircle(shown.nearest.length).map(place);
    const places = new Map([[job, place([0, 0])]]);
    shown.nearest.forEach((other, at) => places.set(other, ring[at]));
    return { places, edges: shown.nearest.map((other) => [job, other]) };
  });
}

/** @param {Execution} execution @param {Coloring} coloring @returns {Picture} */
export function pictureOfJobs(execution, coloring) {
  const { scenario } = execution;
  const jobs = range(scenario.ids.length);
  if (jobs.length > mostJobsPictured) return neighbourhoodPicture(execution, coloring);
  const { tree } = scenario;
  /** @type {(job: number) => number[]} */
  const drawnFrom = (job) =>
    tree
      ? [tree.parents[job]].filter((parent) => parent >= 0)
      : [...conflictsOf(scenario, job).keys()].filter((other) => other < job);
  const edges = jobs.flatMap((job) =>
    drawnFrom(job).map((other) => /** @type {[number, number]} */ ([other, job])),
  );
  if (edges.length > mostEdgesPictured) return neighbourhoodPicture(execution, coloring);
  const points = tree ? treeLayout(tree.parents) : stressLayout(jobs.length, edges);
  return jobGraphPicture(tree ? "Process tree" : "Conflict graph", execution, coloring, (_, box) => {
    const { place } = tree
      ? fitInto(points, { ...box, width: box.width - 64 }, [52, 28], Infinity)
      : fitInto(points, box, [60, 30], 1.3);
    return { places: new Map(jobs.map((job) => [job, place(points[job])])), edges, isTree: Boolean(tree) };
  });
}
