// @ts-check
// A card for each scene file, by folder.

import { getReport, posterURL } from "./api.js";
import { byId, coalesce, element } from "./dom.js";
import { address, change, scroll, state } from "./state.js";

/** @typedef {import("./answers.js").Entry} Entry */

/**
 * @typedef {object} Card
 * @property {Entry} entry
 * @property {HTMLLIElement} node
 * @property {string} words what a search looks through
 * @property {string} [version] of the file that it shows
 */

/** @type {Map<string, Card>} */
let cards = new Map();
const search = /** @type {HTMLInputElement} */ (byId("search"));
search.oninput = () => change({ search: search.value });

/** @param {Entry[]} entries */
export function showGallery(entries) {
  const before = [...cards.keys()].join();
  cards = new Map(entries.map((entry) => [entry.id, Object.assign(cards.get(entry.id) ?? newCard(entry), { entry })]));
  // Replacing the cards takes the keyboard's focus away, so do it only when files come or go.
  if ([...cards.keys()].join() !== before) {
    const folders = Map.groupBy(cards.values(), (card) => card.entry.path.replace(/\/?[^/]*$/, ""));
    byId("cards").replaceChildren(...[...folders].map(([folder, group]) =>
      element("section", {}, element("h2", {}, folder || "."), element("ul", {}, ...group.map((card) => card.node)))));
  }
  byId("no-scenes").hidden = entries.length > 0;
  if (search.value !== state.search) search.value = state.search;
  filter();
  fillCards();
}

/** Case and accents do not count, and "4.4" finds "4-4". @param {string} text */
function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[._]/g, "-").toLowerCase();
}

function filter() {
  const wanted = folded(state.search).split(/\s+/).map((word) => word.replace(/[-,:]+$/, ""));
  for (const { node, words } of cards.values()) node.hidden = !wanted.every((word) => words.includes(word));
  byId("no-match").hidden = cards.size === 0 || [...cards.values()].some((card) => !card.node.hidden);
}

/**
 * @param {Entry} entry
 * @returns {Card}
 */
function newCard(entry) {
  const link = element("a", { href: address({ scene: entry.path }) }, ...contents(entry, "loading"));
  return { entry, node: element("li", {}, link), words: folded(entry.path) };
}

// A search shows a card only once it is filled, so after a reload the page grows towards the place that it had.
let untouched = true;
for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => (untouched = false), { capture: true, passive: true });

// One card at a time, the nearest to the window first, so that a scene that is opened waits for no others.
const fillCards = coalesce(async () => {
  const tried = new Set();
  /** @param {Card} card */
  const distance = ({ node }) => (node.hidden ? Number.MAX_VALUE : Math.abs(node.getBoundingClientRect().bottom));
  while (!state.scene) {
    const [card] = [...cards.values()].filter((c) => c.version !== c.entry.version && !tried.has(c)).sort((a, b) => distance(a) - distance(b));
    if (!card) return;
    tried.add(card);
    await fill(card).catch(console.warn);
    filter();
    if (untouched && !state.scene) scrollTo(0, scroll);
  }
});

/** @param {Card} card */
async function fill(card) {
  const { entry, node } = card;
  const { figure, errors } = await getReport(entry);
  const kind = figure && figure.frames > 1 ? `${figure.frames} frames` : "still";
  // A picture that fails is asked for again when the server next speaks.
  const onerror = () => (card.version = undefined);
  const picture = figure ? [element("img", { alt: "", loading: "lazy", onerror, src: await posterURL(entry, figure) })] : [];
  card.version = entry.version;
  card.words = folded([entry.path, figure?.title, figure?.text].join(" "));
  node.classList.toggle("broken", errors !== "");
  node.firstElementChild?.replaceChildren(...contents(entry, errors ? "has an error" : kind, ...picture));
}

/**
 * @param {Entry} entry
 * @param {string} kind
 * @param {Node[]} picture
 */
function contents(entry, kind, ...picture) {
  const name = entry.path.replace(/.*\/|\.toml$/gi, "");
  return [element("div", { className: "thumbnail" }, ...picture), element("strong", { title: name }, name), element("small", {}, kind)];
}
