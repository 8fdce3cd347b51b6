import { GUARDED } from '../support/guarded.mjs';
import { openPage, pageIn, route } from '../support/page.mjs';

QUnit.module('a page in a legacy encoding');

const bytesOf = (text) => [...text].map((character) => character.charCodeAt(0));

/** Each script assigns "ü". jQuery 4 alone loads it by a script tag. */
const SCRIPTS = {
  "the page's encoding": { text: 'word = "\xfc"' },
  'the charset of its header': { text: 'word = "\xc3\xbc"', parameter: '; charset=utf-8' },
  'the encoding of its byte order mark': { text: '\xef\xbb\xbfword = "\xc3\xbc"' },
  'its scriptCharset': { text: 'word = "\x9f"', scriptCharset: 'macintosh' },
};

for (const [name, { text, parameter = '', scriptCharset }] of Object.entries(SCRIPTS)) {
  QUnit.test(`a script is read in ${name}, as by a script tag`, async (assert) => {
    const page = await openPage({ src: await pageIn('windows-1252') });
    const headers = { 'Content-Type': `text/javascript${parameter}` };
    const { url } = await route({ bytes: bytesOf(text), headers });
    for (const expected of [undefined, 'miss', 'hit']) {
      page.win.word = '';
      const settings = { url, dataType: 'script', scriptCharset, localCache: !!expected };
      const { cacheStatus } = await page.ajax(settings);
      assert.deepEqual([cacheStatus, page.win.word], [expected, 'ü']);
    }
  });
}

const WORDS = {
  'windows-1252': { word: 'Müller', sent: 'M%FCller' },
  Shift_JIS: { word: '検索', sent: '%8C%9F%8D%F5' },
};

const searchesOf = async (api) => (await api.log()).map(({ search }) => search);

for (const [encoding, { word, sent }] of Object.entries(WORDS)) {
  const inUtf8 = encodeURIComponent(word);
  const scripts = [...GUARDED, 'localcache.preload'];
  function legacyTest(name, body) {
    QUnit.test(`${name} [${encoding}]`, async (assert) => {
      const src = await pageIn(encoding);
      const open = (after) => openPage({ src, scripts, after });
      await body(assert, await open(), await route(), open);
    });
  }

  legacyTest('a raw query and its UTF-8 form have an entry each', async (assert, page, api) => {
    const read = async (query) => (await page.get(`${api.url}?q=${query}`)).data.n;
    const answers = [await read(word), await read(inUtf8), await read(word), await read(sent)];
    assert.deepEqual(
      [answers, await searchesOf(api)],
      [
        [1, 2, 1, 1],
        [`?q=${sent}`, `?q=${inUtf8}`],
      ],
    );
  });

  legacyTest('a space before a fragment is part of the query', async (assert, page, api) => {
    const read = async (query) => (await page.get(`${api.url}?q=${query}`)).data.n;
    const answers = [
      await read('room'),
      await read('room #5'),
      await read('room%20'),
      await read('room '),
    ];
    assert.deepEqual(
      [answers, await searchesOf(api)],
      [
        [1, 2, 2, 1],
        ['?q=room', '?q=room%20'],
      ],
    );
  });

  legacyTest('the guard takes a raw query for no redirect', async (assert, page, api) => {
    page.cache.guard();
    await page.get(api.url);
    const url = `${api.url}/find?q=${word}`;
    await page.ajax({ url });
    await page.get(url);
    await page.win.fetch(url);
    await page.cache.fetch(url).then((response) => response.text());
    assert.deepEqual([await page.status(api.url), await page.status(url)], ['hit', 'hit']);
  });

  legacyTest('a raw query is sent alike after a pushState', async (assert, page, api) => {
    const isCacheValid = async () => page.win.history.pushState(null, '', '/elsewhere/');
    await page.get(`${api.url}?q=${word}`, { isCacheValid });
    assert.deepEqual(await searchesOf(api), [`?q=${sent}`]);
  });

  legacyTest('a raw query is preloaded alike', async (assert, _, api, open) => {
    const read = (page) => page.get(`${api.url}?q=${word}`, { cacheTTL: 0 });
    const first = await open(({ cache }) => cache.preload());
    await read(first).then(first.close);
    const second = await open(({ cache }) => cache.preload());
    await api.arrived(2);
    await read(second);
    assert.deepEqual(await searchesOf(api), [`?q=${sent}`, `?q=${sent}`]);
  });

  legacyTest('routes and selectors know a raw query by its text', async (assert, page, api) => {
    const url = `${api.url}?q=${word}`;
    page.cache.route({ params: { q: word } });
    assert.strictEqual((await page.ajax({ url })).cacheStatus, 'miss');
    await page.cache.fetch(url).then((response) => response.text());
    assert.strictEqual(page.cache.keys().length, 2);
    await page.cache.remove(url);
    assert.same(page.cache.keys(), []);
  });
}
