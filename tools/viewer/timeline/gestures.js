// The timeline's mouse, touch and keyboard.

import { element, isForAControl } from "../dom.js";
import { momentText, timeText } from "../format.js";
import { clamp, extent } from "../lists.js";
import { jobTitle } from "./rows.js";

/** @typedef {import("./timeline.js").Timeline} Timeline */

export const gestureHint =
  "Drag or use the arrows to pan; Shift-drag picks a stretch of time; " +
  "Ctrl-wheel, + and − zoom; click, N and P select; 0 shows all.";

const leastDrag = 4;

/** @param {Timeline} timeline @param {Point} point */
function targetAt({ bands }, point) {
  for (const band of bands) {
    const { execution, box } = band;
    const violation =
      point[1] < box.y &&
      point[1] > box.y - 13 &&
      execution.run.violations.find(({ time }) => Math.abs(band.x(time) - point[0]) <= 6);
    if (violation) return { execution, violation, job: -1, slice: -1 };
    const hit = band.hit(point);
    if (hit) return { execution, violation: null, job: hit.job, slice: hit.slice };
  }
  return null;
}

/** @param {NonNullable<ReturnType<typeof targetAt>>} target */
function tooltipText({ execution, violation, job, slice }) {
  if (violation) return `${violation.rule}: ${violation.message}`;
  if (job < 0) return "";
  const { scenario, slices } = execution;
  const length = scenario.length[job] * scenario.tick;
  const lines = [jobTitle(scenario, job), `arrives at ${momentText(execution.arrival(job), length)}`];
  if (slice >= 0) {
    const duration = slices.end[slice] - slices.start[slice];
    lines.push(
      `runs from ${momentText(slices.start[slice], duration)} for ${timeText(duration)}` +
        ` on ${scenario.machines[slices.machine[slice]]}`,
    );
    if (slices.lost.has(slice)) lines.push("lost to an outage");
    if (execution.isPreempted(slice)) lines.push("then preempted");
  }
  return lines.join("\n");
}

/** @param {Timeline} timeline @param {Point} point */
function clickAt(timeline, point) {
  const { focus, bands } = timeline;
  const target = targetAt(timeline, point);
  if (target && target.violation) {
    const { jobs, time: moment } = target.violation;
    timeline.reveal(jobs.length > 0 ? jobs[0] : -1, moment, target.execution);
    return;
  }
  if (target) focus.select(target.job, target.execution);
  if (focus.time === null || point[0] < bands[0].box.x) return;
  focus.moveTo(timeAt(timeline, point[0]));
}

/** @param {Timeline} timeline @param {number} x */
function timeAt({ bands, time }, x) {
  return time.from + clamp((x - bands[0].box.x) / bands[0].box.width, 0, 1) * time.size;
}

/**
 * A drag with Shift marks a stretch of time, which then fills the view.
 * @param {Timeline} timeline
 */
function listenForStretches(timeline) {
  const { figure } = timeline;
  figure.canvas.addEventListener("pointerdown", (event) => {
    if (!event.shiftKey || timeline.bands.length === 0) return;
    const start = timeAt(timeline, figure.pointOf(event)[0]);
    timeline.marked = [start, start];
    figure.canvas.setPointerCapture(event.pointerId);
  });
  figure.canvas.addEventListener("pointermove", (event) => {
    if (!timeline.marked) return;
    timeline.marked[1] = timeAt(timeline, figure.pointOf(event)[0]);
    figure.refresh();
  });
  figure.canvas.addEventListener("lostpointercapture", () => {
    if (!timeline.marked) return;
    const [from, until] = extent(timeline.marked);
    if (until > from) timeline.time.show(from, until - from);
    timeline.marked = null;
    figure.refresh();
  });
}

