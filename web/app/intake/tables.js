// The tables and passages as they were understood, with the controls that correct them.

import { button, el } from "../dom.js";
import { toggled } from "./choices.js";

/** @import { AnySession } from "./session.js" */
/** @import { Column, Review, Row, Table } from "./types.js" */

/**
 * @param {AnySession} session
 * @param {Review} review
 * @param {Table} table
 * @param {Column} column
 */
export function meaningControls(session, review, table, column) {
  const key = `${table.number}.${column.number}`;
  const name = column.heading || `Column ${column.number}`;
  /** @param {string} choice */
  const choose = (choice) => session.correct({ columns: { [key]: choice } });
  /** @param {boolean} result */
  const options = (result) =>
    review.meanings
      .filter((one) => one.result === result)
      .map(({ id, label }) => el("option", { value: id, selected: id === column.meaning }, label));
  /** @type {HTMLSelectElement} */
  const meaning = el(
    "select",
    {
      "aria-label": `Meaning of ${name}`,
      "data-key": `meaning ${key}`,
      onchange: () => choose(meaning.value),
    },
    !column.meaning && el("option", { value: "" }, "Not understood"),
    options(false),
    el("optgroup", { label: "Worked out by the lab" }, options(true)),
  );
  meaning.toggleAttribute("data-missing", !column.meaning);
  const units = review.meanings.find(({ id }) => id === column.meaning)?.units ?? [];
  const missing = review.problems.some(({ path }) => path[0] === "unit" && `${path[1]}.${path[2]}` === key);
  /** @type {HTMLSelectElement} */
  const unit = el(
    "select",
    {
      "aria-label": `Unit of ${name}`,
      "data-key": `unit ${key}`,
      "data-missing": missing,
      onchange: () => choose(`${column.meaning}:${unit.value}`),
    },
    !column.unit && el("option", { value: "" }, missing ? "Choose the unit" : "As in the cells"),
    units.map((one) => el("option", { value: one, selected: one === column.unit }, one)),
  );
  return units.length > 0 ? [meaning, unit] : [meaning];
}

/**
 * @param {AnySession} session
 * @param {Row} row
 */
function rowBox(session, { key }) {
  const used = !session.choices.skip_lines.includes(key);
  return el("input", {
    type: "checkbox",
    checked: used,
    "data-key": `row ${key}`,
    onchange: () =>
      session.edit((choices) => {
        choices.skip_lines = toggled(choices.skip_lines, key, used);
      }),
  });
}

/**
 * @param {AnySession} session
 * @param {Row} row
 * @param {Column} column
 */
function cellInput(session, row, { number, heading }) {
  /** @type {HTMLInputElement} */
  const input = el("input", {
    value: row.cells[number - 1] ?? "",
    size: 10,
    "aria-label": `${heading || `Column ${number}`}, ${row.place}`,
    "data-key": `cell ${row.key} ${number}`,
    onchange: () => session.correct({ cells: { [row.key]: { [number]: input.value } } }),
  });
  return input;
}

/**
 * A row with a problem, or one already corrected, has its cells open to editing.
 * @param {AnySession} session
 * @param {Table} table
 * @param {Row} row
 * @param {boolean} faulty
 * @returns {HTMLElement}
 */
function bodyRow(session, table, row, faulty, isAskedFor = false) {
  const used = !session.choices.skip_lines.includes(row.key);
  const editable = used && (faulty || isAskedFor || row.key in session.choices.cells);
  const edit = () => {
    const opened = bodyRow(session, table, row, faulty, true);
    element.replaceWith(opened);
    opened.querySelector("td input")?.closest("input")?.focus();
  };
  const editButton =
    used && !editable && button("Edit", edit, { class: "link", "aria-label": `Edit ${row.place}` });
  /** @param {Column} column */
  const cell = (column) =>
    editable ? cellInput(session, row, column) : (row.cells[column.number - 1] ?? "");
  const taken = used
    ? faulty
      ? "Cannot be read: correct it or untick it"
      : row.taken || "No source of its own"
    : "Left out";
  const element = el(
    "tr",
    { class: table.left_out ? null : !used ? "left-out" : faulty && "faulty" },
    el(
      "th",
      { scope: "row" },
      table.left_out ? row.place : el("label", { class: "intake-use" }, rowBox(session, row), row.place),
    ),
    !table.left_out && el("td", { class: "intake-taken" }, taken, " ", editButton),
    table.columns.map((column) => el("td", {}, cell(column))),
  );
  return element;
}

