import jQuery from 'jquery';
import { complete, setResponseUrl, isJquery1, responsesOf, needJquery, enableProgress, askedType, isBinaryType, usesScriptTag, sendXhr, reportProgress, interceptXhr, recordHeaders, installBinary, whenJqueryLoads, toJQueryApi } from './binary-transport.mjs';
import { toValue, toReply, isRead, withRoute, readPolicy, baseUrl, absoluteUrl, isSameOrigin, normalUrl, withData, runIsolated, readInvalidates, OPTION_NAMES, isSafe, refusalFor, sharedEngine } from './engine.mjs';
import { FROM_THEN_RESPONSE, copyBody, headerOf, emptyReply, isSuccess, sizeOf, headOfXhr, NOT_CACHED } from './reply.mjs';
import { cacheBustingHeaders, withTimestamp } from './cache-busting.mjs';

/**
 * The setting in which the plugin's own calls of `$.ajax` carry their `InternalOptions`. Its name
 * is a string and its value a function, so it survives a wrapper that deep-copies the settings.
 */
const INTERNAL_OPTIONS = 'cacheSteering';
/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };
/** Calls `$.ajax` with the cache on. jQuery passes unknown settings on to transports unchanged. */
function ajaxWithInternalOptions(jq, options, internal) {
    return jq.ajax({
        ...options,
        localCache: options.localCache || jq.ajaxSettings.localCache || true,
        [INTERNAL_OPTIONS]: () => ({ ...internal, hasOwnLocalCache: !!options.localCache }),
    });
}

/**
 * The state is a property of the jqXHR. A WeakMap would keep finished requests in memory far
 * longer.
 */
const STATE = Symbol();
/** Describes a jQuery request for routes and the guard. */
function pageRequestOf({ url, type, hasContent, data }, headers) {
    return { url, method: type, data: hasContent ? data : undefined, headers };
}
/**
 * The `responseType` that the page has asked for, by `xhrFields` or on an XMLHttpRequest of its
 * own.
 */
function responseTypeOf({ xhrFields }, preparedXhr) {
    return xhrFields?.responseType ?? preparedXhr?.responseType;
}
function isScript({ dataTypes }) {
    return dataTypes.includes('script') && !dataTypes.includes('json');
}
/**
 * Whether the request is a script that must not be cached, because its call has no `localCache`.
 * jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
 */
function excludesScript({ asksForCache }, settings) {
    return !asksForCache && isScript(settings);
}

/** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
const MAX_DEPTH = 100;
/**
 * JavaScript engines keep a wider object as a hash table, which is slower to copy than to parse.
 */
const MAX_WIDTH = 127;
/** An estimate of the memory that parsed data and its template take, per character of JSON. */
const BYTES_PER_CHARACTER = 8;
const templates = new WeakMap();
function templateOf(value, name, depth) {
    const isArray = Array.isArray(value);
    const names = isArray ? [...value.keys()] : Object.keys(value);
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
    const result = (Array.isArray(value) ? value.slice() : { ...value });
    for (const child of children)
        result[child.name] = copy(child);
    return result;
}
/**
 * Returns `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read repeatedly
 * keeps its parsed form, if the memory tier has room. Copying that form is faster than parsing.
 */
function parseReply(memory, reply, text) {
    let template = templates.get(reply);
    if (template === 'seen' && memory.grow(reply, text.length * BYTES_PER_CHARACTER)) {
        template = templateOf([JSON.parse(text)], 0, 0) ?? 'unsuitable';
        if (template === 'unsuitable')
            memory.grow(reply, -text.length * BYTES_PER_CHARACTER);
        templates.set(reply, template);
    }
    if (typeof template === 'object')
        return copy(template)[0];
    if (!template)
        templates.set(reply, 'seen');
    return reply.takeParsed?.(text) ?? JSON.parse(text);
}

const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;
/** Whether a converter does nothing but call the browser's own `JSON.parse`. */
function isStockJson(jq, converter) {
    if (JSON.parse !== nativeParse)
        return false;
    // Support: jQuery 1 and 2, whose parseJSON calls `JSON.parse(text + "")`. A page's replacement
    // would look different.
    return (converter === nativeParse ||
        (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(String(converter))));
}
/**
 * Adjusts the settings so that jQuery converts `reply` correctly. Returns the responses to convert.
 */
