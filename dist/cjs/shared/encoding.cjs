'use strict';

// The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
// `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
// need no import, because no page can replace them.
/** The global object of the page, the worker or the server. */
const globalObject = typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;
/** False in a worker and on a server. */
const hasDocument = 'document' in globalObject;
// The language's own syntax leads to these built-ins, whatever the page has done with their names.
/* @__NO_SIDE_EFFECTS__ */
function classOf(makeSample) {
    try {
        return makeSample().constructor;
    }
    catch (error) {
        return error.constructor;
    }
}
const Object$1 = classOf(() => ({}));
const Array = classOf(() => []);
const String = classOf(() => '');
const Number = classOf(() => 0);
const Boolean = classOf(() => true);
const RegExp = classOf(() => /a/);
const Promise$1 = classOf(async () => 0);
const Symbol = classOf(() => Object$1.getOwnPropertySymbols(Array.prototype)[0]);
// Asking `null` for its class throws a TypeError. That is left until an error is needed, because an
// open debugger makes a throw slow.
function createTypeError(message) {
    return new (classOf(() => null))(message);
}
function createError(message) {
    return new (Object$1.getPrototypeOf(classOf(() => null)))(message);
}
/**
 * Returns a new symbol, or with a `name` the one that all scripts share. The result's type is the
 * only one that fits a `unique symbol`.
 */
/* @__NO_SIDE_EFFECTS__ */
function createSymbol(name) {
    return (name ? Symbol.for(name) : Symbol());
}
/** Returns a function that stands in for a missing built-in, and throws an error that names it. */
function standIn(name) {
    return function () {
        throw createError(`this page has replaced ${name}, or lacks it`);
    };
}
/** Takes a built-in from a new, empty frame, which is removed at once. */
function borrow(name) {
    let frame;
    try {
        frame = document.documentElement.appendChild(document.createElement('iframe'));
        const property = Object$1.getOwnPropertyDescriptor(frame.contentWindow, name);
        // A getter, such as that of `performance`, can return this window's own object.
        return (property?.get?.call(globalObject) ?? property?.value);
    }
    catch {
        // A worker has no frames, and a sandboxed page cannot look into one.
        return undefined;
    }
    finally {
        frame?.remove();
    }
}
/**
 * Returns the page's global if that is the real one, and else a borrowed one. The real one has the
 * static `member`. Without `member`, it is a class whose type tag is `name`.
 */
/* @__NO_SIDE_EFFECTS__ */
function findOrBorrow(name, member) {
    const found = Object$1(globalObject[name]);
    const isReal = member ? member in found : found.prototype?.[Symbol.toStringTag] === name;
    return isReal ? found : (borrow(name) ?? standIn(name));
}
/**
 * The engine creates its collections when it loads, which must not throw. So the stand-in for a
 * collection throws only when one of its objects is used.
 */
/* @__NO_SIDE_EFFECTS__ */
function collection(name) {
    const found = findOrBorrow(name);
    if ('has' in found.prototype)
        return found;
    return function () {
        return { add: found, get: found, has: found, set: found };
    };
}
/** Old libraries bring a `JSON` of their own, whose `stringify` may leave out what a key needs. */
/* @__NO_SIDE_EFFECTS__ */
function findJson() {
    return findOrBorrow('JSON', Symbol.toStringTag);
}
const Map = collection('Map');
const Set = collection('Set');
const WeakMap = findOrBorrow('WeakMap');
const WeakSet = findOrBorrow('WeakSet');
/** Support: Chromium, where a borrowed URL has no `searchParams`. Use `URLSearchParams`. */
const URL = findOrBorrow('URL');
const URLSearchParams = findOrBorrow('URLSearchParams');
const TextDecoder = findOrBorrow('TextDecoder');
const Uint8Array = findOrBorrow('Uint8Array', 'BYTES_PER_ELEMENT');
const Int32Array = findOrBorrow('Int32Array', 'BYTES_PER_ELEMENT');
const Date = findOrBorrow('Date', 'UTC');
const JSON = findJson();
const Math = findOrBorrow('Math', 'imul');
const Proxy = findOrBorrow('Proxy', 'revocable');
const navigator = findOrBorrow('navigator', 'userAgent');
const performance = findOrBorrow('performance', 'timeOrigin');
/**
 * Returns the page's class if its objects have `member`. These classes cannot be borrowed, because
 * they stop working when their frame is removed.
 */
