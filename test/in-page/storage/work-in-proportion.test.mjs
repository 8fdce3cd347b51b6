import { pageTest, route, until } from '../support/page.mjs';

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

pageTest(
  'the work of waiting for storage does not grow with those who wait',
  async (assert, page) => {
    const { Promise: PagePromise } = page.win;
    const { then } = PagePromise.prototype;
    let count = 0;
    PagePromise.prototype.then = function (...handlers) {
      count++;
      return then.apply(this, handlers);
    };
    async function workOfSeeding(items) {
      count = 0;
      const seed = (_, i) => page.cache.seed(`/items/${items}/${i}`, { i });
      assert.true((await Promise.all(Array.from({ length: items }, seed))).every(Boolean));
      return count;
    }
    const [few, many] = [await workOfSeeding(20), await workOfSeeding(200)];
    assert.true(many < few * 15, `${few} and ${many} promise handlers`);
  },
);
