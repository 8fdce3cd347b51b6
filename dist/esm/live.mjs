import { steer, sharedSuite, install as install$1 } from './shared/index.mjs';
import { needJquery } from './shared/binary-transport.mjs';
import { waitFor, isolate, subjectOf } from './shared/engine.mjs';
import { followAccept } from './shared/strategy.mjs';
import { isSameBody } from './shared/reply.mjs';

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
/** The time that a response's `Retry-After` names, by the user's clock. Returns 0 if there is none. */
function retryAt(jqXHR) {
    const header = (name) => jqXHR.getResponseHeader(name) ?? '';
    const text = header('retry-after');
    const now = Date.now();
    // A date is by the server's clock, which the user's may differ from.
    const delay = /^\d+$/.test(text)
        ? Number(text) * SECOND
        : Date.parse(text) - (Date.parse(header('date')) || now);
    return now + delay || 0;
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
            await navigator.locks.request(lock, { signal }, () => {
                begin();
                return givenUp;
            });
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
    function giveUp() {
        clearTimeout(timer);
        controller.abort();
    }
    // A page that stops running must not keep the others waiting.
    for (const type of ['freeze', 'pagehide']) {
        addEventListener(type, giveUp, { capture: true, signal });
    }
    void queueFor(name);
    return giveUp;
}

function versionOf(call, status, reply) {
    return {
        body: reply.fault ? undefined : reply.body,
        context: call.context,
        copy() {
            const converted = call.convert?.(reply)?.[0];
            if (converted)
                converted[2].cacheStatus = status;
            return converted;
        },
    };
}
/** For a request that the cache could not take, and so cannot convert again. */
function bypassedVersion(context, [data, ...rest]) {
    return {
        body: rest[1].responseText,
        context,
        copy: () => [structuredClone(data), ...rest],
    };
}

/** How long the turn outlasts an answer, since a record can reach a tab later than a lock does. */
const HANDOVER = 250;
function attempt(jq, engine, settings, { since, isFirst }, onCall, onOutcome) {
    const { cache } = engine;
    /** What is to be undone when it stops. */
    let cleanUps = [];
    /** Gives the outcome of a request that went through the cache and succeeded. */
    let sumUp;
    let mayRetry = true;
    function stop() {
        const all = cleanUps;
        cleanUps = undefined;
        all?.forEach((cleanUp) => cleanUp());
    }
    function* inTurn(key, request, ask) {
        const isStored = () => (cache.info(key)?.storedAt ?? 0) > since;
        if (!isStored()) {
            yield* waitFor(new Promise((resolve) => {
                cleanUps?.push(cache.subscribe((event) => event.key === key && isStored() && resolve()), takeTurn(`$.ajaxCache ${engine.scope()} ${key}`, resolve));
            }));
        }
        return (isStored() && (yield* request.read('any'))) || (yield* ask);
    }
    function steps(lookup, strategy) {
        const { call } = lookup.caller;
        onCall(call);
        mayRetry = call.policy.strategy !== 'cache-only';
        return function* (request) {
            // One that starts out so, by a hook that throws, would do so each time.
            const couldBeStored = !lookup.caller.outdated;
            let next = 'rest';
            const usualMoves = {
                read(use) {
                    if (use === 'if-error')
                        next = 'retry';
                    return request.read(use);
                },
                refreshAfter(stale) {
                    if (stale)
                        next = 'now';
                    return stale;
                },
                fetchAndStore: (revalidate) => inTurn(call.key, request, request.fetchAndStore(revalidate)),
            };
            const answer = yield* isFirst || !mayRetry
                ? strategy(usualMoves)
                : inTurn(call.key, request, lookup.send(true, { direct: true, alone: since === Infinity }));
            const delivered = followAccept(answer);
            sumUp = () => couldBeStored && lookup.caller.outdated
                ? { next: 'now' }
                : { next, version: versionOf(call, answer.status, delivered.reply) };
            return delivered.answer;
        };
    }
    const jqXHR = steer(jq, { ...settings, async: true, success: null, error: null, cacheInvalidates: false }, { defaults: { cacheStrategy: 'stale-while-revalidate' }, lookup: steps });
    cleanUps.push(() => jqXHR.abort());
    void jqXHR.always(function (...parameters) {
        if (!cleanUps)
            return;
        void cache.settled().then(() => {
            const timer = cleanUps && setTimeout(stop, HANDOVER);
            cleanUps?.push(() => clearTimeout(timer));
        });
        if (parameters[0] === jqXHR) {
            const next = mayRetry && isOutage(jqXHR) ? 'retry' : 'rest';
            return onOutcome({ next, failure: [this, parameters] });
        }
        const ready = parameters;
        const { next, version } = sumUp?.() ?? { next: 'rest', version: bypassedVersion(this, ready) };
        onOutcome({ next, version: version && { ...version, ready } });
    });
    return { jqXHR, stop };
}

