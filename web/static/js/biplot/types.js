// The JSON of package biplot.

/**
 * @typedef {object} Options
 * @property {string} [kind]
 * @property {string} [per]
 * @property {string} [side]
 * @property {string} [rank]
 * @property {string} [colour_rank]
 * @property {number} [count]
 * @property {string[]} [taxa]
 * @property {number} [scale]
 * @property {string} [field]
 * @property {string} [what_if]
 * @property {number} [amount]
 * @property {boolean} [hide_projected]
 */

/** @typedef {{id: string, name: string, rank: string, lineage: string[] | null}} Taxon */
/** @typedef {{light: string, dark: string}} Colour */

/**
 * @typedef {object} Reading
 * @property {"doubling" | "presence" | "unit" | "correlation"} measure
 * @property {string} per
 * @property {string} rank
 * @property {string[] | null} ranks
 * @property {string} colour_rank
 * @property {string[] | null} hues the clades that have a colour
 * @property {Colour[]} colours by hue; the last, at −1, is for all other taxa
 * @property {string[]} [notices]
 */

/** @typedef {{sample: number, taxon: Taxon, hue: number, axis: number[], share?: number, named?: boolean}} Arrow */
/** @typedef {{amount: number, share?: number, move: number[], label: string}} Step */
/** @typedef {{sample: number, taxon: Taxon, hue: number, steps: Step[], now: number, ghost: number}} WhatIf */

/**
 * @typedef {object} Marks
 * @property {string} [unavailable]
 * @property {Arrow[]} arrows
 * @property {number[]} [centre]
 * @property {{magnification: number, unit: string, title: string, caption: string}} [key]
 * @property {Taxon[]} [chosen]
 * @property {Taxon} [field]
 * @property {WhatIf} [what_if]
 * @property {{samples: string[], map: number[][], notices?: string[]}} [projected]
 */
/** @typedef {Reading & Marks} Drawing */

/** @typedef {{kind: string, parent: number[], length: number[], tips: number[]}} Tree */
/**
 * @typedef {Reading & {taxa: Taxon[], hue: number[], tree?: Tree,
 *   samples: {id: string, axes: number[][], shares?: number[]}[]}} Profile
 */

export {};
