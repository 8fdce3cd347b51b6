'use strict';

var engine = require('./engine.cjs');
var encoding = require('./encoding.cjs');
var webStorage = require('./web-storage.cjs');
var elements = require('./elements.cjs');
var message = require('./message.cjs');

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
    const wrapper = new encoding.Proxy(original, {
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
        url: engine.absoluteUrl(encoding.String(url)),
    };
}
/**
 * Turns an address that is an object into text, as the browser is about to. The caller passes that
 * text on, so the page's own `toString` runs only once.
 */
function withUrlAsText(index, parameters) {
    return parameters.map((value, i) => {
        const isOwnObject = i === index && encoding.Object$1(value) === value && !(value instanceof encoding.URL);
        return isOwnObject ? (ignoringErrors(() => encoding.String(value)) ?? value) : value;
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
    const forms = encoding.Object$1.getPrototypeOf(document.createElement('form'));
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
        const url = engine.resolveUrl(attribute('action') || location.href);
        if (!url || method === 'dialog')
            return;
        const isPost = method === 'post';
        if (!isPost)
            url.search = encoding.String(new encoding.URLSearchParams(formData));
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
        encoding.setTimeout(followUncancelled);
    }
    function onClick(event) {
        const path = event.composedPath();
        listenAround(path[0]);
        const link = encoding.findIn(path, (node) => elements.matches(node, LINKS));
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
        const isUnseenLink = sourceElement !== clicked && elements.matches(sourceElement, LINKS);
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
    const { navigation } = encoding.globalObject;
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
        if (!elements.matches(frame, FRAMES))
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
    return !!webStorage.navigationEntry()?.redirectCount;
}
/** Whether this page was loaded by a reload. */
function cameByReload() {
    return webStorage.navigationEntry()?.type === 'reload';
}

/** Whether `$.ajax` or `cachedFetch` has sent a request that is leaving the browser. */
function isOwnRequest({ ownRequests: { open } }, transport, { method, url, data }) {
    const found = encoding.findIn(open, (own) => own.transport === transport || own.sentWith === transport) ??
        // A library such as xhook sends a transport of its own, so the request is known by its content.
        encoding.findIn(open, (own) => !own.sentWith &&
            own.method === method &&
            engine.absoluteUrl(own.url) === url &&
            (own.data === own.transport || (own.data || '') === (data || '')));
    if (found)
        found.sentWith = transport;
    return !!found;
}

/** Tests the shape, since a Request may come from another frame or from a polyfill. */
function isRequest(input) {
    return encoding.hasMethods(input, 'clone', 'text');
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
    const onResponse = (response) => safely(() => end(ignoringErrors(() => message.outcomeOfFetch(response))));
    const onError = (error) => safely(() => end(undefined, message.isNetworkError(error)));
    // A library's promise, such as a jqXHR, can do more than the result of its `then`.
    if (encoding.Object$1.prototype.toString.call(result) !== '[object Promise]') {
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
    return encoding.Object$1.assign(followed, { ...result, ...followed });
}
/** Any other function named `fetch` may be the page's own, whose first argument is no address. */
function isNative(fetch) {
    // A wrapper of this add-on's looks native, but has the `prototype` of the function inside it.
    return !('prototype' in fetch) && encoding.String(fetch).includes('[native code]');
}
/** Reports the page's own calls of `fetch` to `observer`. */
function observeFetch(host, observer) {
    function describe(input, init) {
        const given = isRequest(input) ? input : undefined;
        const url = given?.url ?? engine.escapeAsUtf8(encoding.String(input));
        const target = requestTo(init?.method ?? given?.method ?? 'GET', url);
        // Until a `Request`'s body has been read, `data` is the `Request`, which matches no `params`.
        const unread = message.isRead(target.method) ? undefined : given;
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
    const takesAddress = isNative(encoding.Object$1(encoding.globalObject.fetch));
    wrap(encoding.globalObject, 'fetch', observer, (proceed, _, ...given) => {
        const parameters = takesAddress && !isRequest(given[0]) ? withUrlAsText(0, given) : given;
        const request = describe(parameters[0], parameters[1]);
        const result = proceed(parameters);
        const end = request && encoding.hasMethods(result, 'then') && observer.follow(request);
        return end ? reportFirst(observer, result, end) : result;
    });
}

const EVENTS = ['readystatechange', 'error', 'abort', 'timeout'];
/** Reports the page's own XMLHttpRequests to `observer`. */
function observeXhr(host, observer) {
    const sample = ignoringErrors(() => new encoding.globalObject.XMLHttpRequest());
    if (!sample)
        return;
    const { signal, safely } = observer;
    const opened = new encoding.WeakMap();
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
            report?.(message.headOfXhr(xhr, xhr.responseURL), hasFailed);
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
    const prototype = encoding.Object$1.getPrototypeOf(sample);
    if ('send' in prototype) {
        wrapMethods(prototype, signal);
    }
    else {
        // Support: xhook, whose constructor returns plain objects with methods of their own.
        wrap(encoding.globalObject, 'XMLHttpRequest', observer, (proceed) => {
            const xhr = proceed();
            // Use a separate signal. A listener on the observer's signal would keep every request in
            // memory.
            wrapMethods(xhr, new encoding.AbortController().signal);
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
    const [from, to] = [url, head.url].map((each) => (each ? engine.resolveUrl(each) : undefined));
    if (head.redirected === false || !from || from.origin !== to?.origin)
        return false;
    // An XMLHttpRequest shows a redirect only by another address.
    if (!head.redirected && from.pathname + from.search === to.pathname + to.search)
        return false;
    function queryOf({ search }) {
        const query = new encoding.URLSearchParams(search);
        for (const name of ['_', ...ignored])
            query.delete(name);
        return encoding.String(query);
    }
    const isSlashOnly = from.pathname !== to.pathname &&
        engine.pathOf(from.pathname) === engine.pathOf(to.pathname) &&
        queryOf(from) === queryOf(to);
    return !isSlashOnly;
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
    return encoding.Object$1.keys(parameters).filter(isCommand);
}
/** A script can also be a command, as `/cart/add.js` is. Only its folder and its first word tell. */
function isStaticFile({ path, parameters }) {
    if (/^\d+$/.test(encoding.String(parameters.id)))
        return false;
    const [verb = ''] = wordsOf(lastSegmentOf(path));
    return (ASSET.test(path) ||
        IN_ASSET_FOLDER.test(path) ||
        (encoding.endsWith(path, '.js') && !WRITE_WORD.test(verb) && !LOG_OUT.test(path)));
}
/**
 * Returns the names that make a request look like a write: actions, parameters or the end of its
 * path.
 */
function writeNamesOf(request) {
    const actions = encoding.Object$1.values(request.actions);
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

exports.ACTION_NAME = ACTION_NAME;
exports.LOG_OUT = LOG_OUT;
exports.READ_WORD = READ_WORD;
exports.WRITE_WORD = WRITE_WORD;
exports.cameByRedirect = cameByRedirect;
exports.cameByReload = cameByReload;
exports.hasWord = hasWord;
exports.ignoringErrors = ignoringErrors;
exports.isRedirectedLikeWrite = isRedirectedLikeWrite;
exports.isSecretSegment = isSecretSegment;
exports.lastSegmentOf = lastSegmentOf;
exports.listenerFor = listenerFor;
exports.looksPrivate = looksPrivate;
exports.namesAction = namesAction;
exports.observeFetch = observeFetch;
exports.observeNavigations = observeNavigations;
exports.observeXhr = observeXhr;
exports.verbParametersOf = verbParametersOf;
exports.withoutIds = withoutIds;
exports.wordsOf = wordsOf;
exports.wrap = wrap;
exports.writeNamesOf = writeNamesOf;
