import { fill, h } from "../ui/dom.js";

/** The card beside whatever the pointer or the keyboard is on. */
export class Tooltip {
  element = h("div", { class: "map-tooltip", "aria-live": "polite" });

  /** @param {import("../ui/dom.js").Child} content @param {number} x @param {number} y within the map */
  show(content, x, y) {
    const gap = 16;
    const { offsetWidth: width, offsetHeight: height, parentElement: map } = fill(this.element, content);
    const left = x + gap + width > (map?.clientWidth ?? 0) ? x - gap - width : x + gap;
    const top = y + gap + height > (map?.clientHeight ?? 0) ? y - gap - height : y + gap;
    this.element.style.translate = `${Math.round(Math.max(0, left))}px ${Math.round(Math.max(0, top))}px`;
  }

  hide() {
    this.element.replaceChildren();
  }
}
