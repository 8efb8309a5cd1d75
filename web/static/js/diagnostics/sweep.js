import { card } from "../chart/card.js";
import { chart, tip } from "../chart/chart.js";
import { frame } from "../chart/frame.js";
import { box, dot, key, line, note } from "../chart/marks.js";
import { button, slider } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { fixed, number, pValue } from "../ui/format.js";
import { labelsBadge } from "./quality.js";

/** @import { Column } from "../chart/table.js" */
/** @import { App } from "../workspace/app.js" */
/** @import { Sweep, SweepStep } from "./types.js" */
/** @typedef {{label: string, of: (step: SweepStep) => number[], log?: boolean, aim?: number}} Panel */

const title = "F-MDS as λ grows";
const help = `λ is how hard F-MDS may pull the map towards the full data’s test. At 0 the map is metric MDS. From the needed λ up, the map’s p is the data’s and nothing more changes.
The price is the rise in stress. The other two curves show how it is paid: the groups’ centres move apart or together, and the map stretches or shrinks along its axes.`;
const series = ["first", "second", "third"];

/** @param {() => void} start */
export function sweepOffer(start) {
  const offer = button({ label: "Draw the curves", kind: "link", onClick: start });
  return card({ title, help, wide: true, lead: ["This takes nine maps of the study. ", offer] });
}

/** @param {App} app @param {Sweep} sweep */
export function sweepCard(app, sweep) {
  const { steps: rows, lambda_needed: needed } = sweep;
  if (rows.length === 1) return nothingToCorrect(app);
  /** @type {Panel[]} */
  const panels = [
    { label: "p of the map", of: (step) => [step.p], log: true, aim: sweep.data_p },
    { label: "Stress-1", of: (step) => [step.stress1] },
    { label: "Distance between centroids", of: (step) => [step.centroid_distance] },
    { label: "Variance", of: (step) => step.variances },
  ];
  /** @type {Column<SweepStep>[]} */
  const columns = [
    { name: "lambda", value: (step) => step.lambda },
    { name: "p_map", value: (step) => step.p },
    { name: "stress1", value: (step) => step.stress1 },
    { name: "centroid_distance", value: (step) => step.centroid_distance },
    ...rows[0].variances.map((_, k) => ({
      name: `variance_axis${k + 1}`,
      value: (/** @type {SweepStep} */ step) => step.variances[k],
    })),
  ];
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const lead =
    `From λ = 0 to ${number(last.lambda, 2)}${needed > 1 ? "" : ", as much as is needed"}, the map’s p goes from ${pValue(first.p)} ` +
    `to ${pValue(last.p)} and Stress-1 from ${fixed(first.stress1, 3)} to ${fixed(last.stress1, 3)}. Click a curve to set λ, the upright line.`;
  const choice = new Choice(app, Math.min(1, 1.25 * needed));
  return card(
    {
      title,
      help,
      lead,
      wide: true,
      actions: labelsBadge(),
      svg: "lambda-sweep",
      tsv: { name: "lambda-sweep", columns, rows },
    },
    h(
      "div",
      { class: "sweep" },
      panels.map((panel) => curve(panel, rows, choice)),
    ),
    choice.slider(),
  );
}

/** @param {App} app */
function nothingToCorrect(app) {
  const onClick = () => app.setSettings({ method: "fmds", match: "effect-size" });
  const lead = [
    "λ has nothing to correct: the metric map agrees with the test already, so every λ gives the same map. ",
    app.settings.match !== "effect-size" && button({ label: "Have F-MDS match R² instead", kind: "link", onClick }),
  ];
  return card({ title, help, lead, wide: true });
}

/** The λ that the curves mark and set. */
class Choice {
  /** @param {App} app @param {number} end the greatest λ on the curves */
  constructor(app, end) {
    this.app = app;
    this.end = end;
    const lambda = app.result?.fmds?.lambda;
    this.lambda = lambda === undefined ? undefined : Math.min(lambda, end);
  }

  /** @param {number} lambda */
  set(lambda) {
    this.app.setSettings({ method: "fmds", lambda: Number(Math.min(Math.max(lambda, 0), this.end).toPrecision(2)) });
  }

  /** The keyboard's way to do what a click does; it shows while it has the focus. */
  slider() {
    const field = slider({
      label: "Pull of F-MDS",
      min: 0,
      max: this.end,
      step: this.end / 10,
      value: this.lambda ?? 0,
      format: (lambda) => number(lambda, 2),
      onChange: (lambda, held) => held || this.set(lambda),
    });
    field.querySelector("input")?.setAttribute("data-focus", "lambda");
    return h("div", { class: "sweep-slider" }, field);
  }
}

/** @param {Panel} panel @param {SweepStep[]} steps @param {Choice} choice */
function curve({ label, of, log, aim }, steps, choice) {
  const values = [...steps.flatMap(of), ...(aim ? [aim] : [])];
  const beyond = { ...steps[steps.length - 1], lambda: choice.end };
  return chart({ label: `${label}, by λ`, height: 190 }, (size) => {
    const { x, y, left, right, top, bottom, axes } = frame(size, {
      x: { domain: [0, choice.end], label: "λ", exact: true },
      y: { domain: [Math.min(...values), Math.max(...values)], label, log },
    });
    const names = of(beyond).map((_, k) => ({ label: `axis ${k + 1}`, class: `line ${series[k]}` }));
    const curves = names.flatMap((name, k) => [
      line(
        [...steps, beyond].map((step) => [x(step.lambda), y(of(step)[k])]),
        { class: name.class },
      ),
      ...steps.map((step) => dot(x(step.lambda), y(of(step)[k]), 2.2, { class: `dot ${series[k]}` })),
    ]);
    /** @param {MouseEvent} event */
    const onclick = (event) => choice.set(x.invert(event.offsetX));
    const { lambda } = choice;
    const level = (/** @type {number} */ value) => [left, right].map((end) => [end, y(value)]);
    const upright = (/** @type {number} */ value) => [top, bottom].map((end) => [x(value), end]);
    return [
      axes,
      aim ? [line(level(aim), { class: "guide ink" }), note("full data", left, y(aim) - 5, right)] : null,
      lambda !== undefined && line(upright(lambda), { class: "guide screen-only" }),
      curves,
      ...(names.length > 1
        ? key(names, names.length > 2 ? right - 24 : right, names.length > 2 ? size.height - 4 : 12)
        : []),
      box([left, top], [right, bottom], { class: "target screen-only", onclick }, tip("Click to set λ")),
    ];
  });
}
