// The tables as they were understood, with the controls that correct them.

import { el } from "../dom.js";

/** @import { AnySession } from "./frame.js" */
/** @import { Column, Review, Row, Table } from "./types.js" */

/**
 * @template Item
 * @param {Item[]} list
 * @param {Item} item
 * @param {boolean} present
 */
export function toggled(list, item, present) {
  return [...list.filter((other) => other !== item), ...(present ? [item] : [])];
}

/**
 * @param {AnySession} session
 * @param {Review} review
 * @param {Table} table
 * @param {Column} column
 */
function columnHead(session, review, table, column) {
  const key = `${table.number}.${column.number}`;
  const name = column.heading || `Column ${column.number}`;
  /** @param {string} choice */
  const choose = (choice) => session.edit((choices) => Object.assign(choices.columns, { [key]: choice }));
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
  return {
    heading: el("th", { scope: "col" }, name),
    controls: el("td", {}, el("div", { class: "intake-column" }, meaning, units.length > 0 && unit)),
  };
}

/**
 * A row with a problem, or one already corrected, has its cells open to editing.
 * @param {AnySession} session
 * @param {Table} table
 * @param {Row} row
 * @param {boolean} faulty
 */
function bodyRow(session, table, row, faulty) {
  const used = !session.choices.skip_lines.includes(row.key);
  const editable = used && (faulty || row.key in session.choices.cells);
  const use = el("input", {
    type: "checkbox",
    checked: used,
    "data-key": `row ${row.key}`,
    onchange: () =>
      session.edit((choices) => {
        choices.skip_lines = toggled(choices.skip_lines, row.key, !use.checked);
      }),
  });
  /** @param {Column} column */
  const cell = ({ number, heading }) => {
    const text = row.cells[number - 1] ?? "";
    if (!editable) return text;
    const input = el("input", {
      value: text,
      size: 10,
      "aria-label": `${heading || `Column ${number}`}, ${row.place}`,
      "data-key": `cell ${row.key} ${number}`,
      onchange: () =>
        session.edit((choices) => {
          choices.cells[row.key] = { ...choices.cells[row.key], [number]: input.value };
        }),
    });
    return input;
  };
  const taken = used
    ? faulty
      ? "Cannot be read: correct it or untick it"
      : row.taken || "Not yet: see above"
    : "Left out";
  return el(
    "tr",
    { class: table.left_out ? null : !used ? "left-out" : faulty && "faulty" },
    el(
      "th",
      { scope: "row" },
      table.left_out ? row.place : el("label", { class: "intake-use" }, use, row.place),
    ),
    !table.left_out && el("td", { class: "intake-taken" }, taken),
    table.columns.map((column) => el("td", {}, cell(column))),
  );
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
  const heads = table.columns.map((column) => columnHead(session, review, table, column));
  const use = el("input", {
    type: "checkbox",
    checked: !skipped,
    "data-key": `table ${table.number}`,
    onchange: () =>
      session.edit((choices) => {
        choices.skip_tables = toggled(choices.skip_tables, table.number, !use.checked);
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
          heads.map(({ heading }) => heading),
        ),
        el("tr", {}, el("td"), !table.left_out && el("td"), ...heads.map(({ controls }) => controls)),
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
  return el("div", { class: "stack intake-table" }, el("h4", {}, heading), !skipped && grid);
}

/**
 * @param {AnySession} session
 * @param {Review} review
 */
export function tablesView(session, review) {
  return [
    ...review.tables.map((table) => tableView(session, review, table)),
    review.skipped.length > 0 &&
      el(
        "div",
        { class: "intake-skipped" },
        el("h4", {}, "Lines that were not taken as rows"),
        el(
          "ul",
          { class: "hint" },
          review.skipped.map(({ place, text, why }) => el("li", {}, `${place}, “${text}”: ${why}.`)),
        ),
      ),
  ];
}
