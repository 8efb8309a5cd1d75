import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { downloaded, settled, useSite } from "./harness.js";

// The public address must be known before the server starts.
const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const host = `127.0.0.1:${probe.address().port}`;
await once(probe.close(), "close");

const base = `http://${host}/tools/maps/`;
const site = useSite("--addr", host, "--public-url", base, "--token", "for-this-test");

test("under a path prefix, no page asks for anything outside it", async () => {
  const page = await site.newPage();
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  page.on("websocket", (socket) => asked.push(socket.url().replace("ws:", "http:")));

  await page.goto(`${base}?token=for-this-test`);
  await page.getByRole("button", { name: /Gut microbiome/ }).click();
  await page.waitForURL(`${base}studies/**`);
  await settled(page);
  const figure = await downloaded(page, () => page.getByRole("button", { name: "Export SVG" }).click());
  assert.match(figure.bytes.toString(), /<svg/);
  for (const name of ["Diagnostics", "Data"]) {
    await page.getByRole("tab", { name }).click();
    await page.getByRole("tabpanel", { name }).getByRole("table").first().waitFor();
  }

  assert.ok(asked.some((url) => url.endsWith("/stream")));
  assert.deepEqual(
    asked.filter((url) => url.startsWith("http") && !url.startsWith(base)),
    [],
  );
});
