// What replaces a copy, what removes it, and all that does neither.
import {
  ask,
  copyCount,
  errorOf,
  listOf,
  ONLY,
  openPackPage,
  OUTAGE,
  packed,
  packTest,
} from '../support/packs.mjs';
import { HOUR, openPage, route, until } from '../support/page.mjs';

QUnit.module('packs: what changes a copy');

/** With a store of the page's own, a later page has only the copy. */
const ASK_SERVER = { cacheStrategy: 'network-first', localCache: 'memory' };
const PAGE = {
  text: '<!doctype html><h1>Back soon</h1>',
  headers: { 'Content-Type': 'text/html' },
};
const FRAGMENT = { ...PAGE, text: '<h1>Back soon</h1>' };

/** What a later page gets of the copy. */
const copyOf = async (page, url, settings) =>
  ask(await page.reload(), url, { ...ONLY, ...settings });

packTest('a newer response replaces it, and is a hit again', async (assert, page) => {
  const api = await packed(page);
  await page.ajax({ url: api.url, type: 'PUT' });
  await api.reply({ pad: 100 });
  assert.strictEqual(await ask(page, api.url, ASK_SERVER), 'miss 3');
  await page.cache.settled();
  const [{ count, bytes, complete }] = await page.packs.list();
  assert.deepEqual([count, bytes, complete], [1, 116, true]);
  assert.strictEqual(await copyOf(page, api.url), 'hit 3');
});

packTest('a background refresh replaces it', async (assert, page) => {
  const api = await packed(page);
  page.travel(6 * HOUR);
  let isUpdated = false;
  const settings = {
    ...ASK_SERVER,
    cacheStrategy: 'stale-while-revalidate',
    cacheUpdate: () => (isUpdated = true),
  };
  assert.strictEqual(await ask(page, api.url, settings), 'stale 1');
  await until(() => isUpdated);
  assert.strictEqual(await copyOf(page, api.url), 'stale 2', "the next page's clock is earlier");
});

packTest('a call revalidates it', async (assert, page) => {
  const api = await packed(page, { headers: { ETag: '"a"' } });
  await page.cache.remove(api.url);
  assert.strictEqual(await ask(page, api.url, ASK_SERVER), 'revalidated 1');
  assert.strictEqual(await copyOf(page, api.url), 'hit 1');
});

packTest('a response for which no pack has a copy does not become one', async (assert, page) => {
  await packed(page);
  await page.get((await route()).url);
  await page.cache.settled();
  assert.strictEqual(await copyCount(), 1);
});

const UNFIT = {
  'a 500': [{ status: 500 }],
  'a 500 that cacheStatuses stores': [
    { status: 500 },
    { cacheStatuses: [200, 500], cacheStrategy: 'reload' },
  ],
  'a 401': [{ status: 401 }],
  'a 202': [{ status: 202 }],
  'a maintenance page': [PAGE],
  'a fragment of HTML': [FRAGMENT],
  'JSON that does not parse': [{ text: '{', headers: { 'Content-Type': 'application/json' } }],
  'a response that isResponseValid refuses': [{}, { isResponseValid: () => false }],
};

for (const [name, [reply, settings]] of Object.entries(UNFIT)) {
  packTest(`${name} leaves it`, async (assert, page) => {
    const api = await packed(page);
    await api.reply(reply);
    await page.get(api.url, { ...ASK_SERVER, ...settings });
    assert.deepEqual([await api.count(), await listOf(page)], [2, ['today 1 true']]);
    assert.true((await copyOf(page, api.url)).endsWith(' 1'));
  });
}

packTest(
  'a maintenance page does not become an entry that hides the copy',
  async (assert, page) => {
    const api = await packed(page);
    await api.reply(PAGE);
    await page.get(api.url, { cacheStrategy: 'network-first' });
    await api.reply(OUTAGE);
    assert.strictEqual(await ask(page, api.url, { cacheStrategy: 'network-first' }), 'stale 1');
  },
);

