// What hostile-pages.test.mjs cannot show by comparing: globals that do something, and pages on which
// the cache has to stop.
import { GUARDED } from '../support/guarded.mjs';
import { jqueryTest, openPage, otherOrigin, route, runScript } from '../support/page.mjs';

QUnit.module('a page that has changed the platform');

/** Runs `body` for a page that runs `code` before the plugin, and for one that runs it afterwards. */
function ownGlobalTest(name, code, body, scripts = ['localcache']) {
  for (const when of ['before', 'after']) {
    QUnit.test(`${name} [${when} the plugin]`, async (assert) => {
      const run = (page) => runScript(page, code);
      const options = when === 'before' ? { before: (_, page) => run(page) } : { after: run };
      await body(assert, await openPage({ scripts, ...options }));
    });
  }
}

ownGlobalTest(
  'a Date.now that returns a Date gives a miss and a hit',
  'Date.now = function () { return new Date(); };',
  async (assert, page) => {
    const { url } = await route();
    assert.deepEqual([await page.status(url), await page.status(url)], ['miss', 'hit']);
  },
);

ownGlobalTest(
  "under Cordova's File, a file has its bytes and its name",
  'window.File = function (name, localURL) { this.name = name; this.localURL = localURL; };',
  async (assert, page) => {
    const headers = { 'Content-Disposition': 'attachment; filename=a.bin' };
    const { url } = await route({ bytes: [1, 2], headers });
    for (const expected of ['miss', 'hit']) {
      const { data, cacheStatus } = await page.get(url, { dataType: 'file' });
      const bytes = [...new Uint8Array(await data.arrayBuffer())];
      assert.deepEqual([cacheStatus, data.name, bytes], [expected, 'a.bin', [1, 2]]);
    }
  },
);

ownGlobalTest(
  "a page's own JSON cannot give two users one key",
  'var JSON = { parse: JSON.parse, stringify: function () { return "{}"; } };',
  async (assert, page) => {
    const { url } = await route();
    const read = (Authorization) => page.status(url, { headers: { Authorization } });
    assert.deepEqual([await read('a'), await read('b'), await read('a')], ['miss', 'miss', 'hit']);
  },
);

ownGlobalTest(
  "beside its own JSON, a page gets arrays and objects that have the page's methods",
  'var JSON = { encode: JSON.stringify, decode: JSON.parse };',
  async (assert, page) => {
    const { Array, Object, JSON } = page.win;
    const text = '[{"__proto__":[1]}]';
    const [jsonp, plain] = [
      await route({ jsonp: text.replace('"__proto__"', '[$&]') }),
      await route(),
    ];
    await page.cache.set('k', JSON.decode(text));
    const results = [await page.cache.get('k')];
    for (const expected of ['miss', 'hit']) {
      for (const { data, cacheStatus } of [
        await page.get(otherOrigin + jsonp.url, { dataType: 'jsonp' }),
        await page.get(plain.url, { dataType: 'text', thenResponse: () => JSON.decode(text) }),
      ]) {
        assert.strictEqual(cacheStatus, expected);
        results.push(data);
      }
    }
    for (const data of results) {
      const [item] = data;
      assert.deepEqual(
        [data instanceof Array, item.constructor === Object, JSON.encode(data)],
        [true, true, text],
      );
    }
  },
);

jqueryTest(
  'with its own fetch function, the guard and the inspector change no call of it',
  async (assert, page) => {
    const [list, api] = [await route(), await route({ paths: { gone: { status: 404 } } })];
    runScript(page, 'function fetch(settings) { return jQuery.ajax(settings); }');
    const call = (settings) =>
      new Promise((resolve) => {
        const jqXHR = page.win.fetch(settings);
        jqXHR.always((...given) => resolve([given.length, given[1], given.indexOf(jqXHR)]));
      });
    const both = async () => [await call({ url: api.url }), await call({ url: `${api.url}/gone` })];
    const alone = await both();
    page.cache.guard();
    page.cache.inspect();
    assert.deepEqual(await both(), alone);
    assert.deepEqual(alone[0], [3, 'success', 2]);

    await page.get(list.url);
    await call({ url: api.url, type: 'POST' });
    assert.strictEqual(await page.status(list.url), 'miss');
  },
  { scripts: [...GUARDED, 'localcache.inspector'] },
);

QUnit.test("the guard sees a write by a fetch that returns a library's promise", async (assert) => {
  const page = await openPage({ scripts: GUARDED });
  const [list, api] = [await route(), await route()];
  const { $, win } = page;
  const { fetch } = win;
  win.fetch = function (...parameters) {
    return $.Deferred(({ resolve, reject }) => fetch(...parameters).then(resolve, reject));
  };
  page.cache.guard();
  await page.get(list.url);
  await win.fetch(api.url, { method: 'POST' });
  assert.strictEqual(await page.status(list.url), 'miss');
});

