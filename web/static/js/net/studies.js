import { askName } from "../ui/dialog.js";
import { request } from "./api.js";

/**
 * Asks for a study's new name, and gives the renamed study, or null if the user backs out.
 * @param {import("../types.js").Study} study
 * @returns {Promise<import("../types.js").Study | null>}
 */
export async function renameStudy({ id, name: value }) {
  const name = await askName({ title: "Rename the study", action: "Rename", value });
  return name ? request("PATCH", `api/v1/studies/${id}`, { name }) : null;
}

/** @param {import("../types.js").Study} study */
export function openStudy({ id }) {
  location.assign(new URL(`studies/${id}`, document.baseURI));
}
