'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var addOn = require('./shared/add-on.cjs');
var engine = require('./shared/engine.cjs');
var index = require('./shared/index.cjs');

const SECOND = 1000;
const MINUTE = 60 * SECOND;
/** Whether asking again can help. `statusText` tells a network error from an abort. */
function isOutage({ status, statusText }) {
    return status ? status === 429 || status >= 500 : !/abort|cancel/.test(statusText);
}
/** In milliseconds, after this many failures in a row. The jitter keeps clients from returning together. */
function backOff(failures) {
    return Math.min(SECOND * 2 ** (failures - 1), MINUTE / 1.2) * (0.8 + 0.4 * Math.random());
}
/** The time that a response's `Retry-After` names, or 0. */
function retryAt(headers) {
    const text = /^retry-after: *(.*)/im.exec(headers)?.[1] ?? '';
    return (/^\d+$/.test(text) ? Date.now() + Number(text) * SECOND : Date.parse(text)) || 0;
}

/** How long a tab waits for another before it gives up on that one, in milliseconds. */
const PATIENCE = 10000;
/**
 * Calls `onTurn`, perhaps more than once, when no other tab has the turn of this name. Returns the
 * function that gives the turn up, or stops waiting for it.
 */
function takeTurn(name, onTurn) {
    const controller = new AbortController();
    const { signal } = controller;
    const givenUp = new Promise((resolve) => (signal.onabort = resolve));
    let timer;
    async function queueFor(lock) {
        // Those who give up on a tab take turns among themselves.
        timer = setTimeout(() => void queueFor(`${lock}+`), PATIENCE);
        try {
            await navigator.locks.request(lock, { signal }, () => (begin(), givenUp));
        }
        catch {
            // Support: plain http, which has no Web Locks, and a browser that denies them along with storage.
            begin();
        }
    }
    function begin() {
        clearTimeout(timer);
        onTurn();
    }
    void queueFor(name);
    return () => {
        clearTimeout(timer);
        controller.abort();
    };
}

function createView(jq, engine$1, settings) {
    let shown;
    let begun = 0;
    let answered = 0;
    let discarded = 0;
    /** Comparing binary bodies takes time, and must not change their order. */
    let showing = Promise.resolve();
    function callBack(name, context, parameters) {
        const callbacks = settings[name] ?? jq.ajaxSettings[name];
        for (const callback of [callbacks ?? []].flat())
            callback.apply(context, parameters);
    }
    return {
        discard: () => void (discarded = begun),
        fail: (context, parameters) => callBack('error', context, parameters),
        request(options, onCall) {
            const number = ++begun;
            let received;
            const jqXHR = index.steer(jq, { ...settings, async: true, success: null, error: null, ...options }, {
                defaults: { cacheStrategy: 'stale-while-revalidate' },
                onCall(call) {
                    const { deliver } = call;
                    call.deliver = (answer) => {
                        received = answer.reply.body;
                        deliver(answer);
                    };
                    onCall(call);
                },
            });
            return jqXHR.done(function (...parameters) {
                if (number < answered)
                    return;
                answered = number;
                const body = jqXHR.responseText ?? received ?? '';
                const show = async () => {
                    if ((shown !== undefined && (await engine$1.isSameBody(shown, body))) ||
                        number <= discarded) {
                        return;
                    }
                    shown = body;
                    engine.isolate(() => callBack('success', this, parameters));
                };
                showing = showing.then(show, show);
            });
        },
    };
}

