import { saveButton } from "../chart/card.js";
import { labelsBadge } from "../diagnostics/quality.js";
import { addButton } from "../panels/collection.js";
import { button, select, slider } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { watch, when } from "../ui/live.js";
import { allows } from "./choices.js";

/** @import { Parameter } from "../types.js" */
/** @import { Panel } from "./panel.js" */

/** @param {Panel} panel @param {{remove: () => void, removable: () => boolean, save: () => void}} actions */
export function heading(panel, { remove, removable, save }) {
  return h(
    "header",
    { class: "card-header" },
    h("h3", { class: "truncate" }, `Map ${panel.letter}`),
    when(() => panel.method?.uses_labels, labelsBadge()),
    h(
      "div",
      { class: "card-actions" },
      when(
        () => panel.shown,
        addButton(panel.app, `map ${panel.letter}`, () => [panel.exported]),
      ),
      when(() => panel.shown, saveButton("SVG", `map ${panel.letter}`, save)),
      button({
        label: `Remove map ${panel.letter}`,
        icon: "close",
        iconOnly: true,
        kind: "quiet",
        disabled: () => !removable(),
        onClick: remove,
      }),
    ),
  );
}

/** @param {Panel} panel */
export function menus(panel) {
  const { app, letter } = panel;
  const method = select({
    label: `Drawing of map ${letter}`,
    options: () =>
      app.catalog.methods.map((spec) => ({
        value: spec.name,
        label: spec.label,
        group: spec.uses_labels ? "Uses the labels" : "Does not use the labels",
        disabled: !allows(app, spec),
      })),
    value: () => panel.choice.method ?? "",
    onChange: (name) => panel.choose({ method: name, lambda: undefined, parameters: undefined }),
  });
  const distance = select({
    label: `Measure of map ${letter}`,
    options: () =>
      (app.resolved.matrix ? [{ value: "", label: app.resolved.matrix }] : []).concat(
        app.catalog.distances
          .filter(({ needs }) => usable(panel, needs))
          .map(({ name, label }) => ({ value: name, label })),
      ),
    value: () => panel.distance?.name ?? "",
    onChange: (name) => panel.choose({ distance: name || undefined }),
  });
  return h(
    "div",
    { class: "compared-menus" },
    method,
    when(() => app.study.contents?.kind !== "distances", distance),
  );
}

/** @param {Panel} panel @param {import("../types.js").Distance["needs"]} needs */
function usable({ app }, needs) {
  const contents = app.study.contents;
  return (
    Boolean(needs.sequences) === (contents?.kind === "sequences") &&
    (!needs.tree || contents?.tree || app.settings.taxonomy_as_tree) &&
    (!needs.inner_product || contents?.inner_product)
  );
}

/** The slider of λ, or else of the method's or the distance's main parameter. @param {Panel} panel */
export function tuner(panel) {
  const tuned = () =>
    panel.choice.method === "fmds" ? "lambda" : (panel.method?.parameters ?? panel.distance?.parameters)?.[0];
  return watch(h("div", { class: "compared-tuner" }), tuned, (element, parameter) => {
    if (parameter === "lambda") fill(element, lambdaSlider(panel));
    else if (parameter) fill(element, parameterSlider(panel, parameter));
    else fill(element);
  });
}

/** The track ends at the λ that is needed, since no greater one changes the map. @param {Panel} panel */
function lambdaSlider(panel) {
  const end = () => Math.min(1, panel.shown?.fmds?.lambda_needed ?? 1);
  const lambdaAt = (/** @type {number} */ share) => Number((share * end()).toPrecision(2));
  const place = () => (typeof panel.choice.lambda === "number" && end() ? Math.min(1, panel.choice.lambda / end()) : 1);
  return slider({
    label: "Weight, λ",
    help: "How far F-MDS may move the points to agree with the test on the full data. At 0 the map is metric MDS.",
    min: 0,
    max: 1,
    step: 0.02,
    value: place,
    disabled: () => !end(),
    format(share) {
      if (share < 1) return number(lambdaAt(share), 2);
      const needed = panel.shown?.fmds?.lambda_needed;
      return needed === 0 ? "none needed" : `as needed${needed ? `, ${number(needed, 2)}` : ""}`;
    },
    onChange: (share, held) => panel.choose({ lambda: share < 1 ? lambdaAt(share) : undefined }, held),
  });
}

/** @param {Panel} panel @param {Parameter} parameter */
function parameterSlider(panel, { name, label, help, min, max, whole, default: preset }) {
  const value = () => panel.settings.parameters?.[name] ?? panel.shown?.settings.parameters?.[name] ?? preset;
  // Counts of neighbours matter by their ratio, and none can pass the number of samples.
  const counts = min >= 1 && max > 20 * min;
  const [along, back] = counts ? [Math.log, Math.exp] : [Number, Number];
  const most = () => (counts ? Math.max(value(), Math.min(max, (panel.app.data?.samples.length ?? max) - 1)) : max);
  const at = (/** @type {number} */ place) =>
    Math.min(max, Math.max(min, whole || counts ? Math.round(back(place)) : Number(back(place).toFixed(2))));
  return slider({
    label,
    help,
    min: along(min),
    max: () => along(most()),
    value: () => along(value()),
    format: (place) => number(at(place), 4),
    onChange: (place, held) => panel.choose({ parameters: { [name]: at(place) } }, held),
  });
}
