// Every taxon's axis at one or two samples: a scatter, the tree and a table.
import { card } from "../chart/card.js";
import { projectPoint } from "../map/projection.js";
import { openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { watch } from "../ui/live.js";
import { busyState, errorState, isAbort } from "../ui/states.js";
import { perControl, rankControl } from "./controls.js";
import { axesLegend } from "./legend.js";
import { axesScatter } from "./scatter.js";
import { axesTable } from "./table.js";
import { axesTree } from "./tree.js";
import { lengthName } from "./words.js";

/** @import { ArrowSource } from "./source.js" */
/** @import { Profile } from "./types.js" */

/**
 * A profile as the charts show it.
 * @typedef {object} Seen
 * @property {Profile} profile
 * @property {number[][][]} moves by sample and taxon: to the right and upwards, as on the map
 * @property {number[]} longestFirst the taxa
 */

/** @param {ArrowSource} source @param {string[]} samples none for the correlation biplot */
export function openExplorer(source, samples) {
  const content = h("div", { class: "explorer-content" }, busyState("Finding every taxon's axis"));
  let stop = new AbortController();
  watch(
    content,
    () => [source.options.rank, source.options.per],
    async () => {
      stop.abort();
      stop = new AbortController();
      content.ariaBusy = "true";
      try {
        fill(content, cards(source, await source.app.post("axes", { samples }, stop.signal)));
      } catch (error) {
        if (isAbort(error)) return;
        fill(content, errorState(error));
      }
      content.ariaBusy = null;
    },
  );
  const controls = h(
    "div",
    { class: "explorer-controls" },
    rankControl(source),
    samples.length > 0 && perControl(source),
  );
  const title = samples.length ? `All taxa at ${samples.join(" and ")}` : "All taxa in the correlation biplot";
  const dialog = openDialog({ title, wide: true, body: [controls, content] });
  dialog.classList.add("explorer");
  dialog.addEventListener("close", () => stop.abort());
}

/** @param {ArrowSource} source @param {Profile} profile */
function cards(source, profile) {
  const { taxa, samples, tree } = profile;
  const moves = samples.map(({ axes }) =>
    taxa.map((_, i) =>
      projectPoint(
        source.app.view,
        axes.map((axis) => axis[i]),
      ).slice(0, 2),
    ),
  );
  const lengths = taxa.map((_, i) => Math.max(...moves.map((ofSample) => Math.hypot(...ofSample[i]))));
  const seen = { profile, moves, longestFirst: [...taxa.keys()].sort((a, b) => lengths[b] - lengths[a]) };
  const charts = card(
    {
      title: [lengthName[profile.measure], samples.map(({ id }) => id).join(" and ")].filter(Boolean).join(" at "),
      help: "Each dot is the tip of one taxon's arrow, pointing as it does on the map. Beside the tree are the same moves as bars; it leaves out the taxa that move nothing.\nWhere relatives lie together and their bars agree, the distance treats their clade as one thing.",
      lead: samples.length > 1 && agreement(seen),
      svg: "axes",
    },
    h("div", { class: "explorer-charts" }, axesScatter(seen), tree && axesTree(seen, tree)),
    axesLegend(seen),
  );
  linkCharts(charts);
  return [charts, axesTable(source, seen)];
}

/** How alike two samples' axes are. @param {Seen} seen */
function agreement({ moves }) {
  const [a, b] = moves.map((ofSample) => ofSample.flat());
  /** @param {number[]} u @param {number[]} v */
  const inner = (u, v) => u.reduce((sum, part, k) => sum + part * v[k], 0);
  const cosine = fixed(inner(a, b) / Math.sqrt(inner(a, a) * inner(b, b)), 2);
  return `The cosine between the two samples' axes is ${cosine}, where 1 means that every taxon moves both alike.`;
}

/** Pointing at a taxon in one chart marks it in both. @param {HTMLElement} charts */
function linkCharts(charts) {
  charts.addEventListener("pointerover", ({ target }) => {
    for (const mark of charts.querySelectorAll(".pointed")) mark.classList.remove("pointed");
    const taxon = target instanceof Element && target.closest("[data-taxon]")?.getAttribute("data-taxon");
    if (!taxon) return;
    for (const mark of charts.querySelectorAll(`[data-taxon="${taxon}"]`)) mark.classList.add("pointed");
  });
}