/** @param {Timeline} timeline */
function listenForPointer(timeline) {
  const { figure } = timeline;
  const tooltip = element("div", { class: "tooltip", hidden: "" });
  figure.panel.append(tooltip);
  /** @type {{at: Point, hasMoved: boolean} | null} */
  let press = null;
  figure.canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || event.shiftKey || timeline.bands.length === 0) return;
    press = { at: figure.pointOf(event), hasMoved: false };
    figure.canvas.setPointerCapture(event.pointerId);
  });
  figure.canvas.addEventListener("pointermove", (event) => {
    const [x, y] = figure.pointOf(event);
    const target = press ? null : targetAt(timeline, [x, y]);
    tooltip.textContent = target ? tooltipText(target) : "";
    tooltip.hidden = tooltip.textContent === "";
    tooltip.style.left = `${clamp(event.clientX + 14, 0, innerWidth - tooltip.offsetWidth - 20)}px`;
    tooltip.style.top = `${event.clientY + 16}px`;
    if (!press || (!press.hasMoved && Math.hypot(x - press.at[0], y - press.at[1]) < leastDrag)) return;
    const { width, height } = timeline.bands[0].box;
    timeline.time.pan((press.at[0] - x) / width);
    timeline.window.pan((press.at[1] - y) / height);
    press = { at: [x, y], hasMoved: true };
    figure.refresh();
  });
  figure.canvas.addEventListener("pointerup", () => {
    if (press && !press.hasMoved) clickAt(timeline, press.at);
    press = null;
  });
  figure.canvas.addEventListener("pointercancel", () => (press = null));
  figure.canvas.addEventListener("pointerleave", () => (tooltip.hidden = true));
}

/**
 * A plain wheel still scrolls the page.
 * @param {Timeline} timeline
 */
function listenForWheel(timeline) {
  timeline.figure.canvas.addEventListener(
    "wheel",
    (event) => {
      const [x, y] = timeline.figure.pointOf(event);
      const band = timeline.bands.find(({ box }) => y < box.y + box.height);
      const isZoom = event.ctrlKey || event.metaKey;
      if (!band || (!isZoom && Math.abs(event.deltaX) <= Math.abs(event.deltaY))) return;
      event.preventDefault();
      const { box } = band;
      /** @type {Point} */
      const shares = [clamp((x - box.x) / box.width, 0, 1), clamp((y - box.y) / box.height, 0, 1)];
      if (isZoom) timeline.zoom(2 ** (-clamp(event.deltaY, -50, 50) / 80), shares);
      else timeline.change(() => timeline.time.pan(event.deltaX / box.width));
    },
    { passive: false },
  );
}

/**
 * To the job that starts next, or before.
 * @param {Timeline} timeline
 * @param {number} step
 */
function selectNeighbour(timeline, step) {
  const {
    job,
    execution: { slices, slicesOfJob },
  } = timeline.focus;
  let slice = job < 0 || slicesOfJob[job].length === 0 ? 0 : slicesOfJob[job][0] + step;
  while (slice >= 0 && slice < slices.count && slicesOfJob[slices.job[slice]][0] !== slice) slice += step;
  if (slice >= 0 && slice < slices.count) timeline.reveal(slices.job[slice]);
}

/** @param {Timeline} timeline */
function listenForKeys(timeline) {
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    "+": () => timeline.zoom(2),
    "=": () => timeline.zoom(2),
    "-": () => timeline.zoom(0.5),
    0: () => timeline.fit(),
    arrowleft: () => timeline.time.pan(-0.2),
    arrowright: () => timeline.time.pan(0.2),
    arrowup: () => timeline.window.pan(-0.2),
    arrowdown: () => timeline.window.pan(0.2),
    n: () => selectNeighbour(timeline, 1),
    p: () => selectNeighbour(timeline, -1),
    escape: () => timeline.focus.select(-1),
  };
  timeline.figure.canvas.tabIndex = 0;
  document.addEventListener("keydown", (event) => {
    // Up and down scroll the page, unless the timeline was chosen.
    const scrolls = /^Arrow(Up|Down)/.test(event.key) && event.target !== timeline.figure.canvas;
    if (scrolls || (isForAControl(event) && event.key !== "Escape")) return;
    const action = actions[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    timeline.change(action);
  });
}

/** @param {Timeline} timeline */
export function listenForGestures(timeline) {
  listenForPointer(timeline);
  listenForStretches(timeline);
  listenForWheel(timeline);
  listenForKeys(timeline);
}
