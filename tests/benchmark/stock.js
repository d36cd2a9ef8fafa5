// The yardstick: stock Pyodide in a module worker, with nothing of ours.
import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
for (const name of ["decimal", "csv", "json", "dataclasses"]) pyodide.pyimport(name);
postMessage("started");

self.onmessage = async ({ data: { loop, file } }) => {
  pyodide.FS.writeFile("bare.py", await (await fetch("bare.py")).text());
  const bare = pyodide.pyimport("bare");
  const bytes = new Uint8Array(await (await fetch(file)).arrayBuffer());
  const start = performance.now();
  bare[loop](bytes);
  postMessage(performance.now() - start);
};
