// The service worker. It serves one release, whole; the next is downloaded beside it and takes over at once.

/** @type {{build: string, integrity: Record<string, string>}} Filled in by the build (tools/site.py). */
const RELEASE = { build: "", integrity: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;

// Caches are shared by the whole origin, which may host other sites and other copies of this one.
const CACHE_PREFIX = `rfexposure ${scope} `;
const CACHE_NAME = CACHE_PREFIX + RELEASE.build;

async function downloadRelease() {
  const files = await Promise.all(
    Object.entries(RELEASE.integrity).map(async ([path, integrity]) => {
      // The hash fails the whole download if the host is halfway through an upload.
      const response = await fetch(scope + path, { integrity, cache: "no-cache" });
      // Some hosts redirect index.html, and a redirected response cannot answer a navigation. The others stay
      // as they are: the browser keeps compiled code only for a response that has an address.
      if (!response.redirected) return { path, response };
      return { path, response: new Response(await response.blob(), { headers: response.headers }) };
    }),
  );
  const cache = await caches.open(CACHE_NAME);
  await Promise.all(files.map(({ path, response }) => cache.put(scope + path, response)));
}

async function dropOtherReleases() {
  const names = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE_NAME);
  await Promise.all(names.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {string} path
 * @param {Request} request
 */
async function respond(path, request) {
  return (await caches.match(scope + path, { cacheName: CACHE_NAME })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(downloadRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));

worker.addEventListener("message", (event) => {
  if (event.data === "activate") worker.skipWaiting();
});

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length) || "index.html";
  if (Object.hasOwn(RELEASE.integrity, path)) event.respondWith(respond(path, event.request));
});
