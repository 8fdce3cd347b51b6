import {
  canBeAway,
  HOUR,
  nextTask,
  openPage,
  pageTest,
  quiet,
  route,
  until,
} from '../support/page.mjs';
import { customStore, everythingStored, fillLocalStorage } from '../support/storage.mjs';
import { LIVE, watch } from '../support/watching.mjs';

QUnit.module('the log of changes');

const LOG = '$.ajaxCache:changes';

/** Lets the clock move on, since the log orders changes and entries by the millisecond. */
const tick = () => new Promise((resolve) => setTimeout(resolve, 5));

/** A page that hears of nothing, as one that is frozen. */
function deafen(win) {
  win.addEventListener('storage', (event) => event.stopImmediatePropagation());
  win.BroadcastChannel = undefined;
}

const CHANGES = {
  'a key': (cache) => cache.remove('k'),
  'a tag': (cache) => cache.remove({ tag: 't' }),
  'a URL prefix': (cache, url) => cache.remove({ prefix: url }),
  'a key prefix': (cache) => cache.remove({ prefix: 'k' }),
  'an expiry': (cache) => cache.expire('k'),
};

for (const [name, change] of Object.entries(CHANGES)) {
  pageTest(
    `${name} reaches a store that no page had open, and only its own entry`,
    async (assert, first) => {
      const [api, other] = [await route(), await route()];
      const localCache = customStore();
      const ask = async (page) => [
        await page.status(api.url, { localCache, cacheKey: 'k', cacheTags: 't' }),
        await page.status(other.url, { localCache }),
      ];
      await ask(first);
      await tick();
      const second = await first.reload();
      await change(second.cache, api.url);
      const third = await second.reload();
      assert.deepEqual(await ask(third), ['miss', 'hit']);
      assert.deepEqual(await ask(await third.reload()), ['hit', 'hit'], 'it is applied once');
    },
  );

  pageTest(
    `${name} reaches the memory and the flights of a page that hears nothing`,
    async (assert, page) => {
      const deaf = await openPage({ before: deafen });
      const api = await route();
      const settings = { cacheKey: 'k', cacheTags: 't' };
      await deaf.get(api.url, { ...settings, localCache: 'memory' });
      await change(page.cache, api.url);
      assert.strictEqual(await deaf.status(api.url, { ...settings, localCache: 'memory' }), 'miss');

      await api.reply({ hold: true });
      const pending = deaf.get(api.url, settings);
      await api.arrived(3);
      await change(page.cache, api.url);
      await api.release();
      await pending;
      assert.notOk(deaf.cache.info('k')?.fresh);
    },
  );
}

pageTest('a change keeps to its scope, and clear() to none', async (assert, page) => {
  const deaf = await openPage({ before: deafen });
  deaf.cache.configure({ storage: 'memory', scope: 'ann' });
  await deaf.cache.set('k', 1);
  await page.cache.remove('k');
  assert.strictEqual(deaf.cache.peek('k'), 1);
  await page.cache.clear();
  assert.same([deaf.cache.keys(), deaf.cache.peek('k')], [[], undefined]);
});

pageTest('is bounded, and names no key, tag, scope or URL', async (assert, page) => {
  page.cache.configure({ scope: 'secret' });
  for (let i = 0; i < 400; i++) {
    page.cache.remove([`secret ${i}`, { tag: 'secret' }, { prefix: '/secret' }]);
    assert.true(localStorage[LOG].length < 10_100);
  }
  page.cache.remove(Array.from({ length: 5000 }, (_, i) => `secret ${i}`));
  assert.true(localStorage[LOG].length < 10_100);
  assert.false((await everythingStored()).includes('secret'));
  await page.cache.clear();
  assert.true(localStorage[LOG].length < 100);
});

pageTest(
  'a change that no longer fits still holds, and costs a page that heard it nothing',
  async (assert, page) => {
    const [deaf, listener] = [await openPage({ before: deafen }), await openPage()];
    const storage = customStore();
    deaf.cache.configure({ storage: 'memory' });
    listener.cache.configure({ storage });
    await Promise.all(
      [deaf, listener].flatMap(({ cache }) => [cache.set('k', 1), cache.set('kept', 1)]),
    );
    await page.cache.set('shared', 1);
    await tick();
    await page.cache.remove('k');
    for (let i = 0; i < 300; i++) {
      page.cache.remove(`other ${i}`);
      listener.cache.keys();
    }
    assert.true(localStorage[LOG].includes('summary'));
    await tick();
    const next = await listener.reload();
    next.cache.configure({ storage });
    assert.same(
      [
        deaf.cache.peek('k'),
        next.cache.peek('k'),
        next.cache.peek('kept'),
        page.cache.peek('shared'),
      ],
      [undefined, undefined, 1, 1],
    );
  },
);

pageTest(
  'damage to it counts as a change to all that is outside localStorage',
  async (assert, page) => {
    const { url } = await route();
    const ask = async () => [
      await page.status(url),
      await page.status(url, { localCache: 'memory' }),
    ];
    await ask();
    await page.cache.remove('other');
    localStorage[LOG] = localStorage[LOG].slice(0, -3);
    assert.deepEqual(await ask(), ['hit', 'miss']);
    await nextTask();
    assert.deepEqual(await ask(), ['hit', 'hit']);
  },
);

pageTest(
  'a change that another page has overwritten, or cleared, is put back',
  async (assert, page) => {
    await page.cache.remove('a');
    const earlier = localStorage[LOG];
    await page.cache.remove('b');
    const whole = localStorage[LOG];
    localStorage[LOG] = earlier;
    await until(() => localStorage[LOG] === whole);
    page.win.localStorage.clear();
    await page.close();
    assert.strictEqual(localStorage[LOG], whole);
  },
);

