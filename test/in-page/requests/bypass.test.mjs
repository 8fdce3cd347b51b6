// A call that asks for the cache and does not get it has the same data as one that does.
import { GUARDED } from '../support/guarded.mjs';
import { jqueryTest, openPage, otherOrigin, pageTest, route } from '../support/page.mjs';

QUnit.module('thenResponse in a bypass');

const thenResponse = (data, textStatus, { status }) => `${data.n} ${textStatus} ${status}`;

/** Each returns the settings of a call that cannot be cached. */
const REASONS = {
  'a FormData': ({ win }) => ({
    type: 'POST',
    data: new win.FormData(),
    processData: false,
    contentType: false,
  }),
  'a method override': () => ({ type: 'POST', data: '_method=PUT' }),
  'a cacheKey that throws': (page) => ({ cacheKey: () => page.no.such.thing }),
  'an unknown scope': (page) => page.cache.configure({ scope: () => page.no.such.thing }),
};

for (const [reason, prepare] of Object.entries(REASONS)) {
  jqueryTest(`it applies, and debug gives a reason, with ${reason}`, async (assert, page) => {
    const { url } = await route();
    const lines = [];
    page.win.console.debug = (_, message) => lines.push(message);
    page.cache.configure({ debug: true });
    const settings = prepare(page);
    const seen = [];
    page.$(page.win.document).on('ajaxSuccess', (_, __, ___, data) => seen.push(data));
    const { data, cacheStatus } = await page.get(url, { ...settings, thenResponse });
    page.cache.route(url, { methods: ['GET', 'POST'], thenResponse });
    await page.ajax({ url, ...settings });
    await page.ajax({ url, ...settings, localCache: false, thenResponse });
    assert.same(
      [data, cacheStatus, seen],
      ['1 success 200', 'bypass', [data, '2 success 200', { n: 3 }]],
    );
    assert.true(lines.some((line) => line.startsWith('bypass: ')));
    page.reported.length = 0;
  });
}

pageTest("it applies to what jQuery's own transport brings", async (assert, page) => {
  const { url } = await route({ status: 201, headers: { 'Content-Type': 'application/x-data' } });
  const { data, cacheStatus } = await page.get(url, {
    xhrFields: { responseType: 'json' },
    thenResponse,
  });
  assert.deepEqual([data, cacheStatus], ['1 success 201', 'bypass']);
});

jqueryTest("it applies to what another plugin's transport brings", async (assert, page) => {
  page.$.ajaxTransport('+*', () => ({
    send: (_, done) => setTimeout(done, 0, 200, 'OK', { text: '{"n":7}' }),
    abort() {},
  }));
  const { data } = await page.get('/nowhere', { dataType: 'json', thenResponse });
  assert.strictEqual(data, '7 success 200');
  // A localCache from $.ajaxSetup covers no POST.
  page.$.ajaxSetup({ localCache: true, thenResponse });
  assert.same((await page.ajax({ url: '/nowhere', type: 'POST', dataType: 'json' })).data, {
    n: 7,
  });
});

jqueryTest("a route's applies to that too, and to no other call", async (assert, page) => {
  page.$.ajaxTransport('json', () => ({
    send: (_, done) => setTimeout(done, 0, 200, 'OK', { text: '{"n":7}' }),
    abort() {},
  }));
  page.cache.route({ params: { id: '1' } }, { thenResponse });
  const lines = [];
  page.win.console.debug = (_, message) => message.startsWith('bypass') && lines.push(message);
  page.cache.configure({ debug: true });
  const read = async (settings) =>
    (await page.ajax({ url: '/nowhere', dataType: 'json', data: { id: 1 }, ...settings })).data;
  const others = [{ data: { id: 2 } }, { type: 'POST' }, { localCache: false }];
  assert.same(await Promise.all([{}, ...others].map(read)), [
    '7 success 200',
    ...others.map(() => ({ n: 7 })),
  ]);
  assert.deepEqual(lines, ['bypass: another transport has taken it']);
});

/** Each gives a call the route's URL, after the cache's prefilter has seen another. */
const LATE_URLS = {
  'a later prefilter': ($) => $.ajaxPrefilter((settings) => void (settings.url = '/shaped')),
  beforeSend: ($) => $.ajaxSetup({ beforeSend: (_, settings) => void (settings.url = '/shaped') }),
};

