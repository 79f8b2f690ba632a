// @ts-check
// How answers are asked for: of the server. A site has another file in place of this one.

/** The server speaks every second. After this many milliseconds of silence it counts as stopped. */
const patience = 3500;

/** @param {string} url */
export async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * The address of a scene's poster. The server ignores the version.
 * A browser reuses a picture whose address it has seen in the same page.
 * @param {import("./answers.js").Entry} entry
 * @param {import("./answers.js").Figure} figure
 */
export async function posterURL(entry, figure) {
  return `/scenes/${entry.id}/frames/${figure.poster}/picture?version=${figure.version}`;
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
