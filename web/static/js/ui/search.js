import { fill, h, newId } from "./dom.js";
import { watch } from "./live.js";
import { placeBeside } from "./popover.js";
import { isAbort, messageOf } from "./states.js";

/** @typedef {{content: import("./dom.js").Child, onSelect: () => void}} Match */

/**
 * A text box that offers matches as one types.
 * @param {object} spec
 * @param {string} spec.label
 * @param {(query: string, signal: AbortSignal) => Match[] | Promise<Match[]>} spec.find
 * @param {() => string} [spec.value] what it shows while it has no focus
 */
export function searchBox({ label, find, value = () => "" }) {
  const id = newId();
  const list = h("div", {
    id,
    class: "popover menu matches",
    popover: "manual",
    role: "listbox",
    "aria-label": "Matches",
  });
  const input = h("input", {
    type: "text",
    role: "combobox",
    placeholder: label,
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": label,
    "aria-controls": id,
    "aria-expanded": "false",
    "aria-autocomplete": "list",
  });
  /** @type {Match[]} */
  let matches = [];
  let active = 0;
  let searching = new AbortController();

  /** @param {number} place */
  const activate = (place) => {
    active = (place + matches.length) % matches.length || 0;
    matches.forEach((_, k) => {
      list.children[k].ariaSelected = String(k === active);
    });
    input.setAttribute("aria-activedescendant", list.children[active].id);
    list.children[active].scrollIntoView({ block: "nearest" });
  };
  const close = () => {
    searching.abort();
    matches = [];
    list.togglePopover(false);
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
    input.value = value();
  };
  /** @param {Match | undefined} match */
  const choose = (match) => {
    match?.onSelect();
    if (match) close();
  };
  /** @param {import("./dom.js").Child} content @param {Match} [match] */
  const option = (content, match) =>
    h(
      "div",
      {
        id: newId(),
        class: "menu-item",
        role: "option",
        "aria-disabled": !match && "true",
        onclick: () => choose(match),
      },
      content,
    );
  /** @param {string} query */
  const search = async (query) => {
    searching.abort();
    searching = new AbortController();
    const { signal } = searching;
    let nothing = "Nothing matches.";
    try {
      matches = await find(query.trim(), signal);
    } catch (error) {
      if (isAbort(error)) return;
      [matches, nothing] = [[], messageOf(error)];
    }
    if (signal.aborted) return;
    fill(list, matches.length ? matches.map((match) => option(match.content, match)) : option(nothing));
    list.togglePopover(true);
    input.ariaExpanded = "true";
    placeBeside(list, input);
    activate(0);
  };

  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("input", () => search(input.value));
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => input.ariaExpanded === "false" && search(""));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step || event.key === "Enter") event.preventDefault();
    if (step && input.ariaExpanded === "true") activate(active + step);
    else if (step) search("");
    else if (event.key === "Enter") choose(matches[active]);
    else if (event.key === "Escape") close();
  });
  watch(input, value, (_, text) => {
    input.value = text;
  });
  return h("div", { class: "search" }, input, list);
}
