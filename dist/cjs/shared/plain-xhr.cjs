'use strict';

var engine = require('./engine.cjs');
var fetchHead = require('./fetch-head.cjs');
var namespace = require('./namespace.cjs');
var reply = require('./reply.cjs');

function listenerFor(signal) {
    return (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal });
}
/**
 * Puts `around` in the place of a method until `signal` aborts. It keeps the method's name, length
 * and properties. If another wrapper has come since, it stays where it is and does nothing.
 */
function wrap(owner, name, signal, around) {
    const methods = owner;
    const original = methods[name];
    if (typeof original !== 'function')
        return;
    const wrapper = new Proxy(original, {
        apply(target, self, parameters) {
            const proceed = () => Reflect.apply(target, self, parameters);
            return signal.aborted ? proceed() : around(proceed, self, ...parameters);
        },
    });
    Reflect.set(methods, name, wrapper);
    signal.addEventListener('abort', () => methods[name] === wrapper && (methods[name] = original));
}
/** Looking at a request must never break it. What is wrong with it, the browser will say. */
function harmlessly(look) {
    try {
        return look();
    }
    catch {
        return undefined;
    }
}
function requestTo(method, url) {
    return { method: String(method).toUpperCase(), url: engine.absoluteUrl(String(url)) };
}

/** Stands for an answer that cannot be seen. */
const UNSEEN = { status: 200, headers: '' };
function observeNavigations(observer) {
    const { signal } = observer;
    const listen = listenerFor(signal);
    const sent = new Map();
    const clicks = new Map();
    /** The form of the last `submit` event or call, until it has been sent. */
    let submission;
    function report(request) {
        const end = observer.follow(request);
        end?.(navigator.onLine ? UNSEEN : undefined);
        return !!end;
    }
    function send(request, given) {
        const target = given || document.querySelector('base[target]')?.target || '';
        if (report(request))
            sent.set(target + request.url, { request, target, isAway: !!target });
    }
    /** `formdata` is the one sign that a form really leaves, but `new FormData(form)` fires it too. */
    function onFormData({ target, formData }) {
        const { form, event } = submission ?? {};
        // While it has a current target, a handler is reading the form.
        if (form !== target || event?.currentTarget || event?.defaultPrevented)
            return;
        submission = undefined;
        // Not its properties, which a field of the same name hides.
        const attribute = (name) => event?.submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name);
        const method = attribute('method')?.toLowerCase();
        const url = engine.resolveUrl(attribute('action') || document.URL);
        if (!url || method === 'dialog')
            return;
        const isPost = method === 'post';
        if (!isPost)
            url.search = String(new URLSearchParams(formData));
        const request = requestTo(isPost ? method : 'get', url);
        send({ ...request, data: isPost ? formData : undefined, handle: form, via: 'form' }, attribute('target'));
    }
    function onSubmit(event) {
        // One that a script has made sends nothing.
        if (event.isTrusted)
            submission = { form: event.target, event };
    }
    /** The events of a form do not leave a shadow root. */
    function listenAround(node) {
        const root = node?.getRootNode?.() ?? document;
        listen(root, 'submit', onSubmit);
        listen(root, 'formdata', onFormData);
    }
    /** Once it is known whether a handler has cancelled a click. The page can be left before a timer fires. */
    function followLinks() {
        for (const [event, follow] of clicks)
            if (!event.defaultPrevented && !signal.aborted)
                follow();
        clicks.clear();
    }
    function onClick(event) {
        const path = event.composedPath();
        listenAround(path[0]);
        const link = path.find((node) => node.matches?.('a[href],area[href]'));
        if (!link || event.button > 1)
            return;
        const request = { ...requestTo('get', link.href), handle: link, via: 'link' };
        clicks.set(event, () => send(request, link.target));
        setTimeout(followLinks);
    }
    listenAround(document);
    listen(window, 'keydown', (event) => listenAround(event.composedPath()[0]));
    listen(window, 'click', onClick);
    listen(window, 'auxclick', onClick);
    wrap(HTMLFormElement.prototype, 'submit', signal, (proceed, form) => {
        harmlessly(() => listenAround(form));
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
        followLinks();
        for (const { request } of sent.values())
            report(request);
        sent.clear();
    });
    // The link that has led here may have been on a page without the script.
    report({ ...requestTo('get', document.URL), handle: document, via: 'link' });
}
/** That is how a delete link, a log-in, or a form on a page without the script ends. */
function cameByRedirect() {
    const [entry] = performance.getEntriesByType('navigation');
    return !!entry?.redirectCount;
}

