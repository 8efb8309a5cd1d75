import { h } from "./dom.js";
import { entries } from "./glossary-entries.js";

/** The glossary, or some of its entries, as a list. */
export function glossary(shown = entries) {
  return h(
    "dl",
    // It holds no control, so it takes the focus itself, to be scrolled by keyboard.
    { class: "glossary", tabindex: "0" },
    shown.flatMap(({ term, meaning }) => [h("dt", {}, term), h("dd", {}, meaning)]),
  );
}

/**
 * The entries for the words that a text uses, folded away.
 * @param {string} text
 */
export function wordsOf(text) {
  const words = ` ${text.toLowerCase().replaceAll(/[\s.,;:()'?]+/g, " ")} `;
  const uses = (/** @type {string} */ name) => words.includes(` ${name} `) || words.includes(` ${name}s `);
  const used = entries.filter(({ term }) => term.toLowerCase().split(", ").some(uses));
  return used.length > 0 && h("details", { class: "words" }, h("summary", {}, "Words used here"), glossary(used));
}
