// The footer, and the notice of a new release.

import { build, keepOffline, linkToDocument, oneFileUrl, version } from "../../runtime/offline.js";
import { byId, el, fill, setText } from "../dom.js";

/** @import { Page } from "../page.js" */

/** @param {Page} page */
export async function mountAbout({ options, notify }) {
  linkToDocument(/** @type {HTMLAnchorElement} */ (byId("manual")), "manual.html");
  const offline = el("span", { id: "offline" });
  fill(
    byId("about"),
    el("span", { id: "version", title: `Build ${build}` }, `rfexposure ${version}`),
    el("span", {}, "Everything is calculated in this browser; nothing is sent."),
    offline,
    oneFileUrl &&
      el("a", { href: oneFileUrl, download: "rfexposure.html" }, "Download as one file for offline use"),
    linkToDocument(el("a", {}, "Licences and notices"), "NOTICES.txt"),
  );
  if (!options.persist) return;
  const worksOffline = await keepOffline((run) =>
    notify("A new version is ready.", { lasting: true, action: { label: "Update now", run } }),
  );
  if (worksOffline) setText(offline, "Works offline.");
}
