'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var engine = require('./engine.cjs');
var waitForJquery = require('./wait-for-jquery.cjs');
var message = require('./message.cjs');
var encoding = require('./encoding.cjs');
var call = require('./call.cjs');
var jqueryApi = require('./jquery-api.cjs');
var defaults = require('./defaults.cjs');

/** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
const MAX_DEPTH = 100;
/**
 * JavaScript engines keep a wider object as a hash table, which is slower to copy than to parse.
 */
const MAX_WIDTH = 127;
/** An estimate of the memory that parsed data and its template take, per character of JSON. */
const BYTES_PER_CHARACTER = 8;
let templates;
function templateOf(value, name, depth) {
    const isArray = encoding.Array.isArray(value);
    const names = isArray ? [...value.keys()] : encoding.Object$1.keys(value);
    if (depth > MAX_DEPTH || (!isArray && names.length > MAX_WIDTH))
        return undefined;
    const children = [];
    for (const childName of names) {
        const item = value[childName];
        if (!item || typeof item !== 'object')
            continue;
        const child = templateOf(item, childName, depth + 1);
        if (!child)
            return undefined;
        children.push(child);
    }
    return { value, name, children };
}
function copy({ value, children }) {
    // Spreading makes own properties, so assigning to one named __proto__ is safe.
    const result = (encoding.Array.isArray(value) ? value.slice() : { ...value });
    for (const child of children)
        result[child.name] = copy(child);
    return result;
}
/**
 * Returns `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read repeatedly
 * keeps its parsed form, if the memory tier has room. Copying that form is faster than parsing.
 */
function parseReply(memory, reply, text) {
    templates ?? (templates = new encoding.WeakMap());
    let template = templates.get(reply);
    if (template === 'seen' && memory.grow(reply, text.length * BYTES_PER_CHARACTER)) {
        template = templateOf([encoding.JSON.parse(text)], 0, 0) ?? 'unsuitable';
        if (template === 'unsuitable')
            memory.grow(reply, -text.length * BYTES_PER_CHARACTER);
        templates.set(reply, template);
    }
    if (typeof template === 'object')
        return copy(template)[0];
    if (!template)
        templates.set(reply, 'seen');
    return reply.takeParsed?.(text) ?? encoding.JSON.parse(text);
}

/**
 * Lets the plugin change a call's `dataFilter` and `converters` for one conversion. The page's own come
 * back before its callbacks, because a page may pass the settings to `$.ajax` again for a retry.
 * Returns the function that brings them back at once.
 */
function lendSettings({ settings, beforeCallbacks }) {
    const { dataFilter, converters } = settings;
    function restore() {
        if (settings.dataFilter !== dataFilter)
            settings.dataFilter = dataFilter;
        settings.converters = converters;
    }
    settings.converters = { ...converters };
    beforeCallbacks.unshift(restore);
    return restore;
}

// Hands a reply to jQuery's conversion.
//
// Support: V8, which treats a function as long-lived if it is assigned straight to a property. The
// function then keeps its finished request in memory, and garbage collection makes a small hit a
// third slower. So the functions on the path of a hit are attached with `Object.assign`.
const nativeParse = /\[native code]/.test(encoding.String(encoding.JSON.parse)) ? encoding.JSON.parse : undefined;
/** Whether a converter does nothing but call the browser's own `JSON.parse`. */
function isStockJson(jq, converter) {
    // jQuery 1 and 2 use whatever the page has under this name now.
    if (encoding.globalObject.JSON?.parse !== nativeParse)
        return false;
    // Support: jQuery 1 and 2, whose parseJSON calls `JSON.parse(text + "")`. A page's replacement
    // would look different.
    return (converter === nativeParse ||
        (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(encoding.String(converter))));
}
/**
 * Adjusts the settings so that jQuery converts `reply` correctly. Returns the responses to convert.
 */
function prepareConversion(call, reply) {
    const { jq, engine: engine$1, settings } = call;
    const { body, source } = reply;
    const { converters } = settings;
    // `dataFilter` does not apply to a stored value, and has already run on the input of
    // `thenResponse`.
    if (source)
        settings.dataFilter = undefined;
    if (settings.dataTypes[0] === 'script' && call.jsonp) {
        const hasData = reply.format ?? source;
        if (hasData)
            call.jsonp(engine.toValue(reply));
        converters['text script'] =
            reply.fault !== 'exception' ||
                (() => {
                    throw reply.error;
                });
        const text = hasData ? `${encoding.String(settings.jsonpCallback)}(${body})` : body;
        return reply.status > 0 && !call.byScriptTag ? { text } : undefined;
    }
    if (source === message.FROM_THEN_RESPONSE && !jqueryApi.isScript(settings)) {
        settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
        // Now, because jQuery would take an error in a converter for a bad response.
        const data = reply.format === 'json' && engine.toValue(reply);
        converters['text json'] = () => data;
    }
    else if (isStockJson(jq, converters['text json'])) {
        const parse = (text) => {
            try {
                return text === body ? parseReply(engine$1.stores.memory, reply, text) : encoding.JSON.parse(text);
            }
            catch (error) {
                // If the text is not JSON, this throws too.
                const data = encoding.JSON.parse(text);
                engine$1.faults.report(error);
                return data;
            }
        };
        encoding.Object$1.assign(converters, { 'text json': parse });
    }
    // Support: jQuery 1, where a network error has an empty text.
    if (!reply.status && !reply.statusText && jqueryApi.isJquery1(jq))
        return { text: '' };
    // Left to guess, jQuery would try to parse an SVG image as XML.
    if (call.type && settings.dataTypes[0] === '*')
        settings.dataTypes[0] = 'binary';
    return waitForJquery.responsesOf(settings, reply, message.copyBody(body), !!call.type);
}
/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. After a fault, the settings are as
 * before and `done` has not been called.
 */
