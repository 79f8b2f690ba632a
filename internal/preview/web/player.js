// @ts-check
// Which frame is in view: the play button, the slider and the keys.

import { byId } from "./dom.js";

/** @typedef {import("./api.js").Figure} Figure */

const slider = /** @type {HTMLInputElement} */ (byId("slider"));

export class Player {
  /** @type {Figure | undefined} */
  #figure;
  /** The chosen frame. It outlasts a figure with fewer frames, such as a pinned sweep. */
  #chosen = -1;
  #direction = 1;
  #timer = 0;
  #onFrame;

  /** @param {() => void} onFrame called when the frame in view changes */
  constructor(onFrame) {
    this.#onFrame = onFrame;
    slider.oninput = () => this.#seek(slider.valueAsNumber);
    byId("play").onclick = () => this.#toggle();
    document.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get frame() {
    return Math.max(0, Math.min(this.#chosen, this.#last));
  }

  get #last() {
    return (this.#figure?.frames ?? 1) - 1;
  }

  /**
   * Takes a new version of the figure and keeps the frame, or forgets both.
   * @param {Figure | undefined} figure
   */
  load(figure) {
    this.#figure = figure;
    if (this.#last === 0) this.#pause();
    if (!figure) this.#chosen = -1;
    else if (this.#chosen < 0 && this.#last > 0) this.#chosen = figure.poster;
    byId("transport").hidden = this.#last === 0;
    slider.max = String(this.#last);
    this.#go(this.#chosen);
  }

  /** @param {number} frame */
  #go(frame) {
    this.#chosen = frame;
    slider.value = String(this.frame);
    byId("counter").textContent = `${slider.value.padStart(slider.max.length)} / ${slider.max}`;
    this.#onFrame();
  }

  /** @param {number} frame */
  #seek(frame) {
    this.#pause();
    this.#go(Math.max(0, Math.min(frame, this.#last)));
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    byId("play").textContent = "Play";
  }

  #toggle() {
    if (this.#timer) return this.#pause();
    if (this.frame === this.#last) this.#go(0);
    byId("play").textContent = "Pause";
    this.#schedule(performance.now());
  }

  /**
   * Counts from when this frame was due, so that the rate does not drift.
   * @param {number} shownAt in milliseconds
   */
  #schedule(shownAt) {
    if (!this.#figure) return;
    const seconds = 1 / this.#figure.fps + (this.frame === this.#last ? this.#figure.hold : 0);
    const due = Math.max(shownAt + 1000 * seconds, performance.now());
    this.#timer = setTimeout(() => this.#advance(due), due - performance.now());
  }

  /** @param {number} due */
  #advance(due) {
    const playback = this.#figure?.playback;
    if (playback === "once" && this.frame === this.#last) return this.#pause();
    if (playback !== "bounce" || this.frame === 0) this.#direction = 1;
    else if (this.frame === this.#last) this.#direction = -1;
    this.#go((this.frame + this.#direction) % (this.#last + 1));
    this.#schedule(due);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const target = /** @type {Element} */ (event.target);
    const taken = target.matches("input[type=text], pre") || (event.key === " " && target.matches("button"));
    if (this.#last === 0 || taken || event.altKey || event.ctrlKey || event.metaKey) return;
    const step = event.shiftKey ? 10 : 1;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      " ": () => this.#toggle(),
      ArrowLeft: () => this.#seek(this.frame - step),
      ArrowRight: () => this.#seek(this.frame + step),
      Home: () => this.#seek(0),
      End: () => this.#seek(this.#last),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
