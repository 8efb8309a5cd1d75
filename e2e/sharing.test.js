import assert from "node:assert/strict";
import { test } from "node:test";
import { settled, useSite } from "./harness.js";
import { trial } from "./trial.js";

const token = "a-token-for-this-test-only";
const site = useSite("--token", token);

test("a read-only link shows the owner's view and changes nothing, until it is revoked", async () => {
  const owner = await site.newPage();
  await owner.goto("");
  await owner.getByLabel(/token/i).fill(token);
  await owner.keyboard.press("Enter");
  await owner.getByLabel("Study files").setInputFiles(trial);
  await owner.getByLabel("Group by").selectOption("subject");
  await owner.getByRole("button", { name: "Share" }).click();
  await owner.getByRole("button", { name: "Make a read-only link" }).click();
  const link = await owner.getByLabel("Read-only link").inputValue();

  const visitor = await site.newPage();
  await visitor.goto(link);
  await settled(visitor);
  await visitor.getByText("24 samples in 6 groups").waitFor();
  await visitor.getByText("Read-only", { exact: true }).waitFor();
  await visitor.getByRole("button", { name: "Views" }).click();
  await visitor.getByText("There are none yet").waitFor();
  assert.equal(await visitor.getByRole("button", { name: /^(Share|Save this view)$/ }).count(), 0);

  await owner.getByRole("button", { name: "Revoke" }).click();
  await owner.getByRole("button", { name: "Make a read-only link" }).waitFor();
  assert.ok(!(await visitor.reload()).ok());
});
