// The transform, and the numbers that go with it.
import { chartDrawing } from "../chart/drawing.js";
import { numberInput, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { when } from "../ui/live.js";

/** @import { App } from "../workspace/app.js" */

/** @param {App} app */
export const chosenTransform = (app) =>
  app.catalog.transforms.find(({ name }) => name === (app.resolved.transform ?? "none"));

/** @param {App} app @param {() => string} help */
export function transformControls(app, help) {
  /** @param {string} transform */
  const choose = (transform) => {
    const repeated = transform === "rarefy" ? app.study.contents?.rarefactions : undefined;
    app.setSettings({ transform, rarefactions: repeated });
  };
  const field = select({
    label: "Transform",
    help,
    options: app.catalog.transforms.map(({ name, label }) => ({ value: name, label })),
    value: () => app.resolved.transform ?? "none",
    disabled: () => app.study.contents?.kind !== "table" || Boolean(app.resolved.matrix),
    onChange: choose,
  });
  const why = h("p", { class: "field-note" }, "So that deeper samples do not look different.");
  const isEnough = () => !app.catalog.distances.find(({ name }) => name === app.resolved.distance)?.feels_zeros;
  field.append(when(() => app.study.contents?.reads && app.resolved.transform === "relative" && isEnough(), why));
  const rarefies = () => chosenTransform(app)?.rarefies;
  return [field, when(rarefies, rarefying(app, rarefies))];
}

/** @param {App} app @param {() => unknown} shown */
function rarefying(app, shown) {
  const lost = h("p", { class: "field-note" });
  const onPick = (/** @type {string} */ depth) => app.setSettings({ depth: Number(depth) });
  return h(
    "div",
    { class: "stack" },
    numberInput({
      label: "Reads to draw",
      help: "Every sample is subsampled at random to this many reads, and samples with fewer are left out. The plot counts the samples that remain in each group; click it to choose a depth.",
      min: 1,
      step: 1,
      placeholder: () => String(app.resolved.depth ?? "Automatic"),
      value: () => app.settings.depth,
      onChange: (depth) => app.setSettings({ depth }),
    }),
    h(
      "div",
      {},
      chartDrawing(app, "samples-kept", { shown, onPick, early: true }, (answer) => fill(lost, answer?.lead)),
      lost,
    ),
    numberInput({
      label: "Draws to average",
      help: "One draw leaves the result to chance. The distances are averaged over this many.",
      min: 1,
      step: 1,
      placeholder: "1",
      value: () => app.settings.rarefactions,
      onChange: (rarefactions) => app.setSettings({ rarefactions }),
    }),
  );
}

/** @param {App} app */
export function pseudocountControl(app) {
  return numberInput({
    label: "Pseudocount",
    help: "Added to every value before logarithms are taken, since 0 has none. It is 1 for whole counts, and otherwise half the smallest value above 0.",
    min: 0,
    placeholder: () => number(app.resolved.pseudocount ?? 1),
    value: () => app.settings.pseudocount,
    onChange: (pseudocount) => app.setSettings({ pseudocount }),
  });
}