/* @__NO_SIDE_EFFECTS__ */
function find(name, member) {
    const found = Object$1(globalObject[name]);
    return member in Object$1(found.prototype) ? found : undefined;
}
/* @__NO_SIDE_EFFECTS__ */
function need(name, member) {
    return find(name, member) ?? standIn(name);
}
// The code that uses one of these has a way to do without it.
const BroadcastChannel = find('BroadcastChannel', 'postMessage');
const PerformanceObserver = find('PerformanceObserver', 'takeRecords');
const TextEncoder = find('TextEncoder', 'encodeInto');
const AbortController = need('AbortController', 'abort');
const Blob = need('Blob', 'slice');
const CSSStyleSheet = need('CSSStyleSheet', 'replaceSync');
const DOMParser = need('DOMParser', 'parseFromString');
const File = need('File', 'lastModified');
const FileReader = need('FileReader', 'readAsText');
const Headers = need('Headers', 'append');
const MessageChannel = need('MessageChannel', 'port1');
const ReadableStream = need('ReadableStream', 'getReader');
const Request = need('Request', 'arrayBuffer');
const Response = need('Response', 'arrayBuffer');
const XMLSerializer = need('XMLSerializer', 'serializeToString');
/**
 * Returns a function that calls the global of this name. The global is read at each use, since
 * tracers and fake timers replace it on purpose.
 */
/* @__NO_SIDE_EFFECTS__ */
function latest(name) {
    const atLoad = typeof globalObject[name] === 'function' ? globalObject[name] : standIn(name);
    return ((...parameters) => {
        const found = globalObject[name];
        return (typeof found === 'function' ? found : atLoad)(...parameters);
    });
}
const setTimeout = latest('setTimeout');
const setInterval = latest('setInterval');
const fetch = latest('fetch');
const atob = latest('atob');
const btoa = latest('btoa');
/** Like `latest`, but never throws. A timer that is not cleared finds that it is not needed. */
/* @__NO_SIDE_EFFECTS__ */
function clearer(name) {
    const clear = latest(name);
    return (timer) => {
        try {
            if (timer !== undefined)
                clear(timer);
        }
        catch {
            // The timer stays.
        }
    };
}
const clearTimeout = clearer('clearTimeout');
const clearInterval = clearer('clearInterval');
function findIn(items, test) {
    for (const item of items)
        if (test(item))
            return item;
    return undefined;
}
// Many old pages have their own `startsWith` and `endsWith`, which take the argument for a RegExp, or
// are wrong about an empty one.
function startsWith(text, start) {
    return text?.slice(0, start.length) === start;
}
function endsWith(text, end) {
    return text.slice(text.length - end.length) === end;
}
/** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
function tagOf(value) {
    return Object$1.prototype.toString.call(value).slice(8, -1);
}
/** Returns the time in epoch milliseconds. Support: Datejs, whose `Date.now` returns a Date. */
function currentTime() {
    return +globalObject.Date?.now?.() || +new Date();
}
/** Test runners lack the global of this name, or hold its callbacks back along with the timers. */
function queueMicrotask(action) {
    void Promise$1.resolve().then(action);
}
/** Calls a method that a window inherits. A page's own function of that name only hides it. */
/* @__NO_SIDE_EFFECTS__ */
function inherited(name) {
    return ((...parameters) => {
        const prototype = Object$1.getPrototypeOf(globalObject);
        const method = (prototype[name] ?? globalObject[name]);
        return method.apply(globalObject, parameters);
    });
}
const addEventListener = inherited('addEventListener');
const removeEventListener = inherited('removeEventListener');
/** Writes a line to the console, if the page has left one. */
function writeToConsole(level, ...parts) {
    try {
        globalObject.console[level](...parts);
    }
    catch {
        // There is nowhere else to say so.
    }
}

// JSON that is right on a page whose libraries have changed `JSON` or arrays.
/** A reviver that makes each array and object anew, with the prototypes of this page. */
function recreate(_, value) {
    if (!value || typeof value !== 'object')
        return value;
    return Array.isArray(value) ? [...value] : { ...value };
}
/** Returns undefined for a text that is not JSON. Any other error is passed on. */
function fromJson(text) {
    try {
        // What a borrowed `JSON` makes belongs to its frame, and lacks the methods that this page has added.
        return JSON.parse(text, JSON instanceof Object$1 ? undefined : recreate);
    }
    catch (error) {
        if (error.name === 'SyntaxError')
            return undefined;
        throw error;
    }
}
function ignoreToJson(name) {
    return this[name];
}
/**
 * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
 * into a string.
 */
function toJson(value) {
    return JSON.stringify(value, 'toJSON' in [] ? ignoreToJson : undefined);
}

