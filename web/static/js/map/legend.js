import { h } from "../ui/dom.js";
import { count, number, shortened } from "../ui/format.js";
import { isDark } from "../ui/theme.js";
import { toggled } from "./actions.js";
import { symbol } from "./shapes.js";

/** @import { Encoding, Legend, LegendEntry, View } from "../types.js" */

const longestLabel = 34;

/** @param {Encoding} encoding @param {number} index */
export const colourOf = (encoding, index) => encoding.colours[index][isDark() ? "dark" : "light"];

/** A sample's own symbol. @param {Encoding} encoding @param {number} sample */
export const sampleSymbol = (encoding, sample) =>
  symbol(encoding.shapes[encoding.shape[sample]], colourOf(encoding, encoding.colour[sample]));

/** @param {Encoding} encoding @param {Legend} legend @param {LegendEntry} entry */
export function entrySymbol(encoding, legend, entry) {
  const radius = legend.channels.includes("size") ? encoding.radius * entry.size : undefined;
  return symbol(encoding.shapes[entry.shape], colourOf(encoding, entry.colour), radius);
}

/**
 * The change to a view that shows one entry alone or, if it is alone, all again.
 * @param {View} view @param {Legend} legend @param {LegendEntry} entry
 */
export function isolated(view, legend, entry) {
  const others = legend.entries.filter((other) => other !== entry && !other.guide);
  const alone = !entry.hidden && others.every((other) => other.hidden);
  return { hidden: { ...view.hidden, [legend.key]: alone ? [] : others.map((other) => other.value) } };
}

/**
 * A map's legends. A click hides an entry, and one with Alt or Shift isolates it.
 * @param {Encoding} encoding
 * @param {{view: () => View, onView: (change: View) => void}} [actions]
 */
export function legends(encoding, actions) {
  /** @param {Legend} legend @param {LegendEntry} entry */
  const entryElement = (legend, entry) => {
    const content = [
      entrySymbol(encoding, legend, entry),
      h("span", { class: "truncate" }, shortened(entry.label, longestLabel)),
    ];
    if (entry.guide || !actions) return h("span", { class: "legend-entry" }, content);
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      const view = actions.view();
      const hidden = { ...view.hidden, [legend.key]: toggled(view.hidden?.[legend.key], entry.value) };
      actions.onView(event.altKey || event.shiftKey ? isolated(view, legend, entry) : { hidden });
    };
    const title = `${entry.label}: ${count(entry.count, "sample")}. Click to hide or show; Shift-click to show alone.`;
    const attributes = { type: "button", class: "legend-entry", "aria-pressed": String(!entry.hidden), title, onclick };
    return h(
      "button",
      attributes,
      content,
      h("span", { class: "legend-count", "aria-hidden": "true" }, `(${number(entry.count)})`),
    );
  };
  return encoding.legends.map((legend) =>
    h(
      "div",
      { class: "legend", role: "group", "aria-label": `Legend of ${legend.title}` },
      h("span", { class: "legend-title truncate", title: legend.title }, legend.title),
      legend.bar && colourBar(encoding, legend.bar),
      legend.entries.map((entry) => entryElement(legend, entry)),
    ),
  );
}

/** @param {Encoding} encoding @param {import("../types.js").ColourBar} bar */
function colourBar(encoding, { first, last, ticks }) {
  const stops = Array.from({ length: last - first + 1 }, (_, k) => colourOf(encoding, first + k));
  return h(
    "span",
    { class: "colour-bar", style: { "--stops": [stops[0], ...stops].join() } },
    ticks.map(({ at, label }) => h("span", { style: { left: `${100 * at}%` } }, label)),
  );
}
