// When a copy answers a call, and with which status.
import { bytesOf } from '../support/bodies.mjs';
import {
  ask,
  ONLY,
  openPackPage,
  OUTAGE,
  packed,
  packTest,
  packTestOnEachJquery,
} from '../support/packs.mjs';
import { HOUR, neverIdle, openPage, quiet, route, until } from '../support/page.mjs';
import { WITH_ADD_ONS } from '../support/selection.mjs';
import { recordIds } from '../support/storage.mjs';

const YEAR = 365 * 24 * HOUR;
const RELOAD = { cacheStrategy: 'reload' };
const typed = (type, text) => ({ text, headers: { 'Content-Type': type } });

QUnit.module('packs: which calls a copy answers');

packTestOnEachJquery(
  'a copy is a hit on a later page, and looks like the network',
  async (assert, first) => {
    const api = await packed(first, { headers: { 'X-Note': 'a' }, statusText: 'Fine' });
    const page = await first.reload();
    const [one, two] = [await page.get(api.url), await page.get(api.url, { dataType: 'json' })];
    const { jqXHR } = one;
    assert.same(
      [
        one.cacheStatus,
        one.data,
        jqXHR.status,
        jqXHR.statusText,
        jqXHR.getResponseHeader('X-Note'),
      ],
      ['hit', { n: 1 }, 200, 'Fine', 'a'],
    );
    assert.same([two.cacheStatus, two.data, one.data === two.data], ['hit', { n: 1 }, false]);
    assert.deepEqual([await api.count(), recordIds(), page.cache.stats().entries], [1, [], 0]);
  },
);

packTest(
  'only a call that asks for the cache gets it: by its own option, or by a route',
  async (assert, page) => {
    const { url } = await packed(page);
    const plain = async (settings) => (await page.ajax({ url, ...settings })).data.n;
    assert.strictEqual(await plain(), 2);
    assert.strictEqual((await page.cache.fetch(url, { localCache: true })).cacheStatus, 'miss');
    assert.strictEqual(await ask(page, url, { async: false, ...ONLY }), 'failed 504');
    page.$.ajaxSetup({ localCache: true });
    assert.strictEqual((await page.ajax({ url, ...ONLY })).status, 504);
    page.$.ajaxSetup({ localCache: false });
    page.cache.route(url);
    assert.strictEqual(await plain(), 1);
    page.cache.configure({ enabled: false });
    assert.strictEqual(await plain(), 4);
  },
  { scripts: ['fetch'] },
);

packTestOnEachJquery(
  'a text copy answers each dataType that its Content-Type fits',
  async (assert, page) => {
    const FITTING = {
      'application/json': ['{"a":1}', 'json'],
      'application/vnd.api+json; charset=utf-8': ['{"a":1}', 'json'],
      'text/html': ['<p>a</p>', 'html'],
      'application/xml': ['<a/>', 'xml'],
      'text/javascript': ['window.hasRun = true', 'script'],
      'text/plain': ['{"a":1}', 'text'],
    };
    for (const [type, [text, fitting]] of Object.entries(FITTING)) {
      const { url } = await packed(page, typed(type, text));
      assert.notOk(page.win.hasRun, 'a download runs no script');
      for (const dataType of ['text', 'json', 'html', 'xml', 'script', 'blob']) {
        const { cacheStatus } = await page.get(url, { dataType, ...ONLY });
        const fits = dataType === 'text' || dataType === fitting;
        assert.strictEqual(cacheStatus, fits ? 'hit' : 'miss', `${type} as ${dataType}`);
      }
      assert.strictEqual(page.win.hasRun ?? false, fitting === 'script');
      delete page.win.hasRun;
    }
  },
);

