/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

    function ignoreToJson(name) {
        return this[name];
    }
    /**
     * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
     * into a string.
     */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in Array.prototype ? ignoreToJson : undefined);
    }

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }

    // Each reader returns its value with a checked type, or throws a TypeError that names the option.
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
    /** Throws a TypeError with the option's name, what is accepted, and the bad value. */
    function throwInvalid(name, value, accepted) {
        throw new TypeError(`ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`);
    }
    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object(value)[name] === 'function');
    }
    function readStore(name, value) {
        const valid = value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
        return valid
            ? value
            : throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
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
     * Returns a query or a form without the parameters in `names`. The removed values are added to
     * `removed`.
     */
    function withoutParams(query, names, removed) {
        const isKept = (pair) => {
            // The & keeps URLSearchParams from dropping a ? at the start of the name.
            const [[name, text] = []] = new URLSearchParams(`&${pair}`);
            if (name === undefined || !names.has(name))
                return name !== undefined;
            return false;
        };
        return query.split('&').filter(isKept).join('&');
    }

    /** A path and query in which a URL parser would change nothing. */
    const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;
    const globals = globalThis;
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
    /** Resolves a URL as a request from this page would. Returns undefined if the URL is invalid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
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
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || url.startsWith(`${ownOrigin}/`);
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

    const LOOKS_LIKE_URL = /^(\w+:\/)?\//;
    /** Throws a TypeError about the option `name` for a bad selector. */
    function parseSelector(name, selector) {
        const filter = { terms: {} };
        const add = (kind, term) => { var _a; return ((_a = filter.terms)[kind] ?? (_a[kind] = [])).push(term); };
        const addAddress = (url) => add('addresses', normalUrl(url) ?? url);
        for (const part of [selector].flat(Infinity)) {
            const { url, prefix, tag } = Object(part);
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
                add('urlPrefixes', resolveUrl(prefix)?.href ?? prefix);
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

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** What RFC 9111 tells a cache to answer when it has no entry and may not ask the network. */
    const NOT_CACHED = {
        status: 504,
        statusText: 'Gateway Timeout',
        headers: ''};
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
    /** A global flag, because an add-on's script can have its own copy of this file. */
    const HOURS_WARNING_OFF = Symbol.for('ajaxCache.hoursWarningOff');
    const flags = globalThis;
    /** Turns off the warning about a large number without a unit, until the next page load. */
    function silenceHoursWarning() {
        flags[HOURS_WARNING_OFF] = true;
    }
    function fromHours(name, hours) {
        if (hours > MAX_LIKELY_HOURS && hours < Infinity && !flags[HOURS_WARNING_OFF]) {
            silenceHoursWarning();
            console.warn(`ajaxCache: ${name}: ${hours} means ${hours} hours; for seconds, write '${hours}s'`);
        }
        return hours * HOUR;
    }
    /** Returns milliseconds, or throws a TypeError about the option `name`. */
    function parseDuration(name, value) {
        if (typeof value === 'number' && value >= 0)
            return fromHours(name, value);
        const text = typeof value === 'string' ? value.trim().toLowerCase() : '';
        if (text === 'infinity')
            return Infinity;
        const [, amount, unit = ''] = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/.exec(text) ?? [];
        if (amount && !unit)
            return fromHours(name, Number(amount));
        const scale = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
        return amount && scale
            ? Number(amount) * scale
            : throwInvalid(name, value, `a number of hours from 0 or a duration such as '90s', '10m', '2h' or '7d'`);
    }

    const STRATEGIES = [
        'cache-first',
        'network-first',
        'stale-while-revalidate',
        'reload',
        'cache-only',
    ];
    /** The default `cacheMaxStale` of the strategies that are meant to work offline. */
    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
    function readStrategy(name, value) {
        return STRATEGIES.includes(value)
            ? value
            : throwInvalid(name, value, `one of ${STRATEGIES.join(', ')}`);
    }
    function readStatuses(name, value) {
        const statuses = [value].flat();
        return statuses.every((status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
            ? new Set(statuses)
            : throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
    }
    function readTtl(name, value) {
        return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseDuration(name, value);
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
        cacheNetworkTimeout: parseDuration,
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
    const OPTION_NAMES = Object.keys(READERS);
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const given = {};
        for (const name of OPTION_NAMES) {
            if (options[name] != null)
                given[name] = READERS[name](name, options[name]);
        }
        const { cacheStrategy, cacheIgnoreParams = [], cacheEcho = [] } = given;
        const servesOffline = cacheStrategy === 'network-first' || cacheStrategy === 'stale-while-revalidate';
        return {
            localCache: true,
            cacheStrategy: 'cache-first',
            cacheMaxStale: servesOffline ? OFFLINE_MAX_STALE : 0,
            cacheNetworkTimeout: Infinity,
            cacheTags: [],
            ...given,
            cacheIgnoreParams: [...cacheIgnoreParams, ...cacheEcho],
        };
    }

    /** Returns a request's options, with the route's filled in where the call has not set its own. */
    function withRoute(options, route, isInherited) {
        if (!route)
            return options;
        const merged = { ...options };
        for (const name of Object.keys(route)) {
            if (options[name] == null || isInherited?.(name))
                merged[name] = route[name] ?? options[name];
        }
        return merged;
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
        // process. Support: Safari before 15.4, which has no structuredClone.
        return 'structuredClone' in globalThis
            ? structuredClone(body)
            : body.slice(0, body.size, body.type);
    }
    /** Joins the parts. A text becomes UTF-8. */
    async function bytesOf(...parts) {
        return new Uint8Array(await new Blob(parts).arrayBuffer());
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
        try {
            if (format === 'xml')
                return new DOMParser().parseFromString(body, 'text/xml');
            return format ? JSON.parse(body) : body;
        }
        catch {
            return body;
        }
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
            if (!body.startsWith('\ufeff')) {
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
        const clone = () => withFields(Response.prototype.clone.call(response), fields);
        for (const [name, value] of Object.entries({ ...fields, clone })) {
            Object.defineProperty(response, name, { value, configurable: true });
        }
        return response;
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
            ? [toValue(reply), 'success', response]
            : [undefined, 'nocontent', response];
    }

    /**
     * Calls `fetch`, and registers the request so that the guard and the inspector do not report it
     * twice.
     */
    async function sendOwn({ ownRequests }, request, init) {
        const method = request.method.toUpperCase();
        const onEnd = ownRequests.add(request, { method, url: request.url, data: request });
        try {
            return await (init ? fetch(request, init) : fetch(request));
        }
        finally {
            onEnd();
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
    function isExclusive({ status, headers }) {
        // An opaque response has status 0. The constructor of Response refuses any status above 599.
        return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
    }
    /**
     * Fetches for all the callers that share a network request. Returns the function that aborts it.
     */
    function download(engine, request, dispatcher, { condition, bypassHttpCache, onHead, notify, finish }) {
        const controller = new AbortController();
        let body;
        function send(options) {
            // Passing any option to `fetch` resets the referrer, so the referrer is passed too.
            const { referrer, referrerPolicy } = request;
            // Support: Node.js, where a cloned Request loses its dispatcher.
            const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
            const sent = isRead(request.method) ? request : request.clone();
            return sendOwn(engine, sent, init);
        }
        async function fetchResponse() {
            const usesHttpCache = ['default', 'force-cache', 'no-cache'].includes(request.cache);
            if (condition) {
                const headers = new Headers(request.headers);
                for (const [name, value] of Object.entries(condition))
                    headers.set(name, value);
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
            const head = headOf(response);
            onHead?.(head);
            if (isExclusive(response)) {
                const untaken = [[response, controller]];
                notify({ kind: 'exclusive', take: () => untaken.pop() });
                // A background refresh does not take the response, and must not leave its stream open.
                if (untaken.length)
                    controller.abort();
                return NOTHING_TO_STORE;
            }
            body = shareBody(response.body, () => controller.abort());
            // After a 304 the callers may get an entry instead.
            if (head.status !== 304) {
                // Support: Firefox, where a 204 has a stream too.
                notify({
                    kind: 'shared',
                    head,
                    body: response.body && hasBody(head, request) ? body : undefined,
                });
            }
            const chunks = await body.collect(engine.settings.maxBytes);
            return chunks ? withBody(head, chunks) : NOTHING_TO_STORE;
        }
        function end(reply) {
            finish(reply);
            body?.releaseStart();
        }
        receive().then(end, (error) => end(emptyReply(0, '', { fault: 'network', error })));
        return () => controller.abort();
    }

    /** Sends a request without the cache. */
    async function bypass(engine, request) {
        return withFields(await sendOwn(engine, request), { cacheStatus: 'bypass' });
    }
    function abortable(body, signal) {
        const parts = sizeOf(body) ? [body] : [];
        return streamOf(signal, async () => (parts.length ? bytesOf(...parts.splice(0)) : undefined));
    }
    /** Sends one request through the engine. */
    function callEngine(engine, target, request, { canAbort, dispatcher }) {
        const { signal } = request;
        const { isResponseValid, thenResponse, cacheUpdate } = target.policy;
        // The body is parsed only if a callback will look at the result.
        const convert = (reply) => [
            (isResponseValid ?? thenResponse ?? cacheUpdate)
                ? toConverted(reply, request)
                : [undefined, 'success', undefined],
            reply.format,
        ];
        return new Promise((resolve, reject) => {
            /** Makes a Response that streams from the network. Set when the headers have arrived. */
            let streamingResponse;
            let stream;
            let answered = false;
            let onStored;
            const stored = new Promise((done) => (onStored = done));
            function answer(response) {
                answered = true;
                resolve(response);
            }
            function dropStream() {
                stream?.cancel().catch(() => undefined);
            }
            function onNotice(notice, cacheStatus, hasEntry) {
                if (notice.kind === 'exclusive') {
                    const [response, controller] = notice.take() ?? [];
                    signal.addEventListener('abort', () => controller?.abort(signal.reason));
                    return answer(response ? withFields(response, { cacheStatus: 'bypass' }) : bypass(engine, request));
                }
                // The body ends only when the entry is stored, so the caller's next request is a hit.
                const body = (stream = notice.body?.open(signal, stored, () => answered && control.abort()));
                streamingResponse = () => toResponse(notice.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
                // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
                // instead.
                const mustWaitForBody = notice.head.status < 500 ? thenResponse && isSuccess(notice.head) : hasEntry;
                if (body && !mustWaitForBody && !(cacheStatus === 'shared' && target.echo?.size)) {
                    answer(streamingResponse());
                }
            }
            const call = {
                ...target,
                handle: request,
                sentAs: 'fetch',
                // In no-cors mode the browser drops the conditional header. With `integrity` it fails the
                // 304.
                revalidates: target.revalidates && request.mode !== 'no-cors' && !request.integrity,
                convert,
                onNotice,
                hasAnswer: () => answered,
                send: (sending) => download(engine, request, dispatcher, sending),
                fromBlob: (reply) => withBody({ ...reply, body: '' }, [reply.body]),
                deliver({ status, reply: received, accept }) {
                    signal.removeEventListener('abort', onAbort);
                    const reply = accept?.(...convert(received)).reply ?? received;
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
            function onAbort() {
                control.abort(signal.reason?.name === 'TimeoutError');
                reject(signal.reason);
            }
            const control = engine.requests.start(call);
            if (signal.aborted)
                onAbort();
            else
                signal.addEventListener('abort', onAbort);
        });
    }

    /** Support: MooTools, which replaces the global `Request` with a class of its own. */
    const NativeRequest = globalThis.Request;
    function newRequest(input, init) {
        if (!('arrayBuffer' in NativeRequest.prototype)) {
            throw new Error('ajaxCache: a library has replaced Request; load the fetch add-on before it');
        }
        return new NativeRequest(input, init);
    }
    function keyInputOf(request, input, init) {
        const { method, url, credentials, redirect, mode, integrity } = request;
        // The body of a Request is a stream, which cannot be read in time for a key.
        const streamsBody = input instanceof NativeRequest && !isRead(method) && input.body !== null;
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
            const callOptions = options ?? {};
            const request = newRequest(input, callOptions);
            const { url, signal } = request;
            const pageRequest = {
                url,
                method: request.method.toUpperCase(),
                data: callOptions.body ?? undefined,
                headers: Object.fromEntries(request.headers),
                asksForCache: !!callOptions.localCache,
            };
            const { method } = pageRequest;
            const init = withRoute(callOptions, engine.routes.find(pageRequest)?.options);
            const policy = (init.localCache ?? isRead(method)) ? readPolicy(init) : undefined;
            const invalidates = readInvalidates(callOptions.cacheInvalidates);
            if (signal.aborted)
                return bypass(engine, request);
            const inherited = init.localCache
                ? undefined
                : { asksForServer: /^(no-|reload)/.test(request.cache) };
            const admitted = policy && !engine.writes.mustSend(pageRequest)
                ? engine.admit(policy, keyInputOf(request, input, callOptions), request, inherited)
                : 'bypass';
            if (admitted === 'keep offline') {
                return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
            }
            let response;
            const end = (invalidates || engine.writes.isWorthFollowing(method)) &&
                engine.writes.follow(() => ({
                    ...pageRequest,
                    handle: request,
                    via: 'cachedFetch',
                    response,
                    cached: admitted !== 'bypass',
                    invalidates,
                    ignoreParams: init.cacheIgnoreParams,
                    expectsRedirect: !!init.cacheRedirects,
                }));
            try {
                const canAbort = input instanceof NativeRequest || !!callOptions.signal;
                const { dispatcher } = callOptions;
                response = await (admitted === 'bypass'
                    ? bypass(engine, request)
                    : callEngine(engine, admitted, request, { canAbort, dispatcher }));
                return response;
            }
            finally {
                if (end)
                    end(response && outcomeOfFetch(response));
            }
        };
    }

    /**
     * The global under which scripts and modules find the page's engine. Raise the number when `Engine`
     * changes.
     */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on
     * a server.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const plugin = globalThis[ENGINE]?.plugin;
        if (!plugin)
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        plugin.extend(extension);
    }

    extendMainScript((cache, engine) => (cache.fetch = createCachedFetch(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.fetch.js.map
