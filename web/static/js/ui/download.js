import { h } from "./dom.js";

/** Saves a file. @param {string} name @param {Blob} blob */
export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves rows as a TSV file that a spreadsheet opens safely. @param {string} name @param {Cell[][]} rows */
export function downloadTable(name, rows) {
  const text = rows.map((row) => `${row.map(cell).join("\t")}\n`).join("");
  download(name, new Blob([text], { type: "text/tab-separated-values" }));
}

/** @typedef {string | number | null | undefined} Cell */

/** @param {Cell} value */
function cell(value) {
  if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
  // A spreadsheet would run such text as a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
