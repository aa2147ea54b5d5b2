// Putting another device in the form, always with a way back.

import { messageOf } from "../dom.js";
import { checkSize, isPdf, toBase64 } from "../files.js";
import { emptyDraft, fromDevice, isEmpty, misfit, sourceRows } from "../state/draft.js";
import { addSources } from "../state/edits.js";
import { withUsualMarkets } from "../state/markets.js";
import { plainJson } from "../state/plain-json.js";
import { counted } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Draft } from "../state/draft.js" */
/** @import { Device, Problem, Source } from "../types.js" */

const MOST_PROBLEMS_SAID = 3;

export class Opener {
  /** @type {(file: File) => unknown} takes a file that is no device file */
  onTable = () => {};
  /** @type {Map<unknown, (file: File) => Promise<unknown>>} takes JSON that is no device, by its `format` */
  byFormat = new Map();
  #page;
  #dismiss = () => {};

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
  }

  /**
   * @param {Draft} draft
   * @param {string} message said where there is something to go back to
   */
  show(draft, message) {
    const { store, options, notify } = this.#page;
    const before = store.draft;
    store.set(draft);
    this.#dismiss();
    if (options.readOnly || isEmpty(before)) return;
    this.#dismiss = notify(message, { action: { label: "Go back", run: () => store.set(before) } });
  }

  /**
   * @param {Device} device
   * @param {string} label
   */
  replaceDevice(device, label) {
    const fault = misfit(device, this.#page.catalog.limits);
    if (fault) throw new Error(fault);
    this.show(fromDevice(structuredClone(device)), `Opened ${label}.`);
  }

  clear() {
    this.#page.store.set(emptyDraft());
    this.#dismiss();
  }

  /** @param {Source[]} sources */
  addSources(sources) {
    this.#page.store.set(this.#with(sources));
  }

  /**
   * Only a preset proposes its markets. A document's row stays in those that the document has it in.
   * @param {Source[]} sources
   */
  addPresets(sources) {
    const draft = this.#with(sources);
    this.#page.store.set(withUsualMarkets(draft, draft.rows.slice(-sources.length)));
  }

  /** @param {Source[]} sources */
  #with(sources) {
    const { store, catalog } = this.#page;
    if (sourceRows(store.draft).length + sources.length > catalog.limits.sources) {
      throw new Error(`A device can have at most ${counted(catalog.limits.sources, "source")}.`);
    }
    return addSources(store.draft, structuredClone(sources));
  }

  /**
   * Opens a device file, or hands on a table or a PDF. A failure is shown, and changes nothing.
   * @param {File} file
   */
  async openFile(file) {
    const { calculator, options } = this.#page;
    try {
      const opened = await calculator.whileOpening(file.name, () => this.#openDevice(file));
      if (opened) return;
      if (options.readOnly) throw new Error("It is not a device file.");
      await this.onTable(file);
    } catch (error) {
      this.report(file.name, error);
    }
  }

  /**
   * @param {string} label
   * @param {unknown} error
   */
  report(label, error) {
    this.#dismiss = this.#page.notify(
      `Could not open ${label}.${isEmpty(this.#page.store.draft) ? "" : " The form is as it was."}\n${messageOf(error)}`,
      {
        error: true,
      },
    );
  }

  /**
   * @param {File} file
   * @returns {Promise<boolean>} false for a file that may be a table or a report
   */
  async #openDevice(file) {
    const { calculator, catalog } = this.#page;
    await checkSize(file, catalog.limits);
    if (await isPdf(file)) {
      await calculator.whenReady();
      return false;
    }
    const content = new Uint8Array(await file.arrayBuffer());
    /** @type {any} */
    const plain = plainJson(content);
    const take = this.byFormat.get(plain?.format);
    if (take) return take(file).then(() => true);
    if (plain !== undefined && !misfit(plain, catalog.limits)) {
      this.replaceDevice(plain, file.name);
      return true;
    }
    await calculator.whenReady();
    /** @type {{device: Device | null, problems: Problem[]}} */
    const { device, problems } = await this.#page.python.call("read_device", { data: toBase64(content) });
    if (device === null) return false;
    if (misfit(device, catalog.limits) && problems.length > 0) {
      const said = problems.slice(0, MOST_PROBLEMS_SAID);
      throw new Error(said.map(({ place, cause }) => (place ? `${place}: ${cause}` : cause)).join("\n"));
    }
    this.replaceDevice(device, file.name);
    return true;
  }
}
