import { bodyTest } from '../support/body-test.mjs';
import { HOUR, openPage, pageTest, route, until } from '../support/page.mjs';
import { indexSize, payloads, recordIds, withStore } from '../support/storage.mjs';

QUnit.module('limits');

const blobOf = (size) => new Blob([new Uint8Array(size)]);
const sortedKeys = (cache) => [...cache.keys()].sort().join('');

/** Counts the calls of some methods of a page's web storage. */
function countCalls({ win }, ...names) {
  const counter = { calls: 0 };
  for (const name of names) {
    const original = win.Storage.prototype[name];
    win.Storage.prototype[name] = function (...parameters) {
      counter.calls++;
      return original.apply(this, parameters);
    };
  }
  return counter;
}

for (const limit of [{ maxEntries: 3 }, { maxBytes: 3500 }]) {
  for (const [kind, value] of [
    ['text', 'x'.repeat(1000)],
    ['blobs', blobOf(1000)],
  ]) {
    pageTest(
      `over ${Object.keys(limit)}, dead entries go first, then the least recently used [${kind}]`,
      async (assert, page) => {
        const { cache } = page;
        cache.configure(limit);
        await cache.set('a', value);
        await cache.set('b', value);
        await cache.set('c', value, { ttl: 1 });
        page.travel(2 * HOUR);
        await cache.set('d', value);
        assert.strictEqual(sortedKeys(cache), 'abd');
        await cache.get('a');
        await cache.set('e', value);
        await cache.settled();
        assert.deepEqual(
          [sortedKeys(cache), (await payloads()).length],
          ['ade', kind === 'text' ? 0 : 3],
        );
      },
    );
  }
}

pageTest('a lower limit takes effect', async (assert, { cache }) => {
  for (const key of 'abc') await cache.set(key, 1);
  cache.configure({ maxEntries: 1 });
  await cache.settled();
  assert.strictEqual(sortedKeys(cache), 'c');
});

bodyTest(
  'a response too large to fit is delivered, not stored, and evicts nothing',
  async (assert, { page, ask }) => {
    page.cache.configure({ maxBytes: 5 });
    await page.cache.set('a', 'x');
    assert.deepEqual([await ask(), await ask(), sortedKeys(page.cache)], ['miss 1', 'miss 2', 'a']);
  },
);

pageTest(
  'a value too large to fit does not leave the one it replaces',
  async (assert, { cache }) => {
    cache.configure({ maxBytes: 5 });
    await cache.set('a', 'old');
    assert.deepEqual(
      [await cache.set('a', 'far too long'), await cache.get('a')],
      [false, undefined],
    );
  },
);

pageTest('bodies move to IndexedDB before the index outgrows its budget', async (assert, page) => {
  page.cache.configure({ maxIndexSize: 20_000 });
  await page.cache.set('first', 1);
  const bodyOf = (i) => String(i).padEnd(2000, '.');
  for (let i = 0; i < 60; i++) {
    page.cache.set(`k${i}`, bodyOf(i));
    assert.true(indexSize() <= 20_000);
  }
  const { cache } = await page.reload();
  assert.true(indexSize() <= 20_000);
  assert.strictEqual(cache.peek('k59'), bodyOf(59), 'the newest stay in the index');
  for (let i = 0; i < 60; i++) assert.strictEqual(await cache.get(`k${i}`), bodyOf(i));
});

pageTest(
  'a store without IndexedDB evicts to stay within maxIndexSize',
  async (assert, { cache, win }) => {
    cache.configure({ storage: win.sessionStorage, maxIndexSize: 5000 });
    for (const key of 'abcd') await cache.set(key, 'x'.repeat(2000));
    assert.strictEqual(sortedKeys(cache), 'cd');
    assert.true(indexSize(sessionStorage) <= 5000);
  },
);

pageTest(
  'memory holds the most recently used bodies, and a larger one is still stored',
  async (assert, { cache }) => {
    cache.configure({ maxMemoryBytes: 2500 });
    for (const key of 'abc') await cache.set(key, blobOf(1000));
    const storing = cache.set('d', blobOf(5000));
    assert.strictEqual(cache.peek('d').size, 5000, 'it is readable while it is written');
    assert.true(await storing);
    assert.deepEqual(
      [...'abcd'].map((key) => !!cache.peek(key)),
      [false, true, true, false],
    );
    assert.deepEqual([(await cache.get('a')).size, (await cache.get('d')).size], [1000, 5000]);
  },
);

pageTest('an entry that is only in memory is evicted with its body', async (assert, { cache }) => {
  cache.configure({ storage: 'memory', maxMemoryBytes: 2500 });
  for (const key of 'abc') await cache.set(key, blobOf(1000));
  assert.deepEqual([await cache.set('d', blobOf(5000)), sortedKeys(cache)], [false, 'bc']);
});

