import { same } from "../workspace/store.js";
import { arrowControls } from "./controls.js";
import { ArrowLayer } from "./layer.js";
import { pinnedPanel } from "./panel.js";
import { ArrowSource } from "./source.js";
import { askWhatIf } from "./what-if.js";

/**
 * Arrows: their layer on the map, their controls in the sidebar, and the pinned samples beside the map.
 * @param {import("../workspace/app.js").App} app @param {HTMLElement} controls @param {HTMLElement} panel
 */
export function mount(app, controls, panel) {
  const layer = new ArrowLayer((arrow) => askWhatIf(source, arrow));
  const source = new ArrowSource(app, show);
  /** The settings, but for λ, of the drawing on the layer. */
  let units = {};

  function show() {
    const { drawing } = source;
    const now = { ...app.settings, lambda: undefined };
    const finished = app.result && app.playback.timeline?.frames.at(-1)?.coordinates;
    const before = layer.drawing;
    // While only λ moves, the old arrows keep their room, so that the map does not jump in size.
    if ((finished && (drawing || !source.busy)) || !same(now, units)) {
      Object.assign(layer, { drawing: finished ? drawing : null, coordinates: finished });
      units = now;
    }
    layer.visible = Boolean(drawing) && ["finished", "paused"].includes(app.playback.mode);
    layer.amount = source.options.amount;
    if (layer.drawing === before) app.map.redraw();
    else app.map.refit();
  }

  app.on("playback", show);
  app.map.addLayer(layer);
  controls.append(arrowControls(source));
  panel.append(
    pinnedPanel(source, (id) => {
      layer.highlight = id;
      app.map.redraw();
    }),
  );
}