function observeFetch({ writes }, observer) {
    function follow(input, init) {
        if (writes.carriers.has(input))
            return undefined;
        const { url = input, method = 'GET' } = input;
        // The body of a Request is a stream, which stands here for one that cannot be read.
        const request = requestTo(init?.method ?? method, url);
        const data = init?.body ?? (url !== input && !engine.isRead(request.method) ? input : undefined);
        return observer.follow({ ...request, data, handle: request, via: 'fetch' });
    }
    wrap(globalThis, 'fetch', observer.signal, (proceed, _, input, init) => {
        const result = proceed();
        const end = namespace.hasMethods(result, 'then') && harmlessly(() => follow(input, init));
        if (!end)
            return result;
        // A promise of its own, since a handler on the page's would keep a failure from being reported.
        const followed = result.then((response) => {
            end(harmlessly(() => fetchHead.fetchOutcomeOf(response)));
            return response;
        }, (error) => {
            end();
            throw error;
        });
        // What another wrapper has put on it, such as an `abort`.
        return Object.assign(followed, result);
    });
}

function observeXhr({ writes, on }, observer) {
    // Not `XMLHttpRequest.prototype`: a wrapper such as pace-js may have replaced the constructor.
    const prototype = harmlessly(() => Object.getPrototypeOf(new XMLHttpRequest()));
    if (!prototype)
        return;
    const { signal } = observer;
    const opened = new WeakMap();
    const underWay = new Map();
    function onStateChange() {
        underWay.get(this)?.();
    }
    /** Reports the head, which comes before the page's handlers for the end, and then the end: a server can go on working between the two. */
    function follow(xhr, request) {
        let end = observer.follow(request);
        let hasHead = false;
        if (!end)
            return;
        underWay.set(xhr, (isOver) => {
            const isDone = isOver || xhr.readyState === xhr.DONE;
            if (!isDone && (hasHead || !xhr.status))
                return;
            hasHead = true;
            if (isDone)
                underWay.delete(xhr);
            const report = end;
            end = isDone ? undefined : observer.follow(request);
            report?.(reply.outcomeOf(xhr, xhr.responseURL));
        });
    }
    wrap(prototype, 'open', signal, (proceed, xhr, method, url) => {
        // Opening it again drops the last request without an event.
        underWay.get(xhr)?.(true);
        harmlessly(() => {
            opened.set(xhr, requestTo(method, url));
            xhr.addEventListener('readystatechange', onStateChange, true);
        });
        return proceed();
    });
    wrap(prototype, 'send', signal, (proceed, xhr, data) => {
        const request = opened.get(xhr);
        if (opened.delete(xhr) && request && !writes.carriers.has(xhr)) {
            harmlessly(() => follow(xhr, { ...request, data, handle: xhr, via: 'xhr' }));
        }
        try {
            return proceed();
        }
        finally {
            // A synchronous request that fails fires no event.
            underWay.get(xhr)?.();
        }
    });
    // A handler that the page has set before `open` can run first, and ask the cache.
    const stop = on({
        lookup(_, strategy) {
            underWay.forEach((check) => check());
            return strategy;
        },
    });
    signal.addEventListener('abort', stop);
}

exports.cameByRedirect = cameByRedirect;
exports.harmlessly = harmlessly;
exports.listenerFor = listenerFor;
exports.observeFetch = observeFetch;
exports.observeNavigations = observeNavigations;
exports.observeXhr = observeXhr;
