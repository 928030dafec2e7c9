// The rows of one execution, drawn into a box. A comparison has a band for each policy.

import { shortened, textWidth } from "../drawing/text.js";
import { inkOn } from "../drawing/theme.js";
import { clamp } from "../lists.js";
import { drawAsPixels } from "./pixels.js";
import { marks, roundStyle } from "./marks.js";

/** @typedef {import("./rows.js").Row} Row */
/** @typedef {import("./viewport.js").Viewport} Viewport */
/** @typedef {{coloring: Coloring, focus: import("../model/focus.js").Focus}} Look */

/** With more in view, slices are painted as pixels, without outlines or names. */
const mostShapes = 2200;
const leastLabelledRow = 12;
const tallestBar = 40;

export class Band {
  /**
   * @param {import("../model/execution.js").Execution} execution
   * @param {Row[]} rows
   * @param {Viewport} time
   * @param {Viewport} window Of the rows.
   */
  constructor(execution, rows, time, window) {
    this.execution = execution;
    this.rows = rows;
    this.time = time;
    this.window = window;
    /**
     * Where it was last drawn.
     * @type {Box}
     */
    this.box = { x: 0, y: 0, width: 1, height: 1 };
  }

  get rowHeight() {
    return this.box.height / this.window.size;
  }

  /** @returns {Span} */
  get visibleRows() {
    return [Math.floor(this.window.from), Math.min(this.rows.length, Math.ceil(this.window.until - 1e-9))];
  }

  /**
   * Kept near the box, since a canvas draws far-off shapes badly.
   * @param {number} time
   */
  x(time) {
    return this.box.x + clamp((time - this.time.from) / this.time.size, -0.02, 1.02) * this.box.width;
  }

  /** @param {number} row */
  y(row) {
    return this.box.y + (row - this.window.from) * this.rowHeight;
  }

  /** @param {number} start @param {number} end */
  shows(start, end) {
    return end > this.time.from && start < this.time.until;
  }

  /** @param {Surface} surface @param {Look} look */
  draw(surface, look) {
    const [first, last] = this.visibleRows;
    surface.clipped(this.box, () => {
      const hasOutages = this.execution.scenario.outages.length > 0;
      for (let index = first; hasOutages && index < last; ++index) this.drawOutages(surface, index);
      if (this.isCrowded()) drawAsPixels(surface, this, look);
      else for (let index = first; index < last; ++index) this.drawRow(surface, index, look);
      if (this.execution.run.inRounds) this.drawRounds(surface);
      this.drawWhatIsLeftOut(surface);
    });
    this.drawLabels(surface, look.focus.job);
    this.drawViolations(surface);
  }

  /**
   * The job under a point, and its slice or -1.
   * @param {Point} point
   */
  hit([x, y]) {
    const place = this.window.from + (y - this.box.y) / this.rowHeight;
    const row = this.rows[Math.floor(place)];
    if (!row || y < this.box.y || y >= this.box.y + this.box.height) return null;
    const { start, end, job } = this.execution.slices;
    let best = { slice: -1, distance: 3 };
    row.slices.forEach((slice, at) => {
      const isOffLevel = row.stack && row.stack.levels[at] !== Math.floor((place % 1) * row.stack.depth);
      const distance = Math.max(0, this.x(start[slice]) - x, x - this.x(end[slice])) + (isOffLevel ? 1 : 0);
      if (x >= this.box.x && distance < best.distance) best = { slice, distance };
    });
    return { row, slice: best.slice, job: best.slice >= 0 ? job[best.slice] : row.job };
  }

  /** @private */
  isCrowded() {
    const { start, end } = this.execution.slices;
    const [first, last] = this.visibleRows;
    let shapes = last - first;
    for (let index = first; index < last && shapes <= mostShapes; ++index) {
      for (const slice of this.rows[index].slices) shapes += this.shows(start[slice], end[slice]) ? 1 : 0;
    }
    return shapes > mostShapes;
  }

  /** @private @param {number} start @param {number} end @param {number} y @param {number} height */
  boxOf(start, end, y, height) {
    return { x: this.x(start), y, width: Math.max(0.75, this.x(end) - this.x(start)), height };
  }

  /** @private @param {Surface} surface @param {number} index */
  drawOutages(surface, index) {
    for (const [start, end] of this.rows[index].outages) {
      if (this.shows(start, end))
        marks.outage(surface, this.boxOf(start, end, this.y(index), this.rowHeight));
    }
  }

