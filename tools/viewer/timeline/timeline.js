import { button, element, menu } from "../dom.js";
import { axisHeight, drawXAxis, timeAxis } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { drawLegend, legendHeight } from "../drawing/legend.js";
import { shortened, textWidth } from "../drawing/text.js";
import { momentText } from "../format.js";
import { clamp, extent } from "../lists.js";
import { Band } from "./band.js";
import { gestureHint, listenForGestures } from "./gestures.js";
import { legendOfMarks } from "./marks.js";
import { groupingsOf, rowsOf } from "./rows.js";
import { searchBox } from "./search.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("../model/execution.js").Execution} Execution */

const comfortableRow = 20;
/** Figures for 100,000 jobs are too slow to follow a drag. */
const millisecondsToSettle = 150;

/** One execution, or several on one time axis. */
export class Timeline {
  /**
   * @param {Execution[]} executions
   * @param {Coloring} coloring
   * @param {import("../model/focus.js").Focus} focus
   */
  constructor(executions, coloring, focus) {
    this.executions = executions;
    this.coloring = coloring;
    this.focus = focus;
    this.hasTitles = executions.length > 1;
    const horizon = Math.max(...executions.map((execution) => execution.horizon));
    this.time = new Viewport(horizon * 1.01, Math.max(horizon * 1e-9, executions[0].dust));
    this.window = new Viewport(1, 1);
    /** @type {Band[]} */
    this.bands = [];
    /** @type {LegendItem[]} */
    this.legend = [];
    this.labelWidth = 0;
    /** @type {Span | null} */
    this.marked = null;
    /** @private @type {(() => void)[]} */
    this.viewListeners = [];
    /** @private */
    this.settling = 0;
    const groupings = groupingsOf(executions[0].scenario);
    this.grouping = groupings[0];
    this.rowButtons = element(
      "span",
      {},
      button("Taller", () => this.change(() => this.window.zoom(2))),
      " ",
      button("Shorter", () => this.change(() => this.window.zoom(0.5))),
    );
    this.status = element("span", { class: "range" });
    this.figure = new Figure(
      this.hasTitles ? "Timelines" : "Timeline",
      (width) => this.heightFor(width),
      (surface) => this.draw(surface),
      [
        menu("By", groupings, this.grouping, (grouping) => this.arrange(this.executions, grouping)),
        searchBox(this),
        button("+", () => this.zoom(2), { "aria-label": "Zoom in" }),
        button("−", () => this.zoom(0.5), { "aria-label": "Zoom out" }),
        this.rowButtons,
        button("Fit", () => this.fit()),
      ],
    );
    this.figure.panel.classList.add("timeline");
    this.figure.panel.append(element("p", { class: "muted hint" }, this.status, ` ${gestureHint}`));
    listenForGestures(this);
    focus.on("job", () => this.figure.refresh());
    focus.on("time", () => this.figure.refresh());
    this.arrange(executions, this.grouping);
  }

  /** @param {Execution[]} executions @param {string} grouping */
  arrange(executions, grouping = this.grouping) {
    this.executions = executions;
    this.grouping = grouping;
    const rows = executions.map((execution) => rowsOf(execution, grouping));
    const rowCount = Math.max(1, ...rows.map((own) => own.length));
    this.window = new Viewport(rowCount, Math.floor(this.bandHeight(rowCount) / (comfortableRow * 0.7)));
    this.bands = executions.map((execution, at) => new Band(execution, rows[at], this.time, this.window));
    this.legend = [...this.coloring.legend, ...legendOfMarks(rows.flat())];
    const longest = (rows[0] || []).reduce(
      (most, { label }) => (label.length > most.length ? label : most),
      "",
    );
    this.labelWidth = textWidth(longest) * 1.15 + 12;
    this.rowButtons.hidden = this.window.least >= rowCount;
    this.figure.refresh();
  }

  /**
   * Calls it once the visible stretch of time has changed and come to rest.
   * @param {() => void} listener
   */
  onView(listener) {
    this.viewListeners.push(listener);
  }

  /** @private */
  announceView() {
    const [from, until] = [this.time.from, this.time.until].map((end) => momentText(end, this.time.size));
    const text = `From ${from} to ${until}.`;
    const isFirst = this.status.textContent === "";
    if (text === this.status.textContent) return;
    this.status.textContent = text;
    clearTimeout(this.settling);
    if (!isFirst)
      this.settling = setTimeout(
        () => this.viewListeners.forEach((listener) => listener()),
        millisecondsToSettle,
      );
  }

