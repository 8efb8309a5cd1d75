import { button, checklist, disclosure, numberInput, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { watch, when } from "../ui/live.js";
import { designWith } from "../workspace/leftovers.js";
import { columnsOf, rankLabel } from "./columns.js";

/** @import { App } from "../workspace/app.js" */

/** Which samples and features take part. @param {App} app */
export function filterControls(app) {
  const isTable = () => app.study.contents?.kind === "table";
  const ranks = () => app.study.contents?.ranks ?? [];
  const active = () => {
    const { keep = {}, exclude, min_depth, min_prevalence, collapse } = app.settings;
    return Object.keys(keep).length + [exclude, min_depth, min_prevalence, collapse].filter(Boolean).length;
  };
  return disclosure(
    { label: "Filters", badge: () => (active() ? `${active()} on` : "") },
    when(
      isTable,
      h(
        "div",
        { class: "stack" },
        numberInput({
          label: "Minimum reads in a sample",
          help: "Samples whose total is lower are left out.",
          min: 0,
          placeholder: "Any",
          value: () => app.settings.min_depth,
          onChange: (value) => app.setSettings({ min_depth: value }),
        }),
        numberInput({
          label: "Minimum prevalence of a taxon",
          help: "Taxa found in fewer samples are left out. Below 1 it is a share of the samples, and from 1 up a number of them.",
          min: 0,
          placeholder: "Any",
          value: () => app.settings.min_prevalence,
          onChange: (value) => app.setSettings({ min_prevalence: value }),
        }),
      ),
    ),
    when(
      () => isTable() && ranks().length,
      select({
        label: "Collapse to",
        help: "Adds up the features that share a taxon at this rank.",
        options: () => [
          { value: "", label: "No rank" },
          ...ranks().map((value) => ({ value, label: rankLabel(value) })),
        ],
        value: () => app.settings.collapse ?? "",
        onChange: (collapse) => app.setSettings({ collapse }),
      }),
    ),
    keptValues(app),
    watch(
      h("div", { class: "stack" }),
      () => [app.settings.exclude?.length, Object.keys(app.settings.selections ?? {})],
      (element) => {
        fill(element, excluded(app), selections(app)).hidden = !element.children.length;
      },
    ),
  );
}

/** Keeps the samples that have certain values, a list for each column. @param {App} app */
function keptValues(app) {
  const filtered = () => Object.keys(app.settings.keep ?? {});
  const valuesOf = (/** @type {string} */ name) => columnsOf(app).find((column) => column.name === name)?.values ?? [];
  /** @param {string} name @param {string[]} values */
  const keep = (name, values) => app.setSettings({ keep: { ...app.settings.keep, [name]: values } });
  /** @param {string} name */
  const list = (name) => {
    const field = checklist({
      label: name,
      options: () => valuesOf(name).map((value) => ({ value, label: value })),
      value: () => app.settings.keep?.[name] ?? [],
      onChange: (values) => keep(name, values),
    });
    field.firstElementChild?.append(removeButton(`Remove the filter on ${name}`, () => keep(name, [])));
    return field;
  };
  const choices = () => columnsOf(app).filter(({ name, values }) => values?.length && !filtered().includes(name));
  return [
    watch(h("div", { class: "stack" }), filtered, (element, names) => {
      fill(element, names.map(list)).hidden = !names.length;
    }),
    select({
      label: "Keep samples by",
      help: "Choose a column, then untick the values whose samples are to be left out.",
      options: () => [
        { value: "", label: "A column…" },
        ...choices().map(({ name }) => ({ value: name, label: name })),
      ],
      value: "",
      disabled: () => !choices().length,
      onChange: (name) => keep(name, valuesOf(name)),
    }),
  ];
}

/** @param {App} app */
function excluded(app) {
  const { exclude } = app.settings;
  const restore = button({ label: "Put back", kind: "link", onClick: () => app.setSettings({ exclude: [] }) });
  return exclude && h("div", { class: "row spread" }, `${count(exclude.length, "sample")} excluded`, restore);
}

/** The groups that were made with the lasso. @param {App} app */
function selections(app) {
  /** @param {string} name */
  const remove = (name) => {
    const { selections, keep, group } = app.settings;
    app.setSettings({
      selections: { ...selections, [name]: [] },
      keep: { ...keep, [name]: [] },
      group: group === name ? undefined : group,
      ...designWith(app.settings, (column) => column !== name),
    });
  };
  return Object.keys(app.settings.selections ?? {}).map((name) =>
    h(
      "div",
      { class: "row spread" },
      h("span", { class: "truncate" }, `Your group “${name}”`),
      removeButton(`Remove the group ${name}`, () => remove(name)),
    ),
  );
}

/** @param {string} label @param {() => void} onClick */
const removeButton = (label, onClick) => button({ label, icon: "close", iconOnly: true, kind: "quiet", onClick });
