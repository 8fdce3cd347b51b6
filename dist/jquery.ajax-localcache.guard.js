/*! jquery-ajax-localcache 1.8.0 | MIT */
//# allFunctionsCalledOnLoad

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
    const Symbol = classOf(() => Object$1.getOwnPropertySymbols(Array.prototype)[0]);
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
    /** Takes a built-in from a new, empty frame, which is removed at once. */
    function borrow(name) {
        let frame;
        try {
            frame = document.documentElement.appendChild(document.createElement('iframe'));
            const property = Object$1.getOwnPropertyDescriptor(frame.contentWindow, name);
            // A getter, such as that of `performance`, can return this window's own object.
            return (property?.get?.call(globalObject) ?? property?.value);
        }
        catch {
            // A worker has no frames, and a sandboxed page cannot look into one.
            return undefined;
        }
        finally {
            frame?.remove();
        }
    }
    /**
     * Returns the page's global if that is the real one, and else a borrowed one. The real one has the
     * static `member`. Without `member`, it is a class whose type tag is `name`.
     */
    /* @__NO_SIDE_EFFECTS__ */
    function findOrBorrow(name, member) {
        const found = Object$1(globalObject[name]);
        const isReal = member ? member in found : found.prototype?.[Symbol.toStringTag] === name;
        return isReal ? found : (borrow(name) ?? standIn(name));
    }
    const WeakMap = findOrBorrow('WeakMap');
    /** Support: Chromium, where a borrowed URL has no `searchParams`. Use `URLSearchParams`. */
    const URL = findOrBorrow('URL');
    const URLSearchParams = findOrBorrow('URLSearchParams');
    const Proxy = findOrBorrow('Proxy', 'revocable');
    const performance = findOrBorrow('performance', 'timeOrigin');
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
    function endsWith(text, end) {
        return text.slice(text.length - end.length) === end;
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

    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object$1(value)[name] === 'function');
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

    // HTTP requests and responses, in the forms in which the engine passes them around.
    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }
    /** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
    function isSafe(method) {
        return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
    }
    /** Writes headers in the format of `getAllResponseHeaders()`. */
    function joinHeaders(headers) {
        return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }
    /** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
    function headOfXhr(xhr, url) {
        return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
    }
    /** Converts a Response whose body is still to come into a reply with an empty body. */
    function headOf({ status, statusText, headers, url, redirected }) {
        // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
        const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
        return { status, statusText, headers: lines, url, redirected, body: '' };
    }
    /** Whether `fetch` has rejected because of the network, and not by an abort or a timeout. */
    function isNetworkError(error) {
        return error?.name === 'TypeError';
    }
    /**
     * Like `headOf`, but a redirect that was not followed gets status 302, since the browser hides the
     * real one.
     */
    function outcomeOfFetch(response) {
        return {
            ...headOf(response),
            status: response.type === 'opaqueredirect' ? 302 : response.status,
        };
    }

    // Conversions between text and bytes.
    /** Escapes all but letters, digits and `*-._`, as UTF-8. */
    function percentEncode(text) {
        return String(new URLSearchParams({ '': text }))
            .slice(1)
            .replace(/\+/g, '%20');
    }

    const globals = globalObject;
    /**
     * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
     * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
     * of them is "null" and the global `origin` is right.
     */
    const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
        ? globals.origin
        : globals.location?.origin;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Returns the page's encoding, unless that is UTF-8. A late `<meta>` can still change it. */
    function legacyEncoding() {
        return globals.document?.characterSet?.replace('UTF-8', '');
    }
    /**
     * Resolves a URL as an XMLHttpRequest from this page would. Returns undefined if the URL is invalid.
     */
    function resolveUrl(url, base = baseUrl()) {
        try {
            const resolved = new URL(url, base);
            const rawQuery = legacyEncoding() && /^[^?#]*(\?[^]*)/.exec(url)?.[1];
            if (rawQuery) {
                // The browser encodes a query in the page's encoding. A link does so too, and `URL` does not.
                // The fragment stays on, or spaces before it would be dropped as the end of the address.
                const link = document.createElement('a');
                link.href = `http://a/${rawQuery}`;
                resolved.search = link.search;
            }
            return resolved;
        }
        catch (error) {
            if (error.name === 'TypeError')
                return undefined;
            throw error;
        }
    }
    function withoutFragment(url) {
        return url.replace(/#[^]*/, '');
    }
    /** Returns the address that a request for `url` goes to. */
    function absoluteUrl(url, base) {
        return withoutFragment(resolveUrl(url, base)?.href ?? url);
    }
    /** Whether an absolute URL is free of CORS. On a server every URL is. */
    function isSameOrigin(url) {
        return !ownOrigin || startsWith(url, `${ownOrigin}/`);
    }
    /** Returns the origin of an absolute URL. */
    function originOf(url) {
        return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }
    /** Escapes the characters outside ASCII, as `fetch` does in a URL. */
    function escapeAsUtf8(url) {
        return url.replace(/[^\0-~]+/g, percentEncode);
    }

    /** Returns how this page was loaded. Support: jsdom, which has no `getEntriesByType`. */
    function navigationEntry() {
        return performance.getEntriesByType?.('navigation')[0];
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

    /** Returns a function that adds listeners, which are removed when `signal` aborts. */
    function listenerFor(signal) {
        return (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal });
    }
    function thrower(error) {
        return () => {
            throw error;
        };
    }
    /**
     * Replaces a method or constructor with `around` until `signal` aborts. The name, length and
     * properties stay. If another library has wrapped it since, this wrapper stays in place and does
     * nothing.
     */
    function wrap(owner, name, { signal, safely }, around) {
        const methods = owner;
        const original = methods[name];
        if (typeof original !== 'function')
            return;
        /** Whatever `around` does, the original runs once, and the page gets its result or its error. */
        function intercept(call, self, parameters) {
            let repeatOutcome;
            function proceed(given = parameters) {
                try {
                    const result = call(given);
                    repeatOutcome = () => result;
                }
                catch (error) {
                    repeatOutcome = thrower(error);
                }
                return repeatOutcome();
            }
            try {
                return signal.aborted ? proceed() : around(proceed, self, ...parameters);
            }
            catch (error) {
                const result = (repeatOutcome ?? proceed)();
                safely(thrower(error));
                return result;
            }
        }
        const wrapper = new Proxy(original, {
            apply: (target, self, parameters) => intercept((given) => target.apply(self, given), self, parameters),
            construct: (target, parameters) => intercept((given) => new target(...given), target, parameters),
        });
        ignoringErrors(() => (methods[name] = wrapper));
        signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
    }
    /** For what a page may forbid, or a browser may lack. */
    function ignoringErrors(action) {
        try {
            return action();
        }
        catch {
            return undefined;
        }
    }
    /** Describes a request from a method and a URL as the page has passed them. */
    function requestTo(method, url) {
        return {
            // Converting an object would run the page's code a second time. So assume a write.
            method: typeof method === 'string' ? method.toUpperCase() : 'POST',
            url: absoluteUrl(String(url)),
        };
    }
    /**
     * Turns an address that is an object into text, as the browser is about to. The caller passes that
     * text on, so the page's own `toString` runs only once.
     */
    function withUrlAsText(index, parameters) {
        return parameters.map((value, i) => {
            const isOwnObject = i === index && Object$1(value) === value && !(value instanceof URL);
            return isOwnObject ? (ignoringErrors(() => String(value)) ?? value) : value;
        });
    }

    // No script sees these responses, so a status stands in for each.
    /** The page or the frame goes on only when the server has answered. */
    const ANSWERED = 200;
    /** The server may still be working, while the user goes on here. */
    const UNDER_WAY = 202;
    /** The request may as well have failed. */
    const UNKNOWN = 500;
    const FRAMES = 'iframe,frame';
    const LINKS = 'a,area';
    function pageLoadOf(url, handle, via) {
        return { ...requestTo('get', url), handle, via };
    }
    /** Reports the page's forms, links, frames and navigations to `observer`. */
    function observeNavigations(host, observer) {
        const { Map, navigator, Set } = host.builtIns;
        const { signal, safely } = observer;
        const listen = listenerFor(signal);
        /** The methods of all forms and nodes. A form's field can hide a method of the same name. */
        const forms = Object$1.getPrototypeOf(document.createElement('form'));
        const sent = new Map();
        /** The clicks and navigations that a later handler may still cancel. */
        const cancellable = new Map();
        /** The form of the last `submit` event or `submit()` call, until the form has been sent. */
        let submission;
        let clicked;
        const frames = () => [
            ...document.querySelectorAll(FRAMES),
        ];
        function report(request, status = ANSWERED) {
            // Offline, the request has probably failed, but that is not certain.
            const outcome = { status: navigator.onLine ? status : UNKNOWN, headers: '' };
            let end;
            safely(() => (end = observer.follow(request))?.(outcome));
            return !!end;
        }
        function send(request, given) {
            const target = given || document.querySelector('base[target]')?.target || '';
            const isAway = !/^(_self|_top|_parent|)$/.test(target);
            const isToFrame = frames().some(({ name }) => name === target);
            const status = !isAway ? ANSWERED : isToFrame ? UNKNOWN : UNDER_WAY;
            if (report(request, status)) {
                sent.set(target + request.url, { request, target, status, isAway });
            }
        }
        /**
         * `formdata` is the only sign that a form is really sent, but `new FormData(form)` fires it too.
         */
        function onFormData({ target, formData }) {
            const { form, event } = submission ?? {};
            // If `submit` is still being dispatched, a handler is only reading the form.
            if (form !== target || event?.currentTarget || event?.defaultPrevented)
                return;
            submission = undefined;
            // Reads attributes, because a field shadows the form's property of the same name.
            const attribute = (name) => event?.submitter?.getAttribute(`form${name}`) ?? forms.getAttribute.call(form, name);
            const method = attribute('method')?.toLowerCase();
            const url = resolveUrl(attribute('action') || location.href);
            if (!url || method === 'dialog')
                return;
            const isPost = method === 'post';
            if (!isPost)
                url.search = String(new URLSearchParams(formData));
            const request = requestTo(isPost ? method : 'get', url);
            send({ ...request, data: isPost ? formData : undefined, handle: form, via: 'form' }, attribute('target'));
        }
        function onSubmit(event) {
            // A `submit` event that a script has dispatched sends nothing.
            if (event.isTrusted)
                submission = { form: event.target, event };
        }
        /** Listens for forms in the node's own root, because their events do not leave a shadow root. */
        function listenAround(node) {
            const root = ignoringErrors(() => forms.getRootNode.call(node)) ?? document;
            listen(root, 'submit', onSubmit);
            listen(root, 'formdata', onFormData);
        }
        /**
         * Reports the events that no handler has cancelled. Also runs at `pagehide`, which can come
         * before the timer.
         */
        function followUncancelled() {
            for (const [event, follow] of cancellable) {
                if (!event.defaultPrevented && !signal.aborted)
                    follow();
            }
            cancellable.clear();
        }
        function unlessCancelled(event, follow) {
            cancellable.set(event, follow);
            setTimeout(followUncancelled);
        }
        function onClick(event) {
            const path = event.composedPath();
            listenAround(path[0]);
            const link = findIn(path, (node) => matches(node, LINKS));
            if (!link || event.button > 1)
                return;
            clicked = link;
            // The address is read afterwards, since the link's own handler may set it.
            unlessCancelled(event, () => {
                const url = link.getAttribute('href');
                if (url !== null)
                    send(pageLoadOf(url, link, 'link'), link.getAttribute('target'));
            });
        }
        /** A script has sent the page elsewhere. Forms, and links that were seen, have their own listeners. */
        function onNavigate(event) {
            const { destination, sourceElement, formData } = event;
            // No listener hears the click on a link that is outside the document.
            const isUnseenLink = sourceElement !== clicked && matches(sourceElement, LINKS);
            if (destination.sameDocument || (!isUnseenLink && (sourceElement ?? formData)))
                return;
            unlessCancelled(event, () => send(pageLoadOf(destination.url, event, 'navigation')));
        }
        /** The frame's `src` may have redirected, and a script may have sent the frame elsewhere. */
        function reportFrame(frame, status) {
            const current = ignoringErrors(() => frame.contentWindow?.location.href);
            for (const url of new Set([frame.src, current])) {
                if (url)
                    report(pageLoadOf(url, frame, 'navigation'), status);
            }
        }
        listenAround(document);
        listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
        listen(window, 'click', onClick);
        listen(window, 'auxclick', onClick);
        // Support: browsers without the Navigation API, and pages with a variable of this name.
        const { navigation } = globalObject;
        ignoringErrors(() => navigation && listen(navigation, 'navigate', onNavigate));
        wrap(forms, 'submit', observer, (proceed, form) => {
            listenAround(form);
            const outer = submission;
            submission = { form };
            try {
                return proceed();
            }
            finally {
                submission = outer;
            }
        });
        listen(document, 'load', ({ target: frame }) => {
            if (!matches(frame, FRAMES))
                return;
            reportFrame(frame);
            for (const { request, target, status } of sent.values()) {
                if (target && target === frame.name)
                    report(request, status);
            }
        });
        listen(window, 'focus', (event) => {
            for (const each of event.target === window ? sent.values() : []) {
                if (each.isAway)
                    report(each.request, each.status);
                each.isAway = false;
            }
        });
        listen(window, 'pagehide', () => {
            followUncancelled();
            // A frame may not have finished loading.
            for (const frame of frames())
                reportFrame(frame, UNDER_WAY);
            for (const { request, status } of sent.values())
                report(request, status);
            sent.clear();
        });
        // The link that led here may have been on a page without the script.
        report(pageLoadOf(location.href, document, 'link'));
    }
    /** A delete link, a log-in, and a form on a page without the script all end in a redirect. */
    function cameByRedirect() {
        return !!navigationEntry()?.redirectCount;
    }
    /** Whether this page was loaded by a reload. */
    function cameByReload() {
        return navigationEntry()?.type === 'reload';
    }

    /** Whether `$.ajax` or `cachedFetch` has sent a request that is leaving the browser. */
    function isOwnRequest({ ownRequests: { open } }, transport, { method, url, data }) {
        const found = findIn(open, (own) => own.transport === transport || own.sentWith === transport) ??
            // A library such as xhook sends a transport of its own, so the request is known by its content.
            findIn(open, (own) => !own.sentWith &&
                own.method === method &&
                absoluteUrl(own.url) === url &&
                (own.data === own.transport || (own.data || '') === (data || '')));
        if (found)
            found.sentWith = transport;
        return !!found;
    }

    /** Tests the shape, since a Request may come from another frame or from a polyfill. */
    function isRequest(input) {
        return hasMethods(input, 'clone', 'text');
    }
    /**
     * Reads a copy of a `Request`'s body, if it can hold parameters. The read ends long before
     * the request does.
     */
    function readBody(input, request) {
        if (!/^$|^text|json|urlencoded/.test(input.headers.get('content-type') ?? ''))
            return;
        const copy = input.clone();
        copy.text().then((text) => (request.data = text), () => undefined);
    }
    /** Reports a promise's outcome before the page's own handlers get it. */
    function reportFirst({ safely }, result, end) {
        const onResponse = (response) => safely(() => end(ignoringErrors(() => outcomeOfFetch(response))));
        const onError = (error) => safely(() => end(undefined, isNetworkError(error)));
        // A library's promise, such as a jqXHR, can do more than the result of its `then`.
        if (Object$1.prototype.toString.call(result) !== '[object Promise]') {
            void result.then(onResponse, onError);
            return result;
        }
        // Return a new promise. A handler on the page's promise would hide an unhandled rejection.
        const followed = result.then((response) => {
            onResponse(response);
            return response;
        }, (error) => {
            onError(error);
            throw error;
        });
        // Keep what another wrapper has added, such as an `abort`. Properties that both promises have are
        // zone.js's state, and must not be copied.
        return Object$1.assign(followed, { ...result, ...followed });
    }
    /** Any other function named `fetch` may be the page's own, whose first argument is no address. */
    function isNative(fetch) {
        // A wrapper of this add-on's looks native, but has the `prototype` of the function inside it.
        return !('prototype' in fetch) && String(fetch).includes('[native code]');
    }
    /** Reports the page's own calls of `fetch` to `observer`. */
    function observeFetch(host, observer) {
        function describe(input, init) {
            const given = isRequest(input) ? input : undefined;
            const url = given?.url ?? escapeAsUtf8(String(input));
            const target = requestTo(init?.method ?? given?.method ?? 'GET', url);
            // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
            const unread = isRead(target.method) ? undefined : given;
            const request = {
                ...target,
                data: init?.body ?? unread,
                handle: target,
                via: 'fetch',
            };
            if (isOwnRequest(host, given ?? target, request))
                return undefined;
            if (unread && request.data === unread) {
                if (unread.body === null)
                    request.data = undefined;
                else
                    ignoringErrors(() => readBody(unread, request));
            }
            return request;
        }
        const takesAddress = isNative(Object$1(globalObject.fetch));
        wrap(globalObject, 'fetch', observer, (proceed, _, ...given) => {
            const parameters = takesAddress && !isRequest(given[0]) ? withUrlAsText(0, given) : given;
            const request = describe(parameters[0], parameters[1]);
            const result = proceed(parameters);
            const end = request && hasMethods(result, 'then') && observer.follow(request);
            return end ? reportFirst(observer, result, end) : result;
        });
    }

    const EVENTS = ['readystatechange', 'error', 'abort', 'timeout'];
    /** Reports the page's own XMLHttpRequests to `observer`. */
    function observeXhr(host, observer) {
        const sample = ignoringErrors(() => new globalObject.XMLHttpRequest());
        if (!sample)
            return;
        const { signal, safely } = observer;
        const opened = new WeakMap();
        const inFlight = new host.builtIns.Map();
        function onEvent({ type }) {
            // Without a status, only the next event tells a network error from an abort or a timeout.
            if (type === 'readystatechange' && !this.status)
                return;
            safely(() => inFlight.get(this)?.(false, type === 'error'));
        }
        /**
         * Reports a request twice. The headers arrive before the page's handlers for the end run. The end
         * is reported too, since a server can go on working after its headers.
         */
        function follow(xhr, request) {
            let end = signal.aborted ? undefined : observer.follow(request);
            let hasHead = false;
            if (!end)
                return;
            inFlight.set(xhr, (isOver, hasFailed) => {
                const isDone = isOver || xhr.readyState === xhr.DONE;
                if (!isDone && (hasHead || !xhr.status))
                    return;
                hasHead = true;
                if (isDone)
                    inFlight.delete(xhr);
                const report = end;
                end = isDone ? undefined : observer.follow(request);
                report?.(headOfXhr(xhr, xhr.responseURL), hasFailed);
            });
        }
        function wrapMethods(owner, signal) {
            wrap(owner, 'open', { signal, safely }, (proceed, xhr, ...given) => {
                // Calling `open` again drops the previous request without an event.
                inFlight.get(xhr)?.(true);
                const parameters = withUrlAsText(1, given);
                opened.set(xhr, requestTo(parameters[0], parameters[1]));
                // A mock may lack this method.
                for (const type of EVENTS)
                    xhr.addEventListener?.(type, onEvent, true);
                return proceed(parameters);
            });
            wrap(owner, 'send', { signal, safely }, (proceed, xhr, data) => {
                const target = opened.get(xhr);
                opened.delete(xhr);
                const request = target && {
                    ...target,
                    data,
                    handle: xhr,
                    via: 'xhr',
                };
                if (request && !isOwnRequest(host, xhr, request))
                    follow(xhr, request);
                try {
                    return proceed();
                }
                finally {
                    // A synchronous request that fails fires no event.
                    inFlight.get(xhr)?.();
                }
            });
        }
        // Not `XMLHttpRequest.prototype`: a wrapper such as pace-js may have replaced the constructor.
        const prototype = Object$1.getPrototypeOf(sample);
        if ('send' in prototype) {
            wrapMethods(prototype, signal);
        }
        else {
            // Support: xhook, whose constructor returns plain objects with methods of their own.
            wrap(globalObject, 'XMLHttpRequest', observer, (proceed) => {
                const xhr = proceed();
                // Use a separate signal. A listener on the observer's signal would keep every request in
                // memory.
                wrapMethods(xhr, new AbortController().signal);
                return xhr;
            });
        }
        // A handler that the page set before `open` can run before ours, and ask the cache.
        const stop = host.on({
            lookup(_, strategy) {
                safely(() => inFlight.forEach((check) => check()));
                return strategy;
            },
        });
        signal.addEventListener('abort', stop);
    }

    /**
     * Whether a request was redirected within its origin, other than to add or drop a final slash.
     * `ignored` are the parameters that `url` may lack.
     */
    function isRedirectedLikeWrite(url, head, ignored = []) {
        const [from, to] = [url, head.url].map((each) => (each ? resolveUrl(each) : undefined));
        if (head.redirected === false || !from || from.origin !== to?.origin)
            return false;
        // An XMLHttpRequest shows a redirect only by another address.
        if (!head.redirected && from.pathname + from.search === to.pathname + to.search)
            return false;
        function queryOf({ search }) {
            const query = new URLSearchParams(search);
            for (const name of ['_', ...ignored])
                query.delete(name);
            return String(query);
        }
        const isSlashOnly = from.pathname !== to.pathname &&
            pathOf(from.pathname) === pathOf(to.pathname) &&
            queryOf(from) === queryOf(to);
        return !isSlashOnly;
    }

    /** `Own` has the fields that only one add-on knows. */
    function pageStateOf(host) {
        return (host.addOnState ?? (host.addOnState = {}));
    }

    /**
     * Wraps one of the page's functions. If the function throws, the error is reported and the result
     * is `fallback`.
     */
    function catching({ events }, test, fallback) {
        return (argument) => {
            try {
                return !!test(argument);
            }
            catch (error) {
                events.report(error);
                return fallback;
            }
        };
    }
    /** Throws a TypeError for the first bad option. */
    function readGuardOptions(host, given) {
        const { readers } = host;
        const options = Object$1(given);
        function readMatches(name) {
            const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
            // If a match throws, assume a write. Never ignore a request or log out on a guess.
            return catching(host, (request) => tests.some((test) => test(request)), name === 'writes');
        }
        function readVersion() {
            const { version } = options;
            return readers.label('version', (typeof version === 'function' ? version() : version) ?? '');
        }
        // A fixed version of the wrong type throws here, and not at each request.
        if (typeof options.version !== 'function')
            readVersion();
        const keep = options.keep == null ? undefined : readers.selector('keep', options.keep);
        const rules = {
            keep: keep && { ...keep, tests: keep.tests?.map((test) => catching(host, test, false)) },
            ignore: readMatches('ignore'),
            writes: readMatches('writes'),
            logOut: readMatches('logOut'),
            expireOnReload: readers.flag('expireOnReload', options.expireOnReload ?? false),
            version: 'version' in options ? readVersion : undefined,
        };
        readers.options('guard', given, Object$1.keys(rules));
        return rules;
    }

    /** The item in localStorage that holds the version which a page has last seen. */
    const LAST_VERSION = '$.ajaxCache.version';
    /**
     * Returns the function that checks the version, and calls `onChange` if the version differs from
     * the last one seen. The function returns false while the version cannot be read.
     */
    function createVersionCheck({ events, stores, storage: { readLocal, writeLocal } }, read, onChange) {
        // Storage is read only once. Otherwise two tabs with different printed versions would keep
        // emptying the cache.
        let last = readLocal(LAST_VERSION);
        let isFailing = false;
        return () => {
            let current;
            try {
                current = read();
            }
            catch (error) {
                if (!isFailing)
                    events.report(error);
                isFailing = true;
                return false;
            }
            isFailing = false;
            if (current !== last) {
                last = current;
                onChange();
                // Saved after `onChange`. If the page closes in between, the next page invalidates again.
                if (stores.mayWrite())
                    writeLocal(LAST_VERSION, current);
            }
            return true;
        };
    }

    // What a request's names say about it. The guard and the inspector both judge by these English
    // words.
    /** A parameter whose value says what a request is to do. */
    const ACTION_NAME = /^_*(call|operation(name)?|method|mode|fn|func(tion)?|module|controller|service|endpoint|dispatch|(fuse|sub)action|r|(rest_)?route)$|(^|[_-])(act(ion)?|do|op|task|cmd|command|ajax)$/i;
    const WRITE_WORD = /^(add|create|insert|(auto)?save|update|set|put|store|delete|del|remove|drop|destroy|trash|upload|send|submit|toggle|vote|like|move(up|down)?|copy|duplicate|rename|restore|reset|cancel|approve|publish|mark|clear|purge|import|checkout|buy|(un)?subscribe|(un)?follow|increment|mutation)$/;
    const READ_WORD = /^(get|list|search|query|find|fetch|load|read|show|view)$/;
    const LOG_OUT = /(^|[^a-z])(log|sign)[_-]?(out|off)($|[^a-z])/i;
    /** Words that begin like a command, and name a thing or a time: `store_id`, `update_date`. */
    const NAMES_A_THING = /^(store|checkout|import|upload|like|copy|mutation) | (at|date|time|since|after|before|from|until|by|count)$/;
    /** A verb that runs into the next word, as in `addtocart`. Not `address`, `updates` or `savedsearches`. */
    const LEADING_VERB = /^(add(?!ress|on|iti[ov])|create|delete|del(?=id$|item|user|file)|insert|remove|save|update)(?!e?d(?!ata|oc|raft)|(.?|rs|ing|ions?)$)/;
    /** A segment that is a command even if a record's name follows it, as in `/cart/add/red-shirt`. */
    const COMMAND_SEGMENT = /^(add|save|del(ete)?|remove|destroy)$/i;
    const ASSET = /\.(svg|png|jpe?g|gif|bmp|tiff?|web[pm]|avif|ico|css|woff2?|[ot]tf|eot|map|mjs|wasm|mp[34]|wav|ogg|hbs|mustache)$/i;
    /** An id after the folder shows that the folder is a resource, as in `/assets/3/delete.json`. */
    const IN_ASSET_FOLDER = /\/(js|(java)?scripts?|assets|static|libs?|vendor|dist|templates?|partials)\/[^*]*\.(js(on)?|html?)$/i;
    /** Splits a name into words: `saveItem` and `save-item` both give "save" and "item". */
    function wordsOf(text) {
        return (text
            .replace(/([a-z])([A-Z])/g, '$1 $2')
            .toLowerCase()
            .match(/[a-z]+/g) ?? []);
    }
    /** Like `wordsOf`, for the name of a request, in which old applications run words together. */
    function wordsOfName(name) {
        return wordsOf(name).flatMap((word) => word.replace(LEADING_VERB, '$1 ').split(' '));
    }
    /** Whether a text may be a key, a token or an e-mail address, rather than a name. */
    function looksPrivate(text) {
        return text
            .split(/[/._:-]/)
            .some((part) => /@|%40/.test(part) ||
            part.length > 31 ||
            (part.length > 7 && /\d/.test(part) && /\d.*[a-z]|\d{3}/i.test(part)));
    }
    /** Whether a segment of a path may be a token. A short segment with digits is more often a name. */
    function isSecretSegment(segment) {
        return /[;=@]|%40/.test(segment) || (segment.length > 15 && looksPrivate(segment));
    }
    /** Returns the path with `*` in place of each id. */
    function withoutIds(path) {
        const isId = (segment) => isSecretSegment(segment) || /^\d+$|^(?=.*\d)[\da-f-]{8,}$/i.test(segment);
        return path.replace(/[^/]+/g, (segment) => (isId(segment) ? '*' : segment));
    }
    /** Returns the last part of a path that is not an id. */
    function lastSegmentOf(path) {
        return (path
            .split('/')
            .filter((segment) => segment && segment !== '*')
            .pop() ?? '');
    }
    function beginsWithReadWord(name) {
        return READ_WORD.test(wordsOf(name)[0] ?? '');
    }
    /**
     * Whether a name contains such a word. A name that begins with a word such as "get" never does:
     * `getUpdate` only reads.
     */
    function hasWord(name, word) {
        return !beginsWithReadWord(name) && wordsOfName(name).some((each) => word.test(each));
    }
    /** Whether a parameter's own name is a command, as `delete`, `delete_id` and `add-to-cart` are. */
    function isCommand(name) {
        const words = wordsOfName(name)
            .join(' ')
            .replace(/^(do|btn|cmd|action|method) /, '');
        const [verb = ''] = words.split(' ');
        return LOG_OUT.test(name) || (WRITE_WORD.test(verb) && !NAMES_A_THING.test(words));
    }
    /** Returns the parameters whose own name is a write. */
    function verbParametersOf({ parameters }) {
        return Object$1.keys(parameters).filter(isCommand);
    }
    /** A script can also be a command, as `/cart/add.js` is. Only its folder and its first word tell. */
    function isStaticFile({ path, parameters }) {
        if (/^\d+$/.test(String(parameters.id)))
            return false;
        const [verb = ''] = wordsOf(lastSegmentOf(path));
        return (ASSET.test(path) ||
            IN_ASSET_FOLDER.test(path) ||
            (endsWith(path, '.js') && !WRITE_WORD.test(verb) && !LOG_OUT.test(path)));
    }
    /**
     * Returns the names that make a request look like a write: actions, parameters or the end of its
     * path.
     */
    function writeNamesOf(request) {
        const actions = Object$1.values(request.actions);
        const last = lastSegmentOf(request.path);
        // `/delete/list` only reads.
        const segments = beginsWithReadWord(last) ? [] : request.path.split('/');
        const commands = segments.filter((segment) => segment !== last && COMMAND_SEGMENT.test(segment));
        // So does `upload.php?action=list`.
        const names = actions.some(beginsWithReadWord) || isStaticFile(request)
            ? actions
            : [...actions, ...commands, last];
        return [
            ...names.filter((name) => hasWord(name, WRITE_WORD) || LOG_OUT.test(name)),
            ...verbParametersOf(request),
        ];
    }

    /** A long name is no id unless it has a digit, and neither is the name of a file. */
    const MAY_BE_ID = /[=@]|%40|^(?!.*\.[a-z]+$).*\d/;
    /** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
    function spaced(text) {
        return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
    }
    /** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
    function spellsOut({ builtIns: { JSON } }, match, name) {
        const text = JSON.stringify([match], (_, value) => value?.source ?? value);
        return spaced(text).includes(spaced(name));
    }
    /**
     * Whether a GET has the name of a write. The page can overrule the name by the call's own
     * `localCache`, or by a route that spells it out.
     */
    function isNamedLikeWrite(host, request) {
        const url = !request.asksForCache && resolveUrl(request.url);
        // A data: or blob: URL has content in place of a path.
        if (!url || !url.host)
            return false;
        // Support: Perl's CGI, which parts parameters by semicolons.
        const query = [...new URLSearchParams(url.search.replace(/;/g, '&'))];
        // Support: CodeIgniter, whose path can follow a question mark.
        const path = url.pathname + (/^\?(\/[^&]*)/.exec(url.search)?.[1] ?? '');
        const names = writeNamesOf({
            // What follows a semicolon is a parameter, such as a session id.
            path: path
                .replace(/;[^/]*/g, '')
                .replace(/[^/]+/g, (segment) => (MAY_BE_ID.test(segment) ? withoutIds(segment) : segment)),
            // Nothing is kept, so a value counts even if it could be private.
            actions: Object$1.fromEntries(query.filter(([name, value]) => ACTION_NAME.test(name) && /^[\w ./:-]+$/.test(value))),
            parameters: Object$1.fromEntries(query),
        });
        const route = names.length ? host.routes.routeFor(request) : undefined;
        return names.some((name) => !(route?.options.localCache && spellsOut(host, route.match, name)));
    }

    const ALL_ENTRIES = { terms: { keyPrefixes: [''] } };
    function startGuard(host, rules, signal, isFirst) {
        const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
        const { changes, faults } = host;
        /** After an error in `step`, it is unknown what a write has outdated. */
        const safely = (step, details) => faults.attempt(step, () => changes.removeResponses(details));
        const clear = (details) => safely(() => {
            changes.make(details);
            host.cache.prune().catch(faults.report);
        });
        /**
         * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
         * It covers every scope, since the guard can run before the page has set one.
         */
        function invalidate(url, details) {
            safely(() => {
                // The page's own server may pass a write on to any other.
                const urlPrefixes = isSameOrigin(url) ? ['http', location.protocol] : [`${originOf(url)}/`];
                changes.make({ filter: { terms: { urlPrefixes } }, except: keep, ...details });
            });
        }
        const checkVersion = version
            ? createVersionCheck(host, version, () => invalidate(location.href))
            : () => true;
        function classify(request, outcome) {
            const { via, method, url, expectsRedirect } = request;
            if (via === 'navigation' && ignore(request))
                return 'read';
            if (writes(request) || logOut(request))
                return 'write';
            if (ignore(request))
                return 'read';
            // A page load is not judged by its name: most links named "add" only open a form.
            if (!isRead(method) || via === 'link' || via === 'form' || via === 'navigation') {
                return undefined;
            }
            const isRedirected = outcome && !expectsRedirect && isRedirectedLikeWrite(url, outcome);
            return isRedirected || isNamedLikeWrite(host, request) ? 'write' : undefined;
        }
        /**
         * Whether the answer to a cached call, from the network or from an entry, shows that the call is
         * a write.
         */
        function isAnswerToWrite({ url, method, policy }, head) {
            return (!!head.redirected &&
                !method &&
                !policy.cacheRedirects &&
                policy.cacheInvalidates !== false &&
                isRedirectedLikeWrite(url, head, policy.cacheIgnoreParams) &&
                !ignore({ url, method: 'GET' }));
        }
        const stopListening = host.on({
            classify,
            beforeUse: checkVersion,
            // A page without the guard may have stored the answer to a write. What a pack lists is a read.
            lookup: (request, strategy) => (actions) => strategy({
                *read(use) {
                    const answer = yield* actions.read(use);
                    const isWrite = answer && !answer.isCopy && isAnswerToWrite(request, answer.reply);
                    return isWrite ? undefined : answer;
                },
                fetch: (revalidate) => actions.fetch(revalidate),
                refreshInBackground: (stale) => actions.refreshInBackground(stale),
            }),
            response(request, head) {
                checkVersion();
                if (!isAnswerToWrite(request, head))
                    return;
                request.demote('outdated');
                invalidate(request.url, { cause: request.client.handle });
            },
            end({ request, isWrite, effect }) {
                // A cached call hears a version only if the network answers it, which `response` handles.
                if (!request.cached)
                    checkVersion();
                if (logOut(request)) {
                    clear({});
                    // The next page may not have the script. Packs stay this time: one that has been downloaded
                    // since is the next user's.
                    addEventListener('pagehide', () => clear({ filter: ALL_ENTRIES }), { once: true, signal });
                }
                else if (isWrite) {
                    invalidate(request.url, { ...effect, cause: request.handle });
                }
            },
        });
        signal.addEventListener('abort', stopListening);
        const follow = (request) => host.writes.follow(() => request);
        const isWrite = (request) => !isSafe(request.method) || host.routes.isWrite(request);
        // An unseen write has no end either.
        const observeSafely = (step) => safely(step, { open: true });
        const requestObserver = {
            signal,
            safely: observeSafely,
            follow(request) {
                const end = isWrite(request) && follow(request);
                return (outcome, hasFailed) => {
                    if (outcome)
                        host.tokens.note(request.url, outcome, !end);
                    if (end)
                        end(outcome, hasFailed);
                    // Any GET may yet be redirected.
                    else if (classify(request, outcome) === 'write')
                        follow(request)(outcome);
                    else
                        checkVersion();
                };
            },
        };
        observeXhr(host, requestObserver);
        observeFetch(host, requestObserver);
        checkVersion();
        for (const type of ['pageshow', 'visibilitychange']) {
            addEventListener(type, checkVersion, { capture: true, signal });
        }
        // A worker has no document.
        if (!hasDocument)
            return;
        if (isFirst && cameByRedirect())
            invalidate(location.href, { cause: document });
        if (expireOnReload && cameByReload()) {
            invalidate(location.href, { cause: document, lifetime: 0, doubt: true });
        }
        observeNavigations(host, {
            signal,
            safely: observeSafely,
            follow: (request) => (isWrite(request) ? follow(request) : undefined),
        });
    }
    function createGuard(host) {
        function start(options) {
            const rules = readGuardOptions(host, options ?? {});
            const controller = new AbortController();
            if (host.inBrowser) {
                const state = pageStateOf(host);
                const earlier = state.guard;
                earlier?.abort();
                state.guard = controller;
                startGuard(host, rules, controller.signal, !earlier);
            }
            return controller;
        }
        return (options) => {
            // The page relies on its guard, so without one nothing may be cached.
            const controller = host.faults.doOrStop(() => start(options));
            return () => controller?.abort();
        };
    }

    extendMainScriptOrStandIn((cache, host) => (cache.guard = createGuard(host)));

}));
//# sourceMappingURL=jquery.ajax-localcache.guard.js.map
