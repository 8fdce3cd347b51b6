'use strict';

// How an XMLHttpRequest gets past the browser's own cache.
/**
 * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
 * ignores it after Back, and queues the request behind an open one for the same URL.
 */
function cacheBustingHeaders() {
    // Support: WebKit, whose memory cache ignores Cache-Control, but misses if another header
    // differs.
    return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
}
/** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
function withTimestamp(url) {
    return `${url}${url.includes('?') ? '&' : '?'}_=${Date.now()}`;
}

exports.cacheBustingHeaders = cacheBustingHeaders;
exports.withTimestamp = withTimestamp;
