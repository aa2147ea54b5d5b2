// One source in the grid: its cells, its ratios, its notes and the panel that it opens to.

import { button, byId, el, redraw, setAttribute, setText, uniqueId } from "../dom.js";
import { Control, textOf } from "../form/control.js";
import { reveal } from "../form/field.js";
import { whenFair } from "../form/manners.js";
import { entryFor } from "../results/by-name.js";
import { reasons } from "../results/reasons.js";
import { isBlank, isGiven, rowLabel } from "../state/draft.js";
import { freePins, setPowerKey, setSourceKey } from "../state/edits.js";
import { valueAt } from "../state/paths.js";
import { COLUMNS, controlName, keyOf, labelOf, POWER_KINDS, parseCell, unitOf } from "./columns.js";
import { marketsTag } from "./markets.js";
import { foldedValues, MoreFields } from "./more.js";
import { isStuck } from "./pins.js";
import { showProposals } from "./proposals.js";
import { RatioCell } from "./ratio.js";

/** @import { Page } from "../page.js" */
/** @import { Row } from "../state/draft.js" */
/** @import { Assessment, Problem, Result, SourceResult } from "../types.js" */
/** @import { Units } from "./columns.js" */

export class RowView {
  #page;
  #row;
  #index = -1;
  /** @type {unknown} the device's, when the row was last drawn */
  #rules;
  /** @type {Map<string, Control>} */
  #controls = new Map();
  /** @type {RatioCell[]} */
  #ratioCells = [];
  /** @type {MoreFields | null} made when the panel is opened */
  #more = null;
  #onToggle;
  #number = el("span", { class: "row-number" });
  #ratios = el("div", { class: "ratios live" });
  #folded = el("p", { class: "tags" });
  #proposal = el("div", { class: "notes editing" });
  #errors = el("div", { class: "notes", id: uniqueId() });
  #advice = el("div", { class: "notes live stuck" });
  #reasons = el("div", { class: "reasons live" });
  #panel = el("div", { class: "panel", hidden: true });
  #measuredAt;
  #toggle = button("", () => this.toggle(), { class: "quiet icon toggle", "aria-expanded": "false" });
  #menu;

