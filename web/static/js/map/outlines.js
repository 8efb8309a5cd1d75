// What is drawn about groups of samples: hulls, ellipses, trajectories and centroids.
import { polygonHull } from "../../vendor/d3.js";

/** @import { Outline } from "../types.js" */
/** @import { Plot } from "./plot.js" */

/**
 * A group's mean, and its covariance times its spread.
 * @param {Outline} group @param {Float32Array} x @param {Float32Array} y
 */
export function moments({ samples, spread }, x, y) {
  let [meanX, meanY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (const i of samples) {
    meanX += x[i] / samples.length;
    meanY += y[i] / samples.length;
  }
  for (const i of samples) {
    xx += (x[i] - meanX) ** 2;
    xy += (x[i] - meanX) * (y[i] - meanY);
    yy += (y[i] - meanY) ** 2;
  }
  const weight = spread / Math.max(1, samples.length - 1);
  return { meanX, meanY, xx: xx * weight, xy: xy * weight, yy: yy * weight };
}

/** @param {Plot} plot */
export function drawHulls(plot) {
  if (!plot.scene.view.hulls) return;
  for (const { samples, colour } of plot.marks.outlines) {
    const hull = polygonHull(samples.map((i) => [plot.x[i], plot.y[i]]));
    if (!hull) continue;
    plot.context.beginPath();
    for (const [x, y] of hull) plot.context.lineTo(x, y);
    plot.context.closePath();
    shade(plot.context, plot.colour(colour), 1, plot.marks.outlines.length);
  }
}

/** @param {Plot} plot */
export function drawEllipses(plot) {
  if (plot.scene.view.ellipses?.of === "mean") plot.context.setLineDash([5, 3]);
  for (const group of plot.marks.ellipses) {
    const { meanX, meanY, xx, xy, yy } = moments(group, plot.x, plot.y);
    const gap = Math.hypot((xx - yy) / 2, xy);
    const [major, minor] = [gap, -gap].map((offset) => Math.sqrt(Math.max(0, (xx + yy) / 2 + offset)));
    plot.context.beginPath();
    plot.context.ellipse(meanX, meanY, major, minor, Math.atan2(2 * xy, xx - yy) / 2, 0, 2 * Math.PI);
    shade(plot.context, plot.colour(group.colour), 1.4, plot.marks.ellipses.length);
  }
}

/**
 * @param {CanvasRenderingContext2D} context @param {string} colour @param {number} lineWidth
 * @param {number} count of such shapes: many are paler, or their fills would add up to grey
 */
function shade(context, colour, lineWidth, count) {
  const globalAlpha = Math.min(0.08, 0.22 / count);
  Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth, lineJoin: "round", globalAlpha });
  context.fill();
  context.globalAlpha = 0.85;
  context.stroke();
}

/** @param {Plot} plot */
export function drawTrajectories(plot) {
  const { context, x, y } = plot;
  Object.assign(context, { lineWidth: 1.1, lineJoin: "round", globalAlpha: 0.6 });
  for (const { samples, colour } of plot.scene.encoding.trajectories ?? []) {
    context.strokeStyle = context.fillStyle = plot.colour(colour);
    context.beginPath();
    for (const i of samples) context.lineTo(x[i], y[i]);
    context.stroke();

    const [from, to] = samples.slice(-2);
    const angle = Math.atan2(y[to] - y[from], x[to] - x[from]);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    context.beginPath();
    for (const [along, across] of arrowhead) {
      const back = along + plot.marks.radius[to] + 1;
      context.lineTo(x[to] - back * cos - across * sin, y[to] - back * sin + across * cos);
    }
    context.fill();
  }
}

const arrowhead = [
  [0, 0],
  [9, 4],
  [9, -4],
];

/** Marks the centroids, and names the groups that colour does not tell apart. @param {Plot} plot */
export function drawCentroids(plot) {
  const { context, marks, theme } = plot;
  const { centroids, hulls } = plot.scene.view;

  for (const group of centroids || hulls ? marks.outlines : marks.ellipses) {
    if (!centroids && !group.named) continue;
    const { meanX: x, meanY: y } = moments(group, plot.x, plot.y);
    if (group.named) plot.label({ text: group.name, x, y, gap: centroids ? 9 : 0, weight: 600 });
    if (!centroids) continue;
    const crossedRing = new Path2D(`M${x - 7} ${y}a7 7 0 0 0 14 0a7 7 0 0 0-14 0h14M${x} ${y - 7}v14`);
    Object.assign(context, { fillStyle: theme.surface }).fill(crossedRing);
    Object.assign(context, { strokeStyle: plot.colour(group.colour), lineWidth: 1.8 }).stroke(crossedRing);
  }
}
