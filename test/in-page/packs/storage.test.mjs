// Packs with a codec, and with storage that is full, slow or denied.
import { bytesOf } from '../support/bodies.mjs';
import {
  ask,
  errorOf,
  isFromOffline,
  listOf,
  ONLY,
  openPackPage,
  OUTAGE,
  packed,
  packTest,
  withPackStore,
} from '../support/packs.mjs';
import { route, until } from '../support/page.mjs';
import { WITH_ADD_ONS } from '../support/selection.mjs';
import { PACKS_DATABASE } from '../support/storage.mjs';

QUnit.module('packs: storage');

const BLOB = { dataType: 'blob' };

/** All that the database of packs and the two web stores hold, as text. */
async function everythingStored() {
  const [keys, values] = await Promise.all(
    ['getAllKeys', 'getAll'].map((method) => withPackStore((store) => store[method]())),
  );
  const bodies = values.flatMap(({ content }) => content?.body ?? content ?? []);
  return (
    JSON.stringify([keys, values, localStorage, sessionStorage]) + (await new Blob(bodies).text())
  );
}

packTest('credentials are never stored', async (assert, page) => {
  const { url } = await route();
  const { count } = await page.packs.download('today', [
    { url, headers: { Authorization: 'Bearer secret', 'X-Api-Key': 'secret' } },
    { url, username: 'ann', password: 'secret' },
    { url: `${location.origin.replace('//', '//ann:secret@')}${url}/1` },
  ]);
  const stored = await everythingStored();
  assert.deepEqual(
    [count, stored.includes('{\\"n\\":3}'), stored.includes('secret')],
    [3, true, false],
  );
});

async function keyOf(byte) {
  return crypto.subtle.importKey('raw', new Uint8Array(32).fill(byte), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ]);
}

packTest(
  'a codec encodes the copies, and only that codec reads them',
  async (assert, first) => {
    const useKey = async (page, byte) =>
      page.cache.configure({ codec: byte && page.cache.aesGcm(await keyOf(byte)) });
    const text = await route({ text: 'private $n', headers: { 'X-Note': 'private' } });
    const photo = await route({ text: 'private', headers: { 'Content-Type': 'image/png' } });
    await useKey(first, 1);
    await first.packs.download('today', [text.url, { url: photo.url, ...BLOB }]);
    assert.false((await everythingStored()).includes('private'));

    const page = await first.reload();
    for (const other of [2, null]) {
      await useKey(page, other);
      assert.strictEqual(await ask(page, text.url, ONLY), 'failed 504');
    }
    await useKey(page, 1);
    const { data } = await page.get(photo.url, BLOB);
    assert.deepEqual(
      [await ask(page, text.url), data.type, await data.text()],
      ['hit private 1', 'image/png', 'private'],
    );
    assert.strictEqual((await page.get(photo.url, { dataType: 'arraybuffer' })).data.byteLength, 7);

    await page.get(text.url, { cacheStrategy: 'reload', localCache: 'memory' });
    await page.cache.settled();
    assert.deepEqual(
      [await ask(page, text.url), (await everythingStored()).includes('private')],
      ['hit private 2', false],
    );
  },
  { scripts: ['crypto'] },
);

packTest(
  'a copy from before a codec is not used, and the next download replaces it',
  async (assert, page) => {
    const { url } = await packed(page, { text: 'private $n' });
    const flip = (bytes) => bytes.map((byte) => byte ^ 85);
    page.cache.configure({ codec: { encode: flip, decode: flip } });
    assert.strictEqual(await ask(page, url, ONLY), 'failed 504');
    await page.packs.download('today', [url]);
    assert.deepEqual(
      [await ask(page, url), (await everythingStored()).includes('private')],
      ['hit private 2', false],
    );
  },
);

packTest(
  'a codec that throws fails the download, and nothing is stored in the clear',
  async (assert, page) => {
    const encode = () => Promise.reject(new Error('no key'));
    page.cache.configure({ codec: { encode, decode: encode } });
    const { message } = await errorOf(page.packs.download('today', [(await route()).url]));
    assert.deepEqual([message, await listOf(page)], ['no key', ['today 0 false']]);
  },
);

/** Makes the page's database of packs refuse a copy for as long as `errorFor` gives a name for it. */
function refuseCopies({ win }, errorFor) {
  const { put } = win.IDBObjectStore.prototype;
  win.IDBObjectStore.prototype.put = function (value, key) {
    const name = this.name === 'packs' && value.content && errorFor(value);
    if (name) throw new win.DOMException('refused', name);
    return put.call(this, value, key);
  };
}

packTest(
  "short of space, the cache's oldest payloads make room, and no copy does",
  async (assert, page) => {
    const [old, maps, photo] = [
      await packed(page),
      await route({ size: 1000 }),
      await route({ size: 1500 }),
    ];
    await page.cache.set('draft', 1);
    for (const i of [1, 2, 3]) await page.get(`${maps.url}/${i}`, BLOB);
    await page.cache.settled();
    const mapsLeft = () =>
      [...page.cache.keys({ prefix: maps.url })].map((key) => /\/(\d) /.exec(key)[1]);
    let roomFor = 1;
    refuseCopies(page, () => mapsLeft().length > roomFor && 'QuotaExceededError');
    await page.packs.download('a', [{ url: photo.url, ...BLOB }]);
    assert.deepEqual(mapsLeft(), ['3']);

    roomFor = -1;
    const { name } = await errorOf(
      page.packs.download(
        'b',
        [maps.url + '/4'].map((url) => ({ url, ...BLOB })),
      ),
    );
    assert.deepEqual(
      [name, mapsLeft(), await page.cache.get('draft')],
      ['QuotaExceededError', [], 1],
    );
    assert.deepEqual(
      [await listOf(page), await ask(page, old.url)],
      [['a 1 true', 'b 0 false', 'today 1 true'], 'hit 1'],
    );
  },
);

