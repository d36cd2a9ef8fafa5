/** Messages between the page and its worker. The page fetches every file; the worker never uses the network. */

export interface Wheel {
  name: string;
  data: ArrayBuffer;
}

export type ToWorker =
  | { kind: "start"; wasm: WebAssembly.Module; stdlib: ArrayBuffer; core: ArrayBuffer; lock: string }
  | { kind: "call"; request: string; files: Blob[] }
  | { kind: "extend"; stdlib: ArrayBuffer; installer: ArrayBuffer }
  | { kind: "install"; wheels: Wheel[] };

export interface Done {
  kind: "done";
  text?: string;
  attachment?: Uint8Array<ArrayBuffer> | string[];
  /** Bytes of WebAssembly memory, which never shrinks. */
  memory: number;
}

export type FromWorker = Done | { kind: "progress"; rows: number } | { kind: "error"; message: string; fatal: boolean };
