import { changed } from "../data/files.js";
import { dropped } from "../data/folders.js";
import { questionCard } from "../data/question.js";
import { request, upload } from "../net/api.js";
import { openStudy } from "../net/studies.js";
import { button } from "../ui/controls.js";
import { byId, fill, h } from "../ui/dom.js";
import { bytes, count, percent } from "../ui/format.js";
import { errorState, isAbort } from "../ui/states.js";
import { draftPanel, lacksPart } from "./draft.js";

/** @import { Answer } from "../data/types.js" */
/** @import { Study, StudyFile } from "../types.js" */

/**
 * Takes files from the drop zone. Good ones lead to the workspace; otherwise they
 * stay as a draft, to which more can be dropped.
 * @param {() => void} onSaved is called when the list of studies has changed
 */
export function listenForFiles(onSaved) {
  const input = /** @type {HTMLInputElement} */ (byId("files"));
  /** @type {Study | null} */
  let draft = null;

  /** @param {Promise<Study>} answer */
  const take = async (answer) => {
    input.disabled = true;
    let failure = null;
    try {
      draft = await answer;
      if (draft.ready && !draft.report?.question && !lacksPart(draft)) return openStudy(draft);
      onSaved();
    } catch (error) {
      failure = isAbort(error) ? null : errorState(error);
    }
    input.disabled = false;
    const question = draft?.report?.question;
    fill(
      byId("upload"),
      failure,
      question ? questionCard(question, settle) : draft && draftPanel(draft, remove, startAgain),
    );
    if (question) byId("upload").scrollIntoView({ block: "nearest" });
  };
  /** @param {StudyFile} file */
  const remove = (file) => take(request("DELETE", `api/v1/studies/${draft?.id}/files/${file.id}`));
  const startAgain = () => {
    draft = null;
    fill(byId("upload"));
  };
  /** @param {Answer} answer */
  const settle = ({ file, member, options }) => {
    const asked = draft?.files[file];
    take(
      request("PATCH", `api/v1/studies/${draft?.id}/files/${asked?.id}`, {
        options: changed(asked?.options ?? {}, member, options),
      }),
    );
  };
  /** @param {File[]} files @param {string} [folder] names a new study */
  const send = (files, folder) => {
    if (!files.length || input.disabled) return;
    const stop = new AbortController();
    const { element, onProgress } = progressPanel(files, () => stop.abort());
    fill(byId("upload"), element);
    const path = draft ? `api/v1/studies/${draft.id}/files` : "api/v1/studies";
    take(upload("POST", path, files, { onProgress, signal: stop.signal, name: draft ? undefined : folder }));
  };

  const sendChosen = () => {
    send([...(input.files ?? [])]);
    input.value = "";
  };
  input.addEventListener("change", sendChosen);
  // Files may have been chosen while this script was loading.
  sendChosen();
  listenForDrops(send);
}

/** The whole page takes a drop, so that a near miss does not open the file in its place. @param {(files: File[], folder?: string) => void} send */
function listenForDrops(send) {
  const highlight = (/** @type {boolean} */ on) => byId("dropzone").classList.toggle("over", on);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || highlight(false));
  addEventListener("drop", async (event) => {
    event.preventDefault();
    highlight(false);
    const { files, folder } = await dropped(event);
    send(files, folder);
  });
}

/** @param {File[]} files @param {() => void} cancel */
function progressPanel(files, cancel) {
  const what = `${count(files.length, "file")}, ${bytes(files.reduce((sum, file) => sum + file.size, 0))}`;
  const text = h("span", {}, `Sending ${what}`);
  const bar = h("progress", { max: 1, value: 0, "aria-label": "Progress of the upload" });
  const element = h(
    "div",
    { class: "card row upload-progress" },
    h("span", { class: "spinner" }),
    h("div", { class: "stack" }, text, bar),
    button({ label: "Cancel", onClick: cancel }),
  );
  /** @param {number} done */
  const onProgress = (done) => {
    bar.value = done;
    text.textContent = done < 1 ? `Sending ${what}: ${percent(done)}` : `Reading ${what}…`;
  };
  return { element, onProgress };
}
