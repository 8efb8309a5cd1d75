import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, downloaded, screenshot, settled, useSite, withApp } from "./harness.js";
import { textFile } from "./trial.js";

const site = useSite();
const address = "#group=group&distance=euclidean&permutations=999&tab=compare";

const drawn = (page, maps) =>
  page.waitForFunction((n) => document.querySelectorAll('.compared[aria-busy="false"]').length === n, maps);

const panel = (page, letter) => page.getByRole("region", { name: `Map ${letter}`, exact: true });
const picture = (page, letter) =>
  panel(page, letter)
    .locator("canvas")
    .evaluate((canvas) => canvas.toDataURL());

async function quality(page) {
  const button = page.getByRole("button", { name: "Download TSV: Quality of the maps" });
  const text = String((await downloaded(page, () => button.click())).bytes);
  const [keys, ...rows] = text.split("\n").map((line) => line.split("\t"));
  return rows.slice(0, -1).map((row) => Object.fromEntries(keys.map((key, k) => [key, row[k]])));
}

test("maps differ in method, distance and λ over one table, and the address keeps them", async () => {
  const page = await site.openExample("hidden-difference", address);
  await drawn(page, 3);
  const [pcoa, metric, full] = await quality(page);
  assert.deepEqual([pcoa.uses_labels, metric.uses_labels, full.uses_labels], ["0", "0", "1"]);
  assert.ok(full.p_map === full.p_data && Number(metric.p_map) > 0.05);
  assert.ok(await panel(page, "C").getByText("uses labels").isVisible());
  await assertAccessible(page);
  await screenshot(page, "compare");

  await panel(page, "C").getByRole("slider").press("Home");
  await panel(page, "A").getByRole("combobox").last().selectOption("manhattan");
  await page.getByRole("button", { name: "Add a map" }).click();
  await drawn(page, 4);
  await page.reload();
  await drawn(page, 4);
  const rows = await quality(page);
  assert.deepEqual(
    rows.map((row) => `${row.method} ${row.distance}`),
    ["pcoa manhattan", "mds euclidean", "fmds euclidean", "umap euclidean"],
  );
  assert.equal(rows[2].stress1, metric.stress1);

  const { bytes } = await downloaded(page, () => page.getByRole("button", { name: "Download SVG: map D" }).click());
  assert.match(String(bytes), /<svg[\s\S]*UMAP/);

  for (const letter of "DA") await page.getByRole("button", { name: `Remove map ${letter}` }).click();
  await drawn(page, 2);
  assert.ok(await page.getByRole("button", { name: "Remove map A" }).isDisabled());
});

test("a selection or a hover on one map shows on the others", async () => {
  const page = await site.openExample("hidden-difference", address);
  await drawn(page, 3);
  const changed = (before) =>
    page.waitForFunction((old) => document.querySelectorAll(".compared canvas")[2].toDataURL() !== old, before);
  const { x, y, width, height } = await panel(page, "A").locator("canvas").boundingBox();

  const plain = await picture(page, "C");
  for (let step = 0; step < 60 && (await withApp(page, (app) => app.hover)) < 0; step++) {
    await page.mouse.move(x + width / 2 + 2 * step, y + height / 2);
  }
  await changed(plain);

  await page.getByRole("button", { name: "Select on any map" }).click();
  const unselected = await picture(page, "C");
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  for (const [right, down] of [
    [width / 2, 5],
    [width / 2, height - 5],
    [5, height - 5],
  ]) {
    await page.mouse.move(x + right, y + down, { steps: 4 });
  }
  await page.mouse.up();
  const selected = await withApp(page, (app) => app.view.selected.length);
  assert.ok(selected > 20 && selected < 80, `${selected} of 100 samples are in the left half`);
  await changed(unselected);
});

test("the maps of a larger study show their progress", async () => {
  const rows = Array.from({ length: 201 }, (_, i) => [`s${i}`, 1 + i, 1 + (i % 7), 1 + (i % 11)]);
  const table = textFile("table.tsv", [["sample-id", "f1", "f2", "f3"], ...rows]);
  const page = await site.openStudy([table], '#method=pcoa&view.compare=[{"method":"pcoa"},{"method":"pcoa"}]');
  // This stands in for a slow server: it holds each run at 40% until it is released.
  const held = [];
  await page.routeWebSocket(/stream/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((text) => {
      if (!page.url().includes("tab=compare")) return server.send(text);
      socket.send(JSON.stringify({ type: "progress", id: JSON.parse(text).id, stage: "Placing", done: 0.4 }));
      held.push(() => server.send(text));
    });
  });
  await page.reload();
  await settled(page);
  await page.getByRole("tab", { name: "Compare" }).click();
  for (const letter of "AB") await panel(page, letter).getByText("Placing…").waitFor();
  assert.equal(await panel(page, "A").getByRole("progressbar").getAttribute("value"), "0.4");
  for (const release of held) release();
  await drawn(page, 2);
  assert.equal((await quality(page)).length, 2);
});