function present(call, done, reply) {
    const { settings } = call;
    call.responseUrl = reply.url;
    const dataTypes = [...settings.dataTypes];
    const restore = lendSettings(call);
    // `prefetch` and `seed` must not run a script.
    if (call.internal?.onlyFills)
        settings.converters['text script'] = true;
    let responses;
    try {
        responses = prepareConversion(call, reply);
    }
    catch (error) {
        restore();
        settings.dataTypes = dataTypes;
        throw error;
    }
    call.beforeCallbacks.unshift(() => waitForJquery.setResponseUrl(call.jqXHR, reply));
    waitForJquery.complete(done, reply, responses);
}
/**
 * Describes how jQuery has converted a reply. Returns undefined for a script that must not be cached,
 * because its call has no `localCache`.
 */
function conversionOf({ settings, asksForCache }, reply, converted) {
    // jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
    if (!asksForCache && jqueryApi.isScript(settings))
        return undefined;
    const last = settings.dataTypes[settings.dataTypes.length - 1];
    return [converted, reply.format ?? (last === 'json' || last === 'xml' ? last : undefined)];
}

// Converts a reply apart from its call. `thenResponse` and `isResponseValid` need the data before the
// entry is stored, and before the call gets what was stored. A background refresh has no call left.
/** The dataType of a request that only converts a reply. It never reaches the network. */
const CONVERSION = 'localcache-conversion';
/** Installs the transport that `convert` needs. */
function installConversion(jq) {
    jq.ajaxTransport(`${CONVERSION}-ready`, (settings, _, jqXHR) => ({
        send: (_, done) => settings.cacheConversion?.(settings, jqXHR, done),
        abort: () => undefined,
    }));
}
/**
 * Converts a reply without running any callback, event or script. It makes an internal `$.ajax`
 * call, because only jQuery converts exactly as it would for the caller. `dataTypes` are the
 * request's own, from before any conversion.
 */
function convert(call$1, dataTypes, reply) {
    // If a JSONP script never called back, its reply has neither a format nor a source, and no data.
    if (call$1.jsonp && !(reply.format ?? reply.source))
        return undefined;
    // The conversion waits until `$.ajax` has returned, since jQuery would hide an error in it.
    let request;
    void call$1.jq.ajax({
        ...call.NO_CALLBACKS,
        // A harmless URL, in case one of the page's earlier prefilters sends this request to another
        // transport.
        url: 'about:blank',
        beforeSend: null,
        localCache: false,
        global: false,
        throws: false,
        async: false,
        dataType: CONVERSION,
        cacheConversion: (...parameters) => (request = parameters),
    });
    if (!request)
        return undefined;
    const [settings, jqXHR, done] = request;
    const { type, url, dataType, dataFilter, mimeType, contents, converters } = call$1.settings;
    encoding.Object$1.assign(settings, {
        type,
        url,
        dataType,
        dataFilter,
        mimeType,
        contents,
        // To jQuery, `true` is a converter that does nothing. So no script runs.
        converters: { ...converters, 'text script': true },
        dataTypes: call$1.jsonp ? ['json'] : [...dataTypes],
    });
    jqXHR.cacheKey = call$1.jqXHR.cacheKey;
    const converting = { ...call$1, settings, jsonp: undefined, beforeCallbacks: [] };
    let result;
    function onConverted(data, textStatus) {
        waitForJquery.setResponseUrl(jqXHR, reply);
        result = conversionOf(converting, reply, [data, textStatus, jqXHR]);
    }
    void jqXHR.done(onConverted).fail((_, textStatus) => {
        // An error's body is data too, if `cacheStatuses` stores it.
        if (!message.isSuccess(reply))
            onConverted(jqXHR.responseJSON ?? jqXHR.responseText, textStatus);
    });
    // JSONP data needs no more conversion, just like a result of `thenResponse`.
    const presented = call$1.jsonp ? { ...reply, source: message.FROM_THEN_RESPONSE } : reply;
    present(converting, done, presented);
    return result;
}

/** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
function ajaxWithInternalOptions(jq, options, internal) {
    return jq.ajax({
        ...options,
        localCache: options.localCache || jq.ajaxSettings.localCache || true,
        [call.INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
    });
}
/** An add-on of another version adds nothing, and the page's set-up lines must not throw for that. */
function addStandIns(cache) {
    for (const name of ['guard', 'preload', 'prefetchOn']) {
        cache[name] ?? (cache[name] = () => () => undefined);
    }
}

/**
 * Makes a real `$.ajax` call, because prefilters, `beforeSend` and `ajaxSend` handlers can all
 * change the key.
 */
async function fillEntry(jq, cache, request, seed) {
    const settings = typeof request === 'string' ? { url: request } : request;
    const options = { ...settings, ...call.NO_CALLBACKS, cacheInvalidates: null };
    const jqXHR = ajaxWithInternalOptions(jq, options, { onlyFills: true, seed });
    await new encoding.Promise$1((resolve) => void jqXHR.always(() => resolve()));
    await cache.settled();
    return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
}
const addPrefetchAndSeed = (cache, _, jq) => {
    cache.prefetch = async (settings) => fillEntry(jqueryApi.needJquery('prefetch', jq), cache, settings);
    cache.seed = async (settings, data) => fillEntry(jqueryApi.needJquery('seed', jq), cache, settings, engine.toReply(data));
};

// How the cache's transport sends an XMLHttpRequest.
/**
 * A page's own `xhr` function may set a `responseType`, which the key needs. So it is called before
 * the lookup, and its result is kept for sending or for a hit.
 */
function prepareXhr(settings) {
    try {
        return jqueryApi.hasOwnXhr(settings) ? settings.xhr() : undefined;
    }
    catch {
        // The function is called again for sending. The request then fails as it would alone.
        return undefined;
    }
}
/** If the server names no charset, a script tag takes the page's, and an XMLHttpRequest takes UTF-8. */
function decodeLikeScriptTag(xhr, { scriptCharset }) {
    if (/charset=/i.test(xhr.getResponseHeader('content-type') ?? ''))
        return;
    xhr.overrideMimeType?.(`text/plain; charset=${scriptCharset ?? document.characterSet}`);
}
/**
 * Returns the XMLHttpRequest for a call of `$.ajax`. If an add-on follows requests, the object is
 * registered, so that the add-on does not report it twice.
 */
