import { conflictsOf } from "./conflicts.js";

/** What the reader is looking at: a job, a search and a moment. Every panel follows it. */
export class Focus {
  /** @param {import("./execution.js").Execution} execution */
  constructor(execution) {
    this.execution = execution;
    this.job = -1;
    /**
     * Null where there is no cursor.
     * @type {number | null}
     */
    this.time = null;
    /**
     * 1 for each job that stands out; null if all do.
     * @type {Uint8Array | null}
     */
    this.highlighted = null;
    /** @type {{job: (() => void)[], time: (() => void)[]}} */
    this.listeners = { job: [], time: [] };
  }

  /** @param {"job" | "time"} change @param {() => void} listener */
  on(change, listener) {
    this.listeners[change].push(listener);
  }

  /** @param {number} job -1 for none. */
  select(job, execution = this.execution) {
    this.job = job;
    this.execution = execution;
    this.highlight(job < 0 ? null : [job, ...conflictsOf(execution.scenario, job).keys()]);
  }

  /** @param {number[] | null} jobs */
  highlight(jobs) {
    const flags = new Uint8Array(this.execution.scenario.ids.length);
    for (const job of jobs || []) flags[job] = 1;
    this.highlighted = jobs && flags;
    for (const listener of this.listeners.job) listener();
  }

  /** @param {number} time */
  moveTo(time) {
    this.time = time;
    for (const listener of this.listeners.time) listener();
  }
}
