import { bytesOf } from '../support/bodies.mjs';
import { HOUR, otherOrigin, pageTest, route, until } from '../support/page.mjs';

QUnit.module('fetch add-on');

const test = (name, body) => pageTest(name, body, { scripts: ['localcache', 'localcache.fetch'] });

async function describe(response) {
  const { status, statusText, ok, url, redirected, type } = response;
  const blob = await response.clone().blob();
  return {
    status,
    statusText,
    ok,
    url,
    redirected,
    type,
    headers: [...response.headers].join('\n'),
    // Support: WebKit, which drops the charset from this type for fetched responses alone.
    blobType: blob.type.split(';')[0],
    bytes: [...(await bytesOf(blob))],
    text: await response.text(),
  };
}

const KINDS = {
  JSON: [
    {
      text: '{"é":1}',
      headers: { 'Content-Type': 'application/json', 'X-Many': ['a', 'b'], 'X-Empty': '' },
    },
  ],
  'large text': [{ text: 'é'.repeat(40_000) }],
  binary: [{ bytes: [0, 255, 10, 13], headers: { 'Content-Type': 'image/png' } }],
  'a byte-order mark': [
    { bytes: [0xef, 0xbb, 0xbf, 0x61], headers: { 'Content-Type': 'text/plain' } },
  ],
  'windows-1252': [
    { bytes: [0xe9, 0x80], headers: { 'Content-Type': 'text/plain; charset=windows-1252' } },
  ],
  'invalid UTF-8': [{ bytes: [0x61, 0xff], headers: { 'Content-Type': 'application/json' } }],
  'an empty body': [{ text: '' }],
  'a 201': [{ status: 201, statusText: 'Made It', text: 'a' }],
  'a 204': [{ status: 204, text: '' }],
  HEAD: [{ text: 'a' }, { method: 'HEAD' }],
  'a POST that asks': [{ text: 'a' }, { method: 'POST', body: 'q=1', localCache: true }],
  'a redirect': [
    { text: 'a' },
    {},
    async (url) => (await route({ status: 302, headers: { Location: url } })).url,
  ],
  'another origin': [{ text: 'a' }, {}, (url) => otherOrigin + url],
};

for (const [name, [reply, init, address = (url) => url]] of Object.entries(KINDS)) {
  test(`a miss and a hit look like fetch: ${name}`, async (assert, page) => {
    const api = await route(reply);
    const url = await address(api.url);
    const expected = await describe(await page.win.fetch(url, init));
    for (const [i, status] of ['miss', 'hit', 'hit'].entries()) {
      if (i === 2) page = await page.reload();
      const response = await page.cache.fetch(url, init);
      const clone = response.clone().clone();
      assert.deepEqual(
        [response instanceof page.win.Response, response.cacheStatus, clone.cacheStatus],
        [true, status, status],
      );
      assert.deepEqual(await describe(clone), expected);
      assert.deepEqual(await describe(response), expected);
    }
    const [plain, miss, ...more] = await api.log();
    assert.deepEqual([miss, more], [plain, []]);
  });
}

const sumUp = async (pending) => {
  const response = await pending;
  const text = await response.text();
  return `${response.cacheStatus} ${response.ok ? JSON.parse(text).n : response.status}`;
};

test('takes a Request or a URL, and keys by headers, body and credentials', async (assert, {
  cache,
  win,
}) => {
  const { url } = await route();
  const post = (body) => ({ method: 'POST', body, localCache: true });
  const calls = [
    [[url], 'miss 1'],
    [[new win.Request(url)], 'hit 1'],
    [[new win.URL(url, location.href), null], 'hit 1'],
    [[new win.Request(url, { headers: { Authorization: 'ann' } })], 'miss 2'],
    [[url, { headers: [['authorization', 'ann']] }], 'hit 2'],
    [[url, { credentials: 'omit' }], 'miss 3'],
    [[url, { localCache: false }], 'bypass 4'],
    [[url, { method: 'POST' }], 'bypass 5'],
    [[url, post('a')], 'miss 6'],
    [[url, post('b')], 'miss 7'],
    [[url, post('a')], 'hit 6'],
    [[url, post(new Blob(['a']))], 'bypass 8'],
    [[new win.Request(url, post('c')), { localCache: true }], 'bypass 9'],
    [[new win.Request(url, post('d')), { localCache: true }], 'bypass 10'],
    [[url, { ...post(new Blob(['a'])), cacheKey: ({ method }) => method }], 'miss 11'],
    [[url, { cacheKey: 'POST' }], 'hit 11'],
  ];
  for (const [parameters, expected] of calls) {
    assert.strictEqual(await sumUp(cache.fetch(...parameters)), expected);
  }
  await assert.rejects(cache.fetch(url, { cacheTTL: 'soon' }), /TypeError.*cacheTTL/);
});

