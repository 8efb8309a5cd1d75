import { byId } from "../ui/dom.js";

/** @param {import("./app.js").App} app */
export function mountTabs(app) {
  const tabs = [...byId("tabs").querySelectorAll("button")];
  const names = tabs.map((tab) => tab.dataset.tab ?? "");
  tabs.forEach((tab, k) => {
    tab.addEventListener("click", () => app.setTab(names[k]));
    tab.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: k - 1, ArrowRight: (k + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      tabs.at(next)?.focus();
      tabs.at(next)?.click();
    });
  });
  app.on("state", () => {
    const open = Math.max(0, names.indexOf(app.tab));
    byId("workspace").dataset.tab = names[open];
    tabs.forEach((tab, k) => {
      tab.ariaSelected = String(k === open);
      tab.tabIndex = k === open ? 0 : -1;
      byId(`panel-${names[k]}`).hidden = k !== open;
    });
  });
}
