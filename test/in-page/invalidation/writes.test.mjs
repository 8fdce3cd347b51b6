// Every reply here is one that the browser's own cache may keep for ten minutes.
import { clientTest } from '../support/client-test.mjs';
import {
  HOUR,
  jqueryTest,
  openPage,
  nextTask,
  otherOrigin,
  pageTest,
  route,
  until,
} from '../support/page.mjs';

QUnit.module('a write invalidates');

const PATHS = [
  '',
  '/items',
  '/items?page=2',
  '/items/3',
  '/items/3?full',
  '/items/3/notes',
  '/items/30',
  '/items/4',
];
const ITEM_AND_LIST = ['/items', '/items?page=2', '/items/3', '/items/3?full'];

const RULES = [
  ['PUT', '/items/3', {}, ITEM_AND_LIST],
  ['PATCH', '/items/3?v=1', {}, ITEM_AND_LIST],
  ['DELETE', '/items/3/', { status: 204, text: '' }, ITEM_AND_LIST],
  ['POST', '/items', {}, ['/items']],
  ['POST', '/items?page=2#top', {}, ['/items?page=2']],
  [
    'POST',
    '/items',
    { status: 201, headers: { Location: 'items/4' } },
    ['/items', '/items?page=2', '/items/4'],
  ],
  ['POST', '/do', { headers: { 'Content-Location': 'items/3' } }, ['/items/3']],
  ['POST', '/do', { status: 303, headers: { Location: 'items/4' } }, ['/items/4']],
  ['PUT', '/items/3', { status: 422 }, []],
];

for (const [method, target, reply, expected] of RULES) {
  clientTest(
    `${method} ${target}, answered ${JSON.stringify(reply)}`,
    async (assert, { api, read, write }) => {
      await api.reply({ cacheable: true, [method]: reply });
      for (const path of PATHS) await read(api.url + path);
      await write(method, api.url + target);
      const renewed = [];
      for (const [i, path] of PATHS.entries()) {
        const result = await read(api.url + path);
        if (result === `hit ${i + 1}`) continue;
        renewed.push(path);
        assert.true(Number(result.replace('miss ', '')) > PATHS.length, `${path}: ${result}`);
      }
      assert.deepEqual(renewed, expected);
    },
  );
}

jqueryTest('before its callbacks, and even if its reply does not parse', async (assert, page) => {
  const api = await route({ cacheable: true, PUT: { text: '{' } });
  await page.get(api.url);
  const keys = await new Promise((resolve) =>
    page.$.ajax({
      url: api.url,
      type: 'PUT',
      dataType: 'json',
      error: () => resolve(page.cache.keys()),
    }),
  );
  assert.same(keys, []);
});

clientTest(
  'in every store, scope and tab, whatever the key',
  async (assert, { api, page, open, read, write }) => {
    const other = await open();
    other.cache.configure({ scope: 'ann' });
    const readAll = async () =>
      [
        await read(api.url, { cacheKey: 'mine' }),
        await read(api.url, { method: 'HEAD' }),
        await read(api.url, { localCache: page.win.sessionStorage }),
        await read(api.url, { localCache: 'memory' }, other),
      ].map((result) => result.split(' ')[0]);
    await readAll();
    assert.deepEqual(await readAll(), ['hit', 'hit', 'hit', 'hit']);
    await write('POST', api.url);
    await until(() => !other.cache.keys().length);
    assert.deepEqual(await readAll(), ['miss', 'miss', 'miss', 'miss']);
  },
);

clientTest(
  'a cached POST is a read: it removes nothing, and no write removes it',
  async (assert, { api, read, write }) => {
    const search = { method: 'POST', body: 'q=1' };
    assert.deepEqual(
      [await read(api.url), await read(api.url, search), await read(api.url)],
      ['miss 1', 'miss 2', 'hit 1'],
    );
    await write('POST', api.url);
    assert.deepEqual([await read(api.url, search), await read(api.url)], ['hit 2', 'miss 4']);
  },
);