packTest(
  'a copy answers the dataType that it was downloaded with, whatever its Content-Type',
  async (assert, page) => {
    const { url } = await packed(page, typed('text/html', '{"n":$n}'), { dataType: 'json' });
    assert.strictEqual(await ask(page, url, { dataType: 'json' }), 'hit 1');
    // A call of another type replaces the copy.
    await page.get(url, { dataType: 'text', cacheStrategy: 'reload' });
    assert.strictEqual(await ask(await page.reload(), url, { dataType: 'json' }), 'hit 2');
  },
);

for (const downloadedAs of ['blob', 'arraybuffer']) {
  packTest(
    `a binary copy answers each binary dataType [${downloadedAs}]`,
    async (assert, first) => {
      const headers = {
        'Content-Type': 'image/png',
        'Content-Disposition': 'inline; filename=a.png',
      };
      const api = await packed(first, { bytes: [0, 10, 255], headers }, { dataType: downloadedAs });
      const page = await first.reload();
      const CALLS = [
        [{ dataType: 'blob' }, 'Blob image/png'],
        [{ dataType: 'binary' }, 'Blob image/png'],
        [{ dataType: 'file' }, 'File image/png a.png'],
        [{ dataType: 'arraybuffer' }, 'ArrayBuffer'],
        [{ xhrFields: { responseType: 'arraybuffer' } }, 'ArrayBuffer'],
      ];
      for (const [settings, expected] of CALLS) {
        const { data, cacheStatus } = await page.get(api.url, settings);
        const kind = [data.constructor.name, data.type, data.name].filter(Boolean).join(' ');
        assert.deepEqual(
          [cacheStatus, kind, [...(await bytesOf(data))]],
          ['hit', expected, [0, 10, 255]],
        );
      }
      assert.strictEqual(await ask(page, api.url, { dataType: 'text', ...ONLY }), 'failed 504');
    },
  );
}

packTest('every other part of the key counts', async (assert, page) => {
  const own = { data: { q: 1 }, headers: { 'Accept-Language': 'de' } };
  const { url } = await packed(page, {}, own);
  const OTHERS = [
    { data: { q: 2 } },
    { headers: {} },
    { headers: { 'Accept-Language': 'fr' } },
    { headers: { ...own.headers, Accept: 'application/json; version=2' } },
    { accepts: { json: 'application/vnd.v2+json' }, dataType: 'json' },
    { type: 'POST' },
    { username: 'bob', password: 'x' },
    { xhrFields: { withCredentials: true } },
    { cacheKey: 'other' },
    { thenResponse: (data) => data.n },
  ];
  for (const other of OTHERS) {
    const answer = await ask(page, url, { ...own, ...other, ...ONLY });
    assert.strictEqual(answer, 'failed 504', JSON.stringify(other));
  }
  assert.strictEqual(await ask(page, url, { ...own, cache: false }), 'hit 1');
});

packTest(
  'a read by POST, a cacheKey, JSONP, thenResponse and cacheEcho work as with an entry',
  async (assert, page) => {
    const CALLS = [
      [{}, { type: 'POST', data: { q: 1 } }, {}, 1],
      [{}, { cacheKey: 'photo', data: { signature: 1 } }, { data: { signature: 2 } }, 1],
      [{ jsonp: '{"n":$n}' }, { dataType: 'jsonp' }, {}, 1],
      [{}, { thenResponse: ({ n }) => n * 10 }, {}, 10],
      [{}, { cacheEcho: 'n', data: { n: 1 } }, { data: { n: 7 } }, 7],
    ];
    for (const [reply, settings, later, expected] of CALLS) {
      const { url } = await packed(page, reply, settings);
      // To the jalc add-on, a cacheKey without its marker has been removed.
      const status = WITH_ADD_ONS && settings.cacheKey ? 'stale' : 'hit';
      const answer = await ask(page, url, { ...settings, ...later, ...ONLY });
      assert.strictEqual(answer, `${status} ${expected}`);
    }
  },
);

packTest('a prefetch fills its entry, although there is a copy', async (assert, page) => {
  const { url } = await packed(page);
  assert.true(await page.cache.prefetch(url));
  assert.strictEqual(await ask(page, url, { async: false }), 'hit 2');
});

