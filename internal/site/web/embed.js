// @ts-check
// One scene with its sliders, inside another page.

import { byId, element } from "./dom.js";
import { offerCopy } from "./exports.js";
import { address, state } from "./state.js";

export const embedded = new URLSearchParams(location.search).has("embed");
document.documentElement.classList.toggle("embedded", embedded);

const line = element("code", { id: "iframe" });
const copy = element("button", { id: "copy-iframe", type: "button", ariaLive: "polite" }, "Copy");
byId("more").lastElementChild?.before(element("section", {}, element("h2", {}, "Show it in your own page"),
  element("div", { className: "copy" }, element("span", {}, "HTML"), line, copy),
  element("p", { className: "note" }, "The scene as it was published, with these values.")));
offerCopy("iframe");

export function showEmbedding() {
  const { scene, set, value, frame } = state;
  const quoted = (/** @type {string} */ text) => `"${text.replace(/[&"<>]/g, (c) => (c === "&" ? "&amp;" : `&#${c.charCodeAt(0)};`))}"`;
  const source = new URL(`?embed${address({ scene, set, value, frame })}`, location.href).href;
  const text = `<iframe src=${quoted(source)} title=${quoted(scene.replace(/.*\/|\.toml$/gi, ""))} style="width: 100%; height: 560px; border: 0" loading="lazy" allowfullscreen></iframe>`;
  if (line.textContent !== text) line.textContent = text;
}
