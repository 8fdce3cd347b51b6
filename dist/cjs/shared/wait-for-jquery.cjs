'use strict';

var encoding = require('./encoding.cjs');
var message = require('./message.cjs');
var jqueryApi = require('./jquery-api.cjs');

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
const LISTENERS = encoding.createSymbol('ajaxCache.progress');
const DERIVING = ['then', 'catch', 'pipe'];
/** Makes a promise report to `listeners`, and so too each promise that is derived from it. */
function withProgress(target, listeners) {
    const methods = target;
    const { progress, promise, [LISTENERS]: known } = methods;
    if (known)
        return target;
    methods[LISTENERS] = listeners;
    const derive = (method) => function (...parameters) {
        const [, , filter] = parameters;
        const next = [];
        listeners.push(function (value) {
            callAll(next, this, typeof filter === 'function' ? filter.call(this, value) : value);
        });
        return withProgress(method.apply(this, parameters), next);
    };
    // Support: jQuery 1 and 2, which have no `catch`.
    for (const name of DERIVING)
        if (name in methods)
            methods[name] = derive(methods[name]);
    // Not assigned one by one, for the reason at the top of presentation.ts.
    return encoding.Object$1.assign(methods, {
        progress(...callbacks) {
            listeners.push(...callbacks.flat());
            return progress.apply(this, callbacks);
        },
        promise(object) {
            withProgress(promise(), listeners);
            return promise(object);
        },
    });
}
function callAll(listeners, context, value) {
    for (const listener of listeners) {
        if (typeof listener === 'function')
            listener.call(context, value);
    }
}
/** jQuery never reports progress, and the deferred behind a jqXHR is out of a plugin's reach. */
function enableProgress(jqXHR) {
    withProgress(jqXHR, []);
}
/** Calls the listeners of `jqXHR.progress()`. */
function reportProgress(jqXHR, context, progress) {
    for (const listener of jqXHR[LISTENERS] ?? [])
        callAll([listener], context, { ...progress });
}
/** Matches every header that CORS allows without a preflight, or that browsers do not send. */
const SAFE_HEADER = /^(accept|content-language|range|user-agent|content-type,\s*(text\/plain|multipart|application\/x-www)|access-control-|proxy-|sec-|(connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|via),)/i;
/**
 * Whether the request needs a CORS preflight in any case. A listener for upload progress would
 * force one.
 */
