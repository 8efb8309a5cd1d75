import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, screenshot, useSite } from "./harness.js";
import { metadata, trial } from "./trial.js";

const site = useSite();
const everything =
  '#group=diet&permutations=99&view.pinned=["s1"]&view.selected=["s2","s3"]&view.hidden={"diet":["fibre"]}';

const overflow = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth > innerWidth, down: scrollHeight > innerHeight };
  });

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious on the start page or the workspace, in ${colorScheme}`, async () => {
    const page = await site.openStudy(trial, everything, { colorScheme });
    await page.getByText("Each sample").waitFor();
    await page.locator("#sidebar details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
    assert.deepEqual(await overflow(page), { across: false, down: false });
    await page.getByLabel("Find sample").click();
    await assertAccessible(page);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Coordinates as a table" }).click();
    await assertAccessible(page);

    await page.goto("");
    await page.getByLabel("Study files").setInputFiles([metadata]);
    await page.getByRole("alert").waitFor();
    await assertAccessible(page);
  });
}

test("on a phone the pages stack, and nothing sticks out", async () => {
  const page = await site.openStudy(trial, everything, { viewport: { width: 390, height: 844 }, hasTouch: true });
  const [map, settings] = await Promise.all(
    ["Ordination map", "Transform"].map((name) => page.getByLabel(name).boundingBox()),
  );
  assert.ok(map.width > 380 && settings.y > map.y + map.height);
  assert.equal((await overflow(page)).across, false);
  await screenshot(page, "phone", { fullPage: true });
  await page.goto("");
  await page.getByRole("link", { name: "trial" }).first().waitFor();
  assert.equal((await overflow(page)).across, false);
});

test("the glossary opens from the menu, and a control's help explains the words that it uses", async () => {
  const page = await site.openStudy(trial, "#group=diet&permutations=99");
  await page.getByRole("button", { name: "More", exact: true }).click();
  await page.getByRole("menuitem", { name: "Glossary" }).click();
  await page.getByRole("dialog").getByText("beta diversity", { exact: true }).waitFor();
  await assertAccessible(page);
  await screenshot(page, "glossary");
  await page.keyboard.press("Escape");
  await page.locator(".field", { hasText: "Group by" }).getByRole("button", { name: "What is this?" }).click();
  await page.getByText("Words used here").click();
  const words = await page.locator(".words dt").allInnerTexts();
  assert.ok(words.includes("PERMANOVA") && !words.includes("UniFrac"), String(words));
});
