import { clientTest } from '../support/client-test.mjs';
import { HOUR, jqueryTest, otherOrigin, pageTest, route } from '../support/page.mjs';

QUnit.module('routes');

const PLAIN = { localCache: undefined };

/** Whether a second plain request is a hit. */
const caches = async (read, url, options) =>
  (await read(url, { ...PLAIN, ...options }), await read(url, { ...PLAIN, ...options })).startsWith(
    'hit',
  );

pageTest(
  'a string is a whole path or address, and only * is special in it',
  async (assert, page) => {
    const { url } = await route();
    const cases = [
      [url, `${url}?a=1#b`, true],
      [url, `${url}/more`, false],
      [url, location.origin + url, true],
      [url, otherOrigin + url, false],
      ['*', otherOrigin + url, false],
      [`${url}/*`, `${url}/a/b`, true],
      [`${url}/*`, url, false],
      ['*.json', `${url}/a.json`, true],
      ['*.json', `${url}/ajson?.json`, false],
      [`${url}/(a+)`, `${url}/(a+)`, true],
      [`${url}/naïve café`, `${url}/naïve café`, true],
      [`${otherOrigin.toUpperCase()}/api/*`, otherOrigin + url, true],
      [`${otherOrigin}/api/*`, url, false],
      ['http://127.0.0.1:*', otherOrigin + url, true],
      [/\?a=1$/g, `${url}?a=1#b`, true],
      [/^\/api/, url, false],
    ];
    for (const [match, address, expected] of cases) {
      const remove = page.cache.route(match);
      const outcomes = [await page.ajax({ url: address }), await page.ajax({ url: address })];
      assert.deepEqual(
        outcomes.map(({ key }) => !!key),
        [expected, expected],
        `${match} for ${address}`,
      );
      remove();
    }
  },
);

clientTest(
  'a function sees the request as it will be sent',
  async (assert, { api, page, read }) => {
    const seen = [];
    page.cache.route((request) => seen.push(request) && request.data.includes('query'), {
      methods: 'post',
    });
    assert.true(await caches(read, api.url, { method: 'POST', body: 'query=1' }));
    assert.false(await caches(read, api.url, { method: 'POST', body: 'mutation=1' }));
    assert.same(seen[0], { url: location.origin + api.url, method: 'POST', data: 'query=1' });
  },
);

clientTest(
  'the first route that matches and lists the method applies',
  async (assert, { api, page, read }) => {
    await api.reply({});
    page.cache.route(`${api.url}/session*`, { localCache: false });
    page.cache.route(`${api.url}/search`, { methods: ['POST'], cacheTags: 'posted' });
    page.cache.route(`${api.url}/*`, { cacheTags: 'got' });
    const post = { method: 'POST', body: 'a=1' };
    assert.deepEqual(
      [
        await caches(read, `${api.url}/session`),
        await caches(read, `${api.url}/search`, post),
        await caches(read, `${api.url}/search`),
        await caches(read, `${api.url}/other`, post),
      ],
      [false, true, true, false],
    );
    assert.same(
      page.cache.keys().map((key) => page.cache.info(key).tags),
      [['posted'], ['got']],
    );
  },
);

clientTest(
  "a write takes the first route's cacheInvalidates, and a read none",
  async (assert, { api, page, read, write }) => {
    const list = await route({ cacheable: true });
    page.cache.route(`${api.url}/ping`, { cacheInvalidates: false });
    page.cache.route(`${api.url}/*`, { cacheTTL: 1 });
    page.cache.route(`${api.url}/*`, { cacheInvalidates: { prefix: list.url } });
    await read(list.url);
    await read(`${api.url}/a`, PLAIN);
    await write('POST', `${api.url}/ping`);
    await write('POST', `${api.url}/a`, { cacheInvalidates: 'another key' });
    assert.strictEqual(await read(list.url), 'hit 1');
    await write('POST', `${api.url}/a`);
    assert.strictEqual(await read(list.url), 'miss 2');
  },
);

clientTest(
  'a write reaches an entry whose route ignores a parameter',
  async (assert, { api, page, read, write }) => {
    page.cache.route(api.url, { cacheIgnoreParams: 'token' });
    await read(`${api.url}?token=a`);
    await write('POST', `${api.url}?token=b`);
    assert.strictEqual(await read(`${api.url}?token=a`), 'miss 3');
  },
);

jqueryTest(
  "a call's options outrank a route's, and those outrank $.ajaxSetup",
  async (assert, page) => {
    const { url } = await route();
    page.$.ajaxSetup({ localCache: true, cacheTTL: 1, cacheTags: ['setup'] });
    page.cache.route(`${url}/off`, { localCache: false });
    page.cache.route(`${url}/*`, { cacheTTL: 2 });
    const lifeOf = async (path, settings) => {
      const { key } = await page.ajax({ ...settings, url: url + path });
      const info = key && page.cache.info(key);
      return info && `${(info.expiresAt - info.storedAt) / HOUR} ${info.tags}`;
    };
    assert.deepEqual(
      [
        await lifeOf(''),
        await lifeOf('/a'),
        await lifeOf('/b', { cacheTTL: 3 }),
        await lifeOf('/c', page.$.extend(true, {}, page.$.ajaxSettings)),
        await lifeOf('/d', { localCache: false }),
        await lifeOf('/off'),
        await lifeOf('/off', { localCache: true }),
      ],
      ['1 setup', '2 setup', '3 setup', '2 setup', undefined, undefined, '1 setup'],
    );
  },
);

