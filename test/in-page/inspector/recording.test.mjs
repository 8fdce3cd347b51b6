import { textOfView } from '../../support/estimate.mjs';
import { sendXhr } from '../support/guarded.mjs';
import { inspectorTest, openInspected } from '../support/inspected.mjs';
import { BLANK, HOUR, openPage, route, until } from '../support/page.mjs';
import { everythingStored } from '../support/storage.mjs';

QUnit.module('the inspector: requests');

inspectorTest('each call is listed, with its route and why it missed', async (assert, page) => {
  const { url } = await route();
  page.cache.route({ path: `${url}/list`, params: { q: /a/ } }, { cacheTTL: 1 });
  await page.ajax({ url });
  await page.ajax({ url: `${url}/list?q=a` });
  await page.ajax({ url: `${url}/list?q=a` });
  page.travel(2 * HOUR);
  await page.ajax({ url: `${url}/list?q=a` });
  assert.same(await (await page.cache.fetch(`${url}?fetched`)).json(), { n: 4 });
  await page.cache.getOrSet('value', () => 1);
  const { requests } = await page.report();
  const name = `{"path":"${url}/list","params":{"q":"/a/"}}`;
  assert.same(
    requests.map(({ via, cacheStatus, route, missed }) => [via, cacheStatus, route, missed]),
    [
      ['ajax', undefined, undefined, 'no route, and no localCache'],
      ['ajax', 'miss', name, 'no entry'],
      ['ajax', 'hit', name, undefined],
      ['ajax', 'miss', name, 'expired'],
      ['cachedFetch', 'miss', undefined, 'no entry'],
    ],
  );
  assert.strictEqual(requests[1].url, `${location.origin}${url}/list?q=...`);
  assert.true(requests[1].time > 0);
});

for (const isGuarded of [false, true]) {
  inspectorTest(
    `writes are listed once, with what they removed [${isGuarded ? 'guarded' : 'no guard'}]`,
    async (assert, page) => {
      const { win } = page;
      const [list, { url }] = [await route(), await route()];
      if (isGuarded) page.cache.guard();
      win.document.body.innerHTML = `<iframe name="f"></iframe><form method="post" target="f" action="${url}"></form>`;
      const writes = [
        () => page.ajax({ url: `${list.url}/3`, type: 'PUT' }),
        () => sendXhr(win, 'POST', url, 'action=save'),
        () => win.fetch(url, { method: 'DELETE' }),
        () => win.document.forms[0].submit(),
      ];
      for (const write of writes) await page.get(list.url).then(write);
      const { requests, warnings } = await page.report();
      const others = Number(isGuarded);
      assert.same(
        requests
          .filter(({ method }) => method !== 'GET')
          .map(({ via, method, action, removed }) => [via, method, action, removed]),
        [
          ['ajax', 'PUT', '', 1],
          ['xhr', 'POST', 'action=save', others],
          ['fetch', 'DELETE', '', others],
          ['form', 'POST', '', others],
        ],
      );
      assert.strictEqual(
        warnings.filter(({ message }) => /no guard/.test(message)).length,
        isGuarded ? 0 : 3,
      );
    },
  );
}

for (const [status, words] of [
  [200, 'removed 1 entry'],
  [202, 'removed 1 entry'],
  [503, 'made 1 entry stale'],
]) {
  inspectorTest(`a write that gets a ${status} has "${words}"`, async (assert, page) => {
    const list = await route();
    await page.get(list.url, { cacheMaxStale: '1h' });
    await list.reply({ status });
    await page.ajax({ url: list.url, type: 'PUT' });
    await page.report();
    assert.deepEqual(
      [textOfView('Requests', page.win).includes(words), page.cache.keys().length],
      [true, status === 503 ? 1 : 0],
    );
  });
}

inspectorTest('a watch that asks again is not said to have no entry', async (assert, page) => {
  const { url } = await route();
  await page.load('localcache.live');
  let answers = 0;
  const watch = page.cache.watch({ url, success: () => answers++ });
  await until(() => answers === 1);
  watch.refresh();
  await until(() => answers === 2);
  watch.stop();
  assert.same(
    (await page.report()).requests.map(({ missed }) => missed),
    ['no entry', 'a watch asks again'],
  );
});

inspectorTest(
  'a removal leaves no digest of a key that covers a password',
  async (assert, page) => {
    const { url } = await route();
    await page.get(url, { type: 'POST', data: { password: 'hunter2' } });
    await page.report();
    await page.cache.remove({ url });
    page.inspector.close();
    assert.deepEqual(
      [page.cache.keys().length, /"keys"/.test(await everythingStored())],
      [0, false],
    );
  },
);

