// A kill, played by putting localStorage back into an earlier state. end-to-end/ has real ones.
import { HOUR, openPage, pageTest, route, until } from '../support/page.mjs';
import { customStore, DATABASE, resultOf, withStore } from '../support/storage.mjs';

QUnit.module('a killed browser');

/** Returns the function that kills a page, with localStorage as it is now, and opens the next. */
async function writeToDisk({ cache }) {
  await cache.settled();
  const onDisk = { ...localStorage };
  return async (page, options) => {
    await page.cache.settled();
    await page.close();
    // The next page must not take the last entry for one of its own visit.
    await new Promise((resolve) => setTimeout(resolve, 5));
    localStorage.clear();
    sessionStorage.clear();
    Object.assign(localStorage, onDisk);
    return openPage(options);
  };
}

const journal = () => withStore((store) => store.getAll(), DATABASE, 'journal');

const CHANGES = {
  'a PUT': (page, url) => page.ajax({ url, type: 'PUT' }),
  'remove() by tag': ({ cache }) => cache.remove({ tag: 'lists' }),
  'remove() by a function': ({ cache }, url) => cache.remove((info) => info.url.endsWith(url)),
  'expire()': ({ cache }, url) => cache.expire(url),
  isCacheValid: async (page, url) => {
    page.travel(5);
    await page.get(url, { isCacheValid: () => false });
  },
  'a removal that 300 others have pushed out of the log': async ({ cache }, url) => {
    cache.remove(url);
    for (let i = 0; i < 300; i++) cache.remove(`other ${i}`);
  },
};

for (const [name, change] of Object.entries(CHANGES)) {
  pageTest(`${name} outlasts it, and other entries still hit`, async (assert, first) => {
    const [list, other] = [await route(), await route()];
    await first.get(list.url, { cacheTags: 'lists' });
    await first.get(other.url);
    await first.cache.set('draft', 1);
    const kill = await writeToDisk(first);
    await change(first, list.url);
    const page = await kill(first);
    assert.deepEqual(
      await Promise.all([page.status(list.url), page.status(other.url), page.cache.get('draft')]),
      ['miss', 'hit', 1],
    );
    assert.strictEqual((await list.log()).at(-1).headers['cache-control'], 'no-cache');
    assert.strictEqual(await (await page.reload()).status(list.url), 'hit');
  });
}

pageTest(
  'after a burst of changes and a reload, other entries still hit',
  async (assert, first) => {
    await first.cache.set('draft', 1);
    const kill = await writeToDisk(first);
    for (let i = 0; i < 300; i++) first.cache.remove(`other ${i}`);
    const page = await kill(await first.reload());
    assert.strictEqual(await page.cache.get('draft'), 1);
  },
);

pageTest(
  'clear() outlasts it, for values too, and a second kill at once',
  async (assert, first) => {
    const { url } = await route();
    await first.get(url);
    await first.cache.set('name', 'Ann');
    const kill = await writeToDisk(first);
    await first.cache.clear();
    const second = await kill(first);
    const seen = [await second.cache.get('name')];
    const third = await kill(second);
    seen.push(await third.cache.getOrSet('name', () => 'Bob'), await third.status(url));
    assert.deepEqual(seen, [undefined, 'Bob', 'miss']);
  },
);

pageTest('peek cannot wait, but soon agrees', async (assert, first) => {
  await first.cache.set('k', 1);
  const kill = await writeToDisk(first);
  await first.cache.remove('k');
  const { cache } = await kill(first);
  assert.strictEqual(cache.peek('k'), 1);
  await until(() => !cache.peek('k'));
});

pageTest('a restored clear() spares the value that the new page has set', async (assert, first) => {
  await first.cache.set('old', 1);
  const kill = await writeToDisk(first);
  await first.cache.clear();
  const { cache } = await kill(first);
  await cache.set('new', 2);
  await cache.settled();
  assert.same(cache.keys(), ['new']);
});

pageTest(
  "a change reaches a store of the page's own, which the kill has put back too",
  async (assert, first) => {
    const { url } = await route();
    const localCache = customStore();
    await first.cache.set('other', 1);
    await first.get(url, { localCache });
    const items = [...localCache.items];
    const kill = await writeToDisk(first);
    await first.ajax({ url, type: 'PUT' });
    const page = await kill(first);
    localCache.items.clear();
    for (const [name, text] of items) localCache.setItem(name, text);
    await page.cache.settled();
    assert.strictEqual(await (await page.reload()).status(url, { localCache }), 'miss');
  },
);

pageTest(
  'doubt outlasts it as doubt, with what is left of its five seconds',
  async (assert, first) => {
    const api = await route({ PUT: { status: 503 } });
    await first.get(api.url);
    const kill = await writeToDisk(first);
    await first.ajax({ url: api.url, type: 'PUT' });
    await api.reply({ status: 503 });
    const page = await kill(first);
    const seen = [await page.status(api.url)];
    await api.reply({});
    assert.deepEqual(
      [...seen, await page.status(api.url), await page.status(api.url)],
      ['stale', 'miss', 'miss'],
    );
  },
);