pageTest('a change is logged even when localStorage has no room for more', async (assert, page) => {
  const deaf = await openPage({ before: deafen });
  deaf.cache.configure({ storage: 'memory' });
  await page.cache.remove('other');
  await deaf.cache.set('k', 1);
  fillLocalStorage();
  await page.cache.remove('k');
  assert.strictEqual(deaf.cache.peek('k'), undefined);
});

for (const [when, early, late] of [
  ['back before', -HOUR, 0],
  ['forward before', HOUR, 0],
  ['back after', 0, -0.5 * HOUR],
]) {
  pageTest(
    `a clock that is set ${when} a clear() does not keep it from a tab that is away`,
    async (assert, first) => {
      const { url } = await route();
      const settings = { localCache: customStore() };
      first.travel(-0.75 * HOUR * !!late);
      await first.get(url, settings);
      const other = await first.reload();
      other.travel(early);
      await other.cache.clear();
      const next = await other.reload();
      next.travel(late);
      assert.strictEqual(await next.status(url, settings), 'miss');
      assert.strictEqual(
        await (await next.reload()).status(url, settings),
        'hit',
        'what comes later stays',
      );
    },
  );
}

pageTest('a 404 removes an entry that the clock has put in the future', async (assert, page) => {
  const api = await route();
  await page.get(api.url);
  page.travel(-HOUR);
  await api.reply({ status: 404 });
  await page.get(api.url);
  page.travel(HOUR);
  assert.strictEqual((await page.get(api.url)).status, 404);
});

pageTest(
  'a page whose calls were all hits hears, when it comes back, what it has missed',
  async (assert, other) => {
    const api = await route();
    await other.get(api.url);
    const page = await openPage({ ...LIVE, before: canBeAway });
    const { seen, sees } = watch(page, api.url);
    await sees(1);
    page.leave();
    await other.ajax({ url: api.url, type: 'PUT' });
    await quiet();
    page.comeBack();
    await sees(2);
    assert.deepEqual(seen, [1, 3]);
  },
);

pageTest(
  'an old clear() does not come back as news after localStorage.clear()',
  async (assert, writer) => {
    const api = await route();
    await writer.cache.clear();
    const before = await openPage(LIVE);
    before.win.localStorage.clear();
    await quiet();
    const page = await before.reload();
    const { seen, sees } = watch(page, api.url);
    await page.cache.set('k', 1);
    await sees(1);
    await writer.ajax({ url: api.url, type: 'PUT' });
    await sees(2);
    await writer.close();
    await quiet();
    assert.deepEqual([seen, page.cache.peek('k')], [[1, 3], 1]);
  },
);

pageTest(
  'clear() reaches the other tabs even if localStorage.clear() follows at once',
  async (assert, page) => {
    const other = await openPage();
    other.cache.configure({ storage: 'memory' });
    await other.cache.set('k', 1);
    page.cache.clear();
    page.win.localStorage.clear();
    assert.true(await until(() => other.cache.peek('k') === undefined));
  },
);

pageTest('it keeps within maxIndexSize, together with the records', async (assert, { cache }) => {
  const size = () => Object.entries(localStorage).flat().join('').length;
  cache.configure({ maxIndexSize: 1500 });
  for (let i = 0; i < 200; i++) {
    if (i % 10 === 0) await cache.set(`value ${i}`, i);
    await cache.remove(`other ${i}`);
    assert.true(size() <= 1500);
  }
  assert.strictEqual(cache.peek('value 190'), 190);
});

pageTest(
  "a page that asks for nothing keeps its tab's entries through many writes elsewhere",
  async (assert, first) => {
    const [{ url }, target] = [await route(), await route()];
    const ask = (page) => page.status(url, { localCache: page.win.sessionStorage });
    await ask(first);
    const idle = await first.reload();
    // Frames share one sessionStorage, and tabs do not.
    const other = await openPage({
      before: (win) => Object.defineProperty(win, 'sessionStorage', { value: customStore() }),
    });
    for (let i = 0; i < 140; i++) await other.ajax({ url: `${target.url}/${i}`, type: 'POST' });
    await quiet();
    assert.true(localStorage[LOG].includes('summary'));
    assert.strictEqual(await ask(await idle.reload()), 'hit');
  },
);

QUnit.module('a long day');

pageTest(
  'a clear() of the morning is not applied again after 2,000 changes',
  async (assert, page) => {
    await page.cache.clear();
    await page.cache.set('draft', 1);
    for (let i = 0; i < 2100; i++) page.cache.remove('heartbeat');
    const other = await openPage();
    await other.ajax({ url: (await route()).url, type: 'PUT' });
    page.cache.keys();
    assert.strictEqual(await page.cache.get('draft'), 1);
  },
);

for (const [name, PUT] of Object.entries({ answered: {}, 'in doubt': { status: 503 } })) {
  pageTest(
    `a write that is ${name} is not undone by a busy tab that stores an older response`,
    async (assert, page) => {
      const api = await route({ hold: true, PUT });
      // A tab in another process sees localStorage late.
      const busy = await openPage({
        before(win) {
          const { getItem } = win.Storage.prototype;
          win.Storage.prototype.getItem = function (key) {
            return key.endsWith(':changes') ? null : getItem.call(this, key);
          };
        },
      });
      const reading = busy.get(api.url);
      await api.arrived().then(quiet);
      await page.ajax({ url: api.url, type: 'PUT' });
      await api.reply({});
      await api.release();
      const { key } = await reading;
      assert.true(busy.cache.info(key).fresh, 'the busy tab has stored it');
      await busy.close();
      const reader = PUT.status ? await page.reload() : page;
      assert.strictEqual((await reader.get(api.url)).data.n, 3);
    },
  );
}
