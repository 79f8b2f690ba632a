// @ts-check
// A card for each scene file.

import { Variant } from "./api.js";
import { byId, element } from "./dom.js";

/** @typedef {import("./api.js").Entry} Entry */

/** @type {Map<string, HTMLLIElement>} */
let cards = new Map();

/** @param {Entry[]} entries */
export function showGallery(entries) {
  const before = [...cards.keys()].join();
  cards = new Map(entries.map((entry) => [entry.id, refreshed(cards.get(entry.id) ?? newCard(entry), entry)]));
  // Replacing the cards takes the keyboard's focus away, so do it only when files come or go.
  if ([...cards.keys()].join() !== before) byId("cards").replaceChildren(...cards.values());
  byId("no-scenes").hidden = entries.length > 0;
}

/** @param {Entry} entry */
function newCard(entry) {
  const href = `#${new URLSearchParams({ scene: entry.path })}`.replaceAll("%2F", "/");
  return element("li", {}, element("a", { href }, ...contents(entry.path, "loading")));
}

/**
 * @param {HTMLLIElement} card
 * @param {Entry} entry
 */
function refreshed(card, entry) {
  if (card.dataset.version !== entry.version) {
    card.dataset.version = entry.version;
    fill(card, entry).catch(() => delete card.dataset.version);
  }
  return card;
}

/**
 * @param {HTMLLIElement} card
 * @param {Entry} entry
 */
async function fill(card, entry) {
  const variant = new Variant(entry.id);
  const { figure, errors } = await variant.report();
  if (card.dataset.version !== entry.version) return;
  const kind = figure && figure.frames > 1 ? `${figure.frames} frames` : "still";
  const picture = figure ? [element("img", { alt: "", loading: "lazy", src: variant.pictureURL(figure, figure.poster) })] : [];
  card.classList.toggle("broken", errors !== "");
  card.firstElementChild?.replaceChildren(...contents(entry.path, errors ? "has an error" : kind, ...picture));
}

/**
 * @param {string} path
 * @param {string} state
 * @param {Node[]} picture
 */
function contents(path, state, ...picture) {
  const folders = path.split("/");
  const name = folders.pop()?.replace(/\.toml$/i, "") ?? "";
  return [
    element("div", { className: "thumbnail" }, ...picture),
    element("strong", {}, name),
    element("small", {}, [...folders.slice(-1), state].join(" · ")),
  ];
}
