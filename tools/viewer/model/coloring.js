// A job's color: its approach at an intersection, its stream, command or bundle, or else
// one unlike its neighbours'.

import { swatch } from "../drawing/legend.js";
import { palette } from "../drawing/theme.js";
import { timeText } from "../format.js";
import { distinct, range } from "../lists.js";

/**
 * Null if there are more names than colors.
 * @param {string[]} nameOfJob
 * @param {string[]} names
 */
function coloringByName(nameOfJob, names = distinct(nameOfJob)) {
  if (names.length > palette.length) return null;
  const colors = nameOfJob.map((name) => palette[names.indexOf(name)]);
  return {
    colorOf: (/** @type {number} */ job) => colors[job],
    legend: names.map((name, index) => swatch(name, palette[index])),
  };
}

/** @param {IntersectionData} intersection */
function coloringByApproach({ movements, movementOfJob }) {
  /** @type {Record<string, string>} */
  const bounds = { NB: "northbound", SB: "southbound", EB: "eastbound", WB: "westbound" };
  const names = movements.map(({ id }) => bounds[id.slice(0, 2)] || id.replace(/[-_.]?\d+$/, "") || id);
  const nameOfJob = movementOfJob.map((movement) => names[movement]);
  return coloringByName(nameOfJob, distinct(nameOfJob).sort());
}

/** @param {ScenarioData["groups"]} groups */
function coloringByGroup({ kind, names, ofJob }) {
  return kind !== "job" && names.length > 1 ? coloringByName(ofJob.map((group) => names[group])) : null;
}

/** @param {import("./execution.js").Execution} execution @returns {Coloring} */
function coloringByStart(execution) {
  const startOfJob = range(execution.scenario.ids.length).map((job) => execution.firstStart(job));
  const starts = distinct(startOfJob).sort((a, b) => a - b);
  const nameOf = (/** @type {number} */ start) =>
    start < Infinity ? `starts at ${timeText(start)}` : "never runs";
  const named = starts.length <= palette.length && coloringByName(startOfJob.map(nameOf), starts.map(nameOf));
  if (named) return named;
  // Shades of one ramp could not be told from their neighbours.
  const rankOf = new Map(starts.map((start, rank) => [start, rank]));
  const colors = startOfJob.map((start) => palette[Number(rankOf.get(start)) % palette.length]);
  const labels = ["starts first", "second", "third, and so on; the colors repeat"];
  return { colorOf: (job) => colors[job], legend: labels.map((label, rank) => swatch(label, palette[rank])) };
}

/**
 * Each job in turn takes the color that has rested longest on its resources, on its machine and, in a
 * network, at the ends of its links.
 * @param {import("./execution.js").Execution} execution
 * @returns {Coloring}
 */
function coloringApart({ scenario, slices }) {
  const { network, resources } = scenario;
  const edgeOfLink = new Map(network ? network.edges.map((edge) => [edge.link, edge]) : []);
  const nodeCount = network ? network.nodes.length : 0;
  const placesOfSet = scenario.claimSets.map((claims) =>
    claims.flatMap(([resource]) => {
      const edge = network && edgeOfLink.get(network.linkOfResource[resource]);
      return edge ? [resource, resources.length + edge.a, resources.length + edge.b] : [resource];
    }),
  );
  const firstMachine = resources.length + nodeCount;
  const lastUse = new Int32Array((firstMachine + scenario.machines.length) * palette.length);
  const colors = new Int8Array(scenario.ids.length).fill(-1);
  slices.job.forEach((job, slice) => {
    const places = [...placesOfSet[scenario.claimSetOfJob[job]], firstMachine + slices.machine[slice]];
    if (colors[job] < 0) {
      const uses = palette.map((_, color) =>
        Math.max(...places.map((place) => lastUse[place * palette.length + color])),
      );
      colors[job] = uses.indexOf(Math.min(...uses));
    }
    for (const place of places) lastUse[place * palette.length + colors[job]] = slice + 1;
  });
  return {
    colorOf: (job) => palette[Math.max(0, colors[job])],
    legend: [swatch("colors only tell neighbours apart", palette[0])],
  };
}

/** @param {import("./execution.js").Execution} execution @returns {Coloring} */
export function coloringOf(execution) {
  const { intersection, groups, resources, edges } = execution.scenario;
  const named = intersection ? coloringByApproach(intersection) : coloringByGroup(groups);
  // In a graph, the jobs that start together are a color class.
  return named || (resources.length > 0 && edges.length === 0 ? coloringApart : coloringByStart)(execution);
}
