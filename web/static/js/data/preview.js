import { h } from "../ui/dom.js";

/** @import { Reading } from "./types.js" */

const textKinds = ["metadata", "taxonomy", "sequences"];

/**
 * The top left corner of a file, with a menu of types over each column of metadata.
 * @param {Reading} reading @param {((column: string, type: string) => void) | null} onType
 */
export function preview(reading, onType) {
  if (!reading.preview?.length) return null;
  const [headings, ...rows] = reading.preview;
  const typed = reading.kind === "metadata" && !reading.error;
  /** @param {number} k */
  const cellClass = (k) => k > 0 && !reading.error && !textKinds.includes(reading.kind) && "number";
  /** @param {string} text @param {number} k */
  const cell = (text, k) => h(k ? "td" : "th", { class: cellClass(k), scope: !k && "row", title: text }, text);
  return h(
    "div",
    { class: "data-preview", tabindex: 0, role: "group", "aria-label": "Preview" },
    h(
      "table",
      { class: "table" },
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          headings.map((text, k) =>
            h(text ? "th" : "td", { class: cellClass(k), scope: text && "col", title: text }, text),
          ),
        ),
        typed && h("tr", {}, h("th", { scope: "row" }, "type"), typeMenus(reading, onType)),
      ),
      h(
        "tbody",
        {},
        rows.map((row) => h("tr", {}, row.map(cell))),
      ),
    ),
  );
}

/** @param {Reading} reading @param {((column: string, type: string) => void) | null} onType */
function typeMenus({ column_names = [], column_types = [] }, onType) {
  return column_names.map((name, k) => {
    const menu = h(
      "select",
      { "aria-label": `Type of ${name}`, "data-focus": `type ${name}`, disabled: !onType },
      h("option", { value: "categorical" }, "Categorical"),
      h("option", { value: "numeric" }, "Numeric"),
    );
    menu.value = column_types[k];
    menu.addEventListener("change", () => onType?.(name, menu.value));
    return h("td", {}, menu);
  });
}

/** The same menus for metadata that came inside a table's file, whose preview is the table.
 * @param {Reading} reading @param {((column: string, type: string) => void) | null} onType */
export function embeddedColumns(reading, onType) {
  const headings = (reading.column_names ?? []).map((name) => h("th", { scope: "col", title: name }, name));
  return h(
    "div",
    { class: "data-preview", tabindex: 0, role: "group", "aria-label": "Metadata inside it" },
    h(
      "table",
      { class: "table" },
      h("thead", {}, h("tr", {}, headings)),
      h("tbody", {}, h("tr", {}, typeMenus(reading, onType))),
    ),
  );
}
