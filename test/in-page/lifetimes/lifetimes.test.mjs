// Lifetimes that are a Date, or come from the response.
import { clientTest as testEachClient } from '../support/client-test.mjs';
import { HOUR, jqueryTest, MINUTE, openPage, pageTest, route, until } from '../support/page.mjs';

/** With a route whose answers the browser's own cache does not keep. */
const clientTest = (name, body) =>
  testEachClient(name, async (assert, tools) => body(assert, { ...tools, api: await route() }));

QUnit.module('a Date as a lifetime');

const dateIn = (page, milliseconds) => new Date(page.win.Date.now() + milliseconds);
const onlyEntry = ({ cache }) => cache.info(cache.keys()[0]);
const lifetimeIn = (page) => onlyEntry(page).expiresAt - onlyEntry(page).storedAt;

clientTest('an entry is fresh until that moment', async (assert, { page, read, api }) => {
  const options = { cacheTTL: dateIn(page, 10 * HOUR) };
  const seen = [await read(api.url, options)];
  assert.strictEqual(onlyEntry(page).expiresAt, +options.cacheTTL);
  page.travel(9 * HOUR);
  seen.push(await read(api.url, options));
  page.travel(HOUR);
  assert.deepEqual([...seen, await read(api.url, options)], ['miss 1', 'hit 1', 'miss 2']);
});

clientTest(
  'one in the past is stale at once, and the entry still serves in an outage',
  async (assert, { read, api }) => {
    const options = { cacheTTL: new Date(0), cacheMaxStale: '1h' };
    const seen = [await read(api.url), await read(api.url, options), await read(api.url, options)];
    await api.reply({ status: 503 });
    assert.deepEqual(
      [...seen, await read(api.url, options)],
      ['miss 1', 'miss 2', 'miss 3', 'stale 3'],
    );
  },
);

jqueryTest('it works in a route and in $.ajaxSetup', async (assert, page) => {
  const [routed, other] = [await route(), await route()];
  const dates = [dateIn(page, MINUTE), dateIn(page, HOUR)];
  page.cache.route(routed.url, { cacheTTL: dates[0] });
  page.$.ajaxSetup({ cacheTTL: dates[1] });
  const keys = [(await page.ajax({ url: routed.url })).key, (await page.get(other.url)).key];
  assert.deepEqual(
    keys.map((key) => page.cache.info(key).expiresAt),
    dates.map(Number),
  );
});

pageTest('set, getOrSet and expire take one, for other tabs too', async (assert, page) => {
  const { cache } = page;
  const [soon, later] = [dateIn(page, MINUTE), dateIn(page, HOUR)];
  await cache.set('set', 1, { ttl: soon });
  await cache.getOrSet('loaded', () => 1, { ttl: soon });
  const expiries = () => ['set', 'loaded'].map((key) => cache.info(key).expiresAt);
  assert.deepEqual(expiries(), [+soon, +soon]);
  const other = await openPage();
  other.cache.configure({ storage: 'memory' });
  await other.cache.set('set', 1);
  await cache.expire('set', later);
  assert.deepEqual([...expiries(), other.cache.info('set').expiresAt], [+later, +soon, +later]);

  await cache.expire('set', new Date(0));
  await cache.set('past', 1, { ttl: new Date(0) });
  assert.deepEqual([cache.peek('set'), cache.peek('past')], [undefined, undefined]);
});

