/*! jquery-ajax-localcache 1.0.0 | MIT */
(function (global, factory) {
    typeof exports === 'object' && typeof module !== 'undefined' ? factory(typeof window === 'undefined' ? null : require('jquery')) :
    typeof define === 'function' && define.amd ? define(['jquery'], factory) :
    (global = typeof globalThis !== 'undefined' ? globalThis : global || self, factory(global.jQuery));
})(this, (function (jQuery) { 'use strict';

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

    // SHA-256 as FIPS 180-4 defines it. WebCrypto cannot serve: it is asynchronous, and absent on plain http.
    let constants;
    /** The first 32 fractional bits of the square and the cube roots of the first primes. */
    function deriveConstants() {
        const primes = [];
        for (let n = 2; primes.length < 64; n++)
            if (primes.every((prime) => n % prime))
                primes.push(n);
        const fractions = (root) => Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
        return { initial: fractions(Math.sqrt).slice(0, 8), rounds: fractions(Math.cbrt) };
    }
    function rotate(word, bits) {
        return (word >>> bits) | (word << (32 - bits));
    }
    function pad(text) {
        const bytes = new TextEncoder().encode(text);
        const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
        padded.set(bytes);
        padded[bytes.length] = 0x80;
        const view = new DataView(padded.buffer);
        view.setUint32(padded.length - 8, bytes.length / 2 ** 29);
        view.setUint32(padded.length - 4, bytes.length * 8);
        return view;
    }
    /** The digest of the text's UTF-8 bytes, in hexadecimal. */
    function sha256(text) {
        const { initial, rounds } = (constants ?? (constants = deriveConstants()));
        const message = pad(text);
        const schedule = new Int32Array(64);
        const word = (i) => schedule[i] ?? 0;
        let state = initial;
        for (let offset = 0; offset < message.byteLength; offset += 64) {
            let [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
            rounds.forEach((constant, i) => {
                if (i < 16) {
                    schedule[i] = message.getInt32(offset + i * 4);
                }
                else {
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
            const mixed = [a, b, c, d, e, f, g, h];
            state = state.map((value, i) => value + (mixed[i] ?? 0));
        }
        return Array.from(state, (value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
    }

    /** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
    function resolveUrl(url) {
        const { document, location } = globalThis;
        try {
            return new URL(url, document?.baseURI ?? location?.href);
        }
        catch {
            return undefined;
        }
    }
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Whether CORS does not apply to an absolute URL. On a server it never does. */
    function isSameOrigin(url) {
        const { origin } = globalThis;
        return !origin || url.startsWith(`${origin}/`);
    }

    /** Headers that change from call to call without changing the answer. */
    const VOLATILE_HEADER = /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;
    /** Spelled out, so that an ordinary request needs no digest. */
    const ACCEPT_LABELS = new Map([
        ['*/*', ''],
        ['application/json, text/javascript, */*; q=0.01', ' json'],
        ['text/plain, */*; q=0.01', ' text'],
        ['text/html, */*; q=0.01', ' html'],
        ['application/xml, text/xml, */*; q=0.01', ' xml'],
    ]);
    function withoutParams(query, names) {
        if (!names.length)
            return query;
        const ignored = new Set(names);
        const counts = (pair) => {
            const [name] = new URLSearchParams(`&${pair}`).keys();
            return name !== undefined && !ignored.has(name);
        };
        return query.split('&').filter(counts).join('&');
    }
    function generateKey(policy, facts, url, login) {
        let label = facts.type ? ` ${facts.type}` : '';
        let isForm = false;
        const headers = [];
        for (const [original, value] of Object.entries(facts.headers)) {
            const name = original.toLowerCase();
            const text = String(value);
            const accept = name === 'accept' ? ACCEPT_LABELS.get(text) : undefined;
            if (name === 'content-type')
                isForm = text.includes('x-www-form-urlencoded');
            if (policy.ignoreHeaders.includes(name))
                continue;
            if (accept !== undefined)
                label += accept;
            else if (!VOLATILE_HEADER.test(name))
                headers.push(`${name}:${text}`);
        }
        let body = facts.body ?? '';
        if (body instanceof URLSearchParams)
            body = String(body);
        if (typeof body !== 'string')
            return undefined;
        const secrets = [
            login,
            isForm ? withoutParams(body, policy.ignoreParams) : body,
            ...facts.extras,
        ];
        const digest = headers.length || secrets.some(Boolean)
            ? ` ${sha256(JSON.stringify([headers.sort(), secrets.map((secret) => secret || '')]))}`
            : '';
        return `${facts.method} ${url}${label}${digest}`;
    }
    /** Removes the user name and password from a URL, and gives them. */
    function takeLogin(url) {
        const login = `${url.username}:${url.password}`;
        if (login === ':')
            return '';
        url.username = url.password = '';
        return login;
    }
    function readKey(name, value) {
        const valid = (typeof value === 'string' && value) || Number.isFinite(value);
        return valid ? String(value) : refuse(name, value, 'a string that is not empty');
    }
    /** Gives nothing for a request that cannot be cached. A `cacheKey` function gets `settings`. */
    function identify(policy, facts, settings, report) {
        const parsed = resolveUrl(facts.url);
        if (!parsed)
            return undefined;
        const login = takeLogin(parsed);
        const ignored = policy.ignoreParams.concat(facts.ignoreParam ?? []);
        if (ignored.length) {
            const query = withoutParams(parsed.search.slice(1), ignored);
            parsed.search = query && `?${query}`;
        }
        const url = withoutFragment(parsed.href);
        const conditional = Object.keys(facts.headers).some((name) => /^if-/i.test(name));
        const revalidates = facts.method === 'GET' && !conditional && isSameOrigin(url);
        try {
            const key = typeof policy.key === 'function'
                ? readKey('the result of cacheKey', policy.key(settings))
                : (policy.key ?? generateKey(policy, facts, url, login));
            return key ? { key, url, conditional, revalidates } : undefined;
        }
        catch (error) {
            report(error);
            return undefined;
        }
    }

    const HOUR = 3600000;
    const UNITS = [
        [/^(ms|msecs?|milliseconds?)$/, 1],
        [/^(s|secs?|seconds?)$/, 1000],
        [/^(m|mins?|minutes?)$/, 60000],
        [/^(|h|hrs?|hours?)$/, HOUR],
        [/^(d|days?)$/, 24 * HOUR],
        [/^(w|weeks?)$/, 168 * HOUR],
    ];
    /** Gives milliseconds, or throws a TypeError about the option `name`. */
    function parseDuration(name, value) {
        if (typeof value === 'number' && value >= 0)
            return value * HOUR;
        const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
        if (text === 'infinity')
            return Infinity;
        const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
        const scale = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
        return amount && scale
            ? Number(amount) * scale
            : refuse(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
    }

    /** A network error, a timeout or a 5xx. */
    function isOutage({ reply: { status, suspect } }) {
        return status === 0 || status >= 500 || !!suspect;
    }
    const networkFirst = function* (request) {
        const answer = yield* request.fetchAndStore();
        return isOutage(answer) ? ((yield* request.read('if-error')) ?? answer) : answer;
    };

    /** The second step applies only where the server's own `stale-while-revalidate` is obeyed. */
    const cacheFirst = function* (request) {
        return ((yield* request.read('fresh')) ??
            request.refreshAfter(yield* request.read('while-revalidating')) ??
            (yield* networkFirst(request)));
    };

    function emptyReply(status, statusText, live) {
        return { status, statusText, headers: '', body: '', live };
    }
    /** What RFC 9111 has a cache answer when it may not ask the network. */
    const NOT_CACHED = {
        status: 504,
        statusText: 'Gateway Timeout',
        headers: '',
        body: '',
    };
    /** The value of a header, with repeats joined by commas. `name` is in lower case. */
    function headerOf({ headers }, name) {
        return headers
            .split('\r\n')
            .filter((line) => line.toLowerCase().startsWith(`${name}:`))
            .map((line) => line.slice(name.length + 1).trim())
            .join(', ');
    }

    const cacheOnly = function* (request) {
        return ((yield* request.read('fresh')) ??
            (yield* request.read('stale')) ?? { status: 'miss', reply: NOT_CACHED });
    };

    const reload = (request) => request.fetchAndStore(false);

    const staleWhileRevalidate = function* (request) {
        return ((yield* request.read('fresh')) ??
            request.refreshAfter(yield* request.read('stale')) ??
            (yield* networkFirst(request)));
    };

    const strategies = {
        'cache-first': cacheFirst,
        'network-first': networkFirst,
        'stale-while-revalidate': staleWhileRevalidate,
        reload,
        'cache-only': cacheOnly,
    };

    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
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
    function readStrategy(value) {
        const names = Object.keys(strategies);
        return names.includes(value)
            ? value
            : refuse('cacheStrategy', value, `one of ${names.join(', ')}`);
    }
    function readTtl(value) {
        return typeof value === 'string' && /^http$/i.test(value)
            ? 'http'
            : parseDuration('cacheTTL', value);
    }
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const { cacheTTL, cacheKey, cacheStrategy, cacheMaxStale } = options;
        const hook = (name) => options[name] == null ? undefined : readHook(name, options[name]);
        const strategy = cacheStrategy == null ? 'cache-first' : readStrategy(cacheStrategy);
        const servesOffline = strategy === 'network-first' || strategy === 'stale-while-revalidate';
        const defaultMaxStale = servesOffline ? OFFLINE_MAX_STALE : 0;
        return {
            store: readStore('localCache', options.localCache ?? true),
            ttl: cacheTTL == null ? undefined : readTtl(cacheTTL),
            maxStale: cacheMaxStale == null ? defaultMaxStale : parseDuration('cacheMaxStale', cacheMaxStale),
            strategy,
            key: cacheKey == null || typeof cacheKey === 'function'
                ? hook('cacheKey')
                : readKey('cacheKey', cacheKey),
            tags: readNames('cacheTags', options.cacheTags),
            ignoreParams: readNames('cacheIgnoreParams', options.cacheIgnoreParams),
            ignoreHeaders: readNames('cacheIgnoreHeaders', options.cacheIgnoreHeaders).map((name) => name.toLowerCase()),
            isCacheValid: hook('isCacheValid'),
            isResponseValid: hook('isResponseValid'),
            thenResponse: hook('thenResponse'),
            cacheUpdate: hook('cacheUpdate'),
        };
    }

    function parseSelector(name, selector) {
        const filter = { terms: {} };
        const add = (kind, term) => { var _a; return ((_a = filter.terms)[kind] ?? (_a[kind] = [])).push(term); };
        for (const part of [selector].flat(Infinity)) {
            const { prefix, tag } = Object(part);
            if (typeof part === 'string' || Number.isFinite(part)) {
                add('keys', String(part));
            }
            else if (typeof part === 'function') {
                (filter.tests ?? (filter.tests = [])).push(part);
            }
            else if (typeof prefix === 'string' && tag === undefined) {
                add('keyPrefixes', prefix);
                add('urlPrefixes', resolveUrl(prefix)?.href ?? prefix);
            }
            else if (typeof tag === 'string' && prefix === undefined) {
                add('tags', tag);
            }
            else {
                refuse(name, part, 'a key, { prefix }, { tag }, a function or an array of these');
            }
        }
        return filter;
    }

    /** Reads the type tag, because `instanceof` fails on objects made in another frame. */
    function kindOf(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = Object.prototype.toString.call(value);
        if (tag === '[object Blob]' || tag === '[object File]')
            return 'blob';
        return tag === '[object ArrayBuffer]' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf(value) === 'blob';
    }
    /** A body that its receiver may change, transfer or hang properties on. */
    function copyBody(body) {
        if (!isBlob(body))
            return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
        // A slice has to be registered with the browser's main process, and a clone does not.
        // Support: Safari before 15.4, which has no structuredClone.
        return 'structuredClone' in globalThis
            ? structuredClone(body)
            : body.slice(0, body.size, body.type);
    }

    /** A copy of the data in a reply. Text that does not parse, such as one for a `dataFilter`, stays text. */
    function toValue({ body, format, live }) {
        if (live)
            return live.data;
        if (typeof body !== 'string')
            return copyBody(body);
        try {
            if (format === 'xml')
                return new DOMParser().parseFromString(body, 'text/xml');
            return format ? JSON.parse(body) : body;
        }
        catch {
            return body;
        }
    }

    /** A response whose headers have arrived, in the engine's form. Its body is still to come. */
    function headOf({ status, statusText, headers, url, redirected }) {
        // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
        const lines = [...headers]
            .filter(([name]) => name !== 'set-cookie')
            .map(([name, value]) => `${name}: ${value}\r\n`);
        return { status, statusText, headers: lines.join(''), url, redirected, body: '' };
    }
    /** Adds the body, as text where that gives the same bytes back, because text needs no IndexedDB. */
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
            if (!body.startsWith('\ufeff')) {
                return { ...head, body, format: /json/i.test(type) ? 'json' : undefined };
            }
        }
        catch {
            // It is not UTF-8, so it stays bytes.
        }
        return { ...head, body: blob };
    }
    /** Gives a response the fields that its constructor cannot set, in its clones too. */
    function label(response, fields) {
        const clone = () => label(Response.prototype.clone.call(response), fields);
        for (const [name, value] of Object.entries({ ...fields, clone })) {
            Object.defineProperty(response, name, { value, configurable: true });
        }
        return response;
    }
    function hasBody({ status }, { method }) {
        return method !== 'HEAD' && ![204, 205, 304].includes(status);
    }
    function toResponse(reply, request, body, fields) {
        const { status, statusText, url = request.url, redirected = false } = reply;
        const headers = [...reply.headers.matchAll(/^([^:\r\n]+): ?([^\r\n]*)/gm)].map(([, name = '', value = '']) => [name, value]);
        const response = new Response(hasBody(reply, request) ? body : null, {
            status,
            statusText,
            headers,
        });
        // The constructor makes up a type for a body that was served without one.
        if (!headers.some(([name]) => /^content-type$/i.test(name))) {
            response.headers.delete('content-type');
        }
        const type = isSameOrigin(url) ? 'basic' : 'cors';
        return label(response, { ...fields, url, redirected, type });
    }
    /** The arguments for the hooks: parsed JSON, text or a Blob; a text status; and a response. */
    function toConverted(reply, request) {
        const response = toResponse(reply, request, reply.body, {});
        return hasBody(reply, request)
            ? [toValue(reply), 'success', response]
            : [undefined, 'nocontent', response];
    }

    /** Ends a flight whose callers have all been served by its arrival. */
    const NOTHING_TO_STORE = emptyReply(-1, '');
    function isExclusive({ status, headers }) {
        // An opaque response has status 0. The constructor of Response refuses any status above 599.
        return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
    }
    /** Gives nothing once the body has outgrown `limit`, since it may never end. */
    async function readChunks({ body }, limit) {
        const reader = body?.getReader();
        const chunks = [];
        let size = 0;
        for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
            chunks.push(part.value);
            size += part.value.length;
            if (size > limit) {
                reader?.cancel().catch(() => undefined);
                return undefined;
            }
        }
        return chunks;
    }
    /** Fetches for all the callers of a flight, and returns the function that cuts it. */
    function download(request, limit, { condition, notify, finish }) {
        const controller = new AbortController();
        let original;
        async function receive() {
            const headers = new Headers(request.headers);
            for (const [name, value] of Object.entries(condition ?? {}))
                headers.set(name, value);
            // Passing any option resets the referrer, so that is passed too.
            const { referrer, referrerPolicy } = request;
            const response = await fetch(request.clone(), {
                headers,
                referrer,
                referrerPolicy,
                signal: controller.signal,
            });
            if (isExclusive(response)) {
                const prize = [[response, controller]];
                notify({ kind: 'exclusive', take: () => prize.pop() });
                // A background refresh takes nothing, and must not leave a stream open.
                if (prize.length)
                    controller.abort();
                return NOTHING_TO_STORE;
            }
            const head = headOf(response);
            // After a 304 or a 5xx the callers may get an entry instead, so they wait.
            const isFinal = head.status !== 304 && head.status < 500;
            if (isFinal) {
                original = response;
                notify({ kind: 'shared', head, response });
            }
            const chunks = await (isFinal
                ? readChunks(response.clone(), limit)
                : readChunks(response, Infinity));
            return chunks ? withBody(head, chunks) : NOTHING_TO_STORE;
        }
        function land(reply) {
            finish(reply);
            // Until it is cancelled, the unread original holds the whole body and the connection.
            original?.body?.cancel().catch(() => undefined);
        }
        receive().then(land, (error) => land(emptyReply(0, '', { data: error })));
        return () => controller.abort();
    }

    async function bypass(request) {
        return label(await fetch(request), { cacheStatus: 'bypass' });
    }
    /** Sends one request through the engine. `onResponse` learns the status before the caller does. */
    function callEngine(engine, target, request, onResponse) {
        const { signal } = request;
        const { isResponseValid, thenResponse, cacheUpdate } = target.policy;
        // Parsing is spared when no hook will look at the result.
        const convert = (reply) => [
            (isResponseValid ?? thenResponse ?? cacheUpdate)
                ? toConverted(reply, request)
                : [undefined, 'success', undefined],
            reply.format,
        ];
        return new Promise((resolve, reject) => {
            /** The response as it comes from the network, once the caller can have that. */
            let live;
            let answered = false;
            let onLanded;
            const landed = new Promise((done) => (onLanded = done));
            function answer(response) {
                answered = true;
                resolve(Promise.resolve(response).then((ready) => (onResponse(ready.status), ready)));
            }
            function onNotice(arrival, cacheStatus) {
                if (arrival.kind === 'exclusive') {
                    const [response, controller] = arrival.take() ?? [];
                    signal.addEventListener('abort', () => controller?.abort(signal.reason));
                    return answer(response ? label(response, { cacheStatus: 'bypass' }) : bypass(request));
                }
                // The body ends only when the entry is stored, so the caller's next request is a hit.
                const gate = new TransformStream({ flush: () => landed });
                const body = arrival.response.clone().body?.pipeThrough(gate, { signal }) ?? null;
                live = () => toResponse(arrival.head, request, body, { cacheStatus, cacheKey: target.key });
                // thenResponse needs the whole body, and a response without one is about to land.
                if (!thenResponse && body)
                    answer(live());
            }
            const call = {
                ...target,
                lane: 'fetch',
                // The browser would drop the condition from such a request.
                revalidates: target.revalidates && request.mode !== 'no-cors',
                convert,
                onNotice,
                send: (exchange) => download(request, engine.settings.maxBytes, exchange),
                deliver({ status, reply: received, accept }) {
                    signal.removeEventListener('abort', onAbort);
                    const reply = accept?.(...convert(received)) ?? received;
                    onLanded?.();
                    if (answered)
                        return;
                    if (reply.status > 0 && !reply.live) {
                        answer(toResponse(reply, request, reply.body, { cacheStatus: status, cacheKey: target.key }));
                    }
                    else if (live && reply.status) {
                        // It was too large to wait for, or thenResponse returned what no Response can carry.
                        answer(live());
                    }
                    else {
                        reject(reply.live?.data);
                    }
                },
            };
            function onAbort() {
                handle.abort();
                reject(signal.reason);
            }
            const handle = engine.request(call);
            if (signal.aborted)
                onAbort();
            else
                signal.addEventListener('abort', onAbort);
        });
    }

    function factsOf(request, input, init) {
        const { method, url, credentials, redirect, mode, integrity } = request;
        // The body of a Request is a stream, which cannot be read in time for a key.
        const streamsBody = input instanceof Request && method !== 'GET' && method !== 'HEAD' && input.body !== null;
        return {
            method,
            url,
            type: 'fetch',
            headers: Object.fromEntries(request.headers),
            body: init.body ?? (streamsBody ? input : undefined),
            extras: [
                credentials !== 'same-origin' && credentials,
                redirect !== 'follow' && redirect,
                mode !== 'cors' && mode,
                integrity,
            ],
        };
    }
    function createCachedFetch(engine) {
        return async (input, options) => {
            const init = options ?? {};
            const request = new Request(input, init);
            const isWanted = init.localCache ?? ['GET', 'HEAD'].includes(request.method);
            const policy = isWanted ? readPolicy(init) : undefined;
            const filter = init.cacheInvalidates == null
                ? undefined
                : parseSelector('cacheInvalidates', init.cacheInvalidates);
            const onResponse = (status) => {
                if (filter && status >= 200 && status < 400)
                    engine.invalidate(filter);
            };
            const identity = policy &&
                engine.mayCache(policy.store) &&
                !request.signal.aborted &&
                identify(policy, factsOf(request, input, init), request, engine.events.report);
            if (policy && identity)
                return callEngine(engine, { policy, ...identity }, request, onResponse);
            if (policy?.strategy === 'cache-only') {
                return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
            }
            const response = await bypass(request);
            onResponse(response.status);
            return response;
        };
    }

    /** Where scripts and modules find the page's engine. The number changes when `Engine` does. */
    const ENGINE = Symbol.for('ajaxCache.engine.2');

    /** Checks that the plugin can be installed on `jQuery`. */
    function toHost(jQuery) {
        if (typeof jQuery !== 'function')
            throw new Error('ajaxCache: jQuery must be loaded first');
        if (!('ajaxTransport' in jQuery)) {
            throw new Error('ajaxCache: the slim build of jQuery has no ajax; use the full one');
        }
        return jQuery;
    }

    /** What an add-on script builds on. The main script must have made it. */
    function mainScriptOf(jQuery) {
        const jq = toHost(jQuery);
        const engine = globalThis[ENGINE];
        if (!jq.ajaxCache || !engine) {
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        }
        return { jq, ajaxCache: jq.ajaxCache, engine };
    }

    if (typeof window !== 'undefined') {
        const { ajaxCache, engine } = mainScriptOf(jQuery);
        Object.assign(ajaxCache, { fetch: createCachedFetch(engine) });
    }

}));
//# sourceMappingURL=jquery.ajax-localcache.fetch.js.map
