// @ts-check
// The plots, points and ticks in which a pointer or the arrow keys move parameters.

import { byId, element } from "./dom.js";
import { change, state } from "./state.js";
import { move, numbersOf, snap } from "./values.js";

/** @typedef {import("./answers.js").Handle} Handle */

/** How far a drag across a whole plot turns it, in degrees. */
const turn = 180;
const degreesPerKey = 2;

const layer = byId("handles");
/** @type {import("./answers.js").Picture | undefined} */
let shown;
/** @type {Map<string, HTMLElement>} */
let nodes = new Map();

/** @param {import("./answers.js").Picture | undefined} picture */
export function showHandles(picture) {
  shown = picture;
  // The elements outlast the pictures, so that they keep the focus.
  const before = nodes;
  nodes = new Map((picture?.handles ?? []).map(({ key }) => [key, before.get(key) ?? layer.appendChild(element("div", { tabIndex: 0, role: "application" }))]));
  for (const [key, node] of before) if (!nodes.has(key)) node.remove();
  for (const { key, box, at, turns, along } of picture?.handles ?? []) {
    const node = /** @type {HTMLElement} */ (nodes.get(key));
    const [left, top, width = "", height = ""] = (at ?? box).map((fraction) => `${100 * fraction}%`);
    const names = along.map((ruler) => ruler.name);
    Object.assign(node.style, { left, top, width, height });
    node.className = `${at ? "grip " : ""}${turns ? "turns" : !names[1] ? "line" : names[0] ? "plane" : "upright"}`;
    node.dataset.moves = [...new Set(names.filter(Boolean))].join(" ");
    node.ariaLabel = `Drag or use the arrow keys to change ${node.dataset.moves.replace(" ", " and ")}`;
  }
}

/**
 * Moves each parameter of a handle, within the window and the ends of its slider.
 * @param {Handle} handle
 * @param {(axis: number, ruler: import("./answers.js").Ruler, now: number) => number | undefined} where
 */
function moveAlong(handle, where) {
  move(handle.along.flatMap((ruler, axis) => {
    const control = shown?.controls.find((c) => c.name === ruler.name);
    if (!control?.values.length) return [];
    const range = control.sliders[ruler.part] ?? ruler;
    const to = where(axis, ruler, numbersOf(control)[ruler.part]);
    if (to === undefined) return [];
    if (!handle.turns) return [{ control, part: ruler.part, to: snap(Math.max(ruler.lo, Math.min(to, ruler.hi)), range) }];
    // The first angle goes all the way round, and the second stops at the poles.
    const round = range.lo + ((((to - range.lo) % 360) + 360) % 360);
    return [{ control, part: 0, to: axis === 0 ? Math.round(round) : snap(to, { ...range, lo: -90, hi: 90, step: 1, log: false }) }];
  }), shown?.controls ?? []);
}

/** @param {Event} event */
const handleOf = (event) => shown?.handles.find(({ key }) => nodes.get(key) === event.target);

/**
 * Where a pointer is, in fractions of the page.
 * @param {PointerEvent} event
 */
function placeOf(event) {
  const page = layer.getBoundingClientRect();
  return [(event.clientX - page.left) / page.width, (event.clientY - page.top) / page.height];
}

// The layer holds the pointer, so that a drag goes on if its point leaves the picture.
layer.onpointerdown = (down) => {
  const hit = handleOf(down);
  if (!hit || down.button !== 0 || !down.isPrimary) return;
  const from = placeOf(down);
  /** @param {Handle} grip */
  const distance = ({ at = [Infinity, 0] }) => Math.hypot((at[0] - from[0]) * layer.clientWidth, (at[1] - from[1]) * layer.clientHeight);
  const handle = hit.at ? (shown?.handles ?? []).reduce((a, b) => (distance(b) < distance(a) ? b : a), hit) : hit; // grips may overlap
  const before = state.value;
  /** @type {number[]} */
  const angles = [];
  /** @param {PointerEvent} event */
  const follow = (event) => {
    const now = placeOf(event);
    moveAlong(handle, (axis, { lo, hi, log }, angle) => {
      const [start, size] = axis === 0 ? [handle.box[0], handle.box[2]] : [handle.box[1] + handle.box[3], -handle.box[3]];
      const moved = now[axis] - from[axis];
      // The surface follows the pointer, so the eye goes the other way.
      if (handle.turns) return (angles[axis] ??= angle) - (turn * moved) / size;
      const share = ((handle.at ?? from)[axis] + moved - start) / size;
      return log ? lo * (hi / lo) ** share : lo + (hi - lo) * share;
    });
  };
  down.preventDefault(); // or WebKit selects text
  layer.classList.add("pointed");
  layer.setPointerCapture(down.pointerId);
  nodes.get(handle.key)?.focus({ preventScroll: true });
  layer.onpointermove = (event) => event.pointerId === down.pointerId && layer.hasPointerCapture(event.pointerId) && follow(event);
  layer.onpointercancel = () => change({ value: before });
  if (!handle.at && !handle.turns) follow(down);
};

addEventListener("keydown", () => layer.classList.remove("pointed"));

layer.onkeydown = (event) => {
  const handle = handleOf(event);
  if (event.key === "Escape") {
    event.preventDefault();
    /** @type {HTMLElement} */ (event.target).blur();
  }
  const arrow = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] }[event.key];
  if (!arrow || !handle?.along[arrow[0]]?.name || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const steps = arrow[1] * (event.shiftKey ? 10 : 1);
  moveAlong(handle, (axis, { name, part, lo, hi, step, log }, now) => {
    if (axis !== arrow[0]) return undefined;
    if (handle.turns) return now - degreesPerKey * steps;
    const own = shown?.controls.find((c) => c.name === name)?.sliders[part]?.step;
    return log ? now * Math.max((hi / lo) ** 0.01, 1.01) ** steps : now + (own ?? step) * steps;
  });
};
