/** True in a page or a worker, where one user owns all the data. False on a server. */
export const inBrowser = 'location' in globalThis;

/** Gives nothing where the store is missing or denied: merely naming it can throw. */
export function webStorage(name: 'localStorage' | 'sessionStorage'): Storage | undefined {
  try {
    // Support: Android WebView, where a disabled store is null.
    return (inBrowser && globalThis[name]) || undefined;
  } catch {
    return undefined;
  }
}