for (const keyword of ['var', 'const']) {
  ownGlobalTest(
    `with ${keyword} URL, the guard sees a plain write, and a relative URL hits`,
    `${keyword} URL = '/api/';`,
    async (assert, page) => {
      const [list, other] = [await route(), await route()];
      page.cache.guard();
      const read = () => page.status(`../../..${list.url}`);
      assert.deepEqual([await read(), await read()], ['miss', 'hit']);
      await page.win.fetch(other.url, { method: 'POST' });
      assert.strictEqual(await read(), 'miss');
    },
    GUARDED,
  );
}

QUnit.test('where the cache cannot run, it says why once, and nothing throws', async (assert) => {
  const { url } = await route();
  const reader = await openPage();
  await reader.get(url);
  await reader.cache.set('kept', 1);
  const page = await openPage({
    scripts: [
      ...GUARDED,
      ...['preload', 'jalc', 'live', 'crypto', 'inspector', 'offline'].map(
        (name) => `localcache.${name}`,
      ),
    ],
    before(win) {
      win.Map = win.Set = function () {};
      // As in a sandboxed frame, which cannot borrow from a frame of its own.
      Object.defineProperty(win.HTMLIFrameElement.prototype, 'contentWindow', { value: null });
    },
  });
  const { cache } = page;
  cache.configure({ scope: 'ann' });
  const undo = [cache.route('/api/*'), cache.guard(), cache.subscribe(() => {})];
  undo.push(cache.prefetchOn('a', ({ href }) => href));
  cache.preload();
  cache.offline({ user: 'ann' });

  const read = () => page.get(url, { thenResponse: ({ n }) => `n is ${n}` });
  const answers = [await read(), await read()];
  assert.deepEqual(
    answers.map(({ cacheStatus, data }) => [cacheStatus, data]),
    [
      ['bypass', 'n is 2'],
      ['bypass', 'n is 3'],
    ],
  );
  assert.strictEqual(await reader.status(url), 'hit');
  assert.true((await page.ajax({ url: `${url}/elsewhere`, type: 'POST' })).ok);
  assert.deepEqual([await reader.status(url), await reader.cache.get('kept')], ['miss', 1]);
  assert.strictEqual(await cache.getOrSet('k', () => 7), 7);
  assert.true((await cache.fetch(url)).ok);
  for (const each of undo) each();
  assert.deepEqual(page.reported.splice(0), [
    'ajaxCache: caching is off on this page: Error: this page has replaced Map, or lacks it',
  ]);
});

QUnit.test('a guard that cannot start turns caching off', async (assert) => {
  const before = (win) => delete win.AbortController;
  const page = await openPage({ scripts: GUARDED, before });
  const { url } = await route();
  page.cache.guard();
  assert.deepEqual([await page.status(url), await page.status(url)], ['bypass', 'bypass']);
  assert.true(/caching is off.*AbortController/.test(page.reported.pop()));
});

QUnit.test('an error that comes with each call goes to the console once', async (assert) => {
  await (await openPage()).cache.clear();
  const page = await openPage();
  const { url } = await route();
  const errors = [];
  page.cache.subscribe(({ error }) => errors.push(error.message));
  page.win.Math.imul = () => {
    throw new Error('broken');
  };
  for (const n of [1, 2]) assert.same((await page.get(url)).data, { n });
  assert.deepEqual(
    [errors, page.reported.splice(0)],
    [['broken', 'broken'], ['ajaxCache: Error: broken']],
  );
});

QUnit.module('a write that cannot be placed');

const fail = () => {
  throw new Error('no idea');
};

const UNPLACED = {
  'a cacheInvalidates function throws': () => ({ cacheInvalidates: fail }),
  "a route's function throws": ({ cache }) =>
    void cache.route(({ method }) => method === 'POST' && fail(), { cacheInvalidates: 'other' }),
};

for (const [name, prepare] of Object.entries(UNPLACED)) {
  QUnit.test(`it removes every response, and no value, if ${name}`, async (assert) => {
    const page = await openPage();
    const [list, other] = [await route(), await route()];
    await page.get(list.url);
    await page.cache.set('kept', 1);
    assert.true((await page.ajax({ url: other.url, type: 'POST', ...prepare(page) })).ok);
    assert.same(page.cache.keys(), ['kept']);
    assert.true(/no idea/.test(page.reported.pop()));
  });
}
