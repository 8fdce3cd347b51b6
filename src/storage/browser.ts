// What the browser offers to storage: web storage that may be denied, and tasks.
import {
  findIn,
  globalObject,
  hasDocument,
  MessageChannel,
  performance,
  Promise,
  setTimeout,
  startsWith,
  tagOf,
} from '../platform';

/** Every key that the plugin writes to a store starts with this. */
export const NAMESPACE = '$.ajaxCache:';

/** The item in localStorage that holds the latest changes of all pages. */
export const CHANGE_LOG = `${NAMESPACE}changes`;

/** The item in any other store that lists which of those changes were applied to it. */
export const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;

/**
 * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
 * window's globals. Vitest copies them too, but has one user like any page.
 */
/* @__NO_SIDE_EFFECTS__ */
function isServer(): boolean {
  const { Deno, Bun, process } = globalObject as Partial<
    Record<'Deno' | 'Bun' | 'process', { version?: unknown; env?: { VITEST?: string } }>
  >;
  const isNode = tagOf(globalObject) === 'global';
  return !!(Deno ?? Bun)?.version || (isNode && !(hasDocument && process?.env?.VITEST));
}

/** True in a page or a worker, where one user owns all the data. False on a server. */
export const inBrowser = 'location' in globalObject && !isServer();

type WebStorageName = 'localStorage' | 'sessionStorage';

/** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
export function webStorage(name: WebStorageName): Storage | undefined {
  try {
    // Support: Android WebView, where a disabled store is null.
    return (inBrowser && globalObject[name]) || undefined;
  } catch {
    return undefined;
  }
}

/** Returns a text from a web storage, or null if it is missing or cannot be read. */
export function readLocal(name: string, store: WebStorageName = 'localStorage'): string | null {
  try {
    return webStorage(store)?.getItem(name) ?? null;
  } catch {
    return null;
  }
}

/** Writes a text to a web storage, or with `null` removes it. Returns whether that worked. */
export function writeLocal(
  name: string,
  text: string | null,
  store: WebStorageName = 'localStorage',
): boolean {
  const storage = webStorage(store);
  try {
    if (text === null) storage?.removeItem(name);
    else storage?.setItem(name, text);
    return !!storage;
  } catch {
    return false;
  }
}

/** Lists the names in a store one by one, since listing all at once takes milliseconds. */
export function* namesIn(store: Partial<Pick<Storage, 'key' | 'length'>> = {}): Iterable<string> {
  for (let i = 0, count = store.length ?? 0; i < count; i++) yield store.key?.(i) ?? '';
}

/** Lists the names in localStorage, as far as that can be read. */
export function* localNames(): Iterable<string> {
  try {
    yield* namesIn(webStorage('localStorage'));
  } catch {
    // The list ends here.
  }
}

/** Whether localStorage has any item of the plugin's. */
export function hasStoredData(): boolean {
  return !!findIn(localNames(), (name) => startsWith(name, '$.ajaxCache'));
}

/** Returns how this page was loaded. Support: jsdom, which has no `getEntriesByType`. */
export function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming | undefined;
}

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

/**
 * Runs the page's own code. An error in that code reaches `window.onerror`, and stops no other
 * caller.
 */
export function runIsolated(action: () => void): void {
  try {
    action();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}
