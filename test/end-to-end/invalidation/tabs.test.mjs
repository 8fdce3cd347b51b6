import assert from 'node:assert/strict';
import test from 'node:test';
import { until } from '../../support/route.mjs';
import { ask, openBrowser, openSite, settled } from '../../support/site.mjs';

async function twoTabs(t, prepare) {
  const site = await openSite(t);
  const browser = await openBrowser(t, prepare && {});
  if (prepare) await browser.addInitScript(prepare);
  return { site, browser, first: await site.tab(browser), second: await site.tab(browser) };
}

const keysOf = (page) => page.evaluate(() => $.ajaxCache.keys());

const payloadCount = (page) =>
  page.evaluate(
    async () => (await (await import('/test/in-page/support/storage.mjs')).payloads()).length,
  );

/** Runs a change in one tab, and waits until the other has heard all that came before its end. */
async function change(from, to, action) {
  await to.evaluate(() => $.ajaxCache.set('sentinel', 1));
  await from.evaluate(action);
  await from.evaluate(() => $.ajaxCache.remove('sentinel'));
  await until(async () => !(await keysOf(to)).includes('sentinel'));
}

const useMemoryForValues = (page) =>
  page.evaluate(() => $.ajaxCache.configure({ storage: 'memory' }));

test('a write, an expiry and a removal hold in the other tab, and reach its subscribers', async (t) => {
  // A sweep in idle time would evict the expired value, with an event of its own.
  const { first, second } = await twoTabs(t, () => void (window.requestIdleCallback = () => 0));
  await second.evaluate(() => {
    window.events = [];
    $.ajaxCache.subscribe(async ({ type, key, remote }) => {
      const value = await $.ajaxCache.get(key);
      window.events.push(`${type} ${remote} ${value?.text ? await value.text() : value}`);
    });
  });
  const steps = [
    [() => $.ajaxCache.set('k', 'one'), 'store true one'],
    [() => $.ajaxCache.set('k', new Blob(['two'])), 'store true two'],
    [() => $.ajaxCache.set('k', new Blob(['three'])), 'store true three'],
    [() => $.ajaxCache.expire('k'), 'expire true undefined'],
    [() => $.ajaxCache.remove('k'), 'remove true undefined'],
    [() => $.ajaxCache.set('k', 'four'), 'store true four'],
    [() => $.ajaxCache.clear(), 'remove true undefined'],
    [() => void ($.ajaxCache.remove('k'), $.ajaxCache.set('k', 'five')), 'store true five'],
    [() => localStorage.clear(), 'remove true undefined'],
  ];
  for (const [i, [action]] of steps.entries()) {
    await first.evaluate(action);
    await until(() => second.evaluate((count) => window.events.length > count, i));
  }
  assert.deepEqual(
    await second.evaluate(() => window.events),
    steps.map(([, event]) => event),
  );
});

const CHANGES = {
  'remove by key': () => $.ajaxCache.remove('k'),
  'remove by tag': () => $.ajaxCache.remove({ tag: 't' }),
  'remove by test': () => $.ajaxCache.remove(({ key }) => key === 'k'),
  expire: () => $.ajaxCache.expire({ prefix: '/api/' }),
  clear: () => $.ajaxCache.clear(),
  'localStorage.clear()': () => (localStorage.setItem('a', 1), localStorage.clear()),
};

test("a change in one tab holds against the other's request in flight", async (t) => {
  const { site, first, second } = await twoTabs(t);
  await second.evaluate(() => addEventListener('storage', ({ key }) => (window.heard = key)));
  for (const [name, action] of Object.entries({ nothing: () => {}, ...CHANGES })) {
    const api = await site.route({ hold: true });
    const pending = ask(second, api.url, {
      cacheKey: 'k',
      cacheTags: 't',
      cacheStrategy: 'reload',
    });
    await api.arrived();
    await first.evaluate(action);
    await first.evaluate((key) => localStorage.setItem(key, 1), name);
    await until(() => second.evaluate((key) => window.heard === key, name));
    await api.release();
    assert.equal(await pending, 'miss 1');
    assert.deepEqual(await keysOf(second), name === 'nothing' ? ['k'] : [], name);
    await second.evaluate(() => $.ajaxCache.clear());
    await until(async () => !(await keysOf(first)).length);
  }
});

test("an older response in one tab never replaces the other's newer one", async (t) => {
  const { site, first, second } = await twoTabs(t);
  const api = await site.route({ hold: true });
  const older = ask(second, api.url, { cache: false });
  await api.arrived();
  await api.reply({});
  assert.equal(await ask(first, api.url), 'miss 2');
  await until(async () => (await keysOf(second)).length);
  await api.release();
  assert.deepEqual(
    [await older, await ask(second, api.url), await ask(first, api.url)],
    ['miss 1', 'hit 2', 'hit 2'],
  );
});

