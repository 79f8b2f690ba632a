// @ts-check
// The ways to keep what is shown: lines to copy, and downloads.

import { get } from "./api.js";
import { byId, element, showText } from "./dom.js";

/** How long a copy button confirms, and a downloaded file stays in memory, in milliseconds. */
const confirmation = 1500;
const fileLife = 60_000;

let drawn = Promise.resolve();

/**
 * Makes a click wait for the picture of the state, or it would keep the values of the one before.
 * @param {Promise<void>} picture
 */
export function exportAfter(picture) {
  drawn = picture;
}

/**
 * @param {import("./api.js").Picture} picture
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
    list.replaceChildren(...picture.downloads.map((d) => element("a", { className: "button", onclick: download }, d.format)));
  }
  list.querySelectorAll("a").forEach((link, i) => {
    link.ariaDisabled = String(stale !== "");
    if (stale) link.removeAttribute("href");
    else if (link.getAttribute("href") !== picture.downloads[i].url) {
      link.href = picture.downloads[i].url;
      showText("failure", "");
    }
  });
}

/**
 * Fetches the file first, so that an error is shown and never saved under the file's name.
 * @param {MouseEvent} event
 */
async function download(event) {
  event.preventDefault();
  const link = /** @type {HTMLAnchorElement} */ (event.currentTarget);
  if (!link.href || link.ariaBusy === "true") return;
  link.ariaBusy = "true";
  await drawn;
  showText("failure", "");
  try {
    const now = [...byId("downloads").querySelectorAll("a")].find((offer) => offer.text === link.text);
    if (!now?.href) throw new Error("these values give none");
    const response = await get(now.href);
    const [, encoded, name] = /filename(\*=utf-8''|=)"?([^"]*)/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: encoded === "=" ? name : decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), fileLife);
  } catch (error) {
    showText("failure", `No ${link.text}: ${/** @type {Error} */ (error).message}`);
  }
  link.ariaBusy = "false";
}

for (const id of ["toml", "command", "latex"]) {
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
