/*! jquery-ajax-localcache 1.8.0 | MIT */
(function (factory) {
    typeof define === 'function' && define.amd && !(typeof document === 'object' && document.currentScript?.src?.includes('jquery.ajax-') && !document.currentScript.async) ? define(factory) :
    factory();
})((function () { 'use strict';

    // The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
    // `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
    // need no import, because no page can replace them.
    /** The global object of the page, the worker or the server. */
    const globalObject = typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;
    // The language's own syntax leads to these built-ins, whatever the page has done with their names.
    /* @__NO_SIDE_EFFECTS__ */
    function classOf(makeSample) {
        try {
            return makeSample().constructor;
        }
        catch (error) {
            return error.constructor;
        }
    }
    const Object$1 = classOf(() => ({}));
    const Array = classOf(() => []);
    const Number = classOf(() => 0);
    const Boolean = classOf(() => true);
    const Promise$1 = classOf(async () => 0);
    const Symbol = classOf(() => Object$1.getOwnPropertySymbols(Array.prototype)[0]);
    // Asking `null` for its class throws a TypeError. That is left until an error is needed, because an
    // open debugger makes a throw slow.
    function createTypeError(message) {
        return new (classOf(() => null))(message);
    }
    function createError(message) {
        return new (Object$1.getPrototypeOf(classOf(() => null)))(message);
    }
    /**
     * Returns a new symbol, or with a `name` the one that all scripts share. The result's type is the
     * only one that fits a `unique symbol`.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function createSymbol(name) {
        return (name ? Symbol.for(name) : Symbol());
    }
    /** Returns a function that stands in for a missing built-in, and throws an error that names it. */
    function standIn(name) {
        return function () {
            throw createError(`this page has replaced ${name}, or lacks it`);
        };
    }
    /**
     * Returns the page's class if its objects have `member`. These classes cannot be borrowed, because
     * they stop working when their frame is removed.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function find(name, member) {
        const found = Object$1(globalObject[name]);
        return member in Object$1(found.prototype) ? found : undefined;
    }
    /* @__NO_SIDE_EFFECTS__ */
    function need(name, member) {
        return find(name, member) ?? standIn(name);
    }
    const AbortController = need('AbortController', 'abort');
    /**
     * Returns a function that calls the global of this name. The global is read at each use, since
     * tracers and fake timers replace it on purpose.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function latest(name) {
        const atLoad = typeof globalObject[name] === 'function' ? globalObject[name] : standIn(name);
        return ((...parameters) => {
            const found = globalObject[name];
            return (typeof found === 'function' ? found : atLoad)(...parameters);
        });
    }
    const setTimeout = latest('setTimeout');
    /** Like `latest`, but never throws. A timer that is not cleared finds that it is not needed. */
    /* @__NO_SIDE_EFFECTS__ */
    function clearer(name) {
        const clear = latest(name);
        return (timer) => {
            try {
                if (timer !== undefined)
                    clear(timer);
            }
            catch {
                // The timer stays.
            }
        };
    }
    const clearTimeout = clearer('clearTimeout');
    function findIn(items, test) {
        for (const item of items)
            if (test(item))
                return item;
        return undefined;
    }
    /** Calls a method that a window inherits. A page's own function of that name only hides it. */
    /* @__NO_SIDE_EFFECTS__ */
    function inherited(name) {
        return ((...parameters) => {
            const prototype = Object$1.getPrototypeOf(globalObject);
            const method = (prototype[name] ?? globalObject[name]);
            return method.apply(globalObject, parameters);
        });
    }
    const addEventListener = inherited('addEventListener');
    const removeEventListener = inherited('removeEventListener');

    // Scripts of two versions do not work together. A cache would run without the add-ons that keep
    // it right, so nothing is cached on a page that has both.
    /** The version in package.json. */
    const VERSION = '1.8.0';
    /** The global under which scripts and modules find the page's engine. It never changes. */
    const ENGINE = createSymbol('ajaxCache.engine');
    const EARLY_VERSIONS = '1.1.0 or earlier';
    const earlyEngines = globalObject;
    const EARLY_GLOBALS = [1, 2, 3, 4].map((number) => createSymbol(`ajaxCache.engine.${number}`));
    function mismatchWith(version) {
        return createError(`scripts of versions ${VERSION} and ${version} are mixed, so nothing is cached`);
    }
    /** Such an engine caches nothing while its scope function throws, and reports the error once. */
    function stopEarly(engine) {
        function scope() {
            throw mismatchWith(EARLY_VERSIONS);
        }
        Object$1.defineProperty(engine.settings ?? {}, 'scope', { get: () => scope, set: () => undefined });
        engine.scope?.();
    }
    /** Stops the page's engine from before 1.2, and returns it, if there is one. */
    function stopEarlyEngine() {
        const engine = findIn(EARLY_GLOBALS.map((name) => earlyEngines[name]), Boolean);
        if (engine)
            stopEarly(engine);
        return engine;
    }

    /**
     * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
     * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
     */
    const INTERNAL_OPTIONS = 'cacheInternalOptions';

    /** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
    function ajaxWithInternalOptions(jq, options, internal) {
        return jq.ajax({
            ...options,
            localCache: options.localCache || jq.ajaxSettings.localCache || true,
            [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
        });
    }
    /**
     * Lets an add-on's script, which has no engine of its own, extend the main script. Does nothing on a
     * server. Returns the engine of a main script from before 1.2, after it has stopped that one.
     */
    function extendMainScript(extension) {
        if (typeof window === 'undefined')
            return;
        const engine = globalObject[ENGINE];
        if (engine && engine.version !== VERSION)
            return engine.meet(VERSION);
        if (engine?.plugin)
            return engine.plugin.extend(extension);
        const early = !engine && stopEarlyEngine();
        if (early)
            return early;
        throw createError('ajaxCache: load jquery.ajax-localcache.js before its add-ons');
    }

    /**
     * Runs the page's own code, whose error is no fault of the plugin. It reaches `window.onerror`, and
     * stops no other caller.
     */
    function runIsolated(action) {
        try {
            action();
        }
        catch (error) {
            setTimeout(() => {
                throw error;
            });
        }
    }

    /** For this long after a write's outcome was unknown, in milliseconds, the server may still commit. */
    const OPEN_WRITE_MS = 5000;

    // Runs generators. An async function cannot finish synchronously, which `async: false` needs. A
    // generator of steps runs straight through until it really has to wait.
    /** Pauses until `start` calls back, which it may do at once. */
    function* wait(start) {
        return (yield start);
    }
    /** Pauses until a promise has resolved. A rejection ends the steps as an error does. */
    function waitFor(promise) {
        return wait((resume, fail) => void promise.then(resume, fail));
    }
    /**
     * Runs `steps` to their end, or until `isWanted` turns false during a pause. An error in any step
     * ends them, and goes to `onError`.
     */
    function run(steps, isWanted, onError) {
        const resume = (value) => {
            try {
                const step = isWanted() && steps.next(value);
                if (step && !step.done)
                    step.value(resume, onError);
            }
            catch (error) {
                onError(error);
            }
        };
        resume();
    }
    /** Runs `steps`, and resolves to their result. */
    function toPromise(steps) {
        return new Promise$1((resolve, reject) => {
            function* all() {
                resolve(yield* steps);
            }
            run(all(), () => true, reject);
        });
    }

    /** How long a tab waits for another tab's lock before it goes on without that one. */
    const LOCK_TIMEOUT_MS = 10000;
    /**
     * Calls `onAcquired`, perhaps more than once, when no other tab holds the lock of this name.
     * Returns the function that releases the lock, or stops waiting for it.
     */
    function acquireLock({ builtIns: { navigator } }, name, onAcquired) {
        const controller = new AbortController();
        const { signal } = controller;
        const released = new Promise$1((resolve) => (signal.onabort = resolve));
        let timer;
        async function queueFor(lock) {
            // Tabs that stop waiting for a hanging tab queue for a second lock, so that only one of them
            // asks.
            timer = setTimeout(() => void queueFor(`${lock}+`), LOCK_TIMEOUT_MS);
            try {
                await navigator.locks.request(lock, { signal }, () => {
                    begin();
                    return released;
                });
            }
            catch {
                // Support: plain http, which has no Web Locks, and a browser that denies them along with
                // storage.
                begin();
            }
        }
        function begin() {
            clearTimeout(timer);
            onAcquired();
        }
        function release() {
            clearTimeout(timer);
            controller.abort();
        }
        // A page that stops running must not keep the others waiting.
        for (const type of ['freeze', 'pagehide']) {
            addEventListener(type, release, { capture: true, signal });
        }
        void queueFor(name);
        return release;
    }

    const SECOND = 1000;
    const MINUTE = 60 * SECOND;
    /** Whether asking again can help. `statusText` tells a network error from an abort. */
    function isOutage({ status, statusText }) {
        return status ? status === 429 || status >= 500 : !/abort|cancel/.test(statusText);
    }
    /**
     * Returns the delay in milliseconds after so many failures in a row. The jitter keeps clients from
     * retrying together.
     */
    function backOff({ builtIns: { Math } }, failures) {
        return Math.min(SECOND * 2 ** (failures - 1), MINUTE / 1.2) * (0.8 + 0.4 * Math.random());
    }
    /**
     * Returns the time that a response's `Retry-After` names, by the user's clock, or 0 if there is
     * none.
     */
    function retryAt({ builtIns: { Date, currentTime } }, jqXHR) {
        const header = (name) => jqXHR.getResponseHeader(name) ?? '';
        const text = header('retry-after');
        const now = currentTime();
        // A date is by the server's clock, which the user's may differ from.
        const delay = /^\d+$/.test(text)
            ? Number(text) * SECOND
            : Date.parse(text) - (Date.parse(header('date')) || now);
        return now + delay || 0;
    }

    /** Returns a snapshot of a reply that came through the cache. */
    function snapshotOf({ client }, status, reply) {
        return {
            body: reply.fault ? undefined : reply.body,
            context: client.context,
            copy() {
                const converted = client.convert?.(reply)?.[0];
                if (converted)
                    converted[2].cacheStatus = status;
                return converted;
            },
        };
    }
    /** Returns a snapshot of a request that bypassed the cache, and so cannot be converted again. */
    function bypassedSnapshot(context, [data, ...rest]) {
        return {
            body: rest[1].responseText,
            context,
            copy: () => [globalObject.structuredClone(data), ...rest],
        };
    }

    // One request of a watch. Tabs take a lock, so that one tab asks the server and the others use what
    // it stores.
    /**
     * How long the lock is held after an answer. A stored record can reach another tab later than the
     * lock does.
     */
    const LOCK_LINGER_MS = 250;
    /** Begins one request of a watch. */
    function attempt(jq, host, { settings, since, isFirst, onRequest, onOutcome }) {
        const { cache } = host;
        /** The functions to run when the attempt stops. Undefined once it has stopped. */
        let cleanUps = [];
        /** Returns the outcome of a request that went through the cache and succeeded. */
        let summarize;
        let mayRetry = true;
        /** Whether the attempt has gone to the network. One that bypasses the cache does so at once. */
        let isSent = true;
        let isSetAside = false;
        let releaseLock;
        function stop() {
            const all = cleanUps;
            cleanUps = undefined;
            all?.forEach((cleanUp) => cleanUp());
        }
        function* withLock(key, request, fromNetwork) {
            const isStored = () => (cache.info(key)?.storedAt ?? 0) > since;
            if (!isStored()) {
                yield* waitFor(new Promise$1((resolve) => {
                    cleanUps?.push(cache.subscribe((event) => event.key === key && isStored() && resolve()), (releaseLock = acquireLock(host, `$.ajaxCache ${host.scope()} ${key}`, resolve)));
                }));
            }
            const stored = isStored() && (yield* request.read('any'));
            isSent = !stored;
            return stored || (yield* fromNetwork);
        }
        function steps(request, strategy) {
            const { key, policy } = request;
            onRequest(request);
            if (!isFirst)
                request.missReason = 'a watch asks again';
            isSent = false;
            mayRetry = !policy.cacheStrategy.neverSends;
            return function* (actions) {
                // A call that is outdated from the start, as when `isCacheValid` throws, would be so on every
                // retry.
                const couldBeStored = request.standing === 'current';
                const isInDoubt = mayRetry && host.changes.hasOpenWrite(host.builtIns.currentTime(), request.asEntry());
                let next = isInDoubt ? 'after write' : 'interval';
                const watchActions = {
                    read(use) {
                        if (use === 'if-error')
                            next = 'retry';
                        return actions.read(use);
                    },
                    refreshInBackground(stale) {
                        if (stale)
                            next = 'now';
                        return stale;
                    },
                    fetch: (revalidate) => withLock(key, actions, actions.fetch(revalidate)),
                };
                const answer = yield* isFirst || !mayRetry
                    ? strategy(watchActions)
                    : withLock(key, actions, request.ask(true, { bypassHttpCache: true, unshared: since === Infinity }));
                summarize = () => {
                    const { standing, delivered = answer.reply } = request;
                    return {
                        next: couldBeStored && standing !== 'current' && standing !== 'doubted' ? 'now' : next,
                        snapshot: standing === 'superseded' ? undefined : snapshotOf(request, answer.status, delivered),
                    };
                };
                return answer;
            };
        }
        const jqXHR = ajaxWithInternalOptions(jq, { ...settings, async: true, success: null, error: null, cacheInvalidates: false }, { defaults: { cacheStrategy: 'stale-while-revalidate' }, lookup: steps });
        cleanUps.push(() => jqXHR.abort());
        void jqXHR.always(function (...parameters) {
            if (!cleanUps)
                return;
            void cache.settled().then(() => {
                const timer = cleanUps && setTimeout(stop, LOCK_LINGER_MS);
                cleanUps?.push(() => clearTimeout(timer));
            });
            if (parameters[0] === jqXHR) {
                const next = mayRetry && isOutage(jqXHR) ? 'retry' : 'interval';
                return onOutcome(isSetAside ? {} : { next, failure: [this, parameters] });
            }
            const ready = parameters;
            const { next, snapshot } = summarize?.() ?? {
                next: 'interval',
                snapshot: bypassedSnapshot(this, ready),
            };
            onOutcome({
                next: isSetAside ? undefined : next,
                snapshot: snapshot && { ...snapshot, ready },
            });
        });
        function setAside() {
            isSetAside = true;
            (isSent ? releaseLock : stop)?.();
        }
        return { jqXHR, stop, setAside };
    }

    function whenSettled(write, onEnd) {
        const [succeed, fail] = [() => onEnd(false), () => onEnd(true)];
        // A jqXHR's own `then` calls back a task later. By then the write's invalidation would have sent
        // a needless request.
        if ('fail' in write)
            void write.done(succeed).fail(fail);
        else
            void write.then(succeed, fail);
    }
    function createView({ storage: { isSameBody } }, success) {
        let base;
        let updates = [];
        let reserved = 0;
        /** The sequence number of the latest answer. Answers with a lower one are too old. */
        let latest = 0;
        /** Comparing binary bodies is asynchronous, and must not change the order of answers. */
        let comparing = Promise$1.resolve();
        const hasPendingWrite = () => updates.some(({ isOpen }) => isOpen);
        function ignoreOpenAnswers() {
            latest = ++reserved;
        }
        /**
         * Applies the updates to the data, and returns the function that shows it. `change` is a new
         * update: if it throws, nothing is shown.
         */
        function render(parameters = base?.copy(), change) {
            if (!parameters)
                return undefined;
            // An update that built on a withdrawn one may now throw.
            for (const update of updates)
                runIsolated(() => (parameters[0] = update.change(parameters[0])));
            if (change)
                parameters[0] = change(parameters[0]);
            return () => runIsolated(() => success(base?.context, parameters));
        }
        async function show(sequenceNumber, snapshot) {
            const [before, after] = [base?.body, snapshot.body];
            const isSame = before !== undefined && after !== undefined && (await isSameBody(before, after));
            if (sequenceNumber < latest || hasPendingWrite())
                return;
            latest = sequenceNumber;
            if (isSame && !updates.length)
                return;
            base = snapshot;
            updates = [];
            render(snapshot.ready)?.();
        }
        return {
            reserve() {
                const sequenceNumber = ++reserved;
                return (snapshot) => {
                    const next = () => show(sequenceNumber, snapshot);
                    comparing = comparing.then(next, next);
                };
            },
            update(change, write, onSettled) {
                const showUpdate = render(undefined, change);
                const update = { change, isOpen: true };
                updates.push(update);
                showUpdate?.();
                whenSettled(write, (hasFailed) => {
                    if (!updates.includes(update))
                        return;
                    update.isOpen = false;
                    if (hasFailed)
                        updates = updates.filter((other) => other !== update);
                    if (!hasPendingWrite()) {
                        ignoreOpenAnswers();
                        onSettled();
                    }
                    if (hasFailed)
                        render()?.();
                });
            },
            hasOptimisticUpdates: () => updates.length > 0,
            reset() {
                ignoreOpenAnswers();
                base = undefined;
                updates = [];
            },
        };
    }

    const PAGE_EVENTS = ['visibilitychange', 'online'];
    /** How many overtaken requests in a row are repeated without a pause. */
    const QUICK_REPEATS = 3;
    /** A longer delay would overflow, and fire at once. */
    const MAX_DELAY = 2 ** 31 - 1;
    /**
     * Returns a function that gives the interval for the latest data, in milliseconds. 0 means never.
     */
    function readInterval({ readers }, { refreshEvery }) {
        const parse = (duration) => readers.duration('refreshEvery', duration ?? 0);
        if (typeof refreshEvery === 'function') {
            return (latest) => (latest ? parse(refreshEvery(latest.copy()?.[0])) : 0);
        }
        const interval = parse(refreshEvery);
        return () => interval;
    }
    /** Starts a watch, and makes its first request unless the tab is hidden. */
    function watch(jq, host, settings) {
        const { Math, currentTime } = host.builtIns;
        const intervalFor = readInterval(host, settings);
        const view = createView(host, (context, parameters) => callBack('success', context, parameters));
        let state = 'due';
        let requirement = { since: currentTime(), isFirst: true };
        let timer;
        /** The number of outages in a row, and the time that the server's `Retry-After` has named. */
        let failures = 0;
        let notBefore = 0;
        /** The number of overtaken requests in a row, and the end of the pause after the last. */
        let repeats = 0;
        let pausedUntil = 0;
        /** Whether the last answer may be from before a write that the server commits late. */
        let isInDoubt = false;
        let currentAttempt;
        let setAsideAttempt;
        /**
         * What the watch knows in the current scope: its call, its entry as last seen, and the latest
         * data.
         */
        let known = {};
        const isActive = () => state !== 'paused' && state !== 'stopped';
        function callBack(name, context, parameters) {
            const callbacks = settings[name] ?? jq.ajaxSettings[name];
            for (const callback of [callbacks ?? []].flat()) {
                callback.apply(context, parameters);
            }
        }
        function enter(next) {
            state = next;
            clearTimeout(timer);
            // An attempt that has its answer keeps its lock for a moment.
            if (next !== 'waiting')
                currentAttempt?.stop();
        }
        function wait(delay, action) {
            clearTimeout(timer);
            if (delay > 0 && delay < Infinity)
                timer = setTimeout(action, Math.min(delay, MAX_DELAY));
        }
        function scheduleRequest(since, isFirst) {
            if (!isActive())
                return;
            // Until the server has confirmed an optimistic update, another request's answer may predate its
            // write.
            requirement = { since: view.hasOptimisticUpdates() ? Infinity : since, isFirst };
            enter('due');
            // Wait for a later task, since one write can ask several times: by its invalidations, and by
            // ending an optimistic update.
            wait(1, sendIfDue);
        }
        /** Asks again, because a change has overtaken a request. */
        function repeatRequest(since) {
            if (++repeats > QUICK_REPEATS) {
                pausedUntil = currentTime() + backOff(host, repeats - QUICK_REPEATS);
            }
            scheduleRequest(since);
        }
        function sendIfDue() {
            host.scope();
            if (state !== 'due' || document.hidden)
                return;
            const delay = Math.max(notBefore, pausedUntil) - currentTime();
            if (delay > 0)
                return wait(delay, sendIfDue);
            const show = view.reserve();
            state = 'requesting';
            currentAttempt = attempt(jq, host, {
                ...requirement,
                settings,
                onRequest: (call) => (known.call = call),
                onOutcome: (outcome) => onOutcome(outcome, show),
            });
            // While the attempt began, a callback of the page may have stopped the watch, or changed the
            // scope.
            if (state !== 'requesting' && state !== 'waiting')
                currentAttempt.stop();
        }
        function nextDelay() {
            if (failures)
                return backOff(host, failures);
            return Math.min(intervalFor(known.latest) || Infinity, isInDoubt ? OPEN_WRITE_MS : Infinity);
        }
        function waitForNextRefresh() {
            const since = currentTime();
            enter('waiting');
            runIsolated(() => wait(nextDelay(), () => scheduleRequest(since)));
        }
        function onOutcome({ snapshot, failure, next }, show) {
            host.scope();
            if (snapshot && !next)
                show(snapshot);
            if (state !== 'requesting' || !next)
                return;
            noteEntry();
            if (snapshot)
                show((known.latest = snapshot));
            if (next !== 'now')
                repeats = 0;
            isInDoubt = next === 'after write';
            failures = next === 'retry' ? failures + 1 : 0;
            notBefore = failure ? retryAt(host, failure[1][0]) : 0;
            if (next === 'now')
                repeatRequest(requirement.since);
            else
                waitForNextRefresh();
            if (failure)
                callBack('error', ...failure);
        }
        function noteEntry() {
            known.entry = (known.call && host.cache.info(known.call.key)) ?? known.entry;
        }
        async function onEvent({ type, key }) {
            const { call } = known;
            if (!call || key !== call.key)
                return;
            noteEntry();
            if (type !== 'store' || view.hasOptimisticUpdates())
                return;
            const show = view.reserve();
            const answer = await toPromise(call.read('any', host.storeFor(call.policy.localCache)));
            host.scope();
            if (!answer || known.call?.key !== key || answer.reply.status > 299)
                return;
            show((known.latest = snapshotOf(call, answer.status, answer.reply)));
            failures = 0;
            if (state === 'waiting')
                waitForNextRefresh();
        }
        function onChange({ type, at, covers, own }) {
            if (type === 'clear' && isActive())
                return forget('paused');
            // The watch's own 404 removes its entry, which is no reason to ask again.
            const isOwn = own?.cause && [currentAttempt, setAsideAttempt].some((each) => each?.jqXHR === own.cause);
            if (type !== 'invalidation' || isOwn)
                return;
            const { call, entry } = known;
            // A call that bypasses the cache has no entry to compare, so any change may cover it.
            if (call) {
                const request = call.asEntry();
                const tags = request.tags.concat(entry?.tags ?? []);
                if (!own?.keys.includes(call.key) && !covers({ ...request, ...entry, tags }))
                    return;
            }
            else if (state === 'due')
                return;
            if (state !== 'requesting')
                return scheduleRequest(at);
            setAsideAttempt?.stop();
            [setAsideAttempt, currentAttempt] = [currentAttempt, undefined];
            setAsideAttempt?.setAside();
            repeatRequest(at);
        }
        function forget(next) {
            known = {};
            repeats = pausedUntil = 0;
            setAsideAttempt?.stop();
            view.reset();
            enter(next);
        }
        function onPageEvent() {
            const isStale = currentTime() >= (known.entry?.expiresAt ?? 0);
            if (state === 'waiting' && isStale && !document.hidden)
                scheduleRequest(currentTime());
            else
                sendIfDue();
        }
        // Catch up first, so that earlier changes do not reach the listeners below.
        host.scope();
        host.changes.recent();
        const subscriptions = [
            host.cache.subscribe((event) => void onEvent(event).catch(host.faults.report)),
            host.on({
                // A selector of the page's may throw.
                change: (change) => runIsolated(() => onChange(change)),
                scope() {
                    forget(state);
                    scheduleRequest(currentTime(), true);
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
            sendIfDue();
        }
        catch (error) {
            stop();
            throw error;
        }
        return {
            stop,
            refresh() {
                // A request that hangs must not be joined.
                const since = state === 'requesting' ? Infinity : currentTime();
                if (state === 'paused')
                    state = 'due';
                repeats = pausedUntil = 0;
                scheduleRequest(since);
            },
            optimistic(change, write) {
                host.readers.callback('change', change);
                if (typeof write?.then !== 'function') {
                    throw createTypeError('ajaxCache: write must be a jqXHR or a promise');
                }
                host.scope();
                if (isActive())
                    view.update(change, write, () => scheduleRequest(Infinity));
            },
        };
    }

    const addWatch = (cache, host, jq) => {
        const checkSpelling = host.readers.spellingCheck(['refreshEvery']);
        function start(settings) {
            if (!jq)
                throw createError('ajaxCache: watch needs jQuery, and none has been loaded');
            checkSpelling(settings);
            return watch(jq, host, settings);
        }
        cache.watch = start;
    };

    extendMainScript(addWatch);

}));
//# sourceMappingURL=jquery.ajax-localcache.live.js.map
