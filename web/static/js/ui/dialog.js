import { button, field } from "./controls.js";
import { h, newId } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * Opens a modal dialog, which leaves the page when it closes.
 * @param {{title: string, body: Child, actions?: Child, wide?: boolean}} spec
 */
export function openDialog({ title, body, actions, wide }) {
  const id = newId();
  const close = button({ label: "Close", icon: "close", iconOnly: true, kind: "quiet", onClick: () => dialog.close() });
  const dialog = h(
    "dialog",
    { class: wide ? "dialog wide" : "dialog", "aria-labelledby": id, closedby: "any", onclose: () => dialog.remove() },
    h("div", { class: "dialog-head" }, h("h2", { id, class: "truncate" }, title), close),
    h("div", { class: "dialog-body" }, body),
    actions ? h("div", { class: "dialog-actions" }, actions) : null,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Asks before something that cannot be undone.
 * @param {{title: string, message: string, action: string}} spec
 * @returns {Promise<boolean>}
 */
export function confirmAction({ title, message, action }) {
  const dialog = openDialog({
    title,
    body: h("p", {}, message),
    actions: [
      button({ label: "Cancel", onClick: () => dialog.close() }),
      button({ label: action, kind: "danger", onClick: () => dialog.close("yes") }),
    ],
  });
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes")));
}

/**
 * Asks for a name, and gives null if the user backs out.
 * @param {{title: string, action: string, value?: string, check?: (name: string) => string}} spec
 *   check returns what is wrong with a name, or ""
 * @returns {Promise<string | null>}
 */
export function askName({ title, action, value = "", check }) {
  const input = h("input", { type: "text", value, maxlength: 200, autofocus: true, autocomplete: "off" });
  const submit = () => {
    const name = input.value.trim();
    input.setCustomValidity(name ? (check?.(name) ?? "") : "Give a name.");
    if (input.reportValidity()) dialog.close(name);
  };
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    submit();
  });
  const dialog = openDialog({
    title,
    body: field({ label: "Name" }, input),
    actions: [
      button({ label: "Cancel", onClick: () => dialog.close() }),
      button({ label: action, kind: "primary", onClick: submit }),
    ],
  });
  input.select();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue || null)));
}
