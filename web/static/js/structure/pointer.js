/**
 * Reports the square under the pointer, and the columns that are dragged across.
 * @param {SVGElement} surface @param {number} places along each side
 * @param {(cell: number[] | null) => void} point
 * @param {(from: number, to: number, add: boolean, held: boolean) => void} select
 */
export function followPointer(surface, places, point, select) {
  /** @type {number[] | null} */
  let start = null;
  /** @param {PointerEvent} event */
  const cellAt = ({ clientX, clientY }) => {
    const { x, y, width } = surface.getBoundingClientRect();
    return [clientX - x, clientY - y].map((at) => Math.max(0, Math.min(places - 1, Math.floor((at / width) * places))));
  };
  /** @param {PointerEvent} event @param {boolean} held */
  const drag = (event, held) => {
    if (!start) return;
    const ends = [start[0], cellAt(event)[0]];
    select(Math.min(...ends), Math.max(...ends) + 1, event.shiftKey, held);
  };
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    start = cellAt(event);
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    point(cellAt(event));
    drag(event, true);
  });
  surface.addEventListener("pointerup", (event) => drag(event, false));
  surface.addEventListener("lostpointercapture", () => {
    start = null;
  });
  surface.addEventListener("pointerleave", () => point(null));
}
