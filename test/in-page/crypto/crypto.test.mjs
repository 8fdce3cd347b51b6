import { checksum } from '../../../src/storage/checksum';
import { bodyTest } from '../support/body-test.mjs';
import { pageTest, route } from '../support/page.mjs';
import { everythingStored, payloads, recordIds, withStore } from '../support/storage.mjs';

QUnit.module('encryption');

const options = { scripts: ['localcache', 'localcache.crypto', 'localcache.fetch'] };
const newKey = () =>
  crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt']);

function encrypt(page, secret) {
  page.cache.configure({ codec: page.cache.aesGcm(secret) });
  return page;
}

pageTest(
  'leaves no plaintext of a body or a header in any store',
  async (assert, first) => {
    const small = await route({ text: 'SECRET body', headers: { 'X-Note': 'SECRET header' } });
    const large = await route({ text: 'SECRET '.repeat(10_000) });
    const useAll = async ({ get, cache, win }) => [
      (await get(small.url)).jqXHR.getResponseHeader('X-Note'),
      (await get(small.url, { localCache: win.sessionStorage })).data,
      (await get(large.url)).data.length,
      await (await get(small.url, { dataType: 'blob' })).data.text(),
      await (await cache.fetch(small.url)).text(),
      await cache.getOrSet('value', () => '\ufeffSECRET\ud800'),
      (await cache.getOrSet('blob', () => new Blob(['SECRET'], { type: 'secret/type' }))).type,
    ];
    const expected = [
      'SECRET header',
      'SECRET body',
      70_000,
      'SECRET body',
      'SECRET body',
      '\ufeffSECRET\ud800',
      'secret/type',
    ];
    const written = [];
    const { setItem } = first.win.Storage.prototype;
    first.win.Storage.prototype.setItem = function (key, value) {
      written.push(value);
      setItem.call(this, key, value);
    };
    assert.deepEqual(await useAll(encrypt(first, 'a passphrase')), expected);
    const page = encrypt(await first.reload(), 'a passphrase');
    assert.deepEqual([await useAll(page), page.cache.stats().misses], [expected, 0]);
    const decoded = written.map((raw) => atob(raw.split('\n')[1] ?? ''));
    assert.false(/secret/i.test((await everythingStored()) + written + decoded));

    page.cache.configure({ codec: null });
    await useAll(page);
    await page.cache.settled();
    assert.true(/SECRET header/.test(await everythingStored()), 'the search does find plaintext');
  },
  options,
);

bodyTest(
  'an entry opens only with its own secret',
  async (assert, { page: first, ask }) => {
    const [right, wrong] = [await newKey(), await newKey()];
    const only = { cacheStrategy: 'cache-only' };
    await ask();
    assert.strictEqual(
      await ask({}, encrypt(first, right)),
      'miss 2',
      'one written without the codec is a miss',
    );
    assert.strictEqual(await ask(only, encrypt(first, wrong)), 'error 504', 'not even from memory');
    const page = await first.reload();
    assert.deepEqual(
      [
        await ask(only, page),
        await ask(only, encrypt(page, wrong)),
        await ask(only, encrypt(page, right)),
      ],
      ['error 504', 'error 504', 'hit 2'],
    );
  },
  options,
);

/** Rewrites a payload as someone would who knows the format, so that only the cipher can tell. */
function forge(id, { stamp, head }, body) {
  return withStore((store) =>
    store.put({ stamp, head, body, check: checksum(id + stamp + head + body.byteLength) }, stamp),
  );
}

