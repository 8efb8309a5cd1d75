import { button, range } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { live, update } from "../ui/live.js";

/** Pause, step, replay and scrub. @param {import("../workspace/app.js").App} app */
export function playerControls(app) {
  const { playback } = app;
  const paused = () => playback.mode === "paused";
  const first = () => Math.max(0, playback.timeline?.firstMain ?? 0);
  const last = () => playback.timeline?.last ?? 0;
  const nothingToPlay = () => last() < 1;
  const nothingToStep = () => last() <= first();
  const iterationAt = (/** @type {number} */ at) => playback.timeline?.frames[at]?.iteration ?? 0;

  const scrubber = range({
    min: first,
    max: () => Math.max(first(), last()),
    step: 1,
    value: () => playback.at,
    format: (at) => `${iterationAt(at)} of ${count(iterationAt(last()), "iteration")}`,
    onChange: (at) => playback.scrub(at),
  });
  scrubber.ariaLabel = "Iteration";
  const counter = h("span", { class: "player-count", "aria-hidden": "true" });
  live(counter, () => {
    const known = (playback.timeline?.firstMain ?? -1) >= 0 && !nothingToStep();
    counter.textContent = known ? `${iterationAt(Math.max(first(), playback.at))} / ${iterationAt(last())}` : "";
    scrubber.disabled = nothingToStep();
  });
  app.on("frame", () => [scrubber, counter, ...buttons].forEach(update));

  const buttons = [
    button({
      label: () => (paused() ? "Resume" : "Pause"),
      icon: () => (paused() ? "play" : "pause"),
      kind: "quiet",
      disabled: () => playback.mode === "finished" || nothingToPlay(),
      onClick: () => (paused() ? playback.resume() : playback.pause()),
    }),
    button({ label: "Step", icon: "step", kind: "quiet", disabled: nothingToStep, onClick: () => playback.step() }),
    button({
      label: "Replay",
      icon: "replay",
      kind: "quiet",
      disabled: nothingToPlay,
      onClick: () => playback.replay(),
    }),
  ];
  return h("div", { class: "player" }, h("div", { class: "player-buttons" }, buttons), scrubber, counter);
}
