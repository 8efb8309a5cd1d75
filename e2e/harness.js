// What the browser tests share: a server of their own, Chromium, and ways to reach a map.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { after, afterEach, before } from "node:test";
import { launchBrowser, root, startServer } from "./launch.js";

const shared = join(root, "..", "shared");

/** The options of a test that reads the reference material: skipped without it, except in CI. */
export const needsReference = {
  skip: !existsSync(join(shared, "studies")) && !process.env.CI && "the reference material is not in ../shared",
};

/** The path of a reference file. */
export const reference = (...parts) => join(shared, ...parts);

/** The input files of a folder of the reference material, such as "studies/algal". */
export async function referenceFiles(folder) {
  const names = await readdir(reference(folder));
  return names.filter((name) => name !== "expected.json").map((name) => reference(folder, name));
}

/**
 * Gives a test file its server and browser. A test fails if its page throws or
 * breaks the content security policy. Pages are calm (frames are not played)
 * unless the options say reducedMotion: "no-preference".
 */
export function useSite(...serveFlags) {
  const site = { newPage, openStudy, openExample };
  let contexts = [];
  let faults = [];
  before(async () => {
    site.server = await startServer(serveFlags);
    site.browser = await launchBrowser();
  });
  afterEach(async () => {
    const [open, found] = [contexts, faults];
    [contexts, faults] = [[], []];
    await Promise.all(open.map((context) => context.close()));
    assert.deepEqual(found, [], "the page reported errors");
  });
  after(async () => {
    await site.browser?.close();
    await site.server?.remove();
  });

  async function newPage(options) {
    const defaults = { baseURL: site.server.url, viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" };
    const context = await site.browser.newContext({ ...defaults, ...options });
    contexts.push(context);
    context.setDefaultTimeout(Number(process.env.E2E_TIMEOUT ?? 60_000));
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    return page;
  }

  /** Makes a study of files (paths, or {name, buffer}), and opens it at an address such as "#group=diet". */
  async function openStudy(files, hash = "", options = {}) {
    const body = new FormData();
    for (const file of files) {
      body.append("files", new Blob([file.buffer ?? (await readFile(file))]), file.name ?? basename(file));
    }
    return open({ body }, hash, options);
  }

  function openExample(example, hash = "", options = {}) {
    return open({ body: JSON.stringify({ example }), headers: { "Content-Type": "application/json" } }, hash, options);
  }

  async function open(upload, hash, options) {
    const response = await fetch(new URL("api/v1/studies", site.server.url), { method: "POST", ...upload });
    const study = await response.json();
    assert.equal(response.status, 201, study.error?.message);
    const page = await newPage(options);
    await page.goto(`studies/${study.id}${hash}`);
    if (study.ready) await settled(page);
    return page;
  }

  return site;
}

/** Calls a function in the page with the workspace's app and one argument, and gives its value. */
export async function withApp(page, use, argument) {
  const app = await page.evaluateHandle(async () => {
    return (await import(new URL("static/js/workspace/index.js", document.baseURI))).app;
  });
  return app.evaluate(use, argument);
}

/** Waits until the analysis has failed, or is finished with its points at rest. */
export function settled(page) {
  return withApp(page, async (app) => {
    const deadline = performance.now() + 120_000;
    const resting = () => ["finished", "paused"].includes(app.playback.mode) && (app.tab !== "map" || app.map.still);
    while (!app.analysis.run?.error && !(app.result && !app.analysis.busy && resting())) {
      if (performance.now() > deadline) throw new Error("The map did not settle.");
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  });
}

/** Where each sample that is drawn stands in the window: {id: [x, y]}. */
export function positions(page) {
  return withApp(page, ({ map: { canvas, plot } }) => {
    const { left, top } = canvas.getBoundingClientRect();
    const drawn = plot.scene.samples.flatMap((id, i) => (plot.marks.hidden[i] ? [] : [[id, i]]));
    return Object.fromEntries(drawn.map(([id, i]) => [id, [left + plot.x[i], top + plot.y[i]]]));
  });
}

/** Fails unless two sets of positions agree, to within so many pixels. */
export function assertSamePlaces(got, want, tolerance = 0.5) {
  assert.deepEqual(Object.keys(got), Object.keys(want));
  for (const [id, [x, y]] of Object.entries(want)) {
    assert.ok(Math.hypot(got[id][0] - x, got[id][1] - y) < tolerance, `${id} is at ${got[id]}, and not at ${[x, y]}`);
  }
}

export async function clickSample(page, id) {
  await page.mouse.click(...(await positions(page))[id]);
}

/** Opens a section of the sidebar, by its title. */
export async function openSection(page, title) {
  const section = page.locator("details").filter({ has: page.locator("> summary", { hasText: title }) });
  if (!(await section.evaluate((details) => details.open))) await section.locator("> summary").click();
}

/** Does what starts a download, and gives the file's name and bytes. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** Fails if axe finds anything serious on the page as it stands. */
export async function assertAccessible(page) {
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`)),
    [],
  );
}

/** Saves a screenshot in out/e2e, to be looked at. */
export const screenshot = (page, name, options) =>
  page.screenshot({ path: join(root, "out", "e2e", `${name}.png`), ...options });
