import { BODIES } from '../support/bodies.mjs';
import { sendXhr } from '../support/guarded.mjs';
import {
  BLANK,
  HOUR,
  jqueryTest,
  openPage,
  otherOrigin,
  quiet,
  resetPages,
  route,
  until,
} from '../support/page.mjs';
import { JQUERY_VERSIONS } from '../support/selection.mjs';
import { everythingStored, namesIn } from '../support/storage.mjs';

QUnit.module('preloading');

const SCRIPTS = [
  'localcache',
  ...['fetch', 'guard', 'inspector', 'preload'].map((name) => `localcache.${name}`),
];

/** A visit to the page. `setUp` runs in its head, before `preload()`. */
const visit = (setUp, options) =>
  openPage({
    scripts: SCRIPTS,
    after(page) {
      setUp?.(page.cache, page.win);
      page.cache.preload();
    },
    ...options,
  });

/** A visit that makes one request, which is never fresh, and ends. */
async function learn(url, settings, setUp, options) {
  const page = await visit(setUp, options);
  await page.get(url, { cacheTTL: 0, ...settings });
  await page.close();
}

for (const jquery of JQUERY_VERSIONS) {
  QUnit.test(
    `it sends just what the page would, and answers its first call [jQuery ${jquery}]`,
    async (assert) => {
      for (const [reply, settings] of [
        [{}, {}],
        [{}, { dataType: 'json', cache: false }],
        [{ size: 9 }, { dataType: 'blob' }],
      ]) {
        const api = await route(reply);
        await learn(api.url, settings, undefined, { jquery });
        const page = await visit(undefined, { jquery });
        let events = 0;
        page.$(page.win.document).on('ajaxSend', () => events++);
        const loaded = () => page.win.performance.getEntriesByType('resource');
        await until(() => loaded().some(({ name }) => name.includes(api.url)));
        await quiet();
        const ask = () => page.status(api.url, { cacheTTL: 0, ...settings });
        assert.strictEqual(events, 0);
        assert.deepEqual([await ask(), await api.count(), await ask()], ['hit', 2, 'miss']);
        const [own, early] = (await api.log()).map(({ headers, search }) => [
          headers,
          search.replace(/\d+/, ''),
        ]);
        assert.deepEqual(early, own);
        assert.deepEqual(await resetPages(), []);
      }
    },
  );
}

QUnit.test('so it does for cachedFetch, and for another origin', async (assert) => {
  const [api, foreign] = [await route(), await route({}, otherOrigin)];
  const ask = async (page) => [
    await (
      await page.cache.fetch(api.url, { cacheStrategy: 'reload', thenResponse: ({ n }) => n })
    ).json(),
    (await page.get(otherOrigin + foreign.url, { cacheTTL: 0 })).data.n,
  ];
  const first = await visit();
  await ask(first);
  const page = await first.reload({ after: ({ cache }) => cache.preload() });
  await Promise.all([api.arrived(2), foreign.arrived(2)]);
  assert.deepEqual(
    [await ask(page), await api.count(), await foreign.count(), await foreign.preflights()],
    [[2, 2], 2, 2, 0],
  );
});

QUnit.test('a fresh entry is read into memory, and not requested', async (assert) => {
  const { reply, settings } = BODIES.blob;
  const api = await route(reply);
  const first = await visit();
  const { key } = await first.get(api.url, { ...settings, headers: { Authorization: 'ann' } });
  const page = await first.reload();
  assert.strictEqual((await until(() => page.cache.peek(key))).size, 3000);
  assert.strictEqual(await api.count(), 1);
});

/** A second visit, which resolves when it has parsed the stored `text`. It counts that in `page.parses`. */
async function revisitUntilParsed(first, text) {
  const page = await first.reload({
    before(win, next) {
      next.parses = 0;
      // A proxy still passes for the browser's own function.
      win.JSON.parse = new Proxy(win.JSON.parse, {
        apply: (parse, self, [given]) => ((next.parses += given === text), parse(given)),
      });
    },
  });
  await until(() => page.parses);
  return page;
}

