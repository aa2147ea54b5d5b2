// Keeps the latest answer, so that the next visit shows the saved device's verdict before Python is up.

import { keep, recall } from "../../runtime/kept.js";
import { isEmpty } from "./draft.js";

/** @import { Answer, Calculator } from "./calculator.js" */
/** @import { Store } from "./store.js" */

/** @typedef {Pick<Answer, "result" | "dependences" | "brief"> & {deviceHash: string}} Kept */

const NAME = "kept/answer";
const MOST_BYTES = 1_000_000;
/** Writing waits for a pause, so that it never delays an edit's answer. */
const KEEP_AFTER_MS = 300;
/** The form waits for the kept answer, so as to be drawn once and not twice, but not for a slow disk. */
const LONGEST_WAIT_MS = 150;

/** @returns {Promise<Kept | null>} never rejects: one that is empty or cannot be read is as good as none */
export async function readLastAnswer() {
  return new Response(await recall(NAME)).json().catch(() => null);
}

/**
 * @param {Store} store
 * @param {Calculator} calculator
 * @param {Promise<Kept | null>} last
 * @returns {Promise<void>} when the page is best drawn
 */
export async function keepAnswers(store, calculator, last) {
  // Over plain HTTP the browser offers neither the hash nor the storage.
  if (!isSecureContext) return;
  writeAnswers(store, calculator);
  if (isEmpty(store.draft)) return;
  const offered = offer(last, JSON.stringify(store.device), calculator);
  await Promise.race([offered, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
}

/**
 * @param {Store} store
 * @param {Calculator} calculator
 */
function writeAnswers(store, calculator) {
  /** @type {Partial<Answer>} */
  let written = {};
  const write = async () => {
    const { answer, status } = calculator;
    if (!answer || status.state !== "ready") return;
    const { result, dependences, brief } = answer;
    if (result === written.result && dependences === written.dependences) return;
    written = { result, dependences };
    const deviceHash = await hash(JSON.stringify(store.device));
    const content = new Blob([JSON.stringify({ deviceHash, result, dependences, brief })]);
    // An empty one still replaces the last, so that nothing lingers of a device that the user has left.
    await keep(NAME, result && content.size <= MOST_BYTES ? content : new Blob([]));
  };
  let timer = 0;
  calculator.addEventListener("change", () => {
    clearTimeout(timer);
    timer = setTimeout(write, KEEP_AFTER_MS);
  });
}

/**
 * @param {Promise<Kept | null>} last
 * @param {string} deviceText
 * @param {Calculator} calculator
 */
async function offer(last, deviceText, calculator) {
  const [kept, deviceHash] = await Promise.all([last, hash(deviceText)]);
  if (kept?.deviceHash !== deviceHash) return;
  calculator.offerKept({ ...kept, problems: [], extraFailures: {}, extrasAllowed: true }, deviceText);
}

/** @param {string} text */
async function hash(text) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return new Uint32Array(digest).join("-");
}
