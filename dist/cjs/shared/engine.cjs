'use strict';

var encoding = require('./encoding.cjs');
var webStorage = require('./web-storage.cjs');
var message = require('./message.cjs');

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
        (yield* request.read('stale')) ?? { status: 'miss', reply: message.NOT_CACHED });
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
    return encoding.findIn(STRATEGIES, (strategy) => strategy.name === name);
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
const WARNED = encoding.createSymbol('ajaxCache.warnedOfHours');
const warned = ((_a = encoding.globalObject)[WARNED] ?? (_a[WARNED] = {}));
/** Turns off the warning about a large number without a unit, until the next page load. */
function silenceHoursWarning() {
    warned[MAX_LIKELY_HOURS] = true;
}
function fromHours(name, hours, maxLikely) {
    if (hours > maxLikely && hours < Infinity && !warned[maxLikely]) {
        warned[maxLikely] = true;
        encoding.writeToConsole('warn', `ajaxCache: ${name}: ${hours} means ${hours} hours; for seconds, write '${hours}s'`);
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
        return fromHours(name, encoding.Number(amount), maxLikely);
    const scale = encoding.findIn(UNITS, ([pattern]) => pattern.test(unit))?.[1];
    return amount && scale
        ? encoding.Number(amount) * scale
        : encoding.throwInvalid(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
}
/** Reads a duration or a Date. */
function parseTtl(name, value) {
    if (!encoding.isDate(value))
        return parseDuration(name, value);
    return encoding.Number.isNaN(+value) ? encoding.throwInvalid(name, value, 'a valid Date') : { until: +value };
}

/** The default `cacheMaxStale` of the strategies that are meant to work offline. */
const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
function readStore(name, value) {
    const valid = value === true || value === 'memory' || encoding.hasMethods(value, 'getItem', 'setItem', 'removeItem');
    return valid
        ? value
        : encoding.throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
}
function readStrategy(name, value) {
    const names = () => STRATEGIES.map((strategy) => strategy.name).join(', ');
    return strategyNamed(value) ?? encoding.throwInvalid(name, value, `one of ${names()}`);
}
function readStatuses(name, value) {
    const statuses = [value].flat();
    return statuses.every((status) => encoding.Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
        ? new encoding.Set(statuses)
        : encoding.throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
}
function readTtl(name, value) {
    if (typeof value === 'function')
        return value;
    return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseTtl(name, value);
}
function readCacheKey(name, value) {
    return typeof value === 'function' ? value : encoding.readKey(name, value);
}
function readHeaderNames(name, value) {
    return new encoding.Set(encoding.readNames(name, value).map((header) => header.toLowerCase()));
}
/** The reader of each option. An option that is in `CacheOptions` and not here fails to compile. */
const READERS$1 = {
    localCache: readStore,
    cacheTTL: readTtl,
    cacheKey: readCacheKey,
    cacheStrategy: readStrategy,
    cacheMaxStale: parseDuration,
    // No one waits for hours, so any number without a unit gets a warning.
    cacheNetworkTimeout: (name, value) => parseDuration(name, value, 0),
    cacheStatuses: readStatuses,
    cacheRedirects: encoding.readFlag,
    cacheTags: encoding.readNames,
    // `readInvalidates` checks this one, because it also applies to requests that are not cached.
    cacheInvalidates: (_, value) => value,
    cacheIgnoreParams: encoding.readNames,
    cacheIgnoreHeaders: readHeaderNames,
    cacheEcho: (name, value) => new encoding.Set(encoding.readNames(name, value)),
    cacheUpdate: encoding.readCallback,
    isCacheValid: encoding.readCallback,
    isResponseValid: encoding.readCallback,
    thenResponse: encoding.readCallback,
};
const OPTION_NAMES = encoding.Object$1.keys(READERS$1);
/** Throws a TypeError for the first bad option. `null` counts as not given. */
function readPolicy(options) {
    const given = {};
    for (const name of OPTION_NAMES) {
        if (options[name] != null)
            given[name] = READERS$1[name](name, options[name]);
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
/**
 * Returns a function that warns of an option which is one of `names` in the wrong letter case. It
 * warns once for each spelling. Any other unknown name is the page's own.
 */
function createSpellingCheck(names) {
    const isChecked = {};
    return (options) => {
        for (const given in options) {
            if (isChecked[given])
                continue;
            isChecked[given] = true;
            const right = encoding.findIn(names, (name) => name.toLowerCase() === given.toLowerCase());
            if (right && right !== given) {
                encoding.writeToConsole('warn', `ajaxCache: ${given} is ignored; the option is named ${right}`);
            }
        }
    };
}
/** Makes a call ask the server first. Its entry can still be used in an outage. */
function askServer(policy) {
    const { asksServerFirst, neverSends } = policy.cacheStrategy;
    if (!asksServerFirst && !neverSends)
        policy.cacheStrategy = NETWORK_FIRST;
}

/** A path and query in which a URL parser would change nothing. */
const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;
const globals = encoding.globalObject;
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
        const resolved = new encoding.URL(url, base);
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
        const bytes = encoding.percentDecode(part);
        const text = !encoding.decodeText(bytes, 'utf-8') && encoding.decodeText(bytes, legacyEncoding() ?? '');
        return text ? encoding.percentEncode(text) : part;
    };
    const isSuspect = legacyEncoding() && /%[89a-f]/i.test(query);
    return [...new encoding.URLSearchParams(isSuspect ? query.replace(/[^?&=+]+/g, inUtf8) : query)];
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
/** Returns the address that a request for `url` goes to. */
function absoluteUrl(url, base) {
    return withoutFragment(resolveUrl(url, base)?.href ?? url);
}
/** Whether an absolute URL is free of CORS. On a server every URL is. */
function isSameOrigin(url) {
    return !ownOrigin || encoding.startsWith(url, `${ownOrigin}/`);
}
/** Returns the origin of an absolute URL. */
function originOf(url) {
    return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}
/** Returns an absolute URL up to its query, without a trailing slash. */
function pathOf(url) {
    return url.replace(/\/?([?#].*)?$/, '');
}
/** Escapes the characters outside ASCII, as `fetch` does in a URL. */
function escapeAsUtf8(url) {
    return url.replace(/[^\0-~]+/g, encoding.percentEncode);
}
/** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
function withTimestamp(url, time) {
    return `${url}${url.includes('?') ? '&' : '?'}_=${time}`;
}
/** Returns a test of a whole text, where `*` matches any characters. The test never backtracks. */
function compilePattern(pattern) {
    const [first = '', ...rest] = pattern.split('*');
    const last = rest.pop();
    if (last === undefined)
        return (text) => text === first;
    return (text) => {
        if (!encoding.startsWith(text, first))
            return false;
        let position = first.length;
        // The earliest place for each part leaves the most room for the others.
        for (const part of rest) {
            const found = text.indexOf(part, position);
            if (found < 0)
                return false;
            position = found + part.length;
        }
        return position + last.length <= text.length && encoding.endsWith(text, last);
    };
}

// Some servers send a CSRF token in a header of every response, and the page keeps the last one that
// it has seen. A stored response has an old token, which must not reach the page.
/**
 * The line of a header that carries a token, with its name and colon as a group. `Fetch` asks for a
 * token, and `Required` says that one was missing.
 */
const TOKEN_LINE = /^([\w-]*(?:[cx]srf|verification-?token|anti-?forgery)[\w-]*:)(?!\s*(?:fetch|required)$).*\r?\n?/gim;
/** Text without one of these has no such line. An ordinary hit needs only this quicker search. */
const TOKEN_WORD = /srf|verification|forgery/i;
/** Whether a request header asks the server for a token. */
function asksForToken(name, value) {
    return TOKEN_WORD.test(name) && /^fetch$/i.test(value);
}
function createTokens() {
    let issuers = {};
    return {
        note(url, { headers }, isRead) {
            var _a;
            for (const [found, given = ''] of headers.matchAll(TOKEN_LINE)) {
                const issuer = (issuers[_a = originOf(absoluteUrl(url))] ?? (issuers[_a] = {
                    newest: {},
                    lastRead: {},
                    at: 0,
                }));
                const { newest, lastRead } = issuer;
                const name = given.toLowerCase();
                const line = `${found.trim()}\r\n`;
                if (isRead) {
                    // A token that a write has brought meanwhile is no change by a read.
                    issuer.usesUp || (issuer.usesUp = line !== (lastRead[name] ?? line) && line !== newest[name]);
                    lastRead[name] = line;
                }
                newest[name] = line;
                issuer.at = encoding.currentTime();
            }
        },
        areUsedUp: (url) => !!issuers[originOf(url)]?.usesUp,
        renew(url, reply, takesDoubt, storedAt = 0) {
            const issuer = issuers[originOf(url)];
            let { headers } = reply;
            // A seeded reply has no tokens, and the page would take that for their end.
            if (issuer && reply.source === 'value')
                headers += encoding.Object$1.values(issuer.newest).join('');
            if (!TOKEN_WORD.test(headers))
                return reply;
            let isInDoubt = false;
            headers = headers.replace(TOKEN_LINE, (own, name) => {
                const line = issuer?.newest[name.toLowerCase()];
                isInDoubt || (isInDoubt = !line || !!issuer.usesUp || (storedAt > issuer.at && own !== line));
                return line ?? '';
            });
            if (isInDoubt && !takesDoubt)
                return undefined;
            // The same object, since parsed data is kept by reply.
            return headers === reply.headers ? reply : { ...reply, headers };
        },
        forget: () => void (issuers = {}),
    };
}

/**
 * Edits the top-level fields of a JSON object, and leaves every other character as it is. Parsing
 * and writing it anew would round large numbers. `change` gets a name and a value as JSON. It
 * returns the new value, or undefined to drop the field. Text that is no JSON object is returned
 * unchanged.
 */
function changeFields(text, change) {
    if (!/^\s*{\s*"/.test(text) || !encoding.fromJson(text))
        return text;
    const opening = text.indexOf('{') + 1;
    const fields = [];
    let start = opening;
    let colon = 0;
    let depth = 0;
    // A RegExp for strings would overflow the stack on one with millions of escapes.
    for (let index = 0; index < text.length; index++) {
        const token = text[index];
        if (token === '"') {
            // Skips to the quote that closes the string.
            while (text[++index] !== '"')
                if (text[index] === '\\')
                    index++;
        }
        if (depth === 1 && token === ':')
            colon = index;
        if (depth === 1 && (token === ',' || token === '}')) {
            const spaced = text.slice(colon + 1, index);
            const json = spaced.trim();
            const changed = change(encoding.JSON.parse(text.slice(start, colon)), json);
            if (changed) {
                fields.push(text.slice(start, colon + 1) +
                    (changed === json ? spaced : spaced.replace(json, () => changed)));
            }
            start = index + 1;
        }
        if (token === '{' || token === '[')
            depth++;
        if (token === '}' || token === ']')
            depth--;
    }
    return text.slice(0, opening) + fields.join() + text.slice(start - 1);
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
        removed?.set(name, { text: text ?? '' });
        return false;
    };
    return query.split('&').filter(isKept).join('&');
}
/**
 * Like `withoutParams`, for a body. JSON is recognised whatever its Content-Type, which pages often
 * leave at jQuery's default.
 */
function withoutFields(body, isForm, names, removed) {
    const rest = changeFields(body, (name, json) => names.has(name) ? void removed.set(name, { json }) : json);
    return isForm && rest === body ? withoutParams(body, names, removed) : rest;
}
/** Returns another request's reply, with this request's values in the `cacheEcho` fields. */
function withEcho(reply, echo) {
    if (!echo?.size || typeof reply.body !== 'string')
        return reply;
    const body = changeFields(reply.body, (name, stored) => {
        const own = echo.get(name) ?? { json: stored };
        if ('json' in own)
            return own.json;
        // If the server sent a number, a numeric text stays a number. JSON allows no leading zeros.
        const isNumber = /^-?\d/.test(stored) && /^-?\d+(\.\d+)?$/.test(own.text);
        return isNumber ? own.text.replace(/^(-?)0+\B/, '$1') : encoding.JSON.stringify(own.text);
    });
    return { ...reply, body };
}

// SHA-256 as FIPS 180-4 defines it. WebCrypto would not do: it is asynchronous, and absent on plain
// http.
/** The first 64 primes, from which the constants are derived. */
const primes = [];
/** Returns the first 32 bits after the point. */
function fractionOf(root) {
    return (root * 2 ** 32) | 0;
}
function rotate(word, bits) {
    return (word >>> bits) | (word << (32 - bits));
}
/** Returns the text's bytes as words, with a 1 bit behind them, and their length at the very end. */
function pad(text) {
    const bytes = webStorage.toUtf8(text);
    const words = new encoding.Int32Array(encoding.Math.ceil((bytes.length + 9) / 64) * 16);
    for (let i = 0; i <= bytes.length; i++) {
        words[i >> 2] |= (bytes[i] ?? 0x80) << (24 - 8 * (i % 4));
    }
    // One word holds the length of up to 512 MB.
    words[words.length - 1] = bytes.length * 8;
    return words;
}
/** The digest of the text's UTF-8 bytes, in hexadecimal. */
function sha256(text) {
    for (let n = 2; primes.length < 64; n++)
        if (primes.every((prime) => n % prime))
            primes.push(n);
    const rounds = primes.map((prime) => fractionOf(encoding.Math.cbrt(prime)));
    const message = pad(text);
    const schedule = new encoding.Int32Array(64);
    const word = (i) => schedule[i];
    let state = primes.slice(0, 8).map((prime) => fractionOf(encoding.Math.sqrt(prime)));
    for (let offset = 0; offset < message.length; offset += 16) {
        let [a, b, c, d, e, f, g, h] = state;
        schedule.set(message.slice(offset, offset + 16));
        rounds.forEach((constant, i) => {
            if (i >= 16) {
                const early = word(i - 15);
                const late = word(i - 2);
                schedule[i] =
                    word(i - 16) +
                        word(i - 7) +
                        (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) +
                        (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
            }
            const first = h +
                (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
                ((e & f) ^ (~e & g)) +
                constant +
                word(i);
            const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
        });
        state = [a, b, c, d, e, f, g, h].map((value, i) => (value + state[i]) | 0);
    }
    return state.map((value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
}

/** Headers that change from call to call without changing the answer. */
const VOLATILE_HEADER = /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;
/** Returns the headers as a map, with the names in lower case. */
function byLowerName(headers = {}) {
    return new encoding.Map(encoding.Object$1.entries(headers).map(([name, value]) => [name.toLowerCase(), encoding.String(value)]));
}
function isVolatile(name) {
    return VOLATILE_HEADER.test(name);
}
/** Whether a generated key ignores a header. `name` must be in lower case. */
function isLeftOut(policy, name) {
    return isVolatile(name) || !!policy.cacheIgnoreHeaders?.has(name);
}
function generateKey(policy, input, url, digestParts, requestHeaders) {
    let suffix = input.type ? ` ${input.type}` : '';
    const headers = [];
    for (const [name, text] of requestHeaders) {
        const accept = name === 'accept' ? encoding.findIn(message.ACCEPT_LABELS, ([each]) => each === text) : undefined;
        if (isLeftOut(policy, name))
            continue;
        if (accept)
            suffix += accept[1];
        else
            headers.push(`${name}:${text}`);
    }
    const digest = headers.length || digestParts.some(encoding.Boolean)
        ? ` ${sha256(encoding.toJson([headers.sort(), digestParts.map((part) => part || '')]))}`
        : '';
    return `${input.method} ${url}${suffix}${digest}`;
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
        const query = withoutParams(parsed.search.slice(1), new encoding.Set(ignored), removed);
        parsed.search = query && `?${query}`;
    }
    return [withoutFragment(parsed.href), login];
}
/** Returns the URL that an entry for this address has. */
function normalUrl(address, ignored = []) {
    return normalise(address, ignored)?.[0];
}
/**
 * Computes a request's key. Returns undefined if it can have none. A `cacheKey` function is called
 * with `settings`. A request for a CSRF token gets a strategy that asks the server.
 */
function identify(policy, input, settings, report) {
    const { cacheIgnoreParams } = policy;
    const removed = cacheIgnoreParams.length ? new encoding.Map() : undefined;
    const [url, login] = normalise(input.url, cacheIgnoreParams.concat(input.ignoreParam ?? []), removed) ?? [];
    if (!url)
        return undefined;
    const headers = byLowerName(input.headers);
    let body = input.body && input.body instanceof encoding.URLSearchParams ? encoding.String(input.body) : (input.body ?? '');
    if (removed && typeof body === 'string') {
        const isForm = !!headers.get('content-type')?.includes('x-www-form-urlencoded');
        body = withoutFields(body, isForm, new encoding.Set(cacheIgnoreParams), removed);
    }
    const echo = removed && new encoding.Map([...removed].filter(([name]) => policy.cacheEcho?.has(name)));
    const method = message.isRead(input.method) ? undefined : input.method;
    let sendsAlone = false;
    for (const [name, value] of headers) {
        const wantsToken = asksForToken(name, value);
        if (wantsToken && !policy.cacheStrategy.asksServerFirst)
            policy.cacheStrategy = NETWORK_FIRST;
        sendsAlone || (sendsAlone = wantsToken || encoding.startsWith(name, 'if-'));
    }
    try {
        const key = typeof policy.cacheKey === 'function'
            ? encoding.readKey('the result of cacheKey', policy.cacheKey(settings))
            : (policy.cacheKey ??
                (typeof body === 'string' &&
                    generateKey(policy, input, url, [login, body, ...input.extras], headers)));
        return key ? { key, url, method, headers, echo, sendsAlone, input } : undefined;
    }
    catch (error) {
        report(error);
        return undefined;
    }
}

// The selectors of `remove`, `expire` and `cacheInvalidates`. A checked selector is a filter.
/** Selects every response. A value has no URL, so these prefixes leave it out. */
const ALL_RESPONSES = {
    terms: { urlPrefixes: ['http', webStorage.inBrowser ? location.protocol : 'http'] },
};
/** Searching each record for more texts than this costs more than decoding the record. */
const MAX_SEARCH_TEXTS = 16;
const LOOKS_LIKE_URL = /^(\w+:\/)?\//;
/** Throws a TypeError about the option `name` for a bad selector. */
function parseSelector(name, selector) {
    const filter = { terms: {} };
    const add = (kind, term) => { var _a; return ((_a = filter.terms)[kind] ?? (_a[kind] = [])).push(term); };
    // On a page in a legacy encoding, `$.ajax` and `fetch` send a raw query in different ways.
    const formsOf = (url) => [...new encoding.Set([url, escapeAsUtf8(url)])];
    const addAddress = (url) => formsOf(url).forEach((form) => add('addresses', normalUrl(form) ?? form));
    for (const part of [selector].flat(Infinity)) {
        const { url, prefix, tag } = encoding.Object$1(part);
        if (typeof part === 'string' || encoding.Number.isFinite(part)) {
            add('keys', encoding.String(part));
            if (LOOKS_LIKE_URL.test(encoding.String(part)))
                addAddress(encoding.String(part));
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
            encoding.throwInvalid(name, part, 'a key, { url }, { prefix }, { tag }, a function or an array of these');
        }
    }
    return filter;
}
function readInvalidates(value) {
    if (value == null)
        return undefined;
    return value === false ? false : parseSelector('cacheInvalidates', value);
}
/**
 * Returns the keys of a filter that has only keys. Its entries can then be looked up without a
 * scan.
 */
function onlyKeys({ terms: { keys = [], ...others }, tests }) {
    return tests || encoding.Object$1.keys(others).length ? undefined : keys;
}
/**
 * Returns texts to search the index for: every matching entry has one of them in its key, URL or
 * tags. Returns undefined if a full scan is needed or is cheaper.
 */
function searchTextsOf({ terms: { groups = [], ...others }, tests, }) {
    const searchTexts = [
        ...encoding.Object$1.values(others),
        groups.map((group) => group.slice(group.indexOf(' ') + 1)),
    ].flat();
    return tests || searchTexts.length > MAX_SEARCH_TEXTS ? undefined : searchTexts;
}
/**
 * Returns a test whose cost does not grow with the number of terms. If the terms are digests,
 * `encode` is the digest function. Its result must begin with the length of its argument.
 */
function matcherOf(terms, encode) {
    const oneOf = (list) => {
        const set = new encoding.Set(list);
        return list && ((text) => set.has(encode?.(text) ?? text));
    };
    const startsWithOneOf = (list) => {
        const has = oneOf(list);
        const lengths = [
            ...new encoding.Set(list?.map((term) => (encode ? encoding.Number.parseInt(term) : term.length))),
        ];
        return (text) => lengths.some((length) => length <= text.length && has?.(text.slice(0, length)));
    };
    const [isKey, isTag, isGroup, isAddress, isUrl, isPath, isFinalPath] = [
        terms.keys,
        terms.tags,
        terms.groups,
        terms.addresses,
        terms.urls,
        terms.paths,
        terms.finalPaths,
    ].map(oneOf);
    const keyBegins = startsWithOneOf(terms.keyPrefixes);
    const urlBegins = startsWithOneOf(terms.urlPrefixes);
    return ({ key, url, tags, method, finalPath }) => !!(isKey?.(key) ||
        (isTag && tags.some(isTag)) ||
        (isGroup && tags.some((tag) => isGroup(`${originOf(url)} ${tag}`))) ||
        (isAddress && [url, url.replace(/\?.*/, '')].some(isAddress)) ||
        keyBegins(key) ||
        urlBegins(url) ||
        (!method &&
            (isUrl?.(url) || isPath?.(pathOf(url)) || (finalPath && isFinalPath?.(finalPath)))));
}

const OVERRIDE_HEADER = /^x-(http-method(-override)?|method-override)$/i;
/** Any other method in such a header is a write, whether or not it is known here. */
const READ_OR_POST = /^(GET|HEAD|OPTIONS|SEARCH|QUERY|POST|)$/;
/**
 * The last body that was parsed. Each route and each match of an add-on asks about the same
 * body, which may be large.
 */
let lastParsed;
function parseFields(text) {
    if (!/^\s*[[{]/.test(text))
        return [...new encoding.URLSearchParams(text)];
    const fields = [];
    changeFields(text, (name, json) => {
        fields.push([name, encoding.startsWith(json, '"') ? encoding.JSON.parse(json) : json]);
        return json;
    });
    return fields.length || text === '{}' ? fields : undefined;
}
function fieldsOf(data) {
    // A FormData or URLSearchParams, perhaps of another frame.
    if (encoding.hasMethods(data, 'getAll')) {
        return [...data].map(([name, value]) => [name, `${value}`]);
    }
    if (typeof data !== 'string')
        return data ? undefined : [];
    if (lastParsed?.text !== data) {
        lastParsed = { text: data, fields: parseFields(data) };
        encoding.queueMicrotask(() => (lastParsed = undefined));
    }
    return lastParsed.fields;
}
function queryOf(url) {
    return parseQuery(resolveUrl(url)?.search ?? '');
}
/**
 * Returns the parameters of the query, and of a form, a FormData or the top level of a JSON object.
 * Returns undefined for any other body, which could hold any parameter.
 */
function parametersOf({ url, data }) {
    const fields = fieldsOf(data);
    return fields && [...queryOf(url), ...fields];
}
/**
 * A POST can name its real method in a header or a parameter, as Rails, Laravel and others allow.
 */
function realMethodOf({ method, url, data, headers = {} }) {
    if (method !== 'POST')
        return method;
    // Parse the body only if it mentions `_method`, since a large one would stall the page. An
    // escaped `_` ends in 5f.
    const mayName = typeof data !== 'string' || /(_|5f)method/i.test(data);
    const valuesOf = (pairs, pattern) => pairs.filter(([name]) => pattern.test(name)).map(([, value]) => encoding.String(value).toUpperCase());
    const parameters = [...queryOf(url), ...((mayName && fieldsOf(data)) || [])];
    return (encoding.findIn(valuesOf(encoding.Object$1.entries(headers), OVERRIDE_HEADER), (name) => !READ_OR_POST.test(name)) ??
        // A parameter of this name can also be the page's own.
        encoding.findIn(valuesOf(parameters, /^_method$/i), message.isEdit) ??
        method);
}

/** Returns undefined if the URL is invalid. */
function candidateOf({ url: given, method, data }) {
    const url = normalUrl(given);
    if (!url)
        return undefined;
    const [address = ''] = url.split('?', 1);
    const path = isSameOrigin(url) ? address.slice(originOf(address).length) : '';
    return { url, method, data, address, path };
}
/** Unlike `test`, `search` keeps no position from one call to the next. */
function regExpTest(pattern) {
    return encoding.hasMethods(pattern, 'exec') ? (text) => text.search(pattern) >= 0 : undefined;
}
function readPath(name, pattern, others = '') {
    const parts = typeof pattern === 'string' && /^([\w*]+:\/\/[^/?#]+|(?=\*|\/(?!\/)))([^?#]*)$/.exec(pattern);
    if (!parts) {
        encoding.throwInvalid(name, pattern, `a path that begins with / or a scheme and has no query${others}`);
    }
    const [, origin = '', path = ''] = parts;
    // The browser's own parser writes the path as a URL would have it.
    const addedSlash = encoding.startsWith(path, '*') || (!path && encoding.endsWith(origin, '*'));
    const escaped = new encoding.URL(`http://a${addedSlash ? '/' : ''}${path}?`).pathname;
    const test = compilePattern(origin.toLowerCase() + escaped.slice(addedSlash ? 1 : 0));
    return origin ? ({ address }) => test(address) : ({ path }) => path && test(path);
}
/** Returns a test of all the values that a request has under one name. */
function readParameter(name, wanted) {
    if (wanted === false)
        return (values) => !values.length;
    const tests = [wanted]
        .flat()
        .map((pattern) => typeof pattern === 'string'
        ? compilePattern(pattern)
        : (regExpTest(pattern) ??
            encoding.throwInvalid(name, wanted, 'a string, a RegExp, an array of these or false')));
    return (values) => values.length > 0 && values.every(([, value]) => tests.some((test) => test(value)));
}
/** `query[order]` counts as `query`. */
function isUnder([given], name) {
    return given === name || encoding.startsWith(given, `${name}[`);
}
function readParameterMatch(name, match) {
    encoding.readOptions(name, match, ['path', 'params', 'otherParams']);
    const { path, params = {}, otherParams } = match;
    if (encoding.tagOf(params) !== 'Object') {
        encoding.throwInvalid(`params of ${name}`, params, 'an object');
    }
    const pathTest = path == null ? undefined : readPath(`path of ${name}`, path);
    const allowsOthers = encoding.readFlag(`otherParams of ${name}`, otherParams ?? true);
    const rules = encoding.Object$1.entries(params).map(([each, wanted]) => [each, readParameter(`params.${each} of ${name}`, wanted)]);
    const isNamed = (parameter) => parameter[0] === '_' || rules.some(([each]) => isUnder(parameter, each));
    return (candidate) => {
        if (pathTest && !pathTest(candidate))
            return false;
        const parameters = rules.length || !allowsOthers ? parametersOf(candidate) : [];
        return (parameters &&
            rules.every(([each, test]) => test(parameters.filter((given) => isUnder(given, each)))) &&
            (allowsOthers || parameters.every(isNamed)));
    };
}
/** Throws a TypeError about `name` for a bad match. */
function readMatch(name, match) {
    if (typeof match === 'function') {
        return ({ url, method, data }) => match({ url, method, data });
    }
    const test = regExpTest(match);
    if (test)
        return ({ url }) => test(url);
    const fields = encoding.Object$1(match);
    return (fields.path ?? fields.params)
        ? readParameterMatch(name, fields)
        : readPath(name, match, ', a RegExp, a function or an object with path or params');
}
/** Like `readMatch`, but the test takes a request as the page has made it. */
function readRequestTest(name, match) {
    const test = readMatch(name, match);
    return (request) => {
        const candidate = candidateOf(request);
        return candidate && test(candidate);
    };
}

// Which requests are cached, and which are writes.
function isResponse({ url }) {
    return !!url;
}
function readRoute(match, given) {
    const test = readMatch('a route', match);
    const { methods, ...options } = encoding.readOptions('route', given, [
        ...OPTION_NAMES,
        'methods',
    ]);
    // In a route the default is true, and false excludes the request from caching.
    options.localCache ?? (options.localCache = true);
    readPolicy({ ...options, localCache: options.localCache || null });
    readInvalidates(options.cacheInvalidates);
    const names = encoding.readNames('methods', methods ?? ['GET', 'HEAD']);
    if (names.some((name) => !/^[a-z-]+$/i.test(name))) {
        encoding.throwInvalid('methods', methods, `names such as 'POST'`);
    }
    return { match, test, options, methods: names.map((each) => each.toUpperCase()) };
}
function createRoutes(events, hooks) {
    // A plain array, so that a route's `thenResponse` applies even on a page whose `Set` is missing.
    let routes = [];
    const classify = (request, outcome) => encoding.findIn([...hooks.classify].map((listener) => listener(request, outcome)), encoding.Boolean);
    return {
        classify,
        isWrite: (request) => (request.method === 'POST' && realMethodOf(request) !== 'POST') ||
            classify(request) === 'write',
        isWorthFollowing: (method) => !message.isSafe(method) || hooks.end.size > 0,
        add(match, options) {
            const route = readRoute(match, options ?? {});
            routes = [...routes, route];
            return () => void (routes = routes.filter((each) => each !== route));
        },
        all: () => routes,
        routeFor(request, write) {
            const candidate = routes.length && candidateOf(request);
            if (!candidate)
                return undefined;
            const { url, method } = candidate;
            for (const route of routes) {
                const { test, methods, options } = route;
                try {
                    const applies = write ? options.cacheInvalidates != null : methods.includes(method);
                    if (!applies || !test(candidate))
                        continue;
                }
                catch (error) {
                    events.report(error);
                    // The route that threw may have been an exclusion, so later routes must not cache the
                    // request. It may also have named any response as outdated by this write.
                    return { ...route, options: { localCache: false, cacheInvalidates: isResponse } };
                }
                events.log(url, `route ${encoding.String(route.match.path ?? route.match)}`);
                return route;
            }
            return undefined;
        },
    };
}
/** Returns a request's options, with the route's filled in where the call has not set its own. */
function withRoute(options, route, isInherited) {
    if (!route)
        return options;
    const merged = { ...options };
    for (const name of encoding.Object$1.keys(route)) {
        if (options[name] == null || isInherited?.(name))
            merged[name] = route[name] ?? options[name];
    }
    return merged;
}

function isPlain(value) {
    // Counts the prototypes, because each frame has an Object.prototype of its own.
    const prototype = encoding.Object$1.getPrototypeOf(value);
    return !prototype || !encoding.Object$1.getPrototypeOf(prototype);
}
/**
 * A JSON replacer that throws for any value which JSON would change. An undefined property is left
 * out.
 */
function rejectLossyValue(name, converted) {
    const value = this[name];
    const survives = typeof value === 'object'
        ? !value || encoding.Array.isArray(value) || (value === converted && isPlain(value))
        : typeof value === 'string' ||
            typeof value === 'boolean' ||
            encoding.Number.isFinite(value) ||
            (value === undefined && name && !encoding.Array.isArray(this));
    if (survives)
        return value;
    const found = typeof value === 'object' ? value?.constructor.name : value;
    return encoding.throwInvalid(name ? `the property ${encoding.JSON.stringify(name)}` : 'a value', found, 'JSON data');
}
function serialise(value) {
    if (typeof value === 'string')
        return [value, 'text/plain'];
    if (message.kindOf(value)) {
        return [message.copyBody(value), (message.isBlob(value) && value.type) || 'application/octet-stream'];
    }
    if (encoding.tagOf(value) === 'XMLDocument') {
        return [new encoding.XMLSerializer().serializeToString(value), 'application/xml', 'xml'];
    }
    return [encoding.JSON.stringify(value, rejectLossyValue), 'application/json', 'json'];
}
/** Throws a TypeError for a value that would not come back as it went in. */
function toReply(value) {
    const [body, contentType, format] = serialise(value);
    const headers = `content-type: ${contentType}\r\n`;
    return { ...message.emptyReply(200, 'OK'), headers, body, format, source: 'value' };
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
        return new encoding.DOMParser().parseFromString(text, 'text/xml');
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
        return message.copyBody(body);
    const data = format === 'xml' ? fromXml(body) : format && encoding.fromJson(body);
    return data === undefined ? body : data;
}

function createMemoryTier(settings) {
    // A Map iterates in insertion order, so its first item is the least recently used.
    const held = new encoding.Map();
    let total = 0;
    function free(content) {
        total -= held.get(content)?.bytes ?? 0;
        held.delete(content);
    }
    function trim() {
        for (const [content, { release }] of held) {
            if (total <= settings.maxMemoryBytes)
                return;
            free(content);
            release();
        }
    }
    return {
        free,
        trim,
        hold(content, bytes, release) {
            if (bytes > settings.maxMemoryBytes)
                return false;
            held.set(content, { bytes, release });
            total += bytes;
            trim();
            return true;
        },
        grow(content, bytes) {
            const item = held.get(content);
            if (!item || total + bytes > settings.maxMemoryBytes)
                return false;
            item.bytes += bytes;
            total += bytes;
            return true;
        },
        touch(content) {
            const item = held.get(content);
            if (item && held.delete(content))
                held.set(content, item);
        },
    };
}

/** How often to check whether the main thread is free. */
const CHECK_INTERVAL_MS = 50;
/**
 * Like `setTimeout`, but it waits longer if the main thread was mostly busy, since no answer can
 * arrive then. Returns the function that cancels it.
 */
function setTimeoutUnlessBusy(timeout, giveUp) {
    let freeTime = 0;
    let isOver = false;
    let timer = encoding.setTimeout(check, timeout);
    let interval;
    try {
        interval = encoding.setInterval(() => (freeTime += CHECK_INTERVAL_MS), CHECK_INTERVAL_MS);
    }
    catch {
        // Without `setInterval`, the timeout is a plain one.
        freeTime = timeout;
    }
    function cancel() {
        isOver = true;
        // This clears either kind of timer.
        encoding.clearTimeout(interval);
        encoding.clearTimeout(timer);
    }
    function check() {
        if (isOver)
            return;
        if (freeTime < timeout / 2) {
            timer = encoding.setTimeout(check, timeout - freeTime);
        }
        else {
            cancel();
            giveUp();
        }
    }
    return cancel;
}

/** A request waits for a read, so this stays under a second. */
const READ_TIMEOUT_MS = 800;
/** Only `settled()` waits for a write. */
const WRITE_TIMEOUT_MS = 4000;
/**
 * Whether the browser freezes background tabs. Support: WebKit, which does not, and where leaving a
 * page after `commit()` can block the database.
 */
const canFreeze = encoding.hasDocument && 'onfreeze' in document;
/**
 * The database is created or upgraded to have the `ownStores`, unless there are none.
 * `onInterruption` is called when the connection is closed from outside, and when IndexedDB answers
 * again after a timeout.
 */
function createDatabase(name, ownStores, onInterruption) {
    let connection;
    let state = 'indexedDB' in encoding.globalObject ? 'working' : 'unavailable';
    const missingFrom = (database) => ownStores.filter((each) => !database.objectStoreNames.contains(each));
    // Never called ahead of need. Support: Firefox, where a frame that is removed while it connects
    // blocks every delete and upgrade of the database.
    async function open(version) {
        const database = await new encoding.Promise$1((resolve, reject) => {
            const request = encoding.globalObject.indexedDB.open(name, version);
            request.onupgradeneeded = () => {
                if (!ownStores.length)
                    request.transaction?.abort();
                for (const each of missingFrom(request.result))
                    request.result.createObjectStore(each);
            };
            request.onsuccess = () => resolve(request.result);
            request.onerror = (event) => {
                // Support: Firefox, which reports an unprevented error to window.onerror.
                event.preventDefault();
                reject(request.error);
            };
        });
        // Staying open would block another tab's delete or upgrade.
        database.onversionchange = database.onclose = () => {
            database.close();
            onInterruption?.();
        };
        if (!missingFrom(database).length)
            return database;
        database.close();
        return open(database.version + 1);
    }
    async function begin(storeName, mode, retry = true) {
        const used = (connection ?? (connection = open()));
        try {
            const transaction = (await used).transaction(storeName, mode, { durability: 'relaxed' });
            if (state === 'unavailable')
                state = 'working';
            return transaction;
        }
        catch (error) {
            if (connection === used)
                connection = undefined;
            if (retry)
                return begin(storeName, mode, false);
            state = 'unavailable';
            throw error;
        }
    }
    return {
        works: () => state === 'working',
        isSilent: () => state === 'timed-out',
        transact: (storeName, mode, timeout, action) => new encoding.Promise$1((resolve, reject) => {
            const giveUp = () => {
                state = 'timed-out';
                reject(encoding.createError('IndexedDB does not answer'));
            };
            // After one timeout, later calls fail at once until the slow call has answered.
            if (state === 'timed-out')
                return giveUp();
            const stopWaiting = setTimeoutUnlessBusy(timeout, giveUp);
            const answered = () => {
                stopWaiting();
                if (state !== 'timed-out')
                    return;
                state = 'working';
                onInterruption?.();
            };
            const fail = (error) => {
                reject(error);
                answered();
            };
            begin(storeName, mode)
                .then((transaction) => {
                const requests = action(transaction.objectStore(storeName));
                const last = mode === 'readonly' && requests[requests.length - 1];
                const succeed = () => {
                    resolve(requests);
                    answered();
                };
                // A read is done when it has its result, a write only when it is committed.
                if (last)
                    last.onsuccess = succeed;
                else
                    transaction.oncomplete = succeed;
                // Commit now. If this tab froze before the results came, the open transaction would
                // block the other tabs.
                if (canFreeze)
                    transaction.commit();
                transaction.onabort = () => fail(transaction.error);
            })
                .catch(fail);
        }).then((requests) => requests.map(({ result }) => result)),
    };
}

// When work runs: soon, in the next task, in slices, or in idle time.
/** How long background work waits after a page load or a use of the cache, in milliseconds. */
const IDLE_DELAY_MS = 3000;
/** How long background work may block the main thread at a time, in milliseconds. */
const SLICE_MS = 3;
/** Resolves in idle time after a delay, or after twice the delay on a page that is never idle. */
async function whenIdle() {
    await new encoding.Promise$1((resolve) => encoding.setTimeout(resolve, IDLE_DELAY_MS));
    // Support: Safari and workers, which have no requestIdleCallback.
    if (typeof encoding.globalObject.requestIdleCallback !== 'function')
        return;
    await new encoding.Promise$1((resolve) => encoding.globalObject.requestIdleCallback(resolve, { timeout: IDLE_DELAY_MS }));
}
/**
 * Resolves in the next task. Uses a message, because browsers slow a background tab's timers to one
 * a second or fewer.
 */
function nextTask() {
    return new encoding.Promise$1((resolve) => {
        try {
            const { port1, port2 } = new encoding.MessageChannel();
            port1.onmessage = () => {
                resolve(undefined);
                port1.close();
            };
            port2.postMessage(0);
        }
        catch {
            // Support: jsdom, which has no MessageChannel.
            encoding.setTimeout(resolve);
        }
    });
}
/**
 * Runs `action` for each item, and yields to the page every few milliseconds. Short work finishes
 * synchronously.
 */
async function inSlices(items, action) {
    let start = encoding.performance.now();
    for (const item of items) {
        if (encoding.performance.now() - start > SLICE_MS) {
            await nextTask();
            start = encoding.performance.now();
        }
        action(item);
    }
}
/** How long hits may follow each other before the page's other tasks get to run, in milliseconds. */
const BURST_MS = 8;
let burst;
/**
 * Runs an action soon, but never synchronously. Microtasks are fastest, but an endless chain of them
 * would freeze the page. So a long burst waits for the next task.
 */
function defer(action) {
    const time = encoding.currentTime();
    burst ?? (burst = { startedAt: time, end: nextTask().then(() => (burst = undefined)) });
    if (encoding.Math.abs(time - burst.startedAt) < BURST_MS)
        encoding.queueMicrotask(action);
    else
        void burst.end.then(action);
}

/** The most items in one transaction, so that filling it never stalls the page. */
const MAX_BATCH_LENGTH = 100;
/**
 * Returns a function that adds an item to the next batch. A batch stays open until `run` takes its
 * items.
 */
function batched(run) {
    let open;
    return async (item) => {
        if (!open || open.items.length >= MAX_BATCH_LENGTH) {
            const items = [];
            const take = () => {
                if (open?.items === items)
                    open = undefined;
                return items;
            };
            open = { items, results: run(take).finally(take) };
        }
        const position = open.items.push(item) - 1;
        return (await open.results)[position];
    };
}

/** The object store. */
const PAYLOADS = 'payloads';
/** A large body gets a millisecond more to be written for each 5 kB. */
const BYTES_PER_MILLISECOND = 5000;
/**
 * Texts up to this size are written in one shared transaction, because a transaction costs far more
 * than they do.
 */
const MAX_BATCHED_SIZE = 32768;
function checkedParts({ id, stamp }, { head, body }) {
    return [id + stamp + head, typeof body === 'string' ? body : encoding.String(message.sizeOf(body))];
}
function createPayloads({ transact, works }) {
    let queue = encoding.Promise$1.resolve();
    /** Runs one change at a time, so that waiting in a backlog does not count towards a timeout. */
    function enqueue(change) {
        // Each runs in a task of its own, so it does not lengthen the task in which a response is
        // parsed.
        const result = queue.then(nextTask).then(change);
        queue = result.catch(() => undefined);
        return result;
    }
    function putAll(writes) {
        const size = message.totalSize(writes.map(([entry]) => entry));
        return transact(PAYLOADS, 'readwrite', WRITE_TIMEOUT_MS + size / BYTES_PER_MILLISECOND, (store) => writes.map(([entry, packed]) => store.put({ ...packed, stamp: entry.stamp, check: webStorage.longChecksum(...checkedParts(entry, packed)) }, entry.stamp)));
    }
    function removeAll(stamps) {
        return transact(PAYLOADS, 'readwrite', WRITE_TIMEOUT_MS, (store) => stamps.map((stamp) => store.delete(stamp)));
    }
    async function put(entry, packed, evictFor) {
        try {
            return await putAll([[entry, packed]]);
        }
        catch (error) {
            const evicted = error?.name === 'QuotaExceededError' ? evictFor(entry) : [];
            if (evicted.length) {
                // Without going through the queue, or the writes that wait there would take the room.
                await removeAll(evicted.map(({ stamp }) => stamp));
                return put(entry, packed, evictFor);
            }
            // Support: Safari, which can refuse a Blob where it takes the same bytes.
            if (!message.isBlob(packed.body) || !works())
                throw error;
            return put(entry, { ...packed, body: await packed.body.arrayBuffer() }, evictFor);
        }
    }
    const putInBatch = batched((take) => enqueue(() => putAll(take())));
    const get = batched((take) => transact(PAYLOADS, 'readonly', READ_TIMEOUT_MS, (store) => take().map((stamp) => store.get(stamp))));
    return {
        works,
        async read(entry) {
            const payload = await get(entry.stamp);
            if (payload?.stamp !== entry.stamp || !message.kindOf(payload.body))
                return undefined;
            const parts = checkedParts(entry, payload);
            // Format version 1 used the short checksum.
            return payload.check === webStorage.longChecksum(...parts) || payload.check === webStorage.checksum(parts.join(''))
                ? payload
                : undefined;
        },
        write(entry, packed, evictFor) {
            const writeSeparately = () => enqueue(() => put(entry, packed, evictFor));
            const isSmall = typeof packed.body === 'string' && entry.size <= MAX_BATCHED_SIZE;
            return isSmall ? putInBatch([entry, packed]).catch(writeSeparately) : writeSeparately();
        },
        remove: batched((take) => enqueue(() => removeAll(take()))),
        stamps: () => enqueue(() => transact(PAYLOADS, 'readonly', WRITE_TIMEOUT_MS, (store) => [store.getAllKeys()])).then((results) => results.flat()),
    };
}

// Content as a codec has encoded it. docs/contributing/format.md specifies the bytes.
const NEWLINE = 10;
/**
 * Encodes a content with the codec. A text body goes inside the JSON, where a lone surrogate
 * survives UTF-8.
 */
async function encodeContent(entry, content, codec) {
    const { head, body } = typeof content.body === 'string' ? { head: encoding.toJson(content), body: '' } : message.pack(content);
    const bytes = await message.bytesOf(`[${encoding.toJson(entry.id)},${encoding.toJson(head)}]\n`, body);
    const encodedBytes = new encoding.Uint8Array(await codec.encode(bytes, entry.key));
    if (!encodedBytes.length)
        throw encoding.createTypeError('The codec returned no bytes');
    return encodedBytes.buffer;
}
/** Reverses `encodeContent`. Rejects if the bytes belong to another entry. */
async function decodeContent(entry, stored, codec) {
    const encodedBytes = typeof stored === 'string' ? fromBase64(stored) : await message.bytesOf(stored);
    const bytes = new encoding.Uint8Array(await codec.decode(encodedBytes, entry.key));
    const end = bytes.indexOf(NEWLINE);
    const line = new encoding.TextDecoder().decode(bytes.subarray(0, end));
    const [id, head] = encoding.JSON.parse(line);
    if (id !== entry.id)
        throw encoding.createError('The content belongs to another entry');
    return message.unpack({ head, body: bytes.slice(end + 1).buffer });
}
function toBase64(buffer) {
    return encoding.btoa([...new encoding.Uint8Array(buffer)].map((byte) => encoding.String.fromCharCode(byte)).join(''));
}
function fromBase64(text) {
    return encoding.Uint8Array.from(encoding.atob(text), (character) => character.charCodeAt(0));
}

// The stored form of a record. docs/contributing/format.md specifies it, and later releases must read it.
const ID = /^\$\.ajaxCache:[^:]*:/;
const VERSION$1 = 'v2:';
const VERSION_1 = '1:';
const CHECKSUM_LENGTH$1 = 7;
const FIELDS = [
    'stamp',
    'place',
    'encoded',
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
/** These follow `FIELDS`. A missing one is an empty text, or is left out at the end. */
const OPTIONAL_FIELDS = ['method', 'finalPath', 'firstExpiresAt', 'undoubtedExpiresAt'];
/**
 * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
 * the same id.
 */
function toId(scope, key) {
    return `${webStorage.NAMESPACE}${scope && encoding.toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
}
/** Reverses `toId`. */
function fromId(id) {
    const end = id.indexOf(':', webStorage.NAMESPACE.length);
    const scope = id.slice(webStorage.NAMESPACE.length, end);
    return { scope: scope && encoding.JSON.parse(scope), key: id.slice(end + 1) };
}
function isId(name) {
    return ID.test(name ?? '');
}
/**
 * Returns a record as it is stored: a version, a checksum, a line of JSON, and any inline content.
 */
function encodeRecord(id, record) {
    const values = [...FIELDS, ...OPTIONAL_FIELDS].map((field) => record[field] ?? '');
    // The method stays, or the record would be read as one of version 1.
    while (values.length > FIELDS.length + 1 && values[values.length - 1] === '')
        values.pop();
    const text = `${encoding.toJson(values)}\n${record.inline}`;
    return VERSION$1 + webStorage.longChecksum(id, text) + text;
}
/** Returns undefined for text that is damaged, of an unknown version, or written for another id. */
function decodeRecord(id, raw) {
    var _a;
    const isVersion1 = encoding.startsWith(raw, VERSION_1);
    const version = isVersion1 ? VERSION_1 : VERSION$1;
    const text = raw?.slice(version.length + CHECKSUM_LENGTH$1);
    if (!text ||
        !encoding.startsWith(raw, version + (isVersion1 ? webStorage.checksum(id + text) : webStorage.longChecksum(id, text)))) {
        return undefined;
    }
    const end = text.indexOf('\n');
    const values = encoding.fromJson(text.slice(0, end));
    if (!encoding.Array.isArray(values))
        return undefined;
    const record = { inline: text.slice(end + 1) };
    // JSON writes an endless lifetime as null.
    FIELDS.forEach((field, i) => void (record[field] = values[i] ?? Infinity));
    // Version 1 has the method only in a generated key. Any other entry counts as a GET, so writes
    // remove it.
    values[_a = FIELDS.length] ?? (values[_a] = /^(?!GET |HEAD )([A-Z]+) \w+:/.exec(fromId(id).key)?.[1]);
    OPTIONAL_FIELDS.forEach((field, i) => {
        const value = values[FIELDS.length + i];
        if (value || value === null)
            record[field] = value ?? Infinity;
    });
    return record;
}
/** Returns when an entry stops serving even as a stale one. Doubt does not bring that forward. */
function endOf({ expiresAt, undoubtedExpiresAt = expiresAt, keepFor }) {
    return undoubtedExpiresAt + keepFor;
}
/**
 * Whether an entry is past even its time as a stale entry, or has an unknown age because the clock
 * was set back.
 */
function isDead(record, now) {
    return now >= endOf(record) || now < record.changedAt;
}
function isFresh(entry, now) {
    return now >= entry.changedAt && now < entry.expiresAt;
}
/** Whether the record is in its store, and not only in this page's memory. */
function isPersisted({ storedLength }) {
    return storedLength > 0;
}

/**
 * The longest text that is stored inside its record, if the store has IndexedDB for longer ones.
 */
const INLINE_LIMIT = 32768;
/**
 * Returns the memory that a content takes. JavaScript engines can use two bytes for a character.
 */
function memorySizeOf({ body }) {
    return message.sizeOf(body) * (typeof body === 'string' ? 2 : 1);
}
function createBodies({ settings, memory, track, onFault, index, room, payloads, evict, }) {
    const { isCurrent } = index;
    function fitsInRecord({ body }) {
        return typeof body === 'string' && (!payloads || body.length <= INLINE_LIMIT);
    }
    function release(entry) {
        if (entry.copy?.state !== 'held')
            return;
        memory.free(entry.copy.content);
        entry.copy = undefined;
    }
    /** An entry whose content is nowhere else is evicted when memory has no room for the content. */
    function keepInMemory(entry, content, codec) {
        function drop() {
            entry.copy = undefined;
            if (entry.place === 'memory')
                evict(entry);
        }
        release(entry);
        const hasRoom = memory.hold(content, memorySizeOf(content), drop);
        if (hasRoom)
            entry.copy = { state: 'held', content, codec };
        else
            drop();
        return content;
    }
    function inMemory({ copy }) {
        // Content that was decoded with one codec must not be served under another.
        return copy && copy.state !== 'loading' && copy.codec === settings.codec
            ? copy.content
            : undefined;
    }
    function peek(entry) {
        const content = inMemory(entry);
        if (content || !entry.inline || entry.encoded)
            return content;
        return keepInMemory(entry, message.fromInline(entry.inline), settings.codec);
    }
    async function fetchStored(entry) {
        const { codec } = settings;
        try {
            const packed = entry.inline ? { head: '', body: entry.inline } : await payloads?.read(entry);
            if (!packed) {
                if (entry.place === 'payload')
                    evict(entry);
                return undefined;
            }
            const content = codec ? await decodeContent(entry, packed.body, codec) : message.unpack(packed);
            if (codec !== settings.codec)
                return undefined;
            return isCurrent(entry) ? keepInMemory(entry, content, codec) : content;
        }
        catch (error) {
            // The entry stays: IndexedDB may come back, and the right secret may be set later.
            onFault(error, entry);
            return undefined;
        }
    }
    function removePayload(entry) {
        if (payloads)
            void track(payloads.remove(entry.stamp).catch(onFault));
    }
    /**
     * Evicts the least recently used payloads to make room for an entry. Evicts none if all of them
     * would not be enough.
     */
    function evictFor(entry) {
        let needed = entry.size;
        const oldest = index
            .scan()
            .filter(({ place, size }) => place === 'payload' && (needed -= size) + size > 0);
        if (needed > 0 || !isCurrent(entry))
            return [];
        oldest.forEach(evict);
        return oldest;
    }
    /**
     * Writes the content first, and points the record at it afterwards. So no tab finds a
     * half-written entry.
     */
    async function persist(entry, content) {
        const encoded = entry.encoded && settings.codec && (await encodeContent(entry, content, settings.codec));
        if (!isCurrent(entry))
            return;
        // Encoded content never moves, so it has to leave room for the records of later entries.
        if (encoded && fitsInRecord(content) && (!payloads?.works() || index.chars < room() / 2)) {
            index.write(entry.id, { ...entry, place: 'record', inline: toBase64(encoded) });
        }
        if (entry.inline || !payloads)
            return;
        await payloads.write(entry, encoded ? { head: '', body: encoded } : message.pack(content), evictFor);
        if (isCurrent(entry))
            index.write(entry.id, { ...entry, place: 'payload', inline: '' });
        else
            removePayload(entry);
    }
    return {
        fitsInRecord,
        inMemory,
        peek,
        hasRoomFor: (content) => memorySizeOf(content) <= settings.maxMemoryBytes ||
            !!payloads?.works() ||
            (fitsInRecord(content) && message.sizeOf(content.body) <= room()),
        async load(entry) {
            const content = peek(entry);
            if (content)
                return content;
            if (entry.copy?.state === 'loading')
                return entry.copy.content;
            release(entry);
            const loading = fetchStored(entry).finally(() => {
                if (entry.copy?.state === 'loading')
                    entry.copy = undefined;
            });
            entry.copy = { state: 'loading', content: loading };
            return loading;
        },
        async save(entry, content) {
            const { codec } = settings;
            // If the record itself is only in memory, no later page could find or remove its payload.
            if (entry.place === 'memory' && isPersisted(entry)) {
                release(entry);
                entry.copy = { state: 'writing', content, codec };
                await persist(entry, content).catch((error) => onFault(error, entry));
                entry.copy = undefined;
                if (!isCurrent(entry))
                    return;
            }
            keepInMemory(entry, content, codec);
        },
        release,
        discard(entry) {
            release(entry);
            if (entry.place === 'payload')
                removePayload(entry);
        },
    };
}

// Keeps a store within its limits. A dead entry is one that may no longer be served even as a stale
// one. A payload is a body in IndexedDB, and its key there is the record's `stamp`.
/**
 * Once the store is within its limits, this many more dead entries are evicted. The next sweep
 * removes the rest.
 */
const SPARE_EVICTIONS = 100;
/** Bodies leave a full index many at a time, because a transaction costs far more than a body. */
const SHARE_AFTER_MOVING = 0.95;
/** For this long after a record is written, in milliseconds, another tab may be writing its body. */
const BODY_LAG_MS = 2000;
function createEviction({ settings, track, mayWrite, onFault, index, room, bodies, payloads, evict, }) {
    let scanning;
    const indexIsOver = (share = 1) => index.chars > 0 && index.chars + index.otherChars() > room() * share;
    const isOver = () => indexIsOver() || index.bytes > settings.maxBytes || index.entries.size > settings.maxEntries;
    function evictDead() {
        const time = encoding.currentTime();
        let nextDeadAt = Infinity;
        let spare = SPARE_EVICTIONS;
        for (const entry of index.entries.values()) {
            if (!isDead(entry, time))
                nextDeadAt = encoding.Math.min(nextDeadAt, endOf(entry));
            else if (isOver() || spare--)
                evict(entry);
            else
                return;
        }
        index.nextDeadAt = nextDeadAt;
    }
    function moveToPayload(entry) {
        if (!index.isCurrent(entry))
            return;
        if (entry.place === 'payload')
            return void index.write(entry.id, { ...entry, inline: '' });
        const content = bodies.peek(entry);
        if (!content)
            return;
        index.write(entry.id, { ...entry, place: 'memory', inline: '' });
        void track(bodies.save(entry, content).then(trim));
    }
    function trim() {
        if (!index.scanned || !isOver())
            return;
        if (encoding.currentTime() >= index.nextDeadAt)
            evictDead();
        for (const entry of indexIsOver() && payloads?.works() ? index.movable : []) {
            if (!indexIsOver(SHARE_AFTER_MOVING))
                break;
            moveToPayload(entry);
        }
        for (const entry of index.entries.values()) {
            if (!isOver())
                break;
            evict(entry);
        }
    }
    async function scanAndTrim() {
        if (!index.scanned)
            await (scanning ?? (scanning = index.scanInSlices()));
        trim();
    }
    async function sweep() {
        const entries = await index.scanInSlices();
        await inSlices(entries, (entry) => {
            const time = encoding.currentTime();
            const hasNoBody = entry.place === 'memory' && !entry.copy;
            if (isDead(entry, time) || (hasNoBody && entry.changedAt < time - BODY_LAG_MS))
                evict(entry);
        });
        if (!payloads || !mayWrite())
            return;
        // The page's own data may have grown.
        room(Infinity);
        trim();
        // Only a record that already pointed to its payload before the listing can be expected in the
        // listing.
        const expecting = entries.filter((entry) => entry.place === 'payload');
        try {
            const stamps = new encoding.Set(await payloads.stamps());
            await inSlices(expecting, (entry) => stamps.has(entry.stamp) || evict(entry));
            for (const entry of await index.scanInSlices())
                stamps.delete(entry.stamp);
            await encoding.Promise$1.all([...stamps].map(payloads.remove));
        }
        catch (error) {
            onFault(error);
        }
    }
    return { trim, scanAndTrim, sweep };
}

function byRank(first, second) {
    return first.rank - second.rank;
}
/**
 * @param changesItem The name of the store's item about changes: the log, or the ids of those applied.
 * @param onGone Called when an entry has been removed or replaced.
 */
function createRecordIndex(storage, room, changesItem, onGone) {
    const entries = new encoding.Map();
    const movable = new encoding.Set();
    /**
     * The first line of each record. Kept until the next microtask, because one write can search
     * several times.
     */
    let firstLines;
    /**
     * Subtracts an id from the totals. Returns its entry if `record` has the same stamp, so the
     * object can be reused.
     */
    function untrack(id, record) {
        const known = entries.get(id);
        if (!known)
            return undefined;
        index.bytes -= known.size;
        index.chars -= known.storedLength;
        movable.delete(known);
        const same = known.stamp === record?.stamp;
        if (!same || record.rank > known.rank)
            entries.delete(id);
        if (same)
            return known;
        onGone(known);
        return undefined;
    }
    function track(id, record, raw) {
        const storedLength = storage.overrides.has(id) ? 0 : id.length + raw.length;
        const identity = untrack(id, record) ?? { id, ...fromId(id) };
        const entry = encoding.Object$1.assign(identity, record, { raw, storedLength });
        entries.set(id, entry);
        if (entry.inline && !entry.encoded)
            movable.add(entry);
        index.bytes += entry.size;
        index.chars += storedLength;
        index.nextDeadAt = encoding.Math.min(index.nextDeadAt, endOf(entry));
        return entry;
    }
    function remove(id) {
        storage.removeFromBacking(id);
        untrack(id);
    }
    function read(id) {
        const raw = storage.get(id);
        const known = entries.get(id);
        if (raw === known?.raw)
            return known;
        if (raw === null)
            return untrack(id);
        const record = decodeRecord(id, raw);
        if (record)
            return track(id, record, raw);
        remove(id);
        return undefined;
    }
    function write(id, record) {
        const raw = encodeRecord(id, record);
        firstLines = undefined;
        // A record without content is tried in any case. Eviction then makes the room.
        const fits = id.length + raw.length <= room(raw.length) || !record.inline;
        const saved = fits && storage.save(id, raw);
        if (!saved && record.inline) {
            return write(id, {
                ...record,
                place: record.place === 'payload' ? 'payload' : 'memory',
                inline: '',
            });
        }
        if (!saved)
            storage.removeFromBacking(id, raw);
        return encoding.Object$1.assign(track(id, record, raw), { own: true });
    }
    function search(texts) {
        if (!firstLines)
            encoding.queueMicrotask(() => (firstLines = undefined));
        firstLines ?? (firstLines = storage.ids().map((id) => {
            const raw = storage.get(id) ?? '';
            return { id, head: raw.slice(0, raw.indexOf('\n')) };
        }));
        const found = new encoding.Set();
        for (const text of texts) {
            // A record has its URL and tags as JSON, and its id has the key as it is.
            const json = encoding.toJson(text.replace(/[\ud800-\udfff]$/u, '')).slice(1, -1);
            firstLines.forEach(({ id, head }) => (head.includes(json) || id.includes(text)) && found.add(id));
        }
        return [...found].flatMap((id) => read(id) ?? []).sort(byRank);
    }
    /** A generator, so that listing the ids counts towards the first slice of a scan. */
    function* allIds() {
        const known = new encoding.Set(entries.keys());
        const stored = storage.ids();
        yield* known;
        for (const id of stored)
            if (!known.has(id))
                yield id;
    }
    function sortByUse() {
        const all = [...entries.values()].sort(byRank);
        entries.clear();
        for (const entry of all)
            entries.set(entry.id, entry);
        index.scanned = true;
        return all;
    }
    const index = {
        entries,
        movable,
        bytes: 0,
        chars: 0,
        otherChars() {
            const text = storage.get(changesItem);
            return text ? changesItem.length + text.length : 0;
        },
        nextDeadAt: Infinity,
        scanned: false,
        read,
        isCurrent: (entry) => read(entry.id) === entry,
        write,
        remove,
        scan() {
            for (const id of allIds())
                read(id);
            return sortByUse();
        },
        async scanInSlices() {
            await inSlices(allIds(), read);
            return sortByUse();
        },
        search,
    };
    return index;
}

// How many characters the index may take in its store.
const DEFAULT_INDEX_SIZE = 2000000;
/** The characters that browsers give an origin in localStorage. */
const QUOTA = 5 * 2 ** 20;
/** The page's own data grows unannounced. It is measured again after this many characters. */
const MEASURE_INTERVAL = 100000;
/** Unless the page sets a limit, the index takes at most half of what the page leaves of localStorage. */
function createRoom(settings, isLocalStorage) {
    let left = QUOTA;
    let unmeasured = Infinity;
    return (toWrite = 0) => {
        if (isLocalStorage && (unmeasured += toWrite) > MEASURE_INTERVAL) {
            left = QUOTA;
            unmeasured = 0;
            for (const name of webStorage.localNames()) {
                if (!encoding.startsWith(name, webStorage.NAMESPACE))
                    left -= (name + webStorage.readLocal(name)).length;
            }
        }
        return settings.maxIndexSize ?? encoding.Math.min(DEFAULT_INDEX_SIZE, left / 2);
    };
}

/** Where the ids are listed in a store that cannot enumerate its keys. */
const LISTING = `${webStorage.NAMESPACE}ids`;
function createSafeStorage(backing, onFault) {
    const overrides = new encoding.Map();
    const pendingListChanges = new encoding.Map();
    const enumerable = typeof backing?.key === 'function' && typeof backing.length === 'number';
    function attempt(action) {
        try {
            return backing && action(backing);
        }
        catch (error) {
            onFault(error);
            return undefined;
        }
    }
    function storedIds() {
        const list = (store) => {
            const names = enumerable
                ? [...webStorage.namesIn(store)]
                : encoding.JSON.parse(store.getItem(LISTING) ?? '[]');
            return names.filter(isId);
        };
        // An entry that is not listed escapes invalidation, so the store's properties are a second way.
        const ids = attempt(list) ??
            (enumerable ? attempt((store) => encoding.Object$1.keys(store).filter(isId)) : undefined);
        if (!pendingListChanges.size)
            return ids ?? [];
        const all = new encoding.Set(ids);
        pendingListChanges.forEach((present, id) => (present ? all.add(id) : all.delete(id)));
        return [...all];
    }
    /**
     * Updates the list of ids. The list is written once per task, since each write costs its whole
     * length.
     */
    function updateListing(id, present) {
        if (enumerable || !isId(id))
            return;
        if (!pendingListChanges.size)
            encoding.queueMicrotask(saveListing);
        pendingListChanges.set(id, present);
    }
    function saveListing() {
        const ids = storedIds();
        const saved = attempt((store) => {
            if (ids.length)
                store.setItem(LISTING, encoding.toJson(ids));
            else
                store.removeItem(LISTING);
            return true;
        });
        // A record that is not listed would escape `clear()` on a later page.
        for (const [id, present] of saved ? [] : pendingListChanges) {
            if (present)
                storage.removeFromBacking(id, storage.get(id) ?? undefined);
        }
        pendingListChanges.clear();
    }
    const storage = {
        overrides,
        works: !!backing,
        get(id) {
            const raw = overrides.has(id)
                ? overrides.get(id)
                : attempt((store) => store.getItem(id) ?? null);
            // Remove a record that cannot be read. It would escape invalidation, and be served when the
            // store recovers.
            if (backing && raw === undefined)
                storage.removeFromBacking(id);
            return typeof raw === 'string' ? raw : null;
        },
        save(id, raw) {
            storage.works = !!attempt((store) => {
                store.setItem(id, raw);
                updateListing(id, true);
                overrides.delete(id);
                return true;
            });
            return storage.works;
        },
        removeFromBacking(id, raw) {
            const removed = attempt((store) => {
                store.removeItem(id);
                updateListing(id, false);
                return true;
            });
            // An empty record is a damaged one, which no page serves.
            if (!removed && isId(id))
                attempt((store) => store.getItem(id) && store.setItem(id, ''));
            if (raw || (backing && !removed))
                overrides.set(id, raw ?? null);
            else
                overrides.delete(id);
        },
        ids: () => overrides.size
            ? [...new encoding.Set([...storedIds(), ...overrides.keys()])].filter(isId)
            : storedIds(),
    };
    return storage;
}
/** The URL in a record's first line, before the tags. A value has none. */
const HAS_URL = /^.*,"\w+:[^"]*",\[/;
/**
 * Removes the records of all responses from the browser's two stores, without the index. This is
 * for a page on which the index does not work, so that other pages do not serve what it has changed.
 */
function wipeResponses() {
    for (const storage of [webStorage.webStorage('localStorage'), webStorage.webStorage('sessionStorage')]) {
        for (const name in storage) {
            if (isId(name) && HAS_URL.test(storage.getItem(name) ?? ''))
                storage.removeItem(name);
        }
    }
}

/** A rank is a time, with room to order this many uses within one millisecond. */
const RANKS_PER_MILLISECOND = 100;
/**
 * A record with a large text saves its rank only if the rank has grown by this much, which is ten
 * minutes.
 */
const RANK_INTERVAL = 600000 * RANKS_PER_MILLISECOND;
/**
 * The delay before a text is copied to its record, which lets the page finish loading. In
 * milliseconds.
 */
const COPY_DELAY = 100;
/** Whether a text in IndexedDB is also in its record. */
function hasInlineCopy({ place, inline }) {
    return place === 'payload' && !!inline;
}
function createStore(environment, backing, payloads) {
    const { settings, memory, track } = environment;
    const storage = createSafeStorage(backing, environment.onFault);
    const room = createRoom(settings, !!payloads);
    const changesItem = payloads ? webStorage.CHANGE_LOG : webStorage.APPLIED_CHANGE_IDS;
    const index = createRecordIndex(storage, room, changesItem, (entry) => bodies.discard(entry));
    const parts = { ...environment, index, room, payloads, evict };
    const bodies = createBodies(parts);
    const eviction = createEviction({ ...parts, bodies });
    const touched = new encoding.Set();
    let lastRank = 0;
    function nextRank() {
        return (lastRank = encoding.Math.max(encoding.currentTime() * RANKS_PER_MILLISECOND, lastRank + 1));
    }
    function evict(entry) {
        if (!index.isCurrent(entry))
            return;
        index.remove(entry.id);
        environment.onEvict(entry);
    }
    function update(entry, changes) {
        if (!index.isCurrent(entry))
            return;
        index.write(entry.id, { ...entry, ...changes });
        eviction.trim();
    }
    async function copyToRecord(entry, content) {
        await new encoding.Promise$1((resolve) => encoding.setTimeout(resolve, COPY_DELAY));
        await eviction.scanAndTrim();
        const hasRoom = index.chars + entry.size < room() / 2;
        if (hasRoom && index.isCurrent(entry) && entry.place === 'payload' && !entry.inline) {
            index.write(entry.id, { ...entry, inline: message.toInline(content) });
        }
    }
    /**
     * Copies a large text into its record. A text that two pages have used will be used again, and
     * IndexedDB is slow to open.
     */
    function copyIfText(entry, content) {
        if (typeof content?.body === 'string' && !entry.inline && !entry.encoded) {
            void track(copyToRecord(entry, content));
        }
    }
    function write(id, metadata, content) {
        const size = message.sizeOf(content.body);
        if (size > settings.maxBytes || !bodies.hasRoomFor(content))
            return undefined;
        const encoded = !!settings.codec;
        const inline = backing && !encoded && bodies.fitsInRecord(content) ? message.toInline(content) : '';
        // Reading first lets the index find, and so remove, the payload that this write replaces.
        const previous = index.read(id);
        const entry = index.write(id, {
            ...metadata,
            stamp: encoding.Math.random().toString(36).slice(2) + encoding.currentTime().toString(36),
            ...(inline ? { place: 'record', inline } : { place: 'memory', inline: '' }),
            encoded,
            size,
            changedAt: encoding.currentTime(),
            rank: nextRank(),
        });
        const saved = bodies.save(entry, content);
        if (previous && (!previous.own || hasInlineCopy(previous))) {
            void track(saved.then(() => copyIfText(entry, content)));
        }
        eviction.trim();
        // A page scans the index once, for its totals. That waits until the writer's callbacks have
        // run.
        return track(saved.then(eviction.scanAndTrim).then(() => index.isCurrent(entry))).then(encoding.Boolean);
    }
    return {
        ...eviction,
        isSharedByTabs: !!payloads,
        written: () => [...index.entries.values()].filter((entry) => entry.own && index.isCurrent(entry)),
        appliedChangeIds: () => storage.get(webStorage.APPLIED_CHANGE_IDS) ?? '',
        setAppliedChangeIds(text) {
            const wanted = text && (index.entries.size || storage.ids().length) ? text : null;
            if (!backing || wanted === storage.get(webStorage.APPLIED_CHANGE_IDS))
                return;
            if (!wanted || !storage.save(webStorage.APPLIED_CHANGE_IDS, wanted)) {
                storage.removeFromBacking(webStorage.APPLIED_CHANGE_IDS);
            }
        },
        record: index.read,
        scan: index.scan,
        search: index.search,
        remove: index.remove,
        peekContent: bodies.peek,
        async loadContent(entry) {
            const content = await bodies.load(entry);
            if (!entry.own)
                copyIfText(entry, content);
            return content;
        },
        write,
        update,
        works: () => storage.works,
        readableRecord(id) {
            const entry = index.read(id);
            const readable = entry?.encoded === !!settings.codec && (entry.place !== 'memory' || bodies.inMemory(entry));
            return readable ? entry : undefined;
        },
        touch(entry) {
            if (index.entries.get(entry.id) !== entry)
                return;
            const before = entry.rank;
            entry.rank = nextRank();
            index.entries.delete(entry.id);
            index.entries.set(entry.id, entry);
            if (entry.copy?.state === 'held')
                memory.touch(entry.copy.content);
            // Saving a rank writes the whole record.
            const isWorthSaving = !hasInlineCopy(entry) || entry.rank - before > RANK_INTERVAL;
            if (isPersisted(entry) && isWorthSaving)
                touched.add(entry);
        },
        releasePayloads() {
            for (const entry of index.entries.values()) {
                if (entry.place === 'payload')
                    bodies.release(entry);
            }
        },
        saveRanks() {
            for (const entry of touched)
                update(entry, { rank: entry.rank });
            touched.clear();
        },
        reread(id) {
            const ids = id === null ? [...index.entries.keys()] : [id];
            return ids.flatMap((each) => {
                const known = index.entries.get(each);
                storage.overrides.delete(each);
                return index.read(each) ? [] : (known ?? []);
            });
        },
    };
}

/** The minimum time between two sweeps, in milliseconds. */
const SWEEP_INTERVAL = 60000;
/** The object store that has the latest changes, for the page that comes after a kill. */
const JOURNAL = 'journal';
function createRegistry(settings, listeners) {
    const memory = createMemoryTier(settings);
    const mayWrite = () => settings.enabled || webStorage.hasStoredData();
    const environment = { settings, memory, track, mayWrite, ...listeners };
    const stores = new encoding.Map();
    const database = createDatabase('jquery-ajax-localcache', [PAYLOADS, JOURNAL], () => {
        // Support: Firefox, where a Blob that was read from a database becomes unreadable when that is
        // deleted.
        stores.get(true)?.releasePayloads();
        // Records may have lost their payloads, and removals may have been skipped.
        sweptAt = -Infinity;
        scheduleMaintenance();
    });
    const payloads = createPayloads(database);
    let isMaintenanceDue = false;
    let limitsAreNew = false;
    let sweptAt = -Infinity;
    /** Resolves when all the work that has been tracked so far is done. */
    let pending = encoding.Promise$1.resolve();
    function track(work) {
        const result = work.catch((error) => void listeners.onError(error));
        pending = pending.then(() => result);
        return result;
    }
    async function settled() {
        applyLimits();
        // One write can start another, such as the removal of the payload that it replaced.
        for (let awaited; awaited !== pending;)
            await (awaited = pending);
    }
    function get(choice) {
        let store = stores.get(choice);
        if (!store) {
            const local = webStorage.webStorage('localStorage');
            if (choice === local)
                store = get(true);
            else if (choice === true)
                store = createStore(environment, local, local && payloads);
            else
                store = createStore(environment, choice === 'memory' ? undefined : choice);
            stores.set(choice, store);
            if (choice === true && local)
                stores.set(local, store);
        }
        return store;
    }
    function all() {
        get(true);
        get(webStorage.webStorage('sessionStorage') ?? true);
        return [...new encoding.Set(stores.values())];
    }
    async function saveRanks() {
        for (const store of stores.values())
            store.saveRanks();
    }
    function applyLimits(atOnce) {
        for (const store of limitsAreNew ? all() : []) {
            if (atOnce)
                store.scan();
            void track(store.scanAndTrim());
        }
        limitsAreNew = false;
    }
    async function maintain() {
        isMaintenanceDue = false;
        applyLimits();
        await saveRanks();
        if (encoding.Math.abs(encoding.currentTime() - sweptAt) < SWEEP_INTERVAL)
            return;
        sweptAt = encoding.currentTime();
        await encoding.Promise$1.all(all().map((store) => store.sweep()));
    }
    function scheduleMaintenance() {
        // A timer would keep a server process alive.
        if (isMaintenanceDue || !webStorage.inBrowser)
            return;
        isMaintenanceDue = true;
        whenIdle().then(maintain).catch(listeners.onError);
    }
    scheduleMaintenance();
    if (webStorage.inBrowser)
        encoding.addEventListener('pagehide', () => void saveRanks().catch(listeners.onError));
    return {
        all,
        mayWrite,
        database,
        memory,
        track,
        settled,
        open(choice) {
            scheduleMaintenance();
            return get(choice);
        },
        applyLimits,
        noteNewLimits() {
            limitsAreNew = true;
            scheduleMaintenance();
        },
        opened: (backing) => stores.get(backing),
        working: () => ({ localStorage: get(true).works(), indexedDB: payloads.works() }),
    };
}

/** Returns the public description of an entry. */
function infoOf(entry, now) {
    const { key, url, storedAt, expiresAt, size } = entry;
    return { key, url, storedAt, expiresAt, fresh: isFresh(entry, now), size, tags: [...entry.tags] };
}

// Which entries a change covers, and what it does to them.
/** Returns a test of whether a change's scope and filter match an entry or a request. */
function coverageTest({ scope, filter }) {
    const matches = filter && matcherOf(filter.terms);
    return (subject) => subject.scope === (scope ?? subject.scope) &&
        (!matches ||
            matches(subject) ||
            !!filter.tests?.some((test) => test(infoOf(subject, encoding.currentTime()))));
}
/**
 * Returns the entries that a change covers, in every store. Plain keys are looked up without a
 * scan.
 */
function select(stores, change) {
    const { scope, filter } = change;
    const keys = filter && scope !== undefined && onlyKeys(filter);
    const searchTexts = filter && searchTextsOf(filter);
    return stores.all().flatMap((store) => {
        const entries = keys
            ? [...new encoding.Set(keys)].flatMap((key) => store.record(toId(scope, key)) ?? [])
            : (searchTexts ? store.search(searchTexts) : store.scan()).filter(coverageTest(change));
        return entries.map((entry) => [store, entry]);
    });
}
/** Removes an entry, and tells the subscribers. */
function removeEntry(events, store, entry, remote) {
    store.remove(entry.id);
    events.emit('remove', entry, remote);
}
/** Removes an entry, gives it a new lifetime, or puts it in doubt. */
function changeEntry(events, store, entry, { at, lifetime, doubt }, remote) {
    if (lifetime === undefined)
        return removeEntry(events, store, entry, remote);
    const span = encoding.Number(lifetime);
    const before = entry.undoubtedExpiresAt ?? entry.expiresAt;
    // Expiring an entry that is stale already must not extend how long it may be served stale.
    const expiresAt = span > 0 ? at + span : encoding.Math.min(at, entry.expiresAt);
    const undoubtedExpiresAt = doubt ? before : entry.undoubtedExpiresAt && expiresAt;
    if (doubt ? expiresAt === entry.expiresAt : remote && expiresAt === before)
        return;
    const { firstExpiresAt = entry.expiresAt } = entry;
    store.update(entry, {
        expiresAt,
        firstExpiresAt,
        undoubtedExpiresAt,
        changedAt: encoding.Math.max(at, entry.changedAt),
    });
    events.emit('expire', entry, remote);
}

const MEGABYTE = 2 ** 20;
const DEFAULTS = {
    scope: '',
    storage: true,
    maxBytes: 250 * MEGABYTE,
    maxEntries: 5000,
    maxIndexSize: undefined,
    maxMemoryBytes: 32 * MEGABYTE,
    codec: undefined,
    enabled: true,
    debug: false,
};
/** Checks a scope or a version. */
function readLabel(name, value) {
    return typeof value === 'string' || typeof value === 'number'
        ? encoding.String(value)
        : encoding.throwInvalid(name, value, 'a string or a number, or a function that gives one');
}
function readSetting(name, value) {
    if (value == null)
        return DEFAULTS[name];
    switch (name) {
        case 'scope':
            return typeof value === 'function' ? value : readLabel(name, value);
        case 'storage':
            return readStore(name, value);
        case 'codec':
            return encoding.hasMethods(value, 'encode', 'decode')
                ? value
                : encoding.throwInvalid(name, value, 'an object with encode and decode');
        case 'enabled':
        case 'debug':
            return encoding.readFlag(name, value);
        default:
            return typeof value === 'number' && value >= 0
                ? value
                : encoding.throwInvalid(name, value, 'a number from 0');
    }
}
/** Checks all the options before any is applied. */
function readConfiguration(options) {
    return encoding.Object$1.fromEntries(encoding.Object$1.entries(encoding.readOptions('configure', options, encoding.Object$1.keys(DEFAULTS))).map(([name, value]) => [name, readSetting(name, value)]));
}

// Tells apart the responses that share one key, by `Range` and `Vary`.
function rangeOf({ headers }) {
    const range = headers?.get('range');
    return range && `${range}\n${headers?.get('if-range') ?? ''}`;
}
/** Returns, as text, the named request headers that the key does not cover. */
function headersOutsideKey({ policy, headers, cookies }, names) {
    const lines = [...names].sort().map((name) => {
        // A script cannot read the Cookie header. `document.cookie` is the closest that it has.
        if (name === 'cookie' && encoding.hasDocument)
            return cookies ?? readCookies();
        const value = (policy.cacheKey ?? isLeftOut(policy, name)) ? headers?.get(name) : undefined;
        return value === undefined ? '' : `${name}:${value}\n`;
    });
    return lines.join('');
}
function readCookies() {
    try {
        return document.cookie;
    }
    catch {
        // A sandboxed frame, a worker and a server have none.
        return '';
    }
}
/** Returns the header names in a reply's `Vary`, in lower case. */
function varyOf(reply) {
    return message.headerOf(reply, 'vary')
        .toLowerCase()
        .split(',')
        .map((name) => name.trim());
}
function variantOf(request, reply) {
    const text = headersOutsideKey(request, varyOf(reply));
    return text ? sha256(text) : undefined;
}
/**
 * Whether to compare the headers that `Vary` names. Outside `'http'` that is only done for volatile
 * headers, which the cache leaves out of the key without being asked.
 */
function comparesVary({ policy, freshness, headers }, reply) {
    if (freshness.honoursVary)
        return true;
    const isOwnOmission = (name) => isVolatile(name) && !policy.cacheIgnoreHeaders?.has(name);
    // This first check saves an ordinary hit from parsing the response's headers.
    const canDiffer = !!reply.variant || [...(headers?.keys() ?? [])].some(isVolatile);
    return canDiffer && !policy.cacheKey && varyOf(reply).some(isOwnOmission);
}
/** Returns the reply with the range and the variant of the request that it answers. */
function withVariant(request, reply) {
    return { ...reply, range: rangeOf(request), variant: variantOf(request, reply) };
}
/** Whether a stored reply answers a request, which can use only a body of this `kind`. */
function suits(request, kind, reply) {
    return (
    // An error's body is text, whatever was asked for.
    (!kind ||
        reply.source === message.FROM_THEN_RESPONSE ||
        !message.isSuccess(reply) ||
        message.kindOf(reply.body) === kind) &&
        // `cacheEcho` can rewrite only a text body.
        (!request.echo?.size || typeof reply.body === 'string') &&
        reply.range === rangeOf(request) &&
        (reply.status !== 206 || !!reply.range) &&
        (!comparesVary(request, reply) || reply.variant === variantOf(request, reply)));
}
/**
 * Returns what two requests with one key must also have in common to share a response. `Vary` is
 * unknown until the response comes, so every header that it could name counts. Outside `'http'`,
 * tokens and request ids are ignored, or no two calls would ever share.
 */
function sharingKeyOf(call) {
    const names = call.freshness.honoursVary
        ? ['cookie', ...(call.headers?.keys() ?? [])]
        : ['x-requested-with'];
    return [rangeOf(call), headersOutsideKey(call, names)].join();
}

// Runs generators. An async function cannot finish synchronously, which `async: false` needs. A
// generator of steps runs straight through until it really has to wait.
/** Pauses until `start` calls back, which it may do at once. */
function* wait(start) {
    return (yield start);
}
/** Pauses until a promise has resolved. A rejection ends the steps as an error does. */
function waitFor(promise) {
    return wait((resume, fail) => void promise.then(resume, fail));
}
/**
 * Runs `steps` to their end, or until `isWanted` turns false during a pause. An error in any step
 * ends them, and goes to `onError`.
 */
function run(steps, isWanted, onError) {
    const resume = (value) => {
        try {
            const step = isWanted() && steps.next(value);
            if (step && !step.done)
                step.value(resume, onError);
        }
        catch (error) {
            onError(error);
        }
    };
    resume();
}
/** Runs `steps`, and resolves to their result. */
function toPromise(steps) {
    return new encoding.Promise$1((resolve, reject) => {
        function* all() {
            resolve(yield* steps);
        }
        run(all(), () => true, reject);
    });
}

// A log-in page or a maintenance page comes with a 200, in place of the data that was asked for.
/** Whether a reply is a success with an HTML page. Many servers give an empty 204 that type too. */
function isPage(reply) {
    // Every binary hit asks this, so the headers are searched and not parsed.
    return (message.isSuccess(reply) && reply.status !== 204 && /^content-type: *text\/html/im.test(reply.headers));
}
/** Returns why a reply seems to be a page in place of a request's data, or undefined. */
function reasonToSuspect({ url, policy, client }, reply) {
    const pathname = (address = url) => pathOf(address).slice(originOf(address).length);
    const isFromElsewhere = reply.redirected && !policy.cacheRedirects && pathname(reply.url) !== pathname();
    if (isFromElsewhere && /^content-type:[^;\n]*html/im.test(reply.headers)) {
        return 'HTML from a redirect may be a log-in page';
    }
    const isInPlaceOfFile = client.kind &&
        client.kind !== 'text' &&
        isPage(reply) &&
        !/\.html?$/i.test(pathname()) &&
        !/^attachment/i.test(message.headerOf(reply, 'content-disposition'));
    return isInPlaceOfFile ? 'HTML in place of other data' : undefined;
}
/** Whether a stored reply is data that a page must not replace. A seeded text may be HTML. */
function isOtherThanPage(stored) {
    const type = message.headerOf(stored, 'content-type');
    const isSeededText = stored.source === 'value' && /^text/.test(type);
    return message.isSuccess(stored) && !isSeededText && /^(?!text\/html)./i.test(type);
}

// Which responses an entry may hold, and when a request may use one.
const DEFAULT_TTL = 5 * HOUR;
/** Returns the end of a lifetime that begins at `start`. A time in the past ends it at once. */
function expiryOf(ttl, start) {
    return typeof ttl === 'number' ? start + ttl : encoding.Math.max(start, ttl.until);
}
/**
 * Returns for how long an entry has been stale, to a call that wants this `ttl`. A call can ask
 * for less than the entry was stored with. Otherwise it follows what `expire` has set since. Doubt
 * does not count for a use that takes a stale entry.
 */
function staleTimeOf(use, entry, ttl, now) {
    const { storedAt, expiresAt, firstExpiresAt = expiresAt, undoubtedExpiresAt = expiresAt } = entry;
    const ownExpiry = expiryOf(ttl, storedAt);
    const expiry = takesStale(use) ? undoubtedExpiresAt : expiresAt;
    return now - encoding.Math.min(expiry, ownExpiry < firstExpiresAt ? ownExpiry : Infinity);
}
function takesStale(use) {
    return use === 'stale' || use === 'if-error';
}
/** The rules for a lifetime that the page has chosen. http-freshness.ts has the server's. */
class FixedFreshness {
    constructor(maxStale, ttl) {
        this.maxStale = maxStale;
        this.ttl = ttl;
    }
    lifetimeOf(_reply, _askedAt, storedAt) {
        return { expiresAt: expiryOf(this.ttl ?? DEFAULT_TTL, storedAt), keepFor: this.maxStale };
    }
    mayUse(use, entry, now) {
        return (use === 'any' ||
            staleTimeOf(use, entry, this.ttl ?? Infinity, now) < (takesStale(use) ? this.maxStale : 0));
    }
    serve(_use, _entry, _now, reply) {
        return reply;
    }
}
/** Returns why a reply must not be stored or served for this request, or undefined if it may be. */
function reasonNotToCache(request, reply) {
    const { policy, freshness } = request;
    const { status } = reply;
    // A 202 is not the result yet.
    const isWanted = policy.cacheStatuses?.has(status) ??
        ((message.isSuccess(reply) && status !== 202) || freshness.storesOtherStatus?.(reply));
    if (reply.source === 'value')
        return undefined;
    return isWanted ? reasonToSuspect(request, reply) : `status ${status}`;
}
/** Returns an entry's reply, if it can be read in time and suits the request. */
function* replyOf(request, store, entry, sync) {
    const content = store.peekContent(entry) ?? (sync ? undefined : yield* waitFor(store.loadContent(entry)));
    const reply = content;
    const isUsable = reply && suits(request, request.client.kind, reply) && !reasonNotToCache(request, reply);
    return isUsable ? reply : undefined;
}

/** Creates the members of the cache object that do not work on a single key. */
function createCache({ settings, scope, stores, queue, events, faults, routes, changes, counts, }) {
    async function settled() {
        // The last page may have left changes that are not in the journal yet.
        void changes.journal.check();
        return stores.settled();
    }
    function selectionOf(selector) {
        return { scope: scope(), filter: parseSelector('selector', selector) };
    }
    function listEntries(selector = { prefix: '' }) {
        for (const store of stores.all())
            changes.applyPendingChanges(store);
        stores.applyLimits(true);
        return select(stores, selectionOf(selector)).flatMap(([store, { id }]) => store.readableRecord(id) ?? []);
    }
    function prune() {
        for (const store of stores.all())
            void stores.track(store.sweep());
        return settled();
    }
    function configure(options) {
        const given = readConfiguration(options);
        const { storage, codec } = settings;
        encoding.Object$1.assign(settings, given);
        scope();
        if (storage !== settings.storage || codec !== settings.codec) {
            queue.demote('outdated');
        }
        if (given.storage)
            stores.open(given.storage);
        stores.memory.trim();
        if (encoding.Object$1.keys(given).some((name) => encoding.startsWith(name, 'max')))
            stores.noteNewLimits();
    }
    /** Runs a line of the page's set-up, which returns the function that undoes it. */
    function setUp(action) {
        return faults.doOrStop(action) ?? (() => undefined);
    }
    return {
        settled,
        prune,
        keys: (selector) => [...new encoding.Set(listEntries(selector).map(({ key }) => key))],
        async remove(selector) {
            changes.make(selectionOf(selector));
            return settled();
        },
        async expire(selector, ttl = 0) {
            const at = encoding.currentTime();
            const lifetime = expiryOf(parseTtl('ttl', ttl), at) - at;
            changes.make({ ...selectionOf(selector), at, lifetime });
            return settled();
        },
        async clear() {
            changes.make({});
            return prune();
        },
        stats() {
            const entries = listEntries();
            return {
                ...counts,
                entries: entries.length,
                bytes: message.totalSize(entries),
                stores: stores.working(),
            };
        },
        subscribe: (listener) => setUp(() => events.subscribe(encoding.readCallback('listener', listener))),
        route: (match, options) => setUp(() => routes.add(match, options)),
        configure: (options) => faults.doOrStop(() => configure(options)),
    };
}

// The cache groups of RFC 9875.
/**
 * A member of a structured-field list (RFC 9651) that is a string, with its parameters and comma.
 */
const MEMBER = /"((?:[ !#-[\]-~]|\\["\\])*)"(?:; *[a-z*][a-z\d_.*-]*(?:=(?:%?"(?:[ !#-[\]-~]|\\["\\])*"|[!#-'*+./\d:=?-Z^-z|~-]+))?)*[ \t]*(?:,[ \t]*(?!$)|$)/gy;
/** Returns an empty array unless the whole text is a list of strings. */
function parseStringList(text) {
    const members = [...text.matchAll(MEMBER)];
    const isWhole = members.map(([member]) => member).join('') === text;
    return isWhole ? members.map(([, quoted = '']) => quoted.replace(/\\(.)/g, '$1')) : [];
}
/** Returns the cache groups that a response header lists. */
function groupsOf(head, header = 'cache-groups') {
    return parseStringList(message.headerOf(head, header));
}

// What a change says: as its page makes it, and as the log has it for other pages.
/**
 * Returns what a write's outcome does to the entries that the write covers. Without an answer, or
 * after a 5xx, the server may have made the change or may yet make it. After a 202 it will.
 */
function effectOf({ status } = { status: 0 }) {
    if (status <= 0 || status >= 500)
        return { lifetime: 0, doubt: true, open: true };
    return status === 202 ? { open: true } : {};
}
/** For this long after a write's outcome was unknown, in milliseconds, the server may still commit. */
const OPEN_WRITE_MS = 5000;
/** Whether a change is a write that may still have been open at this time. */
function isOpenAt({ open, at }, time) {
    return !!open && encoding.Math.abs(time - at) < OPEN_WRITE_MS;
}
/**
 * Tells these ids from those of release 1.0, whose pages did not record which changes they had
 * applied.
 */
const ID_PREFIX = '-';
/**
 * A function cannot be sent to another page, so the keys that it has `picked` here are sent
 * instead.
 */
function digestTerms({ terms }, picked) {
    const all = picked.length ? { ...terms, keys: [...(terms.keys ?? []), ...picked] } : terms;
    return encoding.Object$1.fromEntries(encoding.Object$1.entries(all).map(([kind, list]) => [kind, list.map(webStorage.digestOf)]));
}
/**
 * `includedKeys` and `excludedKeys` are the entries that other pages could not work out from the
 * terms.
 */
function toLogged({ scope, filter, except, lifetime, doubt, open }, at, includedKeys = [], excludedKeys = []) {
    return {
        id: ID_PREFIX + encoding.Math.random().toString(36).slice(2, 11),
        at,
        scope: scope === undefined ? scope : webStorage.digestOf(scope),
        terms: filter && digestTerms(filter, includedKeys),
        except: except && digestTerms(except, excludedKeys),
        lifetime: lifetime?.toString(),
        vague: filter?.tests && true,
        doubt,
        open,
    };
}
/** Returns a test of whether a logged change covers an entry or a request. */
function loggedCoverageTest({ scope, terms, except, }) {
    const matches = terms && matcherOf(terms, webStorage.digestOf);
    const isExcluded = except && matcherOf(except, webStorage.digestOf);
    return (subject) => (!scope || scope === webStorage.digestOf(subject.scope)) &&
        (!matches || matches(subject)) &&
        !isExcluded?.(subject);
}
/** Returns what a change means for the open requests that it covers. */
function standingAfter({ doubt }) {
    return doubt ? 'doubted' : 'outdated';
}
/** Whether a change may have outdated the browser's own copy of a response. */
function mayCover(change, request) {
    const { terms, vague } = change;
    // Scopes are ignored, since the browser has one cache for all of them. A change by tag always
    // counts, since another request or the server may have set the tag.
    return (!!(vague || terms?.tags || terms?.groups) ||
        loggedCoverageTest({ ...change, scope: undefined })(request));
}

// The lifetime and the tags that a request's options give to an entry.
/** Runs a `cacheTTL` function. Returns undefined after reporting its error, or its bad result. */
function askForTtl(events, { key, policy, client }, received, conversion) {
    // `thenResponse` may have changed the data that it was given.
    const [converted] = (!policy.thenResponse && conversion) || client.convert?.(received) || [];
    try {
        return (converted &&
            parseTtl('the result of cacheTTL', policy.cacheTTL.apply(client.context, converted)));
    }
    catch (error) {
        return void events.report(error, key);
    }
}
/** Gives an entry at least the lifetime that a request would have stored it with. */
function lengthen(events, request, entry, reply) {
    const { policy, freshness, store } = request;
    const { askedAt, storedAt, firstExpiresAt } = entry;
    const wanted = freshness.lifetimeOf(reply, askedAt, storedAt);
    if (!wanted || entry.undoubtedExpiresAt)
        return;
    if (typeof policy.cacheTTL === 'function') {
        // The function needs the server's data, which `thenResponse` has replaced.
        const ttl = policy.thenResponse ? undefined : askForTtl(events, request, reply);
        wanted.expiresAt = expiryOf(ttl ?? 0, storedAt);
    }
    const atLeast = (time) => encoding.Math.max(time, wanted.expiresAt);
    store.update(entry, {
        expiresAt: atLeast(entry.expiresAt),
        firstExpiresAt: firstExpiresAt && atLeast(firstExpiresAt),
        keepFor: encoding.Math.max(entry.keepFor, wanted.keepFor),
    });
}
/**
 * Lets a request use an entry that another has stored. The entry gets the request's tags, so that
 * removing by any of them finds it. A prefetch also gives the entry its lifetime.
 */
function useEntry(events, request, entry, reply) {
    const { store, policy, client } = request;
    const tags = policy.cacheTags.length ? [...new encoding.Set([...entry.tags, ...policy.cacheTags])] : [];
    if (tags.length > entry.tags.length)
        store.update(entry, { tags });
    // A stale answer may be from before a write.
    if (client.onlyFills && (request.network?.state === 'stored' || isFresh(entry, encoding.currentTime()))) {
        lengthen(events, request, entry, reply);
    }
}

const RUNNING = ['reading', 'waiting', 'timed out'];
/** The phases from which each step leads, and the one to which it leads. */
const STEPS = {
    start: [['new'], 'reading'],
    ask: [['reading'], 'waiting'],
    resume: [['waiting'], 'reading'],
    timeout: [['reading', 'waiting'], 'timed out'],
    answer: [['reading', 'timed out'], 'answered'],
    finish: [['answered'], 'ended'],
    abort: [RUNNING, 'ended'],
    fault: [[...RUNNING, 'answered'], 'ended'],
};
/** Whether the answer to a request of this standing is stored, fresh or stale. */
function isStorable(standing) {
    return standing === 'current' || standing === 'doubted';
}
class RequestState {
    constructor() {
        this.phase = 'new';
    }
    /** Whether the page still waits for the cache to answer. */
    get isRunning() {
        return RUNNING.includes(this.phase);
    }
    is(phase) {
        return this.phase === phase;
    }
    /** Returns false, and changes nothing, if the step does not lead from the present phase. */
    take(step) {
        const [from, to] = STEPS[step];
        // Not `includes`: this runs after a fault too, and so needs no built-in.
        for (const phase of from) {
            if (phase !== this.phase)
                continue;
            this.phase = to;
            return true;
        }
        return false;
    }
}

// The one step in which a response or a value is stored.
/** Support: Chromium, whose responseURL repeats the request's username and password. */
function addressOf(reply) {
    return reply.url && normalUrl(reply.url);
}
/**
 * Returns no property at all without a redirect. Support: V8, where one more property, even an
 * undefined one, doubles the size of every entry's property table.
 */
function redirectOf(reply) {
    return reply.redirected ? { finalPath: pathOf(addressOf(reply) ?? '') } : undefined;
}
/**
 * Whether an entry may be newer than a network request's response. It is older if it existed when
 * the request was sent, or if its own request was open then. Any other times may come from a clock
 * that has moved.
 */
function mayBeNewer(existing, { initialStamp, askedAt }) {
    return (!!existing &&
        existing.stamp !== initialStamp &&
        !(existing.askedAt <= askedAt && askedAt <= existing.storedAt));
}
function supersedeEarlier(queue, { id, store }, { order }) {
    for (const other of queue.open(id)) {
        if (other.store === store && other.network && other.network.order < order) {
            other.demote('superseded');
        }
    }
}
/** Runs `isResponseValid` and `thenResponse`. */
function shape(events, { key, policy, client }, received, [converted, format]) {
    const report = (error) => events.report(error, key);
    let reply = { ...received, format };
    try {
        const isFit = !policy.isResponseValid || !!policy.isResponseValid.apply(client.context, converted);
        // jQuery delivers no data for a 204 or a HEAD, so there is none to replace.
        if (policy.thenResponse && converted[1] !== 'nocontent') {
            const data = policy.thenResponse.apply(client.context, converted);
            reply = withData({ ...reply, source: message.FROM_THEN_RESPONSE, fault: undefined }, data, report);
        }
        if (!isFit)
            events.log(key, 'not stored: isResponseValid refused it');
        return { reply, isFit };
    }
    catch (error) {
        report(error);
        return { reply };
    }
}
/**
 * Stores a reply as a request's entry, if it may be. `conversion` is given for a success from the
 * network, and `ttl` overrules the request's lifetime. Never throws.
 */
function commit({ settings, scope, mayCache, events, faults, tokens, queue, changes }, request, received, conversion, ttl) {
    const { id, key, url, method, policy, store, network } = request;
    let reply = received;
    function refuse(reason, isFit) {
        events.log(key, `not stored: ${reason}`);
        return { reply, isFit };
    }
    try {
        // 1. Shape it.
        const shaped = conversion && shape(events, request, received, conversion);
        reply = shaped?.reply ?? received;
        if ((shaped && !shaped.isFit) || reply.fault || !message.kindOf(reply.body))
            return { reply };
        // 2. May it be stored? First hear of a new scope, a new version, and other pages' changes.
        scope();
        if (!mayCache(policy.localCache) || (url && !(settings.enabled && changes.prepareForUse()))) {
            request.demote('outdated');
        }
        changes.applyPendingChanges(store);
        const flaw = reasonNotToCache(request, reply);
        if (flaw)
            return refuse(flaw);
        const existing = network && store.record(id);
        const groups = groupsOf(reply);
        if (network) {
            const response = { ...request.asEntry(), tags: groups, ...redirectOf(reply) };
            for (const change of network.changes) {
                if (loggedCoverageTest(change)(response))
                    request.demote(standingAfter(change));
            }
            if (network.state !== 'stored') {
                if (mayBeNewer(existing, network))
                    return refuse('outdated while in flight');
                const replaced = isPage(reply) && request.findEntry();
                const stored = replaced && !isDead(replaced, encoding.currentTime()) && store.peekContent(replaced);
                if (stored && isOtherThanPage(stored)) {
                    return refuse('HTML in place of other data');
                }
                if (changes.hasOpenWrite(network.askedAt, response) || !tokens.renew(url, reply)) {
                    request.demote('doubted');
                }
            }
        }
        if (typeof policy.cacheTTL === 'function' &&
            isStorable(request.standing) &&
            network?.state !== 'stored') {
            ttl ?? (ttl = askForTtl(events, request, received, conversion));
            if (ttl === undefined)
                return refuse('cacheTTL gave no lifetime', true);
        }
        if (!isStorable(request.standing))
            return refuse('outdated while in flight', true);
        if (network?.state === 'stored') {
            // A request that shares the response has stored it.
            if (existing)
                useEntry(events, request, existing, reply);
            return { reply, isFit: true };
        }
        // 3. Store it.
        if (network) {
            network.state = 'stored';
            supersedeEarlier(queue, request, network);
        }
        const storedAt = encoding.currentTime();
        const askedAt = network?.askedAt ?? storedAt;
        const tags = [...new encoding.Set([...(existing?.tags ?? []), ...policy.cacheTags, ...groups])];
        const lifetime = request.freshness.lifetimeOf(reply, askedAt, storedAt);
        if (lifetime && ttl !== undefined)
            lifetime.expiresAt = expiryOf(ttl, storedAt);
        if (lifetime && request.standing === 'doubted') {
            events.log(key, 'stored as stale: in doubt');
            lifetime.firstExpiresAt = lifetime.undoubtedExpiresAt = lifetime.expiresAt;
            lifetime.expiresAt = encoding.Math.min(storedAt, lifetime.expiresAt);
        }
        const content = withVariant(request, { ...reply, url: addressOf(reply) });
        const stored = lifetime &&
            request.write({ url, method, tags, askedAt, storedAt, ...redirectOf(reply), ...lifetime }, content);
        if (!stored) {
            // The new response shows that the old entry is outdated.
            const old = store.record(id);
            if (old)
                removeEntry(events, store, old);
            return refuse(lifetime ? 'too large' : 'the server forbids it', true);
        }
        // 4. Tell the listeners.
        changes.saveAppliedChangeIds(store);
        events.emit('store', { key });
        return { reply, isFit: true, stored };
    }
    catch (error) {
        faults.report(error);
        // The page gets the new response, so the older one must not come back as a hit.
        faults.doOrStop(() => store.remove(id));
        return { reply };
    }
}
/** Removes the entry after a 401, 403, 404 or 410, unless `cacheStatuses` stores that response. */
function removeIfGone({ queue, changes }, request, head) {
    const { id, key, scope, store, network, client } = request;
    const isGone = !head.fault && [401, 403, 404, 410].includes(head.status);
    if (!isGone || !network || !reasonNotToCache(request, head))
        return;
    supersedeEarlier(queue, request, network);
    const existing = store.record(id);
    // A response from before a log-in must not remove what was stored after the log-in.
    if (existing && isStorable(request.standing) && !mayBeNewer(existing, network)) {
        changes.make({ scope, filter: { terms: { keys: [key] } }, cause: client.handle });
    }
}

// For `debug`: says what keeps a call from using another entry of the same URL.
/** What is left of a generated key has the method, the URL and the type. */
function withoutDigest(key) {
    return key.replace(/ \w{64}$/, '');
}
/** The headers of this page's calls, by key. A stored key has only their digest. */
let seen;
/** Returns the text to add to "no entry". It has the names of headers, and never their values. */
function explainMiss(request) {
    const { store, scope, key, url, method, policy, headers = new encoding.Map() } = request;
    seen ?? (seen = new encoding.Map());
    seen.set(key, headers);
    const other = encoding.findIn(store.search([url]).reverse(), (entry) => entry.url === url && entry.scope === scope && entry.method === method && entry.key !== key);
    // A call with its own `cacheKey` has asked for an entry of its own.
    if (!url || !other || policy.cacheKey !== undefined)
        return '';
    const theirs = seen.get(other.key) ?? headers;
    const header = encoding.findIn([...headers.keys(), ...theirs.keys()], (name) => !isLeftOut(policy, name) && headers.get(name) !== theirs.get(name));
    let difference = header ? `${header} header` : 'header, body or login';
    if (withoutDigest(key) !== withoutDigest(other.key))
        difference = 'dataType';
    if (!other.key.includes(url))
        difference = 'cacheKey';
    return `, but this URL has one with another ${difference}`;
}

/**
 * The three date formats of RFC 9110, section 5.6.7, each with the replacement that turns it into
 * the first.
 */
const FORMS = [
    [/^[a-z]{3}, (\d\d \w+ \d{4} \S+) GMT$/i, '$1'],
    [/^[a-z]{3,6}day, (\d\d)-(\w+)-(\d\d \S+) GMT$/i, '$1 $2 20$3'],
    [/^[a-z]{3} (\w+) ([ \d]\d) (\S+) (\d{4})$/i, '$2 $1 $4 $3'],
];
/** Returns epoch milliseconds, or NaN for anything that is not exactly an HTTP date. */
function parseDate(text, now) {
    const [form, order = ''] = encoding.findIn(FORMS, ([pattern]) => pattern.test(text)) ?? [];
    const written = form && `${text.replace(form, order).replace(/^ /, '0')} GMT`.toUpperCase();
    const date = new encoding.Date(written ?? NaN);
    // Browsers accept invalid dates, such as 31 February. Such a date does not print as it was
    // written.
    if (date.toUTCString().slice(5).toUpperCase() !== written)
        return NaN;
    const year = date.getUTCFullYear();
    const isLastCentury = order.includes('20') && year > new encoding.Date(now).getUTCFullYear() + 50;
    return date.setUTCFullYear(isLastCentury ? year - 100 : year);
}

// Freshness for a private cache, by RFC 9111 and RFC 5861.
/** The statuses of RFC 9110 whose caching rules are implemented, for `must-understand`. */
const UNDERSTOOD = /20[0-6]|30[0-378]|40\d|41[0-7]|42[126]|50[0-5]/;
/** Parses a Cache-Control header. A directive without a value gets an empty text. */
function parseDirectives(text) {
    const directives = new encoding.Map();
    const pattern = /([^\s,;=]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,;]*)))?/g;
    for (const [, name = '', quoted, bare] of text.toLowerCase().matchAll(pattern)) {
        // If a directive is repeated, the first counts. A no-cache without a value always counts.
        const value = quoted ?? bare ?? '';
        if (!directives.has(name) || !value)
            directives.set(name, value);
    }
    return directives;
}
/** Converts a header's whole number of seconds. Any other text gives 0. */
function milliseconds(seconds = '') {
    return /^\d+$/.test(seconds) ? encoding.Number(seconds) * 1000 : 0;
}
/**
 * `Expires` is measured against the response's `Date`, so the server's clock may differ from the
 * user's.
 */
function httpRules(reply, askedAt, storedAt) {
    const directives = parseDirectives(message.headerOf(reply, 'cache-control'));
    const date = (name) => parseDate(message.headerOf(reply, name), storedAt);
    // Scripts never see Set-Cookie, so `no-cache="set-cookie"` does not restrict this cache.
    const noCache = (directives.get('no-cache') ?? 'set-cookie') !== 'set-cookie';
    const lifetime = directives.has('max-age')
        ? milliseconds(directives.get('max-age'))
        : date('expires') - (date('date') || storedAt) || 0;
    const age = milliseconds(message.headerOf(reply, 'age').split(',')[0]) + storedAt - askedAt;
    const storable = (directives.has('must-understand')
        ? UNDERSTOOD.test(encoding.String(reply.status))
        : !directives.has('no-store')) && !/(^|,)\s*\*\s*(,|$)/.test(message.headerOf(reply, 'vary'));
    const allowed = storable && !noCache;
    return {
        storable,
        age,
        lifetime: (allowed ? encoding.Math.max(lifetime, 0) : 0) - age,
        mayBeStale: allowed && !directives.has('must-revalidate'),
        whileRevalidating: milliseconds(directives.get('stale-while-revalidate')),
        ifError: milliseconds(directives.get('stale-if-error')),
    };
}

// The rules of freshness under `cacheTTL: 'http'`, by RFC 9111.
/** Applies what a request's Cache-Control says of the strategy, by section 5.2.1. */
function obey(directives, policy) {
    if (directives.has('no-cache'))
        askServer(policy);
    if (directives.has('no-store')) {
        policy.cacheStrategy = RELOAD;
        policy.cacheStatuses = new encoding.Set();
    }
    if (directives.has('only-if-cached')) {
        policy.cacheStrategy = CACHE_ONLY;
        policy.cacheMaxStale = 0;
    }
}
function withAge(reply, age) {
    const others = message.headersOf(reply).filter(([name]) => name !== 'age');
    return { ...reply, headers: message.joinHeaders([['age', encoding.String(encoding.Math.floor(age / 1000))], ...others]) };
}
/** `headers` are the request's. They can also change `policy`. */
function httpFreshness(policy, headers) {
    const directives = parseDirectives(headers?.get('cache-control') ?? headers?.get('pragma') ?? '');
    obey(directives, policy);
    const { cacheMaxStale } = policy;
    /** A value from `set` or `seed` has no headers to go by. */
    const ofValue = new FixedFreshness(cacheMaxStale);
    function limit(name, none) {
        const seconds = directives.get(name);
        return seconds === undefined ? none : seconds ? milliseconds(seconds) : Infinity;
    }
    function isYoungEnough(use, entry, now, rules) {
        const staleFor = staleTimeOf(use, entry, rules.lifetime, now);
        // The request's own limits apply to every use except an outage.
        const isTooOld = rules.age + now - entry.storedAt >= limit('max-age', Infinity) ||
            staleFor + limit('min-fresh', -Infinity) > 0;
        if (isTooOld && use !== 'if-error')
            return false;
        if (staleFor < (rules.mayBeStale ? limit('max-stale', 0) : 0))
            return true;
        if (use === 'fresh' || !rules.mayBeStale)
            return false;
        if (use === 'while-revalidating')
            return staleFor < rules.whileRevalidating;
        return staleFor < encoding.Math.max(cacheMaxStale, use === 'if-error' ? rules.ifError : 0);
    }
    return {
        honoursVary: true,
        storesOtherStatus: (reply) => reply.status !== 304 && httpRules(reply, encoding.currentTime(), encoding.currentTime()).lifetime > 0,
        lifetimeOf(reply, askedAt, storedAt) {
            if (reply.source === 'value')
                return ofValue.lifetimeOf(reply, askedAt, storedAt);
            const { storable, lifetime, ifError, whileRevalidating } = httpRules(reply, askedAt, storedAt);
            const keepFor = encoding.Math.max(cacheMaxStale, ifError, whileRevalidating);
            return storable ? { expiresAt: storedAt + lifetime, keepFor } : undefined;
        },
        mayUse: (use, entry, now) => use !== 'fresh' || !!directives.size || ofValue.mayUse(use, entry, now),
        serve(use, entry, now, reply) {
            if (reply.source === 'value')
                return ofValue.mayUse(use, entry, now) ? reply : undefined;
            const rules = httpRules(reply, entry.askedAt, entry.storedAt);
            const isUsable = use === 'any' || isYoungEnough(use, entry, now, rules);
            return isUsable ? withAge(reply, rules.age + now - entry.storedAt) : undefined;
        },
    };
}

/** Returns the conditional header that revalidates `reply`, if the reply has a validator. */
function conditionFor(reply) {
    // A validator belongs to the address that answered, and a redirect may now lead elsewhere.
    if (reply.redirected)
        return undefined;
    const tag = message.headerOf(reply, 'etag');
    const modified = message.headerOf(reply, 'last-modified');
    if (tag)
        return { 'If-None-Match': tag };
    return modified ? { 'If-Modified-Since': modified } : undefined;
}
/** Returns the stored reply with the headers of a 304, except for those that describe the body. */
function renew(stored, notModified) {
    const updates = message.headersOf(notModified).filter(([name]) => !/^content-(length|type|encoding|range)$/.test(name));
    // The old Age and Date are dropped, or the renewed reply would seem as old as before.
    const replaced = new encoding.Map([['age', ''], ['date', ''], ...updates]);
    const kept = message.headersOf(stored).filter(([name]) => !replaced.has(name));
    return { ...stored, headers: message.joinHeaders([...kept, ...updates].sort()) };
}

// A request on the network, whose answer goes to every request that shares it.
let networkRequestCount = 0;
/** One request on the network, and the requests that wait for it. */
class NetworkRequest {
    constructor(parts, sender, sync, bypassHttpCache) {
        this.parts = parts;
        this.sender = sender;
        this.sync = sync;
        this.bypassHttpCache = bypassHttpCache;
        /** Higher for one that was sent later. */
        this.order = ++networkRequestCount;
        this.askedAt = encoding.currentTime();
        /** The changes since then. */
        this.changes = [];
        this.state = 'in flight';
        /** False once the code that sent it has returned. */
        this.isJustSent = true;
        this.waiting = new encoding.Map();
        this.initialStamp = sender.store.record(sender.id)?.stamp;
    }
    /** Has `onAnswer` called with the answer, in place of any earlier function of this request's. */
    add(request, onAnswer) {
        this.waiting.set(request, onAnswer);
        if (this.progress)
            request.onProgress(this.progress, 'shared');
    }
    /** Aborts the network request if no other request waits for it. */
    remove(request, timedOut) {
        if (timedOut)
            this.isSuspect = true;
        if (!this.waiting.delete(request) || this.waiting.size || this.state !== 'in flight')
            return;
        this.state = 'aborted';
        this.abort?.();
    }
    /** `reading` are the steps that read the reply to revalidate, if there is one. */
    start(reading) {
        encoding.queueMicrotask(() => (this.isJustSent = false));
        run(this.sendAndShare(reading), () => this.state === 'in flight', (error) => {
            this.state = 'aborted';
            for (const [request] of this.waiting) {
                // Another request's reply has that request's values in the `cacheEcho` fields.
                request.bypassAfter(error, request === this.sender || !request.echo ? this.reply : undefined);
            }
        });
    }
    /** Aborts a request that hangs, and has it sent again for those that still wait. */
    giveUp() {
        if (this.progress ?? this.state !== 'in flight')
            return;
        this.state = 'aborted';
        this.abort?.();
        for (const [request, onAnswer] of this.waiting)
            this.sendAgain(request, onAnswer);
    }
    sendAgain(request, onAnswer) {
        // A refresh ends with its own time limit.
        if (request.delivered)
            return;
        request.joinOrSend(undefined, { bypassHttpCache: this.bypassHttpCache }, onAnswer);
    }
    send(condition) {
        const { sender, sync } = this;
        return wait((finish) => {
            this.abort = sender.client.send({
                condition,
                // A conditional request reaches the server without further headers.
                bypassHttpCache: this.bypassHttpCache && !condition && !sender.method,
                sync,
                finish,
                onHead: (head) => {
                    for (const [each] of this.waiting)
                        each.onHead(head);
                },
                notify: (progress) => {
                    this.progress = progress;
                    for (const [each] of this.waiting) {
                        each.onProgress(progress, each === sender ? 'miss' : 'shared');
                    }
                },
                onFault: (error) => {
                    this.parts.faults.report(error);
                    for (const [each] of this.waiting)
                        each.demote('outdated');
                },
            });
        });
    }
    *sendAndShare(reading) {
        const { url, store } = this.sender;
        const stored = reading && (yield* reading);
        // A 304 need not bring a token.
        const withTokens = () => stored && this.parts.tokens.renew(url, stored);
        const condition = stored && withTokens() && conditionFor(stored);
        let reply = yield* this.send(condition);
        const isConfirmed = condition && reply.status === 304;
        const isRenewed = isConfirmed && !reply.redirected;
        if (isRenewed)
            reply = renew(withTokens() ?? stored, reply);
        else if (isConfirmed)
            reply = yield* this.send();
        this.reply = reply;
        // Whether a page may be stored depends on the type of what it would replace.
        const replaced = isPage(reply) && this.sender.findEntry();
        if (replaced)
            yield* replyOf(this.sender, store, replaced, this.sync);
        this.state = 'answered';
        for (const [request] of this.waiting)
            request.onHead(reply);
        const isNew = !isRenewed && message.isSuccess(reply);
        for (const [request, onAnswer] of this.waiting) {
            const status = request !== this.sender ? 'shared' : isRenewed ? 'revalidated' : 'miss';
            if (status === 'shared' && reply.isSendersOwn) {
                this.sendAgain(request, onAnswer);
            }
            else {
                onAnswer({
                    status,
                    reply: status === 'miss' ? reply : withEcho(reply, request.echo),
                    isNew,
                });
            }
        }
    }
}

/** How long a refresh may bring nothing if its call has no `timeout`, in milliseconds. */
const TIME_LIMIT = 60000;
/** HTTP/1.1 has six connections to an origin, and the page needs the others. */
const MAX_OPEN = 2;
const lanes = {};
function hasRoom({ open }) {
    for (const network of open)
        if (network.state !== 'in flight')
            open.delete(network);
    return open.size < MAX_OPEN;
}
/**
 * Refreshes an entry in the background after the page was given `stale`. An overdue network request
 * goes on if there is room, and is aborted otherwise. A new one waits for room. Finishes the request
 * at the end.
 */
function refresh(parts, request, stale) {
    var _a;
    const { key, url, policy, client, network: overdue } = request;
    const { cacheUpdate, unshared } = policy;
    const lane = (lanes[_a = originOf(url)] ?? (lanes[_a] = { open: new encoding.Set(), waiting: [] }));
    let timer;
    function end(timedOut) {
        encoding.clearTimeout(timer);
        request.finish(timedOut);
        while (lane.waiting[0] && parts.faults.attempt(lane.waiting[0]) !== false)
            lane.waiting.shift();
    }
    /** Without a `timeout`, a response gets more time for as long as some of it keeps coming. */
    function limitTime(network) {
        const { progress } = network;
        timer = encoding.setTimeout(() => {
            if (!client.timeout && network.progress !== progress)
                return limitTime(network);
            end(true);
            // A call that has joined must not be left to wait for a request that the page never made.
            if (network.sender === request)
                network.giveUp();
        }, client.timeout || TIME_LIMIT);
    }
    async function update({ reply: received, isNew }) {
        if (!isNew && received.status < 500)
            commit(parts, request, received);
        const conversion = isNew && client.convert?.(received);
        if (!conversion)
            return;
        const { reply, isFit } = commit(parts, request, received, conversion);
        if (!isFit || !cacheUpdate || (await message.isSameBody(stale.body, reply.body)))
            return;
        const [converted] = (reply.source === message.FROM_THEN_RESPONSE ? client.convert?.(reply) : conversion) ?? [];
        if (converted && request.standing !== 'superseded') {
            cacheUpdate.apply(client.context, converted);
        }
    }
    function onAnswer(answer) {
        void update(answer)
            .catch((error) => parts.events.report(error, key))
            .then(() => end());
    }
    function begin() {
        const isFull = !hasRoom(lane);
        // While this waited, the user may have logged out, or a token may have changed.
        const isUnwanted = request.standing === 'superseded' || parts.tokens.areUsedUp(url);
        if (isUnwanted || (overdue && isFull && !lane.open.has(overdue))) {
            request.finish();
            return true;
        }
        const options = { bypassHttpCache: true, unshared, onlyJoins: isFull };
        if (overdue)
            overdue.add(request, onAnswer);
        else
            request.joinOrSend(request.findEntry(), options, onAnswer);
        if (!request.network)
            return false;
        lane.open.add(request.network);
        limitTime(request.network);
        return true;
    }
    if (!begin())
        lane.waiting.push(begin);
}

/**
 * Decides whether a request shares another's network request. Returns the one to join, or undefined if
 * the request needs its own. `others` are the open requests for the same entry.
 */
function networkRequestToJoin(request, others, { sync, bypassHttpCache, unshared }) {
    const { store, client, policy } = request;
    if (sync || request.sendsAlone)
        return undefined;
    // A change has lowered the standing of those whose answer it may have outdated.
    const open = others.flatMap((other) => other.store === store && other.standing === 'current' && other.network?.state === 'in flight'
        ? other.network
        : []);
    const isAlike = ({ sender }) => !sender.sendsAlone &&
        sender.client.sentAs === client.sentAs &&
        sharingKeyOf(sender) === sharingKeyOf(request);
    const [newest, older] = [...new encoding.Set(open)]
        .filter(isAlike)
        .sort((first, second) => second.order - first.order);
    if (!newest || newest.isSuspect)
        return undefined;
    if (policy.cacheStrategy.needsNewRequest && !newest.isJustSent)
        return undefined;
    // A second request may get past one that hangs. A third would only pile up, so it joins instead.
    if (newest.isOverdue)
        return older && policy.cacheNetworkTimeout < Infinity ? newest : undefined;
    return !unshared && (!bypassHttpCache || newest.bypassHttpCache) ? newest : undefined;
}

/** Calls `isCacheValid` for a request's entry, and removes the entry if the result is falsy. */
function* validate({ changes, events }, request) {
    const { id, key, scope, store, policy, client } = request;
    const entry = request.findEntry();
    const fail = (error) => {
        events.report(error, key);
        request.demote('outdated');
    };
    // Stays undefined if there is no result. The entry is then neither used nor removed.
    let valid;
    try {
        const result = policy.isCacheValid?.call(client.context, entry && infoOf(entry, encoding.currentTime()));
        if (encoding.hasMethods(result, 'then')) {
            const verdict = encoding.Promise$1.resolve(result).then(encoding.Boolean, fail);
            if (!client.sync)
                valid = yield* waitFor(verdict);
        }
        else {
            valid = !!result;
        }
    }
    catch (error) {
        fail(error);
    }
    if (valid === false && entry && store.record(id) === entry) {
        removeEntry(events, store, entry);
        // Dated back, so that it cannot cover the response which this call is about to ask for.
        changes.journal.add(toLogged({ scope, filter: { terms: { keys: [key] } } }, encoding.currentTime() - 1));
    }
    return !!valid;
}

// The one owner of a request. It holds the key, the lifetime, the validity of the entry and the place
// in the queue, from the moment that its key is known. Its strategy chooses among its actions.
const TIMED_OUT = { status: 'miss', reply: message.emptyReply(0, 'timeout', { fault: 'network' }) };
class CacheRequest {
    constructor(parts, policy, identity, client) {
        this.parts = parts;
        this.policy = policy;
        this.client = client;
        /** Changed only by `demote`. */
        this.standing = 'current';
        this.isEntryValid = true;
        this.missReason = 'no entry';
        this.state = new RequestState();
        this.key = identity.key;
        this.url = identity.url;
        this.method = identity.method;
        this.headers = identity.headers;
        this.echo = identity.echo;
        this.sendsAlone = identity.sendsAlone;
        this.input = identity.input;
        const { cacheTTL } = policy;
        this.freshness =
            cacheTTL === 'http'
                ? httpFreshness(policy, identity.headers)
                : new FixedFreshness(policy.cacheMaxStale, typeof cacheTTL === 'function' ? undefined : cacheTTL);
        // A change that a kill has lost may cover the entry, or the response that is to come.
        void parts.changes.journal.check();
        this.scope = parts.scope();
        this.id = toId(this.scope, this.key);
        this.store = parts.storeFor(policy.localCache);
    }
    /** Throws only if the request has not begun. Any later error ends in the client's `bypass`. */
    start() {
        const { changes, queue, mayCache } = this.parts;
        // Before the request is in the queue, or a new version would outdate its own response.
        this.mayUseResponses = changes.prepareForUse();
        if ((this.url && !this.mayUseResponses) || !mayCache(this.policy.localCache)) {
            this.demote('outdated');
        }
        queue.enter(this);
        this.state.take('start');
        run(this.steps(), () => this.state.isRunning, (error) => this.bypassAfter(error));
        this.mayUseResponses = undefined;
    }
    /** Nothing is delivered after this. */
    abort(timedOut) {
        this.abortBypass?.();
        if (this.state.take('abort'))
            this.leave(timedOut);
    }
    /** Returns true if the request will still answer, with an entry or with the timeout. */
    timeOut() {
        const { attempt } = this.parts.faults;
        if (!this.state.isRunning)
            return false;
        attempt(() => this.network?.remove(this, true));
        if (!attempt(() => this.entry()))
            return false;
        this.received = TIMED_OUT.reply;
        this.state.take('timeout');
        this.interrupt?.(TIMED_OUT);
        return true;
    }
    /** Every error in a request's steps ends here. The client then finishes the call by itself. */
    bypassAfter(error, reply) {
        this.parts.faults.report(error);
        if (!this.state.take('fault'))
            return;
        this.leave();
        this.abortBypass = this.client.bypass(this.received ?? reply);
    }
    /** Ends a request that has been answered, and any refresh of it. */
    finish(timedOut) {
        if (this.state.take('finish'))
            this.leave(timedOut);
    }
    leave(timedOut) {
        this.parts.faults.attempt(() => this.parts.queue.leave(this, timedOut));
        encoding.clearTimeout(this.timer);
    }
    demote(standing) {
        if (isStorable(this.standing) || standing === 'superseded')
            this.standing = standing;
    }
    asEntry() {
        const { key, url, method, scope, policy } = this;
        const now = encoding.currentTime();
        return {
            key,
            url,
            method,
            scope,
            tags: policy.cacheTags,
            size: 0,
            storedAt: now,
            changedAt: now,
            expiresAt: now,
        };
    }
    commit(reply, conversion, ttl) {
        const committed = commit(this.parts, this, reply, conversion, ttl);
        this.delivered = committed.reply;
        return committed;
    }
    /** Stores the page's own data, which is newer than any response that is on its way. */
    async overwrite(reply) {
        this.parts.queue.demote('superseded', [this]);
        return this.commit(reply).stored ?? false;
    }
    /** The path of every cached call, from top to bottom. */
    *steps() {
        const { settings, hooks, events, counts } = this.parts;
        const { client, policy } = this;
        for (const prepare of hooks.prepare)
            yield* prepare(this);
        if (settings.debug)
            this.missReason += explainMiss(this);
        if (policy.isCacheValid) {
            // Until `isCacheValid` has answered, a timeout must not fall back on the entry.
            this.isEntryValid = false;
            this.isEntryValid = yield* validate(this.parts, this);
            if (!this.isEntryValid)
                this.missReason = 'isCacheValid refused it';
        }
        let strategy = policy.cacheStrategy.steps;
        if (client.lookup)
            strategy = client.lookup(this, strategy);
        for (const lookup of hooks.lookup)
            strategy = lookup(this, strategy);
        const answer = yield* strategy(this);
        const { status, reply } = answer;
        // An answer from the cache must not arrive before the call has returned. A copy has had its wait.
        const mayBeEarly = !this.network || (status === 'stale' && !this.willRefresh);
        if (!client.sync && mayBeEarly && !answer.isCopy) {
            yield* wait(defer);
        }
        // An error is stored only now, because it must not replace an entry that was used in its place.
        if (reply === this.received && !answer.isNew)
            this.commit(reply);
        const isFromCache = status !== 'miss' && status !== 'shared';
        counts[isFromCache ? 'hits' : 'misses']++;
        events.log(this.key, isFromCache ? status : `${status}: ${this.missReason}`);
        this.delivered = reply;
        this.state.take('answer');
        client.deliver(answer, this);
        if (this.willRefresh && this.state.is('answered'))
            refresh(this.parts, this, reply);
        else
            this.finish();
    }
    findEntry(store = this.store) {
        return this.parts.changes.currentEntry(store, this.id, this.mayUseResponses);
    }
    /** Returns the entry that the request may use, whatever its age. */
    entry(store) {
        return this.isEntryValid ? this.findEntry(store) : undefined;
    }
    write(metadata, reply) {
        return this.store.write(this.id, metadata, reply);
    }
    // Support: V8. This is a method, because the minifier turns a generator function that has one
    // caller into a closure. Creating that closure would slow every hit.
    *read(use, store = this.store, entry = this.entry(store)) {
        if (!entry)
            return undefined;
        const { url, echo, freshness, client, policy } = this;
        const { changes, tokens, events } = this.parts;
        const miss = (reason) => void (this.missReason = reason);
        const now = encoding.currentTime();
        // If the clock has been set back, the entry's age is unknown.
        if (now < entry.changedAt || !freshness.mayUse(use, entry, now))
            return miss('expired');
        // A call that may not send has its outage at once.
        const isOutage = use === 'if-error' || (use === 'stale' && policy.cacheStrategy.neverSends);
        const isUnchecked = !client.sync && changes.journal.isUnchecked(entry);
        // The check is under way already, so reading the body first saves a wait for IndexedDB.
        const stored = yield* replyOf(this, store, entry, client.sync);
        if (isUnchecked) {
            yield* waitFor(changes.journal.check());
            if (!changes.journal.isUnchecked(entry))
                return yield* this.read(use, store);
            if (!isOutage)
                return miss('IndexedDB does not answer');
        }
        if (!stored)
            return miss('the body is unreadable or of another type');
        const renewed = tokens.renew(url, stored, isOutage, entry.storedAt);
        if (!renewed)
            return miss('its CSRF token may be old');
        const reply = freshness.serve(use, entry, now, renewed);
        if (!reply)
            return miss('expired');
        // An add-on may yet refuse this answer.
        this.missReason = 'expired';
        store.touch(entry);
        useEntry(events, this, entry, reply);
        const isHit = (use === 'fresh' || use === 'any') && isFresh(entry, now);
        return { status: isHit ? 'hit' : 'stale', reply: withEcho(reply, echo) };
    }
    refreshInBackground(stale) {
        this.willRefresh = !!stale && !this.parts.tokens.areUsedUp(this.url);
        return this.willRefresh ? stale : undefined;
    }
    *fetch(revalidate = true) {
        const { cacheStrategy, cacheNetworkTimeout, unshared } = this.policy;
        const { asksServerFirst } = cacheStrategy;
        if (asksServerFirst)
            this.missReason = cacheStrategy.name;
        // A longer delay would overflow, and fire at once.
        if (revalidate && cacheNetworkTimeout < 2 ** 31) {
            this.timer = encoding.setTimeout(() => run(this.serveStale(), () => this.state.is('waiting'), this.parts.faults.report), cacheNetworkTimeout);
        }
        const bypassHttpCache = asksServerFirst || !this.isEntryValid || undefined;
        const answer = yield* this.ask(revalidate, { bypassHttpCache, unshared });
        encoding.clearTimeout(this.timer);
        return answer;
    }
    /** Answers with the stale entry, if there is one. The network request goes on as a refresh. */
    *serveStale() {
        const stale = yield* this.read('if-error');
        if (!stale || !this.network || this.client.hasAnswer?.())
            return;
        this.network.isOverdue = this.willRefresh = true;
        this.interrupt?.(stale);
    }
    *ask(revalidate, options) {
        if (!this.state.take('ask'))
            return TIMED_OUT;
        const answer = yield* wait((resume) => {
            this.interrupt = resume;
            this.joinOrSend(revalidate ? this.entry() : undefined, { ...options, sync: this.client.sync }, (received) => {
                this.received = received.reply;
                resume(received);
            });
        });
        this.interrupt = undefined;
        this.state.take('resume');
        return answer;
    }
    joinOrSend(entry, options, onAnswer) {
        const { queue, changes } = this.parts;
        const { id, url, store, client, policy } = this;
        changes.applyPendingChanges(store);
        this.cookies = readCookies();
        // Always called, because the call is what records a new scope.
        const mayBeStaleInHttpCache = !!url && changes.shouldBypassHttpCache(this.asEntry());
        const { bypassHttpCache = mayBeStaleInHttpCache, sync = false } = options;
        const others = queue.open(id);
        this.network = networkRequestToJoin(this, others, { ...options, bypassHttpCache });
        if (this.network ?? options.onlyJoins)
            return this.network?.add(this, onAnswer);
        // Browsers let a request wait behind an open one for the same URL, which may hang. Only a
        // request that bypasses their cache and has no validator is sure to get past.
        const isBehindAnother = others.some(({ network }) => network?.state === 'in flight');
        // After a 304, a `cacheTTL` function would get the result of `thenResponse`, and not the server's data.
        const needsBody = typeof policy.cacheTTL === 'function' && policy.thenResponse;
        // With a `cacheKey` the entry can be of another URL, whose validators mean nothing here.
        const revalidates = client.revalidates &&
            !this.sendsAlone &&
            isSameOrigin(url) &&
            entry?.url === url &&
            !needsBody &&
            !isBehindAnother;
        const bypasses = options.bypassHttpCache ?? (mayBeStaleInHttpCache || isBehindAnother);
        this.network = new NetworkRequest(this.parts, this, sync, bypasses);
        this.network.add(this, onAnswer);
        this.network.start(revalidates ? replyOf(this, store, entry, sync) : undefined);
    }
    onHead(head) {
        const { faults, hooks, changes } = this.parts;
        faults.attempt(() => {
            for (const listener of hooks.response)
                listener(this, head);
            removeIfGone(this.parts, this, head);
        }, changes.removeResponses);
    }
    onProgress(progress, status) {
        // A request that misses some progress still gets the reply.
        if (this.state.is('waiting')) {
            this.parts.faults.attempt(() => this.client.onProgress?.(progress, status));
        }
    }
}

const checkSpelling = createSpellingCheck(['ttl', 'tags', 'allowStale', 'validate', 'fallback']);
const doNothing = () => undefined;
/** The client of a `set`, which sends nothing and answers no one. */
const NO_CALLER = {
    sentAs: 'value',
    send: () => doNothing,
    deliver: doNothing,
    bypass: doNothing,
};
function policyOf(options = {}) {
    const { ttl, tags } = options;
    checkSpelling(options);
    const policy = { ...readPolicy({}), cacheTags: encoding.readNames('tags', tags) };
    if (ttl != null)
        policy.cacheTTL = parseTtl('ttl', ttl);
    return policy;
}
function createValueCache(parts) {
    const { scope, storeFor, stores, events, faults, changes } = parts;
    function requestFor(key, options, client) {
        return new CacheRequest(parts, policyOf(options), { key: encoding.readKey('key', key), url: '' }, client);
    }
    /**
     * A value can only be in the configured store. A response can be in any store that a request has
     * named.
     */
    function find(key, allowStale) {
        const id = toId(scope(), encoding.readKey('key', key));
        const configured = storeFor(true);
        for (const store of [configured, ...stores.all()]) {
            const entry = changes.currentEntry(store, id);
            if (entry && (store === configured || entry.url)) {
                return allowStale || isFresh(entry, encoding.currentTime()) ? [store, entry] : undefined;
            }
        }
        return undefined;
    }
    function toResult(found, reply, options) {
        const { validate, fallback } = options;
        checkSpelling(options);
        if (validate != null)
            encoding.readCallback('validate', validate);
        if (found && reply && message.isSuccess(reply)) {
            const [store, entry] = found;
            const value = toValue(reply);
            store.touch(entry);
            try {
                if (!validate || validate(value, infoOf(entry, encoding.currentTime())))
                    return value;
            }
            catch (error) {
                events.report(error, entry.key);
            }
        }
        return fallback;
    }
    return {
        async get(key, options = {}) {
            const isUnchecked = () => found && changes.journal.isUnchecked(found[1]);
            let found = find(key, options.allowStale);
            if (isUnchecked()) {
                await changes.journal.check();
                found = find(key, options.allowStale);
                if (isUnchecked() && !options.allowStale)
                    found = undefined;
            }
            return toResult(found, await found?.[0].loadContent(found[1]), options);
        },
        peek(key, options = {}) {
            // This call cannot wait for the check, but later ones gain from it.
            encoding.queueMicrotask(changes.journal.check);
            const found = find(key, options.allowStale);
            return toResult(found, found?.[0].peekContent(found[1]), options);
        },
        info(key) {
            const found = find(key, true);
            return found && infoOf(found[1], encoding.currentTime());
        },
        set: async (key, value, options) => requestFor(key, options, NO_CALLER).overwrite(toReply(value)),
        getOrSet: (key, loader, options) => new encoding.Promise$1((resolve, reject) => {
            encoding.readCallback('loader', loader);
            const load = async () => toReply(await loader());
            let isSettled = false;
            function settle(reply) {
                (message.isSuccess(reply) ? resolve : reject)(toValue(reply));
                isSettled = true;
            }
            const client = {
                ...NO_CALLER,
                send({ finish }) {
                    load().then(finish, (error) => finish(message.exceptionReply(error)));
                    // A loader cannot be aborted, and `getOrSet` offers no way to try.
                    return doNothing;
                },
                deliver({ reply, isNew }, request) {
                    if (isNew)
                        request.commit(reply);
                    settle(reply);
                },
                bypass(reply) {
                    if (!isSettled)
                        (async () => reply ?? load())().then(settle).catch(reject);
                },
            };
            try {
                requestFor(key, options, client).start();
            }
            catch (error) {
                if (encoding.isBadOption(error))
                    throw error;
                faults.report(error);
                client.bypass();
            }
        }),
    };
}

function createEvents(settings, scope) {
    // A plain array, so that a page whose `Set` is missing still hears of that.
    let subscriptions = [];
    function log(key, message) {
        // The key is passed as an argument, so that a % in a URL is not taken for a format specifier.
        if (settings.debug) {
            encoding.writeToConsole('debug', 'ajaxCache: %s %s', message, encoding.JSON.stringify(key ?? ''));
        }
    }
    function dispatch(event, subject) {
        if (subject?.scope !== undefined && subject.scope !== scope())
            return;
        log(event.key, event.type === 'error' ? encoding.String(event.error) : event.type);
        for (const subscription of subscriptions) {
            // Later, so that a listener never runs in the middle of a change.
            encoding.queueMicrotask(() => {
                try {
                    const { listener } = subscription;
                    listener?.({ ...event });
                }
                catch (error) {
                    encoding.writeToConsole('error', 'ajaxCache:', error);
                }
            });
        }
    }
    function fault(error, subject) {
        dispatch({ type: 'error', key: subject?.key, remote: false, error }, subject);
    }
    return {
        log,
        fault,
        emit: (type, subject, remote = false) => dispatch({ type, key: subject.key, remote }, subject),
        report(error, key) {
            encoding.writeToConsole('error', 'ajaxCache:', error);
            fault(error, key === undefined ? undefined : { key });
        },
        subscribe(listener) {
            const subscription = { listener };
            subscriptions.push(subscription);
            return () => {
                subscription.listener = undefined;
                subscriptions = subscriptions.filter((each) => each !== subscription);
            };
        },
    };
}

function createFaults(events) {
    const printed = {};
    function report(error, heading = 'ajaxCache:') {
        try {
            const text = heading + encoding.String(error);
            if (!printed[text] && !faults.hasStopped)
                encoding.writeToConsole('error', heading, error);
            printed[text] = true;
            events.fault(error);
        }
        catch {
            // The listeners cannot be reached.
        }
    }
    const faults = {
        hasStopped: false,
        report: (error) => report(error),
        attempt(action, recover) {
            try {
                return action();
            }
            catch (error) {
                report(error);
                recover?.();
                return undefined;
            }
        },
        doOrStop(action) {
            try {
                return action();
            }
            catch (error) {
                if (encoding.isBadOption(error))
                    throw error;
                report(error, 'ajaxCache: caching is off on this page:');
                faults.hasStopped = true;
                return undefined;
            }
        },
    };
    return faults;
}
/**
 * Runs the page's own code, whose error is no fault of the plugin. It reaches `window.onerror`, and
 * stops no other caller.
 */
function runIsolated(action) {
    try {
        action();
    }
    catch (error) {
        encoding.setTimeout(() => {
            throw error;
        });
    }
}

// The hooks through which the engine calls add-ons.
function createHooks() {
    return {
        classify: new encoding.Set(),
        beforeUse: new encoding.Set(),
        prepare: new encoding.Set(),
        lookup: new encoding.Set(),
        response: new encoding.Set(),
        end: new encoding.Set(),
        change: new encoding.Set(),
        scope: new encoding.Set(),
    };
}
/** Adds listeners, and returns the function that removes them. */
function addHookListeners(hooks, listeners) {
    const pairs = encoding.Object$1.entries(listeners);
    pairs.forEach(([name, listener]) => hooks[name].add(listener));
    return () => pairs.forEach(([name, listener]) => hooks[name].delete(listener));
}
function emit(listeners, payload) {
    const errors = [];
    for (const listener of [...listeners]) {
        try {
            listener(payload);
        }
        catch (error) {
            errors.push(error);
        }
    }
    if (errors.length)
        throw errors[0];
}

// The interface between the engine and its add-ons. It is not public. An add-on listens to hooks, and
// acts through `Host` and `KeyedRequest`. Lint lists the few pure modules that it may import besides.
// An add-on is a script of its own. It borrows the groups below, and so needs no copy of their code.
/** The checks of options. */
const READERS = {
    options: encoding.readOptions,
    flag: encoding.readFlag,
    label: readLabel,
    callback: encoding.readCallback,
    duration: parseDuration,
    selector: parseSelector,
    match: readRequestTest,
    spellingCheck: createSpellingCheck,
};
/** The built-ins as the main script has found them. On some pages, finding one costs a frame. */
const BUILT_INS = { Date: encoding.Date, JSON: encoding.JSON, Map: encoding.Map, Math: encoding.Math, navigator: encoding.navigator, Set: encoding.Set, currentTime: encoding.currentTime };
/** How the engine tells requests apart, and gets one past the browser's own cache. */
const HTTP = {
    cacheBustingHeaders: message.cacheBustingHeaders,
    identify,
    isVolatile,
    normalUrl,
    parametersOf,
    realMethodOf,
    varyOf,
};
/** How the engine names, writes, checks and compares what it stores. */
const STORAGE = {
    checksum: webStorage.checksum,
    decodeContent,
    encodeContent,
    isSameBody: message.isSameBody,
    readLocal: webStorage.readLocal,
    toId,
    toJson: encoding.toJson,
    writeLocal: webStorage.writeLocal,
};

// All that the main script knows of packs. The offline add-on keeps them in a database of their own.
const PACKS_DATABASE = 'jquery-ajax-localcache-packs';
/**
 * Deletes the database. That needs no connection, so a page that is being left can still ask for it.
 * Each tab that has the database open is told, and later reads wait behind the deletion.
 */
function removePacks() {
    const removal = new encoding.Promise$1((resolve) => {
        encoding.globalObject.indexedDB.deleteDatabase(PACKS_DATABASE).onsuccess = resolve;
        encoding.setTimeout(resolve, WRITE_TIMEOUT_MS);
    });
    // If IndexedDB is missing or denied, it has no packs either.
    return removal.catch(() => undefined);
}

// Where entries go: under which scope, and into which store.
/** The scope while the page's scope function throws. Nothing is ever stored under it. */
const UNKNOWN_SCOPE = '\0unknown';
/**
 * Returns the function that reads the current scope. That function calls `onChange` if the scope
 * has changed.
 */
function createScope(settings, onChange) {
    let last = '';
    return () => {
        let { scope } = settings;
        let cause;
        try {
            if (typeof scope !== 'string')
                scope = readLabel('scope', scope() ?? '');
        }
        catch (error) {
            scope = UNKNOWN_SCOPE;
            cause = error;
        }
        if (scope !== last)
            onChange((last = scope), cause);
        return scope;
    };
}
function createStoreChooser(settings, stores, scope, faults) {
    return {
        storeFor: (choice) => stores.open(choice === true ? settings.storage : choice),
        mayCache: (choice) => !faults.hasStopped &&
            (webStorage.inBrowser || choice !== true || settings.storage !== true) &&
            scope() !== UNKNOWN_SCOPE,
    };
}

// When a request has to go past the browser's own HTTP cache.
const WEEK = 7 * 24 * HOUR;
/**
 * The item that holds the scope of the latest miss, and since when. It is outside the namespace,
 * which is for entries and the log.
 */
const LAST_SCOPE = '$.ajaxCache.scope';
/** A time in the future counts too, since the clock can be set back. */
function isRecent(time) {
    return encoding.Math.abs(encoding.currentTime() - time) < WEEK;
}
function isNewScope(scope) {
    const [last, since] = (webStorage.readLocal(LAST_SCOPE) ?? webStorage.digestOf('')).split(' ');
    if (last === webStorage.digestOf(scope))
        return isRecent(encoding.Number(since));
    webStorage.writeLocal(LAST_SCOPE, `${webStorage.digestOf(scope)} ${encoding.currentTime()}`);
    return true;
}
/** `clear()` must leave no trace of a user. The logged `clear()` still causes the bypass. */
function forgetScope() {
    webStorage.writeLocal(LAST_SCOPE, null);
}
/** After Back or Forward, browsers answer from their cache however stale the response is. */
function cameByHistory() {
    return webStorage.navigationEntry()?.type === 'back_forward';
}
/**
 * The browser's HTTP cache knows nothing of invalidations or scopes, and could bring back what was
 * removed. So for a week after either, a miss has to reach the server. Also records a new scope.
 */
function shouldBypassHttpCache(recent, request) {
    if (!webStorage.inBrowser)
        return false;
    // Without localStorage there is no knowing what an earlier page has cleared.
    if (!webStorage.webStorage('localStorage') || isNewScope(request.scope) || cameByHistory())
        return true;
    return recent.some((change) => isRecent(change.at) && mayCover(change, request));
}

// The log of changes as it is stored. docs/contributing/format.md specifies the text.
const CHECKSUM_LENGTH = 7;
/** Returns the changes as JSON, after a checksum. */
function toLogText(changes) {
    const json = encoding.toJson(changes);
    return webStorage.checksum(json) + json;
}
/** A damaged log may have held any change, so it is read as a summary that covers everything. */
function fromLogText(text) {
    const json = text.slice(CHECKSUM_LENGTH);
    return encoding.startsWith(text, webStorage.checksum(json))
        ? encoding.JSON.parse(json)
        : [{ id: ID_PREFIX + webStorage.checksum(text), at: encoding.currentTime(), summary: true }];
}
/** Returns a text that two changes have in common if they do the same. */
function signatureOf(change) {
    return encoding.toJson({ ...change, id: 0, at: 0, restored: undefined });
}
/**
 * Returns the changes that `later` does not make redundant. It replaces an identical change, and
 * replaces all if it covers all entries, except for a write that is still open.
 */
function notReplacedBy(later, changes) {
    const signature = signatureOf(later);
    return changes.filter((change) => later.terms ? signatureOf(change) !== signature : isOpenAt(change, later.at));
}
/**
 * Replaces the oldest changes with a summary that covers everything, until the rest take at most
 * `maxLength` characters. The summary gets the id of the newest change that it replaces. A page
 * that has applied that one has applied them all.
 */
function shrinkLog(changes, maxLength) {
    let size = encoding.toJson(changes).length;
    let summary;
    const rest = changes.filter((change) => {
        if (size <= maxLength)
            return true;
        size -= encoding.toJson(change).length + 1;
        const at = encoding.Math.max(change.at, summary?.at ?? 0);
        const open = [change, summary].some((each) => each && isOpenAt(each, at)) || undefined;
        summary = { id: change.id, at, summary: true, open };
        return false;
    });
    return summary ? [summary, ...rest] : rest;
}
// Other tabs cannot reach some stores, such as sessionStorage. Such a store keeps the ids of the
// changes that were applied to it. A later page can then tell which changes it has missed, without
// trusting the clock.
/** Returns the text that a store keeps once these changes have been applied to it. */
function serializeChangeIds(changes) {
    return changes.length ? encoding.toJson(changes.map(({ id }) => id)) : '';
}
/**
 * Returns a test for the entries that have missed a change, or undefined if the change was applied
 * already.
 */
function missedChangeTest(appliedChangeIds, { id, at, summary }) {
    if (appliedChangeIds.includes(`"${id}"`))
        return undefined;
    if (encoding.startsWith(id, ID_PREFIX) || encoding.startsWith(appliedChangeIds, '['))
        return () => true;
    // Release 1.0 stored a time in place of the ids.
    return summary && at <= encoding.Number(appliedChangeIds) ? undefined : ({ askedAt }) => askedAt < at;
}

// Browsers write localStorage to disk seconds or minutes late. After a kill it is back in an earlier
// state, with entries that were removed since. A finished IndexedDB transaction outlasts a kill. So
// each change is also written there, and the first page of a visit restores those that the log lacks.
/** Chromium writes 10 MiB of localStorage an hour, which is all that an origin can have. */
const KEEP_MS = 2 * HOUR;
/** The item in sessionStorage by which a page tells the next one in its tab that the visit goes on. */
const VISIT = '$.ajaxCache.visit';
/** No browser is killed and started again within this many milliseconds. */
const MAX_GAP_MS = 1000;
function createJournal({ database, track }, log, faults) {
    /** When the visit began, and 0 from the check on. */
    let visitStart;
    let checking;
    // In a later task, which a page that is being left does not have. The next page then writes them.
    const put = batched(async (take) => {
        await nextTask();
        return database.transact(JOURNAL, 'readwrite', WRITE_TIMEOUT_MS, (store) => take().map((change) => {
            if (!change.terms)
                store.clear();
            return store.put(change, signatureOf(change));
        }));
    });
    // Without IndexedDB, a change is only as safe as localStorage.
    const add = (change) => void track(put(change).catch(() => undefined));
    /** Takes the note of the page before this one in its tab. */
    function findVisitStart() {
        if (!webStorage.hasStoredData())
            return 0;
        const loadedAt = encoding.currentTime() - encoding.performance.now();
        const [leftAt = 0, start = 0] = (webStorage.readLocal(VISIT, 'sessionStorage') ?? '')
            .split(' ')
            .map(encoding.Number);
        webStorage.writeLocal(VISIT, null, 'sessionStorage');
        if (leftAt < loadedAt - MAX_GAP_MS || leftAt > encoding.currentTime())
            return loadedAt;
        // The last page may have been left before it could write these.
        log
            .read()
            .filter(({ at, summary }) => !summary && at > leftAt - OPEN_WRITE_MS)
            .forEach(add);
        return start;
    }
    const uncheckedSince = () => (visitStart ?? (visitStart = findVisitStart()));
    function restore(journal) {
        const known = log.read();
        const lost = journal.filter((change) => !known.some((later) => later.at >= change.at && (!later.terms || signatureOf(later) === signatureOf(change))));
        if (lost.length)
            log.restore(lost.map((change) => ({ ...change, restored: visitStart })));
        // A summary empties the journal, and stands for changes that localStorage has long had on disk.
        const [first] = known;
        if (first?.summary && first.at < encoding.currentTime() - KEEP_MS)
            log.read().forEach(add);
    }
    async function readAndRestore() {
        const [journal = []] = await database
            .transact(JOURNAL, 'readonly', READ_TIMEOUT_MS, (store) => [
            store.getAll(),
        ])
            .catch(() => []);
        checking = undefined;
        // If IndexedDB is missing or denied, it has no changes either.
        if (database.isSilent())
            return;
        restore(journal);
        visitStart = 0;
    }
    function leaveNote() {
        if (webStorage.hasStoredData()) {
            webStorage.writeLocal(VISIT, `${encoding.currentTime()} ${uncheckedSince()}`, 'sessionStorage');
        }
    }
    if (webStorage.inBrowser)
        encoding.addEventListener('pagehide', () => faults.attempt(leaveNote));
    return {
        add,
        // After an error the entries stay unchecked, and the next call tries again.
        check: async () => uncheckedSince() && (checking ?? (checking = track(readAndRestore().catch(() => undefined)))),
        isUnchecked: ({ askedAt }) => askedAt < uncheckedSince(),
    };
}

/**
 * A BroadcastChannel for messages that localStorage cannot deliver. A page takes a message if the
 * sender could not store it (`isStored` is false), or if the page has no localStorage. Returns the
 * function that sends a message.
 */
function createTabChannel(name, receive) {
    let channel;
    function open() {
        // Support: Safari before 15.4, which has no BroadcastChannel.
        if (!encoding.BroadcastChannel)
            return;
        try {
            channel ?? (channel = new encoding.BroadcastChannel(name));
            // Support: Vitest, where this is the channel of Node.js, which keeps a process alive.
            channel.unref?.();
            channel.onmessage = ({ data: [text, isStored] }) => {
                if (!isStored || !webStorage.webStorage('localStorage'))
                    receive(text);
            };
        }
        catch {
            // Support: Firefox, which denies a channel along with storage.
        }
    }
    function close() {
        // A message would evict the page from the back/forward cache. That is wanted only for a page
        // without localStorage, which could not catch up when it comes back.
        if (!webStorage.webStorage('localStorage'))
            return;
        channel?.close();
        channel = undefined;
    }
    if (!webStorage.inBrowser)
        return () => undefined;
    open();
    encoding.addEventListener('pageshow', open);
    encoding.addEventListener('pagehide', close);
    return (text, isStored) => {
        // A page that is being left still makes changes.
        const wasClosed = !channel;
        open();
        channel?.postMessage([text, isStored]);
        if (wasClosed)
            close();
    };
}

/** In characters. That is room for about a hundred writes to different URLs. */
const MAX_SIZE = 10000;
/** The largest share of `maxIndexSize` that the log may take. */
const MAX_SHARE = 0.25;
/** For this long, a page puts its own change back if it disappears from the log. */
const REPAIR_WINDOW_MS = 3000;
/** How many change ids are remembered, so that a change which arrives twice is applied once. */
const MAX_SEEN = 2000;
function createChangeLog(settings, { attempt, doOrStop }, onNewChanges) {
    const seen = new encoding.Set();
    /**
     * The log as last read. Undefined until first needed, so that a page with only cache hits never
     * reads it. Until then the page holds nothing that a change could affect, so the first read
     * reports no new changes.
     */
    let lastText;
    let known = [];
    /**
     * This page's changes of the last few seconds, until another page's version of the log includes
     * them.
     */
    let unconfirmed = [];
    const broadcast = createTabChannel(webStorage.CHANGE_LOG, (text) => {
        doOrStop(() => reportUnseen(withChanges(read(), fromLogText(text).slice(-1))));
    });
    function remember(list) {
        for (const { id } of list) {
            // To the end, since an id must not be forgotten while its change is in the log.
            seen.delete(id);
            seen.add(id);
        }
        for (const id of seen) {
            if (seen.size <= MAX_SEEN)
                break;
            seen.delete(id);
        }
        return (known = list);
    }
    function withChanges(list, added) {
        for (const change of added)
            list = [...notReplacedBy(change, list), change];
        const limit = encoding.Math.min(MAX_SIZE, (settings.maxIndexSize ?? Infinity) * MAX_SHARE);
        const isTooLong = list.some(({ terms }) => terms) && encoding.toJson(list).length > limit;
        // Shrink to below the limit, so that the next change does not need to shrink the log again.
        return isTooLong ? shrinkLog(list, limit * 0.8) : list;
    }
    function reportUnseen(list) {
        const newChanges = list.filter(({ id }) => !seen.has(id));
        remember(list);
        if (!newChanges.length)
            return;
        unconfirmed = missingFrom(list);
        for (const change of newChanges)
            unconfirmed = notReplacedBy(change, unconfirmed);
        onNewChanges(newChanges);
    }
    function missingFrom(list) {
        return unconfirmed.filter((own) => !list.some(({ id }) => id === own.id));
    }
    function read(text = webStorage.readLocal(webStorage.CHANGE_LOG)) {
        if (text !== lastText) {
            const isFirst = lastText === undefined;
            const list = text && fromLogText(text);
            lastText = text;
            if (list && isFirst)
                remember(list);
            else if (list)
                doOrStop(() => reportUnseen(list));
        }
        return known;
    }
    function save(list) {
        const text = toLogText(remember(list));
        const isStored = webStorage.writeLocal(webStorage.CHANGE_LOG, text);
        if (isStored)
            lastText = text;
        return isStored;
    }
    /**
     * Reads the log, and restores this page's recent changes. Another tab can overwrite them, since
     * localStorage has no locks, and the page can clear it.
     */
    function readAndRepair() {
        read();
        if (!unconfirmed.length)
            return;
        const missing = missingFrom(known);
        if (missing.length || !lastText)
            save(withChanges(known, missing));
    }
    function repair() {
        attempt(readAndRepair);
    }
    function append(change, mayWrite) {
        readAndRepair();
        // If the log was cleared, its old changes stay gone. Pages that opened since would take them
        // for new ones.
        const list = withChanges(lastText ? known : [], [change]);
        const isStored = mayWrite && save(list);
        // If storage is full, save only a summary, which fits in the place of any earlier log.
        if (mayWrite && !isStored)
            save(shrinkLog(list, 0));
        broadcast(toLogText([change]), isStored);
        if (!isStored)
            return;
        unconfirmed = [...unconfirmed, change].filter((own) => list.some(({ id }) => id === own.id));
        encoding.queueMicrotask(repair);
        encoding.setTimeout(() => {
            repair();
            attempt(() => (unconfirmed = unconfirmed.filter((own) => own !== change)));
        }, REPAIR_WINDOW_MS);
    }
    function restore(lost) {
        onNewChanges(lost);
        // Only now. If the page ends in between, the next one finds them lost again.
        save(withChanges([...known, ...lost].sort((first, second) => first.at - second.at), []));
    }
    if (webStorage.inBrowser) {
        encoding.addEventListener('storage', ({ key, storageArea, oldValue }) => {
            if (key === null && storageArea === webStorage.webStorage('localStorage'))
                unconfirmed = [];
            if (key !== webStorage.CHANGE_LOG)
                return;
            if (lastText === undefined)
                doOrStop(() => read(oldValue));
            repair();
        });
        encoding.addEventListener('pagehide', repair);
        encoding.addEventListener('pageshow', ({ persisted }) => {
            if (!persisted)
                return;
            unconfirmed = [];
            repair();
        });
    }
    return { read, append, restore, changes: () => known };
}

// Applies changes to entries and to open requests: this page's own, and those of other pages.
/** How late a tab may hear of another tab's record, in milliseconds. */
const MAX_LAG_MS = 10000;
function typeOf({ terms, summary, restored, lifetime }) {
    if (encoding.Number(lifetime) > 0)
        return 'renewal';
    return (terms ?? summary ?? restored) ? 'invalidation' : 'clear';
}
function createChanges({ settings, stores, queue, events, faults, tokens, hooks, }) {
    const log = createChangeLog(settings, faults, applyRemoteChanges);
    const journal = createJournal(stores, log, faults);
    /** The stores outside localStorage that this page has brought up to date. */
    const upToDateStores = new encoding.Set();
    function applyLogged(change, store, entries) {
        const { at, restored } = change;
        // A restored change spares what was stored after it. But a response of the restoring visit may
        // be from the browser's cache, which nothing had said to bypass.
        const isReached = ({ askedAt, url }) => !restored || askedAt <= at || (url && askedAt >= restored);
        const covered = entries.filter(isReached).filter(loggedCoverageTest(change));
        queue.demote(standingAfter(change), covered, true);
        for (const entry of covered)
            changeEntry(events, store, entry, change, true);
    }
    function saveAppliedChangeIds(store) {
        if (!store.isSharedByTabs)
            store.setAppliedChangeIds(serializeChangeIds(log.changes()));
    }
    /**
     * Applies changes to a store that other tabs cannot reach. Skips those that an earlier page has
     * applied.
     */
    function replay(store, changes) {
        upToDateStores.add(store);
        const appliedChangeIds = store.appliedChangeIds();
        for (const change of changes) {
            const hasMissed = missedChangeTest(appliedChangeIds, change);
            if (hasMissed)
                applyLogged(change, store, store.scan().filter(hasMissed));
        }
        saveAppliedChangeIds(store);
    }
    /** The last step of every change, whichever page made it: tells open requests and add-ons. */
    function notifyOfChange(change, covers, own) {
        queue.noteChange(change);
        const type = typeOf(change);
        if (type === 'clear') {
            tokens.forget();
            queue.demote('superseded', undefined, !own);
        }
        emit(hooks.change, { at: change.at, type, covers, own });
    }
    /** Applies the changes that other pages have made. */
    function applyRemoteChanges(newChanges) {
        for (const store of stores.all()) {
            if (!store.isSharedByTabs) {
                replay(store, upToDateStores.has(store) ? newChanges : log.changes());
            }
        }
        for (const change of newChanges) {
            for (const store of stores.all()) {
                // This page may have stored an entry before the change reached it. A summary is too old for
                // such a race, so it removes only entries in memory, which other pages cannot see.
                const entries = change.restored
                    ? store.scan()
                    : store.written().filter((entry) => !change.summary || !isPersisted(entry));
                applyLogged(change, store, entries);
            }
            const mayApply = loggedCoverageTest(change.vague ? { ...change, terms: undefined } : change);
            queue.demote(standingAfter(change), queue.open().filter((request) => mayApply(request.asEntry())), true);
            notifyOfChange(change, loggedCoverageTest(change));
        }
    }
    function applyPendingChanges(store) {
        const changes = log.read();
        if (!store.isSharedByTabs && !upToDateStores.has(store))
            replay(store, changes);
    }
    /**
     * A busy tab hears of a change late, and may store an older response first. It removes that once it
     * has heard, but this page must not serve the response meanwhile.
     */
    function applyOvertaking(store, entry) {
        const { askedAt, storedAt, firstExpiresAt } = entry;
        for (const change of log.read()) {
            const isMeanwhile = askedAt < change.at && change.at < storedAt + MAX_LAG_MS;
            // A lifetime that has been changed since may be the page's later word.
            const isApplied = change.summary ?? (change.lifetime && firstExpiresAt);
            if (isMeanwhile && !isApplied)
                applyLogged(change, store, [entry]);
        }
        entry.comparedWith = log.changes();
    }
    function make(details) {
        // While the scope is unknown, the change covers all scopes, so that it cannot miss the intended
        // one.
        const change = details.scope === UNKNOWN_SCOPE ? { ...details, scope: undefined } : details;
        const { filter, except, cause } = change;
        for (const store of stores.all())
            applyPendingChanges(store);
        // Both depend on what is stored before the change.
        const mayWrite = stores.mayWrite();
        void journal.check();
        // Select everything first, so that a filter function which throws changes nothing.
        const matches = coverageTest(change);
        const isExcluded = except && coverageTest({ filter: except });
        const covers = (subject) => matches(subject) && !isExcluded?.(subject);
        const selected = select(stores, change);
        const requests = queue.open().filter((request) => covers(request.asEntry()));
        const keys = [];
        // The keys that other pages could not work out from the terms.
        const includedKeys = [];
        const excludedKeys = [];
        const at = change.at ?? encoding.currentTime();
        for (const [store, entry] of selected) {
            if (isExcluded?.(entry)) {
                if (except?.tests)
                    excludedKeys.push(entry.key);
                continue;
            }
            keys.push(entry.key);
            if (filter?.tests ?? entry.finalPath)
                includedKeys.push(entry.key);
            queue.demote(standingAfter(change), [entry]);
            changeEntry(events, store, entry, { ...change, at });
        }
        queue.demote(standingAfter(change), requests);
        const logged = toLogged(change, at, includedKeys, excludedKeys);
        log.append(logged, mayWrite);
        // Without localStorage there is no log, and so none that a kill could undo.
        if (webStorage.hasStoredData())
            journal.add(logged);
        for (const store of stores.all()) {
            saveAppliedChangeIds(store);
            // The log counts towards the limits.
            store.trim();
        }
        if (!filter) {
            forgetScope();
            void stores.track(removePacks());
        }
        notifyOfChange(logged, covers, { filter, cause, keys });
    }
    function prepareForUse() {
        return [...hooks.beforeUse].every((listener) => listener());
    }
    function removeResponses(details) {
        faults.doOrStop(() => make({ ...details, filter: ALL_RESPONSES }));
        if (faults.hasStopped)
            faults.attempt(wipeResponses);
    }
    return {
        journal,
        make,
        removeResponses,
        applyPendingChanges,
        saveAppliedChangeIds,
        recent: log.read,
        coverageTest: loggedCoverageTest,
        hasOpenWrite: (askedAt, request) => log
            .read()
            .some((change) => isOpenAt(change, askedAt) && (!request || loggedCoverageTest(change)(request))),
        prepareForUse,
        currentEntry(store, id, mayUseResponses = prepareForUse()) {
            const entry = store.readableRecord(id);
            if (!entry || (entry.url && !mayUseResponses))
                return undefined;
            if (!store.isSharedByTabs || !isPersisted(entry))
                applyPendingChanges(store);
            else if (entry.url && !entry.own && entry.comparedWith !== log.changes()) {
                applyOvertaking(store, entry);
            }
            // Other pages change a record in localStorage themselves.
            else
                return entry;
            return store.readableRecord(id);
        },
        shouldBypassHttpCache: (request) => shouldBypassHttpCache(log.read(), request),
    };
}

/** Listens to `storage` events, to keep the index's totals right and to tell subscribers. */
function watchOtherTabs(stores, queue, events, faults) {
    if (webStorage.inBrowser)
        encoding.addEventListener('storage', (event) => faults.attempt(() => onStorage(event)));
    function onStorage({ storageArea, key: id, oldValue, newValue }) {
        const store = stores.opened(storageArea);
        if (id === null) {
            for (const request of queue.open())
                if (request.store === store)
                    request.demote('superseded');
            for (const entry of store?.reread(null) ?? [])
                events.emit('remove', entry, true);
        }
        if (!isId(id))
            return;
        store?.reread(id);
        const before = decodeRecord(id, oldValue);
        const after = decodeRecord(id, newValue);
        if (!after) {
            if (before)
                events.emit('remove', fromId(id), true);
        }
        else if (after.place !== 'memory') {
            const isNew = before?.stamp !== after.stamp || before.place === 'memory';
            if (isNew || before.expiresAt !== after.expiresAt) {
                events.emit(isNew ? 'store' : 'expire', fromId(id), true);
            }
        }
    }
}

// What a request that changes the server's data does to the cache.
/**
 * Returns the conditions for the entries that a write outdates. They extend RFC 9111, section 4.4.
 */
function termsOf(method, url, ignored, outcome) {
    const { origin } = new encoding.URL(url);
    const relatedUrls = [
        outcome?.url,
        ...['location', 'content-location'].map((name) => outcome && message.headerOf(outcome, name)),
    ]
        .map((address) => address && resolveUrl(address, outcome?.url || url))
        .flatMap((address) => (address && address.origin === origin ? address.href : []));
    const urls = [url, ...relatedUrls].flatMap((address) => [[], ignored].flatMap((names) => normalUrl(address, names) ?? []));
    const path = pathOf(url);
    const terms = { urls: [...new encoding.Set(urls)] };
    if (message.isEdit(method)) {
        terms.paths = [path, path.slice(0, path.lastIndexOf('/'))];
    }
    else if (outcome?.status === 201)
        terms.paths = [path];
    terms.finalPaths = [...new encoding.Set([...urls.map(pathOf), ...(terms.paths ?? [])])];
    return terms;
}
/**
 * Returns the cache groups that a write's response invalidates, each with the origin that answered.
 */
function groupsNamedIn(outcome, url) {
    const origin = originOf(normalUrl(outcome.url || url) ?? url);
    return groupsOf(outcome, 'cache-group-invalidation').map((tag) => `${origin} ${tag}`);
}
/**
 * Returns the `cacheInvalidates` that applies. The call's own comes first. A write falls back on
 * its route's, then on `$.ajaxSetup`'s.
 */
function invalidatesOf(routes, request, isWrite) {
    const own = request.inherited ? undefined : request.invalidates;
    return isWrite
        ? (own ??
            readInvalidates(routes.routeFor(request, true)?.options.cacheInvalidates) ??
            request.invalidates)
        : own;
}
/** Returns the parameters that may be missing from the URL of an entry for this write's address. */
function ignoredParamsFor(routes, { ignoreParams }, url) {
    const routeOptions = routes.routeFor({ url, method: 'GET' })?.options;
    return [ignoreParams, routeOptions?.cacheIgnoreParams, routeOptions?.cacheEcho]
        .flat()
        .map(encoding.String);
}
function createWrites({ scope, routes, hooks, faults, changes }) {
    const openRequests = new encoding.Set();
    let isLeavingPage = false;
    if (webStorage.inBrowser) {
        encoding.addEventListener('pageshow', () => (isLeavingPage = false));
        encoding.addEventListener('pagehide', () => {
            isLeavingPage = true;
            for (const end of openRequests)
                faults.attempt(end, changes.removeResponses);
        });
    }
    /**
     * Applies the invalidations that a finished request calls for. Returns true if the request was a
     * write. `offline` says that the request has failed while the browser was offline.
     */
    function invalidateAfter(request, scopeAtStart, offline, outcome) {
        const url = normalUrl(request.url);
        const { status = 0 } = outcome ?? {};
        // A redirect means that the server accepted the write, even if the next page fails.
        const isAccepted = status !== 202 && outcome?.url && normalUrl(outcome.url) !== url;
        const isRefused = !isAccepted && (offline || (status >= 400 && status < 500));
        const effect = isAccepted ? {} : effectOf(outcome);
        function applyChange(details) {
            const { open } = effect;
            // A function in `cacheInvalidates` may throw.
            faults.attempt(() => changes.make({ ...details, open, cause: request.handle }), () => changes.removeResponses({ open }));
        }
        const method = realMethodOf(request);
        const verdict = routes.classify(request, outcome);
        const isUnsafe = !request.cached && (verdict === 'write' || !message.isSafe(method));
        const invalidates = invalidatesOf(routes, { ...request, method }, isUnsafe) ??
            (verdict === 'read' ? false : undefined);
        const groups = isUnsafe && url && outcome ? groupsNamedIn(outcome, url) : [];
        if (groups.length)
            applyChange({ filter: { terms: { groups } } });
        if (invalidates !== false && !isRefused) {
            // Another transport can take an address that the browser would refuse.
            if (isUnsafe && !url && !effect.doubt)
                applyChange({ filter: ALL_RESPONSES });
            if (isUnsafe && url) {
                const terms = termsOf(method, url, ignoredParamsFor(routes, request, url), outcome);
                // In every scope, because the server has changed for all of them.
                applyChange({ ...effect, filter: { terms } });
            }
            for (const each of invalidates ? new encoding.Set([scopeAtStart, scope()]) : []) {
                applyChange({ ...effect, scope: each, filter: invalidates });
            }
        }
        return isUnsafe && !offline && verdict !== 'read' && invalidates !== false;
    }
    return {
        follow(describe) {
            const startedAt = encoding.performance.now();
            const scopeAtStart = scope();
            // This can be false while the server is in reach, so it excuses only a request that has failed.
            const wasOffline = webStorage.inBrowser && !encoding.navigator.onLine;
            let hasEnded = false;
            const end = (outcome, hasFailed = false) => {
                const request = describe();
                if (!request)
                    return;
                const isWrite = invalidateAfter(request, scopeAtStart, wasOffline && hasFailed, outcome);
                emit(hooks.end, { request, outcome, isWrite, effect: effectOf(outcome), startedAt });
            };
            openRequests.add(end);
            if (isLeavingPage) {
                encoding.queueMicrotask(() => hasEnded || faults.attempt(end, changes.removeResponses));
            }
            return (outcome, hasFailed) => {
                if (hasEnded)
                    return;
                hasEnded = true;
                faults.attempt(() => {
                    openRequests.delete(end);
                    end(outcome, hasFailed);
                }, changes.removeResponses);
            };
        },
    };
}

// Whether a call can be cached. If so, it gets its request.
/** Works out a call's key. Returns the call's request, or else what happens to the call. */
function admit(parts, policy, input, client) {
    const { settings, events, routes, mayCache } = parts;
    const isWrite = routes.isWrite(input.asMade);
    const isPossible = !isWrite && mayCache(policy.localCache);
    const identity = isPossible
        ? identify(policy, input, client.settings ?? client.handle, events.report)
        : undefined;
    if (identity && settings.enabled)
        return new CacheRequest(parts, policy, identity, client);
    const lack = isPossible && !identity
        ? 'no key; a FormData or binary body needs a cacheKey'
        : 'caching is off, or no scope or store is known';
    events.log(input.url, `bypass: ${isWrite ? 'it is a write' : lack}`);
    if (!isWrite && policy.cacheStrategy.neverSends)
        return 'keep offline';
    return identity?.method ? 'bypass as read' : 'bypass';
}

// The requests that are open.
function createQueue() {
    const byId = new encoding.Map();
    function open(id) {
        return (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]);
    }
    return {
        open,
        enter(request) {
            byId.set(request.id, (byId.get(request.id) ?? new encoding.Set()).add(request));
        },
        leave(request, timedOut) {
            const others = byId.get(request.id);
            if (others?.delete(request) && !others.size)
                byId.delete(request.id);
            request.network?.remove(request, timedOut);
        },
        demote(standing, entries = open(), isRemote) {
            for (const id of new encoding.Set(entries.map(({ id }) => id))) {
                // After another page's change, a request that has not been sent yet is still fine.
                for (const request of open(id))
                    if (!isRemote || request.network)
                        request.demote(standing);
            }
        },
        noteChange(change) {
            // Once for each network request, however many calls share it.
            for (const network of new encoding.Set(open().map((request) => request.network))) {
                if (!network)
                    continue;
                network.changes.push(change);
                if (change.terms?.groups)
                    network.isSuspect = true;
            }
        },
    };
}

// Scripts of two versions do not work together. A cache would run without the add-ons that keep
// it right, so nothing is cached on a page that has both.
/** The version in package.json. */
const VERSION = '1.8.0';
/** The global under which scripts and modules find the page's engine. It never changes. */
const ENGINE = encoding.createSymbol('ajaxCache.engine');
const EARLY_VERSIONS = '1.1.0 or earlier';
const earlyEngines = encoding.globalObject;
const EARLY_GLOBALS = [1, 2, 3, 4].map((number) => encoding.createSymbol(`ajaxCache.engine.${number}`));
function mismatchWith(version) {
    return encoding.createError(`scripts of versions ${VERSION} and ${version} are mixed, so nothing is cached`);
}
/** Such an engine caches nothing while its scope function throws, and reports the error once. */
function stopEarly(engine) {
    function scope() {
        throw mismatchWith(EARLY_VERSIONS);
    }
    encoding.Object$1.defineProperty(engine.settings ?? {}, 'scope', { get: () => scope, set: () => undefined });
    engine.scope?.();
}
/** Stops the page's engine from before 1.2, and returns it, if there is one. */
function stopEarlyEngine() {
    const engine = encoding.findIn(EARLY_GLOBALS.map((name) => earlyEngines[name]), encoding.Boolean);
    if (engine)
        stopEarly(engine);
    return engine;
}
/** An early add-on that finds no engine of its own says so, which would mislead. */
function hideMisleadingError(event) {
    if (!event.message?.includes('before its add-ons'))
        return;
    event.preventDefault();
    event.stopImmediatePropagation();
}
/** Tells `own` of a script from before 1.2, whether that has loaded already or loads later. */
function watchForEarlyScripts(own) {
    if (stopEarlyEngine())
        return own.meet(EARLY_VERSIONS);
    for (const name of EARLY_GLOBALS) {
        let engine;
        // Every such script begins by looking for its engine.
        encoding.Object$1.defineProperty(encoding.globalObject, name, {
            configurable: true,
            get() {
                own.meet(EARLY_VERSIONS);
                encoding.addEventListener('error', hideMisleadingError, true);
                return engine;
            },
            set: (created) => stopEarly((engine = created)),
        });
    }
}

/** Creates the engine's parts. Each depends only on those that are created before it. */
function createEngine() {
    const settings = { ...DEFAULTS };
    const hooks = createHooks();
    const queue = createQueue();
    const tokens = createTokens();
    const scope = createScope(settings, (current, error) => {
        faults.doOrStop(() => {
            tokens.forget();
            queue.demote('superseded');
            emit(hooks.scope);
        });
        if (current === UNKNOWN_SCOPE)
            events.report(error);
    });
    const events = createEvents(settings, scope);
    const faults = createFaults(events);
    // Without these, the cache cannot run at all.
    faults.doOrStop(() => [new encoding.Map().has(0), new encoding.Set().has(0), new encoding.URL('a:')]);
    const routes = createRoutes(events, hooks);
    const stores = createRegistry(settings, {
        onEvict: (entry) => events.emit('evict', entry),
        onFault: events.fault,
        onError: faults.report,
    });
    watchOtherTabs(stores, queue, events, faults);
    const base = { settings, hooks, queue, scope, events, faults, routes, tokens, stores };
    const parts = {
        ...base,
        ...createStoreChooser(settings, stores, scope, faults),
        changes: createChanges(base),
        counts: { hits: 0, misses: 0 },
    };
    return {
        ...parts,
        cache: { ...createValueCache(parts), ...createCache(parts) },
        admit: (...parameters) => admit(parts, ...parameters),
        checkSpelling: createSpellingCheck(OPTION_NAMES),
        on: (listeners) => addHookListeners(hooks, listeners),
        inBrowser: webStorage.inBrowser,
        writes: createWrites(parts),
        ownRequests: { openCalls: 0, open: new encoding.Set() },
        readers: READERS,
        builtIns: BUILT_INS,
        http: HTTP,
        storage: STORAGE,
        version: VERSION,
        meet(version) {
            faults.doOrStop(() => {
                throw mismatchWith(version);
            });
        },
    };
}
let ownEngine;
/** Returns the page's one engine, whichever script or module of this version created it. */
function sharedEngine() {
    const page = encoding.globalObject;
    const found = page[ENGINE];
    if (found?.version === VERSION)
        return found;
    if (ownEngine)
        return ownEngine;
    ownEngine = createEngine();
    if (found) {
        found.meet(VERSION);
        ownEngine.meet(found.version);
    }
    else if (webStorage.inBrowser) {
        watchForEarlyScripts(ownEngine);
    }
    page[ENGINE] ?? (page[ENGINE] = ownEngine);
    return ownEngine;
}

exports.CACHE_FIRST = CACHE_FIRST;
exports.OPEN_WRITE_MS = OPEN_WRITE_MS;
exports.OPTION_NAMES = OPTION_NAMES;
exports.PACKS_DATABASE = PACKS_DATABASE;
exports.absoluteUrl = absoluteUrl;
exports.askServer = askServer;
exports.baseUrl = baseUrl;
exports.byLowerName = byLowerName;
exports.compilePattern = compilePattern;
exports.createDatabase = createDatabase;
exports.effectOf = effectOf;
exports.escapeAsUtf8 = escapeAsUtf8;
exports.isFresh = isFresh;
exports.isLeftOut = isLeftOut;
exports.isSameOrigin = isSameOrigin;
exports.mayCover = mayCover;
exports.normalUrl = normalUrl;
exports.onlyKeys = onlyKeys;
exports.originOf = originOf;
exports.parseQuery = parseQuery;
exports.pathOf = pathOf;
exports.readCookies = readCookies;
exports.readInvalidates = readInvalidates;
exports.readPolicy = readPolicy;
exports.resolveUrl = resolveUrl;
exports.runIsolated = runIsolated;
exports.sharedEngine = sharedEngine;
exports.silenceHoursWarning = silenceHoursWarning;
exports.strategyNamed = strategyNamed;
exports.toPromise = toPromise;
exports.toReply = toReply;
exports.toValue = toValue;
exports.wait = wait;
exports.waitFor = waitFor;
exports.whenIdle = whenIdle;
exports.withData = withData;
exports.withRoute = withRoute;
exports.withTimestamp = withTimestamp;
exports.withoutFragment = withoutFragment;
