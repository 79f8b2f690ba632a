// @ts-check
// Shows the gallery or one scene, whichever the state names, and follows the server.

import { listScenes } from "./api.js";
import { byId, coalesce } from "./dom.js";
import { showGallery } from "./gallery.js";
import { showScene } from "./scene.js";
import { follow, scroll, state } from "./state.js";

/** @type {EventSource | undefined} */
let events;
/** @type {import("./api.js").Entry[] | undefined} */
let entries;
/** @type {string | undefined} */
let shown;

function render() {
  if (!entries) return;
  const { scene } = state;
  byId("path").textContent = scene;
  document.title = scene ? `${scene} · figgen` : "figgen";
  byId("scene").hidden = !scene;
  byId("gallery").hidden = Boolean(scene);
  showScene(entries.find((entry) => entry.path === scene));
  if (!scene) showGallery(entries);
  if (shown === scene) return;
  if (shown !== undefined) byId(scene ? "scene" : "gallery").querySelector("h1")?.focus({ preventScroll: true });
  scrollTo(0, scene ? 0 : scroll);
  shown = scene;
}

const refresh = coalesce(async () => {
  entries = await listScenes();
  render();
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
  events.onerror = () => {
    showConnection(false);
    if (events?.readyState === EventSource.CLOSED) setTimeout(listen, 1000); // the browser has given up
  };
  events.onmessage = refresh;
}

follow(render);
document.addEventListener("visibilitychange", listen);
listen();
