import { button, download, element } from "../dom.js";
import { CanvasSurface } from "./canvas_surface.js";
import { SvgSurface } from "./svg_surface.js";
import { currentTheme, themes } from "./theme.js";

/** A panel with a drawing that follows the page's width and theme, and can be saved as SVG. */
export class Figure {
  /**
   * @param {string} title
   * @param {(width: number) => number} heightFor
   * @param {(surface: Surface) => void} draw
   * @param {Node[]} controls
   */
  constructor(title, heightFor, draw, controls = []) {
    this.title = title;
    this.heightFor = heightFor;
    this.draw = draw;
    this.isStale = false;
    this.width = 0;
    this.canvas = element("canvas", { role: "img", "aria-label": title });
    const save = button("SVG", () => this.save(), {
      "aria-label": `Save as SVG: ${title}`,
      title: "Save as SVG",
    });
    const bar = element("div", { class: "bar" }, element("h2", {}, title), ...controls, save);
    this.panel = element("section", { class: "panel" }, bar, this.canvas);
    window.addEventListener("themechange", () => this.refresh());
    new ResizeObserver(() => this.canvas.clientWidth !== this.width && this.refresh()).observe(this.canvas);
  }

  /** Redraws before the next frame, once however often it is called. */
  refresh() {
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      this.width = this.canvas.clientWidth;
      if (this.width === 0) return;
      this.draw(new CanvasSurface(this.canvas, this.width, this.heightFor(this.width), currentTheme()));
    });
  }

  /** On white whatever the theme, for a paper. */
  save() {
    const surface = new SvgSurface(this.width, this.heightFor(this.width), themes.light);
    this.draw(surface);
    download(`${this.title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg`, "image/svg+xml", surface.file());
  }

  /** @param {MouseEvent} event @returns {Point} */
  pointOf(event) {
    const frame = this.canvas.getBoundingClientRect();
    return [event.clientX - frame.left, event.clientY - frame.top];
  }
}
