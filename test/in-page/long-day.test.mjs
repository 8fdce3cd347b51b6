// A tab that stays open until evening, beside other tabs and the page's own data.
import { openPage, pageTest, quiet, route, until } from './support/page.mjs';
import { indexSize } from './support/storage.mjs';

QUnit.module('a long day');

const QUOTA = 5 * 2 ** 20;

pageTest(
  'a clear() of the morning is not applied again after 2,000 changes',
  async (assert, page) => {
    await page.cache.clear();
    await page.cache.set('draft', 1);
    for (let i = 0; i < 2100; i++) page.cache.remove('heartbeat');
    const other = await openPage();
    await other.ajax({ url: (await route()).url, type: 'PUT' });
    page.cache.keys();
    assert.strictEqual(await page.cache.get('draft'), 1);
  },
);

for (const [name, PUT] of Object.entries({ answered: {}, 'in doubt': { status: 503 } })) {
  pageTest(
    `a write that is ${name} is not undone by a busy tab that stores an older response`,
    async (assert, page) => {
      const api = await route({ hold: true, PUT });
      // A tab in another process sees localStorage late.
      const busy = await openPage({
        before(win) {
          const { getItem } = win.Storage.prototype;
          win.Storage.prototype.getItem = function (key) {
            return key.endsWith(':changes') ? null : getItem.call(this, key);
          };
        },
      });
      const reading = busy.get(api.url);
      await api.arrived().then(quiet);
      await page.ajax({ url: api.url, type: 'PUT' });
      await api.reply({});
      await api.release();
      const { key } = await reading;
      assert.true(busy.cache.info(key).fresh, 'the busy tab has stored it');
      await busy.close();
      const reader = PUT.status ? await page.reload() : page;
      assert.strictEqual((await reader.get(api.url)).data.n, 3);
    },
  );
}

QUnit.module('room in localStorage');

const fillWith = (count) => localStorage.setItem('own', 'x'.repeat(count));
const eachOf = ({ url }, count) => Array.from({ length: count }, (_, i) => `${url}/${i}`);
const reversing = { encode: (bytes) => bytes.toReversed(), decode: (bytes) => bytes.toReversed() };

for (const [name, codec] of Object.entries({ plain: undefined, encoded: reversing })) {
  pageTest(
    `the page keeps half of its room, and all responses hit [${name}]`,
    async (assert, first) => {
      const urls = eachOf(await route({ pad: 20_000 }), 100);
      first.cache.configure({ codec });
      await first.get(urls[0]);
      // The page's data comes after the cache has first measured it.
      fillWith(3_500_000);
      await Promise.all(urls.map((url) => first.get(url)));
      const page = await first.reload();
      assert.true(indexSize() <= (QUOTA - 3_500_000) / 2, `${indexSize()} characters`);
      localStorage.setItem('more', 'x'.repeat(800_000));
      page.cache.configure({ codec });
      const statuses = await Promise.all(urls.map((url) => page.status(url)));
      assert.deepEqual([...new Set(statuses)], ['hit']);
    },
  );
}

pageTest(
  "upkeep makes room when the page's data has grown, and loses no value",
  async (assert, { cache }) => {
    await Promise.all(eachOf({ url: 'k' }, 60).map((key) => cache.set(key, 'x'.repeat(20_000))));
    fillWith(4_000_000);
    await cache.prune();
    assert.deepEqual([indexSize() <= (QUOTA - 4_000_000) / 2, cache.keys().length], [true, 60]);
  },
);

pageTest(
  'a maxIndexSize that the page has set holds whatever its own data',
  async (assert, { cache }) => {
    fillWith(3_500_000);
    cache.configure({ maxIndexSize: 2_000_000 });
    await Promise.all(eachOf({ url: 'k' }, 60).map((key) => cache.set(key, 'x'.repeat(20_000))));
    await cache.settled();
    assert.true(indexSize() > 1_200_000);
  },
);

QUnit.module('work in proportion');

/** Counts the calls of a method in a page. */
function counting(owner, name) {
  const original = owner[name];
  const counter = { calls: 0 };
  owner[name] = function (...parameters) {
    counter.calls++;
    return original.apply(this, parameters);
  };
  return counter;
}

pageTest('calls that share a request each meet an overlapping write once', async (assert, page) => {
  const [list, other] = [await route({ hold: true }), await route()];
  const calls = Array.from({ length: 200 }, () => page.get(list.url));
  for (let i = 0; i < 5; i++) await page.ajax({ url: `${other.url}/${i}`, type: 'PUT' });
  // Each test of a change against a response looks into a few sets.
  const lookups = counting(page.win.Set.prototype, 'has');
  await list.release();
  await Promise.all(calls);
  assert.true(lookups.calls < 200 * 5 * 10, `${lookups.calls} lookups`);
  assert.strictEqual(await page.status(list.url), 'hit');
});

pageTest('a full index moves many bodies to IndexedDB in one transaction', async (assert, page) => {
  const { cache } = page;
  cache.configure({ maxIndexSize: 500_000 });
  const transactions = counting(page.win.IDBDatabase.prototype, 'transaction');
  for (let i = 0; i < 420; i++) await cache.set(`k${i}`, 'x'.repeat(2000)).then(cache.settled);
  await until(() => transactions.calls);
  assert.true(transactions.calls < 40, `${transactions.calls} transactions`);
  assert.strictEqual(cache.keys().length, 420);
});
