// The JSON of the routes in internal/server/diagnostics.go.

/** @import { Permanova } from "../types.js" */

/**
 * @typedef {{column: string, setting: "strata" | "unit" | "", text: string}} Suggestion
 * @typedef {{shuffled: string, permutations: number, smallest_p: number, suggestions?: Suggestion[]}} Design
 * @typedef {{column: string, df: number, r2: number, f: number}} Term
 * @typedef {Permanova & {samples: number, permutations: number, terms: Term[], residual_df: number}} Adjusted
 * @typedef {{f: number, p: number, spreads: {group: string, samples: number, mean: number}[], warning?: string}} Permdisp
 * @typedef {Permanova & {a: string, b: string, samples: number, q: number, smallest_p: number}} Pair
 * @typedef {{from: number, to: number, data: number[], map: number[], pairs: number[][]}} Nulls
 */

/**
 * @typedef {object} Tests
 * @property {number} samples
 * @property {Design} design
 * @property {Permanova} data
 * @property {Permanova} map
 * @property {Adjusted} [adjusted]
 * @property {Permdisp} [permdisp]
 * @property {{sample: string, value: number}[][]} [to_centroid]
 * @property {Pair[]} [pairwise]
 * @property {Nulls} nulls
 * @property {string[]} [notices]
 */

/**
 * @typedef {{column: string, numeric: boolean, levels: number, samples: number, f: number, r2: number,
 *   r2_adjusted: number, p?: number, q?: number, permutations: number, permuted_samples: number, shuffled: string}} ColumnTest
 * @typedef {{ranked: ColumnTest[], skipped: {column: string, reason: string}[]}} Ranking
 */

/** @typedef {Record<string, number | undefined>} Quality by the keys of summary.json */

/**
 * @typedef {{pairs: number, max_data: number, max_map: number, scale: number,
 *   points?: {samples: number[], data: number, map: number}[], counts?: number[][]}} Shepard
 * @typedef {{quality: Quality, neighbours: number[], shepard: Shepard, stress_shares: number[], measured: string[]}} Fit
 */

/**
 * @typedef {{lambda: number, p: number, stress1: number, centroid_distance: number, variances: number[]}} SweepStep
 * @typedef {{lambda_needed: number, data_p: number, steps: SweepStep[]}} Sweep
 */

export {};
