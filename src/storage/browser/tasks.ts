/** How long background work waits after a page load or a use of the cache, in milliseconds. */
const IDLE_DELAY_MS = 3000;
/** How long background work may block the main thread at a time, in milliseconds. */
const SLICE_MS = 3;

/**
 * Runs `action` in idle time after a delay. On a page that is never idle, it runs after twice the
 * delay.
 */
export function whenIdle(action: () => void): void {
  setTimeout(() => {
    // Support: Safari and workers, which have no requestIdleCallback.
    if ('requestIdleCallback' in globalThis) {
      requestIdleCallback(action, { timeout: IDLE_DELAY_MS });
    } else action();
  }, IDLE_DELAY_MS);
}

/**
 * Resolves in the next task. Uses a message, because browsers slow a background tab's timers to one
 * a second or fewer.
 */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/**
 * Runs `action` for each item, and yields to the page every few milliseconds. Short work finishes
 * synchronously.
 */
export async function inSlices<Item>(
  items: Iterable<Item>,
  action: (item: Item) => unknown,
): Promise<void> {
  let start = performance.now();
  for (const item of items) {
    if (performance.now() - start > SLICE_MS) {
      await nextTask();
      start = performance.now();
    }
    action(item);
  }
}
