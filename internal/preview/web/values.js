// @ts-check
// Changing the parameters in the state.

import { change, state } from "./state.js";

/** @typedef {import("./answers.js").Control} Control */

/**
 * Rounds to a slider's step, or on a log scale to three digits.
 * @param {number} value
 * @param {import("./answers.js").Slider} slider
 */
export function snap(value, { lo, hi, step, log }) {
  if (log) return Number(Math.max(lo, Math.min(value, hi)).toPrecision(3));
  const steps = Math.max(Math.ceil(lo / step - 1e-9), Math.min(Math.round(value / step), Math.floor(hi / step + 1e-9)));
  return Number((steps * step).toPrecision(15));
}

/**
 * A parameter's number, or its two. The state may be ahead of the picture.
 * @param {Control} control
 * @returns {number[]}
 */
export function numbersOf({ name, sliders }) {
  const moved = state.value.get(name)?.replace(/[[\]]/g, "").split(",").map(Number);
  return sliders.map(({ value }, part) => (moved && Number.isFinite(moved[part]) ? moved[part] : value));
}

/** @param {number[]} numbers */
export function spell(numbers) {
  return numbers.length > 1 ? `[${numbers.join(", ")}]` : String(numbers[0] ?? "");
}

/**
 * Moves parameters within the windows that the figure has.
 * The swept one takes back those that follow it, as a frame does.
 * @param {{control: Control, part: number, to: number}[]} moves
 * @param {Control[]} controls all that the figure has
 */
export function move(moves, controls) {
  /** @type {Map<string, number[]>} */
  const moved = new Map();
  for (const { control, part, to } of moves) {
    const numbers = moved.get(control.name) ?? numbersOf(control).map((v) => Number(v.toPrecision(12)));
    numbers[part] = to;
    moved.set(control.name, numbers);
  }
  const texts = [...moved].map(([name, numbers]) => /** @type {[string, string]} */ ([name, spell(numbers)]));
  if (texts.every(([name, text]) => state.value.get(name) === text)) return;
  const kept = moves.some(({ control }) => control.swept) ? withoutMoving(controls) : state.value;
  change({ value: new Map([...[...kept].filter(([name]) => !moved.has(name)), ...texts]) });
}

/**
 * The state's values, but for the parameters that move with the sweep.
 * @param {Control[]} controls
 */
export function withoutMoving(controls) {
  return new Map([...state.value].filter(([name]) => !controls.some((control) => control.name === name && control.moves)));
}

/**
 * Sets a parameter to a formula, or with no text gives it back to the file.
 * @param {string} name
 * @param {string} text
 */
export function type(name, text) {
  const [set, value] = [new Map(state.set), new Map(state.value)];
  set.delete(name);
  value.delete(name);
  if (text.trim() !== "") set.set(name, text.trim());
  change({ set, value });
}

/** Fits the windows to the values that have moved. */
export function fit() {
  change({ set: new Map([...state.set, ...state.value]), value: new Map() });
}

export function reset() {
  change({ set: new Map(), value: new Map() });
}
