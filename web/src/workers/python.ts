/** Runs the core on Pyodide. Its Python half is `contagrafica/worker.py`. */

import { loadPyodide, type PyodideInterface } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import type { Done, FromWorker, ToWorker } from "../runtime/protocol";

interface Glue {
  call(
    request: Uint8Array,
    read: (n: number) => Uint8Array,
    progress: (rows: number) => void,
  ): [Uint8Array, Uint8Array<ArrayBuffer> | Uint8Array[] | undefined];
  extend(stdlib: Uint8Array, installer: Uint8Array): void;
  install(names: string[], wheels: Uint8Array[]): Promise<void>;
}

const PROGRESS_MS = 250;
const CORE = "/lib/core.zip";
let pyodide: PyodideInterface & { _module: { HEAP8: Int8Array } };
let glue: Glue;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const post = (message: FromWorker) => postMessage(message);

async function start({ wasm, stdlib, core, lock }: ToWorker & { kind: "start" }): Promise<void> {
  await new Promise(
    (held) => navigator.locks?.request(lock, () => new Promise(() => held(true))).catch(held) ?? held(false),
  );
  // Pyodide fetches and compiles its own files. The page has done both already, so they are handed over here,
  // which also leaves this worker without a way to fetch anything.
  self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? stdlib : null);
  WebAssembly.instantiateStreaming = async (_, imports) => {
    const instance = await WebAssembly.instantiate(wasm, imports).catch((error) => {
      post({ kind: "error", message: String(error), fatal: true });
      throw error;
    });
    return { module: wasm, instance };
  };
  const fsInit = async (files: PyodideInterface["FS"]) => files.writeFile(CORE, new Uint8Array(core));
  const here = `${location.origin}/`;
  const options = {
    indexURL: here,
    packageBaseUrl: here,
    lockFileContents: { info, packages: {} },
    createPyodideModule,
  };
  pyodide = (await loadPyodide({
    ...options,
    env: { PYTHONPATH: CORE },
    fsInit,
    stdout() {},
  } as never)) as typeof pyodide;
  glue = pyodide.pyimport("contagrafica.worker");
}

function call({ request, files }: ToWorker & { kind: "call" }): Partial<Done> {
  const read = (n: number) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(files[n] as Blob));
  let told = 0;
  const progress = (rows: number) => {
    if (performance.now() - told < PROGRESS_MS) return;
    told = performance.now();
    post({ kind: "progress", rows });
  };
  const [text, attachment] = glue.call(new TextEncoder().encode(request), read, progress);
  const decode = (bytes: Uint8Array) => decoder.decode(bytes);
  return { text: decode(text), attachment: Array.isArray(attachment) ? attachment.map(decode) : attachment };
}

async function handle(message: ToWorker): Promise<Partial<Done>> {
  if (message.kind === "call") return call(message);
  if (message.kind === "start") await start(message);
  else if (message.kind === "extend") glue.extend(new Uint8Array(message.stdlib), new Uint8Array(message.installer));
  else {
    const { wheels } = message;
    await glue.install(
      wheels.map((wheel) => wheel.name),
      wheels.map((wheel) => new Uint8Array(wheel.data)),
    );
  }
  return {};
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    post({ ...(await handle(data)), kind: "done", memory: pyodide._module.HEAP8.length });
  } catch (error) {
    const message = String(error).trim().split("\n").at(-1) ?? "";
    const survivable = pyodide && error instanceof pyodide.ffi.PythonError && error.type !== "MemoryError";
    if (survivable) console.error(error);
    post({ kind: "error", message, fatal: !survivable });
  }
};
