/** @import { Permanova, Result, Settings } from "../types.js" */

/**
 * How one map differs from the workspace's settings; the view keeps a list of these.
 * @typedef {Pick<Settings, "method" | "distance" | "lambda" | "parameters">} Choice
 */

/**
 * The answer of the route in internal/server/compare.go.
 * @typedef {object} Compared
 * @property {Settings} settings
 * @property {string[]} samples
 * @property {number[][]} coordinates
 * @property {Result["fmds"]} [fmds]
 * @property {Permanova} [data_test]
 * @property {Permanova} [map_test]
 * @property {Result["verdict"]} verdict
 * @property {import("../diagnostics/types.js").Quality} quality
 * @property {string[]} [notices]
 */

export {};
