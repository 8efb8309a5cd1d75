// The "Arrows" section of the sidebar.
import { button, disclosure, segmented, select, slider } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { watch, when } from "../ui/live.js";
import { newSampleControls } from "./new-samples.js";
import { taxonSearch } from "./search.js";
import { capitalised } from "./words.js";

/** @import { ArrowSource } from "./source.js" */
/** @import { Taxon } from "./types.js" */

const mostArrows = 30;

/** @param {ArrowSource} source */
export function arrowControls(source) {
  const kind = () => source.options.kind ?? "local";
  const local = () => kind() === "local";
  const idle = () => local() && !source.app.view.pinned && !source.options.field;
  return disclosure(
    {
      label: "Arrows",
      badge: () => (source.options.field && local() ? "field" : local() ? "" : kind().replace("drivers", "taxa")),
    },
    select({
      label: "Show",
      help: "Local arrows show how each taxon would move a pinned sample, under the map's own distance. They do not say which taxa make groups differ: the taxa behind the test do, and their arrows are the local ones averaged over all samples.\nThe correlation biplot is the usual kind, for contrast: each taxon's correlation with the axes. It does not use the distance.",
      options: [
        { value: "local", label: "Local, at pinned samples" },
        { value: "drivers", label: "Taxa behind the test" },
        { value: "correlation", label: "Correlation biplot" },
        { value: "none", label: "None" },
      ],
      value: kind,
      onChange: (value) => source.set({ kind: value === "local" ? undefined : value }),
    }),
    when(idle, h("p", { class: "field-note" }, "Click a sample to pin its arrows.")),
    when(
      () => kind() !== "none",
      h(
        "div",
        { class: "stack" },
        when(() => !source.ofDrivers, h("div", {}, rankControl(source))),
        when(() => kind() !== "correlation", perControl(source)),
        taxonSearch(source, "Find taxon", (taxon) => source.toggleChosen(taxon)),
        chosenTaxa(source),
        when(() => !source.options.taxa && !(local() && source.options.field), countControl(source)),
        scaleControl(source),
        when(() => source.ranks.length > 1, colourControl(source)),
        when(local, sideControl(source)),
        when(
          local,
          taxonSearch(source, "One taxon at every sample", ({ id }) => source.set({ field: id })),
        ),
        when(local, fieldTaxon(source)),
      ),
    ),
    newSampleControls(source),
  );
}

/** @param {string[]} ranks */
const rankOptions = (ranks) => ranks.map((rank) => ({ value: rank, label: capitalised(rank) }));

/** @param {ArrowSource} source */
export function rankControl(source) {
  const control = select({
    label: "An arrow for each",
    help: "A clade's arrow is the move when all its features change together, in the proportions that the sample has them.",
    options: () => [
      {
        value: "",
        label: source.options.rank || !source.drawing ? "Automatic" : `${capitalised(source.drawing.rank)} (automatic)`,
      },
      ...rankOptions(source.ranks),
    ],
    value: () => source.options.rank ?? "",
    onChange: (rank) => source.set({ rank }),
  });
  return when(() => source.ranks.length > 1, control);
}

/** @param {ArrowSource} source */
export function perControl(source) {
  return segmented({
    label: "Per",
    help: "Per fold change, an arrow is the move if the taxon doubles. It is long for the taxa that most decide the sample's position, and zero for absent ones. Where only presence counts, it is the move from having the taxon at all.\nPer unit, it is the move for one more unit after the transform, whether or not the sample has any.",
    options: [
      { value: "fold", label: "Fold change" },
      { value: "unit", label: "Unit" },
    ],
    value: () => source.options.per ?? source.drawing?.per ?? "fold",
    onChange: (per) => source.set({ per }),
  });
}

/** @param {ArrowSource} source */
function countControl(source) {
  const drawn = () => {
    const arrows = source.drawing?.arrows ?? [];
    return arrows.filter(({ sample }) => sample === arrows[0].sample).length;
  };
  return slider({
    label: "Number of arrows",
    min: 1,
    max: () => Math.max(mostArrows, source.options.count ?? 0),
    step: 1,
    value: () => source.options.count ?? (drawn() || 6),
    onChange: (count, held) => source.set({ count }, held),
  });
}

/** @param {ArrowSource} source */
function scaleControl(source) {
  const scaleAt = (/** @type {number} */ doublings) => Number((2 ** doublings).toPrecision(2));
  return slider({
    label: "Length of arrows",
    min: -3,
    max: 3,
    step: 0.25,
    value: () => Math.log2(source.options.scale ?? 1),
    format: (doublings) => `${number(scaleAt(doublings))}×`,
    onChange: (doublings, held) => source.set({ scale: doublings ? scaleAt(doublings) : undefined }, held),
  });
}

/** @param {ArrowSource} source */
function colourControl(source) {
  return select({
    label: "Colour arrows by",
    options: () => [{ value: "", label: "Automatic" }, ...rankOptions(source.ranks)],
    value: () => source.options.colour_rank ?? "",
    onChange: (rank) => source.set({ colour_rank: rank }),
  });
}

/** @param {ArrowSource} source */
function sideControl(source) {
  return segmented({
    label: "Direction of change",
    help: "Whether an arrow shows an increase or a decrease of the taxon. With Manhattan, Bray–Curtis and UniFrac, the two are not exact opposites where two samples have the same amount, such as none.",
    options: [
      { value: "above", label: "Increase" },
      { value: "below", label: "Decrease" },
    ],
    value: () => source.options.side ?? "above",
    onChange: (side) => source.set({ side: side === "above" ? undefined : side }),
  });
}

/** @param {string} name @param {() => void} remove */
const chip = (name, remove) =>
  h(
    "span",
    { class: "taxon-chip" },
    h("span", { class: "truncate", title: name }, name),
    button({ label: `Remove ${name}`, icon: "close", iconOnly: true, kind: "quiet", onClick: remove }),
  );

/** A taxon's name, once the server has given it. @param {string} id @param {(Taxon | undefined)[]} [known] */
const nameOf = (id, known = []) => known.find((taxon) => taxon?.id === id)?.name ?? id.split(";").at(-1) ?? id;

/** @param {ArrowSource} source */
function chosenTaxa(source) {
  const without = (/** @type {string} */ id) =>
    source.set({ taxa: source.options.taxa?.filter((other) => other !== id) });
  return watch(
    h("div", { class: "taxon-chips" }),
    () => (source.options.taxa ?? []).map((id) => ({ id, name: nameOf(id, source.drawing?.chosen) })),
    (holder, taxa) =>
      fill(
        holder,
        taxa.map(({ id, name }) => chip(name, () => without(id))),
      ),
  );
}

/** @param {ArrowSource} source */
function fieldTaxon(source) {
  return watch(
    h("div", { class: "taxon-chips" }),
    () => source.options.field && nameOf(source.options.field, [source.drawing?.field]),
    (holder, name) => fill(holder, name ? chip(name, () => source.set({ field: undefined })) : null),
  );
}
