import { jqueryTest, openPage, pageTest, route } from './support/page.mjs';

const WITH_FETCH = { scripts: ['localcache', 'localcache.fetch'] };

QUnit.module('selecting by URL');

/** Each caches one response, at a path and query behind the route's URL. */
const CALLS = {
  plain: ['/items', {}],
  json: ['/items', { dataType: 'json', headers: { Authorization: 'ann' } }],
  named: ['/items', { cacheKey: 'named' }],
  posted: ['/items', { type: 'POST', data: 'a=1' }],
  page2: ['/items?page=2', { localCache: 'memory' }],
  page20: ['/items?page=20', {}],
  item: ['/items/3', {}],
  longer: ['/items-old', {}],
};

const WHOLE_ADDRESS = ['plain', 'json', 'named', 'posted', 'page2', 'page20'];

const SELECTORS = {
  '{ url } without a query': [(url) => ({ url: `${url}/items` }), WHOLE_ADDRESS],
  '{ url } with a query and a fragment': [(url) => ({ url: `${url}/items?page=2#top` }), ['page2']],
  '{ url } that is relative': [(url) => ({ url: `../../..${url}/items/3` }), ['item']],
  'a string that begins with /': [(url) => `${url}/items`, WHOLE_ADDRESS],
  'a string that begins with a scheme': [(url) => `${location.origin}${url}/items/3`, ['item']],
  'any other string': [(url) => `${url.slice(1)}/items`, []],
};

for (const [name, [selectorFor, expected]] of Object.entries(SELECTORS)) {
  pageTest(`${name} picks its responses, in another tab too`, async (assert, page) => {
    const { url } = await route();
    for (const [path, settings] of Object.values(CALLS)) await page.get(url + path, settings);
    assert.strictEqual(page.cache.keys(selectorFor(url)).length, expected.length);
    await (await openPage()).cache.remove(selectorFor(url));
    const missed = [];
    for (const [call, [path, settings]] of Object.entries(CALLS)) {
      if ((await page.status(url + path, settings)) === 'miss') missed.push(call);
    }
    assert.deepEqual(missed, expected);
  });
}

pageTest(
  'a string also picks the entry with that key, and { url } does not',
  async (assert, { cache }) => {
    await cache.set('/note', 1);
    assert.same([cache.keys({ url: '/note' }), cache.keys('/note')], [[], ['/note']]);
    assert.throws(() => cache.keys({ url: 3 }), /must be a key, { url }/);
  },
);

pageTest("it reaches a request in flight, and the browser's own cache", async (assert, page) => {
  const api = await route({ cacheable: true, hold: true });
  const first = page.get(api.url);
  await api.arrived();
  await page.cache.remove(api.url);
  await api.reply({ cacheable: true }).then(api.release);
  await first;
  assert.same((await page.get(api.url)).data, { n: 2 });
});

pageTest(
  "with the jalc add-on, a cacheKey that is a URL leaves that URL's other entries",
  async (assert, page) => {
    const { url } = await route();
    await page.get(url);
    await page.get(url, { cacheKey: url });
    await page.$.jidb.removeItem(url);
    assert.strictEqual(await page.status(url), 'hit');
  },
  { scripts: ['localcache', 'localcache.jalc'] },
);

QUnit.module('a duration that looks like seconds');

function warningsOf({ win }) {
  const warnings = [];
  win.console.warn = (text) => warnings.push(text);
  return warnings;
}

pageTest(
  'it means hours, and gets one warning that shows how to write seconds',
  async (assert, page) => {
    const warnings = warningsOf(page);
    const { url } = await route();
    for (const cacheTTL of [200, Infinity, '3600s', '500h']) {
      await page.get(url, { cacheTTL, cacheKey: 'quiet' });
    }
    assert.deepEqual(warnings, []);
    const { storedAt, expiresAt } = page.cache.info((await page.get(url, { cacheTTL: 3600 })).key);
    await page.cache.set('value', 1, { ttl: 300 });
    await (await page.cache.fetch(url, { cacheMaxStale: 86_400 })).text();
    assert.strictEqual(expiresAt - storedAt, 3600 * 3_600_000);
    assert.deepEqual(warnings, [
      "ajaxCache: cacheTTL: 3600 means 3600 hours; for seconds, write '3600s'",
    ]);
  },
  WITH_FETCH,
);

pageTest('so does such a number in a string', (assert, page) => {
  const warnings = warningsOf(page);
  page.cache.route('/list', { cacheMaxStale: '600' });
  assert.deepEqual(warnings, [
    "ajaxCache: cacheMaxStale: 600 means 600 hours; for seconds, write '600s'",
  ]);
});

pageTest(
  'with the jalc add-on there is no warning',
  async (assert, page) => {
    const warnings = warningsOf(page);
    await page.get((await route()).url, { cacheTTL: 720 });
    assert.deepEqual(warnings, []);
  },
  { scripts: ['localcache', 'localcache.jalc'] },
);

