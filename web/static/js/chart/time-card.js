import { columnOptions, optionsOf } from "../sidebar/columns.js";
import { select } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { chartCard } from "./chart-card.js";

/**
 * The time chart with its menus. It shows where the study seems to have subjects and times, or the map has trajectories.
 * @param {import("../workspace/app.js").App} app @param {() => unknown} shown
 */
export function timeCard(app, shown) {
  const time = () => app.view.time ?? {};
  /** @param {string} label @param {"subject" | "time" | "of"} key @param {() => import("../ui/controls.js").Option[]} options */
  const choice = (label, key, options) =>
    select({
      label,
      options,
      value: () => time()[key] ?? "",
      onChange: (value) => app.setView({ time: { ...time(), [key]: value } }),
    });
  const axes = () =>
    [1, 2, 3].slice(0, app.resolved.dims ?? 2).map((k) => ({ value: `axis${k}`, label: `Axis ${k} of the map` }));
  const controls = h(
    "div",
    { class: "chart-controls" },
    choice("Follow", "of", () => [...optionsOf({ "": "Distance from baseline" }), ...axes()]),
    choice("A line for each", "subject", () => columnOptions(app, "Automatic")),
    select({
      label: "And for each",
      options: () => columnOptions(app, "Automatic"),
      value: () => time().within?.[0] ?? "",
      onChange: (name) => app.setView({ time: { ...time(), within: name ? [name] : [] } }),
    }),
    choice("Over", "time", () => columnOptions(app, "Automatic")),
  );
  // A choice that rules the chart out must stay in sight, to be taken back.
  const spec = { shown, controls, wide: true, early: true, explains: () => Boolean(app.view.time) };
  return chartCard(app, "time", spec);
}
