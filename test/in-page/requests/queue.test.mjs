import { bodyTest } from '../support/body-test.mjs';
import { jqueryTest, nextTask, outcomeOf, pageTest, route, until } from '../support/page.mjs';

QUnit.module('timing');

jqueryTest(
  'a hit never settles before $.ajax returns, and an abort leaves its entry',
  async (assert, page) => {
    const { url } = await route();
    await page.get(url);
    const jqXHR = page.$.ajax({ url, localCache: true, success: () => assert.step('success') });
    assert.strictEqual(jqXHR.state(), 'pending');
    jqXHR.abort();
    assert.strictEqual((await outcomeOf(jqXHR)).textStatus, 'abort');
    assert.strictEqual(await page.status(url), 'hit');
    assert.verifySteps([]);
    assert.strictEqual(page.$.active, 0);
  },
);

pageTest('an endless chain of hits lets timers run', async (assert, page) => {
  const { url } = await route();
  await page.get(url);
  let timerRan = false;
  let hits = 0;
  page.win.setTimeout(() => (timerRan = true), 20);
  await new Promise((resolve) => {
    const next = () =>
      timerRan || ++hits > 200_000
        ? resolve()
        : page.$.ajax({ url, localCache: true, success: next });
    next();
  });
  assert.true(timerRan, `after ${hits} hits`);
});

bodyTest("a request made inside a miss's callback is a hit", async (assert, { ask }) => {
  const inner = await new Promise((resolve) => ask({ success: () => resolve(ask()) }));
  assert.strictEqual(inner, 'hit 1');
});

jqueryTest('async: false has its result on return, and never waits', async (assert, page) => {
  const sync = (on, url, settings) => {
    const { cacheStatus, responseJSON } = on.$.ajax({
      url,
      localCache: true,
      async: false,
      ...settings,
    });
    return `${cacheStatus} ${responseJSON.n}`;
  };
  const [small, large, busy] = [
    await route(),
    await route({ pad: 50_000 }),
    await route({ hold: true }),
  ];
  assert.deepEqual(
    [small, small, large, large].map(({ url }) => sync(page, url)),
    ['miss 1', 'hit 1', 'miss 1', 'hit 1'],
  );
  const reloaded = await page.reload();
  assert.deepEqual([sync(reloaded, small.url), sync(reloaded, large.url)], ['hit 1', 'miss 2']);
  assert.strictEqual(sync(reloaded, small.url, { isCacheValid: async () => true }), 'miss 2');

  // Browsers hold a request back while another for the very same URL is open.
  const older = reloaded.get(busy.url, { cache: false });
  await busy.arrived();
  await busy.reply({});
  assert.strictEqual(sync(reloaded, busy.url), 'miss 2');
  await busy.release();
  assert.strictEqual((await older).data.n, 1);
  assert.strictEqual(
    sync(reloaded, busy.url),
    'hit 2',
    'an older response never replaces a newer one',
  );
});

bodyTest('every caller gets its own copy', async (assert, { page, settings, numberOf }) => {
  const seen = [];
  const spoil = (data) => {
    seen.push(data.spoilt ? 'spoilt' : numberOf(structuredClone(data)));
    Object.assign(data, { spoilt: true, n: 99 });
    if (data.byteLength) new Uint8Array(data).fill(0);
  };
  await Promise.all([1, 2].map(() => page.ajax({ ...settings, success: spoil })));
  for (let i = 0; i < 4; i++) await page.ajax({ ...settings, success: spoil });
  await (await page.reload()).ajax({ ...settings, success: spoil });
  assert.deepEqual(await Promise.all(seen), Array(7).fill(1));
});

QUnit.module('the queue');

jqueryTest(
  'fifty calls make one request, and aborts and timeouts touch no one else',
  async (assert, page) => {
    const api = await route({ hold: true });
    const fateOf = (i) => ['abort', 'timeout', 'success', 'success', 'success'][i % 5];
    let completions = 0;
    const calls = Array.from({ length: 50 }, (_, i) =>
      page.$.ajax({
        url: api.url,
        localCache: true,
        timeout: fateOf(i) === 'timeout' ? 5 : 0,
        complete: () => completions++,
      }),
    );
    calls.filter((_, i) => fateOf(i) === 'abort').forEach((jqXHR) => jqXHR.abort());
    await until(() => completions === 20);
    await api.arrived();
    await api.release();
    const outcomes = await Promise.all(calls.map(outcomeOf));
    assert.deepEqual(
      outcomes.map(({ textStatus }) => textStatus),
      calls.map((_, i) => fateOf(i)),
    );
    assert.true(
      outcomes
        .filter(({ ok }) => ok)
        .every(({ data, cacheStatus }) => data.n === 1 && cacheStatus === 'shared'),
    );
    assert.deepEqual(
      [await page.status(api.url), await api.count(), completions, page.$.active],
      ['hit', 1, 50, 0],
    );
  },
);

bodyTest(
  'the request is cut when the last caller leaves, and repeating it at once succeeds',
  async (assert, { page, api, answer, settings, ask }) => {
    await answer({ hold: true });
    const calls = [page.$.ajax(settings), page.$.ajax(settings)];
    await api.arrived();
    await answer({});
    calls.forEach((jqXHR) => jqXHR.abort());
    assert.strictEqual(await ask(), 'miss 2');
    assert.true(await until(async () => (await api.log())[0].cut));
  },
);

