// The toolbar's buttons for importing a document and auditing an exhibit.

import { button, fill } from "../dom.js";
import { openAudit } from "./audit-dialog.js";
import { openImport } from "./import-dialog.js";

/** @import { App } from "../app.js" */

/**
 * @param {HTMLElement} container
 * @param {App} app
 * @returns {{openFile: (file: File) => void, openText: (text: string) => void}}
 */
export function mountIntake(container, app) {
  const fresh = () => {
    for (const dialog of document.querySelectorAll("dialog")) {
      if (!dialog.classList.contains("intake")) continue;
      // Closing ends its reading, but takes it off the page only a moment later.
      dialog.close();
      dialog.remove();
    }
    return openImport(app);
  };
  fill(
    container,
    button("Import table or PDF", fresh, { id: "import" }),
    button("Audit exhibit", () => openAudit(app), { id: "audit" }),
  );
  return {
    openFile: (file) => fresh().openFile(file),
    openText: (text) => fresh().openText(text),
  };
}
