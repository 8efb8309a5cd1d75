// These modules need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../web/static/js/map/projection.js";
import { readAddress, writeAddress } from "../web/static/js/workspace/address.js";
import { faceLike } from "../web/static/js/workspace/facing.js";

const samples = ["a", "b", "c", "d", "e"];
const coordinates = [
  [3, -2, 0.5, -1, -0.5],
  [0.2, 1, -1.5, 0.6, -0.3],
];

/** The map mirrored or not, turned, and in other units. */
function disguised(degrees, mirror) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => 10 * part((degrees * Math.PI) / 180));
  const [xs, ys] = coordinates;
  return [xs.map((x, i) => cos * x - sin * mirror * ys[i]), xs.map((x, i) => sin * x + cos * mirror * ys[i])];
}

test("a turned or mirrored copy of a map is brought back to the same picture", () => {
  const reference = { samples, coordinates, view: { rotation: 30, flip_y: true } };
  const want = project(reference.view, coordinates);
  for (const degrees of [0, 65, 170, -115]) {
    for (const mirror of [1, -1]) {
      const map = { samples, coordinates: disguised(degrees, mirror), view: {} };
      const got = project(faceLike(map, reference, true), map.coordinates);
      const off = samples.map((_, i) => Math.hypot(got.x[i] / 10 - want.x[i], got.y[i] / 10 - want.y[i]));
      // A rotation within 15° of upright is not made.
      assert.ok(Math.max(...off) < 3 * Math.sin((15 * Math.PI) / 180), `${degrees}°, mirror ${mirror}: ${off}`);
    }
  }
});

test("a map keeps upright axes when it is nearly right, or may only be flipped", () => {
  const reference = { samples, coordinates, view: {} };
  const facing = (degrees, mayRotate) =>
    faceLike({ samples, coordinates: disguised(degrees, -1), view: {} }, reference, mayRotate);
  const flipped = { flip_x: undefined, flip_y: true, flip_z: undefined, rotation: undefined, camera: undefined };
  assert.deepEqual(facing(8, true), flipped);
  assert.deepEqual(facing(30, false), flipped);
  assert.deepEqual(facing(30, true), { ...flipped, rotation: 30 });
});

test("an address gives back its state, whatever the names look like", () => {
  const state = {
    settings: { group: "2019", strata: "true", unit: 'a&b=c#"d" +', lambda: 0, keep: { "µ g/l": ["1", ""] } },
    view: { pinned: ["007"], rotation: -15, iteration: 0 },
    tab: "data",
  };
  assert.deepEqual(readAddress(new URL(`http://localhost/#${writeAddress(state)}`).hash), state);
});
