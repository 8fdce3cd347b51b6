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

/**
 * FNV-1a over UTF-16 code units, as seven base-36 digits. It detects damage, and any single
 * changed character for certain. It is no defence against forgery.
 */
function checksum(text) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++)
        hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return (hash >>> 0).toString(36).padStart(7, '0');
}

/** Every key that the plugin writes to a store starts with this. */
const NAMESPACE = '$.ajaxCache:';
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
    return !!name?.startsWith(NAMESPACE) && name.includes(':', NAMESPACE.length);
}
function encodeRecord(id, record) {
    const values = [...FIELDS.map((field) => record[field]), record.method ?? ''];
    const text = `${JSON.stringify(values)}\n${record.inline}`;
    return VERSION + checksum(id + text) + text;
}
/** Gives nothing for text that is damaged, of an unknown version, or written for another id. */
function decodeRecord(id, raw) {
    const version = raw?.startsWith(VERSION) ? VERSION : VERSION_1;
    const text = raw?.slice(version.length + CHECKSUM_LENGTH);
    if (!text || !raw?.startsWith(version + checksum(id + text)))
        return undefined;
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

export { NAMESPACE, checksum, decodeRecord, encodeRecord, fromId, hasMethods, inBrowser, isDead, isId, readFlag, readHook, readKey, readNames, readOptions, readStore, refuse, toId, webStorage };
