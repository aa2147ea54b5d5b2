// The reviewer's desk: the documents that are being audited, read one after another.

import { button, el, fill, setAttribute, setText } from "../dom.js";
import { fileChooser } from "../intake/input.js";
import { keptDialog } from "../intake/keeping.js";
import { redrawKeepingPlace } from "../intake/redrawing.js";
import { Session } from "../intake/session.js";
import { capitalized } from "../words.js";
import { fixingActions } from "./fixing.js";
import { linesOf, listView, progressOf } from "./list.js";
import { reviewView } from "./review.js";

/** @import { App } from "../app.js" */
/** @import { AnySession } from "../intake/session.js" */
/** @import { AuditReview } from "./types.js" */

/** @typedef {{session: Session<AuditReview>, view?: ReturnType<typeof reviewView>}} Case */

/**
 * @param {App} app
 * @param {(session: AnySession, rules: string[]) => void} toImport
 */
export function makeDesk(app, toImport) {
  /** @type {Case[]} */
  let cases = [];
  /** @type {Case | null} with none, the list is shown */
  let current = null;
  /** @type {Case[]} until the desk is left, they can be brought back */
  const discarded = [];
  const filled = () => cases.filter(({ session }) => session.hasWork);

  const all = button("", () => open(null), { class: "small" });
  const name = el("strong", { tabindex: -1 });
  const chooser = fileChooser("audit-files", "Add files", addFiles);
  const paste = button("Paste another", () => open(newCase()), { class: "small" });
  const discard = button("", discardShown, { class: "small" });
  const undo = button("Undo discard", bringBack, { class: "link" });
  const bar = el(
    "div",
    { class: "cluster desk-bar" },
    all,
    name,
    el("span", { class: "cluster" }, undo, chooser, paste, discard),
  );
  const progressText = el("p", { role: "status" });
  const progressBar = el("progress", { "aria-label": "Documents read" });
  const lines = el("div");
  const list = el("div", { class: "stack desk-all" }, progressText, progressBar, lines);
  const main = el("div", { class: "intake-parts" });
  const letter = el("span", { class: "intake-parts" });
  const fixing = fixingActions(
    app,
    () => current?.session,
    toImport,
    () => dialog.close(),
  );
  const stored = el(
    "p",
    { class: "hint" },
    "Not stored: your work stays here until you discard it or close the tab.",
  );
  const { dialog, show } = keptDialog(
    app,
    ["Audit an exhibit", [bar, main], { actions: [stored, fixing.element, letter] }],
    {
      hasWork: () => filled().length > 0,
      onShown: () => open(filled().length > 0 ? current : newCase()),
      onLeft() {
        for (const { session } of cases) session.pause();
        for (const { session } of discarded.splice(0)) session.close();
      },
      onFiles: addFiles,
    },
  );
  dialog.classList.add("desk");
  chooser.classList.add("small");

  function newCase() {
    /** @type {Case} */
    const made = { session: new Session(app, "audit", update) };
    cases.push(made);
    return made;
  }

  /** @param {Case | null} next */
  function open(next) {
    current = next;
    cases = cases.filter((one) => one === next || one.session.hasWork);
    if (next) next.view ??= reviewView(app, next.session, addFiles);
    fill(main, next?.view?.element ?? list);
    fill(letter, next?.view?.actions);
    next?.session.resume();
    update();
    name.focus();
    next?.view?.enter();
  }

  /** @param {File[]} files */
  function addFiles(files) {
    const added = files.map((file) => {
      const made = newCase();
      made.session.openFile(file, { waits: true });
      return made;
    });
    open(added.length === 1 ? (added[0] ?? null) : null);
  }

  function discardShown() {
    const gone = current ? [current] : cases;
    for (const { session } of gone) session.pause();
    discarded.push(...gone);
    cases = cases.filter((one) => !gone.includes(one));
    openWhatIsLeft();
  }

  function bringBack() {
    cases.push(...discarded.splice(0));
    openWhatIsLeft();
  }

  function openWhatIsLeft() {
    const left = filled();
    open(left.length > 1 ? null : (left[0] ?? newCase()));
  }

  function update() {
    const own = filled();
    const sessions = own.map(({ session }) => session);
    // In turn, so that a correction waits for one reading at most.
    if (dialog.open && !sessions.some(({ busy }) => busy))
      sessions.find(({ isPaused }) => isPaused)?.resume();
    setAttribute(dialog, "aria-busy", !!current?.session.busy && "true");
    bar.hidden = own.length + discarded.length === 0;
    undo.hidden = discarded.length === 0;
    all.hidden = !current || own.every((one) => one === current);
    paste.hidden = discard.hidden = !!current && !current.session.hasWork;
    setText(all, `‹ All documents (${own.length})`);
    setText(name, current ? capitalizedLabel(current.session) : "All documents, the worst first");
    setText(discard, current ? "Discard" : "Discard all");
    fixing.element.hidden = !current;
    fixing.update();
    if (current) return current.view?.update();
    const said = linesOf(sessions);
    const progress = progressOf(said);
    setText(progressText, progress.said);
    Object.assign(progressBar, {
      max: own.length,
      value: progress.done,
      hidden: progress.done === own.length,
    });
    redrawKeepingPlace(lines, said, () => listView(said, (at) => open(filled()[at] ?? null)));
  }

  return {
    show,
    addFiles,
    /** @param {AnySession} session whose document and corrections the desk goes on with */
    take(session) {
      const made = cases.find((one) => one.session.input?.id === session.input?.id) ?? newCase();
      session.moveTo(made.session);
      open(made);
    },
  };
}

/** @param {AnySession} session */
function capitalizedLabel({ input }) {
  return input?.file ? input.label : capitalized(input?.label ?? "");
}
