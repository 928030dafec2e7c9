// What a job was waiting for, read from the trace alone.

import { sum, union } from "../lists.js";
import { conflictsOf } from "./conflicts.js";

/** @typedef {{job: number, why: string, seconds: number}} Reason `job` is -1 if no one job is to blame. */

/**
 * The parts of `spans` within the span.
 * @param {Span[]} spans
 * @param {Span} span
 * @returns {Span[]}
 */
function within(spans, [from, until]) {
  return spans
    .filter(([start, end]) => start < until && end > from)
    .map(([start, end]) => [Math.max(start, from), Math.min(end, until)]);
}

/** @param {Span[]} spans */
function durationOf(spans) {
  return sum(union(spans).map(([start, end]) => end - start));
}

/**
 * When every machine was busy.
 * @param {import("./execution.js").Execution} execution
 * @param {Span} span
 */
function fullTimes({ slices, scenario }, [from, until]) {
  /** @type {Span[]} */
  const full = [];
  const changes = [];
  for (let slice = 0; scenario.cap && slice < slices.count && slices.start[slice] < until; ++slice) {
    if (slices.end[slice] > from) changes.push([slices.start[slice], 1], [slices.end[slice], -1]);
  }
  changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  for (let at = 0, running = 0; at + 1 < changes.length; ++at) {
    running += changes[at][1];
    if (running >= Number(scenario.cap)) full.push([changes[at][0], changes[at + 1][0]]);
  }
  return union(full);
}

/**
 * Longest first. Reasons may overlap in time.
 * @param {import("./execution.js").Execution} execution @param {number} job @returns {Reason[]}
 */
export function reasonsForWaiting(execution, job) {
  const { scenario, slices } = execution;
  const waits = execution.waits(job);
  if (waits.length === 0) return [];
  /** @type {Span} */
  const stay = [waits[0][0], waits[waits.length - 1][1]];
  /** @type {{job: number, why: string, spans: Span[]}[]} */
  const causes = [];
  for (const first of scenario.after[job] || []) {
    const why = scenario.intersection ? "was ahead in the lane" : "had to finish first";
    causes.push({ job: first, why, spans: within(waits, [0, execution.completion(first)]) });
  }
  for (const [other, { resource, handover }] of conflictsOf(scenario, job)) {
    if (execution.firstStart(other) >= stay[1] || execution.completion(other) + handover <= stay[0]) continue;
    const spans = execution.slicesOfJob[other].flatMap((slice) =>
      within(waits, [slices.start[slice], slices.end[slice] + handover]),
    );
    const why = resource < 0 ? "was running" : `held ${scenario.resources[resource]}`;
    causes.push({ job: other, why: handover > 0 ? `${why}, with its handover` : why, spans });
  }
  const full = fullTimes(execution, stay).flatMap((span) => within(waits, span));
  causes.push({ job: -1, why: "Every machine was busy", spans: full });

  const reasons = causes.map((cause) => ({
    job: cause.job,
    why: cause.why,
    seconds: durationOf(cause.spans),
  }));
  const rest = durationOf(waits) - durationOf(causes.flatMap((cause) => cause.spans));
  const others = [execution.run.inRounds && "the round", scenario.outages.length > 0 && "an outage"];
  const why = `No conflict ran; ${[...others.filter(Boolean), "the policy"].join(" or ")} held it back`;
  return [...reasons, { job: -1, why, seconds: rest }]
    .filter((reason) => reason.seconds > 2 * execution.dust)
    .sort((a, b) => b.seconds - a.seconds);
}
