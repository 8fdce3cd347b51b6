import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import test from 'node:test';
import { pattern } from '../../support/pattern.mjs';
import { ask, openBrowser, openSite, settled, temporaryFolder } from '../../support/site.mjs';

const digestOf = (content) => createHash('sha256').update(content).digest('base64');
const MEGABYTE = 2 ** 20;

test('a reload and a restart serve JSON, text, a blob and a buffer, byte for byte', async (t) => {
  const site = await openSite(t);
  const text = 'naïve ✓ 😀\r\n'.repeat(MEGABYTE / 12);
  const binary = digestOf(pattern(8 * MEGABYTE, 1));
  const requests = [
    [await site.route(), 'json', '1'],
    [await site.route({ text }), 'text', `String ${digestOf(text)}`],
    [await site.route({ size: 8 * MEGABYTE }), 'blob', `Blob ${binary}`],
    [await site.route({ size: 8 * MEGABYTE }), 'arraybuffer', `ArrayBuffer ${binary}`],
  ];
  const expectAll = async (page, status) => {
    for (const [api, dataType, body] of requests) {
      assert.equal(await ask(page, api.url, { dataType, cacheTTL: 1 }), `${status} ${body}`);
      assert.equal(await api.count(), 1);
    }
  };
  const profile = temporaryFolder();
  const browser = await openBrowser(t, { profile });
  const page = await site.tab(browser);
  await expectAll(page, 'miss');
  await settled(page);
  await page.reload();
  await expectAll(page, 'hit');
  await browser.close();
  await expectAll(await site.tab(await openBrowser(t, { profile })), 'hit');
});

test('a browser that is offline gets its expired JSON and images, marked stale', async (t) => {
  const site = await openSite(t);
  const browser = await openBrowser(t);
  const [json, image] = [
    await site.route(),
    await site.route({ size: 50_000, headers: { 'Content-Type': 'image/png' } }),
  ];
  const page = await site.tab(browser);
  const settings = { cacheTTL: '1ms', cacheMaxStale: '1d' };
  const askAll = async (more) => [
    await ask(page, json.url, more),
    await ask(page, image.url, { dataType: 'blob', ...more }),
  ];
  const askFetch = () =>
    page.evaluate(
      async ([url, init]) =>
        await $.ajaxCache.fetch(url, init).then(async (r) => [r.cacheStatus, await r.json()]),
      [json.url, settings],
    );
  await askAll(settings);
  await askFetch();
  await settled(page);
  await page.reload();
  await browser.setOffline(true);
  assert.equal(await page.evaluate(() => navigator.onLine), false);
  assert.deepEqual(await askAll(settings), [
    'stale 1',
    `stale Blob ${digestOf(pattern(50_000, 1))}`,
  ]);
  assert.deepEqual(await askFetch(), ['stale', { n: 2 }]);
  assert.deepEqual(await askAll({}), ['failed 0', 'failed 0']);
});

test('JSONP from a second origin hits after a reload, and its global is called', async (t) => {
  const [site, other] = [await openSite(t), await openSite(t)];
  const api = await other.route({ jsonp: '{"n":$n}' });
  const page = await site.tab(await openBrowser(t));
  for (const status of ['miss', 'hit']) {
    await page.evaluate(() => void (window.receive = (data) => (window.received = data)));
    assert.equal(
      await ask(page, other.origin + api.url, { dataType: 'jsonp', jsonpCallback: 'receive' }),
      `${status} 1`,
    );
    assert.deepEqual(await page.evaluate(() => window.received), { n: 1 });
    await page.reload();
  }
  assert.equal(await api.count(), 1);
});

test('recency survives a reload', async (t) => {
  const page = await (await openSite(t)).tab(await openBrowser(t));
  await page.evaluate(async () => {
    for (const key of 'abc') await $.ajaxCache.set(key, 1);
    await $.ajaxCache.get('a');
  });
  await page.reload();
  const keys = await page.evaluate(async () => {
    $.ajaxCache.configure({ maxEntries: 2 });
    await $.ajaxCache.settled();
    return $.ajaxCache.keys();
  });
  assert.deepEqual(keys, ['c', 'a']);
});
