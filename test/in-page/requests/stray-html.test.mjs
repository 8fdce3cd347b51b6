// A maintenance page that comes with a 200.
import { clientTest } from '../support/client-test.mjs';
import { HOUR, pageTest, quiet, route } from '../support/page.mjs';

QUnit.module('HTML where none belongs');

const page200 = (headers) => ({
  text: '<h1>Back soon</h1>',
  headers: { 'Content-Type': 'text/html; charset=utf-8', ...headers },
});
const NETWORK_FIRST = { cacheStrategy: 'network-first' };

for (const dataType of ['blob', 'arraybuffer', 'file']) {
  pageTest(`a '${dataType}' call gets the page, and does not keep it`, async (assert, page) => {
    const api = await route(page200());
    const { data } = await page.get(api.url, { dataType });
    await api.reply({ size: 10 });
    const statuses = [
      await page.status(api.url, { dataType }),
      await page.status(api.url, { dataType }),
    ];
    assert.deepEqual(
      [await new Blob([data]).text(), ...statuses],
      ['<h1>Back soon</h1>', 'miss', 'hit'],
    );
  });
}

pageTest(
  'a binary call keeps an attachment, and a file that is named .html',
  async (assert, page) => {
    const [attached, named] = [
      await route(page200({ 'Content-Disposition': 'Attachment' })),
      await route(page200()),
    ];
    const seen = [];
    for (const url of [
      attached.url,
      `${named.url}/a.html?v=1`,
      `${named.url}/b.HTM`,
      `${named.url}/c?.html`,
    ]) {
      await page.get(url, { dataType: 'blob' });
      seen.push(await page.status(url, { dataType: 'blob' }));
    }
    assert.deepEqual(seen, ['hit', 'hit', 'hit', 'miss']);
  },
);

pageTest('only the Content-Type header marks a page, in upper case too', async (assert, page) => {
  const seen = [];
  for (const headers of [
    { 'Content-Type': 'TEXT/HTML' },
    { 'Content-Type': 'image/png', 'X-Original-Content-Type': 'text/html' },
  ]) {
    const { url } = await route(page200(headers));
    await page.get(url, { dataType: 'blob' });
    seen.push(await page.status(url, { dataType: 'blob' }));
  }
  assert.deepEqual(seen, ['miss', 'hit']);
});

for (const [size, pad] of Object.entries({ small: 0, large: 50_000 })) {
  clientTest(
    `it does not replace ${size} JSON, which then serves in an outage`,
    async (assert, { page, open, read }) => {
      const api = await route({ pad });
      // This call reads no entry before it asks.
      const reload = { cacheStrategy: 'reload' };
      await read(api.url);
      await page.cache.settled();
      const next = await open();
      await api.reply(page200());
      const seen = [await read(api.url, reload, next), await read(api.url, NETWORK_FIRST, next)];
      await api.reply({ status: 503 });
      seen.push(await read(api.url, NETWORK_FIRST, next));
      assert.deepEqual(seen, ['miss <h1>Back soon</h1>', 'miss <h1>Back soon</h1>', 'stale 1']);
    },
    { clients: ['jQuery 4.x', 'fetch'] },
  );
}

pageTest('a background refresh neither stores nor reports it', async (assert, page) => {
  const api = await route();
  const cacheUpdate = () => assert.step('update');
  const options = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0, cacheUpdate };
  await page.get(api.url, options);
  await api.reply(page200());
  await page.get(api.url, options);
  await api.arrived(2).then(quiet);
  assert.same((await page.get(api.url, options)).data, { n: 1 });
  assert.verifySteps([]);
});

pageTest(
  'HTML replaces HTML, a seeded text, and an entry whose time is over',
  async (assert, page) => {
    const api = await route();
    const [dead, seeded, html] = ['dead', 'seeded', 'html'].map((name) => `${api.url}/${name}`);
    await page.get(dead, { cacheTTL: 1 });
    page.travel(HOUR);
    await page.cache.seed(seeded, '<p>Earlier</p>');
    await api.reply({ ...page200(), text: '<p>Earlier</p>' });
    await page.get(html);
    await api.reply(page200());
    for (const url of [dead, seeded, html]) {
      await page.get(url, NETWORK_FIRST);
      const { cacheStatus, data } = await page.get(url);
      assert.deepEqual([cacheStatus, data], ['hit', '<h1>Back soon</h1>'], url);
    }
  },
);

pageTest('a 204 or a listed 404 that is typed as HTML replaces JSON', async (assert, page) => {
  for (const status of [204, 404]) {
    const api = await route();
    const options = { cacheStatuses: [200, status] };
    await page.get(api.url, options);
    await api.reply({ ...page200(), status });
    await page.get(api.url, { ...options, ...NETWORK_FIRST });
    assert.strictEqual((await page.get(api.url, options)).status, status);
  }
});
