// Keeping the lab, its signatories and its sections for every new job, and moving them to another computer.

import { button, byId, el, fileButton, messageOf, setText } from "../dom.js";
import { downloadProfile, readProfile } from "../shell/kept-files.js";
import { setField } from "../state/edits.js";
import { isSame } from "../state/paths.js";
import { onProfileChange, PROFILE_KEYS, profileOf, storedProfile, storeProfile } from "../state/profile.js";
import { nameKey } from "../state/sets.js";

/** @import { Page } from "../page.js" */
/** @import { Device } from "../types.js" */

const isNone = (/** @type {Device} */ profile) => Object.keys(profile).length === 0;

/**
 * @param {Page} page
 * @returns {(file: File) => Promise<void>} takes a profile's file; throws with the reason for a bad one
 */
export function mountProfile(page) {
  const { store, notify } = page;
  let kept = storedProfile();
  /** @type {unknown[]} what the buttons were last set for */
  let shownFor = [];

  const apply = () =>
    store.set(PROFILE_KEYS.reduce((draft, key) => setField(draft, key, kept[key]), store.draft));
  /**
   * @param {Device} profile
   * @param {string} [message] said with the way back
   */
  const replace = (profile, message) => {
    const before = kept;
    try {
      storeProfile(profile);
      page.saveNow();
      if (message)
        notify(message, isNone(before) ? {} : { action: { label: "Undo", run: () => replace(before) } });
    } catch {
      notify("The profile was not kept: the browser’s storage is blocked or full.", { error: true });
    }
  };
  /** @param {File} file */
  const take = async (file) => {
    replace(await readProfile(page, file), "The profile is now this browser’s. New jobs start with it.");
    if (isNone(profileOf(store.device))) apply();
  };

  const small = { class: "small" };
  const said = el("span", { class: "hint" });
  const save = button(
    "Save as my profile",
    () =>
      replace(
        profileOf(store.device),
        "Saved. New jobs start with this lab, its signatories and its sections.",
      ),
    small,
  );
  const use = button("Use my profile here", apply, small);
  const toFile = button("Export the profile", () => downloadProfile(kept), small);
  const forget = button(
    "Forget it",
    () => replace({}, "The profile is forgotten. Jobs keep what they have."),
    small,
  );
  const fromFile = fileButton("Import a profile", ".json", (file) =>
    take(file).catch((error) =>
      notify(`Could not import ${file.name}. ${messageOf(error)}`, { error: true }),
    ),
  );
  fromFile.classList.add("small");
  byId("profile").append(said, save, use, toFile, fromFile, forget);

  const render = () => {
    const parts = [kept, ...PROFILE_KEYS.map((key) => store.device[key])];
    if (parts.every((part, index) => part === shownFor[index])) return;
    shownFor = parts;
    const here = profileOf(store.device);
    const same = isSame(here, kept);
    save.hidden = same || isNone(here);
    use.hidden = same || isNone(kept);
    toFile.hidden = forget.hidden = isNone(kept);
    const name = nameKey(kept.lab?.name) || "kept";
    setText(
      said,
      isNone(kept) ? "A profile puts the lab and the sections in every new job." : `Profile: ${name}`,
    );
  };
  page.watch(render);
  onProfileChange(() => {
    kept = storedProfile();
    render();
  });
  return take;
}
