// The ways in: the Open button, a dropped file, a pasted table and the examples.

import { button, byId, el, setAttribute } from "../dom.js";
import { emptyDraft } from "../state/draft.js";
import { capitalized, counted } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Opener } from "./opening.js" */

/**
 * @param {Page} page
 * @param {Opener} opener
 * @param {{openText: (text: string) => void, auditFiles: (files: File[]) => void}} intake
 */
export function mountArrivals({ catalog }, opener, intake) {
  byId("new").addEventListener("click", () => opener.show(emptyDraft(), "Started a new device."));
  byId("examples").append(
    el("span", { class: "hint" }, "Examples:"),
    ...catalog.examples.map(({ id, device }) =>
      button(capitalized(id), () => opener.replaceDevice(device, `the ${id} example`), {
        class: "small",
        "data-example": id,
        title: `${device.name}: ${counted(device.sources.length, "source")}, from a public filing`,
      }),
    ),
  );

  const input = /** @type {HTMLInputElement} */ (byId("open"));
  const takeChosen = () => {
    const file = input.files?.[0];
    // Emptied, so that the same file can be chosen again.
    input.value = "";
    if (file) opener.openFile(file);
  };
  input.addEventListener("change", takeChosen);
  // One may have been chosen while the page's scripts were loading.
  takeChosen();

  listenToDrops(
    ([file, ...more]) =>
      file && (more.length > 0 ? intake.auditFiles([file, ...more]) : opener.openFile(file)),
  );
  document.addEventListener("paste", (event) => {
    const target = event.target instanceof Element ? event.target : document.body;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isProse = target.matches("input, textarea") && !target.closest("#grid");
    if (event.defaultPrevented || isProse || document.querySelector("dialog[open]")) return;
    if (!/[\t\r\n]/.test(text.trim())) return;
    event.preventDefault();
    if (/^\s*(\{|\/[/*])/.test(text)) opener.openFile(new File([text], "the pasted device"));
    else intake.openText(text);
  });
}

/** @param {(files: File[]) => void} onFiles */
function listenToDrops(onFiles) {
  const hasFiles = (/** @type {DragEvent} */ event) => !!event.dataTransfer?.types.includes("Files");
  const highlight = (/** @type {boolean} */ on) => setAttribute(document.body, "data-dropping", on);
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener("dragleave", (event) => event.relatedTarget || highlight(false));
  document.addEventListener("drop", (event) => {
    highlight(false);
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    onFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
