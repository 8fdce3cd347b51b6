// A response in doubt is stale: never a hit, and there in an outage for as long as without the doubt.
import { clientTest } from '../support/client-test.mjs';
import { GUARDED, SENDERS } from '../support/guarded.mjs';
import {
  canBeAway,
  HOUR,
  ignorePauses,
  openPage,
  pageTest,
  quiet,
  route,
  until,
} from '../support/page.mjs';
import { customStore } from '../support/storage.mjs';
import { liveTest, watch } from '../support/watching.mjs';

QUnit.module('a write with an unknown outcome', { beforeEach: ignorePauses });

const DOWN = { drop: true };
const guarded = { scripts: GUARDED, after: ({ cache }) => cache.guard() };

/** How the server treats the write, and the write's own options. */
const UNKNOWN_OUTCOMES = {
  'a timeout': [{ hold: true }, { timeout: 100 }],
  'a dropped connection': [DOWN],
  'a 503': [{ status: 503 }],
};

for (const [name, [PUT, options]] of Object.entries(UNKNOWN_OUTCOMES)) {
  clientTest(
    `after ${name}, the entry serves in an outage until it would have expired`,
    async (assert, { page, open, read, write, api }) => {
      const day = { cacheTTL: '1d' };
      await read(api.url, day);
      await api.reply({ ...DOWN, PUT });
      await write('PUT', api.url, options);
      await page.cache.prune();
      const next = await open();
      next.travel(23 * HOUR);
      const seen = [await read(api.url, day), await read(api.url, day, next)];
      seen.push(await read(api.url, { cacheTTL: '1h' }, next));
      next.travel(HOUR);
      seen.push(await read(api.url, day, next));
      assert.deepEqual(seen, ['stale 1', 'stale 1', 'failed 0', 'failed 0']);
      await api.release();
    },
    // The body that `fetch` loses comes after an answer, which makes the outcome known.
    { clients: PUT === DOWN ? ['jQuery 4.x'] : ['jQuery 4.x', 'blob'] },
  );
}

for (const [name, [PUT, options]] of Object.entries({
  ...UNKNOWN_OUTCOMES,
  'a 202': [{ status: 202 }],
})) {
  clientTest(
    `for five seconds after ${name}, each new response is stale and replaces the last`,
    async (assert, { page, read, write, api }) => {
      const other = await route();
      await read(api.url);
      await api.reply({ cacheable: true, PUT });
      await write('PUT', api.url, options);
      const seen = [await read(api.url), await read(api.url)];
      seen.push(await read(api.url, { cacheStrategy: 'cache-only' }));
      seen.push(await read(other.url), await read(other.url));
      page.travel(5000);
      seen.push(await read(api.url), await read(api.url));
      assert.deepEqual(seen, ['miss 3', 'miss 4', 'stale 4', 'miss 1', 'hit 1', 'miss 5', 'hit 5']);
      await api.release();
    },
    { clients: PUT === DOWN ? ['jQuery 4.x'] : ['jQuery 4.x', 'fetch'] },
  );
}

pageTest('a 202 removes the entry', async (assert, page) => {
  const api = await route({ PUT: { status: 202 } });
  await page.get(api.url);
  await page.ajax({ url: api.url, type: 'PUT' });
  assert.same(page.cache.keys(), []);
});

pageTest(
  'a response that was on its way is stored as stale, and not shared',
  async (assert, page) => {
    const api = await route({ hold: true, PUT: { status: 500 } });
    const first = page.get(api.url);
    await api.arrived();
    await page.ajax({ url: api.url, type: 'PUT' });
    page.travel(6000);
    const second = page.$.ajax({ url: api.url, localCache: true });
    await api.arrived(3);
    second.abort();
    await api.release();
    const { key } = await first;
    const { cacheStatus, data } = await page.get(api.url, { cacheStrategy: 'cache-only' });
    assert.deepEqual([page.cache.info(key).fresh, cacheStatus, data.n], [false, 'stale', 1]);
  },
);

pageTest('the doubt reaches the stores of other pages as doubt', async (assert, page) => {
  const api = await route({ PUT: { status: 500 } });
  const other = await openPage();
  const stores = ['memory', customStore()];
  const readAll = () =>
    Promise.all(stores.map((localCache) => other.status(api.url, { localCache })));
  await readAll();
  await page.ajax({ url: api.url, type: 'PUT' });
  await api.reply(DOWN);
  assert.deepEqual(await readAll(), ['stale', 'stale']);
});

