import { button, slider } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { ghostStep } from "./placed-points.js";
import { shareText } from "./words.js";

/** @import { ArrowSource } from "./source.js" */
/** @import { Arrow, WhatIf } from "./types.js" */

/** Opens the "what if" of an arrow, pinning its sample last; or closes it. @param {ArrowSource} source @param {Arrow} arrow */
export function askWhatIf(source, { sample, taxon }) {
  const { app, drawing, options } = source;
  const id = app.data?.samples[sample] ?? "";
  const open = drawing?.what_if?.sample === sample && drawing.what_if.taxon.id === taxon.id;
  app.setView({
    pinned: [...(app.view.pinned ?? []).filter((other) => other !== id), id],
    biplot: { ...options, what_if: open ? undefined : taxon.id, amount: undefined },
  });
}

/** The slider that moves the ghost. @param {ArrowSource} source @param {WhatIf} path */
export function whatIfControls(source, path) {
  const { steps, taxon } = path;
  const inField = () => source.drawing?.field?.id === taxon.id;
  return h(
    "div",
    { class: "what-if" },
    slider({
      label: "What if",
      help: `Changes the amount of ${taxon.name} in this sample, and places the sample again while all others stay.\nThe faint copy of the point follows the true path, to scale. The arrow is that path's direction at the sample.`,
      min: 0,
      max: steps.length - 1,
      step: 1,
      value: () => ghostStep(path, source.options.amount),
      format(step) {
        const { label, share } = steps[step] ?? steps[0];
        return share ? `${label}: ${shareText(share)} of the sample` : label;
      },
      onChange: (step, held) => source.set({ amount: steps[step].amount }, held),
    }),
    button({
      label: () => (inField() ? "Show only at pinned samples" : "Show at every sample"),
      kind: "link",
      onClick: () => source.set({ field: inField() ? undefined : taxon.id }),
    }),
  );
}
