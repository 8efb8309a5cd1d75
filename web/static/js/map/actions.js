// What the pointer, the keyboard and the toolbar can do to a map.
import { h } from "../ui/dom.js";
import { defaultCamera, mirrored, rotated, tidyAngle } from "./projection.js";

/** @import { MapCanvas } from "./canvas.js" */

/** The list with the id added or, if it is there, taken out. @param {string[] | undefined} ids @param {string} id */
export const toggled = (ids = [], id) => (ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);

/** Rings a sample and shows its tooltip. @param {MapCanvas} map @param {number} sample or −1 */
export function pointAt(map, sample) {
  const changed = sample !== map.hover;
  map.setHover(sample);
  if (changed) map.options.onHover?.(sample);
  if (sample < 0 || !map.plot) return;
  const content = map.options.tooltip?.(sample) ?? h("strong", {}, map.plot.scene.samples[sample]);
  map.tooltip.show(content, map.plot.x[sample], map.plot.y[sample]);
}

/** @param {MapCanvas} map @param {"pinned" | "selected"} list @param {number} sample */
export function toggleSample(map, list, sample) {
  if (map.scene && sample >= 0) map.changeView({ [list]: toggled(map.scene.view[list], map.scene.samples[sample]) });
}

/** @param {MapCanvas} map @param {number} factor @param {number} dx @param {number} dy */
export function move(map, factor, dx, dy, held = false) {
  const viewport = map.viewport?.moved(factor, dx, dy);
  if (viewport) map.changeView({ window: viewport.window }, held);
}

/** Zooms about the middle. @param {MapCanvas} map @param {number} factor */
export function zoomBy(map, factor) {
  if (!map.viewport) return;
  const { left, top, width, height } = map.viewport.area;
  move(map, factor, (left + width / 2) * (1 - factor), (top + height / 2) * (1 - factor));
}

/** @param {MapCanvas} map */
export const fit = (map) => map.changeView({ window: undefined });

/** @param {MapCanvas} map @param {"x" | "y"} axis */
export function flip(map, axis) {
  if (map.scene) map.changeView(mirrored(map.scene.view, axis, map.scene.coordinates.length));
}

/** @param {MapCanvas} map @param {number} degrees anticlockwise */
export function rotate(map, degrees) {
  if (map.scene) map.changeView(rotated(map.scene.view, degrees));
}

/** Turns a map of three axes as if its near side were dragged. @param {MapCanvas} map @param {number} dx @param {number} dy */
export function orbit(map, dx, dy, held = false) {
  const degreesPerPixel = 0.45;
  const { yaw, pitch } = map.scene?.view.camera ?? defaultCamera;
  const roll = ((map.scene?.view.rotation ?? 0) * Math.PI) / 180;
  const [right, down] = [dx * Math.cos(roll) - dy * Math.sin(roll), dx * Math.sin(roll) + dy * Math.cos(roll)];
  const tilt = Math.max(-90, Math.min(90, pitch + down * degreesPerPixel));
  map.changeView({ camera: { yaw: tidyAngle(yaw + right * degreesPerPixel), pitch: tidyAngle(tilt) } }, held);
}
