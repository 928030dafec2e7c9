import { drawAxes } from "../drawing/axes.js";
import { Figure } from "../drawing/figure.js";
import { drawLegend, legendHeight, lineSwatch } from "../drawing/legend.js";
import { palette } from "../drawing/theme.js";
import { extent } from "../lists.js";

/**
 * The sum and the bound closing in. Nothing for a planner that has its answer at once.
 * @param {RunPage} page
 */
export function progressCharts({ milestones, milestonesAreTimed }) {
  const [low, high] = extent(milestones.flatMap(([, sum, bound]) => [sum, bound]));
  if (milestones.length < 2 || low === high) return [];
  const lines = [
    { label: "best sum found", column: 1, style: { stroke: palette[0], width: 2 } },
    { label: "lower bound", column: 2, style: { stroke: palette[1], width: 2, dash: [5, 3] } },
  ];

  const legend = lines.map(({ label, style }) => lineSwatch(label, () => style));
  const last = milestones[milestones.length - 1][0];
  const margin = (high - low) * 0.05;
  const figure = new Figure(
    "The sum and its bound",
    () => 260,
    (surface) => {
      const { place } = drawAxes(
        surface,
        {
          title: milestonesAreTimed ? "Planning time (s)" : "Improvements, in order",
          span: [0, last],
          isWhole: !milestonesAreTimed,
        },
        { title: "Sum of completions (s)", span: [low - margin, high + margin] },
        legendHeight(legend, surface.width),
      );
      for (const { column, style } of lines) {
        const corners = milestones.flatMap((now, at) => [
          place(now[0], milestones[Math.max(0, at - 1)][column]),
          place(now[0], now[column]),
        ]);
        surface.path(corners, style);
      }
      drawLegend(surface, legend);
    },
  );
  return [figure.panel];
}
