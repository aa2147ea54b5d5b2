// The page inside a frame: its options, its device, and its messages. docs/embedding.md has the protocol.

import { messageOf } from "../dom.js";
import { startApp } from "../start.js";
import { fromFragment, holdsDevice } from "../state/link.js";
import { followTheReader } from "./viewport.js";

/** @import { App } from "../app.js" */

/** @typedef {(app: App) => Promise<string | Uint8Array | null>} Load gives a device file's content, if any */

/** Talks to the embedding page alone, and tells it nothing until it has spoken. */
class Host {
  /** @type {string | null} */
  #origin = null;
  /** @type {Map<string, object>} */
  #latest = new Map();

  /** @param {(message: any) => void} onMessage */
  listen(onMessage) {
    if (window.parent === window) return;
    window.addEventListener("message", ({ source, origin, data }) => {
      if (source !== window.parent || typeof data?.type !== "string") return;
      if (!data.type.startsWith("rfexposure:")) return;
      if (this.#origin === null || data.type === "rfexposure:connect") {
        // A page opened from disk has no origin to name. The frame ends with its parent, so "*" is still only it.
        this.#origin = origin === "null" ? "*" : origin;
        for (const [type, fields] of this.#latest) this.tell(type, fields);
      }
      onMessage(data);
    });
    window.parent.postMessage({ type: "rfexposure:ready" }, "*");
  }

  /**
   * @param {string} type
   * @param {object} fields kept for a host that connects later, but for an error
   */
  tell(type, fields) {
    if (type !== "error") this.#latest.set(type, fields);
    if (this.#origin) window.parent.postMessage({ type: `rfexposure:${type}`, ...fields }, this.#origin);
  }
}

/** @param {URLSearchParams} query */
export function startEmbedded(query) {
  const host = new Host();
  const compact = query.has("embed");
  setTheme(query.get("theme"));
  const started = inView().then(async () => {
    const summary = compact && query.get("view") === "summary";
    const app = await startApp({ persist: false, readOnly: query.has("readonly"), compact, summary });
    if (compact) followTheReader();
    report(app, host);
    return app;
  });
  const open = opener(started, host);

  const path = query.get("src");
  if (holdsDevice(location.hash)) open(fromLink);
  else if (path) open(() => fromSite(path));
  // An address that differs only in its fragment does not reload the frame.
  window.addEventListener("hashchange", () => open(holdsDevice(location.hash) ? fromLink : async () => null));
  if (!compact) return;
  host.listen(({ type, theme, device }) => {
    if (type === "rfexposure:theme") setTheme(theme);
    if (type !== "rfexposure:device") return;
    const isContent = device === null || typeof device === "string" || device instanceof Uint8Array;
    open(async () => (isContent ? device : JSON.stringify(device ?? null)));
  });
}

/** @param {unknown} theme anything but light or dark follows the system */
function setTheme(theme) {
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
  else delete document.documentElement.dataset.theme;
}

/** @returns {Promise<void>} once some of the frame is on screen */
function inView() {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.documentElement);
  });
}

/**
 * @param {App} app
 * @param {Host} host
 */
function report(app, host) {
  app.subscribe(() => host.tell("result", { device: app.device(), result: app.result() }));
  const measure = () => {
    host.tell("height", { height_px: Math.ceil(document.body.getBoundingClientRect().height) });
  };
  new ResizeObserver(measure).observe(document.body);
}

/**
 * Opens devices one at a time, skipping any that a later one has overtaken.
 * @param {Promise<App>} started
 * @param {Host} host
 * @returns {(load: Load) => void}
 */
function opener(started, host) {
  /** @type {Promise<unknown>} */
  let queue = started;
  /** @type {Load | null} */
  let wanted = null;

  /** @param {Load} load */
  const openNow = async (load) => {
    const app = await started;
    if (load !== wanted) return;
    // If the new device cannot be opened, the last one's verdict must not stand in its place.
    app.clear();
    const cleared = app.device();
    try {
      const content = await load(app);
      if (content === null) return;
      await app.openContent(content, "the device");
      if (app.device() === cleared) host.tell("error", { message: "The device could not be opened." });
    } catch (error) {
      const message = `The device could not be opened. ${messageOf(error)}`;
      app.notify(message, { error: true });
      host.tell("error", { message });
    } finally {
      app.forgetSteps();
    }
  };
  return (load) => {
    wanted = load;
    queue = queue.then(() => openNow(load));
  };
}

/** @type {Load} */
async function fromLink(app) {
  return JSON.stringify(await fromFragment(location.hash, app.catalog.limits.file_bytes));
}

/** @param {string} path */
async function fromSite(path) {
  const url = new URL(path, location.href);
  if (url.origin !== location.origin) {
    throw new Error("In a plain frame, src must be a file on the same site as the checker.");
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${path} gave HTTP ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}
