import { clientTest } from '../support/client-test.mjs';
import { nextTask, pageTest, route, until } from '../support/page.mjs';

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

QUnit.module('background refreshes on a network that hangs');

const openOn = async (api) => (await api.log()).filter(({ cut, status }) => !cut && !status).length;
const eightOf = ({ url }) => Array.from({ length: 8 }, (_, i) => `${url}/${i}`);
const REFRESHING = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };

for (const options of [OPTIONS, REFRESHING]) {
  clientTest(
    `under '${options.cacheStrategy}' two stay open, and a write is sent at once`,
    async (assert, { api, read, write }) => {
      for (const url of eightOf(api)) await read(url, options);
      await api.reply({ hold: true, POST: {} });
      const answers = await Promise.all(eightOf(api).map((url) => read(url, options)));
      assert.true(answers.every((answer) => answer.startsWith('stale')));
      await api.arrived(10);
      await write('POST', api.url);
      await until(async () => (await openOn(api)) <= 2).then(pause);
      assert.strictEqual(await openOn(api), 2);
      await api.reply({});
      await api.release();
    },
  );
}

clientTest('the others take their turn, each entry once', async (assert, { api, read }) => {
  let updates = 0;
  const options = { ...REFRESHING, cacheUpdate: () => updates++ };
  for (const url of eightOf(api)) await read(url, options);
  await api.reply({ hold: true });
  await Promise.all(eightOf(api).flatMap((url) => [read(url, options), read(url, options)]));
  await api.arrived(10);
  await api.reply({});
  await api.release();
  await until(() => updates === 16);
  assert.strictEqual(await api.count(), 16);
});

pageTest('one that waits is not sent after a log-out', async (assert, page) => {
  const api = await route();
  for (const url of eightOf(api)) await page.get(url, REFRESHING);
  await api.reply({ hold: true });
  await Promise.all(eightOf(api).map((url) => page.get(url, REFRESHING)));
  await api.arrived(10);
  await page.cache.clear();
  await api.release().then(pause);
  assert.strictEqual(await api.count(), 10);
});

pageTest(
  'one that brings nothing for a minute gives way, and a slow one goes on',
  async (assert, page) => {
    const api = await route();
    const urls = eightOf(api).slice(0, 3);
    for (const url of urls) await page.get(url, REFRESHING);
    await api.reply({ hold: true, paths: { 1: { pad: 5000, stall: true } } });
    const minutes = [];
    const { setTimeout } = page.win;
    page.win.setTimeout = (action, delay) =>
      delay === 60_000 ? void minutes.push(action) : setTimeout(action, delay);
    for (const url of urls) await page.get(url, REFRESHING);
    await api.arrived(5).then(pause);
    for (const passMinute of minutes.splice(0)) passMinute();
    await api.arrived(6).then(pause);
    const cut = (await api.log()).filter((request) => request.cut).map(({ path }) => path);
    assert.deepEqual(cut, ['0']);
    await api.release();
  },
);

pageTest(
  'a call that has joined one is sent itself when that is given up',
  async (assert, page) => {
    const api = await route();
    await page.get(api.url, REFRESHING);
    await api.reply({ hold: true });
    await page.get(api.url, { ...REFRESHING, timeout: 500 });
    await api.arrived(2);
    await api.reply({});
    const { cacheStatus, data } = await page.get(api.url);
    assert.deepEqual([cacheStatus, data.n], ['miss', 3]);
    await until(async () => (await api.log())[1].cut);
  },
);
