import { scaleLinear, scaleLog } from "../../vendor/d3.js";
import { svg } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { shorten, textWidth, tip } from "./chart.js";

/**
 * @typedef {object} Axis
 * @property {number[]} domain the least and the greatest value
 * @property {string} [label]
 * @property {boolean} [log]
 * @property {boolean} [exact] keeps the domain from growing to round numbers
 * @property {number[]} [ticks] by default, as many round ones as fit
 * @property {(value: number) => string} [format]
 */

/**
 * Scales and axes for a chart. The label of y stands level, above its axis.
 * @param {{width: number, height: number}} size
 * @param {{x: Axis, y: Axis, right?: number}} spec right is a margin in pixels
 */
export function frame({ width, height }, spec) {
  const [top, bottom] = [spec.y.label ? 26 : 10, height - (spec.x.label ? 38 : 22)];
  const y = scaleOf(spec.y, [bottom, top], (bottom - top) / 42);
  const widest = Math.max(0, ...y.ticks.map(({ text }) => textWidth(text)));
  const [left, right] = [Math.max(12, Math.min(widest, 0.35 * width) + 10), width - (spec.right ?? 14)];
  const x = scaleOf(spec.x, [left, right], (right - left) / 72);

  const axes = svg(
    "g",
    { class: "axes" },
    y.ticks.map(({ at, text }) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: at, y2: at }),
      svg(
        "text",
        { x: left - 7, y: at + 4, "text-anchor": "end" },
        shorten(text, left - 9),
        textWidth(text) > left - 9 && tip(text),
      ),
    ]),
    svg("line", { class: "axis", x1: left, x2: right, y1: bottom, y2: bottom }),
    x.ticks.map(({ at, text }) => [
      svg("line", { class: "axis", x1: at, x2: at, y1: bottom, y2: bottom + 4 }),
      svg("text", { x: at, y: bottom + 16, "text-anchor": "middle" }, text),
    ]),
    spec.x.label && svg("text", { class: "label", x: right, y: height - 4, "text-anchor": "end" }, spec.x.label),
    spec.y.label && svg("text", { class: "label", x: 0, y: 12 }, spec.y.label),
  );
  return { x: x.scale, y: y.scale, left, right, top, bottom, axes };
}

/** @param {Axis} axis @param {number[]} range @param {number} room for about so many ticks */
function scaleOf(axis, range, room) {
  const count = Math.max(2, Math.round(room));
  const scale = (axis.log ? scaleLog() : scaleLinear()).domain(widened(axis.domain, axis.log)).range(range);
  if (!axis.exact) scale.nice(count);
  const values = axis.ticks ?? (axis.log ? logTicks(scale.domain(), count) : scale.ticks(count));
  const format = axis.format ?? ((/** @type {number} */ value) => number(value, 6));
  return { scale, ticks: values.map((value) => ({ at: scale(value), text: format(value) })) };
}

/** Gives a domain of one value some width. @param {number[]} domain @param {boolean} [log] */
function widened([from, to], log) {
  if (Math.abs(to - from) > 1e-5 * Math.abs(to)) return [from, to];
  const margin = Math.abs(to) / 10 || 1;
  return log ? [from / 2, to * 2] : [from - margin, to + margin];
}

/** Powers of ten, with twos and fives between where there is room. @param {number[]} domain @param {number} count */
function logTicks([from, to], count) {
  const [first, last] = [Math.floor(Math.log10(from)), Math.ceil(Math.log10(to))];
  const steps = 3 * (last - first) <= count + 1 ? [1, 2, 5] : [1];
  return Array.from({ length: last - first + 1 }, (_, k) => steps.map((step) => Number(`${step}e${first + k}`)))
    .flat()
    .filter((value) => value >= from * 0.999 && value <= to * 1.001);
}