function createXhr(call, onDone) {
    const { ownRequests, faults, hooks } = call.engine;
    // A second request, such as a refresh, gets an object of its own.
    const xhr = (call.xhr = (!call.xhr && call.ownXhr) || call.settings.xhr());
    // A mock XMLHttpRequest may have only the members that jQuery uses.
    if (!xhr.addEventListener)
        return xhr;
    faults.attempt(() => {
        const own = { ...jqueryApi.pageRequestOf(call.settings), transport: xhr };
        if (hooks.end.size)
            ownRequests.open.add(own);
        xhr.addEventListener('readystatechange', () => {
            if (xhr.readyState === 2 && call.byScriptTag)
                decodeLikeScriptTag(xhr, call.settings);
            if (xhr.readyState !== 4)
                return;
            faults.attempt(() => ownRequests.open.delete(own));
            onDone?.(xhr);
        });
    });
    return xhr;
}
/** Marks redirects and network errors, which XMLHttpRequest does not report directly. */
function withOutcomeFlags(reply, url, method, sync) {
    // Support: Chromium, whose responseURL repeats the request's username and password.
    if (reply.url && engine.normalUrl(reply.url) !== engine.normalUrl(url))
        reply.redirected = true;
    // A synchronous request reports a network error by throwing.
    const threw = reply.fault === 'exception' && reply.error?.name === 'NetworkError';
    // Support: WebKitGTK, which reports a dropped synchronous request as an empty success.
    const isEmpty = sync && !reply.body && reply.status === 200 && method !== 'HEAD';
    const failed = threw || (isEmpty && encoding.Number(message.headerOf(reply, 'content-length')));
    return failed ? { ...reply, fault: 'network' } : reply;
}
/**
 * Sends a call's request with the headers that the cache needs. Returns the function that aborts it.
 * `changes` replace some of the settings.
 */
function send(call, sending, changes) {
    const { jq, engine: engine$1, type, headers } = call;
    const { condition, bypassHttpCache, sync } = sending;
    const settings = { ...call.settings, ...changes, xhr: () => createXhr(call) };
    // The request may leave some time after the call, and the page may use `pushState` at any time.
    const address = engine.absoluteUrl(settings.url, call.baseUrl);
    if (call.baseUrl !== engine.baseUrl())
        settings.url = address;
    function finish(reply) {
        // A cached POST is a read too.
        engine$1.faults.attempt(() => engine$1.tokens.note(address, reply, message.isSafe(settings.type) || !!call.jqXHR.cacheKey));
        sending.finish(reply);
    }
    // Across origins, an added header would cost a CORS preflight.
    const mayAddHeaders = !settings.crossDomain && engine.isSameOrigin(address);
    const cacheHeaders = bypassHttpCache && mayAddHeaders ? message.cacheBustingHeaders() : condition;
    const sendOnce = (onceSettings, extraHeaders, onReply, url = address) => waitForJquery.sendXhr(jq, onceSettings, { ...headers, ...extraHeaders }, type, {
        ...sending,
        finish(received) {
            let reply = received;
            try {
                reply = withOutcomeFlags(received, url, settings.type, sync);
            }
            catch (error) {
                sending.onFault?.(error);
            }
            onReply(reply);
        },
    });
    if (!cacheHeaders)
        return sendOnce(settings, undefined, finish);
    /** Set once a response has begun. A failure then cannot be a refused preflight. */
    let isUnderWay = false;
    function xhr() {
        const request = settings.xhr();
        request.addEventListener?.('readystatechange', () => (isUnderWay || (isUnderWay = !!request.status)));
        return request;
    }
    const newUrl = engine.withTimestamp(address, encoding.currentTime());
    let abortSecond;
    const abortFirst = sendOnce({ ...settings, xhr }, cacheHeaders, (reply) => {
        const mayBeRefused = reply.fault === 'network' && !reply.isSendersOwn && !isUnderWay;
        if (!mayBeRefused || !encoding.navigator.onLine)
            return finish(reply);
        // A redirect to another origin may have failed because of the added headers, so retry without
        // them. A new URL is then the only way past the browser's cache.
        abortSecond = sendOnce({ ...settings, url: newUrl }, undefined, finish, newUrl);
    });
    return () => (abortSecond ?? abortFirst)();
}

function mayChangeCache({ engine, settings }) {
    return settings.cacheInvalidates != null || engine.routes.isWorthFollowing(settings.type);
}
/**
 * Has the engine follow a call that may change the server's data. This runs in the prefilter, since
 * another plugin's transport may send the request. It runs again when the settings are final.
 */
function followWrite(call) {
    const { jq, engine: engine$1, settings, original, jqXHR } = call;
    function describe() {
        // jQuery says "canceled" for a request that `beforeSend` has stopped.
        const wasHeldBack = call.refusal === 'keep offline' || jqXHR.statusText === 'canceled';
        return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
            ? undefined
            : {
                ...jqueryApi.pageRequestOf(settings, call.headers),
                url: engine.absoluteUrl(settings.url, call.write?.baseUrl),
                asksForCache: call.asksForCache,
                expectsRedirect: !!(call.policy ?? settings).cacheRedirects,
                isScript: jqueryApi.isScript(settings),
                handle: jqXHR,
                cached: !!jqXHR.cacheKey || call.refusal === 'bypass as read',
                invalidates: call.write?.invalidates,
                inherited: jqueryApi.isInherited(jq, settings, original, 'cacheInvalidates'),
                ignoreParams: settings.cacheIgnoreParams,
            };
    }
    call.write = {
        invalidates: engine.readInvalidates(settings.cacheInvalidates),
        baseUrl: engine.baseUrl(),
        end: call.write?.end ?? engine$1.writes.follow(describe),
    };
}
/**
 * Records the XMLHttpRequest of a call that another transport sends. Only that object knows where a
 * redirect has led. It also has the answer before jQuery's conversion, which can run a script.
 */
function captureXhr(call) {
    const onDone = (xhr) => {
        if (xhr.status)
            call.write?.end(message.headOfXhr(xhr, xhr.responseURL));
    };
    waitForJquery.interceptXhr(call.settings, () => createXhr(call, onDone));
}

