import { clientTest } from './support/client-test.mjs';
import { jqueryTest, pageTest, route } from './support/page.mjs';

QUnit.module('unusual requests');

jqueryTest('a method override counts however the POST came to be one', async (assert, page) => {
  const { url } = await route();
  page.$.ajaxPrefilter((settings) => {
    if (settings.emulated) settings.type = 'POST';
  });
  // A transport that comes first, so that the cache's own never sees the headers.
  page.$.ajaxTransport(
    '+*',
    ({ mocked }) => mocked && { send: (_, done) => done(200, 'OK', { text: '' }) },
  );
  const headers = { 'X-HTTP-Method-Override': 'DELETE' };
  for (const settings of [
    { type: 'post' },
    { method: 'Post', mocked: true },
    { type: 'PURGE', emulated: true },
  ]) {
    await page.get(url);
    await page.ajax({ url: `${url}/3`, headers, ...settings });
    assert.strictEqual(await page.status(url), 'miss', JSON.stringify(settings));
  }
});

const moveTo = (page, path) => page.win.history.replaceState(null, '', path);

clientTest(
  'a write to a relative URL counts for the folder that it was sent to',
  async (assert, { page, read, write }) => {
    const { url, reply, release, arrived } = await route({ DELETE: { hold: true } });
    await read(`${url}/first/items`);
    moveTo(page, `${url}/first/`);
    const written = write('DELETE', 'items/3');
    await arrived(2);
    moveTo(page, `${url}/second/`);
    await reply({}).then(release);
    await written;
    assert.strictEqual(await read(`${url}/first/items`), 'miss 3');
  },
);

jqueryTest('and it leaves alone the folder that the page has moved to', async (assert, page) => {
  const { url } = await route();
  await page.get(`${url}/second/items`, { cacheTags: 'kept' });
  moveTo(page, `${url}/first/`);
  const written = page.ajax({ type: 'DELETE', url: 'items/3' });
  moveTo(page, `${url}/second/`);
  await written;
  assert.strictEqual(await page.status(`${url}/second/items`), 'hit');
});

jqueryTest(
  'a read of a relative URL goes to the folder of its call, and is no redirect',
  async (assert, page) => {
    const api = await route({ text: '<p>$n', headers: { 'Content-Type': 'text/html' } });
    for (const isCacheValid of [undefined, async () => true]) {
      const name = isCacheValid ? 'late' : 'early';
      moveTo(page, `${api.url}/first/`);
      const read = page.get(name, { isCacheValid });
      moveTo(page, `${api.url}/second/`);
      await read;
      assert.deepEqual(
        [(await api.log()).at(-1).path, await page.status(`${api.url}/first/${name}`)],
        [`first/${name}`, 'hit'],
      );
    }
  },
);

pageTest('a JSON body with millions of escapes is sent and answered', async (assert, page) => {
  const api = await route();
  page.cache.route({ params: { action: 'list' } }, { methods: 'POST' });
  const data = JSON.stringify({ payment_method: 'card', note: '\n'.repeat(6e6) });
  const { ok } = await page.ajax({
    url: api.url,
    type: 'POST',
    data,
    contentType: 'application/json',
  });
  assert.deepEqual([ok, await api.count()], [true, 1]);
});

pageTest('twenty routes by parameter parse a body once', async (assert, page) => {
  const { url } = await route();
  for (let i = 0; i < 20; i++) {
    page.cache.route({ params: { action: `list${i}` } }, { methods: 'POST' });
  }
  const data = JSON.stringify({ action: 'save', note: 'x'.repeat(100_000) });
  const { parse } = page.win.JSON;
  let count = 0;
  page.win.JSON.parse = (text) => ((count += text === data), parse(text));
  const sent = page.ajax({ url, type: 'POST', data });
  const whileSending = count;
  assert.deepEqual([(await sent).ok, whileSending], [true, 1]);
});

jqueryTest(
  "a responseType that the call's own xhr sets is heeded beside a cached text",
  async (assert, page, version) => {
    const api = await route({ text: '"$n"' });
    let made = 0;
    const withType = (responseType) => ({
      xhr: () => (made++, Object.assign(new page.win.XMLHttpRequest(), { responseType })),
    });
    await page.get(api.url);
    for (const expected of ['miss', 'hit']) {
      const { data, cacheStatus } = await page.get(api.url, withType('blob'));
      assert.deepEqual([data instanceof page.win.Blob, cacheStatus], [true, expected]);
    }
    assert.deepEqual([await page.status(api.url, withType('')), made], ['hit', 3]);
    // Support: jQuery 1, whose own transport fails on any responseType.
    if (version === '1.12') return;
    const { data, cacheStatus } = await page.get(api.url, withType('json'));
    assert.deepEqual([data, cacheStatus, made], ['3', 'bypass', 4]);
  },
);

clientTest(
  'Vary: Cookie goes by the cookies that a request was sent with',
  async (assert, { page, api, read }) => {
    const lasting = { cacheable: true, headers: { Vary: 'Cookie' } };
    await api.reply({ ...lasting, hold: true });
    const first = read(api.url, { cacheTTL: 'http' });
    await api.arrived();
    page.win.document.cookie = 'language=fr; path=/';
    await api.reply(lasting).then(api.release);
    await first;
    const second = await read(api.url, { cacheTTL: 'http' });
    page.win.document.cookie = 'language=; path=/; max-age=0';
    // Not by its number: WebKit's own cache makes the same mistake.
    assert.true(second.startsWith('miss'), second);
  },
);

/** The options of a request that is left hanging behind an entry, and of the call that follows it. */
const AFTER_A_HANG = {
  "'reload' behind a background refresh": [
    { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 },
    { cacheStrategy: 'reload' },
  ],
  "'network-first' behind one that is overdue": [
    { cacheStrategy: 'network-first', cacheNetworkTimeout: '50ms' },
    { cacheStrategy: 'network-first' },
  ],
};

for (const [name, [first, second]] of Object.entries(AFTER_A_HANG)) {
  clientTest(`${name} does not wait in the browser's own cache`, async (assert, { read }) => {
    for (const validator of [{}, { ETag: '"a"' }]) {
      const api = await route({ cacheable: true, headers: validator });
      await read(api.url, first);
      await api.reply({ hold: true });
      await read(api.url, first);
      await api.arrived(2);
      await api.reply({});
      assert.strictEqual(await read(api.url, { ...second, timeout: 10_000 }), 'miss 3');
      await api.release();
    }
  });
}
