// Starts Python and puts the page together.

import { loadCatalog } from "../runtime/catalog.js";
import { Python } from "../runtime/python.js";
import { byId, el, messageOf } from "./dom.js";
import { mountSummary } from "./embed/summary.js";
import { mountExhibitCard } from "./exhibit/card.js";
import { download } from "./files.js";
import { mountDevice } from "./form/device.js";
import { afterClick, mindManners } from "./form/manners.js";
import { togetherEditor } from "./form/together.js";
import { mountGrid } from "./grid/grid.js";
import { mountGuide } from "./guide/guide.js";
import { mountIntake } from "./intake/panel.js";
import { setRegistry } from "./registry.js";
import { mountFigures } from "./results/figures.js";
import { mountHeadroom } from "./results/headroom.js";
import { mountVerdict } from "./results/verdict.js";
import { mountAbout } from "./shell/about.js";
import { mountArrivals } from "./shell/arrivals.js";
import { autosave } from "./shell/autosave.js";
import { mountJumps } from "./shell/jumps.js";
import { restoreFile } from "./shell/kept-files.js";
import { notify } from "./shell/notices.js";
import { Opener } from "./shell/opening.js";
import { openRecent } from "./shell/recent.js";
import { followLinks, mountSharing } from "./shell/sharing.js";
import { mountUndo } from "./shell/undo.js";
import { BACKUP_FORMAT } from "./state/backup.js";
import { Calculator } from "./state/calculator.js";
import { emptyDraft } from "./state/draft.js";
import { keepAnswers, readLastAnswer } from "./state/kept-answer.js";
import { Paging } from "./state/paging.js";
import { useProfile } from "./state/profile.js";
import { Shelf } from "./state/shelf.js";
import { Store } from "./state/store.js";

/** @import { Status } from "../runtime/python.js" */
/** @import { App, Options } from "./app.js" */
/** @import { Page } from "./page.js" */
/** @import { Catalog } from "./types.js" */

/**
 * @param {Partial<Options>} [chosen]
 * @returns {Promise<App>} once the form is usable, which is before Python is
 */
export async function startApp({ persist = true, readOnly = false, compact = false, summary = false } = {}) {
  const options = { persist, readOnly, compact, summary };
  document.documentElement.classList.toggle("read-only", readOnly);
  document.documentElement.classList.toggle("compact", compact);
  if (compact) arrangeCompactly(readOnly);

  /** @type {Status | undefined} */
  let status;
  /** @type {Calculator | undefined} */
  let calculator;
  const python = new Python((next) => {
    status = next;
    calculator?.setStatus(next);
  });
  python.start();
  const lastAnswer = persist && readLastAnswer();
  const catalog = await catalogWithRetry();
  setRegistry(catalog);

  if (persist) useProfile();
  const shelf = persist ? new Shelf() : null;
  const store = new Store(shelf?.resume() ?? emptyDraft());
  calculator = new Calculator(python, store, afterClick, !persist);
  if (status) calculator.setStatus(status);
  if (lastAnswer) await keepAnswers(store, calculator, lastAnswer);
  const page = makePage({ catalog, options, store, calculator, python, shelf });
  return mountApp(page);
}

/**
 * With no room for a side panel, the verdict leads. Above a form that is typed in, only its short form does:
 * the full one changes height with each answer, and would move the fields.
 * @param {boolean} readOnly
 */
function arrangeCompactly(readOnly) {
  byId("inputs").before(byId(readOnly ? "side" : "glance"));
  for (const id of ["figures", "headroom"]) byId(id).removeAttribute("open");
}

/** @returns {Promise<Catalog>} */
async function catalogWithRetry() {
  for (;;) {
    try {
      return await loadCatalog();
    } catch (error) {
      const message = `The page could not load. ${messageOf(error)}`;
      await new Promise((resolve) => {
        const retry = el("button", { type: "button" }, "Try again");
        const failure = el("p", { class: "callout danger", role: "alert" }, message, " ", retry);
        retry.addEventListener("click", () => resolve(failure.remove()));
        byId("verdict").append(failure);
      });
    }
  }
}

/**
 * @param {Pick<Page, "catalog" | "options" | "store" | "calculator" | "python" | "shelf">} parts
 * @returns {Page}
 */
function makePage(parts) {
  const paging = new Paging(parts.store);
  // As listeners, one view's error cannot keep another from taking down an old verdict.
  const views = new EventTarget();
  const redraw = () => views.dispatchEvent(new Event("redraw"));
  parts.calculator.addEventListener("change", redraw);
  paging.addEventListener("change", redraw);
  mindManners(redraw);
  /** @type {Page["watch"]} */
  const watch = (render) => {
    views.addEventListener("redraw", render);
    render();
  };
  const saveNow = parts.shelf ? autosave(parts.store, parts.shelf) : () => false;
  return { ...parts, paging, watch, notify, saveNow };
}

/**
 * @param {Page} page
 * @returns {App}
 */
function mountApp(page) {
  const { catalog, options, store, calculator, python, shelf } = page;
  const opener = new Opener(page);
  /** @type {App} */
  const app = {
    python,
    catalog,
    options,
    device: () => store.device,
    result: () => calculator.result,
    subscribe: (listener) => subscribe(page, listener),
    replaceDevice: (device, label) => opener.replaceDevice(device, label),
    addSources: (sources) => opener.addSources(sources),
    openContent: (content, label) => opener.openFile(new File([content.slice()], label)),
    clear: () => opener.clear(),
    forgetSteps: () => store.forgetSteps(),
    download,
    notify,
  };

  mountDevice(page);
  const focusCell = mountGrid(page, (sources) => opener.addPresets(sources));
  mountVerdict(page, focusCell);
  page.watch(togetherEditor(page, byId("together")));
  mountFigures(page);
  mountHeadroom(page);
  mountExhibitCard(page, app, opener);
  mountJumps(page);
  mountSharing(page);
  mountAbout(page);
  if (options.summary) mountSummary(page);
  byId("recent").hidden = !shelf;
  if (shelf) {
    byId("recent").addEventListener("click", () => {
      page.saveNow();
      openRecent(page, shelf, opener);
    });
    opener.byFormat.set(BACKUP_FORMAT, async (file) => notify(await restoreFile(file), { lasting: true }));
    followLinks(page, opener);
  }
  if (!options.readOnly) {
    mountUndo(page);
    const intake = mountIntake(byId("intake"), app);
    opener.onTable = intake.openFile;
    mountArrivals(page, opener, intake);
    if (shelf) mountGuide(page, opener);
  }
  document.documentElement.classList.add("started");
  return app;
}

/**
 * @param {Page} page
 * @param {() => void} listener told only when the device or the answer is another
 */
function subscribe({ store, calculator }, listener) {
  let [device, answer] = [store.device, calculator.answer];
  const tell = () => {
    if (device === store.device && answer === calculator.answer) return;
    [device, answer] = [store.device, calculator.answer];
    listener();
  };
  calculator.addEventListener("change", tell);
  return () => calculator.removeEventListener("change", tell);
}
