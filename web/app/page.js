// What the page's own views share. Each redraws, in place, from the store and the calculator.

/** @import { Python } from "../runtime/python.js" */
/** @import { Shelf } from "./state/shelf.js" */
/** @import { NoticeOptions, Options } from "./app.js" */
/** @import { Calculator } from "./state/calculator.js" */
/** @import { Paging } from "./state/paging.js" */
/** @import { Store } from "./state/store.js" */
/** @import { Catalog } from "./types.js" */

/**
 * @typedef {object} Page
 * @property {Catalog} catalog
 * @property {Options} options
 * @property {Store} store
 * @property {Calculator} calculator
 * @property {Python} python
 * @property {Shelf | null} shelf null where nothing is kept in the browser
 * @property {() => boolean} saveNow says whether the form is now kept
 * @property {Paging} paging
 * @property {(render: () => void) => void} watch runs `render` now and after every change
 * @property {(message: string, options?: NoticeOptions) => () => void} notify returns what dismisses it
 */

export {};
