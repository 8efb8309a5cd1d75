import { h } from "../ui/dom.js";
import { searchBox } from "../ui/search.js";
import { lineageText } from "./words.js";

/** @import { Taxon } from "./types.js" */

/**
 * Finds a taxon of any rank by its name. With nothing typed, it offers the most abundant.
 * @param {import("./source.js").ArrowSource} source @param {string} label @param {(taxon: Taxon) => void} onSelect
 */
export function taxonSearch({ app }, label, onSelect) {
  return searchBox({
    label,
    async find(text, signal) {
      /** @type {Taxon[]} */
      const taxa = await app.post("arrows/taxa", { text }, signal);
      return taxa.map((taxon) => ({
        content: [
          h("span", { class: "truncate", title: lineageText(taxon) }, taxon.name),
          h("span", { class: "menu-detail" }, taxon.rank),
        ],
        onSelect: () => onSelect(taxon),
      }));
    },
  });
}
