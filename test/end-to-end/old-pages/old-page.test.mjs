// An old page, with real reloads and navigations.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { root } from '../../../scripts/serve.mjs';
import { ask, openBrowser, openSite, settled, text } from '../../support/site.mjs';

const OWN_GLOBALS = `<script>
  var URL = '/api/';
  var Request = { pending: 0 };
  function File(name) { this.name = name; }
</script>`;

const scripts = (...names) =>
  names
    .map((name) => `<script src="/dist/jquery.ajax-localcache${name}.min.js"></script>`)
    .join('');

const pageWith = (...parts) => `<!doctype html><link rel="icon" href="data:,">
<script src="/node_modules/jquery1/dist/jquery.js"></script>${parts.join('')}`;

for (const [when, html] of Object.entries({
  before: pageWith(OWN_GLOBALS, scripts('')),
  after: pageWith(scripts(''), OWN_GLOBALS),
})) {
  test(`a page in windows-1252 with its own URL, Request and File is cached [${when} the plugin]`, async (t) => {
    const site = await openSite(t, text('/', 'text/html; charset=windows-1252', html));
    const page = await site.tab(await openBrowser(t));
    const [list, picture] = [await site.route(), await site.route({ size: 50_000 })];
    const read = () =>
      Promise.all([
        ask(page, `${list.url}?q=Müller`),
        ask(page, picture.url, { dataType: 'blob' }),
      ]);

    const first = await read();
    assert.match(first.join(), /^miss 1,miss Blob /);
    const hits = first.map((each) => each.replace('miss', 'hit'));
    assert.deepEqual(await read(), hits);
    await settled(page);
    await page.reload();
    assert.deepEqual(await read(), hits);

    for (const { url } of [list, picture]) {
      await page.evaluate(
        (address) => $.ajax({ url: address, type: 'PUT', dataType: 'text' }).then(() => {}),
        url,
      );
    }
    const [json, blob] = await read();
    assert.deepEqual(
      [json, blob.startsWith('miss Blob'), blob === first[1]],
      ['miss 3', true, false],
    );
    assert.deepEqual(
      (await list.log()).map(({ search }) => search),
      ['?q=M%FCller', '', '?q=M%FCller'],
    );
  });
}

const MODULE_NAMES = {
  'variables named exports and module': '<script>var exports = {}, module = { exports };</script>',
  'elements named exports and module': '<div id="exports"></div><div id="module"></div>',
  RequireJS: '<script src="/node_modules/requirejs/require.js"></script>',
};

for (const [name, html] of Object.entries(MODULE_NAMES)) {
  test(`script tags work on a page with ${name}`, async (t) => {
    const setUp = `<script src="/dist/jquery.ajax-binary.js"></script><script>
      ajaxLocalCache.cache.guard();
      window.own = new Promise((resolve) => (window.require ? require([], resolve) : resolve()));
    </script>`;
    const site = await openSite(
      t,
      text('/', 'text/html', pageWith(html, scripts('', '.guard'), setUp)),
    );
    const page = await site.tab(await openBrowser(t));
    const [list, save] = [await site.route(), await site.route()];
    const statuses = [await ask(page, list.url), await ask(page, list.url)];
    await page.evaluate((url) => window.own.then(() => fetch(url, { method: 'POST' })), save.url);
    assert.deepEqual([...statuses, await ask(page, list.url)], ['miss 1', 'hit 1', 'miss 2']);
  });
}

test('in a bundle for RequireJS, the script stays a module', async (t) => {
  const source = readFileSync(join(root, 'dist/jquery.ajax-localcache.js'), 'utf8');
  const bundle = `define('jquery', () => jQuery);${source.replace('define([', "define('cache', [")}`;
  const site = await openSite(
    t,
    text('/', 'text/html', pageWith(MODULE_NAMES.RequireJS, '<script src="/all.js"></script>')),
    text('/all.js', 'text/javascript', bundle),
  );
  const page = await site.tab(await openBrowser(t));
  const isInstalled = await page.evaluate(
    () =>
      new Promise((end) => window.require(['cache'], ({ cache }) => end(cache === $.ajaxCache))),
  );
  assert.equal(isInstalled, true);
});

const LAST_WRITES = {
  '$.post': (url) => void $.post(url),
  'a fetch with keepalive': (url) => void fetch(url, { method: 'POST', keepalive: true }),
};

for (const [name, write] of Object.entries(LAST_WRITES)) {
  test(`what ${name} commits after its page was left is shown by the next read`, async (t) => {
    const html = pageWith(scripts('', '.guard'), '<script>$.ajaxCache.guard()</script>');
    const site = await openSite(t, text('/', 'text/html', html), text('/next', 'text/html', html));
    const page = await site.tab(await openBrowser(t));
    const [list, save] = [await site.route(), await site.route({ hold: true })];
    await page.evaluate(write, save.url);
    await save.arrived();
    await page.goto(`${site.origin}/next`);
    assert.equal(await ask(page, list.url), 'miss 1');
    await save.release();
    assert.equal(await ask(page, list.url), 'miss 2');
  });
}
