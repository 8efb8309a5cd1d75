// The points that are not samples of the study: the ghost of a "what if", and new samples.
import { colourOf } from "./words.js";

/** @import { Plot } from "../map/plot.js" */
/** @import { Drawing, WhatIf } from "./types.js" */

const mostNamedNew = 12;

/** The step whose amount is nearest to the one asked for. @param {WhatIf} path @param {number | undefined} amount */
export function ghostStep({ steps, ghost }, amount) {
  if (amount === undefined) return ghost;
  const gaps = steps.map((step) => Math.abs(step.amount - amount));
  return gaps.indexOf(Math.min(...gaps));
}

/** @param {Plot} plot @param {Drawing} drawing @param {number | undefined} amount */
export function drawWhatIf(plot, drawing, amount) {
  const { context } = plot;
  const path = drawing.what_if;
  if (!path) return [];
  const colour = colourOf(drawing, path.hue, plot.theme.dark);
  const points = path.steps.map(({ move }) => {
    const [dx, dy] = plot.direction(move);
    return [plot.x[path.sample] + dx, plot.y[path.sample] + dy];
  });
  /** @param {number[]} at @param {number} radius */
  const disc = ([x, y], radius) => {
    const shape = new Path2D();
    shape.arc(x, y, radius, 0, 2 * Math.PI);
    return shape;
  };
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: 0.75 });
  context.stroke(new Path2D(`M${points.join("L")}`));
  for (const point of points) context.fill(disc(point, 1.6));

  plot.avoided.push(...points.map(([x, y]) => ({ left: x - 2, top: y - 2, width: 4, height: 4 })));

  const step = ghostStep(path, amount);
  const [at, ghost] = [points[step], disc(points[step], 7)];
  Object.assign(context, { globalAlpha: 0.25 }).fill(ghost);
  Object.assign(context, { globalAlpha: 1, lineWidth: 1.75 }).stroke(ghost);
  const text = path.steps[step].label;
  if (step !== path.now) plot.label({ text, x: at[0], y: at[1], gap: 10, direction: [0, -1], colour, weight: 600 });
  return [{ at, tooltip: `${plot.scene.samples[path.sample]} with ${path.taxon.name}: ${text}` }];
}

/** @param {Drawing} drawing */
export const projectedPoints = ({ projected }) =>
  projected?.samples.map((_, i) => projected.map.map((axis) => axis[i])) ?? [];

/** @param {Plot} plot @param {Drawing} drawing */
export function drawProjected(plot, drawing) {
  const { context, theme } = plot;
  const ids = drawing.projected?.samples ?? [];
  const show = plot.scene.view.labels?.show;
  const named = show === "all" || (show !== "none" && ids.length <= mostNamedNew);
  const reach = 1.3 * plot.scene.encoding.radius;
  Object.assign(context, { strokeStyle: theme.text, fillStyle: theme.surface, lineWidth: 1.5 });
  return projectedPoints(drawing).map((point, i) => {
    const [x, y] = plot.point(point);
    const diamond = new Path2D(`M${x} ${y - reach}L${x + reach} ${y}L${x} ${y + reach}L${x - reach} ${y}Z`);
    Object.assign(context, { globalAlpha: 0.6 }).fill(diamond);
    Object.assign(context, { globalAlpha: 1 }).stroke(diamond);
    if (named) plot.label({ text: ids[i], x, y, gap: reach + 2, optional: true });
    return { at: [x, y], tooltip: `${ids[i]}: a new sample, placed on the finished map` };
  });
}
