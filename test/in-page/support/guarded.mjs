import { openPage, route } from './page.mjs';

export const GUARDED = ['localcache', 'localcache.fetch', 'localcache.guard'];

/**
 * A test with a guarded page, a route to write to, and a `reader`: another page, which has cached a
 * list. `state()` tells whether that is 'fresh', 'stale' or 'gone'. `options` may be a function of the route.
 */
export function guardTest(name, body, { options, ...pageOptions } = {}) {
  QUnit.test(name, async (assert) => {
    const [list, api] = [
      await route(),
      await route({ text: '<title>Done</title>', headers: { 'Content-Type': 'text/html' } }),
    ];
    const reader = await openPage();
    const page = await openPage({ scripts: GUARDED, ...pageOptions });
    const stop = page.cache.guard(typeof options === 'function' ? options(api) : options);
    let key;
    async function fill() {
      // Lets it hear of all changes so far.
      reader.cache.keys();
      ({ key } = await reader.get(list.url, { cacheMaxStale: 1 }));
    }
    /** Waits out the five seconds in which a write with an unknown outcome keeps responses stale. */
    function fillLater() {
      for (const each of [page, reader]) each.travel(5000);
      return fill();
    }
    function state() {
      const info = reader.cache.info(key);
      return info ? (info.fresh ? 'fresh' : 'stale') : 'gone';
    }
    /** Adds markup to the page, with URL for the route, and gives its first element. */
    function add(html) {
      const holder = page.win.document.createElement('div');
      holder.innerHTML = html.replaceAll('URL', api.url);
      return page.win.document.body.appendChild(holder).firstElementChild;
    }
    await fill();
    await body(assert, {
      page,
      win: page.win,
      reader,
      list,
      api,
      fill,
      fillLater,
      state,
      add,
      stop,
    });
  });
}

/** Resolves when a plain XMLHttpRequest has ended. `prepare` gets it before it is opened. */
export function sendXhr(win, method, url, body, prepare) {
  return new Promise((resolve) => {
    const xhr = new win.XMLHttpRequest();
    prepare?.(xhr);
    xhr.onloadend = () => resolve(xhr);
    xhr.open(method, url);
    xhr.send(body);
  });
}

/** Each way in which a script sends a request. None rejects. */
export const SENDERS = {
  '$.ajax': (page, type, url, data) => page.ajax({ type, url, data }),
  cachedFetch: ({ cache }, method, url, body) =>
    cache
      .fetch(url, { method, body })
      .then((response) => response.text())
      .catch(String),
  XMLHttpRequest: ({ win }, method, url, body) => sendXhr(win, method, url, body),
  fetch: ({ win }, method, url, body) => win.fetch(url, { method, body }).catch(String),
};
