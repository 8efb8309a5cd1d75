import { card } from "../chart/card.js";
import { h } from "../ui/dom.js";
import { count, number } from "../ui/format.js";
import { kinds } from "./words.js";

/** @import { Match } from "./types.js" */

/** How each file's ids met those of the data. @param {Match[]} matches */
export function matchingCard(matches) {
  return card(
    {
      title: "How the ids matched",
      help: "Files are joined by id, never by position. Ids that R or a spreadsheet has respelled are matched too, but only where there is a single candidate on each side.",
      lead: matches.length ? null : "There is no second file to match yet. Add metadata to test groups.",
    },
    h("ul", { class: "data-matches" }, matches.map(matchItem)),
  );
}

/** @param {Match} match */
function matchItem({ kind, file, ids, own, theirs, matched, missing = [], extra = [], loose = [] }) {
  const noun = ids.slice(0, -1);
  const tone = matched === own ? "good" : matched ? "warning" : "danger";
  const share = matched === own ? `All ${count(own, noun)}` : `${number(matched)} of ${count(own, noun)}`;
  return h(
    "li",
    {},
    h(
      "div",
      { class: "row" },
      h("strong", {}, kinds[kind]),
      h("span", { class: "truncate" }, file),
      h("span", { class: `badge ${tone}` }, share),
    ),
    loose.map((rule) =>
      h(
        "p",
        {},
        `${number(rule.count)} matched although ${rule.cause}: `,
        h("code", {}, rule.theirs),
        " is ",
        h("code", {}, rule.own),
        ".",
      ),
    ),
    unmatched(`${count(own - matched, noun)} not in this file`, missing, own - matched),
    unmatched(`${count(theirs - matched, noun)} only in this file`, extra, theirs - matched),
  );
}

/** @param {string} label @param {string[]} first @param {number} total */
function unmatched(label, first, total) {
  const more = total > first.length ? ` and ${number(total - first.length)} more` : "";
  return total > 0 && h("details", {}, h("summary", {}, label), h("p", {}, first.join(", "), more));
}
