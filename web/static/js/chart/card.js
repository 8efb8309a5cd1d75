import { h, newId } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { help } from "../ui/popover.js";
import { saveCharts } from "./save.js";
import { saveTable } from "./table.js";

/** @import { Child } from "../ui/dom.js" */

/**
 * @template Row
 * @typedef {object} Card
 * @property {string} title
 * @property {string} [help] the answer to "what is this?"
 * @property {Child} [lead] what the card shows, in a sentence
 * @property {boolean} [wide]
 * @property {Child} [actions]
 * @property {string} [svg] names the file that the card's charts are saved as
 * @property {{name: string} & Pick<import("./table.js").Table<Row>, "columns" | "rows">} [tsv]
 */

/**
 * A titled card, with buttons that save its charts and its table.
 * @template Row
 * @param {Card<Row>} spec @param {Child[]} content
 */
export function card({ title, svg, tsv, ...spec }, ...content) {
  const id = newId();
  /** @type {HTMLElement} */
  const element = h(
    "section",
    { class: spec.wide ? "card chart-card wide" : "card chart-card", "aria-labelledby": id },
    h(
      "header",
      {},
      h("h3", { id }, title),
      spec.help && help(spec.help, id),
      h(
        "div",
        { class: "card-actions" },
        spec.actions,
        svg && saveButton("SVG", title, () => saveCharts(element, title, svg)),
        tsv && saveButton("TSV", title, () => saveTable(tsv, tsv.name)),
      ),
    ),
    spec.lead ? h("p", { class: "card-lead" }, spec.lead) : null,
    ...content,
  );
  return element;
}

/** @param {string} format @param {string} title of what is saved @param {() => void} onclick */
export function saveButton(format, title, onclick) {
  const label = `Download ${format}: ${title}`;
  return h(
    "button",
    { type: "button", class: "button quiet save", "aria-label": label, onclick },
    icon("download"),
    format,
  );
}
