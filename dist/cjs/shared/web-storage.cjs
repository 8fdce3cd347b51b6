'use strict';

var encoding = require('./encoding.cjs');

// Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
const PRIME = 0x01000193;
const CHUNK_BYTES = 4096;
/** The piece of a text that is being read, as words and as bytes. */
let words;
let bytes;
let encoder;
/** Support: jsdom, which has no TextEncoder. */
function toUtf8(text) {
    return encoding.TextEncoder ? new encoding.TextEncoder().encode(text) : encoding.percentDecode(encoding.percentEncode(text));
}
/** Writes as many whole characters as fit, as `encodeInto` does. */
function writeUtf8(text, target) {
    if (encoding.TextEncoder)
        return (encoder ?? (encoder = new encoding.TextEncoder())).encodeInto(text, target);
    let read = 0;
    let written = 0;
    for (const character of text) {
        const bytes = character < '\x80' ? [character.charCodeAt(0)] : toUtf8(character);
        if (written + bytes.length > target.length)
            break;
        target.set(bytes, written);
        read += character.length;
        written += bytes.length;
    }
    return { read, written };
}
function toDigits(hash) {
    return (hash >>> 0).toString(36).padStart(7, '0');
}
/** FNV-1a over UTF-16 code units, as seven base-36 digits. */
function checksum(text) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++)
        hash = encoding.Math.imul(hash ^ text.charCodeAt(i), PRIME);
    return toDigits(hash);
}
/**
 * This loop is a function of its own, because JavaScript engines optimise a small function sooner.
 */
function mix(hash, source, count) {
    const { imul } = encoding.Math;
    for (let i = 0; i < count; i++) {
        hash = imul(hash ^ source[i], PRIME);
        hash ^= hash >>> 15;
    }
    return hash;
}
/**
 * A faster checksum for long texts. The texts are not joined, since that would copy them. The
 * browser encodes them as UTF-8, so the loop can take four bytes at a step.
 */
function longChecksum(...texts) {
    words ?? (words = new encoding.Int32Array(CHUNK_BYTES / 4));
    bytes ?? (bytes = new encoding.Uint8Array(words.buffer));
    let hash = 0;
    for (const text of texts) {
        hash ^= text.length;
        for (let start = 0; start < text.length;) {
            // Pass a little more than fits, so that the encoder decides where the piece ends, which is
            // never inside a character.
            const { read, written } = writeUtf8(text.slice(start, start + CHUNK_BYTES + 1), bytes);
            // UTF-8 encodes all lone surrogates as the same bytes, so they are mixed in separately.
            const loneSurrogates = written > read && text.slice(start, start + read).match(/[\ud800-\udfff]/gu);
            if (loneSurrogates)
                for (const unit of loneSurrogates)
                    hash ^= unit.charCodeAt(0);
            start += read;
            bytes.fill(0, written, written + 3);
            hash = mix(hash, words, (written + 3) >> 2);
        }
    }
    return toDigits(hash);
}
/**
 * Returns a short digest that reveals no names. It begins with the text's length, for matching
 * prefixes.
 */
function digestOf(text) {
    return `${text.length}.${checksum(text)}`;
}

// Whether the code runs in a browser, and how the page was loaded.
/**
 * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
 * window's globals. Vitest copies them too, but has one user like any page.
 */
/* @__NO_SIDE_EFFECTS__ */
function isServer() {
    const { Deno, Bun, process } = encoding.globalObject;
    const isNode = encoding.tagOf(encoding.globalObject) === 'global';
    return !!(Deno ?? Bun)?.version || (isNode && !(encoding.hasDocument && process?.env?.VITEST));
}
/** True in a page or a worker, where one user owns all the data. False on a server. */
const inBrowser = 'location' in encoding.globalObject && !isServer();
/** Returns how this page was loaded. Support: jsdom, which has no `getEntriesByType`. */
function navigationEntry() {
    return encoding.performance.getEntriesByType?.('navigation')[0];
}

// localStorage and sessionStorage, which may be missing or denied, and the plugin's names in them.
/** Every key that the plugin writes to a store starts with this. */
const NAMESPACE = '$.ajaxCache:';
/** The item in localStorage that holds the latest changes of all pages. */
const CHANGE_LOG = `${NAMESPACE}changes`;
/** The item in any other store that lists which of those changes were applied to it. */
const APPLIED_CHANGE_IDS = `${NAMESPACE}caughtUp`;
/** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
function webStorage(name) {
    try {
        // Support: Android WebView, where a disabled store is null.
        return (inBrowser && encoding.globalObject[name]) || undefined;
    }
    catch {
        return undefined;
    }
}
/** Returns a text from a web storage, or null if it is missing or cannot be read. */
function readLocal(name, store = 'localStorage') {
    try {
        return webStorage(store)?.getItem(name) ?? null;
    }
    catch {
        return null;
    }
}
/** Writes a text to a web storage, or with `null` removes it. Returns whether that worked. */
function writeLocal(name, text, store = 'localStorage') {
    const storage = webStorage(store);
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
/** Lists the names in a store one by one, since listing all at once takes milliseconds. */
function* namesIn(store = {}) {
    for (let i = 0, count = store.length ?? 0; i < count; i++)
        yield store.key?.(i) ?? '';
}
/** Lists the names in localStorage, as far as that can be read. */
function* localNames() {
    try {
        yield* namesIn(webStorage('localStorage'));
    }
    catch {
        // The list ends here.
    }
}
/** Whether localStorage has any item of the plugin's. */
function hasStoredData() {
    return !!encoding.findIn(localNames(), (name) => encoding.startsWith(name, '$.ajaxCache'));
}

exports.APPLIED_CHANGE_IDS = APPLIED_CHANGE_IDS;
exports.CHANGE_LOG = CHANGE_LOG;
exports.NAMESPACE = NAMESPACE;
exports.checksum = checksum;
exports.digestOf = digestOf;
exports.hasStoredData = hasStoredData;
exports.inBrowser = inBrowser;
exports.localNames = localNames;
exports.longChecksum = longChecksum;
exports.namesIn = namesIn;
exports.navigationEntry = navigationEntry;
exports.readLocal = readLocal;
exports.toUtf8 = toUtf8;
exports.webStorage = webStorage;
exports.writeLocal = writeLocal;