for (const [size, pad] of [
  ['small', 0],
  ['large', 50_000],
]) {
  jqueryTest(
    `${size} JSON is parsed ahead for the first call, and the second gets its own`,
    async (assert, first) => {
      const api = await route({ pad });
      const page = await revisitUntilParsed(first, (await first.get(api.url)).jqXHR.responseText);
      const { data } = await page.get(api.url);
      assert.deepEqual([data.n, page.parses], [1, 1]);
      data.n = 'changed';
      assert.deepEqual([(await page.get(api.url)).data.n, await api.count()], [1, 1]);
    },
    { scripts: SCRIPTS, after: ({ cache }) => cache.preload() },
  );
}

const AFTER_PARSING = {
  'a filter': [{ dataFilter: (text) => text.replace('1', '7') }, { n: 7 }],
  'a converter': [{ converters: { 'text json': (text) => ({ text }) } }, { text: '{"n":1}' }],
  'a newer entry': [{}, { n: 2 }, { cacheStrategy: 'reload' }],
};

for (const [name, [settings, expected, inOtherTab]] of Object.entries(AFTER_PARSING)) {
  QUnit.test(`${name} outranks what was parsed ahead`, async (assert) => {
    const api = await route();
    const first = await visit();
    await first.get(api.url);
    const page = await revisitUntilParsed(first, '{"n":1}');
    if (inOtherTab) await (await openPage()).get(api.url, inOtherTab);
    const { data, cacheStatus } = await page.get(api.url, settings);
    assert.same([data, cacheStatus], [expected, 'hit']);
  });
}

QUnit.test('a text that is JSON only after a filter is no error', async (assert) => {
  const body = 'for(;;);{"n":1}';
  const api = await route({ text: body });
  const settings = { dataType: 'json', dataFilter: (text) => text.slice(8) };
  const first = await visit();
  await first.get(api.url, settings);
  const page = await revisitUntilParsed(first, body);
  assert.same([(await page.get(api.url, settings)).data, await api.count()], [{ n: 1 }, 1]);
});

QUnit.test(
  'a call joins one that is on its way, and its hooks decide what is stored',
  async (assert) => {
    const api = await route();
    await learn(api.url);
    await api.reply({ hold: true });
    const page = await visit();
    await api.arrived(2);
    const asked = page.get(api.url, { isResponseValid: () => false });
    await api.release();
    assert.same([(await asked).data, await api.count()], [{ n: 2 }, 2]);
    await api.reply({});
    assert.strictEqual(await page.status(api.url), 'miss');
  },
);

QUnit.test('at most four are open at once', async (assert) => {
  const api = await route({}, otherOrigin);
  const first = await visit();
  for (let i = 0; i < 6; i++) await first.get(`${otherOrigin}${api.url}?${i}`, { cacheTTL: 0 });
  await api.reply({ hold: true });
  await first.reload();
  await api.arrived(10);
  await quiet();
  assert.strictEqual(await api.count(), 10);
  await api.reply({}).then(api.release);
  await api.arrived(12);
});

const addingHeader = () => {
  const xhr = new XMLHttpRequest();
  xhr.onreadystatechange = () => xhr.readyState === 1 && xhr.setRequestHeader('X-User', 'secret');
  return xhr;
};

