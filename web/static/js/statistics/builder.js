// The card in which a model is made by picking columns.
import { card } from "../chart/card.js";
import { columnOptions, columnsOf, measureOptions, optionsOf } from "../sidebar/columns.js";
import { effectOptions } from "../sidebar/effect.js";
import { button, disclosure, numberInput, select, textInput } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { watch, when } from "../ui/live.js";
import { writtenTerm } from "./model.js";

/** @import { App } from "../workspace/app.js" */
/** @import { Variable } from "./types.js" */

const help = `Pick what you want to test, and what else may explain a difference. The formula shows the model as R would write it, and you can also type one.
The map, the conclusion and the pairs all follow this model.`;

/** @param {App} app */
export function builderCard(app) {
  const { model } = app;
  const pickable = () => model.picks;
  const tests = () => Boolean(model.formula);
  return card(
    { title: "Model", help, wide: true },
    h(
      "div",
      { class: "model-fields" },
      when(pickable, effect(app)),
      when(() => model.picks?.effect, crossed(app)),
      when(() => model.picks?.effect, after(app)),
      when(tests, designColumn(app, "unit")),
    ),
    h(
      "div",
      { class: "model-formula" },
      formula(app),
      when(() => (model.terms?.length ?? 0) > 1, focal(app)),
    ),
    when(tests, more(app)),
  );
}

/**
 * A menu of columns and, for one of numbers, of how they are read.
 * @param {App} app @param {HTMLElement} menu @param {"effect" | "crossed"} place
 */
function withReading({ model }, menu, place) {
  const chosen = () => model.picks?.[place];
  const reading = select({
    label: place === "effect" ? "Read its numbers as" : "Read those numbers as",
    options: optionsOf({ trend: "A straight-line trend", groups: "One group for each value" }).concat(
      [2, 3, 4, 5].map((bins) => ({ value: String(bins), label: `${bins} bins of equal size` })),
    ),
    value: () => String(chosen()?.bins ?? (chosen()?.factor ? "groups" : "trend")),
    onChange: (how) =>
      model.pick({ [place]: { column: chosen()?.column, factor: how === "groups", bins: Number(how) || undefined } }),
  });
  return h(
    "div",
    { class: "stack" },
    menu,
    when(() => model.column(chosen()?.column ?? "")?.numeric, reading),
  );
}

/** @param {App} app */
function effect(app) {
  const menu = select({
    label: "Test the effect of",
    help: "A column of groups, such as a treatment, or of numbers, such as a dose.",
    options: () => [{ value: "", label: "Nothing" }, ...effectOptions(app)],
    value: () => app.model.picks?.effect?.column ?? "",
    onChange: (name) => app.model.pick({ effect: app.model.variable(name) }),
  });
  return withReading(app, menu, "effect");
}

/** @param {App} app */
function crossed(app) {
  const { model } = app;
  const menu = select({
    label: "Does it change with",
    help: "Adds an interaction, such as treatment × time: is the effect different at different values of this column?",
    options: () => columnOptions(app, "No interaction").filter(({ value }) => value !== model.picks?.effect?.column),
    value: () => model.picks?.crossed?.column ?? "",
    onChange: (name) => model.pick({ crossed: model.variable(name) }),
  });
  return withReading(app, menu, "crossed");
}

