import { Stream } from "../net/stream.js";
import { h } from "../ui/dom.js";

/**
 * Runs an analysis over a stream of its own, which alone reports progress, and shows that in a busy state.
 * The result is then in the server's cache. If anything fails, the request that follows says why.
 * @param {string} studyId @param {import("../types.js").Settings} settings
 * @param {HTMLElement} busy @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
export function runWithProgress(studyId, settings, busy, signal) {
  const bar = h("progress", { max: 1, value: 0, "aria-label": "Progress of the map" });
  const stage = h("p", { class: "small" }, "Preparing…");
  busy.append(bar, stage);
  return new Promise((resolve) => {
    const finish = () => {
      stream.close();
      bar.value = 1;
      stage.textContent = "Measuring its quality…";
      resolve();
    };
    const stream = new Stream(studyId, () => {
      if (run.ended || stream.offline) return finish();
      bar.value = Math.max(0, run.progress?.done ?? 0);
      stage.textContent = run.activity;
    });
    const run = stream.run(settings);
    signal.addEventListener("abort", finish);
  });
}
