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

/**
 * @param {string} selector
 * @param {string} attribute whose change makes an element match
 * @returns {Promise<number>} the time at which the page next paints such an element
 */
function nextPaintOf(selector, attribute) {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      resolve(afterPaint());
    });
    observer.observe(document, { subtree: true, attributeFilter: [attribute] });
  });
}

/** For the inputs on screen. */
function nextVerdict() {
  return nextPaintOf("#verdict[data-verdict]", "data-verdict");
}

/** @param {string} value */
function inputHolding(value) {
  const input = [...document.querySelectorAll("input")].find((candidate) => candidate.value === value);
  if (!input) throw new Error(`No input holds ${value}`);
  return input;
}

/** @param {File} file */
function choose(file) {
  const input = /** @type {HTMLInputElement} */ (document.getElementById("open"));
  const transfer = new DataTransfer();
  transfer.items.add(file);
  input.files = transfer.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * @param {string} text
 * @returns {Promise<number>} milliseconds from the start of the visit to the painted verdict
 */
function openDevice(text) {
  const painted = nextVerdict();
  choose(new File([text], "device.json"));
  return painted;
}

/**
 * @param {string} base64
 * @returns {Promise<number>} milliseconds from choosing the PDF to its painted review, ready to be accepted
 */
async function openReport(base64) {
  const file = new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], "report.pdf");
  const painted = nextPaintOf("#import-accept:enabled", "disabled");
  const startMs = performance.now();
  choose(file);
  return (await painted) - startMs;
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

/**
 * To be called before the page's own scripts run. The edit comes as soon as the saved device's verdict is seen.
 * @param {{from: string, value: string}} change
 * @returns {Promise<number[]>} milliseconds from the start of the visit to that verdict, and to the edit's
 */
async function comeBack({ from, value }) {
  const savedMs = await nextVerdict();
  await edit({ from, edits: [{ value, pauseMs: 0 }] });
  return [savedMs, performance.now()];
}

/** Resolves when the page has made its snapshot, or has given up. */
async function snapshotKept() {
  while (!(await caches.match("kept/snapshot"))) await new Promise((resolve) => setTimeout(resolve, 200));
}

/** @returns {number[]} fills with the milliseconds from each key press to the next paint */
function watchKeys() {
  /** @type {number[]} */
  const delaysMs = [];
  // An event's timeStamp is when the key went down, so time spent waiting for a busy page counts.
  addEventListener("keydown", async (event) => delaysMs.push((await afterPaint()) - event.timeStamp), true);
  return delaysMs;
}

/**
 * @param {string} selector
 * @param {number} stepPx
 * @returns {Promise<number[]>} the milliseconds between frames, while it is scrolled from top to bottom
 */
async function scrollThrough(selector, stepPx) {
  const scroller = /** @type {HTMLElement} */ (document.querySelector(selector));
  const gapsMs = [];
  for (let top = 0, lastMs = await afterPaint(); top < scroller.scrollHeight; top += stepPx) {
    scroller.scrollTop = top;
    const nowMs = await afterPaint();
    gapsMs.push(nowMs - lastMs);
    lastMs = nowMs;
  }
  return gapsMs;
}

Object.assign(window, {
  probes: { openDevice, comeBack, snapshotKept, openReport, edit, inputHolding, watchKeys, scrollThrough },
});
