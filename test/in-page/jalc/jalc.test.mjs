import { HOUR, jqueryTest, nextTask, outcomeOf, pageTest, route, until } from '../support/page.mjs';
import { namesIn, withStore } from '../support/storage.mjs';

QUnit.module('jalc add-on');

const options = { scripts: ['localcache', 'localcache.jalc'] };
const inJalic = (action) => withStore(action, 'jalic', 'jalicData', { keyPath: 'jdName' });
const foreignKeys = () =>
  Object.keys(localStorage)
    .filter((key) => !key.startsWith('$.ajaxCache:'))
    .sort();

function leaveAsJalc(key, text, dataType, lifetime = HOUR, storage = localStorage) {
  storage.setItem(key, text);
  storage.setItem(`${key}cachettl`, Date.now() + lifetime);
  if (dataType) storage.setItem(`${key}dataType`, dataType);
}

async function leaveAsJalic(key, data, dataType, lifetime) {
  leaveAsJalc(key, '1', undefined, lifetime);
  await inJalic((store) => store.put({ jdName: key, storedAt: 5, dataType, data }));
}

jqueryTest(
  'serves what JALC and Jalic left, with no request',
  async (assert, page) => {
    const api = await route();
    const { url } = api;
    localStorage.setItem('mine', 'page');
    leaveAsJalc('explicit', '{"a":1}', 'json');
    leaveAsJalc('one', '1', 'json');
    leaveAsJalc(
      `${url}GETq=a+b&r=1`.replace('+', page.$.param({ q: ' ' }).slice(2)),
      '[2]',
      'application/json; charset=utf-8',
    );
    leaveAsJalc(`${url}GET`, '<p>3</p>', 'html');
    leaveAsJalc('session', 'four', 'text', HOUR, sessionStorage);
    await leaveAsJalic(`${url}?imageGET`, new Blob(['five']), 'binary');
    await leaveAsJalic('object', { six: 6 }, 'json');
    const readAll = async ({ get, win }) => [
      (await get(url, { cacheKey: 'explicit', dataType: 'json' })).data,
      (await get(url, { cacheKey: () => 'one' })).data,
      (await get(url, { data: { q: 'a b', r: 1 } })).data,
      (await get(url, { dataType: 'html' })).data,
      (await get(url, { cacheKey: 'session', localCache: win.sessionStorage, async: false })).data,
      ...(await Promise.all(
        [1, 2].map(async () => (await get(`${url}?image`, { dataType: 'binary' })).data.text()),
      )),
      (await get(url, { cacheKey: 'object', dataType: 'json', isCacheValid: async () => true }))
        .data,
    ];
    const expected = [{ a: 1 }, 1, [2], '<p>3</p>', 'four', 'five', 'five', { six: 6 }];
    assert.same(await readAll(page), expected);
    const reloaded = await page.reload();
    assert.same(await readAll(reloaded), expected);
    assert.deepEqual([await api.count(), await inJalic((store) => store.count())], [0, 0]);
    assert.deepEqual(foreignKeys(), ['explicit', 'mine', 'object', 'one'], 'only markers remain');
    reloaded.travel(HOUR);
    assert.strictEqual(
      await reloaded.status(url, { cacheKey: 'explicit' }),
      'miss',
      'an entry keeps its expiry',
    );
  },
  options,
);

pageTest(
  'does not serve one that is expired, garbled, refused, or perhaps of another user',
  async (assert, page) => {
    const { url } = await route();
    leaveAsJalc('expired', '{}', 'json', -1);
    leaveAsJalc('xml', '[object XMLDocument]', 'xml');
    leaveAsJalc('cut', '{"a":', 'json');
    leaveAsJalc('lost', '1');
    leaveAsJalc('refused', '{}', 'json');
    leaveAsJalc(`${url}GET`, '{}', 'json');
    for (const cacheKey of ['expired', 'xml', 'cut', 'lost']) {
      assert.strictEqual(await page.status(url, { cacheKey }), 'miss', cacheKey);
    }
    assert.strictEqual(
      await page.status(url, { cacheKey: 'refused', isCacheValid: () => false }),
      'miss',
    );
    assert.strictEqual(
      await page.status(url, {
        beforeSend: (jqXHR) => void jqXHR.setRequestHeader('Authorization', 'bob'),
      }),
      'miss',
    );
    leaveAsJalc('scoped', '{}', 'json');
    page.cache.configure({ scope: 'bob' });
    assert.strictEqual(await page.status(url, { cacheKey: 'scoped' }), 'miss');
    assert.deepEqual(
      foreignKeys().filter((key) => /cachettl|dataType/.test(key)),
      [],
    );
    assert.false(
      (await indexedDB.databases()).some(({ name, version }) => name === 'jalic' && version),
      'no database is made for Jalic',
    );
  },
  options,
);

pageTest(
  'clear and remove reach entries that have not been taken over',
  async (assert, page) => {
    const { url } = await route();
    for (const change of [
      (cache) => cache.clear(),
      (cache) => cache.remove({ prefix: url }),
      (cache) => cache.remove('k'),
    ]) {
      leaveAsJalc('k', '{}', 'json');
      await change(page.cache);
      assert.strictEqual(await page.status(url, { cacheKey: 'k' }), 'miss');
    }
  },
  options,
);