function prepareConversion(jq, engine, plan, reply) {
    const { settings } = plan;
    const { body, source } = reply;
    const { converters } = settings;
    // `dataFilter` does not apply to a stored value, and has already run on the input of
    // `thenResponse`.
    if (source)
        settings.dataFilter = undefined;
    if (settings.dataTypes[0] === 'script' && plan.jsonp) {
        const hasData = reply.format ?? source;
        if (hasData)
            plan.jsonp(toValue(reply));
        converters['text script'] =
            reply.fault !== 'exception' ||
                (() => {
                    throw reply.error;
                });
        const text = hasData ? `${String(settings.jsonpCallback)}(${body})` : body;
        return reply.status > 0 && !plan.byScriptTag ? { text } : undefined;
    }
    if (source === FROM_THEN_RESPONSE && !isScript(settings)) {
        settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
        converters['text json'] = () => toValue(reply);
    }
    else if (isStockJson(jq, converters['text json'])) {
        const parse = (text) => text === body ? parseReply(engine.stores.memory, reply, text) : JSON.parse(text);
        Object.assign(converters, { 'text json': parse });
    }
    // Support: jQuery 1, where a network error has an empty text.
    if (!reply.status && !reply.statusText && isJquery1(jq))
        return { text: '' };
    // Left to guess, jQuery would try to parse an SVG image as XML.
    if (plan.type && settings.dataTypes[0] === '*')
        settings.dataTypes[0] = 'binary';
    return responsesOf(settings, reply, copyBody(body), !!plan.type);
}
/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. `plan.onConverted` runs before
 * those callbacks. It restores the settings, because a page may pass them to `$.ajax` again for a
 * retry.
 */
function present(jq, engine, plan, done, reply, afterConversion) {
    const { settings } = plan;
    const { dataFilter, converters } = settings;
    const { 'text json': json, 'text script': script } = converters;
    plan.responseUrl = reply.url;
    const onConverted = (converted) => {
        if (settings.dataFilter !== dataFilter)
            settings.dataFilter = dataFilter;
        converters['text json'] = json;
        converters['text script'] = script;
        setResponseUrl(plan.jqXHR, reply);
        afterConversion?.(converted);
    };
    Object.assign(plan, { onConverted });
    // `prefetch` and `seed` must not run a script.
    if (plan.fill)
        converters['text script'] = true;
    complete(done, reply, prepareConversion(jq, engine, plan, reply));
}

/** The dataType of a request that only converts a reply. It never reaches the network. */
const CONVERSION = 'localcache-conversion';
/** Returns how `cache.get` should parse this text later, going by how jQuery has converted it. */
function formatOf({ dataTypes }, reply) {
    const last = dataTypes[dataTypes.length - 1];
    return reply.format ?? (last === 'json' || last === 'xml' ? last : undefined);
}
/** Installs the prefilter and the transport that `convert` needs. */
function installConversion(jq) {
    // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's
    // prefilters do not run twice.
    jq.ajaxPrefilter('+*', (settings) => settings.dataType === CONVERSION ? `${CONVERSION}-ready` : undefined);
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
function convert(jq, engine, plan, dataTypes, reply) {
    // If a JSONP script never called back, its reply has neither a format nor a source, and no data.
    if (plan.jsonp && !(reply.format ?? reply.source))
        return undefined;
    let result;
    const cacheConversion = (settings, jqXHR, done) => {
        const { type, url, dataType, dataFilter, mimeType, contents, converters } = plan.settings;
        Object.assign(settings, { type, url, dataType, dataFilter, mimeType, contents, throws: false });
        // To jQuery, `true` is a converter that does nothing. So no script runs.
        settings.converters = { ...converters, 'text script': true };
        settings.dataTypes = plan.jsonp ? ['json'] : [...dataTypes];
        jqXHR.cacheKey = plan.jqXHR.cacheKey;
        void jqXHR.done((data, textStatus) => {
            setResponseUrl(jqXHR, reply);
            if (!excludesScript(plan, settings)) {
                result = [[data, textStatus, jqXHR], formatOf(settings, reply)];
            }
        });
        // JSONP data needs no more conversion, just like a result of `thenResponse`.
        const presented = plan.jsonp ? { ...reply, source: FROM_THEN_RESPONSE } : reply;
        present(jq, engine, { ...plan, settings, jsonp: undefined }, done, presented);
    };
    void jq.ajax({
        ...NO_CALLBACKS,
        // A harmless URL, in case one of the page's earlier prefilters sends this request to another
        // transport.
        url: 'about:blank',
        beforeSend: null,
        localCache: false,
        global: false,
        async: false,
        dataType: CONVERSION,
        cacheConversion,
    });
    return result;
}

/**
 * Makes a real `$.ajax` call, because prefilters, `beforeSend` and `ajaxSend` handlers can all
 * change the key.
 */
async function fillEntry(jq, cache, request, seed) {
    const settings = typeof request === 'string' ? { url: request } : request;
    const options = { ...settings, ...NO_CALLBACKS, cacheInvalidates: null };
    const jqXHR = ajaxWithInternalOptions(jq, options, { fill: { seed } });
    await new Promise((resolve) => void jqXHR.always(() => resolve()));
    await cache.settled();
    return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
}
const addPrefetchAndSeed = (cache, _, jq) => {
    cache.prefetch = async (settings) => fillEntry(needJquery('prefetch', jq), cache, settings);
    cache.seed = async (settings, data) => fillEntry(needJquery('seed', jq), cache, settings, toReply(data));
};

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

const globals = globalThis;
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
    return String(settings.jsonpCallback) in settings;
}
/**
 * Returns `text` with another callback name. A name that the page chose is replaced only in its own
 * parameter, since another parameter could have the same value.
 */
