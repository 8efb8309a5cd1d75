import { svg } from "../ui/dom.js";

/** @import { Shape } from "../types.js" */

/**
 * Makes a point's outline the context's path.
 * @param {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} context
 * @param {Shape} shape @param {number} x @param {number} y @param {number} radius
 */
export function tracePoint(context, shape, x, y, radius) {
  context.beginPath();
  if (!shape.corners) context.arc(x, y, radius, 0, 2 * Math.PI);
  else for (const [dx, dy] of shape.corners) context.lineTo(x + dx * radius, y + dy * radius);
  context.closePath();
}

/** A point as an element, for legends and lists. @param {Shape} shape @param {string} colour */
export function symbol(shape, colour, radius = 4.5) {
  const size = Math.max(14, Math.ceil(radius * 3));
  const paint = shape.hollow ? { fill: "none", stroke: colour, "stroke-width": 0.4 * radius } : { fill: colour };
  return svg(
    "svg",
    {
      class: "symbol",
      width: size,
      height: size,
      viewBox: `${-size / 2} ${-size / 2} ${size} ${size}`,
      "aria-hidden": "true",
    },
    shape.corners
      ? svg("polygon", { points: shape.corners.map(([x, y]) => `${x * radius},${y * radius}`).join(" "), ...paint })
      : svg("circle", { r: radius, ...paint }),
  );
}
