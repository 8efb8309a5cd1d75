import { svg } from "../ui/dom.js";

/** Each group's centre, its two radii and its tilt in degrees. These are ornaments, not data. */
const sketches = [
  [
    [26, 25, 17, 10, -35],
    [46, 38, 17, 10, -35],
  ],
  [
    [36, 22, 26, 7, 0],
    [36, 42, 26, 7, 0],
  ],
  [
    [21, 41, 11, 10, 0],
    [51, 41, 11, 10, 0],
    [36, 19, 11, 10, 0],
  ],
];

const goldenAngle = Math.PI * (3 - Math.sqrt(5));
const dots = 9;

/** A small picture of groups on a map, for an example's card. @param {number} place */
export function sketch(place) {
  const groups = sketches[place % sketches.length].map(([x, y, rx, ry, tilt], group) =>
    svg(
      "g",
      { class: `sketch-group-${group}`, transform: `translate(${x} ${y}) rotate(${tilt})` },
      svg("ellipse", { rx, ry }),
      Array.from({ length: dots }, (_, k) => {
        const [reach, angle] = [0.95 * Math.sqrt((k + 0.5) / dots), (k + 2 * group) * goldenAngle];
        return svg("circle", { cx: rx * reach * Math.cos(angle), cy: ry * reach * Math.sin(angle), r: 1.8 });
      }),
    ),
  );
  return svg("svg", { class: "sketch", viewBox: "0 0 72 64", "aria-hidden": "true" }, groups);
}