function replaceCallbackName(settings, text, name) {
    const old = String(settings.jsonpCallback);
    if (hasGeneratedName(settings))
        return text.split(old).join(name);
    const pair = `${String(settings.jsonp)}=`;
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
        else
            Reflect.deleteProperty(globals, name);
    };
}

/** Returns the parts of a request that make its key. Call it only when the settings are final. */
function keyInputOf({ settings, jsonp, byScriptTag, type }, headers) {
    const { url, hasContent, xhrFields } = settings;
    const body = (hasContent && settings.data) || undefined;
    return {
        method: settings.type,
        url: jsonp ? replaceCallbackName(settings, url, '?') : url,
        type: jsonp ? 'jsonp' : type,
        // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
        headers: jsonp && byScriptTag && settings.crossDomain ? {} : headers,
        body: jsonp && typeof body === 'string' ? replaceCallbackName(settings, body, '?') : body,
        extras: [
            settings.mimeType,
            settings.username,
            settings.password,
            !!xhrFields?.withCredentials,
            jsonp && settings.scriptCharset,
        ],
        ignoreParam: settings.cache === false && !hasContent ? '_' : undefined,
    };
}

/**
 * Returns why the plugin cannot read this request's response as text or binary data, or undefined
 * if it can.
 */
function reasonToBypass({ settings, jsonp, byScriptTag, type, preparedXhr, }) {
    if (isScript(settings) && byScriptTag) {
        if (settings.crossDomain || settings.scriptAttrs)
            return 'a script tag cannot be read';
        if (!runsInlineScripts())
            return 'the page forbids inline scripts';
    }
    if (jsonp && settings.dataFilter && !byScriptTag)
        return 'JSONP with a dataFilter';
    const responseType = responseTypeOf(settings, preparedXhr);
    return !type && responseType && responseType !== 'text'
        ? `responseType ${responseType}`
        : undefined;
}
/** Whether the request is a write, which has to reach the server. */
function mustSend({ writes }, { settings, asksForCache }, headers) {
    return writes.mustSend({ ...pageRequestOf(settings, headers), asksForCache });
}
/** Returns the request with its key, or what to do instead of caching it. */
function admit(engine, plan, headers) {
    return mustSend(engine, plan, headers)
        ? 'bypass'
        : engine.admit(plan.policy, keyInputOf(plan, headers), plan.settings, plan.inherited);
}

/** The `xhr` functions that have been seen to set no `responseType`. */
const plainFactories = new WeakSet();
/**
 * A page's own `xhr` function may set a `responseType`, which the key needs. So a function that has
 * not been seen yet is called before the lookup, and its result is kept for sending.
 */
function prepareXhr(settings) {
    if (plainFactories.has(settings.xhr))
        return undefined;
    const xhr = settings.xhr();
    if (!xhr.responseType)
        plainFactories.add(settings.xhr);
    return xhr;
}
/**
 * Returns the XMLHttpRequest for a call of `$.ajax`. Registers it so that the guard and the
 * inspector do not report it twice.
 */
