import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { openAnsweredDialog } from "./answered-dialog.js";
import { saveFromServer } from "./save.js";

/** @import { App } from "../workspace/app.js" */

/** @type {Record<string, string>} */
const contents = {
  "coordinates.tsv": "Each sample's place on the map, before any flip or rotation",
  "trace.tsv": "Stress and p-value at each iteration",
  "ordination.txt": "The map for QIIME 2, Emperor and scikit-bio",
  "summary.json": "Settings, tests and measures of quality",
  "figure.svg": "The figure",
  "biplot.tsv": "How every feature moves the pinned sample",
  "arrows.tsv": "The taxa's arrows at each pinned sample",
  "projected.tsv": "The new samples' places on the map",
};

/** Offers the files that `ordiscope run` writes. @param {App} app */
export function openFilesDialog(app) {
  /** @param {string} name */
  const row = (name) =>
    h(
      "li",
      {},
      h("div", {}, h("strong", {}, name), h("p", { class: "field-note" }, contents[name])),
      button({
        label: `Download ${name}`,
        icon: "download",
        iconOnly: true,
        onClick: () => saveFromServer(app, `results/${name}`, name),
      }),
    );
  openAnsweredDialog(app, { title: "Result files", route: "results" }, (/** @type {string[]} */ names) => [
    h("ul", {}, names.map(row)),
    h(
      "p",
      { class: "field-note" },
      "In these tables a name that starts with =, +, - or @ has an apostrophe before it, so that a spreadsheet keeps it as text.",
    ),
  ]);
}
