'use strict';

function show(value) {
    if (typeof value === 'number')
        return String(value);
    try {
        return JSON.stringify(value) ?? typeof value;
    }
    catch {
        return typeof value;
    }
}
/** Throws the error for a bad option or argument: its name, what is accepted, and its value. */
function refuse(name, value, accepted) {
    throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
}
function hasMethods(value, ...names) {
    return names.every((name) => typeof Object(value)[name] === 'function');
}
function readStore(name, value) {
    const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
    return valid
        ? value
        : refuse(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
}
function readNames(name, value) {
    if (value == null)
        return [];
    const names = [value].flat();
    return names.every((item) => typeof item === 'string')
        ? names
        : refuse(name, value, 'a string or an array of strings');
}
function readHook(name, value) {
    return typeof value === 'function' ? value : refuse(name, value, 'a function');
}
function readFlag(name, value) {
    return typeof value === 'boolean' ? value : refuse(name, value, 'true or false');
}
function readKey(name, value) {
    const valid = (typeof value === 'string' && value) || Number.isFinite(value);
    return valid ? String(value) : refuse(name, value, 'a string that is not empty');
}
/** An object that has no properties but `names`. `owner` is the function that takes it. */
function readOptions(owner, value, names) {
    if (!value || typeof value !== 'object')
        refuse(`the options of ${owner}`, value, 'an object');
    for (const name of Object.keys(value)) {
        if (!names.includes(name))
            refuse(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
    }
    return value;
}

/** True in a page or a worker, where one user owns all the data. False on a server. */
const inBrowser = 'location' in globalThis;
/** Gives nothing where the store is missing or denied: merely naming it can throw. */
function webStorage(name) {
    try {
        // Support: Android WebView, where a disabled store is null.
        return (inBrowser && globalThis[name]) || undefined;
    }
    catch {
        return undefined;
    }
}

// Checksums detect damage. They are no defence against forgery. docs/format.md specifies both.
const PRIME = 0x01000193;
const PIECE = 4096;
const words = new Int32Array(PIECE / 4);
const bytes = new Uint8Array(words.buffer);
let encoder;
function toDigits(hash) {
    return (hash >>> 0).toString(36).padStart(7, '0');
}
/** FNV-1a over UTF-16 code units, as seven base-36 digits. */
function checksum(text) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++)
        hash = Math.imul(hash ^ text.charCodeAt(i), PRIME);
    return toDigits(hash);
}
/** A function of its own, because engines compile a small one sooner. */
function mix(hash, source, count) {
    const { imul } = Math;
    for (let i = 0; i < count; i++) {
        hash = imul(hash ^ source[i], PRIME);
        hash ^= hash >>> 15;
    }
    return hash;
}
/**
 * For long texts, which it does not join since that copies them. The browser turns them into
 * bytes, so that the loop takes four at a step.
 */
function longChecksum(...texts) {
    encoder ?? (encoder = new TextEncoder());
    let hash = 0;
    for (const text of texts) {
        hash ^= text.length;
        for (let start = 0; start < text.length;) {
            // A little more than fits, so that the encoder ends the piece, and never inside a character.
            const { read, written } = encoder.encodeInto(text.slice(start, start + PIECE + 1), bytes);
            // UTF-8 has the same bytes for all lone surrogates.
            const lone = written > read && text.slice(start, start + read).match(/[\ud800-\udfff]/gu);
            if (lone)
                for (const unit of lone)
                    hash ^= unit.charCodeAt(0);
            start += read;
            bytes.fill(0, written, written + 3);
            hash = mix(hash, words, (written + 3) >> 2);
        }
    }
    return toDigits(hash);
}

/** Every key that the plugin writes to a store starts with this. */
const NAMESPACE = '$.ajaxCache:';
const ID = /^\$\.ajaxCache:[^:]*:/;
const VERSION = 'v2:';
const VERSION_1 = '1:';
const CHECKSUM_LENGTH = 7;
const FIELDS = [
    'stamp',
    'place',
    'sealed',
    'size',
    'askedAt',
    'storedAt',
    'changedAt',
    'expiresAt',
    'keepFor',
    'rank',
    'url',
    'tags',
];
/** The scope is escaped, so no scope and key can pose as another pair. */
function toId(scope, key) {
    return `${NAMESPACE}${scope && JSON.stringify(scope).replace(/:/g, '\\u003a')}:${key}`;
}
function fromId(id) {
    const end = id.indexOf(':', NAMESPACE.length);
    const scope = id.slice(NAMESPACE.length, end);
    return { scope: scope && JSON.parse(scope), key: id.slice(end + 1) };
}
function isId(name) {
    return ID.test(name ?? '');
}
function encodeRecord(id, record) {
    const values = [...FIELDS.map((field) => record[field]), record.method ?? ''];
    const text = `${JSON.stringify(values)}\n${record.inline}`;
    return VERSION + longChecksum(id, text) + text;
}
/** Gives nothing for text that is damaged, of an unknown version, or written for another id. */
function decodeRecord(id, raw) {
    const isOld = raw?.startsWith(VERSION_1);
    const version = isOld ? VERSION_1 : VERSION;
    const text = raw?.slice(version.length + CHECKSUM_LENGTH);
    if (!text || !raw?.startsWith(version + (isOld ? checksum(id + text) : longChecksum(id, text)))) {
        return undefined;
    }
    const end = text.indexOf('\n');
    const values = JSON.parse(text.slice(0, end));
    const record = { inline: text.slice(end + 1) };
    // JSON writes an endless lifetime as null.
    FIELDS.forEach((field, i) => (record[field] = values[i] ?? Infinity));
    // Version 1 has no method but in a generated key. In doubt it is a GET, which writes remove.
    const method = values[FIELDS.length] ?? /^(?!GET |HEAD )([A-Z]+) \w+:/.exec(fromId(id).key)?.[1];
    if (method)
        record.method = method;
    return record;
}
/** Past its time to be kept, or of an age that cannot be told. */
function isDead(record, now) {
    return now >= record.expiresAt + record.keepFor || now < record.changedAt;
}

exports.NAMESPACE = NAMESPACE;
exports.checksum = checksum;
exports.decodeRecord = decodeRecord;
exports.encodeRecord = encodeRecord;
exports.fromId = fromId;
exports.hasMethods = hasMethods;
exports.inBrowser = inBrowser;
exports.isDead = isDead;
exports.isId = isId;
exports.longChecksum = longChecksum;
exports.readFlag = readFlag;
exports.readHook = readHook;
exports.readKey = readKey;
exports.readNames = readNames;
exports.readOptions = readOptions;
exports.readStore = readStore;
exports.refuse = refuse;
exports.toId = toId;
exports.webStorage = webStorage;
