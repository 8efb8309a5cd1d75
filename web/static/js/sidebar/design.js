import { checklist, disclosure, numberInput, select } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { when } from "../ui/live.js";
import { columnOptions } from "./columns.js";

/** How the groups are tested. @param {import("../workspace/app.js").App} app */
export function designControls(app) {
  const untested = () => !app.settings.group;
  const others = (/** @type {string | undefined} */ blank) =>
    columnOptions(app, blank).filter(({ value }) => value !== app.settings.group);
  const active = () => [app.settings.strata, app.settings.unit, app.settings.covariates].filter(Boolean).length;
  return disclosure(
    { label: "Test design", badge: () => (active() ? `${active()} on` : "") },
    when(untested, h("p", { class: "field-note" }, "Choose a column to group by first.")),
    select({
      label: "Shuffle within (strata)",
      help: "If each subject or block has samples in several groups, name its column: labels are then shuffled only inside it.",
      options: () => others("All samples"),
      value: () => app.settings.strata ?? "",
      disabled: untested,
      onChange: (strata) => app.setSettings({ strata }),
    }),
    select({
      label: "Shuffle whole (unit)",
      help: "If a subject or cage gave several samples that all have one label, name its column: they are then shuffled together.",
      options: () => others("Single samples"),
      value: () => app.settings.unit ?? "",
      disabled: untested,
      onChange: (unit) => app.setSettings({ unit }),
    }),
    when(
      () => !untested() && others(undefined).length,
      checklist({
        label: "Adjust for (covariates)",
        help: "These give a further test under Diagnostics, of what the groups explain after these columns. F-MDS matches the unadjusted test.",
        options: () => others(undefined),
        value: () => app.settings.covariates ?? [],
        onChange: (covariates) => app.setSettings({ covariates }),
      }),
    ),
    numberInput({
      label: "Permutations",
      help: "How often the labels are shuffled. The smallest p-value is 1 over this number plus 1.",
      min: 1,
      step: 1,
      placeholder: () => String(app.resolved.permutations ?? "Automatic"),
      value: () => app.settings.permutations,
      disabled: untested,
      onChange: (permutations) => app.setSettings({ permutations }),
    }),
  );
}
