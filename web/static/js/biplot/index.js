/** Arrows: their controls in the sidebar, and the pinned samples beside the map.
 * @param {import("../workspace/app.js").App} _app
 * @param {HTMLElement} _controls
 * @param {HTMLElement} _panel
 */
export function mount(_app, _controls, _panel) {}
