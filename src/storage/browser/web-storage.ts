const { Deno, Bun } = globalThis as Partial<Record<'Deno' | 'Bun', { version?: unknown }>>;

/**
 * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
 * window's globals.
 */
const onServer =
  !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';

/** True in a page or a worker, where one user owns all the data. False on a server. */
export const inBrowser = 'location' in globalThis && !onServer;

/** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
export function webStorage(name: 'localStorage' | 'sessionStorage'): Storage | undefined {
  try {
    // Support: Android WebView, where a disabled store is null.
    return (inBrowser && globalThis[name]) || undefined;
  } catch {
    return undefined;
  }
}

/** Returns a text from localStorage, or null if it is missing or cannot be read. */
export function readLocal(name: string): string | null {
  try {
    return webStorage('localStorage')?.getItem(name) ?? null;
  } catch {
    return null;
  }
}

/** Writes a text to localStorage, or with `null` removes it. Returns whether that worked. */
export function writeLocal(name: string, text: string | null): boolean {
  const storage = webStorage('localStorage');
  try {
    if (text === null) storage?.removeItem(name);
    else storage?.setItem(name, text);
    return !!storage;
  } catch {
    return false;
  }
}
