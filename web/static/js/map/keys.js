import { fit, flip, move, orbit, pointAt, rotate, toggleSample, zoomBy } from "./actions.js";

/** @import { MapCanvas } from "./canvas.js" */

/** The keys of a map that has the focus, as the help lists them. */
export const mapKeys = [
  ["← ↑ → ↓", "Go to the next sample that way"],
  ["Enter", "Pin or unpin it"],
  ["Space", "Select or unselect it"],
  ["Esc", "Clear the selection, then the pins"],
  ["Shift ←↑→↓", "Pan, or turn a 3-D map"],
  ["+ − 0", "Zoom in, zoom out, fit"],
  ["H V", "Flip left to right, or top to bottom"],
  ["[ ]", "Rotate by 15°"],
];

/** @type {Record<string, number[]>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {Record<string, (map: MapCanvas) => void>} */
const commands = {
  enter: (map) => toggleSample(map, "pinned", map.hover),
  " ": (map) => toggleSample(map, "selected", map.hover),
  escape: (map) => map.changeView(map.scene?.view.selected?.length ? { selected: [] } : { pinned: [] }),
  "+": (map) => zoomBy(map, 1.5),
  "=": (map) => zoomBy(map, 1.5),
  "-": (map) => zoomBy(map, 1 / 1.5),
  0: fit,
  h: (map) => flip(map, "x"),
  v: (map) => flip(map, "y"),
  "[": (map) => rotate(map, 15),
  "]": (map) => rotate(map, -15),
};

/** @param {MapCanvas} map */
export function listenToKeys(map) {
  map.canvas.addEventListener("blur", () => pointAt(map, -1));
  map.canvas.addEventListener("keydown", (event) => {
    const [arrow, command] = [arrows[event.key], commands[event.key.toLowerCase()]];
    if (!map.plot || event.metaKey || (event.ctrlKey && !event.altKey) || !(arrow || command)) return;
    if (arrow && event.altKey) return;
    event.preventDefault();
    map.tooltip.hide();
    if (!arrow) command(map);
    else if (!event.shiftKey) pointAt(map, nextSample(map.plot, map.hover, arrow));
    else if (map.plot.depth) orbit(map, 30 * arrow[0], 30 * arrow[1]);
    else move(map, 1, -60 * arrow[0], -60 * arrow[1]);
  });
}

/**
 * The nearest sample in a direction, or the one nearest the middle if there is none to start from.
 * @param {import("./plot.js").Plot} plot @param {number} from @param {number[]} direction
 */
function nextSample({ x, y, marks, viewport: { area } }, from, [dx, dy]) {
  const [fromX, fromY] = from < 0 ? [area.left + area.width / 2, area.top + area.height / 2] : [x[from], y[from]];
  let [best, least] = [from, Infinity];
  for (let i = 0; i < x.length; i++) {
    const along = (x[i] - fromX) * dx + (y[i] - fromY) * dy;
    const cost = Math.hypot(along, 2 * ((x[i] - fromX) * dy - (y[i] - fromY) * dx));
    if (!marks.hidden[i] && (from < 0 || along > 0) && cost < least) [best, least] = [i, cost];
  }
  return best;
}
