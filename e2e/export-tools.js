// What the export tests share.
import { downloaded } from "./harness.js";

/** The address of a workspace with these settings and this view. */
export function address(settings, view = {}) {
  const entries = [...Object.entries(settings), ...Object.entries(view).map(([key, value]) => [`view.${key}`, value])];
  return `#${new URLSearchParams(entries.map(([key, value]) => [key, JSON.stringify(value)]))}`;
}

export async function chooseExport(page, name) {
  await page.getByRole("button", { name: "More exports" }).click();
  await page.getByRole("menuitem", { name }).click();
}

export const clickToDownload = (page, name) =>
  downloaded(page, () => page.getByRole("button", { name, exact: true }).click());

export const exportedSVG = async (page) => String((await clickToDownload(page, "Export SVG")).bytes);

/**
 * Reads an SVG with the browser's own geometry: for each shape of each layer, its
 * name, its paint, its middle, and points spread along its outline.
 */
export function marksIn(page, text) {
  return page.evaluate((text) => {
    const figure = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    document.body.append(figure);
    const describe = (shape) => {
      const turn = shape.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
      const along = (k) => DOMPoint.fromPoint(shape.getPointAtLength(((k + 0.5) / 12) * shape.getTotalLength()));
      const corners = shape.points ? [...shape.points] : [{ x: shape.cx.baseVal.value, y: shape.cy.baseVal.value }];
      return {
        name: shape.querySelector("title")?.textContent,
        fill: shape.getAttribute("fill"),
        corners: shape.points?.length ?? 0,
        middle: ["x", "y"].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0)),
        outline: Array.from({ length: 12 }, (_, k) => along(k).matrixTransform(turn)).map(({ x, y }) => [x, y]),
      };
    };
    const layers = [...figure.querySelectorAll(":scope > g")].map((layer) => [
      layer.id,
      [...layer.querySelectorAll("circle, ellipse, polygon, polyline")].map(describe),
    ]);
    figure.remove();
    return Object.fromEntries(layers);
  }, text);
}