pageTest(
  'a changed byte and a payload moved to another key or scope are misses',
  async (assert, first) => {
    const key = await newKey();
    encrypt(first, key);
    const stored = [];
    for (const [scope, name] of [
      ['', 'a'],
      ['', 'b'],
      ['bob', 'a'],
    ]) {
      first.cache.configure({ scope });
      await first.cache.set(name, new Blob([scope + name]));
      stored.push(
        (await payloads()).find(({ stamp }) => !stored.some((other) => other.stamp === stamp)),
      );
    }
    const [own, ...others] = stored;
    const readWith = async (body) => {
      await forge('$.ajaxCache::a', own, body);
      return (await encrypt(await first.reload(), key).cache.get('a'))?.text();
    };
    first.cache = { settled() {} };
    for (const position of [0, 5, 20, 40, own.body.byteLength - 1]) {
      const changed = new Uint8Array(own.body.slice(0));
      changed[position] ^= 1;
      assert.strictEqual(await readWith(changed.buffer), undefined, `byte ${position}`);
    }
    for (const { body } of others) assert.strictEqual(await readWith(body), undefined);
    assert.strictEqual(await readWith(own.body), 'a', 'the forgery itself is sound');
  },
  options,
);

pageTest(
  'each write has a fresh IV, and a page stretches the passphrase once',
  async (assert, page) => {
    const derivations = [];
    const before = ({ SubtleCrypto: { prototype } }) => {
      const { deriveKey } = prototype;
      prototype.deriveKey = function (...parameters) {
        derivations.push(parameters[0]);
        return deriveKey.apply(this, parameters);
      };
    };
    for (const load of [1, 2, 3]) {
      page = encrypt(await page.reload({ before }), 'a passphrase');
      await Promise.all(['a', 'b'].map((name) => page.cache.set(name + load, new Blob(['same']))));
      for (let earlier = 1; earlier < load; earlier++) {
        assert.ok(await page.cache.get(`a${earlier}`));
      }
      assert.strictEqual(derivations.length, load);
    }
    assert.same(
      [derivations[0].name, derivations[0].iterations, derivations[0].salt.some(Boolean)],
      ['PBKDF2', 600_000, true],
    );
    assert.strictEqual(
      new Set((await payloads()).map(({ body }) => new Uint8Array(body, 17, 12).join())).size,
      6,
    );
    assert.strictEqual(await encrypt(page, 'another').cache.get('a1'), undefined);
  },
  options,
);

pageTest(
  'a bad secret is refused, and not shown',
  async (assert, { cache }) => {
    const hmac = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, [
      'sign',
    ]);
    for (const secret of ['', undefined, 123456, hmac]) {
      assert.throws(
        () => cache.aesGcm(secret),
        (error) => /secret must be a passphrase/.test(error) && !/123456/.test(error),
      );
    }
  },
  options,
);

QUnit.module('codecs');

bodyTest(
  'a synchronous one of your own works, and gets the key',
  async (assert, { page: first, ask }) => {
    const keys = new Set();
    const invert = (bytes, key) => (keys.add(key), bytes.map((byte) => ~byte));
    const codec = { encode: invert, decode: invert };
    first.cache.configure({ codec, scope: 'ann' });
    await ask({ cacheKey: 'k' });
    const page = await first.reload();
    page.cache.configure({ codec, scope: 'ann' });
    assert.deepEqual([await ask({ cacheKey: 'k' }, page), [...keys]], ['hit 1', ['k']]);
  },
);

for (const [name, encode] of [
  ['throws', () => JSON.parse('{')],
  ['rejects', async () => JSON.parse('{')],
  ['returns no bytes', () => 'text'],
]) {
  bodyTest(
    `when one ${name}, the request succeeds and nothing is stored in the clear`,
    async (assert, { page, ask }) => {
      const events = [];
      page.cache.subscribe(({ type }) => events.push(type));
      page.cache.configure({ codec: { encode, decode: encode } });
      assert.strictEqual(await ask(), 'miss 1');
      await page.cache.settled();
      assert.deepEqual(
        [await payloads(), recordIds().filter((id) => !localStorage.getItem(id).endsWith('\n'))],
        [[], []],
      );
      assert.true(events.includes('error'));
    },
    { kinds: ['small JSON', 'blob'] },
  );
}
