// The dialog that adds sources from the catalog's bands.

import { button, el, fill, openDialog, setText } from "../dom.js";
import { counted } from "../words.js";

/** @import { Preset, Source } from "../types.js" */

/** @param {Preset} preset */
export function sourceOf({ name, radio, frequency, service }) {
  return { name, radio, frequency, service };
}

/** @param {string} text */
const folded = (text) => text.toLowerCase().replaceAll("-", "");

/**
 * Every word must be found. One that ends in a digit must end there, so that "B2" does not find B25.
 * @param {Preset} preset
 * @param {string} query several searches may be parted by commas
 */
function matches({ name, family, keywords, frequency }, query) {
  const text = folded(`${name} ${family} ${keywords} ${frequency.replace("-", " ")}`);
  const found = (/** @type {string} */ word) => {
    const escaped = word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    return new RegExp(`(?<![a-z\\d.])${escaped}${/\d$/.test(word) ? "(?!\\d)" : ""}`).test(text);
  };
  const searches = folded(query)
    .split(",")
    .filter((search) => search.trim());
  return searches.length === 0 || searches.some((search) => search.trim().split(/\s+/).every(found));
}

/**
 * @param {Preset[]} presets
 * @param {string} query
 */
function named(presets, query) {
  return presets.find(({ name }) => folded(name) === folded(query).trim());
}

/**
 * @param {Preset[]} presets
 * @param {(sources: Source[]) => void} onAdd
 */
export function choosePresets(presets, onAdd) {
  /** @type {Set<Preset>} in the order of ticking */
  const chosen = new Set();
  const items = presets.map((preset) => {
    const input = el("input", { type: "checkbox", value: preset.name });
    input.addEventListener("change", () => {
      if (input.checked) chosen.add(preset);
      else chosen.delete(preset);
      render();
    });
    const about = preset.frequency + (preset.unless && `; not for ${preset.unless}`);
    const text = el("span", {}, preset.name, " ", el("span", { class: "hint" }, about));
    return { preset, input, element: el("label", { class: "choice" }, input, text) };
  });
  const families = [...new Set(presets.map(({ family }) => family))].map((family) => {
    const members = items.filter(({ preset }) => preset.family === family);
    const choices = el("div", { class: "preset-choices" }, ...members.map(({ element }) => element));
    return { members, element: el("fieldset", {}, el("legend", {}, family), choices) };
  });
  const search = el("input", {
    type: "search",
    "aria-label": "Search the bands",
    placeholder: "Search, e.g. BLE, wifi 5, LTE B2",
    autofocus: true,
    oninput: () => render(),
  });
  const visible = () => items.filter(({ element }) => !element.hidden);
  const tickAll = button("", () => {
    for (const { preset } of visible()) chosen.add(preset);
    render();
  });
  const nothing = el("p", { role: "status" });
  const add = button("", () => finish(), { class: "primary" });

  const finish = () => {
    if (chosen.size === 0) return;
    dialog.close();
    onAdd([...chosen].map(sourceOf));
  };
  const render = () => {
    for (const { preset, input, element } of items) {
      element.hidden = !matches(preset, search.value);
      input.checked = chosen.has(preset);
    }
    for (const { members, element } of families)
      element.hidden = members.every((item) => item.element.hidden);
    const count = visible().length;
    setText(nothing, count > 0 ? "" : "No band matches. Add an empty row and type its frequency.");
    tickAll.hidden = !search.value.trim() || count < 2;
    setText(tickAll, `Tick these ${count}`);
    fill(add, chosen.size > 0 ? `Add ${counted(chosen.size, "source")}` : "Add");
    add.disabled = chosen.size === 0;
  };

  const dialog = openDialog(
    "Add radios and bands",
    [
      el("div", { class: "preset-search" }, search, tickAll),
      el(
        "p",
        { class: "hint" },
        "A preset fills the name, the radio, the frequency and the service. Power and gain are yours to give. " +
          "Enter ticks the first match of each search; Enter again adds what is ticked.",
      ),
      el("div", { class: "preset-list stack" }, ...families.map(({ element }) => element), nothing),
    ],
    { actions: [button("Cancel", () => dialog.close()), add] },
  );
  dialog.id = "presets";
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    const query = folded(search.value).trim();
    if (event.target !== search || !query) return finish();
    // A name may itself hold a comma.
    const searches = named(presets, query) ? [query] : search.value.split(",").filter((one) => one.trim());
    const unmatched = [];
    for (const one of searches) {
      const best = named(presets, one) ?? presets.find((preset) => matches(preset, one));
      if (best) chosen.add(best);
      else unmatched.push(one.trim());
    }
    search.value = unmatched.join(", ");
    render();
  });
  render();
}