const globals = encoding.globalObject;
/** Returns the global function that jQuery's prefilter has just set up for a JSONP request. */
function jsonpReceiver({ dataTypes, jsonpCallback }) {
    const isJsonp = dataTypes[0] === 'script' && dataTypes[1] === 'json' && typeof jsonpCallback === 'string';
    return isJsonp ? globals[jsonpCallback] : undefined;
}
/**
 * Whether jQuery has generated the callback's name. It then sets a property of that name on the
 * settings.
 */
function hasGeneratedName(settings) {
    return encoding.String(settings.jsonpCallback) in settings;
}
/**
 * Returns `text` with another callback name. A name that the page chose is replaced only in its own
 * parameter, since another parameter could have the same value.
 */
function replaceCallbackName(settings, text, name) {
    const old = encoding.String(settings.jsonpCallback);
    if (hasGeneratedName(settings))
        return text.split(old).join(name);
    const pair = `${encoding.String(settings.jsonp)}=`;
    return text.replace(/[^?&#]+/g, (part) => (part === pair + old ? pair + name : part));
}
/** Defines `receiver` as a global function. Returns the function that removes it. */
function defineCallback(name, receiver) {
    const previous = globals[name];
    globals[name] = receiver;
    return () => {
        if (globals[name] !== receiver)
            return;
        if (previous)
            globals[name] = previous;
        else if (encoding.Object$1.getOwnPropertyDescriptor(globals, name)?.configurable)
            delete globals[name];
    };
}

let forbidsInlineScripts = false;
/**
 * Whether the page allows inline scripts. A Content Security Policy cannot be read, so this tries
 * one. A refusal sends a violation report, so it is remembered.
 */
function runsInlineScripts() {
    if (forbidsInlineScripts)
        return false;
    const script = document.createElement('script');
    try {
        script.text = 'document.currentScript.id=1';
        document.head.appendChild(script).remove();
    }
    catch {
        // Trusted Types refuse the text.
    }
    forbidsInlineScripts = !script.id;
    return !forbidsInlineScripts;
}

// Reads what a call asks of the cache: its options, such as the lifetime and `isCacheValid`, and its key.
// A later prefilter or `beforeSend` can still change both, so this runs when jQuery asks the transport.
/** Merges a call's options with its route's. Returns undefined if the call is not to be cached. */
function optionsOf(call$1) {
    const { jq, engine: engine$1, settings, original, internal } = call$1;
    const route = engine$1.routes.routeFor(jqueryApi.pageRequestOf(settings))?.options;
    if (!settings.localCache && !route)
        return undefined;
    const inherits = (name) => name === 'localCache' && (internal || original[call.HAS_OWN_LOCAL_CACHE])
        ? internal?.hasOwnLocalCache === false && !!route?.localCache
        : jqueryApi.isInherited(jq, settings, original, name);
    const asksForCache = !!internal || (!!settings.localCache && !inherits('localCache'));
    const isDefault = !asksForCache && !route;
    if (!asksForCache &&
        (jqueryApi.isScript(settings) || (isDefault && (settings.hasContent || !message.isRead(settings.type))))) {
        // Otherwise a retry with these settings could look like a call that has its own `localCache`.
        settings.localCache = false;
        return undefined;
    }
    let inherited;
    if (isDefault) {
        // A library may have made a deep copy of the page's store.
        settings.localCache = jq.ajaxSettings.localCache;
        // jQuery itself sets `cache: false` for JSONP.
        const { cache } = settings.dataTypes[0] === 'script' ? original : settings;
        inherited = {
            asksForServer: (cache === false && !inherits('cache')) ||
                (!!settings.ifModified && !inherits('ifModified')),
        };
    }
    const options = engine.withRoute(engine.withRoute(settings, route, inherits), internal?.defaults);
    if (!options.localCache)
        return undefined;
    settings[call.HAS_OWN_LOCAL_CACHE] = asksForCache;
    const policy = engine.readPolicy(options);
    // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a refresh.
    if (internal?.onlyFills && policy.cacheStrategy.prefersStale)
        policy.cacheStrategy = engine.CACHE_FIRST;
    return { policy, asksForCache, inherited };
}
/**
 * Returns the options of a call that asks for the cache, when a fault or another transport has kept
 * the cache from reading them. If its route cannot be found, these are its own. Never throws.
 */
function salvageOptions(call) {
    try {
        return call.policy ?? optionsOf(call)?.policy;
    }
    catch {
        return call.settings.localCache ? call.settings : undefined;
    }
}
/** The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its own. */
function responseTypeOf(settings, ownXhr) {
    return settings.xhrFields?.responseType ?? ownXhr?.responseType;
}
/** Reads a call's final settings. Returns undefined if the call does not ask for the cache. */
function readFinalSettings(call) {
    const { jq, engine: engine$1, settings, jqXHR } = call;
    engine$1.checkSpelling(settings);
    if (!call.refusal && mayChangeCache(call))
        followWrite(call);
    const options = !call.hasFailed && optionsOf(call);
    if (!options)
        return undefined;
    const asksForScript = settings.dataTypes[0] === 'script';
    const ownXhr = asksForScript ? undefined : prepareXhr(settings);
    const responseType = responseTypeOf(settings, ownXhr);
    // The browser keeps this limit only for a request that the call sends itself.
    if (settings.xhrFields?.timeout ?? ownXhr?.timeout)
        options.policy.unshared = true;
    waitForJquery.enableProgress(jqXHR);
    return encoding.Object$1.assign(call, options, {
        baseUrl: engine.baseUrl(),
        type: jqueryApi.askedType(settings) ?? (jqueryApi.isBinaryType(responseType) ? responseType : undefined),
        jsonp: jsonpReceiver(settings),
        byScriptTag: asksForScript && jqueryApi.usesScriptTag(jq, settings),
        ownXhr,
    });
}
/** Returns why the response cannot be read as text or binary data, or undefined if it can. */
function reasonToBypass(call) {
    const { settings, jsonp, byScriptTag, type } = call;
    if (jqueryApi.isScript(settings) && byScriptTag) {
        if (settings.crossDomain || settings.scriptAttrs)
            return 'a script tag cannot be read';
        if (!runsInlineScripts())
            return 'the page forbids inline scripts';
    }
    if (jsonp && settings.dataFilter && !byScriptTag)
        return 'JSONP with a dataFilter';
    const responseType = responseTypeOf(settings, call.ownXhr);
    return !type && responseType && responseType !== 'text'
        ? `responseType ${responseType}`
        : undefined;
}
/** Returns the call's request, whose key is made from the final headers, or else the refusal. */
function admitCall(call, client) {
    const { jq, settings, original, policy, jsonp, inherited } = call;
    const { url, hasContent } = settings;
    const body = (hasContent && settings.data) || undefined;
    // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
    const headers = jsonp && call.byScriptTag && settings.crossDomain ? {} : { ...call.headers };
    // In a retry by `$.ajax(this)`, jQuery sends its default Content-Type even without a body.
    if (!body && 'dataTypes' in original && jqueryApi.isInherited(jq, settings, original, 'contentType')) {
        delete headers['Content-Type'];
    }
    if (inherited)
        defaults.giveWayToCall(policy, headers, inherited.asksForServer, jq.ajaxSettings.headers);
    const input = {
        asMade: { ...jqueryApi.pageRequestOf(settings, call.headers), asksForCache: call.asksForCache },
        method: settings.type,
        url: jsonp ? replaceCallbackName(settings, url, '?') : url,
        type: jsonp ? 'jsonp' : call.type,
        headers,
        body: jsonp && typeof body === 'string' ? replaceCallbackName(settings, body, '?') : body,
        extras: [
            settings.mimeType,
            settings.username,
            settings.password,
            !!settings.xhrFields?.withCredentials,
            jsonp && settings.scriptCharset,
        ],
        ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
    };
    return call.engine.admit(policy, input, client);
}

/** The dataType that the conversion ends in. */
const SHAPED = 'localcache-shaped';
function addConversionStep({ engine: { events }, settings, jqXHR, xhr }, thenResponse) {
    const { dataFilter, dataTypes, converters } = settings;
    let isSuccess = false;
    // jQuery also converts the body of an error, but filters only that of a success.
    settings.dataFilter = (...parameters) => {
        isSuccess = true;
        return dataFilter ? dataFilter.apply(settings, parameters) : parameters[0];
    };
    converters[`* ${SHAPED}`] = (data) => {
        var _a;
        (_a = jqXHR).status ?? (_a.status = xhr?.status ?? 200);
        // jQuery delivers no data for these, so there is none to replace.
        const isEmpty = jqXHR.status === 204 || jqXHR.status === 304 || settings.type === 'HEAD';
        if (!isSuccess || isEmpty)
            return data;
        try {
            return thenResponse.call(settings.context ?? settings, data, 'success', jqXHR);
        }
        catch (error) {
            events.report(error);
            return data;
        }
    };
    dataTypes.push(SHAPED);
}
/** Has the call's `thenResponse` applied, if the call turns out not to be cached. May be called again. */
function shapeBypass(call) {
    const { settings, jqXHR } = call;
    let { readyState } = jqXHR;
    // jQuery sets this property just before it converts, when the settings are certain to be final.
    encoding.Object$1.defineProperty(jqXHR, 'readyState', {
        get: () => readyState,
        set(value) {
            readyState = value;
            const isUncached = call.refusal ?? !call.isOffered;
            const thenResponse = value === 4 && isUncached && salvageOptions(call)?.thenResponse;
            if (!thenResponse)
                return;
            lendSettings(call);
            addConversionStep(call, thenResponse);
            call.beforeCallbacks.unshift(() => {
                settings.dataTypes = settings.dataTypes.filter((type) => type !== SHAPED);
            });
        },
    });
}

// The prefilter sees every call, whichever transport will send it. It checks the options, follows a
// write, and takes the first place among the call's callbacks.
/** Sees to a call's `thenResponse`, in case another transport takes the call before the cache's is asked. */
function shapeIfTakenAway(call) {
    const { engine, settings } = call;
    if (call.isOffered)
        return;
    if (settings.thenResponse ??
        engine.routes.routeFor({ ...jqueryApi.pageRequestOf(settings), data: settings.data })?.options
            .thenResponse) {
        shapeBypass(call);
    }
}
/** Checks a call's options as early as possible, so that `$.ajax` throws for a bad one. */
function prepare(call) {
    const { engine: engine$1, settings, jqXHR } = call;
    const routes = engine$1.routes.all();
    if (settings.thenResponse || routes.some(({ options }) => options.thenResponse)) {
        shapeIfTakenAway(call);
        // By then the settings are final. A later prefilter or `beforeSend` may lead to another route.
        encoding.queueMicrotask(() => engine$1.faults.attempt(() => shapeIfTakenAway(call)));
    }
    // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
    if (!message.isSafe(settings.type))
        call.headers = waitForJquery.recordHeaders(jqXHR);
    // `beforeSend` may listen for progress before it is known whether a route applies.
    if (settings.localCache || routes.length)
        waitForJquery.enableProgress(jqXHR);
    if (settings.localCache)
        engine.readPolicy(settings);
    if (mayChangeCache(call))
        followWrite(call);
}
/** The first callback of every call. An error here would keep the page's own from running. */
function onEnd(call, data, textStatus) {
    const { engine, settings, jqXHR, isOffered } = call;
    const { changes, faults, events, tokens } = engine;
    if (isOffered)
        engine.ownRequests.openCalls--;
    if (call.write) {
        // The status decides: the server has made its change even if its reply does not parse.
        const outcome = message.headOfXhr(jqXHR, call.xhr?.responseURL ?? call.responseUrl);
        call.write.end(outcome, !jqXHR.status && textStatus === 'error');
    }
    else if (call.hasFailed && call.refusal !== 'keep offline' && mayChangeCache(call)) {
        changes.removeResponses();
    }
    faults.attempt(() => {
        const converted = data === jqXHR ? undefined : [data, textStatus, jqXHR];
        for (const step of call.beforeCallbacks)
            step(converted);
        if (engine.settings.debug && !isOffered && jqXHR.status && salvageOptions(call)) {
            events.log(settings.url, 'bypass: another transport has taken it');
        }
        if (!jqXHR.cacheKey) {
            tokens.note(settings.url, message.headOfXhr(jqXHR), message.isSafe(settings.type));
        }
    });
}
function installPrefilter(jq, engine$1) {
    // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
    // the one from `$.ajaxSetup`.
    for (const name of engine.OPTION_NAMES) {
        // Not enumerable, or jQuery would copy the flag for every request.
        encoding.Object$1.defineProperty(jq.ajaxSettings.flatOptions, name, {
            value: true,
            writable: true,
            configurable: true,
        });
    }
    // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's do not
    // run for a call that only converts a reply.
    jq.ajaxPrefilter('+*', ({ dataType }) => dataType === CONVERSION ? `${CONVERSION}-ready` : undefined);
    jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
        // The page may reuse these settings for a call of its own, which must not inherit this one.
        if (call.INTERNAL_OPTIONS in settings)
            delete settings[call.INTERNAL_OPTIONS];
        const internal = original[call.INTERNAL_OPTIONS]?.();
        const call$1 = {
            jq,
            engine: engine$1,
            settings,
            original,
            jqXHR,
            internal,
            beforeCallbacks: [],
        };
        jqXHR[call.CALL] = call$1;
        void jqXHR.always((data, textStatus) => onEnd(call$1, data, textStatus));
        try {
            prepare(call$1);
        }
        catch (error) {
            if (encoding.isBadOption(error))
                throw error;
            engine$1.faults.report(error);
            call$1.hasFailed = true;
        }
    });
}

