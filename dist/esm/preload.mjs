import { isSameOrigin, ACCEPT_LABELS, readCookies, toId, checksum, withoutFragment, waitFor, varyOf, toPendingEntry, sharedEngine } from './shared/engine.mjs';
import { withTimestamp, cacheBustingHeaders } from './shared/cache-busting.mjs';
import { headOfXhr } from './shared/reply.mjs';
import { toJson } from './shared/checks.mjs';

/**
 * Matches the source of jQuery's own `xhr` function. A page's own function may add headers that no
 * key shows, and may be set before this plugin loads. Preloading without those headers could bring
 * a wrong answer.
 */
const JQUERY_XHR_SOURCE = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;
/**
 * Returns the type and the Accept header that a key stands for. Returns undefined for a key with a
 * digest, or a `cacheKey`.
 */
function parseKey(key, url) {
    for (const type of [undefined, 'blob', 'arraybuffer', 'fetch']) {
        for (const [accept, label] of ACCEPT_LABELS) {
            if (key === `GET ${url}${type ? ` ${type}` : ''}${label}`)
                return { type, accept };
        }
    }
    return undefined;
}
/** Whether a call's key and URL describe everything that the call sends. */
function isRepeatable(call) {
    const { key, url, policy, headers, sync, settings, handle } = call;
    const { xhr, crossDomain } = (settings ?? {});
    return (!!parseKey(key, url) &&
        !sync &&
        !policy.cacheIgnoreParams.length &&
        !policy.cacheIgnoreHeaders?.has('accept') &&
        policy.cacheStrategy !== 'cache-only' &&
        [...(headers?.keys() ?? [])].every((name) => name === 'accept') &&
        (settings
            ? JQUERY_XHR_SOURCE.test(String(xhr)) && !crossDomain === isSameOrigin(url)
            : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
                handle.cache === 'default' && isSameOrigin(url)));
}
function toRememberedRequest({ routes }, call) {
    const { key, url, policy, settings } = call;
    if (!isRepeatable(call))
        return { key };
    return {
        key,
        url,
        routed: !!routes.find({ url, method: 'GET' }),
        asksFirst: policy.cacheStrategy === 'network-first' || policy.cacheStrategy === 'reload',
        busts: settings?.cache === false,
    };
}
/**
 * Whether the request would still be cached. The routes may have changed, and the guard may now
 * take it for a write.
 */
function isStillCached({ routes, writes }, url, routed) {
    const request = { url, method: 'GET' };
    const route = routes.find(request);
    return !!(route ? route.options.localCache : !routed) && !writes.mustSend(request);
}

/** Sends the request that `$.ajax` or `cachedFetch` would send. */
function sendEarly({ key, busts }, url, bypassHttpCache) {
    const { type, accept = '' } = parseKey(key, url) ?? {};
    const isFetch = type === 'fetch';
    const xhr = new XMLHttpRequest();
    const address = busts ? withTimestamp(url) : url;
    xhr.open('GET', address);
    if (type)
        xhr.responseType = isFetch ? 'blob' : type;
    const headers = {
        Accept: accept,
        ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
        ...(bypassHttpCache && isSameOrigin(url) && cacheBustingHeaders()),
    };
    for (const [name, value] of Object.entries(headers))
        xhr.setRequestHeader(name, value);
    async function receive() {
        await new Promise((resolve) => (xhr.onloadend = resolve));
        request.isDone = true;
        if (xhr.status !== 200 || xhr.responseURL !== address)
            return undefined;
        return { ...headOfXhr(xhr, address), statusText: xhr.statusText, body: xhr.response };
    }
    const request = {
        reply: receive(),
        startedAt: performance.now(),
        cookies: readCookies(),
        notices: [],
        abort: () => xhr.abort(),
    };
    xhr.send();
    return request;
}

