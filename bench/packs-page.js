// The page side of the benchmark of packs. A day's work has one job of 2 kB to four photos of 250 kB.
const workOf = (count) =>
  Array.from({ length: count }, (_, i) =>
    i % 5
      ? { url: `/data/blob-250k?${i}`, dataType: 'blob' }
      : { url: `/data/json-2k?${i}`, dataType: 'json' },
  );

async function threeAtATime(requests, action) {
  const waiting = [...requests];
  const work = async () => {
    while (waiting.length) await action(waiting.shift());
  };
  await Promise.all([work(), work(), work()]);
}

const KEEPERS = {
  packs: {
    clear: () => window.packs.remove('today'),
    download: (requests) => window.packs.download('today', requests),
    read: (request) => $.ajax({ ...request, localCache: true }),
  },
  cacheApi: {
    clear: () => caches.delete('today'),
    async download(requests) {
      const cache = await caches.open('today');
      await threeAtATime(requests, async ({ url }) => cache.put(url, await fetch(url)));
    },
    async read({ url, dataType }) {
      this.cache ??= caches.open('today');
      return (await (await this.cache).match(url))[dataType]();
    },
  },
};

async function timeOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Each resolves to its time. */
const WORKS = {
  async download(keeper, count) {
    await keeper.clear();
    // The browser deletes the files of the last round in the background.
    await new Promise((resolve) => setTimeout(resolve, 1000 + count));
    return timeOf(() => keeper.download(workOf(count)));
  },
  /** Reads every byte, since a Blob alone is only a handle. */
  async read(keeper, count) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    return timeOf(() =>
      threeAtATime(workOf(count), async (request) => {
        const data = await keeper.read(request);
        const length = data.length ?? (await data.arrayBuffer()).byteLength;
        if (length !== (request.dataType === 'blob' ? 250_000 : 12)) throw new Error(request.url);
      }),
    );
  },
};

window.packBench = {
  time: (work, keeper, count) => WORKS[work](KEEPERS[keeper], count),
  /** After this no copy is a hit, so each call tries the network first. */
  expire: () => ajaxLocalCache.cache.expire({ prefix: '/data/' }),
  /** A timer that is due every 4 ms leaves the cores to the download. */
  async longestPause(count) {
    let [longest, last] = [0, performance.now()];
    const timer = setInterval(() => {
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }, 4);
    await KEEPERS.packs.download(workOf(count));
    await window.packs.list();
    await window.packs.remove('today');
    clearInterval(timer);
    return longest;
  },
  /** Downloads texts, which unlike a Blob are on the heap. Calls `onProgress` at each fifth. */
  downloadTexts: (count) =>
    window.packs
      .download(
        'today',
        Array.from({ length: count }, (_, i) => `/data/json-100k?${i}`),
      )
      .progress(({ done }) => done % (count / 5) || window.onProgress()),
};