function createXhr({ ownRequests }, settings, plan, onDone) {
    const xhr = plan?.preparedXhr ?? settings.xhr();
    if (plan)
        plan.preparedXhr = undefined;
    // A mock XMLHttpRequest may have only the members that jQuery uses.
    if (!xhr.addEventListener)
        return xhr;
    const onEnd = ownRequests.add(xhr, pageRequestOf(settings));
    xhr.addEventListener('readystatechange', () => {
        if (xhr.readyState !== 4)
            return;
        onEnd();
        onDone?.(xhr);
    });
    return xhr;
}

/**
 * Marks the settings of a call that had its own `localCache`, in case the page retries with them.
 */
const HAS_OWN_LOCAL_CACHE = Symbol();
/** Whether `copy` is `value`, or a deep copy of it by `$.extend(true, ...)`. */
function isCopyOf(value, copy) {
    if (!value || !copy || typeof value !== 'object' || value === copy)
        return value === copy;
    const fields = Object.entries(value);
    return (fields.length === Object.keys(copy).length &&
        fields.every(([name, field]) => isCopyOf(field, copy[name])));
}
/**
 * Whether an option has its value from `$.ajaxSetup` and not from the call. Some libraries, such
 * as pjax, copy all of `$.ajaxSettings` into their call, and so does a retry with `$.ajax(this)`.
 */
function isInherited({ ajaxSettings }, settings, original, name) {
    return original[name] === undefined
        ? settings[name] === ajaxSettings[name]
        : 'flatOptions' in original && isCopyOf(ajaxSettings[name], settings[name]);
}

/** Reads a request's final options. Returns undefined if the request is not to be cached. */
function createPlan(jq, { routes }, settings, original, jqXHR) {
    const { type: method, hasContent } = settings;
    const route = routes.find(pageRequestOf(settings))?.options;
    if (!settings.localCache && !route)
        return undefined;
    const internal = original[INTERNAL_OPTIONS]?.();
    const fill = internal?.fill;
    const inherits = (name) => name === 'localCache' && (internal || original[HAS_OWN_LOCAL_CACHE])
        ? internal?.hasOwnLocalCache === false && !!route?.localCache
        : isInherited(jq, settings, original, name);
    const asksForCache = !!internal || (!!settings.localCache && !inherits('localCache'));
    const inherited = !asksForCache && !route;
    if (!asksForCache && (isScript(settings) || (inherited && (hasContent || !isRead(method))))) {
        // Otherwise a retry with these settings could look like a call that has its own `localCache`.
        settings.localCache = false;
        return undefined;
    }
    // A library may have made a deep copy of the page's store.
    if (inherited)
        settings.localCache = jq.ajaxSettings.localCache;
    const options = withRoute(withRoute(settings, route, inherits), internal?.defaults);
    if (!options.localCache)
        return undefined;
    settings[HAS_OWN_LOCAL_CACHE] = asksForCache;
    const policy = readPolicy(options);
    // A prefetch or seed must end with a fresh entry, so it cannot leave the work to a background
    // refresh.
    if (fill && ['stale-while-revalidate', 'cache-only'].includes(policy.cacheStrategy)) {
        policy.cacheStrategy = 'cache-first';
    }
    const isScriptType = settings.dataTypes[0] === 'script';
    const preparedXhr = isScriptType ? undefined : prepareXhr(settings);
    const responseType = responseTypeOf(settings, preparedXhr);
    enableProgress(jqXHR);
    return {
        policy,
        settings,
        jqXHR,
        asksForCache,
        inherited: inherited
            ? {
                // jQuery itself sets `cache: false` for JSONP.
                asksForServer: ((isScriptType ? original : settings).cache === false && !inherits('cache')) ||
                    (!!settings.ifModified && !inherits('ifModified')),
                defaultHeaders: jq.ajaxSettings.headers,
            }
            : undefined,
        jsonp: jsonpReceiver(settings),
        baseUrl: baseUrl(),
        preparedXhr,
        byScriptTag: isScriptType && usesScriptTag(jq, settings),
        type: askedType(settings) ?? (isBinaryType(responseType) ? responseType : undefined),
        fill,
        lookup: internal?.lookup,
    };
}

