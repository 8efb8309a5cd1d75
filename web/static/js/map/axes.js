import { ticks } from "../../vendor/d3.js";
import { number, percent } from "../ui/format.js";
import { projectAxes } from "./projection.js";

/** @import { Plot } from "./plot.js" */

/**
 * The names of a map's axes.
 * @param {import("../types.js").Setup} setup
 * @param {import("../types.js").Result | null} result
 */
export function axisNames({ method, settings }, result) {
  const spectrum = result?.spectrum;
  return Array.from({ length: settings.dims ?? 2 }, (_, k) => {
    const axis = spectrum?.axes[k];
    if (!axis) return `${method.label} ${settings.axes?.[k] ?? k + 1}`;
    return `${method.label} ${axis} (${percent(spectrum.eigenvalues[axis - 1] / spectrum.trace, 1)})`;
  });
}

/** A flat map's grid, with its numbers and the axes' names in the margins. @param {Plot} plot */
export function drawGrid(plot) {
  const { context, theme, viewport, scene } = plot;
  const { left, top, width, height } = viewport.area;
  const spacing = 110;
  /** @param {number} centre @param {number} length */
  const ticksAlong = (centre, length) => {
    const [half, most] = [length / 2 / viewport.scale, Math.max(width, height) / 2 / viewport.scale];
    // Both axes take the longer one's step, so that the cells are square.
    const all = ticks(centre - most, centre + most, Math.max(3, Math.max(width, height) / spacing));
    return all.filter((tick) => Math.abs(tick - centre) < half);
  };
  const crisp = (/** @type {number} */ at) => Math.floor(at) + 0.5;
  const named = Boolean(scene.axes);
  Object.assign(context, { font: `11px ${theme.font}`, fillStyle: theme.muted, lineWidth: 1 });

  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const tick of ticksAlong(viewport.x, width)) {
    const x = crisp(viewport.screenX(tick));
    context.strokeStyle = theme.grid;
    context.stroke(new Path2D(`M${x} ${top}v${height}`));
    if (named) context.fillText(number(tick, 6), x, top + height + 5);
  }
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  for (const tick of ticksAlong(viewport.y, height)) {
    const y = crisp(viewport.screenY(tick));
    context.stroke(new Path2D(`M${left} ${y}h${width}`));
    if (named) context.fillText(number(tick, 6), left - 5, y, left - 8);
  }
  if (!scene.axes) return;

  // A turned map's axes no longer run along the edges.
  const [across, up] = scene.view.rotation
    ? scene.axes.map((name) => `${name.replace(/ \(.*/, "")}, turned`)
    : scene.axes;
  Object.assign(context, { font: `500 11px ${theme.font}`, textAlign: "right", textBaseline: "top" });
  context.fillText(`${across} →`, left + width, top + height + 20);
  Object.assign(context, { textAlign: "left", textBaseline: "bottom" }).fillText(`↑ ${up}`, 12, top - 5);
}

/** The three axes of a map in space, through its origin. @param {Plot} plot */
export function drawTripod(plot) {
  const { context, theme, viewport, scene } = plot;
  const length = 0.42 * Math.min(viewport.area.width, viewport.area.height);
  const { originX: x, originY: y } = viewport;
  context.strokeStyle = theme.line;
  projectAxes(scene.view, 3).forEach(([right, up], k) => {
    const [dx, dy] = [right * length, -up * length];
    context.setLineDash([]);
    context.stroke(new Path2D(`M${x} ${y}l${dx} ${dy}`));
    context.setLineDash([2, 4]);
    context.stroke(new Path2D(`M${x} ${y}l${-dx} ${-dy}`));
    if (scene.axes) plot.label({ text: scene.axes[k], x: x + dx, y: y + dy, direction: [dx, dy], colour: theme.muted });
  });
}
