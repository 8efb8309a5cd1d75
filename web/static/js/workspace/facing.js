// A map's rotation and reflection mean nothing, so each is turned to face as the one before it did.
import { projectAxes, projectPoint, tidyAngle } from "../map/projection.js";
import { placesOf } from "../map/scene.js";

/** @import { Coordinates, View } from "../types.js" */
/** @typedef {{samples: string[], coordinates: Coordinates, view: View}} Facing a map, as a view shows it */

/** This many samples settle the way that a map faces. */
const mostCompared = 1000;

/** The keys of a view that say which way a map faces. @param {View} view @returns {View} */
export const orientationOf = ({ flip_x, flip_y, flip_z, rotation, camera }) => ({
  flip_x,
  flip_y,
  flip_z,
  rotation,
  camera,
});

/**
 * The orientation in which a map is most like the reference's picture: Procrustes' rotation, among the flips.
 * @param {Facing} map whose camera is kept, and its rotation too unless mayRotate
 * @param {Facing} reference
 * @param {boolean} mayRotate
 * @returns {View}
 */
export function faceLike(map, reference, mayRotate) {
  const dims = map.coordinates.length;
  const products = crossProducts(map, reference);
  let best = { score: 0, view: map.view };
  for (let flips = 0; flips < 2 ** dims; flips++) {
    const [flip_x, flip_y, flip_z] = [1, 2, 4].map((bit) => Boolean(flips & bit) || undefined);
    const view = { ...map.view, flip_x, flip_y, flip_z, rotation: mayRotate ? undefined : map.view.rotation };
    let [along, across] = [0, 0];
    projectAxes(view, dims).forEach(([x, y, depth], k) => {
      along += x * products[k][0] + y * products[k][1] + depth * products[k][2];
      across += x * products[k][1] - y * products[k][0];
    });
    // Of two flips that a half turn makes equal, this takes the one that needs less rotation.
    const score = mayRotate && along > 0 ? Math.hypot(along, across) : along;
    if (mayRotate) view.rotation = tidyAngle((Math.atan2(across, along) * 180) / Math.PI) || undefined;
    if (score > best.score) best = { score, view };
  }
  return orientationOf(best.view);
}

/**
 * The covariance of each of the map's axes with the x, y and depth of the reference's picture, over the samples that they share.
 * @param {Facing} map @param {Facing} reference
 */
function crossProducts(map, reference) {
  const places = map.samples === reference.samples ? null : placesOf(reference.samples);
  /** @type {[number, number[]][]} */
  const pairs = [];
  for (let i = 0; i < map.samples.length; i += Math.ceil(map.samples.length / mostCompared)) {
    const j = places ? places.get(map.samples[i]) : i;
    if (j !== undefined) pairs.push([i, reference.coordinates.map((axis) => axis[j])]);
  }
  return map.coordinates.map((axis) => {
    const mean = pairs.reduce((sum, [i]) => sum + axis[i] / pairs.length, 0);
    const products = reference.coordinates.map((_, k) =>
      pairs.reduce((sum, [i, point]) => sum + (axis[i] - mean) * point[k], 0),
    );
    return projectPoint(reference.view, products);
  });
}
