import { polygonContains, select, zoom, zoomIdentity } from "../../vendor/d3.js";
import { move, orbit, pointAt, toggleSample } from "./actions.js";
import { sampleAt } from "./points.js";
import { Bounds } from "./viewport.js";

/** @import { MapCanvas } from "./canvas.js" */

/** A press that moves less than this, in pixels, is a click. */
const clickDistance = 4;

/** Makes a map answer the pointer. @param {MapCanvas} map */
export function listenToGestures(map) {
  listenToZoom(map);
  listenToLasso(map);
  const { canvas } = map;
  /** @param {MouseEvent} event */
  const under = ({ offsetX: x, offsetY: y }) => {
    const sample = map.plot ? sampleAt(map.plot, x, y) : -1;
    const hit = sample < 0 ? map.layers.map((layer) => layer.hit?.(x, y)).find(Boolean) : null;
    return { sample, hit };
  };
  canvas.addEventListener("pointermove", (event) => {
    if (event.buttons) return;
    const { sample, hit } = under(event);
    pointAt(map, sample);
    if (hit) map.tooltip.show(hit.tooltip, event.offsetX, event.offsetY);
    canvas.style.cursor = map.lassoing ? "crosshair" : sample >= 0 || hit?.onClick ? "pointer" : "";
  });
  canvas.addEventListener("pointerleave", () => pointAt(map, -1));
  canvas.addEventListener("click", (event) => {
    if (event.defaultPrevented) return;
    const { sample, hit } = under(event);
    hit?.onClick?.();
    map.tooltip.hide();
    toggleSample(map, startsLasso(map, event) ? "selected" : "pinned", sample);
  });
}

/** @param {MapCanvas} map @param {MouseEvent} event */
const startsLasso = (map, event) => map.lassoing || event.shiftKey;

/** The wheel and a pinch zoom. A drag pans, or turns a map of three axes. @param {MapCanvas} map */
function listenToZoom(map) {
  let last = zoomIdentity;
  let moved = false;
  const inSpace = () => map.scene?.coordinates.length === 3;
  const behaviour = zoom()
    .clickDistance(clickDistance)
    .scaleExtent([1e-3, 1e5])
    .filter((event) => {
      if (event.type === "wheel") return true;
      // One finger scrolls the page, until there is something to pan or turn.
      if (event.touches?.length === 1 && !map.scene?.view.window && !inSpace()) return false;
      return !event.button && !startsLasso(map, event);
    })
    .on("zoom", ({ transform, sourceEvent }) => {
      if (!sourceEvent) return;
      const factor = transform.k / last.k;
      const [dx, dy] = [transform.x - last.x * factor, transform.y - last.y * factor];
      if (!moved && factor === 1 && Math.hypot(dx, dy) < clickDistance) return;
      [last, moved] = [transform, true];
      pointAt(map, -1);
      if (inSpace() && factor === 1 && !sourceEvent.altKey) orbit(map, dx, dy, true);
      else move(map, factor, dx, dy, true);
    })
    .on("end", ({ sourceEvent }) => {
      if (!sourceEvent) return;
      if (moved) map.changeView({});
      [last, moved] = [zoomIdentity, false];
      canvas.call(behaviour.transform, zoomIdentity);
    });
  const canvas = select(/** @type {Element} */ (map.canvas));
  canvas.call(behaviour).on("dblclick.zoom", null);
}

/** @param {MapCanvas} map */
function listenToLasso(map) {
  const { canvas } = map;
  /** @type {[number, number][]} */
  let path = [];
  const end = () => {
    path = [];
    map.redraw();
  };
  map.addLayer({
    draw({ context, theme }) {
      context.beginPath();
      for (const [x, y] of path) context.lineTo(x, y);
      context.setLineDash([4, 3]);
      Object.assign(context, { strokeStyle: theme.accent, fillStyle: theme.accent }).stroke();
      Object.assign(context, { globalAlpha: 0.08 }).fill();
    },
  });
  canvas.addEventListener("touchstart", (event) => map.lassoing && event.preventDefault(), { passive: false });
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button || !startsLasso(map, event)) return;
    canvas.setPointerCapture(event.pointerId);
    path = [[event.offsetX, event.offsetY]];
  });
  canvas.addEventListener("pointermove", ({ offsetX: x, offsetY: y }) => {
    const last = path.at(-1);
    if (!last || Math.hypot(x - last[0], y - last[1]) < clickDistance) return;
    path.push([x, y]);
    pointAt(map, -1);
    map.redraw();
  });
  canvas.addEventListener("pointercancel", end);
  canvas.addEventListener("pointerup", (event) => {
    if (path.length > 2 && map.plot) {
      const kept = map.lassoing && event.shiftKey ? (map.plot.scene.view.selected ?? []) : [];
      map.changeView({ selected: [...new Set([...kept, ...samplesInside(map.plot, path)])] });
      // The click that follows the drag is no click on a sample.
      canvas.addEventListener("click", (click) => click.preventDefault(), {
        capture: true,
        signal: AbortSignal.timeout(0),
      });
    }
    end();
  });
}

/** @param {import("./plot.js").Plot} plot @param {[number, number][]} path */
function samplesInside({ scene, marks, x, y }, path) {
  const box = new Bounds();
  for (const [atX, atY] of path) box.add(atX, atY);
  const near = (/** @type {number} */ i) => x[i] > box.left && x[i] < box.right && y[i] > box.bottom && y[i] < box.top;
  return scene.samples.filter((_, i) => !marks.hidden[i] && near(i) && polygonContains(path, [x[i], y[i]]));
}
