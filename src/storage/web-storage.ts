// localStorage and sessionStorage, which may be missing or denied, and the plugin's names in them.
import { findIn, globalObject, startsWith } from '../platform';
import { inBrowser } from './browser';

/** Every key that the plugin writes to a store starts with this. */
export const NAMESPACE = '$.ajaxCache:';

/** The item in localStorage that holds the latest changes of all pages. */
export const CHANGE_LOG = `${NAMESPACE}changes`;

/** The item in any other store that lists which of those changes were applied to it. */
export const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;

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