pageTest(
  'the next page secures a write that was open when its page was left',
  async (assert, first) => {
    const api = await route({ PUT: { hold: true } });
    await first.get(api.url);
    const kill = await writeToDisk(first);
    first.$.ajax({ url: api.url, type: 'PUT' });
    await api.arrived(2);
    const page = await kill(await first.reload());
    assert.strictEqual(await page.status(api.url), 'miss');
    await api.release();
  },
);

pageTest('without a kill, a new visit applies no change again', async (assert, first) => {
  await first.cache.clear();
  first.cache.remove('k');
  await first.cache.set('k', 1);
  for (let i = 0; i < 200; i++) first.cache.remove(`other ${i}`);
  const page = await (await writeToDisk(first))(first);
  assert.strictEqual(await page.cache.get('k'), 1);
  assert.false(localStorage['$.ajaxCache:changes'].includes('restored'));
});

pageTest('a page without localStorage leaves nothing to restore', async (assert) => {
  const { cache } = await openPage({ before: (win) => delete win.localStorage });
  await cache.remove('k');
  const page = await openPage();
  await page.cache.remove('other');
  assert.strictEqual((await journal()).length, 1);
});

pageTest('only the first page of a visit waits for IndexedDB', async (assert, first) => {
  const { url } = await route();
  await first.get(url);
  let opens = 0;
  function before({ IDBFactory: { prototype } }) {
    const { open } = prototype;
    prototype.open = function (...parameters) {
      opens++;
      return open.apply(this, parameters);
    };
  }
  const second = await (await writeToDisk(first))(first, { before });
  const seen = [await second.status(url), opens];
  // The page between makes no call.
  const fourth = await (await second.reload({ before })).reload({ before });
  assert.deepEqual([...seen, await fourth.status(url), opens], ['hit', 1, 'hit', 1]);
});

pageTest('the note of a page that was left a while ago does not count', async (assert, first) => {
  const { url } = await route();
  await first.get(url);
  const kill = await writeToDisk(first);
  await first.cache.remove(url);
  // A browser can restore sessionStorage along with its tabs.
  const before = () => sessionStorage.setItem('$.ajaxCache.visit', `${Date.now() - 3000} 0`);
  assert.strictEqual(await (await kill(first, { before })).status(url), 'miss');
});

pageTest(
  'while IndexedDB does not answer, older entries serve only in an outage',
  async (assert, first) => {
    const [removed, kept] = [await route(), await route()];
    for (const { url } of [removed, kept]) await first.get(url);
    const kill = await writeToDisk(first);
    await first.cache.remove(removed.url);
    const blocker = await resultOf(indexedDB.open(DATABASE));
    const upgrade = resultOf(indexedDB.open(DATABASE, 5));
    const page = await kill(first);
    await kept.reply({ status: 503 });
    const seen = [await page.status(removed.url), await page.status(kept.url)];
    blocker.close();
    (await upgrade).close();
    await until(() => page.cache.stats().stores.indexedDB);
    assert.deepEqual([...seen, await page.status(kept.url)], ['miss', 'stale', 'hit']);
  },
);

pageTest(
  'the journal keeps one of equal changes, and no old ones beyond the log',
  async (assert, first) => {
    for (let i = 0; i < 50; i++) await first.cache.remove('heartbeat');
    const lengths = [(await journal()).length];
    for (let i = 0; i < 300; i++) first.cache.remove(`other ${i}`);
    const kill = await writeToDisk(first);
    lengths.push((await journal()).length);
    const page = await kill(first);
    page.travel(3 * HOUR);
    await page.cache.settled();
    const inLog = JSON.parse(localStorage['$.ajaxCache:changes'].slice(7)).length;
    lengths.push((await journal()).length);
    await page.cache.clear();
    assert.deepEqual([...lengths, (await journal()).length], [1, 301, inLog, 1]);
  },
);

/** For `before`. Has IndexedDB deliver the journal only after it has answered a read of a body. */
function withJournalLast(win) {
  const { get, getAll } = win.IDBObjectStore.prototype;
  const { promise: bodyWasRead, resolve } = Promise.withResolvers();
  Object.assign(win.IDBObjectStore.prototype, {
    get(key) {
      const request = get.call(this, key);
      request.addEventListener('success', () => setTimeout(resolve, 20));
      return request;
    },
    getAll() {
      const request = getAll.call(this);
      const answered = resultOf(request);
      return Object.defineProperty(request, 'onsuccess', {
        set(handler) {
          Promise.all([answered, bodyWasRead]).then(handler);
        },
      });
    },
  });
}

pageTest(
  'a body is read while the check goes on, and is used or missed only after it',
  async (assert, first) => {
    const [changed, other] = [await route({ size: 10 }), await route({ size: 10 })];
    const statusOf = (page, { url }) => page.status(url, { dataType: 'blob' });
    for (const api of [changed, other]) await statusOf(first, api);
    const kill = await writeToDisk(first);
    await first.ajax({ url: changed.url, type: 'PUT' });
    const page = await kill(first, { before: withJournalLast });
    assert.deepEqual(await Promise.all([statusOf(page, changed), statusOf(page, other)]), [
      'miss',
      'hit',
    ]);
    assert.strictEqual((await changed.log()).at(-1).headers['cache-control'], 'no-cache');
  },
);
