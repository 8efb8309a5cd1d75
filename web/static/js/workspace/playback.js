import { axisNames } from "../map/axes.js";
import { faceLike, orientationOf } from "./facing.js";
import { same } from "./store.js";
import { Timeline } from "./timeline.js";

/** @import { Run } from "../net/stream.js" */
/** @import { Frame } from "../net/stream.js" */
/** @import { App } from "./app.js" */
/**
 * "open" shows PCoA for a beat and then plays; "play" shows the frames at a pace
 * that the eye can follow; "follow" goes straight to the newest.
 * @typedef {"open" | "play" | "follow"} Pace
 */

const calm = matchMedia("(prefers-reduced-motion: reduce)");
/** The points take this long, in milliseconds, over a short move and over the longest. */
const [quickEasing, slowEasing] = [90, 240];

/** Plays a run's frames on the map. */
export class Playback {
  /** @type {Timeline | null} */
  timeline = null;
  /** The place of the frame on the map, or −1. */
  at = -1;
  /** @type {"playing" | "following" | "paused" | "finished"} */
  mode = "finished";
  #app;
  /** What maps are turned to face; with none, the view is trusted. @type {import("./facing.js").Facing | null} */
  #reference = null;
  /** The milliseconds that the present frame has been shown for. */
  #shownFor = 0;
  #tickedAt = 0;
  #request = 0;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
  }

  /** @returns {Frame | undefined} */
  get frame() {
    return this.timeline?.frames[this.at];
  }

  /** @param {Run} run @param {Pace} pace */
  begin(run, pace) {
    const rotated = this.timeline && mayRotate(this.timeline.run);
    this.timeline = new Timeline(run);
    this.at = -1;
    this.#shownFor = 0;
    const { iteration } = this.#app.view;
    this.mode = pace === "follow" || calm.matches || iteration !== undefined ? "following" : "playing";
    if (isAligned(this.#app.study)) this.#reference = null;
    // A rotation that only made the last map face its forerunner must not turn axes that mean something.
    if (this.#reference && rotated && !mayRotate(run)) this.#app.store.amend({ rotation: undefined });
    this.timeline.collect();
    if (run.result) this.#settle();
    if (this.mode === "playing" && pace === "open" && this.timeline.firstSent) this.#goTo(0);
    this.#wake();
    this.#app.emit("playback");
  }

  /** Is called when frames or the result have come. */
  catchUp() {
    this.timeline?.collect();
    // A pause that came before the method's own frames moves on to the first of them.
    if (this.mode === "paused" && this.frame?.phase !== "main") this.pause();
    if (this.timeline?.run.result) this.#settle();
    this.#wake();
  }

  pause() {
    this.scrub(this.at);
  }

  resume() {
    this.#setMode("playing");
    this.#app.store.amend({ iteration: undefined });
    this.#settle();
    this.#wake();
  }

  /** Goes one frame on, or from the last to the first. */
  step() {
    this.scrub(this.mode === "finished" ? 0 : this.at + 1);
  }

  replay() {
    this.#shownFor = 0;
    this.resume();
    this.#goTo(0);
  }

  /** Stops at one of the method's own frames, which an export can show too. @param {number} at */
  scrub(at) {
    const { timeline } = this;
    if (!timeline || timeline.firstMain < 0) return this.#setMode("paused");
    this.#goTo(Math.max(timeline.firstMain, Math.min(timeline.last, at)));
    const finished = this.at === timeline.last && timeline.run.result;
    this.#setMode(finished ? "finished" : "paused");
    this.#app.store.amend({ iteration: finished ? undefined : this.frame?.iteration });
    this.#settle();
  }

  /** @param {import("./address.js").State} before @param {import("./store.js").Cause} cause */
  follow(before, cause) {
    const { view, settings } = this.#app;
    if (cause === "restored" && !same(settings, before.settings)) {
      // The restored view belongs to a map that is still to come.
      this.#reference = null;
      return;
    }
    if (cause !== "amended" && this.timeline && view.iteration !== before.view.iteration) {
      this.mode = "following";
      this.#wake();
    }
    if (cause === "restored") {
      this.#reference = null;
      this.#settle();
    } else if (cause !== "amended" && this.frame && !same(orientationOf(view), orientationOf(before.view))) {
      this.#faceAs(this.frame);
    }
    this.render();
  }

  /** Puts the present frame on the map. @param {number} [ease] */
  render(ease) {
    const { frame, timeline } = this;
    const { encoding, view, map } = this.#app;
    if (!frame || !timeline?.run.data || !timeline.run.setup || !encoding) return;
    const { data, setup, result } = timeline.run;
    const axes = frame.phase === "pcoa" ? frame.coordinates.map((_, k) => `PCoA ${k + 1}`) : axisNames(setup, result);
    const { coordinates } = frame;
    const turnsFreely = frame.phase !== "pcoa" && mayRotate(timeline.run);
    map.show(
      { samples: data.samples, coordinates, encoding, axes, turnsFreely, view: { ...view, ...this.#orient(frame) } },
      ease,
    );
  }

  /** @param {Frame} frame */
  #orient({ coordinates, phase }) {
    const run = this.timeline?.run;
    if (!run?.data || !this.#reference) return {};
    if (this.#reference.coordinates === coordinates) return orientationOf(this.#reference.view);
    const view = phase === "pcoa" ? { ...this.#app.view, rotation: undefined } : this.#app.view;
    return faceLike(
      { samples: run.data.samples, coordinates, view },
      this.#reference,
      phase !== "pcoa" && mayRotate(run),
    );
  }

  /** @param {Frame} frame */
  #faceAs({ coordinates }) {
    const samples = this.timeline?.run.data?.samples;
    if (samples) this.#reference = { samples, coordinates, view: this.#app.view };
  }

  /** Writes into the view the way that the frame it names faces, so that an export faces that way too. */
  #settle() {
    const { timeline } = this;
    const { iteration } = this.#app.view;
    if (!timeline || timeline.run !== this.#app.analysis.run || (!timeline.run.result && this.mode !== "paused"))
      return;
    const frame = timeline.frames[iteration === undefined ? timeline.last : timeline.placeOf(iteration)];
    if (!frame) return;
    this.#app.store.amend(this.#orient(frame));
    if (!this.#reference || iteration === undefined) this.#faceAs(frame);
  }

  #wake() {
    if (this.#request) return;
    this.#tickedAt = performance.now();
    this.#request = requestAnimationFrame(() => this.#tick());
  }

  #tick() {
    this.#request = 0;
    const { timeline, mode } = this;
    if (!timeline || mode === "paused" || mode === "finished") return;
    const { iteration } = this.#app.view;
    const newest = iteration === undefined ? timeline.last : timeline.placeOf(iteration);
    if (mode === "playing") this.#goTo(this.#due(timeline));
    else if (timeline.run.result || isUnderWay(timeline.frames[newest])) this.#goTo(newest);

    if (this.at === newest && timeline.run.result) {
      this.#settle();
      this.render();
      this.#setMode(newest === timeline.last ? "finished" : "paused");
    } else if (mode === "playing" && this.at < timeline.last) this.#wake();
  }

  /** The frame whose time has come. @param {Timeline} timeline */
  #due(timeline) {
    let at = this.at < 0 ? Math.min(timeline.firstSent, timeline.last) : this.at;
    this.#shownFor += performance.now() - this.#tickedAt;
    while (at < timeline.last && this.#shownFor >= timeline.duration(at)) this.#shownFor -= timeline.duration(at++);
    if (at === timeline.last) this.#shownFor = 0;
    return at;
  }

  /** @param {number} at */
  #goTo(at) {
    if (at === this.at) return;
    const shownFor = this.mode === "playing" && at >= 0 ? (this.timeline?.duration(at) ?? 0) : 0;
    const ease = this.at < 0 && shownFor ? slowEasing : Math.max(quickEasing, Math.min(slowEasing, shownFor / 3));
    this.at = at;
    this.render(ease);
    this.#app.emit("frame");
  }

  /** @param {Playback["mode"]} mode */
  #setMode(mode) {
    if (mode === this.mode) return;
    this.mode = mode;
    this.#app.emit("playback");
  }
}

/** The axes of PCoA and db-RDA mean something, and a map in space has a camera: those are only flipped. @param {Run} run */
const mayRotate = ({ setup }) => !["pcoa", "dbrda"].includes(setup?.method.name ?? "") && setup?.settings.dims !== 3;

/** Whether the server turns each map to the study's known coordinates. @param {import("../types.js").Study} study */
function isAligned({ report }) {
  /** @type {{readings: {used_as?: string[]}[]}[]} */
  const files = report?.files ?? [];
  return files.some(({ readings }) => readings.some(({ used_as }) => used_as?.includes("coordinates")));
}

/** Following skips a run's first frame, which would pull the points back at every move of a slider. @param {Frame} [frame] */
const isUnderWay = (frame) => Boolean(frame && frame.iteration > 0);
