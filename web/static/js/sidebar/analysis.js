// The four choices that make a map, and what each brings with it.
import { button, select, slider, toggle } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { watch, when } from "../ui/live.js";
import { effectControls } from "./effect.js";
import { chosenTransform, pseudocountControl, transformControls } from "./transform.js";

/** @import { Distance, Parameter } from "../types.js" */
/** @import { Option } from "../ui/controls.js" */
/** @import { App } from "../workspace/app.js" */

/** @param {App} app */
export const chosenMethod = (app) => app.catalog.methods.find(({ name }) => name === app.resolved.method);
/** @param {App} app */
const chosenDistance = (app) => app.catalog.distances.find(({ name }) => name === app.resolved.distance);

/** @param {string} general @param {{label: string, help: string} | undefined} chosen */
const explain = (general, chosen) => (chosen ? `${general}\n${chosen.label}: ${chosen.help}` : general);

/** Stands in a menu until the server has said what the default is. @param {string | undefined} resolved @returns {Option[]} */
const pending = (resolved) => (resolved ? [] : [{ value: "", label: "Automatic" }]);

/** @param {App} app */
export function analysisControls(app) {
  const transform = transformControls(app, () =>
    explain("What is done to the table's values before samples are compared.", chosenTransform(app)),
  );
  return h("div", { class: "stack sidebar-main" }, transform, distance(app), method(app), effectControls(app));
}

/** @param {App} app */
function distance(app) {
  const contents = () => app.study.contents;
  const fromFile = "file:";
  const chosen = () => (app.resolved.matrix ? fromFile + app.resolved.matrix : app.resolved.distance);
  /** @param {Distance} spec */
  const family = ({ needs }) => {
    if (needs.inner_product) return contents()?.inner_product ? "With your matrix Q" : "Needs a matrix Q";
    if (needs.tree) return contents()?.tree ? "With the tree" : "Needs a tree";
    return needs.sequences ? "Between sequences" : "From the table alone";
  };
  const options = () =>
    contents()?.kind === "distances"
      ? [{ value: "", label: "As in the file" }]
      : pending(chosen()).concat(
          app.catalog.distances
            .filter(({ needs }) => Boolean(needs.sequences) === (contents()?.kind === "sequences"))
            .map((spec) => ({ value: spec.name, label: spec.label, group: family(spec) })),
          (contents()?.matrices ?? []).map((name) => ({
            value: fromFile + name,
            label: name,
            group: "From your files",
          })),
        );
  return [
    select({
      label: "Distance",
      help: () =>
        explain("How different two samples are. The map and the test both start from it.", chosenDistance(app)),
      options,
      value: () => chosen() ?? "",
      disabled: () => contents()?.kind === "distances",
      onChange: (name) =>
        app.setSettings(
          name.startsWith(fromFile)
            ? { matrix: name.slice(fromFile.length), distance: undefined, transform: undefined }
            : { matrix: undefined, distance: name },
        ),
    }),
    when(() => chosenDistance(app)?.needs.tree && !contents()?.tree && contents()?.ranks.length, taxonomyAsTree(app)),
    when(
      () => chosenDistance(app)?.needs.pseudocount || chosenTransform(app)?.takes_pseudocount,
      pseudocountControl(app),
    ),
    parameters(app, () => chosenDistance(app)?.parameters),
  ];
}

/** @param {App} app */
export function taxonomyAsTree(app) {
  return toggle({
    label: "Taxonomy as tree",
    help: "Where a distance needs a tree, use the taxonomy, with every step between ranks counted as 1.",
    value: () => Boolean(app.settings.taxonomy_as_tree),
    onChange: (on) => app.setSettings({ taxonomy_as_tree: on }),
  });
}

/** @param {App} app */
function method(app) {
  const marked =
    "It uses the group labels, so its map is no evidence that the groups differ. The test on the full data is.";
  const general = "How the distances are laid out as points.";
  return [
    select({
      label: "Method",
      help: () => explain(general, chosenMethod(app)) + (chosenMethod(app)?.uses_labels ? `\n${marked}` : ""),
      options: () =>
        pending(app.resolved.method).concat(
          app.catalog.methods.map(({ name, label, uses_labels }) => ({
            value: name,
            label,
            group: uses_labels ? "Uses the group labels" : "Does not use the group labels",
          })),
        ),
      value: () => app.resolved.method ?? "",
      onChange: (name) => app.setSettings({ method: name }),
      aside: when(
        () => chosenMethod(app)?.uses_labels,
        h("span", { class: "badge accent field-badge" }, "uses labels"),
      ),
    }),
    parameters(app, () => chosenMethod(app)?.parameters),
  ];
}

/** @param {App} app @param {() => Parameter[] | undefined} specs */
function parameters(app, specs) {
  return watch(h("div", { class: "stack" }), specs, (element, list = []) => {
    fill(
      element,
      list.map((spec) => parameter(app, spec)),
    ).hidden = !list.length;
  });
}

/** @param {App} app @param {Parameter} spec */
function parameter(app, spec) {
  /** @param {number | undefined} value */
  const set = (value, held = false) =>
    app.setSettings({ parameters: { ...app.settings.parameters, [spec.name]: /** @type {number} */ (value) } }, held);
  const given = () => app.settings.parameters?.[spec.name];
  const shown = () => given() ?? app.setup?.fitted?.[spec.name] ?? spec.default;
  // A wide range is stretched at its low end, where the useful values are.
  const span = spec.max - spec.min;
  const power = !spec.whole && spec.default > spec.min && span > 20 * (spec.default - spec.min) ? 3 : 1;
  const bend = (/** @type {number} */ value, /** @type {number} */ by) =>
    spec.min + span * ((value - spec.min) / span) ** by;
  const valueAt = (/** @type {number} */ at) => (spec.whole ? at : Number(bend(at, power).toPrecision(3)));
  const isSwitch = spec.whole && spec.min === 0 && spec.max === 1;
  const field = isSwitch
    ? h(
        "div",
        { class: "field" },
        toggle({ label: spec.label, help: spec.help, value: () => shown() === 1, onChange: (on) => set(Number(on)) }),
      )
    : slider({
        label: spec.label,
        help: spec.help,
        min: spec.min,
        max: spec.max,
        step: spec.whole ? 1 : undefined,
        value: () => bend(shown(), 1 / power),
        format: (at) => number(valueAt(at)),
        onChange: (at, held) => set(valueAt(at), held),
      });
  const reset = button({ label: "Fit it to the data", kind: "link", onClick: () => set(undefined) });
  if (spec.fitted) {
    field.append(
      when(() => given() !== undefined, reset),
      when(() => given() === undefined, h("p", { class: "field-note" }, "Fitted to the data until you change it.")),
    );
  }
  return field;
}