// A page that makes its own XMLHttpRequest reads the response from that object, or listens to it.
// When the answer comes from elsewhere, the object is made to look as if it had brought the answer.
const DONE = 4;
/** Hides members of the object until it is opened again, or until its own request goes on. */
function overlay(xhr, members) {
    const prototype = xhr.constructor.prototype;
    encoding.Object$1.setPrototypeOf(xhr, encoding.Object$1.setPrototypeOf(members, prototype));
    xhr.addEventListener('readystatechange', ({ isTrusted }) => void (isTrusted && encoding.Object$1.setPrototypeOf(xhr, prototype)), true);
}
/** Gives the result of a call's own `xhr` function the reply, and its listeners the last events. */
function answerOwnXhr(call, reply) {
    const xhr = (call.xhr ?? (call.xhr = call.ownXhr));
    // A stand-in keeps its state in ways of its own.
    if (encoding.tagOf(xhr) !== 'XMLHttpRequest')
        return;
    const isUnderWay = xhr.readyState % DONE > 0;
    const { status, statusText, body, url } = reply;
    overlay(xhr, {
        readyState: DONE,
        status,
        statusText,
        response: message.copyBody(body),
        responseText: body,
        responseURL: url,
        getAllResponseHeaders: () => reply.headers,
        getResponseHeader: (name) => message.headerOf(reply, name.toLowerCase()) || null,
    });
    // An overdue request will have its own events.
    if (isUnderWay)
        return;
    // As on the network, where jQuery puts its own handler in this place.
    xhr.onload = null;
    const total = message.sizeOf(body);
    for (const type of ['readystatechange', 'progress', 'load', 'loadend']) {
        xhr.dispatchEvent(new encoding.globalObject.ProgressEvent(type, { lengthComputable: true, loaded: total, total }));
    }
}

