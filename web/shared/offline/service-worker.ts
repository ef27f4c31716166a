// Keeps the site working offline, and keeps an open tab working after the site is updated.
//
// Each release has a cache of its own, filled when it is installed. Files in assets/ have their content's
// hash in their names, so they are served from whichever cache has them: a tab of the old release still
// finds its own files after the server has dropped them. All else asks the network first, so a reload
// always gets the newest release. Old caches go when a page loads with no other tab open.

/** Filled in by the build. */
declare const RELEASE: { readonly id: string; readonly files: readonly string[] };

// The project is typed against the DOM, whose library cannot be loaded beside the workers' one.
interface WorkerEvent extends Event {
  readonly request: Request;
  readonly resultingClientId: string;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: {
    claim(): Promise<void>;
    matchAll(options: { type: 'window' }): Promise<readonly { readonly id: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const PREFIX = `tidepool ${scope} `;
const CACHE = PREFIX + RELEASE.id;
const ANY_VARIANT = { ignoreSearch: true, ignoreVary: true };

const isHashed = (url: string): boolean => url.startsWith(`${scope}assets/`);

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const keep = async (url: string): Promise<void> => {
    const known = isHashed(url) ? await caches.match(url, ANY_VARIANT) : undefined;
    const response = known ?? (await fetch(url, { cache: isHashed(url) ? 'default' : 'no-cache' }));
    if (!response.ok) throw new Error(`${url}: status ${response.status}`);
    // Some hosts redirect `page.html` to `page`, and a page may not be served from a redirected response.
    await cache.put(url, response.redirected ? new Response(response.body, response) : response);
  };
  await Promise.all(RELEASE.files.map((file) => keep(scope + file)));
  await self.skipWaiting();
}

async function respond(request: Request): Promise<Response> {
  if (isHashed(request.url)) return (await caches.match(request, ANY_VARIANT)) ?? fetch(request);
  try {
    return await fetch(request);
  } catch (error) {
    const url = request.url.replace(/[?#].*/s, '').replace(/\/$/, '/index.html');
    const cached = await caches.match(url, { ...ANY_VARIANT, cacheName: CACHE });
    if (cached) return cached;
    throw error;
  }
}

async function dropOldCaches(loadingPage: string): Promise<void> {
  const pages = await self.clients.matchAll({ type: 'window' });
  if (pages.some(({ id }) => id !== loadingPage)) return;
  // Names come in order of creation. A later one belongs to a release that is being installed.
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  if (request.mode === 'navigate') event.waitUntil(dropOldCaches(event.resultingClientId));
  event.respondWith(respond(request));
});

export {};
