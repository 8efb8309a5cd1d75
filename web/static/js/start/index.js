import { button } from "../ui/controls.js";
import { byId } from "../ui/dom.js";
import { switchTheme } from "../ui/theme.js";
import { showExamples } from "./examples.js";
import { showStudies } from "./studies.js";
import { listenForFiles } from "./upload.js";

const theme = { label: "Switch between light and dark", iconOnly: true, onClick: switchTheme };
byId("actions").append(button({ ...theme, icon: "contrast", kind: "quiet" }));
listenForFiles(showStudies);

// The browser's back button may bring this page back as it was left.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
showExamples();
showStudies();