inspectorTest(
  'what it has seen lasts over pages, tabs and clear(), until reset()',
  async (assert, first) => {
    const { url } = await route();
    await first.get(`${url}/1`);
    const [page, other] = [await first.reload(), await openInspected()];
    await Promise.all([page.get(`${url}/2`), other.get(`${url}/3`)]);
    await page.cache.clear();
    assert.strictEqual((await page.report()).requests.length, 3);
    page.inspector.reset();
    await other.report();
    await other.get(`${url}/4`);
    assert.same(
      (await page.report()).requests.map((each) => each.url.at(-1)),
      ['4'],
    );
  },
);

inspectorTest('it is the same each time, and close() takes all away', async (assert, page) => {
  const { win, cache, inspector } = page;
  const panels = () => win.document.querySelectorAll('ajax-cache-inspector').length;
  assert.deepEqual([cache.inspect() === inspector, panels()], [true, 1]);
  inspector.close();
  await page.get((await route()).url);
  assert.deepEqual([panels(), (await page.report()).requests.length], [0, 0]);
  assert.true(/native code/.test(String(win.fetch)) && cache.inspect() === inspector);
  assert.throws(() => cache.inspect({ trial: 'yes' }), /TypeError.*trial/);
  assert.throws(() => cache.inspect({ trail: true }), /TypeError.*"trail"/);
});

inspectorTest('no password, token or other value is in what it stores', async (assert, page) => {
  const { url } = await route({ text: '{"token":"answer7secret"}' });
  const form = new page.win.FormData();
  form.set('pass', 'formsecret');
  const calls = [
    { url: `${url}?api_key=querysecret&name=valuesecret&action=look` },
    { url: `${url}/reset/a1b2c3d4e5f6secret/ann@secret.invalid;sid=secret` },
    { url: `${url}?9f8e7d6csecret` },
    { url: url.replace('/', `${location.origin.replace('//', '//ann:loginsecret@')}/`) },
    {
      url,
      type: 'POST',
      data: { user: 'usersecret', password: 'hunter2secret', action: 'token1234secret' },
    },
    { url, type: 'POST', data: '{"deep":{"token":"jsonsecret"}}' },
    { url, type: 'POST', data: 'baresecret' },
    { url, type: 'POST', data: form, processData: false },
    { url, headers: { Authorization: 'Bearer headersecret' }, localCache: 'memory' },
  ];
  for (const settings of calls) await page.ajax(settings);
  const report = await page.report();
  assert.strictEqual(report.requests.length, calls.length);
  const stored = await everythingStored();
  assert.true(stored.includes('action=look') && stored.includes('password'));
  assert.deepEqual((stored + JSON.stringify(report)).match(/.{20}secret/g), null);
});

inspectorTest(
  'damage to what it has stored, and denied storage, do no harm',
  async (assert, first) => {
    const { url } = await route();
    await first.ajax({ url });
    const page = await first.reload();
    for (const name of Object.keys(localStorage)) {
      localStorage[name] = localStorage[name].slice(0, -9);
    }
    page.win.Storage.prototype.setItem = () => null.x;
    await page.ajax({ url });
    assert.strictEqual((await page.report()).requests.length, 1);
  },
);

QUnit.module('the inspector: warnings');

const messagesOf = async (page) =>
  (await page.report()).warnings.map(({ url, message }) => `${url.split('/').pop()} ${message}`);

inspectorTest(
  'a cached request that looks like a write, or fetches a token',
  async (assert, page) => {
    const [{ url }, token] = [await route(), await route({ text: '{"csrfToken":"a"}' })];
    await page.get(`${url}/cart/add`);
    await page.get(`${url}/ajax`, { type: 'POST', data: 'call=details&delete=a' });
    await page.get(`${token.url}/start`);
    await page.get(`${url}/get-updates`);
    await page.ajax({ url: `${url}/remove` });
    const messages = await messagesOf(page);
    assert.strictEqual(messages.length, 3, String(messages));
    [/^add .*like a write/, /^ajax .*call=details.*like a write/, /^start .*token/].forEach(
      (pattern, i) => assert.true(pattern.test(messages[i]), messages[i]),
    );
  },
);

inspectorTest('a key that changes at each call, but not a search', async (assert, page) => {
  const { url } = await route();
  for (let i = 0; i < 3; i++) {
    await page.get(`${url}/stamped?q=a&when=${1700000000000 + i}`, { cache: false });
    await page.get(`${url}/marked`, { headers: { 'X-Tab': i } });
    await page.get(`${url}/search?q=${'abc'.slice(i)}`, { cache: false });
  }
  const [parameter, header, ...others] = await messagesOf(page);
  assert.true(/^stamped.* by the parameter when \(see \w+\)\.$/.test(parameter), parameter);
  assert.true(/^marked.* the header x-tab /.test(header), header);
  assert.deepEqual(others, []);
});