function hasPreflightAnyway({ type }, headers) {
    for (const name in headers) {
        const value = headers[name];
        if (value !== undefined && !SAFE_HEADER.test(`${name},${value}`))
            return true;
    }
    return !/^(POST|GET|HEAD)$/i.test(type);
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

// The name under which a browser would save a response, by RFC 6266, RFC 8187 and RFC 2047.
/** A value ends at a semicolon that is not between quotes. The last quote may be missing. */
const PARAMETER = /;\s*([^\s;=]+)\s*=((?:"(?:\\.|[^"\\])*"?|[^";]+)*)/g;
/** A word as in a mail's header, with the space that only parts it from the next such word. */
const ENCODED_WORD = /=\?([\w-]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;
/** Decodes escapes and raw bytes, which a header shows as one character for each byte. */
function decode(text, charset = 'utf-8') {
    return /[^ -$&-~]/.test(text) ? encoding.decodeText(encoding.percentDecode(text), charset) : text;
}
function decodeWord(_, charset, encoding$1, text) {
    const escaped = /b/i.test(encoding$1)
        ? encoding.atob(text).replace(/%/g, '%25')
        : text.replace(/%/g, '%25').replace(/=/g, '%').replace(/_/g, ' ');
    return new encoding.TextDecoder(charset, { fatal: true }).decode(encoding.percentDecode(escaped));
}
function decodePlainName(name) {
    // Raw bytes that are not UTF-8 are in the page's encoding, or on a UTF-8 page in Latin-1.
    if (/[^\0-~]/.test(name))
        return decode(name) ?? decode(name, document.characterSet) ?? name;
    try {
        const words = name.replace(ENCODED_WORD, decodeWord);
        return words === name ? decode(name) : words;
    }
    catch {
        return undefined;
    }
}
function nameInHeader(header) {
    const parameters = [...`;${header}`.matchAll(PARAMETER)];
    function valueOf(wanted) {
        const [, , given = ''] = encoding.findIn(parameters, ([, name = '']) => name.toLowerCase() === wanted) ?? [];
        const value = given.trim();
        // Servers leave quotes inside a value unescaped, so only the outermost two count.
        return /^"(.*)"$/.exec(value)?.[1]?.replace(/\\(.)/g, '$1') ?? value.replace(/^"/, '');
    }
    const [, charset, extended = ''] = /^([^']+)'[^']*'(.*)/.exec(valueOf('filename*')) ?? [];
    return decode(extended, charset) || decodePlainName(valueOf('filename'));
}
/** `headers` are the response's, and `url` is the address that answered. */
function fileNameOf(headers, url) {
    const [, header = ''] = /^content-disposition:(.*)/im.exec(headers) ?? [];
    // What follows a semicolon is a parameter of the path, such as a session id.
    const lastSegment = url
        .replace(/[?#].*/, '')
        .split('/')
        .pop()
        ?.replace(/;.*/, '') ?? '';
    const name = nameInHeader(header) || (decode(lastSegment) ?? lastSegment);
    // As browsers do, drop dots and spaces at both ends, and replace what could form a path or
    // disguise an extension.
    const [trimmed = 'download'] = /[^\s.](?:[^]*[^\s.])?/.exec(name) ?? [];
    return trimmed.replace(/[/\\:*?"<>|\p{Cc}\p{Cf}]/gu, '_');
}

// What jQuery's own transport does: it sends an XMLHttpRequest, and completes the call with it.
/** Decodes the text of an error that has arrived as binary data, in the server's charset. */
async function withErrorText(reply) {
    const contentType = /^content-type:(.*)/im.exec(reply.headers)?.[1] ?? '';
    if (!/^ *text\/|json|xml/i.test(contentType))
        return reply;
    const reader = new encoding.FileReader();
    reader.readAsText(new encoding.Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
    await new encoding.Promise$1((resolve) => (reader.onloadend = resolve));
    const format = /json/i.test(contentType) ? 'json' : undefined;
    return { ...reply, body: reader.result ?? '', format };
}
/**
 * Sends a request as jQuery's own transport would. Returns the function that aborts it. The page's
 * `xhr` function may return a mock that has only the members which jQuery uses.
 *
 * A request falls back on this function after any fault. So it needs nothing but the XMLHttpRequest.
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
    function onError({ status, statusText, responseURL: url }, isSendersOwn) {
        end({ ...message.emptyReply(status || 0, statusText, { fault: 'network' }), url, isSendersOwn });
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
        if (isText || !type || message.isSuccess(reply))
            end(reply);
        else
            void withErrorText(reply).then(end, () => end(reply));
    }
    function listen(request) {
        // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
        if (jqueryApi.isJquery1(jq) && request.onload === undefined) {
            request.onreadystatechange = () => request.readyState === 4 && (request.status ? onLoad : onError)(request);
        }
        else {
            request.onload = () => onLoad(request);
            request.onerror = () => onError(request);
            request.onabort = request.ontimeout = () => onError(request, true);
        }
    }
    try {
        if (type && sync) {
            throw encoding.createError('ajaxCache: browsers cannot receive binary data with async: false');
        }
        const request = (xhr = settings.xhr());
        const data = settings.hasContent && settings.data;
        const headers = { ...requestHeaders };
        if (!settings.crossDomain)
            headers['X-Requested-With'] || (headers['X-Requested-With'] = 'XMLHttpRequest');
        request.open(settings.type, settings.url, !sync, settings.username, settings.password);
        const fields = { ...settings.xhrFields };
        for (const name in fields) {
            try {
                request[name] = fields[name];
            }
            catch (error) {
                // Support: jQuery 1 and 2, which are not in strict mode, and so ignore a read-only field.
                if (!jqueryApi.isBeforeJquery3(jq) || error.name !== 'TypeError')
                    throw error;
            }
        }
        if (type)
            request.responseType = type;
        if (settings.mimeType)
            request.overrideMimeType?.(settings.mimeType);
        for (const name in headers) {
            // The browser turns each value into text. Support: jQuery 1, which omits an undefined one.
            if (headers[name] !== undefined || !jqueryApi.isJquery1(jq)) {
                request.setRequestHeader(name, headers[name]);
            }
        }
        listen(request);
        watchProgress(request, settings, requestHeaders, notify);
        request.send((data || null));
        // A mock that finishes synchronously may never call a handler.
        if (isOpen && request.readyState === 4 && request.status && !type)
            onLoad(request);
    }
    catch (error) {
        end({ ...message.exceptionReply(error), isSendersOwn: true });
    }
    return () => {
        isOpen = false;
        xhr?.abort();
    };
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
function toFile(blob, headers, url) {
    try {
        blob.name = fileNameOf(headers, url);
        return new encoding.File([blob], blob.name, { type: blob.type });
    }
    catch {
        // Support: Cordova, which replaces `File` with a class that holds no bytes.
        return blob;
    }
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
        return { file: toFile(body, headers, url ?? settings.url) };
    }
    return { [jqueryApi.isBinaryType(dataType) ? dataType : 'binary']: body };
}

const INSTALLED = encoding.createSymbol('ajaxCache.binary');
const REPLY = encoding.createSymbol();
const HEADERS = encoding.createSymbol();
/** Lets `$.ajax` send and receive binary data. Does nothing if this copy of jQuery can already. */
function installBinary(jq) {
    if (jq[INSTALLED])
        return;
    jq[INSTALLED] = true;
    jq.ajaxPrefilter('*', (settings, original, jqXHR) => {
        // Support: jQuery 1 to 3, which have already turned a buffer into form fields, or into an empty
        // string.
        if (settings.processData && jqueryApi.isBinaryData(original.data) && typeof settings.data === 'string') {
            settings.data = original.data;
        }
        const { data } = settings;
        const sendsBinary = jqueryApi.isBinaryData(data);
        if (sendsBinary) {
            settings.processData = false;
            if (original.contentType === undefined) {
                settings.contentType = (message.isBlob(data) && data.type) || 'application/octet-stream';
            }
        }
        const sendsFormData = typeof data?.getAll === 'function';
        if (sendsFormData)
            jqXHR[HEADERS] = recordHeaders(jqXHR);
        else if (!jqueryApi.askedType(settings) && !sendsBinary)
            return;
        enableProgress(jqXHR);
        void jqXHR.always(() => jqXHR[REPLY] && setResponseUrl(jqXHR, jqXHR[REPLY]));
    });
    jq.ajaxTransport('+*', (settings, _, jqXHR) => {
        const type = jqueryApi.askedType(settings);
        const notify = (progress) => reportProgress(jqXHR, settings.context ?? settings, progress);
        if (!type && !jqueryApi.isBinaryData(settings.data)) {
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

/**
 * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
 * `window.jQuery`. That happens during the assignment. Does nothing on a server.
 */
function whenJqueryLoads(found, install) {
    if (typeof window === 'undefined')
        return;
    if (jqueryApi.isUsable(found))
        return install(found);
    const page = window;
    const before = encoding.Object$1.getOwnPropertyDescriptor(page, 'jQuery');
    const visible = { configurable: true, enumerable: true };
    let value = page.jQuery;
    let isInstalled = false;
    let hasWarned = false;
    function installIfThere(jQuery) {
        if (isInstalled)
            return;
        if (jqueryApi.isTooOld(jQuery) && !hasWarned) {
            hasWarned = true;
            encoding.writeToConsole('warn', jqueryApi.TOO_OLD);
        }
        if (!jqueryApi.isUsable(jQuery))
            return;
        isInstalled = true;
        install(jQuery);
    }
    const watcher = {
        ...visible,
        get: () => value,
        set(next) {
            value = next;
            if (!jqueryApi.isUsable(next))
                return;
            // Restore the earlier setter, since another script may be waiting in the same way.
            encoding.Object$1.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
            page.jQuery = next;
            installIfThere(next);
        },
    };
    if (before?.configurable !== false)
        encoding.Object$1.defineProperty(page, 'jQuery', watcher);
    // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
    // So the page is also checked whenever a script has loaded, and when the document has.
    const check = () => installIfThere(page.jQuery);
    for (const type of ['load', 'readystatechange'])
        document.addEventListener(type, check, true);
    // An old build causes a warning, and a slim one an uncaught error. The wait goes on, since a usable
    // build may follow.
    if (jqueryApi.isTooOld(found))
        installIfThere(found);
    else if (typeof found === 'function')
        encoding.globalObject.queueMicrotask(() => jqueryApi.toJQueryApi(found));
}

exports.complete = complete;
exports.enableProgress = enableProgress;
exports.installBinary = installBinary;
exports.interceptXhr = interceptXhr;
exports.recordHeaders = recordHeaders;
exports.reportProgress = reportProgress;
exports.responsesOf = responsesOf;
exports.sendXhr = sendXhr;
exports.setResponseUrl = setResponseUrl;
exports.whenJqueryLoads = whenJqueryLoads;
