import assert from "node:assert/strict";
import { test } from "node:test";
import { settled, useSite } from "./harness.js";
import { metadata, table, textFile, trial } from "./trial.js";

const site = useSite();

test("a bad file is named, and mending it alone leads to the map", async () => {
  const page = await site.newPage();
  await page.goto("");
  const broken = { ...table, buffer: Buffer.from(table.buffer.toString().replace(/\nf3\t\d+/, "\nf3\tmany")) };
  await page.getByLabel("Study files").setInputFiles([broken, metadata]);
  assert.match(await page.getByRole("alert").textContent(), /trial\.tsv.*line 4.*many/);
  await page.getByRole("button", { name: "Remove metadata.tsv" }).waitFor();

  await page.getByLabel("Study files").setInputFiles([table]);
  await page.getByText("24 samples in 2 groups").waitFor();
  assert.equal(await page.getByLabel("Group by").inputValue(), "diet", "the treatment is chosen over the subject");
});

test("a table alone gives a map, and says that nothing is tested", async () => {
  const page = await site.openStudy([table]);
  assert.match(await page.getByRole("status").textContent(), /No groups to test/);
  assert.equal(await page.getByLabel("Method").inputValue(), "mds");
  assert.ok(await page.getByRole("slider", { name: "λ" }).isDisabled());
});

test("a study is renamed, opens where it was left after a restart, and is deleted", async () => {
  const name = "<img src=x> & co";
  const page = await site.openStudy(trial, "#group=subject");
  await page.getByRole("button", { name: "More", exact: true }).click();
  await page.getByRole("menuitem", { name: "Rename the study" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("First name");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "First name" }).waitFor();

  await page.getByRole("link", { name: "Ordiscope" }).click();
  await page.getByRole("button", { name: "Rename First name" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await page.getByRole("button", { name: "Rename", exact: true }).click();
  await page.getByRole("link", { name }).waitFor();
  await site.server.stop();
  await site.server.start();
  await page.getByRole("link", { name }).click();
  await page.getByText("24 samples in 6 groups").waitFor();

  await page.goto("");
  await page.getByRole("button", { name: `Delete ${name}` }).click();
  await page.getByRole("button", { name: "Delete", exact: true }).click();
  await page.getByRole("link", { name }).waitFor({ state: "detached" });
});

test("markup in ids and values stays text", async () => {
  const level = (i) => (i % 2 ? "<b>on</b>" : "<img src=x>");
  const ids = table.buffer.toString().split("\n")[0].split("\t").slice(1);
  const marked = textFile("metadata.tsv", [["sample-id", "<i>arm</i>"], ...ids.map((id, i) => [id, level(i)])]);
  const page = await site.openStudy([table, marked]);
  await page.getByRole("button", { name: "<b>on</b>" }).waitFor();
  await page.getByLabel("Ordination map").press("ArrowRight");
  await page.keyboard.press("Enter");
  await settled(page);
  await page.getByRole("button", { name: "Coordinates as a table" }).click();
  await page.getByRole("columnheader", { name: "<i>arm</i>" }).waitFor();
  assert.equal(await page.locator('img[src="x"], b:text-is("on"), i:text-is("arm")').count(), 0);
});
