// The canvas and the export put every mark in the same place.
import assert from "node:assert/strict";
import { test } from "node:test";
import { address, exportedSVG, marksIn } from "./export-tools.js";
import { needsReference, positions, referenceFiles, settled, useSite, withApp } from "./harness.js";

const site = useSite();

/** The one shift and enlargement, with no turn, that takes the figure's outermost samples to the screen's. */
function figureToScreen(samples, screen) {
  const byX = samples.toSorted((a, b) => a.middle[0] - b.middle[0]);
  const [first, last] = [byX[0], byX.at(-1)];
  const scale = (screen[last.name][0] - screen[first.name][0]) / (last.middle[0] - first.middle[0]);
  assert.ok(scale > 0, "the figure is mirrored");
  return (point) => point.map((at, axis) => screen[first.name][axis] + scale * (at - first.middle[axis]));
}

/** Exports, checks every sample, and gives the figure's marks with the way to the screen. */
async function exportAndCompareSamples(page) {
  await settled(page);
  const screen = await positions(page);
  const marks = await marksIn(page, await exportedSVG(page));
  const toScreen = figureToScreen(marks.samples, screen);
  const { area, looks } = await withApp(page, ({ map, encoding, data }) => {
    const { left, top } = map.canvas.getBoundingClientRect();
    const { area } = map.viewport;
    const look = (i) => [
      encoding.colours[encoding.colour[i]].light,
      encoding.shapes[encoding.shape[i]].corners?.length ?? 0,
    ];
    return {
      area: { ...area, left: left + area.left, top: top + area.top },
      looks: Object.fromEntries(data.samples.map((id, i) => [id, look(i)])),
    };
  });
  for (const { name, middle, fill, corners } of marks.samples) {
    const [x, y] = toScreen(middle);
    assert.ok(Math.hypot(x - screen[name][0], y - screen[name][1]) < 0.25, `${name}: ${[x, y]} and ${screen[name]}`);
    assert.deepEqual([fill, corners], looks[name]);
  }
  const exported = new Set(marks.samples.map(({ name }) => name));
  const inSight = ([x, y], spare) =>
    Math.abs(x - area.left - area.width / 2) < area.width / 2 + spare &&
    Math.abs(y - area.top - area.height / 2) < area.height / 2 + spare;
  for (const [id, at] of Object.entries(screen)) {
    if (inSight(at, 0)) assert.ok(exported.has(id), `${id} is on the screen but not in the figure`);
    if (!inSight(at, 20)) assert.ok(!exported.has(id), `${id} is in the figure but not on the screen`);
  }
  return { marks, toScreen };
}

/** The share of the places, in the window, beside which the canvas has a line or a point, and no mere tint. */
function inkedShare(page, places) {
  return withApp(
    page,
    ({ map: { canvas } }, places) => {
      const { left, top } = canvas.getBoundingClientRect();
      const inked = ([x, y]) =>
        canvas
          .getContext("2d")
          .getImageData(Math.round(x - left) - 1, Math.round(y - top) - 1, 3, 3)
          .data.some((channel) => channel < 205);
      return places.filter(inked).length / places.length;
    },
    places,
  );
}

test("samples are exported where they are: flipped, turned, hidden, zoomed and scrubbed", async () => {
  const view = {
    flip_x: true,
    rotation: 25,
    size: { by: "column", name: "age" },
    shape: { by: "column", name: "sex" },
  };
  const page = await site.openExample("microbiome", address({ group: "group", permutations: 199 }, view));
  const { marks: whole } = await exportAndCompareSamples(page);

  await page.getByRole("button", { name: "control", exact: true }).click();
  await page.getByRole("button", { name: "control", exact: true, pressed: false }).waitFor();
  const { marks: half } = await exportAndCompareSamples(page);
  assert.equal(half.samples.length, whole.samples.length / 2);

  await page.getByRole("img", { name: "Ordination map" }).hover();
  await page.mouse.wheel(0, -400);
  await page.waitForURL(/view\.window/);
  const { marks: zoomed } = await exportAndCompareSamples(page);
  assert.ok(zoomed.samples.length < half.samples.length);

  await withApp(page, (app) => app.setView({ iteration: 1, window: undefined }));
  await exportAndCompareSamples(page);
  assert.match(await exportedSVG(page), />Simulated data<\/text>/);
  assert.match(await exportedSVG(page), /this is iteration 1\./);
});

test("a map in space is exported as it is seen", async () => {
  const view = { camera: { yaw: 70, pitch: -35 }, flip_z: true, rotation: 10 };
  const page = await site.openExample("three-groups", address({ group: "group", dims: 3, permutations: 199 }, view));
  await exportAndCompareSamples(page);
});

test("ellipses, hulls, centroids, trajectories and arrows lie on the canvas's", needsReference, async () => {
  const settings = { group: "subject", method: "pcoa", permutations: 99, keep: { time: ["1", "9", "17", "25", "41"] } };
  const page = await site.openStudy(await referenceFiles("studies/antibiotic"), address(settings, { rotation: 40 }));
  const map = await page.evaluateHandle(
    async () => (await import(new URL("static/js/workspace/index.js", document.baseURI))).app.map,
  );
  const outlines = (shapes) => shapes.flatMap(({ outline }) => outline);
  const none = { ellipses: { show: "none" }, hulls: false, centroids: false, trajectories: {}, pinned: [] };
  for (const [layer, view, places] of [
    ["ellipses", { ellipses: { show: "all", level: 0.8 } }, outlines],
    ["hulls", { hulls: true }, outlines],
    ["centroids", { centroids: true }, (shapes) => shapes.map(({ middle }) => middle)],
    [
      "trajectories",
      { trajectories: { subject: "subject", time: "time" } },
      (shapes) => outlines(shapes.filter(({ name }) => name)),
    ],
    ["arrows", { pinned: ["D1"] }, (shapes) => outlines(shapes.filter(({ corners }) => corners === 2))],
  ]) {
    await withApp(page, (app, view) => app.setView(view), { ...none, ...view });
    if (layer === "arrows") {
      await page.waitForFunction((map) => map.layers.some(({ painted }) => painted?.length), map);
    }
    const { marks, toScreen } = await exportAndCompareSamples(page);
    const onScreen = places(marks[layer]).map(toScreen);
    assert.ok((await inkedShare(page, onScreen)) > 0.95, `the ${layer} are not where the canvas has them`);
    const astray = onScreen.map(([x, y]) => [x + 17, y + 13]);
    assert.ok((await inkedShare(page, astray)) < 0.6, `the canvas is too full to tell where the ${layer} are`);
  }
});