  /** @param {() => void} act */
  change(act) {
    act();
    this.figure.refresh();
  }

  /**
   * Rows by job run along the diagonal, so they follow.
   * @param {number} factor
   * @param {Point} shares
   */
  zoom(factor, shares = [0.5, 0.5]) {
    this.time.zoom(factor, shares[0]);
    if (this.grouping === "job") this.window.zoom(factor, shares[1]);
    this.figure.refresh();
  }

  fit() {
    this.time.reset();
    this.window.reset();
    this.figure.refresh();
  }

  /**
   * Selects a job and brings it into view, at a moment or as a whole.
   * @param {number} job
   * @param {number} [moment]
   */
  reveal(job, moment, execution = this.focus.execution) {
    this.focus.select(job, execution);
    const times =
      job < 0 ? [] : [execution.arrival(job), execution.firstStart(job), execution.completion(job)];
    const [from, until] = extent(moment === undefined ? times.filter(Number.isFinite) : [moment]);
    const size =
      4 * Math.max(until - from, job < 0 ? 0 : execution.scenario.length[job] * execution.scenario.tick);
    this.time.centre(moment === undefined ? (from + until) / 2 : moment, size || this.time.size);
    const band = this.bands.find((one) => one.execution === execution);
    const row = band
      ? band.rows.findIndex(
          (one) => one.job === job || one.slices.some((slice) => execution.slices.job[slice] === job),
        )
      : -1;
    if (row >= 0) this.window.centre(row + 0.5, this.window.least);
    if (this.focus.time !== null) this.focus.moveTo(moment === undefined ? from : moment);
  }

  /**
   * As `reveal`, from elsewhere on the page.
   * @param {number} job
   */
  bringUp(job) {
    this.reveal(job);
    this.figure.panel.scrollIntoView({ block: "start" });
  }

  /** @private */
  get titleHeight() {
    return this.hasTitles ? 30 : 13;
  }

  /** @private */
  bandHeight(rowCount = this.window.whole) {
    if (this.hasTitles) return clamp(rowCount * 14, 28, Math.max(112, 560 / this.executions.length));
    return clamp(rowCount * comfortableRow, Math.min(rowCount * 125, 370), rowCount <= 48 ? 580 : 400);
  }

  /** @private @param {number} width */
  heightFor(width) {
    const bands = this.bands.length * (this.titleHeight + this.bandHeight());
    return Math.ceil(bands + axisHeight + legendHeight(this.legend, width));
  }

  /** @private @param {Surface} surface */
  draw(surface) {
    const x = clamp(this.labelWidth, 30, Math.min(190, surface.width * 0.28));
    const pitch = this.titleHeight + this.bandHeight();
    const whole = { x, y: this.titleHeight, width: surface.width - x - 8, height: 0 };
    whole.height = this.bands.length * pitch - this.titleHeight;
    drawXAxis(surface, whole, timeAxis("Time", [this.time.from, this.time.until]));
    this.bands.forEach((band, at) => {
      band.box = { ...whole, y: whole.y + at * pitch, height: this.bandHeight() };
      if (this.hasTitles) {
        surface.rect(
          { x: 0, y: band.box.y - 27, width: surface.width, height: 17 },
          { fill: surface.theme.stripe },
        );
        surface.text([4, band.box.y - 18], shortened(band.execution.run.label, surface.width * 0.9), {
          bold: true,
        });
      }
      band.draw(surface, this);
    });
    const { time } = this.focus;
    if (time !== null && time >= this.time.from && time <= this.time.until) {
      const cursor = this.bands[0].x(time);
      surface.path(
        [
          [cursor, whole.y],
          [cursor, whole.y + whole.height],
        ],
        { stroke: surface.theme.ink },
      );
      surface.circle([cursor, whole.y + whole.height], 3.5, { fill: surface.theme.ink });
    }
    if (this.marked) {
      const [left, right] = extent(this.marked).map((end) => this.bands[0].x(end));
      surface.rect({ ...whole, x: left, width: right - left }, { fill: surface.theme.accent, opacity: 0.2 });
    }
    drawLegend(surface, this.legend);
    this.announceView();
  }
}
