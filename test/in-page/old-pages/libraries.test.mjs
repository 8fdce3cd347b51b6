import { isPattern } from '../support/bodies.mjs';
import { jqueryTest, openPage, outcomeOf, route } from '../support/page.mjs';

QUnit.module('beside other libraries');

jqueryTest(
  'Backbone reads what it has saved, and not what it has destroyed',
  async (assert, { $, win: { Backbone } }) => {
    $.ajaxSetup({ localCache: true });
    const json = (data) => ({
      text: JSON.stringify(data),
      cacheable: true,
      headers: { 'Content-Type': 'application/json' },
    });
    const api = await route();
    const hold = (...items) =>
      api.reply({
        ...json(items),
        paths: { 3: json(items[0] ?? {}) },
        PUT: json({}),
        DELETE: json({}),
      });
    const Items = Backbone.Collection.extend({ url: api.url });
    const Item = Backbone.Model.extend({ urlRoot: api.url });
    async function names() {
      const [item, items] = [new Item({ id: 3 }), new Items()];
      await Promise.all([item.fetch(), items.fetch()]);
      return [item.get('name'), ...items.pluck('name')];
    }
    await hold({ id: 3, name: 'old' });
    await names();
    assert.deepEqual([await names(), await api.count()], [['old', 'old'], 2]);
    await hold({ id: 3, name: 'new' });
    await new Item({ id: 3 }).save({ name: 'new' });
    assert.deepEqual(await names(), ['new', 'new']);
    await hold();
    await new Item({ id: 3 }).destroy();
    assert.deepEqual(await names(), [undefined]);
  },
  { scripts: ['localcache', 'underscore', 'backbone'] },
);

// pjax needs functions that jQuery 4 has removed.
for (const jquery of ['1.12', '2.2', '3.x']) {
  QUnit.test(
    `each POST of pjax reaches the server, and its GETs hit [jQuery ${jquery}]`,
    async (assert) => {
      const { $ } = await openPage({ jquery, scripts: ['localcache', 'pjax'] });
      $.ajaxSetup({ localCache: true });
      const { url } = await route({ text: '<p>$n</p>', headers: { 'Content-Type': 'text/html' } });
      const shown = [];
      for (const type of ['POST', 'POST', 'GET', 'GET']) {
        await $.pjax({ url, type, container: '#target', push: false, timeout: 0 });
        shown.push($('#target').text());
      }
      assert.deepEqual(shown, ['1', '2', '3', '3']);
    },
  );
}

for (const [mockjax, jquery] of [
  ['mockjax 2', '1.12'],
  ['mockjax 2', '2.2'],
  ['mockjax 2', '3.x'],
  ['mockjax 3', '3.x'],
  ['mockjax 3', '4.x'],
]) {
  QUnit.test(
    `${mockjax} answers cached requests and uploads [jQuery ${jquery}]`,
    async (assert) => {
      const page = await openPage({ jquery, scripts: ['localcache', mockjax] });
      const { $, win } = page;
      Object.assign($.mockjaxSettings, { logger: null, responseTime: 1 });
      $.mockjax({ url: '/mocked', responseText: { a: 1 } });
      $.mockjax({ url: '/broken', status: 500, responseText: 'no' });
      const outcomes = [
        await page.get('/mocked'),
        await page.get('/mocked'),
        await page.ajax({
          url: '/mocked',
          type: 'POST',
          data: new win.Blob(['a']),
          processData: false,
        }),
        await page.get('/mocked', { async: false }),
        await page.get('/broken'),
      ];
      assert.same(
        outcomes.map(({ cacheStatus, status, data }) => [cacheStatus, status, data]),
        [
          ['miss', 200, { a: 1 }],
          ['hit', 200, { a: 1 }],
          [undefined, 200, { a: 1 }],
          ['miss', 200, { a: 1 }],
          ['miss', 500, undefined],
        ],
      );
    },
  );
}

for (const scripts of [
  ['localcache', 'binarytransport'],
  ['binarytransport', 'localcache'],
]) {
  jqueryTest(
    `binary requests hit with ${scripts.join(' loaded before ')}`,
    async (assert, page) => {
      const { url } = await route({ size: 100 });
      for (const expected of ['miss', 'hit']) {
        const { cacheStatus, data } = await page.get(url, {
          dataType: 'binary',
          responseType: 'arraybuffer',
        });
        assert.deepEqual([cacheStatus, await isPattern(data, 100, 1)], [expected, true]);
      }
    },
    { scripts },
  );
}

jqueryTest("a write through another plugin's transport invalidates", async (assert, page) => {
  const { url } = await route();
  await page.get(url);
  page.$.ajaxTransport('iframe', () => ({
    send: (_, done) => done(200, 'OK', { iframe: 'sent' }),
    abort() {},
  }));
  await page.ajax({ url, type: 'POST', dataType: 'iframe' });
  assert.strictEqual(await page.status(url), 'miss');
});

jqueryTest('a page that has blanked $.fn.jquery', async (assert, page) => {
  page.$.fn.jquery = '';
  const { url } = await route();
  const outcomes = [
    await page.get(url),
    await page.get(url),
    await outcomeOf(page.$.ajax({ url, dataType: 'blob' })),
  ];
  assert.deepEqual(
    outcomes.map(({ textStatus, status }) => `${textStatus} ${status}`),
    Array(3).fill('success 200'),
  );
});
