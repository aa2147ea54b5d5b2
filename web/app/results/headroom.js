// The least distance and each source's headroom, with the rule sets side by side.

import { byId, el, redraw, setText } from "../dom.js";
import { pager } from "../grid/pager.js";
import { isBlank } from "../state/draft.js";
import { nameKey } from "../state/sets.js";
import { listOf, printed } from "../words.js";
import { entryFor } from "./by-name.js";
import { showExtra } from "./extras.js";
import { Switch } from "./switch.js";
import { TextTable } from "./table.js";

/** @import { Page } from "../page.js" */
/** @import { Headroom } from "../types.js" */

/**
 * @param {number | null} greatest
 * @param {string} unit
 * @param {number | null} changeDb
 */
function level(greatest, unit, changeDb) {
  if (greatest === null) return null;
  const digits = { minimumFractionDigits: 2 };
  const change =
    changeDb === null ? "" : ` (${printed(changeDb, { ...digits, signDisplay: "exceptZero" })} dB)`;
  return `${printed(greatest, digits)} ${unit}${change}`;
}

/** @type {Record<string, string>} */
const BOUNDS = { service: ", by the cap", grant: ", by the grant" };

/** @type {{label: string, hint: string, figure: (room: Headroom) => string | null}[]} */
const QUANTITIES = [
  {
    label: "Greatest antenna gain",
    hint: "In brackets, how far the gain may rise or must fall. Exposure sets it, unless it says otherwise.",
    figure: (room) => {
      if (room.any_gain && !room.gain_limited_by) return "any";
      const most = level(room.allowed_gain_dbi, "dBi", room.allowed_gain_change_db);
      return most && most + (BOUNDS[room.gain_limited_by ?? ""] ?? "");
    },
  },
  {
    label: "Greatest power",
    hint: "In brackets, how far the power may rise or must fall.",
    figure: (room) => level(room.max_power_dbm, "dBm", room.power_change_db),
  },
  {
    label: "Greatest duty cycle",
    hint: "A duty cycle counts only if the design enforces it.",
    figure: (room) => (room.max_duty_percent === null ? null : `${printed(room.max_duty_percent)} %`),
  },
];

/** @param {Page} page */
export function mountHeadroom(page) {
  const { calculator, paging } = page;
  const card = /** @type {HTMLDetailsElement} */ (byId("headroom"));
  const quantity = new Switch("Headroom shown", () => render());
  const distances = el("dl", { class: "terms" });
  const table = new TextTable("Headroom of each source");
  const hint = el("p", { class: "hint" });
  const notes = el("ul", { class: "hint" });
  const parts = [distances, quantity.element, pager(page), table.element, hint, notes];
  const body = el("div", { class: "stack live" });
  card.append(body);

  const draw = () => {
    const answers = calculator.answer?.solve?.answers ?? [];
    const titles = calculator.result?.assessments.map(({ title }) => title) ?? [];
    const { figure, hint: meaning } = QUANTITIES[quantity.offer(QUANTITIES.map(({ label }) => label))];
    redraw(body, "answers", () => parts);

    const said = answers.map(({ statement_note, distance_note }, column) => [
      titles[column],
      `${statement_note} ${distance_note}`.trim(),
    ]);
    redraw(distances, said, () => said.flatMap(([title, note]) => [el("dt", {}, title), el("dd", {}, note)]));

    /** @type {Map<string, Set<string>>} why a figure is absent or how to read it, and for whom */
    const noted = new Map();
    let anyNotEnough = false;
    const cell = (/** @type {Headroom | undefined} */ room) => {
      if (!room) return "left out";
      const text = figure(room);
      const note = text === null ? room.note : room.remark;
      if (note) noted.set(note, (noted.get(note) ?? new Set()).add(room.name));
      anyNotEnough ||= text !== null && !room.enough;
      return text === null ? "–" : `${text}${room.enough ? "" : " *"}`;
    };
    table.show(
      [{ label: "Source" }, ...titles.map((label) => ({ label, kind: "number" }))],
      paging.rows
        .filter((row) => !isBlank(row))
        .map((row) => [
          nameKey(row.source.name),
          ...answers.map(({ sources }) => cell(entryFor(sources, row))),
        ]),
    );
    setText(hint, `One source changes, and the others stay as they are. ${meaning}`);
    const lines = [
      ...(anyNotEnough ? ["* The device still does not pass: another source must change."] : []),
      ...(figure === QUANTITIES[0].figure
        ? answers.map(({ gain_note }, at) => `${titles[at]}: ${gain_note}`)
        : []),
      ...[...noted].map(([note, names]) => `${listOf([...names], names.size)}: ${note}`),
    ];
    redraw(notes, lines, () => lines.map((line) => el("li", {}, line)));
  };

  const render = () => {
    if (calculator.answer) card.hidden = !calculator.result;
    // Else the frame between opening the card and its `toggle` would show old figures.
    body.hidden = !card.open;
    if (calculator.result && card.open) showExtra(body, calculator, "solve", "the headroom", draw);
  };
  page.watch(render);
  card.addEventListener("toggle", render);
}
