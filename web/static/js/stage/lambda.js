import { button, range } from "../ui/controls.js";
import { fill, h, newId } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { live, watch } from "../ui/live.js";
import { help } from "../ui/popover.js";

/** The place of λ* on the track, unless it would be further right on an even one. */
const knee = 0.6;
/** A λ* below this moves nothing, and is not worth a stretched track. */
const negligible = 5e-4;

const explanation = `How far F-MDS may move the points to agree with the test. At 0 the map is plain metric MDS, and faint lines lead from there to where each sample is now.
The mark is the λ that is needed: from there on the map agrees, and more changes nothing. Auto uses exactly that much.`;

/** A track that is even up to λ*, and logarithmic from there to 1. @param {number} needed */
function stretchedTrack(needed) {
  if (needed < negligible || needed >= knee) return { lambdaAt: Number, placeOf: Number };
  return {
    lambdaAt: (/** @type {number} */ place) =>
      place <= knee ? (needed * place) / knee : needed ** ((1 - place) / (1 - knee)),
    placeOf: (/** @type {number} */ lambda) =>
      lambda <= needed ? (knee * lambda) / needed : 1 - ((1 - knee) * Math.log(lambda)) / Math.log(needed),
  };
}

/** @param {number} lambda */
const write = (lambda) => (lambda < negligible ? "0" : number(lambda));

/** The λ slider, with λ* marked. @param {import("../workspace/app.js").App} app */
export function lambdaControl(app) {
  /** λ* of the last result: it does not depend on λ, so it stays while the slider moves. @type {number | null} */
  let needed = null;
  app.on("result", () => {
    needed = app.result?.fmds?.lambda_needed ?? null;
  });
  const track = () => stretchedTrack(needed ?? 0);
  const given = () => (typeof app.settings.lambda === "number" ? app.settings.lambda : undefined);

  /** A value that reads as λ* means λ* itself, which is what auto gives. @param {number | undefined} lambda */
  const set = (lambda, held = false) => {
    const onMark = lambda && needed !== null && write(lambda) === write(needed);
    app.setSettings({ lambda: onMark ? undefined : lambda }, held);
  };

  const slider = range({
    min: 0,
    max: 1,
    step: 0.01,
    value: () => track().placeOf(given() ?? needed ?? 0),
    format: (place) => write(track().lambdaAt(place)),
    onChange: (place, held) => set(Number(track().lambdaAt(place).toPrecision(3)), held),
  });
  slider.id = newId();
  const mark = watch(
    h("span", { class: "lambda-mark" }),
    () => needed,
    (element) => {
      const place = Math.min(1, track().placeOf(needed ?? 0));
      element.style.setProperty("--at", String(place));
      element.style.setProperty("--lean", place < 0.15 ? "0" : place > 0.85 ? "-100%" : "-50%");
      element.classList.toggle("placed", needed !== null);
      fill(element, h("span", {}, needed !== null && `needed: ${write(needed)}`));
    },
  );
  const exact = h("input", { type: "number", min: 0, max: 1, step: "any", "aria-label": "Exact weight" });
  exact.addEventListener("change", () => {
    if (exact.reportValidity()) set(exact.value ? exact.valueAsNumber : undefined);
  });
  watch(exact, given, (_, lambda) => {
    exact.value = String(lambda ?? "");
  });
  const auto = button({
    label: "Auto",
    pressed: () => given() === undefined,
    onClick: () => set(undefined),
  });

  const labelId = newId();
  const row = h(
    "div",
    { class: "lambda" },
    h("div", { class: "lambda-name" }, h("label", { id: labelId, for: slider.id }, "λ"), help(explanation, labelId)),
    h("div", { class: "lambda-track" }, mark, slider),
    exact,
    auto,
  );
  return live(row, () => {
    exact.placeholder = needed === null ? "" : write(needed);
  });
}