const PAGE_EVENTS = ['visibilitychange', 'online', 'freeze', 'pagehide'];
/** How long the turn outlasts an answer, since a record can reach a tab later than a lock does. */
const HANDOVER = 250;
/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;
function watch(jq, engine$1, settings) {
    const { cache } = engine$1;
    const every = engine$1.parseDuration('refreshEvery', settings.refreshEvery ?? Infinity);
    const view = createView(jq, engine$1, settings);
    let state = 'starting';
    /** The request, and its entry when that was last seen. */
    let subject;
    let entry;
    /** Set while an answer is wanted. One that any tab stores after this time will do. */
    let wantedSince;
    let open;
    let failures = 0;
    let notBefore = 0;
    let timer;
    let handover;
    /** Whether an entry has hidden the failure of the open request. */
    let stoodIn = false;
    let endTurn;
    /** Tells a request that waits for its turn that the entry has been stored. */
    let onStored;
    const info = () => subject && cache.info(subject.key);
    function askIn(delay) {
        const since = Date.now();
        clearTimeout(timer);
        if (delay < Infinity)
            timer = setTimeout(() => want(since), Math.min(delay, MAX_DELAY));
    }
    /** Without a time, it only resumes what had to wait. */
    function want(since = wantedSince) {
        if (since === undefined || state === 'paused' || state === 'stopped')
            return;
        wantedSince = Math.max(since, wantedSince ?? 0);
        if (open || document.hidden)
            return;
        if (Date.now() < notBefore)
            askIn(notBefore - Date.now());
        else
            ask(wantedSince);
    }
    /** Has a request wait for its turn among the tabs, and take what another has stored meanwhile. */
    function shareWithTabs(call, since, isFirst) {
        const { policy, key } = (subject = call);
        const isStored = () => (info()?.storedAt ?? 0) > since;
        if (!isFirst && policy.strategy !== 'cache-only')
            policy.strategy = 'network-first';
        call.intercept = (request) => ({
            // Once something is shown, an entry has nothing to add, and a failure is to be told.
            *read(use) {
                stoodIn = use === 'if-error';
                return isFirst || policy.strategy === 'cache-only' ? yield* request.read(use) : undefined;
            },
            refreshAfter(stale) {
                if (stale)
                    wantedSince ?? (wantedSince = since);
                return stale;
            },
            *fetchAndStore(revalidate) {
                endTurn?.();
                clearTimeout(handover);
                if (!isStored()) {
                    yield* engine.waitFor(new Promise((resolve) => {
                        onStored = () => isStored() && resolve();
                        endTurn = takeTurn(`$.ajaxCache ${engine$1.scope()} ${key}`, resolve);
                    }));
                }
                const answer = (isStored() && (yield* request.read('any'))) ||
                    (yield* request.fetchAndStore(revalidate));
                if (answer.reply.status > 399)
                    notBefore = retryAt(answer.reply.headers);
                return answer;
            },
        });
    }
    function ask(since) {
        const isFirst = state === 'starting';
        state = 'live';
        stoodIn = false;
        wantedSince = undefined;
        clearTimeout(timer);
        const jqXHR = (open = view.request({}, (call) => shareWithTabs(call, since, isFirst)));
        void jqXHR.always(function (...parameters) {
            if (open !== jqXHR)
                return;
            open = undefined;
            entry = info();
            const failed = parameters[0] === jqXHR;
            const retries = (failed ? isOutage(jqXHR) : stoodIn) && subject?.policy.strategy !== 'cache-only';
            failures = retries ? failures + 1 : 0;
            askIn(retries ? backOff(failures) : every);
            void cache.settled().then(() => {
                clearTimeout(handover);
                if (state === 'live' && !open)
                    handover = setTimeout(() => endTurn?.(), HANDOVER);
            });
            queueMicrotask(want);
            if (failed)
                view.fail(this, parameters);
        });
    }
    function halt(next) {
        const jqXHR = open;
        state = next;
        open = wantedSince = undefined;
        clearTimeout(timer);
        view.discard();
        jqXHR?.abort();
        clearTimeout(handover);
        endTurn?.();
    }
    function onNotice(notice) {
        if (state === 'paused')
            return;
        let at = Date.now();
        if (notice.type === 'invalidation') {
            ({ at } = notice);
            const times = { storedAt: at, changedAt: at, expiresAt: at };
            const tags = subject?.policy.tags.concat(entry?.tags ?? []) ?? [];
            if (!subject ||
                !notice.covers({ ...subject, ...times, size: 0, ...entry, tags, scope: engine$1.scope() })) {
                return;
            }
        }
        else {
            halt(notice.type === 'clear' ? 'paused' : 'starting');
            if (notice.type === 'clear')
                return;
        }
        const during = open;
        // Later, since the engine is in the middle of a change. A 404 that has removed its own entry is no news.
        queueMicrotask(() => during?.state() !== 'rejected' && want(at));
    }
    function onPageEvent({ type }) {
        if (type === 'freeze' || type === 'pagehide')
            return endTurn?.();
        engine$1.scope();
        const isStale = !open && Date.now() >= (entry?.expiresAt ?? 0);
        want(isStale && !document.hidden ? Date.now() : wantedSince);
    }
    const unsubscribe = cache.subscribe(({ type, key }) => {
        if (state !== 'live' || key !== subject?.key)
            return;
        entry = info() ?? entry;
        if (type !== 'store')
            return;
        onStored?.();
        if (!open)
            askIn(every);
        // The key is known, so nothing that would only shape it need run.
        void view.request({ ...index.NO_CALLBACKS, beforeSend: null, global: false, cacheKey: key }, (call) => {
            Object.assign(call.policy, { strategy: 'cache-only', isCacheValid: undefined });
            call.intercept = (request) => ({ ...request, read: () => request.read('any') });
        });
    });
    function stop() {
        halt('stopped');
        unsubscribe();
        engine$1.views.delete(onNotice);
        for (const type of PAGE_EVENTS)
            removeEventListener(type, onPageEvent, true);
    }
    engine$1.scope();
    engine$1.views.add(onNotice);
    for (const type of PAGE_EVENTS)
        addEventListener(type, onPageEvent, true);
    try {
        want(Date.now());
    }
    catch (error) {
        stop();
        throw error;
    }
    return {
        stop,
        refresh() {
            if (state === 'paused')
                state = 'live';
            want(Date.now());
        },
    };
}

function installLive({ jq, ajaxCache, engine }) {
    ajaxCache.watch = (settings) => watch(jq, engine, settings);
}

/** Adds the cache and this add-on to another copy of jQuery. */
function install(jq) {
    index.install(jq);
    installLive(addOn.mainScriptOf(jq));
}
if (typeof window !== 'undefined')
    install(jQuery);

exports.install = install;
