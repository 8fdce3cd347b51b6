'use strict';

function asItIs(name) {
    return this[name];
}
/** `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array into a string. */
function toJson(value) {
    return JSON.stringify(value, 'toJSON' in Array.prototype ? asItIs : undefined);
}

// Each reader gives its value back in a checked type, or throws a TypeError that names the option.
function show(value) {
    if (typeof value === 'number')
        return String(value);
    try {
        return toJson(value) ?? typeof value;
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

const { Deno, Bun } = globalThis;
/** Deno has a `location` and a localStorage, and on Node.js a renderer may have copied a window's. */
const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
/** True in a page or a worker, where one user owns all the data. False on a server. */
const inBrowser = 'location' in globalThis && !onServer;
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
/** A text in localStorage. One that cannot be read is none. */
function readLocal(name) {
    try {
        return webStorage('localStorage')?.getItem(name) ?? null;
    }
    catch {
        return null;
    }
}
/** Keeps a text in localStorage, or with `null` removes it. Says whether that worked. */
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
/** In localStorage: the latest changes of all pages. */
const CHANGE_LOG = `${NAMESPACE}changes`;
/** In any other store: which of those changes it has had. */
const RECEIPT = `${NAMESPACE}caughtUp`;

exports.CHANGE_LOG = CHANGE_LOG;
exports.NAMESPACE = NAMESPACE;
exports.RECEIPT = RECEIPT;
exports.hasMethods = hasMethods;
exports.inBrowser = inBrowser;
exports.readFlag = readFlag;
exports.readHook = readHook;
exports.readKey = readKey;
exports.readLocal = readLocal;
exports.readNames = readNames;
exports.readOptions = readOptions;
exports.readStore = readStore;
exports.refuse = refuse;
exports.toJson = toJson;
exports.webStorage = webStorage;
exports.writeLocal = writeLocal;
