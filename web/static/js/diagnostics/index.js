import { fill, h } from "../ui/dom.js";
import { live, when } from "../ui/live.js";
import { columnsCard } from "./columns.js";
import { covariatesCard } from "./covariates.js";
import { fCorrelationCard, nullsCard } from "./nulls.js";
import { pairsCard } from "./pairs.js";
import { Part } from "./part.js";
import { qualityCard } from "./quality.js";
import { shepardCard } from "./shepard.js";
import { spreadCard } from "./spread.js";
import { stressCard } from "./stress.js";
import { sweepCard, sweepOffer } from "./sweep.js";
import { testsCard, untestedCard } from "./tests.js";
import { waiting } from "./waiting.js";

/** @import { App } from "../workspace/app.js" */
/** @import { Fit, Ranking, Sweep, Tests } from "./types.js" */

/** Above this many samples the sweep, which draws nine maps, waits to be asked for. */
const sweepsUnaskedUpTo = 500;

/** @param {App} app @param {HTMLElement} element */
export function mount(app, element) {
  const tests = new Part("Testing the groups…");
  const columns = new Part("Testing every column…");
  const fit = new Part("Measuring the map…");
  const nulls = new Part();
  const sweep = new Part("Drawing the map at each λ…");
  const sections = h(
    "div",
    { class: "diagnostics" },
    section("Do the groups differ?", "Tests on the full data. These are the evidence.", tests, columns),
    section("Is the map faithful?", "What was lost in flattening the data.", fit, nulls, sweep),
  );
  const shown = () => tests.begun && (app.result || app.analysis.busy);
  live(sections, () => sections.toggleAttribute("data-stale", !app.result));
  fill(element, waiting(app, shown), when(shown, sections));

  let sweepAsked = "";
  app.whileShown("diagnostics", async (signal) => {
    /** @param {string} part */
    const ask = (part) => app.post(`diagnostics/${part}`, {}, signal);
    /** @type {Promise<Tests | null>} */
    const tested = ask("tests");
    const { lambda, method, ...swept } = app.settings;
    const drawSweep = () => {
      sweepAsked = JSON.stringify(swept);
      return sweep.load(ask("sweep"), (/** @type {Sweep} */ answer) => sweepCard(app, answer));
    };
    if (!app.result?.map_test) sweep.show(null);
    else if ((app.data?.samples.length ?? 0) <= sweepsUnaskedUpTo || sweepAsked === JSON.stringify(swept)) drawSweep();
    else sweep.show(sweepOffer(drawSweep));

    await Promise.all([
      tests.load(tested, (answer) =>
        answer
          ? [testsCard(app, answer), spreadCard(answer), pairsCard(answer), covariatesCard(answer)]
          : untestedCard(app),
      ),
      nulls.load(tested, (answer) => answer && [nullsCard(answer), fCorrelationCard(answer)]),
      fit.load(ask("fit"), (/** @type {Fit} */ answer) => [
        qualityCard(app, answer),
        shepardCard(answer),
        stressCard(app, answer),
      ]),
      columns.load(ask("columns"), (/** @type {Ranking | null} */ answer) => answer && columnsCard(app, answer)),
    ]);
  });
}

/** @param {string} title @param {string} lead @param {Part[]} parts */
function section(title, lead, ...parts) {
  return [
    h("header", { class: "section-head" }, h("h2", {}, title), h("p", {}, lead)),
    h(
      "div",
      { class: "cards" },
      parts.map((part) => part.element),
    ),
  ];
}
