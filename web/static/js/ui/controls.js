// Every control takes Live values: give it functions, and it follows undo, redo and the address.
import { fill, h, newId } from "./dom.js";
import { icon } from "./icons.js";
import { live, read, watch } from "./live.js";
import { help } from "./popover.js";

/** @import { Child } from "./dom.js" */
/** @import { Live } from "./live.js" */
/** @typedef {{label: string, help?: Live<string>, disabled?: Live<boolean>}} Labelled */
/** @typedef {{value: string, label: string, group?: string, disabled?: boolean}} Option */

/**
 * @param {object} spec
 * @param {Live<string>} spec.label
 * @param {(event: MouseEvent) => void} [spec.onClick]
 * @param {Live<import("./icons.js").IconName>} [spec.icon]
 * @param {boolean} [spec.iconOnly] the label is then its name and tooltip
 * @param {"primary" | "quiet" | "danger" | "link"} [spec.kind]
 * @param {Live<boolean>} [spec.disabled]
 * @param {Live<boolean>} [spec.pressed]
 */
export function button(spec) {
  const classes = ["button", spec.kind, spec.iconOnly && "icon-only"].filter(Boolean).join(" ");
  const element = h("button", { type: "button", class: classes, onclick: spec.onClick });
  watch(
    element,
    () => ({ label: read(spec.label), name: read(spec.icon) }),
    (_, { label, name }) => {
      fill(element, name && icon(name), !spec.iconOnly && label);
      if (spec.iconOnly) element.ariaLabel = element.title = label;
    },
  );
  return live(element, () => {
    element.disabled = read(spec.disabled ?? false);
    if (spec.pressed !== undefined) element.ariaPressed = String(read(spec.pressed));
  });
}

/**
 * A label, with its help, over a control.
 * @param {Labelled} spec
 * @param {HTMLElement} control
 * @param {Child} [aside] shown at the end of the label's line
 */
export function field(spec, control, aside) {
  return h("div", { class: "field" }, h("div", { class: "field-head" }, labelFor(spec, control), aside), control);
}

/** @param {Labelled} spec @param {HTMLElement} control */
function labelFor(spec, control) {
  const id = newId();
  control.id ||= newId();
  const native = "labels" in control;
  if (native) live(control, () => control.toggleAttribute("disabled", read(spec.disabled ?? false)));
  else control.setAttribute("aria-labelledby", id);
  return [
    native ? h("label", { id, for: control.id }, spec.label) : h("span", { id }, spec.label),
    spec.help ? help(spec.help, id) : null,
  ];
}

/**
 * @param {Labelled & {options: Live<Option[]>, value: Live<string>, onChange: (value: string) => void, aside?: Child}} spec
 */
export function select(spec) {
  const element = h("select", { onchange: () => spec.onChange(element.value) });
  watch(
    element,
    () => read(spec.options),
    (_, options) => fill(element, optionElements(options)),
  );
  live(element, () => {
    const value = read(spec.value);
    if (element.value !== value) element.value = value;
  });
  return field(spec, element, spec.aside);
}

/** @param {Option[]} options */
function optionElements(options) {
  return [...new Set(options.map((option) => option.group))].flatMap((group) => {
    const elements = options
      .filter((option) => option.group === group)
      .map(({ value, label, disabled }) => h("option", { value, disabled }, label));
    return /** @type {HTMLElement[]} */ (group ? [h("optgroup", { label: group }, elements)] : elements);
  });
}

/**
 * A few choices side by side.
 * @param {Labelled & {options: Option[], value: Live<string>, onChange: (value: string) => void}} spec
 */
export function segmented(spec) {
  const choices = spec.options.map(({ value, label }) =>
    live(h("button", { type: "button", onclick: () => spec.onChange(value) }, label), (choice) => {
      choice.ariaPressed = String(read(spec.value) === value);
      choice.disabled = read(spec.disabled ?? false);
    }),
  );
  return field(spec, h("div", { class: "segmented", role: "group" }, choices));
}

/** @param {Labelled & {value: Live<boolean>, onChange: (value: boolean) => void}} spec */
export function toggle(spec) {
  const element = h("input", { type: "checkbox", role: "switch", onchange: () => spec.onChange(element.checked) });
  live(element, () => {
    element.checked = read(spec.value);
  });
  return h("div", { class: "toggle" }, labelFor(spec, element), element);
}

