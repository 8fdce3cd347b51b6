/*! jquery-ajax-localcache 1.1.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd ? define(factory) :
    factory();
})((function () { 'use strict';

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

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    /** Nothing on a server. A page may have its own `var origin`, so that counts only where the location cannot tell. */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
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

    /** A request as the entry that it would become, with no lifetime and no body yet. */
    function subjectOf({ scope, call }) {
        const now = Date.now();
        const { tags } = call.policy;
        return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
    }

    /** Names in lower case, and their values. */
    function headersOf({ headers }) {
        return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
            name.toLowerCase(),
            value.trim(),
        ]);
    }
    /** The value of a header, with repeats joined by commas. `name` is in lower case. */
    function headerOf(head, name) {
        return headersOf(head)
            .flatMap(([each, value]) => (each === name ? value : []))
            .join(', ');
    }
    /** The head of a response to an `XMLHttpRequest` or a jqXHR. */
    function outcomeOf(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
    }

    /** jQuery's own `Accept` headers, and what a key ends with for each, so that an ordinary request needs no digest. */
    const ACCEPT_LABELS = new Map([
        ['*/*', ''],
        ['application/json, text/javascript, */*; q=0.01', ' json'],
        ['text/plain, */*; q=0.01', ' text'],
        ['text/html, */*; q=0.01', ' html'],
        ['application/xml, text/xml, */*; q=0.01', ' xml'],
    ]);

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

    // Async functions cannot finish synchronously, which `async: false` needs. So the life of a
    // request is a generator: it runs straight through until it really has to wait.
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
    function pastBrowserCache() {
        // Support: WebKit, whose memory cache passes over Cache-Control, but not over a header that differs.
        return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
    }
    /** As jQuery's `cache: false`. `url` has no fragment. */
    function withTimestamp(url) {
        return `${url}${url.includes('?') ? '&' : '?'}_=${Date.now()}`;
    }

    /** The source of jQuery's own `xhr`. The page's may add headers that no key shows. */
    const STOCK_XHR = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;
    /** What a key says about its request besides the URL. Gives nothing if it has a digest, or is the page's own. */
    function recipeOf(key, url) {
        for (const type of [undefined, 'blob', 'arraybuffer', 'fetch']) {
            for (const [accept, label] of ACCEPT_LABELS) {
                if (key === `GET ${url}${type ? ` ${type}` : ''}${label}`)
                    return { type, accept };
            }
        }
        return undefined;
    }
    /** Whether its key and URL say all that a call sends. */
    function isRepeatable(call) {
        const { key, url, policy, headers, sync, settings, handle } = call;
        const { xhr, crossDomain } = (settings ?? {});
        return (!!recipeOf(key, url) &&
            !sync &&
            !policy.ignoreParams.length &&
            !policy.ignoreHeaders.has('accept') &&
            policy.strategy !== 'cache-only' &&
            [...(headers?.keys() ?? [])].every((name) => name === 'accept') &&
            (settings
                ? STOCK_XHR.test(String(xhr)) && !crossDomain === isSameOrigin(url)
                : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
                    handle.cache === 'default' && isSameOrigin(url)));
    }
    function habitOf({ routes }, call) {
        const { key, url, policy, settings } = call;
        if (!isRepeatable(call))
            return { key };
        return {
            key,
            url,
            routed: !!routes.find({ url, method: 'GET' }),
            asksFirst: policy.strategy === 'network-first' || policy.strategy === 'reload',
            busts: settings?.cache === false,
        };
    }
    /** The routes may have changed since, and the guard may now call it a write. */
    function isStillCached({ routes, writes }, url, routed) {
        const request = { url, method: 'GET' };
        const route = routes.find(request);
        return !!(route ? route.options.localCache : !routed) && !writes.mustSend(request);
    }

    /** Sends what `$.ajax` or `cachedFetch` would. If `direct`, that includes going past the browser's cache. */
    function sendEarly({ key, busts }, url, direct) {
        const { type, accept = '' } = recipeOf(key, url) ?? {};
        const isFetch = type === 'fetch';
        const xhr = new XMLHttpRequest();
        const address = busts ? withTimestamp(url) : url;
        xhr.open('GET', address);
        if (type)
            xhr.responseType = isFetch ? 'blob' : type;
        const headers = {
            Accept: accept,
            ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
            ...(direct && isSameOrigin(url) && pastBrowserCache()),
        };
        for (const [name, value] of Object.entries(headers))
            xhr.setRequestHeader(name, value);
        async function receive() {
            await new Promise((resolve) => (xhr.onloadend = resolve));
            request.isDone = true;
            if (xhr.status !== 200 || xhr.responseURL !== address)
                return undefined;
            return { ...outcomeOf(xhr, address), statusText: xhr.statusText, body: xhr.response };
        }
        const request = {
            reply: receive(),
            startedAt: performance.now(),
            cookies: readCookies(),
            notices: [],
            cut: () => xhr.abort(),
        };
        xhr.send();
        return request;
    }

    /** Every key that the plugin writes to a store starts with this. */
    const NAMESPACE = '$.ajaxCache:';

    /** The scope is escaped, so no scope and key can pose as another pair. */
    function toId(scope, key) {
        return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
    }

    /** In characters, so that it sits in its record. The pages visited longest ago give way. */
    const MAX_SIZE = 30000;
    function createMemory({ stores, settings, changes }, scope) {
        const id = toId(`\0preload ${scope}`, 'pages');
        const page = checksum(withoutFragment(location.href));
        const store = stores.open(settings.storage);
        const parse = (content) => content ? JSON.parse(content.body) : [];
        function find() {
            changes.catchUp(store);
            return store.find(id);
        }
        return {
            async recall() {
                const entry = find();
                return parse(entry && (await store.load(entry))).find(([each]) => each === page)?.[1] ?? [];
            },
            keep(habits) {
                const entry = find();
                if (!entry && !habits.length)
                    return;
                const pages = [
                    [page, habits],
                    ...parse(entry && store.peek(entry)).filter(([each]) => each !== page),
                ];
                while (toJson(pages).length > MAX_SIZE)
                    pages.pop();
                const now = Date.now();
                const life = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
                void store.write(id, { url: '', tags: [], ...life }, { body: toJson(pages) });
                changes.markCaughtUp(store);
            },
        };
    }

    function createReadAhead(stores, scope) {
        /** By the text itself, so that no change to an entry can make one wrong. */
        const parsed = new Map();
        function parse({ format, body } = {}) {
            try {
                if (format === 'json')
                    parsed.set(body, JSON.parse(body));
            }
            catch {
                // It is JSON only after the page's own filter or converter.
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

    /** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
    const LOAD_TIME = 10000;
    /** HTTP/1.1 has six connections, and the page's own files need some. */
    const MAX_OPEN = 4;
    const MAX_HABITS = 60;
    /** How much longer than last time a call waits for an early request, in milliseconds. */
    const PATIENCE = 1000;
    const SAVE_DELAY = 300;
    /** Preloads for one page load in one scope, and remembers what that asks for. */
    function beginVisit(engine, until) {
        const { cache, stores, changes } = engine;
        const scope = engine.scope();
        const memory = createMemory(engine, scope);
        const { read, takeParsed } = createReadAhead(stores, scope);
        /** What this visit has asked for. */
        const asked = new Map();
        /** The early requests that no call has taken yet. */
        const early = new Map();
        let known = [];
        let waiting = [];
        let open = 0;
        let saveTimer;
        let isOver = false;
        async function begin() {
            known = await memory.recall();
            for (const habit of isOver ? [] : known) {
                const isFresh = cache.info(habit.key)?.fresh;
                if (isFresh)
                    read(habit.key, () => !asked.has(habit.key));
                if (!isFresh || habit.asksFirst)
                    waiting.push(habit);
            }
            sendMore();
        }
        function sendMore() {
            const { connection } = navigator;
            while (open < MAX_OPEN && !connection?.saveData && !engine.trial) {
                const habit = waiting.shift();
                if (!habit)
                    return;
                const { key, url, routed, asksFirst } = habit;
                if (!url || asked.has(key) || !isStillCached(engine, url, routed))
                    continue;
                const subject = { key, url, scope, tags: [] };
                const request = sendEarly(habit, url, changes.doubtsBrowser(subject) || !!asksFirst);
                early.set(key, request);
                open++;
                void request.reply.then(() => {
                    open--;
                    sendMore();
                });
            }
        }
        /** Whether no change since an early request left speaks against its reply. */
        function mayAnswer({ caller }, request, reply) {
            changes.recent();
            if (varyOf(reply).includes('cookie') && request.cookies !== readCookies())
                return false;
            // Its groups are tags that the call does not know.
            const hasGroups = /^cache-groups:/im.test(reply.headers);
            try {
                return (!caller.outdated &&
                    !request.notices.some(({ covers }) => hasGroups || covers(subjectOf(caller))));
            }
            catch {
                // A selector of the page's has thrown.
                return false;
            }
        }
        /** Has a call's first request take the early one's reply, and go to the network only without that. */
        function join(lookup, request, took = 0) {
            const { call } = lookup.caller;
            const { send } = call;
            call.send = (sending) => {
                call.send = send;
                const timer = setTimeout(request.cut, PATIENCE + took);
                let cut = request.cut;
                void request.reply.then(async (received) => {
                    clearTimeout(timer);
                    const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
                    if (!cut)
                        return;
                    if (reply && mayAnswer(lookup, request, reply))
                        sending.finish(reply);
                    else
                        cut = send(sending);
                });
                return () => {
                    cut?.();
                    cut = undefined;
                };
            };
        }
        function onLookup(lookup, strategy) {
            const { call } = lookup.caller;
            const { key } = call;
            if (!call.url || call.method || asked.has(key) || asked.size >= MAX_HABITS)
                return strategy;
            const request = early.has(key) && habitOf(engine, call).url ? early.get(key) : undefined;
            const { startedAt = performance.now(), isDone } = request ?? {};
            const { took } = known.find((each) => each.key === key) ?? {};
            const asking = { call, took };
            asked.set(key, asking);
            saveTimer ?? (saveTimer = setTimeout(save, SAVE_DELAY));
            return function* (moves) {
                const ready = isDone && request && (yield* waitFor(request.reply));
                const isReady = ready && mayAnswer(lookup, request, ready);
                if (request && (isReady || !isDone)) {
                    early.delete(key);
                    join(lookup, request, took);
                }
                if (isReady)
                    return { ...(yield* lookup.send(false, { alone: true })), status: 'hit' };
                const answer = yield* strategy(moves);
                if (answer.accept)
                    asking.took = Math.round(performance.now() - startedAt);
                asking.isFutile = answer.reply.status !== 200 || answer.reply.redirected;
                return answer.status === 'hit'
                    ? { ...answer, reply: { ...answer.reply, takeParsed } }
                    : answer;
            };
        }
        function save() {
            // Another tab's `clear()` may not have been heard yet.
            changes.recent();
            clearTimeout(saveTimer);
            saveTimer = undefined;
            if (isOver)
                return;
            memory.keep([...asked.values()].map(({ call, took, isFutile }) => isFutile ? { key: call.key } : { ...habitOf(engine, call), took }));
        }
        function stop() {
            isOver = true;
            waiting = [];
            clearTimeout(saveTimer);
            clearTimeout(endTimer);
            removeEventListener('pagehide', end);
            for (const unsubscribe of subscriptions)
                unsubscribe();
            for (const request of early.values())
                request.cut();
        }
        function end() {
            save();
            stop();
        }
        const endTimer = setTimeout(end, until - performance.now());
        addEventListener('pagehide', end);
        const subscriptions = [
            // What has been stored since is newer.
            cache.subscribe(({ type, key = '' }) => type === 'store' && early.delete(key)),
            engine.on({
                lookup: onLookup,
                change(notice) {
                    if (notice.type === 'clear')
                        stop();
                    for (const { notices } of early.values())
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
            beginVisit(engine, performance.now() + LOAD_TIME);
        };
    }

    extendMainScript((cache, engine) => (cache.preload = createPreload(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.preload.js.map