packTest(
  'a call whose response has no room still gets it, and the old copy stays',
  async (assert, page) => {
    const { url } = await packed(page);
    refuseCopies(page, () => 'QuotaExceededError');
    assert.strictEqual(
      await ask(page, url, { cacheStrategy: 'reload', localCache: 'memory' }),
      'miss 2',
    );
    assert.strictEqual(await ask(await page.reload(), url), 'hit 1');
  },
);

packTest('where a Blob is refused, its bytes are stored', async (assert, page) => {
  refuseCopies(page, ({ content }) => content.body instanceof page.win.Blob && 'UnknownError');
  const { url } = await packed(
    page,
    { bytes: [1, 2], headers: { 'Content-Type': 'image/png' } },
    BLOB,
  );
  const { data, cacheStatus } = await page.get(url, BLOB);
  assert.deepEqual(
    [cacheStatus, data.type, [...(await bytesOf(data))]],
    ['hit', 'image/png', [1, 2]],
  );
});

const NO_INDEXEDDB = {
  missing: (win) => Object.defineProperty(win, 'indexedDB', { value: undefined }),
  denied: (win) => {
    win.IDBFactory.prototype.open = win.IDBFactory.prototype.deleteDatabase = () => {
      throw new win.DOMException('denied', 'SecurityError');
    };
    win.navigator.locks.request = () => Promise.reject(new win.DOMException('', 'SecurityError'));
  },
};

for (const [name, before] of Object.entries(NO_INDEXEDDB)) {
  packTest(
    `when IndexedDB is ${name}, each function says so, and calls work as without packs`,
    async (assert, page) => {
      const api = await route();
      const { packs } = page;
      for (const call of [
        () => packs.download('a', [api.url]),
        packs.list,
        () => packs.remove('a'),
      ]) {
        await assert.rejects(call(), /ajaxCache: packs need IndexedDB: \w+Error/);
      }
      assert.deepEqual([await ask(page, api.url), await ask(page, api.url)], ['miss 1', 'hit 1']);
      await page.cache.clear();
    },
    { before },
  );
}

/** For `before`. Holds back the answer to opening the database of packs, until `page.letOpen()`. */
function slowToOpen(win, page) {
  const { open } = win.IDBFactory.prototype;
  const allowed = new Promise((resolve) => (page.letOpen = resolve));
  win.IDBFactory.prototype.open = function (name, ...rest) {
    const request = open.call(this, name, ...rest);
    if (name !== PACKS_DATABASE) return request;
    const set = (listener) => request.addEventListener('success', () => allowed.then(listener));
    return Object.defineProperty(request, 'onsuccess', { set });
  };
}

packTest(
  'a call waits under a second for a slow database, and only the first. In an outage it waits on',
  async (assert, first) => {
    const [api, other] = [await packed(first), await route()];
    const page = await first.reload({ before: slowToOpen });
    const { setTimeout } = page.win;
    const waits = [];
    page.win.setTimeout = (action, delay) => (
      isFromOffline() && waits.push(delay),
      setTimeout(action, delay)
    );
    assert.deepEqual(
      [await ask(page, other.url), await ask(page, other.url), waits],
      ['miss 1', 'hit 1', [800]],
    );
    await api.reply(OUTAGE);
    const asking = ask(page, api.url);
    await until(() => waits.includes(10_000));
    page.letOpen();
    assert.deepEqual([await asking, await ask(page, api.url)], ['stale 1', 'hit 1']);
  },
);

packTest(
  'a database that never opens ends each wait after ten seconds',
  async (assert, page) => {
    const listing = errorOf(page.packs.list());
    const asking = ask(page, (await route()).url, ONLY);
    await until(() => page.limitsOf(10_000).length > 1);
    page.pass(10_000);
    assert.deepEqual(
      [(await listing).message, await asking],
      ['ajaxCache: packs need IndexedDB: timeout', 'failed 504'],
    );
    page.letOpen();
  },
  { before: slowToOpen },
);

// The guard and the add-ons of this run are started while caching is still on.
QUnit.test.if('before consent, no database is opened', !WITH_ADD_ONS, async (assert) => {
  const opened = [];
  const page = await openPackPage({
    before: (win) => (win.IDBFactory.prototype.open = (name) => opened.push(name)),
    setUp: ({ cache }) => cache.configure({ enabled: false }),
  });
  const { url } = await route();
  await page.get(url);
  await page.ajax({ url, type: 'DELETE' });
  await assert.rejects(page.packs.download('today', [url]), /caching on/);
  assert.deepEqual([await listOf(page), opened, localStorage.length], [[], [], 0]);
});
