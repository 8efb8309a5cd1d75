// The columns that tables of tests share.
import { h } from "../ui/dom.js";
import { fixed, number, pValue } from "../ui/format.js";

/** @import { Column } from "../chart/table.js" */

/** The p-value at which a reader takes a difference as found. */
export const conventionalLevel = 0.05;

/** @type {Column<{samples?: number}>} */
export const samplesColumn = {
  name: "samples",
  label: "n",
  title: "Samples",
  number: true,
  value: (row) => row.samples,
  show: (row) => number(row.samples, 6),
};

/** @type {Column<{df?: number}>} */
export const dfColumn = { name: "df", label: "df", title: "Degrees of freedom", number: true, value: (row) => row.df };

/**
 * What a downloaded table says of how its tests were made.
 * @param {import("./types.js").Statistics} statistics
 * @returns {Column<{permutations?: number, shuffled?: string}>[]}
 */
export const methodColumns = ({ settings }) => [
  { name: "permutations", value: (row) => row.permutations },
  { name: "shuffled", value: (row) => row.shuffled },
  { name: "distance", value: () => settings.distance ?? "given" },
  { name: "transform", value: () => settings.transform },
];

/** @type {Column<{f?: number}>} */
export const fColumn = {
  name: "f",
  label: "pseudo-F",
  title: "The explained variation divided by the residual variation, each per degree of freedom",
  number: true,
  value: (row) => row.f,
  show: (row) => fixed(row.f, 2),
};

/** @type {Column<{r2?: number}>} */
export const r2Column = {
  name: "r2",
  label: "R²",
  title: "The share of the variation that is explained",
  number: true,
  value: (row) => row.r2,
  show: (row) => fixed(row.r2, 3),
};

/** @type {Column<{p?: number}>} */
export const pColumn = {
  name: "p",
  label: "p",
  title: "How often permuted samples do as well as the real ones",
  number: true,
  value: (row) => row.p,
  show: (row) => pValue(row.p),
};

/** @type {Column<{q?: number}>} */
export const qColumn = {
  name: "q",
  label: "q",
  title: "p corrected for the number of tests in this table (Benjamini–Hochberg); bold at 0.05 or less",
  number: true,
  value: (row) => row.q,
  show: ({ q }) => (q !== undefined && q <= conventionalLevel ? h("strong", {}, pValue(q)) : pValue(q)),
};

/** A user's name for something, which wraps so that the numbers beside it stay in sight. @param {string} text */
export const userText = (text) => h("span", { class: text.length > 14 && "user-text" }, text);

/** @param {number} share of the longest bar */
export const shareBar = (share) => h("span", { class: "share-bar", style: { "--share": String(Math.max(0, share)) } });