/** Marks redirects and network errors, which XMLHttpRequest does not report directly. */
function withOutcomeFlags({ url, type }, reply, sync) {
    // Support: Chromium, whose responseURL repeats the request's username and password.
    if (reply.url && normalUrl(reply.url) !== normalUrl(url))
        reply.redirected = true;
    // A synchronous request reports a network error by throwing.
    const threw = reply.fault === 'exception' && reply.error?.name === 'NetworkError';
    // Support: WebKitGTK, which reports a dropped synchronous request as an empty success.
    const isEmpty = sync && !reply.body && reply.status === 200 && type !== 'HEAD';
    const failed = threw || (isEmpty && Number(headerOf(reply, 'content-length')));
    return failed ? { ...reply, fault: 'network' } : reply;
}
/** Sends a request with the headers that the cache needs. Returns the function that aborts it. */
function send(jq, settings, headers, type, sending) {
    const { condition, bypassHttpCache, sync, finish } = sending;
    // Resolved now, since the page can use `pushState` before the reply comes.
    const address = absoluteUrl(settings.url);
    // Across origins, an added header would cost a CORS preflight.
    const mayAddHeaders = !settings.crossDomain && isSameOrigin(address);
    const cacheHeaders = bypassHttpCache && mayAddHeaders ? cacheBustingHeaders() : condition;
    const attempt = (attemptSettings, extraHeaders, onReply, url = address) => sendXhr(jq, attemptSettings, { ...headers, ...extraHeaders }, type, {
        ...sending,
        finish: (reply) => onReply(withOutcomeFlags({ ...attemptSettings, url }, reply, sync)),
    });
    if (!cacheHeaders)
        return attempt(settings, undefined, finish);
    /**
     * Set once a response has begun or the request is aborted. A failure then cannot be a refused
     * preflight.
     */
    let isUnderWay = false;
    function xhr() {
        const request = settings.xhr();
        for (const name of ['readystatechange', 'timeout', 'abort']) {
            request.addEventListener?.(name, () => (isUnderWay || (isUnderWay = name !== 'readystatechange' || !!request.status)));
        }
        return request;
    }
    let abortSecond;
    const abortFirst = attempt({ ...settings, xhr }, cacheHeaders, (reply) => {
        if (isUnderWay || reply.fault !== 'network' || !navigator.onLine)
            return finish(reply);
        // A redirect to another origin may have failed because of the added headers, so retry without
        // them. A new URL is then the only way past the browser's cache.
        const url = withTimestamp(address);
        abortSecond = attempt({ ...settings, url }, undefined, finish, url);
    });
    return () => (abortSecond ?? abortFirst)();
}

/**
 * The data that each script element passed to its callback. Scripts that share a callback name stay
 * apart.
 */
const received = new WeakMap();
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
        return { ...reply, body: JSON.stringify(data), format: 'json' };
    return withData(reply, data, () => undefined);
}
function sendByScriptTag(jq, settings, name, finish) {
    const script = document.createElement('script');
    let isWanted = true;
    for (const [attribute, value] of Object.entries({
        charset: settings.scriptCharset,
        ...settings.scriptAttrs,
    })) {
        if (value != null)
            script.setAttribute(attribute, value);
    }
    // First, because this throws under Trusted Types.
    script.src = settings.url;
    const removeCallback = defineCallback(name, (data) => received.set(document.currentScript ?? script, [data]));
    // A script cannot be stopped, so its callback stays until it has run.
    const end = (reply) => {
        script.remove();
        removeCallback();
        if (isWanted)
            finish(withArguments(reply, received.get(script)));
    };
    // Support: jQuery 1, which has another status text.
    script.onload = () => end(emptyReply(200, isJquery1(jq) ? 'success' : 'load'));
    script.onerror = () => end(emptyReply(404, 'error', { fault: 'network' }));
    document.head.append(script);
    return () => void (isWanted = false);
}
/** Runs a JSONP request, and finishes with its data as JSON. */
function sendJsonp(jq, { settings: original, byScriptTag }, headers, sending) {
    // jQuery reuses a generated name once its call is done, and a shared request can outlive that
    // call.
    const name = String(original.jsonpCallback) +
        (hasGeneratedName(original) ? String(Math.random()).slice(2, 12) : '');
    const { url, data } = original;
    const settings = {
        ...original,
        url: replaceCallbackName(original, url, name),
        data: typeof data === 'string' ? replaceCallbackName(original, data, name) : data,
    };
    if (byScriptTag) {
        return sendByScriptTag(jq, settings, name, sending.finish);
    }
    return send(jq, settings, headers, undefined, {
        ...sending,
        finish(reply) {
            let values;
            let thrown;
            const removeCallback = defineCallback(name, (value) => (values = [value]));
            const run = settings.converters['text script'];
            try {
                // jQuery also runs the body of an error. A body that never names the callback could only
                // fail.
                const isScript = isSuccess(reply) || reply.body.includes(name);
                if (reply.body && isScript && typeof run === 'function')
                    run(reply.body);
            }
            catch (error) {
                thrown = { ...reply, fault: 'exception', error };
            }
            removeCallback();
            sending.finish(thrown ?? withArguments(reply, values));
        },
    });
}

