// Keeps one whole version of the site, so that it works offline and a page never meets another
// version's worker. A new version waits until the reader asks for it, or closes every tab.

declare const self: ServiceWorkerGlobalScope;
/** Each file's path and hash. The build fills these in. */
declare const FILES: [string, string][];
declare const VERSION: string;
declare const SOLVER_VERSION: string;

const prefix = `tossup ${self.registration.scope} `;
const current: string = prefix + VERSION;
const solver = `${prefix}solver ${SOLVER_VERSION}`;

async function install(): Promise<void> {
  const cache: Cache = await caches.open(current);
  // The hashes make an install fail while a deployment is half done. Hosts may rewrite HTML.
  const request = ([path, hash]: [string, string]): Request =>
    new Request(path === "index.html" ? "./" : path, {
      cache: "no-cache",
      integrity: path.endsWith(".html") ? "" : hash,
    });
  await cache.addAll(FILES.map(request));
}

async function activate(): Promise<void> {
  const names: string[] = await caches.keys();
  const stale = names.filter((name: string): boolean => name.startsWith(prefix) && name !== current && name !== solver);
  await Promise.all(stale.map((name: string): Promise<boolean> => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const cache: Cache = await caches.open(current);
  const address: string = request.url.replace(/\/index\.html(?=$|[?#])/, "/");
  return (await cache.match(address, { ignoreSearch: true, ignoreVary: true })) ?? fetch(request);
}

/** Keeps a file of the solver when it is first fetched. */
async function respondForSolver(event: FetchEvent): Promise<Response> {
  const cache: Cache = await caches.open(solver);
  const kept: Response | undefined = await cache.match(event.request, { ignoreVary: true });
  if (kept) return kept;
  const response: Response = await fetch(event.request, { cache: "no-cache" });
  if (response.ok) event.waitUntil(cache.put(event.request, response.clone()));
  return response;
}

self.addEventListener("install", (event: ExtendableEvent): void => event.waitUntil(install()));
self.addEventListener("activate", (event: ExtendableEvent): void => event.waitUntil(activate()));
self.addEventListener("message", (): void => void self.skipWaiting());
self.addEventListener("fetch", (event: FetchEvent): void => {
  if (event.request.method !== "GET") return;
  const isSolver: boolean = event.request.url.startsWith(`${self.registration.scope}z3/`);
  event.respondWith(isSolver ? respondForSolver(event) : respond(event.request));
});

export type Scope = typeof self;
