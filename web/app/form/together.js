// The editor of which radios transmit together, read back in words.

import { button, el, redraw, setText, uniqueId } from "../dom.js";
import { radiosOf, setsOf, withSets } from "../state/sets.js";
import { capitalized } from "../words.js";
import { sentence, summary, turnTakers } from "./together-words.js";

/** @import { Page } from "../page.js" */

/** Radios times sets. Past this, a set's checkboxes are made only when it is opened. */
const MOST_OPEN_CHOICES = 200;

const MODES = { all: "All radios at once", some: "Only some together", none: "One radio at a time" };

/**
 * @param {Page} page
 * @param {HTMLElement} container
 * @returns {() => void} redraws it
 */
export function togetherEditor({ store, calculator, catalog, options }, container) {
  const group = uniqueId();
  const currentSets = () => setsOf(store.draft) ?? [];
  const everyRadio = () => [...radiosOf(store.draft.rows).keys()];
  const write = (/** @type {string[][] | null} */ sets) => store.set(withSets(store.draft, sets));

  const modes = Object.entries(MODES).map(([mode, label]) => {
    const onchange = () => write(mode === "all" ? null : mode === "some" ? [everyRadio()] : []);
    const input = el("input", { type: "radio", name: group, value: mode, onchange });
    return { mode, input, element: el("label", { class: "choice" }, input, label) };
  });
  const list = el("div", { class: "sets" });
  const readBack = el("p", { class: "sentence" });
  const turns = el("div");
  const add = button("Add another set", () => {
    write([...currentSets(), everyRadio()]);
    list.lastElementChild?.querySelector("input")?.focus();
  });
  const addLine = el("div", { class: "editing" }, add);
  container.append(
    el(
      "fieldset",
      { class: "cluster editing", "aria-label": "Who transmits together" },
      modes.map(({ element }) => element),
    ),
    list,
    addLine,
    readBack,
    turns,
    el(
      "p",
      { class: "hint editing" },
      "Radios that transmit together are added up. Rows with the same radio take turns, so only its worst row counts.",
    ),
  );

  /**
   * @param {number} index
   * @param {string} name
   */
  const checkbox = (index, name) => {
    const input = el("input", { type: "checkbox", value: name, disabled: options.readOnly });
    input.addEventListener("change", () => {
      const sets = currentSets();
      const others = sets[index].filter((member) => member !== name);
      write(sets.with(index, input.checked ? [...others, name] : others));
    });
    return el("label", { class: "choice" }, input, name);
  };

  /** @param {number} index */
  const makeSet = (index) => {
    const name = `Set ${index + 1}`;
    const remove = () => {
      write(currentSets().toSpliced(index, 1));
      (addLine.hidden ? modes[2].input : add).focus();
    };
    const view = {
      opened: false,
      choices: el("div", { class: "cluster editing" }),
      said: el("p", { class: "sentence" }),
      error: el("p", { class: "error" }),
      element: el("fieldset", { class: "set" }),
    };
    view.element.append(
      el("legend", {}, `${name}: at the same time`),
      button("Remove", remove, { class: "small quiet editing", "aria-label": `Remove set ${index + 1}` }),
      view.choices,
      view.said,
      view.error,
    );
    return view;
  };
  /** @type {ReturnType<typeof makeSet>[]} */
  const views = [];

  const render = () => {
    const radios = radiosOf(store.draft.rows);
    /** @type {string[][] | null} */
    const sets = store.device.simultaneous ?? null;
    const shown = sets ?? [];
    const chosen = sets ? (sets.length > 0 ? "some" : "none") : "all";
    for (const { mode, input } of modes) input.checked = mode === chosen;
    addLine.hidden = chosen !== "some" || shown.length >= catalog.limits.sets;
    setText(readBack, summary(sets, radios));
    const lines = turnTakers(store.draft.rows);
    redraw(turns, lines, () => lines.map((line) => el("p", {}, line)));
    turns.hidden = lines.length === 0;
    for (const view of views.splice(shown.length)) view.element.remove();

    shown.forEach((members, index) => {
      if (!views[index]) {
        views[index] = makeSet(index);
        list.append(views[index].element);
      }
      const view = views[index];
      const open = view.opened || radios.size * shown.length <= MOST_OPEN_CHOICES;
      const names = open ? [...new Set([...radios.keys(), ...members])] : null;
      const unfold = () => {
        view.opened = true;
        render();
        view.choices.querySelector("input")?.focus();
      };
      redraw(
        view.choices,
        names,
        () => names?.map((name) => checkbox(index, name)) ?? button("Choose radios", unfold),
      );
      const ticked = new Set(members);
      for (const input of view.choices.querySelectorAll("input")) input.checked = ticked.has(input.value);
      setText(view.said, sentence(members, radios));
      const problems = calculator.answer?.problems.filter(
        ({ path }) => path[0] === "simultaneous" && path[1] === index,
      );
      if (problems) setText(view.error, capitalized(problems[0]?.cause ?? ""));
    });
  };
  return render;
}
