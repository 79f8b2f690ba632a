// @ts-check
// The numbers of the frame in view.

import { byId, element } from "./dom.js";

/** @param {import("./answers.js").Numbers[]} groups */
export function showNumbers(groups) {
  const nodes = [];
  for (const { heading, interval, fields } of groups) {
    if (heading) nodes.push(element("h3", {}, heading));
    if (interval) {
      const symbol = element("span", {}, "∂", element("sub", {}, "ε"), "f(x̄)");
      nodes.push(element("p", { className: "interval" }, symbol, interval));
    }
    nodes.push(element("dl", {}, ...(fields ?? []).flatMap((f) => [element("dt", {}, f.name), element("dd", {}, f.text)])));
  }
  byId("numbers").replaceChildren(...nodes);
}
