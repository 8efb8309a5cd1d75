// An earlier setting gives way to a newer choice, or to changed files, so that it never blocks the map.
import { columnsOf, measuresOf } from "../sidebar/columns.js";

/** @import { Settings } from "../types.js" */
/** @import { App } from "./app.js" */

/** @typedef {{change: Settings, reason: string}} Release a change that puts a setting aside, and why, for the user */

/**
 * What must be put aside for a change to take effect. A conflict with the files is left for the server to explain.
 * @param {App} app @param {Settings} change @returns {Release[]}
 */
export function inTheWayOf({ settings, catalog, study }, change) {
  const next = { ...settings, ...change };
  const method = catalog.methods.find(({ name }) => name === next.method);
  const distance = catalog.distances.find(({ name }) => name === next.distance);
  const transform = catalog.transforms.find(({ name }) => name === next.transform);
  /** @type {Release[]} */
  const releases = [];
  /**
   * @param {unknown} conflict @param {(keyof Settings)[]} causes the choices that can bring it about
   * @param {Settings} undo @param {string} reason
   */
  const release = (conflict, causes, undo, reason) => {
    const caused = causes.some((key) => key in change && change[key] !== settings[key]);
    if (conflict && caused) releases.push({ change: undo, reason });
  };

  const negative = transform?.gives_negatives && distance?.needs.abundances;
  const negatives = `${distance?.label} cannot take the negative values of ${transform?.label}`;
  release(negative, ["transform"], { distance: undefined }, `${negatives}, so the distance is now Euclidean.`);
  release(negative, ["distance"], { transform: undefined }, `${negatives}, so the transform was turned off.`);

  const onRealTree = distance?.needs.tree && !next.taxonomy_as_tree;
  const tips = `${distance?.label} needs the tree's own tips`;
  const collapsed = onRealTree && next.collapse && study.contents?.tree;
  release(collapsed, ["distance"], { collapse: undefined }, `${tips}, so taxa are no longer collapsed.`);
  release(
    collapsed || (onRealTree && !study.contents?.tree),
    ["collapse", "taxonomy_as_tree"],
    { distance: undefined },
    `${collapsed ? tips : `${distance?.label} needs a tree`}, so the distance is back to its default.`,
  );

  const { group, formula } = next;
  release(change.group && formula, ["group"], { formula: undefined, term: undefined }, "");
  release(change.formula && group, ["formula"], { group: undefined, covariates: undefined }, "");
  release(
    !group && !(formula && method?.takes_any_term) && method?.uses_labels,
    ["group", "formula"],
    { method: undefined },
    formula
      ? `${method?.label} needs groups, so the map is now F-MDS.`
      : `${method?.label} needs groups, so the map is now metric MDS.`,
  );
  release(
    group &&
      [
        next.strata,
        next.unit,
        next.pairs_within,
        ...(next.covariates ?? []),
        ...(next.partial ?? []).map(columnIn),
      ].includes(group),
    ["group"],
    designWith(next, (name) => name !== group),
    `“${group}” is now the group, so it was removed from the test design.`,
  );

  release(
    next.solver === "stochastic" || next.evolve,
    ["method"],
    { solver: undefined, evolve: undefined },
    "The solver and its search are back to their defaults for this method.",
  );
  return releases;
}

/** What must be put aside because the study's files no longer hold what it needs. @param {App} app @returns {Release[]} */
export function outdated(app) {
  const { settings, catalog } = app;
  const { contents } = app.study;
  if (!contents) return [];
  const columns = [...columnsOf(app), ...measuresOf(app)].map(({ name }) => name);
  const exists = (/** @type {string} */ name) => columns.includes(name);
  const inModel = (app.model.terms ?? []).flat().map(({ column }) => column);
  const { group, strata, unit, pairs_within, keep = {}, collapse, taxonomy_as_tree } = settings;
  const gone = new Set(
    [
      ...inModel,
      strata,
      unit,
      pairs_within,
      ...Object.keys(keep),
      ...(settings.partial ?? []).map(columnIn),
      ...(settings.envfit ?? []),
    ].filter((name) => name && !exists(name)),
  );
  const [isTable, hasTaxonomy] = [contents.kind === "table", contents.ranks.length > 0];
  const distance = catalog.distances.find(({ name }) => name === settings.distance);
  const computable =
    contents.kind === (distance?.needs.sequences ? "sequences" : "table") &&
    (!distance?.needs.tree || contents.tree || (taxonomy_as_tree && hasTaxonomy)) &&
    (!distance?.needs.inner_product || contents.inner_product);

  /** @type {[unknown, Settings, string][]} */
  const cases = [
    [
      gone.size,
      {
        ...designWith(settings, exists),
        envfit: settings.envfit?.filter(exists),
        group: group && exists(group) ? group : undefined,
        ...(!inModel.every(exists) && { formula: undefined, term: undefined }),
        keep: Object.fromEntries(Object.entries(keep).filter(([name]) => exists(name))),
      },
      `The metadata no longer has “${[...gone].join("”, “")}”, so it was removed from the settings.`,
    ],
    [
      !isTable && (settings.transform || settings.rarefactions || settings.min_depth || settings.min_prevalence),
      { transform: undefined, rarefactions: undefined, min_depth: undefined, min_prevalence: undefined },
      "Without a table, the transform and the filters on counts were turned off.",
    ],
    [
      collapse && !contents.ranks.includes(collapse),
      { collapse: undefined },
      `The study no longer has the rank “${collapse}”, so taxa are not collapsed.`,
    ],
    [
      taxonomy_as_tree && !hasTaxonomy,
      { taxonomy_as_tree: undefined },
      "There is no taxonomy left to serve as a tree.",
    ],
    [
      settings.matrix && !contents.matrices?.includes(settings.matrix),
      { matrix: undefined },
      `${settings.matrix} is no longer beside the table, so the distance is back to its default.`,
    ],
    [
      distance && !computable,
      { distance: undefined },
      `${distance?.label} cannot be computed from these files, so the distance is back to its default.`,
    ],
  ];
  return cases.flatMap(([holds, change, reason]) => (holds ? [{ change, reason }] : []));
}

/** The column of a variable as a formula writes it. @param {string} variable */
const columnIn = (variable) =>
  variable.replace(/^factor\((.*)\)$/s, "$1").replace(/^`(.*)`$/s, (_, name) => name.replaceAll("``", "`"));

/** The test design, with some of its columns only. @param {Settings} settings @param {(name: string) => boolean} stays */
export function designWith({ strata, unit, covariates, pairs_within, partial }, stays) {
  const kept = (/** @type {string | undefined} */ name) => (name && stays(name) ? name : undefined);
  return {
    strata: kept(strata),
    unit: kept(unit),
    pairs_within: kept(pairs_within),
    covariates: covariates?.filter(stays),
    partial: partial?.filter((variable) => stays(columnIn(variable))),
  };
}