/** @param {App} app */
function after(app) {
  const { model } = app;
  const chosen = () => model.picks?.after ?? [];
  const used = () => (model.terms ?? []).flat().map(({ column }) => column);
  const adder = select({
    label: "After allowing for",
    help: "Covariates, such as age, sex or batch. The effect is then credited only with what they cannot explain. Numbers are taken as trends.",
    options: () =>
      [...columnOptions(app, "Add a covariate…"), ...measureOptions(app)].filter(
        ({ value }) => !used().includes(value),
      ),
    value: () => "",
    onChange: (column) => model.pick({ after: [...chosen(), { column }] }),
  });
  /** @param {Variable} variable */
  const chip = (variable) =>
    h(
      "li",
      {},
      h("span", { class: "truncate" }, variable.column),
      button({
        label: `Do not allow for ${variable.column}`,
        icon: "close",
        iconOnly: true,
        kind: "quiet",
        onClick: () => model.pick({ after: chosen().filter(({ column }) => column !== variable.column) }),
      }),
    );
  const chips = watch(h("ul", { class: "model-chips" }), chosen, (list, variables) => {
    fill(list, variables.map(chip)).hidden = !variables.length;
  });
  return h("div", { class: "stack" }, adder, chips);
}

const designs = {
  unit: {
    label: "Repeated samples of",
    blank: "No repeated samples",
    help: "If a subject or cage gave several samples, name its column (the unit). A term that is the same in all of a subject’s samples is then tested by permuting whole subjects, and any other by permuting within them.",
  },
  strata: {
    label: "Permute only within",
    blank: "All samples",
    help: "If the study was run in blocks, such as sites or rooms, name their column (the strata). Labels are then permuted only within a block.",
  },
};

/** @param {App} app @param {keyof typeof designs} key */
function designColumn(app, key) {
  return select({
    ...designs[key],
    options: () => columnOptions(app, designs[key].blank),
    value: () => app.settings[key] ?? "",
    onChange: (name) => app.setSettings({ [key]: name }),
  });
}

/** @param {App} app */
function formula(app) {
  const typed = textInput({
    label: "Formula",
    help: "Join terms with +. A * B is both columns and their interaction, and A:B the interaction alone. factor(dose) takes numbers as groups, and bins(age, 3) cuts them into bins.",
    placeholder: "age + treatment * time",
    value: () => app.model.formula,
    onChange: (text) =>
      app.setSettings({ formula: text.trim(), group: undefined, covariates: undefined, term: undefined }),
  });
  return when(() => columnsOf(app).length, typed);
}

/** @param {App} app */
function focal(app) {
  const { model } = app;
  return select({
    label: "Focal term",
    help: "The term that the conclusion, the map and the pairs are about.",
    options: () => (model.terms ?? []).map(writtenTerm).map((term) => ({ value: term, label: term })),
    value: () => writtenTerm(model.focal ?? []),
    onChange: (term) => app.setSettings({ formula: model.formula, group: undefined, covariates: undefined, term }),
  });
}

/** @param {App} app */
function more(app) {
  const active = () => {
    const { by, strata, pairs_within, permutations } = app.settings;
    return [by, strata, pairs_within, permutations].filter(Boolean).length;
  };
  return disclosure(
    { label: "More choices", badge: () => (active() ? `${active()} on` : "") },
    h(
      "div",
      { class: "model-fields" },
      select({
        label: "Test each term after",
        help: 'These are the sequential and the marginal tests of vegan’s adonis2: by = "terms" and by = "margin". The last term’s test is the same in both.',
        options: optionsOf({ "": "The terms before it", margin: "All the other terms" }),
        value: () => (app.settings.by === "margin" ? "margin" : ""),
        onChange: (by) => app.setSettings({ by }),
      }),
      select({
        label: "Compare pairs within",
        help: "Compares the groups separately at each value of a column, such as at each time.",
        options: () => columnOptions(app, "All samples"),
        value: () => app.settings.pairs_within ?? "",
        onChange: (pairs_within) => app.setSettings({ pairs_within }),
      }),
      designColumn(app, "strata"),
      numberInput({
        label: "Permutations",
        help: "How often the samples are permuted. The smallest p-value is 1 over this number plus 1.",
        min: 1,
        step: 1,
        placeholder: () => String(app.resolved.permutations ?? "Automatic"),
        value: () => app.settings.permutations,
        onChange: (permutations) => app.setSettings({ permutations }),
      }),
    ),
  );
}