test('shares a request, and each signal is its own', async (assert, { cache, win }) => {
  const api = await route({ hold: true });
  const controller = new win.AbortController();
  const [aborted, ...others] = [{ signal: controller.signal }, {}, {}].map((init) =>
    cache.fetch(api.url, init),
  );
  controller.abort('why');
  await assert.rejects(aborted, (reason) => reason === 'why');
  await api.arrived();
  await api.release();
  assert.deepEqual(await Promise.all(others.map(sumUp)), ['shared 1', 'shared 1']);
  await assert.rejects(
    cache.fetch(api.url, { signal: controller.signal }),
    (reason) => reason === 'why',
  );
  assert.strictEqual(await sumUp(cache.fetch(api.url)), 'hit 1');
});

test('a miss resolves with its headers, and a late caller gets the whole body', async (assert, {
  cache,
  win,
}) => {
  const api = await route({ text: 'x'.repeat(2000), stall: true });
  const controller = new win.AbortController();
  const first = await cache.fetch(api.url, { signal: controller.signal });
  const late = await cache.fetch(api.url);
  controller.abort();
  await assert.rejects(first.text());
  await api.release();
  assert.deepEqual(
    [late.cacheStatus, (await late.text()).length, (await cache.fetch(api.url)).cacheStatus],
    ['shared', 2003, 'hit'],
  );
});

test('the last abort cuts the download, and half a body is never stored', async (assert, {
  cache,
  win,
}) => {
  const api = await route({ text: 'x'.repeat(2000), stall: true });
  const controller = new win.AbortController();
  (await cache.fetch(api.url, { signal: controller.signal })).text().catch(() => {});
  controller.abort();
  await until(async () => (await api.log())[0].cut);
  await api.reply({ drop: true });
  await assert.rejects(cache.fetch(api.url).then((response) => response.text()));
  assert.same(cache.keys(), []);
});

test('opaque and event-stream responses pass through, one for each caller', async (assert, {
  cache,
  win,
}) => {
  const opaque = await cache.fetch(
    otherOrigin + (await route({ size: 5, headers: { 'Content-Type': 'image/png' } })).url,
    { mode: 'no-cors' },
  );
  assert.deepEqual([opaque.type, opaque.cacheStatus], ['opaque', 'bypass']);
  const api = await route({
    text: 'data: $n\n\n'.padEnd(2000),
    stall: true,
    headers: { 'Content-Type': 'text/event-stream' },
  });
  const controller = new win.AbortController();
  const streams = await Promise.all(
    [1, 2].map(() => cache.fetch(api.url, { signal: controller.signal })),
  );
  const firstLines = await Promise.all(
    streams.map(async ({ body }) =>
      new TextDecoder().decode((await body.getReader().read()).value).slice(0, 7),
    ),
  );
  assert.same([firstLines, cache.keys()], [['data: 1', 'data: 2'], []]);
  controller.abort();
  await until(async () => (await api.log()).every(({ cut }) => cut));
});

test('a body over maxBytes is delivered whole, and not stored', async (assert, { cache }) => {
  cache.configure({ maxBytes: 1000 });
  const response = await cache.fetch((await route({ size: 900_000 })).url);
  assert.same([(await response.blob()).size, cache.keys()], [900_000, []]);
});

test('has the strategies, revalidation and hooks of $.ajax', async (assert, page) => {
  const api = await route({ headers: { ETag: '"a"' } });
  const ask = (init) => sumUp(page.cache.fetch(api.url, init));
  assert.deepEqual(
    [
      await ask({ cacheStrategy: 'cache-only' }),
      await ask({ cacheTTL: 0 }),
      await ask({ cacheTTL: 1 }),
    ],
    ['miss 504', 'miss 1', 'revalidated 1'],
  );
  await api.reply({ status: 503 });
  assert.deepEqual(
    [await ask({ cacheStrategy: 'network-first' }), await ask({ cacheStrategy: 'reload' })],
    ['stale 1', 'miss 503'],
  );
  await api.reply({ status: 400 });
  assert.strictEqual(await ask({ cacheStrategy: 'network-first' }), 'miss 400');
  await api.reply({});
  page.travel(2 * HOUR);
  const update = await new Promise((resolve) =>
    ask({
      cacheStrategy: 'stale-while-revalidate',
      cacheUpdate: (data, _, response) => resolve([data, response.status]),
    }),
  );
  assert.same(update, [{ n: 6 }, 200]);
  assert.deepEqual(
    [await ask({ cacheStrategy: 'reload', isResponseValid: ({ n }) => n < 7 }), await ask()],
    ['miss 7', 'hit 6'],
  );
  assert.deepEqual(
    [await ask({ isCacheValid: () => false, thenResponse: ({ n }) => ({ n: -n }) }), await ask()],
    ['miss -8', 'hit -8'],
  );
});

