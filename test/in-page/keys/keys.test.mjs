import { jqueryTest, otherOrigin, pageTest, route } from '../support/page.mjs';
import { everythingStored } from '../support/storage.mjs';

QUnit.module('keys');

const header = (name, value) => ({ headers: { [name]: value } });

const DIFFERENT = {
  data: [{ data: { q: 'a' } }, { data: { q: 'b' } }],
  'a query that mentions jQuery': [{ search: '?q=jQuery+a' }, { search: '?q=jQuery+b' }],
  'parameter order': [{ search: '?a=1&b=2' }, { search: '?b=2&a=1' }],
  "the page's own _ parameter": [{ search: '?_=1' }, { search: '?_=2' }],
  method: [{ type: 'POST' }, { type: 'PUT' }],
  'POST bodies': [
    { type: 'POST', data: { q: 'a' } },
    { type: 'POST', data: { q: 'b' } },
  ],
  'bodies whose 32-bit hashes collide': [
    { type: 'POST', data: 'Aa' },
    { type: 'POST', data: 'BB' },
  ],
  'Accept-Language': [header('Accept-Language', 'de'), header('Accept-Language', 'fr')],
  'a header that only looks like a request id': [
    header('X-Pull-Request-Id', '1'),
    header('X-Pull-Request-Id', '2'),
  ],
  Accept: [{ dataType: 'json' }, { dataType: 'text' }],
  'text and binary': [{}, { dataType: 'blob' }],
  'two binary types': [{ dataType: 'arraybuffer' }, { dataType: 'blob' }],
  mimeType: [{}, { beforeSend: (jqXHR) => void jqXHR.overrideMimeType('text/plain') }],
  username: [
    { username: 'ann', password: 'p' },
    { username: 'bob', password: 'p' },
  ],
  withCredentials: [{}, { xhrFields: { withCredentials: true } }],
  'a URL changed in beforeSend': ['a', 'b'].map((q) => ({
    beforeSend: (_, settings) => void (settings.url += `?${q}`),
  })),
};

const SAME = {
  fragments: [{ search: '#a' }, { search: '#b' }],
  'cache: false': [
    { cache: false, data: { q: 1 } },
    { cache: false, data: { q: 1 } },
  ],
  'cache: false and true': [{ cache: false }, {}],
  'data and a query': [{ data: { q: 'a' } }, { search: '?q=a' }],
  'header order and case': [{ headers: { A: '1', b: '2' } }, { headers: { B: '2', a: '1' } }],
  ...Object.fromEntries(
    [
      'X-CSRF-Token',
      'X-CSRFToken',
      'X-XSRF-TOKEN',
      'RequestVerificationToken',
      'X-Request-ID',
      'traceparent',
      'X-Requested-With',
      'Cache-Control',
      'Pragma',
      'If-Match',
    ].map((name) => [name, [header(name, '1'), header(name, '2')]]),
  ),
  cacheIgnoreParams: [1, 2].map((t) => ({ data: { 'a t': t, q: 1 }, cacheIgnoreParams: ['a t'] })),
  'cacheIgnoreParams in a form': [1, 2].map((t) => ({
    type: 'POST',
    data: { t, q: 1 },
    cacheIgnoreParams: 't',
  })),
  cacheIgnoreHeaders: ['1', '2'].map((value) => ({
    ...header('x-tab', value),
    cacheIgnoreHeaders: ['X-Tab'],
  })),
  cacheKey: [
    { search: '?a', cacheKey: 'k' },
    { search: '?b', cacheKey: () => 'k' },
  ],
};

async function statuses(page, requests) {
  const { url } = await route();
  const seen = [];
  for (const { search = '', ...settings } of requests) {
    const { cacheStatus } = await page.get(url + search, settings);
    seen.push(cacheStatus);
  }
  return seen.join();
}

jqueryTest('requests that can differ in their answer have two entries', async (assert, page) => {
  for (const [name, pair] of Object.entries(DIFFERENT)) {
    assert.strictEqual(await statuses(page, [...pair, ...pair]), 'miss,miss,hit,hit', name);
  }
});

jqueryTest('requests that cannot differ share one', async (assert, page) => {
  for (const [name, pair] of Object.entries(SAME)) {
    assert.strictEqual(await statuses(page, pair), 'miss,hit', name);
  }
});

const WAYS_TO_AUTHORIZE = {
  beforeSend: ({ $ }, token) =>
    $.ajaxSetup({ beforeSend: (jqXHR) => void jqXHR.setRequestHeader('Authorization', token()) }),
  'a later prefilter': ({ $ }, token) =>
    $.ajaxPrefilter((_, __, jqXHR) => void jqXHR.setRequestHeader('Authorization', token())),
  ajaxSend: ({ $, win }, token) =>
    $(win.document).on(
      'ajaxSend',
      (_, jqXHR) => void jqXHR.setRequestHeader('Authorization', token()),
    ),
};

