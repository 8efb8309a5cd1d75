// The state as the address holds it: #group=Treatment&lambda=0.3&view.pinned=["S1"]&tab=data

/** @import { Settings, View } from "../types.js" */
/** @typedef {{settings: Settings, view: View, tab: string}} State */

/** Browsers and chat programs cut longer addresses. */
export const longestAddress = 60_000;

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @param {State} state */
export function writeAddress({ settings, view, tab }) {
  /** @type {any[][]} */
  const entries = [
    ...Object.entries(settings),
    ...Object.entries(view).map(([key, value]) => [`view.${key}`, value]),
    ["tab", tab],
  ];
  const plain = (/** @type {unknown} */ value) => typeof value === "string" && parse(value) === value;
  return String(
    new URLSearchParams(entries.map(([key, value]) => [key, plain(value) ? value : JSON.stringify(value)])),
  );
}

/** @param {string} hash @returns {State | null} null if it holds no state */
export function readAddress(hash) {
  const entries = [...new URLSearchParams(hash.replace(/^#/, ""))].map(([key, text]) => [key, parse(text)]);
  if (!entries.length) return null;
  const inView = (/** @type {string[]} */ [key]) => key.startsWith("view.");
  const { tab = "map", ...settings } = Object.fromEntries(entries.filter((entry) => !inView(entry)));
  const view = Object.fromEntries(entries.filter(inView).map(([key, value]) => [key.slice("view.".length), value]));
  return { settings, view, tab: String(tab) };
}