pageTest(
  'any bare cacheNetworkTimeout gets one warning, with the jalc add-on too',
  async (assert, page) => {
    const warnings = warningsOf(page);
    const { url } = await route();
    for (const cacheNetworkTimeout of [0, '150ms', Infinity, 150, 3]) {
      await page.get(url, { cacheNetworkTimeout });
    }
    assert.deepEqual(warnings, [
      "ajaxCache: cacheNetworkTimeout: 150 means 150 hours; for seconds, write '150s'",
    ]);
  },
  { scripts: ['localcache', 'localcache.jalc'] },
);

QUnit.module('debug, beside an entry of the same URL');

/** Turns `debug` on. The returned function makes a call, and resolves to the line about its miss. */
function explaining(page) {
  const lines = [];
  page.win.console.debug = (format, message) => lines.push(message);
  page.cache.configure({ debug: true });
  return async (url, settings) => {
    await page.get(url, settings);
    return lines.findLast((line) => line.startsWith('miss'));
  };
}

const DIFFERENCES = [
  [{}, { dataType: 'json' }, 'dataType'],
  [{ dataType: 'blob' }, {}, 'dataType'],
  [
    { headers: { 'X-Tab': '1' } },
    { headers: { 'X-Tab': '2', 'X-CSRF-Token': 'a' } },
    'x-tab header',
  ],
  [{}, { headers: { 'X-CSRF-Token': 'a', 'X-Tab': '2' } }, 'x-tab header'],
  [{ headers: { Authorization: 'secret' } }, {}, 'authorization header'],
  [{ cacheKey: 'other' }, {}, 'cacheKey'],
];

pageTest('it names what differs', async (assert, page) => {
  const explain = explaining(page);
  for (const [first, second, difference] of DIFFERENCES) {
    const { url } = await route();
    assert.strictEqual(await explain(url, first), 'miss: no entry');
    assert.strictEqual(
      await explain(url, second),
      `miss: no entry, but this URL has one with another ${difference}`,
    );
  }
});

pageTest("it says nothing of another scope's entry, or another method's", async (assert, page) => {
  const explain = explaining(page);
  const { url } = await route();
  await explain(url, { type: 'POST' });
  assert.strictEqual(await explain(url), 'miss: no entry');
  page.cache.configure({ scope: 'bob' });
  assert.strictEqual(await explain(url, { dataType: 'json' }), 'miss: no entry');
});

pageTest(
  "of an earlier page's entry it knows the dataType, but not the header",
  async (assert, first) => {
    const [a, b] = [await route(), await route()];
    await first.get(a.url, { dataType: 'json' });
    await first.get(b.url, { headers: { 'X-Tab': '1' } });
    const explain = explaining(await first.reload());
    assert.true((await explain(a.url)).endsWith('another dataType'));
    assert.true((await explain(b.url)).endsWith('another header, body or login'));
  },
);

jqueryTest('a retry by $.ajax(this) fills the entry of the first call', async (assert, page) => {
  const api = await route({ status: 503 });
  const settings = { url: api.url, data: { id: 1 }, dataType: 'json', localCache: true };
  const failed = await new Promise((resolve) =>
    page.$.ajax({
      ...settings,
      error() {
        resolve(this);
      },
    }),
  );
  await api.reply({});
  const statuses = [await page.ajax(failed), await page.ajax(settings)];
  assert.deepEqual(
    statuses.map(({ cacheStatus }) => cacheStatus),
    ['miss', 'hit'],
  );
});

pageTest('after expire has lengthened a lifetime, the same call hits', async (assert, first) => {
  const { url } = await route();
  const { key } = await first.get(url, { cacheTTL: '1m' });
  await first.cache.expire(key, '1h');
  const page = await first.reload();
  page.travel(120_000);
  const seen = [page.cache.info(key).fresh, await page.status(url, { cacheTTL: '1m' })];
  // A call that asks for less than the entry was stored with still gets no older one.
  assert.deepEqual([...seen, await page.status(url, { cacheTTL: '30s' })], [true, 'hit', 'miss']);
});

pageTest(
  'the work of waiting for storage does not grow with those who wait',
  async (assert, page) => {
    const { Promise: PagePromise } = page.win;
    const { then } = PagePromise.prototype;
    let count = 0;
    PagePromise.prototype.then = function (...handlers) {
      count++;
      return then.apply(this, handlers);
    };
    async function workOfSeeding(items) {
      count = 0;
      const seed = (_, i) => page.cache.seed(`/items/${items}/${i}`, { i });
      assert.true((await Promise.all(Array.from({ length: items }, seed))).every(Boolean));
      return count;
    }
    const [few, many] = [await workOfSeeding(20), await workOfSeeding(200)];
    assert.true(many < few * 15, `${few} and ${many} promise handlers`);
  },
);
