import { extent } from "../../vendor/d3.js";
import { card } from "../chart/card.js";
import { chart } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { box, dot, line, note } from "../chart/marks.js";
import { count, fixed, pValue } from "../ui/format.js";

/** @import { Permanova } from "../types.js" */
/** @import { Nulls, Tests } from "./types.js" */

const nullsHelp = `The bars count the F ratios that shuffled labels give. The line is the F of the real labels, and p is the share of shuffles at or beyond it.
A map has fewer dimensions than the data, so its shuffled F ratios spread wider. That is why map and data need different F to have the same p.`;

const correlationHelp = `Each dot is one shuffle of the labels: its F ratio in the full data, against its F ratio on the map.
If the dots lie close to a rising line, the map is fair to any grouping. The real labels lie off that line where the map hides or exaggerates their difference, or where F-MDS has had to correct it.`;

/** @param {Tests} tests */
export function nullsCard({ nulls, data, map, design }) {
  return card(
    {
      title: "Permutation distributions",
      help: nullsHelp,
      lead: `The real F among those of ${count(design.permutations, "shuffle")}.`,
      svg: "permutations",
    },
    histogram("Shuffles in the full data", "first", nulls, nulls.data, data),
    histogram("Shuffles on this map", "second", nulls, nulls.map, map, "F ratio"),
  );
}

/**
 * @param {string} label @param {string} series @param {Nulls} nulls @param {number[]} counts
 * @param {Permanova} test @param {string} [axisLabel]
 */
function histogram(label, series, { from, to }, counts, test, axisLabel) {
  const edge = (/** @type {number} */ bin) => from + ((to - from) * bin) / counts.length;
  return chart({ label, height: axisLabel ? 143 : 127 }, (size) => {
    // The shape is what is read, and leaving out the counts keeps the two F axes in line.
    const { x, y, top, bottom, right, axes } = frame(size, {
      x: { domain: [from, 1.02 * to], label: axisLabel, exact: true },
      y: { domain: [0, Math.max(...counts)], label, exact: true, ticks: [] },
    });
    const bars = counts.map((shuffles, bin) => {
      const tone = edge(bin + 0.5) < test.f ? `bar ${series} faint` : `bar ${series}`;
      const corner = [x(edge(bin + 1)) - 1, Math.min(y(shuffles), bottom - 1.5)];
      return shuffles > 0 && box([x(edge(bin)), bottom], corner, { class: tone });
    });
    const text = `Real F = ${fixed(test.f, 2)}, p = ${pValue(test.p)}`;
    if (test.f > to) return [axes, bars, note(`${text} →`, right + 6, top + 10, right)];
    const marker = [top, bottom].map((end) => [x(test.f), end]);
    return [axes, bars, line(marker, { class: "line ink" }), note(text, x(test.f), top + 10, right)];
  });
}

/** @param {Tests} tests */
export function fCorrelationCard({ nulls: { pairs }, data, map }) {
  const real = [data.f, map.f];
  const ranges = [0, 1].map((k) => /** @type {number[]} */ (extent(pairs, (pair) => pair[k])));
  // Far-off real labels would squeeze the shuffles into a corner.
  const inSight = ranges.every(([, most], k) => real[k] <= 2 * most);
  const [across, up] = ranges.map((range, k) => {
    const values = inSight ? [0, ...range, real[k]] : [0, ...range];
    return [Math.min(...values), 1.06 * Math.max(...values)];
  });
  const plot = chart({ label: "F on the map against F in the full data", height: 280 }, (size) => {
    const { x, y, top, right, axes } = frame(size, {
      x: { domain: across, label: "F in the full data", exact: true },
      y: { domain: up, label: "F on this map", exact: true },
    });
    const [realX, realY] = [x(data.f), y(map.f)];
    return [
      axes,
      pairs.map(([inData, onMap]) => dot(x(inData), y(onMap), 2.2, { class: "dot first faint" })),
      inSight
        ? [dot(realX, realY, 4.5, { class: "dot second" }), note("Real labels", realX + 2, realY + 4, right)]
        : note(`Real labels: ${fixed(data.f, 1)}, ${fixed(map.f, 1)} ↗`, right + 6, top - 14, right),
    ];
  });
  return card(
    {
      title: "F-correlation",
      help: correlationHelp,
      lead: `Whether map and data agree on ${count(pairs.length, "shuffled grouping")}.`,
      svg: "f-correlation",
    },
    plot,
  );
}
