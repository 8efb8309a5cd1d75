import { sampleSymbol } from "../map/legend.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { searchBox } from "../ui/search.js";

/** @import { App } from "../workspace/app.js" */

const mostMatches = 8;

/** Pins a sample by its id. @param {App} app */
export function findSample(app) {
  /** @param {string} query */
  const find = (query) => {
    const { data, encoding } = app;
    if (!data || !encoding) return [];
    return bestMatches(data.samples, query.toLowerCase()).map((i) => ({
      content: [
        sampleSymbol(encoding, i),
        h("span", { class: "truncate" }, data.samples[i]),
        data.groups && h("span", { class: "menu-detail truncate" }, data.groups.names[data.groups.of[i]]),
      ],
      onSelect: () => pin(app, data.samples[i], i),
    }));
  };
  const box = searchBox({ label: "Find sample", find });
  box.classList.add("find");
  box.prepend(icon("search"));
  return box;
}

/** Whole matches first, then those that begin so, then the rest. @param {string[]} samples @param {string} query */
function bestMatches(samples, query) {
  /** @type {number[][]} */
  const ranks = [[], [], []];
  samples.forEach((id, i) => {
    const at = id.toLowerCase().indexOf(query);
    if (at >= 0) ranks[at > 0 ? 2 : id.length === query.length ? 0 : 1].push(i);
  });
  return ranks.flat().slice(0, mostMatches);
}

/** Pins a sample, and brings it into sight. @param {App} app @param {string} id @param {number} i */
function pin(app, id, i) {
  const { plot } = app.map;
  let { window, hidden } = app.view;
  if (plot && window) {
    const { originX, originY, scale } = plot.viewport;
    window = { ...window, x: (plot.x[i] - originX) / scale, y: (originY - plot.y[i]) / scale };
  }
  if (plot?.marks.hidden[i]) hidden = undefined;
  app.setView({ pinned: [...new Set([...(app.view.pinned ?? []), id])], window, hidden });
}
