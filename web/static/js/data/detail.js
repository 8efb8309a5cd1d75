import { button, select } from "../ui/controls.js";
import { confirmAction } from "../ui/dialog.js";
import { h } from "../ui/dom.js";
import { bytes } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { callout, errorState } from "../ui/states.js";
import { kindToAsk } from "./files.js";
import { picker } from "./picker.js";
import { embeddedColumns, preview } from "./preview.js";
import { reportList } from "./reports.js";
import { columnRoles } from "./roles.js";
import { formatOf, kinds, options, rowNumbers, sizeOf, titleOf } from "./words.js";

/** @import { Files } from "./files.js" */
/** @import { Guess } from "./types.js" */
/** @import { Part } from "./list.js" */

/** How one part was read, with a control for each guess. @param {Files} files @param {Part} part */
export function detail(files, part) {
  const { file, reading } = part;
  const given = files.optionsOf(part);
  const layout = reading.layout ? [{ option: "layout", value: reading.layout, choices: ["wide", "long"] }] : [];
  const known = [...layout, ...(reading.guesses ?? [])].filter(({ option }) => option in options);
  const [major, minor] = [false, true].map((wanted) =>
    known.filter((g) => Boolean(options[g.option].minor) === wanted),
  );
  const onType = files.locked
    ? null
    : (/** @type {string} */ column, /** @type {string} */ type) =>
        files.change(part, { column_types: { ...given.column_types, [column]: type } });
  const facts = [formatOf(reading), sizeOf(reading), !reading.member && !reading.set && bytes(file.size)].filter(
    Boolean,
  );
  return h(
    "section",
    { class: "data-detail stack", "aria-label": "How the file was read" },
    h(
      "header",
      {},
      h("div", {}, h("h3", { class: "truncate" }, titleOf(part)), h("p", {}, facts.join(" · "))),
      actions(files, part),
    ),
    reading.error && errorState(reading.error),
    files.app.study.ready && !reading.used_as && !reading.error && reading.kind !== "ignored" && unused(files, part),
    h(
      "div",
      { class: "data-guesses" },
      !reading.set && kindMenu(files, part),
      [...major, ...(reading.qza_type ? [] : minor)].map((guess) => guessMenu(files, part, guess)),
    ),
    reading.notices &&
      callout(
        "info",
        h(
          "ul",
          {},
          reading.notices.map((text) => h("li", {}, text)),
        ),
      ),
    reading.preview && h("h4", {}, reading.error ? "Its first rows, as written" : "Its first rows, as read"),
    preview(reading, onType),
    reading.kind === "table" &&
      reading.column_names && [h("h4", {}, "Metadata inside it"), embeddedColumns(reading, onType)],
    columnRoles(files, part),
    reading.set && reportList(files, part),
  );
}

/** @param {Files} files @param {Part} part */
function actions(files, part) {
  const { file } = part;
  const remove = async () => {
    const message = "It is deleted from this study. The file on your own computer is not touched.";
    if (await confirmAction({ title: `Remove ${file.name}?`, message, action: "Remove" })) files.remove(file);
  };
  // The files of a set of reports have their own list.
  const ownFile = !part.reading.set || Boolean(part.reading.member);
  const changed = Object.keys(files.optionsOf(part)).length > 0;
  return h(
    "div",
    { class: "row" },
    changed &&
      !files.locked &&
      button({ label: "Guess again", icon: "undo", kind: "quiet", onClick: () => files.guessAgain(part) }),
    ownFile &&
      h("a", { class: "button quiet", href: files.addressOf(file), download: file.name }, icon("download"), "Download"),
    ownFile &&
      !files.locked && [
        ...picker({ label: "Replace", icon: "upload", kind: "quiet" }, (chosen) => files.replace(file, chosen)),
        button({ label: "Remove", icon: "trash", kind: "quiet", onClick: remove }),
      ],
  );
}

/** @param {Files} files @param {Part} part */
function unused(files, part) {
  const offer =
    !files.locked && files.optionsOf(part).kind !== kindToAsk(part.reading) && part.reading.kind !== "feature-list";
  return callout(
    "info",
    "The map does not use this. ",
    offer && button({ label: "Use it", kind: "link", onClick: () => files.prefer(part) }),
  );
}

/** @param {Files} files @param {Part} part */
function kindMenu(files, part) {
  const { kind } = part.reading;
  const choices = Object.entries(kinds).map(([value, label]) => ({ value, label }));
  return focusable(
    "kind",
    select({
      label: "Read as",
      help: "What the file is to the study. This is recognised from its content, not from its name.",
      options: kind ? choices : [{ value: "", label: "Not known", disabled: true }, ...choices],
      value: kind,
      disabled: files.locked,
      onChange: (value) => files.change(part, { kind: value }),
    }),
  );
}

/** @param {Files} files @param {Part} part @param {Guess} guess */
function guessMenu(files, part, { option, value, choices, reason }) {
  const { label, help, values = {} } = options[option];
  const blank = option === "id_column" ? "First column" : "Choose…";
  const more = option === "id_column" ? [rowNumbers] : [];
  return focusable(
    option,
    select({
      label,
      help: reason ? `${help} It is set so because ${reason}.` : help,
      options: [...new Set([...(choices?.includes(value) ? [] : [value]), ...(choices ?? []), ...more])].map(
        (choice) => ({
          value: choice,
          label: values[choice] ?? (choice || blank),
        }),
      ),
      value,
      disabled: files.locked,
      onChange: (chosen) => files.change(part, { [option]: chosen || undefined }),
    }),
  );
}

/** Names a field's menu, so that it keeps the focus when the tab is drawn again. @param {string} name @param {HTMLElement} field */
function focusable(name, field) {
  field.querySelector("select")?.setAttribute("data-focus", name);
  return field;
}
