import {
  HOUR,
  jqueryTest,
  neverIdle,
  openPage,
  otherOrigin,
  outcomeOf,
  route,
  until,
} from '../support/page.mjs';

const JSONP = { dataType: 'jsonp' };

for (const [where, origin] of [
  ['another origin', otherOrigin],
  ['the same origin', ''],
]) {
  QUnit.module(`JSONP from ${where}`);

  jqueryTest('hits after a reload, with nothing evaluated', async (assert, page) => {
    for (const [text, expected] of [
      ['{n:$n}', { n: 1 }],
      ['"a"', 'a'],
      ['0', 0],
    ]) {
      const api = await route({ jsonp: `(window.runs = 1, ${text})` });
      const miss = await page.get(origin + api.url, JSONP);
      page = await page.reload();
      const hit = await page.get(`${origin + api.url}?callback=?`, JSONP);
      assert.same(
        [
          miss.data,
          hit.data,
          hit.jqXHR.responseJSON,
          hit.cacheStatus,
          page.win.runs,
          await api.count(),
        ],
        [expected, expected, expected, 'hit', undefined, 1],
      );
    }
  });

  jqueryTest('calls a global named in jsonpCallback as without the cache', async (assert, page) => {
    const { url } = await route({ jsonp: '{"a":1}', callback: 'receive' });
    const receive = (data) => assert.step(`global ${data.a}`);
    page.win.receive = receive;
    for (const localCache of [false, true, true]) {
      await page.get(origin + url, {
        ...JSONP,
        localCache,
        jsonp: false,
        jsonpCallback: 'receive',
        success: (data) => assert.step(`success ${data.a}`),
      });
      assert.verifySteps(['global 1', 'success 1']);
      assert.strictEqual(page.win.receive, receive);
    }
  });

  jqueryTest('shares a request, which outlives the caller that began it', async (assert, page) => {
    const [api, other] = [
      await route({ jsonp: '"wanted"', hold: true }),
      await route({ jsonp: '"other"', hold: true }),
    ];
    const globals = () =>
      Object.keys(page.win).filter((name) => /^jQuery\d+_/.test(name) && page.win[name]);
    const leader = page.$.ajax({ url: origin + api.url, localCache: true, ...JSONP });
    const joiner = page.get(origin + api.url, JSONP);
    leader.abort();
    // jQuery gives this one the callback name that the leader had.
    const bystander = page.ajax({ url: origin + other.url, ...JSONP });
    await Promise.all([api.arrived(), other.arrived()]);
    await api.release();
    assert.deepEqual([(await joiner).data, (await joiner).cacheStatus], ['wanted', 'shared']);
    await other.release();
    assert.deepEqual([(await bystander).data, globals()], ['other', []]);
  });

  jqueryTest('keeps a parameter that equals the callback name in the key', async (assert, page) => {
    const { url } = await route({ jsonp: '$n' });
    const ask = async (q, jsonpCallback) =>
      (await page.get(origin + url, { ...JSONP, data: { q }, jsonpCallback })).data;
    assert.deepEqual([await ask('a', 'a'), await ask('b', 'b'), await ask('a', 'c')], [1, 2, 1]);
  });

  jqueryTest('stores no failure, and no data that JSON would change', async (assert, page) => {
    const silent = await page.get(
      origin + (await route({ text: ';', headers: { 'Content-Type': 'text/javascript' } })).url,
      JSONP,
    );
    const missing = await page.get(origin + (await route({ status: 404 })).url, JSONP);
    const dated = await page.get(origin + (await route({ jsonp: '{at: new Date(5)}' })).url, JSONP);
    assert.same(
      [silent.textStatus, missing.status, dated.data.at.getTime(), page.cache.keys()],
      ['parsererror', 404, 5, []],
    );
  });

  jqueryTest('takes thenResponse, refreshes and stands in', async (assert, page) => {
    const api = await route({ jsonp: '{"n":$n}' });
    const updates = [];
    const settings = {
      ...JSONP,
      cacheStrategy: 'stale-while-revalidate',
      cacheTTL: 1,
      thenResponse: ({ n }) => [n],
      cacheUpdate: (data) => updates.push(data),
    };
    const ask = async (more) => (await page.get(origin + api.url, { ...settings, ...more })).data;
    assert.same([await ask(), await ask()], [[1], [1]]);
    page.travel(2 * HOUR);
    assert.same(await ask(), [1]);
    await until(() => updates.length);
    await api.reply({ status: 503 });
    assert.same([updates, await ask({ cacheStrategy: 'network-first' })], [[[2]], [2]]);
  });
}

QUnit.module('scripts');

jqueryTest(
  "two JSONP requests with one fixed callback name never store each other's data",
  async (assert, page) => {
    const routes = [
      await route({ jsonp: '"first"', hold: true }),
      await route({ jsonp: '"second"', hold: true }),
    ];
    page.win.fixed = () => {};
    const ask = ({ url }, more) =>
      page.get(otherOrigin + url, { ...JSONP, jsonpCallback: 'fixed', ...more });
    const pending = routes.map((api) => ask(api));
    for (const [i, api] of routes.entries()) {
      await api.arrived();
      await api.release();
      await pending[i];
    }
    assert.strictEqual((await ask(routes[0], { cacheStrategy: 'cache-only' })).data, 'first');
    assert.notStrictEqual((await ask(routes[1], { cacheStrategy: 'cache-only' })).data, 'first');
  },
);

const SCRIPT = {
  text: '(window.runs = window.runs || []).push($n)',
  headers: { 'Content-Type': 'text/javascript' },
};

jqueryTest(
  'of the same origin are cached on request, and run once for each call',
  async (assert, page) => {
    neverIdle(page.win);
    const { url } = await route(SCRIPT);
    const settings = { url, dataType: 'script', localCache: true, cacheTTL: 1 };
    assert.true(await page.cache.prefetch(settings));
    assert.strictEqual(page.win.runs, undefined, 'prefetch does not run it');
    assert.strictEqual((await page.ajax(settings)).cacheStatus, 'hit');
    page.travel(2 * HOUR);
    await new Promise((cacheUpdate) =>
      page.ajax({ ...settings, cacheStrategy: 'stale-while-revalidate', cacheUpdate }),
    );
    await page.ajax(settings);
    await page.ajax({ ...settings, cacheStrategy: 'reload' });
    assert.same(page.win.runs, [1, 1, 2, 3]);
  },
);

jqueryTest('of another origin are a bypass', async (assert, page) => {
  const settings = {
    url: otherOrigin + (await route(SCRIPT)).url,
    dataType: 'script',
    localCache: true,
  };
  for (let i = 0; i < 2; i++) {
    assert.strictEqual((await outcomeOf(page.$.ajax(settings))).cacheStatus, 'bypass');
  }
  assert.false(await page.cache.prefetch(settings));
  assert.same(page.win.runs, [1, 2]);
});

QUnit.test(
  "foreign JSONP that jQuery 4 sends with a user's header is that user's",
  async (assert) => {
    const page = await openPage();
    const { url } = await route({ jsonp: '$n' });
    const ask = async (user) =>
      (await page.get(otherOrigin + url, { ...JSONP, headers: { Authorization: user } })).data;
    assert.deepEqual([await ask('ann'), await ask('bob'), await ask('ann')], [1, 2, 1]);
  },
);
