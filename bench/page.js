/* global axios, AxiosCacheInterceptor, localforage, lscache */
// The page side of the benchmark: each contender is a function from a URL to its whole data.
const isBlob = (url) => url.includes('blob');
const download = async (url) => (await fetch(url))[isBlob(url) ? 'blob' : 'json']();
const ajax = (url, settings) =>
  new Promise((success, error) =>
    $.ajax({ url, dataType: isBlob(url) ? 'binary' : 'json', success, error, ...settings }),
  );

/** Set by the floors, which do not fill themselves. */
let fillFloor;

const CONTENDERS = {
  plugin: () => (url) => ajax(url, { localCache: true }),
  network: () => (url) => ajax(url, isBlob(url) && { xhrFields: { responseType: 'blob' } }),
  floor() {
    const bodies = new Map();
    $.ajaxTransport('+*', ({ url }) => ({
      send: (_, done) => done(200, 'OK', bodies.get(url)),
      abort() {},
    }));
    fillFloor = async (url) => {
      const response = await fetch(url);
      bodies.set(
        url,
        isBlob(url) ? { binary: await response.blob() } : { text: await response.text() },
      );
    };
    return ajax;
  },
  /** The least that a transport does to answer from storage. It checks nothing. */
  storedFloor() {
    let opening;
    const resultOf = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    async function blobs(mode) {
      opening ??= resultOf(
        Object.assign(indexedDB.open('floor'), {
          onupgradeneeded: ({ target }) => target.result.createObjectStore('blobs'),
        }),
      );
      return (await opening).transaction('blobs', mode).objectStore('blobs');
    }
    $.ajaxTransport('+*', ({ url }) => ({
      async send(_, done) {
        done(
          200,
          'OK',
          isBlob(url)
            ? { binary: await resultOf((await blobs()).get(url)) }
            : { text: localStorage.getItem(url) },
        );
      },
      abort() {},
    }));
    fillFloor = async (url) => {
      const body = await (await fetch(url))[isBlob(url) ? 'blob' : 'text']();
      if (isBlob(url)) await resultOf((await blobs('readwrite')).put(body, url));
      else localStorage.setItem(url, body);
    };
    return ajax;
  },
  lscache: () => async (url) => {
    const held = lscache.get(url);
    if (held) return held;
    const data = await download(url);
    lscache.set(url, data, 300);
    return data;
  },
  localForage: () => async (url) =>
    (await localforage.getItem(url)) ?? localforage.setItem(url, await download(url)),
  axios() {
    const { setupCache, buildWebStorage } = AxiosCacheInterceptor;
    const client = setupCache(axios.create(), {
      storage: buildWebStorage(localStorage),
      interpretHeader: false,
      ttl: 18e6,
    });
    return async (url) => (await client.get(url)).data;
  },
  cacheApi() {
    let cache;
    return async (url) => {
      cache ??= await caches.open('bench');
      const response = (await cache.match(url)) ?? (await cache.add(url), await cache.match(url));
      return response[isBlob(url) ? 'blob' : 'json']();
    };
  },
};

const get = CONTENDERS[document.currentScript.dataset.contender]();
const textOf = (data) => (data instanceof Blob ? data.text() : JSON.stringify(data));
const downloads = () =>
  performance.getEntriesByType('resource').filter(({ name }) => name.includes('/data/')).length;

async function timeEach(count, action) {
  const start = performance.now();
  for (let i = 0; i < count; i++) await action(i);
  return (performance.now() - start) / count;
}

/**
 * A page opened as /#URL,URL;URL asks for those in rounds, as an application does while it starts.
 * Gives the time since this script, and since the start of the navigation.
 */
async function askAtLoad() {
  const rounds = location.hash ? location.hash.slice(1).split(';') : [];
  const time = await timeEach(1, async () => {
    for (const round of rounds) await Promise.all(round.split(',').map((url) => get(url)));
  });
  return [time, performance.now()];
}
const atLoad = askAtLoad();

/** The longest time for which the thread was busy until `action` was done. */
async function longestPause(action) {
  const { port1, port2 } = new MessageChannel();
  let longest = 0;
  let last = performance.now();
  let onBeat;
  port1.onmessage = () => {
    longest = Math.max(longest, -last + (last = performance.now()));
    onBeat?.();
    port2.postMessage(0);
  };
  port2.postMessage(0);
  await action();
  await settled();
  await new Promise((resolve) => (onBeat = resolve));
  port1.close();
  return longest;
}

