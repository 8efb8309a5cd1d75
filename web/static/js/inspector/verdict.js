import { button } from "../ui/controls.js";
import { fill, h, newId } from "../ui/dom.js";
import { fixed, number, pValue } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { live, update, watch, when } from "../ui/live.js";
import { help } from "../ui/popover.js";

/** @import { Permanova } from "../types.js" */
/** @import { App } from "../workspace/app.js" */
/** @typedef {{tone: "info" | "good" | "warning", headline: string, detail: string}} Saying */

const explanation = `A flat map cannot keep every distance, so it can hide a difference between groups, or show one that is not there. PERMANOVA is therefore run twice: on the full data, and on the map.
F is the spread between groups over the spread within them. R² is the share of all spread that the groups explain. p is how often shuffled labels give an F as large.
Report the full data's test. The map's only shows whether the picture is faithful to it.`;

const withoutMetadata = "Add a metadata file on the Data tab, and the map is held against PERMANOVA on the full data.";

/** Whether the map agrees with the test, in words and in numbers. @param {App} app @param {HTMLElement} aside */
export function verdictPanel(app, aside) {
  /** @type {Saying} */
  let last = { tone: "info", headline: "Working…", detail: "" };
  const saying = () => {
    last = sayingOf(app) ?? last;
    return last;
  };
  const status = watch(h("div", { role: "status" }), saying, (element, { tone, headline, detail }) => {
    element.className = `verdict ${tone}`;
    fill(element, icon(tone), h("strong", {}, headline), " ", h("p", {}, detail.replaceAll(" = ", "\u00a0=\u00a0")));
  });
  live(status, () => status.toggleAttribute("data-stale", app.analysis.sliding && app.analysis.busy));
  const tests = watch(h("tbody"), () => testRows(app), fillTests);
  app.on("frame", () => [status, tests].forEach(update));

  const matchButton = (/** @type {string} */ label, /** @type {string | undefined} */ match) =>
    button({ label, onClick: () => app.setSettings({ match }) });
  const headingId = newId();
  const columns = ["F", "R²", "p"].map((name) => h("th", { scope: "col", class: "number" }, name));
  return h(
    "section",
    { class: "inspector-section stack" },
    h(
      "div",
      { class: "inspector-head" },
      h("h2", { id: headingId }, "Does the map tell the truth?"),
      help(explanation, headingId),
      aside,
    ),
    status,
    when(
      () => app.playback.mode === "finished" && app.result?.verdict.offer_effect_size,
      matchButton("Match the effect size", "effect-size"),
    ),
    when(
      () => app.playback.mode === "finished" && /states$/.test(app.result?.verdict.kind ?? "") && mayUseFMDS(app),
      button({ label: "Draw it with F-MDS", onClick: () => app.setSettings({ method: "fmds" }) }),
    ),
    when(() => app.setup?.settings.match === "effect-size", matchButton("Match the significance instead", undefined)),
    when(
      () => app.setup?.data_test && app.analysis.run?.error === null,
      h(
        "table",
        { class: "table tests" },
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "PERMANOVA"), columns)),
        tests,
      ),
    ),
  );
}

/** @param {App} app */
const mayUseFMDS = ({ resolved }) => resolved.method !== "fmds" && resolved.solver !== "stochastic";

/** What the status says now; null to keep what it said, which spares a flicker under a slider. @param {App} app @returns {Saying | null} */
function sayingOf({ analysis: { run, shown, sliding }, playback: { mode, frame }, result, setup, study }) {
  const info = (/** @type {string} */ headline, detail = "") =>
    /** @type {Saying} */ ({ tone: "info", headline, detail });
  if (!study.ready || run?.error || run?.cancelled)
    return info("No verdict.", "There is no finished map for these settings.");
  if (mode === "finished" && result) {
    const { kind, headline, detail } = result.verdict;
    if (!setup?.settings.group && !study.contents?.columns.length) return info(headline, withoutMetadata);
    return { tone: kind === "agrees" ? "good" : kind === "untested" ? "info" : "warning", headline, detail };
  }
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
  return info(`${method.label} is moving the points…`, "These are its real iterations, slowed for the eye.");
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
