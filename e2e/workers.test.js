import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { settled, useSite } from "./harness.js";
import { ordiscope, startQueue } from "./launch.js";

const queue = await startQueue();
const site = useSite("--nats", queue.url);
after(queue.remove);

test("with no worker the page says so, and with one it runs again and shows the worker's progress", async () => {
  // Large enough that its distances last for many frames.
  const folder = join(site.server.directory, "study");
  await ordiscope(["simulate", "microbiome", "--samples", "1200", "--features", "5000", "--out", folder]);
  const files = ["table.tsv", "tree.nwk", "metadata.tsv"].map((name) => join(folder, name));
  const page = await site.openStudy(files, "#distance=generalized-unifrac&group=group");
  const trouble = page.locator(".run-trouble");
  assert.match(await trouble.innerText(), /No worker is connected/);

  await queue.addWorker();
  const shown = await page.locator(".run-progress").evaluateHandle((card) => {
    const texts = [];
    new MutationObserver(() => texts.push(card.textContent)).observe(card, { childList: true, subtree: true });
    return texts;
  });
  await trouble.getByRole("button", { name: "Run again" }).click();
  await trouble.waitFor({ state: "hidden" });
  await settled(page);
  assert.match((await shown.jsonValue()).join("\n"), /Computing distances on 1 worker/);
  assert.match(await page.getByRole("status").innerText(), /agrees with the test/);
});
