import { card } from "../chart/card.js";
import { chart, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { box, line } from "../chart/marks.js";
import { svg } from "../ui/dom.js";
import { count, number, percent } from "../ui/format.js";

/** @import { App } from "../workspace/app.js" */
/** @import { Spectrum } from "./types.js" */

const help = `How much of the samples’ variation each axis of PCoA holds: its eigenvalue over the sum of all eigenvalues.
If the third bar is nearly as tall as the second, a flat map leaves much out.
A negative eigenvalue is a part of the distances that no map, in any number of dimensions, can show.`;

/** @param {App} app @param {Spectrum} spectrum */
export function screeCard(app, spectrum) {
  const { eigenvalues, axes: shown, trace, smallest } = spectrum;
  const rows = eigenvalues.map((value, k) => ({ axis: String(k + 1), value, shown: shown.includes(k + 1) }));
  if (smallest < Math.min(0, ...eigenvalues)) rows.push({ axis: "last", value: smallest, shown: false });

  const plot = chart({ label: "Each PCoA axis’s share of the variation", height: 220 }, (size) => {
    const { x, y, left, right, axes } = frame(size, {
      x: {
        domain: [-0.6, rows.length - 0.4],
        exact: true,
        label: "Axis",
        ticks: rows.map((_, k) => k),
        format: (k) => rows[k].axis,
      },
      y: { domain: [smallest / trace, eigenvalues[0] / trace], label: "Share of the trace", format: asShare },
    });
    const half = Math.min(0.36 * (x(1) - x(0)), 24);
    const bars = rows.map(({ axis, value, shown }, k) => {
      const [at, share] = [x(k), value / trace];
      const tone = value < 0 ? "second" : shown ? "first" : "first faint";
      const text = `Axis ${axis}: eigenvalue ${number(value, 4)}, ${percent(share, 1)}`;
      return [
        box([at - half, y(0)], [at + half, y(share)], { class: `bar ${tone}` }, tip(text)),
        half > 12 && svg("text", { x: at, y: y(Math.max(share, 0)) - 5, "text-anchor": "middle" }, asShare(share)),
      ];
    });
    const zero = [left, right].map((at) => [at, y(0)]);
    return [axes, line(zero, { class: "axis" }), ...bars];
  });

  /** @type {import("../chart/table.js").Column<(typeof rows)[0]>[]} */
  const columns = [
    { name: "axis", value: (row) => row.axis },
    { name: "eigenvalue", value: (row) => row.value },
    { name: "share_of_trace", value: (row) => row.value / trace },
  ];
  const held = rows.reduce((sum, row) => sum + (row.shown ? Math.max(row.value, 0) : 0), 0) / trace;
  const which = new Intl.ListFormat("en-GB").format(shown.map(String));
  const whose = app.resolved.method === "pcoa" ? "This map’s" : "PCoA’s";
  const partial = spectrum.samples < (app.data?.samples.length ?? 0);
  const drawn = partial ? ` Computed on ${count(spectrum.samples, "sample")}, drawn at random.` : "";
  const lead = `${whose} axes ${which} hold ${percent(held, 1)}. ${negatives(spectrum)}${drawn}`;
  return card(
    { title: "Scree plot", help, lead, wide: true, svg: "scree", tsv: { name: "scree", columns, rows } },
    plot,
  );
}

/** @param {number} share */
const asShare = (share) => `${number(100 * share, Math.abs(share) < 0.01 ? 1 : share < 1 ? 2 : 3)}%`;

/** @param {Spectrum} spectrum */
function negatives({ smallest, negative, eigenvalues, trace }) {
  if (smallest >= 0) return "No eigenvalue is negative: these distances are Euclidean.";
  const lowest = `${number(smallest)}, which is ${asShare(-smallest / eigenvalues[0])} of the first in size`;
  if (!negative || negative.count === 1) return `The distances are not Euclidean: the lowest eigenvalue is ${lowest}.`;
  return `${count(negative.count, "eigenvalue")} are negative, together ${asShare(-negative.sum / trace)} of the trace. The lowest is ${lowest}.`;
}
