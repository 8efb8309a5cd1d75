// The pinned samples, beside the map.
import { sampleSymbol } from "../map/legend.js";
import { button } from "../ui/controls.js";
import { fill, h, newId } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { live } from "../ui/live.js";
import { help } from "../ui/popover.js";
import { callout, errorState } from "../ui/states.js";
import { openExplorer } from "./explorer.js";
import { hueLegend, moverList } from "./movers.js";

/** @import { Child } from "../ui/dom.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { ArrowSource } from "./source.js" */
/** @import { Drawing } from "./types.js" */

const factsShown = 4;

const aboutLocal =
  "Each arrow shows where this sample would go if it had more of that taxon and all other samples stayed in place, under this map's own distance. The longest belong to the taxa that most decide its position.\nThe percentage is the taxon's share of the sample, and the bar its arrow's length. Click a taxon to change it and watch the sample move.";
const aboutCorrelation =
  "Each arrow is a taxon's correlation with the map's axes, over all samples. It shows which taxa go along with the map, not which ones the distance used to make it: local arrows show that.";

/** @param {ArrowSource} source @param {(id: string) => void} highlight */
export function pinnedPanel(source, highlight) {
  const { app } = source;
  /** @type {unknown[]} */
  let shown = [];
  return live(h("div", { class: "pinned-samples" }), (panel) => {
    panel.ariaBusy = source.busy && (app.result || app.analysis.busy) ? "true" : null;
    const { drawing, error } = source;
    const now = [drawing, error, app.data, app.encoding, String(app.view.pinned)];
    if (now.every((part, k) => part === shown[k])) return;
    shown = now;
    const focused = panel.querySelector(":focus")?.getAttribute("data-key");
    const pinned = (app.view.pinned ?? []).map((id) => app.placeOf(id)).filter((sample) => sample >= 0);
    const notices = [...(drawing?.notices ?? []), ...(drawing?.projected?.notices ?? [])];
    fill(
      panel,
      pinned.toReversed().map((sample) => sampleSection(source, sample, highlight)),
      drawing?.measure === "correlation" && correlationSection(source, drawing, highlight),
      drawing?.centre && drawing.unavailable && !pinned.length && section(unavailable(source, drawing)),
      Boolean(error || notices.length) &&
        section(
          Boolean(error) && errorState(error),
          notices.map((notice) => callout("info", notice)),
        ),
    );
    highlight("");
    if (focused) [...panel.querySelectorAll("button")].find((element) => element.dataset.key === focused)?.focus();
  });
}

/** @param {Child[]} children */
const section = (...children) => h("section", { class: "inspector-section pinned" }, ...children);

/** @param {string} title @param {string} about @param {Child} action */
function heading(title, about, action) {
  const id = newId();
  return h("div", { class: "pinned-heading" }, h("h3", { id }, title), help(about, id), action);
}

/** @param {ArrowSource} source @param {number} sample @param {(id: string) => void} highlight */
function sampleSection(source, sample, highlight) {
  const { app, drawing } = source;
  const id = app.data?.samples[sample] ?? "";
  const others = (app.view.pinned ?? []).filter((other) => other !== id && app.placeOf(other) >= 0);
  const arrows = drawing?.arrows.filter((arrow) => arrow.sample === sample) ?? [];
  const explore = (/** @type {string} */ label, /** @type {string[]} */ ids) =>
    button({ label, kind: "link", onClick: () => openExplorer(source, ids) });
  const element = section(
    h(
      "header",
      {},
      app.encoding && sampleSymbol(app.encoding, sample),
      h("h2", { class: "truncate", title: id }, id),
      button({
        label: `Unpin ${id}`,
        icon: "close",
        iconOnly: true,
        kind: "quiet",
        onClick: () => app.setView({ pinned: others }),
      }),
    ),
    facts(app, sample),
    drawing?.unavailable && unavailable(source, drawing),
    drawing &&
      arrows.length > 0 && [
        heading(localTitle(source, drawing), aboutLocal, [
          ...others.slice(-1).map((other) => explore("Compare", [id, other])),
          explore("All taxa", [id]),
        ]),
        moverList(source, drawing, arrows, highlight),
        hueLegend(drawing, arrows),
        app.model.formula && !source.options.taxa && !drawing.field && whichTaxa(source),
      ],
  );
  element.ariaLabel = `Pinned sample ${id}`;
  return element;
}

/** @param {ArrowSource} source @param {Drawing} drawing */
function localTitle(source, drawing) {
  if (source.ofDrivers && drawing.chosen) return "Behind the test";
  return drawing.chosen || drawing.field ? "Chosen taxa" : "What moves it most";
}

/** Says what a sample's longest arrows are not, and offers the taxa that are. @param {ArrowSource} source */
function whichTaxa(source) {
  const { drivers } = source.options;
  return h(
    "p",
    { class: "field-note which-taxa" },
    !drivers && "These explain the position of this one sample. They do not explain the test. ",
    button({
      label: drivers ? "Show what moves it most" : "Show the taxa that do",
      kind: "link",
      onClick: () => source.set({ drivers: !drivers }),
    }),
  );
}

/** A sample's metadata: what the map shows first, and ids such as barcodes last. @param {App} app @param {number} sample */
function facts({ data, view }, sample) {
  const onMap = [data?.groups?.column, view.colour?.name, view.shape?.name];
  const columns = (data?.metadata ?? [])
    .map((column) => {
      const levels = new Set(column.values.slice(0, 200)).size;
      const telling = levels > 1 && (column.numeric || levels < 0.8 * Math.min(200, column.values.length));
      return { ...column, worth: onMap.includes(column.name) ? 3 : telling ? 2 - Number(column.numeric) : 0 };
    })
    .sort((a, b) => b.worth - a.worth);
  const list = (/** @type {typeof columns} */ some) =>
    h(
      "dl",
      { class: "facts" },
      some.map(({ name, values }) => [
        h("dt", { class: "truncate", title: name }, name),
        h("dd", {}, values[sample] || "–"),
      ]),
    );
  if (columns.length <= factsShown) return [list(columns)];
  const rest = columns.slice(factsShown - 1);
  return [
    list(columns.slice(0, factsShown - 1)),
    h("details", { class: "more-facts" }, h("summary", {}, count(rest.length, "more column")), list(rest)),
  ];
}

/** @param {ArrowSource} source @param {Drawing} drawing */
function unavailable(source, drawing) {
  const show = () => source.set({ kind: "correlation" });
  return callout(
    "info",
    h("p", {}, drawing.unavailable ?? ""),
    drawing.ranks && button({ label: "Show the correlation biplot", kind: "link", onClick: show }),
  );
}

/** @param {ArrowSource} source @param {Drawing} drawing @param {(id: string) => void} highlight */
function correlationSection(source, drawing, highlight) {
  const all = button({ label: "All taxa", kind: "link", onClick: () => openExplorer(source, []) });
  return section(
    heading("Correlation biplot", aboutCorrelation, all),
    moverList(source, drawing, drawing.arrows, highlight),
    hueLegend(drawing, drawing.arrows),
  );
}
