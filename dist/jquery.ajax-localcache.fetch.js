/*! jquery-ajax-localcache 1.8.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd && !(typeof document === 'object' && document.currentScript?.src?.includes('jquery.ajax-') && !document.currentScript.async) ? define(factory) :
    factory();
})((function () { 'use strict';

    // The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
    // `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
    // need no import, because no page can replace them.
    /** The global object of the page, the worker or the server. */
    const globalObject = typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;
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
    /** Support: Chromium, where a borrowed URL has no `searchParams`. Use `URLSearchParams`. */
    const URL = findOrBorrow('URL');
    const URLSearchParams = findOrBorrow('URLSearchParams');
    const TextDecoder = findOrBorrow('TextDecoder');
    const Uint8Array = findOrBorrow('Uint8Array', 'BYTES_PER_ELEMENT');
    const JSON = findJson();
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
    const AbortController = need('AbortController', 'abort');
    const Blob = need('Blob', 'slice');
    const DOMParser = need('DOMParser', 'parseFromString');
    const Headers = need('Headers', 'append');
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
    const fetch = latest('fetch');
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
    /** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
    function tagOf(value) {
        return Object$1.prototype.toString.call(value).slice(8, -1);
    }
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

    // HTTP requests and responses, in the forms in which the engine passes them around.
    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }
    /** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
    function isSafe(method) {
        return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
    }
    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** What RFC 9111 tells a cache to answer when it has no entry and may not ask the network. */
    const NOT_CACHED = /* @__PURE__ */ emptyReply(504, 'Gateway Timeout');
    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }
    /** Returns the headers as pairs, with the names in lower case. */
    function headersOf({ headers }) {
        return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
            name.toLowerCase(),
            value.trim(),
        ]);
    }
    /** Writes headers in the format of `getAllResponseHeaders()`. */
    function joinHeaders(headers) {
        return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }
    /** Returns a header's value, with repeats joined by commas. `name` must be in lower case. */
    function headerOf(head, name) {
        return headersOf(head)
            .flatMap(([each, value]) => (each === name ? value : []))
            .join(', ');
    }
    /** Converts a Response whose body is still to come into a reply with an empty body. */
    function headOf({ status, statusText, headers, url, redirected }) {
        // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
        const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
        return { status, statusText, headers: lines, url, redirected, body: '' };
    }
    /** Whether `fetch` has rejected because of the network, and not by an abort or a timeout. */
    function isNetworkError(error) {
        return error?.name === 'TypeError';
    }
    /**
     * Like `headOf`, but a redirect that was not followed gets status 302, since the browser hides the
     * real one.
     */
    function outcomeOfFetch(response) {
        return {
            ...headOf(response),
            status: response.type === 'opaqueredirect' ? 302 : response.status,
        };
    }

    // The five strategies. Each is a generator of steps, which steps.ts runs.
    function* networkFirst(request) {
        const answer = yield* request.fetch();
        const { status, reply } = answer;
        const isOutage = status !== 'stale' && (reply.fault === 'network' || reply.status >= 500);
        return isOutage ? ((yield* request.read('if-error')) ?? answer) : answer;
    }
    /** Answers with a fresh entry, or else with one that is fit for `use` while it is refreshed. */
    function entryFirst(use) {
        return function* (request) {
            return ((yield* request.read('fresh')) ??
                request.refreshInBackground(yield* request.read(use)) ??
                (yield* networkFirst(request)));
        };
    }
    function* cacheOnly(request) {
        return ((yield* request.read('fresh')) ??
            (yield* request.read('stale')) ?? { status: 'miss', reply: NOT_CACHED });
    }
    /** It uses a stale entry only where the server's own `stale-while-revalidate` is obeyed. */
    const CACHE_FIRST = {
        name: 'cache-first',
        steps: /* @__PURE__ */ entryFirst('while-revalidating'),
    };
    const NETWORK_FIRST = {
        name: 'network-first',
        steps: networkFirst,
        asksServerFirst: true,
        keepsStale: true,
    };
    const STALE_WHILE_REVALIDATE = {
        name: 'stale-while-revalidate',
        steps: /* @__PURE__ */ entryFirst('stale'),
        prefersStale: true,
        keepsStale: true,
    };
    const RELOAD = {
        name: 'reload',
        steps: (request) => request.fetch(false),
        asksServerFirst: true,
        needsNewRequest: true,
    };
    const CACHE_ONLY = {
        name: 'cache-only',
        steps: cacheOnly,
        neverSends: true,
        prefersStale: true,
    };
    const STRATEGIES = [CACHE_FIRST, NETWORK_FIRST, STALE_WHILE_REVALIDATE, RELOAD, CACHE_ONLY];
    function strategyNamed(name) {
        return findIn(STRATEGIES, (strategy) => strategy.name === name);
    }

    var _a;
    const HOUR = 3600000;
    const UNITS = [
        [/^(ms|msecs?|milliseconds?)$/, 1],
        [/^(s|secs?|seconds?)$/, 1000],
        [/^(m|mins?|minutes?)$/, 60000],
        [/^(h|hrs?|hours?)$/, HOUR],
        [/^(d|days?)$/, 24 * HOUR],
        [/^(w|weeks?)$/, 168 * HOUR],
    ];
    /** A number without a unit that is larger than this was probably meant as seconds. */
    const MAX_LIKELY_HOURS = 200;
    /**
     * The warnings that are off, by the `maxLikely` of their options. A global, because an add-on's
     * script can have its own copy of this file.
     */
    const WARNED = createSymbol('ajaxCache.warnedOfHours');
    const warned = ((_a = globalObject)[WARNED] ?? (_a[WARNED] = {}));
    function fromHours(name, hours, maxLikely) {
        if (hours > maxLikely && hours < Infinity && !warned[maxLikely]) {
            warned[maxLikely] = true;
            writeToConsole('warn', `ajaxCache: ${name}: ${hours} means ${hours} hours; for seconds, write '${hours}s'`);
        }
        return hours * HOUR;
    }
    /**
     * Returns milliseconds, or throws a TypeError about the option `name`. A number without a unit gets
     * a warning if it is over `maxLikely`.
     */
    function parseDuration(name, value, maxLikely = MAX_LIKELY_HOURS) {
        if (typeof value === 'number' && value >= 0)
            return fromHours(name, value, maxLikely);
        const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
        if (text === 'infinity')
            return Infinity;
        const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
        if (amount && !unit)
            return fromHours(name, Number(amount), maxLikely);
        const scale = findIn(UNITS, ([pattern]) => pattern.test(unit))?.[1];
        return amount && scale
            ? Number(amount) * scale
            : throwInvalid(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
    }
    /** Reads a duration or a Date. */
    function parseTtl(name, value) {
        if (!isDate(value))
            return parseDuration(name, value);
        return Number.isNaN(+value) ? throwInvalid(name, value, 'a valid Date') : { until: +value };
    }

    /** The default `cacheMaxStale` of the strategies that are meant to work offline. */
    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
    function readStore(name, value) {
        const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
        return valid
            ? value
            : throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
    }
    function readStrategy(name, value) {
        const names = () => STRATEGIES.map((strategy) => strategy.name).join(', ');
        return strategyNamed(value) ?? throwInvalid(name, value, `one of ${names()}`);
    }
    function readStatuses(name, value) {
        const statuses = [value].flat();
        return statuses.every((status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
            ? new Set(statuses)
            : throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
    }
    function readTtl(name, value) {
        if (typeof value === 'function')
            return value;
        return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseTtl(name, value);
    }
    function readCacheKey(name, value) {
        return typeof value === 'function' ? value : readKey(name, value);
    }
    function readHeaderNames(name, value) {
        return new Set(readNames(name, value).map((header) => header.toLowerCase()));
    }
    /** The reader of each option. An option that is in `CacheOptions` and not here fails to compile. */
    const READERS = {
        localCache: readStore,
        cacheTTL: readTtl,
        cacheKey: readCacheKey,
        cacheStrategy: readStrategy,
        cacheMaxStale: parseDuration,
        // No one waits for hours, so any number without a unit gets a warning.
        cacheNetworkTimeout: (name, value) => parseDuration(name, value, 0),
        cacheStatuses: readStatuses,
        cacheRedirects: readFlag,
        cacheTags: readNames,
        // `readInvalidates` checks this one, because it also applies to requests that are not cached.
        cacheInvalidates: (_, value) => value,
        cacheIgnoreParams: readNames,
        cacheIgnoreHeaders: readHeaderNames,
        cacheEcho: (name, value) => new Set(readNames(name, value)),
        cacheUpdate: readCallback,
        isCacheValid: readCallback,
        isResponseValid: readCallback,
        thenResponse: readCallback,
    };
    const OPTION_NAMES = Object$1.keys(READERS);
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const given = {};
        for (const name of OPTION_NAMES) {
            if (options[name] != null)
                given[name] = READERS[name](name, options[name]);
        }
        const { cacheStrategy, cacheIgnoreParams = [], cacheEcho = [] } = given;
        return {
            localCache: true,
            cacheStrategy: CACHE_FIRST,
            cacheMaxStale: cacheStrategy?.keepsStale ? OFFLINE_MAX_STALE : 0,
            cacheNetworkTimeout: Infinity,
            cacheTags: [],
            ...given,
            cacheIgnoreParams: [...cacheIgnoreParams, ...cacheEcho],
        };
    }
    /** Makes a call ask the server first. Its entry can still be used in an outage. */
    function askServer(policy) {
        const { asksServerFirst, neverSends } = policy.cacheStrategy;
        if (!asksServerFirst && !neverSends)
            policy.cacheStrategy = NETWORK_FIRST;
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

    /** A path and query in which a URL parser would change nothing. */
    const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;
    const globals = globalObject;
    /**
     * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
     * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
     * of them is "null" and the global `origin` is right.
     */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Returns the page's encoding, unless that is UTF-8. A late `<meta>` can still change it. */
    function legacyEncoding() {
        return globals.document?.characterSet?.replace('UTF-8', '');
    }
    /**
     * Resolves a URL as an XMLHttpRequest from this page would. Returns undefined if the URL is invalid.
     */
    function resolveUrl(url, base = baseUrl()) {
        try {
            const resolved = new URL(url, base);
            const rawQuery = legacyEncoding() && /^[^?#]*(\?[^]*)/.exec(url)?.[1];
            if (rawQuery) {
                // The browser encodes a query in the page's encoding. A link does so too, and `URL` does not.
                // The fragment stays on, or spaces before it would be dropped as the end of the address.
                const link = document.createElement('a');
                link.href = `http://a/${rawQuery}`;
                resolved.search = link.search;
            }
            return resolved;
        }
        catch (error) {
            if (error.name === 'TypeError')
                return undefined;
            throw error;
        }
    }
    /** Returns the parameters of a query or a form. What is not UTF-8 is read in the page's encoding. */
    function parseQuery(query) {
        const inUtf8 = (part) => {
            const bytes = percentDecode(part);
            const text = !decodeText(bytes, 'utf-8') && decodeText(bytes, legacyEncoding() ?? '');
            return text ? percentEncode(text) : part;
        };
        const isSuspect = legacyEncoding() && /%[89a-f]/i.test(query);
        return [...new URLSearchParams(isSuspect ? query.replace(/[^?&=+]+/g, inUtf8) : query)];
    }
    /**
     * Resolves a plain path on this origin without `new URL`, which saves a tenth of a small hit.
     * Returns undefined for any other URL.
     */
    function resolvePlain(url) {
        return PLAIN.test(url) && ownOrigin && isSameOrigin(baseUrl() ?? '')
            ? ownOrigin + url
            : undefined;
    }
    function withoutFragment(url) {
        return url.replace(/#[^]*/, '');
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || startsWith(url, `${ownOrigin}/`);
    }
    /** Escapes the characters outside ASCII, as `fetch` does in a URL. */
    function escapeAsUtf8(url) {
        return url.replace(/[^\0-~]+/g, percentEncode);
    }

    // Handles `cacheIgnoreParams` and `cacheEcho`.
    /**
     * Returns a query or a form without the parameters in `names`. The removed values are added to
     * `removed`.
     */
    function withoutParams(query, names, removed) {
        const isKept = (pair) => {
            // The & keeps the parser from dropping a ? at the start of the name.
            const [[name, text] = []] = parseQuery(`&${pair}`);
            if (name === undefined || !names.has(name))
                return name !== undefined;
            return false;
        };
        return query.split('&').filter(isKept).join('&');
    }

    /** Returns the headers as a map, with the names in lower case. */
    function byLowerName(headers = {}) {
        return new Map(Object$1.entries(headers).map(([name, value]) => [name.toLowerCase(), String(value)]));
    }
    /** Removes the user name and password from a URL, and returns them. */
    function removeLogin(url) {
        const login = `${url.username}:${url.password}`;
        if (login === ':')
            return '';
        url.username = url.password = '';
        return login;
    }
    /**
     * Returns the URL in the form that entries have, and the user name and password that were in it.
     */
    function normalise(address, ignored, removed) {
        const plain = !ignored.length && resolvePlain(address);
        if (plain)
            return [plain, ''];
        const parsed = resolveUrl(address);
        if (!parsed)
            return undefined;
        const login = removeLogin(parsed);
        if (ignored.length) {
            const query = withoutParams(parsed.search.slice(1), new Set(ignored));
            parsed.search = query && `?${query}`;
        }
        return [withoutFragment(parsed.href), login];
    }
    /** Returns the URL that an entry for this address has. */
    function normalUrl(address, ignored = []) {
        return normalise(address, ignored)?.[0];
    }

    /**
     * If a call that is cached only by default asks for the server, it gets the server.
     *
     * @param asksForServer Whether an option of the call does so, such as `cache: false`.
     * @param defaultHeaders Those from `$.ajaxSetup`. A no-cache there says nothing about this one call.
     */
    function giveWayToCall(policy, headers, asksForServer, defaultHeaders) {
        const hasNoCache = (name) => {
            const value = byLowerName(headers).get(name) ?? '';
            return (/no-cache|no-store|max-age=0/i.test(value) && byLowerName(defaultHeaders).get(name) !== value);
        };
        if (!asksForServer && !['cache-control', 'pragma'].some(hasNoCache))
            return;
        askServer(policy);
        policy.unshared = true;
    }

    const LOOKS_LIKE_URL = /^(\w+:\/)?\//;
    /** Throws a TypeError about the option `name` for a bad selector. */
    function parseSelector(name, selector) {
        const filter = { terms: {} };
        const add = (kind, term) => { var _a; return ((_a = filter.terms)[kind] ?? (_a[kind] = [])).push(term); };
        // On a page in a legacy encoding, `$.ajax` and `fetch` send a raw query in different ways.
        const formsOf = (url) => [...new Set([url, escapeAsUtf8(url)])];
        const addAddress = (url) => formsOf(url).forEach((form) => add('addresses', normalUrl(form) ?? form));
        for (const part of [selector].flat(Infinity)) {
            const { url, prefix, tag } = Object$1(part);
            if (typeof part === 'string' || Number.isFinite(part)) {
                add('keys', String(part));
                if (LOOKS_LIKE_URL.test(String(part)))
                    addAddress(String(part));
            }
            else if (typeof part === 'function') {
                (filter.tests ?? (filter.tests = [])).push(part);
            }
            else if (typeof prefix === 'string' && tag === undefined) {
                add('keyPrefixes', prefix);
                for (const form of formsOf(prefix))
                    add('urlPrefixes', resolveUrl(form)?.href ?? form);
            }
            else if (typeof tag === 'string' && prefix === undefined) {
                add('tags', tag);
            }
            else if (typeof url === 'string') {
                addAddress(url);
            }
            else {
                throwInvalid(name, part, 'a key, { url }, { prefix }, { tag }, a function or an array of these');
            }
        }
        return filter;
    }
    function readInvalidates(value) {
        if (value == null)
            return undefined;
        return value === false ? false : parseSelector('cacheInvalidates', value);
    }

    /** Returns a request's options, with the route's filled in where the call has not set its own. */
    function withRoute(options, route, isInherited) {
        if (!route)
            return options;
        const merged = { ...options };
        for (const name of Object$1.keys(route)) {
            if (options[name] == null || isInherited?.(name))
                merged[name] = route[name] ?? options[name];
        }
        return merged;
    }

    // An entry's content, and the forms in which it is stored. docs/contributing/format.md specifies those.
    function kindOf(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = tagOf(value);
        if (tag === 'Blob' || tag === 'File')
            return 'blob';
        return tag === 'ArrayBuffer' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf(value) === 'blob';
    }
    /** Returns the bytes of a binary body, or the characters of a text. */
    function sizeOf(body) {
        if (typeof body === 'string')
            return body.length;
        return isBlob(body) ? body.size : body.byteLength;
    }
    /** Returns a copy that the receiver may change, transfer or add properties to. */
    function copyBody(body) {
        if (!isBlob(body))
            return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
        // Cloning is faster than slicing, because a slice has to be registered with the browser's main
        // process. Support: Safari before 15.4, which has no structuredClone, and pages whose own
        // structuredClone knows no Blob.
        const { structuredClone: clone } = globalObject;
        const copy = typeof clone === 'function' && clone(body);
        return isBlob(copy) ? copy : body.slice(0, body.size, body.type);
    }
    /** Joins the parts. A text becomes UTF-8. */
    async function bytesOf(...parts) {
        return new Uint8Array(await new Blob(parts).arrayBuffer());
    }

    function isPlain(value) {
        // Counts the prototypes, because each frame has an Object.prototype of its own.
        const prototype = Object$1.getPrototypeOf(value);
        return !prototype || !Object$1.getPrototypeOf(prototype);
    }
    /**
     * A JSON replacer that throws for any value which JSON would change. An undefined property is left
     * out.
     */
    function rejectLossyValue(name, converted) {
        const value = this[name];
        const survives = typeof value === 'object'
            ? !value || Array.isArray(value) || (value === converted && isPlain(value))
            : typeof value === 'string' ||
                typeof value === 'boolean' ||
                Number.isFinite(value) ||
                (value === undefined && name && !Array.isArray(this));
        if (survives)
            return value;
        const found = typeof value === 'object' ? value?.constructor.name : value;
        return throwInvalid(name ? `the property ${JSON.stringify(name)}` : 'a value', found, 'JSON data');
    }
    function serialise(value) {
        if (typeof value === 'string')
            return [value, 'text/plain'];
        if (kindOf(value)) {
            return [copyBody(value), (isBlob(value) && value.type) || 'application/octet-stream'];
        }
        if (tagOf(value) === 'XMLDocument') {
            return [new XMLSerializer().serializeToString(value), 'application/xml', 'xml'];
        }
        return [JSON.stringify(value, rejectLossyValue), 'application/json', 'json'];
    }
    /**
     * Returns `reply` with `data` as its body. Data that cannot be stored is passed along unchanged.
     */
    function withData(reply, data, onRefused) {
        try {
            const [body, , format] = serialise(data);
            return { ...reply, body, format };
        }
        catch (error) {
            onRefused(error);
            return { ...reply, body: '', format: 'json', fault: 'unstorable', data };
        }
    }
    function fromXml(text) {
        try {
            return new DOMParser().parseFromString(text, 'text/xml');
        }
        catch {
            // A worker has no parser, and Trusted Types refuse the text.
            return undefined;
        }
    }
    /**
     * Returns a copy of a reply's data, or the cause of its failure. Text that does not parse stays
     * text, as when it needs a `dataFilter`.
     */
    function toValue(reply) {
        const { body, format } = reply;
        if (reply.fault)
            return reply.fault === 'unstorable' ? reply.data : reply.error;
        if (typeof body !== 'string')
            return copyBody(body);
        const data = format === 'xml' ? fromXml(body) : format && fromJson(body);
        return data === undefined ? body : data;
    }

    /**
     * Adds the body to a reply. The body is kept as text if that gives the same bytes back, because
     * text needs no IndexedDB.
     */
    async function withBody(head, chunks) {
        const type = headerOf(head, 'content-type');
        const blob = new Blob(chunks, { type });
        if (!blob.size)
            return head;
        if (!/^text\/|json|xml|javascript/i.test(type) || /charset="?(?!"?utf-8)/i.test(type)) {
            return { ...head, body: blob };
        }
        try {
            const body = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(await blob.arrayBuffer());
            if (!startsWith(body, '\ufeff')) {
                return { ...head, body, format: /json/i.test(type) ? 'json' : undefined };
            }
        }
        catch {
            // The body is not UTF-8, so it stays a Blob.
        }
        return { ...head, body: blob };
    }
    /** Sets the fields that the constructor of Response cannot set. Clones get these fields too. */
    function withFields(response, fields) {
        const prototype = Object$1.getPrototypeOf(response);
        const clone = () => withFields(prototype.clone.call(response), fields);
        for (const [name, value] of Object$1.entries({ ...fields, clone })) {
            Object$1.defineProperty(response, name, { value, configurable: true });
        }
        return response;
    }
    /** Whether the body is a stream of events, which may never end. */
    function isEventStream({ headers }) {
        return /^text\/event-stream/i.test(headers.get('content-type') ?? '');
    }
    function hasBody({ status }, { method }) {
        return method !== 'HEAD' && ![204, 205, 304].includes(status);
    }
    /** Builds the Response that `fetch` would have given for this reply. */
    function toResponse(reply, request, body, fields) {
        const { status, statusText, url = request.url, redirected = false } = reply;
        const headers = headersOf(reply);
        const response = new Response(hasBody(reply, request) ? body : null, {
            status,
            // Support: Node.js, which receives reason phrases that the constructor refuses.
            statusText: statusText.replace(/[^\t -~\x80-\xff]/g, ''),
            headers,
        });
        // The constructor makes up a type for a body that was served without one.
        if (!headers.some(([name]) => name === 'content-type')) {
            response.headers.delete('content-type');
        }
        const type = isSameOrigin(url) ? 'basic' : 'cors';
        return withFields(response, { ...fields, url, redirected, type, statusText });
    }
    /**
     * Returns the arguments for the page's callbacks: the parsed JSON, text or Blob; a text status; and
     * a Response.
     */
    function toConverted(reply, request) {
        const response = toResponse(reply, request, reply.body, {});
        return hasBody(reply, request)
            ? [toValue(reply), response.ok ? 'success' : 'error', response]
            : [undefined, 'nocontent', response];
    }

    /**
     * Calls `fetch`, and registers the request so that the guard and the inspector do not report it
     * twice. Only a cached request has an `init`.
     */
    async function sendOwn({ ownRequests, faults, tokens }, request, init) {
        const { method, url } = request;
        const own = { method, url, data: request, transport: request };
        faults.attempt(() => {
            own.method = method.toUpperCase();
            ownRequests.open.add(own);
        });
        try {
            const response = await (init ? fetch(request, init) : fetch(request));
            faults.attempt(() => tokens.note(url, headOf(response), !!init || isSafe(method)));
            return response;
        }
        finally {
            faults.attempt(() => ownRequests.open.delete(own));
        }
    }

    const BYPASS = { cacheStatus: 'bypass' };
    /** Marks a response from the network. Never throws. */
    function asBypass(response) {
        try {
            return withFields(response, BYPASS);
        }
        catch {
            return response;
        }
    }
    /** Sends a request without the cache. */
    async function bypass(engine, request) {
        return asBypass(await sendOwn(engine, request));
    }
    /** The answer to a call that can neither be cached nor sent. */
    function notCached(request) {
        return toResponse(NOT_CACHED, request, '', BYPASS);
    }
    /** Returns the response with the result of `thenResponse` as its body, as a miss would have it. */
    async function shape({ events }, response, request, thenResponse) {
        try {
            const head = headOf(response);
            if (!response.ok || !hasBody(head, request) || isEventStream(response))
                return response;
            const reply = await withBody(head, [await response.clone().blob()]);
            const shaped = withData(reply, thenResponse(...toConverted(reply, request)), events.report);
            if (shaped.fault)
                return response;
            void response.body?.cancel();
            return toResponse(shaped, request, shaped.body, BYPASS);
        }
        catch (error) {
            events.report(error);
            return response;
        }
    }

    /**
     * Returns a stream that `signal` aborts. `next` supplies each chunk, which the stream then owns.
     */
    function streamOf(signal, next, cancel) {
        const source = {
            cancel,
            start(controller) {
                signal.addEventListener('abort', () => (controller.error(signal.reason), cancel?.()));
            },
            async pull(controller) {
                const chunk = await next();
                if (chunk)
                    return controller.enqueue(chunk);
                controller.close();
                controller.byobRequest?.respond(0);
            },
        };
        try {
            return new ReadableStream({ ...source, type: 'bytes' });
        }
        catch {
            // Support: Safari, which has no byte streams.
            return new ReadableStream(source);
        }
    }
    /** `abort` is called once the start has been released and the last stream has been cancelled. */
    function shareBody(body, abort) {
        const reader = body?.getReader();
        let start = nextCursor();
        let streams = 0;
        function nextCursor() {
            let step;
            async function read() {
                const chunk = (await reader?.read())?.value;
                // A byte stream refuses an empty chunk.
                return chunk && (chunk.length ? [chunk, nextCursor()] : read());
            }
            return () => (step ?? (step = read()));
        }
        function abortIfUnread() {
            if (!start && !streams)
                abort();
        }
        return {
            async collect(limit) {
                const chunks = [];
                let size = 0;
                for (let step = await start?.(); step; step = await step[1]()) {
                    chunks.push(step[0]);
                    if ((size += step[0].length) > limit)
                        return undefined;
                }
                return chunks;
            },
            open(signal, canEnd, onCancel) {
                let cursor = start;
                streams++;
                return streamOf(signal, async () => {
                    const step = await cursor?.();
                    if (!step)
                        await canEnd;
                    else if (cursor)
                        cursor = step[1];
                    return step?.[0].slice();
                }, () => {
                    if (!cursor)
                        return;
                    cursor = undefined;
                    streams--;
                    onCancel();
                    abortIfUnread();
                });
            },
            releaseStart() {
                start = undefined;
                abortIfUnread();
            },
        };
    }

    /** Ends a network request whose callers were all served when its headers arrived. */
    const NOTHING_TO_STORE = emptyReply(0, '', { fault: 'unstorable' });
    function isExclusive(response) {
        // An opaque response has status 0. The constructor of Response refuses any status above 599.
        return !response.status || response.status > 599 || isEventStream(response);
    }
    /**
     * Fetches for all the callers that share a network request. Returns the function that aborts it.
     */
    function download(engine, request, dispatcher, { condition, bypassHttpCache, onHead, notify, finish }) {
        const controller = new AbortController();
        const { attempt, report } = engine.faults;
        let body;
        // Made before anything is sent, so that an error here is not taken for the network's.
        const sent = isRead(request.method) ? request : request.clone();
        const usesHttpCache = ['default', 'force-cache', 'no-cache'].includes(request.cache);
        const headers = condition && new Headers(request.headers);
        for (const [name, value] of Object$1.entries(condition ?? {}))
            headers?.set(name, value);
        function send(options) {
            // Passing any option to `fetch` resets the referrer, so the referrer is passed too.
            const { referrer, referrerPolicy } = request;
            // Support: Node.js, where a cloned Request loses its dispatcher.
            const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
            return sendOwn(engine, sent, init);
        }
        async function fetchResponse() {
            if (headers) {
                // A redirect would carry the conditional header along. To another origin, that costs a
                // preflight.
                const followsRedirects = request.redirect === 'follow';
                const response = await send({
                    headers,
                    ...(followsRedirects && { redirect: 'manual' }),
                    ...(usesHttpCache && { cache: 'default' }),
                });
                const isRedirect = response.type === 'opaqueredirect' || /^30[12378]/.test(String(response.status));
                if (!followsRedirects || !isRedirect)
                    return response;
                void response.body?.cancel();
            }
            return send((bypassHttpCache || condition) && usesHttpCache ? { cache: 'reload' } : {});
        }
        async function receive() {
            const response = await fetchResponse();
            // After a fault, the response is handed over as it is.
            const head = attempt(() => {
                const received = headOf(response);
                onHead?.(received);
                if (isExclusive(response))
                    return undefined;
                body = shareBody(response.body, () => controller.abort());
                return received;
            });
            if (!head || !body) {
                const untaken = [[response, controller]];
                notify({ kind: 'exclusive', take: () => untaken.pop() });
                // A background refresh does not take the response, and must not leave its stream open.
                if (untaken.length)
                    controller.abort();
                return NOTHING_TO_STORE;
            }
            // After a 304 the callers may get an entry instead. Support: Firefox, where a 204 has a stream too.
            const stream = response.body ? body : undefined;
            if (head.status !== 304) {
                attempt(() => notify({ kind: 'shared', head, body: hasBody(head, request) ? stream : undefined }));
            }
            const chunks = await body.collect(engine.settings.maxBytes);
            return (chunks && (await withBody(head, chunks).catch(report))) ?? NOTHING_TO_STORE;
        }
        function end(reply) {
            finish(reply);
            body?.releaseStart();
        }
        receive().then(end, (error) => end(emptyReply(0, '', { fault: 'network', error })));
        return () => controller.abort();
    }

    function abortable(body, signal) {
        const parts = sizeOf(body) ? [body] : [];
        return streamOf(signal, async () => (parts.length ? bytesOf(...parts.splice(0)) : undefined));
    }
    /** Creates the request of a `cachedFetch` call, with its client. Returns the refusal if there is none. */
    function admitFetch(engine, policy, input, request, { canAbort, dispatcher }) {
        const { signal } = request;
        const { isResponseValid, thenResponse, cacheUpdate, cacheTTL } = policy;
        // Once the response has come, it is too late to find that these are missing.
        void [new Response(new Blob()), new ReadableStream()];
        // The body is parsed only if a callback will look at the result.
        const convert = (reply) => [
            (isResponseValid ?? thenResponse ?? cacheUpdate ?? typeof cacheTTL === 'function')
                ? toConverted(reply, request)
                : [undefined, 'success', undefined],
            reply.format,
        ];
        let resolve;
        let reject;
        const response = new Promise$1((...settlers) => ([resolve, reject] = settlers));
        /** Makes a Response that streams from the network. Set when the headers have arrived. */
        let streamingResponse;
        let stream;
        let answered = false;
        let onStored;
        const stored = new Promise$1((done) => (onStored = done));
        function answer(result) {
            answered = true;
            resolve(result);
        }
        function dropStream() {
            stream?.cancel().catch(() => undefined);
            stream = undefined;
        }
        function onProgress(arrival, cacheStatus) {
            if (arrival.kind === 'exclusive') {
                const [taken, controller] = arrival.take() ?? [];
                answer(taken ? asBypass(taken) : bypass(engine, request));
                return signal.addEventListener('abort', () => controller?.abort(signal.reason));
            }
            // The body ends only when the entry is stored, so the caller's next request is a hit.
            const body = (stream = arrival.body?.open(signal, stored, () => answered && target.abort()));
            streamingResponse = () => toResponse(arrival.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
            // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
            // instead.
            const mustWaitForBody = arrival.head.status < 500
                ? thenResponse && isSuccess(arrival.head)
                : !policy.cacheStrategy.needsNewRequest && target.entry();
            if (body && !mustWaitForBody && !(cacheStatus === 'shared' && target.echo?.size)) {
                answer(streamingResponse());
            }
        }
        /** The response that the network has sent, as far as it has come. */
        async function responseAfterFault(reply) {
            if (streamingResponse && stream)
                return asBypass(streamingResponse());
            if (reply && !reply.fault) {
                return toResponse(reply, request, reply.body, { cacheStatus: 'bypass' });
            }
            if (reply?.fault === 'network')
                throw reply.error;
            return policy.cacheStrategy.neverSends ? notCached(request) : bypass(engine, request);
        }
        function goOnAlone(reply) {
            onStored?.();
            if (!answered)
                answer(responseAfterFault(reply));
        }
        function onAbort() {
            target.abort(signal.reason?.name === 'TimeoutError');
            reject(signal.reason);
        }
        function respond() {
            try {
                signal.addEventListener('abort', onAbort);
                target.start();
            }
            catch (error) {
                engine.faults.report(error);
                goOnAlone();
            }
            if (signal.aborted)
                onAbort();
            return response;
        }
        const client = {
            handle: request,
            sentAs: 'fetch',
            // In no-cors mode the browser drops the conditional header. With `integrity` it fails the
            // 304.
            revalidates: request.method === 'GET' && request.mode !== 'no-cors' && !request.integrity,
            convert,
            onProgress,
            hasAnswer: () => answered,
            send: (sending) => download(engine, request, dispatcher, sending),
            fromBlob: (reply) => withBody({ ...reply, body: '' }, [reply.body]),
            bypass: goOnAlone,
            deliver({ status, reply: received, isNew }) {
                signal.removeEventListener('abort', onAbort);
                const reply = isNew ? target.commit(received, convert(received)).reply : received;
                onStored?.();
                if (answered)
                    return;
                if (status === 'shared' && target.echo?.size && typeof reply.body !== 'string') {
                    // `cacheEcho` can rewrite only a text body.
                    dropStream();
                    return answer(bypass(engine, request));
                }
                if (!reply.fault) {
                    dropStream();
                    // A stream is slower to read, and is needed only if the caller can abort.
                    const body = canAbort ? abortable(reply.body, signal) : reply.body;
                    answer(toResponse(reply, request, body, { cacheStatus: status, cacheKey: target.key }));
                }
                else if (streamingResponse && reply.fault === 'unstorable') {
                    // The body was too large to collect, or `thenResponse` returned data that no Response can
                    // carry.
                    answer(streamingResponse());
                }
                else {
                    dropStream();
                    reject(toValue(reply));
                }
            },
        };
        const admitted = engine.admit(policy, input, client);
        if (typeof admitted === 'string')
            return admitted;
        const target = admitted;
        return respond;
    }

    function keyInputOf(request, input, init, asMade) {
        const { method, url, credentials, redirect, mode, integrity } = request;
        // The body of a Request is a stream, which cannot be read in time for a key.
        const streamsBody = input instanceof Request && !isRead(method) && input.body !== null;
        return {
            asMade,
            method,
            url,
            type: 'fetch',
            headers: Object$1.fromEntries(request.headers),
            body: init.body ?? (streamsBody ? input : undefined),
            extras: [
                credentials !== 'same-origin' && credentials,
                redirect !== 'follow' && redirect,
                mode !== 'cors' && mode,
                integrity,
            ],
        };
    }
    /** `options` are the call's and its route's. */
    function wantsCache(options, method) {
        return !!(options.localCache ?? isRead(method));
    }
    function prepare(engine, request, input, options) {
        engine.checkSpelling(options);
        const pageRequest = {
            url: request.url,
            method: request.method.toUpperCase(),
            data: options.body ?? undefined,
            headers: Object$1.fromEntries(request.headers),
            asksForCache: !!options.localCache,
        };
        const { method, headers } = pageRequest;
        const init = withRoute(options, engine.routes.routeFor(pageRequest)?.options);
        const policy = wantsCache(init, method) ? readPolicy(init) : undefined;
        const invalidates = readInvalidates(options.cacheInvalidates);
        if (request.signal.aborted)
            return { request, admitted: 'bypass' };
        let admitted = 'bypass';
        if (policy) {
            if (!init.localCache) {
                giveWayToCall(policy, headers, /^(no-|reload)/.test(request.cache));
            }
            const canAbort = input instanceof Request || !!options.signal;
            const { dispatcher } = options;
            const keyInput = keyInputOf(request, input, options, pageRequest);
            admitted = admitFetch(engine, policy, keyInput, request, { canAbort, dispatcher });
        }
        if (admitted === 'keep offline' || !(invalidates || engine.routes.isWorthFollowing(method))) {
            return { request, admitted, policy };
        }
        let received;
        const end = engine.writes.follow(() => ({
            ...pageRequest,
            handle: request,
            via: 'cachedFetch',
            response: received,
            cached: admitted !== 'bypass',
            invalidates,
            ignoreParams: init.cacheIgnoreParams,
            expectsRedirect: !!init.cacheRedirects,
        }));
        return {
            request,
            admitted,
            policy,
            end: (response, error) => end((received = response) && outcomeOfFetch(response), isNetworkError(error)),
        };
    }
    function createCachedFetch(engine) {
        const { faults, changes, routes } = engine;
        async function send({ request, admitted, policy, end }) {
            if (admitted === 'keep offline')
                return notCached(request);
            let response;
            try {
                response = await (typeof admitted === 'string' ? bypass(engine, request) : admitted());
            }
            catch (error) {
                faults.attempt(() => end?.(undefined, error), changes.removeResponses);
                throw error;
            }
            faults.attempt(() => end?.(response), changes.removeResponses);
            const thenResponse = response.cacheStatus === 'bypass' && policy?.thenResponse;
            return thenResponse ? shape(engine, response, request, thenResponse) : response;
        }
        /** Sends a call that the cache could not prepare. */
        async function sendAfterFault(fault, input, options, request) {
            faults.report(fault);
            // On a page that has replaced `Request`, there is only what the caller has passed.
            const given = request ?? input;
            const method = options.method?.toUpperCase() ?? given.method ?? 'GET';
            const target = { method, url: given.url ?? String(input), data: options.body ?? undefined };
            if (request && strategyNamed(options.cacheStrategy)?.neverSends)
                return notCached(request);
            const init = faults.attempt(() => withRoute(options, routes.routeFor(target)?.options)) ?? options;
            try {
                const response = asBypass(await (request ? fetch(request) : fetch(input, options)));
                return init.thenResponse && wantsCache(init, method)
                    ? await shape(engine, response, target, init.thenResponse)
                    : response;
            }
            finally {
                if (options.cacheInvalidates || routes.isWorthFollowing(method))
                    changes.removeResponses();
            }
        }
        return async (input, given) => {
            const options = given ?? {};
            let request;
            let preparation;
            try {
                request = new Request(input, options);
                preparation = prepare(engine, request, input, options);
            }
            catch (error) {
                // `fetch` itself refuses what the constructor of Request refuses with a TypeError.
                if (request ? isBadOption(error) : error?.name === 'TypeError') {
                    throw error;
                }
                return sendAfterFault(error, input, options, request);
            }
            return send(preparation);
        };
    }

    // Scripts of two versions do not work together. A cache would run without the add-ons that keep
    // it right, so nothing is cached on a page that has both.
    /** The version in package.json. */
    const VERSION = '1.8.0';
    /** The global under which scripts and modules find the page's engine. It never changes. */
    const ENGINE = createSymbol('ajaxCache.engine');
    const EARLY_VERSIONS = '1.1.0 or earlier';
    const earlyEngines = globalObject;
    const EARLY_GLOBALS = [1, 2, 3, 4].map((number) => createSymbol(`ajaxCache.engine.${number}`));
    function mismatchWith(version) {
        return createError(`scripts of versions ${VERSION} and ${version} are mixed, so nothing is cached`);
    }
    /** Such an engine caches nothing while its scope function throws, and reports the error once. */
    function stopEarly(engine) {
        function scope() {
            throw mismatchWith(EARLY_VERSIONS);
        }
        Object$1.defineProperty(engine.settings ?? {}, 'scope', { get: () => scope, set: () => undefined });
        engine.scope?.();
    }
    /** Stops the page's engine from before 1.2, and returns it, if there is one. */
    function stopEarlyEngine() {
        const engine = findIn(EARLY_GLOBALS.map((name) => earlyEngines[name]), Boolean);
        if (engine)
            stopEarly(engine);
        return engine;
    }

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on a
     * server. Returns the engine of a main script from before 1.2, after it has stopped that one.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const engine = globalObject[ENGINE];
        if (engine && engine.version !== VERSION)
            return engine.meet(VERSION);
        if (engine?.plugin)
            return engine.plugin.extend(extension);
        const early = !engine && stopEarlyEngine();
        if (early)
            return early;
        throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }

    // This script is an adapter, and so gets the whole engine.
    extendMainScript((cache, host) => (cache.fetch = createCachedFetch(host)));

}));
//# sourceMappingURL=jquery.ajax-localcache.fetch.js.map
