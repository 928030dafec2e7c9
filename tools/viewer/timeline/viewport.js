import { clamp } from "../lists.js";

/** The visible part of a length: of time, or of the rows. */
export class Viewport {
  /** @param {number} whole @param {number} least The deepest zoom. */
  constructor(whole, least) {
    this.whole = whole;
    this.least = Math.min(least, whole);
    this.from = 0;
    this.size = whole;
  }

  get until() {
    return this.from + this.size;
  }

  /** @param {number} from @param {number} size */
  show(from, size) {
    this.size = clamp(size, this.least, this.whole);
    this.from = clamp(from, 0, this.whole - this.size);
  }

  /** @param {number} middle */
  centre(middle, size = this.size) {
    this.show(middle - clamp(size, this.least, this.whole) / 2, size);
  }

  /**
   * @param {number} factor Above 1 zooms in.
   * @param {number} share The place that stays, from 0 to 1.
   */
  zoom(factor, share = 0.5) {
    const size = clamp(this.size / factor, this.least, this.whole);
    this.show(this.from + share * (this.size - size), size);
  }

  /** @param {number} share Of what is visible. */
  pan(share) {
    this.show(this.from + share * this.size, this.size);
  }

  reset() {
    this.show(0, this.whole);
  }
}