function createReadAhead(stores, scope) {
    /** Keyed by the text itself, so a changed entry can never get the old data. */
    const parsed = new Map();
    function parse({ format, body } = {}) {
        try {
            if (format === 'json')
                parsed.set(body, JSON.parse(body));
        }
        catch {
            // The text is JSON only after the page's own filter or converter.
        }
    }
    return {
        read(key, isWanted) {
            for (const store of stores.all()) {
                const entry = store.find(toId(scope, key));
                if (!entry)
                    continue;
                // In a task of its own, so that the rest of the head does not wait for it.
                void store.load(entry).then(() => setTimeout(() => isWanted() && parse(store.peek(entry))));
            }
        },
        takeParsed(text) {
            const data = parsed.get(text);
            parsed.delete(text);
            return data;
        },
    };
}

/**
 * In characters: small enough to stay in localStorage. Beyond this, the pages visited longest ago
 * are dropped.
 */
const MAX_SIZE = 30000;
function createRequestHistory({ stores, settings, changes }, scope) {
    const id = toId(`\0preload ${scope}`, 'pages');
    const page = checksum(withoutFragment(location.href));
    const store = stores.open(settings.storage);
    const parse = (content) => content ? JSON.parse(content.body) : [];
    function find() {
        changes.applyPendingChanges(store);
        return store.find(id);
    }
    return {
        async load() {
            const entry = find();
            return parse(entry && (await store.load(entry))).find(([each]) => each === page)?.[1] ?? [];
        },
        save(requests) {
            const entry = find();
            if (!entry && !requests.length)
                return;
            const pages = [
                [page, requests],
                ...parse(entry && store.peek(entry)).filter(([each]) => each !== page),
            ];
            while (toJson(pages).length > MAX_SIZE)
                pages.pop();
            const now = Date.now();
            const life = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
            void store.write(id, { url: '', tags: [], ...life }, { body: toJson(pages) });
            changes.saveAppliedChangeIds(store);
        },
    };
}

/** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
const LOAD_WINDOW_MS = 10000;
/** HTTP/1.1 has six connections, and the page's own files need some. */
const MAX_OPEN = 4;
const MAX_REMEMBERED = 60;
/** How much longer than last time a call waits for an early request, in milliseconds. */
const EXTRA_WAIT_MS = 1000;
const SAVE_DELAY = 300;
/** Preloads for one page load in one scope, and remembers the calls that the page makes. */
function beginVisit(engine, until) {
    const { cache, stores, changes } = engine;
    const scope = engine.scope();
    const history = createRequestHistory(engine, scope);
    const { read, takeParsed } = createReadAhead(stores, scope);
    /** The calls of this visit, by key. */
    const calls = new Map();
    /** The early requests that no call has taken yet. */
    const earlyRequests = new Map();
    let remembered = [];
    let queued = [];
    let openCount = 0;
    let saveTimer;
    let isOver = false;
    async function begin() {
        remembered = await history.load();
        for (const next of isOver ? [] : remembered) {
            const isFresh = cache.info(next.key)?.fresh;
            if (isFresh)
                read(next.key, () => !calls.has(next.key));
            if (!isFresh || next.asksFirst)
                queued.push(next);
        }
        sendMore();
    }
    function sendMore() {
        const { connection } = navigator;
        while (openCount < MAX_OPEN && !connection?.saveData && !engine.trial) {
            const next = queued.shift();
            if (!next)
                return;
            const { key, url, routed, asksFirst } = next;
            if (!url || calls.has(key) || !isStillCached(engine, url, routed))
                continue;
            const subject = { key, url, scope, tags: [] };
            const request = sendEarly(next, url, changes.shouldBypassHttpCache(subject) || !!asksFirst);
            earlyRequests.set(key, request);
            openCount++;
            void request.reply.then(() => {
                openCount--;
                sendMore();
            });
        }
    }
    /** Whether an early request's reply is still valid for this call. */
    function canUseReply({ caller }, request, reply) {
        changes.recent();
        if (!changes.verify())
            return false;
        if (varyOf(reply).includes('cookie') && request.cookies !== readCookies())
            return false;
        // The response's cache groups are tags that the call does not know, so any change may cover it.
        const hasGroups = /^cache-groups:/im.test(reply.headers);
        try {
            return (!caller.outdated &&
                !request.notices.some(({ covers }) => hasGroups || covers(toPendingEntry(caller))));
        }
        catch {
            // A selector of the page's has thrown.
            return false;
        }
    }
    /**
     * Makes a call wait for the early request in place of sending its own. If that brings no usable
     * reply, the call is sent.
     */
    function join(lookup, request, took = 0) {
        const { call } = lookup.caller;
        const { send } = call;
        call.send = (sending) => {
            call.send = send;
            const timer = setTimeout(request.abort, EXTRA_WAIT_MS + took);
            let abort = request.abort;
            void request.reply.then(async (received) => {
                clearTimeout(timer);
                const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
                if (!abort)
                    return;
                if (reply && canUseReply(lookup, request, reply))
                    sending.finish(reply);
                else
                    abort = send(sending);
            });
            return () => {
                abort?.();
                abort = undefined;
            };
        };
    }
    function onLookup(lookup, strategy) {
        const { call } = lookup.caller;
        const { key } = call;
        if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED)
            return strategy;
        const request = earlyRequests.has(key) && toRememberedRequest(engine, call).url
            ? earlyRequests.get(key)
            : undefined;
        const { startedAt = performance.now(), isDone } = request ?? {};
        const { took } = remembered.find((each) => each.key === key) ?? {};
        const observed = { call, took };
        calls.set(key, observed);
        saveTimer ?? (saveTimer = setTimeout(save, SAVE_DELAY));
        return function* (actions) {
            const ready = isDone && request && (yield* waitFor(request.reply));
            const isReady = ready && canUseReply(lookup, request, ready);
            if (request && (isReady || !isDone)) {
                earlyRequests.delete(key);
                join(lookup, request, took);
            }
            if (isReady)
                return { ...(yield* lookup.send(false, { unshared: true })), status: 'hit' };
            const answer = yield* strategy(actions);
            if (answer.accept)
                observed.took = Math.round(performance.now() - startedAt);
            observed.cannotBePreloaded = answer.reply.status !== 200 || answer.reply.redirected;
            return answer.status === 'hit'
                ? { ...answer, reply: { ...answer.reply, takeParsed } }
                : answer;
        };
    }
    function save() {
        // Read the log first, since another tab may just have called `clear()`.
        changes.recent();
        clearTimeout(saveTimer);
        saveTimer = undefined;
        if (isOver)
            return;
        history.save([...calls.values()].map(({ call, took, cannotBePreloaded }) => cannotBePreloaded ? { key: call.key } : { ...toRememberedRequest(engine, call), took }));
    }
    function stop() {
        isOver = true;
        queued = [];
        clearTimeout(saveTimer);
        clearTimeout(endTimer);
        removeEventListener('pagehide', end);
        for (const unsubscribe of subscriptions)
            unsubscribe();
        for (const request of earlyRequests.values())
            request.abort();
    }
    function end() {
        save();
        stop();
    }
    const endTimer = setTimeout(end, until - performance.now());
    addEventListener('pagehide', end);
    const subscriptions = [
        // An entry that is stored now is newer than the early request.
        cache.subscribe(({ type, key = '' }) => type === 'store' && earlyRequests.delete(key)),
        engine.on({
            lookup: onLookup,
            change(notice) {
                if (notice.type === 'clear')
                    stop();
                for (const { notices } of earlyRequests.values())
                    notices.push(notice);
            },
            scope() {
                end();
                beginVisit(engine, until);
            },
        }),
    ];
    void begin();
}
function createPreload(engine) {
    return () => {
        if (engine.hasPreloaded || !('document' in globalThis))
            return;
        engine.hasPreloaded = true;
        beginVisit(engine, performance.now() + LOAD_WINDOW_MS);
    };
}

/** Requests early what this page asked for on its last visit. */
const preload = createPreload(sharedEngine());

export { preload };
