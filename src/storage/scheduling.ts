// When work runs: soon, in the next task, in slices, or in idle time.
import {
  currentTime,
  globalObject,
  Math,
  MessageChannel,
  performance,
  Promise,
  queueMicrotask,
  setTimeout,
} from '../platform';

/** How long background work waits after a page load or a use of the cache, in milliseconds. */
const IDLE_DELAY_MS = 3000;
/** How long background work may block the main thread at a time, in milliseconds. */
const SLICE_MS = 3;

/** Resolves in idle time after a delay, or after twice the delay on a page that is never idle. */
export async function whenIdle(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, IDLE_DELAY_MS));
  // Support: Safari and workers, which have no requestIdleCallback.
  if (typeof globalObject.requestIdleCallback !== 'function') return;
  await new Promise((resolve) =>
    globalObject.requestIdleCallback(resolve, { timeout: IDLE_DELAY_MS }),
  );
}

/**
 * Resolves in the next task. Uses a message, because browsers slow a background tab's timers to one
 * a second or fewer.
 */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    try {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        resolve(undefined);
        port1.close();
      };
      port2.postMessage(0);
    } catch {
      // Support: jsdom, which has no MessageChannel.
      setTimeout(resolve);
    }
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

/** How long hits may follow each other before the page's other tasks get to run, in milliseconds. */
const BURST_MS = 8;
let burst: { startedAt: number; end: Promise<unknown> } | undefined;

/**
 * Runs an action soon, but never synchronously. Microtasks are fastest, but an endless chain of them
 * would freeze the page. So a long burst waits for the next task.
 */
export function defer(action: () => void): void {
  const time = currentTime();
  burst ??= { startedAt: time, end: nextTask().then(() => (burst = undefined)) };
  if (Math.abs(time - burst.startedAt) < BURST_MS) queueMicrotask(action);
  else void burst.end.then(action);
}
