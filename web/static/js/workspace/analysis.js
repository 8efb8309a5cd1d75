import { Stream } from "../net/stream.js";
import { isAbort, messageOf } from "../ui/states.js";
import { same } from "./store.js";

/** @import { Run } from "../net/stream.js" */
/** @import { Encoding, Settings, View } from "../types.js" */
/** @import { State } from "./address.js" */
/** @import { App } from "./app.js" */
/** @import { Pace } from "./playback.js" */

/** While a slider is held, a run gets this many milliseconds before a newer value cancels it. */
const heldInterval = 110;

/** The keys of a view that the encoding depends on. @type {(keyof View)[]} */
const lookKeys = [
  "colour",
  "shape",
  "size",
  "scheme",
  "colours",
  "hidden",
  "point_scale",
  "labels",
  "outline_by",
  "ellipses",
  "trajectories",
  "titles",
  "names",
  "order",
];

/** @param {View} view @returns {View} */
const lookOf = (view) => Object.fromEntries(lookKeys.map((key) => [key, view[key]]));

/** Keeps the server running the present settings, and fetches how the samples look. */
export class Analysis {
  /** The run of the present settings. @type {Run | null} */
  run = null;
  /** The run on the map: an earlier one, until the present one has something to show. @type {Run | null} */
  shown = null;
  /** @type {Encoding | null} */
  encoding = null;
  /** The settings of the last map that was finished from these files. @type {Settings | null} */
  lastFinished = null;
  /** Why the look that was asked for is not the one shown, or "". */
  lookProblem = "";
  /** Whether the present run differs from the last only by a slider. */
  sliding = false;
  #app;
  /** @type {Pace} */
  #pace = "play";
  /** The run that is next to be shown, once its encoding has come. @type {Run | null} */
  #waiting = null;
  /** @type {{data: unknown, key: string, stop: AbortController, done: boolean} | null} */
  #asked = null;
  #startedAt = 0;
  #timer = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.stream = new Stream(app.study.id, (type) => this.#receive(type));
  }

  /** @returns {Settings} */
  get resolved() {
    const last = this.run?.setup ? this.run : this.shown;
    // What the user chose then and has since cleared is no default.
    const defaults = Object.entries(last?.setup?.settings ?? {}).filter(
      ([key]) => !(last && key in last.settings) || key in this.#app.settings,
    );
    return { ...Object.fromEntries(defaults), ...this.#app.settings };
  }

  /** Whether anything that the map waits for is still to come. */
  get busy() {
    return Boolean(this.#timer || this.run?.ended === false || this.#asked?.done === false);
  }

  /** @param {Pace} pace */
  start(pace) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#pace = pace;
    this.#startedAt = performance.now();
    this.#waiting = null;
    if (!this.#app.study.ready) this.stream.cancel();
    this.run = this.#app.study.ready ? this.stream.run(this.#app.settings) : null;
    this.#app.emit("run");
  }

  /** Starts again after the study's files have changed. */
  restart() {
    this.#asked?.stop.abort();
    this.#asked = this.lastFinished = null;
    this.sliding = false;
    this.start("play");
  }

  cancel() {
    this.stream.cancel();
    this.#app.emit("run");
  }

  /** @param {State} before @param {import("./store.js").Cause} cause */
  follow(before, cause) {
    const { settings, view } = this.#app;
    if (same(settings, before.settings)) {
      if (!same(lookOf(view), lookOf(before.view))) this.#encode();
      return;
    }
    const wait = this.#startedAt + heldInterval - performance.now();
    this.sliding = same(withoutSliders(settings), withoutSliders(before.settings));
    if (cause === "held" && !this.run?.ended && wait > 0) this.#timer ||= setTimeout(() => this.start("follow"), wait);
    else this.start(cause === "change" && !this.sliding ? "play" : "follow");
  }

  /** @param {string} type */
  #receive(type) {
    if (type === "result") this.lastFinished = this.run?.settings ?? null;
    if (type === "setup") {
      this.#waiting = this.run;
      this.#encode();
    }
    const onMap = this.shown === this.run && !this.#waiting;
    if (onMap && (type === "frame" || type === "result")) this.#app.playback.catchUp();
    if (onMap && type === "result") this.#app.emit("result");
    if (type !== "frame" && type !== "iterations") this.#app.emit("run");
  }

  /** Fetches the encoding if it is out of date, then shows the run that waits for it. */
  async #encode() {
    const run = this.#waiting ?? this.shown;
    if (!run) return;
    const view = lookOf(this.#app.view);
    const byStress = [view.colour, view.size].some((channel) => channel?.by === "stress");
    const key = JSON.stringify([view, byStress ? run.settings : withoutSliders(run.settings)]);
    if (this.#asked?.data === run.data && this.#asked.key === key) return this.#asked.done ? this.#show() : undefined;

    this.#asked?.stop.abort();
    const asked = { data: run.data, key, stop: new AbortController(), done: false };
    this.#asked = asked;
    const ask = (/** @type {View} */ look) =>
      this.#app.post("encoding", { settings: run.settings, view: look }, asked.stop.signal);
    let problem = "";
    try {
      const encoding = await ask(view).catch((error) => {
        problem = `${messageOf(error)} The default look is shown.`;
        return ask({});
      });
      if ((this.#waiting ?? this.shown)?.data !== run.data) throw new DOMException("Superseded", "AbortError");
      asked.done = true;
      this.encoding = encoding;
      this.lookProblem = problem;
      this.#show();
      this.#app.playback.render();
      this.#app.emit("encoding");
    } catch (error) {
      if (this.#asked === asked) this.#asked = null;
      if (isAbort(error)) return;
      run.error ??= { kind: "internal", code: "no-encoding", message: messageOf(error) };
      this.#app.emit("run");
    }
  }

  #show() {
    const run = this.#waiting;
    if (!run) return;
    this.#waiting = null;
    if (run.data !== this.shown?.data) this.#app.setHover(-1);
    this.shown = run;
    this.#app.playback.begin(run, this.#pace);
    this.#app.emit("setup");
    if (run.result) this.#app.emit("result");
  }
}

/** @param {Settings} settings */
const withoutSliders = ({ lambda, parameters, ...rest }) => rest;
