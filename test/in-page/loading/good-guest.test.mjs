import { jqueryTest, neverIdle, nextTask, openPage, route } from '../support/page.mjs';

QUnit.module('a good guest');

QUnit.test(
  'loading touches no storage and replaces nothing, and other requests are left alone',
  async (assert) => {
    const touched = [];
    const page = await openPage({
      scripts: [],
      before(win) {
        for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
          Object.defineProperty(win, name, { get: () => void touched.push(name) });
        }
        neverIdle(win);
      },
    });
    const { win, $ } = page;
    const originals = () => [
      $.ajax,
      win.XMLHttpRequest,
      win.XMLHttpRequest.prototype.send,
      win.fetch,
    ];
    const before = originals();
    const { url } = await route();
    const fields = Object.keys((await page.ajax({ url })).jqXHR);
    for (const name of ['localcache', 'localcache.fetch', 'localcache.crypto', 'localcache.jalc']) {
      await page.load(name);
    }
    $.ajaxCache.configure({ scope: 'ann', maxEntries: 10 });
    const { jqXHR, data } = await page.ajax({ url });
    await nextTask();
    assert.deepEqual([Object.keys(jqXHR), data.n, touched], [fields, 2, []]);
    assert.true(originals().every((value, i) => value === before[i]));
  },
);

jqueryTest(
  'loading twice, and the binary script beside it, is harmless',
  async (assert, page) => {
    const { url } = await route({ size: 10 });
    let calls = 0;
    const settings = { dataType: 'blob', isCacheValid: () => ++calls };
    assert.deepEqual(
      [await page.status(url, settings), await page.status(url, settings), calls],
      ['miss', 'hit', 2],
    );
  },
  { scripts: ['binary', 'localcache', 'localcache', 'binary'] },
);

QUnit.test(
  'the slim build of jQuery, and an add-on without the main script, get clear errors',
  async (assert) => {
    const slim = await openPage({ build: 'jquery.slim' });
    assert.true(/slim build of jQuery has no ajax/.test(slim.uncaught.pop()));
    const early = await openPage({ scripts: ['localcache.fetch'] });
    assert.true(/load jquery.ajax-localcache.js before/.test(early.uncaught.pop()));
  },
);