/**
 * @typedef {object} Range
 * @property {Live<number>} min
 * @property {Live<number>} max
 * @property {number} [step] by default, any value
 * @property {Live<number>} value
 * @property {(value: number, held: boolean) => void} onChange held is true until the thumb is let go
 * @property {(value: number) => string} [format]
 */

/** A slider with no label of its own. @param {Range} spec */
export function range(spec) {
  let held = false;
  const element = h("input", { type: "range", step: spec.step ?? "any" });
  const paint = () => {
    const [min, max] = [Number(element.min), Number(element.max)];
    element.style.setProperty("--filled", `${max > min ? (100 * (element.valueAsNumber - min)) / (max - min) : 0}%`);
    if (spec.format) element.ariaValueText = spec.format(element.valueAsNumber);
  };
  for (const type of ["input", "change"]) {
    element.addEventListener(type, () => {
      held = type === "input";
      paint();
      spec.onChange(element.valueAsNumber, held);
    });
  }
  // A thumb that is put back where it began sends no change event.
  element.addEventListener("pointerup", () => setTimeout(() => held && element.dispatchEvent(new Event("change"))));
  return live(element, () => {
    if (held) return;
    element.min = String(read(spec.min));
    element.max = String(read(spec.max));
    element.value = String(read(spec.value));
    paint();
  });
}

/** @param {Labelled & Range} spec */
export function slider(spec) {
  const element = range(spec);
  const readout = h("span", { class: "field-value", "aria-hidden": "true" });
  const show = () => fill(readout, (spec.format ?? String)(element.valueAsNumber));
  element.addEventListener("input", show);
  live(element, show);
  return field(spec, element, readout);
}

/**
 * A number that may be left blank. One that is out of range is refused in place.
 * @param {Labelled & {value: Live<number | undefined>, onChange: (value: number | undefined) => void,
 *   min?: number, max?: number, step?: number, placeholder?: Live<string>}} spec
 */
export function numberInput(spec) {
  const element = h("input", { type: "number", min: spec.min, max: spec.max, step: spec.step ?? "any" });
  element.addEventListener("change", () => {
    if (element.reportValidity()) spec.onChange(element.value === "" ? undefined : element.valueAsNumber);
  });
  return field(spec, bindText(element, spec));
}

/** @param {Labelled & {value: Live<string>, onChange: (value: string) => void, placeholder?: Live<string>}} spec */
export function textInput(spec) {
  const element = h("input", { type: "text", onchange: () => spec.onChange(element.value) });
  return field(spec, bindText(element, spec));
}

/**
 * @param {HTMLInputElement} element
 * @param {{value: Live<string | number | undefined>, placeholder?: Live<string>}} spec
 */
function bindText(element, spec) {
  live(element, () => {
    element.placeholder = read(spec.placeholder ?? "");
  });
  return watch(
    element,
    () => read(spec.value),
    (_, value) => {
      element.value = String(value ?? "");
    },
  );
}

/** @param {Labelled & {options: Live<Option[]>, value: Live<string[]>, onChange: (values: string[]) => void}} spec */
export function checklist(spec) {
  const list = h("div", { class: "checklist", role: "group" });
  const boxes = () => [...list.querySelectorAll("input")];
  list.addEventListener("change", () => spec.onChange(boxes().flatMap((box) => (box.checked ? [box.value] : []))));
  /** @param {Option} option */
  const row = ({ value, label, disabled }) =>
    h("label", {}, h("input", { type: "checkbox", value, disabled }), h("span", { class: "truncate" }, label));
  watch(
    list,
    () => read(spec.options),
    (_, options) => fill(list, options.map(row)),
  );
  live(list, () => {
    const chosen = new Set(read(spec.value));
    for (const box of boxes()) box.checked = chosen.has(box.value);
  });
  return field(spec, list);
}

/**
 * A section that opens on demand.
 * @param {{label: string, open?: boolean, badge?: Live<string>}} spec
 * @param {Child[]} children
 */
export function disclosure(spec, ...children) {
  const badge = live(h("span", { class: "badge" }), (element) => {
    element.textContent = read(spec.badge ?? "");
    element.hidden = !element.textContent;
  });
  return h(
    "details",
    { class: "disclosure", open: spec.open },
    h("summary", {}, spec.label, badge, icon("chevron")),
    h("div", { class: "stack" }, ...children),
  );
}
