// What the exhibit says about the product and the report.

import { byId, el } from "../dom.js";
import { FieldGroup } from "../form/group.js";
import { registry } from "../registry.js";

/** @import { FieldSpec } from "../form/field.js" */
/** @import { Page } from "../page.js" */

/** @returns {FieldSpec[]} */
export const identificationFields = () => [
  { key: "model", label: "Model" },
  { key: "applicant", label: "Applicant" },
  { key: "manufacturer", label: "Manufacturer" },
  ...registry().certificates,
  { key: "hardware_version", label: "Hardware version" },
  { key: "software_version", label: "Software version" },
  { key: "antenna_type", label: "Antenna type" },
  { key: "report_number", label: "Report number" },
  { key: "date", label: "Report date" },
  { key: "prepared_by", label: "Prepared by" },
  { key: "contained_modules", label: "Contained modules", multiline: true },
  { key: "notes", label: "Notes", multiline: true },
];

/** @param {Page} page */
export function mountIdentification(page) {
  const fields = new FieldGroup(page, ["identification"], identificationFields());
  const hint = "All optional. The exhibit prints what you give, and none of it is calculated with.";
  byId("identification").append(
    el("div", { class: "stack" }, el("p", { class: "hint" }, hint), fields.element),
  );
  page.watch(() => fields.show());
}
