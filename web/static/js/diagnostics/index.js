import { chartCard } from "../chart/chart-card.js";
import { button } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { live, when } from "../ui/live.js";
import { Part } from "./part.js";
import { qualityCard } from "./quality.js";
import { section } from "./section.js";
import { sweepCards } from "./sweep.js";
import { waiting } from "./waiting.js";

/** @import { App } from "../workspace/app.js" */
/** @import { Fit } from "./types.js" */

/** @param {App} app @param {HTMLElement} element */
export function mount(app, element) {
  const fit = new Part("Measuring the map…");
  const open = () => app.tab === "diagnostics";
  const chart = (/** @type {string} */ name) => chartCard(app, name, { shown: open });
  const showStress = () => {
    app.setView({ colour: { by: "stress" } });
    app.setTab("map");
  };
  const stress = chartCard(app, "stress", {
    shown: open,
    lead: button({ label: "Show on the main map", kind: "link", onClick: showStress }),
  });
  const sections = h(
    "div",
    { class: "diagnostics" },
    section(
      "Is the map faithful?",
      "How well the ordination shows the distances.",
      fit.element,
      chart("shepard"),
      stress,
      chart("permutations"),
      chart("f-correlation"),
      ...sweepCards(app),
    ),
  );
  const shown = () => fit.begun && (app.result || app.analysis.busy);
  live(sections, () => sections.toggleAttribute("data-stale", !app.result));
  fill(element, waiting(app, shown), when(shown, sections));

  app.whileShown("diagnostics", (signal) =>
    fit.load(app.post("diagnostics/fit", {}, signal), (/** @type {Fit} */ answer) => qualityCard(app, answer)),
  );
}
