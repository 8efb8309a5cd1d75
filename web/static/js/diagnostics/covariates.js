import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { fColumn, pColumn, r2Column, userText } from "./cells.js";

/** @import { Column } from "../chart/table.js" */
/** @import { Tests } from "./types.js" */
/** @typedef {{column: string, df: number, r2: number, f?: number, p?: number}} Row */

const help = `Each line is credited with the variation that it explains beyond the lines above it. The group comes last, so its test is of what the covariates cannot explain.
These are sequential sums of squares, as in vegan’s adonis2 with by = "terms". Only the group is tested.`;

/** @param {Tests} tests */
export function covariatesCard({ adjusted }) {
  if (!adjusted) return null;
  const group = { ...adjusted.terms[adjusted.terms.length - 1], p: adjusted.p };
  const unexplained = adjusted.terms.reduce((left, term) => left - term.r2, 1);
  /** @type {Row[]} */
  const rows = [
    ...adjusted.terms.slice(0, -1),
    group,
    { column: "Residual", df: adjusted.residual_df, r2: unexplained },
  ];
  /** @type {Column<Row>[]} */
  const columns = [
    { name: "term", label: "Term", value: (row) => row.column, show: (row) => userText(row.column) },
    { name: "df", label: "df", title: "Degrees of freedom", number: true, value: (row) => row.df },
    r2Column,
    fColumn,
    pColumn,
  ];
  return card(
    {
      title: "Covariates",
      help,
      lead: "F-MDS and the verdict follow the test without covariates.",
      tsv: { name: "covariates", columns, rows },
    },
    table({ label: "Table of covariates", columns, rows, current: (row) => row === group }),
  );
}
