import { chart, shorten, themed, tip } from "../chart/chart.js";
import { box } from "../chart/marks.js";
import { svg } from "../ui/dom.js";
import { chartHeight, mostMarks } from "./scatter.js";
import { capitalised, coloursOf } from "./words.js";

/** @import { Seen } from "./explorer.js" */
/** @import { Tree } from "./types.js" */

const [top, gap, nameHeight, thinnestNamed] = [26, 8, 11, 2.5];

/** The tree, with each taxon's move as bars at its tip. @param {Seen} seen @param {Tree} tree */
export function axesTree({ profile, moves, longestFirst }, tree) {
  const { depths, rows } = layOut(tree);
  const shown = longestFirst.filter((i) => tree.tips[i] >= 0);
  const deepest = depths.reduce((a, b) => Math.max(a, b)) || 1;
  const longest = moves.flat(2).reduce((most, part) => Math.max(most, Math.abs(part)), 0) || 1;
  const label = `${capitalised(tree.kind)}, with each taxon's move`;

  return chart({ label, height: chartHeight }, ({ width, height }) => {
    const row = Math.min(22, (height - top) / shown.length);
    const nameWidth = row >= thinnestNamed ? 0.3 * width : 0;
    const treeWidth = 0.54 * width - nameWidth;
    const columnWidth = (0.46 * width) / 2;
    const flush = (/** @type {number} */ node) => tree.kind === "taxonomy" && tree.parent[node + 1] !== node;
    const x = (/** @type {number} */ node) => 1 + (treeWidth - gap) * (flush(node) ? 1 : depths[node] / deepest);
    const y = (/** @type {number} */ node) => top + row * (rows[node] + 0.5);
    const zero = (/** @type {number} */ k) => treeWidth + nameWidth + (k + 0.5) * columnWidth;

    const branches = tree.parent.map((parent, node) =>
      parent < 0 ? "" : `M${x(parent).toFixed(1)} ${y(parent).toFixed(1)}V${y(node).toFixed(1)}H${x(node).toFixed(1)}`,
    );
    const thickness = Math.max(row > 1 ? 1.5 : 0.6, (row > 5 ? 0.75 * row : row) / moves.length);
    /** Where rows are too thin for all names, the longest axes get theirs. @type {number[]} */
    const named = [];
    for (const i of nameWidth ? shown : []) {
      if (named.every((other) => Math.abs(y(tree.tips[i]) - y(tree.tips[other])) >= nameHeight)) named.push(i);
    }
    /** @param {number} i */
    const taxonMarks = (i) => {
      const [{ name }, middle] = [profile.taxa[i], y(tree.tips[i])];
      const bars = moves.flatMap((ofSample, n) =>
        ofSample[i].map((part, k) => {
          const from = middle + (n - moves.length / 2) * thickness;
          const end = zero(k) + ((columnWidth - gap) / 2) * (part / longest);
          return box([zero(k), from], [end, from + thickness], { class: n ? "bar faint" : "bar" });
        }),
      );
      return svg(
        "g",
        { "data-taxon": i, style: { color: themed(coloursOf(profile, profile.hue[i])) } },
        tip(name),
        box([0, middle - row / 2], [width, middle + row / 2], { class: "row-band screen-only" }),
        box([treeWidth - 5, middle - row / 2], [treeWidth, middle + row / 2], { class: "bar" }),
        named.includes(i) && svg("text", { x: treeWidth + 5, y: middle + 4 }, shorten(name, nameWidth - 8)),
        bars,
      );
    };
    const bottom = top + row * shown.length;
    return [
      svg("text", { class: "label", x: 0, y: 12 }, capitalised(tree.kind)),
      ["Left · right", "Down · up"].flatMap((text, k) => [
        svg("text", { class: "label", x: zero(k), y: 12, "text-anchor": "middle" }, text),
        svg("line", { class: "axis", x1: zero(k), x2: zero(k), y1: top, y2: bottom }),
      ]),
      svg("path", { class: row < 2 ? "branches dense" : "branches", d: branches.join("") }),
      shown.slice(0, mostMarks).toReversed().map(taxonMarks),
    ];
  });
}

/** Each node's distance from the root, and its row: a tip's own, or the middle of its children's. @param {Tree} tree */
function layOut({ parent, length }) {
  const depths = [0];
  const rows = parent.map(() => 0);
  let tips = 0;
  for (let node = 1; node < parent.length; node++) {
    depths.push(depths[parent[node]] + length[node]);
    if (parent[node + 1] !== node) rows[node] = tips++;
  }
  // In preorder a node's first child follows it, and its last child is met first on the way back.
  const lastChild = parent.map(() => 0);
  for (let node = parent.length - 1; node >= 0; node--) {
    if (lastChild[node]) rows[node] = (rows[node + 1] + rows[lastChild[node]]) / 2;
    if (node) lastChild[parent[node]] ||= node;
  }
  return { depths, rows };
}
