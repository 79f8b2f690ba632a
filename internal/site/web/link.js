// @ts-check
// How a site asks for answers: of its stored files for a scene as it was published, and otherwise of the engine.

import { byId } from "./dom.js";
import { editOf, showEditor } from "./editor.js";
import { embedded, showEmbedding } from "./embed.js";
import { Engine } from "./engine.js";
import { state } from "./state.js";
import { once, stored } from "./stored.js";

/**
 * A scene as index.json lists it. Its data are pairs of the path that it reads and the file that holds that.
 * @typedef {import("./answers.js").Entry & {data: string[][], report: import("./answers.js").Report}} Published
 */

// Downloads have a worker of their own, so that a long one stalls no frame.
const drawing = new Engine("Drawing", 30);
const downloading = new Engine("Writing the file", 300);

/** @type {() => Promise<Published[]>} */
const published = once(async () => (await stored("figures/index.json")).json());
/** @type {Map<string, () => Promise<string>>} */
const texts = new Map();

/** @param {Published} scene */
function publishedText({ id }) {
  const text = texts.get(id) ?? once(async () => (await stored(`figures/${id}.txt`)).text());
  texts.set(id, text);
  return text();
}

/**
 * @param {Engine} engine
 * @param {Published} scene
 * @param {string} url
 */
async function ask(engine, scene, url) {
  return engine.ask(scene, editOf(scene.path) ?? (await publishedText(scene)), url);
}

/**
 * @param {Published} scene
 * @param {string} url
 * @returns {Promise<import("./answers.js").View>}
 */
async function view(scene, url) {
  const asPublished = editOf(scene.path) === undefined && !/[?&](set|value|frame)=/.test(url);
  // The engine lays the scene out meanwhile, to be ready for the first move.
  const answer = ask(drawing, scene, url);
  if (asPublished) answer.catch(console.warn);
  return (await (asPublished ? stored(`figures/${scene.id}.json`) : answer)).json();
}

/**
 * Gives what the preview's server would for a route.
 * @param {string} url
 * @returns {Promise<Response>}
 */
export async function get(url) {
  const [, , id, route] = url.replace(/\?.*/, "").split("/");
  const all = await published();
  const scene = all.find((s) => s.id === id);
  if (!scene) return Response.json(embedded ? all.filter((s) => s.path === state.scene) : all);
  if (!route) return Response.json(scene.report);
  if (route !== "view") return ask(downloading, scene, url);
  try {
    const answer = await view(scene, url);
    if (answer.picture) answer.picture.downloads = answer.picture.downloads.filter(({ format }) => format !== "mp4"); // it needs ffmpeg
    return Response.json(answer);
  } catch (error) {
    return Response.json({ errors: /** @type {Error} */ (error).message, picture: null });
  }
}

/**
 * @param {import("./answers.js").Entry} entry
 * @param {import("./answers.js").Figure} [_figure]
 */
export async function posterURL(entry, _figure) {
  return `figures/${entry.id}.svg`;
}

/**
 * A scene changes when it is edited.
 * @param {() => void} onChange
 * @param {(live: boolean, status: string) => void} onConnection
 */
export function watch(onChange, onConnection) {
  if (location.protocol === "file:") return; // the posters are shown, even if this browser runs modules from disk
  const onEdit = () => {
    drawing.dropSlow();
    onChange();
  };
  /** @type {Published | undefined} */
  let open;
  addEventListener("rendered", async () => {
    const scene = (await published()).find((s) => s.path === state.scene);
    showEmbedding();
    if (scene === open) return;
    open = scene;
    drawing.dropSlow();
    byId("picture").style.setProperty("--poster", scene ? `url("${new URL(await posterURL(scene), location.href)}")` : "none");
    showEditor(scene?.path ?? "", async () => (scene ? publishedText(scene) : ""), onEdit);
  });
  published().then(onChange, (error) => onConnection(false, error.message));
}
