import { element } from "../dom.js";
import { numberText } from "../format.js";
import { range } from "../lists.js";
import { jobTitle } from "./rows.js";

/**
 * Typing highlights the jobs that match; Enter goes from one to the next.
 * @param {import("./timeline.js").Timeline} timeline
 */
export function searchBox(timeline) {
  const { focus } = timeline;
  const { scenario } = focus.execution;
  const input = element("input", { type: "search", placeholder: "Find a job", "aria-label": "Find a job" });
  const count = element("span", { class: "muted matches", role: "status" });
  /** @type {number[]} */
  let matches = [];
  let next = 0;
  input.addEventListener("input", () => {
    const query = input.value.trim().toLowerCase();
    const isExact = (/** @type {number} */ job) => Number(scenario.ids[job].toLowerCase() === query);
    matches = range(query ? scenario.ids.length : 0)
      .filter((job) => jobTitle(scenario, job).toLowerCase().includes(query))
      .sort((a, b) => isExact(b) - isExact(a) || a - b);
    next = 0;
    count.textContent = query ? ` ${numberText(matches.length)} found` : "";
    focus.job = -1;
    focus.highlight(query ? matches : null);
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && matches.length > 0) timeline.reveal(matches[next++ % matches.length]);
  });
  return element("span", {}, input, count);
}
