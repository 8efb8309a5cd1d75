import { placesOf } from "./scene.js";

/** @import { Picture } from "./projection.js" */
/** @import { Viewport } from "./viewport.js" */

const calm = matchMedia("(prefers-reduced-motion: reduce)");
/** Points that are this close to their places, in pixels, have arrived. */
const closeEnough = 0.15;

/**
 * Eases points to their places. It works in pixels, so that a change of
 * distance, and so of units, moves them no further than it must.
 */
export class Motion {
  x = new Float32Array();
  y = new Float32Array();
  /** @type {Viewport | null} */
  viewport = null;
  moving = false;
  /** @type {string[]} */
  #samples = [];

  /**
   * @param {string[]} samples @param {Picture} picture @param {Viewport} viewport
   * @param {number} share of the way that is left, to go now
   */
  step(samples, picture, viewport, share) {
    if (samples !== this.#samples) this.#carryOver(samples);
    const part = calm.matches ? 1 : share;
    const { originX, originY, scale } = viewport;
    const furthest = Math.max(
      approach(this.x, picture.x, originX, scale, part),
      approach(this.y, picture.y, originY, -scale, part),
    );
    this.moving = furthest > closeEnough;
    if (!this.moving && part < 1) this.step(samples, picture, viewport, 1);
    else this.viewport = this.moving && this.viewport ? this.viewport.towards(viewport, part) : viewport;
  }

  /** Keeps the places of samples that stay; a new one has none yet. @param {string[]} samples */
  #carryOver(samples) {
    const before = placesOf(this.#samples);
    const carry = (/** @type {Float32Array} */ old) => Float32Array.from(samples, (id) => old[before.get(id) ?? -1]);
    [this.x, this.y, this.#samples] = [carry(this.x), carry(this.y), samples];
  }
}

/**
 * Moves each value towards origin + scale × its target, and returns the longest way left.
 * @param {Float32Array} values @param {Float32Array} targets @param {number} origin @param {number} scale
 * @param {number} share
 */
function approach(values, targets, origin, scale, share) {
  let furthest = 0;
  for (let i = 0; i < values.length; i++) {
    const place = origin + scale * targets[i];
    const left = (values[i] - place) * (1 - share) || 0;
    values[i] = place + left;
    furthest = Math.max(furthest, Math.abs(left));
  }
  return furthest;
}
