// What the page offers to the parts that plug into it: the exhibit, the intake and embedding.

/** @import { Python } from "../runtime/python.js" */
/** @import { Catalog, Device, Result, Source } from "./types.js" */

/**
 * @typedef {object} Options
 * @property {boolean} persist whether browser storage and the URL are read and written
 * @property {boolean} readOnly shows the sources and results with nothing editable
 * @property {boolean} compact leaves out the header, the exhibit and the footer, and takes its natural height
 * @property {boolean} summary shows only the verdicts and ratios, until the rest is asked for
 */

/**
 * @typedef {object} NoticeOptions
 * @property {boolean} [error] stays until it is dismissed, and is announced at once
 * @property {boolean} [lasting] stays until it is dismissed
 * @property {{label: string, run: () => void}} [action] a button beside the message
 */

/**
 * @typedef {object} App
 * @property {Python} python
 * @property {Catalog} catalog
 * @property {Options} options
 * @property {() => Device} device the form as a device file, valid or not; do not change it
 * @property {() => Result | null} result null unless it answers the inputs now on screen
 * @property {(listener: () => void) => () => void} subscribe the listener runs after each edit, when
 *   `result()` has just become null, and again with each answer; returns a function that unsubscribes
 * @property {(device: Device, label: string) => void} replaceDevice shows another device and offers the way
 *   back; `label` completes "Opened …". Throws, changing nothing, if the form cannot hold the device.
 * @property {(sources: Source[]) => void} addSources appends rows as one step of undo; a name that is
 *   taken gets a number, and a new radio joins every set. Throws, changing nothing, past the limit.
 * @property {(content: Uint8Array | string, label: string) => Promise<void>} openContent as `#open` does;
 *   a failure is shown on the page
 * @property {() => void} clear empties the form without a word
 * @property {() => void} forgetSteps leaves nothing to undo
 * @property {(name: string, blob: Blob) => void} download
 * @property {(message: string, options?: NoticeOptions) => void} notify
 */

export {};