packTest('a whole page does not replace a fragment', async (assert, page) => {
  const api = await packed(page, { ...FRAGMENT, text: '<li>A job</li>' });
  await api.reply(PAGE);
  await page.get(api.url, { ...ASK_SERVER, dataType: 'html' });
  assert.strictEqual(await copyOf(page, api.url), 'hit <li>A job</li>');
});

packTest('a response that a write has overtaken leaves it', async (assert, page) => {
  const api = await packed(page);
  await api.reply({ hold: true, PUT: {} });
  const asking = ask(page, api.url, ASK_SERVER);
  await api.arrived(2);
  await page.ajax({ url: api.url, type: 'PUT' });
  await Promise.all([api.release(), asking]);
  assert.strictEqual(await copyOf(page, api.url), 'stale 1');
});

for (const [name, reply] of Object.entries({ response: {}, 404: { status: 404 } })) {
  packTest(`a slow ${name} leaves a copy that was requested later`, async (assert, page) => {
    const api = await packed(page);
    await api.reply({ ...reply, hold: true });
    const asking = ask(page, api.url, ASK_SERVER);
    await api.arrived(2);
    await api.reply({});
    const other = await openPackPage();
    // Past the browser's cache, or this request would wait behind the open one.
    await other.packs.download('today', [{ url: api.url, cacheStrategy: 'reload' }]);
    await Promise.all([api.release(), asking]);
    assert.strictEqual(await copyOf(page, api.url), 'hit 3');
  });
}

for (const status of [403, 404, 410]) {
  packTest(`a ${status} removes it from all its packs`, async (assert, page) => {
    const [api, other] = [await route(), await route()];
    await page.packs.download('a', [api.url, other.url]);
    await page.packs.download('b', [api.url]);
    await page.packs.download('c', [other.url]);
    await api.reply({ status });
    assert.strictEqual(await ask(page, api.url, ASK_SERVER), `failed ${status}`);
    const complete = status !== 403;
    assert.deepEqual(await listOf(page), [`a 1 ${complete}`, `b 0 ${complete}`, 'c 1 true']);
    assert.deepEqual([await ask(page, api.url, ONLY), await copyCount()], ['failed 504', 1]);
  });
}

const DELETES = {
  'a DELETE': (url) => ({ url, type: 'DELETE' }),
  'a DELETE in a header': (url) => ({
    url,
    type: 'POST',
    headers: { 'X-HTTP-Method-Override': 'DELETE' },
  }),
  'a DELETE in the query': (url) => ({ url: `${url}?_method=delete`, type: 'POST' }),
};

for (const [name, settingsFor] of Object.entries(DELETES)) {
  packTest(
    `${name} that succeeds removes the copies of its address alone`,
    async (assert, page) => {
      const { url } = await route();
      const kept = [url, `${url}/1?tab=2`, `${url}/1/photo`, `${url}/10`];
      await page.packs.download('today', [
        ...kept,
        `${url}/1`,
        { url: `${url}/1`, dataType: 'blob' },
      ]);
      await page.ajax(settingsFor(`${url}/1`));
      assert.deepEqual(
        [await listOf(page), await ask(page, `${url}/1`, ONLY)],
        [['today 4 true'], 'failed 504'],
      );
    },
  );
}

const HARMLESS = {
  'a DELETE that is refused': (page, url) => page.ajax({ url, type: 'DELETE' }),
  'a DELETE with a query': (page, url) =>
    page.ajax({ url: `${url}?id=1`, type: 'POST', data: { _method: 'DELETE' } }),
  'a POST under the guard': async (page) => {
    page.cache.guard();
    await page.ajax({ url: (await route()).url, type: 'POST' });
  },
  'a new version for the guard': (page) => page.cache.guard({ version: 2 }),
  'remove() of everything': ({ cache }) => cache.remove({ prefix: '' }),
  'limits of nothing': ({ cache }) => (
    cache.configure({ maxEntries: 0, maxBytes: 0 }),
    cache.prune()
  ),
  'localStorage.clear()': ({ win }) => win.localStorage.clear(),
};

