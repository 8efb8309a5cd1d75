// Makes the pictures in docs/images from the simulated gut study: node e2e/screenshots.js
import { join } from "node:path";
import { clickSample, openSection, settled, withApp } from "./harness.js";
import { launchBrowser, root, startServer } from "./launch.js";

const server = await startServer();
const browser = await launchBrowser();
try {
  const page = await browser.newPage({
    baseURL: server.url,
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 1.5,
  });
  page.setDefaultTimeout(60_000);
  await walk(page);
} finally {
  await browser.close();
  await server.remove();
}

async function walk(page) {
  const save = async (name, clip) => {
    await page.mouse.move(0, 0);
    await page.screenshot({ path: join(root, "docs", "images", `${name}.png`), clip, animations: "disabled" });
  };
  const button = (name) => page.getByRole("button", { name, exact: true });

  await page.goto("");
  const example = page.getByRole("button", { name: /Gut microbiome/ });
  await example.waitFor();
  await save("start", { x: 100, y: 64, width: 1080, height: 536 });
  await example.click();
  await page.waitForURL(/studies/);
  await settled(page);

  await page.getByLabel("Method").selectOption("pcoa");
  await settled(page);
  await save("pcoa");
  await button("Undo").click();
  await settled(page);

  await clickSample(page, await outerSample(page));
  await page.waitForFunction(() => document.querySelector("#inspector [data-key]"));
  await settled(page);
  await save("workspace");

  await button("More exports").click();
  await page.getByRole("menuitem", { name: "Figure…" }).click();
  await page.getByRole("dialog").getByRole("img").waitFor();
  await save("export");
  await page.keyboard.press("Escape");

  await page.getByLabel("Ordination map").press("Escape");
  await openSection(page, "Colour, shape and size");
  await page.getByLabel("Colour", { exact: true }).selectOption("taxon");
  await page.getByRole("group", { name: /Legend of .*abundance/ }).waitFor();
  await settled(page);
  await page.keyboard.down("Shift");
  await page.mouse.move(640, 130);
  await page.mouse.down();
  await page.mouse.move(915, 130);
  await page.mouse.move(915, 640);
  await page.mouse.move(640, 640);
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await page.getByText("Each sample").waitFor();
  await page.getByRole("region", { name: "Selection" }).scrollIntoViewIfNeeded();
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator('[data-theme="dark"]').waitFor();
  await settled(page);
  await save("selection");
}

/** A sample at the upper left of the map, which has room for its arrows. */
function outerSample(page) {
  return withApp(page, ({ map: { plot } }) => {
    const merit = (i) => -Math.hypot(plot.x[i] - 200, plot.y[i] - 180);
    return plot.scene.samples[[...plot.x.keys()].reduce((best, i) => (merit(i) > merit(best) ? i : best))];
  });
}