pageTest(
  'an invalid one is a TypeError that names the option',
  async (assert, { $, cache }) => {
    const invalid = new Date('never');
    const about = (name) =>
      new RegExp(`TypeError: ajaxCache: ${name} must be a valid Date, not Invalid Date`);
    assert.throws(
      () => $.ajax({ url: '/', localCache: true, cacheTTL: invalid }),
      about('cacheTTL'),
    );
    assert.throws(() => cache.route('/', { cacheTTL: invalid }), about('cacheTTL'));
    await assert.rejects(cache.fetch('/', { cacheTTL: invalid }), about('cacheTTL'));
    await assert.rejects(cache.set('k', 1, { ttl: invalid }), about('ttl'));
    await assert.rejects(
      cache.getOrSet('k', () => 1, { ttl: invalid }),
      about('ttl'),
    );
    await assert.rejects(cache.expire('k', invalid), about('ttl'));
    assert.throws(() => cache.route('/', { cacheMaxStale: new Date() }), /cacheMaxStale must be/);
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);

QUnit.module('a function as a lifetime');

const json = (data, reply) => ({
  text: JSON.stringify(data),
  ...reply,
  headers: { 'Content-Type': 'application/json', ...reply?.headers },
});

clientTest(
  'it is called when the response is stored, and a hit goes by the stored expiry',
  async (assert, { page, read, api }) => {
    const calls = [];
    const options = {
      cacheTTL: (_, textStatus, { status }) => (calls.push([textStatus, status]), '10h'),
    };
    const seen = await Promise.all([read(api.url, options), read(api.url, options)]);
    page.travel(9 * HOUR);
    seen.push(await read(api.url, options));
    assert.deepEqual(calls, [['success', 200]]);
    page.travel(HOUR);
    assert.deepEqual(
      [...seen, await read(api.url, options)],
      ['miss 1', 'shared 1', 'hit 1', 'miss 2'],
    );
  },
);

jqueryTest('it gets what isResponseValid gets, and may return a Date', async (assert, page) => {
  const api = await route(json({ until: +dateIn(page, HOUR) }));
  const calls = [];
  function note(...parameters) {
    calls.push([this, ...parameters]);
    return new Date(parameters[0].until);
  }
  const { data } = await page.get(api.url, {
    context: calls,
    cacheTTL: note,
    isResponseValid: note,
  });
  assert.deepEqual(
    calls[1].map((each, i) => each === calls[0][i]),
    [true, true, true, true],
  );
  assert.strictEqual(onlyEntry(page).expiresAt, data.until);
});

pageTest(
  'in a route it gets the parsed data, for $.ajax, cachedFetch, prefetch and seed',
  async (assert, page) => {
    const { url } = await route(json({ expires_in: 90 }));
    page.cache.route(`${url}*`, { cacheTTL: (token) => `${token.expires_in}s` });
    await page.ajax({ url });
    await (await page.cache.fetch(url)).json();
    await page.cache.prefetch(`${url}/prefetched`);
    await page.cache.seed(`${url}/seeded`, { expires_in: 90 });
    const infos = [...page.cache.keys()].map((key) => page.cache.info(key));
    assert.deepEqual(
      infos.map(({ storedAt, expiresAt }) => expiresAt - storedAt),
      Array(4).fill(90_000),
    );
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);

clientTest('a 304 calls it with the new headers', async (assert, { page, read, api }) => {
  const reply = (lifetime) => api.reply({ headers: { ETag: '"a"', 'X-Lifetime': lifetime } });
  const cacheTTL = (_, __, response) =>
    response.headers?.get('X-Lifetime') ?? response.getResponseHeader('X-Lifetime');
  const options = { cacheTTL, cacheMaxStale: '1d' };
  await reply('1m');
  await read(api.url, options);
  page.travel(MINUTE);
  await reply('2m');
  assert.deepEqual([await read(api.url, options), lifetimeIn(page)], ['revalidated 1', 2 * MINUTE]);
});

jqueryTest("beside thenResponse it always gets the server's data", async (assert, page) => {
  const api = await route(json({ token: 'a', expires_in: 60 }, { headers: { ETag: '"a"' } }));
  const settings = {
    cacheMaxStale: '1d',
    cacheTTL: (data) => `${data.expires_in}s`,
    thenResponse: (data) => (delete data.expires_in, data),
  };
  for (let round = 0; round < 2; round++) {
    const { data, cacheStatus } = await page.get(api.url, settings);
    assert.same([data, cacheStatus, lifetimeIn(page)], [{ token: 'a' }, 'miss', MINUTE]);
    page.travel(MINUTE);
  }
});

clientTest('a stored error gets its own lifetime', async (assert, { page, read, api }) => {
  await api.reply({ status: 404 });
  const calls = [];
  const cacheTTL = (_, textStatus, { status }) => (calls.push([textStatus, status]), '1m');
  await read(api.url, { cacheTTL, cacheStatuses: [200, 404] });
  await read(api.url, { cacheTTL, cacheStatuses: [200, 404] });
  assert.deepEqual([calls, lifetimeIn(page), await api.count()], [[['error', 404]], MINUTE, 1]);
});

jqueryTest('a background refresh, and JSONP, call it too', async (assert, page) => {
  const api = await route({ jsonp: '{"n":$n}' });
  const settings = {
    dataType: 'jsonp',
    cacheStrategy: 'stale-while-revalidate',
    cacheTTL: ({ n }) => `${n}m`,
  };
  await page.get(api.url, settings);
  assert.strictEqual(lifetimeIn(page), MINUTE);
  page.travel(MINUTE);
  assert.strictEqual(await page.status(api.url, settings), 'stale');
  await until(() => lifetimeIn(page) === 2 * MINUTE);
});

clientTest('it is not called for a response that is not stored', async (assert, { read, api }) => {
  const cacheTTL = () => (assert.step('called'), 1);
  await read(api.url, { cacheTTL, isResponseValid: () => false });
  for (const status of [202, 500]) {
    await api.reply({ status });
    await read(api.url, { cacheTTL });
  }
  assert.verifySteps([]);
});

clientTest(
  'after an error or a bad result, the response is delivered and not stored',
  async (assert, { page, read, api }) => {
    const events = [];
    page.cache.subscribe(({ type }) => events.push(type));
    const results = [undefined, 'undefineds', -1, 'http', new Date(NaN), Promise.resolve(1)];
    const functions = [() => null.oops, ...results.map((result) => () => result)];
    for (const [i, cacheTTL] of functions.entries()) {
      assert.strictEqual(await read(api.url, { cacheTTL }), `miss ${i + 1}`);
    }
    const [thrown, ...refused] = page.reported.splice(0);
    assert.true(/TypeError/.test(thrown));
    assert.deepEqual(
      refused.map((text) => /the result of cacheTTL must be/.test(text)),
      results.map(() => true),
    );
    assert.same([events, page.cache.keys()], [functions.map(() => 'error'), []]);
  },
);

clientTest(
  'a clear() inside it keeps the response from being stored',
  async (assert, { page, read, api }) => {
    const cacheTTL = () => (page.cache.clear(), '1h');
    assert.deepEqual(
      [await read(api.url, { cacheTTL }), await read(api.url)],
      ['miss 1', 'miss 2'],
    );
  },
);

QUnit.module('prefetch of an entry that exists');

const hoursOfEntry = ({ cache }) => {
  const { storedAt, expiresAt } = cache.info(cache.keys()[0]);
  return (expiresAt - storedAt) / HOUR;
};

pageTest(
  'the entry gets at least its lifetime, counted from when it was stored',
  async (assert, page) => {
    const api = await route();
    await page.get(api.url);
    page.travel(HOUR);
    const seen = [];
    for (const cacheTTL of ['7d', '2d', ({ n }) => `${n + 7}d`]) {
      seen.push(await page.cache.prefetch({ url: api.url, cacheTTL }), hoursOfEntry(page));
    }
    assert.deepEqual([...seen, await api.count()], [true, 168, true, 168, true, 192, 1]);
    const next = await page.reload();
    next.travel(100 * HOUR);
    assert.deepEqual(
      [await next.status(api.url), await next.status(api.url, { cacheTTL: 5 })],
      ['hit', 'miss'],
    );
  },
);

pageTest(
  'so it is for its cacheMaxStale, and for a request that it shares',
  async (assert, page) => {
    const api = await route();
    const call = page.get(api.url, { cacheTTL: 0 });
    await Promise.all([call, page.cache.prefetch({ url: api.url, cacheTTL: 2, cacheMaxStale: 3 })]);
    assert.deepEqual([hoursOfEntry(page), await api.count()], [2, 1]);
    page.travel(4 * HOUR);
    await page.cache.prune();
    await api.reply({ status: 503 });
    assert.strictEqual(await page.status(api.url, { cacheMaxStale: 3 }), 'stale');
  },
);

pageTest('in an outage, it does not make a stale entry fresh', async (assert, page) => {
  const api = await route();
  const { key } = await page.get(api.url);
  await api.reply({ status: 503 });
  await page.ajax({ url: api.url, type: 'PUT' });
  await page.cache.prefetch({ url: api.url, cacheTTL: '7d' });
  assert.false(page.cache.info(key).fresh);
});
