import { fill, h } from "../ui/dom.js";
import { watch } from "../ui/live.js";
import { busyState, emptyState, errorState } from "../ui/states.js";

/**
 * What stands in for a tab's content until the analysis has come far enough.
 * @param {import("../workspace/app.js").App} app @param {() => unknown} ready
 */
export function waiting(app, ready) {
  const state = () => !ready() && { problem: app.analysis.run?.error?.message, busy: app.analysis.busy };
  return watch(h("div"), state, (element, now) => {
    if (!now) fill(element);
    else if (now.problem) fill(element, errorState(now.problem));
    else if (now.busy) fill(element, busyState("Waiting for the map…"));
    else fill(element, emptyState("There is no finished map", "Draw one on the Map tab."));
  });
}
