// Running analyses: the controls, playback, the address, and what goes wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertSamePlaces, openSection, positions, settled, useSite, withApp } from "./harness.js";
import { samples, table, textFile, trial } from "./trial.js";

const site = useSite();
const button = (page, name) => page.getByRole("button", { name, exact: true });
const resolved = async (page) => {
  await settled(page);
  return withApp(page, ({ analysis: { run } }) => run.error ?? run.setup.settings);
};
async function enter(page, label, value) {
  await page.getByLabel(label).fill(value);
  await page.keyboard.press("Enter");
}

test("frames can be paused, stepped, scrubbed and replayed, and the address keeps the iteration", async () => {
  const page = await site.openExample("microbiome");
  const finished = await positions(page);
  await button(page, "Replay").click();
  await button(page, "Pause").click();
  const scrubber = page.getByRole("slider", { name: "Iteration" });
  await scrubber.press("Home");
  await settled(page);
  const first = await positions(page);
  await button(page, "Step").click();
  await settled(page);
  assert.match(await scrubber.getAttribute("aria-valuetext"), /^1 of \d+ iterations/);
  const second = await positions(page);
  assert.notDeepEqual(second, first);

  await page.waitForURL(/view\.iteration=1/);
  await page.reload();
  await settled(page);
  assert.match(await page.getByRole("status").textContent(), /Paused/);
  assertSamePlaces(await positions(page), second);
  await button(page, "Resume").click();
  await settled(page);
  assertSamePlaces(await positions(page), finished);
});

test("the λ track is stretched below λ*, a drag is one step, and back undoes it", async () => {
  const page = await site.openExample("microbiome");
  const needed = await withApp(page, (app) => app.result.fmds.lambda_needed);
  const agreeing = await positions(page);
  assert.ok(needed > 0 && needed < 0.1);
  const track = await page.getByRole("slider", { name: "λ" }).boundingBox();
  const mark = await page.locator(".lambda-mark").boundingBox();
  assert.ok(mark.x - track.x > track.width / 2);

  await page.mouse.move(mark.x, track.y + track.height / 2);
  await page.mouse.down();
  await page.mouse.move((track.x + mark.x) / 2, track.y + track.height / 2, { steps: 6 });
  await page.mouse.up();
  const { lambda } = await resolved(page);
  assert.ok(Math.abs(lambda / needed - 0.5) < 0.06, `half way to the mark is λ = ${lambda}`);
  assert.match(await page.getByRole("status").textContent(), /understates|weaker evidence/);

  await page.goBack();
  await page.getByRole("status").getByText("agrees").waitFor();
  await settled(page);
  assertSamePlaces(await positions(page), agreeing);
  assert.equal(await button(page, "Auto").getAttribute("aria-pressed"), "true");
});

test("when λ has nothing to correct, the verdict offers to match the effect size", async () => {
  const page = await site.openExample("deep-and-shallow", "#group=group&method=fmds");
  assert.match(await page.getByRole("status").textContent(), /no label moved a point/);
  await button(page, "Match the effect size").click();
  await settled(page);
  const r2 = (row) => page.getByRole("row", { name: row }).getByRole("cell").nth(1).textContent();
  assert.equal(await r2("This map"), await r2("Full data"));
});

test("the next map faces as the last did, and PCoA is flipped but never turned", async () => {
  const page = await site.openStudy(trial, "#method=mds&view.rotation=70&view.flip_y=true");
  const before = await positions(page);
  await page.getByLabel("Distance").selectOption("manhattan");
  await settled(page);
  const after = await positions(page);
  const moves = samples.map(({ id }) => Math.hypot(after[id][0] - before[id][0], after[id][1] - before[id][1]));
  assert.ok(moves.toSorted((a, b) => a - b)[12] < 90, `the points moved by ${moves}`);

  const copy = await site.newPage();
  await copy.goto(page.url());
  await settled(copy);
  assertSamePlaces(await positions(copy), after);

  await page.getByLabel("Method").selectOption("pcoa");
  await settled(page);
  assert.equal(await withApp(page, (app) => app.view.rotation), undefined);
});

