import { bodyTest } from './support/body-test.mjs';
import { HOUR, openPage, pageTest, route, until } from './support/page.mjs';
import { indexSize, payloads, recordIds, withStore } from './support/storage.mjs';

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

pageTest('a page that makes no request sweeps them in idle time', async (assert, page) => {
  await litter(page);
  await page.close();
  await openPage();
  await until(async () => (await payloads()).length === 1 && recordIds().length === 1);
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
