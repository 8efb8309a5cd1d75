import { chart, textWidth, themed } from "../chart/chart.js";
import { dot } from "../chart/marks.js";
import { svg } from "../ui/dom.js";
import { coloursOf, namedHues } from "./words.js";

/** A chart of its own, so that it is saved with the others. @param {import("./explorer.js").Seen} seen */
export function axesLegend({ profile, moves }) {
  const used = profile.hue.filter((_, i) => moves.some((ofSample) => ofSample[i].some(Boolean)));
  const pair = profile.samples.length > 1 ? profile.samples : [];
  const entries = [
    ...pair.map(({ id }, n) => ({ name: n ? `${id}, and the pale bars` : id, class: n ? "ring ink" : "dot ink" })),
    ...namedHues(profile, used).map(({ hue, name }) => ({
      name,
      class: "dot",
      style: { color: themed(coloursOf(profile, hue)) },
    })),
  ];
  if (!entries.length) return null;
  const [line, widthOf] = [16, (/** @type {string} */ name) => textWidth(name) + 28];
  /** @param {number} width */
  const flow = (width) => {
    let [x, y] = [0, 12];
    return entries.map((entry) => {
      if (x && x + widthOf(entry.name) > width) [x, y] = [0, y + line];
      x += widthOf(entry.name);
      return { ...entry, x: x - widthOf(entry.name), y };
    });
  };
  const height = (flow(Math.min(950, innerWidth - 115)).at(-1)?.y ?? 0) + 4;
  return chart({ label: "Legend", height }, ({ width }) =>
    flow(width).map(({ name, x, y, ...look }) => [dot(x + 4, y - 4, 3.5, look), svg("text", { x: x + 12, y }, name)]),
  );
}