clientTest(
  'cacheInvalidates adds to that, and false turns it off',
  async (assert, { api, read, write }) => {
    const list = await route({ cacheable: true });
    const readBoth = async () => [await read(api.url), await read(list.url, { cacheTags: 'list' })];
    await readBoth();
    await write('PUT', api.url, { cacheInvalidates: false });
    assert.deepEqual(await readBoth(), ['hit 1', 'hit 1']);
    await write('PUT', api.url, { cacheInvalidates: { tag: 'list' } });
    assert.deepEqual(await readBoth(), ['miss 4', 'miss 2']);
  },
);

clientTest('a Location on another origin is passed over', async (assert, { api, read, write }) => {
  await read(api.url);
  const foreign = await route(
    {
      status: 201,
      headers: { Location: location.origin + api.url, 'Access-Control-Expose-Headers': '*' },
    },
    otherOrigin,
  );
  await write('POST', otherOrigin + foreign.url);
  assert.strictEqual(await read(api.url), 'hit 1');
});

clientTest(
  'a read that was in flight is neither stored nor joined',
  async (assert, { api, read, write }) => {
    await api.reply({ hold: true, PUT: {} });
    const slow = read(`${api.url}?a`);
    await api.arrived();
    await write('PUT', api.url);
    const later = read(`${api.url}?a`);
    await api.reply({});
    await api.release();
    assert.deepEqual(
      [await slow, await later, await read(`${api.url}?a`)],
      ['miss 1', 'miss 3', 'hit 3'],
    );
  },
);

const UNKNOWN_OUTCOMES = {
  'a timeout': [{ hold: true }, { timeout: 200 }],
  'a 500': [{ status: 500 }],
};

for (const [name, [reply, options]] of Object.entries(UNKNOWN_OUTCOMES)) {
  clientTest(
    `after ${name} the entries expire, and can still stand in`,
    async (assert, { api, read, write }) => {
      const list = await route({ cacheable: true });
      await api.reply({ cacheable: true, PUT: reply });
      const kept = { cacheMaxStale: 1, cacheTags: 'both' };
      await Promise.all([read(api.url, kept), read(list.url, kept)]);
      await write('PUT', api.url, { ...options, cacheInvalidates: { tag: 'both' } });
      await list.reply({ status: 503 });
      await api.release();
      assert.deepEqual(
        [await read(api.url, kept), await read(list.url, kept)],
        ['miss 3', 'stale 1'],
      );
    },
  );
}

jqueryTest(
  'an abort, a dropped connection and leaving the page leave the outcome unknown',
  async (assert, page) => {
    const api = await route({ cacheable: true, PUT: { hold: true }, POST: { drop: true } });
    const { key } = await page.get(api.url);
    const fresh = [];
    page.$.ajax({ url: api.url, type: 'PUT' }).abort();
    fresh.push(page.cache.info(key).fresh);
    page.travel(5000);
    await page.get(api.url);
    await page.ajax({ url: api.url, type: 'POST' });
    fresh.push(page.cache.info(key).fresh);
    page.travel(5000);
    await page.get(api.url);
    page.$.ajax({ url: api.url, type: 'PUT' });
    fresh.push(page.cache.info(key).fresh);
    const next = await page.reload();
    next.travel(page.offset);
    fresh.push(next.cache.info(key).fresh);
    await api.release();
    assert.deepEqual(fresh, [false, false, true, false]);
  },
);

jqueryTest('a write that beforeSend cancels changes nothing', async (assert, page) => {
  const { url } = await route();
  await page.get(url);
  await page.ajax({ url, type: 'PUT', beforeSend: () => false });
  await nextTask();
  assert.strictEqual(await page.status(url), 'hit');
});

