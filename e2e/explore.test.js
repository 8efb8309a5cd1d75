// How samples look, and what is drawn about their groups.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { clickSample, downloaded, openSection, positions, settled, useSite, withApp } from "./harness.js";
import { ordiscope } from "./launch.js";
import { samples, shareOf, trial } from "./trial.js";

const site = useSite();
const open = (more = "") => site.openStudy(trial, `#group=diet&permutations=99&method=pcoa${more}`);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const idsOf = (wanted) => samples.filter(wanted).map(({ id }) => id);

/** The canvas's colour at a place in the window, as [r, g, b]. */
async function pixel(page, at) {
  await settled(page);
  return withApp(
    page,
    ({ map: { canvas } }, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [
        ...canvas
          .getContext("2d")
          .getImageData(x - left, y - top, 1, 1)
          .data.slice(0, 3),
      ];
    },
    at,
  );
}

async function colourOf(page, id) {
  await settled(page);
  return pixel(page, (await positions(page))[id]);
}

const brightness = ([r, g, b]) => r + g + b;
const isGrey = (colour) => Math.max(...colour) - Math.min(...colour) < 8;

test("colour, shape and size follow a column or a taxon, apart from the tested group", async () => {
  const page = await open();
  await openSection(page, "Colour, shape and size");
  await page.getByLabel("Colour", { exact: true }).selectOption("column:weight");
  await page.getByLabel("Shape", { exact: true }).selectOption("column:subject");
  await page.getByRole("group", { name: "Legend of subject" }).getByRole("button", { name: "p6" }).waitFor();
  await page.getByRole("group", { name: "Legend of weight" }).locator(".colour-bar").waitFor();
  assert.ok(brightness(await colourOf(page, "s1")) < brightness(await colourOf(page, "s23")));
  assert.ok(isGrey(await colourOf(page, "s6")), "a missing value is grey");

  await page.getByLabel("Size", { exact: true }).selectOption("taxon");
  await page.getByLabel("Taxon for size").fill("roseb");
  await page.getByRole("option", { name: "Roseburia" }).click();
  await page.getByRole("group", { name: "Legend of Roseburia" }).waitFor();
  const radii = await withApp(page, ({ map, data }) => data.samples.map((id, i) => [id, map.marks.radius[i]]));
  assert.equal(
    radii.toSorted((a, b) => b[1] - a[1])[0][0],
    samples.toSorted((a, b) => shareOf("Roseburia", b) - shareOf("Roseburia", a))[0].id,
  );

  await button(page, "Grey").click();
  assert.ok(isGrey(await colourOf(page, "s1")));
});

test("the legend hides and isolates, and a picked colour outlasts a filter and a method", async () => {
  const page = await open('&view.colour={"by":"column","name":"subject"}');
  const drawn = async () => {
    await settled(page);
    return Object.keys(await positions(page)).toSorted();
  };
  await button(page, "p2").click();
  assert.deepEqual(await drawn(), idsOf(({ subject }) => subject !== "p2").toSorted());
  await button(page, "p3").click({ modifiers: ["Shift"] });
  assert.deepEqual(await drawn(), idsOf(({ subject }) => subject === "p3").toSorted());

  await button(page, "Edit the legend").click();
  await page.getByLabel("Colour of p3").fill("#ff0000");
  await button(page, "Show all").click();
  assert.equal((await drawn()).length, 24);
  await page.keyboard.press("Escape");
  await page.getByLabel("Method").selectOption("mds");
  await openSection(page, "Filters");
  await page.getByLabel("Keep samples by").selectOption("subject");
  await page.getByRole("checkbox", { name: "p1" }).uncheck();
  const [red, green, blue] = await colourOf(page, "s9");
  assert.ok(red > 240 && green < 50 && blue < 50, `s9 is ${[red, green, blue]}`);
});

test("thousands of points are drawn where they are, in their colours", async () => {
  const folder = join(site.server.directory, "many");
  await ordiscope(["simulate", "three-groups", "--samples", "1600", "--features", "4", "--out", folder]);
  const files = ["table.tsv", "metadata.tsv"].map((name) => join(folder, name));
  const page = await site.openStudy(files, "#group=group&method=pcoa&permutations=9");
  const [id, [x, y]] = Object.entries(await positions(page)).toSorted((a, b) => a[1][0] - b[1][0])[0];
  const { light, opacity } = await withApp(
    page,
    (app, sample) => {
      const { colours, colour, opacity } = app.encoding;
      return { ...colours[colour[app.placeOf(sample)]], opacity };
    },
    id,
  );
  const overWhite = [1, 3, 5].map((at) => 255 + opacity * (Number.parseInt(light.slice(at, at + 2), 16) - 255));
  const drawn = await pixel(page, [x, y]);
  assert.ok(
    drawn.every((value, k) => Math.abs(value - overWhite[k]) < 10),
    `${drawn} is not ${overWhite}`,
  );
  assert.ok(isGrey(await pixel(page, [x - 6, y])));
});

test("sample labels do not collide", async () => {
  const page = await site.openExample("microbiome", '#method=pcoa&view.labels={"show":"all"}');
  const labels = await withApp(page, ({ map }) => map.labels);
  assert.ok(labels.length > 40);
  const apart = (a, b) => a.left + a.width <= b.left || a.top + a.height <= b.top;
  for (const [k, a] of labels.entries()) {
    for (const b of labels.slice(0, k)) assert.ok(apart(a, b) || apart(b, a), `${a.text} touches ${b.text}`);
  }
});

