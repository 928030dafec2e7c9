import { Labels, widestOpening } from "../drawing/labels.js";
import { lineSwatch } from "../drawing/legend.js";
import { clamp, range, sum } from "../lists.js";
import { claimsOf } from "../model/conflicts.js";
import { fitInto, stressLayout } from "./layout.js";

/**
 * The nodes' own positions if most have one; the others go near their neighbours.
 * @param {NetworkData} network
 */
function networkPositions({ nodes, edges }) {
  const known = nodes.map(({ position }) => position);
  const placed = /** @type {Point[]} */ (known.filter(Boolean));
  if (placed.length < nodes.length * 0.7 || new Set(placed.map(String)).size < 2) {
    return stressLayout(
      nodes.length,
      edges.map(({ a, b }) => [a, b]),
    );
  }
  /** @type {(points: Point[]) => Point} */
  const middleOf = (points) => [
    sum(points.map(([x]) => x)) / points.length,
    sum(points.map(([, y]) => y)) / points.length,
  ];
  const middle = middleOf(placed);
  const step = sum(placed.map(([x, y]) => Math.hypot(x - middle[0], y - middle[1]))) / placed.length / 4;
  return known.map((position, node) => {
    if (position) return position;
    const near = edges.flatMap(({ a, b }) => (a === node ? [known[b]] : b === node ? [known[a]] : []));
    const anchors = /** @type {Point[]} */ (near.filter(Boolean));
    const [x, y] = anchors.length > 0 ? middleOf(anchors) : middle;
    return /** @type {Point} */ ([x + step * Math.cos(node * 2.4), y + step * Math.sin(node * 2.4)]);
  });
}

/** @type {Record<string, (theme: Theme) => Style>} */
const linkStates = {
  idle: (theme) => ({ stroke: theme.waiting }),
  "waited for": (theme) => ({ stroke: theme.muted, width: 1.5, dash: [4, 3] }),
  "busy, in its session's color": (theme) => ({ stroke: theme.accent, width: 4 }),
  down: (theme) => ({ stroke: theme.alarm, width: 3, dash: [2, 4] }),
};

/**
 * @param {ScenarioData} scenario
 * @param {NetworkData} network
 * @param {Coloring} coloring
 * @returns {Picture}
 */
export function networkPicture(scenario, network, coloring) {
  const { nodes, edges, linkOfResource } = network;
  const points = networkPositions(network);
  const linksOf = (/** @type {number} */ job) =>
    claimsOf(scenario, job).map(([resource]) => linkOfResource[resource]);

  /** @param {Census} census @param {Theme} theme */
  const linkStyles = ({ time, running, waiting }, theme) => {
    /** @type {Map<number, Style>} */
    const styles = new Map();
    for (const link of waiting.flatMap(linksOf)) styles.set(link, linkStates["waited for"](theme));
    for (const job of running) {
      for (const link of linksOf(job)) styles.set(link, { stroke: coloring.colorOf(job), width: 4 });
    }
    for (const { of, index, start, end } of scenario.outages) {
      const isDown = of === "link" && start <= time && (end === null || time < end);
      if (isDown) styles.set(linkOfResource[index], linkStates.down(theme));
    }
    return styles;
  };

  /** @type {Picture["draw"]} */
  const draw = (surface, box, census, selected) => {
    const { theme } = surface;
    const places = points.map(fitInto(points, box, [44, 22], 1.5).place);
    const styles = linkStyles(census, theme);
    const route = new Set(selected >= 0 ? linksOf(selected) : []);
    for (const { a, b, link } of edges) {
      if (route.has(link))
        surface.path([places[a], places[b]], { stroke: theme.ink, width: 9, opacity: 0.25 });
      surface.path([places[a], places[b]], styles.get(link) || linkStates.idle(theme));
    }
    const radius = clamp(24 / Math.sqrt(nodes.length), 1.5, 6);
    const labels = new Labels(surface, box);
    nodes.forEach(({ link }, node) => {
      const [x, y] = places[node];
      const { stroke, width } = styles.get(link) || linkStates.idle(theme);
      const frame = { x: x - radius - 2, y: y - radius, width: 2 * radius + 4, height: 2 * radius };
      if (link < 0) surface.circle([x, y], radius, { fill: theme.ink, stroke: theme.paper });
      else
        surface.rect(frame, {
          fill: Number(width) > 2 ? stroke : theme.paper,
          stroke,
          width: route.has(link) ? 3 : 1.5,
        });
      labels.avoid([x, y], radius);
    });
    const named = range(nodes.length <= 100 ? nodes.length : 0)
      .filter((node) => nodes[node].link < 0 || nodes.length <= 24)
      .sort((a, b) => nodes[a].link - nodes[b].link);
    for (const node of named) {
      const neighbours = edges.flatMap(({ a, b }) =>
        a === node ? [places[b]] : b === node ? [places[a]] : [],
      );
      labels.place(places[node], nodes[node].name, [radius + 4], widestOpening(places[node], neighbours));
    }
    return new Map();
  };
  const states = Object.keys(linkStates).filter((state) => state !== "down" || scenario.outages.length > 0);
  return {
    title: nodes.some(({ link }) => link >= 0) ? "Network: hosts, and links as boxes" : "Network",
    draw,
    legend: states.map((state) => lineSwatch(state, linkStates[state])),
  };
}
