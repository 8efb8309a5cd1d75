// What the routes structure/scree and structure/heatmap answer.

/**
 * @typedef {object} Spectrum
 * @property {number} samples how many it was computed on
 * @property {number[]} eigenvalues
 * @property {number[]} axes counted from 1
 * @property {number} trace
 * @property {number} smallest
 * @property {{count: number, sum: number}} [negative] known only for a small study
 */

/** @typedef {{from: number, split: number, to: number, height: number}} Merge joins two runs of the order */

/**
 * @typedef {object} HeatMap
 * @property {number[]} order places among the analysis's samples
 * @property {Merge[]} merges from the lowest up
 * @property {number[]} edges cut the order into the runs that a tile averages
 * @property {number[][]} means of the tiles on and below the diagonal
 */

export {};
