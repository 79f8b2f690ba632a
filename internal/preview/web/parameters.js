// @ts-check
// A slider and a field for each parameter. Neither changes the scene's file.

import { byId, element } from "./dom.js";
import { state } from "./state.js";
import { fit, move, numbersOf, reset, snap, spell, type } from "./values.js";

/** @typedef {import("./answers.js").Control} Control */

/** How long typing must stop before the figure is redrawn, in milliseconds. */
const typingPause = 300;
const logSteps = 200;

class Row {
  #control;
  #field;
  /** @type {HTMLInputElement[]} */
  #sliders = [];
  #track = element("div", { className: "track" });
  #fault = element("p", { className: "fault", role: "alert", hidden: true });
  #timer = 0;
  /** What the state said of the parameter when its field was entered. */
  #before = "";

  /** @param {Control} control */
  constructor(control) {
    const { name, symbol } = (this.#control = control);
    const field = (this.#field = element("input", { type: "text", id: `field-${name}`, name, ariaLabel: name, autocomplete: "off", autocapitalize: "off", spellcheck: false }));
    const label = element("label", { htmlFor: field.id, title: name }, element("var", {}, symbol), symbol === name ? "" : element("small", {}, name));
    this.node = element("div", { className: "parameter" }, label, this.#track, field, this.#fault);
    field.onfocus = () => (this.#before = this.#setting ?? "");
    field.oninput = () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#commit(), typingPause);
    };
    field.onblur = () => {
      if (this.#timer) this.#commit();
      this.#fill();
    };
    field.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      if (event.key === "Escape" && (this.#timer || (this.#setting ?? "") !== this.#before)) this.#commit(this.#before);
      field.blur();
    };
  }

  get #setting() {
    return state.value.get(this.#control.name) ?? state.set.get(this.#control.name);
  }

  #commit(text = this.#field.value) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.node.isConnected) type(this.#control.name, text);
  }

  #fill() {
    const { text, moves } = this.#control;
    const now = spell(numbersOf(this.#control).map((v) => Number(v.toPrecision(4))));
    this.#field.placeholder = moves && this.#control.sliders.length > 0 ? now : text;
    this.#field.title = text;
    this.#field.classList.toggle("changed", this.#setting !== undefined);
    if (this.#field !== document.activeElement) this.#field.value = this.#setting ?? (moves ? "" : text);
  }

  /**
   * @param {Control} control
   * @param {string} fault
   */
  show(control, fault) {
    this.#control = control;
    this.#fill();
    if (this.#sliders.length !== control.sliders.length) {
      this.#sliders = control.sliders.map((_, part) => this.#newSlider(part));
      this.#track.replaceChildren(...this.#sliders);
    }
    numbersOf(control).forEach((value, part) => {
      const { lo, hi, step, log } = control.sliders[part];
      const ends = log ? { min: 0, max: logSteps, step: 1 } : { min: lo, max: hi, step };
      Object.assign(this.#sliders[part], ends, { ariaValueText: String(value) });
      // On a log scale the value is rounded, and would pull the slider off its step.
      if (!log || this.#valueAt(part) !== value) this.#sliders[part].valueAsNumber = log ? (logSteps * Math.log(Math.max(value, lo) / lo)) / Math.log(hi / lo) : value;
    });
    this.#field.ariaInvalid = String(fault !== "");
    if (this.#fault.textContent !== fault) this.#fault.textContent = fault;
    this.#fault.hidden = fault === "";
    if (fault) this.#fault.classList.toggle("above", this.node.getBoundingClientRect().bottom + this.#fault.offsetHeight + 4 > innerHeight);
  }

  /** @param {number} part */
  #valueAt(part) {
    const range = this.#control.sliders[part];
    const at = this.#sliders[part].valueAsNumber;
    return range.log ? snap(range.lo * (range.hi / range.lo) ** (at / logSteps), range) : at;
  }

  /** @param {number} part */
  #newSlider(part) {
    const { name, sliders } = this.#control;
    const slider = element("input", { type: "range", ariaLabel: sliders.length > 1 ? `${name} ${part + 1}` : name });
    slider.oninput = () => {
      const to = this.#valueAt(part);
      this.#field.blur(); // a touch does not take the focus
      move([{ control: this.#control, part, to }], [...rows.values()].map((row) => row.#control));
    };
    return slider;
  }
}

/** @type {Map<string, Row>} */
let rows = new Map();

/**
 * @param {Control[]} controls
 * @param {Record<string, string>} faults by name
 */
export function showParameters(controls, faults) {
  if (controls.map((c) => c.name).join() !== [...rows.keys()].join()) {
    rows = new Map(controls.map((c) => [c.name, new Row(c)]));
    byId("parameters").replaceChildren(...[...rows.values()].map((row) => row.node));
  }
  for (const c of controls) rows.get(c.name)?.show(c, Object.hasOwn(faults, c.name) ? faults[c.name] : "");
  byId("fit").toggleAttribute("disabled", state.value.size === 0);
  byId("reset").toggleAttribute("disabled", state.value.size + state.set.size === 0);
}

byId("fit").onclick = fit;
byId("reset").onclick = reset;
