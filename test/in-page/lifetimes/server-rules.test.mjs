import { clientTest } from '../support/client-test.mjs';
import { HOUR, jqueryTest, MINUTE, otherOrigin, pageTest, route, until } from '../support/page.mjs';

QUnit.module('cacheStatuses');

clientTest('only the listed statuses are stored, 202 and 404 too', async (assert, { read }) => {
  const counts = [];
  for (const status of [200, 201, 202, 404, 410, 503]) {
    const api = await route({ status });
    const ask = () => read(api.url, { cacheStatuses: [200, 202, 404, 503] });
    const results = [await ask(), await ask()];
    if (status >= 400) assert.deepEqual(results, Array(2).fill(`failed ${status}`));
    counts.push(await api.count());
  }
  assert.deepEqual(counts, [1, 2, 1, 1, 2, 1]);
});

jqueryTest('a stored error fails as it did from the network', async (assert, page) => {
  for (const dataType of ['json', 'blob']) {
    const { url } = await route({ status: 404, statusText: 'No Such' });
    const seen = async (on) => {
      const { textStatus, error, cacheStatus, jqXHR } = await on.get(url, {
        dataType,
        cacheStatuses: 404,
      });
      return [cacheStatus, textStatus, error, jqXHR.status, jqXHR.responseJSON];
    };
    const miss = await seen(page);
    page = await page.reload();
    assert.same(
      [miss, await seen(page)],
      ['miss', 'hit'].map((status) => [status, 'error', 'No Such', 404, { n: 1 }]),
    );
  }
});

pageTest('it is no value, and no answer for a call that does not list it', async (assert, page) => {
  const { url } = await route({ status: 404 });
  const { key } = await page.get(url, { cacheStatuses: [404] });
  assert.deepEqual([await page.cache.get(key), await page.status(url)], [undefined, 'miss']);
  for (const cacheStatuses of [['200'], [304], [99], 'all']) {
    assert.throws(() => page.get(url, { cacheStatuses }), /TypeError.*cacheStatuses/);
  }
});

clientTest(
  'an entry that stands in is not replaced by the error, but a refresh stores a 404',
  async (assert, { page, read }) => {
    const api = await route();
    const options = { cacheStatuses: [200, 404, 503], cacheTTL: 1, cacheMaxStale: 9 };
    await read(api.url, options);
    page.travel(2 * HOUR);
    await api.reply({ status: 503 });
    assert.deepEqual(
      [await read(api.url, options), await read(api.url, options)],
      ['stale 1', 'stale 1'],
    );
    await api.reply({ status: 404 });
    await until(
      async () =>
        (await read(api.url, { ...options, cacheStrategy: 'stale-while-revalidate' })) ===
        'failed 404',
    );
    assert.strictEqual(await api.count(), 4);
  },
);

QUnit.module('cache groups');

const EXPOSED = { 'Access-Control-Expose-Headers': '*' };
const grouped = (groups, more) => ({
  cacheable: true,
  headers: { 'Cache-Groups': groups, ...EXPOSED },
  ...more,
});
const invalidating = (groups) => ({ headers: { 'Cache-Group-Invalidation': groups } });

clientTest(
  "a write's response removes the groups that it names, in its origin",
  async (assert, { page, open, read, write }) => {
    const urls = [
      (await route(grouped('"a", "b";x=1'))).url,
      (await route(grouped('"c"'))).url,
      (await route(grouped('b'))).url,
      otherOrigin + (await route(grouped('"b"'), otherOrigin)).url,
    ];
    const readAll = () => Promise.all(urls.map((url) => read(url)));
    const other = await open();
    await readAll();
    await read(`${urls[0]}?other`, { localCache: 'memory' }, other);
    assert.strictEqual(page.cache.keys({ tag: 'b' }).length, 2);
    await read((await route(invalidating('"b"'))).url);
    await read((await route(invalidating('"b"'))).url, { method: 'POST' });
    await write('POST', (await route(invalidating('"b", c'))).url);
    assert.deepEqual(await readAll(), Array(4).fill('hit 1'));
    await write('POST', (await route(invalidating('"b", "B", "d"'))).url);
    assert.deepEqual(await readAll(), ['miss 3', 'hit 1', 'hit 1', 'hit 1']);
    assert.strictEqual(await read(`${urls[0]}?other`, { localCache: 'memory' }, other), 'miss 4');
  },
);

const BY_GROUP = {
  'the server': async ({ write }) => write('POST', (await route(invalidating('"a"'))).url),
  remove: ({ page }) => page.cache.remove({ tag: 'a' }),
};

for (const [name, invalidate] of Object.entries(BY_GROUP)) {
  clientTest(
    `a response in flight is outdated by ${name} if it turns out to be in the group`,
    async (assert, tools) => {
      const routes = [
        await route(grouped('"a"', { hold: true })),
        await route(grouped('"b"', { hold: true })),
      ];
      const readAll = () => Promise.all(routes.map(({ url }) => tools.read(url)));
      const slow = readAll();
      await Promise.all(routes.map((api) => api.arrived()));
      await invalidate(tools);
      for (const api of routes) await api.reply({}).then(api.release);
      await slow;
      assert.deepEqual(await readAll(), ['miss 2', 'hit 1']);
    },
  );
}

QUnit.module("cacheTTL: 'http', by RFC 9111");

