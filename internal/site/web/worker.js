// @ts-check
// Runs the engine, which is cmd/figgen-engine, away from the page. Each message gets one reply, or an error event.

/**
 * What Go's script and the engine add to the worker.
 * @typedef {object} Scope
 * @property {(url: string) => void} importScripts
 * @property {new () => {importObject: WebAssembly.Imports, run: (instance: WebAssembly.Instance) => Promise<void>}} Go
 * @property {(path: string, text: string, data: [string, Uint8Array][]) => void} put
 * @property {(url: string, reply: (status: number, disposition: string, body: Uint8Array) => void) => void} ask
 */
const scope = /** @type {Scope} */ (/** @type {unknown} */ (self));

scope.importScripts("../engine/wasm_exec.js");

/** @param {MessageEvent<{module?: WebAssembly.Module, put?: Parameters<Scope["put"]>, url: string}>} event */
onmessage = ({ data: { module, put, url } }) => {
  if (module) {
    const go = new scope.Go();
    go.run(new WebAssembly.Instance(module, go.importObject)).then(() => reportError(new Error("the engine has ended")), reportError);
  }
  if (put) scope.put(...put);
  scope.ask(url, (status, disposition, { buffer }) => postMessage({ status, disposition, body: buffer }, { transfer: [buffer] }));
};
