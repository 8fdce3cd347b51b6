import { clientTest } from '../support/client-test.mjs';
import { pageTest, route } from '../support/page.mjs';

const logIn = (user) => void (document.cookie = `user=${user}; path=/; max-age=${user ? 60 : 0}`);
const user = () => /user=(\w+)/.exec(document.cookie)?.[1];

QUnit.module('a scope that is a function', { afterEach: () => logIn('') });

clientTest(
  "follows a cookie, past the browser's own cache",
  async (assert, { api, page, read }) => {
    page.cache.configure({ scope: user });
    const results = [];
    for (const name of ['', 'ann', 'bob', 'ann', '']) {
      logIn(name);
      results.push(await read(api.url));
    }
    assert.deepEqual(results, ['miss 1', 'miss 2', 'miss 3', 'hit 2', 'hit 1']);
  },
);

clientTest(
  'a response that arrives under another scope is not stored',
  async (assert, { page, read }) => {
    const api = await route({ hold: true });
    page.cache.configure({ scope: user });
    logIn('ann');
    const slow = read(api.url);
    await api.arrived();
    logIn('bob');
    await api.release();
    assert.deepEqual(
      [await slow, Object.keys(localStorage).filter((name) => name.includes('/api/'))],
      ['miss 1', []],
    );
  },
);

const FAILURES = { throws: () => null.id, 'gives a promise': async () => 'ann' };

for (const [name, fail] of Object.entries(FAILURES)) {
  clientTest(`while it ${name}, nothing is served or stored`, async (assert, { page, read }) => {
    const { url } = await route();
    let scope = () => undefined;
    page.cache.configure({ scope: () => scope() });
    await read(url);
    await page.cache.set('k', 1);
    scope = fail;
    assert.deepEqual(
      [
        await read(url),
        await read(url),
        await page.cache.get('k'),
        await page.cache.set('k', 2),
        await page.cache.getOrSet('k', () => 3),
        page.cache.keys().length,
      ],
      ['bypass 2', 'bypass 3', undefined, false, 3, 0],
    );
    assert.true(/TypeError/.test(page.reported.splice(0)));
    scope = () => null;
    assert.deepEqual([await read(url), await page.cache.get('k')], ['hit 1', 1]);
  });
}

pageTest('a removal while it fails reaches every scope', async (assert, page) => {
  let session = { id: 7 };
  page.cache.configure({ scope: () => session.id });
  await page.cache.set('k', 1);
  session = null;
  await page.cache.remove('k');
  session = { id: 7 };
  assert.deepEqual([await page.cache.get('k'), page.reported.splice(0).length], [undefined, 1]);
});