pageTest('recency survives a reload, without a write on every hit', async (assert, page) => {
  const { url } = await route();
  for (const cacheKey of 'abc') await page.get(url, { cacheKey });
  const writes = countCalls(page, 'setItem');
  for (let i = 0; i < 100; i++) await page.get(url, { cacheKey: 'a' });
  const { cache } = await page.reload();
  assert.true(writes.calls <= 2, `${writes.calls} writes`);
  cache.configure({ maxEntries: 3 });
  await cache.set('d', 1);
  assert.strictEqual(sortedKeys(cache), 'acd');
});

pageTest('neither a hit nor a write into a full cache reads all entries', async (assert, first) => {
  for (let i = 0; i < 300; i++) first.cache.set(`k${i}`, i);
  const page = await first.reload();
  const reads = countCalls(page, 'getItem', 'key');
  assert.deepEqual([page.cache.peek('k7'), reads.calls], [7, 1]);
  page.cache.configure({ maxEntries: 300 });
  await page.cache.settled();
  reads.calls = 0;
  await page.cache.set('new', 1);
  assert.true(reads.calls < 10, `${reads.calls} reads`);
  assert.strictEqual(recordIds().length, 300);
});

async function litter(page) {
  const { url } = await route({ size: 10 });
  await page.get(url, { cacheKey: 'kept', dataType: 'blob', cacheTTL: 0, cacheMaxStale: 1 });
  await page.cache.set('dead', blobOf(1), { ttl: 0 });
  await page.cache.set('lost', blobOf(77));
  const { stamp } = (await payloads()).find(({ body }) => (body.size ?? body.byteLength) === 77);
  await withStore((store) => store.delete(stamp));
  await withStore((store) => store.put('orphan', 'no record'));
  localStorage.setItem('$.ajaxCache::junk', 'junk');
  localStorage.setItem('$.ajaxCache is not ours', '1');
}

pageTest('prune drops dead entries, damage and orphans', async (assert, page) => {
  await litter(page);
  await page.cache.prune();
  assert.deepEqual(
    [Object.keys(localStorage).sort(), (await payloads()).length],
    [['$.ajaxCache is not ours', '$.ajaxCache::kept'], 1],
  );
});

pageTest(
  'a sweep spares an entry whose body another tab is still writing',
  async (assert, page) => {
    const other = await openPage();
    const { promise: swept, resolve } = Promise.withResolvers();
    const codec = { encode: (bytes) => swept.then(() => bytes), decode: (bytes) => bytes };
    page.cache.configure({ codec });
    const stored = page.cache.set('k', blobOf(5));
    await until(() => recordIds().length);
    // No time passes for the tab that sweeps.
    const { storedAt } = page.cache.info('k');
    other.win.Date.now = () => storedAt + 1000;
    await other.cache.prune();
    resolve();
    await stored;
    other.cache.configure({ codec });
    assert.strictEqual((await other.cache.get('k'))?.size, 5);
  },
);

pageTest('a page that makes no request sweeps them in idle time', async (assert, page) => {
  await litter(page);
  await page.close();
  await openPage();
  await until(async () => (await payloads()).length === 1 && recordIds().length === 1);
  assert.deepEqual(recordIds(), ['$.ajaxCache::kept']);
});

pageTest('so does a page that is never idle', async (assert, page) => {
  await litter(page);
  await page.close();
  const { win } = await openPage();
  const { port1, port2 } = new win.MessageChannel();
  // The next task is always waiting.
  port1.onmessage = () => port2.postMessage(0);
  port2.postMessage(0);
  await until(() => recordIds().length === 1).finally(() => port1.close());
  assert.deepEqual(recordIds(), ['$.ajaxCache::kept']);
});

pageTest('bodies that leave the index together share their transactions', async (assert, page) => {
  page.cache.configure({ maxIndexSize: 100_000 });
  const { prototype } = page.win.IDBDatabase;
  const { transaction } = prototype;
  let transactions = 0;
  prototype.transaction = function (...parameters) {
    transactions++;
    return transaction.apply(this, parameters);
  };
  for (let i = 0; i < 400; i++) page.cache.set(`k${i}`, 'x'.repeat(300));
  await page.cache.settled();
  assert.true((await payloads()).length > 200 && transactions < 30, `${transactions} transactions`);
});

pageTest(
  'a hit looks at each of its tags a few times, however many it has',
  async (assert, page) => {
    const { url } = await route();
    const cacheTags = Array.from({ length: 2000 }, (_, i) => `tag${i}`);
    await page.get(url, { cacheTags });
    // A search through a list is what makes such a cost grow with the square.
    let searched = 0;
    for (const name of ['includes', 'indexOf']) {
      const original = Array.prototype[name];
      page.win.Array.prototype[name] = function (item) {
        searched += this.length;
        return original.call(this, item);
      };
    }
    assert.strictEqual(await page.status(url, { cacheTags }), 'hit');
    assert.true(searched < 20_000, `${searched} items searched`);
  },
);

