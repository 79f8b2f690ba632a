// @ts-check
// The one state of the page. The address holds it, and all that is shown follows from it.

/**
 * @typedef {object} State
 * @property {string} scene its path; empty for the gallery
 * @property {string} search in the gallery
 * @property {Map<string, string>} set as by --set; the windows are fitted to these
 * @property {Map<string, string>} value numbers that have moved since, the latest last
 * @property {number | undefined} frame from 0; undefined is the poster
 * @property {boolean} present
 */

/** Browsers refuse more than about 100 changes of address in 30 seconds. */
const burst = 10;
const refill = 340; // milliseconds

/** @type {State} */
export let state = parse();
let onChange = () => {};
let allowance = burst;
let unwritten = false;

/** @returns {State} */
function parse() {
  const query = new URLSearchParams(location.hash.slice(1));
  /** @param {string} key */
  const settings = (key) => new Map(query.getAll(key).map((text) => [text.split("=", 1)[0], text.replace(/^[^=]*=?/, "")]));
  const frame = query.get("frame") ?? "";
  return {
    scene: query.get("scene") ?? "",
    search: query.get("search") ?? "",
    set: settings("set"),
    value: settings("value"),
    frame: /^\d{1,9}$/.test(frame) ? Number(frame) : undefined,
    present: query.has("present"),
  };
}

/**
 * The part of a state that a picture depends on, as the address and the server both take it.
 * @param {Partial<State>} of
 * @returns {string[][]}
 */
export function pictureQuery({ set = new Map(), value = new Map(), frame }) {
  return [
    ...[...set].map((pair) => ["set", pair.join("=")]),
    ...[...value].map((pair) => ["value", pair.join("=")]),
    ...(frame === undefined ? [] : [["frame", String(frame)]]),
  ];
}

/** @param {Partial<State>} of */
export function address(of) {
  const pairs = [["scene", of.scene], ["search", of.search], ...pictureQuery(of), ["present", of.present && "1"]];
  const legible = (/** @type {unknown} */ text) => encodeURIComponent(String(text)).replace(/%(2F|3D|2C|5B|5D)/g, decodeURIComponent);
  return `#${pairs.filter(([, text]) => text).map(([key, text]) => `${key}=${legible(text)}`).join("&")}`;
}

function write() {
  unwritten = false;
  history.replaceState({ scroll: scrollY }, "", address(state));
}

function record() {
  unwritten = true;
  if (allowance === 0) return;
  allowance--;
  write();
}

/** @param {Partial<State>} changes */
export function change(changes) {
  state = { ...state, ...changes };
  record();
  onChange();
}

/** How far the page was scrolled when this entry of the history was last shown. */
export let scroll = history.state?.scroll ?? 0;

/** @param {() => void} listener called whenever the state has changed */
export function follow(listener) {
  onChange = listener;
  history.scrollRestoration = "manual";
  addEventListener("popstate", () => {
    [state, scroll, unwritten] = [parse(), history.state?.scroll ?? 0, false];
    onChange();
  });
  addEventListener("scroll", () => (unwritten = true));
  // At the end of a gesture, and before a link is followed, the address must not lag.
  for (const type of ["pointerup", "keyup"]) addEventListener(type, () => unwritten && write(), true);
  addEventListener("click", write, true); // a scroll may not have been announced yet
  setInterval(() => {
    allowance = Math.min(allowance + 1, burst);
    if (unwritten) record();
  }, refill);
}
