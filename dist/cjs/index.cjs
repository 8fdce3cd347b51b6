'use strict';

var jQuery = typeof window === 'undefined' ? null : require('jquery');
var engine = require('./shared/engine.cjs');
var reply = require('./shared/reply.cjs');
var settings = require('./shared/settings.cjs');
var webStorage = require('./shared/web-storage.cjs');

/** Not a WeakMap: the collector would keep each finished request, and its data, for far longer. */
const PLAN = Symbol();
/** By the options object, which jQuery hands to prefilters unchanged. */
const errands = new WeakMap();
function isScript({ dataTypes }) {
    return dataTypes.includes('script') && !dataTypes.includes('json');
}
/** An inherited `localCache` never covers a script, and jQuery 1 to 3 can find one by its Content-Type. */
function excludesScript({ inherited }, settings) {
    return inherited && isScript(settings);
}

/** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
const MAX_DEPTH = 100;
/** Engines keep a wider object as a hash table, which is slower to copy than to parse. */
const MAX_WIDTH = 127;
/** What parsed data and its template take, for each character of the text. An estimate. */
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
 * `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read again and again
 * keeps its parsed form, if the memory tier has room, and copies of that are faster than parsing.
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
    return JSON.parse(text);
}

const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;
/** Whether nothing but the browser's own `JSON.parse` stands behind a converter. */
function isStockJson(jq, converter) {
    if (JSON.parse !== nativeParse)
        return false;
    // Support: jQuery 1 and 2, whose parseJSON passes `text + ""` on. A page's own would not.
    return (converter === nativeParse ||
        (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(String(converter))));
}
/** Changes the settings so that jQuery makes the right data of `reply`, and gives the responses. */
function prepare(jq, engine$1, plan, reply$1) {
    const { settings: settings$1 } = plan;
    const { body, source } = reply$1;
    const { converters } = settings$1;
    // A value, or what a hook returned, is past the filter already.
    if (source)
        settings$1.dataFilter = undefined;
    if (settings$1.dataTypes[0] === 'script' && plan.jsonp) {
        const hasData = reply.isSuccess(reply$1) && (reply$1.format ?? source);
        if (hasData)
            plan.jsonp(engine.toValue(reply$1));
        converters['text script'] = true;
        const text = hasData ? `${String(settings$1.jsonpCallback)}(${body})` : body;
        return reply$1.status > 0 && !settings$1.crossDomain && !settings$1.scriptAttrs
            ? { text }
            : undefined;
    }
    if (source === 'hook' && !isScript(settings$1)) {
        settings$1.dataTypes = typeof body === 'string' ? ['text', reply$1.format ?? 'text'] : ['binary'];
        Object.assign(converters, { 'text json': () => engine.toValue(reply$1) });
    }
    else if (isStockJson(jq, converters['text json'])) {
        Object.assign(converters, {
            'text json': (text) => text === body ? parseReply(engine$1.memory, reply$1, text) : JSON.parse(text),
        });
    }
    // Left to guess, jQuery would try to parse an SVG image as XML.
    if (plan.type && settings$1.dataTypes[0] === '*')
        settings$1.dataTypes[0] = 'binary';
    return settings.responsesOf(settings$1, reply$1, reply.copyBody(body), !!plan.type);
}
/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. `onConverted` is to be called
 * before them: it puts back the settings, which a page may pass to `$.ajax` again for a retry.
 */
function present(jq, engine, plan, done, reply, then) {
    const { settings: settings$1 } = plan;
    const { dataFilter, converters } = settings$1;
    const { 'text json': json, 'text script': script } = converters;
    Object.assign(plan, {
        onConverted(converted) {
            if (settings$1.dataFilter !== dataFilter)
                settings$1.dataFilter = dataFilter;
            converters['text json'] = json;
            converters['text script'] = script;
            then?.(converted);
        },
    });
    // Filling the cache must not run a script.
    if (plan.errand)
        converters['text script'] = true;
    settings.complete(jq, done, reply, prepare(jq, engine, plan, reply));
}

/** The dataType of a request that only converts a reply. It never reaches the network. */
const CONVERSION = 'localcache-conversion';
/** Options that keep the callbacks of `$.ajaxSetup` out of a request. */
const NO_CALLBACKS = { success: null, error: null, complete: null, statusCode: null };
const jobs = new WeakMap();
/** How `get` is to parse the text that jQuery has converted for these settings. */
function formatOf({ dataTypes }, reply) {
    const last = dataTypes[dataTypes.length - 1];
    return reply.format ?? (last === 'json' || last === 'xml' ? last : undefined);
}
function installConversion(jq) {
    // A prefilter that names a dataType ends the round, so the page's prefilters do not run again.
    jq.ajaxPrefilter('+*', (settings) => settings.dataType === CONVERSION ? `${CONVERSION}-ready` : undefined);
    jq.ajaxTransport(`${CONVERSION}-ready`, (settings, original, jqXHR) => ({
        send: (_, done) => jobs.get(original)?.(settings, jqXHR, done),
        abort: () => undefined,
    }));
}
/**
 * Has jQuery convert a reply for a request, with no callback, event or script run. Only jQuery can
 * do that exactly as it would for the caller. `dataTypes` are the request's before any conversion.
 */
function convert(jq, engine, plan, dataTypes, reply) {
    // A JSONP script that never called back has nothing to convert.
    if (plan.jsonp && !(reply.format ?? reply.source))
        return undefined;
    const options = {
        ...NO_CALLBACKS,
        // Harmless, should a prefilter that the page has put first send this to another transport.
        url: 'about:blank',
        beforeSend: null,
        localCache: false,
        global: false,
        async: false,
        dataType: CONVERSION,
    };
    let result;
    jobs.set(options, (settings, jqXHR, done) => {
        const { type, url, dataType, dataFilter, mimeType, contents, converters } = plan.settings;
        Object.assign(settings, { type, url, dataType, dataFilter, mimeType, contents, throws: false });
        settings.converters = { ...converters, 'text script': true };
        settings.dataTypes = plan.jsonp ? ['json'] : [...dataTypes];
        jqXHR.cacheKey = plan.jqXHR.cacheKey;
        void jqXHR.done((data, textStatus) => {
            if (!excludesScript(plan, settings)) {
                result = [[data, textStatus, jqXHR], formatOf(settings, reply)];
            }
        });
        // JSONP data is already what the caller gets.
        const shown = plan.jsonp ? { ...reply, source: 'hook' } : reply;
        present(jq, engine, { ...plan, settings, jsonp: undefined }, done, shown);
    });
    void jq.ajax(options);
    return result;
}

function createAjaxCache(jq, { cache }) {
    /** A real call, because prefilters, `beforeSend` and `ajaxSend` handlers all have a say in the key. */
    async function fill(request, errand) {
        const settings = typeof request === 'string' ? { url: request } : request;
        const options = {
            ...settings,
            ...NO_CALLBACKS,
            localCache: settings.localCache || jq.ajaxSettings.localCache || true,
            cacheInvalidates: null,
        };
        errands.set(options, errand);
        const jqXHR = jq.ajax(options);
        await new Promise((resolve) => void jqXHR.always(() => resolve()));
        await cache.settled();
        return jqXHR.state() === 'resolved' && !!jqXHR.cacheKey && !!cache.info(jqXHR.cacheKey);
    }
    return {
        ...cache,
        prefetch: (settings) => fill(settings, {}),
        seed: async (settings, data) => fill(settings, { seed: engine.toReply(data) }),
    };
}

const globals = globalThis;
/** What each script passed to its callback. Scripts that share a callback name cannot be mixed up. */
const received = new WeakMap();
/** The function that jQuery's prefilter has just set up for a JSONP request. */
function jsonpReceiver({ dataTypes, jsonpCallback }) {
    const isJsonp = dataTypes[0] === 'script' && dataTypes[1] === 'json' && typeof jsonpCallback === 'string';
    return isJsonp ? globals[jsonpCallback] : undefined;
}
/** jQuery marks the settings with a name that it made up. */
function hasGeneratedName(settings) {
    return String(settings.jsonpCallback) in settings;
}
/** `text` with another callback name. A name that the page chose could also be the value of some parameter. */
function rename(settings, text, name) {
    const old = String(settings.jsonpCallback);
    if (hasGeneratedName(settings))
        return text.split(old).join(name);
    const pair = `${String(settings.jsonp)}=`;
    return text.replace(/[^?&#]+/g, (part) => (part === pair + old ? pair + name : part));
}
/** Puts `receiver` under a global name, and returns the function that takes it away. */
function listen(name, receiver) {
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
/** A script that never called back has no format, and jQuery then reports that. */
function withArguments(reply, values) {
    if (!values)
        return reply;
    const [data] = values;
    // As JSON even if it is a string, so that every stored JSONP reply reads the same way.
    if (typeof data === 'string')
        return { ...reply, body: JSON.stringify(data), format: 'json' };
    return engine.withData(reply, data, () => undefined);
}
function sendByScriptTag(jq, settings, name, finish) {
    const script = document.createElement('script');
    const unlisten = listen(name, (data) => received.set(document.currentScript ?? script, [data]));
    let wanted = true;
    for (const [attribute, value] of Object.entries({
        charset: settings.scriptCharset,
        ...settings.scriptAttrs,
    })) {
        if (value)
            script.setAttribute(attribute, value);
    }
    // A script cannot be stopped, so its callback stays until it has run.
    const end = (reply) => {
        script.remove();
        unlisten();
        if (wanted)
            finish(withArguments(reply, received.get(script)));
    };
    // Support: jQuery 1, whose status text is another.
    script.onload = () => end(reply.emptyReply(200, jq.fn.jquery.startsWith('1.') ? 'success' : 'load'));
    script.onerror = () => end({ ...reply.emptyReply(404, 'error'), suspect: true });
    script.src = settings.url;
    document.head.append(script);
    return () => void (wanted = false);
}
/** Runs a JSONP request, and finishes with its data as JSON. */
function sendJsonp(jq, original, headers, exchange) {
    // jQuery reuses a generated name as soon as its caller is done, and a flight can outlive that.
    const name = String(original.jsonpCallback) +
        (hasGeneratedName(original) ? String(Math.random()).slice(2, 12) : '');
    const { url, data } = original;
    const settings$1 = {
        ...original,
        url: rename(original, url, name),
        data: typeof data === 'string' ? rename(original, data, name) : data,
    };
    if (settings$1.crossDomain || settings$1.scriptAttrs) {
        return sendByScriptTag(jq, settings$1, name, exchange.finish);
    }
    return settings.sendXhr(settings$1, headers, undefined, {
        ...exchange,
        finish(reply$1) {
            let values;
            const unlisten = listen(name, (value) => (values = [value]));
            if (reply.isSuccess(reply$1))
                jq.globalEval(reply$1.body);
            unlisten();
            exchange.finish(withArguments(reply$1, values));
        },
    });
}

/** jQuery would deep-copy a store, and merge a call's array into the one from `$.ajaxSetup`. */
const FLAT_OPTIONS = [
    'localCache',
    'cacheTags',
    'cacheInvalidates',
    'cacheIgnoreParams',
    'cacheIgnoreHeaders',
];
/** Checks a request's options, and takes the first place among its callbacks. */
function installPrefilter(jq, engine$1) {
    for (const name of FLAT_OPTIONS) {
        // Not enumerable, or jQuery would copy the flag for every request.
        Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
            value: true,
            writable: true,
            configurable: true,
        });
    }
    jq.ajaxPrefilter('*', (settings$1, original, jqXHR) => {
        const { localCache, cacheInvalidates } = settings$1;
        if (cacheInvalidates != null) {
            const filter = engine.parseSelector('cacheInvalidates', cacheInvalidates);
            // By the status: the server has made its change even if its reply does not parse.
            void jqXHR.always(() => jqXHR.status >= 200 && jqXHR.status < 400 && engine$1.invalidate(filter));
        }
        if (!localCache)
            return;
        const plan = {
            policy: engine.readPolicy(settings$1),
            settings: settings$1,
            jqXHR,
            inherited: original.localCache === undefined && localCache === jq.ajaxSettings.localCache,
            jsonp: jsonpReceiver(settings$1),
            errand: errands.get(original),
        };
        // An errand is done when the entry is fresh, so it cannot leave that to a later refresh.
        if (plan.errand && /^(stale|cache)/.test(plan.policy.strategy)) {
            plan.policy.strategy = 'cache-first';
        }
        jqXHR[PLAN] = plan;
        settings.enableProgress(jqXHR);
        void jqXHR.always((data, textStatus) => {
            plan.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
        });
    });
}

/** Adds what the engine has to know, and XMLHttpRequest does not say outright. */
function annotate({ url, type }, reply$1, sync) {
    if (reply$1.url && reply$1.url !== engine.absoluteUrl(url))
        reply$1.redirected = true;
    // A synchronous request reports a network error by throwing.
    const threw = reply$1.live?.data?.name === 'NetworkError';
    // Support: WebKitGTK, which reports one that was cut off as an empty success.
    const isEmpty = sync && !reply$1.body && reply$1.status === 200 && type !== 'HEAD';
    if (threw || (isEmpty && Number(reply.headerOf(reply$1, 'content-length'))))
        reply$1.suspect = true;
    return reply$1;
}
/** Takes a request to the network, and returns the function that cuts it. */
function send(jq, { settings: settings$1, jsonp, type }, headers, exchange) {
    if (jsonp)
        return sendJsonp(jq, settings$1, headers, exchange);
    return settings.sendXhr(settings$1, { ...headers, ...exchange.condition }, type, {
        ...exchange,
        finish: (reply) => exchange.finish(annotate(settings$1, reply, exchange.sync)),
    });
}

/** Describes a jQuery request to the engine. */
function toCall(jq, engine, plan, { key, url, conditional, revalidates }, headers, done) {
    const { policy, settings: settings$1, jqXHR, type, jsonp } = plan;
    const context = settings$1.context ?? settings$1;
    // A background refresh comes later, when jQuery has changed the types and the callback name.
    const dataTypes = [...settings$1.dataTypes];
    const asSent = jsonp ? { ...plan, settings: { ...settings$1 } } : plan;
    const onNotice = (progress) => webStorage.isolate(() => settings.reportProgress(jqXHR, context, progress));
    const call = {
        policy,
        key,
        url,
        context,
        kind: type ?? 'text',
        conditional,
        lane: jsonp ? 'jsonp' : (type ?? 'text'),
        sync: !settings$1.async,
        revalidates: revalidates && !jsonp,
        timeout: settings$1.timeout,
        onNotice,
        convert: (reply) => convert(jq, engine, plan, dataTypes, reply),
        send: (exchange) => send(jq, asSent, headers, exchange),
        deliver({ status, reply: reply$1, accept }) {
            jqXHR.cacheStatus = status;
            if (type && status !== 'miss' && status !== 'shared') {
                const total = reply.sizeOf(reply$1.body);
                onNotice({ direction: 'download', loaded: total, total });
            }
            // What thenResponse returns is delivered, so it has to run before the real conversion.
            const early = accept && policy.thenResponse && call.convert?.(reply$1);
            if (early)
                return present(jq, engine, plan, done, accept(...early));
            present(jq, engine, plan, done, reply$1, (converted) => {
                if (converted && !excludesScript(plan, settings$1)) {
                    accept?.(converted, formatOf(settings$1, reply$1));
                }
            });
        },
    };
    return call;
}

/** What the key is made of, taken when nothing can change it any more. */
function factsOf({ settings, jsonp, type }, headers) {
    const { url, hasContent, xhrFields } = settings;
    const body = (hasContent && settings.data) || undefined;
    return {
        method: settings.type,
        url: jsonp ? rename(settings, url, '?') : url,
        type: jsonp ? 'jsonp' : type,
        // A script tag sends no headers, and jQuery versions differ in the Accept that they would send.
        headers: jsonp && settings.crossDomain ? {} : headers,
        body: jsonp && typeof body === 'string' ? rename(settings, body, '?') : body,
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

/** Why the plugin cannot see this request's response as text or binary data, if it cannot. */
function obstacleOf({ settings, jsonp, type }) {
    if (isScript(settings) && (settings.crossDomain || settings.scriptAttrs)) {
        return 'a script tag cannot be read';
    }
    if (jsonp && settings.dataFilter && !settings.crossDomain)
        return 'JSONP with a dataFilter';
    const responseType = settings.xhrFields?.responseType;
    return !type && responseType && responseType !== 'text'
        ? `responseType ${responseType}`
        : undefined;
}
/** Whether a request that cannot be cached has no business on the network. */
function staysOffline({ errand, policy }) {
    return !!errand || policy.strategy === 'cache-only';
}
const OFFLINE = {
    send: (_, done) => done(reply.NOT_CACHED.status, reply.NOT_CACHED.statusText),
    abort: () => undefined,
};
function createTransport(jq, engine$1, plan) {
    const { settings: settings$1, jqXHR, policy, errand } = plan;
    let handle;
    function bypass(headers, done) {
        jqXHR.cacheStatus = 'bypass';
        engine$1.events.log(settings$1.url, 'bypass: no key; a FormData or binary body needs a cacheKey');
        if (staysOffline(plan))
            return OFFLINE.send(headers, done);
        const abort = send(jq, plan, headers, {
            sync: !settings$1.async,
            notify: (progress) => settings.reportProgress(jqXHR, settings$1.context ?? settings$1, progress),
            finish: (reply) => present(jq, engine$1, plan, done, reply),
        });
        handle = { abort, timeOut: () => false };
    }
    // jQuery's timer aborts the request, but an entry may yet stand in for the response.
    if (settings$1.timeout) {
        const abort = jqXHR.abort.bind(jqXHR);
        Object.assign(jqXHR, {
            abort: (reason) => reason === 'timeout' && handle?.timeOut() ? jqXHR : abort(reason),
        });
    }
    return {
        send(headers, done) {
            const identity = engine.identify(policy, factsOf(plan, headers), settings$1, engine$1.events.report);
            if (!identity)
                return bypass(headers, done);
            const call = toCall(jq, engine$1, plan, identity, headers, done);
            jqXHR.cacheKey = call.key;
            jqXHR.cacheStatus = 'miss';
            if (errand?.seed) {
                void engine$1.seed(call, errand.seed);
                call.deliver({ status: 'hit', reply: errand.seed });
            }
            else {
                handle = engine$1.request(call);
            }
            // A hook can abort the request before there is a handle.
            if (jqXHR.state() !== 'pending')
                handle?.abort();
        },
        abort: () => handle?.abort(),
    };
}
/** Serves hits and carries misses. jQuery asks the script transports first, so it is one of them too. */
function installTransport(jq, engine) {
    jq.ajaxTransport('+* +script', (settings$1, _, jqXHR) => {
        const plan = settings$1.localCache ? jqXHR[PLAN] : undefined;
        if (!plan)
            return undefined;
        if (excludesScript(plan, settings$1) || (plan.inherited && settings$1.hasContent)) {
            // Or a retry with these settings would look like a call that asks for the cache.
            settings$1.localCache = false;
            return undefined;
        }
        const responseType = settings$1.xhrFields?.responseType;
        plan.type = settings.askedType(settings$1) ?? (settings.isBinaryType(responseType) ? responseType : undefined);
        const obstacle = obstacleOf(plan);
        if (!obstacle)
            return createTransport(jq, engine, plan);
        jqXHR.cacheStatus = 'bypass';
        engine.events.log(settings$1.url, `bypass: ${obstacle}`);
        return staysOffline(plan) ? OFFLINE : undefined;
    });
}

/** Adds the cache and the binary transport, unless this jQuery has them already. */
function installCache(jq) {
    if (jq.ajaxCache)
        return;
    const engine$1 = engine.sharedEngine();
    // First, so that the cache's transport ends up in front of the binary one.
    settings.installBinary(jq);
    installConversion(jq);
    installPrefilter(jq, engine$1);
    installTransport(jq, engine$1);
    jq.ajaxCache = createAjaxCache(jq, engine$1);
}

/** Adds the cache, the binary transport and `ajaxCache` to another copy of jQuery. */
function install(jq) {
    installCache(settings.toHost(jq));
}
if (typeof window !== 'undefined')
    install(jQuery);

exports.install = install;
