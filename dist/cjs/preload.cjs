'use strict';

var engine = require('./shared/engine.cjs');
var pastBrowser = require('./shared/past-browser.cjs');
var reply = require('./shared/reply.cjs');
var namespace = require('./shared/namespace.cjs');

/** The source of jQuery's own `xhr`. The page's may add headers that no key shows. */
const STOCK_XHR = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;
/** What a key says about its request besides the URL. Gives nothing if it has a digest, or is the page's own. */
function recipeOf(key, url) {
    for (const type of [undefined, 'blob', 'arraybuffer', 'fetch']) {
        for (const [accept, label] of engine.ACCEPT_LABELS) {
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
            ? STOCK_XHR.test(String(xhr)) && !crossDomain === engine.isSameOrigin(url)
            : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
                handle.cache === 'default' && engine.isSameOrigin(url)));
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
    const address = busts ? pastBrowser.withTimestamp(url) : url;
    xhr.open('GET', address);
    if (type)
        xhr.responseType = isFetch ? 'blob' : type;
    const headers = {
        Accept: accept,
        ...(engine.isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
        ...(direct && engine.isSameOrigin(url) && pastBrowser.pastBrowserCache()),
    };
    for (const [name, value] of Object.entries(headers))
        xhr.setRequestHeader(name, value);
    async function receive() {
        await new Promise((resolve) => (xhr.onloadend = resolve));
        request.isDone = true;
        if (xhr.status !== 200 || xhr.responseURL !== address)
            return undefined;
        return { ...reply.outcomeOf(xhr, address), statusText: xhr.statusText, body: xhr.response };
    }
    const request = {
        reply: receive(),
        startedAt: performance.now(),
        cookies: engine.readCookies(),
        notices: [],
        cut: () => xhr.abort(),
    };
    xhr.send();
    return request;
}

/** In characters, so that it sits in its record. The pages visited longest ago give way. */
const MAX_SIZE = 30000;
function createMemory({ stores, settings, changes }, scope) {
    const id = engine.toId(`\0preload ${scope}`, 'pages');
    const page = engine.checksum(engine.withoutFragment(location.href));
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
            while (namespace.toJson(pages).length > MAX_SIZE)
                pages.pop();
            const now = Date.now();
            const life = { askedAt: now, storedAt: now, expiresAt: Infinity, keepFor: 0 };
            void store.write(id, { url: '', tags: [], ...life }, { body: namespace.toJson(pages) });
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
                const entry = store.find(engine.toId(scope, key));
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
function beginVisit(engine$1, until) {
    const { cache, stores, changes } = engine$1;
    const scope = engine$1.scope();
    const memory = createMemory(engine$1, scope);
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
        while (open < MAX_OPEN && !connection?.saveData && !engine$1.trial) {
            const habit = waiting.shift();
            if (!habit)
                return;
            const { key, url, routed, asksFirst } = habit;
            if (!url || asked.has(key) || !isStillCached(engine$1, url, routed))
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
        if (engine.varyOf(reply).includes('cookie') && request.cookies !== engine.readCookies())
            return false;
        // Its groups are tags that the call does not know.
        const hasGroups = /^cache-groups:/im.test(reply.headers);
        try {
            return (!caller.outdated &&
                !request.notices.some(({ covers }) => hasGroups || covers(engine.subjectOf(caller))));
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
        const request = early.has(key) && habitOf(engine$1, call).url ? early.get(key) : undefined;
        const { startedAt = performance.now(), isDone } = request ?? {};
        const { took } = known.find((each) => each.key === key) ?? {};
        const asking = { call, took };
        asked.set(key, asking);
        saveTimer ?? (saveTimer = setTimeout(save, SAVE_DELAY));
        return function* (moves) {
            const ready = isDone && request && (yield* engine.waitFor(request.reply));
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
        memory.keep([...asked.values()].map(({ call, took, isFutile }) => isFutile ? { key: call.key } : { ...habitOf(engine$1, call), took }));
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
        engine$1.on({
            lookup: onLookup,
            change(notice) {
                if (notice.type === 'clear')
                    stop();
                for (const { notices } of early.values())
                    notices.push(notice);
            },
            scope() {
                end();
                beginVisit(engine$1, until);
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

/** Begins what this page has asked for on its last visit. */
const preload = createPreload(engine.sharedEngine());

exports.preload = preload;
