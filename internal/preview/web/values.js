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
 * A parameter's numbers. The state may be ahead of the picture.
 * @param {Control} control
 * @returns {number[]}
 */
export function numbersOf({ name, values }) {
  const moved = state.value.get(name)?.replace(/[[\]]/g, "").split(",").map(Number);
  return values.map((value, part) => (moved && Number.isFinite(moved[part]) ? moved[part] : value));
}

/**
 * @param {number[]} numbers
 * @returns {string}
 */
export function spell(numbers) {
  if (numbers.length === 4) return `[${spell(numbers.slice(0, 2))}, ${spell(numbers.slice(2))}]`;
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
  const { set, value } = moves.some(({ control }) => control.swept) ? takenBack(controls) : state;
  change({ set, value: new Map([...[...value].filter(([name]) => !moved.has(name)), ...texts]) });
}

/**
 * The state's parameters, but for those that the sweep takes back: what moves with it, and what the file computes.
 * @param {Control[]} controls
 */
export function takenBack(controls) {
  /** @type {(of: Map<string, string>, test: (control: Control) => boolean) => Map<string, string>} */
  const without = (of, test) => new Map([...of].filter(([name]) => !controls.some((control) => control.name === name && test(control))));
  return { set: without(state.set, (c) => c.computed), value: without(state.value, (c) => c.moves || c.computed) };
}

/**
 * The frame that the player stands at: that of the state, or the nearest to the swept parameter once that has moved.
 * @param {import("./answers.js").Picture} picture
 */
export function frameOf({ controls, figure }) {
  const swept = controls.find((control) => control.swept && state.value.has(control.name));
  if (!swept || !figure.sweep) return state.frame ?? figure.poster;
  const now = numbersOf(swept);
  const distances = figure.sweep.map((value) => Math.hypot(...value.map((v, part) => v - now[part])));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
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
