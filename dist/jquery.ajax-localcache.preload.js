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

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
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

    // Checksums detect damage. They are no defence against forgery. Both are part of the stored format.
    const PRIME = 0x01000193;
    const CHUNK_BYTES = 4096;
    const words = new Int32Array(CHUNK_BYTES / 4);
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
     * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
     * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
     * of them is "null" and the global `origin` is right.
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

    /** Headers that change from call to call without changing the answer. */
    const VOLATILE_HEADER = /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;
    function isVolatile(name) {
        return VOLATILE_HEADER.test(name);
    }

    /** Describes a request as the entry that it would become, with no lifetime and no body yet. */
    function toPendingEntry({ scope, call }) {
        const now = Date.now();
        const tags = call.policy.cacheTags;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }

    /** Whether the call's strategy goes to the server even if there is a fresh entry. */
    function asksServerFirst({ cacheStrategy }) {
        return cacheStrategy === 'network-first' || cacheStrategy === 'reload';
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

    /**
     * Names what keeps the reply to `early` from answering `call`, or returns undefined. The key alone
     * is not enough: `beforeSend` has not run for `early`, and a `cacheKey` hides the headers that it
     * adds. Headers that never enter a key count only if `vary` names them.
     */
    function differenceOf(early, call, vary) {
        const header = [...(early.headers?.keys() ?? []), ...(call.headers?.keys() ?? [])].find((name) => (!isVolatile(name) || vary.includes(name)) &&
            early.headers?.get(name) !== call.headers?.get(name));
        const echoOf = ({ echo }) => JSON.stringify([...(echo ?? [])]);
        // A watch has its own rules for how new an answer must be.
        if (call.sync || call.conditional || call.lookup || call.method)
            return 'kind of call';
        if (call.sentAs !== early.sentAs || header === 'accept')
            return 'dataType';
        if (header)
            return `${header} header`;
        if (call.url !== early.url || echoOf(call) !== echoOf(early))
            return 'parameter';
        if (call.key !== early.key) {
            return (call.policy.cacheKey ?? early.policy.cacheKey) ? 'cacheKey' : 'login or mimeType';
        }
        return call.policy.cacheStrategy === early.policy.cacheStrategy ? undefined : 'cacheStrategy';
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

    /** How much longer than last time a call waits for an early request, in milliseconds. */
    const EXTRA_WAIT_MS = 1000;
    /**
     * Makes a call wait for an early request in place of sending its own. The call is sent after all if
     * the early request brings no usable reply, or takes too long.
     */
    function join(request, call, isUsable) {
        const { send } = call;
        // A slow request may still be first to answer, so the call's own runs beside it where it can.
        // Across origins the browser may queue the call behind the early request, and a `cachedFetch`
        // begins to deliver before its request has ended.
        const canRace = !!call.settings && isSameOrigin(call.url);
        // Half of a call's timeout is kept for its own request.
        const maxWait = Math.min(EXTRA_WAIT_MS + (request.took ?? 0), (call.timeout || Infinity) / 2);
        call.send = (sending) => {
            call.send = send;
            request.state = 'joined';
            request.notify = sending.notify;
            let abortOwn;
            let isOver = false;
            function stopWaiting() {
                isOver = true;
                clearTimeout(timer);
                request.abort();
            }
            function finish(reply) {
                stopWaiting();
                sending.finish(reply);
            }
            function race() {
                request.notify = undefined;
                // Only a request that bypasses the browser's cache is sure not to queue behind the other.
                abortOwn = send({ ...sending, condition: undefined, bypassHttpCache: true, finish });
            }
            const timer = setTimeout(canRace ? race : request.abort, maxWait);
            void request.reply.then(async (received) => {
                clearTimeout(timer);
                const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
                if (isOver)
                    return;
                if (reply && isUsable(reply)) {
                    abortOwn?.();
                    finish(reply);
                }
                else {
                    abortOwn ?? (abortOwn = send(sending));
                }
            });
            return () => {
                stopWaiting();
                abortOwn?.();
            };
        };
    }

    /** How long an early request waits for its call, in milliseconds. */
    const LIFETIME_MS = 10000;
    function createEarlyRequests(engine) {
        const { cache, changes } = engine;
        const requests = new Set();
        const waiting = () => [...requests].filter(({ state }) => state === 'waiting');
        function discard(request) {
            requests.delete(request);
            if (request.state !== 'joined')
                request.abort();
        }
        function discardKey(key) {
            for (const request of waiting())
                if (request.key === key)
                    discard(request);
        }
        const discardAll = () => requests.forEach(discard);
        /**
         * Whether a request still answers this call. `Vary` and cache groups can be checked only with
         * `reply`.
         */
        function answers(request, call, reply) {
            // Reading the log and the version reports the changes that this page has not yet heard of.
            changes.recent();
            if (!changes.verify())
                return false;
            const vary = reply ? varyOf(reply) : [];
            if (vary.includes('cookie') && request.cookies !== readCookies())
                return false;
            // The response's cache groups are tags that the call does not know, so any change may cover it.
            const hasGroups = /^cache-groups:/im.test(reply?.headers ?? '');
            const entry = toPendingEntry({ call, scope: engine.scope() });
            try {
                return (!request.differenceFrom(call, vary) &&
                    !request.notices.some(({ covers }) => hasGroups || covers(entry)));
            }
            catch {
                // One of the page's selector functions has thrown.
                return false;
            }
        }
        function find(call) {
            const request = waiting().find(({ key }) => key === call.key);
            // By the clock too, since timers stand still while a tab is frozen or a computer sleeps.
            const isRecent = request && Math.abs(Date.now() - request.startedAt) < LIFETIME_MS;
            return isRecent && answers(request, call) ? request : undefined;
        }
        /** Tells `debug` and the inspector why a call cannot use the early request for its URL. */
        function withExplanation(lookup, strategy) {
            const { call } = lookup.caller;
            const other = waiting().find(({ url }) => url === call.url);
            const difference = !call.method && other?.differenceFrom(call, []);
            if (!difference)
                return strategy;
            return function* (actions) {
                const answer = yield* strategy(actions);
                lookup.missed += `, and the early request for this URL had another ${difference}`;
                return answer;
            };
        }
        function onLookup(lookup, strategy) {
            const { caller } = lookup;
            const { call } = caller;
            const request = find(call);
            if (!request)
                return withExplanation(lookup, strategy);
            request.state = 'taken';
            const isUsable = (reply) => answers(request, call, reply) && !caller.outdated;
            return function* (actions) {
                if (request.isOpen) {
                    join(request, call, isUsable);
                    return yield* strategy(actions);
                }
                const reply = yield* waitFor(request.reply);
                if (!reply || !isUsable(reply))
                    return yield* strategy(actions);
                join(request, call, isUsable);
                return { ...(yield* lookup.send(false, { unshared: true })), status: 'hit' };
            };
        }
        function start(options) {
            let resolve;
            const request = {
                ...options,
                reply: new Promise((resolveReply) => (resolve = resolveReply)),
                startedAt: Date.now(),
                cookies: readCookies(),
                notices: [],
                isOpen: true,
                state: 'waiting',
                abort() {
                    if (request.isOpen)
                        abort();
                    finish();
                },
            };
            function finish(reply) {
                if (!request.isOpen)
                    return;
                request.isOpen = false;
                resolve(reply);
                if (!reply)
                    discard(request);
            }
            discardKey(request.key);
            requests.add(request);
            setTimeout(() => discard(request), LIFETIME_MS);
            const abort = options.send(finish);
            return request;
        }
        // An entry that is stored now is newer than the early request.
        cache.subscribe(({ type, key }) => type === 'store' && discardKey(key));
        addEventListener('pagehide', discardAll);
        engine.on({
            lookup: onLookup,
            scope: discardAll,
            change(notice) {
                for (const { notices } of requests)
                    notices.push(notice);
                if (notice.type === 'clear')
                    discardAll();
            },
        });
        return {
            start,
            discard,
            has: (call) => !!find(call),
            hasRoom(limit) {
                const { connection } = navigator;
                const open = [...requests].filter(({ isOpen }) => isOpen);
                return open.length < limit && !connection?.saveData && !engine.trial;
            },
        };
    }
    /** Returns the page's one set of early requests. */
    function sharedEarlyRequests(engine) {
        return (engine.earlyRequests ?? (engine.earlyRequests = createEarlyRequests(engine)));
    }

    // Notices that the user is about to click an element.
    /** How long a pointer stays on an element before that counts as a hover, in milliseconds. */
    const HOVER_DELAY_MS = 80;
    /**
     * Calls `onIntent` when an element that matches `selector` is pressed, and with `onHover` also when
     * the pointer has rested on one. Returns the function that stops it.
     */
    function observePointer(selector, onHover, onIntent) {
        const controller = new AbortController();
        let hovered;
        let timer;
        function listen(type, listener) {
            // In the capture phase, since the page's handlers may stop the event.
            addEventListener(type, listener, { capture: true, passive: true, signal: controller.signal });
        }
        function targetOf(event) {
            // Through the prototype, since a form's field named "matches" would hide the method.
            return event
                .composedPath()
                .find((node) => node instanceof Element && Element.prototype.matches.call(node, selector));
        }
        function hover(element) {
            if (element === hovered)
                return;
            hovered = element;
            clearTimeout(timer);
            if (element)
                timer = setTimeout(() => element.isConnected && onIntent(element), HOVER_DELAY_MS);
        }
        if (onHover) {
            listen('pointerover', (event) => hover(targetOf(event)));
            // Only when the pointer leaves the window, since a `pointerover` follows otherwise.
            listen('pointerout', ({ relatedTarget }) => relatedTarget ?? hover());
        }
        listen('pointerdown', (event) => {
            clearTimeout(timer);
            const element = targetOf(event);
            // Any other button opens a menu or a new tab.
            if (element && event.button === 0)
                onIntent(element);
        });
        return () => {
            controller.abort();
            clearTimeout(timer);
        };
    }

    /** While this many early requests are open, a hover or a press sends no more. */
    const MAX_OPEN$1 = 2;
    /** Whether a call is a plain GET that may go to the network, and whose answer the page lacks. */
    function isWorthSending(engine, call) {
        const { type, dataTypes } = call.settings;
        return (type === 'GET' &&
            !dataTypes.includes('script') &&
            !call.sync &&
            !call.conditional &&
            call.policy.cacheStrategy !== 'cache-only' &&
            engine.changes.verify() &&
            !engine.cache.info(call.key)?.fresh &&
            !engine.queue.callers(toId(engine.scope(), call.key)).length);
    }
    /** Sends the request of a dry run's call, for the click's call to take. */
    function sendEarly(engine, early) {
        const earlyRequests = sharedEarlyRequests(engine);
        if (!earlyRequests.hasRoom(MAX_OPEN$1))
            return;
        if (!isWorthSending(engine, early) || earlyRequests.has(early))
            return;
        const { key, url, policy, handle } = early;
        const bypassHttpCache = engine.changes.shouldBypassHttpCache(toPendingEntry({ call: early, scope: engine.scope() })) ||
            asksServerFirst(policy);
        /**
         * To the guard, a redirect shows that the GET was a write. The click still takes the reply, so
         * that the write is not made twice.
         */
        function reportRedirect(reply) {
            const expectsRedirect = policy.cacheRedirects;
            engine.writes.follow(() => ({ url, method: 'GET', via: 'xhr', handle, expectsRedirect }))(reply);
            request.notices = request.notices.filter(({ own }) => own?.cause !== handle);
        }
        const request = earlyRequests.start({
            key,
            url,
            differenceFrom: (call, vary) => differenceOf(early, call, vary),
            send: (finish) => early.send({
                sync: false,
                bypassHttpCache,
                notify: (notice) => request.notify?.(notice),
                finish(reply) {
                    if (reply.redirected && request.state !== 'joined')
                        reportRedirect(reply);
                    finish(isSuccess(reply) && !reply.fault ? reply : undefined);
                },
            }),
        });
    }
    /** Throws a TypeError for the first bad argument. */
    function readArguments({ readers }, selector, settingsFor, options) {
        if (typeof selector !== 'string')
            throw new TypeError('ajaxCache: selector must be a string');
        readers.callback('settingsFor', settingsFor);
        const { on = 'hover' } = readers.options('prefetchOn', options ?? {}, ['on']);
        if (on !== 'hover' && on !== 'press') {
            throw new TypeError("ajaxCache: on must be 'hover' or 'press'");
        }
        return { on };
    }
    /** `cache` says which copy of jQuery to use. The default is the first. */
    function createPrefetchOn(engine, cache) {
        function prefetch(result) {
            if (!result)
                return;
            const settings = (typeof result === 'string' ? { url: result } : result);
            if (!settings.url) {
                throw new TypeError('ajaxCache: settingsFor must return settings with a url');
            }
            // A GET that invalidates entries is a write.
            if (settings.cacheInvalidates)
                return;
            engine.plugin?.dryRun(cache ?? engine.plugin.cache, settings, (call) => sendEarly(engine, call));
        }
        return (selector, settingsFor, options) => {
            const { on } = readArguments(engine, selector, settingsFor, options);
            if (!('document' in globalThis))
                return () => undefined;
            // Throws for a bad selector now, and not at each move of the pointer.
            document.createDocumentFragment().querySelector(selector);
            return observePointer(selector, on === 'hover', (element) => {
                try {
                    prefetch(settingsFor(element));
                }
                catch (error) {
                    engine.events.report(error);
                }
            });
        };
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
    /** Returns what the next visit needs to know about a call. */
    function toRememberedRequest({ routes }, call) {
        const { key, url, policy, settings } = call;
        if (!isRepeatable(call))
            return { key };
        return {
            key,
            url,
            routed: !!routes.find({ url, method: 'GET' }),
            asksFirst: asksServerFirst(policy),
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
     * Sends a request of the last visit as `$.ajax` or `cachedFetch` would, though neither need have
     * loaded. `finish` gets a reply only for a plain 200. Returns the function that aborts the request.
     */
    function repeat({ key, busts }, url, bypassHttpCache, finish) {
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
        xhr.onloadend = () => {
            if (xhr.status !== 200 || xhr.responseURL !== address)
                return finish();
            finish({ ...headOfXhr(xhr, address), statusText: xhr.statusText, body: xhr.response });
        };
        xhr.send();
        return () => xhr.abort();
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
                const times = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
                void store.write(id, { url: '', tags: [], ...times }, { body: toJson(pages) });
                changes.saveAppliedChangeIds(store);
            },
        };
    }

    /** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
    const LOAD_WINDOW_MS = 10000;
    /** HTTP/1.1 has six connections, and the page's own files need some. */
    const MAX_OPEN = 4;
    /** How many calls of one page are remembered for its next visit. */
    const MAX_REMEMBERED = 60;
    /** Saving waits this many milliseconds, so that several calls are saved at once. */
    const SAVE_DELAY = 300;
    /**
     * Preloads for one page load in one scope, and remembers the calls that the page makes. The visit
     * ends at `until`, by `performance.now()`.
     */
    function beginVisit(engine, until) {
        const { cache, stores, changes } = engine;
        const scope = engine.scope();
        const history = createRequestHistory(engine, scope);
        const { read, takeParsed } = createReadAhead(stores, scope);
        /** The calls of this visit, by key. */
        const calls = new Map();
        const earlyRequests = sharedEarlyRequests(engine);
        /** The early requests of this visit, by key. */
        const sent = new Map();
        let remembered = [];
        let queued = [];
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
            while (earlyRequests.hasRoom(MAX_OPEN)) {
                const next = queued.shift();
                if (!next)
                    return;
                const { key, url, routed, asksFirst, took } = next;
                if (!url || calls.has(key) || !isStillCached(engine, url, routed))
                    continue;
                const subject = { key, url, scope, tags: [] };
                const bypassHttpCache = changes.shouldBypassHttpCache(subject) || !!asksFirst;
                const request = earlyRequests.start({
                    key,
                    url,
                    took,
                    send: (finish) => repeat(next, url, bypassHttpCache, finish),
                    differenceFrom: (call) => call.key === key && toRememberedRequest(engine, call).url ? undefined : 'type or header',
                });
                sent.set(key, request);
                void request.reply.then(sendMore);
            }
        }
        function observe({ caller: { call } }, strategy) {
            const { key } = call;
            if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED)
                return strategy;
            const startedAt = sent.get(key)?.startedAt ?? Date.now();
            const { took } = remembered.find((each) => each.key === key) ?? {};
            const observed = { call, took };
            calls.set(key, observed);
            saveTimer ?? (saveTimer = setTimeout(save, SAVE_DELAY));
            return function* (actions) {
                const answer = yield* strategy(actions);
                observed.cannotBePreloaded = answer.reply.status !== 200 || answer.reply.redirected;
                if (answer.status === 'hit')
                    return { ...answer, reply: { ...answer.reply, takeParsed } };
                if (answer.accept)
                    observed.took = Date.now() - startedAt;
                return answer;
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
            stopListening();
            sent.forEach(earlyRequests.discard);
        }
        function end() {
            save();
            stop();
        }
        const endTimer = setTimeout(end, until - performance.now());
        addEventListener('pagehide', end);
        const stopListening = engine.on({
            lookup: observe,
            change: ({ type }) => type === 'clear' && stop(),
            scope() {
                end();
                beginVisit(engine, until);
            },
        });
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

    extendMainScript((cache, engine) => {
        cache.preload = createPreload(engine);
        cache.prefetchOn = createPrefetchOn(engine, cache);
    });

}));
//# sourceMappingURL=jquery.ajax-localcache.preload.js.map
