import { driversPanel } from "../drivers/panel.js";
import { byId, fill, h } from "../ui/dom.js";
import { when } from "../ui/live.js";
import { envfitPanel } from "./envfit.js";
import { noticesPanel } from "./notices.js";
import { ReviewSource } from "./review.js";
import { selectionPanel } from "./selection.js";
import { tracePanel } from "./trace.js";
import { verdictPanel } from "./verdict.js";

/**
 * The column beside the map.
 * @param {import("../workspace/app.js").App} app @param {HTMLElement} pinnedSamples
 */
export function mountInspector(app, pinnedSamples) {
  const what = () => (app.study.contents?.kind === "table" ? "see which taxa put it there" : "pin it");
  const hint = h(
    "section",
    { class: "inspector-section hint" },
    h("p", {}, h("strong", {}, "Click a point"), ` to ${what()}.`),
    h("p", {}, h("strong", {}, "Shift-drag"), " around several to select them."),
    when(() => app.resolved.dims === 3, h("p", {}, h("strong", {}, "Drag"), " to turn the map.")),
  );
  const review = new ReviewSource(app);
  const notices = noticesPanel(app, review);
  fill(
    byId("inspector"),
    verdictPanel(app, review, notices.chip),
    envfitPanel(app),
    tracePanel(app),
    driversPanel(app),
    selectionPanel(app),
    pinnedSamples,
    when(() => app.data && !app.map.marks?.pinned.length && !app.map.marks?.selected.length, hint),
    notices.panel,
  );
}