function whenSettled(write, then) {
    const [succeed, fail] = [() => then(false), () => then(true)];
    // A jqXHR's own `then` takes a task, in which the write's invalidation would cost a request.
    if ('fail' in write)
        void write.done(succeed).fail(fail);
    else
        void write.then(succeed, fail);
}
function createView(success) {
    let base;
    let guesses = [];
    let reserved = 0;
    /** The place of the latest answer. Those before it are too old. */
    let latest = 0;
    /** Comparing binary bodies takes time, and must not change their order. */
    let comparing = Promise.resolve();
    const isHolding = () => guesses.some(({ isOpen }) => isOpen);
    function passOverOpenAnswers() {
        latest = ++reserved;
    }
    /** `change` is that of a new guess. If it throws, nothing is shown. */
    function render(parameters = base?.copy(), change) {
        if (!parameters)
            return undefined;
        // One that built on a withdrawn guess may no longer work.
        for (const guess of guesses)
            isolate(() => (parameters[0] = guess.change(parameters[0])));
        if (change)
            parameters[0] = change(parameters[0]);
        return () => isolate(() => success(base?.context, parameters));
    }
    async function show(place, version) {
        const [before, after] = [base?.body, version.body];
        const isSame = before !== undefined && after !== undefined && (await isSameBody(before, after));
        if (place < latest || isHolding())
            return;
        latest = place;
        if (isSame && !guesses.length)
            return;
        base = version;
        guesses = [];
        render(version.ready)?.();
    }
    return {
        reserve() {
            const place = ++reserved;
            return (version) => {
                const next = () => show(place, version);
                comparing = comparing.then(next, next);
            };
        },
        guess(change, write, onSettled) {
            const showGuess = render(undefined, change);
            const guess = { change, isOpen: true };
            guesses.push(guess);
            showGuess?.();
            whenSettled(write, (hasFailed) => {
                if (!guesses.includes(guess))
                    return;
                guess.isOpen = false;
                if (hasFailed)
                    guesses = guesses.filter((other) => other !== guess);
                if (!isHolding()) {
                    passOverOpenAnswers();
                    onSettled();
                }
                if (hasFailed)
                    render()?.();
            });
        },
        isGuessing: () => guesses.length > 0,
        reset() {
            passOverOpenAnswers();
            base = undefined;
            guesses = [];
        },
    };
}

