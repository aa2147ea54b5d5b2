// Pyodide as its documentation sets it up: unmodified, then micropip installing source wheels.

/** @param {string} name */
const address = (name) => new URL(name, import.meta.url).href;

async function start() {
  const listing = fetch("wheels.json").then((response) => response.json());
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(address("pyodide.mjs"));
  const pyodide = await loadPyodide();
  const { micropip, wheels } = await listing;
  await pyodide.loadPackage(address(micropip));
  await pyodide.pyimport("micropip").install.callKwargs(pyodide.toPy(wheels.map(address)), { deps: false });
  return pyodide.pyimport("rfexposure.bridge");
}

const bridge = start();

self.onmessage = async (event) => {
  const reply = JSON.parse((await bridge).handle(`{"op": "assess", "device": ${event.data}}`));
  if (!reply.ok) throw new Error(reply.error);
  self.postMessage("assessed");
};
