import { Part } from "../diagnostics/part.js";
import { fill, h } from "../ui/dom.js";
import { live, when } from "../ui/live.js";
import { heatMapCard } from "./heat-map.js";
import { LinkedMap } from "./linked-map.js";
import { screeCard } from "./scree.js";

/** @import { App } from "../workspace/app.js" */
/** @import { HeatMap, Spectrum } from "./types.js" */

/** @param {App} app @param {HTMLElement} element */
export function mount(app, element) {
  const [heat, scree] = [new Part("Clustering the samples…"), new Part("Finding the eigenvalues…")];
  const linked = new LinkedMap(app);
  const section = h(
    "div",
    { class: "diagnostics structure" },
    h(
      "header",
      { class: "section-head" },
      h("h2", {}, "What shape do the data have?"),
      h("p", {}, "The distances themselves, before any map."),
    ),
    h("div", { class: "cards" }, heat.element, scree.element),
  );
  live(section, () => section.toggleAttribute("data-stale", !app.result));
  fill(
    element,
    when(() => heat.begun && (app.result || app.analysis.busy), section),
  );

  app.whileShown("diagnostics", async (signal) => {
    /** @param {string} part */
    const ask = (part) => app.post(`structure/${part}`, {}, signal);
    await Promise.all([
      heat.load(ask("heatmap"), (/** @type {HeatMap} */ answer) => heatMapCard(app, answer, linked)),
      scree.load(ask("scree"), (/** @type {Spectrum} */ answer) => screeCard(app, answer)),
    ]);
  });
}