// Gives a call its answer, from the cache or from the network.
function notifyPage({ jqXHR, settings }, progress) {
    engine.runIsolated(() => waitForJquery.reportProgress(jqXHR, settings.context ?? settings, progress));
}
/** Hands an answer to jQuery. A new one is committed once it has converted, before any callback. */
function deliver(call, request, done, { status, reply, isNew }) {
    const { jqXHR } = call;
    jqXHR.cacheStatus = status;
    if (call.type && status !== 'miss' && status !== 'shared') {
        const total = message.sizeOf(reply.body);
        notifyPage(call, { direction: 'download', loaded: total, total });
    }
    const isOwnResponse = status === 'miss' && (call.xhr ?? !isNew);
    if (call.ownXhr && !isOwnResponse && !reply.fault) {
        call.engine.faults.attempt(() => answerOwnXhr(call, reply));
    }
    // The result of `thenResponse` is what gets delivered, so it has to run before the real conversion.
    const ahead = isNew && request.policy.thenResponse && request.client.convert?.(reply);
    if (ahead)
        return present(call, done, request.commit(reply, ahead).reply);
    function commit(converted) {
        const conversion = converted && conversionOf(call, reply, converted);
        // After a fault, the request has ended as a bypass.
        if (conversion && jqXHR.cacheKey)
            request.commit(reply, conversion);
    }
    if (isNew)
        call.beforeCallbacks.push(commit);
    present(call, done, reply);
}

/**
 * The property in which a script element keeps the data that it passed to its callback. Scripts
 * that share a callback name stay apart.
 */
const RECEIVED = encoding.createSymbol();
/**
 * Puts the callback's data into the reply. If the script never called back, the reply gets no
 * format, and jQuery reports the error.
 */