const PAGE_EVENTS = ['visibilitychange', 'online'];
/** A longer delay would overflow, and fire at once. */
const MAX_DELAY = 2 ** 31 - 1;
/** Gives milliseconds for the latest data, or 0 for never. */
function readInterval({ readers }, { refreshEvery }) {
    const parse = (duration) => readers.duration('refreshEvery', duration ?? 0);
    if (typeof refreshEvery === 'function') {
        return (latest) => (latest ? parse(refreshEvery(latest.copy()?.[0])) : 0);
    }
    const interval = parse(refreshEvery);
    return () => interval;
}
function watch(jq, engine, settings) {
    const intervalFor = readInterval(engine, settings);
    const view = createView((context, parameters) => callBack('success', context, parameters));
    let state = 'due';
    let need = { since: Date.now(), isFirst: true };
    let timer;
    /** The outages in a row, and the time that the server's `Retry-After` has named. */
    let failures = 0;
    let notBefore = 0;
    let open;
    /** What it knows of its request in this scope: the call, its entry as last seen, and the data. */
    let known = {};
    const isActive = () => state !== 'paused' && state !== 'stopped';
    function callBack(name, context, parameters) {
        const callbacks = settings[name] ?? jq.ajaxSettings[name];
        for (const callback of [callbacks ?? []].flat())
            callback.apply(context, parameters);
    }
    function enter(next) {
        state = next;
        clearTimeout(timer);
        // An attempt that has its answer keeps its turn for a moment.
        if (next !== 'resting')
            open?.stop();
    }
    function wait(delay, action) {
        clearTimeout(timer);
        if (delay > 0 && delay < Infinity)
            timer = setTimeout(action, Math.min(delay, MAX_DELAY));
    }
    function want(since, isFirst) {
        if (!isActive())
            return;
        // Until the server has confirmed a guess, what another request brings may predate its write.
        need = { since: view.isGuessing() ? Infinity : since, isFirst };
        enter('due');
        // In a later task, since one write can give several reasons: its changes, and the end of its guess.
        wait(1, askIfDue);
    }
    function askIfDue() {
        engine.scope();
        if (state !== 'due' || document.hidden)
            return;
        if (Date.now() < notBefore)
            return wait(notBefore - Date.now(), askIfDue);
        const show = view.reserve();
        state = 'asking';
        open = attempt(jq, engine, settings, need, (call) => (known.call = call), (outcome) => onOutcome(outcome, show));
        // A callback of the page may have stopped it, or a new scope have come, while it began.
        if (state !== 'asking' && state !== 'resting')
            open.stop();
    }
    function rest() {
        const since = Date.now();
        enter('resting');
        isolate(() => wait(failures ? backOff(failures) : intervalFor(known.latest), () => want(since)));
    }
    function onOutcome({ version, failure, next }, show) {
        engine.scope();
        if (state !== 'asking')
            return;
        noteEntry();
        if (version)
            show((known.latest = version));
        failures = next === 'retry' ? failures + 1 : 0;
        notBefore = failure ? retryAt(failure[1][0]) : 0;
        if (next === 'now')
            want(need.since);
        else
            rest();
        if (failure)
            callBack('error', ...failure);
    }
    function noteEntry() {
        known.entry = (known.call && engine.cache.info(known.call.key)) ?? known.entry;
    }
    async function onEvent({ type, key }) {
        const { call } = known;
        if (!call || key !== call.key)
            return;
        noteEntry();
        if (type !== 'store' || view.isGuessing())
            return;
        const show = view.reserve();
        const answer = await engine.requests.read(call);
        engine.scope();
        if (!answer || known.call?.key !== key || answer.reply.status > 299)
            return;
        show((known.latest = versionOf(call, answer.status, answer.reply)));
        failures = 0;
        if (state === 'resting')
            rest();
    }
    function onChange({ type, at, covers, own }) {
        if (type === 'clear' && isActive())
            return forget('paused');
        const { call, entry } = known;
        // A 404 that has removed its own entry is no news.
        if (type !== 'invalidation' || !call || (own?.cause && own.cause === open?.jqXHR))
            return;
        const request = subjectOf({ call, scope: engine.scope() });
        const tags = request.tags.concat(entry?.tags ?? []);
        if (own?.keys.includes(call.key) || covers({ ...request, ...entry, tags }))
            want(at);
    }
    function forget(next) {
        known = {};
        view.reset();
        enter(next);
    }
    function onPageEvent() {
        const isStale = Date.now() >= (known.entry?.expiresAt ?? 0);
        if (state === 'resting' && isStale && !document.hidden)
            want(Date.now());
        else
            askIfDue();
    }
    // What has changed before this is no news to it.
    engine.scope();
    engine.changes.recent();
    const subscriptions = [
        engine.cache.subscribe((event) => void onEvent(event)),
        engine.on({
            change: onChange,
            scope() {
                forget(state);
                want(Date.now(), true);
            },
        }),
    ];
    for (const type of PAGE_EVENTS)
        addEventListener(type, onPageEvent, true);
    function stop() {
        forget('stopped');
        for (const unsubscribe of subscriptions)
            unsubscribe();
        for (const type of PAGE_EVENTS)
            removeEventListener(type, onPageEvent, true);
    }
    try {
        askIfDue();
    }
    catch (error) {
        stop();
        throw error;
    }
    return {
        stop,
        refresh() {
            // A request that hangs must not be joined.
            const since = state === 'asking' ? Infinity : Date.now();
            if (state === 'paused')
                state = 'due';
            want(since);
        },
        optimistic(change, write) {
            engine.readers.hook('change', change);
            if (typeof write?.then !== 'function') {
                throw new TypeError('ajaxCache: write must be a jqXHR or a promise');
            }
            engine.scope();
            if (isActive())
                view.guess(change, write, () => want(Infinity));
        },
    };
}

const addWatch = (cache, engine, jq) => {
    const start = (settings) => watch(needJquery('watch', jq), engine, settings);
    cache.watch = start;
};

/** Adds the cache and this add-on to another copy of jQuery. */
function install(jq) {
    sharedSuite().extend(addWatch);
    install$1(jq);
}
if (typeof window !== 'undefined')
    sharedSuite().extend(addWatch);

export { install };
