/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    /** Nothing on a server. A page may have its own `var origin`, so that counts only where the location cannot tell. */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
    }
    /** Whether CORS does not apply to an absolute URL. On a server it never does. */
    function isSameOrigin(url) {
        return !ownOrigin || url.startsWith(`${ownOrigin}/`);
    }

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
    function readInvalidates(value) {
        return value == null || value === false
            ? (value ?? undefined)
            : parseSelector('cacheInvalidates', value);
    }

    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** What RFC 9111 has a cache answer when it may not ask the network. */
    const NOT_CACHED = {
        status: 504,
        statusText: 'Gateway Timeout',
        headers: ''};
    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }
    /** Names in lower case, and their values. */
    function headersOf({ headers }) {
        return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
            name.toLowerCase(),
            value.trim(),
        ]);
    }
    function joinHeaders(headers) {
        return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }
    /** The value of a header, with repeats joined by commas. `name` is in lower case. */
    function headerOf(head, name) {
        return headersOf(head)
            .flatMap(([each, value]) => (each === name ? value : []))
            .join(', ');
    }

    /** A response whose headers have arrived, in the engine's form. Its body is still to come. */
    function headOf({ status, statusText, headers, url, redirected }) {
        // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
        const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
        return { status, statusText, headers: lines, url, redirected, body: '' };
    }
    /** A redirect that the caller has asked not to follow hides its status. */
    function fetchOutcomeOf(response) {
        return {
            ...headOf(response),
            status: response.type === 'opaqueredirect' ? 302 : response.status,
        };
    }

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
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

    const STRATEGIES = [
        'cache-first',
        'network-first',
        'stale-while-revalidate',
        'reload',
        'cache-only',
    ];
    const OFFLINE_MAX_STALE = 7 * 24 * HOUR;
    function readStrategy(value) {
        return STRATEGIES.includes(value)
            ? value
            : refuse('cacheStrategy', value, `one of ${STRATEGIES.join(', ')}`);
    }
    function readStatuses(value) {
        if (value == null)
            return undefined;
        const statuses = [value].flat();
        return statuses.every((status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304)
            ? new Set(statuses)
            : refuse('cacheStatuses', value, 'an array of statuses from 200 to 599, without 304');
    }
    function readTtl(value) {
        return typeof value === 'string' && /^http$/i.test(value)
            ? 'http'
            : parseDuration('cacheTTL', value);
    }
    /** Throws a TypeError for the first bad option. `null` counts as not given. */
    function readPolicy(options) {
        const { cacheTTL, cacheKey, cacheStrategy, cacheMaxStale, cacheNetworkTimeout } = options;
        const hook = (name) => options[name] == null ? undefined : readHook(name, options[name]);
        const strategy = cacheStrategy == null ? 'cache-first' : readStrategy(cacheStrategy);
        const echo = readNames('cacheEcho', options.cacheEcho);
        const servesOffline = strategy === 'network-first' || strategy === 'stale-while-revalidate';
        const defaultMaxStale = servesOffline ? OFFLINE_MAX_STALE : 0;
        return {
            store: readStore('localCache', options.localCache ?? true),
            ttl: cacheTTL == null ? undefined : readTtl(cacheTTL),
            maxStale: cacheMaxStale == null ? defaultMaxStale : parseDuration('cacheMaxStale', cacheMaxStale),
            networkTimeout: cacheNetworkTimeout == null
                ? Infinity
                : parseDuration('cacheNetworkTimeout', cacheNetworkTimeout),
            strategy,
            key: cacheKey == null || typeof cacheKey === 'function'
                ? hook('cacheKey')
                : readKey('cacheKey', cacheKey),
            statuses: readStatuses(options.cacheStatuses),
            storesRedirects: readFlag('cacheRedirects', options.cacheRedirects ?? false),
            isNeverWrite: options.cacheInvalidates === false,
            tags: readNames('cacheTags', options.cacheTags),
            ignoreParams: readNames('cacheIgnoreParams', options.cacheIgnoreParams).concat(echo),
            echo: new Set(echo),
            ignoreHeaders: new Set(readNames('cacheIgnoreHeaders', options.cacheIgnoreHeaders).map((name) => name.toLowerCase())),
            isCacheValid: hook('isCacheValid'),
            isResponseValid: hook('isResponseValid'),
            thenResponse: hook('thenResponse'),
            cacheUpdate: hook('cacheUpdate'),
        };
    }

    /** A request's options, with its route's in the place of those that the call has not set itself. */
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
    /** Bytes of a binary body, characters of a text. */
    function sizeOf(body) {
        if (typeof body === 'string')
            return body.length;
        return isBlob(body) ? body.size : body.byteLength;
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
    async function bytesOf(...parts) {
        return new Uint8Array(await new Blob(parts).arrayBuffer());
    }

    /**
     * A copy of the data in a reply, or the cause of its failure. Text that does not parse, such as one
     * for a `dataFilter`, stays text.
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
        return label(response, { ...fields, url, redirected, type, statusText });
    }
    /** The arguments for the hooks: parsed JSON, text or a Blob; a text status; and a response. */
    function toConverted(reply, request) {
        const response = toResponse(reply, request, reply.body, {});
        return hasBody(reply, request)
            ? [toValue(reply), 'success', response]
            : [undefined, 'nocontent', response];
    }

    /** Calls `fetch`, and tells the guard and the inspector that this is no request of the page's own. */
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

    /** A stream that `signal` aborts. `next` gives each chunk, which the stream then owns. */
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
    /** `cut` is called when the body is sealed and its last stream has been cancelled. */
    function shareBody(body, cut) {
        const reader = body?.getReader();
        let beginning = nextPlace();
        let streams = 0;
        function nextPlace() {
            let step;
            async function read() {
                const chunk = (await reader?.read())?.value;
                // A byte stream refuses an empty chunk.
                return chunk && (chunk.length ? [chunk, nextPlace()] : read());
            }
            return () => (step ?? (step = read()));
        }
        function cutIfUnread() {
            if (!beginning && !streams)
                cut();
        }
        return {
            async collect(limit) {
                const chunks = [];
                let size = 0;
                for (let step = await beginning?.(); step; step = await step[1]()) {
                    chunks.push(step[0]);
                    if ((size += step[0].length) > limit)
                        return undefined;
                }
                return chunks;
            },
            open(signal, gate, onCancel) {
                let place = beginning;
                streams++;
                return streamOf(signal, async () => {
                    const step = await place?.();
                    if (!step)
                        await gate;
                    else if (place)
                        place = step[1];
                    return step?.[0].slice();
                }, () => {
                    if (!place)
                        return;
                    place = undefined;
                    streams--;
                    onCancel();
                    cutIfUnread();
                });
            },
            seal() {
                beginning = undefined;
                cutIfUnread();
            },
        };
    }

    /** Ends a flight whose callers have all been served when its headers arrived. */
    const NOTHING_TO_STORE = emptyReply(0, '', { fault: 'unstorable' });
    function isExclusive({ status, headers }) {
        // An opaque response has status 0. The constructor of Response refuses any status above 599.
        return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
    }
    /** Fetches for all the callers of a flight, and returns the function that cuts it. */
    function download(engine, request, dispatcher, { condition, direct, onHead, notify, finish }) {
        const controller = new AbortController();
        let body;
        function send(options) {
            // Passing any option resets the referrer, so that is passed too.
            const { referrer, referrerPolicy } = request;
            // Support: Node.js, where a clone has no dispatcher.
            const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
            const sent = isRead(request.method) ? request : request.clone();
            return sendOwn(engine, sent, init);
        }
        async function ask() {
            const mayUseBrowser = ['default', 'force-cache', 'no-cache'].includes(request.cache);
            if (condition) {
                const headers = new Headers(request.headers);
                for (const [name, value] of Object.entries(condition))
                    headers.set(name, value);
                // A redirect would take the condition along, and to another origin that costs a preflight.
                const follows = request.redirect === 'follow';
                const response = await send({
                    headers,
                    ...(follows && { redirect: 'manual' }),
                    ...(mayUseBrowser && { cache: 'default' }),
                });
                const redirects = response.type === 'opaqueredirect' || /^30[12378]/.test(String(response.status));
                if (!follows || !redirects)
                    return response;
                void response.body?.cancel();
            }
            return send((direct || condition) && mayUseBrowser ? { cache: 'reload' } : {});
        }
        async function receive() {
            const response = await ask();
            const head = headOf(response);
            onHead?.(head);
            if (isExclusive(response)) {
                const untaken = [[response, controller]];
                notify({ kind: 'exclusive', take: () => untaken.pop() });
                // A background refresh takes nothing, and must not leave a stream open.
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
            body?.seal();
        }
        receive().then(end, (error) => end(emptyReply(0, '', { fault: 'network', error })));
        return () => controller.abort();
    }

    async function bypass(engine, request) {
        return label(await sendOwn(engine, request), { cacheStatus: 'bypass' });
    }
    function abortable(body, signal) {
        const parts = sizeOf(body) ? [body] : [];
        return streamOf(signal, async () => (parts.length ? bytesOf(...parts.splice(0)) : undefined));
    }
    /** Sends one request through the engine. */
    function callEngine(engine, target, request, { canAbort, dispatcher }) {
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
                    return answer(response ? label(response, { cacheStatus: 'bypass' }) : bypass(engine, request));
                }
                // The body ends only when the entry is stored, so the caller's next request is a hit.
                const body = (stream = notice.body?.open(signal, stored, () => answered && control.abort()));
                live = () => toResponse(notice.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
                // thenResponse and an echo need the whole body, and an entry may stand in for a 5xx.
                const waits = notice.head.status < 500 ? thenResponse && isSuccess(notice.head) : hasEntry;
                if (body && !waits && !(cacheStatus === 'shared' && target.echo?.size))
                    answer(live());
            }
            const call = {
                ...target,
                handle: request,
                sentAs: 'fetch',
                // The browser would drop the condition from the one, and fail the 304 of the other.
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
                        // Only a text can be given this caller's echo.
                        dropStream();
                        return answer(bypass(engine, request));
                    }
                    if (!reply.fault) {
                        dropStream();
                        // A stream is slower to read, and is needed only if the caller can abort.
                        const body = canAbort ? abortable(reply.body, signal) : reply.body;
                        answer(toResponse(reply, request, body, { cacheStatus: status, cacheKey: target.key }));
                    }
                    else if (live && reply.fault === 'unstorable') {
                        // It was too large to wait for, or thenResponse returned what no Response can carry.
                        answer(live());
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

    /** Support: MooTools, which puts a class of its own under this name. */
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
            const own = options ?? {};
            const request = newRequest(input, own);
            const { url, signal } = request;
            const sent = {
                url,
                method: request.method.toUpperCase(),
                data: own.body ?? undefined,
                headers: Object.fromEntries(request.headers),
                asksForCache: !!own.localCache,
            };
            const { method } = sent;
            const init = withRoute(own, engine.routes.find(sent)?.options);
            const policy = (init.localCache ?? isRead(method)) ? readPolicy(init) : undefined;
            const invalidates = readInvalidates(own.cacheInvalidates);
            if (signal.aborted)
                return bypass(engine, request);
            const inherited = init.localCache
                ? undefined
                : { asksForServer: /^(no-|reload)/.test(request.cache) };
            const admitted = policy && !engine.writes.mustSend(sent)
                ? engine.admit(policy, keyInputOf(request, input, own), request, inherited)
                : 'bypass';
            if (admitted === 'keep offline') {
                return toResponse(NOT_CACHED, request, '', { cacheStatus: 'bypass' });
            }
            let response;
            const end = (invalidates || engine.writes.isWorthFollowing(method)) &&
                engine.writes.follow(() => ({
                    ...sent,
                    handle: request,
                    via: 'cachedFetch',
                    response,
                    cached: admitted !== 'bypass',
                    invalidates,
                    ignoreParams: init.cacheIgnoreParams,
                    expectsRedirect: !!init.cacheRedirects,
                }));
            try {
                const canAbort = input instanceof NativeRequest || !!own.signal;
                const { dispatcher } = own;
                response = await (admitted === 'bypass'
                    ? bypass(engine, request)
                    : callEngine(engine, admitted, request, { canAbort, dispatcher }));
                return response;
            }
            finally {
                if (end)
                    end(response && fetchOutcomeOf(response));
            }
        };
    }

    /** Where scripts and modules find the page's engine. The number changes when `Engine` does. */
    const ENGINE = Symbol.for('ajaxCache.engine.4');

    /** For an add-on's script, which has no engine of its own. On a server it does nothing. */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const suite = globalThis[ENGINE]?.suite;
        if (!suite)
            throw new Error('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
        suite.extend(extension);
    }

    extendMainScript((cache, engine) => (cache.fetch = createCachedFetch(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.fetch.js.map
