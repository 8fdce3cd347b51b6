import { bytesOf } from './support/bodies.mjs';
import { bodyTest } from './support/body-test.mjs';
import { HOUR, jqueryTest, nextTask, otherOrigin, pageTest, route } from './support/page.mjs';
import { customStore, namesIn, payloads, recordIds } from './support/storage.mjs';

QUnit.module('values');

pageTest('come back as they went in, after a reload too', async (assert, page) => {
  const values = [
    '{"a":1}',
    '',
    '\ufeff\ud800\0\n',
    'y\udc00'.repeat(30_000),
    0,
    1.5,
    false,
    null,
    [],
    { a: [{ b: null }], '': 1 },
    JSON.parse('{"__proto__":1}'),
  ];
  for (const [i, value] of values.entries()) assert.true(await page.cache.set(`k${i}`, value));
  const bytes = Uint8Array.of(0, 10, 255);
  await page.cache.set('blob', new Blob([bytes], { type: 'a/b' }));
  const writing = page.cache.set('buffer', bytes.buffer);
  bytes.fill(7);
  await writing;
  const check = async ({ cache, win }) => {
    for (const [i, value] of values.entries()) {
      assert.strictEqual(
        JSON.stringify(await cache.get(`k${i}`, { fallback: 'none' })),
        JSON.stringify(value),
      );
    }
    const [blob, buffer] = [await cache.get('blob'), await cache.get('buffer')];
    assert.deepEqual(
      [blob.type, [...(await bytesOf(blob))], [...new win.Uint8Array(buffer)]],
      ['a/b', [0, 10, 255], [0, 10, 255]],
    );
  };
  await check(page);
  await check(await page.reload());
});

pageTest(
  'that cannot be stored reject with a TypeError, and leave the old value',
  async (assert, { cache }) => {
    const cycle = {};
    cycle.self = cycle;
    await cache.set('k', 'old');
    const bad = [
      cycle,
      () => 1,
      { f() {} },
      undefined,
      [undefined],
      NaN,
      { n: Infinity },
      1n,
      Symbol(),
      new Date(),
      { m: new Map() },
      { blob: new Blob() },
      new Uint8Array(1),
      new (class Point {})(),
    ];
    for (const value of bad) {
      await assert.rejects(cache.set('k', value), (error) => error.name === 'TypeError');
    }
    await assert.rejects(cache.set('k', 1, { ttl: 'soon' }), /ttl must be/);
    await assert.rejects(cache.set('k', 1, { tags: [1] }), /tags must be/);
    await assert.rejects(cache.set(undefined, 1), /key must be/);
    assert.strictEqual(await cache.get('k'), 'old');
    assert.true(await cache.set('k', { a: 1, b: undefined }), 'an undefined property is left out');
  },
);

pageTest('get and peek take allowStale, validate and fallback', async (assert, page) => {
  page.cache.set('k', { v: 1 }, { ttl: 1 });
  for (const read of [page.cache.get, page.cache.peek]) {
    page.offset = 0;
    (await read('k')).v = 2;
    assert.same(
      [await read('k'), await read('none'), await read('none', { fallback: 5 })],
      [{ v: 1 }, undefined, 5],
    );
    assert.strictEqual(
      await read('k', { validate: ({ v }, { key }) => v !== 1 || key !== 'k', fallback: 5 }),
      5,
    );
    assert.strictEqual(await read('k', { validate: () => JSON.parse('{'), fallback: 5 }), 5);
    assert.strictEqual(page.reported.splice(0).length, 1);
    page.travel(2 * HOUR);
    assert.same([await read('k'), await read('k', { allowStale: true })], [undefined, { v: 1 }]);
  }
});

pageTest('peek sees a payload only once it is in memory', async (assert, page) => {
  page.cache.set('text', 'a');
  page.cache.set('blob', new Blob(['abc']));
  assert.strictEqual(page.cache.peek('blob').size, 3);
  const { cache } = await page.reload();
  assert.deepEqual([cache.peek('text'), cache.peek('blob')], ['a', undefined]);
  await cache.get('blob');
  assert.strictEqual(cache.peek('blob').size, 3);
});

jqueryTest('answer a request with that cacheKey', async (assert, page) => {
  const api = await route();
  page.$.ajaxSetup({ dataFilter: (text) => text.slice(2) });
  page.cache.set('json', { a: 1 });
  page.cache.set('text', '{"a":1}');
  page.cache.set('blob', new Blob(['abc'], { type: 'a/b' }));
  const data = async (cacheKey, dataType) => (await page.get(api.url, { cacheKey, dataType })).data;
  assert.same(
    [
      await data('json'),
      await data('json', 'json'),
      await data('json', 'text'),
      await data('text'),
    ],
    [{ a: 1 }, { a: 1 }, '{"a":1}', '{"a":1}'],
  );
  assert.strictEqual((await data('blob', 'blob')).type, 'a/b');
  assert.strictEqual(await api.count(), 0);
});

bodyTest('get gives a cached response', async (assert, { page, settings, numberOf }) => {
  const { key } = await page.ajax(settings);
  assert.strictEqual(await numberOf(await (await page.reload()).cache.get(key)), 1);
});

pageTest('get gives XML as a document', async (assert, page) => {
  const { key } = await page.get((await route({ text: '<a/>' })).url, { dataType: 'xml' });
  assert.strictEqual((await page.cache.get(key)).documentElement.nodeName, 'a');
});

pageTest('getOrSet runs its loader once, however many wait', async (assert, page) => {
  const { cache } = page;
  let runs = 0;
  const loader = () => nextTask().then(() => ({ run: ++runs }));
  const values = await Promise.all(
    [1, 2, 3].map(() => cache.getOrSet('k', loader, { ttl: 1, tags: 't' })),
  );
  assert.same(
    [values, await cache.getOrSet('k', loader), cache.keys({ tag: 't' })],
    [Array(3).fill({ run: 1 }), { run: 1 }, ['k']],
  );
  assert.notStrictEqual(values[0], values[1]);
  page.travel(2 * HOUR);
  const outdated = cache.getOrSet('k', loader);
  cache.remove('k');
  assert.same([await outdated, cache.keys()], [{ run: 2 }, []]);
  assert.strictEqual((await cache.getOrSet('blob', () => new Blob(['abc']))).size, 3);
  assert.strictEqual((await cache.getOrSet('blob', loader)).size, 3);
});

pageTest(
  "getOrSet passes a loader's failure to all, and stores nothing",
  async (assert, { cache }) => {
    const failing = () => JSON.parse('{');
    await Promise.all([1, 2].map(() => assert.rejects(cache.getOrSet('k', failing), SyntaxError)));
    await assert.rejects(
      cache.getOrSet('k', () => undefined),
      /must be JSON data/,
    );
    await assert.rejects(cache.getOrSet('k', 5), /loader must be a function/);
    assert.strictEqual(await cache.getOrSet('k', () => 1), 1);
  },
);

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
