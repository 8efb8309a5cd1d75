// Controls read their state through functions, and are brought up to date in
// place, so that focus and open menus survive a change.

/**
 * A value, or a function that gives it afresh at each refresh.
 * @template T
 * @typedef {T | (() => T)} Live
 */

/** @type {WeakMap<Element, (() => void)[]>} */
const updates = new WeakMap();

/**
 * @template T
 * @param {Live<T>} value
 * @returns {T}
 */
export const read = (value) => (value instanceof Function ? value() : value);

/**
 * Runs update now, and at each refresh while the element is in the page.
 * @template {Element} E
 * @param {E} element
 * @param {(element: E) => void} update
 */
export function live(element, update) {
  element.setAttribute("data-live", "");
  updates.set(element, [...(updates.get(element) ?? []), () => update(element)]);
  update(element);
  return element;
}

/**
 * Like live, but only when what `source` gives has changed, as JSON.
 * @template {Element} E
 * @template T
 * @param {E} element
 * @param {() => T} source
 * @param {(element: E, value: T) => void} update
 */
export function watch(element, source, update) {
  /** @type {string | undefined | null} */
  let last = null;
  return live(element, () => {
    const value = source();
    const key = JSON.stringify(value);
    if (key === last) return;
    last = key;
    update(element, value);
  });
}

/**
 * Shows the element only while the condition holds.
 * @template {HTMLElement} E
 * @param {() => unknown} condition
 * @param {E} element
 */
export function when(condition, element) {
  return live(element, () => {
    element.hidden = !condition();
  });
}

/** Brings one live element up to date. @param {Element} element */
export function update(element) {
  for (const run of updates.get(element) ?? []) run();
}

/** Brings every live element up to date. The workspace calls it after each change. */
export function refresh() {
  for (const element of document.querySelectorAll("[data-live]")) {
    if (element.isConnected) update(element);
  }
}
