// Runs in the page before its own scripts, and times what the user would see.

/** @returns {Promise<number>} the time just after the next frame is painted */
function afterPaint() {
  return new Promise((resolve) => {
    requestAnimationFrame(() => {
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now());
      channel.port2.postMessage(null);
    });
  });
}

/** @returns {Promise<number>} the time at which the page next paints a verdict for the inputs on screen */
function nextVerdict() {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("#verdict[data-verdict]")) return;
      observer.disconnect();
      resolve(afterPaint());
    });
    observer.observe(document, { subtree: true, attributeFilter: ["data-verdict"] });
  });
}

/** @param {string} value */
function inputHolding(value) {
  const input = [...document.querySelectorAll("input")].find((candidate) => candidate.value === value);
  if (!input) throw new Error(`No input holds ${value}`);
  return input;
}

/**
 * Opens a device file, as the file input does.
 * @param {string} text
 * @returns {Promise<number>} milliseconds from the start of the visit to the painted verdict
 */
function openDevice(text) {
  const painted = nextVerdict();
  const input = /** @type {HTMLInputElement} */ (document.getElementById("open"));
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], "device.json"));
  input.files = transfer.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
  return painted;
}

/**
 * @param {{from: string, edits: {value: string, pauseMs: number}[]}} script
 * @returns {Promise<number[]>} for each edit, milliseconds from the edit to the painted verdict
 */
async function edit({ from, edits }) {
  const timesMs = [];
  const input = inputHolding(from);
  input.focus();
  for (const { value, pauseMs } of edits) {
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
    const painted = nextVerdict();
    const startMs = performance.now();
    input.value = value;
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    timesMs.push((await painted) - startMs);
  }
  return timesMs;
}

/** @returns {number[]} fills with the milliseconds from each key press to the next paint */
function watchKeys() {
  /** @type {number[]} */
  const delaysMs = [];
  // An event's timeStamp is when the key went down, so time spent waiting for a busy page counts.
  addEventListener("keydown", async (event) => delaysMs.push((await afterPaint()) - event.timeStamp), true);
  return delaysMs;
}

Object.assign(window, { probes: { openDevice, edit, inputHolding, watchKeys } });
