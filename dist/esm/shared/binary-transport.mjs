import { hasMethods } from './checks.mjs';
import { kindOf, exceptionReply, isSuccess, emptyReply, isBlob } from './reply.mjs';

function hasAjax(jQuery) {
    return typeof jQuery === 'function' && 'ajaxTransport' in jQuery;
}
/** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
function needJquery(member, jQuery) {
    if (!jQuery)
        throw new Error(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
    return jQuery;
}
/** Checks that the plugin can be installed on `jQuery`. */
function toJQueryApi(jQuery) {
    if (!hasAjax(needJquery('install', jQuery))) {
        throw new Error('ajaxCache: the slim build of jQuery has no ajax; use the full one');
    }
    return jQuery;
}

/**
 * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
 * `window.jQuery`. That happens during the assignment. Does nothing on a server.
 */
function whenJqueryLoads(found, install) {
    if (typeof window === 'undefined')
        return;
    if (hasAjax(found))
        return install(found);
    // A slim build causes an error message, but the wait goes on: the full build may follow.
    if (typeof found === 'function')
        queueMicrotask(() => toJQueryApi(found));
    const page = window;
    const before = Object.getOwnPropertyDescriptor(page, 'jQuery');
    const visible = { configurable: true, enumerable: true };
    let value = page.jQuery;
    let isInstalled = false;
    function installIfThere(jQuery) {
        if (isInstalled || !hasAjax(jQuery))
            return;
        isInstalled = true;
        install(jQuery);
    }
    Reflect.defineProperty(page, 'jQuery', {
        ...visible,
        get: () => value,
        set(next) {
            value = next;
            if (!hasAjax(next))
                return;
            // Restore the earlier setter, since another script may be waiting in the same way.
            Object.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
            page.jQuery = next;
            installIfThere(next);
        },
    });
    // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
    // So the page is also checked whenever a script has loaded, and when the document has.
    const check = () => installIfThere(page.jQuery);
    for (const type of ['load', 'readystatechange'])
        document.addEventListener(type, check, true);
}

function isBinaryType(type) {
    return type === 'blob' || type === 'arraybuffer';
}
function isBinaryData(data) {
    return !!data && typeof data === 'object' && (ArrayBuffer.isView(data) || !!kindOf(data));
}
/** Returns the binary type that a request's `dataType` asks for, if any. */
function askedType({ dataTypes: [dataType], responseType, xhrFields, }) {
    if (dataType === 'file')
        return 'blob';
    if (dataType !== 'binary')
        return isBinaryType(dataType) ? dataType : undefined;
    const type = responseType ?? xhrFields?.responseType ?? 'blob';
    if (isBinaryType(type))
        return type;
    // Any other `xhrFields.responseType` is left to jQuery.
    if (responseType == null)
        return undefined;
    throw new TypeError(`ajaxCache: responseType must be 'blob' or 'arraybuffer', not ${JSON.stringify(type)}`);
}

