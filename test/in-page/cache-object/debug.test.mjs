import { pageTest, route } from '../support/page.mjs';

QUnit.module('debug, beside an entry of the same URL');

/** Turns `debug` on. The returned function makes a call, and resolves to the line about its miss. */
function explaining(page) {
  const lines = [];
  page.win.console.debug = (format, message) => lines.push(message);
  page.cache.configure({ debug: true });
  return async (url, settings) => {
    await page.get(url, settings);
    return lines.findLast((line) => line.startsWith('miss'));
  };
}

const DIFFERENCES = [
  [{}, { dataType: 'json' }, 'dataType'],
  [{ dataType: 'blob' }, {}, 'dataType'],
  [
    { headers: { 'X-Tab': '1' } },
    { headers: { 'X-Tab': '2', 'X-CSRF-Token': 'a' } },
    'x-tab header',
  ],
  [{}, { headers: { 'X-CSRF-Token': 'a', 'X-Tab': '2' } }, 'x-tab header'],
  [{ headers: { Authorization: 'secret' } }, {}, 'authorization header'],
  [{ cacheKey: 'other' }, {}, 'cacheKey'],
];

pageTest('it names what differs', async (assert, page) => {
  const explain = explaining(page);
  for (const [first, second, difference] of DIFFERENCES) {
    const { url } = await route();
    assert.strictEqual(await explain(url, first), 'miss: no entry');
    assert.strictEqual(
      await explain(url, second),
      `miss: no entry, but this URL has one with another ${difference}`,
    );
  }
});

pageTest("it says nothing of another scope's entry, or another method's", async (assert, page) => {
  const explain = explaining(page);
  const { url } = await route();
  await explain(url, { type: 'POST' });
  assert.strictEqual(await explain(url), 'miss: no entry');
  page.cache.configure({ scope: 'bob' });
  assert.strictEqual(await explain(url, { dataType: 'json' }), 'miss: no entry');
});

pageTest(
  "of an earlier page's entry it knows the dataType, but not the header",
  async (assert, first) => {
    const [a, b] = [await route(), await route()];
    await first.get(a.url, { dataType: 'json' });
    await first.get(b.url, { headers: { 'X-Tab': '1' } });
    const explain = explaining(await first.reload());
    assert.true((await explain(a.url)).endsWith('another dataType'));
    assert.true((await explain(b.url)).endsWith('another header, body or login'));
  },
);
