/*! jquery-ajax-localcache 1.8.0 | MIT */
(function (global, factory) {
    typeof exports === 'object' && typeof module !== 'undefined' && typeof require === 'function' ? factory(exports, typeof window === 'undefined' ? null : require('jquery')) :
    typeof define === 'function' && define.amd && !(typeof document === 'object' && document.currentScript?.src?.includes('jquery.ajax-') && !document.currentScript.async) ? define(['exports', 'jquery'], factory) :
    (global = global || globalThis, factory(global.ajaxBinary = {}, global.jQuery));
})(this, (function (exports, jQuery) { 'use strict';

    // The only module that names the platform's globals. An old page may declare its own `URL`, `Map` or
    // `Node`, so all other modules import the real ones from here. `window`, `document` and `location`
    // need no import, because no page can replace them.
    /** The global object of the page, the worker or the server. */
    const globalObject = typeof globalThis === 'object' && globalThis?.globalThis === globalThis ? globalThis : window;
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
    const Number = classOf(() => 0);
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
    /** Old libraries bring a `JSON` of their own, whose `stringify` may leave out what a key needs. */
    /* @__NO_SIDE_EFFECTS__ */
    function findJson() {
        return findOrBorrow('JSON', Symbol.toStringTag);
    }
    const TextDecoder = findOrBorrow('TextDecoder');
    const Uint8Array = findOrBorrow('Uint8Array', 'BYTES_PER_ELEMENT');
    const JSON = findJson();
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
    const Blob = need('Blob', 'slice');
    const File = need('File', 'lastModified');
    const FileReader = need('FileReader', 'readAsText');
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
    const atob = latest('atob');
    function findIn(items, test) {
        for (const item of items)
            if (test(item))
                return item;
        return undefined;
    }
    /** Returns a value's type tag, such as `Blob`. `instanceof` fails on objects made in another frame. */
    function tagOf(value) {
        return Object$1.prototype.toString.call(value).slice(8, -1);
    }
    /** Writes a line to the console, if the page has left one. */
    function writeToConsole(level, ...parts) {
        try {
            globalObject.console[level](...parts);
        }
        catch {
            // There is nowhere else to say so.
        }
    }

    function ignoreToJson(name) {
        return this[name];
    }
    /**
     * `JSON.stringify`. Support: Prototype 1.6, whose `Array.prototype.toJSON` would turn each array
     * into a string.
     */
    function toJson(value) {
        return JSON.stringify(value, 'toJSON' in [] ? ignoreToJson : undefined);
    }

    // An entry's content, and the forms in which it is stored. docs/contributing/format.md specifies those.
    function kindOf(value) {
        if (typeof value === 'string')
            return 'text';
        const tag = tagOf(value);
        if (tag === 'Blob' || tag === 'File')
            return 'blob';
        return tag === 'ArrayBuffer' ? 'arraybuffer' : undefined;
    }
    function isBlob(value) {
        return kindOf(value) === 'blob';
    }

    // Each reader returns its value with a checked type, or throws a TypeError that names the option.
    /** By the type tag, since the Date may come from another frame, or the page may have its own `Date`. */
    function isDate(value) {
        return tagOf(value) === 'Date';
    }
    function show(value) {
        if (typeof value === 'number' || isDate(value))
            return String(value);
        try {
            return toJson(value) ?? typeof value;
        }
        catch {
            return typeof value;
        }
    }
    /** Each script has its own copy of this module. So the type is a symbol that all share, and no class. */
    const BAD_OPTION = createSymbol('ajaxCache.badOption');
    /** Throws a TypeError with the option's name, what is accepted, and the bad value. */
    function throwInvalid(name, value, accepted) {
        const message = `ajaxCache: ${name} must be ${accepted}, not ${show(value).slice(0, 200)}`;
        throw Object$1.assign(createTypeError(message), { [BAD_OPTION]: true });
    }

    // jQuery and the settings of its requests, typed as they behave, and what can be read from them.
    const TOO_OLD = 'ajaxCache: this jQuery is too old; use 1.12 or later';
    /** Support: jQuery before 1.7, whose requests the plugin would break. `$.Callbacks` came with 1.7. */
    function isTooOld(jQuery) {
        return typeof jQuery === 'function' && 'ajax' in jQuery && !('Callbacks' in jQuery);
    }
    /** Whether the plugin can be installed on `jQuery`. */
    function isUsable(jQuery) {
        return typeof jQuery === 'function' && 'ajaxTransport' in jQuery && !isTooOld(jQuery);
    }
    /** Returns `jQuery`, or throws an error that says that the function `member` needs it. */
    function needJquery(member, jQuery) {
        if (!jQuery)
            throw createError(`ajaxCache: ${member} needs jQuery, and none has been loaded`);
        return jQuery;
    }
    /** Checks that the plugin can be installed on `jQuery`. */
    function toJQueryApi(jQuery) {
        if (isTooOld(jQuery))
            throw createError(TOO_OLD);
        if (!isUsable(needJquery('install', jQuery))) {
            throw createError('ajaxCache: the slim build of jQuery has no ajax; use the full one');
        }
        return jQuery;
    }
    function isBinaryType(type) {
        return type === 'blob' || type === 'arraybuffer';
    }
    function isBinaryData(data) {
        if (!data || typeof data !== 'object')
            return false;
        // A typed array or a DataView has its bytes in `buffer`.
        return !!kindOf(('byteOffset' in data && data.buffer) || data);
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
        return throwInvalid('responseType', type, `'blob' or 'arraybuffer'`);
    }
    // Versions of jQuery are detected by feature, since pages blank `$.fn.jquery`.
    function isJquery1({ support }) {
        return 'ownFirst' in support;
    }
    function isBeforeJquery3(jq) {
        return !('escapeSelector' in jq);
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
    const LISTENERS = createSymbol('ajaxCache.progress');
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
        return Object$1.assign(methods, {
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

    /** Returns a reply without headers or a body. */
    function emptyReply(status, statusText, fault) {
        return { status, statusText, headers: '', body: '', ...fault };
    }
    /** Returns the reply for a request that could not be sent. */
    function exceptionReply(error) {
        return emptyReply(-1, '', { fault: 'exception', error });
    }
    function isSuccess({ status }) {
        return status >= 200 && status < 300;
    }

    /** Returns one byte for each escape, and one for each other character. */
    function percentDecode(text) {
        return new Uint8Array((text.match(/%[\da-f]{2}|[^]/gi) ?? []).map((part) => part[1] ? Number(`0x${part.slice(1)}`) : part.charCodeAt(0)));
    }
    /** Returns undefined if the charset is unknown, or if the bytes are not valid in it. */
    function decodeText(bytes, charset) {
        try {
            return new TextDecoder(charset, { fatal: true }).decode(bytes);
        }
        catch {
            return undefined;
        }
    }

    // The name under which a browser would save a response, by RFC 6266, RFC 8187 and RFC 2047.
    /** A value ends at a semicolon that is not between quotes. The last quote may be missing. */
    const PARAMETER = /;\s*([^\s;=]+)\s*=((?:"(?:\\.|[^"\\])*"?|[^";]+)*)/g;
    /** A word as in a mail's header, with the space that only parts it from the next such word. */
    const ENCODED_WORD = /=\?([\w-]+)\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;
    /** Decodes escapes and raw bytes, which a header shows as one character for each byte. */
    function decode(text, charset = 'utf-8') {
        return /[^ -$&-~]/.test(text) ? decodeText(percentDecode(text), charset) : text;
    }
    function decodeWord(_, charset, encoding, text) {
        const escaped = /b/i.test(encoding)
            ? atob(text).replace(/%/g, '%25')
            : text.replace(/%/g, '%25').replace(/=/g, '%').replace(/_/g, ' ');
        return new TextDecoder(charset, { fatal: true }).decode(percentDecode(escaped));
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
            const [, , given = ''] = findIn(parameters, ([, name = '']) => name.toLowerCase() === wanted) ?? [];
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
        const reader = new FileReader();
        reader.readAsText(new Blob([reply.body]), /charset="?([\w-]+)/i.exec(contentType)?.[1]);
        await new Promise$1((resolve) => (reader.onloadend = resolve));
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
            end({ ...emptyReply(status || 0, statusText, { fault: 'network' }), url, isSendersOwn });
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
            if (isText || !type || isSuccess(reply))
                end(reply);
            else
                void withErrorText(reply).then(end, () => end(reply));
        }
        function listen(request) {
            // Support: jQuery 1, whose mock XMLHttpRequests may have only this handler.
            if (isJquery1(jq) && request.onload === undefined) {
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
                throw createError('ajaxCache: browsers cannot receive binary data with async: false');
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
                    if (!isBeforeJquery3(jq) || error.name !== 'TypeError')
                        throw error;
                }
            }
            if (type)
                request.responseType = type;
            if (settings.mimeType)
                request.overrideMimeType?.(settings.mimeType);
            for (const name in headers) {
                // The browser turns each value into text. Support: jQuery 1, which omits an undefined one.
                if (headers[name] !== undefined || !isJquery1(jq)) {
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
            end({ ...exceptionReply(error), isSendersOwn: true });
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
            return new File([blob], blob.name, { type: blob.type });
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
        return { [isBinaryType(dataType) ? dataType : 'binary']: body };
    }

    const INSTALLED = createSymbol('ajaxCache.binary');
    const REPLY = createSymbol();
    const HEADERS = createSymbol();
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
            const sendsFormData = typeof data?.getAll === 'function';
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

    /**
     * Installs on the jQuery that was `found` at load, or else on the first one that is assigned to
     * `window.jQuery`. That happens during the assignment. Does nothing on a server.
     */
    function whenJqueryLoads(found, install) {
        if (typeof window === 'undefined')
            return;
        if (isUsable(found))
            return install(found);
        const page = window;
        const before = Object$1.getOwnPropertyDescriptor(page, 'jQuery');
        const visible = { configurable: true, enumerable: true };
        let value = page.jQuery;
        let isInstalled = false;
        let hasWarned = false;
        function installIfThere(jQuery) {
            if (isInstalled)
                return;
            if (isTooOld(jQuery) && !hasWarned) {
                hasWarned = true;
                writeToConsole('warn', TOO_OLD);
            }
            if (!isUsable(jQuery))
                return;
            isInstalled = true;
            install(jQuery);
        }
        const watcher = {
            ...visible,
            get: () => value,
            set(next) {
                value = next;
                if (!isUsable(next))
                    return;
                // Restore the earlier setter, since another script may be waiting in the same way.
                Object$1.defineProperty(page, 'jQuery', before?.set ? before : { ...visible, writable: true });
                page.jQuery = next;
                installIfThere(next);
            },
        };
        if (before?.configurable !== false)
            Object$1.defineProperty(page, 'jQuery', watcher);
        // The setter cannot be defined after a `var jQuery`, and a later script can replace or delete it.
        // So the page is also checked whenever a script has loaded, and when the document has.
        const check = () => installIfThere(page.jQuery);
        for (const type of ['load', 'readystatechange'])
            document.addEventListener(type, check, true);
        // An old build causes a warning, and a slim one an uncaught error. The wait goes on, since a usable
        // build may follow.
        if (isTooOld(found))
            installIfThere(found);
        else if (typeof found === 'function')
            globalObject.queueMicrotask(() => toJQueryApi(found));
    }

    /** Adds the binary transport to another copy of jQuery. */
    function install(jq) {
        installBinary(toJQueryApi(jq));
    }
    whenJqueryLoads(jQuery, install);

    exports.install = install;

}));
//# sourceMappingURL=jquery.ajax-binary.js.map
