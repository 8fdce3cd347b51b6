/* global axios, AxiosCacheInterceptor, localforage, lscache */
// The page side of the benchmark: each contender is a function from a URL to its whole data.
const isBlob = (url) => url.includes('blob');
const download = async (url) => (await fetch(url))[isBlob(url) ? 'blob' : 'json']();
const ajax = (url, settings) =>
  new Promise((success, error) =>
    $.ajax({ url, dataType: isBlob(url) ? 'binary' : 'json', success, error, ...settings }),
  );

/** Set by the floor, whose variable does not outlast a reload. */
let fillVariable;

const CONTENDERS = {
  plugin: () => (url) => ajax(url, { localCache: true }),
  network: () => (url) => ajax(url, isBlob(url) && { xhrFields: { responseType: 'blob' } }),
  floor() {
    const bodies = new Map();
    $.ajaxTransport('+*', ({ url }) => ({
      send: (_, done) => done(200, 'OK', bodies.get(url)),
      abort() {},
    }));
    fillVariable = async (url) => {
      const response = await fetch(url);
      bodies.set(
        url,
        isBlob(url) ? { binary: await response.blob() } : { text: await response.text() },
      );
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

/** A page opened as /#URL asks for that URL at once, as an application does while it starts. */
const atLoad = location.hash && timeEach(1, () => get(location.hash.slice(1)));

let serial = 0;
const settled = () => $.ajaxCache?.settled();

/** All times are milliseconds for one call. */
window.bench = {
  /** Fills the contender's cache, and checks that it then delivers the whole data. */
  async prepare(url) {
    await fillVariable?.(url);
    await get(url);
    await settled();
    if ((await textOf(await get(url))) !== (await textOf(await download(url)))) {
      throw new Error(`Wrong data for ${url}`);
    }
  },
  timeAtLoad: () => atLoad,
  refill: (url) => fillVariable?.(url),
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
