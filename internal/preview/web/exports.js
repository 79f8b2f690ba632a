// @ts-check
// The LaTeX line and the downloads.

import { byId, element, showText } from "./dom.js";

/** How long the copy button confirms, in milliseconds. */
const confirmation = 1500;

/** @param {import("./api.js").Figure} figure */
export function showExports(figure) {
  showText("latex", figure.latex);
  byId("latex-section").hidden = figure.latex === "";
  const links = figure.formats.map((format) => element("a", { className: "button", download: "" }, format));
  byId("downloads").replaceChildren(...links);
}

/**
 * Points the downloads at the frame in view.
 * @param {import("./api.js").Variant} variant
 * @param {number} frame
 */
export function linkDownloads(variant, frame) {
  for (const link of byId("downloads").querySelectorAll("a")) link.href = variant.downloadURL(link.text, frame);
}

byId("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(byId("latex").textContent ?? "");
    byId("copy").textContent = "Copied";
  } catch {
    // The browser withholds the clipboard, so leave the last step to the user.
    getSelection()?.selectAllChildren(byId("latex"));
    byId("copy").textContent = "Selected";
  }
  setTimeout(() => (byId("copy").textContent = "Copy"), confirmation);
};
