import { bodyTest } from '../support/body-test.mjs';
import { HOUR, jqueryTest, pageTest, route } from '../support/page.mjs';
import { recordIds } from '../support/storage.mjs';

QUnit.module('$.ajaxCache');

pageTest('info and stats describe the cache', async (assert, page) => {
  const { url } = await route({ size: 1000 });
  const { key } = await page.get(`${url}#a`, { dataType: 'blob', cacheTTL: '90s', cacheTags: 'a' });
  await Promise.all([1, 2].map(() => page.get(url, { dataType: 'blob' })));
  await page.cache.set('forever', 'abc', { ttl: Infinity });
  const info = page.cache.info(key);
  assert.same(info, {
    key,
    url: location.origin + url,
    storedAt: info.storedAt,
    expiresAt: info.storedAt + 90_000,
    fresh: true,
    size: 1000,
    tags: ['a'],
  });
  assert.same(page.cache.stats(), {
    hits: 2,
    misses: 1,
    entries: 2,
    bytes: 1003,
    stores: { localStorage: true, indexedDB: true },
  });
  const { cache } = await page.reload();
  assert.deepEqual([cache.info('forever').expiresAt, cache.info('none')], [Infinity, undefined]);
});

bodyTest(
  'prefetch fills the entry that the request would use',
  async (assert, { page, ask, settings, answer }) => {
    page
      .$(page.win.document)
      .on('ajaxSend', (_, jqXHR) => void jqXHR.setRequestHeader('Authorization', 'ann'));
    const { url, dataType } = settings;
    await answer({ status: 500 });
    assert.false(await page.cache.prefetch({ url, dataType }));
    await answer({});
    assert.true(
      await page.cache.prefetch({ url, dataType, success: () => assert.step('success') }),
    );
    assert.strictEqual(await ask(), 'hit 2');
    page.travel(6 * HOUR);
    assert.true(
      await page.cache.prefetch({ url, dataType, cacheStrategy: 'stale-while-revalidate' }),
    );
    assert.strictEqual(await ask(), 'hit 3', 'it waits for the network whatever the strategy');
    assert.verifySteps([]);
  },
);

jqueryTest('seed does so from data at hand', async (assert, page) => {
  const api = await route();
  page.$.ajaxSetup({ beforeSend: (jqXHR) => void jqXHR.setRequestHeader('Authorization', 'ann') });
  const seeding = page.cache.seed(
    { url: api.url, data: { q: 1 }, dataType: 'json', cacheTags: 't' },
    { a: 1 },
  );
  const { cacheStatus, data } = await page.get(`${api.url}?q=1`, { dataType: 'json' });
  assert.same(
    [cacheStatus, data, await seeding, page.cache.keys({ tag: 't' }).length],
    ['hit', { a: 1 }, true, 1],
  );
  await page.cache.seed({ url: api.url, dataType: 'blob' }, new Blob(['abc']));
  assert.strictEqual(await (await page.get(api.url, { dataType: 'blob' })).data.text(), 'abc');
  assert.false(
    await page.cache.seed(
      { url: api.url, type: 'POST', data: new page.win.FormData(), processData: false },
      1,
    ),
  );
  await assert.rejects(
    page.cache.seed(api.url, () => 1),
    /must be JSON data/,
  );
  assert.deepEqual([await api.count(), page.$.active], [0, 0]);
});

pageTest('subscribe reports each change, until it is ended', async (assert, page) => {
  const { cache } = page;
  const events = [];
  cache.subscribe(() => JSON.parse('{'));
  const stop = cache.subscribe(({ type, key, remote }) => events.push(`${type} ${key} ${remote}`));
  cache.configure({ maxEntries: 1 });
  await page.get((await route()).url, { cacheKey: 'a' });
  await cache.expire('a', 1);
  await cache.set('b', new Blob(['x']));
  await cache.remove(['b', 'none']);
  stop();
  await cache.set('c', 1);
  assert.deepEqual(events, [
    'store a false',
    'expire a false',
    'evict a false',
    'store b false',
    'remove b false',
  ]);
  assert.strictEqual(page.reported.splice(0).length, 6, 'a listener that throws is logged');
  assert.throws(() => cache.subscribe(), /listener must be a function/);
});

pageTest('debug says why a request missed', async (assert, page) => {
  const { url } = await route();
  const lines = [];
  page.win.console.debug = (format, ...parts) => lines.push([format, parts.join(' ')]);
  await page.get(url, { cacheKey: 'quiet' });
  page.cache.configure({ debug: true, maxBytes: 100 });
  const cacheKey = '%c\n';
  for (const settings of [
    {},
    {},
    { cacheTTL: 0 },
    { isCacheValid: () => false },
    { cacheStrategy: 'reload', isResponseValid: () => false },
  ]) {
    await page.get(url, { cacheKey, ...settings });
  }
  await page.get((await route({ pad: 200 })).url, { cacheKey, dataType: 'blob' });
  assert.true(
    lines.every(([format]) => format === 'ajaxCache: %s %s'),
    'the key is never part of the format',
  );
  assert.deepEqual(
    lines
      .map(([, line]) => line.replace(' "%c\\n"', ''))
      .filter((line) => !/^(store|remove)$/.test(line)),
    [
      'miss: no entry',
      'hit',
      'miss: expired',
      'miss: isCacheValid refused it',
      'miss: reload',
      'not stored: isResponseValid refused it',
      'miss: the body is unreadable or of another type',
      'not stored: too large',
    ],
  );
});

pageTest('configure checks all its options before it applies any', async (assert, { cache }) => {
  await cache.set('k', 1);
  const bad = [
    { maxBytes: -1 },
    { maxEntries: '5' },
    { storage: 'disk' },
    { codec: {} },
    { debug: 1 },
    { maxbytes: 1 },
  ];
  for (const options of bad) {
    assert.throws(
      () => cache.configure({ scope: 'other', ...options }),
      new RegExp(`TypeError.*${Object.keys(options)}`),
    );
  }
  assert.throws(() => cache.configure({ scope: {} }), /scope must be a string or a number/);
  assert.throws(() => cache.configure(), /must be an object/);
  assert.strictEqual(cache.peek('k'), 1);
});

pageTest('the configured storage serves localCache: true and values', async (assert, page) => {
  await page.cache.set('k', 'local');
  page.cache.configure({ storage: page.win.sessionStorage });
  assert.strictEqual(await page.cache.get('k'), undefined);
  await page.cache.set('k', 'session');
  await page.get((await route()).url);
  assert.deepEqual([recordIds(localStorage).length, recordIds(sessionStorage).length], [1, 2]);
});
