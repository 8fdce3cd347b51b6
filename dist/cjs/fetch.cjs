'use strict';

var encoding = require('./shared/encoding.cjs');
var message = require('./shared/message.cjs');
var engine = require('./shared/engine.cjs');
var defaults = require('./shared/defaults.cjs');
var missingMain = require('./shared/missing-main.cjs');

/**
 * Adds the body to a reply. The body is kept as text if that gives the same bytes back, because
 * text needs no IndexedDB.
 */
async function withBody(head, chunks) {
    const type = message.headerOf(head, 'content-type');
    const blob = new encoding.Blob(chunks, { type });
    if (!blob.size)
        return head;
    if (!/^text\/|json|xml|javascript/i.test(type) || /charset="?(?!"?utf-8)/i.test(type)) {
        return { ...head, body: blob };
    }
    try {
        const body = new encoding.TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(await blob.arrayBuffer());
        if (!encoding.startsWith(body, '\ufeff')) {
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
    const prototype = encoding.Object$1.getPrototypeOf(response);
    const clone = () => withFields(prototype.clone.call(response), fields);
    for (const [name, value] of encoding.Object$1.entries({ ...fields, clone })) {
        encoding.Object$1.defineProperty(response, name, { value, configurable: true });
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
    const headers = message.headersOf(reply);
    const response = new encoding.Response(hasBody(reply, request) ? body : null, {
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
        ? [engine.toValue(reply), response.ok ? 'success' : 'error', response]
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
        const response = await (init ? encoding.fetch(request, init) : encoding.fetch(request));
        faults.attempt(() => tokens.note(url, message.headOf(response), !!init || message.isSafe(method)));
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
    return toResponse(message.NOT_CACHED, request, '', BYPASS);
}
/** Returns the response with the result of `thenResponse` as its body, as a miss would have it. */
async function shape({ events }, response, request, thenResponse) {
    try {
        const head = message.headOf(response);
        if (!response.ok || !hasBody(head, request) || isEventStream(response))
            return response;
        const reply = await withBody(head, [await response.clone().blob()]);
        const shaped = engine.withData(reply, thenResponse(...toConverted(reply, request)), events.report);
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
        return new encoding.ReadableStream({ ...source, type: 'bytes' });
    }
    catch {
        // Support: Safari, which has no byte streams.
        return new encoding.ReadableStream(source);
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
const NOTHING_TO_STORE = message.emptyReply(0, '', { fault: 'unstorable' });
function isExclusive(response) {
    // An opaque response has status 0. The constructor of Response refuses any status above 599.
    return !response.status || response.status > 599 || isEventStream(response);
}
/**
 * Fetches for all the callers that share a network request. Returns the function that aborts it.
 */
function download(engine, request, dispatcher, { condition, bypassHttpCache, onHead, notify, finish }) {
    const controller = new encoding.AbortController();
    const { attempt, report } = engine.faults;
    let body;
    // Made before anything is sent, so that an error here is not taken for the network's.
    const sent = message.isRead(request.method) ? request : request.clone();
    const usesHttpCache = ['default', 'force-cache', 'no-cache'].includes(request.cache);
    const headers = condition && new encoding.Headers(request.headers);
    for (const [name, value] of encoding.Object$1.entries(condition ?? {}))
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
            const isRedirect = response.type === 'opaqueredirect' || /^30[12378]/.test(encoding.String(response.status));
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
            const received = message.headOf(response);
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
    receive().then(end, (error) => end(message.emptyReply(0, '', { fault: 'network', error })));
    return () => controller.abort();
}

function abortable(body, signal) {
    const parts = message.sizeOf(body) ? [body] : [];
    return streamOf(signal, async () => (parts.length ? message.bytesOf(...parts.splice(0)) : undefined));
}
/** Creates the request of a `cachedFetch` call, with its client. Returns the refusal if there is none. */
function admitFetch(engine$1, policy, input, request, { canAbort, dispatcher }) {
    const { signal } = request;
    const { isResponseValid, thenResponse, cacheUpdate, cacheTTL } = policy;
    // Once the response has come, it is too late to find that these are missing.
    void [new encoding.Response(new encoding.Blob()), new encoding.ReadableStream()];
    // The body is parsed only if a callback will look at the result.
    const convert = (reply) => [
        (isResponseValid ?? thenResponse ?? cacheUpdate ?? typeof cacheTTL === 'function')
            ? toConverted(reply, request)
            : [undefined, 'success', undefined],
        reply.format,
    ];
    let resolve;
    let reject;
    const response = new encoding.Promise$1((...settlers) => ([resolve, reject] = settlers));
    /** Makes a Response that streams from the network. Set when the headers have arrived. */
    let streamingResponse;
    let stream;
    let answered = false;
    let onStored;
    const stored = new encoding.Promise$1((done) => (onStored = done));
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
            answer(taken ? asBypass(taken) : bypass(engine$1, request));
            return signal.addEventListener('abort', () => controller?.abort(signal.reason));
        }
        // The body ends only when the entry is stored, so the caller's next request is a hit.
        const body = (stream = arrival.body?.open(signal, stored, () => answered && target.abort()));
        streamingResponse = () => toResponse(arrival.head, request, body ?? null, { cacheStatus, cacheKey: target.key });
        // `thenResponse` and `cacheEcho` need the whole body. After a 5xx, a stale entry may be used
        // instead.
        const mustWaitForBody = arrival.head.status < 500
            ? thenResponse && message.isSuccess(arrival.head)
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
        return policy.cacheStrategy.neverSends ? notCached(request) : bypass(engine$1, request);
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
            engine$1.faults.report(error);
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
        send: (sending) => download(engine$1, request, dispatcher, sending),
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
    const admitted = engine$1.admit(policy, input, client);
    if (typeof admitted === 'string')
        return admitted;
    const target = admitted;
    return respond;
}

function keyInputOf(request, input, init, asMade) {
    const { method, url, credentials, redirect, mode, integrity } = request;
    // The body of a Request is a stream, which cannot be read in time for a key.
    const streamsBody = input instanceof encoding.Request && !message.isRead(method) && input.body !== null;
    return {
        asMade,
        method,
        url,
        type: 'fetch',
        headers: encoding.Object$1.fromEntries(request.headers),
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
    return !!(options.localCache ?? message.isRead(method));
}
function prepare(engine$1, request, input, options) {
    engine$1.checkSpelling(options);
    const pageRequest = {
        url: request.url,
        method: request.method.toUpperCase(),
        data: options.body ?? undefined,
        headers: encoding.Object$1.fromEntries(request.headers),
        asksForCache: !!options.localCache,
    };
    const { method, headers } = pageRequest;
    const init = engine.withRoute(options, engine$1.routes.routeFor(pageRequest)?.options);
    const policy = wantsCache(init, method) ? engine.readPolicy(init) : undefined;
    const invalidates = engine.readInvalidates(options.cacheInvalidates);
    if (request.signal.aborted)
        return { request, admitted: 'bypass' };
    let admitted = 'bypass';
    if (policy) {
        if (!init.localCache) {
            defaults.giveWayToCall(policy, headers, /^(no-|reload)/.test(request.cache));
        }
        const canAbort = input instanceof encoding.Request || !!options.signal;
        const { dispatcher } = options;
        const keyInput = keyInputOf(request, input, options, pageRequest);
        admitted = admitFetch(engine$1, policy, keyInput, request, { canAbort, dispatcher });
    }
    if (admitted === 'keep offline' || !(invalidates || engine$1.routes.isWorthFollowing(method))) {
        return { request, admitted, policy };
    }
    let received;
    const end = engine$1.writes.follow(() => ({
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
        end: (response, error) => end((received = response) && message.outcomeOfFetch(response), message.isNetworkError(error)),
    };
}
function createCachedFetch(engine$1) {
    const { faults, changes, routes } = engine$1;
    async function send({ request, admitted, policy, end }) {
        if (admitted === 'keep offline')
            return notCached(request);
        let response;
        try {
            response = await (typeof admitted === 'string' ? bypass(engine$1, request) : admitted());
        }
        catch (error) {
            faults.attempt(() => end?.(undefined, error), changes.removeResponses);
            throw error;
        }
        faults.attempt(() => end?.(response), changes.removeResponses);
        const thenResponse = response.cacheStatus === 'bypass' && policy?.thenResponse;
        return thenResponse ? shape(engine$1, response, request, thenResponse) : response;
    }
    /** Sends a call that the cache could not prepare. */
    async function sendAfterFault(fault, input, options, request) {
        faults.report(fault);
        // On a page that has replaced `Request`, there is only what the caller has passed.
        const given = request ?? input;
        const method = options.method?.toUpperCase() ?? given.method ?? 'GET';
        const target = { method, url: given.url ?? encoding.String(input), data: options.body ?? undefined };
        if (request && engine.strategyNamed(options.cacheStrategy)?.neverSends)
            return notCached(request);
        const init = faults.attempt(() => engine.withRoute(options, routes.routeFor(target)?.options)) ?? options;
        try {
            const response = asBypass(await (request ? encoding.fetch(request) : encoding.fetch(input, options)));
            return init.thenResponse && wantsCache(init, method)
                ? await shape(engine$1, response, target, init.thenResponse)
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
            request = new encoding.Request(input, options);
            preparation = prepare(engine$1, request, input, options);
        }
        catch (error) {
            // `fetch` itself refuses what the constructor of Request refuses with a TypeError.
            if (request ? encoding.isBadOption(error) : error?.name === 'TypeError') {
                throw error;
            }
            return sendAfterFault(error, input, options, request);
        }
        return send(preparation);
    };
}

/** `fetch`, with the options of the cache in `init`. */
const cachedFetch = createCachedFetch(engine.sharedEngine());
/** The page's one cache, which `$.ajaxCache` uses too. */
const cache = engine.sharedEngine().cache;
missingMain.noteFetchModule();

exports.cache = cache;
exports.cachedFetch = cachedFetch;
