import { clientTest } from './support/client-test.mjs';
import { nextTask, pageTest, route, until } from './support/page.mjs';

QUnit.module('cacheNetworkTimeout');

const OPTIONS = { cacheStrategy: 'network-first', cacheNetworkTimeout: '50ms' };
const CACHED = { cacheStrategy: 'cache-only' };
const pause = () => new Promise((resolve) => setTimeout(resolve, 150));

clientTest(
  'the entry stands in, while the request goes on and is stored',
  async (assert, { api, read }) => {
    await read(api.url);
    await api.reply({ hold: true });
    let updates = 0;
    assert.strictEqual(
      await read(api.url, { ...OPTIONS, cacheUpdate: () => updates++ }),
      'stale 1',
    );
    await api.arrived(2);
    await api.release();
    await until(() => updates);
    assert.deepEqual([await read(api.url), updates], ['hit 2', 1]);
  },
);

clientTest(
  'with no entry within cacheMaxStale the caller keeps waiting',
  async (assert, { read }) => {
    const api = await route();
    const options = { ...OPTIONS, cacheTTL: 0, cacheMaxStale: 0 };
    await read(`${api.url}?dead`, options);
    await api.reply({ hold: true });
    const pending = [read(api.url, options), read(`${api.url}?dead`, options)];
    await api.arrived(3);
    await pause();
    await api.release();
    assert.deepEqual((await Promise.all(pending)).sort(), ['miss 2', 'miss 3']);
  },
);

clientTest('requests do not pile up on a server that hangs', async (assert, { api, read }) => {
  await read(api.url);
  await api.reply({ hold: true });
  for (let i = 0; i < 6; i++) assert.strictEqual(await read(api.url, OPTIONS), 'stale 1');
  await api.arrived(2);
  await api.reply({});
  await api.release();
  await until(async () => (await read(api.url, CACHED)) === 'hit 3');
  assert.strictEqual(await api.count(), 3);
});

pageTest(
  'one request that hangs does not keep later calls from the server',
  async (assert, page) => {
    const api = await route();
    // Each has its own URL, or the browser would hold the second back behind the first.
    const ask = async (cacheNetworkTimeout) =>
      (await page.get(api.url, { ...OPTIONS, cache: false, cacheNetworkTimeout })).data.n;
    await ask();
    await api.reply({ hold: true });
    assert.strictEqual(await ask('50ms'), 1);
    await api.arrived(2);
    await api.reply({});
    assert.strictEqual(await ask('1m'), 3);
    await api.release();
    await pause();
    assert.strictEqual((await page.get(api.url, CACHED)).data.n, 3, 'the late reply is older');
  },
);

pageTest(
  'an overdue request is cut after a minute, and an abort leaves no timer',
  async (assert, page) => {
    const api = await route();
    await page.get(api.url);
    await api.reply({ hold: true });
    const timers = new Map();
    const { setTimeout, clearTimeout } = page.win;
    page.win.setTimeout = (action, delay) => {
      const id = setTimeout(action, delay);
      if (delay >= 60_000) timers.set(id, action);
      return id;
    };
    page.win.clearTimeout = (id) => (timers.delete(id), clearTimeout(id));
    await page.get(api.url, OPTIONS);
    await api.arrived(2);
    [...timers.values()][0]();
    await until(async () => (await api.log())[1].cut);
    page.$.ajax({ url: api.url, localCache: true, ...OPTIONS, cacheNetworkTimeout: 1 }).abort();
    await nextTask();
    assert.strictEqual(timers.size, 0);
  },
);

pageTest(
  'a fetch whose headers came in time keeps its own body',
  async (assert, { cache }) => {
    const api = await route({ text: 'old' });
    await (await cache.fetch(api.url)).text();
    await api.reply({ text: 'new'.padEnd(2000), stall: true });
    const response = await cache.fetch(api.url, { ...OPTIONS, cacheNetworkTimeout: '1s' });
    await new Promise((resolve) => setTimeout(resolve, 1100));
    await api.release();
    assert.deepEqual([(await response.text()).length, cache.stats().hits], [2003, 0]);
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);