test("every setting has a control", async () => {
  const tree = textFile("tree.nwk", [
    ["(((f1:1,f2:2):1,(f3:1,f4:1):2):1,((f5:1,f6:3):1,(f7:1,f8:1):1):1,(f9:1,f10:2,f11:1,f12:1):1);"],
  ]);
  const page = await site.openStudy([...trial, tree], "#group=diet&permutations=9");
  for (const title of ["Filters", "Ordination options"]) await openSection(page, title);
  const has = async (wanted) => {
    const settings = await resolved(page);
    assert.deepEqual(settings, { ...settings, ...wanted });
  };
  await page.getByRole("button", { name: "Covariates and design" }).click();
  await openSection(page, "More choices");
  await enter(page, "Permutations", "99");
  await enter(page, "Seed", "0");
  await page.getByLabel("Count branches as 1").check();
  await page.getByRole("combobox", { name: "Repeated samples of" }).selectOption("subject");
  await page.getByRole("combobox", { name: "After allowing for" }).selectOption("day");
  await page.getByLabel("F-MDS matches", { exact: true }).selectOption("effect-size");
  await page.getByRole("tab", { name: "Map" }).click();
  await enter(page, "Exact weight", "0.25");
  await page.getByRole("tab", { name: "Statistics" }).click();
  await has({ permutations: 99, seed: 0, unit_branches: true, unit: "subject", covariates: ["day"] });
  await has({ match: "effect-size", lambda: 0.25 });

  await page.getByRole("combobox", { name: "Repeated samples of" }).selectOption("");
  await page.getByRole("combobox", { name: "Permute only within" }).selectOption("day");
  await page.getByRole("tab", { name: "Map" }).click();
  await page.getByLabel("Method").selectOption("pcoa");
  await page.getByLabel("Across").selectOption("3");
  await page.getByLabel("Transform").selectOption("rarefy");
  await enter(page, "Reads to draw", "100");
  await enter(page, "Minimum reads", "50");
  await enter(page, "Minimum prevalence", "0.1");
  await page.getByRole("switch", { name: "Taxonomy as tree" }).check();
  await page.getByLabel("Collapse to").selectOption("genus");
  await page.getByLabel("Keep samples by").selectOption("day");
  await page.getByRole("group", { name: "day", exact: true }).getByLabel("21").uncheck();
  await has({ strata: "day", axes: [3, 2], transform: "rarefy", depth: 100, min_depth: 50, min_prevalence: 0.1 });
  await has({ taxonomy_as_tree: true, collapse: "genus", keep: { day: ["0", "7", "14"] } });
  await page.getByText("18 samples in 2 groups").waitFor();

  await page.getByLabel("Method").selectOption("exponential");
  const { max, label, name } = await withApp(
    page,
    (app) => app.catalog.methods.find((m) => m.name === "exponential").parameters[0],
  );
  await page.getByRole("slider", { name: label }).press("Home");
  assert.ok((await resolved(page)).parameters[name] < max / 100);
  await page.getByLabel("Method").selectOption("nmds");
  await settled(page);
  const kruskal = await withApp(page, (app) => app.result.stress);
  await page.getByText(`NMDS stress ${kruskal.toFixed(3)}`).waitFor();
  await page.getByLabel("Method").selectOption("mds");
  await enter(page, "Starts", "2");
  await page.getByLabel("Search by evolution").check();
  await has({ starts: 2, evolve: true });
  await page.getByLabel("Solver").selectOption("stochastic");
  await button(page, "3-D").click();
  await has({ solver: "stochastic", dims: 3 });
});

test("settings that cannot be run are explained, and undone with a click", async () => {
  const page = await site.openStudy([table]);
  await page.getByLabel("Distance").selectOption("weighted-unifrac");
  assert.match(await page.getByRole("alert").textContent(), /needs a tree/);
  await page.getByLabel("Distance").selectOption("unweighted-unifrac");
  await button(page, "Back to the last map").click();
  assert.equal((await resolved(page)).distance, "bray-curtis");
  assert.equal(await page.getByRole("alert").count(), 0);

  await page.goto(`${page.url().split("#")[0]}#lambda=7&view.pinned=3&view.window=wide`);
  await page.reload();
  assert.match(await page.getByRole("alert").textContent(), /from 0 to 1/);
  await button(page, "Reset the settings").click();
  assert.equal((await resolved(page)).method, "mds");
});

test("an earlier setting gives way to a newer one, or to a file's removal, and the page says so", async () => {
  const page = await site.openStudy(trial, "#group=diet&method=fmds&distance=bray-curtis&permutations=9");
  await page.getByLabel("Transform").selectOption("clr");
  await page.getByText("so the distance is now Euclidean").waitFor();
  assert.equal((await resolved(page)).distance, "euclidean");
  await page.getByText("looks like a subject id").waitFor();
  await page.getByRole("tab", { name: "Statistics" }).click();
  assert.doesNotMatch(await page.locator(".suggestion").first().textContent(), /--/, "the page names no flags");

  await page.getByRole("tab", { name: "Data" }).click();
  await page.getByRole("button", { name: /^metadata.tsv/ }).click();
  await button(page, "Remove").click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await page.getByText("The metadata no longer has “diet”").waitFor();
  assert.equal((await resolved(page)).method, "mds");
});

test("a waiting analysis shows its place and progress, and can be cancelled and run again", async () => {
  const page = await site.openStudy(trial, "#group=diet");
  // This stands in for a busy server: it answers the first run itself, and passes the rest on.
  const sent = [];
  let tell;
  await page.routeWebSocket(/stream/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((text) => {
      sent.push(JSON.parse(text));
      tell = (message) => socket.send(JSON.stringify({ id: sent[0].id, ...message }));
      if (sent.length === 1) tell({ type: "queued", place: 3 });
      else server.send(text);
    });
  });
  await page.reload();
  await page.getByText("place 3 in the queue").waitFor();
  tell({ type: "progress", stage: "Computing distances", done: 0.4 });
  await page.getByText("Computing distances").waitFor();
  assert.equal(await page.getByRole("progressbar").getAttribute("value"), "0.4");
  await button(page, "Cancel").click();
  await button(page, "Run again").click();
  assert.equal((await resolved(page)).group, "diet");
  assert.deepEqual(
    sent.map(({ type }) => type),
    ["run", "cancel", "run"],
  );
});

test("a dropped connection comes back by itself, and runs what was asked meanwhile", async () => {
  const page = await site.openStudy(trial, "#group=diet");
  await site.server.stop();
  await page.getByText("Reconnecting").waitFor();
  await page.getByLabel("Group by").selectOption("subject");
  await site.server.start();
  await page.getByText("24 samples in 6 groups").waitFor();
  assert.equal((await resolved(page)).group, "subject");
});
