import { openPage, pageTest, route } from '../support/page.mjs';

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
