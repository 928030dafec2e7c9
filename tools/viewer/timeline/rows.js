// The rows of a timeline: one for each job, machine, or resource.

import { groupBy, range, union } from "../lists.js";
import { claimsOf, handoversBefore } from "../model/conflicts.js";

/** @typedef {import("../model/execution.js").Execution} Execution */
/**
 * @typedef {object} Row
 * @property {string} label
 * @property {Execution} execution
 * @property {number[]} slices By start time.
 * @property {number[]} planned
 * @property {Span[]} waits
 * @property {Span[]} handovers
 * @property {Span[]} outages
 * @property {number} job -1 unless the row is one job's.
 * @property {{depth: number, levels: number[]} | null} stack Where slices that overlap are drawn.
 */
/** @typedef {Partial<Row> & {label: string}} RowContent */

const deepestStack = 6;
const mostJobsInFileOrder = 40;

/** @param {Execution} execution @param {number[]} slices */
function stackOf({ slices: { start, end }, dust }, slices) {
  if (slices.length < 2) return null;
  /** @type {number[]} */
  const busyUntil = [];
  const levels = slices.map((slice) => {
    let level = busyUntil.findIndex((until) => until <= start[slice] + dust);
    if (level < 0) level = busyUntil.length < deepestStack ? busyUntil.length : slice % deepestStack;
    busyUntil[level] = Math.max(busyUntil[level] || 0, end[slice]);
    return level;
  });
  return busyUntil.length > 1 ? { depth: busyUntil.length, levels } : null;
}

/** @param {Execution} execution @param {"machine" | "link"} of */
function outagesByIndex({ scenario, horizon }, of) {
  const groups = groupBy(scenario.outages, (outage) => (outage.of === of ? [outage.index] : []));
  return (/** @type {number} */ index) =>
    (groups.get(index) || []).map(
      ({ start, end }) => /** @type {Span} */ ([start, end === null ? 2 * horizon : end]),
    );
}

/**
 * Finds, among any slices, the handovers that held one back.
 * @param {Execution} execution
 */
function bindingHandovers(execution) {
  const gaps = handoversBefore(execution, range(execution.slices.count), () => true);
  return (/** @type {number[]} */ slices) =>
    gaps.size === 0
      ? []
      : slices.flatMap((slice) => {
          const gap = gaps.get(slice);
          return gap && gap[1] >= execution.slices.start[slice] - execution.dust ? [gap] : [];
        });
}

/** @param {Execution} execution @returns {RowContent[]} */
function jobRows(execution) {
  const { scenario } = execution;
  const jobs = range(scenario.ids.length);
  if (jobs.length > mostJobsInFileOrder) {
    const starts = jobs.map((job) => Math.min(execution.firstStart(job), Number.MAX_VALUE));
    jobs.sort((a, b) => scenario.arrival[a] - scenario.arrival[b] || starts[a] - starts[b] || a - b);
  }
  const planned = execution.planned ? execution.planned.byJob(jobs.length) : [];
  const handoversOf = bindingHandovers(execution);
  return jobs.map((job) => {
    const slices = execution.slicesOfJob[job];
    return {
      label: jobTitle(scenario, job),
      job,
      slices,
      planned: planned[job],
      waits: execution.waits(job),
      handovers: handoversOf(slices),
    };
  });
}

/** @param {Execution} execution @returns {RowContent[]} */
function machineRows(execution) {
  const { scenario, slices, planned } = execution;
  const actual = groupBy(range(slices.count), (slice) => [slices.machine[slice]]);
  const intended = planned ? groupBy(range(planned.count), (slice) => [planned.machine[slice]]) : new Map();
  const outagesOf = outagesByIndex(execution, "machine");
  const handoversOf = bindingHandovers(execution);
  return scenario.machines.map((label, machine) => {
    const own = actual.get(machine) || [];
    return {
      label,
      slices: own,
      planned: intended.get(machine),
      outages: outagesOf(machine),
      handovers: handoversOf(own),
    };
  });
}