/** The first visit's settings and set-up, and the second's set-up. */
const NOT_SENT = {
  'another scope': [
    {},
    (cache) => cache.configure({ scope: 'ann' }),
    (cache) => cache.configure({ scope: 'bob' }),
  ],
  'a page after clear()': [{}, undefined, (cache) => cache.clear()],
  'Save-Data': [
    {},
    undefined,
    (cache, win) =>
      Object.defineProperty(win.navigator, 'connection', { value: { saveData: true } }),
  ],
  'a trial': [{}, undefined, (cache) => cache.inspect({ trial: true })],
  'a POST': [{ type: 'POST' }],
  'a request whose route has gone': [{ localCache: undefined }, (cache) => cache.route('/api/*')],
  'one that a route now excludes': [
    {},
    undefined,
    (cache) => cache.route('/api/*', { localCache: false }),
  ],
  'one that is now a write': [{}, undefined, (cache) => cache.guard({ writes: '/api/*' })],
  'one with a header': [{ headers: { Authorization: 'secret' } }],
  'one with a header that the key leaves out': [{ headers: { 'X-CSRF-Token': 'secret' } }],
  'one with an xhr of its own': [{ xhr: addingHeader }],
  'one with credentials': [{ xhrFields: { withCredentials: true } }],
  'one with an ignored parameter': [
    { data: 'nonce=secret', cacheIgnoreParams: 'nonce', cacheStatuses: [] },
  ],
  'one with a key of its own': [{ cacheKey: 'mine' }],
  "'cache-only'": [{ cacheStrategy: 'cache-only' }],
};

for (const [name, [settings, before, after]] of Object.entries(NOT_SENT)) {
  QUnit.test(`nothing is sent for ${name}`, async (assert) => {
    const api = await route();
    await learn(api.url, settings, before);
    const count = await api.count();
    await visit(after);
    await quiet();
    assert.deepEqual(
      [await api.count(), (await everythingStored()).includes('secret')],
      [count, false],
    );
  });
}

QUnit.test(
  'nor for another address, and what a visit has not used is forgotten',
  async (assert) => {
    const api = await route();
    await learn(api.url);
    await visit(undefined, { src: '/base/test/fixtures/page.html?other' });
    await quiet();
    assert.strictEqual(await api.count(), 1);
    const idle = await visit();
    await api.arrived(2);
    await idle.reload();
    await quiet();
    assert.strictEqual(await api.count(), 2);
  },
);

QUnit.test('the list is bounded, shows in no key, and goes with clear()', async (assert) => {
  const api = await route();
  const page = await visit();
  for (let i = 0; i < 80; i++) await page.get(`${api.url}?${i}`, { cacheStatuses: [] });
  const next = await page.reload();
  await api.arrived(140);
  await quiet();
  assert.same([await api.count(), next.cache.keys()], [140, []]);
  await next.get(api.url);
  await next.cache.clear();
  await next.close();
  assert.deepEqual(namesIn(), []);
});

const CHANGES = {
  'a write to its URL': (page, url) => page.ajax({ url, type: 'PUT' }),
  'a write that the guard sees': (page, url) => sendXhr(page.win, 'POST', `${url}/other`),
  "a removal by the call's tag, in another tab": async () =>
    (await openPage()).cache.remove({ tag: 'mine' }),
  "a removal by the response's group": (page) => page.cache.remove({ tag: 'group' }),
  'a newer answer in another tab': async (page, url) =>
    (await openPage()).get(url, { cacheTTL: 0 }).then(quiet),
  'a new scope': (page) => page.cache.configure({ scope: 'bob' }),
};

for (const [name, change] of Object.entries(CHANGES)) {
  QUnit.test(`${name} between a preload and the call is not undone`, async (assert) => {
    const api = await route({
      headers: name.includes('group') ? { 'Cache-Groups': '"group"' } : {},
    });
    await learn(api.url);
    const page = await visit((cache) => cache.guard());
    await api.arrived(2);
    await quiet();
    await change(page, api.url);
    assert.true((await page.get(api.url, { cacheTags: 'mine', cacheTTL: 0 })).data.n > 2);
  });
}

QUnit.test(
  'a change before it is sent, or to something else, does not spoil it',
  async (assert) => {
    const api = await route();
    await learn(api.url);
    const page = await visit(undefined, {
      after: ({ cache }) => (cache.preload(), void cache.remove({ prefix: '/' })),
    });
    await api.arrived(2);
    await page.cache.remove({ tag: 'other' });
    assert.same((await page.get(api.url)).data, { n: 2 });
  },
);

