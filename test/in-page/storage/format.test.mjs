import { bytesOf } from '../support/bodies.mjs';
import { neverIdle, openPage, pageTest } from '../support/page.mjs';
import { listOf, ONLY, withPackStore } from '../support/packs.mjs';
import { customStore, recordIds, withStore } from '../support/storage.mjs';

QUnit.module('the stored format');

const OPTIONS = {
  scripts: ['localcache', 'localcache.fetch', 'localcache.crypto'],
  // No idle sweep, which would take the expired entry.
  before: neverIdle,
};

function bodyOf(body) {
  if (typeof body === 'string') return body;
  const bytes = Uint8Array.from(atob(body.bytes), (character) => character.charCodeAt(0));
  return body.blobType === undefined ? bytes.buffer : new Blob([bytes], { type: body.blobType });
}

/** A sample is what its version wrote. It is never regenerated: every release must open it. */
async function restore(page, version) {
  const sample = await (await fetch(`/base/test/fixtures/format-${version}.json`)).json();
  Object.assign(localStorage, sample.localStorage);
  for (const payload of sample.payloads) {
    await withStore((store) =>
      store.put({ ...payload, body: bodyOf(payload.body) }, payload.stamp),
    );
  }
  page.offset = sample.time + 1000 - Date.now();

  return sample;
}

pageTest(
  'the frozen sample of version 1 opens whole',
  async (assert, page) => {
    const sample = await restore(page, 1);
    const { cache } = page;
    const only = { cacheStrategy: 'cache-only' };
    const read = (path, settings) =>
      page.get(`${sample.origin}/sample/${path}`, { ...only, ...settings });
    const data = async (path, settings) => (await read(path, settings)).data;
    const binary = async (value) => [value.type, ...(await bytesOf(value))];
    const list = { items: ['é', 1] };

    const { jqXHR, status } = await read('list?q=1', { dataType: 'json' });
    assert.same(
      [jqXHR.responseJSON, status, jqXHR.getResponseHeader('ETag'), cache.keys({ tag: 'lists' })],
      [list, 200, '"v1"', [jqXHR.cacheKey]],
    );
    assert.same(
      await data('list?q=1', { dataType: 'json', headers: { Authorization: 'Bearer sample' } }),
      list,
    );
    assert.same(await data('list?q=1', { type: 'POST', data: { a: 1 } }), list);
    assert.same(await data('', { cacheKey: 'mapped' }), list.items);
    assert.strictEqual((await data('page.xml')).documentElement.textContent, 'é');
    assert.strictEqual(await data('long.txt', { dataType: 'text' }), '0123456789'.repeat(3300));
    assert.deepEqual(await binary(await data('image', { dataType: 'blob' })), [
      'image/png',
      0,
      10,
      255,
    ]);
    assert.deepEqual(await binary(await data('image', { dataType: 'arraybuffer' })), [
      undefined,
      0,
      10,
      255,
    ]);
    assert.deepEqual(
      await binary(await (await cache.fetch(`${sample.origin}/sample/image`, only)).blob()),
      ['image/png', 0, 10, 255],
    );
    assert.same(
      [
        await cache.get('value'),
        await cache.get('expired'),
        await cache.get('expired', { allowStale: true }),
      ],
      [{ a: [null] }, undefined, 'old'],
    );
    assert.deepEqual(await binary(await cache.get('blob as bytes')), ['a/b', 97, 98, 99]);
    assert.strictEqual(cache.keys().length, 12);

    cache.configure({ scope: 'user:1', codec: cache.aesGcm('sample passphrase') });
    assert.deepEqual(
      [await cache.get('secret text'), await binary(await cache.get('secret blob'))],
      ['hidden', ['c/d', 120, 121, 122]],
    );
  },
  OPTIONS,
);

pageTest(
  'an entry of version 1 stays whole when its record is rewritten, and writes reach it',
  async (assert, first) => {
    const { origin } = await restore(first, 1);
    await first.cache.expire({ prefix: '' }, '1d');
    assert.true(recordIds().some((id) => localStorage[id].startsWith('v2:')));
    const page = await first.reload(OPTIONS);
    page.offset = first.offset;
    const read = async (path, settings) =>
      (await page.get(`${origin}/sample/${path}`, { cacheStrategy: 'cache-only', ...settings }))
        .data;
    const lists = async () => [
      await read('list?q=1', { dataType: 'json' }),
      await read('list?q=1', { type: 'POST', data: { a: 1 } }),
    ];
    const list = { items: ['é', 1] };
    assert.same(
      [await lists(), (await read('long.txt', { dataType: 'text' })).length],
      [[list, list], 33_000],
    );
    // The sample's server is gone, so a transport answers in its place.
    page.$.ajaxTransport('gone', () => ({
      send: (_, done) => done(204, 'No Content'),
      abort() {},
    }));
    await page.ajax({ url: `${origin}/sample/list/3`, type: 'PUT', dataType: 'gone' });
    assert.same(await lists(), [undefined, list]);
  },
  OPTIONS,
);

