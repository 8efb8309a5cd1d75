import { card } from "../chart/card.js";
import { table } from "../chart/table.js";
import { count, number } from "../ui/format.js";
import { conventionalLevel, fColumn, pColumn, qColumn, r2Column, samplesColumn, userText } from "./cells.js";

/** @import { Column } from "../chart/table.js" */
/** @import { Pair, Tests } from "./types.js" */

const help = `Each pair of groups gets a PERMANOVA on its own samples, shuffled in the same way as the main test.
Many tests give some small p by chance, so judge by q: among the pairs with q at most 0.05, about one in twenty at most is expected to be a false finding.`;

/** @type {Column<Pair>[]} */
const columns = [
  { name: "a", label: "Group", value: (pair) => pair.a, show: (pair) => userText(pair.a) },
  { name: "b", label: "Against", value: (pair) => pair.b, show: (pair) => userText(pair.b) },
  { ...samplesColumn, title: "Samples in the two groups" },
  fColumn,
  r2Column,
  pColumn,
  qColumn,
  { name: "smallest_p", value: (pair) => pair.smallest_p },
];

/** With two groups the main test is the pair's. @param {Tests} tests */
export function pairsCard({ pairwise: rows = [], samples }) {
  if (!rows.length || rows[0].samples === samples) return null;
  const found = rows.filter((pair) => pair.q <= conventionalLevel).length;
  const weak = rows.filter((pair) => pair.smallest_p > conventionalLevel).length;
  const lead = [
    `${number(found)} of ${count(rows.length, "pair")} ${found === 1 ? "differs" : "differ"} at q ≤ 0.05.`,
    weak > 0 && ` ${count(weak, "pair has", "pairs have")} too few samples to reach p = 0.05.`,
  ];
  return card(
    { title: "Pairs of groups", help, lead, tsv: { name: "pairwise", columns, rows } },
    table({ label: "Table of pairs", columns, rows, sortable: true }),
  );
}