packTest(
  'identical calls of one task share a request, with or without a copy',
  async (assert, page) => {
    // A reload shares only a request from its own task, however slow the server is.
    const reloadTwice = ({ url }) => Promise.all([ask(page, url, RELOAD), ask(page, url, RELOAD)]);
    assert.deepEqual(await reloadTwice(await route()), ['miss 1', 'shared 1']);
    assert.deepEqual(await reloadTwice(await packed(page)), ['miss 2', 'shared 2']);
  },
);

packTest('identical calls of one task each get a buffer of their own', async (assert, page) => {
  const settings = { dataType: 'arraybuffer' };
  const { url } = await packed(page, { bytes: [1, 2, 3] }, settings);
  const spoil = (buffer) => new Uint8Array(buffer).fill(0);
  const outcomes = await Promise.all([
    page.get(url, { ...settings, success: spoil }),
    page.get(url, settings),
  ]);
  assert.deepEqual(
    outcomes.map(({ cacheStatus, data }) => `${cacheStatus} ${new Uint8Array(data)}`),
    ['hit 0,0,0', 'hit 1,2,3'],
  );
});

packTest('a removal or a new user between two calls of one task counts', async (assert, page) => {
  const { url } = await packed(page);
  const first = ask(page, url, ONLY);
  page.user = 'bob';
  assert.strictEqual(await ask(page, url, ONLY), 'failed 504');
  await first;
  page.user = 'ann';
  assert.deepEqual(
    await Promise.all([ask(page, url, ONLY), page.packs.remove('today'), ask(page, url, ONLY)]),
    ['hit 1', undefined, 'failed 504'],
  );
});

QUnit.module('packs: whose they are');

packTest('a pack outlasts a new scope and a new token', async (assert, first) => {
  first.cache.configure({ scope: 'release 1' });
  const { url } = await packed(first, {}, { headers: { Authorization: 'Bearer old' } });
  const page = await first.reload();
  page.cache.configure({ scope: 'release 2' });
  assert.strictEqual(await ask(page, url, { headers: { authorization: 'Bearer new' } }), 'hit 1');
});

packTest('two users have packs of their own, even of one name', async (assert, page) => {
  const api = await packed(page);
  page.user = 7;
  assert.same([await ask(page, api.url, ONLY), await page.packs.list()], ['failed 504', []]);
  await page.packs.download('today', [api.url]);
  assert.strictEqual(await ask(page, api.url), 'hit 2');
  await page.packs.remove('today');
  page.user = 'ann';
  assert.strictEqual(await ask(page, api.url), 'hit 1');
  // The last call of `offline` says who the user is.
  const { length } = await page.cache.offline({ user: 'bob' }).list();
  assert.deepEqual([length, await ask(page, api.url, ONLY)], [0, 'failed 504']);
});

packTest('without a user no copy is used, and none is lost', async (assert, page) => {
  const { url } = await packed(page);
  const throwing = () => {
    throw new Error('no session');
  };
  for (const user of [() => null, () => undefined, throwing, () => ({})]) {
    const packs = page.cache.offline({ user });
    await packs.remove('today');
    assert.same([await ask(page, url, ONLY), await packs.list()], ['failed 504', []]);
    await assert.rejects(packs.download('today', [url]), /needs .*a user/);
  }
  assert.strictEqual(page.reported.splice(0).length, 2, 'the console hears of each error once');
  page.cache.offline({ user: 'ann' });
  assert.strictEqual(await ask(page, url), 'hit 1');
});

for (const [name, end] of Object.entries({
  'the user changes': (page) => (page.user = 'bob'),
  'clear() is called': (page) => void page.cache.clear(),
})) {
  packTest(`a call that is open when ${name} gets no copy in an outage`, async (assert, page) => {
    const api = await packed(page);
    await api.reply({ hold: true, status: 503 });
    const asking = ask(page, api.url, { cacheStrategy: 'network-first' });
    await api.arrived(2);
    end(page);
    await api.release();
    assert.strictEqual(await asking, 'failed 503');
  });
}