pageTest(
  "removes expired entries in idle time, and never the page's own keys",
  async (assert, page) => {
    const { url } = await route();
    leaveAsJalc('old', '{}', 'json', -1);
    await leaveAsJalic('older', 'x', 'text', -1);
    const own = { mine: '{"n":99}', minedataType: 'json', other: 'a', othercachettl: 'never' };
    Object.assign(localStorage, own);
    await until(
      async () => !localStorage.getItem('old') && !(await inJalic((store) => store.count())),
    );
    for (const expected of ['miss', 'hit']) {
      assert.strictEqual(await page.status(url, { cacheKey: 'mine' }), expected);
    }
    await page.cache.clear();
    assert.deepEqual(
      Object.fromEntries(namesIn(localStorage).map((name) => [name, localStorage[name]])),
      own,
    );
  },
  options,
);

jqueryTest(
  'localStorage.removeItem(cacheKey) drops the entry',
  async (assert, first) => {
    const { url } = await route();
    const ask = async (page) => (await page.get(url, { cacheKey: 'k' })).data.n;
    assert.deepEqual([await ask(first), await ask(first)], [1, 1]);
    const page = await first.reload();
    assert.strictEqual(await ask(page), 1);
    page.win.localStorage.removeItem('k');
    assert.deepEqual([await ask(page), await ask(page)], [2, 2]);
    await page.cache.clear();
    await nextTask();
    assert.strictEqual(namesIn(localStorage).length, 0, 'the marker goes with its entry');
    await page.cache.set('k', { n: 42 });
    assert.strictEqual(await ask(page), 42);
  },
  options,
);

jqueryTest(
  '$.jidb stores items, as jQuery promises',
  async (assert, page) => {
    const settle = (promise) =>
      new Promise((resolve, reject) => promise.done((value) => resolve(value)).fail(reject));
    await settle(page.$.jidb.setItem('a', new Blob(['abc']), 'blob'));
    await settle(page.$.jidb.setItem('b', { x: 1 }));
    await inJalic((store) =>
      store.put({ jdName: 'old', storedAt: 5, dataType: 'json', data: { at: new Date(7) } }),
    );
    const { $, cache } = await page.reload();
    const item = await settle($.jidb.getItem('a'));
    assert.deepEqual(
      [item.jdName, item.dataType, await item.data.text(), item.storedAt],
      ['a', 'blob', 'abc', cache.info('a').storedAt],
    );
    assert.same(await settle($.jidb.getItem('old')), {
      jdName: 'old',
      storedAt: 5,
      dataType: 'json',
      data: { at: new Date(7) },
    });
    await assert.rejects(settle($.jidb.setItem('b', () => 1)), /must be JSON data/);
    await settle($.jidb.removeItem('a'));
    assert.same(
      [await settle($.jidb.getItem('a')), (await settle($.jidb.getItem('b'))).data],
      [undefined, { x: 1 }],
    );
    await cache.set('value', 1);
    await outcomeOf($.ajax({ url: (await route()).url, localCache: true }));
    await settle($.jidb.clear());
    assert.same([cache.keys(), await settle($.jidb.getItem('old'))], [['value'], undefined]);
  },
  options,
);

jqueryTest(
  'takes over text that JALC encoded as JSON, and JSONP under a key that it cut short',
  async (assert, page) => {
    const api = await route({ jsonp: '"network"' });
    leaveAsJalc('lines', JSON.stringify('{"a":1}\n{"a":2}'), 'application/x-ndjson');
    leaveAsJalc(`${api.url}?callback=GET`, '{"a":1}', 'jsonp');
    leaveAsJalc(`${api.url}?q=GET`, '"of any query that begins so"', 'json');
    const data = async (query, settings) => (await page.get(api.url + query, settings)).data;
    assert.same(
      [
        await data('', { cacheKey: 'lines' }),
        await data('', { dataType: 'jsonp' }),
        await api.count(),
      ],
      ['{"a":1}\n{"a":2}', { a: 1 }, 0],
    );
    assert.strictEqual(
      await page.status(`${api.url}?q=jQuery+plugins`, { dataType: 'text' }),
      'miss',
    );
  },
  options,
);

pageTest(
  'a write outdates an entry of JALC, and only that one',
  async (assert, page) => {
    const [edited, other] = [await route(), await route()];
    for (const { url } of [edited, other]) leaveAsJalc(`${url}GET`, '{}', 'json');
    await page.ajax({ url: edited.url, type: 'POST' });
    assert.deepEqual(
      [await page.status(edited.url), await page.status(other.url)],
      ['miss', 'hit'],
    );
  },
  options,
);

pageTest(
  "an item's dataType is the type of its data unless given",
  async (assert, { $ }) => {
    await $.jidb.setItem('a', { b: 1 });
    assert.strictEqual((await $.jidb.getItem('a')).dataType, 'object');
  },
  options,
);

pageTest(
  'a legacy entry is not served to a user whose token comes from a prefilter that is older than the add-on',
  async (assert, page) => {
    const { url } = await route();
    page.$.ajaxPrefilter((_, __, jqXHR) => void jqXHR.setRequestHeader('Authorization', 'bob'));
    await page.load('localcache.jalc');
    leaveAsJalc(`${url}GET`, '{}', 'json');
    assert.strictEqual(await page.status(url), 'miss');
  },
);

pageTest(
  'a store whose methods cannot be read breaks no request',
  async (assert, page) => {
    const { url } = await route();
    const localCache = {
      get getItem() {
        throw new page.win.Error('The store is closed');
      },
    };
    const { data, cacheStatus } = await page.get(url, { localCache });
    assert.same([data, cacheStatus], [{ n: 1 }, 'bypass']);
    assert.same(page.reported.splice(0), ['ajaxCache: Error: The store is closed']);
  },
  options,
);
