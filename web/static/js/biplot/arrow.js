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

/** @param {Plot} plot @param {Drawing} drawing @param {number[]} from @param {number[]} tip @param {string} colour */
export function strokeArrow({ context, theme }, drawing, from, tip, colour) {
  const open = drawing.measure === "correlation";
  const [width, size] = drawing.field ? [1.25, 6] : [open ? 1.4 : 1.9, 9.5];
  const paths = arrowPaths(from, tip, size, open);
  const [line, head] = [new Path2D(paths.line), new Path2D(paths.head)];
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
  if (!drawing.field) {
    // An edge in the ground's colour keeps the arrow clear among points.
    Object.assign(context, { strokeStyle: theme.surface, lineWidth: width + 1.75 }).stroke(line);
    Object.assign(context, { lineWidth: 1.75 }).stroke(head);
  }
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width }).stroke(line);
  context.fill(head);
}
