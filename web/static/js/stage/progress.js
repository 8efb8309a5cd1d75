import { button } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { fixButtons } from "../ui/fixes.js";
import { icon } from "../ui/icons.js";
import { live, watch, when } from "../ui/live.js";

import { opening } from "../workspace/opening.js";
import { same } from "../workspace/store.js";

/** @import { Settings } from "../types.js" */
/** @import { App } from "../workspace/app.js" */

/** What stands over the map while an analysis waits or runs, and after it has failed or been cancelled. @param {App} app */
export function runStatus(app) {
  return h("div", { class: "run-status" }, progress(app), trouble(app));
}

/** @param {App} app */
function progress(app) {
  const { analysis } = app;
  const text = h("span", { class: "truncate" });
  const bar = h("progress", { max: 1, "aria-label": "Progress of the analysis" });
  const cancel = button({ label: "Cancel", onClick: () => analysis.cancel() });
  const card = h("div", { class: "run-progress" }, h("span", { class: "spinner" }), h("div", {}, text, bar), cancel);
  return live(card, () => {
    const { run, stream } = analysis;
    const running = run?.ended === false;
    const done = (running && !run.place && !stream.offline && run.progress?.done) || -1;
    card.hidden = !running && !stream.offline;
    cancel.hidden = !running;
    bar.hidden = done < 0;
    bar.value = Math.max(0, done);
    text.textContent = stream.offline ? "The connection was lost. Reconnecting…" : (run?.activity ?? "");
  });
}

/** @param {App} app */
function trouble(app) {
  const { analysis, store } = app;
  const problem = () => {
    if (!app.study.ready) return app.tab === "data" ? null : { kind: "files", message: app.study.problem?.message };
    if (analysis.run?.error?.kind === "unavailable")
      return { kind: "unavailable", message: analysis.run.error.message };
    // The ways out depend on the settings, even where the message stays the same.
    if (analysis.run?.error) return { kind: "failed", message: analysis.run.error.message, settings: app.settings };
    return analysis.run?.cancelled ? { kind: "cancelled", message: "No map was finished for these settings." } : null;
  };
  const again = () => button({ label: "Run again", onClick: () => analysis.restart() });
  /** Offers other settings, if they are others. @param {string} label @param {Settings | null} settings */
  const wayOut = (label, settings) => {
    if (!settings || same(settings, app.settings)) return null;
    const onClick = () => {
      const { window, iteration, ...view } = app.view;
      store.restore({ settings, view, tab: app.tab });
    };
    return button({ label, onClick });
  };
  const back = () => wayOut("Back to the last map", analysis.lastFinished);
  const reset = () => {
    const first = opening(app.study).state.settings;
    return wayOut("Reset the settings", same(first, app.settings) ? {} : first);
  };
  const openFiles = () =>
    when(() => app.tab !== "data", button({ label: "See the files", onClick: () => app.setTab("data") }));
  /** @type {Record<string, () => {title: string, actions: import("../ui/dom.js").Leaf[]}>} */
  const cases = {
    files: () => ({ title: "These files are not yet a complete study", actions: [openFiles()] }),
    cancelled: () => ({ title: "Cancelled", actions: [again(), back()] }),
    unavailable: () => ({ title: "This map cannot be drawn right now", actions: [again(), back()] }),
    failed: () => ({
      title: "This map cannot be drawn",
      actions: [
        ...fixButtons(app, analysis.run?.error ?? {}),
        back(),
        reset(),
        ["input", "usage"].includes(analysis.run?.error?.kind ?? "") ? openFiles() : again(),
      ],
    }),
  };
  return watch(h("div", { class: "run-trouble", role: "alert" }), problem, (card, found) => {
    card.hidden = !found;
    if (!found) return card.replaceChildren();
    const { title, actions } = cases[found.kind]();
    card.dataset.kind = found.kind;
    fill(
      card,
      h("div", { class: "row" }, icon(found.kind === "cancelled" ? "info" : "warning"), h("strong", {}, title)),
      h("p", {}, found.message ?? ""),
      h("div", { class: "row wrap" }, actions),
    );
    // On a phone the settings are far below the map.
    card.scrollIntoView({ block: "nearest" });
  });
}
