// Built as sw.js by scripts/offline-plugin.mjs. It may import only types, because it runs as a classic script.
import type { SERVED_META } from '../../common/served.ts';

/** Put in front of this script by the build. */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

// The types of a service worker cannot be compiled together with those of the DOM.
const worker = self as unknown as {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Copies of the site under other paths share this origin's caches. */
const PREFIX = `ppl-playground:${scope}:`;
const CACHE = PREFIX + SITE.version;
const PATIENCE_MILLISECONDS = 3000;
const META_NAME: typeof SERVED_META = 'ppl-playground-served';

/** A file under `assets/` has a hash in its name, and so never changes. */
const isHashed = (path: string): boolean => path.startsWith('assets/');

/** Oldest first. */
async function versions(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

async function cached(path: string): Promise<Response | undefined> {
  for (const cacheName of (await versions()).reverse()) {
    const response = await caches.match(scope + path, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

/**
 * Empties the list of files that the `ppl-playground` command writes into the page. The stored page opens when the
 * command is gone, and its next run may serve other files.
 */
function withoutServed(page: string): string {
  return page.replace(new RegExp(`(<meta name="${META_NAME}" content=")[^"]*`), '$1');
}

async function download(path: string): Promise<Response> {
  const known = isHashed(path) && (await cached(path));
  const response = known || (await fetch(scope + path, { cache: isHashed(path) ? 'default' : 'no-cache' }));
  // Some hosts answer for a missing file with their front page.
  const isStandIn = isHashed(path) && response.headers.get('content-type')?.includes('html');
  if (!response.ok || isStandIn) throw new Error(`${path} could not be fetched`);
  // Other hosts redirect index.html, and a page cannot be opened from a response that was redirected.
  const body = path === 'index.html' ? withoutServed(await response.text()) : await response.blob();
  return new Response(body, { headers: response.headers });
}

async function install(): Promise<void> {
  const responses = await Promise.all(SITE.files.map(download));
  const cache = await caches.open(CACHE);
  // The pages go in last, so that a page in a cache always has its scripts.
  for (const hashed of [true, false]) {
    await Promise.all(
      SITE.files.map((path, index) => isHashed(path) === hashed && cache.put(scope + path, responses[index])),
    );
  }
}

/**
 * A browser activates a new worker only once every tab of the old one has closed. One older version stays all the
 * same, for a tab that was opened past the worker by a forced reload.
 */
async function activate(): Promise<void> {
  const names = await versions();
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE) - 1)).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The network comes first for a page, so that a reload brings the newest version. */
async function fresh(request: Request, path: string): Promise<Response> {
  const fetching = fetch(request);
  const slow = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const response = await Promise.race([fetching, slow]).catch(() => undefined);
  return response && response.status < 500 ? response : ((await cached(path)) ?? fetching);
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, '') || 'index.html';
  if (isHashed(path)) event.respondWith(cached(path).then((response) => response ?? fetch(request)));
  else if (SITE.files.includes(path)) event.respondWith(fresh(request, path));
});
