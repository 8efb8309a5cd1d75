import { fill, h } from "../ui/dom.js";
import { downloadTable } from "../ui/download.js";

/** @import { Child } from "../ui/dom.js" */
/** @import { Cell } from "../ui/download.js" */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} name its heading in the TSV file
 * @property {string} [label] its heading on screen; without one it is in the file only
 * @property {(row: Row) => Cell} value at full precision
 * @property {(row: Row) => Child} [show] by default, the value
 * @property {Child} [aside] shown before its heading
 * @property {boolean} [number]
 * @property {string} [title] says what the heading means
 */

/**
 * @template Row
 * @typedef {object} Table
 * @property {string} label its accessible name
 * @property {Column<Row>[]} columns the first on screen heads its row
 * @property {Row[]} rows
 * @property {boolean} [sortable]
 * @property {(row: Row) => boolean} [current] marks a row
 */

/** @template Row @param {Table<Row>} spec */
export function table(spec) {
  const columns = spec.columns.filter((column) => column.label !== undefined);
  const body = h("tbody");
  /** @param {Row} row */
  const cells = (row) =>
    columns.map((column, k) =>
      h(
        k ? "td" : "th",
        { class: column.number && "number", scope: !k && "row" },
        column.show ? column.show(row) : column.value(row),
      ),
    );
  /** @param {Row[]} rows */
  const list = (rows) =>
    fill(
      body,
      rows.map((row) => h("tr", { class: spec.current?.(row) && "current" }, cells(row))),
    );

  /** @param {Column<Row>} column @param {HTMLElement} heading */
  const sort = (column, heading) => {
    const descending = heading.ariaSort === "ascending";
    for (const other of headings) other.ariaSort = null;
    heading.ariaSort = descending ? "descending" : "ascending";
    list([...spec.rows].sort((a, b) => order(column.value(a), column.value(b), descending)));
  };
  const headings = columns.map((column) => {
    const heading = h("th", { scope: "col", class: column.number && "number", title: column.title });
    const sorter = h("button", { type: "button", onclick: () => sort(column, heading) }, column.label);
    return fill(heading, column.aside, spec.sortable ? sorter : column.label);
  });
  return h(
    "div",
    { class: "table-scroll", tabindex: 0, role: "group", "aria-label": spec.label },
    h("table", { class: "table" }, h("thead", {}, h("tr", {}, headings)), list(spec.rows)),
  );
}

/** Blank cells come last either way. @param {Cell} a @param {Cell} b @param {boolean} descending */
function order(a, b, descending) {
  if (a === undefined || a === null) return b === undefined || b === null ? 0 : 1;
  if (b === undefined || b === null) return -1;
  const rising =
    typeof a === "number" && typeof b === "number"
      ? a - b
      : String(a).localeCompare(String(b), "en", { numeric: true });
  return descending ? -rising : rising;
}

/** @template Row @param {Pick<Table<Row>, "columns" | "rows">} spec @param {string} name the file's, without its ending */
export function saveTable({ columns, rows }, name) {
  downloadTable(`${name}.tsv`, [
    columns.map((column) => column.name),
    ...rows.map((row) => columns.map((column) => column.value(row))),
  ]);
}