// Each reader returns its value with a checked type, or throws a TypeError that names the option.
/** By the type tag, since the Date may come from another frame, or the page may have its own `Date`. */
function isDate(value) {
    return tagOf(value) === 'Date';
}
function show(value) {
    if (typeof value === 'number' || isDate(value))
        return String(value);
    try {
        return toJson(value) ?? typeof value;
    }
    catch {
        return typeof value;
    }
}
/** Each script has its own copy of this module. So the type is a symbol that all share, and no class. */
const BAD_OPTION = createSymbol('ajaxCache.badOption');
/** Throws a TypeError with the option's name, what is accepted, and the bad value. */
function throwInvalid(name, value, accepted) {
    const message = `ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`;
    throw Object$1.assign(createTypeError(message), { [BAD_OPTION]: true });
}
/** Whether an error is about the page's own options. Any other is a fault of the plugin. */
function isBadOption(error) {
    return BAD_OPTION in Object$1(error);
}
function hasMethods(value, ...names) {
    return names.every((name) => typeof Object$1(value)[name] === 'function');
}
function readNames(name, value) {
    if (value == null)
        return [];
    const names = [value].flat();
    return names.every((item) => typeof item === 'string')
        ? names
        : throwInvalid(name, value, 'a string or an array of strings');
}
function readCallback(name, value) {
    return typeof value === 'function'
        ? value
        : throwInvalid(name, value, 'a function');
}
function readFlag(name, value) {
    return typeof value === 'boolean' ? value : throwInvalid(name, value, 'true or false');
}
function readKey(name, value) {
    const valid = (typeof value === 'string' && value) || Number.isFinite(value);
    return valid ? String(value) : throwInvalid(name, value, 'a string that is not empty');
}
/**
 * Checks that `value` is an object with no properties but `names`. `owner` is the function that
 * takes it.
 */
function readOptions(owner, value, names) {
    if (!value || typeof value !== 'object') {
        throwInvalid(`the options of ${owner}`, value, 'an object');
    }
    for (const name of Object$1.keys(value)) {
        if (!names.includes(name)) {
            throwInvalid(`an option of ${owner}`, name, `one of ${names.join(', ')}`);
        }
    }
    return value;
}

// Conversions between text and bytes.
/** Escapes all but letters, digits and `*-._`, as UTF-8. */
function percentEncode(text) {
    return String(new URLSearchParams({ '': text }))
        .slice(1)
        .replace(/\+/g, '%20');
}
/** Returns one byte for each escape, and one for each other character. */
function percentDecode(text) {
    return new Uint8Array((text.match(/%[\da-f]{2}|[^]/gi) ?? []).map((part) => part[1] ? Number(`0x${part.slice(1)}`) : part.charCodeAt(0)));
}
/** Returns undefined if the charset is unknown, or if the bytes are not valid in it. */
function decodeText(bytes, charset) {
    try {
        return new TextDecoder(charset, { fatal: true }).decode(bytes);
    }
    catch {
        return undefined;
    }
}

exports.AbortController = AbortController;
exports.Array = Array;
exports.Blob = Blob;
exports.Boolean = Boolean;
exports.BroadcastChannel = BroadcastChannel;
exports.CSSStyleSheet = CSSStyleSheet;
exports.DOMParser = DOMParser;
exports.Date = Date;
exports.File = File;
exports.FileReader = FileReader;
exports.Headers = Headers;
exports.Int32Array = Int32Array;
exports.JSON = JSON;
exports.Map = Map;
exports.Math = Math;
exports.MessageChannel = MessageChannel;
exports.Number = Number;
exports.Object$1 = Object$1;
exports.PerformanceObserver = PerformanceObserver;
exports.Promise$1 = Promise$1;
exports.Proxy = Proxy;
exports.ReadableStream = ReadableStream;
exports.RegExp = RegExp;
exports.Request = Request;
exports.Response = Response;
exports.Set = Set;
exports.String = String;
exports.TextDecoder = TextDecoder;
exports.TextEncoder = TextEncoder;
exports.URL = URL;
exports.URLSearchParams = URLSearchParams;
exports.Uint8Array = Uint8Array;
exports.WeakMap = WeakMap;
exports.WeakSet = WeakSet;
exports.XMLSerializer = XMLSerializer;
exports.addEventListener = addEventListener;
exports.atob = atob;
exports.btoa = btoa;
exports.clearInterval = clearInterval;
exports.clearTimeout = clearTimeout;
exports.createError = createError;
exports.createSymbol = createSymbol;
exports.createTypeError = createTypeError;
exports.currentTime = currentTime;
exports.decodeText = decodeText;
exports.endsWith = endsWith;
exports.fetch = fetch;
exports.findIn = findIn;
exports.fromJson = fromJson;
exports.globalObject = globalObject;
exports.hasDocument = hasDocument;
exports.hasMethods = hasMethods;
exports.isBadOption = isBadOption;
exports.isDate = isDate;
exports.navigator = navigator;
exports.percentDecode = percentDecode;
exports.percentEncode = percentEncode;
exports.performance = performance;
exports.queueMicrotask = queueMicrotask;
exports.readCallback = readCallback;
exports.readFlag = readFlag;
exports.readKey = readKey;
exports.readNames = readNames;
exports.readOptions = readOptions;
exports.removeEventListener = removeEventListener;
exports.setInterval = setInterval;
exports.setTimeout = setTimeout;
exports.startsWith = startsWith;
exports.tagOf = tagOf;
exports.throwInvalid = throwInvalid;
exports.toJson = toJson;
exports.writeToConsole = writeToConsole;
