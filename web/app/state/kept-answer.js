// Keeps the latest answer, so that the next visit shows the saved device's verdict before Python is up.

import { keep, recall } from "../../runtime/kept.js";
import { isEmpty } from "./draft.js";

/** @import { Answer, Calculator } from "./calculator.js" */
/** @import { Store } from "./store.js" */

const NAME = "kept/answer";
/** About 350 sources under three rule sets. */
const MOST_BYTES = 1_000_000;
/** Writing waits for a pause, so that it never delays an edit's answer. */
const KEEP_AFTER_MS = 300;
/** The form waits for the kept answer, so as to be drawn once and not twice, but not for a slow disk. */
const LONGEST_WAIT_MS = 150;

/**
 * @param {Store} store
 * @param {Calculator} calculator
 * @returns {Promise<unknown>} when the page is best drawn
 */
export function keepAnswers(store, calculator) {
  writeAnswers(store, calculator);
  if (isEmpty(store.draft)) return Promise.resolve();
  const offered = offerLastAnswer(JSON.stringify(store.device), calculator);
  return Promise.race([offered, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
}

/**
 * @param {Store} store
 * @param {Calculator} calculator
 */
function writeAnswers(store, calculator) {
  /** @type {Partial<Answer>} */
  let written = {};
  const write = () => {
    const { answer, status } = calculator;
    if (!answer || status.state !== "ready") return;
    const { result, dependences, brief } = answer;
    if (result === written.result && dependences === written.dependences) return;
    written = { result, dependences, brief };
    const content = new Blob([JSON.stringify(written)]);
    // An empty one still replaces the last, so that nothing lingers of a device that the user has left.
    const worthKeeping = result && content.size <= MOST_BYTES;
    const deviceText = JSON.stringify(store.device);
    keep(NAME, () => hash(deviceText), worthKeeping ? content : new Blob([]));
  };
  let timer = 0;
  calculator.addEventListener("change", () => {
    clearTimeout(timer);
    timer = setTimeout(write, KEEP_AFTER_MS);
  });
}

/**
 * @param {string} deviceText
 * @param {Calculator} calculator
 */
async function offerLastAnswer(deviceText, calculator) {
  const content = await recall(NAME, () => hash(deviceText));
  // One that is empty or cannot be read is as good as none.
  const kept = await new Response(content).json().catch(() => null);
  if (!kept?.result) return;
  calculator.offerKept({ ...kept, problems: [], extraFailures: {}, extrasAllowed: true }, deviceText);
}

/** @param {string} text */
async function hash(text) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return new Uint32Array(digest).join("-");
}
