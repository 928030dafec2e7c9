// A plan of a graph, as a coloring. Color c is the tick [c - 1, c).

import { Figure } from "../drawing/figure.js";
import { inkOn, palette } from "../drawing/theme.js";
import { counted, numberText } from "../format.js";
import { clamp, distinct, range } from "../lists.js";
import { fitInto, stressLayout } from "../pictures/layout.js";
import { panel } from "./parts.js";
import { SortableTable } from "./sortable_table.js";

/** @typedef {import("../model/execution.js").Execution} Execution */
/**
 * Colors in a row that the same jobs have.
 * @typedef {{first: number, last: number, jobs: number[]}} ColorClass
 */

const mostNodesColored = 130;
const mostEdgesColored = 1500;
const mostClassesListed = 500;
const mostNamesInAClass = 12;

/** @param {Execution} execution @returns {ColorClass[]} */
function colorClassesOf({ planned, slices, scenario }) {
  const { start, end, job, count } = planned || slices;
  const colorAt = (/** @type {number} */ time) => Math.round(time / scenario.tick);
  const borders = distinct([...start, ...end].map(colorAt))
    .sort((a, b) => a - b)
    .slice(0, mostClassesListed + 1);
  const placeOf = new Map(borders.map((border, at) => [border, at]));
  const classes = borders
    .slice(1)
    .map((last, at) => ({ first: borders[at] + 1, last, jobs: /** @type {number[]} */ ([]) }));
  for (let slice = 0; slice < count && placeOf.has(colorAt(start[slice])); ++slice) {
    const until = colorAt(end[slice]);
    for (
      let at = Number(placeOf.get(colorAt(start[slice])));
      at < classes.length && classes[at].last <= until;
      ++at
    )
      classes[at].jobs.push(job[slice]);
  }
  return classes;
}

/** @param {ScenarioData} scenario @param {ColorClass[]} classes */
function classTable({ ids }, classes) {
  const namesIn = (/** @type {ColorClass} */ { jobs }) =>
    jobs
      .slice(0, mostNamesInAClass)
      .map((job) => ids[job])
      .join(", ") + (jobs.length > mostNamesInAClass ? ", …" : "");
  /** @type {import("./sortable_table.js").Column<ColorClass>[]} */
  const columns = [
    { heading: "Color", valueOf: ({ first, last }) => (first === last ? String(first) : `${first}–${last}`) },
    { heading: "Jobs", valueOf: namesIn },
    { heading: "How many", valueOf: ({ jobs }) => jobs.length, format: numberText },
  ];
  const holder = new SortableTable(columns, -1).show(classes);
  holder.className = "classes";
  return holder;
}

/**
 * Each node shows its first color.
 * @param {Execution} execution @param {ColorClass[]} classes
 */
function coloredGraph({ scenario }, classes) {
  const count = scenario.ids.length;
  const edges = scenario.edges.flatMap((later, job) =>
    later.map((other) => /** @type {[number, number]} */ ([job, other])),
  );
  if (count > mostNodesColored || edges.length > mostEdgesColored || classes.length >= mostClassesListed)
    return [];
  const classOf = range(count).map((job) => classes.findIndex(({ jobs }) => jobs.includes(job)));
  const starting = distinct(classOf).sort((a, b) => a - b);
  const points = stressLayout(count, edges);
  const isSingle = scenario.length.every((length) => length === 1);
  const figure = new Figure(
    isSingle ? "The coloring" : "The coloring: each job's first color",
    (width) => clamp(width * 0.8, 300, 460),
    (surface) => {
      const { place } = fitInto(
        points,
        { x: 0, y: 0, width: surface.width, height: surface.height },
        [16, 16],
        1.3,
      );
      for (const ends of edges)
        surface.path(
          ends.map((job) => place(points[job])),
          { stroke: surface.theme.waiting, opacity: edges.length > 200 ? 0.4 : 1 },
        );
      classOf.forEach((own, job) => {
        if (own < 0) return;
        const fill = palette[starting.indexOf(own) % palette.length];
        surface.circle(place(points[job]), count > 60 ? 8 : 11, { fill, stroke: surface.theme.paper });
        surface.text(place(points[job]), String(classes[own].first), {
          align: "center",
          color: inkOn(fill),
          size: 10,
        });
      });
    },
  );
  return [figure.panel];
}

/** @param {Execution} execution @param {number | undefined} colors */
export function coloringPanels(execution, colors) {
  if (!colors) return [];
  const classes = colorClassesOf(execution);
  const last = classes.length > 0 ? classes[classes.length - 1].last : 0;
  const part = last < colors ? `, of which the first ${numberText(last)} are listed` : "";
  return [
    ...coloredGraph(execution, classes),
    panel(counted(colors, "color") + part, classTable(execution.scenario, classes)),
  ];
}
