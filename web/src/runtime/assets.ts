/** Fetching this release's files whole, or failing with the name of the one that did not come. */

import type { Asset } from "../release";

const STALL_MS = 20_000;

export class MissingFile extends Error {
  constructor(asset: Asset) {
    super(asset.url.split("/").at(-1));
  }
}

const failed = new Set<Asset>();

/** Hands `use` a stream that errors if it stalls or ends short. After a failure the browser's cache is bypassed. */
async function stream<T>(
  asset: Asset,
  use: (body: ReadableStream<BufferSource>) => Promise<T>,
  tick?: Tick,
): Promise<T> {
  const abort = new AbortController();
  let timer = setTimeout(() => abort.abort(), STALL_MS);
  let received = 0;
  const watch = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(chunk, output) {
      clearTimeout(timer);
      timer = setTimeout(() => abort.abort(), STALL_MS);
      received += chunk.length;
      tick?.(chunk.length);
      output.enqueue(chunk);
    },
    flush() {
      clearTimeout(timer);
      if (received !== asset.size) throw new MissingFile(asset);
    },
  });
  try {
    const response = await fetch(asset.url, { signal: abort.signal, cache: failed.has(asset) ? "reload" : "default" });
    if (!response.ok || !response.body) throw new MissingFile(asset);
    return await use(response.body.pipeThrough(watch));
  } catch (error) {
    failed.add(asset);
    throw received === asset.size && error instanceof WebAssembly.CompileError ? error : new MissingFile(asset);
  } finally {
    clearTimeout(timer);
  }
}

type Tick = (bytes: number) => void;

export function fetchBytes(asset: Asset, tick?: Tick): Promise<ArrayBuffer> {
  return stream(asset, (body) => new Response(body).arrayBuffer(), tick);
}

export function fetchJson<T>(asset: Asset): Promise<T> {
  return stream(asset, (body) => new Response(body).json());
}

/** Archives are gzipped at build time, so they are small on a host that compresses nothing. */
export function fetchArchive(asset: Asset, tick?: Tick): Promise<ArrayBuffer> {
  return stream(asset, (body) => new Response(body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer(), tick);
}

/** Compiles while it downloads, whatever content type the host gives it. */
export function fetchWasm(asset: Asset, tick: Tick): Promise<WebAssembly.Module> {
  const headers = { "content-type": "application/wasm" };
  return stream(asset, (body) => WebAssembly.compileStreaming(new Response(body, { headers })), tick);
}