/** Sends a request to the network. Returns the function that aborts it. */
function sendPlanned(jq, engine, plan, headers, sending) {
    const { url } = plan.settings;
    const settings = {
        ...plan.settings,
        // The request may leave some time after the call, and the page may have used `pushState` since.
        url: plan.baseUrl === baseUrl() ? url : absoluteUrl(url, plan.baseUrl),
        xhr: () => createXhr(engine, plan.settings, plan),
    };
    return plan.jsonp
        ? sendJsonp(jq, { ...plan, settings }, headers, sending)
        : send(jq, settings, headers, plan.type, sending);
}

/** Describes a jQuery request to the engine. */
function toCall(jq, engine, plan, request, headers, done) {
    const { policy, settings, jqXHR, type, jsonp } = plan;
    const context = settings.context ?? settings;
    // Copies for a background refresh, by whose time jQuery has changed the dataTypes and the
    // callback name.
    const dataTypes = [...settings.dataTypes];
    const asSent = jsonp ? { ...plan, settings: { ...settings } } : plan;
    const onNotice = (progress) => runIsolated(() => reportProgress(jqXHR, context, progress));
    const call = {
        ...request,
        context,
        settings,
        handle: jqXHR,
        lookup: plan.lookup,
        kind: type ?? 'text',
        sentAs: jsonp ? `jsonp ${plan.byScriptTag}` : (type ?? 'text'),
        sync: !settings.async,
        revalidates: request.revalidates && !jsonp && !settings.crossDomain,
        timeout: settings.timeout,
        onNotice,
        convert: (reply) => convert(jq, engine, plan, dataTypes, reply),
        send: (sending) => sendPlanned(jq, engine, asSent, headers, sending),
        deliver({ status, reply, accept }) {
            jqXHR.cacheStatus = status;
            if (type && status !== 'miss' && status !== 'shared') {
                const total = sizeOf(reply.body);
                onNotice({ direction: 'download', loaded: total, total });
            }
            // The result of `thenResponse` is what gets delivered, so it has to run before the real
            // conversion.
            const convertedAhead = accept && policy.thenResponse && call.convert?.(reply);
            if (convertedAhead)
                return present(jq, engine, plan, done, accept(...convertedAhead).reply);
            present(jq, engine, plan, done, reply, (converted) => {
                if (converted && !excludesScript(plan, settings)) {
                    accept?.(converted, formatOf(settings, reply));
                }
            });
        },
    };
    return call;
}

/**
 * jQuery asks the transports of the first dataType first, so a dry run never reaches another
 * plugin's transport.
 */
const DRY_RUN = 'localcache-dry-run';
/**
 * Calls `onCall` only if a route or the settings' own `localCache` would cache the request. No
 * callback runs, and no global event fires.
 */
function dryRun(jq, settings, onCall) {
    void jq.ajax({
        ...settings,
        ...NO_CALLBACKS,
        global: false,
        beforeSend: (_, { dataTypes }) => dataTypes.unshift(DRY_RUN),
        cacheDryRun: onCall,
    });
}
/** Returns a transport that reports the request to `cacheDryRun`, and then aborts it. */
function dryRunTransport(jq, engine, settings, original, jqXHR) {
    settings.dataTypes = settings.dataTypes.filter((type) => type !== DRY_RUN);
    const plan = createPlan(jq, engine, settings, original, jqXHR);
    return {
        send(headers, done) {
            if (plan && !plan.inherited && !reasonToBypass(plan)) {
                const request = admit(engine, plan, headers);
                if (typeof request !== 'string') {
                    settings.cacheDryRun?.(toCall(jq, engine, plan, request, headers, done));
                }
            }
            jqXHR.abort();
        },
        abort: () => undefined,
    };
}

