// Registers the service worker, and passes on the news of an update.

let registration: ServiceWorkerRegistration | undefined;

/** `waiting` is called when a new version is ready, and `leaving` just before the page reloads. */
export async function workOffline(waiting: () => void, leaving: () => void): Promise<void> {
  try {
    const container: ServiceWorkerContainer = navigator.serviceWorker;
    let controlled: boolean = container.controller !== null;
    container.addEventListener("controllerchange", (): void => {
      if (controlled) {
        leaving();
        location.reload();
      }
      controlled = true;
    });
    const registered: ServiceWorkerRegistration = await container.register("service-worker.js");
    registration = registered;
    const check = (): void => {
      if (registered.waiting && registered.active && controlled) waiting();
    };
    const follow = (): void => registered.installing?.addEventListener("statechange", check);
    registered.addEventListener("updatefound", follow);
    follow();
    check();
    await registered.update();
  } catch {
    // Offline, or where service workers are barred, the page works as it is.
  }
}

export function applyUpdate(): void {
  if (registration?.waiting) registration.waiting.postMessage("activate", []);
  else location.reload();
}
