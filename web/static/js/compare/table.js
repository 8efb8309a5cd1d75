import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { measures } from "../diagnostics/measures.js";
import { labelsBadge } from "../diagnostics/quality.js";
import { h } from "../ui/dom.js";
import { count, fixed } from "../ui/format.js";
import { help } from "../ui/popover.js";

/** @import { Column } from "../chart/table.js" */
/** @import { Measure } from "../diagnostics/measures.js" */
/** @import { Catalog } from "../types.js" */
/** @import { Compared } from "./types.js" */
/** @typedef {Compared & {letter: string}} Entry */

const about = `Each map is measured against its own distances, with the same permutations.
A method that uses the labels can separate any groups, real or not. Its map is no evidence of a difference; the test on the full data is.`;

/** @param {Catalog} catalog @param {Entry[]} maps */
export function qualityTable(catalog, maps) {
  const methodOf = (/** @type {Entry} */ map) => catalog.methods.find(({ name }) => name === map.settings.method);
  const rows = measures.filter(({ key }) => maps.some((map) => map.quality[key] !== undefined));
  const oneDistance = maps.every((map) => map.settings.distance === maps[0].settings.distance);
  /** @type {Column<Measure>[]} */
  const columns = [
    {
      name: "measure",
      label: "Measure",
      value: ({ label }) => label,
      show: ({ label, reading }) => h("span", { class: "row row-name" }, label, help(reading)),
    },
    { name: "ideal", label: "Ideal", number: true, value: ({ ideal }) => ideal },
    ...maps.map((map) => ({
      name: map.letter,
      label: `${map.letter}: ${methodOf(map)?.label}`,
      aside: methodOf(map)?.uses_labels && labelsBadge(),
      number: true,
      value: (/** @type {Measure} */ { key }) => map.quality[key],
      show: (/** @type {Measure} */ measure) => cell(map, measure, oneDistance ? maps : []),
    })),
  ];
  /** @type {Column<Entry>[]} */
  const saved = [
    { name: "map", value: (map) => map.letter },
    { name: "method", value: (map) => map.settings.method },
    { name: "distance", value: (map) => map.settings.distance },
    { name: "lambda", value: (map) => map.fmds?.lambda },
    { name: "parameters", value: (map) => String(new URLSearchParams(/** @type {any} */ (map.settings.parameters))) },
    ...rows.map(({ key }) => ({ name: key, value: (/** @type {Entry} */ map) => map.quality[key] })),
    { name: "p_data", value: (map) => map.data_test?.p },
    { name: "p_map", value: (map) => map.map_test?.p },
    { name: "uses_labels", value: (map) => Number(methodOf(map)?.uses_labels ?? false) },
    { name: "ranked_samples", value: (map) => map.quality.ranked_samples },
  ];
  const ranked = maps[0].quality.ranked_samples;
  const lead = [
    oneDistance ? "The best of each row is bold." : "The maps are of different distances, so none is marked best.",
    ranked && ` ≈ marks an estimate from a random ${count(ranked, "sample")}.`,
  ];
  return card(
    { title: "Quality of the maps", help: about, lead, tsv: { name: "comparison", columns: saved, rows: maps } },
    table({ label: "Table of quality", columns, rows }),
  );
}

/** @param {Entry} map @param {Measure} measure @param {Entry[]} rivals */
function cell(map, { key, ideal, ranked }, rivals) {
  const shortfall = (/** @type {Entry} */ { quality }) =>
    Math.abs(Number(quality[key]?.toFixed(3) ?? Infinity) - ideal);
  const wins = rivals.length > 1 && rivals.every((rival) => shortfall(map) <= shortfall(rival));
  return h(wins ? "strong" : "span", {}, ranked && map.quality.ranked_samples ? "≈ " : "", fixed(map.quality[key], 3));
}
