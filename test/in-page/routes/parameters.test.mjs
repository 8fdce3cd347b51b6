import { clientTest } from '../support/client-test.mjs';
import { jqueryTest, pageTest, route } from '../support/page.mjs';

QUnit.module('matching by parameter');

const GET_ANY = { params: { action: 'get-*' } };
const STRICT = { params: { call: 'details', query: '*' }, otherParams: false };

/** A match, a query, a body, and whether they fit. */
const CASES = [
  [GET_ANY, '?action=get-all', '', true],
  [GET_ANY, '', 'a=1&action=get%2Dall', true],
  [GET_ANY, '', '{"action":"get-all"}', true],
  [GET_ANY, '', '{"nested":{"action":"get-all"}}', false],
  [GET_ANY, '', 'action=forget-all', false],
  [GET_ANY, '', 'other=get-all', false],
  [GET_ANY, '#?action=get-all', '', false],
  [GET_ANY, '?action=get-all', 'action=delete', false],
  [GET_ANY, '', 'action=get-a&action=get-b', true],
  [GET_ANY, '', 'action=get-a&action[]=delete', false],
  [GET_ANY, '', '{"action":"delete","action":"get-all"}', false],
  [GET_ANY, '?action=get-all', '[{"action":"delete"}]', false],
  [{ params: { q: 'a b' } }, '', 'q=a+b', true],
  [{ params: { id: /^\d+$/g } }, '', '{"id":12345678901234567890123}', true],
  [{ params: { a: ['x', /^y/] } }, '?a=x', 'a=yes', true],
  [{ params: { a: ['x', /^y/] } }, '?a=z', '', false],
  [{ params: { a: '*', b: '*' } }, '?a=', '', false],
  [{ params: { a: '*', token: false } }, '?a=', '', true],
  [{ params: { a: '*', token: false } }, '?a=', 'token=', false],
  [{ params: { 'q[by]': 'date' } }, '', 'q[by]=date&q[up]=1', true],
  [{ params: { constructor: false } }, '?a=1', '', true],
  [STRICT, '?_=1', 'call=details&query%5Border%5D=up&query[page]=2', true],
  [STRICT, '', 'call=details&query=a&delete=1', false],
  [STRICT, '?queryx=1', 'call=details&query=a', false],
  [{ path: '/api/*', otherParams: false }, '', '', true],
  [{ path: '/api/*' }, '', '[1]', true],
  [{ path: '/other', ...GET_ANY }, '?action=get-all', '', false],
];

clientTest(
  'in the query, a form and the top level of JSON',
  async (assert, { api, page, read }) => {
    for (const [match, query, body, expected] of CASES) {
      const remove = page.cache.route(match, { methods: 'POST' });
      const result = await read(api.url + query, { method: 'POST', body, localCache: undefined });
      assert.strictEqual(
        result.startsWith('miss'),
        expected,
        `${JSON.stringify(match)} ${query} ${body}`,
      );
      remove();
      await page.cache.clear();
    }
  },
  { clients: ['jQuery 1.12', 'fetch'] },
);

pageTest('in a FormData, and for the cacheInvalidates of a write', async (assert, page) => {
  const [list, { url }] = [await route(), await route()];
  page.cache.route({ params: { action: 'save' } }, { cacheInvalidates: { tag: 't' } });
  const statuses = [];
  for (const action of ['look', 'save']) {
    await page.get(list.url, { cacheTags: 't' });
    const data = new page.win.FormData();
    data.set('action', action);
    await page.ajax({ url, type: 'POST', data, processData: false, contentType: false });
    statuses.push(await page.status(list.url));
  }
  assert.deepEqual(statuses, ['hit', 'miss']);
});

pageTest('a bad match is a TypeError that names its part', async (assert, { cache }) => {
  const bad = [
    [{}, 'params'],
    [{ otherParams: false }, 'params'],
    [{ path: '/a', param: {} }, 'not "param"'],
    [{ path: 'api' }, 'path of a route'],
    [{ path: /api/ }, 'path of a route'],
    [{ params: 'a=1' }, 'params of'],
    [{ params: ['a'] }, 'params of'],
    [{ params: { id: 3 } }, 'params.id'],
    [{ params: { id: true } }, 'params.id'],
    [{ params: { id: ['a', false] } }, 'params.id'],
    [{ params: {}, otherParams: 'no' }, 'otherParams'],
  ];
  for (const [match, part] of bad) {
    assert.throws(
      () => cache.route(match),
      new RegExp(`^TypeError.*${part}`),
      JSON.stringify(match),
    );
  }
});

QUnit.module('a POST that names another method');

