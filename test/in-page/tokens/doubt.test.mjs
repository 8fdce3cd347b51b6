// CSRF tokens that are in doubt, and the words that stand in a token's place.
import { clientTest } from '../support/client-test.mjs';
import { openPage, pageTest, quiet, route, until } from '../support/page.mjs';

QUnit.module('a CSRF token in doubt');

const withToken = (token, more) => ({ headers: { 'X-CSRF-Token': token }, ...more });
const tokenOf = ({ cacheStatus, jqXHR }) =>
  `${cacheStatus} ${jqXHR.getResponseHeader('X-CSRF-Token')}`;
const PRELOAD = { scripts: ['localcache', 'localcache.preload'] };

pageTest('a new page in an outage gets the response without it', async (assert, first) => {
  const list = await route({ headers: { 'X-CSRF-Token': 'a', 'X-Other': 'kept' } });
  await first.get(list.url);
  await list.reply({ drop: true });
  const page = await first.reload();
  const answer = await page.get(list.url);
  assert.deepEqual(
    [tokenOf(answer), answer.data.n, answer.jqXHR.getResponseHeader('X-Other')],
    ['stale null', 1, 'kept'],
  );
  assert.false(/\r\n\r\n|csrf/i.test(answer.jqXHR.getAllResponseHeaders()));
  assert.strictEqual(
    tokenOf(await page.get(list.url, { cacheStrategy: 'cache-only' })),
    'stale null',
  );
});

pageTest('while the server is in reach, a new page always gets a token', async (assert, first) => {
  const { url } = await route(withToken('a'));
  const options = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };
  await first.get(url, options);
  assert.strictEqual(tokenOf(await (await first.reload()).get(url, options)), 'miss a');
});

clientTest(
  'once two reads have brought two tokens, responses with one serve only in an outage',
  async (assert, { read }) => {
    const [api, plain] = [await route({ countsTokens: true }), await route()];
    const seen = [await read(api.url), await read(api.url), await read(`${api.url}?other`)];
    seen.push(
      await read(api.url),
      await read(api.url),
      await read(plain.url),
      await read(plain.url),
    );
    await api.reply({ status: 503 });
    seen.push(await read(api.url));
    assert.deepEqual(seen, [
      'miss 1',
      'hit 1',
      'miss 2',
      'miss 3',
      'miss 4',
      'miss 1',
      'hit 1',
      'stale 4',
    ]);
  },
);

pageTest('a token that a write has changed is still a steady one', async (assert, page) => {
  const api = await route(withToken('a'));
  await page.get(api.url);
  await api.reply(withToken('b'));
  await page.ajax({ url: `${api.url}/save`, type: 'POST', cacheInvalidates: false });
  await page.get(`${api.url}?other`);
  assert.strictEqual(tokenOf(await page.get(api.url)), 'hit b');
});

pageTest(
  "after another tab's read or a hover, the page's next read brings the token that the server wants",
  async (assert, page) => {
    const api = await route({ countsTokens: true });
    await page.get(api.url);
    await page.get(`${api.url}?second`);
    await fetch(`${api.url}?another-tab`);
    page.cache.prefetchOn('body', () => ({ url: `${api.url}?link`, localCache: true }));
    page.win.document.body.dispatchEvent(new page.win.PointerEvent('pointerdown'));
    await quiet();
    assert.deepEqual([tokenOf(await page.get(api.url)), await api.count()], ['miss t4', 4]);
  },
  PRELOAD,
);

pageTest(
  'another tab that has stored a later token shows that this one is old',
  async (assert, page) => {
    const api = await route({ countsTokens: true });
    await page.get(api.url);
    await (await openPage()).get(api.url);
    assert.strictEqual(tokenOf(await page.get(api.url)), 'miss t3');
  },
);

pageTest(
  'a hover can be the second read',
  async (assert, page) => {
    const api = await route({ countsTokens: true });
    await page.get(api.url);
    page.cache.prefetchOn('body', () => ({ url: `${api.url}?link`, localCache: true }));
    page.win.document.body.dispatchEvent(new page.win.PointerEvent('pointerdown'));
    await api.arrived(2).then(quiet);
    assert.strictEqual(tokenOf(await page.get(api.url)), 'miss t3');
  },
  PRELOAD,
);

pageTest('no refresh goes to a server that uses tokens up', async (assert, page) => {
  const [api, plain] = [await route({ countsTokens: true }), await route()];
  const options = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };
  await page.get(plain.url, options);
  await page.get(api.url, options);
  await page.get(`${api.url}?second`);
  const statuses = [await page.status(api.url, options), await page.status(plain.url, options)];
  await plain.reply({ hold: true });
  const slow = page.status(plain.url, { ...options, cacheNetworkTimeout: '200ms' });
  statuses.push(await slow);
  await until(async () => (await plain.log())[2].cut);
  assert.deepEqual(statuses, ['miss', 'miss', 'stale']);
});

QUnit.module('Fetch and Required');

const FETCH = { headers: { 'X-CSRF-Token': 'Fetch' } };

clientTest('a request that says Fetch always reaches the server', async (assert, { api, read }) => {
  const seen = [await read(api.url), await read(api.url, FETCH)];
  seen.push(...(await Promise.all([read(api.url, FETCH), read(api.url, FETCH)])).sort());
  seen.push(await read(api.url, { headers: { 'X-XSRF-Header': 'fetch' }, cacheKey: 'k' }));
  seen.push(await read(api.url, { headers: { 'X-XSRF-Header': 'fetch' }, cacheKey: 'k' }));
  assert.deepEqual(seen, ['miss 1', 'miss 2', 'miss 3', 'miss 4', 'miss 5', 'miss 6']);
});

pageTest("a 403's Required takes no token's place", async (assert, page) => {
  const [list, save] = [
    await route(withToken('a')),
    await route(withToken('Required', { status: 403 })),
  ];
  await page.get(list.url);
  await page.ajax({ url: save.url, type: 'POST', cacheInvalidates: false });
  const seen = [tokenOf(await page.get(list.url))];
  await list.reply(withToken('b'));
  assert.deepEqual([...seen, tokenOf(await page.get(list.url, FETCH))], ['hit a', 'miss b']);
});

pageTest('a response that says Required hits on a new page', async (assert, page) => {
  const { url } = await route(withToken('Required'));
  await page.get(url);
  assert.strictEqual(tokenOf(await (await page.reload()).get(url)), 'hit Required');
});
