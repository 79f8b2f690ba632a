// @ts-check
// Presenting: only the figure and its sliders, on the whole screen.

import { byId } from "./dom.js";
import { address, change, state } from "./state.js";

export function togglePresenting() {
  change({ present: !state.present });
  // Without the whole screen, the figure still fills the window.
  if (state.present) document.documentElement.requestFullscreen?.().catch(console.warn);
}

/** @param {HTMLButtonElement} button */
export function showPresenting(button) {
  const on = state.present && state.scene !== "";
  const paper = on ? byId("picture").querySelector("svg > rect")?.getAttribute("fill") : undefined;
  const label = on ? "Leave" : "Present";
  if (button.textContent !== label) button.textContent = label;
  document.body.classList.toggle("presenting", on);
  document.body.style.background = paper ?? "";
  document.body.style.colorScheme = !paper ? "" : paper < "#800000" ? "dark" : "light";
  if (!on && document.fullscreenElement) document.exitFullscreen().catch(console.warn);
}

document.addEventListener("fullscreenchange", () => {
  // The browser keeps Escape for leaving the full screen, unless it lends the key.
  const { keyboard } = /** @type {any} */ (navigator);
  if (document.fullscreenElement) return keyboard?.lock?.(["Escape"]).catch(console.warn);
  const inner = document.querySelector("#handles :focus, .parameter > :focus");
  if (inner instanceof HTMLElement) inner.blur();
  else if (state.present) change({ present: false });
});

/** @type {string[]} */
let paths = [];

/** @param {import("./answers.js").Entry[]} entries the scenes that a talk can go on to */
export function offerSlides(entries) {
  paths = entries.map((entry) => entry.path);
}

document.addEventListener("keydown", (event) => {
  if (event.defaultPrevented || !state.present) return;
  if (event.key === "Escape") change({ present: false });
  const step = { PageDown: 1, PageUp: -1 }[event.key];
  if (!step || window !== parent || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault(); // also on a slider, which would move
  const folder = (/** @type {string} */ path) => path.replace(/[^/]*$/, "");
  const slides = paths.filter((path) => folder(path) === folder(state.scene));
  const scene = slides[slides.indexOf(state.scene) + step];
  if (scene) location.hash = address({ scene, present: true });
});
