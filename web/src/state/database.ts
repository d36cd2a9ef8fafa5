/**
 * The stored work, in IndexedDB. Format version 1: the record `work`, and the blocks of sales under the keys 0, 1, 2…,
 * so that an edit to a large table rewrites only one of them.
 */

import type { Scenario } from "../document";

const VERSION = 1;
const STORE = "work";

interface Work {
  version: number;
  revision: string;
  scenario: Record<string, unknown>;
}

export interface Stored {
  revision: string;
  /** Null when a later release wrote it. */
  scenario: Scenario | null;
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export const databaseName = () => `conta-grafica:${new URL(".", location.href).pathname}`;

async function transact<T>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => Promise<T>): Promise<T> {
  const opening = indexedDB.open(databaseName());
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await result(opening);
  const transaction = database.transaction(STORE, mode);
  const finished = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const attempt = work(transaction.objectStore(STORE)).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([attempt, finished]).finally(() => database.close()))[0];
}

const blocksFrom = (first: number) => IDBKeyRange.bound(first, Infinity);

export function load(): Promise<Stored | null> {
  return transact("readonly", async (store) => {
    const work: Work | undefined = await result(store.get("work"));
    if (!work) return null;
    const sales: string[] = await result(store.getAll(blocksFrom(0)));
    return { revision: work.revision, scenario: work.version === VERSION ? { ...work.scenario, sales } : null };
  });
}

/** Writes only if what is stored is still `over`, or if `force`d; otherwise returns null. */
export function save(scenario: Scenario, over: Stored | null, force: boolean): Promise<Stored | null> {
  return transact("readwrite", async (store) => {
    const current: Work | undefined = await result(store.get("work"));
    const unchanged = current?.revision === over?.revision;
    if (!unchanged && !force) return null;
    const { sales, ...rest } = scenario;
    const revision = crypto.getRandomValues(new Uint32Array(4)).join("-");
    store.put({ version: VERSION, revision, scenario: rest } satisfies Work, "work");
    store.delete(blocksFrom(sales.length));
    sales.forEach((block, n) => {
      if (!unchanged || block !== over?.scenario?.sales[n]) store.put(block, n);
    });
    return { revision, scenario };
  });
}

export function clear(): Promise<undefined> {
  return transact("readwrite", (store) => result(store.clear()));
}
