'use strict';

/** Reads the type tag, because `instanceof` fails on objects made in another frame. */
function kindOf(value) {
    if (typeof value === 'string')
        return 'text';
    const tag = Object.prototype.toString.call(value);
    if (tag === '[object Blob]' || tag === '[object File]')
        return 'blob';
    return tag === '[object ArrayBuffer]' ? 'arraybuffer' : undefined;
}
function isBlob(value) {
    return kindOf(value) === 'blob';
}
/** Returns the bytes of a binary body, or the characters of a text. */
function sizeOf(body) {
    if (typeof body === 'string')
        return body.length;
    return isBlob(body) ? body.size : body.byteLength;
}
/** Returns a copy that the receiver may change, transfer or add properties to. */
function copyBody(body) {
    if (!isBlob(body))
        return kindOf(body) === 'arraybuffer' ? body.slice(0) : body;
    // Cloning is faster than slicing, because a slice has to be registered with the browser's main
    // process. Support: Safari before 15.4, which has no structuredClone.
    return 'structuredClone' in globalThis
        ? structuredClone(body)
        : body.slice(0, body.size, body.type);
}
/** Joins the parts. A text becomes UTF-8. */
async function bytesOf(...parts) {
    return new Uint8Array(await new Blob(parts).arrayBuffer());
}
async function isSameBody(first, second) {
    if (typeof first === 'string' || sizeOf(first) !== sizeOf(second))
        return first === second;
    const [firstBytes, secondBytes] = await Promise.all([bytesOf(first), bytesOf(second)]);
    return firstBytes.every((byte, i) => byte === secondBytes[i]);
}
function totalSize(entries) {
    let total = 0;
    for (const { size } of entries)
        total += size;
    return total;
}

/**
 * The `source` of a reply whose body is the result of `thenResponse`. The word is part of the
 * stored format.
 */
const FROM_THEN_RESPONSE = 'hook';
/** Returns a reply without headers or a body. */
function emptyReply(status, statusText, fault) {
    return { status, statusText, headers: '', body: '', ...fault };
}
/** Returns the reply for a request that could not be sent. */
function exceptionReply(error) {
    return emptyReply(-1, '', { fault: 'exception', error });
}
/** What RFC 9111 tells a cache to answer when it has no entry and may not ask the network. */
const NOT_CACHED = {
    status: 504,
    statusText: 'Gateway Timeout',
    headers: '',
    body: '',
};
function isSuccess({ status }) {
    return status >= 200 && status < 300;
}
/** Returns the headers as pairs, with the names in lower case. */
function headersOf({ headers }) {
    return [...headers.matchAll(/^([^:\r\n]+):(.*)/gm)].map(([, name = '', value = '']) => [
        name.toLowerCase(),
        value.trim(),
    ]);
}
/** Writes headers in the format of `getAllResponseHeaders()`. */
function joinHeaders(headers) {
    return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
}
/** Returns a header's value, with repeats joined by commas. `name` must be in lower case. */
function headerOf(head, name) {
    return headersOf(head)
        .flatMap(([each, value]) => (each === name ? value : []))
        .join(', ');
}
/** Returns the status and headers of an `XMLHttpRequest` or a jqXHR. */
function headOfXhr(xhr, url) {
    return { status: xhr.status, headers: xhr.getAllResponseHeaders() ?? '', url };
}

exports.FROM_THEN_RESPONSE = FROM_THEN_RESPONSE;
exports.NOT_CACHED = NOT_CACHED;
exports.bytesOf = bytesOf;
exports.copyBody = copyBody;
exports.emptyReply = emptyReply;
exports.exceptionReply = exceptionReply;
exports.headOfXhr = headOfXhr;
exports.headerOf = headerOf;
exports.headersOf = headersOf;
exports.isBlob = isBlob;
exports.isSameBody = isSameBody;
exports.isSuccess = isSuccess;
exports.joinHeaders = joinHeaders;
exports.kindOf = kindOf;
exports.sizeOf = sizeOf;
exports.totalSize = totalSize;
