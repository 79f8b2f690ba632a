// @ts-check
// The ways to keep what is shown: lines to copy, and downloads.

import { getFile } from "./api.js";
import { byId, element, showText } from "./dom.js";

/** How long a copy button confirms, and a downloaded file stays in memory, in milliseconds. */
const confirmation = 1500;
const fileLife = 60_000;

let drawn = Promise.resolve();
/** @type {import("./answers.js").Picture["downloads"]} */
let offers = [];

/**
 * Makes a click wait for the picture of the state, or it would keep the values of the one before.
 * @param {Promise<void>} picture
 */
export function exportAfter(picture) {
  drawn = picture;
}

/**
 * @param {import("./answers.js").Picture} picture
 * @param {string} stale why the picture is not that of the values asked for, if it is not
 */
export function showExports(picture, stale) {
  showText("toml", stale ? "" : picture.toml);
  showText("command", stale ? "" : picture.command);
  showText("latex", stale ? "" : picture.latex);
  showText("withheld", stale && `Nothing to copy or download. ${stale}`);
  showText("flag", picture.figure.frames > 1 && !picture.pinned ? `: --frame ${picture.frame}, since that flag counts from 0` : "");
  const list = byId("downloads");
  if (list.textContent !== picture.downloads.map((d) => d.format).join("")) {
    list.replaceChildren(...picture.downloads.map((d) => element("button", { type: "button", value: d.format, onclick: download }, d.format)));
  }
  for (const button of list.querySelectorAll("button")) button.disabled = stale !== "";
  if (!stale && JSON.stringify(picture.downloads) !== JSON.stringify(offers)) showText("failure", "");
  offers = stale ? [] : picture.downloads;
}

/**
 * Fetches the file first, so that an error is shown and never saved under the file's name.
 * @param {MouseEvent} event
 */
async function download(event) {
  const button = /** @type {HTMLButtonElement} */ (event.currentTarget);
  if (button.ariaBusy === "true") return;
  button.ariaBusy = "true";
  await drawn;
  showText("failure", "");
  try {
    const offer = offers.find(({ format }) => format === button.value);
    if (!offer) throw new Error("these values give none");
    save(await getFile(offer));
  } catch (error) {
    showText("failure", `No ${button.value}: ${/** @type {Error} */ (error).message}`);
  }
  button.ariaBusy = "false";
}

/** @param {File} file */
export function save(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), fileLife);
}

/**
 * Makes the button copy-ID copy the text of an element.
 * @param {string} id
 */
export function offerCopy(id) {
  const button = byId(`copy-${id}`);
  button.onclick = async () => {
    await drawn;
    if (byId(id).hidden) return;
    try {
      await navigator.clipboard.writeText(byId(id).textContent ?? "");
      button.textContent = "Copied";
    } catch {
      // The browser withholds the clipboard, so leave the last step to the user.
      getSelection()?.selectAllChildren(byId(id));
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), confirmation);
  };
}

["toml", "command", "latex"].forEach(offerCopy);
