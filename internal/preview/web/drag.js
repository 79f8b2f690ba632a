// @ts-check
// The plots in which a pointer or the arrow keys move a parameter.

import { byId, element } from "./dom.js";
import { change, state } from "./state.js";
import { move, numbersOf, snap } from "./values.js";

/** @typedef {import("./answers.js").Handle} Handle */

/** How far a drag across a whole plot turns it, in degrees. */
const turn = 180;
const degreesPerKey = 2;

/** @type {import("./answers.js").Picture | undefined} */
let shown;

/** @param {import("./answers.js").Picture | undefined} picture */
export function showHandles(picture) {
  shown = picture;
  const handles = picture?.handles ?? [];
  const layer = byId("handles");
  // The elements outlast the pictures, so that they keep the pointer and the focus.
  if (layer.children.length !== handles.length) layer.replaceChildren(...handles.map((_, i) => newHandle(i)));
  handles.forEach(({ box, turns, along }, i) => {
    const node = /** @type {HTMLElement} */ (layer.children[i]);
    const [left, top, width, height] = box.map((fraction) => `${100 * fraction}%`);
    Object.assign(node.style, { left, top, width, height });
    node.className = turns ? "turns" : along.length > 1 ? "plane" : "line";
    node.ariaLabel = `Drag or use the arrow keys to change ${[...new Set(along.map((ruler) => ruler.name))].join(" and ")}`;
  });
}

/**
 * Moves each parameter of a handle.
 * @param {Handle} handle
 * @param {(axis: number, ruler: import("./answers.js").Ruler, now: number) => number | undefined} where
 */
function moveAlong(handle, where) {
  move(handle.along.flatMap((ruler, axis) => {
    const control = shown?.controls.find((c) => c.name === ruler.name);
    const range = control?.sliders[ruler.part];
    if (!control || !range) return [];
    const to = where(axis, ruler, numbersOf(control)[ruler.part]);
    if (to === undefined) return [];
    if (!handle.turns) return [{ control, part: ruler.part, to: snap(to, ruler) }];
    // The first angle goes all the way round, and the second stops at the poles.
    const round = range.lo + ((((to - range.lo) % 360) + 360) % 360);
    return [{ control, part: 0, to: axis === 0 ? Math.round(round) : snap(to, { ...range, lo: -90, hi: 90, step: 1, log: false }) }];
  }), shown?.controls ?? []);
}

/** @param {number} i */
function newHandle(i) {
  const node = element("div", { tabIndex: 0, role: "application" });
  /**
   * The angles and the pointer's place when it went down, by axis.
   * @type {{angle: number, at: number}[]}
   */
  let start = [];
  let before = state.value;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    const handle = shown?.handles[i];
    if (!handle) return;
    const box = node.getBoundingClientRect();
    const at = [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height];
    moveAlong(handle, (axis, { lo, hi, log }, angle) => {
      if (!handle.turns) return log ? lo * (hi / lo) ** at[axis] : lo + (hi - lo) * at[axis];
      start[axis] ??= { angle, at: at[axis] };
      // The surface follows the pointer, so the eye goes the other way.
      return at[axis] === start[axis].at ? undefined : start[axis].angle - turn * (at[axis] - start[axis].at);
    });
  };
  node.onpointerdown = (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    node.setPointerCapture(event.pointerId);
    node.focus({ preventScroll: true });
    [start, before] = [[], state.value];
    follow(event);
  };
  node.onpointercancel = () => change({ value: before }); // the finger is scrolling the page
  node.onpointermove = (event) => node.hasPointerCapture(event.pointerId) && follow(event);
  node.onkeydown = (event) => {
    const handle = shown?.handles[i];
    if (event.key === "Escape") node.blur();
    const arrow = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] }[event.key];
    if (!handle || !arrow || arrow[0] >= handle.along.length || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const steps = arrow[1] * (event.shiftKey ? 10 : 1);
    moveAlong(handle, (axis, { lo, hi, step, log }, now) => {
      if (axis !== arrow[0]) return undefined;
      if (handle.turns) return now - degreesPerKey * steps;
      return log ? now * Math.max((hi / lo) ** 0.01, 1.01) ** steps : now + step * steps;
    });
  };
  return node;
}
