/** Fills its part of the workspace.
 * @param {import("../workspace/app.js").App} _app
 * @param {HTMLElement} _element
 */
export function mount(_app, _element) {}