pageTest('a POST that asks for the cache and has no key is a write', async (assert, page) => {
  const { url } = await route();
  await page.get(url);
  const post = { type: 'POST', data: new page.win.FormData() };
  assert.deepEqual([await page.status(url, post), await page.status(url)], ['bypass', 'miss']);
});

jqueryTest('a cacheInvalidates from $.ajaxSetup acts on writes only', async (assert, page) => {
  const [list, other] = [await route(), await route()];
  page.$.ajaxSetup({ cacheInvalidates: { tag: 'all' } });
  await page.get(list.url, { cacheTags: 'all' });
  await page.ajax({ url: other.url });
  await page.ajax(page.$.extend(true, {}, page.$.ajaxSettings, { url: other.url }));
  assert.strictEqual(await page.status(list.url), 'hit');
  await page.ajax({ url: other.url, type: 'POST' });
  assert.strictEqual(await page.status(list.url), 'miss');
});

QUnit.test('before a script in its answer runs, as with jquery-ujs', async (assert) => {
  const page = await openPage({ jquery: '3.x', scripts: ['localcache', 'ujs'] });
  const api = await route();
  const script = `$.get('${api.url}', report)`;
  await api.reply({ DELETE: { text: script, headers: { 'Content-Type': 'text/javascript' } } });
  page.cache.route(`${api.url}*`);
  await page.ajax({ url: api.url });
  const link = `<a href="${api.url}/2" data-remote="true" data-method="delete">`;
  const list = await new Promise((report) => {
    page.win.report = report;
    page.$(link).appendTo('body')[0].click();
  });
  assert.same(list, { n: 3 });
});

jqueryTest('before its dataFilter and converters', async (assert, page) => {
  const { url } = await route();
  await page.get(url);
  const dataFilter = () => String(page.cache.keys().length);
  assert.strictEqual((await page.ajax({ url, type: 'PUT', dataFilter })).data, 0);
});

clientTest(
  'what a redirect has led to its URL, or to where its own redirect ends',
  async (assert, { api, read, write }) => {
    const alias = await route({ status: 302, headers: { Location: api.url } });
    const form = await route({ status: 303, headers: { Location: alias.url } });
    await read(alias.url);
    await write('POST', (await route()).url);
    assert.strictEqual(await read(alias.url), 'hit 1');
    await write('PUT', `${api.url}/3`);
    assert.strictEqual(await read(alias.url), 'miss 3');
    await write('POST', form.url);
    assert.true(/^miss [45]$/.test(await read(alias.url)));
  },
);

clientTest('also while that redirect is being followed', async (assert, { api, read, write }) => {
  const alias = await route({ status: 302, headers: { Location: api.url } });
  await api.reply({ hold: true, PUT: {} });
  const slow = read(alias.url);
  await api.arrived();
  await write('PUT', `${api.url}/3`);
  await api.reply({}).then(api.release);
  assert.deepEqual([await slow, await read(alias.url)], ['miss 1', 'miss 3']);
});

QUnit.module("the browser's HTTP cache undoes nothing");

clientTest('it does answer a first miss', async (assert, { api, page, read }) => {
  await read(api.url, { localCache: 'memory' });
  const next = await page.reload();
  assert.strictEqual(await read(api.url, { localCache: 'memory' }, next), 'miss 1');
});

const CHANGES = {
  'a write that names a tag': async ({ write }) =>
    write('POST', (await route()).url, { cacheInvalidates: { tag: 't' } }),
  remove: ({ page, api }) => page.cache.remove({ prefix: api.url }),
  'remove by a test': ({ page }) => page.cache.remove(() => true),
  expire: ({ page }) => page.cache.expire({ tag: 't' }),
  clear: ({ page }) => page.cache.clear(),
};

for (const [name, change] of Object.entries(CHANGES)) {
  clientTest(`after ${name}, on this page and the next`, async (assert, tools) => {
    const { api, page, read } = tools;
    const tagged = { cacheTags: 't' };
    await read(`${api.url}?a`, tagged);
    await read(`${api.url}?b`, tagged);
    await change(tools);
    assert.strictEqual(await read(`${api.url}?a`), 'miss 3');
    assert.strictEqual(await read(`${api.url}?b`, {}, await page.reload()), 'miss 4');
  });
}

