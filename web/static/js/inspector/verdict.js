import { button } from "../ui/controls.js";
import { fill, h, newId } from "../ui/dom.js";
import { fixButtons } from "../ui/fixes.js";
import { fixed, number, pValue } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { live, update, watch, when } from "../ui/live.js";
import { help } from "../ui/popover.js";
import { conclusionBlock, unbroken } from "./conclusion.js";

/** @import { Message, Permanova } from "../types.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { ReviewSource } from "./review.js" */
/** @typedef {{tone: "info" | "good" | "warning", headline: string, detail: string, remedy?: Message, offer?: boolean}} Saying */

const explanation = `First comes what PERMANOVA finds in the full data: report that. Then comes whatever may have misled the test, and last whether the picture is faithful to it. That box is green only when there is no warning.
A flat map cannot keep every distance, so it can hide a difference or show one that is not there. The test is therefore run on the map too.
F is the variation between groups over that within them. R² is the share of all variation that is explained. p is how often permuted labels give an F as large.`;

const withoutMetadata =
  "Add a metadata file on the Data tab, and the map will be checked against PERMANOVA on the full data.";

/** The conclusion, the warnings, and whether the map agrees. @param {App} app @param {ReviewSource} source @param {HTMLElement} aside */
export function verdictPanel(app, source, aside) {
  /** @type {Saying} */
  let last = { tone: "info", headline: "Working…", detail: "" };
  const saying = () => {
    last = sayingOf(app, source) ?? last;
    return last;
  };
  const matchButton = (/** @type {string} */ label, /** @type {"effect-size" | undefined} */ match) =>
    button({ label, kind: "link", onClick: () => app.setSettings({ match }) });
  const ofMap = watch(h("div"), saying, (element, { tone, headline, detail, remedy, offer }) => {
    element.className = `verdict of-map ${tone}`;
    fill(
      element,
      icon(tone),
      h("strong", {}, headline),
      " ",
      h("p", {}, unbroken(`${detail} ${remedy?.message ?? ""}`)),
      h(
        "div",
        { class: "verdict-fixes" },
        fixButtons(app, remedy ?? {}),
        offer && matchButton("Match the effect size", "effect-size"),
      ),
    );
  });
  live(ofMap, () => ofMap.toggleAttribute("data-stale", app.analysis.sliding && (app.analysis.busy || !source.ofMap)));
  const status = live(h("div", { role: "status" }, conclusionBlock(app, source), ofMap), (element) => {
    element.ariaBusy = String(Boolean(app.result) && app.tab === "map" && !source.ofMap);
  });
  const tests = watch(h("tbody"), () => testRows(app), fillTests);
  app.on("frame", () => [ofMap, tests].forEach(update));

  const head = watch(
    h("tr"),
    () => (app.setup?.settings.welch ? ["Welch's test", "W*d"] : ["PERMANOVA", "F"]),
    (row, [test, statistic]) =>
      fill(
        row,
        h("th", { scope: "col" }, test),
        [statistic, "R²", "p"].map((name) => h("th", { scope: "col", class: "number" }, name)),
      ),
  );
  const headingId = newId();
  return h(
    "section",
    { class: "inspector-section stack" },
    h("div", { class: "inspector-head" }, h("h2", { id: headingId }, "Verdict"), help(explanation, headingId), aside),
    status,
    when(() => app.setup?.settings.match === "effect-size", matchButton("Match the significance instead", undefined)),
    when(
      () => app.setup?.data_test && app.analysis.run?.error === null,
      h("table", { class: "table tests" }, h("thead", {}, head), tests),
    ),
  );
}

/** @param {string} headline @returns {Saying} */
const info = (headline, detail = "") => ({ tone: "info", headline, detail });

/** What is said of the map now; null to keep what was said, which spares a flicker under a slider. @param {App} app @param {ReviewSource} source @returns {Saying | null} */
function sayingOf(app, source) {
  const { analysis, playback, result, setup, study } = app;
  const [{ run, shown, sliding }, { mode, frame }] = [analysis, playback];
  if (!study.ready || run?.error || run?.cancelled)
    return info("No verdict.", "There is no finished map for these settings.");
  if (mode === "finished" && result) return ofFinished(app, source, result.verdict);
  if (sliding && (run !== shown || mode === "following")) return null;
  if (run !== shown || !setup) return info("Working…");
  const { data_test: data, pcoa_test: pcoa, method } = setup;
  if (mode === "paused") return info("Paused.", "The verdict is on the finished map. An export shows this iteration.");
  if (frame?.phase === "pcoa" && data && pcoa) {
    return info(
      "This is what PCoA shows.",
      `Its map gives p = ${pValue(pcoa.p)}. The full data give p = ${pValue(data.p)}.`,
    );
  }
  return info(`${method.label} is moving the points…`, "These are its real iterations, played slowly.");
}

/** @param {App} app @param {ReviewSource} source @param {import("../types.js").Verdict} overall @returns {Saying | null} */
function ofFinished({ analysis, data, model, study }, source, overall) {
  if (!model.formula && !study.contents?.columns.length) return info(overall.headline, withoutMetadata);
  // A map of three groups or more may still contradict a pair.
  if (!source.ofMap && (data?.groups?.names.length ?? 0) > 2)
    return analysis.sliding ? null : info("Checking each pair of groups…");
  const { kind, headline, detail, remedy, offer_effect_size: offer } = source.ofMap?.review?.map ?? overall;
  const clear = kind === "agrees" && source.ofTests?.warnings.length === 0;
  return { tone: kind.endsWith("states") ? "warning" : clear ? "good" : "info", headline, detail, remedy, offer };
}

/** @param {App} app @returns {[string, Partial<Permanova> | undefined][]} */
function testRows({ setup, result, playback: { mode, frame, timeline } }) {
  const moving = frame?.phase === "pcoa" ? setup?.pcoa_test : { p: frame && timeline?.rowOf(frame)?.p };
  return [
    ["Full data", setup?.data_test],
    ["This map", mode !== "playing" && mode !== "paused" && result ? result.map_test : moving],
    ["PCoA map", setup?.method.name === "pcoa" ? undefined : setup?.pcoa_test],
  ];
}

/** @param {HTMLElement} body @param {ReturnType<typeof testRows>} rows */
function fillTests(body, rows) {
  const cells = (/** @type {Partial<Permanova>} */ { f, r2, p }) =>
    [(f ?? 0) < 100 ? fixed(f, 2) : number(f), fixed(r2, 3), pValue(p)].map((text) =>
      h("td", { class: "number" }, text),
    );
  fill(
    body,
    rows.map(([name, test]) => test && h("tr", {}, h("th", { scope: "row" }, name), cells(test))),
  );
}
