// The ways out, a file and a link, and the opening of such a link.

import { byId, el, messageOf, openDialog } from "../dom.js";
import { download } from "../files.js";
import { Control } from "../form/control.js";
import { fileStem } from "../state/file-names.js";
import { fromFragment, holdsDevice, toFragment } from "../state/link.js";
import { withValue } from "../state/paths.js";
import { copyable } from "./copyable.js";

/** @import { Page } from "../page.js" */
/** @import { Device } from "../types.js" */
/** @import { Opener } from "./opening.js" */

/** @param {Page} page */
export function mountSharing({ store, notify }) {
  byId("save").addEventListener("click", () => {
    Control.typing?.finish();
    download(
      `${fileStem(store.device)}.json`,
      new Blob([`${JSON.stringify(store.device, null, 2)}\n`], { type: "application/json" }),
    );
  });
  byId("share").addEventListener("click", async () => {
    try {
      const { fragment, lacksLogo } = await fittingFragment(store.device);
      showLink(new URL(fragment, location.href), lacksLogo);
    } catch (error) {
      notify(messageOf(error), { error: true });
    }
  });
}

/** @param {Device} device */
async function fittingFragment(device) {
  try {
    return { fragment: await toFragment(device), lacksLogo: false };
  } catch (error) {
    if (!device.lab?.logo) throw error;
    return { fragment: await toFragment(withValue(device, ["lab", "logo"], undefined)), lacksLogo: true };
  }
}

/**
 * @param {URL} url
 * @param {boolean} lacksLogo
 */
function showLink(url, lacksLogo) {
  const isLocal = url.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
  openDialog("Share this device", [
    el(
      "p",
      {},
      "The link holds the whole device as it is now, after the #, so it reaches no server. Anyone who has the link can read it.",
    ),
    copyable("link", el("input", { id: "link", readonly: true, value: url.href })),
    lacksLogo &&
      el(
        "p",
        { class: "callout caution" },
        "The logo would make the link too long, so the link goes without it. A saved file holds it.",
      ),
    isLocal &&
      el(
        "p",
        { class: "callout caution" },
        "This page runs from your own computer, so the link opens only here. For someone else, save a file.",
      ),
  ]);
}

/**
 * Opens the link that the page was reached by, and any that is followed later.
 * @param {Page} page
 * @param {Opener} opener
 */
export function followLinks({ calculator, catalog }, opener) {
  const follow = async () => {
    const fragment = location.hash;
    if (!holdsDevice(fragment)) return;
    // Left in the address, it would replace later edits at each reload.
    history.replaceState(null, "", location.href.slice(0, location.href.indexOf("#")));
    try {
      await calculator.whileOpening("The link", async () => {
        const device = await fromFragment(fragment, catalog.limits.file_bytes);
        opener.replaceDevice(/** @type {Device} */ (device), "the link");
      });
    } catch (error) {
      opener.report("the link", error);
    }
  };
  window.addEventListener("hashchange", follow);
  follow();
}
