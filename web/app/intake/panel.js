// The toolbar's buttons for importing a document and auditing an exhibit, and the ways between the two.

import { makeDesk } from "../desk/desk.js";
import { button, fill } from "../dom.js";
import { makeImport } from "./import-dialog.js";

/** @import { App } from "../app.js" */

/**
 * @param {HTMLElement} container
 * @param {App} app
 */
export function mountIntake(container, app) {
  /** @type {ReturnType<typeof makeDesk> | undefined} */
  let madeDesk;
  /** @type {ReturnType<typeof makeImport> | undefined} */
  let madeImport;

  /** @returns {ReturnType<typeof makeDesk>} */
  function desk() {
    madeDesk ??= makeDesk(app, (session, rules) => {
      const next = importing();
      session.copyTo(next);
      if (rules.length > 0) next.edit((choices) => Object.assign(choices, { rules }));
    });
    madeDesk.show();
    return madeDesk;
  }

  function importing() {
    madeImport ??= makeImport(app, desk);
    madeImport.show();
    return madeImport.session;
  }

  fill(
    container,
    button("Import table or PDF", importing, { id: "import" }),
    button("Audit exhibit", desk, { id: "audit" }),
  );
  return {
    /** @param {File} file */
    openFile: (file) => importing().openFile(file),
    /** @param {string} text */
    openText: (text) => importing().openText(text, { isAnother: true }),
    /** @param {File[]} files */
    auditFiles: (files) => desk().addFiles(files),
  };
}