const OVERRIDES = {
  'a form field': ['', { body: '_method=delete' }],
  'the query': ['?_method=PUT', {}],
  'a JSON field': ['', { body: '{"_method":"PATCH"}' }],
  'an escaped form field': ['', { body: '%5Fmethod=delete' }],
  'an escaped JSON field': ['', { body: '{"\\u005fmethod":"PATCH"}' }],
  'X-HTTP-Method-Override': ['', { headers: { 'X-HTTP-Method-Override': 'DELETE' } }],
  'X-HTTP-Method': ['', { headers: { 'x-http-method': 'put' } }],
  'X-Method-Override': ['', { headers: { 'X-Method-Override': 'PUT' } }],
  'X-HTTP-Method as MERGE': ['', { headers: { 'X-HTTP-Method': 'MERGE' } }],
};

for (const [name, [query, options]] of Object.entries(OVERRIDES)) {
  clientTest(
    `in ${name} is that write, and never cached`,
    async (assert, { api, page, read, write }) => {
      const item = `${api.url}/3${query}`;
      await read(`${api.url}?page=2`);
      await write('POST', item, options);
      assert.strictEqual(await read(`${api.url}?page=2`), 'miss 3');
      page.cache.route('/api/*', {
        methods: ['POST', 'PUT', 'PATCH', 'DELETE'],
        cacheStrategy: 'cache-only',
      });
      assert.deepEqual(
        [await write('POST', item, options), await write('POST', item, options)],
        ['4', '5'],
      );
      assert.same(page.cache.keys(), []);
    },
    { clients: ['jQuery 1.12', 'fetch'] },
  );
}

clientTest(
  'an unknown method in a header is a write, and a read stays one',
  async (assert, { page, api, write }) => {
    page.cache.route('/api/*', { methods: ['GET', 'POST'] });
    const seen = [];
    for (const method of ['MOVE', 'MOVE', 'GET', 'GET']) {
      seen.push(await write('POST', api.url, { headers: { 'X-HTTP-Method-Override': method } }));
    }
    assert.deepEqual(seen, ['1', '2', '3', '3']);
  },
  { clients: ['jQuery 4.x', 'fetch'] },
);

jqueryTest(
  "Backbone's emulateHTTP, which sets the header late, removes the list",
  async (assert, page) => {
    const { url } = await route();
    const { Backbone } = page.win;
    Backbone.emulateHTTP = true;
    await page.get(url);
    await new Promise((success) =>
      new Backbone.Model({ id: 3 }).save({}, { url: `${url}/3`, success }),
    );
    assert.strictEqual(await page.status(url), 'miss');
  },
  { scripts: ['localcache', 'underscore', 'backbone'] },
);

pageTest('one that names GET is a POST like any other', async (assert, page) => {
  const { url } = await route();
  const post = { type: 'POST', data: '_method=GET' };
  assert.deepEqual([await page.status(url, post), await page.status(url, post)], ['miss', 'hit']);
});

jqueryTest('a method override counts however the POST came to be one', async (assert, page) => {
  const { url } = await route();
  page.$.ajaxPrefilter((settings) => {
    if (settings.emulated) settings.type = 'POST';
  });
  // A transport that comes first, so that the cache's own never sees the headers.
  page.$.ajaxTransport(
    '+*',
    ({ mocked }) => mocked && { send: (_, done) => done(200, 'OK', { text: '' }) },
  );
  const headers = { 'X-HTTP-Method-Override': 'DELETE' };
  for (const settings of [
    { type: 'post' },
    { method: 'Post', mocked: true },
    { type: 'PURGE', emulated: true },
  ]) {
    await page.get(url);
    await page.ajax({ url: `${url}/3`, headers, ...settings });
    assert.strictEqual(await page.status(url), 'miss', JSON.stringify(settings));
  }
});

QUnit.module('a large body');

pageTest('a JSON body with millions of escapes is sent and answered', async (assert, page) => {
  const api = await route();
  page.cache.route({ params: { action: 'list' } }, { methods: 'POST' });
  const data = JSON.stringify({ payment_method: 'card', note: '\n'.repeat(6e6) });
  const { ok } = await page.ajax({
    url: api.url,
    type: 'POST',
    data,
    contentType: 'application/json',
  });
  assert.deepEqual([ok, await api.count()], [true, 1]);
});

pageTest('twenty routes by parameter parse a body once', async (assert, page) => {
  const { url } = await route();
  for (let i = 0; i < 20; i++) {
    page.cache.route({ params: { action: `list${i}` } }, { methods: 'POST' });
  }
  const data = JSON.stringify({ action: 'save', note: 'x'.repeat(100_000) });
  const { parse } = page.win.JSON;
  let count = 0;
  page.win.JSON.parse = (text) => ((count += text === data), parse(text));
  const sent = page.ajax({ url, type: 'POST', data });
  const whileSending = count;
  assert.deepEqual([(await sent).ok, whileSending], [true, 1]);
});
