/** @typedef {import("./execution.js").Execution} Execution */
/** @typedef {{resource: number, handover: number}} Conflict `resource` is -1 for an explicit edge. */

/** @param {ScenarioData} scenario @param {number} job */
export function claimsOf(scenario, job) {
  return scenario.claimSets[scenario.claimSetOfJob[job]];
}

/** @param {number} group @param {number} other */
function groupsConflict(group, other) {
  return group < 0 || group !== other;
}

/**
 * The jobs that it conflicts with, and over what.
 * @param {ScenarioData} scenario
 * @param {number} job
 */
export function conflictsOf(scenario, job) {
  /** @type {Map<number, Conflict>} */
  const conflicts = new Map();
  scenario.edges.forEach((later, other) => {
    const ends = other === job ? later : other < job && later.includes(job) ? [other] : [];
    for (const end of ends) conflicts.set(end, { resource: -1, handover: 0 });
  });
  const groupOn = new Map(claimsOf(scenario, job));
  const conflictOfSet = scenario.claimSets.map((claims) => {
    /** @type {Conflict | null} */
    let strictest = null;
    for (const [resource, group] of claims) {
      const own = groupOn.get(resource);
      const handover = scenario.handovers[resource];
      if (own !== undefined && groupsConflict(own, group) && (!strictest || handover > strictest.handover)) {
        strictest = { resource, handover };
      }
    }
    return strictest;
  });
  scenario.claimSetOfJob.forEach((set, other) => {
    const conflict = conflictOfSet[set];
    if (conflict && other !== job) conflicts.set(other, conflict);
  });
  return conflicts;
}

/**
 * For each of the slices that follows a conflicting holder, the handover that ends last before it.
 * @param {Execution} execution
 * @param {Iterable<number>} slices By start time.
 * @param {(resource: number) => boolean} counts
 */
export function handoversBefore({ scenario, slices: columns }, slices, counts) {
  /** @type {Map<number, Span>} */
  const gaps = new Map();
  if (!scenario.handovers.some((handover) => handover > 0)) return gaps;
  /** @type {Map<number, {job: number, group: number, end: number}>} */
  const lastHolders = new Map();
  for (const slice of slices) {
    const job = columns.job[slice];
    for (const [resource, group] of claimsOf(scenario, job)) {
      const handover = scenario.handovers[resource];
      if (handover === 0 || !counts(resource)) continue;
      const last = lastHolders.get(resource);
      const known = gaps.get(slice);
      const changesHands = last && last.job !== job && groupsConflict(last.group, group);
      if (last && changesHands && (!known || known[1] < last.end + handover)) {
        gaps.set(slice, [last.end, last.end + handover]);
      }
      lastHolders.set(resource, { job, group, end: Math.max(columns.end[slice], last ? last.end : 0) });
    }
  }
  return gaps;
}
