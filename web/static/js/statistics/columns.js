import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { h } from "../ui/dom.js";
import { count, fixed, number } from "../ui/format.js";
import {
  dfColumn,
  fColumn,
  methodColumns,
  pColumn,
  qColumn,
  r2Column,
  samplesColumn,
  shareBar,
  userText,
} from "./cells.js";

/** @import { Column } from "../chart/table.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { ColumnTest, Ranking, Statistics } from "./types.js" */

const help = `Each metadata column is tested alone, on the samples that have a value of it. Numbers are fitted as a straight-line trend, and other columns as groups.
A column with many groups explains much by chance; adjusted R² takes that part off.
Choosing a column because it tops this table is a search, so report its q and not its p.`;

/** @param {App} app @param {Statistics} statistics @param {Ranking} ranking */
export function columnsCard(app, statistics, { ranked, read_depth, skipped }) {
  const rows = read_depth ? [...ranked, read_depth].sort((a, b) => b.r2 - a.r2) : ranked;
  const group = app.model.focal?.length === 1 ? app.model.focal[0].column : undefined;
  const longest = Math.max(...rows.map((row) => row.r2), Number.MIN_VALUE);
  const restricted = rows.some((row) => row.shuffled !== "freely");
  const subset = rows.find((row) => row.permuted_samples < row.samples);
  /** @type {Column<ColumnTest>[]} */
  const columns = [
    { name: "column", label: "Column", value: (row) => row.column, show: (row) => chooser(app, row, group) },
    { name: "tested_as", label: "Tested as", value: (row) => (row.numeric ? "trend" : count(row.levels, "group")) },
    { ...samplesColumn, title: "Samples that have a value" },
    { ...r2Column, show: (row) => [shareBar(row.r2 / longest), fixed(row.r2, 3)] },
    {
      name: "r2_adjusted",
      label: "Adj. R²",
      title: "R² minus what so many groups would explain by chance",
      number: true,
      value: (row) => row.r2_adjusted,
      show: (row) => fixed(row.r2_adjusted, 3),
    },
    { ...fColumn, label: undefined },
    pColumn,
    qColumn,
    { ...dfColumn, label: undefined },
    ...methodColumns(statistics).map((column) =>
      column.name === "shuffled" && restricted ? { ...column, label: "Permuted" } : column,
    ),
    { name: "permuted_samples", value: (row) => row.permuted_samples },
  ];
  const notes = [
    subset && `p and q are from a random ${number(subset.permuted_samples, 6)} samples, and so err on the large side.`,
    rows.some((row) => !row.p) && "A column has no p where the design allows it no permutation.",
    skipped.length > 0 && `Not tested: ${skipped.map(({ column, reason }) => `${column} (${reason})`).join("; ")}.`,
  ].filter(Boolean);
  return card(
    {
      title: "What explains the variation?",
      help,
      wide: true,
      lead: "The columns are in the order of the share that each explains. Click one to test it and to map it.",
      tsv: { name: "columns", columns, rows },
    },
    rows.length > 0 &&
      table({ label: "Table of columns", columns, rows, sortable: true, current: (row) => row.column === group }),
    notes.length > 0 && h("p", { class: "card-note" }, notes.join(" ")),
  );
}

/** @param {App} app @param {ColumnTest} row @param {string} [group] */
function chooser(app, { column, levels, samples, numeric }, group) {
  if (levels === samples && !numeric) return userText(column);
  const onclick = () => app.model.test(column);
  const attributes = { type: "button", class: "column-choice", "aria-label": `Test ${column}` };
  return [
    h("button", { ...attributes, "data-focus": column, onclick }, userText(column)),
    column === group && h("span", { class: "badge accent" }, "tested"),
  ];
}
