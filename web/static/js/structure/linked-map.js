import { MapCanvas } from "../map/canvas.js";
import { h } from "../ui/dom.js";

/** @import { App } from "../workspace/app.js" */

/** A small copy of the finished map, which shares its selection and its hover with the main one. */
export class LinkedMap {
  element = h("div", { class: "linked-map" });
  /** Made when first shown. @type {MapCanvas | null} */
  #canvas = null;
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    app.on(["state", "encoding", "result"], () => this.#show());
    app.on("hover", () => this.#canvas?.setHover(app.hover));
  }

  #show() {
    const app = this.#app;
    const coordinates = app.analysis.shown?.frames.at(-1)?.coordinates;
    if (app.tab !== "diagnostics" || !app.result || !app.data || !app.encoding || !coordinates) return;
    this.#canvas ??= new MapCanvas(this.element, {
      label: "Small map of the selection",
      onHover: (sample) => app.setHover(sample),
      onView: ({ window, ...change }, held) => app.setView(change, held),
    });
    const window = this.#canvas.scene?.coordinates === coordinates ? this.#canvas.scene.view.window : undefined;
    this.#canvas.show({
      samples: app.data.samples,
      coordinates,
      encoding: app.encoding,
      view: { ...app.view, window },
    });
  }
}
