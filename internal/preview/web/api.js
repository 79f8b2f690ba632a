// @ts-check
// The answers that the page asks for.

import { get } from "./link.js";

export { posterURL, watch } from "./link.js";

/**
 * @typedef {import("./answers.js").Entry} Entry
 * @typedef {import("./answers.js").Picture} Picture
 */

/** @returns {Promise<Entry[]>} */
export async function listScenes() {
  return (await get("/scenes")).json();
}

/**
 * @param {Entry} entry
 * @returns {Promise<import("./answers.js").Report>}
 */
export async function getReport(entry) {
  return (await get(`/scenes/${entry.id}`)).json();
}

/**
 * @param {Entry} entry
 * @param {string[][]} query
 * @param {Picture} [earlier] spares the server from describing its figure again
 * @returns {Promise<import("./answers.js").View>}
 */
export async function getView(entry, query, earlier) {
  const view = await (await get(`/scenes/${entry.id}/view?${new URLSearchParams([...query, ["have", earlier?.key ?? ""]])}`)).json();
  if (view.picture) view.picture.figure ??= earlier?.figure;
  return view;
}

/**
 * One of the files that a picture offers.
 * @param {Picture["downloads"][number]} offer
 * @returns {Promise<File>}
 */
export async function getFile(offer) {
  const response = await get(offer.url);
  const [, encoded, name] = /filename(\*=utf-8''|=)"?([^"]*)/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  return new File([await response.blob()], encoded === "=" ? name : decodeURIComponent(name));
}
