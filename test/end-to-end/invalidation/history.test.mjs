// Back and reloads, beside a browser cache that would bring back old answers.
import assert from 'node:assert/strict';
import test from 'node:test';
import { createHistorySite, openTab } from '../../support/history-site.mjs';
import { until } from '../../support/route.mjs';
import { ALL } from '../../support/selection.mjs';
import { openBrowser, openSite } from '../../support/site.mjs';

const SCOPE = `cache.configure({ scope: () => /user=(\\w+)/.exec(document.cookie)?.[1] });`;

/** Opens `/page/first`, the only page that runs `ask`, at the moment `when`. */
async function visit(t, head, ask, when = 'whileLoading') {
  const server = createHistorySite({
    head: `cache.route('/*list'); ${head}`,
    body: `if (location.pathname === '/page/first') ${when} = () => { ${ask} }`,
  });
  const { origin } = await openSite(t, server.handler);
  const tab = await openTab(await openBrowser(t), `${origin}/page/first`);
  return { server, tab };
}

const goOn = (tab) => tab.leaveBy("location = '/page/next'");
const goBack = (tab) => tab.leaveBy('history.back()');

for (const via of ALL ? ['ajax', 'fetch'] : ['ajax']) {
  const read = (options = {}) => `read('/list', ${JSON.stringify(options)}, '${via}')`;

  test(`after a write on the next page, Back shows the new list [${via}]`, async (t) => {
    const { tab } = await visit(t, 'cache.guard()', read());
    await goOn(tab);
    await tab.evaluate("fetch('/act', { method: 'POST' }).then(() => {})");
    assert.deepEqual([tab.first, await goBack(tab)], [['nobody 0'], ['nobody 1']]);
  });

  test(`after another user has logged in, Back shows that user's list [${via}]`, async (t) => {
    const { tab } = await visit(t, SCOPE, read());
    await goOn(tab);
    await tab.evaluate("cache.clear(); document.cookie = 'user=bob; path=/'");
    assert.deepEqual(await goBack(tab), ['bob 0']);
  });

  for (const options of [
    { cacheStrategy: 'reload' },
    { cacheStrategy: 'reload', cache: 'no-cache' },
    { cacheStatuses: [] },
  ]) {
    test(`after Back, a call with ${JSON.stringify(options)} reaches the server [${via}]`, async (t) => {
      const { server, tab } = await visit(t, '', read(options));
      await goOn(tab);
      server.writes++;
      assert.deepEqual(await goBack(tab), ['nobody 1']);
    });
  }

  test(`after a write on the next page, Back preloads the new list [${via}]`, async (t) => {
    const { server, tab } = await visit(t, 'cache.preload()', read(), 'afterLoad');
    await goOn(tab);
    await tab.evaluate(
      "Promise.resolve($.ajax({ url: '/act', type: 'POST', cacheInvalidates: { prefix: '/' } }))",
    );
    assert.deepEqual([await goBack(tab), server.reads], [['nobody 1'], 2]);
  });
}

test('expireOnReload expires the responses at a reload alone, and spares keep and values', async (t) => {
  const { server, tab } = await visit(
    t,
    "cache.guard({ expireOnReload: true, keep: { prefix: '/kept-list' } })",
    "open++; read('/list', { cacheMaxStale: '1d' }).then(() => read('/kept-list')).then(() => open--)",
  );
  await tab.evaluate("cache.set('value', 1)");
  server.writes++;
  await goOn(tab);
  assert.deepEqual(await goBack(tab), ['nobody 0', 'nobody 0']);
  assert.deepEqual(await tab.leaveBy('location.reload()'), ['nobody 1', 'nobody 0']);
  assert.equal(await tab.evaluate("cache.get('value')"), 1);

  server.isDown = true;
  server.writes++;
  assert.deepEqual(
    await tab.leaveBy('location.reload()'),
    ['nobody 1', 'nobody 0'],
    'in an outage',
  );
});

test('without expireOnReload, a reload hits', async (t) => {
  const { server, tab } = await visit(t, 'cache.guard()', "read('/list')");
  server.writes++;
  assert.deepEqual(await tab.leaveBy('location.reload()'), ['nobody 0']);
});

const GUARD =
  "cache.guard({ logOut: '/bye', writes: '/mark-read', ignore: { params: { quiet: '*' } } })";

/** Each leads to a page without the scripts, and leaves so many entries of a response and a value. */
const NAVIGATIONS = {
  "location.href = '/bye'": 0,
  "location.replace('/bye?then=/plain')": 0,
  "location.assign('/mark-read')": 1,
  "location.assign('/mark-read?quiet=1')": 2,
  "location.assign('/items/delete')": 2,
  "history.pushState(null, '', '/bye'); location.assign('/plain')": 2,
};

for (const [script, expected] of Object.entries(NAVIGATIONS)) {
  test(`${script} leaves ${expected} of a response and a value`, async (t) => {
    const { tab } = await visit(t, GUARD, "read('/list'); cache.set('value', 1)");
    await tab.evaluate(`void setTimeout(() => { ${script} })`);
    await until(() => tab.evaluate('!window.ajaxLocalCache').catch(() => false));
    const names = await tab.evaluate('Object.keys(localStorage)');
    assert.equal(names.filter((name) => name.startsWith('$.ajaxCache::')).length, expected);
  });
}
