export const fontFamily = "Helvetica, Arial, sans-serif";
export const fontSize = 12;

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

const ruler = contextOf(document.createElement("canvas"));

/** @param {TextStyle} style */
export function fontOf(style) {
  return `${style.bold ? "bold " : ""}${style.size || fontSize}px ${fontFamily}`;
}

/** @param {string} text @param {TextStyle} style */
export function textWidth(text, style = {}) {
  ruler.font = fontOf(style);
  return ruler.measureText(text).width;
}

/**
 * Cut in the middle, since names often differ only at the end.
 * @param {string} text
 * @param {number} width
 */
export function shortened(text, width) {
  const letters = [...text];
  let result = text;
  for (let kept = Math.min(letters.length - 1, 80); kept > 1 && textWidth(result) > width; --kept) {
    result = [...letters.slice(0, Math.ceil(kept / 2)), "…", ...letters.slice(-Math.floor(kept / 2))].join(
      "",
    );
  }
  return result;
}
