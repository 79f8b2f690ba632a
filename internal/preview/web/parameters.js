// @ts-check
// A slider and a field for each free parameter, and the value of each computed one. None changes the scene's file.

import { byId, element } from "./dom.js";
import { state } from "./state.js";
import { fit, move, numbersOf, reset, snap, spell, type } from "./values.js";

/** @typedef {import("./answers.js").Control} Control */

/** How long typing must stop before the figure is redrawn, in milliseconds. */
const typingPause = 300;
const logSteps = 200;

/** @param {Control} control */
function labelOf({ name, symbol }) {
  return element("label", { htmlFor: `field-${name}`, title: name }, element("var", {}, symbol), symbol === name ? "" : element("small", {}, name));
}

/** A computed parameter. */
class Reading {
  #output;
  #fault = element("p", { className: "fault", role: "alert" });

  /** @param {Control} control */
  constructor(control) {
    this.#output = element("output", { id: `field-${control.name}`, name: control.name, ariaLive: "off" });
    this.#output.style.setProperty("--parts", String(control.values.length || 1));
    this.node = element("div", { className: "computed" }, labelOf(control), this.#output, this.#fault);
  }

  /**
   * @param {Control} control
   * @param {string} fault
   */
  show({ name, text, value }, fault) {
    Object.assign(this.#output, { value, title: text }).classList.toggle("changed", state.value.has(name) || state.set.has(name));
    if (this.#fault.textContent !== fault) this.#fault.textContent = fault;
  }
}

/** A free parameter. */
class Row {
  #control;
  #field;
  /** @type {HTMLInputElement[]} */
  #sliders = [];
  #track = element("div", { className: "track" });
  #fault = element("p", { className: "fault", role: "alert" });
  #timer = 0;
  /** What the state said of the parameter when its field was entered. */
  #before = "";

  /** @param {Control} control */
  constructor(control) {
    const { name } = (this.#control = control);
    const field = (this.#field = element("input", { type: "text", id: `field-${name}`, name, ariaLabel: name, autocomplete: "off", autocapitalize: "off", spellcheck: false }));
    this.node = element("div", { className: "parameter" }, labelOf(control), this.#track, field, this.#fault);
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
    numbersOf(control).slice(0, control.sliders.length).forEach((value, part) => {
      const { lo, hi, step, log } = control.sliders[part];
      const ends = log ? { min: 0, max: logSteps, step: 1 } : { min: lo, max: hi, step };
      Object.assign(this.#sliders[part], ends, { ariaValueText: String(value) });
      // On a log scale the value is rounded, and would pull the slider off its step.
      if (!log || this.#valueAt(part) !== value) this.#sliders[part].valueAsNumber = log ? (logSteps * Math.log(Math.max(value, lo) / lo)) / Math.log(hi / lo) : value;
    });
    this.#field.ariaInvalid = String(fault !== "");
    if (this.#fault.textContent !== fault) this.#fault.textContent = fault;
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
    const slider = element("input", { type: "range", ariaLabel: sliders.length > 1 ? `${name} ${sliders.length > 2 ? ["11", "12", "21", "22"][part] : part + 1}` : name });
    slider.oninput = () => {
      const to = this.#valueAt(part);
      this.#field.blur(); // a touch does not take the focus
      move([{ control: this.#control, part, to }], all);
    };
    return slider;
  }
}

/** @type {Map<string, Row | Reading>} */
let rows = new Map();
/** @type {Control[]} */
let all = [];

/**
 * @param {Control[]} controls
 * @param {Record<string, string>} faults by name
 */
export function showParameters(controls, faults) {
  /** @param {Control[]} of */
  const outline = (of) => of.map((c) => [c.name, c.computed]).join();
  if (outline(controls) !== outline(all)) {
    // A row that stays keeps its focus, and what is being typed in it.
    const before = rows;
    rows = new Map(controls.toSorted((a, b) => +a.computed - +b.computed).map((c) => {
      const Kind = c.computed ? Reading : Row;
      const old = before.get(c.name);
      return [c.name, old instanceof Kind ? old : new Kind(c)];
    }));
    for (const [name, row] of before) if (rows.get(name) !== row) row.node.remove();
    const list = byId("parameters");
    [...rows.values()].forEach(({ node }, i) => list.children[i] !== node && list.insertBefore(node, list.children[i] ?? null));
  }
  all = controls;
  for (const c of controls) rows.get(c.name)?.show(c, Object.hasOwn(faults, c.name) ? faults[c.name] : "");
  byId("fit").toggleAttribute("disabled", state.value.size === 0);
  byId("reset").toggleAttribute("disabled", state.value.size + state.set.size === 0);
}

byId("fit").onclick = fit;
byId("reset").onclick = reset;
