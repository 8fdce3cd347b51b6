'use strict';

var engine = require('./shared/engine.cjs');
var reply = require('./shared/reply.cjs');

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
    const type = engine.isSameOrigin(url) ? 'basic' : 'cors';
    return label(response, { ...fields, url, redirected, type });
}
/** The arguments for the hooks: parsed JSON, text or a Blob; a text status; and a response. */
function toConverted(reply, request) {
    const response = toResponse(reply, request, reply.body, {});
    return hasBody(reply, request)
        ? [engine.toValue(reply), 'success', response]
        : [undefined, 'nocontent', response];
}

/** Ends a flight whose callers have all been served by its arrival. */
const NOTHING_TO_STORE = reply.emptyReply(-1, '');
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
    receive().then(land, (error) => land(reply.emptyReply(0, '', { data: error })));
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
function createCachedFetch(engine$1) {
    return async (input, options) => {
        const init = options ?? {};
        const request = new Request(input, init);
        const isWanted = init.localCache ?? ['GET', 'HEAD'].includes(request.method);
        const policy = isWanted ? engine.readPolicy(init) : undefined;
        const filter = init.cacheInvalidates == null
            ? undefined
            : engine.parseSelector('cacheInvalidates', init.cacheInvalidates);
        const onResponse = (status) => {
            if (filter && status >= 200 && status < 400)
                engine$1.invalidate(filter);
        };
        const identity = policy &&
            engine$1.mayCache(policy.store) &&
            !request.signal.aborted &&
            engine.identify(policy, factsOf(request, input, init), request, engine$1.events.report);
        if (policy && identity)
            return callEngine(engine$1, { policy, ...identity }, request, onResponse);
        if (policy?.strategy === 'cache-only') {
            return toResponse(reply.NOT_CACHED, request, '', { cacheStatus: 'bypass' });
        }
        const response = await bypass(request);
        onResponse(response.status);
        return response;
    };
}

/** `fetch`, with the options of the cache in `init`. */
const cachedFetch = createCachedFetch(engine.sharedEngine());
/** The page's one cache, which `$.ajaxCache` is also a view of. */
const cache = engine.sharedEngine().cache;

exports.cache = cache;
exports.cachedFetch = cachedFetch;