pageTest("under 'http' the entry serves in an outage for its max-age", async (assert, page) => {
  const headers = { 'Cache-Control': 'max-age=600, must-revalidate' };
  const api = await route({ headers });
  const read = async () => (await page.get(api.url, { cacheTTL: 'http' })).ok;
  await read();
  await api.reply({ status: 503 });
  await page.ajax({ url: api.url, type: 'PUT' });
  const seen = [await read()];
  page.travel(600_000);
  assert.deepEqual([...seen, await read(), await api.count()], [true, false, 4]);
});

pageTest("the page's own expire() ends the doubt, either way", async (assert, page) => {
  const api = await route({ PUT: { status: 500 } });
  const urls = [`${api.url}?a`, `${api.url}?b`];
  for (const url of urls) await page.get(url);
  await page.ajax({ url: api.url, type: 'PUT' });
  await page.cache.expire(urls[0]);
  await page.cache.expire(urls[1], '1h');
  await api.reply(DOWN);
  const next = await page.reload();
  assert.deepEqual([(await next.get(urls[0])).ok, await next.status(urls[1])], [false, 'hit']);
});

liveTest(
  'a watch asks once more, when the server has had its five seconds',
  async (assert, page) => {
    const api = await route({ PUT: { status: 202 } });
    const { setTimeout } = page.win;
    const timers = [];
    page.win.setTimeout = (action, delay) =>
      delay === 5000 ? void timers.push(action) : setTimeout(action, delay);
    const { seen, sees } = watch(page, api.url);
    await sees(1);
    await page.ajax({ url: api.url, type: 'PUT' });
    await sees(2).then(quiet);
    page.travel(5000);
    timers.splice(0).pop()();
    await sees(3).then(quiet);
    assert.deepEqual([seen, timers.length, await page.status(api.url)], [[1, 3, 4], 0, 'hit']);
  },
);

QUnit.module('doubt under the guard', { beforeEach: ignorePauses });

for (const [name, send] of Object.entries(SENDERS)) {
  pageTest(
    `a POST by ${name} that fails leaves the lists for an outage`,
    async (assert, page) => {
      const [list, save] = [await route(), await route({ hangsUpOn: 'host' })];
      await page.get(list.url, { cacheTTL: '1d' });
      await list.reply(DOWN);
      await send(page, 'POST', save.url);
      const next = await page.reload();
      assert.strictEqual(await next.status(list.url, { cacheTTL: '1d' }), 'stale');
    },
    guarded,
  );
}

pageTest(
  'expireOnReload leaves the lists for an outage, and new responses hit at once',
  async (assert, page) => {
    const [list, other] = [await route(), await route()];
    await page.get(list.url);
    await list.reply(DOWN);
    page.win.performance.getEntriesByType = () => [{ type: 'reload' }];
    page.cache.guard({ expireOnReload: true });
    await page.get(other.url);
    assert.deepEqual([await page.status(list.url), await page.status(other.url)], ['stale', 'hit']);
  },
  guarded,
);

pageTest(
  'after a form to a frame, the next page does not keep what it reads before the commit',
  async (assert, page) => {
    const [list, save] = [await route(), await route({ hold: true })];
    const { body } = page.win.document;
    body.innerHTML = `<iframe name="f"></iframe><form method="post" target="f" action="${save.url}">`;
    body.querySelector('form').submit();
    await save.arrived();
    page.travel(60_000);
    page.leave();
    const next = await openPage(guarded);
    next.travel(60_000);
    const seen = [await next.status(list.url), await next.status(list.url)];
    next.travel(5000);
    seen.push(await next.status(list.url), await next.status(list.url));
    assert.deepEqual(seen, ['miss', 'miss', 'miss', 'hit']);
    await save.release();
  },
  { ...guarded, before: canBeAway },
);

QUnit.test(
  "'stale-while-revalidate' catches up on pages that send a ping as they are left",
  async (assert) => {
    const [list, ping] = [await route(), await route({ hold: true })];
    const seen = [];
    for (let visit = 1; visit <= 4; visit++) {
      const page = await openPage({ ...guarded, before: canBeAway });
      const { key, data } = await page.get(list.url, { cacheStrategy: 'stale-while-revalidate' });
      seen.push(data.n);
      await until(() => page.cache.peek(key, { allowStale: true })?.n === visit);
      page.win.addEventListener(
        'pagehide',
        () => {
          page.win.fetch(ping.url, { method: 'POST', keepalive: true }).catch(String);
        },
        { once: true },
      );
      page.leave();
      await ping.arrived(visit);
      await page.close();
    }
    assert.deepEqual(seen, [1, 1, 2, 3]);
    await ping.release();
  },
);