clientTest("no scope gets another's body", async (assert, { api, page, read }) => {
  page.cache.configure({ scope: 'ann' });
  await read(api.url);
  const next = await page.reload();
  next.cache.configure({ scope: 'bob' });
  assert.strictEqual(await read(api.url, {}, next), 'miss 2');
  assert.strictEqual(await read(api.url, {}, await next.reload()), 'miss 3');
});

clientTest(
  'reload, network-first and a background refresh reach the server',
  async (assert, { api, read }) => {
    await read(api.url);
    assert.deepEqual(
      [
        await read(api.url, { cacheStrategy: 'reload' }),
        await read(api.url, { cacheStrategy: 'network-first' }),
        await read(api.url, { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 }),
      ],
      ['miss 2', 'miss 3', 'stale 3'],
    );
    await until(async () => (await read(api.url)) === 'hit 4');
  },
);

clientTest(
  'getting past it costs no preflight, after a redirect either',
  async (assert, { read }) => {
    const foreign = await route({ noPreflight: true }, otherOrigin);
    const moved = await route({ status: 302, headers: { Location: otherOrigin + foreign.url } });
    const reload = { cacheStrategy: 'reload', crossDomain: true };
    assert.deepEqual(
      [await read(otherOrigin + foreign.url, reload), await read(moved.url, reload)],
      ['miss 1', 'miss 2'],
    );
    assert.strictEqual(await foreign.preflights(), 0);
  },
);

jqueryTest(
  'a redirect to an origin that refuses the added header is still followed',
  async (assert, page) => {
    const foreign = await route({ allowHeaders: 'x-requested-with' }, otherOrigin);
    const moved = await route({ status: 302, headers: { Location: otherOrigin + foreign.url } });
    assert.same((await page.get(moved.url, { cacheStrategy: 'reload' })).data, { n: 1 });
  },
);

const REASONS = {
  'clear()': (cache) => cache.clear(),
  'a removal by tag': (cache) => cache.remove({ tag: 't' }),
  'a new scope': (cache) => cache.configure({ scope: 'ann' }),
};

for (const [name, cause] of Object.entries(REASONS)) {
  clientTest(
    `after ${name} it is not asked, and a week later it may answer`,
    async (assert, { page, read }) => {
      const api = await route({
        headers: { 'Cache-Control': 'max-age=31536000, immutable', ETag: '"a"' },
      });
      // The plugin keeps no entry, so only the browser could answer.
      const miss = () => read(api.url, { cacheStatuses: [] });
      await miss();
      await cause(page.cache);
      await miss();
      assert.strictEqual(await api.count(), 2);
      page.travel(7 * 24 * HOUR + 1000);
      await miss();
      await miss();
      assert.strictEqual(await api.count(), 2);
    },
    { clients: ['jQuery 4.x', 'fetch'] },
  );
}

jqueryTest(
  'a request that is dropped with the added header is not sent again in vain',
  async (assert, page) => {
    const api = await route({ cacheable: true });
    await page.get(api.url);
    await api.reply({ hangsUpOn: 'x-no-cache' });
    const { ok, data } = await page.get(api.url, { cacheStrategy: 'network-first' });
    assert.same([ok, data], [true, { n: await api.count() }]);
  },
);

jqueryTest('one that the browser has stopped is not sent again', async (assert, page) => {
  const api = await route({ hold: true });
  let xhr;
  const asked = page.get(api.url, {
    cacheStrategy: 'reload',
    xhr: () => (xhr = new page.win.XMLHttpRequest()),
  });
  await api.arrived();
  await api.reply({});
  xhr.abort();
  assert.deepEqual([(await asked).ok, await api.count()], [false, 1]);
  await api.release();
});