for (const [name, changeUrl] of Object.entries(LATE_URLS)) {
  jqueryTest(`it does so if ${name} leads the call to that route`, async (assert, page) => {
    page.$.ajaxTransport('json', () => ({
      send: (_, done) => setTimeout(done, 0, 200, 'OK', { text: '{"n":7}' }),
      abort() {},
    }));
    page.cache.route('/shaped', { thenResponse });
    changeUrl(page.$);
    assert.strictEqual(
      (await page.ajax({ url: '/first', dataType: 'json' })).data,
      '7 success 200',
    );
  });
}

jqueryTest("a call without the option keeps jQuery's own readyState", async (assert, page) => {
  const { url } = await route();
  page.cache.route(`${url}/shaped`, { thenResponse });
  const isPlain = async (settings) =>
    'value' in Object.getOwnPropertyDescriptor((await page.ajax(settings)).jqXHR, 'readyState');
  const calls = [
    { url },
    { url, localCache: true },
    { url, localCache: true, type: 'POST', data: '_method=PUT' },
    { url: `${url}/shaped` },
  ];
  assert.deepEqual(await Promise.all(calls.map(isPlain)), [true, true, true, false]);
});

/** Each runs before the scripts, and keeps the cache from working on a request. */
const FAULTS = {
  'a built-in throws'({ performance }) {
    performance.now = () => performance.no.such.thing;
  },
  'the page has its own Request'(win) {
    win.Request = {};
  },
  'the cache cannot run'(win) {
    win.Map = win.Set = function () {};
    Object.defineProperty(win.HTMLIFrameElement.prototype, 'contentWindow', { value: null });
  },
};

for (const [name, before] of Object.entries(FAULTS)) {
  QUnit.test(`a route's applies, and localCache: false has none, if ${name}`, async (assert) => {
    const page = await openPage({ scripts: GUARDED, before });
    const { url } = await route();
    page.cache.guard();
    page.cache.route(url, { thenResponse });
    const fetchText = async (init) => (await page.cache.fetch(url, init)).text();
    const off = { localCache: false, thenResponse };
    assert.same(
      [
        await fetchText(),
        (await page.ajax({ url })).data,
        await fetchText(off),
        (await page.ajax({ url, ...off })).data,
      ],
      ['1 success 200', '2 success 200', '{"n":3}', { n: 4 }],
    );
    assert.strictEqual(page.reported.splice(0).length, 1);
  });
}

jqueryTest('it applies to JSONP that a script tag cannot cache', async (assert, page) => {
  const { url } = await route({ jsonp: '{"n":$n}' });
  page.cache.configure({ scope: () => page.no.such.thing });
  const { data } = await page.get(otherOrigin + url, { dataType: 'jsonp', thenResponse });
  assert.strictEqual(data, '1 success 200');
  page.reported.length = 0;
});

jqueryTest(
  'it follows dataFilter, skips an error and a 204, and leaves the settings as they were',
  async (assert, page) => {
    const api = await route({ text: 'while(1);{"n":$n}' });
    let calls = 0;
    const dataFilter = (text) => text.replace('while(1);', '');
    const settings = {
      type: 'POST',
      data: '_method=PUT',
      dataType: 'json',
      dataFilter,
      thenResponse: ({ n }) => (calls++, n),
    };
    let seen;
    const success = function () {
      seen = [this.dataFilter === dataFilter, [...this.dataTypes]];
    };
    assert.strictEqual((await page.get(api.url, { ...settings, success })).data, 1);
    assert.deepEqual(seen, [true, ['text', 'json']]);
    for (const status of [500, 204]) {
      await api.reply({ status });
      assert.strictEqual((await page.get(api.url, settings)).status, status);
    }
    assert.strictEqual(calls, 1);
  },
);

pageTest(
  'if it throws, the error is reported and the data stays as it came',
  async (assert, page) => {
    const { url } = await route();
    const { data } = await page.get(url, {
      type: 'POST',
      data: '_method=PUT',
      thenResponse: () => page.no.such.thing,
    });
    assert.same([data, page.reported.splice(0).length], [{ n: 1 }, 1]);
  },
);

pageTest(
  'it applies in cachedFetch',
  async (assert, { win, cache }) => {
    const { url } = await route();
    const init = { method: 'POST', body: new win.FormData(), localCache: true, thenResponse };
    const response = await cache.fetch(url, init);
    assert.deepEqual([response.cacheStatus, await response.text()], ['bypass', '1 success 200']);
  },
  { scripts: ['localcache', 'localcache.fetch'] },
);
