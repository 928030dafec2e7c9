import { element } from "../dom.js";
import { Figure } from "../drawing/figure.js";
import { drawLegend, legendHeight } from "../drawing/legend.js";
import { momentText, numberText } from "../format.js";
import { clamp, sum } from "../lists.js";
import { playbackBar } from "../timeline/playback.js";
import { intersectionPicture } from "./intersection.js";
import { pictureOfJobs } from "./job_graphs.js";
import { networkPicture } from "./network.js";

/** @param {import("../model/execution.js").Execution} execution @param {Coloring} coloring */
function pictureOf(execution, coloring) {
  const { scenario } = execution;
  if (scenario.intersection) return intersectionPicture(scenario.intersection);
  if (scenario.network) return networkPicture(scenario, scenario.network, coloring);
  return pictureOfJobs(execution, coloring);
}

/**
 * The scenario itself, as it is at the cursor.
 * @param {import("../timeline/timeline.js").Timeline} timeline
 */
export function picturePanel(timeline) {
  const { focus, coloring } = timeline;
  const picture = pictureOf(focus.execution, coloring);
  const caption = element("p", { class: "muted census" });
  const { scenario } = focus.execution;
  const headsIn = (/** @type {number[]} */ jobs) =>
    numberText(sum(jobs.map((job) => focus.execution.headCount(job))));
  /** @type {Map<number, Point>} */
  let places = new Map();
  const figure = new Figure(
    picture.title,
    (width) => clamp(width * 0.88, 340, 500),
    (surface) => {
      const census = focus.execution.census(Number(focus.time));
      const height = surface.height - legendHeight(picture.legend, surface.width);
      places = picture.draw(surface, { x: 0, y: 0, width: surface.width, height }, census, focus.job);
      drawLegend(surface, picture.legend);
      caption.textContent =
        `At ${momentText(census.time, timeline.time.size / 10)}: ` +
        `${headsIn(census.running)}${scenario.intersection ? " cars passing" : " running"}, ` +
        `${headsIn(census.waiting)} waiting`;
    },
  );
  figure.canvas.addEventListener("click", (event) => {
    const [x, y] = figure.pointOf(event);
    const hit = [...places].find(([, place]) => Math.hypot(place[0] - x, place[1] - y) < 10);
    focus.select(hit ? hit[0] : -1);
  });
  focus.on("job", () => figure.refresh());
  focus.on("time", () => figure.refresh());
  figure.panel.append(playbackBar(timeline), caption);
  return figure.panel;
}
