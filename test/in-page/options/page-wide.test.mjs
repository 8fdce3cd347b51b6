import { jqueryTest, pageTest, route } from '../support/page.mjs';

QUnit.module('an inherited localCache');

const copied = ({ $ }, settings) => $.extend(true, {}, $.ajaxSettings, settings);

async function sumUp(pending) {
  const { cacheStatus, data } = await pending;
  return `${cacheStatus} ${data.n}`;
}

jqueryTest('covers no write, also in a copy of $.ajaxSettings', async (assert, page) => {
  const api = await route();
  for (const localCache of [true, page.win.sessionStorage]) {
    page.$.ajaxSetup({ localCache });
    const post = () => page.ajax(copied(page, { url: api.url, type: 'POST' }));
    const get = () => page.ajax(copied(page, { url: api.url }));
    const first = (await post()).data.n;
    assert.deepEqual(
      [await sumUp(post()), await sumUp(get()), await sumUp(get())],
      [`undefined ${first + 1}`, `miss ${first + 2}`, `hit ${first + 2}`],
    );
  }
});

jqueryTest(
  "a retry with a call's settings is cached only if the call was",
  async (assert, page) => {
    page.$.ajaxSetup({ localCache: true });
    const retried = async (settings) => {
      const { url } = await route();
      const used = await new Promise((resolve) =>
        page.$.ajax({ url, type: 'POST', data: 'a=1', ...settings }).done(function () {
          resolve(this);
        }),
      );
      return sumUp(page.ajax(used));
    };
    assert.deepEqual(
      [await retried(), await retried({ localCache: true })],
      ['undefined 2', 'hit 1'],
    );
  },
);

const WISHES = {
  'cache: false': { cache: false },
  ifModified: { ifModified: true },
  'Cache-Control: no-cache': { headers: { 'Cache-Control': 'no-cache' } },
  'Pragma, set in beforeSend': {
    beforeSend: (jqXHR) => void jqXHR.setRequestHeader('Pragma', 'no-cache'),
  },
};

for (const [name, wish] of Object.entries(WISHES)) {
  jqueryTest(`gives way to ${name}, but stands in during an outage`, async (assert, page) => {
    page.$.ajaxSetup({ localCache: true });
    const api = await route();
    const poll = (more) => sumUp(page.ajax({ url: api.url, ...wish, ...more }));
    assert.deepEqual([await poll(), await poll()], ['miss 1', 'miss 2']);
    assert.strictEqual(await poll({ localCache: true }), 'hit 2', "a call's own outranks it");
    await api.reply({ status: 503 });
    assert.strictEqual(await poll(), 'stale 2');
  });
}

jqueryTest('a cache: false that is inherited too still hits', async (assert, page) => {
  page.$.ajaxSetup({ localCache: true, cache: false, headers: { 'Cache-Control': 'no-cache' } });
  const { url } = await route();
  for (const settings of [{ url }, copied(page, { url })]) {
    await page.ajax(settings);
    assert.strictEqual((await page.ajax(settings)).cacheStatus, 'hit');
  }
});

pageTest('two long polls each reach the server', async (assert, page) => {
  page.$.ajaxSetup({ localCache: true });
  const api = await route({ hold: true });
  const polls = [1, 2].map(() => sumUp(page.ajax({ url: api.url, cache: false })));
  await api.arrived(2);
  await api.release();
  assert.deepEqual((await Promise.all(polls)).sort(), ['miss 1', 'miss 2']);
});

pageTest(
  "cachedFetch's default gives way to a request's own wish",
  async (assert, { cache }) => {
    const { url } = await route();
    const inits = [
      {},
      { cache: 'no-store' },
      { headers: { 'Cache-Control': 'no-cache' } },
      { cache: 'reload', localCache: true },
    ];
    const numbers = [];
    for (const init of inits) numbers.push((await (await cache.fetch(url, init)).json()).n);
    assert.deepEqual(numbers, [1, 2, 3, 3]);
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);
