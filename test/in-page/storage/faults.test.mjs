import { isPattern } from '../support/bodies.mjs';
import { bodyTest } from '../support/body-test.mjs';
import { HOUR, neverIdle, openPage, pageTest, route, until } from '../support/page.mjs';
import {
  customStore,
  DATABASE,
  deleteDatabase,
  fillLocalStorage,
  payloads,
  recordIds,
  resultOf,
  withStore,
  namesIn,
} from '../support/storage.mjs';

const PAYLOADS = ['large JSON', 'blob', 'arraybuffer'];

const thrower = (name) => () => {
  throw new DOMException('injected', name);
};
const replace = (win, name, get) => Object.defineProperty(win, name, { get });

QUnit.module('without localStorage');

const NO_LOCAL_STORAGE = {
  missing: (win) => replace(win, 'localStorage', () => undefined),
  null: (win) => replace(win, 'localStorage', () => null),
  denied: (win) =>
    ['localStorage', 'sessionStorage'].forEach((name) =>
      replace(win, name, thrower('SecurityError')),
    ),
  throwing: (win) =>
    ['getItem', 'setItem', 'removeItem', 'key'].forEach(
      (name) => (win.Storage.prototype[name] = thrower('NS_ERROR_FILE_CORRUPTED')),
    ),
  full: fillLocalStorage,
};

for (const [name, before] of Object.entries(NO_LOCAL_STORAGE)) {
  bodyTest(
    `when it is ${name}, the cache goes on in memory`,
    async (assert, { page, ask }) => {
      assert.deepEqual([await ask(), await ask()], ['miss 1', 'hit 1']);
      await page.cache.prune();
      const { entries, stores } = page.cache.stats();
      assert.deepEqual(
        [await ask(), entries, stores.localStorage, await payloads()],
        ['hit 1', 1, false, []],
      );
      await page.cache.clear();
      assert.strictEqual(await ask(), 'miss 2');
    },
    { before },
  );
}

bodyTest(
  'full to the last character at load, it is still read and cleared',
  async (assert, { page: first, ask }) => {
    await ask();
    await first.cache.settled();
    const fillers = fillLocalStorage();
    // Support: WebKit, where IndexedDB stalls until it has digested all that.
    await payloads();
    const page = await first.reload();
    assert.strictEqual(await ask({}, page), 'hit 1');
    await page.cache.clear();
    assert.deepEqual([namesIn(localStorage).sort(), await payloads()], [fillers, []]);
  },
);

pageTest('a write that it refuses never leaves the older value behind', async (assert, page) => {
  await page.cache.set('k', 'old');
  page.win.Storage.prototype.setItem = thrower('QuotaExceededError');
  await page.cache.set('k', 'new');
  assert.strictEqual(await page.cache.get('k'), 'new');
  assert.strictEqual(await (await page.reload()).cache.get('k'), undefined);
});

QUnit.module('without IndexedDB');

const never = () => ({});
const NO_INDEXEDDB = {
  missing: (win) => replace(win, 'indexedDB', () => undefined),
  denied: (win) => (win.IDBFactory.prototype.open = thrower('SecurityError')),
  refusing: (win) => {
    const { open } = win.IDBFactory.prototype;
    win.IDBFactory.prototype.open = function (name) {
      const request = open.call(this, name, 9);
      request.addEventListener('upgradeneeded', () =>
        queueMicrotask(() => request.transaction.abort()),
      );
      Object.defineProperty(request, 'onupgradeneeded', { set() {} });
      return request;
    };
  },
  silent: (win) => (win.IDBFactory.prototype.open = never),
};

for (const [name, before] of Object.entries(NO_INDEXEDDB)) {
  pageTest(
    `when it is ${name}, small text is persisted and the rest held in memory`,
    async (assert, page) => {
      const requests = [
        [await route(), {}],
        [await route({ pad: 50_000 }), {}],
        [await route({ size: 10 }), { dataType: 'blob' }],
      ];
      const statuses = (on) =>
        Promise.all(requests.map(([{ url }, settings]) => on.status(url, settings)));
      assert.deepEqual(await statuses(page), ['miss', 'miss', 'miss']);
      await page.cache.settled();
      assert.deepEqual(await statuses(page), ['hit', 'hit', 'hit']);
      assert.false(page.cache.stats().stores.indexedDB);
      const reloaded = await page.reload({ before });
      assert.strictEqual(reloaded.cache.keys().length, 1);
      assert.deepEqual(await statuses(reloaded), ['hit', 'miss', 'miss']);
    },
    { before },
  );
}

