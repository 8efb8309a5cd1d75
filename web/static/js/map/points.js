import { tracePoint } from "./shapes.js";
import { Stamps } from "./stamps.js";

/** @import { Plot } from "./plot.js" */

/** Above this many samples, points are stamped into a bitmap: paths would drop frames. */
const mostPaths = 1500;
const fadedOpacity = 0.2;

export class Points {
  #stamps = new Stamps();

  /** @param {Plot} plot @param {boolean} changed false if the points are as they were at the last call */
  draw(plot, changed) {
    const { isSelected, selected } = plot.marks;
    const { opacity } = plot.scene.encoding;
    const opacityOf = (/** @type {number} */ i) => (selected.length && !isSelected[i] ? fadedOpacity : opacity);
    if (plot.x.length <= mostPaths) return drawPaths(plot, drawingOrder(plot), opacityOf);
    if (changed) this.#stamps.stamp(plot, drawingOrder(plot), opacityOf);
    this.#stamps.draw(plot.context);
  }
}

/** @param {Plot} plot @param {Uint32Array} order @param {(sample: number) => number} opacityOf */
function drawPaths(plot, order, opacityOf) {
  const { context, x, y, marks } = plot;
  const { shapes, shape, colour } = plot.scene.encoding;
  context.lineJoin = "round";
  for (const i of order) {
    const { hollow } = shapes[shape[i]];
    context.globalAlpha = opacityOf(i);
    tracePoint(context, shapes[shape[i]], x[i], y[i], marks.radius[i]);
    // A thin rim in the ground's colour keeps overlapping points apart.
    context.strokeStyle = hollow ? plot.colour(colour[i]) : plot.theme.surface;
    context.lineWidth = marks.radius[i] * (hollow ? 0.4 : 0.3);
    context.stroke();
    context.fillStyle = plot.colour(colour[i]);
    if (!hollow) context.fill();
  }
}

const depthSteps = 4096;

/** The samples that are drawn: in their own order or, in three dimensions, from far to near. @param {Plot} plot */
function drawingOrder({ depth, marks: { hidden } }) {
  const all = new Uint32Array(hidden.length);
  let count = 0;
  for (let i = 0; i < hidden.length; i++) if (!hidden[i]) all[count++] = i;
  const shown = all.subarray(0, count);
  if (!depth) return shown;

  // A counting sort, since a comparing one takes several frames at 100,000 points.
  let reach = Number.MIN_VALUE;
  for (let i = 0; i < depth.length; i++) reach = Math.max(reach, Math.abs(depth[i]));
  const step = (/** @type {number} */ i) => Math.floor(((depth[i] / reach + 1) / 2) * (depthSteps - 1));
  const starts = new Uint32Array(depthSteps + 1);
  for (let k = 0; k < count; k++) starts[step(shown[k]) + 1]++;
  for (let k = 0; k < depthSteps; k++) starts[k + 1] += starts[k];
  const sorted = new Uint32Array(count);
  for (let k = 0; k < count; k++) sorted[starts[step(shown[k])]++] = shown[k];
  return sorted;
}

/** Rings the pinned samples and the one under the pointer. @param {Plot} plot */
export function drawRings({ context, x, y, marks, hover, theme }) {
  context.lineWidth = 1.5;
  for (const i of hover < 0 || marks.hidden[hover] ? marks.pinned : [hover, ...marks.pinned]) {
    context.strokeStyle = marks.pinned.includes(i) ? theme.text : theme.muted;
    context.beginPath();
    context.arc(x[i], y[i], ringRadius(marks.radius[i]), 0, 2 * Math.PI);
    context.stroke();
  }
}

/** @param {number} radius */
export const ringRadius = (radius) => radius * 1.45 + 2.5;

/** The drawn sample at a place on the screen, or −1. @param {Plot} plot @param {number} atX @param {number} atY */
export function sampleAt({ x, y, marks }, atX, atY) {
  const slack = 7;
  let [nearest, least] = [-1, Infinity];
  for (let i = 0; i < x.length; i++) {
    const squared = (x[i] - atX) ** 2 + (y[i] - atY) ** 2;
    if (squared > least || marks.hidden[i] || squared > (marks.radius[i] + slack) ** 2) continue;
    nearest = i;
    least = squared;
  }
  return nearest;
}
