import { jqueryTest, pageTest, route } from '../support/page.mjs';

QUnit.module('an option in the wrong letter case');

const OPTIONS = {
  scripts: ['localcache', 'localcache.fetch', 'localcache.live', 'localcache.preload'],
  before(win, page) {
    page.warnings = [];
    win.console.warn = (text) => page.warnings.push(text);
  },
};

const warningOf = ([given, right]) =>
  `ajaxCache: ${given} is ignored; the option is named ${right}`;

jqueryTest(
  'it gets one warning with the right name, wherever it is set',
  async (assert, page) => {
    const { url } = await route();
    page.$.ajaxSetup({ CacheMaxStale: 1 });
    page.$.ajaxPrefilter((settings) => void (settings.thenresponse = String));
    for (let round = 0; round < 2; round++) {
      assert.strictEqual((await page.ajax({ url, localcache: true })).cacheStatus, undefined);
      await page.get(url, { cacheTtl: '1m' });
      await page.cache.fetch(url, { cacheTtl: '1m', cachekey: 'a' });
      await page.cache.set('k', 1, { TTL: '1m' });
      await page.cache.get('k', { allowstale: true });
      page.cache.watch({ url, refreshevery: '1m' }).stop();
    }
    assert.deepEqual(
      page.warnings,
      [
        ['CacheMaxStale', 'cacheMaxStale'],
        ['localcache', 'localCache'],
        ['thenresponse', 'thenResponse'],
        ['cacheTtl', 'cacheTTL'],
        ['cachekey', 'cacheKey'],
        ['TTL', 'ttl'],
        ['allowstale', 'allowStale'],
        ['refreshevery', 'refreshEvery'],
      ].map(warningOf),
    );
  },
  OPTIONS,
);

pageTest(
  "other unknown names are the page's own",
  async (assert, page) => {
    await page.get((await route()).url, { cacheTimeout: 1, TTL: 1, cache: true, constructor: 1 });
    assert.deepEqual(page.warnings, []);
  },
  OPTIONS,
);

pageTest('a route, which has no names of the page, refuses it', (assert, { cache }) => {
  assert.throws(() => cache.route('/a', { cacheTtl: 1 }), /one of .*cacheTTL.*, not "cacheTtl"/);
});

pageTest(
  'a delay without a unit gets a warning too, since it means hours',
  (assert, page) => {
    for (const delay of [0, '200ms', 200]) page.cache.prefetchOn('a', String, { delay });
    assert.deepEqual(page.warnings, [
      "ajaxCache: delay: 200 means 200 hours; for seconds, write '200s'",
    ]);
    assert.throws(
      () => page.cache.prefetchOn('a', String, { delay: 'soon' }),
      /TypeError: ajaxCache: delay must be/,
    );
  },
  OPTIONS,
);