/**
 * @param {AnySession} session
 * @param {Review} review
 * @param {Table} table
 */
function tableView(session, review, table) {
  const title = `Table ${table.number}, ${table.place}${table.caption && `: ${table.caption}`}`;
  const skipped = session.choices.skip_tables.includes(table.number);
  const asked = review.problems.some(({ path }) => path[0] === "table" && path[1] === table.number);
  const faulty = new Set(review.problems.filter(({ path }) => path[0] === "row").map(({ path }) => path[1]));
  const controls = table.columns.map((column) =>
    el("td", {}, el("div", { class: "intake-column" }, meaningControls(session, review, table, column))),
  );
  const use = el("input", {
    type: "checkbox",
    checked: !skipped,
    "data-key": `table ${table.number}`,
    onchange: () =>
      session.edit((choices) => {
        choices.skip_tables = toggled(choices.skip_tables, table.number, !skipped);
      }),
  });
  const grid = el(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": title },
    el(
      "table",
      {},
      el(
        "thead",
        {},
        el(
          "tr",
          {},
          el("th", { scope: "col" }, "Row"),
          !table.left_out && el("th", { scope: "col" }, "Taken as"),
          table.columns.map(({ heading, number }) =>
            el("th", { scope: "col" }, heading || `Column ${number}`),
          ),
        ),
        el("tr", {}, el("td"), !table.left_out && el("td"), controls),
      ),
      el(
        "tbody",
        {},
        table.rows.map((row) => bodyRow(session, table, row, faulty.has(row.key))),
      ),
    ),
  );
  if (table.left_out && !skipped && !asked) {
    return el("details", {}, el("summary", { class: "hint" }, `${title}. Skipped: ${table.left_out}.`), grid);
  }
  const heading = review.tables.length > 1 ? el("label", { class: "intake-use" }, use, title) : title;
  return el(
    "div",
    { class: "stack intake-table", "data-table": table.number },
    el("h4", {}, heading),
    !skipped && grid,
  );
}

/**
 * Sentences have no columns to map: each figure stands under the words that came with it.
 * @param {AnySession} session
 * @param {Review} review
 * @param {Table} passage
 * @param {Row} row
 */
function passageView(session, review, passage, row) {
  const results = review.meanings.filter(({ result }) => result).map(({ id }) => id);
  const figures = passage.columns
    .filter(({ meaning }) => ![...results, "name", "ignore"].includes(meaning))
    .map((column) =>
      el(
        "label",
        { class: "field" },
        el("span", { class: "hint" }, column.heading),
        cellInput(session, row, column),
      ),
    );
  return el(
    "div",
    { class: "stack intake-table", "data-table": passage.number },
    el("h4", {}, el("label", { class: "intake-use" }, rowBox(session, row), `The text at ${row.place}`)),
    !session.choices.skip_lines.includes(row.key) && el("div", { class: "fields intake-passage" }, figures),
  );
}

/**
 * @param {AnySession} session
 * @param {Review} review
 */
export function tablesView(session, review) {
  return review.tables.map((table) => {
    if (!table.is_prose) return tableView(session, review, table);
    // The ledger says why a passage gives no source.
    return !table.left_out && table.rows[0] && passageView(session, review, table, table.rows[0]);
  });
}
