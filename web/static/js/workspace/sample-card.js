import { sampleSymbol } from "../map/legend.js";
import { h } from "../ui/dom.js";

const mostColumns = 5;

/**
 * A sample's tooltip: its id, and its values with those that the map shows first.
 * @param {import("./app.js").App} app @param {number} sample
 */
export function sampleCard({ data, encoding, view }, sample) {
  if (!data || !encoding) return null;
  const shown = [data.groups?.column, view.colour?.name, view.shape?.name, view.size?.name, view.trajectories?.time];
  const columns = data.metadata
    .toSorted((a, b) => Number(shown.includes(b.name)) - Number(shown.includes(a.name)))
    .slice(0, mostColumns);
  return [
    h(
      "div",
      { class: "row" },
      sampleSymbol(encoding, sample),
      h("strong", { class: "truncate" }, data.samples[sample]),
    ),
    h(
      "dl",
      {},
      columns.map(({ name, values }) => [
        h("dt", { class: "truncate" }, name),
        h("dd", { class: "truncate" }, values[sample] || "–"),
      ]),
    ),
    h("p", { class: "muted" }, view.pinned?.includes(data.samples[sample]) ? "Click to unpin" : "Click to pin"),
  ];
}
