// What the exhibit says about the product and the report.

import { byId, el } from "../dom.js";
import { registry } from "../registry.js";
import { setIdentification } from "../state/edits.js";
import { Field } from "./field.js";

/** @import { Page } from "../page.js" */
/** @import { FieldSpec } from "./field.js" */

/** @returns {FieldSpec[]} */
const fieldSpecs = () => [
  { key: "model", label: "Model" },
  { key: "applicant", label: "Applicant" },
  ...registry().certificates,
  { key: "report_number", label: "Report number" },
  { key: "date", label: "Report date" },
  { key: "prepared_by", label: "Prepared by" },
  { key: "contained_modules", label: "Contained modules", multiline: true },
  { key: "notes", label: "Notes", multiline: true },
];

/** @param {string} key */
export function identificationLabel(key) {
  return fieldSpecs().find((spec) => spec.key === key)?.label;
}

/** @param {Page} page */
export function mountIdentification(page) {
  const fields = fieldSpecs().map(
    (spec) => new Field(page, spec, (draft, value) => setIdentification(draft, spec.key, value)),
  );
  byId("identification").append(
    el(
      "p",
      { class: "hint" },
      "All optional. The exhibit prints what you give, and none of it is calculated with.",
    ),
    el("div", { class: "fields" }, ...fields.map((field) => field.element)),
  );
  page.watch(() => {
    const problems = page.calculator.answer?.problems;
    for (const field of fields) {
      field.control.show(page.store.draft.fields.identification?.[field.key]);
      if (problems)
        field.flag(problems.find(({ path }) => path[0] === "identification" && path[1] === field.key));
    }
  });
}
