import type { Host } from '../../core/host';
import {
  AbortController,
  addEventListener,
  clearTimeout,
  Promise,
  setTimeout,
} from '../../platform';

/** How long a tab waits for another tab's lock before it goes on without that one. */
const LOCK_TIMEOUT_MS = 10_000;

/**
 * Calls `onAcquired`, perhaps more than once, when no other tab holds the lock of this name.
 * Returns the function that releases the lock, or stops waiting for it.
 */
export function acquireLock(
  { builtIns: { navigator } }: Host,
  name: string,
  onAcquired: () => void,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const released = new Promise((resolve) => (signal.onabort = resolve));
  let timer: number | undefined;

  async function queueFor(lock: string): Promise<void> {
    // Tabs that stop waiting for a hanging tab queue for a second lock, so that only one of them
    // asks.
    timer = setTimeout(() => void queueFor(`${lock}+`), LOCK_TIMEOUT_MS);
    try {
      await navigator.locks.request(lock, { signal }, () => {
        begin();
        return released;
      });
    } catch {
      // Support: plain http, which has no Web Locks, and a browser that denies them along with
      // storage.
      begin();
    }
  }

  function begin(): void {
    clearTimeout(timer);
    onAcquired();
  }

  function release(): void {
    clearTimeout(timer);
    controller.abort();
  }

  // A page that stops running must not keep the others waiting.
  for (const type of ['freeze', 'pagehide']) {
    addEventListener(type, release, { capture: true, signal });
  }
  void queueFor(name);
  return release;
}
