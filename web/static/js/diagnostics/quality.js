import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { h } from "../ui/dom.js";
import { count, fixed } from "../ui/format.js";
import { measures } from "./measures.js";

/** @import { Column } from "../chart/table.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { Measure } from "./measures.js" */
/** @import { Fit } from "./types.js" */

const help = `No flat map can keep every distance. These measures say what this one has kept: the distances themselves, each sample’s neighbours, and the test of the groups.
Trustworthiness and continuity look at each sample’s k nearest neighbours: 8% of the samples for local, 75% for global.`;

/** @param {App} app @param {Fit} fit */
export function qualityCard(app, { quality, neighbours, measured }) {
  const rows = measures.filter(({ key }) => quality[key] !== undefined);
  const kOf = (/** @type {Measure} */ { neighbours: k }) => (k === undefined ? undefined : neighbours[k]);
  const estimatedOn = (/** @type {Measure} */ { ranked }) => (ranked ? quality.ranked_samples : undefined);
  /** @type {Column<Measure>[]} */
  const columns = [
    {
      name: "measure",
      label: "Measure",
      value: ({ key }) => key,
      show: (row) =>
        h(
          "span",
          { class: "row-name" },
          row.label,
          kOf(row) && h("span", { class: "muted small" }, ` k = ${kOf(row)}`),
        ),
    },
    {
      name: "value",
      label: "Value",
      number: true,
      value: ({ key }) => quality[key],
      show: (row) => h("strong", {}, estimatedOn(row) && "≈ ", fixed(quality[row.key], 3)),
    },
    { name: "ideal", label: "Ideal", number: true, value: ({ ideal }) => ideal },
    {
      name: "reading",
      label: "How to read it",
      value: ({ reading }) => reading,
      show: ({ reading }) => h("p", { class: "reading" }, reading),
    },
    { name: "k", value: kOf },
    { name: "ranked_samples", value: estimatedOn },
  ];
  const notes = [
    measured.length < (app.data?.samples.length ?? 0) && `Measured on a random ${count(measured.length, "sample")}.`,
    quality.ranked_samples && `≈ marks an estimate from a random ${count(quality.ranked_samples, "sample")}.`,
    quality.continuity_local === undefined &&
      "Trustworthiness and continuity need every distance, and some are missing.",
  ].filter(Boolean);
  const method = app.setup?.method;
  return card(
    {
      title: `Quality of the ${method?.label} map`,
      help,
      wide: true,
      actions: method?.uses_labels && labelsBadge(),
      tsv: { name: "quality", columns, rows },
    },
    table({ label: "Table of quality", columns, rows }),
    notes.length > 0 && h("p", { class: "card-note" }, notes.join(" ")),
  );
}

export const labelsBadge = () =>
  h(
    "span",
    { class: "badge accent", title: "It uses the group labels, so its map is no evidence that the groups differ." },
    "uses labels",
  );