packTest(
  "a response that comes after the user has changed replaces no one's copy",
  async (assert, page) => {
    const api = await packed(page);
    await api.reply({ hold: true });
    const asking = ask(page, api.url, { cacheStrategy: 'reload', localCache: 'memory' });
    await api.arrived(2);
    page.user = 'bob';
    await Promise.all([api.release(), asking]);
    assert.strictEqual(await ask(await page.reload(), api.url), 'hit 1');
  },
);

QUnit.module('packs: a hit, or stale');

packTest('a copy is a hit while it is fresh for the call', async (assert, page) => {
  const { url } = await packed(page, {}, { cacheTTL: '1d' });
  page.travel(23 * HOUR);
  assert.strictEqual(await ask(page, url, ONLY), 'hit 1');
  assert.strictEqual(await ask(page, url, { ...ONLY, cacheTTL: '1h' }), 'stale 1');
  page.travel(2 * HOUR);
  assert.strictEqual(await ask(page, url), 'miss 2');
});

const OUTAGES = {
  'a dropped connection': [OUTAGE, {}],
  'a 503': [{ status: 503 }, { cacheStrategy: 'network-first', cacheMaxStale: 0 }],
  "the call's timeout": [{ hold: true }, { timeout: 300 }],
  cacheNetworkTimeout: [{ hold: true }, { cacheNetworkTimeout: '10ms' }],
  "'cache-only'": [{}, ONLY],
  "a server's must-revalidate": [OUTAGE, { cacheTTL: 'http' }],
};

for (const [name, [reply, settings]] of Object.entries(OUTAGES)) {
  packTest(`a copy of any age is stale, with ${name}`, async (assert, page) => {
    const api = await packed(page, { headers: { 'Cache-Control': 'no-cache, must-revalidate' } });
    await api.reply(reply);
    await page.cache.remove(api.url);
    page.travel(YEAR);
    assert.strictEqual(await ask(page, api.url, settings), 'stale 1');
    page.travel(-2 * YEAR);
    assert.strictEqual(await ask(page, api.url, settings), 'stale 1', 'with the clock set back');
    await api.release();
  });
}

packTest("'reload' and an error of the client's own get no copy", async (assert, page) => {
  const api = await packed(page);
  await api.reply(OUTAGE);
  assert.strictEqual(await ask(page, api.url, { cacheStrategy: 'reload' }), 'failed 0');
  await api.reply({ status: 401 });
  assert.strictEqual(await ask(page, api.url, { cacheStrategy: 'network-first' }), 'failed 401');
});

packTest(
  "'stale-while-revalidate' serves an expired copy, but not one that was removed",
  async (assert, page) => {
    const [expired, removed] = [await route(), await route()];
    await page.packs.download('today', [expired.url, removed.url]);
    await page.cache.remove(removed.url);
    page.travel(6 * HOUR);
    const updates = [];
    const settings = {
      cacheStrategy: 'stale-while-revalidate',
      cacheMaxStale: Infinity,
      cacheUpdate: ({ n }) => updates.push(n),
    };
    assert.strictEqual(await ask(page, removed.url, settings), 'miss 2');
    assert.strictEqual(await ask(page, expired.url, settings), 'stale 1');
    await until(() => updates.length);
    assert.deepEqual(updates, [2]);
  },
);

packTest('the newer of the entry and the copy wins', async (assert, page) => {
  neverIdle(page.win);
  const api = await route();
  await page.get(api.url);
  page.travel(5);
  await page.packs.download('today', [api.url]);
  assert.strictEqual(await ask(page, api.url), 'hit 2');

  const plain = await openPage();
  plain.travel(1000);
  await plain.get(api.url, { cacheStrategy: 'reload', cacheTTL: '1m', cacheMaxStale: '1h' });
  await api.reply(OUTAGE);
  page.travel(2 * 60_000);
  assert.strictEqual(await ask(page, api.url, { cacheStrategy: 'network-first' }), 'stale 3');
  page.travel(2 * HOUR);
  assert.strictEqual(
    await ask(page, api.url),
    'stale 2',
    'an entry that is too old leaves the copy',
  );
});

