// The code that shows this device in another page.

import { el, labelled } from "../dom.js";
import { copyable } from "./copyable.js";

/** @import { Device } from "../types.js" */

/** Where the page has no address that others can reach. */
const STAND_IN_URL = "https://example.com/rf/";
const VIEWS = [
  {
    label: "The summary",
    attributes: ' view="summary" readonly',
    query: "&view=summary&readonly",
    heightPx: 450,
  },
  { label: "The checker, read-only", attributes: " readonly", query: "&readonly", heightPx: 700 },
  { label: "The checker, editable", attributes: "", query: "", heightPx: 700 },
];

/** @param {string} text */
const inQuotes = (text) =>
  `'${text.replaceAll("&", "&amp;").replaceAll("'", "&#39;").replaceAll("<", "&lt;")}'`;

/**
 * The device less what only its exhibit says, which a documentation page should not publish unseen.
 * @param {Device} device
 */
export function forEmbedding({
  identification: _,
  lab: _l,
  signatories: _s,
  revisions: _r,
  sections: _p,
  ...rest
}) {
  return rest;
}

/**
 * @param {Device} device
 * @param {string | undefined} fragment its link, if it fits in one
 * @param {boolean} isLocal
 */
export function embedCode(device, fragment, isLocal) {
  const base = isLocal ? STAND_IN_URL : new URL(".", location.href).href;
  const [element, frame] = ["embed-code", "iframe-code"].map((id) =>
    el("textarea", { id, readonly: true, rows: 3 }),
  );
  const view = el("select", { onchange: () => write() }, ...VIEWS.map(({ label }) => new Option(label)));
  const write = () => {
    const { attributes, query, heightPx } = VIEWS[view.selectedIndex];
    element.value =
      `<script src="${base}embed.js" defer></script>\n` +
      `<div><rf-exposure${attributes} device=${inQuotes(JSON.stringify(device))}></rf-exposure></div>`;
    frame.value = `<iframe src="${base}?embed${query}${fragment}" title="RF exposure" width="100%" height="${heightPx}"></iframe>`;
  };
  write();
  return el(
    "details",
    {},
    el("summary", {}, "Embed it in a page"),
    el(
      "div",
      { class: "stack" },
      labelled("Show", view),
      isLocal &&
        el("p", { class: "hint" }, `Put the address of your hosted copy in place of ${STAND_IN_URL}.`),
      copyable("embed code", element),
      fragment && copyable("plain iframe, for a page that allows no script", frame),
      el(
        "p",
        { class: "hint" },
        "Whoever reads that page can read the device. The identification and the lab are left out.",
      ),
    ),
  );
}
