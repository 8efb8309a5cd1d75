import { mapKeys } from "../map/keys.js";
import { openDialog } from "../ui/dialog.js";
import { h } from "../ui/dom.js";

const command = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

const sections = {
  Anywhere: [
    [`${command} Z`, "Undo"],
    [`${command} Shift Z`, "Redo"],
    [`${command} K`, "Find a sample"],
  ],
  "On the map, once you have clicked it or tabbed to it": mapKeys,
  "With the pointer": [
    ["Shift drag", "Lasso"],
    ["Shift click", "Select a sample, or show one legend entry alone"],
    ["Alt drag", "Pan a 3-D map"],
  ],
};

export function openShortcuts() {
  /** @param {string[]} shortcut */
  const line = ([keys, action]) => [
    h(
      "dt",
      {},
      keys.split(" ").map((key) => [h("kbd", {}, key), " "]),
    ),
    h("dd", {}, action),
  ];
  const body = Object.entries(sections).map(([title, list]) => [
    h("h3", {}, title),
    h("dl", { class: "shortcuts" }, list.map(line)),
  ]);
  openDialog({ title: "Shortcuts", body: h("div", { class: "stack" }, body) });
}

/** @param {import("../workspace/app.js").App} app */
export function listenToShortcuts(app) {
  addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
    const key = event.key.toLowerCase();
    const field = document.activeElement;
    const typing = field instanceof HTMLInputElement && ["text", "number"].includes(field.type) && field.value;
    if (key === "k") {
      app.setTab("map");
      /** @type {HTMLElement | null} */ (document.querySelector(".find input"))?.focus();
    } else if (typing) return;
    else if (key === "y" || (key === "z" && event.shiftKey)) app.store.redo();
    else if (key === "z") app.store.undo();
    else return;
    event.preventDefault();
  });
}
