import { clientTest } from '../support/client-test.mjs';
import { HOUR, jqueryTest, route, until } from '../support/page.mjs';

QUnit.module('what a response does to its entry');

const html = (text) => ({ text, headers: { 'Content-Type': 'text/html' } });
const redirectTo = (url) => ({ status: 302, headers: { Location: url } });
const RELOAD = { cacheStrategy: 'reload' };
const REFRESH = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 1 };

clientTest('a log-in page is delivered, and not stored', async (assert, { read }) => {
  const login = await route(html('form'));
  const orders = await route(redirectTo(login.url));
  assert.strictEqual(await read(orders.url), 'miss form');
  await orders.reply({});
  assert.strictEqual(await read(orders.url), 'miss 2');
  await orders.reply(redirectTo(login.url));
  assert.deepEqual(
    [await read(orders.url, RELOAD), await read(orders.url)],
    ['miss form', 'hit 2'],
  );
});

clientTest(
  'other redirects are stored, and with cacheRedirects all are',
  async (assert, { read }) => {
    const second = async (url, options) => (await read(url, options), read(url, options));
    const [file, page] = [await route(), await route(html('page'))];
    const [toFile, toPage] = [await route(redirectTo(file.url)), await route(redirectTo(page.url))];
    const folder = await route({ ...redirectTo('list/?all'), paths: { 'list/': html('list') } });
    assert.deepEqual(
      [
        await second(toFile.url),
        await second(`${folder.url}/list`),
        await second(toPage.url, { cacheRedirects: true }),
      ],
      ['hit 1', 'hit list', 'hit page'],
    );
  },
  // A binary call stores no such HTML.
  { clients: ['jQuery 1.12', 'jQuery 4.x', 'fetch'] },
);

clientTest('a 202 is delivered, and not stored', async (assert, { read }) => {
  const job = await route({ status: 202 });
  assert.deepEqual([await read(job.url), await read(job.url)], ['miss 1', 'miss 2']);
  await job.reply({});
  assert.strictEqual(await read(job.url), 'miss 3');
  await job.reply({ status: 202 });
  assert.deepEqual([await read(job.url, RELOAD), await read(job.url)], ['miss 4', 'hit 3']);
});

clientTest('a background refresh stores neither', async (assert, { page, read }) => {
  const api = await route();
  await read(api.url, REFRESH);
  page.travel(2 * HOUR);
  const login = await route(html('form'));
  for (const reply of [{ status: 202 }, redirectTo(login.url)]) {
    await api.reply(reply);
    const count = await api.count();
    // A second request leaves only when the first has landed.
    await until(async () => {
      if ((await read(api.url, REFRESH)) !== 'stale 1') throw new Error('The entry was replaced');
      return (await api.count()) > count + 1;
    });
  }
  assert.strictEqual(await read(api.url, REFRESH), 'stale 1');
});

for (const status of [401, 403, 404, 410]) {
  clientTest(
    `a ${status} removes the entry, in a background refresh too`,
    async (assert, { page, read }) => {
      const api = await route();
      await read(`${api.url}?a`, REFRESH);
      await read(`${api.url}?b`, REFRESH);
      await api.reply({ status });
      assert.strictEqual(await read(`${api.url}?a`, RELOAD), `failed ${status}`);
      assert.strictEqual(page.cache.keys().length, 1);
      page.travel(2 * HOUR);
      assert.strictEqual(await read(`${api.url}?b`, REFRESH), 'stale 2');
      await until(() => !page.cache.keys().length);
      assert.strictEqual(await read(`${api.url}?b`, REFRESH), `failed ${status}`);
    },
  );
}

clientTest('a 400 or a 429 leaves it', async (assert, { api, read }) => {
  await read(api.url);
  for (const status of [400, 429]) {
    await api.reply({ status });
    assert.deepEqual(
      [await read(api.url, RELOAD), await read(api.url)],
      [`failed ${status}`, 'hit 1'],
    );
  }
});

clientTest(
  'a 206 answers only the same Range and If-Range, whatever the key',
  async (assert, { read }) => {
    const api = await route({ status: 206 });
    const part = (range, tag) => ({
      cacheKey: 'file',
      headers: { Range: `bytes=${range}`, 'If-Range': tag },
    });
    const results = [];
    for (const options of [
      part('0-6', '"a"'),
      part('0-6', '"a"'),
      part('0-6', '"b"'),
      part('7-13', '"b"'),
    ]) {
      results.push(await read(api.url, options));
    }
    await api.reply({});
    results.push(await read(api.url, { cacheKey: 'file' }));
    assert.deepEqual(results, ['miss 1', 'hit 1', 'miss 2', 'miss 3', 'miss 4']);
  },
);

clientTest(
  "under 'http', Vary covers the headers that keys leave out",
  async (assert, { read }) => {
    const api = await route({ cacheable: true, headers: { Vary: 'X-CSRF-Token, X-Tenant' } });
    const ask = (token, tenant, trace) =>
      read(api.url, {
        cacheTTL: 'http',
        cacheIgnoreHeaders: 'X-Tenant',
        headers: { 'X-CSRF-Token': token, 'X-Tenant': tenant, 'X-Request-Id': trace },
      });
    assert.deepEqual(
      [
        await ask('a', 'x', '1'),
        await ask('a', 'x', '2'),
        await ask('b', 'x', '3'),
        await ask('b', 'y', '4'),
      ],
      ['miss 1', 'hit 1', 'miss 2', 'miss 3'],
    );
  },
);

jqueryTest('responseURL tells a callback where a redirect has led', async (assert, page) => {
  const login = await route(html('form'));
  const orders = await route(redirectTo(login.url));
  const seen = await new Promise((resolve) =>
    page.get(orders.url, { success: (data, textStatus, jqXHR) => resolve(jqXHR.responseURL) }),
  );
  assert.strictEqual(seen, location.origin + login.url);
});
