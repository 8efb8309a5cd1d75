// Measures the page on a large study, for bench/canvas.go: node e2e/page-speed.js TABLE METADATA
import { settled, withApp } from "./harness.js";
import { launchBrowser, startServer } from "./launch.js";

const framesTimed = 90;
const server = await startServer();
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(120_000);
  console.log(JSON.stringify(await measure(page, process.argv.slice(2))));
} finally {
  await browser.close();
  await server.remove();
}

async function measure(page, files) {
  await page.goto("");
  await page.getByLabel("Study files").setInputFiles(files);
  await page.waitForURL(/studies/, { waitUntil: "commit" });
  const study = page.url().split("#")[0];
  await page.goto("about:blank");
  await page.goto(`${study}#group=group&distance=euclidean&method=mds&solver=stochastic&permutations=99`);
  await page.evaluate(() => {
    window.longestTask = 0;
    new PerformanceObserver((list) => {
      window.longestTask = Math.max(window.longestTask, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask", buffered: true });
  });
  await settled(page);
  const longestTask = await page.evaluate(() => window.longestTask);

  const hover = await answerTime(page, "pointermove", () => page.mouse.move(600, 390));
  await page.keyboard.down("Shift");
  await page.mouse.move(310, 125);
  await page.mouse.down();
  for (const corner of [
    [610, 125],
    [610, 650],
    [310, 650],
  ]) {
    await page.mouse.move(...corner, { steps: 10 });
  }
  const lasso = await answerTime(page, "pointerup", () => page.mouse.up());
  await page.keyboard.up("Shift");
  await page.getByRole("button", { name: "Undo" }).click();

  const playing = await frameRate(page, "play");
  const panning = await frameRate(page, "drag");
  await withApp(page, (app) => app.setSettings({ dims: 3 }));
  await settled(page);
  return { panning, playing, turning: await frameRate(page, "drag"), hover, lasso, longestTask };
}

/** The milliseconds from an event to the end of the next painting. */
async function answerTime(page, type, cause) {
  await page.evaluate((name) => {
    window.answered = new Promise((resolve) => {
      const time = ({ timeStamp }) =>
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      addEventListener(name, time, { once: true });
    });
  }, type);
  await cause();
  return page.evaluate(() => window.answered);
}

/** Moves every point in every frame, and gives the paintings a second and the main thread's milliseconds for each. */
async function frameRate(page, motion) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const work = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const before = await work();
  const seconds = await withApp(page, moveEveryFrame, { motion, frames: framesTimed });
  return { rate: framesTimed / seconds, work: (1000 * ((await work()) - before)) / framesTimed };
}

/** Runs in the page. A drag sends the mouse's own events, and playing replays the run. */
async function moveEveryFrame({ map, playback }, { motion, frames }) {
  const mouse = (target, type, k) =>
    target.dispatchEvent(
      new MouseEvent(type, { bubbles: true, view: window, clientX: 600 + 80 * Math.sin(k / 5), clientY: 400 + k }),
    );
  const paintings = [];
  const counter = { draw: () => paintings.push(performance.now()) };
  map.addLayer(counter);
  if (motion === "drag") mouse(map.canvas, "mousedown", 0);
  while (paintings.length <= frames) {
    if (motion === "drag") mouse(window, "mousemove", paintings.length + 1);
    else if (playback.mode !== "playing") playback.replay();
    await new Promise(requestAnimationFrame);
  }
  if (motion === "drag") mouse(window, "mouseup", 0);
  else playback.scrub(Number.POSITIVE_INFINITY);
  map.layers.pop();
  return (paintings[frames] - paintings[0]) / 1000;
}