/**
 * A row for each thing that jobs hold, in the order of their numbers.
 * @param {Execution} execution
 * @param {(job: number) => number[]} heldBy
 * @param {(thing: number, slices: number[]) => RowContent} describe
 * @returns {RowContent[]}
 */
function holderRows(execution, heldBy, describe) {
  const { slices, planned, scenario } = execution;
  const actual = groupBy(range(slices.count), (slice) => heldBy(slices.job[slice]));
  const intended = planned ? groupBy(range(planned.count), (slice) => heldBy(planned.job[slice])) : new Map();
  return [...groupBy(range(scenario.ids.length), heldBy)]
    .sort((a, b) => a[0] - b[0])
    .map(([thing, jobs]) => {
      const own = actual.get(thing) || [];
      const waits = union(jobs.flatMap((job) => execution.waits(job)));
      return { ...describe(thing, own), slices: own, planned: intended.get(thing), waits };
    });
}

/**
 * "NB T L" for NBT and NBL, so that it fits a phone.
 * @param {string[]} ids
 */
export function laneName(ids) {
  const bound = ids[0].slice(0, 2);
  const shareIt = ids.length > 1 && /^[NESW]B$/.test(bound) && ids.every((id) => id.startsWith(bound));
  return shareIt ? [bound, ...ids.map((id) => id.slice(2))].join(" ") : ids.join(" ");
}

/** @param {Execution} execution @param {IntersectionData} intersection */
function laneRows(execution, { movements, movementOfJob }) {
  const lanes = [...groupBy(movements, ({ lane }) => [lane]).values()];
  const laneOf = movements.map((movement) => lanes.findIndex((lane) => lane.includes(movement)));
  const handoversOf = bindingHandovers(execution);
  return holderRows(
    execution,
    (job) => [laneOf[movementOfJob[job]]],
    (lane, slices) => ({ label: laneName(lanes[lane].map(({ id }) => id)), handovers: handoversOf(slices) }),
  );
}

/** @param {Execution} execution */
function resourceRows(execution) {
  const { scenario } = execution;
  const outagesOf = outagesByIndex(execution, "link");
  const heldBy = (/** @type {number} */ job) => claimsOf(scenario, job).map(([resource]) => resource);
  return holderRows(execution, heldBy, (resource, slices) => ({
    label: scenario.resources[resource],
    outages: outagesOf(resource),
    handovers:
      scenario.handovers[resource] > 0
        ? [...handoversBefore(execution, slices, (other) => other === resource).values()]
        : [],
  }));
}

/**
 * Its id and, for a process, its command.
 * @param {ScenarioData} scenario
 * @param {number} job
 */
export function jobTitle({ ids, tree }, job) {
  return tree && tree.commands[job] ? `${ids[job]} ${tree.commands[job]}` : ids[job];
}

/**
 * What there can be a row for, with the most telling first.
 * @param {ScenarioData} scenario
 */
export function groupingsOf(scenario) {
  if (scenario.intersection) return ["lane", "job", "machine"];
  const isCrowded = scenario.ids.length > mostJobsInFileOrder;
  const usual = isCrowded && scenario.cap ? ["machine", "job"] : ["job", "machine"];
  const held = new Set(scenario.claimSets.flat().map(([resource]) => resource)).size;
  if (held === 0) return usual;
  const word = scenario.network ? "link" : "resource";
  return isCrowded && !scenario.cap && held > 1 && held < scenario.ids.length
    ? [word, ...usual]
    : [...usual, word];
}

/** @param {Execution} execution @param {string} grouping @returns {Row[]} */
export function rowsOf(execution, grouping) {
  const { intersection } = execution.scenario;
  let contents;
  if (grouping === "job") contents = jobRows(execution);
  else if (grouping === "machine") contents = machineRows(execution);
  else contents = intersection ? laneRows(execution, intersection) : resourceRows(execution);
  /** @type {never[]} */
  const none = [];
  return contents.map(
    ({ label, job = -1, slices = none, planned = none, waits = none, handovers = none, outages = none }) => ({
      label,
      execution,
      job,
      slices,
      planned,
      waits,
      handovers,
      outages,
      stack: stackOf(execution, slices),
    }),
  );
}
