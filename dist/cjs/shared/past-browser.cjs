'use strict';

// How an XMLHttpRequest gets past the browser's own cache.
/**
 * `max-age=0` would keep the browser's own 304, but is not certain to reach the server: Chromium
 * ignores it after Back, and queues the request behind an open one for the same URL.
 */
function pastBrowserCache() {
    // Support: WebKit, whose memory cache passes over Cache-Control, but not over a header that differs.
    return { 'Cache-Control': 'no-cache', 'X-No-Cache': String(Math.random()) };
}
/** As jQuery's `cache: false`. `url` has no fragment. */
function withTimestamp(url) {
    return `${url}${url.includes('?') ? '&' : '?'}_=${Date.now()}`;
}

exports.pastBrowserCache = pastBrowserCache;
exports.withTimestamp = withTimestamp;