const SILENCES = {
  'open never answers': NO_INDEXEDDB.silent,
  'a read never answers': (win) => (win.IDBObjectStore.prototype.get = never),
};

for (const [name, silence] of Object.entries(SILENCES)) {
  pageTest(
    `when ${name}, a request waits under a second, and only the first`,
    async (assert, first) => {
      const routes = [await route({ size: 10 }), await route({ size: 10 })];
      for (const { url } of routes) await first.get(url, { dataType: 'blob' });
      const page = await first.reload({ before: silence });
      const { setTimeout } = page.win;
      const waits = [];
      neverIdle(page.win);
      page.win.setTimeout = (action, delay) => (waits.push(delay), setTimeout(action, delay));
      for (const { url } of routes) {
        assert.strictEqual(await page.status(url, { dataType: 'blob' }), 'miss');
      }
      assert.deepEqual(waits, [800]);
    },
  );
}

bodyTest(
  'a thread that is busy is not taken for a silent database',
  async (assert, { page: first, ask }) => {
    await ask();
    const page = await first.reload();
    const pending = ask({}, page);
    await Promise.resolve();
    for (const end = performance.now() + 900; performance.now() < end;);
    assert.strictEqual(await pending, 'hit 1');
  },
  { kinds: PAYLOADS },
);

bodyTest(
  'while an upgrade elsewhere blocks it, the network answers, and it is used again afterwards',
  async (assert, { page: first, ask }) => {
    await ask();
    const page = await first.reload();
    const blocker = await resultOf(indexedDB.open(DATABASE));
    const upgrade = resultOf(indexedDB.open(DATABASE, 5));
    assert.strictEqual(await ask({ isResponseValid: () => false }, page), 'miss 2');
    blocker.close();
    (await upgrade).close();
    await until(() => page.cache.stats().stores.indexedDB);
    assert.strictEqual(await ask({}, page), 'hit 1');
  },
  { kinds: ['blob'] },
);

pageTest(
  'what clear() could not reach during a silence is swept when that ends',
  async (assert, first) => {
    await first.cache.set('k', new Blob(['abc']));
    const idle = [];
    const page = await first.reload({
      before: (win) => (win.requestIdleCallback = (action) => idle.push(action)),
    });
    const blocker = await resultOf(indexedDB.open(DATABASE));
    const upgrade = resultOf(indexedDB.open(DATABASE, 5));
    await page.cache.get('k');
    await page.cache.clear();
    // The sweep that follows each load comes too early to help.
    await until(() => idle.length);
    idle.pop()();
    blocker.close();
    (await upgrade).close();
    assert.strictEqual((await payloads()).length, 1);
    (await until(() => idle[0]))();
    assert.true(await until(async () => !(await payloads()).length));
  },
);

const CLOSINGS = {
  'is closed': (connections) => connections.forEach((connection) => connection.close()),
  'is deleted, which the plugin does not block,': () => deleteDatabase(DATABASE),
  'is upgraded, which the plugin does not block,': async () =>
    (await resultOf(indexedDB.open(DATABASE, 7))).close(),
  'comes back without its store': async () => (
    await deleteDatabase(DATABASE),
    (await resultOf(indexedDB.open(DATABASE))).close()
  ),
};

for (const [name, close] of Object.entries(CLOSINGS)) {
  pageTest(`a database that ${name} is reopened`, async (assert, page) => {
    const connections = new Set();
    const { prototype } = page.win.IDBDatabase;
    const { transaction } = prototype;
    prototype.transaction = function (...parameters) {
      connections.add(this);
      return transaction.apply(this, parameters);
    };
    await page.cache.set('before', new Blob(['a']));
    await close(connections);
    await page.cache.set('after', new Blob(['b']));
    assert.strictEqual(await (await (await page.reload()).cache.get('after')).text(), 'b');
  });
}

pageTest(
  'a Blob that a caller holds stays readable when its entry is removed',
  async (assert, first) => {
    const { url } = await route({ size: 300_000 });
    await first.get(url, { dataType: 'blob' });
    const page = await first.reload();
    const { data } = await page.get(url, { dataType: 'blob' });
    await page.cache.clear();
    await page.cache.set('more', new Blob(['work for the database']));
    assert.true(await isPattern(data, 300_000, 1));
  },
);

