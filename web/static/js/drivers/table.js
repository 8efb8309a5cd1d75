import { card, saveButton } from "../chart/card.js";
import { table } from "../chart/table.js";
import { saveFromServer } from "../export/save.js";
import { pColumn, qColumn, userText } from "../statistics/cells.js";
import { h } from "../ui/dom.js";
import { count, fixed, number, percent } from "../ui/format.js";
import { hueOf, taxonButton } from "./list.js";

/** @import { Column } from "../chart/table.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { Drivers } from "./types.js" */
/** @typedef {Drivers["taxa"][number] & {place: number}} Row */

const title = "Table of taxa";
/** With more groups, their columns are in the file only. */
const mostGroups = 8;

/** @param {App} app @param {Drivers} answer */
export function driversTable(app, answer) {
  const rows = answer.taxa.map((taxon, place) => ({ ...taxon, place }));
  /** @type {Column<Row>[]} */
  const columns = [
    {
      name: "taxon",
      label: "Taxon",
      value: (row) => row.name,
      show: ({ key, name, lineage }) =>
        taxonButton(app, key, { class: "column-choice", title: lineage?.filter(Boolean).join(" › ") }, userText(name)),
    },
    {
      name: "share",
      label: rows[0]?.share === undefined ? undefined : "Share",
      title: "Its part of the effect. The shares of all taxa add up to 100%",
      number: true,
      value: (row) => row.share,
      show: (row) => `${fixed(100 * (row.share ?? 0), 1)}%`,
    },
    {
      name: "direction",
      label: answer.interaction ? undefined : "Direction",
      value: (row) => answer.looks[row.place].direction,
      show: ({ place, direction }) =>
        direction &&
        h("span", { class: "driver-direction", style: hueOf(answer, place) }, answer.looks[place].direction),
    },
    pColumn,
    {
      ...qColumn,
      title: `p corrected for all ${count(answer.tested, "taxon", "taxa")} (Benjamini–Hochberg); bold at 0.05 or less`,
    },
    ...amountColumns(answer),
  ];
  const save = saveButton("TSV", title, () => saveFromServer(app, "drivers/drivers.tsv", "drivers.tsv"));
  const cut =
    rows.length < answer.tested &&
    ` These are the first ${number(rows.length, 6)} of ${number(answer.tested, 6)} taxa, and the file has them all.`;
  return card(
    {
      title,
      help: `Each taxon's p is from a permutation test of ${answer.measure}, under the same model and design as the PERMANOVA.\nA large share with a large q is chance, or a taxon that varies more in one group without being higher there.\nUnder UniFrac, a branch of the tree that several taxa have in common is divided among those that make it change.`,
      wide: true,
      lead: [
        `Each mean${answer.relative ? " relative abundance" : ""} has, in brackets, the share of the samples that have the taxon.`,
        cut,
      ],
      actions: save,
    },
    table({ label: title, columns, rows, sortable: true }),
  );
}

/** @param {Drivers} answer @returns {Column<Row>[]} */
function amountColumns({ groups, relative }) {
  /** @param {string} label @param {(row: Row) => number} mean @param {(row: Row) => number} prevalence @returns {Column<Row>} */
  const column = (label, mean, prevalence) => ({
    name: label,
    label,
    title: "Mean (prevalence)",
    number: true,
    value: mean,
    show: (row) => [
      relative ? `${number(100 * mean(row), 2)}%` : number(mean(row)),
      h("span", { class: "driver-prevalence" }, `(${percent(prevalence(row))})`),
    ],
  });
  if (!groups.length || groups.length > mostGroups)
    return [
      column(
        "All samples",
        (row) => row.mean,
        (row) => row.prevalence,
      ),
    ];
  return groups.map((group, k) =>
    column(
      group,
      (row) => row.means[k],
      (row) => row.prevalences[k],
    ),
  );
}