/**
 * Has the engine follow a request that may change the server's data. The prefilter calls this,
 * since another plugin's transport may send the request. The transport calls it again, since
 * `beforeSend` may have changed the settings.
 */
function followWrite(jq, engine, settings, original, jqXHR, state) {
    if (!engine.writes.isWorthFollowing(settings.type) && settings.cacheInvalidates == null)
        return;
    state.invalidates = readInvalidates(settings.cacheInvalidates);
    state.baseUrl = baseUrl();
    state.endWrite ?? (state.endWrite = engine.writes.follow(() => {
        // jQuery says "canceled" for a request that `beforeSend` has stopped.
        const wasHeldBack = state.keptOffline || jqXHR.statusText === 'canceled';
        return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
            ? undefined
            : {
                ...pageRequestOf(settings, state.headers),
                url: absoluteUrl(settings.url, state.baseUrl),
                asksForCache: state.plan?.asksForCache,
                expectsRedirect: !!(state.plan?.policy.cacheRedirects ?? settings.cacheRedirects),
                isScript: isScript(settings),
                handle: jqXHR,
                cached: !!jqXHR.cacheKey,
                invalidates: state.invalidates,
                inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
                ignoreParams: settings.cacheIgnoreParams,
            };
    }));
}
/**
 * Records the XMLHttpRequest of a request that another transport sends. Only that object knows
 * where a redirect has led. It also has the answer before jQuery's conversion, which can run a
 * script.
 */
function captureXhr(engine, settings, state) {
    const onDone = (xhr) => {
        if (xhr.status)
            state.endWrite?.(headOfXhr(xhr, xhr.responseURL));
    };
    interceptXhr(settings, () => (state.xhr = createXhr(engine, settings, state.plan, onDone)));
}

/**
 * Installs the prefilter, which checks each request's options and adds the request's first
 * callback.
 */
function installPrefilter(jq, engine) {
    // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
    // the one from `$.ajaxSetup`.
    for (const name of OPTION_NAMES) {
        // Not enumerable, or jQuery would copy the flag for every request.
        Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
            value: true,
            writable: true,
            configurable: true,
        });
    }
    jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
        // The page may reuse these settings for a call of its own, which must not inherit the internal
        // options.
        if (INTERNAL_OPTIONS in settings)
            delete settings[INTERNAL_OPTIONS];
        if (settings.localCache) {
            // Makes `$.ajax` throw for a bad option, before the request has begun.
            readPolicy(settings);
            enableProgress(jqXHR);
        }
        const state = (jqXHR[STATE] = {});
        // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
        if (!isSafe(settings.type))
            state.headers = recordHeaders(jqXHR);
        followWrite(jq, engine, settings, original, jqXHR, state);
        void jqXHR.always((data, textStatus) => {
            if (!state.offered && settings.localCache && jqXHR.status) {
                engine.events.log(settings.url, 'bypass: another transport has taken it');
            }
            // The status decides, not success: the server has made its change even if its reply does not
            // parse.
            state.endWrite?.(headOfXhr(jqXHR, state.xhr?.responseURL ?? state.plan?.responseUrl));
            state.plan?.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
        });
    });
}

