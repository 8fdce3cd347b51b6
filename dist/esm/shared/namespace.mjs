const { Deno, Bun } = globalThis;
/**
 * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
 * window's globals.
 */
const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
/** True in a page or a worker, where one user owns all the data. False on a server. */
const inBrowser = 'location' in globalThis && !onServer;
/** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
function webStorage(name) {
    try {
        // Support: Android WebView, where a disabled store is null.
        return (inBrowser && globalThis[name]) || undefined;
    }
    catch {
        return undefined;
    }
}
/** Returns a text from localStorage, or null if it is missing or cannot be read. */
function readLocal(name) {
    try {
        return webStorage('localStorage')?.getItem(name) ?? null;
    }
    catch {
        return null;
    }
}
/** Writes a text to localStorage, or with `null` removes it. Returns whether that worked. */
function writeLocal(name, text) {
    const storage = webStorage('localStorage');
    try {
        if (text === null)
            storage?.removeItem(name);
        else
            storage?.setItem(name, text);
        return !!storage;
    }
    catch {
        return false;
    }
}

/** Every key that the plugin writes to a store starts with this. */
const NAMESPACE = '$.ajaxCache:';
/** The item in localStorage that holds the latest changes of all pages. */
const CHANGE_LOG = `${NAMESPACE}changes`;
/** The item in any other store that lists which of those changes were applied to it. */
const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;

export { APPLIED_CHANGE_IDS, CHANGE_LOG, NAMESPACE, inBrowser, readLocal, webStorage, writeLocal };
