import { openPage, outcomeOf, route, runScript } from '../support/page.mjs';
import { JQUERY_VERSIONS } from '../support/selection.mjs';

QUnit.module('loading in any order');

const ADD_ONS = ['fetch', 'crypto', 'live', 'jalc', 'guard'].map((name) => `localcache.${name}`);
const ALL = ['binary', 'localcache', ...ADD_ONS];

const withoutJquery = (scripts = ALL) => openPage({ jquery: null, scripts });

async function statusesOf(jq, settings) {
  const first = await outcomeOf(jq.ajax(settings));
  return [first.cacheStatus, (await outcomeOf(jq.ajax(settings))).cacheStatus];
}

QUnit.test('without jQuery all scripts load, and the cache works', async (assert) => {
  const { win, cache } = await withoutJquery();
  const { url } = await route();
  cache.configure({ scope: 'ann', codec: cache.aesGcm('secret') });
  cache.route(url, { cacheTags: 'routed' });
  cache.guard();
  await cache.set('k', 1);
  await (await cache.fetch(url)).text();
  assert.same([await cache.get('k'), cache.keys({ tag: 'routed' }).length], [1, 1]);
  await cache.clear();
  assert.same([cache.keys(), typeof win.jQuery], [[], 'undefined']);
});

QUnit.test('what needs jQuery says so', async (assert) => {
  const { win, cache } = await withoutJquery();
  await assert.rejects(cache.prefetch('/a'), /prefetch needs jQuery/);
  await assert.rejects(cache.seed('/a', 1), /seed needs jQuery/);
  assert.throws(() => cache.watch({ url: '/a' }), /watch needs jQuery/);
  assert.throws(() => win.ajaxLocalCache.install(win.jQuery), /install needs jQuery/);
  assert.throws(() => win.ajaxBinary.install(), /install needs jQuery/);
});

for (const version of JQUERY_VERSIONS) {
  QUnit.test(`the first jQuery to arrive gets it all [jQuery ${version}]`, async (assert) => {
    const page = await withoutJquery();
    const { win, cache } = page;
    const { url } = await route();
    cache.route(url);
    await page.loadJquery(version);
    const { value, ...kind } = Object.getOwnPropertyDescriptor(win, 'jQuery');
    assert.deepEqual(kind, { writable: true, enumerable: true, configurable: true });
    const hidden = win.jQuery.noConflict(true);
    assert.deepEqual(
      [hidden === value, hidden.ajaxCache === cache, !!hidden.jidb],
      [true, true, true],
    );
    assert.deepEqual(await statusesOf(hidden, { url }), ['miss', 'hit']);
    assert.true(await cache.prefetch(`${url}?other`));
    assert.same(await new Promise((success) => cache.watch({ url, success })), { n: 1 });
  });
}

QUnit.test('it is there before the script that assigns jQuery goes on', async (assert) => {
  const { $ } = await openPage({ scripts: [] });
  const { win, cache } = await withoutJquery();
  win.jQuery = $;
  assert.strictEqual($.ajaxCache, cache);
});

/** Has what jQuery 1.5 has, and fails the test if the plugin touches it. */
const OLD_JQUERY = `window.jQuery = function () {};
  jQuery.ajax = jQuery.ajaxPrefilter = jQuery.ajaxTransport = function () { throw new Error('used'); };`;

for (const when of ['before', 'after']) {
  QUnit.test(
    `a jQuery before 1.7 is left alone, with one warning [${when} the plugin]`,
    async (assert) => {
      const warnings = [];
      const page = await openPage({ jquery: null, scripts: [] });
      page.win.console.warn = (text) => warnings.push(text);
      if (when === 'before') runScript(page, OLD_JQUERY);
      await page.load('localcache');
      if (when === 'after') runScript(page, OLD_JQUERY);
      await page.load('localcache.guard');
      const { ajaxLocalCache, jQuery: old } = page.win;
      ajaxLocalCache.cache.guard();
      assert.deepEqual(warnings, ['ajaxCache: this jQuery is too old; use 1.12 or later']);
      assert.throws(() => ajaxLocalCache.install(old), /too old/);
      await page.loadJquery();
      assert.deepEqual([!!old.ajaxCache, !!page.win.jQuery.ajaxCache], [false, true]);
    },
  );
}

QUnit.test('a slim build is passed over, and so is a second copy', async (assert) => {
  const page = await withoutJquery();
  const copies = [];
  for (const build of ['jquery.slim', 'jquery', 'jquery']) {
    await page.loadJquery('3.x', build);
    copies.push(page.win.jQuery);
  }
  assert.deepEqual(
    copies.map((jq) => [!!jq.ajax, !!jq.ajaxCache]),
    [
      [false, false],
      [true, true],
      [true, false],
    ],
  );
});

QUnit.test('install(jq) gives another copy the add-ons, those loaded later too', async (assert) => {
  const page = await openPage({ scripts: ['localcache', 'localcache.live'] });
  await page.loadJquery('2.2');
  const other = page.win.jQuery.noConflict(true);
  page.win.ajaxLocalCache.install(other);
  await page.load('localcache.jalc');
  const { url } = await route();
  let sent = 0;
  other(page.win.document).on('ajaxSend', () => sent++);
  await new Promise((success) => other.ajaxCache.watch({ url, success }));
  assert.deepEqual([sent, !!other.jidb, await page.status(url)], [1, true, 'hit']);
});

QUnit.test('loaded twice without jQuery, it is one cache', async (assert) => {
  const page = await withoutJquery(['localcache', 'localcache.guard']);
  await page.load('localcache');
  await page.loadJquery();
  assert.strictEqual(page.win.ajaxLocalCache.cache, page.cache);
  assert.strictEqual(page.win.jQuery.ajaxCache, page.cache);
  assert.true('value' in Object.getOwnPropertyDescriptor(page.win, 'jQuery'));
});

QUnit.test('the binary script alone waits likewise', async (assert) => {
  const page = await withoutJquery(['binary']);
  await page.loadJquery('3.x');
  const blob = await page.win.jQuery.ajax({
    url: (await route({ size: 7 })).url,
    dataType: 'blob',
  });
  assert.strictEqual(blob.size, 7);
});

/** Scripts that keep the plugin's own setter of `window.jQuery` from working. They run before the plugin, or after. */
const OBSTACLES = {
  'a var jQuery has come first': ['var jQuery;', ''],
  'a script delayer has put its own accessor there': [
    '',
    "let held; Object.defineProperty(window, 'jQuery', { get: () => held, set: (jq) => (held = jq) });",
  ],
  "the page has deleted it, to make 'jQuery' in window false": [
    '',
    "delete window.jQuery; if ('jQuery' in window) throw new Error('It is still there');",
  ],
};

for (const [name, [first, second]] of Object.entries(OBSTACLES)) {
  QUnit.test(`it installs as soon as jQuery has loaded, though ${name}`, async (assert) => {
    const page = await withoutJquery([]);
    const { document } = page.win;
    const run = (text) =>
      document.head.append(Object.assign(document.createElement('script'), { text }));
    run(first);
    await page.load('localcache');
    run(second);
    await page.loadJquery();
    const { url } = await route();
    assert.deepEqual(await statusesOf(page.win.jQuery, { url, localCache: true }), ['miss', 'hit']);
  });
}
