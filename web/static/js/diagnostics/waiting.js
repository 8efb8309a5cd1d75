import { fill, h } from "../ui/dom.js";
import { watch } from "../ui/live.js";
import { busyState, emptyState } from "../ui/states.js";

/**
 * What stands in for a tab's content until the analysis has come far enough.
 * @param {import("../workspace/app.js").App} app @param {() => unknown} ready
 */
export function waiting(app, ready) {
  const state = () => !ready() && { busy: app.analysis.busy };
  return watch(h("div"), state, (element, now) => {
    if (!now) fill(element);
    else if (now.busy) fill(element, busyState("Waiting for the map…"));
    else fill(element, emptyState("There is no finished map", "This tab fills in once there is one."));
  });
}