packTest('isCacheValid is asked once, about the copy', async (assert, page) => {
  const { url } = await packed(page, {}, { cacheTags: 'jobs' });
  const seen = [];
  const isCacheValid = (info) => seen.push(info);
  assert.strictEqual(await ask(page, url, { isCacheValid }), 'hit 1');
  await page.cache.remove(url);
  assert.strictEqual(await ask(page, url, { isCacheValid, ...ONLY }), 'stale 1');
  assert.same(
    seen.map((info) => [info.url, info.fresh, info.size, info.tags, info.storedAt > 0]),
    [true, false].map((fresh) => [location.origin + url, fresh, 7, ['jobs'], true]),
  );
});

packTest(
  'a copy that isCacheValid has refused answers no such call, and is no hit for others',
  async (assert, page) => {
    const api = await packed(page);
    await api.reply(OUTAGE);
    assert.strictEqual(await ask(page, api.url, { isCacheValid: async () => false }), 'failed 0');
    assert.strictEqual(await ask(await page.reload(), api.url), 'stale 1');
  },
);

packTest(
  'a copy with a CSRF token is no hit on a page that has had none, and is stale without it',
  async (assert, first) => {
    const api = await packed(first, { headers: { 'X-CSRF-Token': 'old' } });
    await api.reply(OUTAGE);
    const { cacheStatus, jqXHR } = await (await first.reload()).get(api.url);
    assert.deepEqual([cacheStatus, jqXHR.getResponseHeader('X-CSRF-Token')], ['stale', null]);
  },
);

packTest(
  'a watch shows a copy in an outage',
  async (assert, page) => {
    const api = await packed(page);
    await api.reply(OUTAGE);
    page.travel(YEAR);
    const shown = [];
    const watch = page.cache.watch({
      url: api.url,
      localCache: true,
      success: ({ n }) => shown.push(n),
    });
    await until(() => shown.length);
    watch.stop();
    assert.deepEqual(shown, [1]);
  },
  { scripts: ['live'] },
);

const CHANGES = {
  'a PUT': (page, url) => page.ajax({ url, type: 'PUT' }),
  'a PUT of an item': (page, url) => page.ajax({ url: `${url}/1`, type: 'PUT' }),
  'a write that has failed': (page, url) => page.ajax({ url, type: 'PATCH' }),
  'remove() by URL': ({ cache }, url) => cache.remove(url),
  'remove() by key': ({ cache }, url) => cache.remove(`GET ${location.origin}${url}`),
  'remove() by tag': ({ cache }) => cache.remove({ tag: 'jobs' }),
  'remove() by a function': ({ cache }) => cache.remove(() => true),
  'expire()': ({ cache }, url) => cache.expire({ prefix: url }),
  'a removal in another scope': ({ cache }, url) => (
    cache.configure({ scope: 'b' }),
    cache.remove(url)
  ),
  'a removal with the clock set back': (page, url) => (page.travel(-HOUR), page.cache.remove(url)),
  'a removal that 300 others have pushed out of the log': async ({ cache }, url) => {
    for (let i = 0; i <= 300; i++) cache.remove(i ? `other ${i}` : url);
  },
  'a removal whose log the page has wiped': async (page, url) => {
    await page.cache.remove(url);
    await page.close();
    localStorage.clear();
  },
};

for (const [name, change] of Object.entries(CHANGES)) {
  packTest(
    `after ${name} on a page without the script, a copy is only stale`,
    async (assert, first) => {
      const api = await packed(first, { PATCH: { status: 504 } }, { cacheTags: 'jobs' });
      assert.strictEqual(await ask(first, api.url), 'hit 1');
      await first.cache.settled();
      await first.close();
      await change(await openPage(), api.url);
      await api.reply(OUTAGE);
      assert.strictEqual(await ask(await openPackPage(), api.url), 'stale 1');
    },
  );
}

