// @ts-check
// figgen in a worker. Go cannot be interrupted there, so to stop a scene is to end the worker and start another.

import { element } from "./dom.js";
import { once, stored } from "./stored.js";

/** After this many milliseconds the page says that it is waiting, and offers to stop. */
const slow = 1000;

const notices = document.body.appendChild(element("div", { id: "notices", role: "status" }));

/**
 * Shows a notice while work goes on, if it is slow.
 * @template T
 * @param {Promise<T>} work
 * @param {HTMLElement} notice
 */
function announce(work, notice) {
  const timer = setTimeout(() => notices.append(notice), slow);
  return work.finally(() => {
    clearTimeout(timer);
    notice.remove();
  });
}

async function compile() {
  if (!globalThis.WebAssembly) throw new Error("This browser has WebAssembly turned off, so the figures cannot be changed.");
  const program = (await stored("engine/figgen.bin")).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(program, { headers: { "Content-Type": "application/wasm" } }));
}

const compiled = once(() => announce(compile(), element("p", {}, "Loading figgen…")));

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** The texts that the worker holds, by path. @type {Map<string, string>} */
  #held = new Map();
  /** The data files that have come. @type {Map<string, Uint8Array>} */
  #data = new Map();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** Ends the answer under way. @type {((message: string) => void) | undefined} */
  #stop;
  /** Counts the calls of dropSlow. */
  #round = 0;
  #notice;
  #seconds;

  /**
   * @param {string} doing what the page says while it waits
   * @param {number} seconds how long an answer may take
   */
  constructor(doing, seconds) {
    const onclick = () => this.#stop?.("You stopped it.");
    this.#notice = element("p", {}, `${doing}… `, element("button", { type: "button", className: "stop", onclick }, "Stop"));
    this.#seconds = seconds;
  }

  /** Says that nobody wants what has been asked so far. A quick answer costs less than a new worker. */
  dropSlow() {
    const stop = this.#stop;
    this.#round++;
    setTimeout(() => stop === this.#stop && stop?.(""), this.#notice.isConnected ? 0 : slow);
  }

  /**
   * Gives the answer of a route for a scene with some text, after those that were asked for before.
   * @param {import("./link.js").Published} scene
   * @param {string} text
   * @param {string} url
   * @returns {Promise<Response>}
   */
  ask(scene, text, url) {
    const round = this.#round;
    const answer = this.#queue.then(async () => {
      const module = await compiled();
      const put = this.#held.get(scene.path) === text ? undefined : [scene.path, text, await this.#dataOf(scene)];
      if (round !== this.#round) throw new Error("");
      this.#held.set(scene.path, text);
      const { status, disposition, body } = await announce(this.#run({ module: this.#worker ? undefined : module, put, url }), this.#notice);
      if (status !== 200) throw new Error(new TextDecoder().decode(body));
      return new Response(body, { headers: { "Content-Disposition": disposition } });
    });
    this.#queue = answer.catch(() => {});
    return answer;
  }

  /** @param {import("./link.js").Published} scene */
  #dataOf(scene) {
    return Promise.all(scene.data.map(async ([path, file]) => {
      if (!this.#data.has(file)) this.#data.set(file, new Uint8Array(await (await stored(file)).arrayBuffer()));
      return [path, this.#data.get(file)];
    }));
  }

  /**
   * @param {object} message as worker.js takes it
   * @returns {Promise<{status: number, disposition: string, body: ArrayBuffer}>}
   */
  #run(message) {
    const worker = (this.#worker ??= new Worker("web/worker.js"));
    const timer = setTimeout(() => this.#stop?.(`It was stopped after ${this.#seconds} seconds.\n  hint: try fewer frames or steps, or run figgen on your own computer`), 1000 * this.#seconds);
    return new Promise((resolve, reject) => {
      const stop = (this.#stop = (why) => {
        worker.terminate();
        [this.#worker, this.#held] = [undefined, new Map()];
        reject(new Error(why && `This scene did not finish. ${why}`));
      });
      worker.onerror = () => stop("The engine failed, perhaps for want of memory.");
      worker.onmessage = ({ data }) => resolve(data);
      worker.postMessage(message);
    }).finally(() => {
      clearTimeout(timer);
      this.#stop = undefined;
    });
  }
}
