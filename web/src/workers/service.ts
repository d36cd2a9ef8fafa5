/** Offline use. A release is cached whole and checked, or not at all, and takes over only when the user agrees. */

declare const self: ServiceWorkerGlobalScope;
/** Written by the build. Files that are not `eager` are cached when first used. */
declare const RELEASE: { id: string; files: { url: string; integrity: string; eager: boolean }[] };

const PREFIX = `conta-grafica:${self.registration.scope}:`;
const CACHE = PREFIX + RELEASE.id;
const absolute = (url: string) => new URL(url, self.registration.scope).href;
const files = new Map(RELEASE.files.map((file) => [absolute(file.url), file]));
const INDEX = absolute("index.html");

async function store(url: string, integrity: string): Promise<Response> {
  // A file under assets/ is named after its content, so an earlier release's copy is the same file.
  const kept = url.startsWith(absolute("assets/")) ? await caches.match(url) : undefined;
  const response = kept ?? (await fetch(url, { integrity }).catch(() => fetch(url, { integrity, cache: "reload" })));
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  // Some hosts redirect index.html, and a redirected response cannot answer a navigation.
  const plain = response.redirected ? new Response(response.body, { headers: response.headers }) : response;
  await (await caches.open(CACHE)).put(url, plain.clone());
  return plain;
}

async function answer(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname === self.registration.scope ? INDEX : origin + pathname;
  const file = files.get(url);
  // Another release's tab may still ask for its own files, which the previous cache has.
  const cached = await (file ? caches.match(url, { cacheName: CACHE }) : caches.match(url));
  if (cached && (request.cache !== "reload" || request.mode === "navigate")) return cached;
  return file ? store(url, file.integrity).catch(() => cached ?? fetch(request)) : fetch(request);
}

async function retireOldReleases(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cacheRelease(): Promise<void> {
  const results = await Promise.allSettled(
    [...files].filter(([, file]) => file.eager).map(([url, file]) => store(url, file.integrity)),
  );
  const failed = results.find((result) => result.status === "rejected");
  if (!failed) return;
  await caches.delete(CACHE);
  throw failed.reason;
}

self.addEventListener("install", (event) => event.waitUntil(cacheRelease()));
self.addEventListener("activate", (event) => event.waitUntil(retireOldReleases()));
self.addEventListener("message", () => self.skipWaiting());
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(self.registration.scope)) {
    event.respondWith(answer(event.request));
  }
});

export {};
