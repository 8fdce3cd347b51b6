import { HOUR, jqueryTest, nextTask, openPage, quiet, route, until } from '../support/page.mjs';
import { LIVE, liveTest as test, watch } from '../support/watching.mjs';

QUnit.module('watch');

/** Takes over a page's waits of more than half a second, but for those of the cache's upkeep and the lock. */
function holdTimers({ win }) {
  const held = new Map();
  const { setTimeout, clearTimeout } = win;
  win.setTimeout = (action, delay) => {
    const isHeld = delay > 500 && ![3000, 10_000].includes(delay);
    const id = setTimeout(isHeld ? () => {} : action, delay);
    if (isHeld) held.set(id, { action, delay });
    return id;
  };
  win.clearTimeout = (id) => (held.delete(id), clearTimeout(id));
  return {
    held,
    async fireNext(page) {
      const [id, { action, delay }] = await until(() => [...held][0]);
      held.delete(id);
      page.travel(delay);
      action();
      return delay;
    },
  };
}

jqueryTest(
  'gives the first answer, and the new one after a write',
  async (assert, page) => {
    const api = await route({ cacheable: true });
    const context = {};
    const calls = [];
    page.cache.watch({
      url: api.url,
      context,
      success: [
        function ({ n }, textStatus, jqXHR) {
          calls.push([this === context, n, textStatus, jqXHR.cacheStatus]);
        },
      ],
    });
    await until(() => calls.length);
    await page.ajax({ url: `${api.url}/3`, type: 'PUT' });
    await until(() => calls.length > 1);
    await quiet();
    assert.deepEqual(
      [calls, await api.count()],
      [
        [
          [true, 1, 'success', 'miss'],
          [true, 3, 'success', 'miss'],
        ],
        3,
      ],
    );
  },
  LIVE,
);

test('shows a stale entry at once and then the new body, and a fresh one with no request', async (assert, page) => {
  const api = await route();
  await page.get(api.url, { cacheMaxStale: 9 });
  const fresh = watch(page, api.url);
  await fresh.sees(1);
  await quiet();
  fresh.stop();
  page.travel(6 * HOUR);
  const stale = watch(page, api.url);
  await stale.sees(2);
  assert.deepEqual([fresh.seen, stale.seen, await api.count()], [[1], [1, 2], 2]);
});

for (const dataType of ['text', 'blob']) {
  test(`calls again only when the body differs [${dataType}]`, async (assert, page) => {
    const api = await route({ text: 'aa' });
    const { seen, sees, refresh } = watch(page, api.url, { dataType });
    await sees(1);
    await quiet();
    refresh();
    await api.arrived(2);
    await api.reply({ text: 'ab' });
    await quiet();
    refresh();
    await sees(2);
    await quiet();
    assert.deepEqual(await Promise.all(seen.map((data) => new Blob([data]).text())), ['aa', 'ab']);
  });
}

test('follows a store or seed by any code or page, with no request or global event', async (assert, page) => {
  const api = await route();
  const other = await openPage();
  const { seen, sees } = watch(page, api.url);
  await sees(1);
  await page.cache.seed(api.url, { n: 'seeded' });
  await sees(2);
  let events = 0;
  page.$(page.win.document).on('ajaxSend', () => events++);
  await other.get(api.url, { cacheStrategy: 'reload' });
  await sees(3);
  assert.deepEqual([seen, await api.count(), events], [[1, 'seeded', 2], 2, 0]);
});

test('never goes back to an older body', async (assert, page) => {
  const api = await route({ hold: true });
  const { seen, sees } = watch(page, api.url);
  await api.arrived();
  await page.cache.seed(api.url, { n: 'newer' });
  await sees(1);
  await api.release();
  await until(() => !page.$.active);
  await quiet();
  assert.deepEqual(seen, ['newer']);
});

test('asks again after an invalidation that came while it was asking', async (assert, page) => {
  const api = await route({ hold: true });
  const { seen, sees } = watch(page, api.url, { cacheTags: 't' });
  await api.arrived();
  await api.reply({});
  await page.cache.remove({ tag: 't' });
  await sees(1);
  await api.release();
  await quiet();
  assert.deepEqual([seen, await api.count()], [[2], 2]);
});

test('an invalidation by a group that the server named covers it', async (assert, page) => {
  const api = await route({ headers: { 'Cache-Groups': '"g"' } });
  const { seen, sees } = watch(page, api.url);
  await sees(1);
  await page.ajax({
    url: (await route({ headers: { 'Cache-Group-Invalidation': '"g"' } })).url,
    type: 'POST',
  });
  await sees(2);
  assert.deepEqual(seen, [1, 2]);
});