pageTest(
  'the frozen sample of version 2 opens whole',
  async (assert, page) => {
    const { origin, ownStore } = await restore(page, 2);
    const { cache } = page;
    const read = (path, settings) =>
      page.get(`${origin}/sample/${path}`, { cacheStrategy: 'cache-only', ...settings });
    const data = async (path, settings) => (await read(path, settings)).data;
    const { jqXHR } = await read('list', { dataType: 'json' });
    assert.same(
      [jqXHR.responseText, jqXHR.getResponseHeader('ETag'), cache.info(jqXHR.cacheKey).tags],
      ['{"items":\n["é😀",1]}', '"v2"', ['lists']],
    );
    assert.same(await data('list', { type: 'POST', data: { a: 1 } }), jqXHR.responseJSON);
    assert.deepEqual(
      [await data('part', { headers: { Range: 'bytes=0-1' } }), (await read('part')).status],
      ['ab', 504],
    );
    const varied = (id) => read('varied', { cacheTTL: 'http', headers: { 'X-Request-Id': id } });
    assert.deepEqual([(await varied('a')).data, (await varied('b')).status], ['varied', 504]);
    assert.strictEqual((await read('gone', { cacheStatuses: [404] })).jqXHR.responseText, 'gone');
    const long = '0123456789'.repeat(3300);
    assert.deepEqual(
      [cache.peek('copied'), cache.peek('long'), await cache.get('long')],
      [long, undefined, long],
    );
    assert.strictEqual(await cache.get('lone'), '\ud800');
    const image = await data('image', { dataType: 'blob' });
    assert.deepEqual([image.type, ...(await bytesOf(image))], ['image/png', 0, 10, 255]);
    assert.strictEqual(cache.keys().length, 9);

    // The log of changes has removed one of these since.
    const storage = customStore();
    for (const [name, value] of Object.entries(ownStore)) storage.setItem(name, value);
    cache.configure({ storage });
    assert.deepEqual([cache.peek('kept'), cache.peek('removed')], [1, undefined]);

    cache.configure({ storage: null, scope: 'user:1', codec: cache.aesGcm('sample passphrase') });
    assert.deepEqual(
      [await cache.get('secret text'), await (await cache.get('secret blob')).text()],
      ['hidden', 'xyz'],
    );
  },
  OPTIONS,
);

pageTest(
  "release 1.0's log and sessionStorage open with just what they had",
  async (assert, page) => {
    const sample = await (await fetch('/base/test/fixtures/format-2-session.json')).json();
    Object.assign(localStorage, sample.localStorage);
    Object.assign(sessionStorage, sample.sessionStorage);
    for (const each of [page, await openPage()]) {
      each.offset = sample.time + 1000 - Date.now();
      each.cache.configure({ storage: each.win.sessionStorage });
      assert.same(each.cache.keys(), ['kept']);
    }
  },
  { before: neverIdle },
);

pageTest(
  'the frozen sample of packs opens whole',
  async (assert, page) => {
    const sample = await (await fetch('/base/test/fixtures/format-packs-1.json')).json();
    Object.assign(localStorage, sample.localStorage);
    for (const { key, value } of sample.records) {
      const { content } = value;
      if (content) {
        value.content = content.bytes
          ? bodyOf(content)
          : { ...content, body: bodyOf(content.body) };
      }
      await withPackStore((store) => store.put(value, key));
    }
    page.offset = sample.time + 1000 - Date.now();
    const { cache } = page;
    async function read(path, settings) {
      const { cacheStatus, data } = await page.get(`${sample.origin}/sample/${path}`, {
        ...ONLY,
        ...settings,
      });
      return [cacheStatus, data.size ? [data.type, ...(await bytesOf(data))] : data];
    }
    const list = { items: ['é', 1] };
    const image = ['image/png', 0, 10, 255];

    page.packs = cache.offline({ user: 'ann' });
    assert.deepEqual(await listOf(page), ['partial 1 false', 'today 7 true']);
    assert.same(await read('list?q=1', { dataType: 'json' }), ['hit', list]);
    assert.same(await read('list?q=1', { headers: { 'Accept-Language': 'de' } }), ['hit', list]);
    assert.same(await read('list?q=1', { type: 'POST', data: { a: 1 } }), ['hit', list]);
    assert.same(await read('', { cacheKey: 'mapped', thenResponse() {} }), ['hit', list.items]);
    assert.same(await read('changed'), ['stale', 'é']);
    assert.same(await read('image', { dataType: 'blob' }), ['hit', image]);
    assert.same(await read('buffer', { dataType: 'blob' }), ['hit', ['image/png', 1, 2]]);
    await cache.remove({ tag: 'lists' });
    await page.packs.remove('today');
    assert.same(
      [await listOf(page), await read('list?q=1')],
      [['partial 1 false'], ['stale', list]],
    );

    const key = await crypto.subtle.importKey('raw', new Uint8Array(32).fill(7), 'AES-GCM', false, [
      'encrypt',
      'decrypt',
    ]);
    cache.configure({ codec: cache.aesGcm(key) });
    page.packs = cache.offline({ user: 7 });
    assert.same(
      [await read('list?q=1'), await read('image', { dataType: 'blob' })],
      [
        ['hit', list],
        ['hit', image],
      ],
    );
  },
  { ...OPTIONS, scripts: [...OPTIONS.scripts, 'localcache.offline'] },
);
