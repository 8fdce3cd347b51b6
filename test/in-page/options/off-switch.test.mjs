import { clientTest } from '../support/client-test.mjs';
import { jqueryTest, openPage, pageTest, quiet, route, until } from '../support/page.mjs';

QUnit.module('enabled: false');

const addOns = (...names) => ['localcache', ...names.map((name) => `localcache.${name}`)];
const turn = ({ cache }, enabled) => cache.configure({ enabled });

clientTest(
  'calls bypass the cache on this page alone, and nothing stored is lost',
  async (assert, { page, open, read, api }) => {
    await api.reply({});
    const seen = [await read(api.url)];
    turn(page, false);
    seen.push(await read(api.url), await read(api.url), await read(`${api.url}?other`));
    await page.cache.settled();
    seen.push(await read(api.url, {}, await open()));
    turn(page, undefined);
    seen.push(await read(api.url));
    assert.deepEqual(seen, ['miss 1', 'bypass 2', 'bypass 3', 'bypass 4', 'hit 1', 'hit 1']);
    assert.strictEqual(page.cache.keys().length, 1);
  },
);

jqueryTest(
  'a call is sent as it is without the cache, and keeps its thenResponse',
  async (assert, page) => {
    const api = await route({ headers: { ETag: '"a"' } });
    await page.get(api.url, { cacheTTL: 0, cacheMaxStale: 1 });
    turn(page, false);
    await page.ajax({ url: api.url });
    const { data, key } = await page.get(api.url, {
      cacheStrategy: 'network-first',
      thenResponse: ({ n }) => n,
    });
    const [, plain, bypassed] = await api.log();
    assert.deepEqual([data, key, bypassed.headers], [3, undefined, plain.headers]);
  },
);

clientTest('a write still removes entries', async (assert, { page, read, write, api }) => {
  await read(api.url);
  turn(page, false);
  await write('PUT', api.url);
  turn(page, true);
  assert.strictEqual(await read(api.url), 'miss 3');
});

clientTest(
  'to the guard, a read by POST is still no write, and a redirected GET still is one',
  async (assert, { page, read, api }) => {
    page.cache.guard();
    await read(api.url);
    turn(page, false);
    assert.strictEqual(await read(api.url, { method: 'POST', body: 'a=1' }), 'bypass 2');
    assert.strictEqual(page.cache.keys().length, 1);
    await read((await route({ status: 302, headers: { Location: api.url } })).url);
    assert.strictEqual(page.cache.keys().length, 0);
  },
  { scripts: addOns('fetch', 'guard') },
);

clientTest('a response that was on its way is not stored', async (assert, { page, read, api }) => {
  await api.reply({ hold: true });
  const open = read(api.url);
  await api.arrived();
  turn(page, false);
  await api.release();
  assert.same([await open, page.cache.keys()], ['miss 1', []]);
});

pageTest('values work as before', async (assert, page) => {
  const { cache } = page;
  turn(page, false);
  const results = [
    await cache.set('a', 1),
    await cache.get('a'),
    await cache.getOrSet('b', () => 2),
  ];
  assert.deepEqual([...results, await cache.getOrSet('b', () => 3)], [true, 1, 2, 2]);
});

pageTest("prefetch, seed and 'cache-only' send nothing", async (assert, page) => {
  const api = await route();
  turn(page, false);
  const results = [await page.cache.prefetch(api.url), await page.cache.seed(api.url, 1)];
  const { status, cacheStatus } = await page.get(api.url, { cacheStrategy: 'cache-only' });
  assert.deepEqual(
    [...results, status, cacheStatus, await api.count()],
    [false, false, 504, 'bypass', 0],
  );
});

pageTest(
  'no early request is sent, and preloading keeps its list',
  async (assert, first) => {
    const api = await route();
    const settings = { url: api.url, localCache: true, cacheTTL: 0 };
    const leave = ({ win }) => win.dispatchEvent(new win.PageTransitionEvent('pagehide'));
    first.cache.preload();
    await first.ajax(settings);
    leave(first);

    const page = await first.reload();
    turn(page, false);
    page.cache.preload();
    page.cache.prefetchOn('body', () => settings);
    page.win.document.body.dispatchEvent(new page.win.PointerEvent('pointerdown'));
    await quiet();
    assert.strictEqual(await api.count(), 1);
    leave(page);

    (await page.reload()).cache.preload();
    await api.arrived(2);
  },
  { scripts: addOns('preload') },
);

pageTest(
  'a watch still shows new data after a write',
  async (assert, page) => {
    const api = await route();
    const seen = [];
    turn(page, false);
    page.cache.watch({
      url: api.url,
      success: ({ n }, _, { cacheStatus }) => seen.push(`${cacheStatus} ${n}`),
    });
    await until(() => seen.length);
    await page.ajax({ url: api.url, type: 'PUT' });
    await until(() => seen.length > 1);
    await quiet();
    assert.deepEqual([seen, await api.count()], [['bypass 1', 'bypass 3'], 3]);
  },
  { scripts: addOns('live') },
);

pageTest('a bad value is a TypeError', (assert, page) => {
  assert.throws(() => turn(page, 'no'), /TypeError: ajaxCache: enabled must be true or false/);
});

QUnit.module('enabled: false, before the origin has any of our data');

const databases = async () => (await indexedDB.databases()).map(({ name }) => name);

QUnit.test('the page writes nothing and opens no database, whatever it does', async (assert) => {
  const api = await route();
  const idle = [];
  const page = await openPage({
    scripts: addOns('fetch', 'guard', 'preload', 'live', 'jalc'),
    before(win) {
      const { setTimeout } = win;
      win.setTimeout = (action, delay) => setTimeout(action, delay === 3000 ? 0 : delay);
      win.requestIdleCallback = (action) => idle.push(action);
    },
  });
  const { cache } = page;
  turn(page, false);
  cache.guard({ version: 7, logOut: '*/logout' });
  cache.preload();
  await page.get(api.url, { cacheKey: 'named' });
  for (const type of ['POST', 'PUT']) await page.ajax({ url: api.url, type });
  await page.ajax({ url: `${api.url}/logout` });
  await Promise.all([cache.get('k'), cache.remove('k'), cache.prefetch(api.url)]);
  await until(() => idle.length > 1);
  idle.forEach((action) => action());
  await quiet();
  await page.close();
  assert.deepEqual([localStorage.length, sessionStorage.length, await databases()], [0, 0, []]);
});

pageTest("its writes still reach another tab's memory", async (assert, page) => {
  const { url } = await route();
  const other = await openPage();
  const { key } = await other.get(url, { localCache: 'memory' });
  turn(page, false);
  await page.ajax({ url, type: 'PUT' });
  await until(() => !other.cache.info(key));
  assert.strictEqual(localStorage.length, 0);
});

pageTest('after consent, the same page caches', async (assert, page) => {
  const { url } = await route();
  turn(page, false);
  await page.ajax({ url, type: 'PUT' });
  turn(page, true);
  assert.deepEqual(
    [await page.status(url), await (await page.reload()).status(url)],
    ['miss', 'hit'],
  );
});
