import { card } from "../chart/card.js";
import { chart, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { box, dot, key, line } from "../chart/marks.js";
import { count, fixed, number } from "../ui/format.js";

/** @import { Fit } from "./types.js" */

const help = `Every pair of samples, by its distance in the data and its distance on the map. On a perfect map all lie on the dashed line.
Pairs below the line look more alike than they are; pairs above it look less alike. In a large study the pairs are binned, and a stronger colour holds more.`;

/** @param {Fit} fit */
export function shepardCard({ shepard, measured, quality }) {
  const { points, counts, max_data: longestInData, max_map: longestOnMap } = shepard;
  // A map in units of its own, such as t-SNE's, is held against its best scale.
  const sameUnits = shepard.scale > 0.5 && shepard.scale < 2;
  const slope = sameUnits ? 1 : 1 / shepard.scale;
  const plot = chart({ label: "Distances on the map against distances in the data", height: 280 }, (size) => {
    const { x, y, right, axes } = frame(size, {
      x: { domain: [0, longestInData], label: "Distance in the data" },
      y: { domain: [0, longestOnMap], label: "Distance on the map" },
    });
    const dots = (points ?? []).map(({ samples: [a, b], data, map }) => {
      const text = `${measured[a]} and ${measured[b]}: ${number(data)} in the data, ${number(map)} on the map`;
      return dot(x(data), y(map), 2, { class: "dot first faint" }, tip(text));
    });
    const end = Math.min(x.domain()[1], y.domain()[1] / slope);
    const perfect = [0, end].map((distance) => [x(distance), y(slope * distance)]);
    /** @param {number} across @param {number} up as shares of the longest distances */
    const place = (across, up) => [x(across * longestInData), y(up * longestOnMap)];
    return [
      axes,
      counts ? cells(counts, place) : dots,
      line(perfect, { class: "guide ink" }),
      ...key([{ label: sameUnits ? "Equal" : "In proportion", class: "guide ink" }], right),
    ];
  });
  const lead = `${count(shepard.pairs, "pair")} of samples${counts ? ", binned" : ""}. Pearson r = ${fixed(quality.pearson, 3)}.`;
  return card({ title: "Shepard diagram", help, lead, svg: "shepard" }, plot);
}

/** @param {number[][]} counts @param {(across: number, up: number) => number[]} place */
function cells(counts, place) {
  const [bins, most] = [counts.length, Math.max(...counts.flat())];
  return counts.flatMap((column, i) =>
    column.map((pairs, j) => {
      const look = { class: "cell first", "fill-opacity": (0.08 + 0.92 * Math.sqrt(pairs / most)).toFixed(2) };
      const corners = [0, 1].map((step) => place((i + step) / bins, (j + step) / bins));
      return pairs > 0 && box(corners[0], corners[1], look, tip(count(pairs, "pair")));
    }),
  );
}
