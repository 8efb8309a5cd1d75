import { button } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { menu } from "../ui/popover.js";
import { openFigureDialog } from "./figure-dialog.js";
import { openFilesDialog } from "./files-dialog.js";
import { openMethodsDialog } from "./methods-dialog.js";
import { saveFigure, saveFromServer } from "./save.js";

/** @import { App } from "../workspace/app.js" */

/** The "Export SVG" button, and the menu of every other way to take the work away. @param {App} app @param {HTMLElement} element */
export function mount(app, element) {
  const disabled = () => !app.result;
  const more = button({ label: "More exports", icon: "chevron", iconOnly: true, kind: "primary", disabled });
  menu(more, [
    { label: "Figure…", detail: "SVG, PDF, PNG", onSelect: () => openFigureDialog(app) },
    { label: "Methods and command…", onSelect: () => openMethodsDialog(app) },
    { label: "Result files…", detail: "TSV, JSON", onSelect: () => openFilesDialog(app) },
    { label: "Interactive map", detail: "HTML", onSelect: () => saveFromServer(app, "standalone", ".html") },
    { label: "Whole study", detail: "ZIP", onSelect: () => saveFromServer(app, "bundle", ".ordiscope.zip") },
  ]);
  const quick = button({ label: "Export SVG", kind: "primary", disabled, onClick: () => saveFigure(app, "svg") });
  fill(element, h("div", { class: "export-buttons" }, quick, more));
}
