/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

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

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
    const PIECE = 4096;
    const words = new Int32Array(PIECE / 4);
    new Uint8Array(words.buffer);
    function toDigits(hash) {
        return (hash >>> 0).toString(36).padStart(7, '0');
    }
    /** FNV-1a over UTF-16 code units, as seven base-36 digits. */
    function checksum(text) {
        let hash = 0x811c9dc5;
        for (let i = 0; i < text.length; i++)
            hash = Math.imul(hash ^ text.charCodeAt(i), PRIME);
        return toDigits(hash);
    }

    function asItIs(name) {
        return this[name];
    }
    /** `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array into a string. */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in Array.prototype ? asItIs : undefined);
    }

    /**
     * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
     * digest.
     */
    const ACCEPT_LABELS = new Map([
        ['*/*', ''],
        ['application/json, text/javascript, */*; q=0.01', ' json'],
        ['text/plain, */*; q=0.01', ' text'],
        ['text/html, */*; q=0.01', ' html'],
        ['application/xml, text/xml, */*; q=0.01', ' xml'],
    ]);

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    /**
     * Undefined on a server. A page may declare its own `var origin`, so that global is used only if
     * one of the two is "null", as in a sandbox.
     */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || url.startsWith(`${ownOrigin}/`);
    }

    /** Describes a request as the entry that it would become, with no lifetime and no body yet. */
    function toPendingEntry({ scope, call }) {
        const now = Date.now();
        const tags = call.policy.cacheTags;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }

    /** Returns the headers as pairs, with the names in lower case. */
    function headersOf({ headers }) {
        return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
            name.toLowerCase(),
            value.trim(),
        ]);
    }
    /** Returns a header's value, with repeats joined by commas. `name` must be in lower case. */
    function headerOf(head, name) {
        return headersOf(head)
            .flatMap(([each, value]) => (each === name ? value : []))
            .join(', ');
    }
    /** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
    function headOfXhr(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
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
    function varyOf(reply) {
        return headerOf(reply, 'vary')
            .toLowerCase()
            .split(/\s*,\s*/);
    }

    // Async functions cannot finish synchronously, which `async: false` needs. So a call's steps are a
    // generator, which runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }
    /** Pauses until a promise that never rejects has resolved. */
    function waitFor(promise) {
        return wait((resume) => void promise.then(resume));
    }

    // How an XMLHttpRequest gets past the browser's own cache.
    /**
     * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
     * ignores it after Back, and queues the request behind an open one for the same URL.
     */
    function cacheBustingHeaders() {
        // Support: WebKit, whose memory cache ignores Cache-Control, but misses if another header
        // differs.
        return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
    }
    /** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
    function withTimestamp(url) {
        return `${url}${url.includes('?') ? '&' : '?'}_=${Date.now()}`;
    }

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

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';

    /**
     * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
     * the same id.
     */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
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

    extendMainScript((cache, engine) => (cache.preload = createPreload(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.preload.js.map
