// @ts-check
// Editing a scene's text. An edit is kept in the browser's storage; it is never sent, nor put in the address.
//
// A text area cannot number or colour its lines, so it lies over an invisible copy of its text that wraps as it does.

import { byId, element } from "./dom.js";
import { embedded } from "./embed.js";
import { save } from "./exports.js";

/** How long typing must stop before the figure is redrawn, in milliseconds. */
const typingPause = 300;
/** A browser takes seconds to lay out more characters than this. */
const longest = 100_000;

/** The edits of this visit, by path, for a browser that keeps none. @type {Map<string, string | undefined>} */
const edits = new Map();
let open = { path: "", original: async () => "", onEdit: () => {} };
let timer = 0;

/** @param {string} path */
const keyOf = (path) => `figgen ${new URL(".", location.href).pathname} ${path}`;

/**
 * A scene's edited text, if it has one. An embedded scene is always as it was published.
 * @param {string} path
 */
export function editOf(path) {
  try {
    if (!edits.has(path) && !embedded) edits.set(path, localStorage.getItem(keyOf(path)) ?? undefined);
  } catch (error) {
    console.warn(error);
  }
  return edits.get(path);
}

/** @param {string | undefined} text */
function keep(text) {
  edits.set(open.path, text);
  try {
    if (text === undefined) localStorage.removeItem(keyOf(open.path));
    else localStorage.setItem(keyOf(open.path), text);
  } catch {
    note.textContent = "This browser does not keep your text. Download it before you leave.";
  }
  showLines();
  clearTimeout(timer);
  timer = setTimeout(open.onEdit, typingPause);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {() => void} onclick
 */
const button = (id, label, onclick) => element("button", { id, type: "button", onclick }, label);

const area = element("textarea", { id: "source", ariaLabel: "The scene's text", spellcheck: false, autocapitalize: "off" });
const lines = element("div", { id: "lines", ariaHidden: "true" });
const problems = element("div", { id: "places" });
const promise = "Your changes stay in this browser.";
const note = element("p", { className: "note", role: "status" }, promise);
const edit = button("edit", "Edit", () => setEditing(panel.hidden === true));
const restore = button("restore", "Restore", async () => {
  if (!confirm("Drop your changes, and go back to the published text?")) return;
  keep(undefined);
  await fill();
});
const download = button("save", "Download", async () => save(new File([editOf(open.path) ?? (await open.original())], open.path.replace(/.*\//, ""))));
const panel = element("aside", { id: "editor", hidden: true },
  element("h2", {}, element("span", {}, "Scene file"), restore, download, button("close", "Close", () => setEditing(false))),
  element("div", { id: "paper" }, element("div", {}, lines, area)), problems, note);

area.oninput = () => {
  note.textContent = area.value.length > longest ? `That would make the text longer than the limit of ${longest} characters.` : promise;
  if (area.value.length > longest) fill().catch(console.warn);
  else keep(area.value);
};
panel.addEventListener("keydown", (event) => event.stopPropagation()); // the keys are for typing, and not for the player
byId("path").after(edit);
byId("scene").before(panel);
edit.hidden = true;
for (const id of ["errors", "warnings"]) new MutationObserver(showProblems).observe(byId(id), { childList: true });

/** @param {boolean} on */
function setEditing(on) {
  panel.hidden = !on;
  if (on && area.readOnly) fill().catch(console.warn); // the text may have failed to come
  edit.ariaExpanded = String(on);
  (on ? area : edit).focus({ preventScroll: true });
}

async function fill() {
  const scene = open;
  Object.assign(area, { value: "", readOnly: true });
  const text = editOf(scene.path) ?? (await scene.original());
  if (scene !== open) return;
  area.readOnly = text.length > longest;
  area.value = area.readOnly ? "This file is too long to edit here. Download it." : text;
  area.setSelectionRange(0, 0);
  showLines();
}

function showLines() {
  restore.disabled = editOf(open.path) === undefined;
  edit.textContent = restore.disabled ? "Edit" : "Edited";
  lines.replaceChildren(...area.value.split("\n").map((line) => element("div", {}, `${line}\n`)));
  showProblems();
}

/** Marks the lines that the page's errors name, or its warnings if there are none. */
function showProblems() {
  const errors = byId("errors").textContent;
  const found = (errors || (byId("warnings").textContent ?? "")).split("\n").flatMap((message) => {
    const place = message.startsWith(open.path) && /^:(\d+):(\d+): (.*)/.exec(message.slice(open.path.length));
    return place ? [{ line: Number(place[1]), column: Number(place[2]), cause: place[3] }] : [];
  });
  panel.className = errors ? "errors" : "warnings";
  [...lines.children].forEach((node, i) => node.classList.toggle("marked", found.some(({ line }) => line === i + 1)));
  problems.replaceChildren(...found.map(({ line, column, cause }) => button("", `Line ${line}: ${cause}`, () => goTo(line, column))));
}

/**
 * @param {number} line from 1
 * @param {number} column from 1, in characters
 */
function goTo(line, column) {
  const all = area.value.split("\n");
  const at = [...all.slice(0, line - 1), [...(all[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n").length;
  area.setSelectionRange(at, at);
  area.focus({ preventScroll: true });
  lines.children[line - 1]?.scrollIntoView({ block: "nearest" });
}

/**
 * Offers to edit a scene, or none.
 * @param {string} path
 * @param {() => Promise<string>} original gives its text as it was published
 * @param {() => void} onEdit
 */
export function showEditor(path, original, onEdit) {
  open = { path, original, onEdit };
  edit.hidden = !path;
  if (!path) panel.hidden = true;
  fill().catch(console.warn);
}
