/** @import { Plot } from "../map/plot.js" */
/** @import { Drawing } from "./types.js" */

/**
 * An arrow as two SVG paths. The head is open, and not filled, for a correlation.
 * @param {number[]} from @param {number[]} tip @param {number} size of the head @param {boolean} open
 */
export function arrowPaths([x0, y0], [x, y], size, open) {
  const length = Math.hypot(x - x0, y - y0) || 1;
  const [alongX, alongY] = [x - x0, y - y0].map((part) => (part / length) * Math.min(size, 0.6 * length));
  const barb = (/** @type {number} */ side) => `${x - alongX + side * alongY} ${y - alongY - side * alongX}`;
  const head = `M${barb(0.4)}L${x} ${y}L${barb(-0.4)}`;
  if (open) return { line: `M${x0} ${y0}L${x} ${y}${head}`, head: "" };
  return { line: `M${x0} ${y0}L${x - 0.8 * alongX} ${y - 0.8 * alongY}`, head: `${head}Z` };
}

/**
 * Paints arrows, the first on top.
 * @param {Plot} plot @param {Drawing} drawing
 * @param {{from: number[], tip: number[], colour: string, faded?: boolean}[]} arrows
 */
export function paintArrows({ context, theme }, drawing, arrows) {
  const open = drawing.measure === "correlation";
  const [width, size] = drawing.field ? [1.25, 6] : [open ? 1.4 : 1.9, 9.5];
  const shapes = arrows.toReversed().map(({ from, tip, colour, faded }) => {
    const { line, head } = arrowPaths(from, tip, size, open);
    return { line: new Path2D(line), head: new Path2D(head), colour, faded };
  });
  Object.assign(context, { lineCap: "round", lineJoin: "round", strokeStyle: theme.surface });
  // An edge in the ground's colour keeps an arrow clear among points.
  for (const { line, head } of drawing.field ? [] : shapes) {
    Object.assign(context, { lineWidth: width + 2 }).stroke(line);
    Object.assign(context, { lineWidth: 2 }).stroke(head);
  }
  for (const { line, head, colour, faded } of shapes) {
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width, globalAlpha: faded ? 0.4 : 1 });
    context.stroke(line);
    context.fill(head);
  }
  context.globalAlpha = 1;
}