const denyLocalStorage = () =>
  Object.defineProperty(window, 'localStorage', {
    get() {
      throw new DOMException('denied', 'SecurityError');
    },
  });

for (const [name, prepare] of [
  ['', undefined],
  [', without localStorage too', denyLocalStorage],
]) {
  test(`clear() reaches what the other tab holds in memory and sessionStorage${name}`, async (t) => {
    const { site, first, second } = await twoTabs(t, prepare);
    await useMemoryForValues(second);
    await ask(second, (await site.route()).url);
    await second.evaluate(
      (url) => $.ajax({ url, localCache: sessionStorage }).then(() => {}),
      (await site.route()).url,
    );
    await change(first, second, () => $.ajaxCache.remove('something else'));
    assert.equal((await keysOf(second)).length, 2);
    await change(first, second, () => $.ajaxCache.clear());
    assert.deepEqual(await keysOf(second), []);
  });
}

test('limits count the entries of both tabs', async (t) => {
  const { first, second } = await twoTabs(t);
  for (const page of [first, second]) {
    await page.evaluate(() => ($.ajaxCache.configure({ maxEntries: 3 }), $.ajaxCache.settled()));
  }
  for (const [i, key] of [...'abcdef'].entries()) {
    const [writer, reader] = i % 2 ? [first, second] : [second, first];
    await reader.evaluate(
      () =>
        void $.ajaxCache.subscribe(
          (event) => event.type === 'store' && (window.stored = event.key),
        ),
    );
    await writer.evaluate((name) => $.ajaxCache.set(name, 1), key);
    await until(() => reader.evaluate((name) => window.stored === name, key));
  }
  assert.deepEqual((await keysOf(first)).sort(), ['d', 'e', 'f']);
});

/** Each freezes a write at one of its steps, for the tab to be closed there. */
const INTERRUPTIONS = {
  'before its payload is written': () => {
    IDBObjectStore.prototype.put = function () {
      window.stuck = true;
      Object.defineProperty(this.transaction, 'oncomplete', { set() {} });
      return {};
    };
  },
  'between its payload and its record': () => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (id, raw) {
      if (raw.includes('"payload"')) window.stuck = true;
      else setItem.call(this, id, raw);
    };
  },
};

for (const [when, interrupt] of Object.entries(INTERRUPTIONS)) {
  test(`a tab closed ${when} leaves no wrong answer, and no orphan that stays`, async (t) => {
    const { site, browser, first, second } = await twoTabs(t);
    const api = await site.route({ pad: 100_000 });
    await ask(first, api.url);
    await settled(first);
    await first.evaluate(interrupt);
    await first.evaluate(
      (url) => void $.ajax({ url, localCache: true, cacheStrategy: 'reload' }),
      api.url,
    );
    await until(() => first.evaluate(() => window.stuck));
    await first.close();
    await until(async () => !(await keysOf(second)).length);
    assert.equal(await ask(second, api.url, { cacheStrategy: 'cache-only' }), 'failed 504');
    const later = await site.tab(browser);
    await until(
      async () =>
        !(await payloadCount(later)) && !(await later.evaluate(() => localStorage.length)),
    );
    assert.equal(await ask(second, api.url), 'miss 3');
  });
}

test('a tab closed at any moment of a large write never yields a mixed body', async (t) => {
  const { site, browser, second } = await twoTabs(t);
  for (const [round, delay] of [0, 5, 20, 60].entries()) {
    const writer = await site.tab(browser);
    await writer.evaluate(
      (fill) =>
        void $.ajaxCache.set('k', new Uint8Array(20e6).fill(fill).buffer, { tags: String(fill) }),
      round + 1,
    );
    await new Promise((resolve) => setTimeout(resolve, delay));
    await writer.close();
    const whole = await second.evaluate(async () => {
      const [info, buffer] = [$.ajaxCache.info('k'), await $.ajaxCache.get('k')];
      return (
        !buffer ||
        (buffer.byteLength === 20e6 &&
          new Uint8Array(buffer).every((byte) => byte === Number(info.tags[0])))
      );
    });
    assert.ok(whole);
  }
  await second.evaluate(() => {
    // For two seconds, a sweep takes an unfinished write for one that is still going on.
    const { now } = Date;
    Date.now = () => now() + 2000;
    return $.ajaxCache.prune();
  });
  assert.equal(await payloadCount(second), (await keysOf(second)).length);
});