QUnit.module('a large text that is read again');

async function readAfterReload(page, url) {
  const next = await page.reload();
  const { cacheStatus, data } = await next.get(url);
  await next.cache.settled();
  return [next, `${cacheStatus} ${data.n}`];
}

pageTest('is copied to its record, and then needs no IndexedDB', async (assert, first) => {
  const { url } = await route({ pad: 100_000 });
  await first.get(url);
  await first.cache.settled();
  assert.true(indexSize() < 1000, 'a text that is used once takes no room');
  const [second] = await readAfterReload(first, url);
  const third = await second.reload({
    before: (win) => (win.IDBFactory.prototype.open = () => ({})),
  });
  const { cacheStatus, data } = await third.get(url, { async: false });
  assert.deepEqual([cacheStatus, data.pad.length], ['hit', 100_000]);
});

pageTest('has that copy although every page renews it', async (assert, first) => {
  const api = await route({ pad: 100_000 });
  const settings = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };
  let page = first;
  const { key } = await page.get(api.url, settings);
  for (const n of [2, 3]) {
    page = await page.reload();
    assert.strictEqual(await page.status(api.url, settings), 'stale');
    await until(() => page.cache.peek(key, { allowStale: true })?.n === n);
    page = await page.reload();
    assert.strictEqual(page.cache.peek(key, { allowStale: true })?.n, n);
  }
});

pageTest('keeps a copy when one page stores it again and again', async (assert, first) => {
  await first.cache.set('draft', 'a'.repeat(40_000));
  const second = await first.reload();
  for (const letter of 'bc') {
    await second.cache.set('draft', letter.repeat(40_000));
    await second.cache.settled();
  }
  const third = await second.reload();
  assert.true(third.cache.peek('draft') === 'c'.repeat(40_000));
});

pageTest('is a miss if one character of that copy changes', async (assert, first) => {
  const { url } = await route({ pad: 100_000 });
  await first.get(url);
  const [second] = await readAfterReload(first, url);
  await second.close();
  const [id] = recordIds();
  localStorage[id] = `${localStorage[id].slice(0, 77_777)}y${localStorage[id].slice(77_778)}`;
  assert.strictEqual(await (await openPage()).status(url), 'miss');
});

pageTest(
  'takes at most half of the index, and gives way to other entries',
  async (assert, first) => {
    for (const key of 'abc') await first.cache.set(key, key.repeat(40_000));
    const { cache } = await first.reload();
    cache.configure({ maxIndexSize: 200_000 });
    await Promise.all([...'abc'].map((key) => cache.get(key)));
    await cache.settled();
    assert.strictEqual(Math.floor(indexSize() / 40_000), 2);
    for (let i = 0; i < 6; i++) await cache.set(`small${i}`, 'x'.repeat(30_000));
    await cache.settled();
    assert.deepEqual(
      [cache.keys().length, (await payloads()).length, indexSize() <= 200_000],
      [9, 3, true],
    );
  },
);

QUnit.module('a full index');

pageTest('a write decodes the records that it removes, and few others', async (assert, first) => {
  const { url } = await route();
  await first.get(`${url}?page=1`);
  for (let i = 0; i < 300; i++) {
    first.cache.set(`k${i}`, i, { tags: i === 7 ? 'a "quoted" é' : 'other' });
  }
  const page = await first.reload();
  let parses = 0;
  page.win.JSON.parse = (text) => (parses++, JSON.parse(text));
  await page.ajax({ url: `${url}/3`, type: 'PUT', cacheInvalidates: { tag: 'a "quoted" é' } });
  assert.true(parses < 20, `${parses} parses`);
  assert.strictEqual(recordIds().length, 299);
});

pageTest('the page gets turns while the first store reads the index', async (assert, first) => {
  for (let i = 0; i < 300; i++) first.cache.set(`k${i}`, i);
  const page = await first.reload();
  const reads = countCalls(page, 'getItem');
  // Each read seems to take a tenth of a millisecond.
  page.win.performance.now = () => reads.calls / 10;
  const storing = page.cache.set('new', 1);
  for (let i = 0; i < 20; i++) await null;
  assert.true(reads.calls < 100, `${reads.calls} reads in the first task`);
  await storing;
  assert.true(reads.calls > 300);
});

pageTest('any text comes back from its record as it went in', async (assert, first) => {
  const texts = [
    '',
    '\n',
    'a\nb\r\n',
    '\0\ufeff\ufffd',
    '\ud800',
    `${'é'.repeat(2047)}😀\udc00`,
    '😀'.repeat(5000),
  ];
  await Promise.all(texts.map((text, i) => first.cache.set(`k${i}`, text)));
  const { cache } = await first.reload();
  assert.deepEqual(
    texts.map((_, i) => cache.peek(`k${i}`)),
    texts,
  );
});
