/** @import { MapWindow } from "../types.js" */
/** @typedef {{left: number, top: number, width: number, height: number}} Area */

/** A rectangle that grows to hold what it is given. */
export class Bounds {
  left = Infinity;
  right = -Infinity;
  bottom = Infinity;
  top = -Infinity;

  /** @param {number} x @param {number} y */
  add(x, y) {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.bottom) this.bottom = y;
    if (y > this.top) this.top = y;
  }

  /** Widens it on every side. @param {number} margin */
  pad(margin) {
    const { left, right, bottom, top } = this;
    this.add(left - margin, bottom - margin);
    this.add(right + margin, top + margin);
  }

  /** @returns {MapWindow} */
  get window() {
    if (this.left > this.right) return { x: 0, y: 0, width: 1, height: 1 };
    const [width, height] = [this.right - this.left, this.top - this.bottom];
    const least = Math.max(width, height) / 1000 || 1;
    return {
      x: this.left + width / 2,
      y: this.bottom + height / 2,
      width: Math.max(width, least),
      height: Math.max(height, least),
    };
  }
}

/** Puts the picture on an area of the screen, with one unit the same length on both axes. */
export class Viewport {
  /** @param {Area} area @param {number} x @param {number} y the centre @param {number} scale pixels to a unit */
  constructor(area, x, y, scale) {
    this.area = area;
    this.x = x;
    this.y = y;
    this.scale = scale;
    this.originX = area.left + area.width / 2 - x * scale;
    this.originY = area.top + area.height / 2 + y * scale;
  }

  /** Shows a window centred, as large as fits. @param {Area} area @param {MapWindow} window */
  static showing(area, { x, y, width, height }) {
    return new Viewport(area, x, y, Math.min(area.width / width, area.height / height));
  }

  /** @param {number} x */
  screenX(x) {
    return this.originX + x * this.scale;
  }

  /** @param {number} y */
  screenY(y) {
    return this.originY - y * this.scale;
  }

  /** @returns {MapWindow} */
  get window() {
    const short = (/** @type {number} */ value) => Number(value.toPrecision(6));
    const [width, height] = [this.area.width / this.scale, this.area.height / this.scale];
    return { x: short(this.x), y: short(this.y), width: short(width), height: short(height) };
  }

  /** After every pixel p has gone to p × factor + (dx, dy). @param {number} factor @param {number} dx @param {number} dy */
  moved(factor, dx, dy) {
    return this.#withOrigin(this.originX * factor + dx, this.originY * factor + dy, this.scale * factor);
  }

  /** A share of the way to another viewport. @param {Viewport} to @param {number} share */
  towards(to, share) {
    return to.#withOrigin(
      this.originX + (to.originX - this.originX) * share,
      this.originY + (to.originY - this.originY) * share,
      this.scale * (to.scale / this.scale) ** share,
    );
  }

  /** @param {number} originX @param {number} originY @param {number} scale */
  #withOrigin(originX, originY, scale) {
    const { left, top, width, height } = this.area;
    return new Viewport(this.area, (left + width / 2 - originX) / scale, (originY - top - height / 2) / scale, scale);
  }
}
