import { tracePoint } from "./shapes.js";

/** @import { Shape } from "../types.js" */
/** @import { Plot } from "./plot.js" */
/** @typedef {{reach: number, offsets: Int32Array, coverage: Uint8Array}} Stamp */

/** 65,536 / alpha, which spares the inner loop a division. */
const reciprocal = Uint32Array.from({ length: 257 }, (_, alpha) => (alpha ? 65536 / alpha : 0));
/** Radii are rounded to this share of a device pixel, so that few stamps are needed. */
const radiusSteps = 4;

/** Draws very many points by blending a small stamp of each into a bitmap. */
export class Stamps {
  #canvas = new OffscreenCanvas(1, 1);
  #image = new ImageData(1, 1);
  /** The bitmap is larger than the canvas by this on each side, so that no stamp needs clipping. */
  #border = 0;
  /** @type {Shape[]} */
  #shapes = [];
  /** @type {Stamp[]} */
  #stamps = [];

  /** @param {Plot} plot @param {Uint32Array} order @param {(sample: number) => number} opacityOf */
  stamp(plot, order, opacityOf) {
    const { x, y, marks, context } = plot;
    const { shapes, shape, colour, colours } = plot.scene.encoding;
    const ratio = context.getTransform().a;
    this.#prepare(context.canvas, shapes, reachOf(largest(marks.radius) * ratio) * 2);
    const { width, height, data } = this.#image;
    const pixels = new Int32Array(data.buffer).fill(0);
    const packed = Int32Array.from(colours, (_, k) => pack(plot.colour(k)));

    for (let k = 0; k < order.length; k++) {
      const i = order[k];
      const steps = Math.round(marks.radius[i] * ratio * radiusSteps);
      const key = steps * shapes.length + shape[i];
      this.#stamps[key] ??= makeStamp(shapes[shape[i]], steps / radiusSteps, width);
      const stamp = this.#stamps[key];
      const column = Math.floor(x[i] * ratio) + this.#border;
      const row = Math.floor(y[i] * ratio) + this.#border;
      if (column >= stamp.reach && row >= stamp.reach && column < width - stamp.reach && row < height - stamp.reach) {
        blend(pixels, row * width + column, stamp, packed[colour[i]], Math.round(opacityOf(i) * 256));
      }
    }
    this.#canvas.getContext("2d")?.putImageData(this.#image, -this.#border, -this.#border);
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    context.resetTransform();
    context.drawImage(this.#canvas, 0, 0);
  }

  /** @param {HTMLCanvasElement} canvas @param {Shape[]} shapes @param {number} border */
  #prepare({ width, height }, shapes, border) {
    if (shapes !== this.#shapes) this.#stamps = [];
    this.#shapes = shapes;
    if (width === this.#canvas.width && height === this.#canvas.height && border === this.#border) return;
    Object.assign(this.#canvas, { width, height });
    this.#image = new ImageData(width + 2 * border, height + 2 * border);
    this.#border = border;
    this.#stamps = [];
  }
}

/**
 * Lays a stamp over the pixels, which are not premultiplied. Red and blue share one multiplication.
 * @param {Int32Array} pixels @param {number} centre @param {Stamp} stamp @param {number} colour
 * @param {number} opacity from 0 to 256
 */
function blend(pixels, centre, { offsets, coverage }, colour, opacity) {
  const redBlue = colour & 0xff00ff;
  const green = colour & 0xff00;
  for (let k = 0; k < offsets.length; k++) {
    const at = centre + offsets[k];
    const under = pixels[at];
    const own = (coverage[k] * opacity) >> 8;
    const alpha = own + (((under >>> 24) * (256 - own)) >> 8);
    const weight = (own * reciprocal[alpha]) >> 8;
    pixels[at] =
      (alpha << 24) |
      (((Math.imul(redBlue, weight) + Math.imul(under & 0xff00ff, 256 - weight)) >>> 8) & 0xff00ff) |
      (((green * weight + (under & 0xff00) * (256 - weight)) >> 8) & 0xff00);
  }
}

/** @param {Shape} shape @param {number} radius in device pixels @param {number} stride @returns {Stamp} */
function makeStamp(shape, radius, stride) {
  const reach = reachOf(radius);
  const size = 2 * reach + 1;
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(size, size).getContext("2d"));
  tracePoint(context, shape, size / 2, size / 2, radius);
  context.lineWidth = 0.4 * radius;
  if (shape.hollow) context.stroke();
  else context.fill();
  const { data } = context.getImageData(0, 0, size, size);
  const covered = Array.from({ length: size * size }, (_, k) => k).filter((k) => data[4 * k + 3] > 8);
  return {
    reach,
    offsets: Int32Array.from(covered, (k) => (Math.floor(k / size) - reach) * stride + (k % size) - reach),
    coverage: Uint8Array.from(covered, (k) => data[4 * k + 3]),
  };
}

/** How far from its centre a point of any shape may paint. @param {number} radius */
const reachOf = (radius) => Math.ceil(1.6 * radius) + 1;

/** @param {Float32Array} values */
function largest(values) {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** "#rrggbb" in the byte order of a bitmap. @param {string} colour */
function pack(colour) {
  const rgb = Number.parseInt(colour.slice(1), 16);
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16);
}
