import { bytesOf } from './support/bodies.mjs';
import { pageTest } from './support/page.mjs';
import { withStore } from './support/storage.mjs';

QUnit.module('the stored format');

function bodyOf(body) {
  if (typeof body === 'string') return body;
  const bytes = Uint8Array.from(atob(body.bytes), (character) => character.charCodeAt(0));
  return body.blobType === undefined ? bytes.buffer : new Blob([bytes], { type: body.blobType });
}

// The sample is what version 1 wrote. It is never regenerated: every release must open it.
pageTest(
  'the frozen sample of version 1 opens whole',
  async (assert, page) => {
    const sample = await (await fetch('/base/test/fixtures/format-1.json')).json();
    Object.assign(localStorage, sample.localStorage);
    for (const payload of sample.payloads) {
      await withStore((store) =>
        store.put({ ...payload, body: bodyOf(payload.body) }, payload.stamp),
      );
    }
    page.offset = sample.time + 1000 - Date.now();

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
  {
    scripts: ['localcache', 'localcache.fetch', 'localcache.crypto'],
    // No idle sweep, which would take the expired entry.
    before: (win) => (win.requestIdleCallback = () => {}),
  },
);
