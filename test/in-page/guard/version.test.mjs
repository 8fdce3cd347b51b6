import { GUARDED, SENDERS } from '../support/guarded.mjs';
import { openPage, quiet, route, until } from '../support/page.mjs';

QUnit.module("the guard's version");

const SCRIPTS = [...GUARDED, 'localcache.live', 'localcache.preload'];

const visit = (options, then) =>
  openPage({ scripts: SCRIPTS, after: (page) => (page.cache.guard(options), then?.(page)) });

/** A test whose page reads its version from `server.version`, and has cached `api`. */
function versionTest(name, body, options) {
  QUnit.test(name, async (assert) => {
    const server = { version: 1 };
    const page = await visit({ version: () => server.read?.() ?? server.version, ...options });
    const api = await route({ cacheable: true });
    const { key } = await page.get(api.url);
    // Straight from storage, since asking the cache would make it check the version.
    const isStored = () => Object.keys(localStorage).some((id) => id.endsWith(key));
    await body(assert, { page, server, api, key, isStored });
  });
}

QUnit.test(
  'a page with another printed version ends the responses, and spares values and keep',
  async (assert) => {
    const { url } = await route({ cacheable: true });
    const statusesAt = async (version) => {
      const page = await visit({ version, keep: { tag: 'words' } });
      const statuses = [
        (await page.get(url)).data.n,
        await page.status(`${url}?words`, { cacheTags: 'words' }),
        await page.cache.getOrSet('value', () => version),
      ];
      await page.close();
      return statuses;
    };
    assert.deepEqual(await statusesAt(7), [1, 'miss', 7]);
    assert.deepEqual(await statusesAt('7'), [1, 'hit', 7]);
    assert.deepEqual(await statusesAt(8), [3, 'hit', 7]);
    assert.deepEqual(await statusesAt(undefined), [4, 'hit', 7]);
    assert.deepEqual(await statusesAt(undefined), [4, 'hit', 7]);
  },
);

QUnit.test(
  'what was stored before there was a version does not outlast the first',
  async (assert) => {
    const { url } = await route();
    await (await visit()).get(url);
    assert.strictEqual(await (await visit({ version: 1 })).status(url), 'miss');
  },
);

QUnit.test(
  'two tabs with different printed versions do not keep emptying the cache',
  async (assert) => {
    const { url } = await route();
    const tabs = [await visit({ version: 1 }), await visit({ version: 2 })];
    await quiet();
    const statuses = [];
    for (const tab of [...tabs, ...tabs]) statuses.push(await tab.status(url));
    assert.deepEqual(statuses, ['miss', 'hit', 'hit', 'hit']);
  },
);

versionTest(
  'a function is asked before an entry is served, and the new answer is stored',
  async (assert, { page, server, api, key }) => {
    assert.strictEqual(await page.status(api.url), 'hit');
    server.version++;
    assert.deepEqual([(await page.get(api.url)).data.n, await page.status(api.url)], [2, 'hit']);
    server.version++;
    assert.strictEqual(page.cache.peek(key), undefined);
  },
);

versionTest('it is asked once for a hit', async (assert, { page, server, api }) => {
  let reads = 0;
  server.read = () => (reads++, server.version);
  assert.deepEqual([await page.status(api.url), reads], ['hit', 1]);
});

versionTest(
  'it is asked when a cached call fails, and again after an isCacheValid that waits',
  async (assert, { page, server, api, isStored }) => {
    const other = await route({ hold: true, status: 400 });
    const sent = page.get(other.url);
    await other.arrived();
    server.version++;
    await other.release().then(() => sent);
    assert.false(isStored());

    await page.get(api.url);
    const isCacheValid = () => quiet().then(() => ++server.version);
    assert.strictEqual(await page.status(api.url, { isCacheValid }), 'miss');
  },
);

for (const [name, send] of Object.entries(SENDERS)) {
  versionTest(
    `it is asked when a GET by ${name} ends`,
    async (assert, { page, server, isStored }) => {
      const other = await route({ hold: true });
      const sent = send(page, 'GET', other.url);
      await other.arrived();
      server.version++;
      await other.release().then(() => sent);
      assert.false(isStored());
    },
  );
}

versionTest(
  'it is asked when the page is shown, and a watch then asks again',
  async (assert, { page, server, api }) => {
    const seen = [];
    page.cache.watch({ url: api.url, success: ({ n }) => seen.push(n) });
    for (const [i, show] of [
      [page.win, 'pageshow'],
      [page.win.document, 'visibilitychange'],
    ].entries()) {
      await until(() => seen.length > i);
      await quiet();
      server.version++;
      show[0].dispatchEvent(new page.win.Event(show[1]));
    }
    await until(() => seen.length > 2);
    assert.deepEqual(seen, [1, 2, 3]);
  },
);

versionTest(
  'an answer that was under way while it changed is neither stored nor joined',
  async (assert, { page, server }) => {
    for (const isJoined of [false, true]) {
      const slow = await route({ hold: true });
      const first = page.get(slow.url);
      await slow.arrived();
      await slow.reply({});
      server.version++;
      if (isJoined) assert.same((await page.get(slow.url)).data, { n: 2 });
      await slow.release().then(() => first);
      assert.same((await page.get(slow.url)).data, { n: 2 });
    }
  },
);

versionTest(
  'a stale entry is not used in an outage if it changes meanwhile',
  async (assert, { page, server, api }) => {
    await api.reply({ hold: true, status: 503 });
    const asked = page.get(api.url, { cacheStrategy: 'network-first' });
    await api.arrived(2);
    server.version++;
    await api.release();
    assert.strictEqual((await asked).status, 503);
  },
);

for (const [name, read] of [
  ['throws', () => null.x],
  ['returns an object', () => ({})],
]) {
  versionTest(
    `while it ${name}, no response is served or stored, and that is reported once`,
    async (assert, { page, server, api }) => {
      await page.cache.set('value', 1);
      server.read = read;
      const other = await route();
      await page.cache.seed(`${other.url}?seeded`, 1);
      assert.deepEqual(
        [
          await page.status(api.url),
          await page.status(other.url),
          page.cache.peek('value'),
          page.reported.splice(0).length,
        ],
        ['miss', 'miss', 1, 1],
      );
      server.read = undefined;
      assert.same([await page.status(api.url), page.cache.keys({ url: other.url })], ['hit', []]);
    },
    { keep: () => true },
  );
}

versionTest(
  'an answer that was asked for while it threw is not stored, and each new failure is reported',
  async (assert, { page, server, api }) => {
    const slow = await route({ hold: true });
    server.read = () => null.x;
    const asked = page.get(slow.url);
    await slow.arrived();
    server.read = undefined;
    await slow.release().then(() => asked);
    assert.same(page.cache.keys({ url: slow.url }), []);
    server.read = () => null.x;
    await page.get(api.url);
    assert.strictEqual(page.reported.splice(0).length, 2);
  },
);

QUnit.test('a preloaded answer from before it changed is not used', async (assert) => {
  const api = await route();
  let version = 1;
  const first = await visit({ version: () => version }, ({ cache }) => cache.preload());
  await first.get(api.url, { cacheTTL: 0 });
  const page = await first.reload();
  await api.arrived(2);
  await quiet();
  version++;
  assert.same((await page.get(api.url, { cacheTTL: 0 })).data, { n: 3 });
});

QUnit.test('a version of the wrong type is refused', async (assert) => {
  const { cache } = await openPage({ scripts: GUARDED });
  assert.throws(
    () => cache.guard({ version: {} }),
    /^TypeError.*version must be a string or a number/,
  );
});
