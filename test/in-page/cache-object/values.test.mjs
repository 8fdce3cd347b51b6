import { bytesOf } from '../support/bodies.mjs';
import { bodyTest } from '../support/body-test.mjs';
import { HOUR, jqueryTest, nextTask, pageTest, route } from '../support/page.mjs';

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
