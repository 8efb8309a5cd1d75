import { chart, textWidth, themed, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { dot, line } from "../chart/marks.js";
import { svg } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { coloursOf, lineageText, readableUnit } from "./words.js";

/** @import { Seen } from "./explorer.js" */

export const chartHeight = 380;
/** More marks than this make the page slow; those left out are the nearest to the origin. */
export const mostMarks = 4000;
const mostNamed = 10;

/** The tips of all arrows, with equal units on both axes. @param {Seen} seen */
export function axesScatter({ profile, moves, longestFirst }) {
  const shown = longestFirst.slice(0, mostMarks);
  const tips = moves.flatMap((ofSample) => shown.map((i) => ofSample[i]));
  const ranges = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(0, ...tips.map((move) => move[k]))));

  const { unit, suffix } = readableUnit(Math.max(...ranges.flat().map(Math.abs)));
  const format = (/** @type {number} */ value) => number(value / unit);

  return chart({ label: "The tips of all taxa's arrows", height: chartHeight }, (size) => {
    const framed = (/** @type {number[][]} */ [x, y]) =>
      frame(size, {
        x: { domain: x, exact: true, format, label: `To the right on the map${suffix}` },
        y: { domain: y, exact: true, format, label: `Upwards on the map${suffix}` },
      });
    // The frame's margins follow its ticks, so the units are made equal a second time.
    const f = framed(evened(ranges, framed(evened(ranges, framed(ranges)))));
    const at = (/** @type {number[]} */ [x, y]) => [f.x(x), f.y(y)];
    const [zeroX, zeroY] = at([0, 0]);
    const radius = shown.length > 300 ? 2.25 : 3.5;

    const marks = shown.toReversed().map((i) => {
      const [first, second] = moves.map((ofSample) => at(ofSample[i]));
      const taxon = profile.taxa[i];
      return svg(
        "g",
        { "data-taxon": i, style: { color: themed(coloursOf(profile, profile.hue[i])) } },
        tip(`${taxon.name}\n${lineageText(taxon)}`),
        second && [line([first, second], { class: "tie" }), dot(second[0], second[1], radius, { class: "ring" })],
        dot(first[0], first[1], radius, { class: "dot tip" }),
      );
    });
    const wanted = shown.slice(0, mostNamed).map((i) => {
      const [furthest] = moves.map((ofSample) => ofSample[i]).sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
      return { text: profile.taxa[i].name, at: at(furthest) };
    });
    return [
      f.axes,
      svg("path", { class: "axis", d: `M${f.left} ${zeroY}H${f.right}M${zeroX} ${f.top}V${f.bottom}` }),
      marks,
      names(wanted, zeroX, f),
    ];
  });
}

/** Widens the ranges to fill a frame at one scale. @param {number[][]} ranges @param {ReturnType<typeof frame>} f */
function evened(ranges, f) {
  const room = [f.right - f.left, f.bottom - f.top];
  const perPixel = 1.15 * Math.max(...ranges.map(([from, to], k) => (to - from) / room[k])) || 0.01;
  return ranges.map(([from, to], k) => [-1, 1].map((side) => (from + to + side * perPixel * room[k]) / 2));
}

/**
 * Writes each name beside its dot, outwards if it can, and leaves out those that find no room.
 * @param {{text: string, at: number[]}[]} wanted @param {number} middle @param {{left: number, right: number}} bounds
 */
function names(wanted, middle, bounds) {
  const taken = wanted.map(({ at: [x, y] }) => ({ left: x - 4, right: x + 4, y }));
  return wanted.flatMap(({ text, at: [x, y] }) => {
    const width = 1.05 * textWidth(text);
    const sides = x < middle ? [x - 7 - width, x + 7] : [x + 7, x - 7 - width];
    const place = [
      ...sides.map((left) => ({ left, y })),
      ...[-13, 13].map((dy) => ({ left: x - width / 2, y: y + dy })),
    ]
      .map((box) => ({ ...box, right: box.left + width }))
      .filter(({ left, right }) => left > bounds.left && right < bounds.right)
      .find((a) => !taken.some((b) => a.left < b.right && b.left < a.right && Math.abs(a.y - b.y) < 12));
    if (!place) return [];
    taken.push(place);
    return svg("text", { class: "note", x: place.left + width / 2, y: place.y + 4, "text-anchor": "middle" }, text);
  });
}
