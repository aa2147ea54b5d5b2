// The ways out, a file, a link and embed code, and the opening of such a link.

import { byId, el, messageOf, openDialog } from "../dom.js";
import { download } from "../files.js";
import { Control } from "../form/control.js";
import { fileStem } from "../state/file-names.js";
import { fittingFragment, fromFragment, holdsDevice } from "../state/link.js";
import { copyable } from "./copyable.js";
import { embedCode, forEmbedding } from "./embed-code.js";

/** @import { Page } from "../page.js" */
/** @import { Device } from "../types.js" */
/** @import { Opener } from "./opening.js" */

/** @param {Page} page */
export function mountSharing({ store }) {
  byId("save").addEventListener("click", () => {
    Control.typing?.finish();
    download(
      `${fileStem(store.device)}.json`,
      new Blob([`${JSON.stringify(store.device, null, 2)}\n`], { type: "application/json" }),
    );
  });
  byId("share").addEventListener("click", () => openShare(store.device));
}

/** @param {Device} device */
async function openShare(device) {
  const isLocal =
    location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  const caution = (/** @type {string} */ text) => el("p", { class: "callout caution" }, text);
  const link = await fittingFragment(device).then(
    ({ fragment, lacksLogo }) => [
      el(
        "p",
        {},
        "The link holds the whole device as it is now, after the #, so it reaches no server. Anyone who has the link can read it.",
      ),
      copyable(
        "link",
        el("input", { id: "link", readonly: true, value: new URL(fragment, location.href).href }),
      ),
      lacksLogo &&
        caution("The logo would make the link too long, so the link goes without it. A saved file holds it."),
      isLocal &&
        caution(
          "This page runs from your own computer, so the link opens only here. For someone else, save a file.",
        ),
    ],
    (error) => [caution(messageOf(error))],
  );
  const embedded = forEmbedding(device);
  const fitted = await fittingFragment(embedded).catch(() => null);
  openDialog("Share this device", [...link, embedCode(embedded, fitted?.fragment, isLocal)]);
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
