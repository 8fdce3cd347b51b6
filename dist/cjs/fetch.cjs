'use strict';

var engine = require('./shared/engine.cjs');
var fetchHead = require('./shared/fetch-head.cjs');
var reply = require('./shared/reply.cjs');

/**
 * Adds the body to a reply. The body is kept as text if that gives the same bytes back, because
 * text needs no IndexedDB.
 */
async function withBody(head, chunks) {
    const type = reply.headerOf(head, 'content-type');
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
function toResponse(reply$1, request, body, fields) {
    const { status, statusText, url = request.url, redirected = false } = reply$1;
    const headers = reply.headersOf(reply$1);
    const response = new Response(hasBody(reply$1, request) ? body : null, {
        status,
        // Support: Node.js, which receives reason phrases that the constructor refuses.
        statusText: statusText.replace(/[^\t -~\x80-\xff]/g, ''),
        headers,
    });
    // The constructor makes up a type for a body that was served without one.
    if (!headers.some(([name]) => name === 'content-type')) {
        response.headers.delete('content-type');
    }
    const type = engine.isSameOrigin(url) ? 'basic' : 'cors';
    return withFields(response, { ...fields, url, redirected, type, statusText });
}
/**
 * Returns the arguments for the page's callbacks: the parsed JSON, text or Blob; a text status; and
 * a Response.
 */
function toConverted(reply, request) {
    const response = toResponse(reply, request, reply.body, {});
    return hasBody(reply, request)
        ? [engine.toValue(reply), 'success', response]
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
const NOTHING_TO_STORE = reply.emptyReply(0, '', { fault: 'unstorable' });
function isExclusive({ status, headers }) {
    // An opaque response has status 0. The constructor of Response refuses any status above 599.
    return !status || status > 599 || /^text\/event-stream/i.test(headers.get('content-type') ?? '');
}
/**
 * Fetches for all the callers that share a network request. Returns the function that aborts it.
 */
function download(engine$1, request, dispatcher, { condition, bypassHttpCache, onHead, notify, finish }) {
    const controller = new AbortController();
    let body;
    function send(options) {
        // Passing any option to `fetch` resets the referrer, so the referrer is passed too.
        const { referrer, referrerPolicy } = request;
        // Support: Node.js, where a cloned Request loses its dispatcher.
        const init = { referrer, referrerPolicy, signal: controller.signal, dispatcher, ...options };
        const sent = engine.isRead(request.method) ? request : request.clone();
        return sendOwn(engine$1, sent, init);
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
        const head = fetchHead.headOf(response);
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
        const chunks = await body.collect(engine$1.settings.maxBytes);
        return chunks ? withBody(head, chunks) : NOTHING_TO_STORE;
    }
    function end(reply) {
        finish(reply);
        body?.releaseStart();
    }
    receive().then(end, (error) => end(reply.emptyReply(0, '', { fault: 'network', error })));
    return () => controller.abort();
}

/** Sends a request without the cache. */
async function bypass(engine, request) {
    return withFields(await sendOwn(engine, request), { cacheStatus: 'bypass' });
}
function abortable(body, signal) {
    const parts = reply.sizeOf(body) ? [body] : [];
    return streamOf(signal, async () => (parts.length ? reply.bytesOf(...parts.splice(0)) : undefined));
}
/** Sends one request through the engine. */
function callEngine(engine$1, target, request, { canAbort, dispatcher }) {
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
                return answer(response ? withFields(response, { cacheStatus: 'bypass' }) : bypass(engine$1, request));
            }
            // The body ends only when the entry is stored, so the caller's next request is a hit.
            const body = (stream = notice.body?.open(signal, stored, () => answered && control.abort()));
            streamingResponse = () => toResponse(notice.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
            // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
            // instead.
            const mustWaitForBody = notice.head.status < 500 ? thenResponse && reply.isSuccess(notice.head) : hasEntry;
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
            send: (sending) => download(engine$1, request, dispatcher, sending),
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
                    return answer(bypass(engine$1, request));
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
                    reject(engine.toValue(reply));
                }
            },
        };
        function onAbort() {
            control.abort(signal.reason?.name === 'TimeoutError');
            reject(signal.reason);
        }
        const control = engine$1.requests.start(call);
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
    const streamsBody = input instanceof NativeRequest && !engine.isRead(method) && input.body !== null;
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
function createCachedFetch(engine$1) {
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
        const init = engine.withRoute(callOptions, engine$1.routes.find(pageRequest)?.options);
        const policy = (init.localCache ?? engine.isRead(method)) ? engine.readPolicy(init) : undefined;
        const invalidates = engine.readInvalidates(callOptions.cacheInvalidates);
        if (signal.aborted)
            return bypass(engine$1, request);
        const inherited = init.localCache
            ? undefined
            : { asksForServer: /^(no-|reload)/.test(request.cache) };
        const admitted = policy && !engine$1.writes.mustSend(pageRequest)
            ? engine$1.admit(policy, keyInputOf(request, input, callOptions), request, inherited)
            : 'bypass';
        if (admitted === 'keep offline') {
            return toResponse(reply.NOT_CACHED, request, '', { cacheStatus: 'bypass' });
        }
        let response;
        const end = (invalidates || engine$1.writes.isWorthFollowing(method)) &&
            engine$1.writes.follow(() => ({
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
                ? bypass(engine$1, request)
                : callEngine(engine$1, admitted, request, { canAbort, dispatcher }));
            return response;
        }
        finally {
            if (end)
                end(response && fetchHead.outcomeOfFetch(response));
        }
    };
}

/** `fetch`, with the options of the cache in `init`. */
const cachedFetch = createCachedFetch(engine.sharedEngine());
/** The page's one cache, which `$.ajaxCache` uses too. */
const cache = engine.sharedEngine().cache;

exports.cache = cache;
exports.cachedFetch = cachedFetch;
