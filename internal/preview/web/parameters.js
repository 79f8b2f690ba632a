// @ts-check
// The fields that set a scene's parameters without changing its file.

import { byId, element } from "./dom.js";

/** @typedef {import("./api.js").Parameter} Parameter */

/** How long typing must stop before the figure is redrawn, in milliseconds. */
const typingPause = 200;

export class Parameters {
  /**
   * What the user has typed, by parameter.
   * @type {Map<string, string>}
   */
  settings = new Map();
  /** @type {Map<string, HTMLInputElement>} */
  #inputs = new Map();
  #timer = 0;
  #onChange;

  /** @param {() => void} onChange called when the settings change */
  constructor(onChange) {
    this.#onChange = onChange;
    byId("reset").onclick = () => {
      this.settings.clear();
      onChange();
    };
  }

  /** @param {Parameter[]} parameters */
  show(parameters) {
    const names = parameters.map((p) => p.name);
    if (names.join() !== [...this.#inputs.keys()].join()) {
      this.#inputs = new Map(names.map((name) => [name, this.#newInput(name)]));
      byId("parameters").replaceChildren(...[...this.#inputs].map(([name, input]) => element("label", {}, name, input)));
    }
    for (const { name, text, swept } of parameters) {
      const input = /** @type {HTMLInputElement} */ (this.#inputs.get(name));
      const setting = this.settings.get(name);
      input.placeholder = swept ? "swept" : text;
      input.classList.toggle("changed", setting !== undefined);
      // A field that is being emptied to type something else stays empty.
      const emptied = input === document.activeElement && input.value.trim() === "";
      if (setting === undefined && !emptied) input.value = swept ? "" : text;
    }
    byId("reset").hidden = this.settings.size === 0;
  }

  /** @param {string} name */
  #newInput(name) {
    const value = this.settings.get(name) ?? "";
    const input = element("input", { type: "text", name, value, autocomplete: "off", spellcheck: false });
    input.oninput = () => {
      if (input.value.trim() === "") this.settings.delete(name);
      else this.settings.set(name, input.value);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(this.#onChange, typingPause);
    };
    return input;
  }
}
