/** @import { Run } from "../net/stream.js" */
/** @import { Frame } from "../types.js" */

/** The longest that each phase plays, in milliseconds. */
const budgets = { pcoa: Infinity, start: 1100, main: 2800 };
/** How long the eye gets to take in the PCoA map, and then the map that a method starts from. */
const beats = { pcoa: 1500, start: 650 };
const mostMeasured = 200;

/** A run's frames in order, and how long each is shown: longer where the points move more. */
export class Timeline {
  /** @type {Frame[]} */
  frames = [];
  /** The place of the first frame of the method itself, or −1 until it has come. */
  firstMain = -1;
  /** @type {number[]} */
  #durations = [];
  #totals = { pcoa: 0, start: 0, main: 0 };
  #taken = 0;

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    const { pcoa } = run.data ?? {};
    if (pcoa && pcoa.length === run.setup?.settings.dims && run.setup.method.name !== "pcoa") {
      this.frames.push({ phase: "pcoa", iteration: 0, coordinates: pcoa });
    }
    /** The place of the first frame that the server sent. */
    this.firstSent = this.frames.length;
  }

  get last() {
    return this.frames.length - 1;
  }

  /** Takes in the frames that have come since the last call. */
  collect() {
    for (const frame of this.run.frames.slice(this.#taken)) {
      const before = this.frames.at(-1);
      if (before) {
        const duration = Math.max(2, Math.min(120, 7000 * movement(before, frame)));
        this.#durations.push(duration);
        this.#totals[before.phase] += duration;
      }
      if (frame.phase === "main" && this.firstMain < 0) this.firstMain = this.frames.length;
      this.frames.push(frame);
    }
    this.#taken = this.run.frames.length;
  }

  /** Whether the points leap to this frame from PCoA, because the frames between were not sent. @param {number} at */
  isLeap(at) {
    return at > 0 && this.frames[at - 1].phase === "pcoa" && at === this.firstMain;
  }

  /** @param {number} at a frame before the last */
  duration(at) {
    const { phase } = this.frames[at];
    if (phase === "pcoa") return beats.pcoa;
    if (this.isLeap(at)) return beats.start;
    return this.#durations[at] * Math.min(1, budgets[phase] / this.#totals[phase]);
  }

  /** The first of the method's frames that is at or after an iteration, or else the last. @param {number} iteration */
  placeOf(iteration) {
    const at = this.frames.findIndex((frame) => frame.phase === "main" && frame.iteration >= iteration);
    return at < 0 ? this.last : at;
  }

  /** The numbers that go with a frame. @param {Frame} frame */
  rowOf({ phase, iteration }) {
    return this.run.rows.findLast((row) => row.phase === phase && row.iteration === iteration);
  }
}

/** How far the points move between two frames, as a share of the map's size. @param {Frame} from @param {Frame} to */
function movement(from, to) {
  let [moved, size] = [0, 0];
  to.coordinates.forEach((axis, k) => {
    for (let i = 0; i < axis.length; i += Math.ceil(axis.length / mostMeasured)) {
      moved += (axis[i] - (from.coordinates[k]?.[i] ?? 0)) ** 2;
      size += axis[i] ** 2;
    }
  });
  return size ? Math.sqrt(moved / size) : 0;
}
