// "Does the result hold?": the focal term under the usual distances.
import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { Part } from "../diagnostics/part.js";
import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { count, fixed, pValue } from "../ui/format.js";
import { conventionalLevel, fColumn, pColumn, r2Column, shareBar } from "./cells.js";
import { whileTested } from "./while-tested.js";

/** @import { Column } from "../chart/table.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { Sensitivity, SensitivityRow, Statistics } from "./types.js" */

const title = "Does the result hold?";
const help = `Each distance weighs the taxa in its own way. Bray–Curtis and weighted UniFrac follow the abundant taxa, Jaccard and unweighted UniFrac count the rare ones as much, and Aitchison compares ratios.
Trying several and reporting the best gives too many false findings. The combined p allows for having tried them all, so report that.`;

/** @param {App} app */
export function sensitivityCard(app) {
  const part = new Part("Trying other distances…");
  whileTested(app, (signal) => {
    const { contents } = app.study;
    const possible = (app.settings.group || app.settings.formula) && contents?.measures.length;
    /** @type {Promise<Statistics | undefined>} */
    const asked =
      possible && app.settings.sensitivity
        ? app.post("statistics", { settings: { ...app.settings, tests: ["permanova"] } }, signal)
        : Promise.resolve(undefined);
    part.load(asked, (answer) =>
      answer?.sensitivity ? outcome(app, answer.sensitivity) : possible ? offer(app) : null,
    );
  });
  return part.element;
}

/** @param {App} app */
function offer(app) {
  const lead = "Test the same question under the usual distances, with one p that allows for having tried them all.";
  const start = button({ label: "Try the usual distances", onClick: () => app.setSettings({ sensitivity: true }) });
  return card({ title, help, lead, wide: true }, h("div", { class: "row" }, start));
}

/** @param {App} app @param {Sensitivity} sensitivity */
function outcome(app, sensitivity) {
  const { rows, p, pattern, samples, depth, rarefactions, permutations, notices = [] } = sensitivity;
  const longest = Math.max(...rows.map((row) => row.r2), Number.MIN_VALUE);
  /** @param {SensitivityRow} row */
  const isMapped = ({ transform, distance }) =>
    distance === app.settings.distance && transform === app.settings.transform && depth === app.settings.depth;
  /** @param {SensitivityRow} row */
  const map = ({ transform, distance, exclude = app.settings.exclude }) => {
    app.setSettings({ transform, distance, depth, rarefactions, exclude, pseudocount: undefined, matrix: undefined });
    app.setTab("map");
  };
  /** @type {Column<SensitivityRow>[]} */
  const columns = [
    { name: "transform", value: (row) => row.transform },
    {
      name: "distance",
      label: "Distance",
      value: (row) => row.distance,
      show: (row) =>
        h(
          "button",
          { type: "button", class: "column-choice", "aria-label": `Map ${row.label}`, onclick: () => map(row) },
          row.label,
        ),
    },
    { ...r2Column, show: (row) => [shareBar(row.r2 / longest), fixed(row.r2, 3)] },
    { ...fColumn, label: undefined },
    { ...pColumn, show: (row) => h(row.p <= conventionalLevel ? "strong" : "span", {}, pValue(row.p)) },
    { name: "combined_p", value: () => p },
    { name: "samples", value: () => samples },
    { name: "depth", value: () => depth },
    { name: "rarefactions", value: () => rarefactions },
    { name: "permutations", value: () => permutations },
  ];
  const values = depth
    ? `rarefied to ${count(depth, "read")} in ${count(rarefactions ?? 1, "draw")}`
    : "as relative abundances";
  const note = `${count(samples, "sample")}, ${values}. Click a distance to use it for the map.`;
  const stop = button({ label: "Turn off", kind: "quiet", onClick: () => app.setSettings({ sensitivity: false }) });
  return card(
    {
      title,
      help,
      wide: true,
      lead: [h("strong", {}, `Combined p = ${pValue(p)}.`), " ", pattern],
      actions: stop,
      tsv: { name: "sensitivity", columns, rows },
    },
    table({ label: "Table of distances", columns, rows, current: isMapped }),
    h("p", { class: "card-note" }, [note, ...notices].join(" ")),
  );
}
