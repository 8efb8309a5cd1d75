// The legends over the map, and the panel in which one is edited.
import { colourOf, entrySymbol, isolated, legends } from "../map/legend.js";
import { button } from "../ui/controls.js";
import { fill, h, svg } from "../ui/dom.js";
import { live, watch, when } from "../ui/live.js";
import { popover } from "../ui/popover.js";

/** @import { Encoding, Legend, LegendEntry } from "../types.js" */
/** @import { App } from "../workspace/app.js" */

/** @param {App} app */
export function mapKey(app) {
  const lists = h("div", { class: "key" });
  const render = () => {
    if (!app.encoding) return;
    const buttons = () => [...lists.querySelectorAll("button")];
    const focused = buttons().findIndex((one) => one.matches(":focus"));
    fill(lists, legends(app.encoding, { view: () => app.view, onView: (change) => app.setView(change) }));
    buttons()[focused]?.focus();
  };
  app.on("encoding", render);
  addEventListener("themechange", render);

  const editable = () => (app.encoding?.legends ?? []).filter(({ entries }) => entries.some((entry) => !entry.guide));
  const edit = popover(
    button({ label: "Edit the legend", icon: "edit", iconOnly: true, kind: "quiet" }),
    () => editable().map((legend) => legendEditor(app, legend)),
    { class: "popover legend-editor" },
  );
  return [lists, when(() => editable().length, edit)];
}

/** Says what the ellipses on the map are. @param {App} app */
export function ellipseKey(app) {
  const ellipse = svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" });
  ellipse.append(svg("ellipse", { cx: 8, cy: 8, rx: 7, ry: 4.5, transform: "rotate(-25 8 8)", "stroke-width": 1.2 }));
  const ellipseName = watch(h("span"), () => app.encoding?.outlines.ellipse_name, fill);
  return when(() => app.map.marks?.ellipses.length, h("p", { class: "row ellipse-key" }, ellipse, ellipseName));
}

/** @param {App} app @param {Legend} opened */
function legendEditor(app, opened) {
  const { key } = opened;
  // The encoding is fetched anew after each change, while the panel stays open.
  const legend = () => app.encoding?.legends.find((one) => one.key === key) ?? opened;
  const encoding = () => /** @type {Encoding} */ (app.encoding);
  /** @param {LegendEntry} first */
  const row = (first) => {
    const { value, label } = first;
    const entry = () => legend().entries.find((one) => one.value === value) ?? first;
    const picker = h("input", { type: "color", "aria-label": `Colour of ${label}` });
    for (const type of ["input", "change"]) {
      picker.addEventListener(type, () => {
        const own = { ...app.view.colours?.[key], [value]: picker.value };
        app.setView({ colours: { ...app.view.colours, [key]: own } }, type === "input");
      });
    }
    live(picker, () => {
      picker.value = app.view.colours?.[key]?.[value] ?? colourOf(encoding(), entry().colour);
    });
    const only = button({
      label: "Only",
      kind: "link",
      onClick: () => app.setView(isolated(app.view, legend(), entry())),
    });
    only.ariaLabel = `Only ${label}`;
    const swatch = opened.channels.includes("colour") ? picker : entrySymbol(encoding(), opened, first);
    const name = h("span", { class: "truncate" }, label);
    live(name, () => name.classList.toggle("struck", Boolean(entry().hidden)));
    return h("div", { class: "row" }, swatch, name, only);
  };
  /** @param {string} label @param {"hidden" | "colours"} part */
  const reset = (label, part) =>
    when(
      () => app.view[part]?.[key],
      button({ label, kind: "link", onClick: () => app.setView({ [part]: { ...app.view[part], [key]: undefined } }) }),
    );
  return h(
    "section",
    {},
    h("h3", { class: "truncate" }, opened.title),
    opened.entries.filter((entry) => !entry.guide).map(row),
    h("div", { class: "row spread" }, reset("Show all", "hidden"), reset("Default colours", "colours")),
  );
}
