import { card } from "../chart/card.js";
import { chart, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { dot, line } from "../chart/marks.js";
import { svg } from "../ui/dom.js";
import { count, number, pValue } from "../ui/format.js";

/** @import { Tests } from "./types.js" */

const help = `Each dot is a sample, at its distance from the centre of its own group in the full data. The bar is the group’s mean.
If the bars are far apart and PERMDISP’s p is small, the groups differ in how variable they are, and that alone can make PERMANOVA’s p small, above all when the groups differ in size.`;

const [mostGroups, mostDots] = [30, 1500];

/** @param {Tests} tests */
export function spreadCard({ permdisp, to_centroid: distances, samples }) {
  if (!permdisp || !distances) return null;
  const all = permdisp.spreads.map((spread, k) => ({ ...spread, members: distances[k] }));
  const largest = new Set([...all].sort((a, b) => b.samples - a.samples).slice(0, mostGroups));
  const groups = all.filter((group) => largest.has(group));
  const rows = all.flatMap(({ group, members }) => members.map((member) => ({ group, ...member })));
  const furthest = rows.reduce((most, row) => Math.max(most, row.value), 0);
  const stride = Math.ceil(samples / mostDots);
  const pitch = Math.max(16, Math.min(48, 320 / groups.length));

  const plot = chart({ label: "Distances to each group’s centroid", height: 50 + pitch * groups.length }, (size) => {
    const { x, y, axes } = frame(size, {
      x: { domain: [0, furthest], label: "Distance to the group’s centroid" },
      y: {
        domain: [groups.length - 0.5, -0.5],
        exact: true,
        ticks: [...groups.keys()],
        format: (k) => groups[k].group,
      },
    });
    // The golden ratio spreads the dots evenly, and the same way each time.
    const jitter = (/** @type {number} */ i) => 0.56 * (((i * 0.618) % 1) - 0.5);
    const strips = groups.map(({ group, members, mean }, k) =>
      svg(
        "g",
        {},
        tip(`${group}: mean ${number(mean)}`),
        members
          .filter((_, i) => i % stride === 0)
          .map(({ sample, value }, i) =>
            dot(
              x(value),
              y(k + jitter(i)),
              samples < 200 ? 3.2 : 2.2,
              { class: "dot first faint" },
              tip(`${sample}: ${number(value)}`),
            ),
          ),
        line(
          [-0.38, 0.38].map((end) => [x(mean), y(k + end)]),
          { class: "line ink" },
        ),
      ),
    );
    return [axes, strips];
  });
  const lead = [
    `How variable each group is. PERMDISP p = ${pValue(permdisp.p)}.`,
    groups.length < all.length && ` The ${mostGroups} largest of ${count(all.length, "group")} are drawn.`,
    stride > 1 && ` One sample in ${stride} is drawn.`,
  ];
  /** @type {import("../chart/table.js").Column<typeof rows[0]>[]} */
  const columns = [
    { name: "sample-id", value: (row) => row.sample },
    { name: "group", value: (row) => row.group },
    { name: "distance_to_centroid", value: (row) => row.value },
  ];
  return card(
    { title: "Spread within groups", help, lead, svg: "spread", tsv: { name: "spread", columns, rows } },
    plot,
  );
}