function withArguments(reply, values) {
    if (!values)
        return reply;
    const [data] = values;
    // Even a string is stored as JSON, so that every stored JSONP reply is read in the same way.
    if (typeof data === 'string')
        return { ...reply, body: encoding.JSON.stringify(data), format: 'json' };
    return engine.withData(reply, data, () => undefined);
}
function sendByScriptTag(jq, settings, name, finish) {
    const script = document.createElement('script');
    let isWanted = true;
    const attributes = encoding.Object$1.entries({ charset: settings.scriptCharset, ...settings.scriptAttrs });
    try {
        for (const [attribute, value] of attributes) {
            if (value != null)
                script.setAttribute(attribute, value);
        }
        script.src = settings.url;
    }
    catch (error) {
        // jQuery alone fails in the same way, on a bad attribute or under Trusted Types.
        finish(message.exceptionReply(error));
        return () => undefined;
    }
    const removeCallback = defineCallback(name, (data) => {
        (document.currentScript ?? script)[RECEIVED] = [data];
    });
    // A script cannot be stopped, so its callback stays until it has run.
    const end = (reply) => {
        script.remove();
        removeCallback();
        if (isWanted)
            finish(withArguments(reply, script[RECEIVED]));
    };
    // Support: jQuery 1, which has another status text.
    script.onload = () => end(message.emptyReply(200, jqueryApi.isJquery1(jq) ? 'success' : 'load'));
    script.onerror = () => end(message.emptyReply(404, 'error', { fault: 'network' }));
    document.head.append(script);
    return () => void (isWanted = false);
}
/** Runs a JSONP request, and finishes with its data as JSON. */
function sendJsonp(call, sending) {
    const { jq, settings: original, byScriptTag } = call;
    // jQuery reuses a generated name once its call is done, and a shared request can outlive that
    // call.
    const name = encoding.String(original.jsonpCallback) +
        (hasGeneratedName(original) ? encoding.String(encoding.Math.random()).slice(2, 12) : '');
    const { data } = original;
    const url = call.baseUrl === engine.baseUrl() ? original.url : engine.absoluteUrl(original.url, call.baseUrl);
    const settings = {
        ...original,
        url: replaceCallbackName(original, url, name),
        data: typeof data === 'string' ? replaceCallbackName(original, data, name) : data,
    };
    if (byScriptTag) {
        return sendByScriptTag(jq, settings, name, sending.finish);
    }
    return send(call, {
        ...sending,
        finish(reply) {
            let values;
            let thrown;
            const removeCallback = defineCallback(name, (value) => (values = [value]));
            const run = settings.converters['text script'];
            try {
                // jQuery also runs the body of an error. A body that never names the callback could only
                // fail.
                const isScript = message.isSuccess(reply) || reply.body.includes(name);
                if (reply.body && isScript && typeof run === 'function')
                    run(reply.body);
            }
            catch (error) {
                thrown = { ...reply, fault: 'exception', error };
            }
            removeCallback();
            sending.finish(thrown ?? withArguments(reply, values));
        },
    }, settings);
}

/** Sends a call's request, as JSONP or as an XMLHttpRequest. Returns the function that aborts it. */
function sendCall(call, sending) {
    return (call.jsonp ? sendJsonp : send)(call, sending);
}

// Ends a call that has asked for the cache, and cannot have it.
function failWith(status, statusText) {
    return { send: (_, done) => done(status, statusText), abort: () => undefined };
}
/** What happens to a call that has not been given a refusal of its own, as after a fault. */
function usualRefusal({ policy, settings }) {
    const strategy = policy?.cacheStrategy ?? engine.strategyNamed(settings.cacheStrategy);
    return strategy?.neverSends ? 'keep offline' : 'bypass';
}
/** Marks a call as not cached. If it must also not be sent, returns the transport that fails it. */
function refuse(call, refusal = usualRefusal(call)) {
    call.jqXHR.cacheStatus = 'bypass';
    if (salvageOptions(call)?.thenResponse)
        call.engine.faults.attempt(() => shapeBypass(call));
    call.refusal = call.internal?.onlyFills ? 'keep offline' : refusal;
    return call.refusal === 'keep offline'
        ? failWith(message.NOT_CACHED.status, message.NOT_CACHED.statusText)
        : undefined;
}
/**
 * Ends a call without the cache: delivers `received`, or else sends the request. Returns the function
 * that aborts it. After a fault, the request still goes as jQuery alone would send it.
 */
function bypass(call, done, refusal, received) {
    const { jq, settings, jqXHR, type, headers = {} } = call;
    const { report, attempt } = call.engine.faults;
    const hasEnded = () => jqXHR.readyState !== 1;
    if (hasEnded())
        return;
    delete jqXHR.cacheKey;
    const failing = refuse(call, refusal);
    if (failing)
        return failing.send(headers, done);
    function finish(reply) {
        // Before jQuery converts the reply, which can run a script.
        if (!reply.fault)
            call.write?.end(reply);
        // `thenResponse` may read it.
        jqXHR.status = reply.status;
        try {
            present(call, done, reply);
        }
        catch (error) {
            // Once the call has ended, the error is from one of the page's callbacks.
            if (hasEnded())
                throw error;
            report(error);
            waitForJquery.complete(done, reply, waitForJquery.responsesOf(settings, reply, reply.body, !!type));
        }
    }
    if (received)
        return finish(received);
    const notify = (progress) => notifyPage(call, progress);
    const sending = { sync: !settings.async, notify, onFault: report, finish };
    return attempt(() => sendCall(call, sending)) ?? waitForJquery.sendXhr(jq, settings, headers, type, sending);
}

