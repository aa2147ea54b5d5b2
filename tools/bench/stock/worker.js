// Pyodide as its documentation sets it up: unmodified, then micropip installing source wheels.

/** @param {string} name */
const address = (name) => new URL(name, import.meta.url).href;

const setup = fetch("setup.json").then((response) => response.json());

async function start() {
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(address("pyodide.mjs"));
  const pyodide = await loadPyodide();
  const { micropip, wheels } = await setup;
  await pyodide.loadPackage(address(micropip));
  await pyodide.pyimport("micropip").install.callKwargs(pyodide.toPy(wheels.map(address)), { deps: false });
  return pyodide.pyimport("rfexposure.bridge");
}

const bridge = start();

self.onmessage = async (event) => {
  const imported = await bridge;
  if ((await setup).assesses) {
    const reply = JSON.parse(imported.handle(`{"op": "assess", "device": ${event.data}}`));
    if (!reply.ok) throw new Error(reply.error);
  }
  self.postMessage("done");
};
