import { bodyTest } from '../support/body-test.mjs';
import { HOUR, jqueryTest, otherOrigin, pageTest, route } from '../support/page.mjs';
import { customStore, namesIn, payloads } from '../support/storage.mjs';

QUnit.module('invalidation');

pageTest('selectors pick keys, prefixes, tags and tests, in every store', async (assert, page) => {
  const { cache, win } = page;
  const [first, second] = [await route(), await route({ size: 10 })];
  const fill = async () => {
    await page.get(first.url, {
      cacheKey: 'list',
      cacheTags: ['a', 'b'],
      localCache: win.sessionStorage,
    });
    await page.get(second.url, {
      cacheKey: 'image',
      cacheTags: 'b',
      dataType: 'blob',
      localCache: 'memory',
    });
    await cache.set('user:1', new Blob(['x']), { tags: 'a' });
  };
  const all = ['image', 'list', 'user:1'];
  const cases = [
    ['list', ['list']],
    ['lis', []],
    [{ prefix: 'user:' }, ['user:1']],
    [{ prefix: first.url }, ['list']],
    [{ prefix: '../../../api/' }, ['image', 'list']],
    [{ prefix: `${otherOrigin}/api` }, []],
    [{ tag: 'a' }, ['list', 'user:1']],
    [({ size }) => size === 10, ['image']],
    [
      ['list', [{ tag: 'b' }], 'list'],
      ['image', 'list'],
    ],
    [[], []],
  ];
  for (const [selector, expected] of cases) {
    await fill();
    assert.same(cache.keys(selector).sort(), expected);
    const removal = cache.remove(selector);
    assert.same(
      cache.keys().sort(),
      all.filter((key) => !expected.includes(key)),
    );
    await removal;
    assert.strictEqual((await payloads()).length, expected.includes('user:1') ? 0 : 1);
  }
  await assert.rejects(cache.remove(), /selector must be a key/);
  await assert.rejects(
    cache.remove(({ key }) => key !== 'image' || JSON.parse('{')),
    SyntaxError,
  );
  assert.same(cache.keys().sort(), all);
});

pageTest('an entry is filed under the tags of every request that uses it', async (assert, page) => {
  const { url } = await route();
  const [{ key }] = await Promise.all([
    page.get(url, { cacheTags: 'a' }),
    page.get(url, { cacheTags: 'b' }),
  ]);
  await page.get(url, { cacheTags: 'c' });
  await page.get(url, { cacheStrategy: 'reload' });
  assert.same((await page.reload()).cache.info(key).tags, ['a', 'b', 'c']);
});

bodyTest('expire sets the remaining lifetime', async (assert, { page, ask }) => {
  await ask({ cacheKey: 'k', cacheTTL: 1 });
  await page.cache.expire('k', '1d');
  page.travel(20 * HOUR);
  assert.strictEqual(await ask({ cacheKey: 'k' }), 'hit 1');
  page.cache.expire('k');
  assert.strictEqual(
    await ask({ cacheKey: 'k', cacheStrategy: 'cache-only', cacheMaxStale: '1m' }),
    'stale 1',
  );
  page.travel(-HOUR);
  assert.strictEqual(
    await ask({ cacheKey: 'k' }),
    'miss 2',
    'setting the clock back does not undo it',
  );
});

jqueryTest(
  'a list read inside the success of a POST that invalidates it is fresh',
  async (assert, page) => {
    const [list, edit] = [await route({ hold: true }), await route()];
    const read = () => page.get(list.url, { cacheTags: 'list', cache: false });
    const older = read();
    await list.arrived();
    await list.reply({});
    const inner = await new Promise((resolve) =>
      page.ajax({
        url: edit.url,
        type: 'POST',
        cacheInvalidates: { tag: 'list' },
        success: () => resolve(read()),
      }),
    );
    await list.release();
    assert.deepEqual([inner.data.n, (await older).data.n, (await read()).data.n], [2, 1, 2]);
  },
);

bodyTest(
  'cacheInvalidates acts when the server has accepted the request',
  async (assert, { page, ask }) => {
    await ask();
    const post = async (reply) =>
      page.ajax({
        url: (await route(reply)).url,
        type: 'POST',
        dataType: 'json',
        cacheInvalidates: { prefix: '/api/' },
      });
    await post({ status: 409 });
    assert.strictEqual(await ask(), 'hit 1');
    await post({ text: 'not JSON' });
    assert.strictEqual(await ask(), 'miss 2');
  },
);

pageTest(
  "clear drops the plugin's entries in every scope and store, and nothing else",
  async (assert, first) => {
    const custom = customStore();
    const { url } = await route({ pad: 50_000 });
    for (const storage of [localStorage, sessionStorage, custom]) storage.setItem('mine', '1');
    for (const scope of ['ann', '']) {
      first.cache.configure({ scope });
      for (const localCache of [true, first.win.sessionStorage, custom]) {
        await first.get(url, { localCache });
      }
    }
    const page = await first.reload();
    await page.get(url, { localCache: 'memory' });
    assert.strictEqual(await page.status(url, { localCache: custom }), 'hit');
    await page.cache.clear();
    assert.deepEqual(
      [
        namesIn(localStorage),
        Object.keys(sessionStorage),
        [...custom.items.keys()],
        await payloads(),
      ],
      [['mine'], ['mine'], ['mine'], []],
    );
    assert.strictEqual(await page.status(url, { localCache: 'memory' }), 'miss');
  },
);

pageTest('remove and keys stay within the scope', async (assert, { cache }) => {
  await cache.set('k', 'shared');
  cache.configure({ scope: 'ann' });
  assert.same([await cache.get('k'), cache.keys(), cache.stats().entries], [undefined, [], 0]);
  await cache.remove(() => true);
  cache.configure({ scope: null });
  assert.strictEqual(await cache.get('k'), 'shared');
});

pageTest('after expire has lengthened a lifetime, the same call hits', async (assert, first) => {
  const { url } = await route();
  const { key } = await first.get(url, { cacheTTL: '1m' });
  await first.cache.expire(key, '1h');
  const page = await first.reload();
  page.travel(120_000);
  const seen = [page.cache.info(key).fresh, await page.status(url, { cacheTTL: '1m' })];
  // A call that asks for less than the entry was stored with still gets no older one.
  assert.deepEqual([...seen, await page.status(url, { cacheTTL: '30s' })], [true, 'hit', 'miss']);
});
