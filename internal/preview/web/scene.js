// @ts-check
// The page of one scene.

import { Variant } from "./api.js";
import { byId, coalesce, element, showText } from "./dom.js";
import { linkDownloads, showExports } from "./exports.js";
import { Parameters } from "./parameters.js";
import { Player } from "./player.js";
import { showNumbers } from "./results.js";

/**
 * The scene that is open. Its entry is missing while its file is, and `good` is
 * the last figure that had no error.
 * @type {{path: string, entry?: import("./api.js").Entry, good?: {variant: Variant, figure: import("./api.js").Figure}} | undefined}
 */
let open;

const drawFrame = coalesce(async () => {
  const scene = open;
  if (!scene?.good || !scene.entry) return;
  const { variant, figure } = scene.good;
  const frame = player.frame;
  linkDownloads(variant, frame);
  const alt = figure.frames > 1 ? `${figure.title}, frame ${frame}` : figure.title;
  const picture = element("img", { alt, src: variant.pictureURL(figure, frame) });
  const [numbers] = await Promise.all([variant.numbers(frame), picture.decode()]);
  if (scene !== open) return;
  byId("picture").replaceChildren(picture);
  showNumbers(numbers);
});

const reload = coalesce(async () => {
  const scene = open;
  if (!scene?.entry) return;
  const variant = new Variant(scene.entry.id, parameters.settings);
  const { errors, figure } = await variant.report();
  if (scene !== open || !scene.entry) return;
  if (figure) scene.good = { variant, figure };
  showText("errors", errors);
  if (scene.good) showFigure(scene.good.figure);
});

const player = new Player(drawFrame);
const parameters = new Parameters(reload);

/** @param {import("./api.js").Figure} figure */
function showFigure(figure) {
  showText("title", figure.title);
  showText("warnings", figure.warnings);
  showText("text", figure.text);
  showExports(figure);
  parameters.show(figure.parameters);
  player.load(figure);
  byId("details").hidden = byId("source").hidden = false;
}

/**
 * Opens a scene, or brings the open one up to date.
 * @param {string} path
 * @param {import("./api.js").Entry | undefined} entry
 */
export function showScene(path, entry) {
  if (open?.path !== path) {
    closeScene();
    open = { path };
    showText("title", path.replace(/.*\//, ""));
  }
  const changed = open.entry?.version !== entry?.version;
  open.entry = entry;
  if (!entry) showText("errors", `${path}: there is no such scene file now`);
  else if (changed) reload();
}

export function closeScene() {
  open = undefined;
  player.load(undefined);
  parameters.settings.clear();
  parameters.show([]);
  byId("picture").replaceChildren();
  showNumbers([]);
  for (const id of ["errors", "warnings", "details", "source"]) byId(id).hidden = true;
}
