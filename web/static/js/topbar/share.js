import { request } from "../net/api.js";
import { button, field } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, h } from "../ui/dom.js";
import { watch } from "../ui/live.js";
import { callout, toast, toastError } from "../ui/states.js";

/** Makes, shows and revokes a study's read-only link. @param {import("../workspace/app.js").App} app */
export function openSharing(app) {
  /** @param {string} method */
  const change = (method) =>
    request(method, `api/v1/studies/${app.study.id}/link`).then((study) => app.setStudy(study), toastError);
  const unshared = () => [
    h("p", {}, "Whoever has a read-only link can explore this study and download its files, but cannot change it."),
    h("div", {}, button({ label: "Make a read-only link", kind: "primary", onClick: () => change("PUT") })),
  ];
  /** @param {string} link */
  const shared = (link) => {
    const input = h("input", {
      type: "text",
      readonly: true,
      value: new URL(link + location.hash, document.baseURI).href,
    });
    const copy = async () => {
      input.select();
      // The clipboard is there only on https and on this machine.
      const copied = await navigator.clipboard?.writeText(input.value).then(
        () => true,
        () => false,
      );
      toast(copied ? "The link is copied." : "The link is selected: copy it with the keyboard.");
    };
    return [
      field({ label: "Read-only link" }, input),
      location.hash
        ? h("p", { class: "field-note" }, "It opens at this view. If you revoke it, it stops working for everyone.")
        : callout("warning", "This view is too large for a link. Save it under Views, where a visitor can open it."),
      h(
        "div",
        { class: "row" },
        button({ label: "Copy", icon: "copy", kind: "primary", onClick: copy }),
        button({ label: "Revoke", kind: "danger", onClick: () => change("DELETE") }),
      ),
    ];
  };
  const body = watch(
    h("div", { class: "stack" }),
    () => app.study.link,
    (element, link) =>
      fill(element, link ? shared(link) : unshared())
        .querySelector("button")
        ?.focus(),
  );
  openDialog({ title: "Share this study", body });
}