test('one tag, scope or clear covers $.ajax, fetch and values', async (assert, page) => {
  const { cache } = page;
  const { url } = await route();
  const fill = () =>
    Promise.all([
      page.get(url, { cacheTags: 't' }),
      sumUp(cache.fetch(url, { cacheTags: 't' })),
      cache.set('k', 1, { tags: 't' }),
    ]);
  const changes = [
    () => cache.fetch(url, { method: 'POST', cacheInvalidates: { tag: 't' } }),
    () => cache.clear(),
    () => cache.configure({ scope: 'bob' }),
  ];
  for (const change of changes) {
    await fill();
    assert.strictEqual(cache.keys().length, 3);
    await change();
    assert.same(cache.keys(), []);
  }
  assert.true((await sumUp(cache.fetch(url))).startsWith('miss'));
  await cache.set('k', { n: 42 });
  assert.strictEqual(await sumUp(cache.fetch(url, { cacheKey: 'k' })), 'hit 42');
});

async function readAll(reader, buffer) {
  const chunks = [];
  for (let step; !(step = await reader.read(buffer?.())).done;) chunks.push(step.value);
  return new Blob(chunks).text();
}

const USES = {
  'a reader': (response) => readAll(response.body.getReader()),
  'a reader with its own buffer': (response, win) =>
    readAll(response.body.getReader({ mode: 'byob' }), () => new win.Uint8Array(3)),
  'both branches of a tee': ({ body }) =>
    Promise.all(body.tee().map((branch) => readAll(branch.getReader()))),
  'a pipe': ({ body }, win) => readAll(body.pipeThrough(new win.TransformStream()).getReader()),
  formData: async (response) => [...(await response.formData())].join(),
  'json that is none': (response) => response.json(),
  'reading twice': async (response) => (await response.text()) + (await response.text()),
  'a clone after reading': async (response) => (await response.text(), response.clone().status),
  'a clone of a cancelled one': (response) => {
    const clone = response.clone();
    response.body.cancel();
    return clone.text();
  },
  'bodyUsed and locked': async (response) => {
    const before = [response.bodyUsed, response.body.locked];
    await response.arrayBuffer();
    return [...before, response.bodyUsed];
  },
  'a new Response around its body': (response, win) =>
    new win.Response(response.body, response).text(),
  'an abort after it is read': async (response, win, controller) => {
    const text = await response.text();
    controller.abort();
    return text;
  },
};

for (const [name, use] of Object.entries(USES)) {
  test(`a miss and a hit act like fetch under ${name}`, async (assert, { cache, win }) => {
    const { url } = await route({
      text: 'a=1&b=2',
      headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    });
    const outcomes = [];
    for (const send of [win.fetch, cache.fetch, cache.fetch]) {
      const controller = new win.AbortController();
      const response = await send(url, { signal: controller.signal });
      outcomes.push(
        await (async () => use(response, win, controller))().catch((error) => error.name),
      );
    }
    assert.same(outcomes, Array(3).fill(outcomes[0]));
  });
}

test('cancelling the body of an endless stream closes its connection, once all have', async (assert, {
  cache,
}) => {
  const api = await route({ text: 'x'.repeat(2000), stall: true });
  for (let i = 0; i < 7; i++) await (await cache.fetch(`${api.url}?${i}`)).body.cancel();
  await until(async () => (await api.log()).every(({ cut }) => cut));
  const [first, second] = await Promise.all([cache.fetch(api.url), cache.fetch(api.url)]);
  await first.body.cancel();
  await api.release();
  assert.strictEqual((await second.text()).length, 2003);
});

test('a request with integrity renews an expired entry', async (assert, { cache }) => {
  const { url } = await route({ text: 'abc', headers: { ETag: '"a"' } });
  const init = {
    integrity: 'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=',
    cacheTTL: 0,
    cacheMaxStale: 1,
  };
  for (let i = 0; i < 2; i++) {
    assert.strictEqual(await (await cache.fetch(url, init)).text(), 'abc');
  }
});

test('a condition does not follow a redirect to another origin', async (assert, { cache }) => {
  const api = await route({ headers: { ETag: '"a"' } });
  const init = { cacheTTL: 0, cacheMaxStale: 1 };
  await sumUp(cache.fetch(api.url, init));
  const foreign = await route({ noPreflight: true }, otherOrigin);
  await api.reply({ status: 302, headers: { Location: otherOrigin + foreign.url } });
  assert.deepEqual(
    [await sumUp(cache.fetch(api.url, init)), await foreign.preflights()],
    ['miss 1', 0],
  );
});