  /** @private @param {Surface} surface @param {number} index @param {Look} look */
  drawRow(surface, index, look) {
    const row = this.rows[index];
    const { slices, planned } = this.execution;
    const margin =
      this.rowHeight >= 5 ? Math.max(this.rowHeight * 0.14, (this.rowHeight - tallestBar) / 2) : 0;
    const top = this.y(index) + margin;
    const room = Math.max(1, this.rowHeight - 2 * margin);
    const height = planned && room >= 8 ? room * 0.7 : room;
    /** @type {(mark: typeof marks.waiting, spans: Span[]) => void} */
    const drawSpans = (mark, spans) =>
      spans.forEach(
        ([start, end]) => this.shows(start, end) && mark(surface, this.boxOf(start, end, top, height)),
      );
    drawSpans(marks.waiting, row.waits);
    drawSpans(marks.handover, row.handovers);
    row.slices.forEach((slice, at) => {
      if (!this.shows(slices.start[slice], slices.end[slice])) return;
      const share = height / (row.stack ? row.stack.depth : 1);
      const y = top + (row.stack ? row.stack.levels[at] * share : 0);
      const box = this.boxOf(slices.start[slice], slices.end[slice], y, share);
      if (row.slices.length === 1) box.width = Math.max(box.width, 3);
      this.drawSlice(surface, slice, box, row, look);
    });
    for (const slice of height < room ? row.planned : []) {
      if (!planned || !this.shows(planned.start[slice], planned.end[slice])) continue;
      marks.planned(
        surface,
        this.boxOf(planned.start[slice], planned.end[slice], top + room * 0.8, room * 0.2),
      );
    }
  }

  /**
   * @private
   * @param {Surface} surface
   * @param {number} slice
   * @param {Box} box
   * @param {Row} row
   * @param {Look} look
   */
  drawSlice(surface, slice, box, row, { coloring, focus }) {
    const { slices, scenario } = this.execution;
    const job = slices.job[slice];
    const fill = coloring.colorOf(job);
    const isLost = slices.lost.has(slice);
    const isFaint = isLost || (focus.highlighted !== null && !focus.highlighted[job]);
    const stroke = box.width > 4 && box.height > 4 ? surface.theme.paper : undefined;
    surface.rect(box, { fill, stroke, width: 0.75, opacity: isFaint ? 0.25 : 1 });
    if (isLost) marks["lost to an outage"](surface, box);
    if (box.width > 4 && this.execution.isPreempted(slice)) marks.preempted(surface, box);
    if (job === focus.job) surface.rect(box, { stroke: surface.theme.ink, width: 2 });
    const left = Math.max(box.x, this.box.x);
    const width = Math.min(box.x + box.width, this.box.x + this.box.width) - left;
    if (
      row.job >= 0 ||
      box.height < 11 ||
      width < 14 ||
      textWidth(scenario.ids[job], { size: 11 }) > width - 6
    )
      return;
    surface.text([left + width / 2, box.y + box.height / 2], scenario.ids[job], {
      align: "center",
      size: 11,
      color: isFaint ? surface.theme.muted : inkOn(fill),
    });
  }

  /**
   * Only those with room on both sides, or they would cover everything.
   * @private
   * @param {Surface} surface
   */
  drawRounds(surface) {
    const { start, end, count } = this.execution.slices;
    const places = [];
    for (let slice = 0, busyUntil = 0; slice < count && start[slice] <= this.time.until; ++slice) {
      const begins = start[slice] >= busyUntil - this.execution.dust;
      if (begins && start[slice] >= this.time.from) places.push(this.x(start[slice]));
      busyUntil = Math.max(busyUntil, end[slice]);
    }
    if (places.length > this.box.width / 6) return;
    for (const x of places)
      surface.path(
        [
          [x, this.box.y],
          [x, this.box.y + this.box.height],
        ],
        roundStyle(surface.theme),
      );
  }

  /** @private @param {Surface} surface */
  drawWhatIsLeftOut(surface) {
    const { shownUntil } = this.execution.run;
    if (shownUntil === null || shownUntil >= this.time.until) return;
    const box = this.boxOf(shownUntil, Infinity, this.box.y, this.box.height);
    surface.rect(box, { fill: surface.theme.grid, opacity: 0.6 });
    if (box.width > 150) surface.text([box.x + 8, box.y + 10], "later slices are left out");
  }

  /**
   * Every row's, or every few.
   * @private
   * @param {Surface} surface
   * @param {number} selected
   */
  drawLabels(surface, selected) {
    const [first, last] = this.visibleRows;
    const stride = this.rowHeight >= leastLabelledRow ? 1 : Math.ceil(20 / this.rowHeight);
    for (let index = Math.ceil(first / stride) * stride; index < last; index += stride) {
      const y = this.y(index + 0.5);
      if (y < this.box.y + (stride > 1 ? 4 : 0) || y > this.box.y + this.box.height - 3) continue;
      const { label, job } = this.rows[index];
      const color = job >= 0 && job === selected ? surface.theme.ink : surface.theme.muted;
      surface.text([this.box.x - 7, y], shortened(label, this.box.x - 8), { align: "right", color });
    }
  }

  /** @private @param {Surface} surface */
  drawViolations(surface) {
    const { y, height } = this.box;
    let lastX = -Infinity;
    for (const { time } of this.execution.run.violations) {
      const x = this.x(time);
      if (time < this.time.from || time > this.time.until || x - lastX < 3) continue;
      surface.path(
        [
          [x, y],
          [x, y + height],
        ],
        { stroke: surface.theme.alarm, opacity: 0.6 },
      );
      marks.violation(surface, { x, y: y - 11, width: 0, height: 11 });
      lastX = x;
    }
  }
}
