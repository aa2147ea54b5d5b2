// The version, the one-file download, and keeping the site for use offline.

import { siteUrl } from "./assets.js";
import { firstReady } from "./python.js";
import { release } from "./release.js";
import { makeSnapshot } from "./session.js";
import { keepSnapshot } from "./snapshot.js";

/** The package's version, such as "0.1.0". */
export const version = release.version;

/** Tells apart two builds of one version. */
export const build = release.build;

/** Where to download the one-file app; null inside that file, and on a site built without it. */
export const oneFileUrl = release.oneFilePath === null ? null : siteUrl(release.oneFilePath);

/**
 * Makes a link open, in a new tab, a document that comes with the page.
 * @param {HTMLAnchorElement} link
 * @param {"manual.html" | "NOTICES.txt"} path
 */
export function linkToDocument(link, path) {
  Object.assign(link, { href: release.oneFile ? `#${path}` : siteUrl(path), target: "_blank" });
  if (!release.oneFile) return link;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const text = JSON.parse(document.getElementById(path)?.textContent ?? '""');
    // In a page from disk, a blob's document cannot follow its own links.
    const tab = window.open()?.document;
    tab?.write(
      path.endsWith(".html")
        ? text
        : '<!doctype html><title>Licences</title><pre style="white-space: pre-wrap">',
    );
    tab?.close();
    if (!path.endsWith(".html")) tab?.querySelector("pre")?.append(text);
  });
  return link;
}

/** Leaves the first verdict alone with the processor and the network. */
const INSTALL_DELAY_MS = 1500;

const afterFirstVerdict = firstReady.then(
  () => new Promise((resolve) => setTimeout(resolve, INSTALL_DELAY_MS)),
);

/**
 * Keeps the site for use offline. Does nothing in a frame, in the one-file app, or without HTTPS.
 * @param {(applyUpdate: () => void) => void} onUpdateReady called when a new release is completely
 *   downloaded; `applyUpdate` switches to it and reloads the page
 * @returns {Promise<boolean>} whether the site now works offline; never rejects
 */
export async function keepOffline(onUpdateReady) {
  if (release.oneFile || window.self !== window.top || !("serviceWorker" in navigator)) return false;
  try {
    if (!navigator.serviceWorker.controller) await afterFirstVerdict;
    const registration = await navigator.serviceWorker.register(siteUrl("sw.js"));
    watchForUpdates(registration, onUpdateReady);
    const worksOffline = await activated(
      registration.active ?? registration.waiting ?? registration.installing,
    );
    if (worksOffline) afterFirstVerdict.then(() => keepSnapshot(makeSnapshot));
    return worksOffline;
  } catch (error) {
    // Private windows and some company policies refuse service workers. The site still works online.
    console.warn("The site cannot be kept for use offline.", error);
    return false;
  }
}

/**
 * @param {ServiceWorker | null} worker
 * @returns {Promise<boolean>}
 */
function activated(worker) {
  return new Promise((resolve) => {
    const check = () => {
      if (!worker || worker.state === "redundant") resolve(false);
      else if (worker.state === "activated") resolve(true);
    };
    worker?.addEventListener("statechange", check);
    check();
  });
}

/**
 * @param {ServiceWorkerRegistration} registration
 * @param {(applyUpdate: () => void) => void} onUpdateReady
 */
function watchForUpdates(registration, onUpdateReady) {
  const applyUpdate = () => {
    // With none waiting, another tab has made the switch already.
    const next = registration.waiting;
    next?.postMessage("activate");
    activated(next).then(() => location.reload());
  };
  /** @param {ServiceWorker | null} worker */
  const watch = (worker) => {
    const isUpdate = registration.active !== null;
    const check = () => {
      if (isUpdate && worker?.state === "installed") onUpdateReady(applyUpdate);
    };
    worker?.addEventListener("statechange", check);
    check();
  };
  watch(registration.waiting);
  watch(registration.installing);
  registration.addEventListener("updatefound", () => watch(registration.installing));
  // An installed app may stay open for weeks without the navigation that makes the browser look.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) registration.update().catch(() => {});
  });
}