pageTest(
  'after the database is deleted, no Blob is served that went with it',
  async (assert, first) => {
    const { url } = await route({ size: 300_000 });
    await first.get(url, { dataType: 'blob' });
    const page = await first.reload();
    await page.get(url, { dataType: 'blob' });
    await deleteDatabase(DATABASE);
    const { data, cacheStatus } = await page.get(url, { dataType: 'blob' });
    assert.true(await isPattern(data, 300_000, cacheStatus === 'hit' ? 1 : 2));
  },
);

const BLOB_REFUSALS = {
  throws: thrower('DataCloneError'),
  aborts(put, store, parameters) {
    const request = put.apply(store, parameters);
    store.transaction.abort();
    return request;
  },
};

for (const [name, refuse] of Object.entries(BLOB_REFUSALS)) {
  pageTest(
    `where putting a Blob ${name}, its bytes are stored and a Blob comes back`,
    async (assert, page) => {
      const { prototype } = page.win.IDBObjectStore;
      const { put } = prototype;
      prototype.put = function (...parameters) {
        return parameters[0].body instanceof page.win.Blob
          ? refuse(put, this, parameters)
          : put.apply(this, parameters);
      };
      const { url } = await route({ text: 'abc', headers: { 'Content-Type': 'image/png' } });
      await page.get(url, { dataType: 'blob' });
      const { cacheStatus, data } = await (await page.reload()).get(url, { dataType: 'blob' });
      assert.deepEqual([cacheStatus, data.type, await data.text()], ['hit', 'image/png', 'abc']);
      assert.true((await payloads())[0].body instanceof ArrayBuffer);
    },
  );
}

bodyTest(
  'when it is full, bodies are held in memory and the fault is told',
  async (assert, { page, ask }) => {
    const faults = [];
    page.cache.subscribe(({ type, error }) => type === 'error' && faults.push(error.name));
    page.win.IDBObjectStore.prototype.put = thrower('QuotaExceededError');
    await ask();
    await page.cache.settled();
    assert.deepEqual([await ask(), faults], ['hit 1', ['QuotaExceededError']]);
    assert.strictEqual(await ask({}, await page.reload()), 'miss 2');
  },
  { kinds: PAYLOADS },
);

/** Holds up all other use of the payloads, as a slow disk does. Returns the function that ends this. */
async function occupyPayloads() {
  const database = await resultOf(indexedDB.open(DATABASE));
  const store = database.transaction('payloads', 'readwrite').objectStore('payloads');
  let isOver = false;
  const keepBusy = () => (isOver ? database.close() : (store.count().onsuccess = keepBusy));
  keepBusy();
  return () => (isOver = true);
}

bodyTest(
  'a page that is left before a new body is on disk leaves a miss, and not the older body',
  async (assert, { page, ask }) => {
    await ask();
    await page.cache.settled();
    const release = await occupyPayloads();
    assert.strictEqual(await ask({ cacheStrategy: 'reload' }), 'miss 2');
    assert.strictEqual(await ask(), 'hit 2');
    await page.close();
    release();
    assert.strictEqual(await ask({}, await openPage()), 'miss 3');
  },
  { kinds: PAYLOADS },
);

QUnit.module('damage is a miss, and is repaired');

const RECORD_DAMAGE = {
  'cut short': (raw) => raw.slice(0, -3),
  edited: (raw) => raw.replace(/\d(?=\D*$)/, (digit) => (Number(digit) + 1) % 10),
  'of an unknown version': (raw) => `2${raw.slice(1)}`,
  empty: () => '',
  junk: () => '{"a":',
};

for (const [name, damage] of Object.entries(RECORD_DAMAGE)) {
  bodyTest(
    `a record that is ${name}`,
    async (assert, { page, ask }) => {
      await ask();
      await page.cache.settled();
      const [id] = recordIds();
      page.win.localStorage.setItem(id, damage(localStorage.getItem(id)));
      assert.strictEqual(await ask(), 'miss 2');
      assert.strictEqual(await ask({}, await page.reload()), 'hit 2');
    },
    { kinds: ['small JSON', 'blob'] },
  );
}

