import { fontFamily, fontSize } from "./text.js";

/** @typedef {Record<string, string | number | undefined>} SvgAttributes */

/** @param {number} coordinate */
function hundredths(coordinate) {
  return Math.round(coordinate * 100) / 100;
}

/** @param {string} tag @param {SvgAttributes} attributes */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined)
      made.setAttribute(name, String(typeof value === "number" ? hundredths(value) : value));
  }
  return made;
}

/** @param {Style} style @returns {SvgAttributes} */
function svgStyle({ fill = "none", stroke, width, dash, opacity }) {
  const dashes = dash && dash.length > 0 ? dash.join(" ") : undefined;
  return { fill, stroke, opacity, "stroke-width": width, "stroke-dasharray": dashes };
}

/** @implements {Surface} */
export class SvgSurface {
  /** @param {number} width @param {number} height @param {Theme} theme */
  constructor(width, height, theme) {
    this.width = width;
    this.height = height;
    this.theme = theme;
    const viewBox = `0 0 ${width} ${height}`;
    this.root = svgElement("svg", {
      width,
      height,
      viewBox,
      "font-family": fontFamily,
      "stroke-linejoin": "round",
    });
    this.group = this.root;
    this.clipCount = 0;
    this.rect({ x: 0, y: 0, width, height }, { fill: theme.paper });
  }

  /** @param {Box} box @param {Style} style */
  rect(box, style) {
    this.group.append(svgElement("rect", { ...box, ...svgStyle(style) }));
  }

  /** @param {Point[]} points @param {Style} style */
  path(points, style) {
    const listed = points.map((point) => point.map(hundredths).join(",")).join(" ");
    this.group.append(
      svgElement(style.fill ? "polygon" : "polyline", { points: listed, ...svgStyle(style) }),
    );
  }

  /** @param {Point} centre @param {number} radius @param {Style} style */
  circle([cx, cy], radius, style) {
    this.group.append(svgElement("circle", { cx, cy, r: radius, ...svgStyle(style) }));
  }

  /** @param {Point} at @param {string} text @param {TextStyle} style */
  text([x, y], text, { color = this.theme.ink, align = "left", size = fontSize, bold, angle = 0 } = {}) {
    const degrees = hundredths((angle * 180) / Math.PI);
    const made = svgElement("text", {
      y: 0.35 * size, // Not every converter to PDF knows dominant-baseline.
      fill: color,
      transform: `translate(${hundredths(x)} ${hundredths(y)}) rotate(${degrees})`,
      "text-anchor": { left: "start", center: "middle", right: "end" }[align],
      "font-size": size,
      "font-weight": bold ? "bold" : undefined,
    });
    made.textContent = text.replace(/\p{Cc}/gu, " "); // XML cannot hold control characters.
    this.group.append(made);
  }

  /** @param {HTMLCanvasElement} picture @param {Box} box */
  image(picture, box) {
    const made = svgElement("image", {
      ...box,
      preserveAspectRatio: "none",
      "image-rendering": "optimizeSpeed",
    });
    made.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", picture.toDataURL());
    this.group.append(made);
  }

  /** @param {Box} box @param {() => void} draw */
  clipped(box, draw) {
    const outer = this.group;
    const clip = svgElement("clipPath", { id: `clip${++this.clipCount}` });
    clip.append(svgElement("rect", { ...box }));
    this.group = svgElement("g", { "clip-path": `url(#${clip.id})` });
    outer.append(clip, this.group);
    draw();
    this.group = outer;
  }

  file() {
    return new XMLSerializer().serializeToString(this.root);
  }
}