const MISHAPS = {
  fails: { status: 500 },
  'is refused': { status: 401 },
  'is dropped': { drop: true },
  hangs: { hold: true },
};

for (const [name, reply] of Object.entries(MISHAPS)) {
  QUnit.test(`one that ${name} leaves the call as it would have been`, async (assert) => {
    const api = await route();
    await learn(api.url);
    await api.reply(reply);
    const page = await visit();
    await api.arrived(2);
    await api.reply({});
    const { data, cacheStatus } = await page.get(api.url, { cacheTTL: 0 });
    assert.same([data, cacheStatus], [{ n: 3 }, 'miss']);
    await api.release();
  });
}

QUnit.test(
  'one that hangs does not keep a stale entry from being served, or a call from ending',
  async (assert) => {
    const [stale, other] = [await route(), await route()];
    const settings = { cacheStrategy: 'stale-while-revalidate' };
    const first = await visit();
    await Promise.all([first.get(stale.url, settings), first.get(other.url)]);
    await Promise.all([stale, other].map((api) => api.reply({ hold: true })));
    const page = await first.reload({ before: (win, next) => next.travel(6 * HOUR) });
    await Promise.all([stale.arrived(2), other.arrived(2)]);
    assert.deepEqual(
      [
        await page.status(stale.url, settings),
        (await page.get(other.url, { timeout: 50 })).textStatus,
      ],
      ['stale', 'timeout'],
    );
    await Promise.all([stale, other].map((api) => api.reply({}).then(api.release)));
  },
);

QUnit.test(
  'nothing is sent for a cachedFetch with a cache mode, or to another origin',
  async (assert) => {
    const [api, foreign] = [await route(), await route({}, otherOrigin)];
    const first = await visit();
    await (await first.cache.fetch(api.url, { cacheTTL: 0, cache: 'no-store' })).text();
    await (await first.cache.fetch(otherOrigin + foreign.url, { cacheTTL: 0 })).text();
    await first.reload();
    await quiet();
    assert.deepEqual([await api.count(), await foreign.count()], [1, 1]);
  },
);

jqueryTest(
  'with the guard on, the early request is the only one',
  async (assert, first) => {
    const api = await route();
    await first.get(api.url, { cacheTTL: 0 });
    const page = await first.reload();
    await api.arrived(2);
    assert.same(
      [(await page.get(api.url, { cacheTTL: 0 })).data, await api.count()],
      [{ n: 2 }, 2],
    );
  },
  { scripts: SCRIPTS, after: ({ cache }) => (cache.guard(), cache.preload()) },
);

for (const [vary, expected] of [
  ['Cookie', 3],
  ['Accept', 2],
]) {
  QUnit.test(
    `with Vary: ${vary}, a cookie that is set before the call ${expected > 2 ? 'spoils' : 'does not spoil'} it`,
    async (assert) => {
      const api = await route({ headers: { Vary: vary } });
      await learn(api.url, { cacheTTL: 'http' });
      const page = await visit();
      await api.arrived(2);
      page.win.document.cookie = 'language=fr; path=/';
      const { data } = await page.get(api.url, { cacheTTL: 'http' });
      page.win.document.cookie = 'language=; path=/; max-age=0';
      assert.strictEqual(data.n, expected);
    },
  );
}

QUnit.test("a page with very long URLs leaves other pages' lists", async (assert) => {
  const [usual, long] = [await route(), await route()];
  await learn(usual.url);
  const page = await visit(undefined, { src: `${BLANK}?other` });
  for (const letter of 'abcde') await page.get(`${long.url}?${letter.repeat(4000)}`);
  await page.close();
  await visit();
  await usual.arrived(2);
  assert.strictEqual(await usual.count(), 2);
});