// The transport gets a call's final settings and headers. It makes the call's request from those, sends
// what the request asks it to, and delivers the answer.
/** Returns the call's request, with a client that sends and delivers for it, or else the refusal. */
function createRequest(call, finish) {
    const { settings, jqXHR, type = 'text', jsonp } = call;
    // Copies for a background refresh, by whose time jQuery has changed the dataTypes and the
    // callback name.
    const dataTypes = [...settings.dataTypes];
    const asSent = jsonp ? { ...call, settings: { ...settings } } : call;
    // An error in one caller's callbacks must not stop those of the others.
    const done = (...parameters) => engine.runIsolated(() => finish(...parameters));
    const client = {
        settings,
        context: settings.context ?? settings,
        handle: jqXHR,
        kind: type,
        sentAs: jsonp ? `jsonp ${call.byScriptTag}` : type,
        sync: !settings.async,
        revalidates: settings.type === 'GET' && !jsonp && !settings.crossDomain,
        timeout: settings.timeout,
        send: (sending) => sendCall(asSent, sending),
        onProgress: (progress) => notifyPage(call, progress),
        convert: (reply) => convert(call, dataTypes, reply),
        deliver: (answer, request) => deliver(call, request, done, answer),
        bypass: (received) => bypass(call, done, undefined, received),
        ...call.internal,
    };
    return admitCall(call, client);
}
function createTransport(call) {
    const { engine, settings, jqXHR } = call;
    let request;
    let abortBypass;
    function start(done) {
        const admitted = createRequest(call, done);
        if (typeof admitted !== 'object')
            return admitted;
        request = admitted;
        jqXHR.cacheKey = admitted.key;
        jqXHR.cacheStatus = 'miss';
        const seed = call.internal?.seed;
        if (seed) {
            request.overwrite(seed).catch(engine.faults.report);
            request.client.deliver({ status: 'hit', reply: seed }, request);
        }
        else {
            request.start();
        }
        return request;
    }
    function abort() {
        abortBypass?.();
        request?.abort();
    }
    // On a timeout jQuery aborts the call. A stale entry may be used instead, so the request is asked
    // first.
    if (settings.timeout) {
        const { abort: abortCall } = jqXHR;
        jqXHR.abort = (reason) => reason === 'timeout' && request?.timeOut() ? jqXHR : abortCall.call(jqXHR, reason);
    }
    return {
        send(headers, done) {
            call.headers = headers;
            const result = engine.faults.attempt(() => start(done));
            if (typeof result !== 'object')
                abortBypass = bypass(call, done, result);
            // A callback such as `isCacheValid` can abort the call before the request has returned.
            if (jqXHR.state() !== 'pending')
                abort();
        },
        abort,
    };
}
/**
 * Returns a call's request, for a dry run that then aborts the call. Returns undefined unless a
 * route or the call's own `localCache` would cache it.
 */
function identifyOnly(jqXHR, headers, done) {
    const call$1 = jqXHR[call.CALL];
    call$1.refusal = 'keep offline';
    call$1.headers = headers;
    const cached = readFinalSettings(call$1);
    if (!cached || cached.inherited || reasonToBypass(cached))
        return undefined;
    const admitted = createRequest(cached, done);
    return typeof admitted === 'string' ? undefined : admitted;
}
/** Returns undefined for a call that is left to another transport. */
function transportFor(call) {
    const { engine, settings, headers } = call;
    try {
        const cached = readFinalSettings(call);
        const reason = cached && reasonToBypass(cached);
        if (cached && !reason)
            return createTransport(cached);
        if (call.write ?? cached)
            captureXhr(call);
        if (cached) {
            engine.events.log(settings.url, `bypass: ${reason}`);
            const isWrite = engine.routes.isWrite({
                ...jqueryApi.pageRequestOf(settings, headers),
                asksForCache: cached.asksForCache,
            });
            return refuse(call, isWrite ? 'bypass' : undefined);
        }
    }
    catch (error) {
        if (encoding.isBadOption(error)) {
            // jQuery already counts the request as active, so the error has to end it as a failure.
            call.refusal = 'keep offline';
            return failWith(-1, error);
        }
        engine.faults.report(error);
        call.hasFailed = true;
    }
    return call.hasFailed && salvageOptions(call) ? refuse(call) : undefined;
}
/** jQuery asks the script transports first, so this one is registered for scripts too. */
function installTransport(jq) {
    /** Whether this transport was asked first for the last request with `dataType: 'binary'`. */
    let isFirstForBinary = false;
    function chooseTransport(settings, _, jqXHR) {
        const call$1 = jqXHR[call.CALL];
        // jQuery asks again for each dataType.
        if (!call$1 || call$1.isOffered)
            return undefined;
        call$1.isOffered = true;
        call$1.engine.ownRequests.openCalls++;
        isFirstForBinary || (isFirstForBinary = settings.dataTypes[0] === 'binary');
        return transportFor(call$1);
    }
    jq.ajaxTransport('+* +script', chooseTransport);
    // Support: jquery-binarytransport, which puts itself first for this dataType whenever it is
    // loaded.
    jq.ajaxPrefilter('binary', () => {
        if (!isFirstForBinary)
            jq.ajaxTransport('+binary', chooseTransport);
        isFirstForBinary = false;
    });
}

function createPlugin(engine) {
    const cache = { ...engine.cache };
    const copies = [];
    const extensions = [];
    /** The page may rely on an add-on to remove entries, so nothing is cached if one fails. */
    function apply(extension, target, jq) {
        engine.faults.doOrStop(() => extension(target, engine, jq));
    }
    function install(jq) {
        if (jq.ajaxCache)
            return;
        // First, so that the cache's transport ends up in front of the binary one.
        waitForJquery.installBinary(jq);
        installConversion(jq);
        installPrefilter(jq, engine);
        installTransport(jq);
        const cacheOfCopy = copies.length ? { ...cache } : cache;
        jq.ajaxCache = cacheOfCopy;
        copies.push([jq, cacheOfCopy]);
        for (const extension of extensions)
            apply(extension, cacheOfCopy, jq);
    }
    function extend(extension) {
        if (!extensions.includes(extension))
            extensions.push(extension);
        if (!copies.length)
            apply(extension, cache);
        for (const [jq, cacheOfCopy] of copies)
            apply(extension, cacheOfCopy, jq);
    }
    extend(addPrefetchAndSeed);
    const { meet } = engine;
    engine.meet = (version) => {
        extend(addStandIns);
        meet(version);
    };
    if (engine.faults.hasStopped)
        extend(addStandIns);
    return {
        cache,
        copies,
        install,
        extend,
        identifyOnly,
    };
}
/** Returns the page's one plugin object, whichever script or module created it. */
function sharedPlugin() {
    const engine$1 = engine.sharedEngine();
    return (engine$1.plugin ?? (engine$1.plugin = createPlugin(engine$1)));
}

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
function install(jq) {
    sharedPlugin().install(jqueryApi.toJQueryApi(jq));
}
waitForJquery.whenJqueryLoads(jQuery, install);
/** The page's one cache, which exists with or without jQuery. `$.ajaxCache` is the same object. */
const cache = sharedPlugin().cache;

exports.ajaxWithInternalOptions = ajaxWithInternalOptions;
exports.cache = cache;
exports.install = install;
exports.sharedPlugin = sharedPlugin;
