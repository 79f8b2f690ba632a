// The html format: unpacks the frames and shows them. It follows player.js in one script.

/** @typedef {{defs?: string, swept?: string, parts: (string | number)[]}} StoredFrame A string is the next new part. */

const [picture, group, bar, packed] = ["picture", "parts", "transport", "frames"].map(
  (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
);
const parts = [...group.children].map((node) => node.outerHTML);

/** @type {{part: number, node: Element}[]} */
let drawn = [...group.children].map((node, part) => ({ part, node }));

/** @type {string[]} */
const values = [];
const swept = Object.assign(document.createElement("span"), { id: "swept" });

/** @returns {Promise<number[][]>} the parts of each frame */
async function unpack() {
  const bytes = Uint8Array.from(atob(packed.textContent ?? ""), (c) => c.charCodeAt(0));
  const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  return text.trimEnd().split("\n").map((line) => {
    const frame = /** @type {StoredFrame} */ (JSON.parse(line));
    values.push(frame.swept ?? "");
    if (frame.defs) picture.firstElementChild?.insertAdjacentHTML("beforeend", frame.defs);
    return frame.parts.map((part) => (typeof part === "number" ? part : parts.push(part) - 1));
  });
}

/**
 * Changes only the elements that the frame does not share with the one before.
 * @param {number} frame
 */
function show(frame) {
  const spare = new Map(drawn.map(({ part, node }) => [part, node]));
  const kept = frames[frame].map((part) => {
    const node = spare.get(part);
    spare.delete(part);
    return node;
  });
  const staying = new Set(kept);
  for (const { node } of drawn) if (!staying.has(node)) node.remove();
  const made = document.createElementNS("http://www.w3.org/2000/svg", "g");
  made.innerHTML = frames[frame].map((part, i) => (kept[i] ? "" : parts[part])).join("");
  let next = group.firstElementChild;
  drawn = frames[frame].map((part, i) => {
    const node = kept[i] ?? /** @type {Element} */ (made.firstElementChild);
    if (node === next) next = node.nextElementSibling;
    else group.insertBefore(node, next);
    return { part, node };
  });
  count(frame);
}

/** @param {number} frame */
function count(frame) {
  player.count(frame);
  swept.textContent = values[frame];
}

const frames = await unpack();
const { poster, fps, hold, playback = "" } = bar.dataset;
const player = new Player(bar, show, () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()));
player.fullScreen.hidden = !document.fullscreenEnabled;
player.load({ frames: frames.length, fps: Number(fps), hold: Number(hold), playback }, Number(poster));
swept.style.minWidth = `${Math.max(...values.map((text) => text.length))}ch`; // so that the slider keeps its length
bar.querySelector("#slider")?.after(swept);
count(Number(poster));