for (const [name, act] of Object.entries(HARMLESS)) {
  packTest(
    `${name} removes none`,
    async (assert, first) => {
      const api = await packed(first, { DELETE: { status: 409 } });
      await act(first, api.url);
      const page = await first.reload();
      await api.reply(OUTAGE);
      assert.deepEqual(
        [(await page.get(api.url)).data.n, await listOf(page)],
        [1, ['today 1 true']],
      );
    },
    { scripts: ['guard'] },
  );
}

packTest(
  'a body is on disk once, and goes with the last pack that lists it',
  async (assert, page) => {
    const [shared, own] = [await route(), await route()];
    await page.packs.download('a', [shared.url, own.url]);
    await page.packs.download('b', [shared.url]);
    assert.deepEqual([await shared.count(), await copyCount()], [1, 2]);
    await page.packs.remove('a');
    await page.packs.remove('none');
    assert.deepEqual(
      [await listOf(page), await ask(page, shared.url), await copyCount()],
      [['b 1 true'], 'hit 1', 1],
    );
    await page.packs.remove('b');
    assert.deepEqual(
      [await listOf(page), await ask(page, shared.url, ONLY), await copyCount()],
      [[], 'failed 504', 0],
    );
  },
);

const CLEARS = {
  'clear()': (page) => page.cache.clear(),
  'clear() on a page without the script': async () => (await openPage()).cache.clear(),
  "the guard's logOut": async (page) => {
    const { url } = await route();
    page.cache.guard({ logOut: url });
    await page.ajax({ url, type: 'POST' });
    await page.cache.settled();
  },
};

for (const [name, clear] of Object.entries(CLEARS)) {
  packTest(
    `${name} removes every user's packs, and ends a download`,
    async (assert, page) => {
      const api = await packed(page);
      page.user = 'bob';
      const held = await route({ hold: true });
      const ending = errorOf(page.packs.download('today', [api.url, held.url]));
      await held.arrived();
      await clear(page);
      assert.strictEqual((await ending).name, 'AbortError');
      await until(async () => (await held.log())[0].cut);
      page.user = 'ann';
      assert.deepEqual(
        [await listOf(page), await ask(page, api.url, ONLY), await copyCount()],
        [[], 'failed 504', 0],
      );
      assert.true((await page.packs.download('today', [api.url])).complete, 'a new one works');
    },
    { scripts: ['guard'] },
  );
}

packTest(
  'a call right after clear() gets no copy, and a download right after it is kept',
  async (assert, page) => {
    const [old, next] = [await packed(page), await route()];
    page.cache.clear();
    const [answer] = await Promise.all([
      ask(page, old.url, ONLY),
      page.packs.download('next', [next.url]),
    ]);
    assert.strictEqual(answer, 'failed 504');
    const later = await page.reload();
    assert.deepEqual([await listOf(later), await ask(later, next.url)], [['next 1 true'], 'hit 1']);
  },
);

packTest(
  'a clear() from before the download removes nothing, whatever the clock said then',
  async (assert, page) => {
    page.travel(HOUR);
    await page.cache.clear();
    page.travel(-HOUR);
    const { url } = await packed(page);
    await page.cache.remove(url);
    assert.strictEqual(await copyOf(page, url), 'stale 1');
  },
);

packTest(
  'a pack that is downloaded after a log-out outlasts the page',
  async (assert, first) => {
    const [logOut, other] = [await route(), await route()];
    first.cache.guard({ logOut: logOut.url });
    await first.ajax({ url: logOut.url, type: 'POST' });
    await first.get(other.url);
    const { url } = await packed(first);
    first.win.dispatchEvent(new first.win.Event('pagehide'));
    const page = await first.reload();
    assert.deepEqual(
      [await listOf(page), await ask(page, url, ONLY), await ask(page, other.url, ONLY)],
      [['today 1 true'], 'stale 1', 'failed 504'],
    );
  },
  { scripts: ['guard'] },
);