  /**
   * @param {Page} page
   * @param {Row} row
   * @param {Units} units
   * @param {{onToggle: () => void, onMenu: (anchor: HTMLElement) => void}} events
   */
  constructor(page, row, units, { onToggle, onMenu }) {
    this.#page = page;
    this.#row = row;
    this.#onToggle = onToggle;
    this.#menu = button("", () => onMenu(this.#menu), {
      class: "quiet icon menu editing",
      "aria-haspopup": "menu",
    });
    const [name, radio, frequency, power, tolerance, gain, measuredAt] = [...COLUMNS, "measured_at"].map(
      (column) =>
        this.#cell(column, column === "tolerance" ? "Tolerance" : labelOf(column), {
          parse: (text) => parseCell(this.#row, column, text),
          unit: (text) => unitOf(this.#row, column, units, text),
          write: (draft, value) => setSourceKey(draft, row.id, keyOf(this.#row, column), value),
        }),
    );
    const kind = this.#cell("kind", "Kind of power", {
      choices: Object.entries(POWER_KINDS).map(([key, { label }]) => [key, label]),
      write: (draft, key) => setPowerKey(draft, row.id, key),
    });
    this.#measuredAt = measuredAt;
    const actions = el("div", { class: "actions" }, this.#toggle, this.#menu);
    this.element = el(
      "div",
      { class: "source", role: "group", "data-row": row.id },
      el(
        "div",
        { class: "cells" },
        this.#number,
        name,
        radio,
        frequency,
        kind,
        power,
        measuredAt,
        tolerance,
        gain,
        this.#ratios,
        actions,
      ),
      this.#folded,
      this.#proposal,
      this.#errors,
      this.#advice,
      this.#panel,
    );
  }

  /**
   * @param {Row} row
   * @param {number} index
   */
  show(row, index) {
    this.#more?.show(row);
    const { draft } = this.#page.store;
    if (row === this.#row && index === this.#index && draft.fields.rules === this.#rules) return;
    this.#rules = draft.fields.rules;
    this.#row = row;
    this.#index = index;
    for (const [name, control] of this.#controls) {
      control.show(name === "kind" ? row.powerKey : row.source[keyOf(row, name)]);
      if (name !== "kind") setAttribute(control.element, "placeholder", this.#placeholder(name));
    }
    const label = rowLabel(row, index);
    setText(this.#number, String(index + 1));
    setText(
      this.#folded,
      [marketsTag(draft, row.source), foldedValues(row.source)].filter(Boolean).join(" · "),
    );
    showProposals(
      this.#page,
      this.#proposal,
      () => this.#row,
      () => (this.element.isConnected ? this.#toggle : byId("add-source")).focus(),
    );
    setAttribute(
      this.#measuredAt,
      "hidden",
      row.powerKey !== "field_strength" && !isGiven(row.source.measured_at),
    );
    setAttribute(this.element, "aria-label", `Source ${index + 1}`);
    setAttribute(this.#toggle, "aria-label", `More fields and the working of ${label}`);
    setAttribute(this.#toggle, "title", "More fields, and the working");
    setAttribute(this.#menu, "aria-label", `Duplicate, move or delete ${label}`);
    setAttribute(this.#menu, "title", "Duplicate, move or delete");
  }

  /**
   * @param {Result | null} result
   * @param {Problem[]} problems this source's
   */
  showAnswer(result, problems) {
    this.#showProblems(problems);
    const assessments = result && !isBlank(this.#row) ? result.assessments : [];
    /** @type {{assessment: Assessment, source: SourceResult}[]} */
    const found = [];

    if (result) for (const cell of this.#ratioCells.splice(assessments.length)) cell.element.remove();
    else for (const cell of this.#ratioCells) cell.clear();
    assessments.forEach((assessment, column) => {
      if (!this.#ratioCells[column]) {
        this.#ratioCells[column] = new RatioCell(() => this.toggle());
        this.#ratios.append(this.#ratioCells[column].element);
      }
      const source = entryFor(assessment.sources, this.#row);
      if (source) {
        found.push({ assessment, source });
        this.#ratioCells[column].show(assessment, source);
      } else this.#ratioCells[column].showLeftOut(assessment);
    });

    const stuck = found
      .filter(({ source }) => isStuck(source))
      .map(({ assessment, source }) => [assessment.title, source.method, source.method_title, source.reason]);
    redraw(this.#advice, stuck, () =>
      stuck.map(([title, method, methodTitle, reason]) =>
        el(
          "p",
          { class: "callout caution" },
          `${title}: the pinned ${methodTitle} does not apply. ${reason} `,
          button("Choose automatically", () => this.#free(method), { class: "small editing" }),
        ),
      ),
    );
    if (!this.#more) return;
    this.#page.calculator.wantWorking();
    if (this.#page.calculator.answer?.brief) found.length = 0;
    redraw(
      this.#reasons,
      found.map(({ assessment, source }) => [assessment.rules, source]),
      () => found.map(({ assessment, source }) => reasons(assessment, source, this.#page.catalog)),
    );
  }

  toggle() {
    this.#more = this.#more ? null : new MoreFields(this.#page, this.#row);
    this.#more?.show(this.#row);
    redraw(this.#reasons, null, () => null);
    this.#panel.replaceChildren(...(this.#more ? [this.#more.element, this.#reasons] : []));
    this.#panel.hidden = !this.#more;
    this.#toggle.setAttribute("aria-expanded", String(!!this.#more));
    this.#onToggle();
  }

  /** @param {string} name of a control, "menu", or "working" */
  focus(name) {
    if (name === "menu") return this.#menu.focus();
    const cell = this.#controls.get(name);
    if (cell) return reveal(cell.element);
    if (!this.#more) this.toggle();
    reveal(this.#panel.querySelector(`[name="${name}"]`) ?? this.#toggle);
  }

  /**
   * @param {string} name
   * @param {string} label
   * @param {import("../form/control.js").Spec} spec
   */
  #cell(name, label, spec) {
    const id = uniqueId();
    const control = new Control(this.#page, spec, { id, name, "data-cell": true });
    this.#controls.set(name, control);
    return el(
      "div",
      { class: `cell ${name}` },
      el("label", { class: "cell-label", for: id }, label),
      el("span", { class: "entry" }, control.element),
    );
  }

  /** @param {string} name */
  #placeholder(name) {
    const { source, powerKey } = this.#row;
    if (name === "radio") return typeof source.name === "string" ? source.name : null;
    if (this.#page.options.readOnly) return null;
    if (name === "measured_at") return "e.g. 3 m";
    if (name === "power" && (this.#index === 0 || powerKey !== "power"))
      return `e.g. ${POWER_KINDS[powerKey].example}`;
    if (["gain", "tolerance"].includes(name) && powerKey === "evaluated") return "not used";
    return this.#index === 0
      ? { name: "e.g. BLE", frequency: "e.g. 2402-2480", tolerance: "e.g. 1", gain: "e.g. 2 dBi" }[name]
      : null;
  }

  /** @param {Problem[]} problems */
  #showProblems(problems) {
    const nameOf = (/** @type {Problem} */ { path }) => controlName(this.#row, path);
    /** @type {Problem[]} */
    const said = [];
    for (const [name, control] of this.#controls) {
      const problem = whenFair(
        control,
        problems.find((one) => nameOf(one) === name),
      );
      const wrong = problem && !problem.missing;
      control.flag(problem, wrong ? this.#errors.id : "cell-hint");
      if (wrong) said.push(problem);
    }
    this.#more?.flag(problems);
    for (const problem of problems) {
      const name = nameOf(problem);
      if (!name || !(this.#controls.has(name) || this.#more)) said.push(problem);
    }
    const { store } = this.#page;
    redraw(this.#errors, said, () =>
      said.map((problem) => {
        const name = nameOf(problem);
        const path = problem.path.slice(2);
        const key = path.join(".");
        const line = el(
          "p",
          { class: "error" },
          el("b", {}, `${name ? labelOf(name) : `${key} (${textOf(valueAt(this.#row.source, path))})`}: `),
          `${problem.cause} `,
        );
        if (!name) {
          const remove = () => store.set(setSourceKey(store.draft, this.#row.id, path, undefined));
          line.append(button(`Remove ${key}`, remove, { class: "small editing" }));
        } else if (!this.#controls.has(name)) {
          line.append(button("Show the field", () => this.focus(name), { class: "small" }));
        }
        return line;
      }),
    );
  }

  /** @param {string | null} method */
  #free(method) {
    const { store } = this.#page;
    store.set(freePins(store.draft, [method], [this.#row]));
    this.#toggle.focus();
  }
}
