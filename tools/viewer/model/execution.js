import { extent, sum } from "../lists.js";

/** Slices by start time, as columns. A slice is a position in them. */
export class Slices {
  /** @param {PackedSlices} packed */
  constructor(packed) {
    this.count = packed.job.length;
    this.job = packed.job;
    this.machine = packed.machine;
    this.lost = new Set(packed.lost);
    this.start = new Float64Array(this.count);
    this.end = new Float64Array(this.count);
    for (let slice = 0, quanta = 0; slice < this.count; ++slice) {
      quanta += packed.gap[slice];
      this.start[slice] = quanta * packed.quantum;
      this.end[slice] = (quanta + packed.length[slice]) * packed.quantum;
    }
  }

  /** @param {number} jobCount @returns {number[][]} */
  byJob(jobCount) {
    const lists = Array.from({ length: jobCount }, () => /** @type {number[]} */ ([]));
    this.job.forEach((job, slice) => lists[job].push(slice));
    return lists;
  }
}

/** What one policy did with the scenario. */
export class Execution {
  /** @param {ScenarioData} scenario @param {RunData} run */
  constructor(scenario, run) {
    this.scenario = scenario;
    this.run = run;
    this.slices = new Slices(run.slices);
    this.planned = run.planned && new Slices(run.planned);
    this.slicesOfJob = this.slices.byJob(scenario.ids.length);
    /** Times closer than this are the same. */
    this.dust = run.slices.quantum * 0.75;
    this.horizon = Math.max(
      scenario.tick,
      extent(this.slices.end)[1],
      this.planned ? extent(this.planned.end)[1] : 0,
      extent(scenario.arrival)[1] * scenario.tick,
      ...run.violations.map((violation) => violation.time),
    );
    /** @private @type {Float64Array | null} */
    this.knownWaits = null;
    this.unfinished = new Set(
      run.violations.flatMap(({ rule, jobs }) => (rule === "unfinished" ? jobs : [])),
    );
  }

  /** @param {number} job */
  arrival(job) {
    return this.scenario.arrival[job] * this.scenario.tick;
  }

  /**
   * Infinity if it never ran, like `completion`.
   * @param {number} job
   */
  firstStart(job) {
    const slices = this.slicesOfJob[job];
    return slices.length > 0 ? this.slices.start[slices[0]] : Infinity;
  }

  /** @param {number} job */
  completion(job) {
    const slices = this.slicesOfJob[job];
    return slices.length > 0 && !this.unfinished.has(job)
      ? this.slices.end[slices[slices.length - 1]]
      : Infinity;
  }

  /**
   * When it was there and not running.
   * @param {number} job
   */
  waits(job) {
    /** @type {Span[]} */
    const spans = [];
    let since = this.arrival(job);
    for (const slice of this.slicesOfJob[job]) {
      if (this.slices.start[slice] > since + this.dust) spans.push([since, this.slices.start[slice]]);
      since = Math.max(since, this.slices.end[slice]);
    }
    if (this.completion(job) === Infinity && since < this.horizon) spans.push([since, this.horizon]);
    return spans;
  }

  /** By job. */
  get totalWaits() {
    this.knownWaits =
      this.knownWaits ||
      Float64Array.from(this.slicesOfJob, (_, job) =>
        sum(this.waits(job).map(([start, end]) => end - start)),
      );
    return this.knownWaits;
  }

  /**
   * How many it counts as: its cars, at an intersection.
   * @param {number} job
   */
  headCount(job) {
    return this.scenario.intersection ? this.scenario.intersection.cars[job] : 1;
  }

  /**
   * Whether the job had to stop there and go on later.
   * @param {number} slice
   */
  isPreempted(slice) {
    const { job, start, end, lost } = this.slices;
    const own = this.slicesOfJob[job[slice]];
    if (own[own.length - 1] === slice || lost.has(slice)) return false;
    return start[own[own.indexOf(slice) + 1]] > end[slice] + this.dust;
  }

  /** @param {number} time @returns {Census} */
  census(time) {
    const { count, job, start, end } = this.slices;
    const now = time + this.dust * 1e-3;
    const running = new Set();
    for (let slice = 0; slice < count && start[slice] <= now; ++slice) {
      if (end[slice] > now) running.add(job[slice]);
    }
    const waiting = [];
    for (let other = 0; other < this.slicesOfJob.length; ++other) {
      if (this.arrival(other) <= now && this.completion(other) > now && !running.has(other))
        waiting.push(other);
    }
    return { time, running: [...running], waiting };
  }
}
