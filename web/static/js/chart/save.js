import { svg } from "../ui/dom.js";
import { download } from "../ui/download.js";

/** What a mark takes from the page's style sheets, with the value that needs no mention. */
const painted = {
  fill: "",
  "fill-opacity": "1",
  stroke: "none",
  "stroke-width": "1px",
  "stroke-dasharray": "none",
  "stroke-linejoin": "miter",
  opacity: "1",
};
const lettered = { fill: "", "font-size": "", "font-weight": "400" };
const [margin, heading] = [12, 26];

/**
 * Saves the charts in an element as one SVG file, laid out as on screen, in the light theme's colours.
 * @param {Element} holder @param {string} title @param {string} name the file's, without its ending
 */
export function saveCharts(holder, title, name) {
  const charts = [...holder.querySelectorAll(".chart > svg")];
  const places = charts.map((chart) => chart.getBoundingClientRect());
  const [left, top] = [Math.min(...places.map((at) => at.left)), Math.min(...places.map((at) => at.top))];
  const width = Math.max(...places.map((at) => at.right)) - left + 2 * margin;
  const height = Math.max(...places.map((at) => at.bottom)) - top + 2 * margin + heading;
  const panels = inLightTheme(() => charts.map((chart) => [...chart.children].map(standalone)));
  const file = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "Arial, 'Liberation Sans', sans-serif" },
    svg("title", {}, title),
    svg("rect", { width, height, fill: "#fff" }),
    svg("text", { x: margin, y: margin + 12, "font-size": 13, "font-weight": 600 }, title),
    places.map((at, k) =>
      svg("g", { transform: `translate(${at.left - left + margin} ${at.top - top + margin + heading})` }, panels[k]),
    ),
  );
  // XML has no way to write most control characters.
  const text = new XMLSerializer().serializeToString(file).replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
  download(`${name}.svg`, new Blob([text], { type: "image/svg+xml" }));
}

/** The page is not painted in between, so it does not flicker. @template T @param {() => T} read */
function inLightTheme(read) {
  const { dataset } = document.documentElement;
  const theme = dataset.theme;
  dataset.theme = "light";
  try {
    return read();
  } finally {
    dataset.theme = theme;
  }
}

/** A copy that carries its looks as attributes, without what is only there to be clicked. @param {Node} node @returns {Node | null} */
function standalone(node) {
  if (!(node instanceof SVGElement)) return node.cloneNode(true);
  if (node.classList.contains("screen-only")) return null;
  const copy = /** @type {SVGElement} */ (node.cloneNode());
  for (const name of ["class", "style", "tabindex", "role"]) copy.removeAttribute(name);
  if (node instanceof SVGGeometryElement || node instanceof SVGTextElement) {
    const style = getComputedStyle(node);
    for (const [name, usual] of Object.entries(node instanceof SVGTextElement ? lettered : painted)) {
      if (style.getPropertyValue(name) !== usual) copy.setAttribute(name, style.getPropertyValue(name));
    }
  }
  copy.append(...[...node.childNodes].flatMap((child) => standalone(child) ?? []));
  return copy;
}
