import { byId } from "../ui/dom.js";
import { themeButton } from "../ui/theme.js";
import { showExamples } from "./examples.js";
import { showStudies } from "./studies.js";
import { listenForFiles } from "./upload.js";

byId("actions").append(themeButton());
listenForFiles(showStudies);

// The browser's back button may bring this page back as it was left.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
showExamples();
showStudies();
