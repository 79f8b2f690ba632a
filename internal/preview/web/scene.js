// @ts-check
// The page of one scene. It asks for the picture of the state, and shows all else from that answer.

import { getView } from "./api.js";
import { byId, coalesce, element, showText } from "./dom.js";
import { showHandles } from "./drag.js";
import { exportAfter, showExports } from "./exports.js";
import { showParameters } from "./parameters.js";
import { Player } from "./player.js";
import { showPresenting, togglePresenting } from "./present.js";
import { showNumbers } from "./results.js";
import { change, pictureQuery, state } from "./state.js";
import { frameOf, takenBack } from "./values.js";

/** @typedef {import("./answers.js").Picture} Picture */

/**
 * The scene that is open. Its entry is missing while its file is. The picture is the last that
 * could be drawn; `stale` says why it is not that of the state, if it is not.
 * @type {{path: string, entry?: import("./answers.js").Entry, picture?: Picture, errors: string, faults: Record<string, string>, stale: string, lost?: boolean}}
 */
let open = { path: "", errors: "", faults: {}, stale: "" };

const noAnswer = "The preview does not answer.";
const player = new Player(byId("transport"), seek, togglePresenting);

/**
 * A frame takes back the parameters that move with the sweep.
 * @param {number} frame
 */
function seek(frame) {
  change({ frame, ...takenBack(open.picture?.controls ?? []) });
}

const draw = coalesce(async () => {
  const scene = open;
  if (!scene.entry) return;
  try {
    const view = await getView(scene.entry, pictureQuery(state), scene.picture);
    // An address with a bad value still needs a picture, and a field to mend it in.
    const picture = view.picture ?? scene.picture ?? (view.faults && (await getView(scene.entry, [])).picture);
    if (scene !== open) return;
    Object.assign(scene, { errors: view.errors, faults: view.faults ?? {}, stale: view.picture ? "" : "Mend the error first." });
    if (picture && picture !== scene.picture) showPicture(picture);
  } catch (error) {
    scene.stale = noAnswer;
    console.warn(error);
  }
  if (scene === open) showControls();
});

/** @param {Picture} picture */
function showPicture(picture) {
  const { figure } = picture;
  if (figure !== open.picture?.figure || picture.title !== open.picture.title) {
    byId("title").replaceChildren(...picture.heading.map(({ text, script }) => (script ? element(script, {}, text) : text)));
  }
  if (figure !== open.picture?.figure) {
    showText("warnings", figure.warnings);
    if (figure.text !== open.picture?.figure.text) {
      byId("text").replaceChildren(...figure.text.replace(/\n$/, "").split("\n").map((line) => element("span", {}, `${line}\n`)));
    }
  }
  open.picture = picture;
  const svg = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
  svg.querySelector("title")?.remove(); // it would follow the pointer as a tip
  svg.setAttribute("aria-label", figure.frames > 1 && !picture.pinned ? `${picture.title}, frame ${picture.frame + 1} of ${figure.frames}` : picture.title);
  const [, , width, height] = (svg.getAttribute("viewBox") ?? "").split(" ").map(Number);
  document.body.style.setProperty("--ratio", String(width / height));
  document.body.classList.toggle("tall", width / height < 1.6);
  byId("picture").replaceChildren(svg);
  showHandles(picture);
  showNumbers(picture.numbers);
}

function showControls() {
  const { picture, entry, faults, path } = open;
  const stale = open.lost ? noAnswer : entry ? open.stale : "The scene file has gone.";
  const strays = Object.entries(faults).filter(([name]) => !picture?.controls.some((control) => control.name === name));
  const errors = [open.errors, ...strays.map((fault) => fault.join(": "))].filter(Boolean).join("\n");
  showText("errors", entry || !path ? errors : `${path}: there is no such scene file now`);
  byId("picture").classList.toggle("stale", stale !== "");
  byId("details").hidden = byId("more").hidden = !picture;
  if (takenBack(picture?.controls ?? []).value.size < state.value.size) player.pause();
  player.load(picture?.figure, picture ? frameOf(picture) : 0);
  player.count(picture?.pinned ? undefined : picture?.frame);
  showParameters(picture?.controls ?? [], faults);
  showPresenting(player.fullScreen);
  if (picture) showExports(picture, stale);
}

/**
 * Opens the scene that the state names, if any, or brings it up to date.
 * @param {import("./answers.js").Entry | undefined} entry
 * @param {boolean} lost no answers are coming
 */
export function showScene(entry, lost) {
  if (open.path !== state.scene) {
    open = { path: state.scene, errors: "", faults: {}, stale: "" };
    showText("title", state.scene.replace(/.*\//, ""));
    showText("warnings", "");
    byId("picture").replaceChildren();
    showHandles(undefined);
  }
  Object.assign(open, { entry, lost });
  showControls();
  exportAfter(draw());
}