test("a lasso shows its samples' taxa, and they can be downloaded, made a group or excluded", async () => {
  const page = await open();
  const box = await page.getByLabel("Ordination map").boundingBox();
  const [left, top, bottom] = [box.x + 50, box.y + 28, box.y + box.height - 42];
  let inside;
  const lassoLeftHalf = async () => {
    await settled(page);
    const places = await positions(page);
    const xs = Object.values(places).map(([x]) => x);
    const [a, b] = xs.toSorted((p, q) => p - q).slice(9, 11);
    inside = samples.filter(({ id }) => places[id][0] < (a + b) / 2);
    await page.mouse.move(left, top);
    await page.mouse.down();
    await page.mouse.move((a + b) / 2, top);
    await page.mouse.move((a + b) / 2, bottom);
    await page.mouse.move(left, bottom);
    await page.mouse.up();
    await page.getByRole("heading", { name: "10 samples selected" }).waitFor();
  };
  await button(page, "Lasso").click();
  await lassoLeftHalf();
  const mean = inside.reduce((sum, sample) => sum + shareOf("Blautia", sample), 0) / inside.length;
  const shown = await page.getByRole("row", { name: "Blautia" }).getByRole("cell").first().textContent();
  assert.equal(shown, `${(100 * mean).toFixed(1)}%`);

  const { bytes } = await downloaded(page, () => button(page, "Download").click());
  const ids = bytes.toString().trim().split("\n").slice(1);
  assert.deepEqual(
    ids.map((line) => line.split("\t")[0].replace(/^'/, "")).toSorted(),
    inside.map(({ id }) => id).toSorted(),
  );

  await button(page, "Make a group").click();
  await page.getByRole("dialog").getByLabel("Name").fill("west");
  await page.keyboard.press("Enter");
  await page.getByRole("group", { name: "Legend of west" }).getByText("(10)").waitFor();
  await lassoLeftHalf();
  await page.getByLabel("Group by").selectOption("diet");
  await button(page, "Exclude").click();
  await page.getByText("14 samples in 2 groups").waitFor();
});

test("a pin draws its group's 68% ellipse, and others are drawn and named on request", async () => {
  const page = await open('&view.biplot={"kind":"none"}');
  await clickSample(page, "s1");
  await page.locator("#map").getByText("68% ellipse of the data").waitFor();
  await settled(page);
  // From the definition: the edge is where the squared Mahalanobis distance is −2 ln(1 − 0.68).
  const places = await positions(page);
  const group = idsOf(({ diet }) => diet === "plain").map((id) => places[id]);
  const mean = [0, 1].map((k) => group.reduce((sum, at) => sum + at[k], 0) / group.length);
  const cov = (a, b) => group.reduce((sum, at) => sum + (at[a] - mean[a]) * (at[b] - mean[b]), 0) / (group.length - 1);
  const reach = Math.sqrt((-2 * Math.log(0.32)) / cov(0, 0));
  const edge = (share) => [0, 1].map((k) => mean[k] + share * reach * cov(0, k));
  const tinted = async (share) => {
    const [red, , blue] = await pixel(page, edge(share));
    return Math.abs(blue - red) > 8;
  };
  assert.deepEqual([await tinted(0.97), await tinted(1.03)], [true, false]);

  await openSection(page, "Ellipses and hulls");
  await button(page, "All").click();
  await page.getByLabel("Around").selectOption("mean");
  await page.getByLabel("Level, %").fill("90");
  await page.keyboard.press("Enter");
  await page
    .locator("#map")
    .getByText(/90% confidence .* mean/)
    .waitFor();
  assert.equal(await withApp(page, ({ map }) => map.marks.ellipses.length), 2);
  assert.equal(await tinted(0.97), false);

  await button(page, "None").click();
  await settled(page);
  const at = await positions(page);
  const centre = [0, 1].map((k) => idsOf(({ diet }) => diet === "plain").reduce((sum, id) => sum + at[id][k] / 12, 0));
  const bare = brightness(await pixel(page, centre));
  await page.getByLabel("Hulls").check();
  const hulled = brightness(await pixel(page, centre));
  await page.getByLabel("Centroids").check();
  assert.ok(bare > hulled && hulled > brightness(await pixel(page, centre)) + 100);
});

test("a trajectory joins a subject's samples in time order", async () => {
  const page = await open();
  await openSection(page, "Labels and trajectories");
  const places = await positions(page);
  const darkestBetween = async (a, b) => {
    const [x, y] = [0, 1].map((k) => (places[a][k] + places[b][k]) / 2);
    return Math.min(
      ...(await Promise.all([-0.5, 0.5].map(async (d) => brightness(await pixel(page, [x + d, y + d]))))),
    );
  };
  const bare = await darkestBetween("s3", "s1");
  await page.getByLabel("Join the samples of each").selectOption("subject");
  await page.getByLabel("In the order of").selectOption("day");
  assert.ok((await darkestBetween("s3", "s1")) < bare - 40, "day 7 is joined to day 14");
  const path = await withApp(page, ({ encoding, data }) =>
    encoding.trajectories[0].samples.map((i) => data.samples[i]),
  );
  assert.deepEqual(path, ["s2", "s3", "s1", "s4"]);
});
