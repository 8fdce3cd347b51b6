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

    function isRead(method) {
        return /^(GET|HEAD)$/i.test(method);
    }
    /** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
    function isSafe(method) {
        return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
    }

    /** A path and query in which a URL parser would change nothing. */
    const globals = globalThis;
    /** What a relative URL is resolved against now. `pushState` changes it. */
    function baseUrl() {
        return globals.document?.baseURI ?? globals.location?.href;
    }
    /** Resolves a URL as a request from this page would. Returns undefined if the URL is invalid. */
    function resolveUrl(url, base = baseUrl()) {
        try {
            return new URL(url, base);
        }
        catch {
            return undefined;
        }
    }
    function withoutFragment(url) {
        const start = url.indexOf('#');
        return start < 0 ? url : url.slice(0, start);
    }
    /** Returns the address that a request for `url` goes to. */
    function absoluteUrl(url, base) {
        return withoutFragment(resolveUrl(url, base)?.href ?? url);
    }
    /** Returns an absolute URL up to its query, without a trailing slash. */
    function pathOf(url) {
        return url.replace(/\/?([?#].*)?$/, '');
    }

    /** Returns a function that adds listeners, which are removed when `signal` aborts. */
    function listenerFor(signal) {
        return (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal });
    }
    /**
     * Replaces a method or constructor with `around` until `signal` aborts. The name, length and
     * properties stay. If another library has wrapped it since, this wrapper stays in place and does
     * nothing.
     */
    function wrap(owner, name, signal, around) {
        const methods = owner;
        const original = methods[name];
        if (typeof original !== 'function')
            return;
        const wrapper = new Proxy(original, {
            apply(target, self, parameters) {
                const proceed = (given = parameters) => Reflect.apply(target, self, given);
                return signal.aborted ? proceed() : around(proceed, self, ...parameters);
            },
            construct(target, parameters) {
                const proceed = () => Reflect.construct(target, parameters);
                return (signal.aborted ? proceed() : around(proceed, target, ...parameters));
            },
        });
        Reflect.set(methods, name, wrapper);
        signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
    }
    /**
     * Observing a request must never break it. If the request is invalid, the browser itself will say
     * so.
     */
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
            const isOwnObject = i === index && Object(value) === value && !(value instanceof URL);
            return isOwnObject ? (ignoringErrors(() => String(value)) ?? value) : value;
        });
    }

    /** Used in place of a response that no script can see. */
    const UNKNOWN_OUTCOME = { status: 200, headers: '' };
    const FRAMES = 'iframe,frame';
    /**
     * Uses the prototype's method, because an element's id, a form's field or a global can shadow
     * `node.matches`.
     */
    function matches(node, selector) {
        return !!ignoringErrors(() => Element.prototype.matches.call(node, selector));
    }
    function pageLoadOf(url, handle, via) {
        return { ...requestTo('get', url), handle, via };
    }
    /** Reports the page's forms, links, frames and navigations to `observer`. */
    function observeNavigations(observer) {
        const { signal } = observer;
        const listen = listenerFor(signal);
        const sent = new Map();
        /** The clicks and navigations that a later handler may still cancel. */
        const cancellable = new Map();
        /** The form of the last `submit` event or `submit()` call, until the form has been sent. */
        let submission;
        function report(request) {
            const end = observer.follow(request);
            end?.(navigator.onLine ? UNKNOWN_OUTCOME : undefined);
            return !!end;
        }
        function send(request, given) {
            const target = given || document.querySelector('base[target]')?.target || '';
            if (report(request))
                sent.set(target + request.url, { request, target, isAway: !!target });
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
            const attribute = (name) => event?.submitter?.getAttribute(`form${name}`) ??
                Element.prototype.getAttribute.call(form, name);
            const method = attribute('method')?.toLowerCase();
            const url = resolveUrl(attribute('action') || document.URL);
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
            const root = ignoringErrors(() => Node.prototype.getRootNode.call(node)) ?? document;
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
        function sendUnlessCancelled(event, request, target) {
            cancellable.set(event, () => send(request, target));
            setTimeout(followUncancelled);
        }
        function onClick(event) {
            const path = event.composedPath();
            listenAround(path[0]);
            const link = path.find((node) => matches(node, 'a[href],area[href]'));
            if (!link || event.button > 1)
                return;
            const request = pageLoadOf(link.getAttribute('href'), link, 'link');
            sendUnlessCancelled(event, request, link.getAttribute('target'));
        }
        /** A script has sent the page elsewhere. Links and forms have their own listeners. */
        function onNavigate(event) {
            const { destination, sourceElement, formData } = event;
            if (destination.sameDocument || (sourceElement ?? formData))
                return;
            sendUnlessCancelled(event, pageLoadOf(destination.url, event, 'navigation'));
        }
        /** The frame's `src` may have redirected, and a script may have sent the frame elsewhere. */
        function reportFrame(frame) {
            const current = ignoringErrors(() => frame.contentWindow?.location.href);
            for (const url of new Set([frame.src, current])) {
                if (url)
                    report(pageLoadOf(url, frame, 'navigation'));
            }
        }
        listenAround(document);
        listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
        listen(window, 'click', onClick);
        listen(window, 'auxclick', onClick);
        // Support: browsers without the Navigation API, and pages with a variable of this name.
        const { navigation } = globalThis;
        ignoringErrors(() => navigation && listen(navigation, 'navigate', onNavigate));
        wrap(HTMLFormElement.prototype, 'submit', signal, (proceed, form) => {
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
            for (const { request, target } of sent.values()) {
                if (target && target === frame.name)
                    report(request);
            }
        });
        listen(window, 'focus', (event) => {
            for (const each of event.target === window ? sent.values() : []) {
                if (each.isAway)
                    report(each.request);
                each.isAway = false;
            }
        });
        listen(window, 'pagehide', () => {
            followUncancelled();
            // A frame may not have finished loading.
            document.querySelectorAll(FRAMES).forEach(reportFrame);
            for (const { request } of sent.values())
                report(request);
            sent.clear();
        });
        // The link that led here may have been on a page without the script.
        report(pageLoadOf(document.URL, document, 'link'));
    }
    function navigationEntry() {
        return performance.getEntriesByType('navigation')[0];
    }
    /** A delete link, a log-in, and a form on a page without the script all end in a redirect. */
    function cameByRedirect() {
        return !!navigationEntry()?.redirectCount;
    }
    /** Whether this page was loaded by a reload. */
    function cameByReload() {
        return navigationEntry()?.type === 'reload';
    }

    /**
     * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
     * stored format.
     */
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

    function hasMethods(value, ...names) {
        return names.every((name) => typeof Object(value)[name] === 'function');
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
    function reportFirst(result, end) {
        // Return a new promise. A handler on the page's promise would hide an unhandled rejection.
        const followed = result.then((response) => {
            end(ignoringErrors(() => outcomeOfFetch(response)));
            return response;
        }, (error) => {
            end();
            throw error;
        });
        // Keep what another wrapper has added, such as an `abort`. Properties that both promises have are
        // zone.js's state, and must not be copied.
        return Object.assign(followed, { ...result, ...followed });
    }
    /** Reports the page's own calls of `fetch` to `observer`. */
    function observeFetch({ ownRequests }, observer) {
        function describe(input, init) {
            const given = isRequest(input) ? input : undefined;
            const target = requestTo(init?.method ?? given?.method ?? 'GET', given?.url ?? input);
            // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
            const unread = isRead(target.method) ? undefined : given;
            const request = {
                ...target,
                data: init?.body ?? unread,
                handle: target,
                via: 'fetch',
            };
            if (ownRequests.has(given ?? target, request))
                return undefined;
            if (unread && request.data === unread) {
                if (unread.body === null)
                    request.data = undefined;
                else
                    ignoringErrors(() => readBody(unread, request));
            }
            return request;
        }
        wrap(globalThis, 'fetch', observer.signal, (proceed, _, ...given) => {
            const parameters = isRequest(given[0]) ? given : withUrlAsText(0, given);
            const request = ignoringErrors(() => describe(parameters[0], parameters[1]));
            const result = proceed(parameters);
            const end = request && hasMethods(result, 'then') && ignoringErrors(() => observer.follow(request));
            return end ? reportFirst(result, end) : result;
        });
    }

    /** Reports the page's own XMLHttpRequests to `observer`. */
    function observeXhr({ ownRequests, on }, observer) {
        const sample = ignoringErrors(() => new XMLHttpRequest());
        if (!sample)
            return;
        const { signal } = observer;
        const opened = new WeakMap();
        const inFlight = new Map();
        function onStateChange() {
            inFlight.get(this)?.();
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
            inFlight.set(xhr, (isOver) => {
                const isDone = isOver || xhr.readyState === xhr.DONE;
                if (!isDone && (hasHead || !xhr.status))
                    return;
                hasHead = true;
                if (isDone)
                    inFlight.delete(xhr);
                const report = end;
                end = isDone ? undefined : observer.follow(request);
                report?.(headOfXhr(xhr, xhr.responseURL));
            });
        }
        function wrapMethods(owner, signal) {
            wrap(owner, 'open', signal, (proceed, xhr, ...given) => {
                // Calling `open` again drops the previous request without an event.
                inFlight.get(xhr)?.(true);
                const parameters = withUrlAsText(1, given);
                ignoringErrors(() => {
                    opened.set(xhr, requestTo(parameters[0], parameters[1]));
                    xhr.addEventListener('readystatechange', onStateChange, true);
                });
                return proceed(parameters);
            });
            wrap(owner, 'send', signal, (proceed, xhr, data) => {
                const target = opened.get(xhr);
                opened.delete(xhr);
                const request = target && {
                    ...target,
                    data,
                    handle: xhr,
                    via: 'xhr',
                };
                ignoringErrors(() => request && !ownRequests.has(xhr, request) && follow(xhr, request));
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
        const prototype = Object.getPrototypeOf(sample);
        if ('send' in prototype) {
            wrapMethods(prototype, signal);
        }
        else {
            // Support: xhook, whose constructor returns plain objects with methods of their own.
            wrap(globalThis, 'XMLHttpRequest', signal, (proceed) => {
                const xhr = proceed();
                // Use a separate signal. A listener on the observer's signal would keep every request in
                // memory.
                wrapMethods(xhr, new AbortController().signal);
                return xhr;
            });
        }
        // A handler that the page set before `open` can run before ours, and ask the cache.
        const stop = on({
            lookup(_, strategy) {
                inFlight.forEach((check) => check());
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
        for (const { searchParams } of [from, to]) {
            for (const name of ['_', ...ignored])
                searchParams.delete(name);
        }
        const isSlashOnly = from.pathname !== to.pathname &&
            pathOf(from.pathname) === pathOf(to.pathname) &&
            String(from.searchParams) === String(to.searchParams);
        return !isSlashOnly;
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
    function readGuardOptions(engine, given) {
        const { readers } = engine;
        const options = Object(given);
        function readMatches(name) {
            const tests = [options[name] ?? []].flat().map((match) => readers.match(name, match));
            // If a match throws, assume a write. Never ignore a request or log out on a guess.
            return catching(engine, (request) => tests.some((test) => test(request)), name === 'writes');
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
            keep: keep && { ...keep, tests: keep.tests?.map((test) => catching(engine, test, false)) },
            ignore: readMatches('ignore'),
            writes: readMatches('writes'),
            logOut: readMatches('logOut'),
            expireOnReload: readers.flag('expireOnReload', options.expireOnReload ?? false),
            version: 'version' in options ? readVersion : undefined,
        };
        readers.options('guard', given, Object.keys(rules));
        return rules;
    }

    const { Deno, Bun } = globalThis;
    /**
     * `location` alone does not tell: Deno has one, and on Node.js a renderer may have copied a
     * window's globals.
     */
    const onServer = !!(Deno ?? Bun)?.version || Object.prototype.toString.call(globalThis) === '[object global]';
    /** True in a page or a worker, where one user owns all the data. False on a server. */
    const inBrowser = 'location' in globalThis && !onServer;
    /** Returns undefined if the store is missing or denied. Merely reading its global can throw. */
    function webStorage(name) {
        try {
            // Support: Android WebView, where a disabled store is null.
            return (inBrowser && globalThis[name]) || undefined;
        }
        catch {
            return undefined;
        }
    }
    /** Returns a text from localStorage, or null if it is missing or cannot be read. */
    function readLocal(name) {
        try {
            return webStorage('localStorage')?.getItem(name) ?? null;
        }
        catch {
            return null;
        }
    }
    /** Writes a text to localStorage, or with `null` removes it. Returns whether that worked. */
    function writeLocal(name, text) {
        const storage = webStorage('localStorage');
        try {
            if (text === null)
                storage?.removeItem(name);
            else
                storage?.setItem(name, text);
            return !!storage;
        }
        catch {
            return false;
        }
    }

    /** The item in localStorage that holds the version which a page has last seen. */
    const LAST_VERSION = '$.ajaxCache.version';
    /**
     * Returns the function that checks the version, and calls `onChange` if the version differs from
     * the last one seen. The function returns false while the version cannot be read.
     */
    function createVersionCheck({ events }, read, onChange) {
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
                writeLocal(LAST_VERSION, current);
            }
            return true;
        };
    }

    // What a request's names say about it. The guard and the inspector both judge by these English
    // words.
    /** A parameter whose value says what a request is to do. */
    const ACTION_NAME = /^_*(call|operation(name)?|method|mode|fn|func(tion)?|module|controller|service|endpoint|r|(rest_)?route)$|(^|[_-])(act(ion)?|do|op|task|cmd|command|ajax)$/i;
    const WRITE_WORD = /^(add|create|insert|(auto)?save|update|set|put|store|delete|del|remove|drop|destroy|trash|upload|send|submit|toggle|vote|like|move(up|down)?|copy|duplicate|rename|restore|reset|cancel|approve|publish|mark|clear|purge|import|checkout|buy|(un)?subscribe|(un)?follow|increment|mutation)$/;
    const READ_WORD = /^(get|list|search|query|find|fetch|load|read|show|view)$/;
    const LOG_OUT = /(^|[^a-z])(log|sign)[_-]?(out|off)($|[^a-z])/i;
    /** Splits a name into words: `saveItem` and `save-item` both give "save" and "item". */
    function wordsOf(text) {
        return (text
            .replace(/([a-z])([A-Z])/g, '$1 $2')
            .toLowerCase()
            .match(/[a-z]+/g) ?? []);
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
    /** Whether a parameter says what the request is to do, as `action=save` does. */
    function namesAction([name, value]) {
        return ACTION_NAME.test(name) && /^[a-z_/][\w./:-]{0,59}$/i.test(value) && !looksPrivate(value);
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
        return !beginsWithReadWord(name) && wordsOf(name).some((each) => word.test(each));
    }
    /** Returns the parameters whose own name is a write, as in `?delete=3`. */
    function verbParametersOf({ parameters }) {
        return Object.keys(parameters).filter((name) => WRITE_WORD.test(name.toLowerCase()));
    }
    /**
     * Returns the names that make a request look like a write: actions, parameters or the end of its
     * path.
     */
    function writeNamesOf(request) {
        const actions = Object.values(request.actions);
        // `upload.php?action=list` only reads.
        const names = actions.some(beginsWithReadWord)
            ? actions
            : [...actions, lastSegmentOf(request.path)];
        return [
            ...names.filter((name) => hasWord(name, WRITE_WORD) || LOG_OUT.test(name)),
            ...verbParametersOf(request),
        ];
    }

    /** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
    function spaced(text) {
        return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
    }
    /** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
    function spellsOut(match, name) {
        const text = JSON.stringify([match], (_, value) => value?.source ?? value);
        return spaced(text).includes(spaced(name));
    }
    /**
     * Whether a GET has the name of a write. The page can overrule the name by the call's own
     * `localCache`, or by a route that spells it out.
     */
    function isNamedLikeWrite(routes, request) {
        const url = !request.asksForCache && resolveUrl(request.url);
        // A data: or blob: URL has content in place of a path.
        if (!url || !url.host)
            return false;
        const query = [...url.searchParams];
        const names = writeNamesOf({
            path: withoutIds(url.pathname),
            actions: Object.fromEntries(query.filter(namesAction)),
            parameters: Object.fromEntries(query),
        });
        const route = names.length ? routes.find(request) : undefined;
        return names.some((name) => !(route?.options.localCache && spellsOut(route.match, name)));
    }

    function startGuard(engine, rules, signal, isFirst) {
        const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
        const clear = () => void engine.cache.clear();
        /**
         * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
         * It covers every scope, since the guard can run before the page has set one.
         */
        function invalidate(url, cause, lifetime) {
            const filter = engine.writes.responsesBehind(url);
            engine.changes.make({ filter, except: keep, lifetime, cause });
        }
        const checkVersion = version
            ? createVersionCheck(engine, version, () => invalidate(location.href))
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
            return isRedirected || isNamedLikeWrite(engine.routes, request) ? 'write' : undefined;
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
        const stopListening = engine.on({
            classify,
            verify: checkVersion,
            // A page without the guard may have stored the answer to a write.
            lookup: ({ caller }, strategy) => (actions) => strategy({
                *read(use) {
                    const answer = yield* actions.read(use);
                    return answer && !isAnswerToWrite(caller.call, answer.reply) ? answer : undefined;
                },
                fetchAndStore: (revalidate) => actions.fetchAndStore(revalidate),
                refreshInBackground: (stale) => actions.refreshInBackground(stale),
            }),
            response({ caller, head }) {
                checkVersion();
                if (!isAnswerToWrite(caller.call, head))
                    return;
                caller.outdated = true;
                invalidate(caller.call.url, caller.call.handle);
            },
            end({ request, outcome, isWrite }) {
                // A cached call hears a version only if the network answers it, which `response` handles.
                if (!request.cached)
                    checkVersion();
                if (logOut(request)) {
                    clear();
                    // The next page may not have the script.
                    addEventListener('pagehide', clear, { once: true, signal });
                }
                else if (isWrite) {
                    // If the outcome is unknown the entries only expire, so they can still be used offline.
                    const isKnown = !!outcome && outcome.status > 0 && outcome.status < 500;
                    invalidate(request.url, request.handle, isKnown ? undefined : 0);
                }
            },
        });
        signal.addEventListener('abort', stopListening);
        const follow = (request) => engine.writes.follow(() => request);
        const isWrite = (request) => !isSafe(request.method) || engine.writes.mustSend(request);
        const requestObserver = {
            signal,
            // Any GET may yet be redirected.
            follow: (request) => isWrite(request)
                ? follow(request)
                : (outcome) => classify(request, outcome) === 'write' ? follow(request)(outcome) : checkVersion(),
        };
        observeXhr(engine, requestObserver);
        observeFetch(engine, requestObserver);
        checkVersion();
        for (const type of ['pageshow', 'visibilitychange']) {
            addEventListener(type, checkVersion, { capture: true, signal });
        }
        // A worker has no document.
        if (!('document' in globalThis))
            return;
        if (isFirst && cameByRedirect())
            invalidate(location.href, document);
        if (expireOnReload && cameByReload())
            invalidate(location.href, document, 0);
        observeNavigations({
            signal,
            follow: (request) => (isWrite(request) ? follow(request) : undefined),
        });
    }
    function createGuard(engine) {
        return (options) => {
            const rules = readGuardOptions(engine, options ?? {});
            const controller = new AbortController();
            if (engine.inBrowser) {
                const isFirst = !engine.guard;
                engine.guard?.abort();
                engine.guard = controller;
                startGuard(engine, rules, controller.signal, isFirst);
            }
            return () => controller.abort();
        };
    }

    extendMainScript((cache, engine) => (cache.guard = createGuard(engine)));

}));
//# sourceMappingURL=jquery.ajax-localcache.guard.js.map
