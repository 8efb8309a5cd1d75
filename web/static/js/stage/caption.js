import { fill, h } from "../ui/dom.js";
import { update, watch } from "../ui/live.js";

/** Says which map is on the screen, while it is not yet the one that was asked for. @param {import("../workspace/app.js").App} app */
export function phaseCaption(app) {
  const text = () => {
    const { frame, mode } = app.playback;
    const method = app.setup?.method.label;
    if (!frame || app.analysis.run?.cancelled || app.analysis.run?.error) return "";
    if (mode === "finished" || mode === "following") return "";
    if (frame.phase === "pcoa") return "First, PCoA: the usual map";
    if (frame.phase === "start") return `Finding the map that ${method} starts from`;
    return mode === "paused" ? `${method}, stopped at iteration ${frame.iteration}` : `${method} at work`;
  };
  const caption = watch(h("p", { class: "phase-caption", "aria-hidden": "true" }), text, fill);
  app.on("frame", () => update(caption));
  return caption;
}
