// Pages in legacy encodings, and servers that send a CSRF token with each response.
import { GUARDED } from './support/guarded.mjs';
import { jqueryTest, openPage, pageIn, pageTest, route, until } from './support/page.mjs';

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

QUnit.module('a CSRF token in a response header');

const withToken = (token, headers) => ({ headers: { 'X-CSRF-Token': token, ...headers } });
const tokenOf = ({ cacheStatus, jqXHR }) =>
  `${cacheStatus} ${jqXHR.getResponseHeader('X-CSRF-Token')}`;

jqueryTest('a hit carries the newest token, also after a reload', async (assert, first) => {
  const [list, save] = [await route(withToken('a')), await route(withToken('b'))];
  const seen = [tokenOf(await first.get(list.url)), tokenOf(await first.get(list.url))];
  await first.ajax({ url: save.url, type: 'POST', cacheInvalidates: false });
  seen.push(tokenOf(await first.get(list.url)));

  const second = await first.reload();
  await list.reply(withToken('c'));
  seen.push(tokenOf(await second.get(list.url)));
  const third = await second.reload();
  await third.ajax({ url: save.url });
  seen.push(tokenOf(await third.get(list.url)));
  assert.deepEqual(seen, ['miss a', 'hit a', 'hit b', 'miss c', 'hit b']);
});

for (const name of ['X-XSRF-TOKEN', 'RequestVerificationToken', 'X-Anti-Forgery']) {
  pageTest(`a hit carries the newest ${name}`, async (assert, page) => {
    const list = await route({ headers: { [name]: 'a' } });
    const other = await route({ headers: { [name]: 'b' } });
    await page.get(list.url);
    await page.ajax({ url: other.url, type: 'POST', cacheInvalidates: false });
    const { cacheStatus, jqXHR } = await page.get(list.url);
    assert.deepEqual([cacheStatus, jqXHR.getResponseHeader(name)], ['hit', 'b']);
  });
}

pageTest('a 304 without the token brings no old one back', async (assert, first) => {
  const [list, save] = [await route(withToken('a', { ETag: '"1"' })), await route(withToken('b'))];
  const read = async (page) =>
    tokenOf(await page.get(list.url, { cacheStrategy: 'network-first' }));
  await read(first);
  await list.reply({ headers: { ETag: '"1"' } });
  await first.ajax({ url: save.url, type: 'POST', cacheInvalidates: false });
  assert.deepEqual(
    [await read(first), await read(await first.reload())],
    ['revalidated b', 'miss null'],
  );
});

pageTest('a seeded entry takes no token away', async (assert, page) => {
  const { url } = await route(withToken('a'));
  await page.cache.seed(`${url}/seeded`, { n: 0 });
  await page.ajax({ url });
  assert.strictEqual(tokenOf(await page.get(`${url}/seeded`)), 'hit a');
});

pageTest("one user's token never reaches another", async (assert, page) => {
  const list = await route(withToken('ann'));
  const readAs = async (scope) => (
    page.cache.configure({ scope }),
    tokenOf(await page.get(list.url))
  );
  await readAs('ann');
  await list.reply(withToken('bob'));
  await readAs('bob');
  await list.reply(withToken('ann2'));
  assert.strictEqual(await readAs('ann'), 'miss ann2');
});

pageTest(
  'tokens that cachedFetch gets, or that the guard sees, count too',
  async (assert, page) => {
    const [list, other] = [await route(withToken('a')), await route(withToken('b'))];
    page.cache.guard({ ignore: other.url });
    const read = async () => {
      const response = await page.cache.fetch(list.url);
      await response.text();
      return `${response.cacheStatus} ${response.headers.get('X-CSRF-Token')}`;
    };
    const seen = [await read(), await read()];
    await page.win.fetch(other.url, { method: 'POST' });
    assert.deepEqual([...seen, await read()], ['miss a', 'hit a', 'hit b']);
  },
  { scripts: GUARDED },
);

pageTest(
  'an early response carries the newest token',
  async (assert, page) => {
    const { win, cache } = page;
    const [list, other] = [await route(withToken('a')), await route(withToken('b'))];
    let hasEnded = false;
    const xhr = () =>
      Object.assign(new win.XMLHttpRequest(), { onloadend: () => (hasEnded = true) });
    cache.prefetchOn('body', () => ({ url: list.url, localCache: true, xhr }));
    win.document.body.dispatchEvent(new win.PointerEvent('pointerdown', { bubbles: true }));
    await until(() => hasEnded);
    await page.ajax({ url: other.url, type: 'POST', cacheInvalidates: false });
    assert.deepEqual([tokenOf(await page.get(list.url)), await list.count()], ['hit b', 1]);
  },
  { scripts: ['localcache', 'localcache.preload'] },
);
