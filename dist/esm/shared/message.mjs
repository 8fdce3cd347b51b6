import { Promise$1, Uint8Array, Blob, toJson, JSON, tagOf, globalObject, String, Math } from './encoding.mjs';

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
    // process. Support: Safari before 15.4, which has no structuredClone, and pages whose own
    // structuredClone knows no Blob.
    const { structuredClone: clone } = globalObject;
    const copy = typeof clone === 'function' && clone(body);
    return isBlob(copy) ? copy : body.slice(0, body.size, body.type);
}
/** Joins the parts. A text becomes UTF-8. */
async function bytesOf(...parts) {
    return new Uint8Array(await new Blob(parts).arrayBuffer());
}
async function isSameBody(first, second) {
    if (typeof first === 'string' || sizeOf(first) !== sizeOf(second))
        return first === second;
    const [firstBytes, secondBytes] = await Promise$1.all([bytesOf(first), bytesOf(second)]);
    return firstBytes.every((byte, i) => byte === secondBytes[i]);
}
function totalSize(entries) {
    let total = 0;
    for (const { size } of entries)
        total += size;
    return total;
}
/** Splits a content into its body and a line of JSON with the other fields. */
function pack({ body, ...fields }) {
    return {
        head: toJson({ ...fields, blobType: isBlob(body) ? body.type : undefined }),
        body,
    };
}
/** A Blob that was stored as bytes becomes a Blob again. */
function unpack({ head, body }) {
    const { blobType, ...fields } = JSON.parse(head);
    const wasBlob = blobType !== undefined && !isBlob(body);
    return { body: wasBlob ? new Blob([body], { type: blobType }) : body, ...fields };
}
/**
 * Returns a text as it is stored in its record. The body follows a line of JSON, so reading the
 * body takes no parsing.
 */
function toInline(content) {
    const { head, body } = pack(content);
    // Not every store keeps a lone surrogate, unless JSON has escaped it.
    return /[\ud800-\udfff]/u.test(body) ? toJson(content) : `${head}\n${body}`;
}
/** Reverses `toInline`. */
function fromInline(inline) {
    const end = inline.indexOf('\n');
    const content = JSON.parse(end < 0 ? inline : inline.slice(0, end));
    if (end >= 0)
        content.body = inline.slice(end + 1);
    return content;
}

// HTTP requests and responses, in the forms in which the engine passes them around.
function isRead(method) {
    return /^(GET|HEAD)$/i.test(method);
}
/** Whether a method leaves the server's data as it is, by RFC 9110, section 9.2.1. */
function isSafe(method) {
    return /^(GET|HEAD|OPTIONS|TRACE)$/i.test(method);
}
/** Whether a method changes the resource that its URL names. MERGE is OData's PATCH. */
function isEdit(method) {
    return /^(PUT|PATCH|MERGE|DELETE)$/i.test(method);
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
const NOT_CACHED = /* @__PURE__ */ emptyReply(504, 'Gateway Timeout');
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
/** Converts a Response whose body is still to come into a reply with an empty body. */
function headOf({ status, statusText, headers, url, redirected }) {
    // Support: Node.js, where Set-Cookie is visible. One user's cookie must not reach another.
    const lines = joinHeaders([...headers].filter(([name]) => name !== 'set-cookie'));
    return { status, statusText, headers: lines, url, redirected, body: '' };
}
/** Whether `fetch` has rejected because of the network, and not by an abort or a timeout. */
function isNetworkError(error) {
    return error?.name === 'TypeError';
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
/**
 * jQuery's own `Accept` headers, each with its suffix in a key. So an ordinary request needs no
 * digest.
 */
const ACCEPT_LABELS = [
    ['*/*', ''],
    ['application/json, text/javascript, */*; q=0.01', ' json'],
    ['text/plain, */*; q=0.01', ' text'],
    ['text/html, */*; q=0.01', ' html'],
    ['application/xml, text/xml, */*; q=0.01', ' xml'],
];
/**
 * Returns the headers that take an XMLHttpRequest past the browser's own cache.
 * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
 * ignores it after Back, and queues the request behind an open one for the same URL.
 */
function cacheBustingHeaders() {
    // Support: WebKit, whose memory cache ignores Cache-Control, but misses if another header
    // differs.
    return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
}

export { ACCEPT_LABELS, FROM_THEN_RESPONSE, NOT_CACHED, bytesOf, cacheBustingHeaders, copyBody, emptyReply, exceptionReply, fromInline, headOf, headOfXhr, headerOf, headersOf, isBlob, isEdit, isNetworkError, isRead, isSafe, isSameBody, isSuccess, joinHeaders, kindOf, outcomeOfFetch, pack, sizeOf, toInline, totalSize, unpack };