// The name under which a browser would save a response, by RFC 6266 and RFC 8187.
/** A quoted value may lack its closing quote. */
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"\\])*)|([^;]*))/g;
/** Decodes percent-encoded UTF-8, and raw UTF-8, which a header shows as one character per byte. */
function decodeUtf8(text) {
    try {
        return decodeURIComponent(text.replace(/[\x80-\xff]|%(?![\da-f]{2})/gi, escape));
    }
    catch {
        return undefined;
    }
}
function nameInHeader(header) {
    const parameters = new Map();
    // In reverse, so that the first of two parameters with one name counts.
    for (const [, name = '', quoted, bare = ''] of [...`;${header}`.matchAll(PARAMETER)].reverse()) {
        parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare.trim());
    }
    const [, utf8, extended = ''] = /^(?:(utf-8)|iso-8859-1)'.*?'(.*)/i.exec(parameters.get('filename*') ?? '') ?? [];
    return ((utf8 ? decodeUtf8(extended) : unescape(extended)) ||
        decodeUtf8(parameters.get('filename') ?? ''));
}
/** `headers` are the response's, and `url` is the address that answered. */
function fileNameOf(headers, url) {
    const [, header = ''] = /^content-disposition:(.*)/im.exec(headers) ?? [];
    const lastSegment = url
        .replace(/[?#].*/, '')
        .split('/')
        .pop() ?? '';
    const name = nameInHeader(header) || (decodeUtf8(lastSegment) ?? lastSegment);
    // As browsers do, replace what could form a path or disguise an extension.
    return (name.replace(/^[\s.]+|[\s.]+$/g, '').replace(/[/\\:*?"<>|\p{Cc}\p{Cf}]/gu, '_') || 'download');
}

/** Completes a request with a reply's status and headers. jQuery then converts `responses`. */
function complete(done, reply, responses) {
    // jQuery's own transport reports an exception in this way.
    if (reply.status < 0 && 'error' in reply)
        done(-1, reply.error);
    else
        done(reply.status, reply.statusText, responses, reply.headers);
}
/** Must run in the request's first callback, because jQuery 4.1 blanks the property just before. */
function setResponseUrl(jqXHR, { url }) {
    jqXHR.responseURL = url;
}
/**
 * Returns the body under the name that makes jQuery convert it correctly. `binary` says that the
 * request asked for binary data.
 */
function responsesOf(settings, { status, format, headers, url }, body, binary) {
    if (status <= 0)
        return undefined;
    if (typeof body === 'string') {
        if (binary)
            settings.dataTypes = ['text', format ?? 'text'];
        return { text: body };
    }
    const [dataType] = settings.dataTypes;
    if (dataType === 'file') {
        const name = fileNameOf(headers, url ?? settings.url);
        return { file: new File([body], name, { type: body.type }) };
    }
    return { [isBinaryType(dataType) ? dataType : 'binary']: body };
}

/**
 * Returns the request's headers, and keeps them up to date. jQuery shows them only to the transport
 * that sends it.
 */
function recordHeaders(jqXHR) {
    const headers = {};
    const { setRequestHeader } = jqXHR;
    jqXHR.setRequestHeader = (name, value) => {
        headers[name] = value;
        return setRequestHeader.call(jqXHR, name, value);
    };
    return headers;
}
/**
 * Lets `create` make the request's XMLHttpRequest. By then `settings.xhr` is the page's own again.
 */
function interceptXhr(settings, create) {
    const { xhr } = settings;
    settings.xhr = () => {
        settings.xhr = xhr;
        return create();
    };
}

/** A shared symbol, because the main script and the binary script can both be on a page. */
const LISTENERS = Symbol.for('ajaxCache.progress');
/**
 * Replaces `jqXHR.progress`. jQuery's own is never called, and its deferred is out of a plugin's
 * reach.
 */
function enableProgress(jqXHR) {
    const listeners = (jqXHR[LISTENERS] ?? (jqXHR[LISTENERS] = []));
    const progress = (...callbacks) => {
        listeners.push(...callbacks
            .flat()
            .filter((callback) => typeof callback === 'function'));
        return jqXHR;
    };
    // Not assigned directly, for the reason at the top of presentation.ts.
    Object.assign(jqXHR, { progress });
}
/** Calls the listeners of `jqXHR.progress()`. */
function reportProgress(jqXHR, context, progress) {
    for (const listener of jqXHR[LISTENERS] ?? [])
        listener.call(context, { ...progress });
}
/** Matches every header that CORS allows without a preflight, or that only some browsers send. */
const SAFE_HEADER = /^(accept|content-language|range|user-agent|content-type,(text\/plain|multipart|application\/x-www))/i;
/**
 * Whether the request needs a CORS preflight in any case. A listener for upload progress would
 * force one.
 */
function hasPreflightAnyway({ type }, given) {
    const headers = Object.entries(given).filter(([, value]) => value !== undefined);
    // A Request drops the headers that the browser will not send. Support: MooTools, which replaces
    // `Request`.
    const sent = 'arrayBuffer' in Request.prototype ? [...new Request('data:,', { headers }).headers] : [];
    return (!/^(POST|GET|HEAD)$/i.test(type) || !sent.every((header) => SAFE_HEADER.test(header.join())));
}
/** Passes a request's progress to `notify`. A mock XMLHttpRequest need not have these events. */
function watchProgress(xhr, settings, headers, notify) {
    function watch(target, direction) {
        target?.addEventListener?.('progress', ({ loaded, total }) => notify({ direction, loaded, total }));
    }
    watch(xhr, 'download');
    const { hasContent, data, crossDomain } = settings;
    if (hasContent && data && (!crossDomain || hasPreflightAnyway(settings, headers))) {
        watch(xhr.upload, 'upload');
    }
}

function isJquery1({ support }) {
    return 'ownFirst' in support;
}
function isBeforeJquery3(jq) {
    return !('escapeSelector' in jq);
}
function isJquery4({ ajaxSettings }) {
    return !('script' in (ajaxSettings.contents ?? {}));
}
/** Whether jQuery alone would load a script or JSONP request by a script tag. */
function usesScriptTag(jq, settings) {
    const { scriptAttrs, crossDomain, headers, dataTypes } = settings;
    if (!isJquery4(jq))
        return crossDomain || (!!scriptAttrs && !isBeforeJquery3(jq));
    return (!!scriptAttrs || (!headers && (crossDomain || (settings.async && !dataTypes.includes('json')))));
}

/**
 * Sends a request as jQuery's own transport would. Returns the function that aborts it. The page's
 * `xhr` function may return a mock that has only the members which jQuery uses.
 */
function sendXhr(jq, settings, requestHeaders, type, { sync, notify, finish }) {
    let xhr;
    let isOpen = true;
    function end(reply) {
        if (!isOpen)
            return;
        isOpen = false;
        finish(reply);
    }
    function onError({ status, statusText, responseURL: url }) {
        end({ ...emptyReply(status || 0, statusText, { fault: 'network' }), url });
    }
    function onLoad(loaded) {
        const isText = (loaded.responseType || 'text') === 'text' && typeof loaded.responseText === 'string';
        const reply = {
            // Support: the file protocol, whose status is always 0.
            status: loaded.status || 200,
            statusText: loaded.statusText,
            headers: loaded.getAllResponseHeaders() ?? '',
            url: loaded.responseURL,
            body: isText ? loaded.responseText : loaded.response,
        };
        const contentType = /^content-type:(.*)/im.exec(reply.headers)?.[1] ?? '';
        if (isText || !type || isSuccess(reply) || !/^ *text\/|json|xml/i.test(contentType)) {
            return end(reply);
        }
        // The text of an error has arrived as binary data. Decode it with the charset that the server
        // named.
        const reader = new FileReader();
        const format = /json/i.test(contentType) ? 'json' : undefined;
        reader.onloadend = () => end({ ...reply, body: reader.result ?? '', format });
        reader.readAsText(new Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
    }
    function listen(request) {
        // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
        if (isJquery1(jq) && request.onload === undefined) {
            request.onreadystatechange = () => request.readyState === 4 && (request.status ? onLoad : onError)(request);
        }
        else {
            request.onload = () => onLoad(request);
            request.onerror = request.onabort = request.ontimeout = () => onError(request);
        }
    }
    try {
        if (type && sync) {
            throw new Error('ajaxCache: browsers cannot receive binary data with async: false');
        }
        const request = (xhr = settings.xhr());
        const data = settings.hasContent && settings.data;
        // The browser turns each value into text. Support: jQuery 1, which omits a header whose value
        // is undefined.
        const headers = Object.entries(requestHeaders).filter(([, value]) => value !== undefined || !isJquery1(jq));
        if (!settings.crossDomain && !requestHeaders['X-Requested-With']) {
            headers.push(['X-Requested-With', 'XMLHttpRequest']);
        }
        request.open(settings.type, settings.url, !sync, settings.username, settings.password);
        for (const [name, value] of Object.entries(settings.xhrFields ?? {})) {
            // Support: jQuery 1 and 2, which are not in strict mode, and so ignore a read-only field.
            if (isBeforeJquery3(jq))
                Reflect.set(request, name, value);
            else
                Object.assign(request, { [name]: value });
        }
        if (type)
            request.responseType = type;
        if (settings.mimeType)
            request.overrideMimeType?.(settings.mimeType);
        for (const [name, value] of headers)
            request.setRequestHeader(name, value);
        listen(request);
        watchProgress(request, settings, requestHeaders, notify);
        request.send((data || null));
        // A mock that finishes synchronously may never call a handler.
        if (isOpen && request.readyState === 4 && request.status && !type)
            onLoad(request);
    }
    catch (error) {
        end(exceptionReply(error));
    }
    return () => {
        isOpen = false;
        xhr?.abort();
    };
}

const INSTALLED = Symbol.for('ajaxCache.binary');
const REPLY = Symbol();
const HEADERS = Symbol();
/** Lets `$.ajax` send and receive binary data. Does nothing if this copy of jQuery can already. */
function installBinary(jq) {
    if (jq[INSTALLED])
        return;
    jq[INSTALLED] = true;
    jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
        // Support: jQuery 1 to 3, which have already turned a buffer into form fields, or into an empty
        // string.
        if (settings.processData && isBinaryData(original.data) && typeof settings.data === 'string') {
            settings.data = original.data;
        }
        const { data } = settings;
        const sendsBinary = isBinaryData(data);
        if (sendsBinary) {
            settings.processData = false;
            if (original.contentType === undefined) {
                settings.contentType = (isBlob(data) && data.type) || 'application/octet-stream';
            }
        }
        const sendsFormData = hasMethods(data, 'getAll');
        if (sendsFormData)
            jqXHR[HEADERS] = recordHeaders(jqXHR);
        else if (!askedType(settings) && !sendsBinary)
            return;
        enableProgress(jqXHR);
        void jqXHR.always(() => jqXHR[REPLY] && setResponseUrl(jqXHR, jqXHR[REPLY]));
    });
    jq.ajaxTransport('+*', (settings, _, jqXHR) => {
        const type = askedType(settings);
        const notify = (progress) => reportProgress(jqXHR, settings.context ?? settings, progress);
        if (!type && !isBinaryData(settings.data)) {
            // A FormData stays with the transport that would send it anyway.
            const headers = jqXHR[HEADERS];
            if (headers) {
                interceptXhr(settings, () => {
                    const xhr = settings.xhr();
                    watchProgress(xhr, settings, headers, notify);
                    return xhr;
                });
            }
            return undefined;
        }
        let abort;
        return {
            send(headers, done) {
                abort = sendXhr(jq, settings, headers, type, {
                    sync: !settings.async,
                    notify,
                    finish(reply) {
                        jqXHR[REPLY] = reply;
                        complete(done, reply, responsesOf(settings, reply, reply.body, !!type));
                    },
                });
            },
            abort: () => abort?.(),
        };
    });
}

export { askedType, complete, enableProgress, installBinary, interceptXhr, isBinaryType, isJquery1, needJquery, recordHeaders, reportProgress, responsesOf, sendXhr, setResponseUrl, toJQueryApi, usesScriptTag, whenJqueryLoads };
