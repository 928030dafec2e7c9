import { button, element, menu } from "../dom.js";

/** At 1×, the cursor crosses the visible part of the timeline in this many seconds. */
const secondsToCross = 20;
const sliderSteps = 1000;

/**
 * The controls that move the cursor.
 * @param {import("./timeline.js").Timeline} timeline
 */
export function playbackBar(timeline) {
  const { focus, time } = timeline;
  const { horizon } = focus.execution;
  let speed = 1;
  /** The pending animation frame, or 0 while paused. */
  let frame = 0;

  const pause = () => {
    cancelAnimationFrame(frame);
    frame = 0;
    play.textContent = "Play";
  };
  /** @param {number} previous Milliseconds. */
  const advanceFrom = (previous) => {
    frame = requestAnimationFrame((now) => {
      const crossed = (Math.max(0, now - previous) / 1000 / secondsToCross) * speed;
      const moment = Math.min(horizon, Number(focus.time) + crossed * time.size);
      if (moment > time.until || moment < time.from) time.show(moment, time.size);
      focus.moveTo(moment);
      if (moment < horizon) advanceFrom(now);
      else pause();
    });
  };
  const toggle = () => {
    if (frame !== 0) return pause();
    if (Number(focus.time) >= horizon) focus.moveTo(0);
    play.textContent = "Pause";
    advanceFrom(performance.now());
  };
  const play = button("Play", toggle, { class: "play" });
  timeline.figure.canvas.addEventListener("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    toggle();
  });

  const slider = element("input", {
    type: "range",
    min: "0",
    max: String(sliderSteps),
    "aria-label": "Time",
  });
  slider.addEventListener("input", () => focus.moveTo((slider.valueAsNumber / sliderSteps) * horizon));
  focus.on("time", () => (slider.valueAsNumber = (Number(focus.time) / horizon) * sliderSteps));
  const speeds = menu("Speed", ["0.1×", "0.3×", "1×", "3×"], "1×", (choice) => (speed = parseFloat(choice)));
  return element("div", { class: "bar" }, play, slider, speeds);
}
