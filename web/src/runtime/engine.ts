/** Starts Python, passes it requests in order, and starts it again when it is lost. */

import { signal } from "@preact/signals";
import type { Reply, Scenario } from "../document";
import { release } from "../release";
import { fetchArchive, fetchBytes, fetchWasm } from "./assets";
import type { Done } from "./protocol";
import { Crash, Python } from "./python";

const START_TIMEOUT_MS = 90_000;
/** Each step of the progress bar costs a frame, on a device that is busy starting Python. */
const PROGRESS_MS = 400;

export const stage = signal<"downloading" | "starting" | "running" | "installing">("downloading");
/** Of the runtime's bytes, from 0 to 1. */
export const downloaded = signal(0);
export const failure = signal<Error | null>(null);
export const restarts = signal(0);

export class Cancelled extends Error {}

export interface Call {
  /** Read when the call's turn comes, so that it works on the latest scenario. */
  request(): { scenario: Scenario } & Record<string, unknown>;
  files?: Blob[];
  progress?(rows: number): void;
  signal?: AbortSignal;
}

export type Answer = Reply & Pick<Done, "attachment">;

async function download() {
  if (location.protocol === "file:") throw new Error("file:");
  const { wasm, boot, core, worker } = release.files;
  const whole = wasm.size + boot.size + core.size + worker.size;
  let received = 0;
  let told = performance.now();
  const tick = (bytes: number) => {
    received += bytes;
    if (performance.now() - told < PROGRESS_MS) return;
    told = performance.now();
    downloaded.value = received / whole;
  };
  const script = fetchBytes(worker, tick).then((code) =>
    URL.createObjectURL(new Blob([code], { type: "text/javascript" })),
  );
  const files = Promise.all([fetchWasm(wasm, tick), fetchArchive(boot, tick), fetchArchive(core, tick)]);
  files.catch(() => {}); // Reported by whoever awaits it.
  return { script: await script, files };
}

let runtime: ReturnType<typeof download> | undefined;
let current: Promise<Python> | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function launch(): Promise<Python> {
  let python: Python | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let started = false;
  try {
    runtime ??= download();
    const { script, files } = await runtime;
    python = new Python(script, () => {
      if (started) restarts.value++;
    });
    const [wasm, stdlib, core] = await files;
    stage.value = "starting";
    timer = setTimeout(() => python?.end(new Error("timeout")), START_TIMEOUT_MS);
    const lock = `conta-grafica:${Math.random()}`;
    await python.send({ kind: "start", wasm, stdlib, core, lock });
    python.watch(lock);
    started = true;
    stage.value = "running";
    return python;
  } catch (error) {
    python?.end(error as Error);
    runtime = undefined;
    failure.value = error as Error;
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** After a failed start this keeps failing, until `retry`. */
export async function running(): Promise<Python> {
  current ??= launch();
  if ((await current).ended) current = launch();
  return current;
}

export function retry(): void {
  current = undefined;
  stage.value = "downloading";
  failure.value = null;
  restarts.value++;
}

async function install(python: Python, bundle: string): Promise<void> {
  const wheels = bundle === "stdlib" ? [] : release.bundles[bundle];
  if (!wheels || python.installed.has(bundle)) throw new Error(`missing module: ${bundle}`);
  stage.value = "installing";
  try {
    if (!python.installed.has("stdlib")) {
      const [stdlib, installer] = await Promise.all([
        fetchArchive(release.files.stdlib),
        fetchBytes(release.files.installer),
      ]);
      await python.send({ kind: "extend", stdlib, installer });
      python.installed.add("stdlib");
    }
    const fetched = wheels.map(async (wheel) => ({
      name: wheel.url.split("/").at(-1) ?? "",
      data: await fetchBytes(wheel),
    }));
    if (wheels.length) await python.send({ kind: "install", wheels: await Promise.all(fetched) });
    python.installed.add(bundle);
  } finally {
    stage.value = "running";
  }
}

async function exchange(python: Python, call: Call): Promise<Answer> {
  const request = call.request();
  const held = new Map(python.blocks.map((block, n) => [block, n]));
  const sales = request.scenario.sales.map((block) => held.get(block) ?? block);
  python.blocks = request.scenario.sales;
  const text = JSON.stringify({ ...request, scenario: { ...request.scenario, sales } });
  const done = await python
    .send({ kind: "call", request: text, files: call.files ?? [] }, call.progress)
    .catch((error) => {
      python.blocks = [];
      throw error;
    });
  performance.clearMarks("python");
  performance.mark("python", { detail: { memory: done.memory } });
  if (Array.isArray(done.attachment)) python.blocks = done.attachment;
  const reply: Reply = JSON.parse(done.text ?? "{}");
  if (!reply.needs) return { ...reply, attachment: done.attachment };
  await install(python, reply.needs);
  return exchange(python, call);
}

async function attempt(call: Call, again: boolean): Promise<Answer> {
  const python = await running();
  if (call.signal?.aborted) throw new Cancelled();
  // Without special headers there is no shared memory to interrupt Python with, so cancelling ends the worker.
  const cancel = () => python.end(new Cancelled());
  call.signal?.addEventListener("abort", cancel);
  try {
    return await exchange(python, call);
  } catch (error) {
    if (!(error instanceof Crash)) throw error;
    if (again) return await attempt(call, false);
    failure.value = error;
    current = Promise.reject(error);
    current.catch(() => {});
    throw error;
  } finally {
    call.signal?.removeEventListener("abort", cancel);
  }
}

/** A call that crashes the worker is tried once more on a new one. */
export function ask(call: Call): Promise<Answer> {
  const answer = queue.then(() => attempt(call, true));
  queue = answer.catch(() => {});
  return answer;
}
