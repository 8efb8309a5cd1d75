/** @import { Data, Problem, Result, Row, Settings, Setup } from "../types.js" */

/** @typedef {ArrayLike<number>[]} Coordinates axis by axis */
/** @typedef {{phase: "pcoa" | "start" | "main", iteration: number, coordinates: Coordinates}} Frame */

/** One analysis, filled in as the server's messages arrive. */
export class Run {
  /** The place in the queue, or 0. */
  place = 0;
  /** @type {{stage: string, done: number} | null} */
  progress = null;
  /** @type {Setup | null} */
  setup = null;
  /** @type {Data | null} */
  data = null;
  /** @type {Row[]} */
  rows = [];
  /** The frames of the start phase, then the main ones. @type {Frame[]} */
  frames = [];
  /** @type {Result | null} */
  result = null;
  /** @type {Problem | null} */
  error = null;
  cancelled = false;

  /** @param {Settings} settings */
  constructor(settings) {
    this.settings = settings;
  }

  get ended() {
    return Boolean(this.result || this.error || this.cancelled);
  }

  /** What it is doing or waiting for, in words. */
  get activity() {
    if (this.place) return `Waiting for other analyses: place ${this.place} in the queue`;
    return `${this.progress?.stage ?? (this.setup ? "Drawing the map" : "Preparing")}…`;
  }
}

const longestWait = 5000;

/** A study's websocket. It runs one analysis at a time, and reconnects by itself. */
export class Stream {
  /** True from a lost connection until the next one opens. */
  offline = false;
  /** @type {Run | null} */
  current = null;
  #url;
  #onChange;
  /** @type {WebSocket | null} */
  #socket = null;
  #id = 0;
  #failures = 0;
  /** The server sends data only when it changes. @type {Data | null} */
  #data = null;

  /**
   * @param {string} studyId
   * @param {(type: string) => void} onChange is called with each message's type, "frame" and "connection"
   */
  constructor(studyId, onChange) {
    this.#url = new URL(`studies/${studyId}/stream`, document.baseURI).href.replace(/^http/, "ws");
    this.#onChange = onChange;
    this.#connect();
  }

  /** Starts an analysis in place of the one before. @param {Settings} settings */
  run(settings) {
    this.current = new Run(settings);
    this.#id++;
    this.#send({ type: "run", id: this.#id, settings });
    return this.current;
  }

  cancel() {
    if (!this.current || this.current.ended) return;
    this.current.cancelled = true;
    this.#send({ type: "cancel" });
  }

  close() {
    const socket = this.#socket;
    this.#socket = null;
    socket?.close();
  }

  #connect() {
    const socket = new WebSocket(this.#url);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      this.#failures = 0;
      this.offline = false;
      if (this.current && !this.current.ended) {
        Object.assign(this.current, new Run(this.current.settings));
        this.#send({ type: "run", id: this.#id, settings: this.current.settings });
      }
      this.#onChange("connection");
    };
    socket.onmessage = ({ data }) =>
      typeof data === "string" ? this.#receive(JSON.parse(data)) : this.#receiveFrame(data);
    socket.onclose = ({ code }) => {
      if (this.#socket !== socket) return;
      if (code === 1009) this.#receive({ type: "error", id: this.#id, kind: "limit", message: tooLarge });
      this.offline = true;
      this.#onChange("connection");
      setTimeout(() => this.#socket === socket && this.#connect(), Math.min(longestWait, 250 * 2 ** this.#failures++));
    };
    this.#socket = socket;
  }

  /** @param {object} message */
  #send(message) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  /** @param {number} id */
  #running(id) {
    return id === this.#id && !this.current?.cancelled ? this.current : null;
  }

  /** @param {any} message */
  #receive(message) {
    this.#data = message.data ?? this.#data;
    const run = this.#running(message.id);
    if (!run) return;
    run.place = message.type === "queued" ? message.place : 0;
    if (message.type === "progress") run.progress = message;
    if (message.type === "setup") Object.assign(run, { setup: message, data: this.#data, progress: null });
    if (message.type === "iterations") for (const row of message.rows) run.rows.push(row);
    if (message.type === "result") run.result = message;
    if (message.type === "error") run.error = message;
    this.#onChange(message.type);
  }

  /** @param {ArrayBuffer} buffer */
  #receiveFrame(buffer) {
    const [id, phase, iteration, n, dims] = new Uint32Array(buffer, 0, 5);
    const run = this.#running(id);
    if (!run) return;
    const coordinates = Array.from({ length: dims }, (_, k) => new Float32Array(buffer, 4 * (5 + k * n), n));
    run.frames.push({ phase: phase ? "main" : "start", iteration, coordinates });
    this.#onChange("frame");
  }
}

const tooLarge = "These settings name too many samples to send. Leave out fewer, or filter by a metadata column.";
