// Who issues and signs the exhibit.

import { byId, el, setText } from "../dom.js";
import { FieldGroup, listEditor } from "../form/group.js";
import { listed } from "../state/draft.js";
import { nameKey } from "../state/sets.js";
import { counted } from "../words.js";
import { logoField } from "./logo.js";

/** @import { Page } from "../page.js" */

const LAB_FIELDS = [
  { key: "name", label: "Lab or company" },
  { key: "address", label: "Address", multiline: true },
  { key: "accreditation", label: "Accreditation", multiline: true },
];
const SIGNATORY_FIELDS = [
  { key: "role", label: "Role" },
  { key: "name", label: "Name" },
  { key: "title", label: "Job title" },
];
const USUAL_ROLES = ["Prepared by", "Reviewed by", "Approved by"];

/** @param {Page} page */
export function mountLab(page) {
  const lab = new FieldGroup(page, ["lab"], LAB_FIELDS);
  const signatories = listEditor(page, {
    key: "signatories",
    noun: "signatory",
    most: page.catalog.limits.signatories,
    specs: SIGNATORY_FIELDS,
    next: (entries) => ({ role: USUAL_ROLES.find((role) => !entries.some((one) => one?.role === role)) }),
  });
  const inBrief = el("span", { class: "hint" });
  const hint = el("span", { class: "hint" }, "Each gets a block that is left blank for signing.");
  byId("lab").querySelector("summary")?.append(inBrief);
  byId("lab").append(
    el(
      "div",
      { class: "stack" },
      lab.element,
      logoField(page),
      signatories.element,
      el("div", { class: "cluster" }, signatories.add, hint),
    ),
  );
  page.watch(() => {
    lab.show();
    const { fields } = page.store.draft;
    const count = listed(fields.signatories).length;
    const said = [
      nameKey(fields.lab?.name),
      fields.lab?.logo && "logo",
      count > 0 && counted(count, "signature"),
    ];
    setText(inBrief, said.filter(Boolean).join(" · "));
  });
}
