// @ts-check
// How answers are asked for. No other script knows a route.

/**
 * @typedef {import("./answers.js").Entry} Entry
 * @typedef {import("./answers.js").Figure} Figure
 * @typedef {import("./answers.js").Picture} Picture
 */

/** The server speaks every second. After this many milliseconds of silence it counts as stopped. */
const patience = 3500;

/** @param {string} url */
async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @returns {Promise<Entry[]>} */
export async function listScenes() {
  return (await get("/scenes")).json();
}

/**
 * @param {Entry} entry
 * @returns {Promise<import("./answers.js").Report>}
 */
export async function getReport(entry) {
  return (await get(`/scenes/${entry.id}`)).json();
}

/**
 * @param {Entry} entry
 * @param {string[][]} query
 * @param {Picture} [earlier] spares the server from describing its figure again
 * @returns {Promise<import("./answers.js").View>}
 */
export async function getView(entry, query, earlier) {
  const view = await (await get(`/scenes/${entry.id}/view?${new URLSearchParams([...query, ["have", earlier?.key ?? ""]])}`)).json();
  if (view.picture) view.picture.figure ??= earlier?.figure;
  return view;
}

/**
 * The address of a scene's poster. The server ignores the version.
 * A browser reuses a picture whose address it has seen in the same page.
 * @param {Entry} entry
 * @param {Figure} figure
 */
export async function posterURL(entry, figure) {
  return `/scenes/${entry.id}/frames/${figure.poster}/picture?version=${figure.version}`;
}

/**
 * One of the files that a picture offers.
 * @param {Picture["downloads"][number]} offer
 * @returns {Promise<File>}
 */
export async function getFile(offer) {
  const response = await get(offer.url);
  const [, encoded, name] = /filename(\*=utf-8''|=)"?([^"]*)/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  return new File([await response.blob()], encoded === "=" ? name : decodeURIComponent(name));
}

/**
 * Follows the scene files. Only a visible tab listens, since a browser has six connections for all its tabs.
 * @param {() => void} onChange called at once, and whenever a file may have changed
 * @param {(live: boolean, status: string) => void} onConnection called when answers start or stop coming
 */
export function watch(onChange, onConnection) {
  /** @type {EventSource | undefined} */
  let events;
  let silence = 0;
  let live = false;
  const lose = () => onConnection((live = false), "figgen preview has stopped");
  /** @param {Event} event */
  const hear = (event) => {
    clearTimeout(silence);
    silence = setTimeout(lose, patience); // a server that is suspended keeps its connections
    if (!live) onConnection(true, "live");
    if (!live || event.type === "message") onChange();
    live = true;
  };
  const listen = () => {
    events?.close();
    clearTimeout(silence);
    if (document.hidden) return;
    silence = setTimeout(lose, patience);
    events = new EventSource("/events");
    events.onmessage = hear;
    events.addEventListener("alive", hear);
    events.onerror = () => {
      lose();
      if (events?.readyState === EventSource.CLOSED) setTimeout(listen, 1000); // the browser has given up
    };
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}