/** Marks a request as not cached. Returns true if the request must also not be sent. */
function markBypass({ jqXHR, fill }, state, refusal) {
    jqXHR.cacheStatus = 'bypass';
    return (state.keptOffline = !!fill || refusal === 'keep offline');
}
const NOT_CACHED_TRANSPORT = {
    send: (_, done) => done(NOT_CACHED.status, NOT_CACHED.statusText),
    abort: () => undefined,
};
function createTransport(jq, engine, plan, state) {
    const { settings, jqXHR, fill } = plan;
    let control;
    function bypass(headers, done) {
        const abort = sendPlanned(jq, engine, plan, headers, {
            sync: !settings.async,
            notify: (progress) => reportProgress(jqXHR, settings.context ?? settings, progress),
            finish(reply) {
                // Before jQuery converts the reply, which can run a script.
                if (!reply.fault)
                    state.endWrite?.(reply);
                present(jq, engine, plan, done, reply);
            },
        });
        control = { abort, timeOut: () => false };
    }
    // On a timeout jQuery aborts the request. A stale entry may be used instead, so the engine is
    // asked first.
    if (settings.timeout) {
        const { abort } = jqXHR;
        jqXHR.abort = (reason) => reason === 'timeout' && control?.timeOut() ? jqXHR : abort.call(jqXHR, reason);
    }
    return {
        send(headers, done) {
            state.headers = headers;
            const request = admit(engine, plan, headers);
            if (typeof request === 'string') {
                return markBypass(plan, state, request)
                    ? NOT_CACHED_TRANSPORT.send(headers, done)
                    : bypass(headers, done);
            }
            const call = toCall(jq, engine, plan, request, headers, done);
            jqXHR.cacheKey = call.key;
            jqXHR.cacheStatus = 'miss';
            if (fill?.seed) {
                void engine.storing.overwrite(call, fill.seed);
                call.deliver({ status: 'hit', reply: fill.seed });
            }
            else {
                control = engine.requests.start(call);
            }
            // A callback such as `isCacheValid` can abort the request before the engine has returned.
            if (jqXHR.state() !== 'pending')
                control?.abort();
        },
        abort: () => control?.abort(),
    };
}
/**
 * Installs the transport that serves hits and sends misses. jQuery asks the script transports
 * first, so it is registered for scripts too.
 */
function installTransport(jq, engine) {
    /** Whether this transport was asked first for the last request with `dataType: 'binary'`. */
    let isFirstForBinary = false;
    function chooseTransport(settings, original, jqXHR) {
        const state = jqXHR[STATE];
        // jQuery asks again for each dataType.
        if (!state || state.offered)
            return undefined;
        state.offered = true;
        if (settings.cacheDryRun) {
            state.keptOffline = true;
            return dryRunTransport(jq, engine, settings, original, jqXHR);
        }
        isFirstForBinary || (isFirstForBinary = settings.dataTypes[0] === 'binary');
        try {
            followWrite(jq, engine, settings, original, jqXHR, state);
            state.plan = createPlan(jq, engine, settings, original, jqXHR);
        }
        catch (error) {
            // jQuery already counts the request as active, so the error has to end it as a failure.
            state.keptOffline = true;
            return { ...NOT_CACHED_TRANSPORT, send: (_, done) => done(-1, error) };
        }
        const { plan, endWrite } = state;
        if (plan) {
            const reason = reasonToBypass(plan);
            if (!reason)
                return createTransport(jq, engine, plan, state);
            engine.events.log(settings.url, `bypass: ${reason}`);
            const refusal = mustSend(engine, plan, state.headers) ? 'bypass' : refusalFor(plan.policy);
            if (markBypass(plan, state, refusal))
                return NOT_CACHED_TRANSPORT;
        }
        if (endWrite ?? plan?.preparedXhr)
            captureXhr(engine, settings, state);
        return undefined;
    }
    jq.ajaxTransport(`+* +script ${DRY_RUN}`, chooseTransport);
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
    const copies = new Map();
    const extensions = new Set();
    function install(jq) {
        if (jq.ajaxCache)
            return;
        // First, so that the cache's transport ends up in front of the binary one.
        installBinary(jq);
        installConversion(jq);
        installPrefilter(jq, engine);
        installTransport(jq, engine);
        const cacheOfCopy = copies.size ? { ...cache } : cache;
        jq.ajaxCache = cacheOfCopy;
        copies.set(jq, cacheOfCopy);
        for (const extension of extensions)
            extension(cacheOfCopy, engine, jq);
    }
    function extend(extension) {
        extensions.add(extension);
        if (!copies.size)
            extension(cache, engine);
        for (const [jq, cacheOfCopy] of copies)
            extension(cacheOfCopy, engine, jq);
    }
    extend(addPrefetchAndSeed);
    return {
        cache,
        install,
        extend,
        dryRun(chosen, settings, onCall) {
            for (const [jq, cacheOfCopy] of copies) {
                if (cacheOfCopy === chosen)
                    dryRun(jq, settings, onCall);
            }
        },
    };
}
/** Returns the page's one plugin object, whichever script or module created it. */
function sharedPlugin() {
    const engine = sharedEngine();
    return (engine.plugin ?? (engine.plugin = createPlugin(engine)));
}

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
function install(jq) {
    sharedPlugin().install(toJQueryApi(jq));
}
whenJqueryLoads(jQuery, install);

export { ajaxWithInternalOptions, install, sharedPlugin };
