// Pages whose browser restricts them: by a Content Security Policy, a quota, or being offline.
import assert from 'node:assert/strict';
import test from 'node:test';
import { ask, openBrowser, openSite, settled, text } from '../../support/site.mjs';

function pageUnder(policy, jquery) {
  const scripts = [`/node_modules/${jquery}/dist/jquery.js`, '/dist/jquery.ajax-localcache.js'];
  const html = scripts.map((src) => `<script src="${src}"></script>`).join('');
  return text('/strict', 'text/html', html, { 'Content-Security-Policy': policy });
}

test("under script-src 'self', jQuery 4 runs a script that asks for the cache", async (t) => {
  const site = await openSite(t, pageUnder("script-src 'self'", 'jquery'));
  const api = await site.route({
    text: '(window.runs ??= []).push($n)',
    headers: { 'Content-Type': 'text/javascript' },
  });
  const page = await site.tab(await openBrowser(t), '/strict');
  const runs = await page.evaluate(async (url) => {
    for (let i = 0; i < 2; i++) await $.ajax({ url, dataType: 'script', localCache: true });
    return window.runs;
  }, api.url);
  assert.deepEqual(runs, [1, 2]);
});

test('under Trusted Types, JSONP ends as with jQuery alone, each time', async (t) => {
  const site = await openSite(t, pageUnder("require-trusted-types-for 'script'", 'jquery'));
  const other = await openSite(t);
  const api = await site.route({ jsonp: '1' });
  const page = await site.tab(await openBrowser(t), '/strict');
  for (const url of [api.url, other.origin + api.url]) {
    const outcomes = await page.evaluate(async (address) => {
      const all = [];
      for (const localCache of [false, true, true]) {
        const jqXHR = $.ajax({ url: address, dataType: 'jsonp', localCache, timeout: 5000 });
        all.push(
          await jqXHR.then(
            () => 'success',
            (_, textStatus) => `${textStatus} ${jqXHR.status}`,
          ),
        );
      }
      return all;
    }, url);
    assert.deepEqual(outcomes, Array(3).fill(outcomes[0]));
  }
});

for (const together of [false, true]) {
  test(`under a quota the newest replies survive [${together ? 'asked together' : 'one by one'}]`, async (t) => {
    const site = await openSite(t);
    const browser = await openBrowser(t);
    const page = await site.tab(browser);
    const session = await browser.newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize: 5e6 });
    const api = await site.route({ size: 1e6 });
    await page.evaluate(
      async ([url, atOnce]) => {
        const blobs = [];
        for (let i = 0; i < 9; i++) {
          blobs.push(
            await $.ajax({ url, dataType: 'blob', localCache: !atOnce, cacheKey: `k${i}` }),
          );
          await $.ajaxCache.settled();
        }
        if (atOnce) blobs.forEach((blob, i) => $.ajaxCache.set(`k${i}`, blob));
      },
      [api.url, together],
    );
    await settled(page);
    await page.reload();
    const keys = await page.evaluate(() => $.ajaxCache.keys().sort());
    assert.deepEqual(keys.slice(-2), ['k7', 'k8']);
    assert.ok(!keys.includes('k0'), String(keys));
  });
}

test('a write made offline changes nothing', async (t) => {
  const site = await openSite(t);
  const browser = await openBrowser(t);
  const [api, page] = [await site.route(), await site.tab(browser)];
  await ask(page, api.url);
  await browser.setOffline(true);
  assert.equal(await ask(page, api.url, { type: 'PUT', localCache: false }), 'failed 0');
  assert.equal(await ask(page, api.url), 'hit 1');
});
