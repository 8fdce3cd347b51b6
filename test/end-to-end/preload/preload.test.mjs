import assert from 'node:assert/strict';
import test from 'node:test';
import { ask, openBrowser, openSite, text } from '../../support/site.mjs';

const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script src="/dist/jquery.ajax-localcache.min.js"></script>
<script src="/dist/jquery.ajax-localcache.preload.min.js"></script>
<script>ajaxLocalCache.cache.preload()</script>
<script src="/node_modules/jquery/dist/jquery.js"></script>`;

function loadScripts(urls) {
  const load = (src) =>
    new Promise((onload) =>
      document.head.append(Object.assign(document.createElement('script'), { src, onload })),
    );
  return Promise.all(urls.map(load)).then(() => window.loaded);
}

test("on HTTP/1.1 the page's own files arrive while all its preloads hang", async (t) => {
  const site = await openSite(t, text('/', 'text/html', PAGE));
  const page = await site.tab(await openBrowser(t));
  const data = await site.route();
  const file = await site.route({
    text: 'window.loaded = (window.loaded ?? 0) + 1',
    headers: { 'Content-Type': 'text/javascript' },
  });
  const twelveOf = ({ url }) => Array.from({ length: 12 }, (_, i) => `${url}?${i}`);
  await Promise.all(twelveOf(data).map((url) => ask(page, url, { cacheTTL: 0 })));

  await data.reply({ hold: true });
  await page.reload();
  await data.arrived(12 + 4);
  assert.equal(await page.evaluate(loadScripts, twelveOf(file)), 12);
  assert.equal(await data.count(), 12 + 4);

  // Had the files come only after the preloads were given up, the other eight would not follow.
  await data.reply({}).then(data.release);
  await data.arrived(12 + 12);
});
