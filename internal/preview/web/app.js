// @ts-check
// Chooses between the gallery and one scene, and keeps either up to date.

import { listScenes } from "./api.js";
import { byId, coalesce } from "./dom.js";
import { showGallery } from "./gallery.js";
import { closeScene, showScene } from "./scene.js";

/** @type {EventSource | undefined} */
let events;

const update = coalesce(async () => {
  const entries = await listScenes();
  const path = new URLSearchParams(location.hash.slice(1)).get("scene");
  const [shown, hidden] = path ? [byId("scene"), byId("gallery")] : [byId("gallery"), byId("scene")];
  byId("path").textContent = path;
  document.title = path ? `${path} · figgen` : "figgen";
  shown.hidden = false;
  if (!hidden.hidden) {
    hidden.hidden = true;
    shown.querySelector("h1")?.focus();
  }
  if (path) {
    showScene(path, entries.find((entry) => entry.path === path));
  } else {
    closeScene();
    showGallery(entries);
  }
});

/** @param {boolean} live */
function showConnection(live) {
  byId("connection").textContent = live ? "live" : "figgen preview has stopped";
  byId("connection").classList.toggle("lost", !live);
}

// Only a visible tab listens, since a browser has six connections for all its tabs.
// The server sends a message on connecting, so nothing is missed meanwhile.
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/events");
  events.onopen = () => showConnection(true);
  events.onerror = () => showConnection(false);
  events.onmessage = update;
}

addEventListener("hashchange", update);
document.addEventListener("visibilitychange", listen);
listen();