pageTest('a record copied to another key', async (assert, page) => {
  await page.cache.set('a', 1);
  page.win.localStorage.setItem('$.ajaxCache::b', localStorage.getItem('$.ajaxCache::a'));
  assert.same(page.cache.keys(), ['a']);
});

const shorten = (body) => body.slice(0, -1);
const PAYLOAD_DAMAGE = {
  gone: (store) => store.clear(),
  junk: (store, { stamp }) => store.put('junk', stamp),
  null: (store, { stamp }) => store.put(null, stamp),
  'without a body': (store, payload) => store.put({ ...payload, body: {} }, payload.stamp),
  'cut short': (store, payload) =>
    store.put({ ...payload, body: shorten(payload.body) }, payload.stamp),
  'given other headers': (store, payload) =>
    store.put({ ...payload, head: payload.head.replace('200', '201') }, payload.stamp),
  'from another write': (store, { stamp }, older) => store.put(older, stamp),
  'from another write, and restamped': (store, { stamp }, older) =>
    store.put({ ...older, stamp }, stamp),
};

for (const [name, damage] of Object.entries(PAYLOAD_DAMAGE)) {
  bodyTest(
    `a payload that is ${name}`,
    async (assert, { page: first, ask }) => {
      const writes = [];
      for (let i = 0; i < 2; i++) {
        await ask({ cacheStrategy: 'reload' });
        await first.cache.settled();
        const [payload] = await payloads();
        // A Blob of our own, since the stored one may vanish with its payload.
        writes.unshift(
          payload.body.size
            ? { ...payload, body: new Blob([await payload.body.arrayBuffer()]) }
            : payload,
        );
      }
      const page = await first.reload();
      await withStore((store) => damage(store, ...writes));
      assert.deepEqual(await Promise.all([ask({}, page), ask({}, page)]), ['miss 3', 'shared 3']);
      assert.strictEqual(await ask({}, await page.reload()), 'hit 3');
      assert.strictEqual((await payloads()).length, 1);
    },
    { kinds: PAYLOADS },
  );
}

bodyTest(
  'localStorage.clear() takes effect, though the body is in memory',
  async (assert, { page, ask }) => {
    await ask({ success: () => page.win.localStorage.clear() });
    assert.strictEqual(await ask(), 'miss 2');
    await page.cache.settled();
    page.win.localStorage.clear();
    assert.deepEqual([page.cache.stats().entries, await ask()], [0, 'miss 3']);
  },
);

for (const method of ['getItem', 'setItem', 'removeItem']) {
  pageTest(`a custom store whose ${method} throws`, async (assert, page) => {
    const localCache = customStore();
    const { url } = await route();
    await page.get(url, { localCache });
    localCache[method] = thrower('Error');
    await page.cache.remove({ prefix: url });
    assert.strictEqual((await page.get(url, { localCache })).data.n, 2);
    await page.cache.clear();
    assert.strictEqual((await page.get(url, { localCache })).data.n, 3);
  });
}

pageTest(
  'an entry removed while its store cannot be read does not come back',
  async (assert, { cache }) => {
    const storage = customStore();
    const { getItem } = storage;
    cache.configure({ storage });
    await cache.set('k', 1);
    storage.getItem = thrower('Error');
    await cache.remove('k');
    storage.getItem = getItem;
    assert.strictEqual(await cache.get('k'), undefined);
  },
);

bodyTest('a clock set forward and back', async (assert, { page, ask, answer }) => {
  await ask();
  page.travel(1000 * HOUR);
  assert.strictEqual(await ask(), 'miss 2');
  page.travel(-1000 * HOUR);
  await answer({ status: 500 });
  assert.strictEqual(
    await ask({ cacheMaxStale: Infinity }),
    'error 500',
    'an entry from the future has no known age',
  );
  await answer({});
  assert.deepEqual([await ask(), await ask()], ['miss 4', 'hit 4']);
});

QUnit.test('a signal that is junk is ignored', async (assert) => {
  const page = await openPage();
  await page.cache.set('k', 1);
  const seen = new Promise((resolve) =>
    page.win.addEventListener('storage', ({ key }) => key === 'done' && resolve()),
  );
  for (const junk of ['{', 'null', '{"criteria":5}']) {
    localStorage.setItem('$.ajaxCache:signal', junk);
    localStorage.setItem('$.ajaxCache:changes', junk);
  }
  localStorage.setItem('done', '1');
  await seen;
  assert.strictEqual(page.cache.peek('k'), 1);
});