const PAUSES = {
  read() {
    for (let i = 0; i < localStorage.length; i++) localStorage.getItem(localStorage.key(i));
  },
  miss: () => get(`/data/json-1k?miss=${Math.random()}`),
  write: () => $.ajax({ url: '/data/json-2k/3', type: 'PUT', cacheInvalidates: { tag: 'none' } }),
  upkeep: () => new Promise((resolve) => setTimeout(resolve, 3600)),
  large: () => get(`/data/json-5m?${Math.random()}`),
};

let serial = 0;
const settled = () => $.ajaxCache?.settled();

/** All times are milliseconds for one call. */
window.bench = {
  /** Fills the contender's cache, and checks that it then delivers the whole data. */
  async prepare(url) {
    await fillFloor?.(url);
    await get(url);
    await settled();
    if ((await textOf(await get(url))) !== (await textOf(await download(url)))) {
      throw new Error(`Wrong data for ${url}`);
    }
  },
  async timeAtLoad(mayDownload) {
    const time = await atLoad;
    if (!mayDownload && downloads()) throw new Error('The page was not served from the cache');
    await settled();
    return time;
  },
  /** Shows a link to a new URL. `afterClick` then resolves to the time from its click to the data. */
  showLink() {
    const link = $('<a>A link</a>').attr('href', `/data/json-2k?${serial++}clicked`);
    const time = new Promise((resolve) =>
      link.on('click', () => (resolve(timeEach(1, () => get(link[0].href))), false)),
    );
    $('body').empty().append(link);
    window.bench.afterClick = () => time;
  },
  pause: (name) => longestPause(PAUSES[name]),
  clear: () => $.ajaxCache?.clear(),
  /** Takes away the note that this page leaves for the next, which is then the first of a visit. */
  endVisit: () => addEventListener('pagehide', () => sessionStorage.clear()),
  /** Waits for each in turn. Beyond about 900 of them, bodies move to IndexedDB. */
  async seedInTurn(size) {
    await $.ajaxCache.clear();
    const seed = (i) => $.ajaxCache.seed(`/seeded/${i}`, 'x'.repeat(2000));
    return size * (await timeEach(size, seed));
  },
  /** The time from a shared request's answer until all its 1,000 callers have theirs. */
  async shareBeside(writeCount) {
    const url = `/data/json-1k?${serial++}`;
    const xhr = new XMLHttpRequest();
    const send = xhr.send.bind(xhr);
    // The request is held back until the writes are done.
    xhr.send = () => {};
    const calls = Array.from({ length: 1000 }, (_, i) =>
      $.ajax({ url, localCache: true, ...(i === 0 && { xhr: () => xhr }) }),
    );
    for (let i = 0; i < writeCount; i++) await $.ajax({ url: `/data/json-2k?${i}`, type: 'POST' });
    return timeEach(1, () => (send(), Promise.all(calls)));
  },
  /** Responses as a page would have them, with headers, and so with most bodies in IndexedDB. */
  async fillWithResponses(size) {
    for (let i = 0; i < size; i += 50) {
      await Promise.all(Array.from({ length: 50 }, (_, j) => get(`/data/json-1k?${i + j}`)));
    }
    await settled();
    return $.ajaxCache.stats().entries;
  },
  addRoutes(count) {
    for (let i = 0; i < count; i++) {
      $.ajaxCache.route([`/api/v${i}/*`, `/*/list${i}/*.json`, `/data/set${i}`][i % 3]);
    }
  },
  /** Gives the time of each kind of work with a list of this length. */
  async lists(size) {
    const cache = $.ajaxCache;
    const names = (prefix) => Array.from({ length: size }, (_, i) => prefix + i);
    const hitWith = async (settings) => {
      const options = { localCache: true, ...settings };
      await ajax('/data/json-1k', options);
      return timeEach(1, () => ajax('/data/json-1k', options));
    };
    const removing = async (selector) => {
      for (let i = 0; i < size; i++) cache.set(`k${i}`, i, { tags: `t${i}` });
      await settled();
      return timeEach(1, () => cache.remove(selector));
    };
    await cache.clear();
    cache.configure({ storage: 'memory', maxEntries: Infinity, maxIndexSize: Infinity });
    return {
      'a hit with that many tags': await hitWith({ cacheTags: names('t') }),
      'a hit with that many ignored parameters': await hitWith({ cacheIgnoreParams: names('p') }),
      'a hit with that many ignored headers': await hitWith({ cacheIgnoreHeaders: names('h') }),
      'a hit with that many echoes': await hitWith({ cacheEcho: names('e') }),
      'removing that many entries by their keys': await removing(names('k')),
      'by their tags': await removing(names('t').map((tag) => ({ tag }))),
      'by as many prefixes': await removing(names('k').map((prefix) => ({ prefix }))),
    };
  },
  write: () =>
    $.ajax({ url: '/data/json-1k', type: 'POST', cacheInvalidates: { prefix: '/data/' } }).then(
      settled,
    ),
  /** Small responses, each in its record. */
  async seedAtOnce(size) {
    await $.ajaxCache.clear();
    const seed = (_, i) => $.ajaxCache.seed(`/seeded/${i}`, { i });
    let results;
    const time = await timeEach(
      1,
      async () => (results = await Promise.all(Array.from({ length: size }, seed))),
    );
    if (!results.every(Boolean)) throw new Error('An item was not stored');
    return time;
  },
  async fillWithSeeds(size) {
    for (let i = 0; i < size; i += 40) {
      await Promise.all(
        Array.from({ length: 40 }, (_, j) => $.ajaxCache.seed(`/seeded/${i + j}`, j)),
      );
    }
  },
  /** The floor for the guard: a write after which as many items of that size are read and removed. */
  bareRemoval(size) {
    for (let i = 0; i < size; i++) localStorage.setItem(`item ${i}`, 'x'.repeat(330));
    return new Promise((resolve) => setTimeout(resolve, size / 20)).then(() =>
      timeEach(
        1,
        () =>
          new Promise((onloadend) => {
            const xhr = Object.assign(new XMLHttpRequest(), { onloadend });
            xhr.onload = () =>
              Object.keys(localStorage).forEach(
                (name) => localStorage.getItem(name) && localStorage.removeItem(name),
              );
            xhr.open('POST', '/data/json-1k');
            xhr.send();
          }),
      ),
    );
  },
  /** From sending to the page's last handler. */
  async plainWrite(size) {
    // Lets the browser finish storing.
    await new Promise((resolve) => setTimeout(resolve, size / 20));
    if (size && $.ajaxCache.stats().entries !== size) throw new Error('The cache is not full');
    const time = await timeEach(
      1,
      () =>
        new Promise((onloadend) => {
          const xhr = Object.assign(new XMLHttpRequest(), { onloadend });
          xhr.open('POST', '/data/json-1k');
          xhr.send();
        }),
    );
    if ($.ajaxCache?.stats().entries) throw new Error('The write has left entries');
    return time;
  },
  async repeat(url, count, mayDownload) {
    performance.clearResourceTimings();
    const time = await timeEach(count, () => get(url));
    if (!mayDownload && downloads()) throw new Error(`${url} was not served from the cache`);
    return time;
  },
  async miss(url) {
    const time = await timeEach(1, () => get(`${url}?${serial++}`));
    await settled();
    await $.ajaxCache?.remove({ prefix: `${url}?` });
    return time;
  },
  /** Fills the cache to `size` entries, which is then also its limit. */
  async fill(size) {
    $.ajaxCache.configure({ maxEntries: size });
    const value = await download('/data/json-1k');
    window.bench.store = (count) =>
      timeEach(count, () => $.ajaxCache.set(`/stored/${serial++}`, value[0]));
    await window.bench.store(size);
    await settled();
    return $.ajaxCache.stats().entries;
  },
  hitInTurn(count) {
    const keys = $.ajaxCache.keys().slice(-400);
    return timeEach(count, (i) =>
      ajax('/unused', { localCache: true, cacheKey: keys[i % keys.length] }),
    );
  },
  /** How long the plugin's script took to load and run. */
  loadTime: () => performance.measure('load', 'before-plugin', 'after-plugin').duration,
};
