import { extent } from "../../vendor/d3.js";
import { card } from "../chart/card.js";
import { chart, shorten, textWidth, tip } from "../chart/chart.js";
import { dot, note } from "../chart/marks.js";
import { project } from "../map/projection.js";
import { button } from "../ui/controls.js";
import { svg } from "../ui/dom.js";
import { count, number } from "../ui/format.js";

/** @import { App } from "../workspace/app.js" */
/** @import { Fit } from "./types.js" */

const help = `The map again, with each sample’s area showing its share of the stress: how wrong its distances to all the others are.
A large dot is a sample that the map cannot place well. Do not read much into where it lies.`;

const [mostDots, mostNamed, largestRadius] = [2000, 3, 11];
/** A sample stands out from this many times its even share. */
const standsOut = 2;

/** @param {number} share */
const asPercent = (share) => `${number(100 * share, 2)}%`;

/** @param {App} app @param {Fit} fit */
export function stressCard(app, { stress_shares: shares }) {
  const [samples, coordinates] = [app.data?.samples, app.analysis.shown?.frames.at(-1)?.coordinates];
  if (!samples || !coordinates) return null;
  const picture = project(app.view, coordinates);
  const rows = samples
    .map((id, i) => ({ id, share: shares[i], x: picture.x[i], y: picture.y[i] }))
    .sort((a, b) => b.share - a.share);
  const stride = Math.ceil(rows.length / mostDots);
  const drawn = rows.filter((_, rank) => rank < 50 || rank % stride === 0);
  const [worst, even] = [rows[0], 1 / rows.length];

  const plot = chart({ label: "Each sample’s share of the stress, on the map", height: 280 }, ({ width, height }) => {
    const place = fitted(drawn, width, height - 24);
    const reach = Math.min(largestRadius, 70 / Math.sqrt(drawn.length) + 3);
    const radius = (/** @type {number} */ share) => Math.max(1, reach * Math.sqrt(share / (worst.share || 1)));
    const tone = (/** @type {number} */ share) => `dot ${share >= standsOut * even ? "second" : "first faint"}`;
    const dots = drawn.map(({ id, share, ...at }) => {
      const [x, y] = place(at);
      return dot(x, y, radius(share), { class: tone(share) }, tip(`${id}: ${asPercent(share)} of the stress`));
    });
    /** @type {number[]} */
    const taken = [];
    const names = rows.slice(0, mostNamed).map(({ id, share, ...at }) => {
      const [[x, y], text] = [place(at), shorten(id, 120)];
      if (!share || taken.some((other) => Math.abs(other - y) < 13)) return null;
      taken.push(y);
      const toRight = x + radius(share) + 6 + textWidth(text) <= width;
      return note(text, x + (toRight ? 1 : -1) * (radius(share) - 3), y + 4, toRight ? Infinity : 0);
    });
    const keyed = [
      { share: even, label: `An even share, ${asPercent(even)}`, x: 10 },
      { share: standsOut * even, label: "Twice that or more", x: 170 },
    ].flatMap(({ share, label, x }) => [
      dot(x, height - 9, Math.min(radius(share), 8), { class: tone(share) }),
      svg("text", { x: x + 13, y: height - 5 }, label),
    ]);
    return [dots, names, keyed];
  });

  const showOnMap = () => {
    app.setView({ colour: { by: "stress" } });
    app.setTab("map");
  };
  /** @type {import("../chart/table.js").Column<typeof worst>[]} */
  const columns = [
    { name: "sample-id", value: (row) => row.id },
    { name: "stress_share", value: (row) => row.share },
  ];
  const lead = [
    worst.share ? `${worst.id} fits worst, with ${asPercent(worst.share)}. ` : "Every sample fits exactly. ",
    stride > 1 && `${count(drawn.length, "sample")} are drawn. `,
    button({ label: "Show on the main map", kind: "link", onClick: showOnMap }),
  ];
  return card({ title: "Stress by sample", help, lead, svg: "stress", tsv: { name: "stress", columns, rows } }, plot);
}

/** Places points in a box, with one unit the same length on both axes. @param {{x: number, y: number}[]} points @param {number} width @param {number} height */
function fitted(points, width, height) {
  const [left, right] = /** @type {number[]} */ (extent(points, (point) => point.x));
  const [low, high] = /** @type {number[]} */ (extent(points, (point) => point.y));
  const room = [width, height].map((side) => side - 2 * largestRadius);
  const scale = 1 / (Math.max((right - left) / room[0], (high - low) / room[1]) || 1);
  return (/** @type {{x: number, y: number}} */ { x, y }) => [
    width / 2 + scale * (x - (left + right) / 2),
    height / 2 - scale * (y - (low + high) / 2),
  ];
}
