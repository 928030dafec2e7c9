import { contextOf, fontOf } from "./text.js";

/** @implements {Surface} */
export class CanvasSurface {
  /** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height @param {Theme} theme */
  constructor(canvas, width, height, theme) {
    this.width = width;
    this.height = height;
    this.theme = theme;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    canvas.style.height = `${height}px`;
    this.context = contextOf(canvas);
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.textBaseline = "middle";
    this.context.lineJoin = "round";
    this.context.imageSmoothingEnabled = false;
  }

  /** @param {Box} box @param {Style} style */
  rect(box, style) {
    this.context.beginPath();
    this.context.rect(box.x, box.y, box.width, box.height);
    this.paint(style);
  }

  /** @param {Point[]} points @param {Style} style */
  path(points, style) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    if (style.fill) this.context.closePath();
    this.paint(style);
  }

  /** @param {Point} centre @param {number} radius @param {Style} style */
  circle([x, y], radius, style) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.paint(style);
  }

  /** @param {Point} at @param {string} text @param {TextStyle} style */
  text([x, y], text, style = {}) {
    const context = this.context;
    context.save();
    context.translate(x, y);
    context.rotate(style.angle || 0);
    context.font = fontOf(style);
    context.textAlign = style.align || "left";
    context.fillStyle = style.color || this.theme.ink;
    context.fillText(text, 0, 0.5);
    context.restore();
  }

  /** @param {HTMLCanvasElement} picture @param {Box} box */
  image(picture, box) {
    this.context.drawImage(picture, box.x, box.y, box.width, box.height);
  }

  /** @param {Box} box @param {() => void} draw */
  clipped(box, draw) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(box.x, box.y, box.width, box.height);
    this.context.clip();
    draw();
    this.context.restore();
  }

  /** @private @param {Style} style */
  paint({ fill, stroke, width = 1, dash = [], opacity = 1 }) {
    const context = this.context;
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dash);
      context.stroke();
    }
    context.globalAlpha = 1;
  }
}
