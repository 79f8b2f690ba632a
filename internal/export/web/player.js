// @ts-check
// Which frame is in view: the play button, the slider, the keys and full screen.
// The preview and the html format both use it, so it imports nothing.

/** @typedef {{frames: number, fps: number, hold: number, playback: string}} Timing */

export class Player {
  /** @type {Timing | undefined} */
  #timing;
  #frame = 0;
  #direction = 1;
  #timer = 0;
  #play = Object.assign(document.createElement("button"), { id: "play", type: "button", textContent: "Play", title: "Space plays and pauses; ← and → step" });
  #back = Object.assign(document.createElement("button"), { id: "back", type: "button", textContent: "‹", ariaLabel: "One frame back" });
  #forward = Object.assign(document.createElement("button"), { id: "forward", type: "button", textContent: "›", ariaLabel: "One frame on" });
  #slider = Object.assign(document.createElement("input"), { id: "slider", type: "range", min: "0", ariaLabel: "Frame" });
  #counter = Object.assign(document.createElement("span"), { id: "counter" });
  fullScreen = Object.assign(document.createElement("button"), { id: "present", type: "button", textContent: "Full screen", title: "F" });
  #onFrame;

  /**
   * @param {HTMLElement} bar gets the controls
   * @param {(frame: number) => void} onFrame called when another frame is to be shown
   * @param {() => void} onFullScreen called to enter or leave it
   */
  constructor(bar, onFrame, onFullScreen) {
    this.#onFrame = onFrame;
    this.#slider.oninput = () => this.#seek(this.#slider.valueAsNumber);
    this.#play.onclick = () => this.#toggle();
    for (const [button, step] of /** @type {const} */ ([[this.#back, -1], [this.#forward, 1]])) {
      button.onclick = (event) => {
        if (event.detail > 0) button.blur(); // after a pointer, Space still plays
        this.#seek(this.#frame + step);
      };
    }
    this.fullScreen.onclick = () => {
      this.fullScreen.blur(); // or Space would press it again, and not play
      onFullScreen();
    };
    bar.append(this.#play, this.#back, this.#forward, this.#slider, this.#counter, this.fullScreen);
    document.addEventListener("keydown", (event) => this.#onKey(event));
    // In slides, a frame that kept the focus would keep the clicker's keys.
    for (const type of ["click", "pointerup", "fullscreenchange"]) {
      document.addEventListener(type, (event) => {
        const byKey = type === "click" && /** @type {MouseEvent} */ (event).detail === 0;
        if (parent === window || byKey) return;
        setTimeout(() => document.fullscreenElement || document.activeElement?.matches("textarea, input:not([type=range])") || parent.focus());
      });
    }
    this.load(undefined, 0);
  }

  get #last() {
    return (this.#timing?.frames ?? 1) - 1;
  }

  /**
   * Takes an animation, or none, and the frame that is wanted of it.
   * @param {Timing | undefined} timing
   * @param {number} frame
   */
  load(timing, frame) {
    this.#timing = timing;
    if (this.#last === 0) this.pause();
    this.#play.hidden = this.#back.hidden = this.#forward.hidden = this.#slider.hidden = this.#counter.hidden = this.#last === 0;
    this.#slider.max = String(this.#last);
    this.#frame = Math.max(0, Math.min(frame, this.#last));
    this.#slider.value = String(this.#frame);
    this.#slider.ariaValueText = `${this.#frame + 1} of ${this.#last + 1}`;
  }

  /**
   * Counts the picture that is shown, which may lag behind the one wanted.
   * @param {number | undefined} frame from 0; undefined for a picture that is no frame
   */
  count(frame) {
    const all = String(this.#last + 1);
    this.#counter.textContent = `${String(frame === undefined ? "–" : frame + 1).padStart(all.length)} / ${all}`;
    this.#counter.title = frame === undefined ? "" : `--frame ${frame}`;
  }

  pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#play.textContent = "Play";
  }

  /** @param {number} frame */
  #go(frame) {
    this.load(this.#timing, frame);
    this.#onFrame(this.#frame);
  }

  /** @param {number} frame */
  #seek(frame) {
    this.pause();
    this.#go(frame);
  }

  #toggle() {
    if (this.#timer) return this.pause();
    if (this.#frame === this.#last) this.#go(0);
    this.#play.textContent = "Pause";
    this.#schedule(performance.now());
  }

  /**
   * Counts from when this frame was due, so that the rate does not drift.
   * @param {number} shownAt in milliseconds
   */
  #schedule(shownAt) {
    if (!this.#timing) return;
    const seconds = 1 / this.#timing.fps + (this.#frame === this.#last ? this.#timing.hold : 0);
    const due = Math.max(shownAt + 1000 * seconds, performance.now());
    this.#timer = setTimeout(() => this.#advance(due), due - performance.now());
  }

  /** @param {number} due */
  #advance(due) {
    const playback = this.#timing?.playback;
    if (playback === "once" && this.#frame === this.#last) return this.pause();
    if (playback !== "bounce" || this.#frame === 0) this.#direction = 1;
    else if (this.#frame === this.#last) this.#direction = -1;
    this.#go((this.#frame + this.#direction) % (this.#last + 1));
    this.#schedule(due);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const target = /** @type {Element} */ (event.target);
    const own = event.key === " " ? "button" : event.key.length > 1 ? "input:not(#slider)" : "textarea";
    const taken = event.defaultPrevented || target.matches(`input:not([type=range]), textarea, pre, ${own}`);
    if (taken || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key.startsWith("Page") && parent !== window && !document.fullscreenElement) {
      event.preventDefault();
      return parent.focus();
    }
    const step = event.shiftKey ? 10 : 1;
    /** @type {Record<string, (() => void) | undefined>} */
    const moves = {
      " ": () => this.#toggle(),
      ArrowLeft: () => this.#seek(this.#frame - step),
      ArrowRight: () => this.#seek(this.#frame + step),
      Home: () => this.#seek(0),
      End: () => this.#seek(this.#last),
    };
    const move = this.#last > 0 ? moves[event.key] : undefined;
    const fills = event.key.toLowerCase() === "f" && this.fullScreen.offsetParent !== null;
    if (!move && !fills) return;
    event.preventDefault();
    if (move) move();
    else this.fullScreen.click();
  }
}
