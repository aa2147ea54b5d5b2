// The exhibit's card: what only the exhibit says, and then the exhibit itself.

import { byId } from "../dom.js";
import { PROFILE_FORMAT } from "../state/profile.js";
import { mountConfirming } from "./confirming.js";
import { mountIdentification } from "./identification.js";
import { recordExport } from "./issuing.js";
import { mountLab } from "./lab.js";
import { mountExhibit } from "./panel.js";
import { mountProfile } from "./profile.js";
import { mountRevisions } from "./revisions.js";
import { mountSections } from "./sections.js";

/** @import { App } from "../app.js" */
/** @import { Page } from "../page.js" */
/** @import { Opener } from "../shell/opening.js" */

/**
 * @param {Page} page
 * @param {App} app
 * @param {Opener} opener
 */
export function mountExhibitCard(page, app, opener) {
  const { shelf } = page;
  mountIdentification(page);
  mountLab(page);
  mountSections(page);
  if (shelf) opener.byFormat.set(PROFILE_FORMAT, mountProfile(page));
  mountRevisions(page);
  mountConfirming(page);
  mountExhibit(byId("exhibit"), app, () => shelf && recordExport(page, shelf));
}
