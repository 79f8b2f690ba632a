// @ts-check
// The server's routes, and the shapes of its answers.

/**
 * @typedef {{id: string, path: string, version: string}} Entry A scene file. Its version changes when it is saved.
 * @typedef {{name: string, text: string, swept: boolean}} Parameter
 * @typedef {{name: string, text: string}} Field
 * @typedef {{heading: string, interval: string, fields: Field[]}} Numbers The results of a scene or of one view.
 * @typedef {{errors: string, figure: Figure | null}} Report The figure is the last good one.
 */

/**
 * @typedef {object} Figure
 * @property {string} text
 * @property {string} title
 * @property {string} version
 * @property {number} frames
 * @property {number} poster
 * @property {number} fps
 * @property {number} hold
 * @property {string} playback
 * @property {string} warnings
 * @property {string} latex
 * @property {string[]} formats
 * @property {Parameter[]} parameters
 */

/** @param {string} url */
async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @returns {Promise<Entry[]>} */
export function listScenes() {
  return get("/scenes");
}

/** A scene with some of its parameters set, as by --set. */
export class Variant {
  /**
   * @param {string} id
   * @param {Map<string, string>} settings
   */
  constructor(id, settings = new Map()) {
    this.id = id;
    this.settings = [...settings].map(([name, value]) => ["set", `${name}=${value}`]);
  }

  /**
   * @param {string} route
   * @param {string[][]} query
   */
  url(route, ...query) {
    return `/scenes/${this.id}${route}?${new URLSearchParams([...this.settings, ...query])}`;
  }

  /** @returns {Promise<Report>} */
  report() {
    return get(this.url(""));
  }

  /**
   * @param {number} frame
   * @returns {Promise<Numbers[]>}
   */
  numbers(frame) {
    return get(this.url(`/frames/${frame}/numbers`));
  }

  /**
   * @param {Figure} figure
   * @param {number} frame
   */
  pictureURL(figure, frame) {
    // The server ignores the version. A browser reuses a picture whose address it has seen in the same page.
    return this.url(`/frames/${frame}/picture`, ["version", figure.version]);
  }

  /**
   * @param {string} format
   * @param {number} frame
   */
  downloadURL(format, frame) {
    return this.url(`/frames/${frame}/download/${format}`);
  }
}