packTest("another tab's write reaches a tab that is open", async (assert, page) => {
  const { url } = await packed(page);
  assert.strictEqual(await ask(page, url), 'hit 1');
  await (await openPage()).ajax({ url, type: 'PUT' });
  assert.strictEqual(await ask(page, url), 'miss 3');
});

packTest(
  'removing by the tag of a call that has used a copy reaches it for all calls',
  async (assert, page) => {
    const { url } = await packed(page);
    assert.strictEqual(await ask(page, url, { cacheTags: 'jobs' }), 'hit 1');
    await page.cache.remove({ tag: 'jobs' });
    assert.strictEqual(await ask(page, url, ONLY), 'stale 1');
  },
);

packTest(
  'a change from before the download, or to something else, leaves a copy a hit',
  async (assert, page) => {
    const [api, other] = [await route(), await route()];
    await page.ajax({ url: api.url, type: 'PUT' });
    await page.cache.clear();
    await page.packs.download('today', [api.url]);
    await page.packs.download('other', [other.url]);
    await page.cache.remove([other.url, { tag: 'other' }, 'draft']);
    // To the guard, every write covers every response.
    if (!WITH_ADD_ONS) await page.ajax({ url: other.url, type: 'PUT' });
    assert.strictEqual(await ask(await page.reload(), api.url), 'hit 2');
  },
);

packTest('without localStorage, a copy is only stale on the next page', async (assert, first) => {
  const deny = (win) => Object.defineProperty(win, 'localStorage', { value: null });
  const page = await first.reload({ before: deny });
  const { url } = await packed(page);
  assert.strictEqual(await ask(await page.reload({ before: deny }), url, ONLY), 'stale 1');
});

QUnit.module('packs: beside other add-ons');

packTest(
  'the inspector says when a copy has answered',
  async (assert, page) => {
    const [api, other] = [await packed(page), await route()];
    page.cache.inspect();
    for (const { url } of [api, other, other]) await page.get(url);
    const { shadowRoot } = page.win.document.querySelector('ajax-cache-inspector');
    shadowRoot.querySelector('button').click();
    const rows = await until(() => {
      const found = [...shadowRoot.querySelectorAll('summary')].filter((row) =>
        /hit|miss/.test(row.textContent),
      );
      return found.length === 3 && found;
    });
    assert.deepEqual(
      rows.map((row) => row.textContent.includes('a copy from a pack')),
      [false, false, true],
    );
  },
  { scripts: ['inspector'] },
);

packTest(
  'preloading sends no request for a download, or for a call that a copy has answered',
  async (assert, first) => {
    const [used, unused, other] = [await route(), await route(), await route()];
    await first.packs.download('today', [used.url, unused.url]);
    for (const { url } of [used, other]) {
      await first.get(url, { cacheTTL: url === other.url ? 0 : '1h' });
    }
    first.win.dispatchEvent(new first.win.Event('pagehide'));
    await first.reload();
    await other.arrived(2);
    await quiet();
    assert.deepEqual([await used.count(), await unused.count()], [1, 1]);
  },
  { scripts: ['preload'], setUp: ({ cache }) => cache.preload() },
);

packTest(
  'under the guard, a copy that a redirect has brought answers in an outage',
  async (assert, page) => {
    const file = await route({ size: 10 });
    const settings = { dataType: 'blob' };
    page.cache.guard();
    const api = await packed(page, { status: 302, headers: { Location: file.url } }, settings);
    await api.reply(OUTAGE);
    const { cacheStatus, data } = await page.get(api.url, settings);
    assert.deepEqual([cacheStatus, data?.size], ['stale', 10]);
  },
  { scripts: ['guard'] },
);
