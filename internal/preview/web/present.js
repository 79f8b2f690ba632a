// @ts-check
// Presenting: only the figure and its sliders, on the whole screen.

import { byId } from "./dom.js";
import { change, state } from "./state.js";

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
  if (!document.fullscreenElement && state.present) change({ present: false });
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.defaultPrevented && state.present) change({ present: false });
});