test('an eviction, a reply that is not stored, and other changes cause no request', async (assert, page) => {
  const [evicted, refused] = [await route(), await route()];
  const watches = [
    watch(page, evicted.url),
    watch(page, refused.url, { isResponseValid: () => false }),
  ];
  await Promise.all(watches.map(({ sees }) => sees(1)));
  await page.cache.expire({ prefix: evicted.url }, '1d');
  await page.cache.remove({ tag: 'other' });
  page.cache.configure({ maxEntries: 0 });
  await page.cache.settled();
  await quiet();
  assert.deepEqual(
    [page.cache.keys().length, await evicted.count(), await refused.count()],
    [0, 1, 1],
  );
});

test("after a change of scope it shows that scope's data, and nothing still on its way", async (assert, page) => {
  const api = await route({ hold: true });
  const { seen, sees } = watch(page, api.url);
  await api.arrived();
  await api.reply({});
  page.cache.configure({ scope: 'bob' });
  await api.release();
  await sees(1);
  page.cache.configure({ scope: 'ann' });
  await sees(2);
  page.cache.configure({ scope: 'bob' });
  await sees(3);
  assert.deepEqual([seen, await api.count()], [[2, 3, 2], 3]);
});

test('takes its policy from a route', async (assert, page) => {
  const api = await route();
  page.cache.route(api.url, { localCache: 'memory', cacheStrategy: 'network-first' });
  await page.ajax({ url: api.url });
  const { seen, sees } = watch(page, api.url);
  await sees(1);
  assert.deepEqual([seen, localStorage.length], [[2], 0]);
});

test('an outage is retried with doubling waits up to a minute, and no sooner than Retry-After', async (assert, page) => {
  const api = await route({ status: 503 });
  const timers = holdTimers(page);
  const { seen, sees } = watch(page, api.url);
  for (const [i, seconds] of [1, 2, 4, 8, 16, 32, 50, 50].entries()) {
    await sees(i + 1);
    if (i === 7) await api.reply({ status: 429, headers: { 'Retry-After': '300' } });
    const delay = await timers.fireNext(page);
    assert.true(delay >= seconds * 800 && delay <= seconds * 1200, `${delay} for ${seconds} s`);
  }
  await sees(9);
  await api.reply({});
  const first = await timers.fireNext(page);
  page.win.dispatchEvent(new page.win.Event('online'));
  await quiet();
  assert.strictEqual(await api.count(), 9);
  assert.true(first + (await timers.fireNext(page)) > 290_000);
  await sees(10);
  assert.deepEqual([seen.slice(-3), timers.held.size], [['error 503', 'error 429', 10], 0]);
});

test("a Retry-After that is a date is measured against the response's own Date", async (assert, page) => {
  const date = (offset) => new Date(Date.now() + offset).toUTCString();
  const api = await route({ status: 503, headers: { Date: date(0), 'Retry-After': date(90_000) } });
  page.travel(120_000);
  const timers = holdTimers(page);
  const { sees } = watch(page, api.url);
  await sees(1);
  await api.reply({});
  const first = await timers.fireNext(page);
  await quiet();
  assert.strictEqual(await api.count(), 1);
  assert.true(first + (await timers.fireNext(page)) > 60_000);
  await sees(2);
});

test('an entry that stands in for the first answer is shown, and the server is tried again', async (assert, page) => {
  const api = await route();
  await page.get(api.url);
  await api.reply({ status: 503 });
  const timers = holdTimers(page);
  const { seen, sees } = watch(page, api.url, { cacheStrategy: 'network-first' });
  await sees(1);
  await api.reply({});
  await timers.fireNext(page);
  await sees(2);
  assert.deepEqual(seen, [1, 3]);
});

test('a 404 goes to error once, and is not retried', async (assert, page) => {
  const api = await route();
  const timers = holdTimers(page);
  const { seen, sees, refresh } = watch(page, api.url);
  await sees(1);
  await api.reply({ status: 404 });
  refresh();
  await sees(2);
  await quiet();
  assert.deepEqual([seen, await api.count(), timers.held.size], [[1, 'error 404'], 2, 0]);
});

test('clear() pauses it until refresh(), and stop() ends it', async (assert, page) => {
  const api = await route();
  const { seen, sees, refresh, stop } = watch(page, api.url, { refreshEvery: '30ms' });
  await sees(2);
  await page.cache.clear();
  const shown = seen.length;
  await page.ajax({ url: api.url, type: 'PUT' });
  page.cache.configure({ scope: 'next' });
  await quiet();
  assert.same([seen.length, page.cache.keys()], [shown, []]);
  refresh();
  await sees(shown + 2);
  stop();
  refresh();
  await quiet();
  const [count, last] = [await api.count(), seen.length];
  await quiet();
  assert.deepEqual([await api.count(), seen.length], [count, last]);
});

