import { GUARDED } from '../support/guarded.mjs';
import { jqueryTest, pageTest, route, until } from '../support/page.mjs';

QUnit.module('a CSRF token in a response header');

const withToken = (token, headers) => ({ headers: { 'X-CSRF-Token': token, ...headers } });

const tokenOf = ({ cacheStatus, jqXHR }) =>
  `${cacheStatus} ${jqXHR.getResponseHeader('X-CSRF-Token')}`;

jqueryTest('a hit carries the newest token, also after a reload', async (assert, first) => {
  const [list, save] = [await route(withToken('a')), await route(withToken('b'))];
  const seen = [tokenOf(await first.get(list.url)), tokenOf(await first.get(list.url))];
  await first.ajax({ url: save.url, type: 'POST', cacheInvalidates: false });
  seen.push(tokenOf(await first.get(list.url)));

  const second = await first.reload();
  await list.reply(withToken('c'));
  seen.push(tokenOf(await second.get(list.url)));
  const third = await second.reload();
  await third.ajax({ url: save.url });
  seen.push(tokenOf(await third.get(list.url)));
  assert.deepEqual(seen, ['miss a', 'hit a', 'hit b', 'miss c', 'hit b']);
});

for (const name of ['X-XSRF-TOKEN', 'RequestVerificationToken', 'X-Anti-Forgery']) {
  pageTest(`a hit carries the newest ${name}`, async (assert, page) => {
    const list = await route({ headers: { [name]: 'a' } });
    const other = await route({ headers: { [name]: 'b' } });
    await page.get(list.url);
    await page.ajax({ url: other.url, type: 'POST', cacheInvalidates: false });
    const { cacheStatus, jqXHR } = await page.get(list.url);
    assert.deepEqual([cacheStatus, jqXHR.getResponseHeader(name)], ['hit', 'b']);
  });
}

pageTest('a 304 without the token brings no old one back', async (assert, first) => {
  const [list, save] = [await route(withToken('a', { ETag: '"1"' })), await route(withToken('b'))];
  const read = async (page) =>
    tokenOf(await page.get(list.url, { cacheStrategy: 'network-first' }));
  await read(first);
  await list.reply({ headers: { ETag: '"1"' } });
  await first.ajax({ url: save.url, type: 'POST', cacheInvalidates: false });
  assert.deepEqual(
    [await read(first), await read(await first.reload())],
    ['revalidated b', 'miss null'],
  );
});

pageTest('a seeded entry takes no token away', async (assert, page) => {
  const { url } = await route(withToken('a'));
  await page.cache.seed(`${url}/seeded`, { n: 0 });
  await page.ajax({ url });
  assert.strictEqual(tokenOf(await page.get(`${url}/seeded`)), 'hit a');
});

pageTest("one user's token never reaches another", async (assert, page) => {
  const list = await route(withToken('ann'));
  const readAs = async (scope) => (
    page.cache.configure({ scope }),
    tokenOf(await page.get(list.url))
  );
  await readAs('ann');
  await list.reply(withToken('bob'));
  await readAs('bob');
  await list.reply(withToken('ann2'));
  assert.strictEqual(await readAs('ann'), 'miss ann2');
});

pageTest(
  'tokens that cachedFetch gets, or that the guard sees, count too',
  async (assert, page) => {
    const [list, other] = [await route(withToken('a')), await route(withToken('b'))];
    page.cache.guard({ ignore: other.url });
    const read = async () => {
      const response = await page.cache.fetch(list.url);
      await response.text();
      return `${response.cacheStatus} ${response.headers.get('X-CSRF-Token')}`;
    };
    const seen = [await read(), await read()];
    await page.win.fetch(other.url, { method: 'POST' });
    assert.deepEqual([...seen, await read()], ['miss a', 'hit a', 'hit b']);
  },
  { scripts: GUARDED },
);

pageTest(
  'an early response carries the newest token',
  async (assert, page) => {
    const { win, cache } = page;
    const [list, other] = [await route(withToken('a')), await route(withToken('b'))];
    let hasEnded = false;
    const xhr = () =>
      Object.assign(new win.XMLHttpRequest(), { onloadend: () => (hasEnded = true) });
    cache.prefetchOn('body', () => ({ url: list.url, localCache: true, xhr }));
    win.document.body.dispatchEvent(new win.PointerEvent('pointerdown', { bubbles: true }));
    await until(() => hasEnded);
    await page.ajax({ url: other.url, type: 'POST', cacheInvalidates: false });
    assert.deepEqual([tokenOf(await page.get(list.url)), await list.count()], ['hit b', 1]);
  },
  { scripts: ['localcache', 'localcache.preload'] },
);