jqueryTest(
  'it caches a widget that sends cache: false, and no script that does not ask',
  async (assert, page) => {
    const [data, script] = [
      await route(),
      await route({ text: ';', headers: { 'Content-Type': 'text/javascript' } }),
    ];
    page.cache.route('/api/*');
    const second = async (settings) => (
      await page.ajax(settings),
      (await page.ajax(settings)).cacheStatus
    );
    assert.deepEqual(
      [
        await second({ url: data.url, cache: false }),
        await second({ url: script.url, dataType: 'script' }),
        await second({ url: script.url, dataType: 'script', localCache: true }),
      ],
      ['hit', undefined, 'hit'],
    );
  },
);

pageTest("prefetch and seed use the route's store and key", async (assert, page) => {
  const { url } = await route();
  page.cache.route(`${url}/*`, { localCache: 'memory', cacheIgnoreParams: 't' });
  await page.cache.prefetch(`${url}/a?t=1`);
  await page.cache.seed(`${url}/b?t=1`, { n: 7 });
  const outcomes = [
    await page.ajax({ url: `${url}/a?t=2` }),
    await page.ajax({ url: `${url}/b?t=2` }),
  ];
  assert.same([outcomes.map(({ data }) => data.n), localStorage.length], [[1, 7], 0]);
});

pageTest(
  'a function that throws is reported, and its request is not cached',
  async (assert, page) => {
    const { url } = await route();
    page.cache.route(({ data }) => data.includes('token'), { localCache: false });
    page.cache.route('/api/*');
    const { ok, key } = await page.ajax({ url });
    assert.deepEqual([ok, key, page.reported.splice(0).length], [true, undefined, 1]);
  },
);

pageTest('a bad pattern or option throws from route, and names the cause', async (assert, page) => {
  for (const match of ['', 'api/*', '/a?b=1', '/a#b', '//host/a', 5, null, {}]) {
    assert.throws(
      () => page.cache.route(match),
      /TypeError.*a route must be a path/,
      String(match),
    );
  }
  const bad = [
    { cacheTTL: 'soon' },
    { cacheTtl: 1 },
    { methods: 'GET, POST' },
    { methods: 1 },
    { localCache: 'disk' },
    { cacheInvalidates: true },
  ];
  for (const options of bad) {
    assert.throws(
      () => page.cache.route('/*', options),
      new RegExp(`TypeError.*${Object.keys(options)}`),
    );
  }
  assert.throws(() => page.cache.route('/*', '5m'), /options of route must be an object/);
  assert.strictEqual((await page.ajax({ url: (await route()).url })).key, undefined);
});

pageTest(
  'a page with a global of its own named origin',
  async (assert, page) => {
    const { url } = await route();
    page.cache.route('/api/*');
    assert.strictEqual((await page.ajax({ url })).cacheStatus, 'miss');
  },
  { before: (win) => (win.origin = { x: 0, y: 0 }) },
);

pageTest('debug names the route', async (assert, page) => {
  const lines = [];
  page.win.console.debug = (format, message) => lines.push(message);
  page.cache.configure({ debug: true });
  page.cache.route('/api/*');
  await page.ajax({ url: (await route()).url });
  assert.strictEqual(lines[0], 'route /api/*');
});

pageTest(
  'an init that inherits its body is keyed with it',
  async (assert, { cache, win }) => {
    const { url } = await route();
    cache.route(url, { methods: 'POST' });
    const post = async (body) =>
      (await (await cache.fetch(url, win.Object.create({ method: 'POST', body }))).json()).n;
    assert.deepEqual([await post('a'), await post('b'), await post('a')], [1, 2, 1]);
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);

QUnit.module('options set late');

const LATE = {
  beforeSend: ($, options) =>
    $.ajaxSetup({ beforeSend: (jqXHR, settings) => void Object.assign(settings, options) }),
  'a later prefilter': ($, options) =>
    $.ajaxPrefilter((settings) => void Object.assign(settings, options)),
};

for (const [name, setLate] of Object.entries(LATE)) {
  jqueryTest(`count in ${name}, and outrank a route`, async (assert, page) => {
    const { url } = await route();
    page.cache.route(url, { localCache: false, cacheKey: 'route' });
    const options = { localCache: true, cacheKey: 'late' };
    setLate(page.$, options);
    assert.deepEqual(
      [(await page.ajax({ url })).key, (await page.ajax({ url })).cacheStatus],
      ['late', 'hit'],
    );
    Object.assign(options, { localCache: false, cacheInvalidates: 'late' });
    assert.same([await page.status(url), page.cache.keys()], [undefined, []]);
  });
}

pageTest('a pattern is escaped as the browser escapes a path', async (assert, page) => {
  const { url } = await route();
  const names = [...'^|[]{}`"<> \\é😀\'%~'].flatMap((sign) => [`${sign}now`, `now${sign}x`]);
  for (const start of [url, '*', location.origin + url]) {
    const removers = names.map((name) =>
      page.cache.route(`${start}/${name}`, { localCache: false }),
    );
    removers.push(page.cache.route(`${url}/*`));
    const answers = await Promise.all(
      [...names, 'other'].map((name) => page.ajax({ url: `${url}/${name}` })),
    );
    const cached = [...names, 'other'].filter((_, i) => answers[i].cacheStatus);
    assert.deepEqual(cached, ['other'], start);
    removers.forEach((remove) => remove());
  }
});
