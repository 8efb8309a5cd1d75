import { card } from "../chart/card.js";
import { chart, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { dot, line, note } from "../chart/marks.js";
import { number } from "../ui/format.js";

/** @import { Depth } from "./types.js" */

/**
 * Each sample's total, from the least to the greatest.
 * @param {Depth[]} depths @param {number | undefined} cutoff the depth under which samples are left out
 */
export function depthCard(depths, cutoff) {
  const [least, most] = [depths[0], depths[depths.length - 1]];
  const counts = depths.every(({ total }) => Number.isInteger(total)) && most.total > 100;
  const title = counts ? "Read depths" : "Sample totals";
  const columns = [
    { name: "sample-id", value: (/** @type {Depth} */ depth) => depth.sample },
    { name: "total", value: (/** @type {Depth} */ depth) => depth.total },
  ];
  const draw = (/** @type {{width: number, height: number}} */ size) => {
    const log = least.total > 0 && most.total > 100 * least.total;
    const ticks = most.rank < 12 ? depths.map(({ rank }) => rank) : undefined;
    const { x, y, left, right, axes } = frame(size, {
      x: { domain: [0.5, most.rank + 0.5], exact: true, ticks, label: "Samples, from the smallest total" },
      y: {
        domain: [log ? least.total : 0, Math.max(most.total, cutoff ?? 0) || 1],
        log,
        label: counts ? "Reads" : "Total",
      },
    });
    const limit = cutoff && cutoff >= y.domain()[0] && y(cutoff);
    return [
      axes,
      limit
        ? [
            line(
              [
                [left, limit],
                [right, limit],
              ],
              { class: "guide second" },
            ),
            note("left out below", right, limit - 5, right),
          ]
        : null,
      depths.map(({ sample, rank, total }) =>
        dot(
          x(rank),
          y(total),
          depths.length > 200 ? 1.5 : 2.5,
          { class: total < (cutoff ?? 0) || total === 0 ? "dot second" : "dot first" },
          tip(`${sample}: ${number(total)}`),
        ),
      ),
    ];
  };
  return card(
    {
      title,
      help: "The sum of each sample's values, before any filter or transform. A sample with far fewer reads than the rest can look different for that reason alone; it can be filtered out, or all can be rarefied.",
      lead: summary(depths),
      svg: "depths",
      tsv: depths.length === most.rank ? { name: "depths", columns, rows: depths } : undefined,
    },
    chart({ label: `${title}, from the smallest to the largest`, height: 170 }, draw),
  );
}

/** @param {Depth[]} depths */
function summary(depths) {
  const [least, most] = [depths[0], depths[depths.length - 1]];
  if (most.total - least.total <= 1e-4 * most.total) return `Every sample sums to ${number(most.total)}.`;
  const median = (depths[(depths.length - 1) >> 1].total + depths[depths.length >> 1].total) / 2;
  return `From ${number(least.total)} (${least.sample}) to ${number(most.total)} (${most.sample}), with a median of ${number(median)}.`;
}