inspectorTest('cookies and no scope', async (assert, page) => {
  const { url } = await route();
  document.cookie = 'user=ann; path=/';
  page.cache.configure({ scope: 'ann' });
  await page.get(url);
  const scoped = await messagesOf(page);
  page.cache.configure({ scope: null });
  await page.get(url);
  const unscoped = await messagesOf(page);
  document.cookie = 'user=; path=/; max-age=0';
  assert.deepEqual(
    [scoped, unscoped.map((message) => /cookies and no scope/.test(message))],
    [[], [true]],
  );
});

QUnit.module('the inspector: a trial');

const TRIAL = { trial: true };

inspectorTest(
  'the page and the server see what they would without the cache',
  async (assert, page) => {
    const plain = await openPage({ scripts: [] });
    const reply = { headers: { ETag: '"a"' } };
    const [tried, untouched] = [await route(reply), await route(reply)];
    page.cache.configure({ scope: 'ann' });
    page.cache.route(`${tried.url}/swr`, { cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 });
    page.cache.route(`${tried.url}/only`, { cacheStrategy: 'cache-only' });
    page.cache.route(`${tried.url}*`, { methods: ['GET', 'POST'], cacheMaxStale: 1 });
    async function play(on, api) {
      const seen = [];
      const ask = async (path, more) => {
        const { data, status } = await on.ajax({ url: api.url + path, ...more });
        seen.push([status, data?.n]);
      };
      for (const path of ['', '', '/swr', '/swr', '/swr', '/only', '/only']) await ask(path);
      for (let i = 0; i < 2; i++) await ask('', { type: 'POST', data: 'a=1' });
      await Promise.all([on.ajax({ url: `${api.url}/both` }), on.ajax({ url: `${api.url}/both` })]);
      await api.reply({ status: 503 });
      await ask('');
      await page.report();
      return [seen, (await api.log()).map(({ method, path, headers }) => [method, path, headers])];
    }
    assert.same(await play(page, tried), await play(plain, untouched));
  },
  TRIAL,
);

inspectorTest(
  'each wrong hit is listed, with the writes that came between',
  async (assert, first) => {
    const [list, steady, { url }] = [
      await route({ text: 'ann' }),
      await route({ text: 'same' }),
      await route(),
    ];
    await first.ajax({ url: `${url}/earlier`, type: 'POST' });
    await first.report();
    const readAll = (page) =>
      Promise.all([page.get(list.url), page.get(steady.url, { thenResponse: (text) => [text] })]);
    await readAll(first);
    await readAll(first);
    await sendXhr(first.win, 'POST', `${url}/rename`);
    await list.reply({ text: 'bob' });
    const page = await first.reload();
    assert.strictEqual((await readAll(page))[0].data, 'bob');
    await readAll(page);
    const expected = [location.origin + list.url, [`${location.origin}${url}/rename`]];
    assert.same(
      (await page.report()).wrong.map((hit) => [hit.url, hit.writes.map((write) => write.url)]),
      [expected, expected],
    );

    page.cache.guard();
    page.inspector.reset();
    await sendXhr(page.win, 'POST', `${url}/rename`);
    await readAll(page);
    await readAll(page);
    assert.same((await page.report()).wrong, [], 'with the guard there is none');
  },
  TRIAL,
);

inspectorTest(
  'it covers cachedFetch and binary bodies, and ends with trial: false',
  async (assert, page) => {
    const [json, binary] = [await route(), await route({ size: 100 })];
    for (const n of [1, 2]) {
      assert.same(await (await page.cache.fetch(json.url)).json(), { n });
      await page.get(binary.url, { dataType: 'blob' });
    }
    await until(() => page.inspector.report().wrong.length === 2);
    page.cache.inspect({ trial: false });
    assert.strictEqual((await page.cache.fetch(json.url)).cacheStatus, 'hit');
  },
  TRIAL,
);

QUnit.test('a page that a redirect has led to counts as a write', async (assert) => {
  const { url } = await route({ status: 302, headers: { Location: BLANK } });
  const { cache } = await openPage({
    src: url,
    jquery: null,
    scripts: ['localcache', 'localcache.inspector'],
  });
  assert.same(
    cache
      .inspect()
      .report()
      .requests.map(({ via }) => via),
    ['redirect'],
  );
});
