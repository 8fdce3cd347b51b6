// Pages on which built-ins have been changed, or $.ajax has been wrapped.
import { BODIES } from '../support/bodies.mjs';
import { jqueryTest, openPage, otherOrigin, pageTest, route } from '../support/page.mjs';
import { customStore } from '../support/storage.mjs';
import { LIVE, watch } from '../support/watching.mjs';

QUnit.module('beside old libraries');

const OURS = [
  'localcache',
  'localcache.fetch',
  'localcache.crypto',
  'localcache.live',
  'localcache.guard',
];

/** What Prototype 1.6 has, and 1.7 no longer. */
function asPrototype16({ Array, JSON }) {
  Array.prototype.toJSON = function () {
    return `[${this.map((item) => JSON.stringify(item)).join(', ')}]`;
  };
  Array.prototype.reduce = function () {
    return this.length > 1 ? this : this[0];
  };
}

/** A search for a value, which pages wrote for themselves before browsers had a `find`. */
function withOwnFind({ Array }) {
  Array.prototype.find = function (value) {
    return this.indexOf(value);
  };
}

/** One takes its argument for a RegExp, and the other is false for an empty one. */
function withOwnStringMethods({ String }) {
  String.prototype.startsWith = function (start) {
    return this.match(`^${start}`)?.[0] === start;
  };
  String.prototype.endsWith = function (end) {
    return this.slice(-end.length) === end;
  };
}

pageTest(
  "a page's own startsWith and endsWith hide no write from the guard, and no call from a route",
  async (assert, page) => {
    const [list, flip] = [await route(), await route()];
    page.cache.guard({ writes: `${flip.url}/*` });
    page.cache.route(`${list.url}*`);
    const read = async () => (await page.ajax({ url: list.url })).cacheStatus;
    const seen = [await read(), await read()];
    await page.ajax({ url: `${flip.url}/3` });
    assert.deepEqual([...seen, await read()], ['miss', 'hit', 'miss']);
  },
  { scripts: OURS, before: withOwnStringMethods },
);

const PAGES = {
  "the page's own startsWith and endsWith": { scripts: OURS, before: withOwnStringMethods },
  "the page's own Array.prototype.find": { scripts: OURS, before: withOwnFind },
  'Prototype, first': { scripts: ['Prototype', ...OURS] },
  'Prototype, last': { scripts: [...OURS, 'Prototype'] },
  "Prototype with 1.6's toJSON and reduce": {
    scripts: ['Prototype', ...OURS],
    before: asPrototype16,
  },
  'MooTools, first': { scripts: ['MooTools', ...OURS], hidesRequest: true },
  'MooTools, last': { scripts: [...OURS, 'MooTools'] },
};

for (const [name, { hidesRequest, ...options }] of Object.entries(PAGES)) {
  const open = () => openPage({ jquery: '3.x', ...options });

  QUnit.test(`entries outlast a reload, and writes remove them [${name}]`, async (assert) => {
    const plain = await openPage();
    for (const { reply, settings, numberOf } of Object.values(BODIES)) {
      const { url } = await route(reply);
      const ask = async (page, more) => {
        const { cacheStatus, data } = await page.get(url, {
          headers: { 'X-User': 'ann' },
          cacheTags: ['a', 'b'],
          ...settings,
          ...more,
        });
        await page.cache.settled();
        return `${cacheStatus} ${await numberOf(data)}`;
      };
      const page = await open();
      assert.deepEqual(
        [await ask(page), await ask(await open()), await ask(plain)],
        ['miss 1', 'hit 1', 'hit 1'],
      );
      await ask(plain, { localCache: 'memory' });
      await page.ajax({ url: `${url}/1`, type: 'PUT' });
      assert.deepEqual(
        [await ask(page), await ask(plain, { localCache: 'memory' })],
        ['miss 4', 'miss 5'],
      );
    }
  });

  QUnit.test(
    `values, codecs, routes, the guard, watch and uploads work [${name}]`,
    async (assert) => {
      const storage = customStore();
      const [first, page] = [await open(), await open()];
      for (const { cache } of [first, page]) {
        const codec = { encode: (bytes) => bytes, decode: (bytes) => bytes };
        cache.configure({ scope: 'ann', storage, codec });
      }
      const { cache, win } = page;
      await first.cache.set('k', win.JSON.parse('{"list":[1,[2]]}'));
      await first.cache.set('l', first.win.JSON.parse('[[3]]'));
      assert.same(
        [await cache.get('k'), await cache.get('l'), cache.stats().bytes],
        [{ list: [1, [2]] }, [[3]], 21],
      );

      const { url } = await route();
      cache.guard();
      cache.route({ params: { a: ['1', /2/] } }, { methods: 'POST' });
      const post = async () => (await page.ajax({ url, type: 'POST', data: 'a=2' })).cacheStatus;
      assert.deepEqual([await post(), await post()], ['miss', 'hit']);
      const { seen, sees } = watch(page, url);
      await sees(1);
      // Synchronous, so that the watch cannot ask between the write's headers and its end.
      const write = new win.XMLHttpRequest();
      write.open('POST', `${url}/elsewhere`, false);
      write.send();
      await sees(2);
      assert.deepEqual([seen, await post()], [[2, 4], 'miss']);

      const upload = {
        url: otherOrigin + url,
        type: 'POST',
        data: new win.Blob(['a']),
        processData: false,
      };
      assert.true((await page.ajax(upload)).ok);
      const { ok, cacheStatus } = await cache.fetch(url);
      assert.deepEqual([ok, cacheStatus], [true, hidesRequest ? 'bypass' : 'miss']);
      if (hidesRequest) assert.true(/has replaced Request/.test(page.reported.pop()));
    },
  );
}

QUnit.module('under a wrapper that copies the settings');

for (const deep of [false, true]) {
  jqueryTest(
    `seed, prefetch, hooks and watch work [${deep ? 'deep' : 'flat'}]`,
    async (assert, page) => {
      const { $, cache } = page;
      const { ajax } = $;
      $.ajax = (options) => ajax($.extend(deep, {}, options));
      const api = await route();
      await cache.seed(api.url, { n: 'seeded' });
      const { seen, sees } = watch(page, api.url);
      await sees(1);
      await page.get(api.url, { cacheStrategy: 'reload', thenResponse: ({ n }) => ({ n: -n }) });
      await sees(2);
      assert.deepEqual([seen, await api.count()], [['seeded', -1], 1]);
    },
    LIVE,
  );
}

jqueryTest("a retry with a seed's settings is a real request", async (assert, page) => {
  const { url } = await route();
  let settings;
  page.$(page.win.document).one('ajaxSend', (event, jqXHR, sent) => void (settings = sent));
  await page.cache.seed(url, { n: 'seeded' });
  assert.same((await page.ajax({ ...settings, cacheStrategy: 'reload' })).data, { n: 1 });
});
