import { button, element, isForAControl, menu } from "../dom.js";

/**
 * Simulated seconds in a real one, given how many the timeline shows.
 * @type {Record<string, (visible: number) => number>}
 */
const paces = {
  "the view in 60 s": (visible) => visible / 60,
  "the view in 20 s": (visible) => visible / 20,
  "the view in 5 s": (visible) => visible / 5,
  "1× (real time)": () => 1,
  "10×": () => 10,
  "60×": () => 60,
};
const sliderSteps = 1000;

/**
 * The controls that move the cursor.
 * @param {import("./timeline.js").Timeline} timeline
 */
export function playbackBar(timeline) {
  const { focus, time } = timeline;
  const { horizon } = focus.execution;
  let pace = "the view in 20 s";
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
      const elapsed = Math.max(0, now - previous) / 1000;
      const moment = Math.min(horizon, Number(focus.time) + elapsed * paces[pace](time.size));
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
  document.addEventListener("keydown", (event) => {
    if (event.key !== " " || isForAControl(event, "button")) return;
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
  const speeds = menu("Speed", Object.keys(paces), pace, (choice) => (pace = choice));
  return element("div", { class: "bar" }, play, slider, speeds);
}