test(
  'without Web Locks it asks for itself',
  async (assert, page) => {
    const { seen, sees } = watch(page, (await route()).url);
    await sees(1);
    assert.deepEqual(seen, [1]);
  },
  { before: (win) => Object.defineProperty(win.navigator, 'locks', { value: undefined }) },
);

test('a bad option throws, and a callback that throws stops nothing', async (assert, page) => {
  const { url } = await route();
  assert.throws(() => page.cache.watch({ url, refreshEvery: 'often' }), /TypeError.*refreshEvery/);
  assert.throws(() => page.cache.watch({ url, cacheTTL: 'long' }), /TypeError.*cacheTTL/);
  const { stop } = page.cache.watch({ url, refreshEvery: '10ms', success: () => null.x });
  await until(() => page.uncaught.length > 1);
  stop();
  await nextTask();
  await quiet();
  page.uncaught.length = 0;
});

test('it never invalidates anything itself', async (assert, page) => {
  const api = await route();
  page.cache.route(`${api.url}/posted`, { localCache: false, cacheInvalidates: { tag: 't' } });
  const watches = [
    watch(page, api.url, { cacheTags: 't', cacheInvalidates: { tag: 't' } }),
    watch(page, `${api.url}/posted`, {
      type: 'POST',
      data: new page.win.Blob(),
      processData: false,
    }),
  ];
  await Promise.all(watches.map(({ sees }) => sees(1)));
  await quiet();
  assert.strictEqual(await api.count(), 2);
});

test('refreshEvery: 0 is off', async (assert, page) => {
  const api = await route();
  await Promise.all(
    [0, '0s'].map((refreshEvery, i) => watch(page, `${api.url}?${i}`, { refreshEvery }).sees(1)),
  );
  await quiet();
  assert.strictEqual(await api.count(), 2);
});

test('refreshEvery can be a function of the data, and one that fails is reported', async (assert, page) => {
  const [job, other] = [await route(), await route()];
  const { seen, sees } = watch(page, job.url, { refreshEvery: ({ n }) => (n < 3 ? '10ms' : 0) });
  await watch(page, other.url, { refreshEvery: () => 'often' }).sees(1);
  await sees(3);
  await quiet();
  assert.deepEqual([seen, await job.count(), await other.count()], [[1, 2, 3], 3, 1]);
  assert.true(
    page.uncaught.length > 0 &&
      page.uncaught.splice(0).every((error) => /refreshEvery/.test(error)),
  );
});

test('a group that is invalidated during its first request makes it ask again', async (assert, page) => {
  const headers = { 'Cache-Groups': '"g"' };
  const api = await route({ hold: true, headers });
  const { seen, sees } = watch(page, api.url);
  await api.arrived();
  const { url } = await route({ headers: { 'Cache-Group-Invalidation': '"g"' } });
  await page.ajax({ url, type: 'POST' });
  await api.reply({ headers }).then(api.release);
  await sees(2);
  await quiet();
  assert.deepEqual(seen, [1, 2]);
});

test('refresh() replaces a request that hangs, also one that another call waits for', async (assert, page) => {
  const api = await route({ hold: true });
  const settings = { cache: false };
  const { seen, sees, refresh } = watch(page, api.url, settings);
  await api.arrived();
  const joined = page.get(api.url, settings);
  await api.reply({});
  refresh();
  await sees(1);
  await api.release();
  await joined;
  await quiet();
  assert.deepEqual(seen, [2]);
});

test('after a pause or a new scope, the same body is delivered again', async (assert, page) => {
  const { seen, sees, refresh } = watch(page, (await route({ text: 'same' })).url);
  await sees(1);
  await page.cache.clear();
  page.cache.configure({ scope: 'next' });
  refresh();
  await sees(2);
  page.cache.configure({ scope: 'last' });
  await sees(3);
  assert.deepEqual(seen, Array(3).fill('same'));
});

test('a hook that throws costs one request, and its answer is shown', async (assert, page) => {
  const api = await route();
  const { seen, sees } = watch(page, api.url, { isCacheValid: () => null.x });
  await sees(1);
  await quiet();
  assert.deepEqual([seen, await api.count(), page.reported.splice(0).length], [[1], 1, 1]);
});

test('what another page stores is converted as the watch has asked, with no prefilter run', async (assert, page) => {
  const api = await route();
  let prefiltered = 0;
  page.$.ajaxPrefilter(() => void prefiltered++);
  const { seen, sees } = watch(page, api.url, { dataFilter: (text) => text.replace(':', ':-') });
  await sees(1);
  await (await openPage()).get(api.url, { cacheStrategy: 'reload' });
  await sees(2);
  assert.deepEqual([seen, prefiltered], [[-1, -2], 1]);
});
