// Marks take pixels. Their classes are those of chart.css: first, second and third
// give a series its colour, and guide is a dashed line.
import { svg } from "../ui/dom.js";
import { textWidth } from "./chart.js";

/** @import { Attributes } from "../ui/dom.js" */

/** @param {number} value */
const round = (value) => Math.round(value * 100) / 100;

/** @param {number[][]} points @param {Attributes} [attributes] */
export function line(points, attributes = { class: "line first" }) {
  return svg("path", { ...attributes, d: `M${points.map((point) => point.map(round)).join("L")}` });
}

/**
 * @param {number} x @param {number} y @param {number} radius @param {Attributes} attributes
 * @param {import("../ui/dom.js").Child} [child]
 */
export function dot(x, y, radius, attributes, child) {
  return svg("circle", { ...attributes, cx: round(x), cy: round(y), r: radius }, child);
}

/**
 * A rectangle between two corners.
 * @param {number[]} from @param {number[]} to @param {Attributes} attributes
 * @param {import("../ui/dom.js").Child} [child]
 */
export function box([x0, y0], [x1, y1], attributes, child) {
  const [x, y] = [round(Math.min(x0, x1)), round(Math.min(y0, y1))];
  const [width, height] = [round(Math.abs(x1 - x0)), round(Math.abs(y1 - y0))];
  return svg("rect", { ...attributes, x, y, width, height }, child);
}

/**
 * Text beside a point, on whichever side has room before `right`.
 * @param {string} text @param {number} x @param {number} y @param {number} right
 */
export function note(text, x, y, right) {
  const fits = x + 6 + textWidth(text) <= right;
  return svg("text", { class: "note", x: round(x + (fits ? 6 : -6)), y, "text-anchor": fits ? "start" : "end" }, text);
}

/**
 * A legend in one line that ends at `right`.
 * @param {{label: string, class: string}[]} entries each with the class of its line
 * @param {number} right @param {number} y
 */
export function key(entries, right, y = 12) {
  let x = right - entries.reduce((sum, { label }) => sum + 30 + textWidth(label), -12);
  return entries.map((entry) => {
    const from = x;
    x += 30 + textWidth(entry.label);
    return [
      svg("line", { class: entry.class, x1: from, x2: from + 14, y1: y - 4, y2: y - 4 }),
      svg("text", { x: from + 18, y }, entry.label),
    ];
  });
}