bodyTest('a failure reaches all, and is not stored', async (assert, { answer, ask, api }) => {
  for (const [reply, expected] of [
    [{ status: 503 }, 'error 503'],
    [{ drop: true }, 'error 0'],
  ]) {
    await answer(reply);
    assert.deepEqual(await Promise.all([ask(), ask(), ask()]), Array(3).fill(expected));
  }
  assert.strictEqual(await api.count(), 2);
  await answer({});
  assert.strictEqual(await ask(), 'miss 3');
});

jqueryTest('a callback that throws stops no other caller', async (assert, page) => {
  const { url } = await route();
  page.$.ajax({ url, localCache: true, success: () => page.win.JSON.parse('{') });
  assert.strictEqual(await page.status(url), 'shared');
  await until(() => page.uncaught.length);
  assert.strictEqual(page.uncaught.splice(0).length, 1);
});

pageTest('callers that all refuse the entry still share one request', async (assert, page) => {
  const api = await route();
  await page.get(api.url);
  const outcomes = await Promise.all(
    [false, Promise.resolve(false), false].map((verdict) =>
      page.get(api.url, { isCacheValid: () => verdict }),
    ),
  );
  assert.deepEqual(
    [outcomes.map(({ data }) => data.n), await api.count(), await page.status(api.url)],
    [[2, 2, 2], 2, 'hit'],
  );
});

pageTest("a page's own conditional request shares its 304 with no one", async (assert, page) => {
  const { url } = await route({ headers: { ETag: '"a"' } });
  const [conditional, plain] = await Promise.all([
    page.get(url, { headers: { 'If-None-Match': '"a"' } }),
    page.get(url),
  ]);
  assert.deepEqual(
    [conditional.textStatus, plain.textStatus, plain.status],
    ['notmodified', 'success', 200],
  );
});

const CHANGES = {
  'remove by key': (cache) => cache.remove('k'),
  'remove by tag': (cache) => cache.remove({ tag: 't' }),
  'remove by prefix': (cache) => cache.remove({ prefix: '/api/' }),
  'remove by test': (cache) => cache.remove(({ key }) => key === 'k'),
  expire: (cache) => cache.expire('k'),
  clear: (cache) => cache.clear(),
  'a change of scope': (cache) => ['other', ''].forEach((scope) => cache.configure({ scope })),
};

for (const [name, change] of Object.entries(CHANGES)) {
  bodyTest(
    `a response that began before ${name} is delivered, but not stored or joined`,
    async (assert, { page, api, answer, ask }) => {
      const settings = { cacheKey: 'k', cacheTags: 't', cache: false };
      await answer({ hold: true });
      const older = ask(settings);
      await api.arrived();
      change(page.cache);
      const newer = ask({ ...settings, isResponseValid: () => false });
      await api.arrived(2);
      await api.release();
      assert.deepEqual([await older, await newer], ['miss 1', 'miss 2']);
      assert.same(page.cache.keys(), []);
    },
    { kinds: ['small JSON', 'blob'] },
  );
}

pageTest(
  'that holds for a request that was still waiting for isCacheValid',
  async (assert, page) => {
    const { url } = await route();
    const waiting = page.get(url, { isCacheValid: () => nextTask().then(() => true) });
    page.cache.clear();
    assert.true((await waiting).ok);
    assert.same(page.cache.keys(), []);
  },
);

pageTest('a removal that does not cover a request leaves it alone', async (assert, page) => {
  const { url } = await route();
  const request = page.get(url, { cacheTags: 'a' });
  page.cache.remove([
    'other',
    { tag: 'b' },
    { prefix: '/elsewhere' },
    ({ key }) => key === 'other',
  ]);
  await request;
  assert.strictEqual(await page.status(url), 'hit');
});

pageTest('a value set while a request is in flight is not replaced by it', async (assert, page) => {
  const request = page.get((await route()).url, { cacheKey: 'k' });
  page.cache.set('k', 'newer');
  await request;
  assert.strictEqual(await page.cache.get('k'), 'newer');
});

QUnit.module("a shared request whose sender's own XMLHttpRequest fails");

const summaryOf = ({ ok, data, cacheStatus }) => (ok ? `${cacheStatus} ${data.n}` : 'failed');

jqueryTest(
  'after its timeout, it is sent once more for the other callers',
  async (assert, page) => {
    const api = await route({ hold: true });
    const first = page.get(api.url, { xhrFields: { timeout: 300 } });
    const others = [page.get(api.url), page.get(api.url)];
    await api.arrived(2);
    await api.release();
    const answers = await Promise.all([first, ...others]);
    assert.deepEqual(answers.map(summaryOf), ['failed', 'miss 2', 'shared 2']);
  },
);

jqueryTest('so it is after the page has aborted that object', async (assert, page) => {
  const api = await route({ hold: true });
  const own = new page.win.XMLHttpRequest();
  const calls = [page.get(api.url, { xhr: () => own }), page.get(api.url)];
  await api.arrived();
  await api.reply({});
  own.abort();
  assert.deepEqual((await Promise.all(calls)).map(summaryOf), ['failed', 'miss 2']);
});

pageTest(
  'a call with such a timeout of its own waits for no other request',
  async (assert, page) => {
    const api = await route({ hold: true });
    const first = page.get(api.url);
    const second = await page.get(api.url, { xhrFields: { timeout: 100 } });
    await api.arrived().then(api.release);
    assert.deepEqual([await first, second].map(summaryOf), ['miss 1', 'failed']);
  },
);

pageTest('a failure of the network is sent once, and fails all callers', async (assert, page) => {
  const api = await route({ drop: true });
  const answers = await Promise.all([page.get(api.url), page.get(api.url)]);
  assert.deepEqual([...answers.map(summaryOf), await api.count()], ['failed', 'failed', 1]);
});
