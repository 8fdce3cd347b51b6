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
    /** False in a worker and on a server. */
    const hasDocument = 'document' in globalObject;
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
    const String = classOf(() => '');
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
    // Many old pages have their own `startsWith` and `endsWith`, which take the argument for a RegExp, or
    // are wrong about an empty one.
    function startsWith(text, start) {
        return text?.slice(0, start.length) === start;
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

    /** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
    const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };

    /** Matches the source of jQuery's own `xhr` function. A page may set another before this plugin loads. */
    const JQUERY_XHR_SOURCE = /^[^=]*return new \S+XMLHttpRequest[^=]*$|this\.isLocal/;
    function hasOwnXhr({ xhr }) {
        return !JQUERY_XHR_SOURCE.test(String(xhr));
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
    /** An add-on of another version adds nothing, and the page's set-up lines must not throw for that. */
    function addStandIns(cache) {
        for (const name of ['guard', 'preload', 'prefetchOn']) {
            cache[name] ?? (cache[name] = () => () => undefined);
        }
    }
    /** Like `extendMainScript`, for an add-on that a page sets up in its head. */
    function extendMainScriptOrStandIn(extension) {
        const early = extendMainScript(extension);
        if (early)
            (early.plugin ?? early.suite)?.extend(addStandIns);
    }

    // Works out what a call of `$.ajax` would send. It has to be a real call, because prefilters can change
    // the request. It is aborted before anything is sent, no callback runs, and no global event fires.
    /** jQuery asks the transports of the first dataType first, so no other transport gets the call. */
    const DRY_RUN = 'localcache-dry-run';
    /** Without `given`, the calls go to the first copy of jQuery, once there is one. */
    function createDryRun(host, given) {
        let isInstalled = false;
        function install(jq) {
            isInstalled = true;
            jq.ajaxTransport(DRY_RUN, (settings, _, jqXHR) => ({
                send(headers, done) {
                    settings.dataTypes = settings.dataTypes.filter((type) => type !== DRY_RUN);
                    host.faults.attempt(() => {
                        const request = host.plugin?.identifyOnly(jqXHR, headers, done);
                        if (request)
                            settings.cacheDryRun?.(request);
                    });
                    jqXHR.abort();
                },
                abort: () => undefined,
            }));
        }
        return (settings, cacheDryRun) => {
            const jq = given ?? host.plugin?.copies[0]?.[0];
            if (!jq)
                return;
            if (!isInstalled)
                install(jq);
            const beforeSend = (_, { dataTypes }) => dataTypes.unshift(DRY_RUN);
            void jq.ajax({ ...settings, ...NO_CALLBACKS, global: false, beforeSend, cacheDryRun });
        };
    }

    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }
    /** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
    function headOfXhr(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
    }
    /**
     * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
     * digest.
     */
    const ACCEPT_LABELS = [
        ['*/*', ''],
        ['application/json, text/javascript, */*; q=0.01', ' json'],
        ['text/plain, */*; q=0.01', ' text'],
        ['text/html, */*; q=0.01', ' html'],
        ['application/xml, text/xml, */*; q=0.01', ' xml'],
    ];

    const globals = globalObject;
    /**
     * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
     * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
     * of them is "null" and the global `origin` is right.
     */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    function withoutFragment(url) {
        return url.replace(/#[^]*/, '');
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || startsWith(url, `${ownOrigin}/`);
    }
    /** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
    function withTimestamp(url, time) {
        return `${url}${url.includes('?') ? '&' : '?'}_=${time}`;
    }

    /**
     * Names what keeps the reply to `early` from answering `call`, or returns undefined. The key alone
     * is not enough: `beforeSend` has not run for `early`, and a `cacheKey` hides the headers that it
     * adds. A header that never enters a key counts if `early` lacked it, or if `vary` names it.
     */
    function differenceOf({ http: { isVolatile }, builtIns: { JSON } }, early, call, vary) {
        // jQuery adds `X-Requested-With` by itself.
        const isLacking = (name) => !early.headers?.has(name) && (name !== 'x-requested-with' || !isSameOrigin(early.url));
        const header = findIn([...(early.headers?.keys() ?? []), ...(call.headers?.keys() ?? [])], (name) => (!isVolatile(name) || vary.includes(name) || isLacking(name)) &&
            early.headers?.get(name) !== call.headers?.get(name));
        const echoOf = ({ echo }) => JSON.stringify([...(echo ?? [])]);
        // A watch has its own rules for how new an answer must be.
        if (call.client.sync || call.sendsAlone || call.client.lookup || call.method) {
            return 'kind of call';
        }
        if (call.client.sentAs !== early.client.sentAs || header === 'accept')
            return 'dataType';
        if (header)
            return `${header} header`;
        if (call.url !== early.url || echoOf(call) !== echoOf(early))
            return 'parameter';
        if (call.key !== early.key) {
            return (call.policy.cacheKey ?? early.policy.cacheKey) ? 'cacheKey' : 'login or mimeType';
        }
        return call.policy.cacheStrategy.name === early.policy.cacheStrategy.name
            ? undefined
            : 'cacheStrategy';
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

    /** `Own` has the fields that only one add-on knows. */
    function pageStateOf(host) {
        return (host.addOnState ?? (host.addOnState = {}));
    }

    /** How much longer than last time a call waits for an early request, in milliseconds. */
    const EXTRA_WAIT_MS = 1000;
    /**
     * Makes a call wait for an early request in place of sending its own. The call is sent after all if
     * the early request brings no usable reply, or takes too long.
     */
    function join({ builtIns: { Math } }, request, call, toUsable) {
        const { client } = call;
        // A slow request may still be first to answer, so the call's own runs beside it where it can.
        // Across origins the browser may queue the call behind the early request, and a `cachedFetch`
        // begins to deliver before its request has ended.
        const canRace = !!client.settings && isSameOrigin(call.url);
        // Half of a call's timeout is kept for its own request.
        const maxWait = Math.min(EXTRA_WAIT_MS + (request.took ?? 0), (client.timeout || Infinity) / 2);
        const { send } = client;
        client.send = (sending) => {
            // A second sending, as after a 304, is the call's own.
            if (request.state === 'joined')
                return send(sending);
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
            async function usableReply() {
                const received = await request.reply;
                clearTimeout(timer);
                const reply = received && client.fromBlob ? await client.fromBlob(received) : received;
                return reply && !isOver ? toUsable(reply) : undefined;
            }
            void usableReply()
                .catch(sending.onFault)
                .then((reply) => {
                if (isOver)
                    return;
                if (reply) {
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
    function createEarlyRequests(host) {
        const { cache, changes, tokens } = host;
        const { currentTime, Math, navigator, Set } = host.builtIns;
        const { varyOf } = host.http;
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
            host.scope();
            changes.recent();
            if (!changes.prepareForUse())
                return false;
            const vary = reply ? varyOf(reply) : [];
            if (vary.includes('cookie') && request.cookies !== readCookies())
                return false;
            // The response's cache groups are tags that the call does not know, so any change may cover it.
            const hasGroups = /^cache-groups:/im.test(reply?.headers ?? '');
            const entry = call.asEntry();
            try {
                return (!request.differenceFrom(call, vary) &&
                    !request.changes.some(({ covers }) => hasGroups || covers(entry)));
            }
            catch {
                // One of the page's selector functions has thrown.
                return false;
            }
        }
        function find(call) {
            const request = findIn(waiting(), ({ key }) => key === call.key);
            // By the clock too, since timers stand still while a tab is frozen or a computer sleeps.
            const isRecent = request && Math.abs(currentTime() - request.startedAt) < LIFETIME_MS;
            return isRecent && answers(request, call) ? request : undefined;
        }
        /** Tells `debug` and the inspector why a call cannot use the early request for its URL. */
        function withExplanation(call, strategy) {
            const other = findIn(waiting(), ({ url }) => url === call.url);
            const difference = !call.method && other?.differenceFrom(call, []);
            if (!difference)
                return strategy;
            return function* (actions) {
                const answer = yield* strategy(actions);
                call.missReason += `, and the early request for this URL had another ${difference}`;
                return answer;
            };
        }
        function onLookup(call, strategy) {
            const request = find(call);
            if (!request)
                return withExplanation(call, strategy);
            request.state = 'taken';
            const toUsable = (reply) => answers(request, call, reply) && call.standing === 'current'
                ? tokens.renew(call.url, reply)
                : undefined;
            return function* (actions) {
                if (request.isOpen) {
                    join(host, request, call, toUsable);
                    return yield* strategy(actions);
                }
                const reply = yield* waitFor(request.reply);
                if (!reply || !toUsable(reply))
                    return yield* strategy(actions);
                join(host, request, call, toUsable);
                return { ...(yield* call.ask(false, { unshared: true })), status: 'hit' };
            };
        }
        function start(options) {
            let resolve;
            const request = {
                ...options,
                reply: new Promise$1((resolveReply) => (resolve = resolveReply)),
                startedAt: currentTime(),
                cookies: readCookies(),
                changes: [],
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
                if (reply)
                    host.faults.attempt(() => tokens.note(request.url, reply, true));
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
        cache.subscribe(({ type, key }) => type === 'store' && host.faults.attempt(() => discardKey(key)));
        addEventListener('pagehide', discardAll);
        host.on({
            lookup: onLookup,
            scope: discardAll,
            change(change) {
                for (const request of requests)
                    request.changes.push(change);
                if (change.type === 'clear')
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
                // While a write is open, a response must not be kept for later.
                const isHeldBack = connection?.saveData ||
                    pageStateOf(host).trial ||
                    host.faults.hasStopped ||
                    !host.settings.enabled ||
                    changes.hasOpenWrite(currentTime());
                return open.length < limit && !isHeldBack;
            },
        };
    }
    /** Returns the page's one set of early requests. */
    function sharedEarlyRequests(host) {
        const state = pageStateOf(host);
        return (state.earlyRequests ?? (state.earlyRequests = createEarlyRequests(host)));
    }

    /**
     * Whether a node is an element that matches a selector. Uses the method of the root element, because
     * a form's field can hide the form's own.
     */
    function matches(node, selector) {
        try {
            return document.documentElement.matches.call(node, selector);
        }
        catch {
            // The node is a document, a window or a text.
            return false;
        }
    }

    /** A longer delay would overflow, and fire at once. */
    const MAX_DELAY = 2 ** 31 - 1;
    /** How far a finger may move in a tap, in pixels. */
    const TAP_RADIUS = 10;
    /**
     * Calls `onIntent` when an element that matches `selector` is pressed, and when the pointer or the
     * keyboard's focus has rested on one for `delay` milliseconds. Returns the function that stops it.
     */
    function observePointer({ builtIns: { Math } }, selector, delay, onIntent) {
        const controller = new AbortController();
        let hovered;
        let timer;
        /** The last touch of a finger or a pen. */
        let touch;
        function listen(type, listener) {
            // In the capture phase, since the page's handlers may stop the event.
            addEventListener(type, listener, { capture: true, passive: true, signal: controller.signal });
        }
        function targetOf(event) {
            return findIn(event.composedPath(), (node) => matches(node, selector));
        }
        function hover(element) {
            if (element === hovered)
                return;
            hovered = element;
            clearTimeout(timer);
            if (element) {
                timer = setTimeout(() => element.isConnected && onIntent(element, 'hover'), delay);
            }
        }
        function press(event) {
            const element = targetOf(event);
            // Any other button opens a menu or a new tab.
            if (element && event.button === 0)
                onIntent(element, 'press');
        }
        if (delay <= MAX_DELAY) {
            listen('pointerover', (event) => event.pointerType === 'touch' || hover(targetOf(event)));
            // Only when the pointer leaves the window, since a `pointerover` follows otherwise.
            listen('pointerout', ({ relatedTarget }) => relatedTarget ?? hover());
            // A click or a touch gives the focus too, but browsers then draw no ring.
            listen('focusin', (event) => matches(event.composedPath()[0], ':focus-visible') && hover(targetOf(event)));
            listen('focusout', (event) => targetOf(event) === hovered && hover());
            // After Enter, the page sends its own request.
            listen('click', () => clearTimeout(timer));
        }
        listen('pointerdown', (event) => {
            clearTimeout(timer);
            touch = event.pointerType === 'touch' || event.pointerType === 'pen' ? event : undefined;
            if (!touch)
                press(event);
        });
        // Only its end tells a tap from a scroll.
        listen('pointerup', (event) => {
            if (touch && Math.hypot(event.x - touch.x, event.y - touch.y) < TAP_RADIUS)
                press(event);
        });
        return () => {
            controller.abort();
            clearTimeout(timer);
        };
    }

    /**
     * While this many early requests are open, no more are sent. Most hovers lead to no click, and a
     * server may make the click wait behind them.
     */
    const MAX_OPEN$1 = { hover: 1, press: 2 };
    const DEFAULT_DELAY = '80ms';
    /** Whether a call is a plain GET that may go to the network, and whose answer the page lacks. */
    function isWorthSending(host, call) {
        const { type, dataTypes } = call.client.settings;
        return (type === 'GET' &&
            !dataTypes.includes('script') &&
            !call.client.sync &&
            !call.sendsAlone &&
            !call.policy.cacheStrategy.neverSends &&
            !host.tokens.areUsedUp(call.url) &&
            host.changes.prepareForUse() &&
            !host.cache.info(call.key)?.fresh &&
            !host.queue.open(host.storage.toId(call.scope, call.key)).length);
    }
    /** Sends the request of a dry run's call, for the click's call to take. */
    function sendEarly(host, early, intent) {
        const earlyRequests = sharedEarlyRequests(host);
        if (!earlyRequests.hasRoom(MAX_OPEN$1[intent]))
            return;
        if (!isWorthSending(host, early) || earlyRequests.has(early))
            return;
        const { key, url, policy, client } = early;
        const { handle } = client;
        const bypassHttpCache = host.changes.shouldBypassHttpCache(early.asEntry()) || policy.cacheStrategy.asksServerFirst;
        /**
         * To the guard, a redirect shows that the GET was a write. The click still takes the reply, so
         * that the write is not made twice.
         */
        function reportRedirect(reply) {
            const expectsRedirect = policy.cacheRedirects;
            host.writes.follow(() => ({ url, method: 'GET', via: 'xhr', handle, expectsRedirect }))(reply);
            request.changes = request.changes.filter(({ own }) => own?.cause !== handle);
        }
        const request = earlyRequests.start({
            key,
            url,
            differenceFrom: (call, vary) => differenceOf(host, early, call, vary),
            send: (finish) => client.send({
                sync: false,
                bypassHttpCache,
                notify: (progress) => request.notify?.(progress),
                finish(reply) {
                    if (reply.redirected && request.state !== 'joined')
                        reportRedirect(reply);
                    finish(isSuccess(reply) && !reply.fault ? reply : undefined);
                },
            }),
        });
    }
    /** Returns how long a hover has to last, in milliseconds. Throws a TypeError for a bad option. */
    function readHoverDelay({ readers }, options) {
        const { on = 'hover', delay } = readers.options('prefetchOn', options ?? {}, ['on', 'delay']);
        if (on !== 'hover' && on !== 'press') {
            throw createTypeError("ajaxCache: on must be 'hover' or 'press'");
        }
        // No hover lasts for hours, so any number without a unit gets a warning.
        const milliseconds = readers.duration('delay', delay ?? DEFAULT_DELAY, 0);
        return on === 'hover' ? milliseconds : Infinity;
    }
    function createPrefetchOn(host, dryRun) {
        function prefetch(result, intent) {
            if (!result || !host.settings.enabled)
                return;
            const settings = (typeof result === 'string' ? { url: result } : result);
            if (!settings.url) {
                throw createTypeError('ajaxCache: settingsFor must return settings with a url');
            }
            // A GET that invalidates entries is a write.
            if (settings.cacheInvalidates)
                return;
            // A dry run passes through the page's prefilters, which may abort the previous request.
            if (intent === 'hover' && host.ownRequests.openCalls)
                return;
            dryRun(settings, (call) => sendEarly(host, call, intent));
        }
        return (selector, settingsFor, options) => {
            if (typeof selector !== 'string')
                throw createTypeError('ajaxCache: selector must be a string');
            host.readers.callback('settingsFor', settingsFor);
            const delay = readHoverDelay(host, options);
            if (!hasDocument)
                return () => undefined;
            // Throws for a bad selector now, and not at each move of the pointer.
            document.createDocumentFragment().querySelector(selector);
            const onIntent = (element, intent) => {
                try {
                    prefetch(settingsFor(element), intent);
                }
                catch (error) {
                    host.events.report(error);
                }
            };
            const stop = host.faults.attempt(() => observePointer(host, selector, delay, onIntent));
            return () => stop?.();
        };
    }

    function createReadAhead({ stores, builtIns: { JSON, Map }, storage: { toId } }, scope) {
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
                    const entry = store.readableRecord(toId(scope, key));
                    if (!entry)
                        continue;
                    // In a task of its own, so that the rest of the head does not wait for it.
                    void store
                        .loadContent(entry)
                        .then(() => setTimeout(() => isWanted() && parse(store.peekContent(entry))));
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
        const { key, url, policy, headers } = call;
        const { sync, settings, handle } = call.client;
        return (!!parseKey(key, url) &&
            !sync &&
            !policy.cacheIgnoreParams.length &&
            !policy.cacheIgnoreHeaders?.has('accept') &&
            !policy.cacheStrategy.neverSends &&
            [...(headers?.keys() ?? [])].every((name) => name === 'accept') &&
            (settings
                ? // A page's own `xhr` function may add headers that no key shows.
                    !hasOwnXhr(settings) &&
                        !settings.crossDomain === isSameOrigin(url)
                : // An XMLHttpRequest has no cache mode, and across origins no way past the browser's cache.
                    handle.cache === 'default' && isSameOrigin(url)));
    }
    /** Returns what the next visit needs to know about a call. */
    function toRememberedRequest({ routes }, call) {
        const { key, url, policy, client: { settings }, } = call;
        if (!isRepeatable(call))
            return { key };
        return {
            key,
            url,
            routed: !!routes.routeFor({ url, method: 'GET' }),
            asksFirst: !!policy.cacheStrategy.asksServerFirst,
            busts: settings?.cache === false,
        };
    }
    /**
     * Whether the request would still be cached. The routes may have changed, and the guard may now
     * take it for a write.
     */
    function isStillCached({ routes }, url, routed) {
        const request = { url, method: 'GET' };
        const route = routes.routeFor(request);
        return !!(route ? route.options.localCache : !routed) && !routes.isWrite(request);
    }

    /**
     * Sends a request of the last visit as `$.ajax` or `cachedFetch` would, though neither need have
     * loaded. `finish` gets a reply only for a plain 200. Returns the function that aborts the request.
     */
    function repeat({ http: { cacheBustingHeaders }, builtIns: { currentTime } }, { key, busts }, url, bypassHttpCache, finish) {
        const { type, accept = '' } = parseKey(key, url) ?? {};
        const isFetch = type === 'fetch';
        const xhr = new globalObject.XMLHttpRequest();
        const address = busts ? withTimestamp(url, currentTime()) : url;
        xhr.open('GET', address);
        if (type)
            xhr.responseType = isFetch ? 'blob' : type;
        const headers = {
            Accept: accept,
            ...(isSameOrigin(url) && !isFetch && { 'X-Requested-With': 'XMLHttpRequest' }),
            ...(bypassHttpCache && isSameOrigin(url) && cacheBustingHeaders()),
        };
        for (const [name, value] of Object$1.entries(headers))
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
    /** The most that one page may take of that. */
    const MAX_PAGE_SIZE = 10000;
    function createRequestHistory({ stores, settings, changes, builtIns: { currentTime, JSON }, storage: { checksum, toId, toJson }, }, scope) {
        const id = toId(`\0preload ${scope}`, 'pages');
        const page = checksum(withoutFragment(location.href));
        const store = stores.open(settings.storage);
        const parse = (content) => content ? JSON.parse(content.body) : [];
        function find() {
            changes.applyPendingChanges(store);
            return store.readableRecord(id);
        }
        return {
            async load() {
                const entry = find();
                return (findIn(parse(entry && (await store.loadContent(entry))), ([each]) => each === page)?.[1] ??
                    []);
            },
            save(requests) {
                const entry = find();
                if (!entry && !requests.length)
                    return;
                let room = MAX_PAGE_SIZE;
                function fits(request) {
                    const { length } = toJson(request);
                    if (length > room)
                        return false;
                    room -= length;
                    return true;
                }
                const pages = [
                    [page, requests.filter(fits)],
                    ...parse(entry && store.peekContent(entry)).filter(([each]) => each !== page),
                ];
                while (toJson(pages).length > MAX_SIZE)
                    pages.pop();
                const now = currentTime();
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
     * ends at `until`, in epoch milliseconds.
     */
    function beginVisit(host, until) {
        const { cache, changes, faults } = host;
        const { currentTime, Map } = host.builtIns;
        const scope = host.scope();
        const history = createRequestHistory(host, scope);
        const { read, takeParsed } = createReadAhead(host, scope);
        /** The calls of this visit, by key. */
        const calls = new Map();
        const earlyRequests = sharedEarlyRequests(host);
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
                if (!url || calls.has(key) || !isStillCached(host, url, routed))
                    continue;
                if (host.tokens.areUsedUp(url))
                    continue;
                const subject = { key, url, scope, tags: [] };
                const bypassHttpCache = changes.shouldBypassHttpCache(subject) || !!asksFirst;
                const request = earlyRequests.start({
                    key,
                    url,
                    took,
                    send: (finish) => repeat(host, next, url, bypassHttpCache, finish),
                    differenceFrom: (call) => call.key === key && toRememberedRequest(host, call).url ? undefined : 'type or header',
                });
                sent.set(key, request);
                request.reply.then(sendMore).catch(faults.report);
            }
        }
        function observe(call, strategy) {
            const { key } = call;
            if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED)
                return strategy;
            // A pack's download is no part of the page's load.
            if ('cacheDownload' in (call.client.settings ?? {}))
                return strategy;
            const startedAt = sent.get(key)?.startedAt ?? currentTime();
            const { took } = findIn(remembered, (each) => each.key === key) ?? {};
            const observed = { call, took };
            calls.set(key, observed);
            saveTimer ?? (saveTimer = setTimeout(() => faults.attempt(save), SAVE_DELAY));
            return function* (actions) {
                const answer = yield* strategy(actions);
                observed.cannotBePreloaded =
                    answer.reply.status !== 200 || answer.reply.redirected || answer.isCopy;
                if (answer.status === 'hit')
                    return { ...answer, reply: { ...answer.reply, takeParsed } };
                if (answer.isNew)
                    observed.took = currentTime() - startedAt;
                return answer;
            };
        }
        function save() {
            // Read the log first, since another tab may just have called `clear()`.
            changes.recent();
            clearTimeout(saveTimer);
            saveTimer = undefined;
            // With caching off no call was seen, and the last visit's list stays.
            if (isOver || !host.settings.enabled)
                return;
            history.save([...calls.values()].map(({ call, took, cannotBePreloaded }) => cannotBePreloaded ? { key: call.key } : { ...toRememberedRequest(host, call), took }));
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
            faults.attempt(save);
            faults.attempt(stop);
        }
        const endTimer = setTimeout(end, until - currentTime());
        addEventListener('pagehide', end);
        const stopListening = host.on({
            lookup: observe,
            change: ({ type }) => type === 'clear' && stop(),
            scope() {
                end();
                faults.attempt(() => beginVisit(host, until));
            },
        });
        begin().catch(faults.report);
    }
    function createPreload(host) {
        return () => {
            if (pageStateOf(host).hasPreloaded || !hasDocument)
                return;
            pageStateOf(host).hasPreloaded = true;
            host.faults.attempt(() => beginVisit(host, host.builtIns.currentTime() + LOAD_WINDOW_MS));
        };
    }

    extendMainScriptOrStandIn((cache, host, jq) => {
        cache.preload = createPreload(host);
        cache.prefetchOn = createPrefetchOn(host, createDryRun(host, jq));
    });

}));
//# sourceMappingURL=jquery.ajax-localcache.preload.js.map
