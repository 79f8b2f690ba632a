// @ts-check
// Shows the gallery or one scene, whichever the state names, and follows the server.

import { listScenes, watch } from "./api.js";
import { byId, coalesce } from "./dom.js";
import { showGallery } from "./gallery.js";
import { offerSlides } from "./present.js";
import { showScene } from "./scene.js";
import { follow, scroll, state } from "./state.js";

let lost = false;
/** @type {import("./answers.js").Entry[] | undefined} */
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
  showScene(entries.find((entry) => entry.path === scene), lost);
  if (!scene) showGallery(entries);
  dispatchEvent(new Event("rendered")); // for what a site adds to the page
  if (shown === scene) return;
  if (shown !== undefined) byId(scene ? "scene" : "gallery").querySelector("h1")?.focus({ preventScroll: true });
  scrollTo(0, scene ? 0 : scroll);
  shown = scene;
}

const refresh = coalesce(async () => {
  entries = await listScenes();
  offerSlides(entries);
  render();
});

follow(render);
watch(refresh, (live, status) => {
  byId("connection").textContent = status;
  document.body.classList.toggle("lost", (lost = !live));
  render();
});
