import { upload } from "../net/api.js";
import { button, toggle } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { when } from "../ui/live.js";
import { toast, toastError } from "../ui/states.js";

/** Adds a table of new samples to the study, and shows or hides them. @param {import("./source.js").ArrowSource} source */
export function newSampleControls(source) {
  const { app } = source;
  const placed = () => app.study.contents?.new_samples ?? 0;
  const input = h("input", { type: "file", hidden: true, "aria-label": "Table of new samples" });
  input.addEventListener("change", async () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    try {
      app.setStudy(await upload("POST", `api/v1/studies/${app.study.id}/files?kind=new-samples`, files));
      if (placed()) toast(`${count(placed(), "new sample")} added. The map stays as it is.`);
    } catch (error) {
      toastError(error);
    }
  });
  return [
    when(
      () => !placed() && !app.study.read_only && app.study.contents?.kind === "table",
      h("div", {}, button({ label: "Place new samples…", icon: "upload", onClick: () => input.click() }), input),
    ),
    when(
      placed,
      toggle({
        label: "New samples",
        help: "Samples from another table, matched by feature id and placed on the finished map without moving it. They are in no test. Their file is in the Data tab.",
        value: () => !source.options.hide_projected,
        onChange: (shown) => source.set({ hide_projected: !shown }),
      }),
    ),
  ];
}