const HTTP = { cacheTTL: 'http' };
const control = (value, more, headers) => ({
  headers: { 'Cache-Control': value, ...headers },
  ...more,
});

clientTest(
  'any status with a lifetime is stored, and must-understand is obeyed',
  async (assert, { page, read }) => {
    const cases = [
      [404, 'max-age=600', true],
      [503, 'max-age=600', true],
      [599, 'max-age=600', true],
      [404, 'public', false],
      [500, 'max-age=0', false],
      [200, 'max-age=600, no-store, must-understand', true],
      [599, 'max-age=600, no-store, must-understand', false],
      [299, 'max-age=600, must-understand', false],
    ];
    for (const [status, value, stored] of cases) {
      const { url } = await route(
        control(value, { status }, { 'Last-Modified': 'Sun, 06 Nov 1994 08:49:37 GMT' }),
      );
      await read(url, HTTP);
      const { hits } = page.cache.stats();
      await read(url, HTTP);
      assert.strictEqual(page.cache.stats().hits > hits, stored, `${status} ${value}`);
    }
  },
);

pageTest('a hit carries its current Age', async (assert, page) => {
  const { url } = await route(control('max-age=600', {}, { Age: '100' }));
  const age = async () =>
    Math.floor((await page.get(url, HTTP)).jqXHR.getResponseHeader('Age') / 20) * 20;
  assert.strictEqual(await age(), 100);
  page.travel(MINUTE);
  assert.strictEqual(await age(), 160);
});

/** The request's Cache-Control, the age in minutes of an entry that lives ten, and the result. */
const DIRECTIVES = [
  ['no-cache', 1, 'miss'],
  ['no-store', 1, 'miss'],
  ['max-age=0', 0, 'miss'],
  ['max-age=120', 1, 'hit'],
  ['max-age=120', 3, 'miss'],
  ['min-fresh=120', 7, 'hit'],
  ['min-fresh=120', 9, 'miss'],
  ['max-stale=120', 11, 'stale'],
  ['max-stale=120', 13, 'miss'],
  ['max-stale', 600, 'stale'],
  ['max-stale', 11, 'miss', ', must-revalidate'],
  ['only-if-cached', 1, 'hit'],
  ['only-if-cached', 11, 'failed'],
  ['only-if-cached, max-stale', 11, 'stale'],
];

clientTest("the request's own Cache-Control is obeyed", async (assert, { page, read }) => {
  for (const [value, minutes, expected, more = ''] of DIRECTIVES) {
    const { url } = await route(control(`max-age=600${more}`));
    const options = { ...HTTP, cacheMaxStale: '1d' };
    await read(url, options);
    page.travel(minutes * MINUTE);
    const result = await read(url, { ...options, headers: { 'Cache-Control': value } });
    assert.strictEqual(result.split(' ')[0], expected, `${value} after ${minutes}`);
    if (value === 'no-store') assert.strictEqual(await read(url, options), 'hit 1');
  }
});

pageTest('a 304 without a Date counts from its arrival', async (assert, page) => {
  const at = (minutes) => new Date(Date.now() + minutes * MINUTE).toUTCString();
  const api = await route(control(null, {}, { ETag: '"a"', Date: at(0), Expires: at(10) }));
  const options = { ...HTTP, cacheMaxStale: 9 };
  await page.get(api.url, options);
  page.travel(HOUR);
  await api.reply(control(null, {}, { ETag: '"a"', Expires: at(70) }));
  const { cacheStatus, key } = await page.get(api.url, options);
  const { expiresAt, storedAt } = page.cache.info(key);
  assert.deepEqual([cacheStatus, Math.round((expiresAt - storedAt) / MINUTE)], ['revalidated', 10]);
});

QUnit.module('Vary');

clientTest(
  'a header that the key leaves out still keeps answers apart',
  async (assert, { read }) => {
    for (const name of ['X-Requested-With', 'X-CSRF-Token']) {
      const { url } = await route({ headers: { Vary: `Cookie, ${name}` } });
      const marked = { headers: { [name]: 'yes' } };
      assert.deepEqual(
        [
          await read(url, marked),
          await read(url, marked),
          await read(url),
          await read(url, marked),
        ],
        ['miss 1', 'hit 1', 'miss 2', 'miss 3'],
      );
    }
  },
);

clientTest('calls that differ in X-Requested-With share no request', async (assert, { read }) => {
  const { url } = await route({ headers: { Vary: 'X-Requested-With' } });
  const answers = await Promise.all([
    read(url, { headers: { 'X-Requested-With': 'me' } }),
    read(url),
  ]);
  assert.deepEqual(answers.sort(), ['miss 1', 'miss 2']);
});

clientTest(
  'Vary: Cookie goes by the cookies that a request was sent with',
  async (assert, { page, api, read }) => {
    const lasting = { cacheable: true, headers: { Vary: 'Cookie' } };
    await api.reply({ ...lasting, hold: true });
    const first = read(api.url, { cacheTTL: 'http' });
    await api.arrived();
    page.win.document.cookie = 'language=fr; path=/';
    await api.reply(lasting).then(api.release);
    await first;
    const second = await read(api.url, { cacheTTL: 'http' });
    page.win.document.cookie = 'language=; path=/; max-age=0';
    // Not by its number: WebKit's own cache makes the same mistake.
    assert.true(second.startsWith('miss'), second);
  },
);
