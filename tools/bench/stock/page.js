// The least page that shows a verdict, so that the comparison favours the stock set-up.

const worker = new Worker("worker.js", { type: "module" });
const input = /** @type {HTMLInputElement} */ (document.getElementById("open"));
const verdict = /** @type {HTMLElement} */ (document.getElementById("verdict"));

input.onchange = async () => worker.postMessage(await input.files?.[0]?.text());
worker.onmessage = (event) => {
  verdict.textContent = event.data;
  verdict.dataset.verdict = event.data;
};
