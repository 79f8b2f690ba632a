// @ts-check
// The shapes of the answers that api.js gives. This file is only read for its types.

/**
 * @typedef {{id: string, path: string, version: string}} Entry A scene file. Its version changes when it is saved.
 * @typedef {{name: string, text: string}} Field
 * @typedef {{heading: string, interval: string, fields: Field[] | null}} Numbers The results of a scene, a view or a method.
 * @typedef {{errors: string, figure: Figure | null}} Report The figure is the last good one.
 * @typedef {{errors: string, faults?: Record<string, string>, picture: Picture | null}} View
 * @typedef {{value: number, lo: number, hi: number, step: number, log: boolean}} Slider
 * @typedef {{name: string, symbol: string, text: string, swept: boolean, moves: boolean, computed: boolean, value: string, values: number[], sliders: Slider[]}} Control
 * @typedef {Slider & {name: string, part: number}} Ruler An axis that stands for a parameter.
 * @typedef {{key: string, box: number[], at?: number[], turns: boolean, along: Ruler[]}} Handle A plot that can be dragged, or a grip at a place in it.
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
 * @property {number[][] | null} sweep
 */

/**
 * @typedef {object} Picture
 * @property {string} key
 * @property {Figure} figure
 * @property {number} frame
 * @property {boolean} pinned
 * @property {string} title
 * @property {{text: string, script?: "sup" | "sub"}[]} heading
 * @property {string} svg
 * @property {Numbers[]} numbers
 * @property {Control[]} controls
 * @property {Handle[]} handles
 * @property {string} toml
 * @property {string} command
 * @property {string} latex
 * @property {{format: string, url: string}[]} downloads
 */

export {};