for (const [way, authorize] of Object.entries(WAYS_TO_AUTHORIZE)) {
  jqueryTest(
    `two users authorized in ${way} have two entries, and no token is stored`,
    async (assert, page) => {
      const { url } = await route();
      let user;
      authorize(page, () => `Bearer token-of-${user}`);
      const seen = [];
      for (user of ['ann', 'bob', 'ann', 'bob']) seen.push((await page.get(url)).data.n);
      assert.deepEqual(seen, [1, 2, 1, 2]);
      const stored = await everythingStored();
      assert.true(stored.includes(url));
      assert.false(stored.includes('token-of'));
    },
  );
}

pageTest('the URL is readable in the key, and secrets are not', async (assert, page) => {
  const { url } = await route();
  const plain = await page.get(`${url}?q=1#top`, { dataType: 'json' });
  assert.strictEqual(plain.key, `GET ${location.origin}${url}?q=1 json`);
  const secret = await page.get(url, {
    type: 'POST',
    data: { password: 'hunter2' },
    username: 'ann',
    password: 'sesame',
  });
  assert.true(
    new RegExp(`^POST ${location.origin}${url} [0-9a-f]{64}$`).test(secret.key),
    secret.key,
  );
  const inUrl = await page.get(location.origin.replace('//', '//ann:sesame@') + url, {
    crossDomain: false,
  });
  assert.strictEqual(inUrl.data.n, 3);
  assert.false(/hunter2|sesame/.test(await everythingStored()));
});

pageTest('a relative URL is resolved against the base of the page', async (assert, page) => {
  const [first, second] = [await route(), await route({ text: 'second' })];
  const base = page.win.document.head.appendChild(page.win.document.createElement('base'));
  base.href = `${first.url}/`;
  await page.get('item');
  assert.strictEqual(await page.status(`${location.origin}${first.url}/item`), 'hit');
  base.href = `${second.url}/`;
  assert.strictEqual((await page.get('item')).data, 'second');
  assert.strictEqual(await page.status(`${otherOrigin}${second.url}/item`), 'miss');
});

jqueryTest(
  'a FormData or binary body is a bypass, unless it has a cacheKey',
  async (assert, page) => {
    const { FormData, Blob } = page.win;
    for (const data of [new FormData(), new Blob(['a'])]) {
      const settings = { type: 'POST', data, processData: false, contentType: false };
      assert.strictEqual(await statuses(page, [settings, settings]), 'bypass,bypass');
      const keyed = { ...settings, cacheKey: String(data) };
      assert.strictEqual(await statuses(page, [keyed, keyed]), 'miss,hit');
    }
  },
);

pageTest('URLSearchParams bodies are told apart', async (assert, page) => {
  const pair = ['q=a', 'q=b'].map((query) => ({
    type: 'POST',
    data: new page.win.URLSearchParams(query),
  }));
  assert.strictEqual(await statuses(page, [...pair, ...pair]), 'miss,miss,hit,hit');
});

pageTest(
  'one cacheKey never gives text to a request for a blob, or the reverse',
  async (assert, page) => {
    const { url } = await route();
    const [text, blob] = await Promise.all([
      page.get(url, { cacheKey: 'k' }),
      page.get(url, { cacheKey: 'k', dataType: 'blob' }),
    ]);
    assert.strictEqual(typeof text.data.n, 'number');
    assert.true(blob.data instanceof page.win.Blob);
    assert.strictEqual(typeof (await page.get(url, { cacheKey: 'k' })).data.n, 'number');
    assert.true(
      (await page.get(url, { cacheKey: 'k', dataType: 'blob' })).data instanceof page.win.Blob,
    );
  },
);

pageTest('a cacheKey function sees the final settings', async (assert, page) => {
  const { url } = await route();
  const { key } = await page.get(url, {
    data: { q: 1 },
    cacheKey: (settings) => `${settings.type}:${settings.url}`,
  });
  assert.strictEqual(key, `GET:${url}?q=1`);
});

pageTest('scopes never see each other, however they are spelt', async (assert, page) => {
  const { url } = await route();
  const pairs = [
    ['', 'a:b'],
    ['a', 'b'],
    ['a:b', 'c'],
    ['a', 'b:c'],
    ['"a"', 'b'],
    ['', '"a":b'],
    [7, '__proto__'],
    ['\n\ud800', 'b'],
  ];
  for (const expected of ['miss', 'hit']) {
    for (const [i, [scope, cacheKey]] of pairs.entries()) {
      page.cache.configure({ scope });
      const { cacheStatus, data } = await page.get(url, { cacheKey });
      assert.deepEqual([cacheStatus, data.n], [expected, i + 1]);
    }
  }
  assert.same(page.cache.keys(), ['b']);
  page.cache.configure({ scope: undefined });
  assert.same(page.cache.keys(), ['a:b', '"a":b'], 'undefined is the default scope');
});

jqueryTest('a retry by $.ajax(this) fills the entry of the first call', async (assert, page) => {
  const api = await route({ status: 503 });
  const settings = { url: api.url, data: { id: 1 }, dataType: 'json', localCache: true };
  const failed = await new Promise((resolve) =>
    page.$.ajax({
      ...settings,
      error() {
        resolve(this);
      },
    }),
  );
  await api.reply({});
  const statuses = [await page.ajax(failed), await page.ajax(settings)];
  assert.deepEqual(
    statuses.map(({ cacheStatus }) => cacheStatus),
    ['miss', 'hit'],
  );
});
