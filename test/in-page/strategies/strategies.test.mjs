import { bodyTest } from '../support/body-test.mjs';
import {
  HOUR,
  jqueryTest,
  MINUTE,
  neverIdle,
  nextTask,
  otherOrigin,
  outcomeOf,
  pageTest,
  route,
  until,
} from '../support/page.mjs';

QUnit.module('strategies');

bodyTest(
  'network-first asks the network, and falls back for seven days',
  async (assert, { page, ask, answer }) => {
    const settings = { cacheStrategy: 'network-first', cacheTTL: 1 };
    assert.deepEqual(
      [await ask(settings), await ask(settings), await ask()],
      ['miss 1', 'miss 2', 'hit 2'],
    );
    await answer({ status: 502 });
    assert.strictEqual(await ask(settings), 'stale 2');
    page.travel(7 * 24 * HOUR);
    assert.strictEqual(await ask(settings), 'stale 2');
    page.travel(2 * HOUR);
    assert.strictEqual(await ask(settings), 'error 502');
  },
);

bodyTest(
  'reload stores what the network says, and never falls back',
  async (assert, { ask, answer }) => {
    const settings = { cacheStrategy: 'reload', cacheMaxStale: 1 };
    assert.deepEqual(
      [await ask(), await ask(settings), await ask()],
      ['miss 1', 'miss 2', 'hit 2'],
    );
    await answer({ status: 500 });
    assert.deepEqual([await ask(settings), await ask()], ['error 500', 'hit 2']);
  },
);

bodyTest(
  'cache-only never asks the network',
  async (assert, { page, ask, api, settings: base }) => {
    neverIdle(page.win);
    const settings = { cacheStrategy: 'cache-only' };
    assert.strictEqual(page.$.ajax({ ...base, ...settings }).state(), 'pending');
    assert.deepEqual(
      [await ask(settings), await ask({ cacheTTL: 1 }), await ask(settings)],
      ['error 504', 'miss 1', 'hit 1'],
    );
    page.travel(2 * HOUR);
    assert.deepEqual(
      [await ask(settings), await ask({ ...settings, cacheMaxStale: 2 })],
      ['error 504', 'stale 1'],
    );
    const uncacheable = { type: 'POST', data: new page.win.FormData() };
    assert.strictEqual(await ask({ ...settings, ...uncacheable }), 'error 504');
    assert.strictEqual(await api.count(), 1);
  },
);

const SWR = { cacheStrategy: 'stale-while-revalidate', cacheTTL: 1 };

bodyTest(
  'stale-while-revalidate answers at once, and refreshes once for all',
  async (assert, { page, ask, api, answer, numberOf }) => {
    const updates = [];
    const settings = {
      ...SWR,
      cacheUpdate: (data, textStatus, jqXHR) =>
        updates.push([numberOf(data), textStatus, jqXHR.status]),
    };
    assert.deepEqual([await ask(settings), await ask(settings)], ['miss 1', 'hit 1']);
    page.travel(2 * HOUR);
    await answer({ hold: true });
    assert.deepEqual([await ask(settings), await ask(settings)], ['stale 1', 'stale 1']);
    await api.arrived(2);
    await api.release();
    await until(() => updates.length === 2);
    for (const [number, ...rest] of updates) {
      assert.deepEqual([await number, ...rest], [2, 'success', 200]);
    }
    assert.deepEqual([await ask(settings), await api.count()], ['hit 2', 2]);
  },
);

jqueryTest(
  'a background refresh fires no event and no callback but cacheUpdate',
  async (assert, page) => {
    const { $, win } = page;
    const { url } = await route({ text: 'xx{"n":$n}' });
    const context = {};
    const settings = {
      ...SWR,
      context,
      dataType: 'json',
      dataFilter: (text) => text.slice(2),
      thenResponse: ({ n }) => [n],
    };
    await page.get(url, settings);
    page.travel(2 * HOUR);
    const calls = [];
    $.ajaxPrefilter(() => void calls.push('prefilter'));
    $.ajaxSetup({
      beforeSend: () => calls.push('beforeSend'),
      complete: () => calls.push('complete'),
      statusCode: { 200: () => calls.push(200) },
    });
    $(win.document).on('ajaxStart ajaxSend ajaxSuccess ajaxComplete ajaxStop', ({ type }) =>
      calls.push(type),
    );
    const update = await new Promise((resolve) => {
      const cacheUpdate = function (data) {
        resolve([data, this]);
      };
      $.ajax({
        url,
        localCache: true,
        ...settings,
        cacheUpdate,
        success: () => calls.push('success'),
      }).progress(() => calls.push('progress'));
    });
    assert.same(update[0], [2]);
    assert.strictEqual(update[1], context);
    assert.deepEqual(calls, [
      'prefilter',
      'ajaxStart',
      'beforeSend',
      'ajaxSend',
      'success',
      200,
      'ajaxSuccess',
      'complete',
      'ajaxComplete',
      'ajaxStop',
    ]);
  },
);

for (const dataType of ['text', 'blob', 'arraybuffer']) {
  pageTest(
    `cacheUpdate is called only for a body that differs [${dataType}]`,
    async (assert, page) => {
      const api = await route({ text: 'same' });
      let updates = 0;
      const settings = { ...SWR, dataType, cacheUpdate: () => updates++ };
      const { key } = await page.get(api.url, settings);
      for (const text of ['same', 'sane']) {
        await api.reply({ text });
        page.travel(2 * HOUR);
        assert.strictEqual(await page.status(api.url, settings), 'stale');
        await until(() => page.cache.info(key).fresh);
      }
      await until(() => updates);
      await page.cache.settled();
      assert.strictEqual(updates, 1);
    },
  );
}

pageTest(
  'a refresh that fails, does not parse or is refused leaves the entry',
  async (assert, page) => {
    const api = await route();
    const settings = {
      ...SWR,
      dataType: 'json',
      isResponseValid: ({ n }) => n,
      cacheUpdate: () => assert.step('update'),
    };
    await page.get(api.url, settings);
    page.travel(2 * HOUR);
    for (const reply of [{ status: 500 }, { text: '{' }, { text: '{}' }]) {
      await api.reply(reply);
      assert.strictEqual((await page.get(api.url, settings)).data.n, 1);
      // It joins the refresh, and so ends with it.
      await page.get(api.url, { ...settings, cacheStrategy: 'reload' });
    }
    assert.strictEqual(
      (await page.get(api.url, { ...settings, cacheStrategy: 'cache-only', cacheMaxStale: 9 })).data
        .n,
      1,
    );
    assert.verifySteps([]);
  },
);

pageTest("a refresh ends with the request's timeout", async (assert, page) => {
  const api = await route();
  await page.get(api.url, SWR);
  page.travel(2 * HOUR);
  await api.reply({ hold: true });
  await page.get(api.url, { ...SWR, timeout: 300 });
  assert.true(await until(async () => (await api.log())[1]?.cut));
});

pageTest('a cacheUpdate that throws is reported', async (assert, page) => {
  const { url } = await route();
  await page.get(url, SWR);
  page.travel(2 * HOUR);
  await page.get(url, { ...SWR, cacheUpdate: () => JSON.parse('{') });
  assert.true(/SyntaxError/.test(await until(() => page.reported.pop())));
});

QUnit.module('stale entries');

const OUTAGES = {
  'a network error': [{ drop: true }],
  'a 503': [{ status: 503 }],
  'a timeout': [{ hold: true }, { timeout: 1 }],
};

for (const [name, [reply, more]] of Object.entries(OUTAGES)) {
  bodyTest(
    `stand in after ${name}, within cacheMaxStale`,
    async (assert, { page: first, ask, answer }) => {
      await ask({ cacheTTL: 1, cacheMaxStale: '1d' });
      await answer(reply);
      const page = await first.reload();
      page.travel(3 * HOUR);
      assert.strictEqual(await ask({ ...more, cacheMaxStale: '1d' }, page), 'stale 1');
      const failure = `${more ? 'timeout' : 'error'} ${reply.status ?? 0}`;
      assert.deepEqual(
        [await ask({ ...more, cacheMaxStale: 1 }, page), await ask(more, page)],
        [failure, failure],
      );
      assert.strictEqual(
        await ask({ ...more, cacheMaxStale: '1d' }, page),
        'stale 1',
        'a failure leaves the entry',
      );
    },
  );
}

jqueryTest('look like a success', async (assert, page) => {
  neverIdle(page.win);
  const api = await route();
  await page.get(api.url, { cacheTTL: 0 });
  await api.reply({ hold: true });
  page.$(page.win.document).on('ajaxSuccess ajaxError', ({ type }) => assert.step(type));
  const { textStatus, status, cacheStatus } = await page.get(api.url, {
    cacheMaxStale: 1,
    timeout: 20,
    error: () => assert.step('error'),
  });
  assert.deepEqual([textStatus, status, cacheStatus, page.$.active], ['success', 200, 'stale', 0]);
  assert.verifySteps(['ajaxSuccess']);
});

jqueryTest('stand in for a synchronous request', async (assert, page) => {
  neverIdle(page.win);
  const api = await route();
  await page.get(api.url, { cacheTTL: 0 });
  await api.reply({ drop: true });
  const { cacheStatus, responseJSON } = page.$.ajax({
    url: api.url,
    localCache: true,
    cacheMaxStale: 1,
    async: false,
  });
  assert.same([cacheStatus, responseJSON], ['stale', { n: 1 }]);
});

bodyTest(
  'never stand in after a 4xx, an abort or a removal',
  async (assert, { page, ask, api, answer, settings, sumUp }) => {
    const stale = { cacheTTL: 0, cacheMaxStale: 1 };
    await ask(stale);
    await answer({ status: 403 });
    assert.strictEqual(await ask(stale), 'error 403');
    assert.strictEqual(
      await sumUp(await outcomeOf(page.$.ajax({ ...settings, ...stale }).abort())),
      'abort 0',
    );
    await nextTask();
    await answer({ status: 500, hold: true });
    const count = await api.count();
    const pending = ask(stale);
    await api.arrived(count + 1);
    page.cache.clear();
    await api.release();
    assert.strictEqual(await pending, 'error 500');
  },
);

QUnit.module('revalidation');

const VALIDATORS = {
  ETag: ['W/"v1"', 'if-none-match'],
  'Last-Modified': ['Tue, 15 Nov 1994 12:45:26 GMT', 'if-modified-since'],
};

for (const [name, [value, condition]] of Object.entries(VALIDATORS)) {
  bodyTest(
    `a 304 to ${name} renews the entry, and delivers its body as a 200`,
    async (assert, { page: first, ask, api, answer, settings }) => {
      await answer({ headers: { [name]: value, 'X-Round': 'one', 'X-Kept': 'yes' } });
      await ask({ cacheTTL: 1, cacheMaxStale: 9 });
      await answer({ headers: { [name]: value, 'X-Round': 'two', 'Content-Type': 'wrong/type' } });
      const page = await first.reload();
      page.travel(2 * HOUR);
      assert.deepEqual(await Promise.all([ask({}, page), ask({}, page)]), [
        'revalidated 1',
        'shared 1',
      ]);
      assert.deepEqual(
        (await api.log()).map(({ headers, status }) => [headers[condition], status]),
        [
          [undefined, 200],
          [value, 304],
        ],
      );
      const { cacheStatus, status, textStatus, jqXHR } = await page.ajax(settings);
      assert.deepEqual(
        [
          cacheStatus,
          status,
          textStatus,
          jqXHR.getResponseHeader('X-Round'),
          jqXHR.getResponseHeader('X-Kept'),
        ],
        ['hit', 200, 'success', 'two', 'yes'],
      );
      await answer({ headers: { [name]: 'Wed, 16 Nov 1994 12:45:26 GMT' } });
      assert.strictEqual(await ask({ cacheTTL: 0 }, page), 'miss 3');
    },
  );
}

pageTest(
  'a 304 does not run thenResponse again, and renews in the background too',
  async (assert, page) => {
    neverIdle(page.win);
    const api = await route({ headers: { ETag: '"a"' } });
    const settings = {
      cacheTTL: 1,
      thenResponse: (data) => [data],
      cacheUpdate: () => assert.step('update'),
    };
    const { key } = await page.get(api.url, settings);
    page.travel(2 * HOUR);
    assert.same((await page.get(api.url, settings)).data, [{ n: 1 }]);
    page.travel(2 * HOUR);
    await page.get(api.url, { ...settings, ...SWR });
    await until(() => page.cache.info(key).fresh);
    assert.deepEqual(
      (await api.log()).map(({ status }) => status),
      [200, 304, 304],
    );
    assert.verifySteps([]);
  },
);

pageTest(
  'is not tried across origins, for a POST, after a redirect, or for another URL',
  async (assert, page) => {
    const api = await route({ headers: { ETag: '"a"', 'Access-Control-Expose-Headers': 'ETag' } });
    const moved = await route({ status: 302, headers: { Location: api.url } });
    const pairs = [
      [{ url: otherOrigin + api.url }, {}],
      [{ url: api.url, type: 'POST' }, {}],
      [{ url: moved.url }, {}],
      [{ url: `${api.url}?a`, cacheKey: 'k' }, { url: `${api.url}?b` }],
    ];
    for (const [first, changes] of pairs) {
      await page.get('', { ...first, cacheTTL: 0 });
      assert.strictEqual(await page.status('', { ...first, ...changes }), 'miss');
    }
    assert.deepEqual(
      [(await api.log()).filter(({ headers }) => headers['if-none-match']), await api.preflights()],
      [[], 0],
    );
  },
);

pageTest('a 304 from the end of a new redirect is not trusted', async (assert, page) => {
  const headers = { 'Last-Modified': 'Tue, 15 Nov 1994 12:45:26 GMT' };
  const [api, target] = [
    await route({ text: 'old', headers }),
    await route({ text: 'new', headers }),
  ];
  await page.get(api.url, { cacheTTL: 0 });
  await api.reply({ status: 302, headers: { Location: target.url } });
  assert.strictEqual((await page.get(api.url)).data, 'new');
});

QUnit.module("cacheTTL: 'http'");

const HTTP = { cacheTTL: 'http' };
const DATE = 'Sun, 06 Nov 1994 08:49:37 GMT';
const control = (value, more) => ({ 'Cache-Control': value, ...more });
const expires = (value, date = DATE) => control(null, { Date: date, Expires: value });

/** Headers, and the seconds for which they make a response fresh. */
const LIFETIMES = [
  [control('max-age=600'), 600],
  [control('PRIVATE, Max-Age=600'), 600],
  [control('max-age="600"'), 600],
  [control(['private', 'max-age=600']), 600],
  [control('max-age=600, max-age=9000'), 600],
  [control('s-maxage=9000, max-age=600'), 600],
  [control('x="a, no-store, max-age=1", max-age=600'), 600],
  [control('no-cache="Set-Cookie", max-age=600'), 600],
  [control('max-age=600', { Age: '500' }), 100],
  [control('max-age=600', { Age: 'soon' }), 600],
  [control('max-age=600', { Date: DATE, Expires: '0' }), 600],
  [control('max-age=600', { Vary: 'Accept, Origin' }), 600],
  [expires('Sun, 06 Nov 1994 08:59:37 GMT'), 600],
  [expires('Sunday, 06-Nov-94 08:59:37 GMT'), 600],
  [expires('Sun Nov  6 08:59:37 1994'), 600],
  [expires('sun, 06 nov 1994 09:59:37 +0100'), 0],
  [expires(['Sun, 06 Nov 1994 08:59:37 GMT', 'Mon, 07 Nov 1994 08:59:37 GMT']), 0],
  [expires('Friday, 01-Jan-55 00:10:00 GMT', 'Fri, 01 Jan 2055 00:00:00 GMT'), 600],
  [expires('SUN, 06 NOV 1994 08:59:37 gmt'), 600],
  [expires('Sun, 06 Nov 1994 08:59:37 UTC'), 0],
  [expires('Sun, 06 Nov 94 08:59:37 GMT'), 0],
  [expires('Sun 06 Nov 1994 08:59:37 GMT'), 0],
  [expires('Sun, 06  Nov 1994 08:59:37 GMT'), 0],
  [expires('Sun, 06-Nov-1994 08:59:37 GMT'), 0],
  [expires('Sun, 06 Nov 1994 8:59:37 GMT'), 0],
  [expires('Sun, 06 Nov 1994 08.59.37 GMT'), 0],
  [expires('Thu, 31 Nov 1994 08:59:37 GMT'), 0],
  [expires('0'), 0],
  [expires('-1'), 0],
  [expires('2055'), 0],
  [expires('Sun, 06 Nov 1994 08:39:37 GMT'), 0],
  [expires(DATE, null), 0],
  [control('max-age=-5'), 0],
  [control('max-age=ten'), 0],
  [control('max-age=600, no-cache'), 0],
  [control(null), 0],
];

pageTest('reads the lifetime as servers write it', async (assert, page) => {
  for (const [headers, seconds] of LIFETIMES) {
    const { url } = await route({ headers });
    const { key } = await page.get(url, HTTP);
    const { expiresAt, storedAt } = page.cache.info(key);
    // The time that the request took counts as age, so the lifetime is a little less.
    assert.strictEqual(
      Math.max(0, Math.ceil((expiresAt - storedAt) / 20_000) * 20),
      seconds,
      JSON.stringify(headers),
    );
    assert.strictEqual(await page.status(url, HTTP), seconds ? 'hit' : 'miss');
  }
});

pageTest('measures Expires by our clock when there is no Date', async (assert, page) => {
  const { url } = await route({
    headers: expires(new Date(Date.now() + HOUR).toUTCString(), null),
  });
  await page.get(url, HTTP);
  assert.strictEqual(await page.status(url, HTTP), 'hit');
  page.travel(HOUR);
  assert.strictEqual(await page.status(url, HTTP), 'miss');
});

bodyTest(
  'stores nothing marked no-store or Vary: *, and obeys them in an entry that another stored',
  async (assert, { page, ask, answer }) => {
    for (const headers of [
      control('max-age=600, No-Store'),
      control('max-age=600', { Vary: 'Accept, *' }),
    ]) {
      await answer({ headers });
      await ask({ cache: false });
      assert.true((await ask({ ...HTTP, cache: false })).startsWith('miss'));
      assert.same(page.cache.keys(), []);
    }
  },
);

bodyTest(
  'revalidates no-cache each time, and takes a new lifetime from the 304',
  async (assert, { ask, answer }) => {
    await answer({ headers: control('no-cache', { ETag: '"a"', Age: '900' }) });
    const settings = { ...HTTP, cacheMaxStale: 1 };
    assert.deepEqual([await ask(settings), await ask(settings)], ['miss 1', 'revalidated 1']);
    await answer({ headers: control('max-age=600', { ETag: '"a"' }) });
    assert.deepEqual([await ask(settings), await ask(settings)], ['revalidated 1', 'hit 1']);
  },
);

bodyTest(
  'obeys stale-if-error, must-revalidate and stale-while-revalidate',
  async (assert, { page, ask, api, answer }) => {
    neverIdle(page.win);
    const after = async (directives, minutes, reply, settings) => {
      await page.cache.clear();
      await answer({ headers: control(directives) });
      await ask({ ...HTTP, cache: false });
      page.travel(minutes * MINUTE);
      await answer(reply);
      return (await ask({ ...HTTP, cache: false, ...settings })).split(' ')[0];
    };
    const down = { status: 500 };
    assert.strictEqual(await after('max-age=60, stale-if-error=600', 5, down), 'stale');
    assert.strictEqual(await after('max-age=60, stale-if-error=600', 12, down), 'error');
    assert.strictEqual(await after('max-age=60', 5, down, { cacheMaxStale: 1 }), 'stale');
    assert.strictEqual(
      await after('max-age=60, must-revalidate', 5, down, { cacheMaxStale: 1 }),
      'error',
    );
    assert.strictEqual(
      await after('no-cache', 5, down, { cacheStrategy: 'network-first' }),
      'error',
    );
    assert.strictEqual(await after('max-age=60, stale-while-revalidate=600', 12, {}), 'miss');
    assert.strictEqual(
      await after('max-age=60, stale-while-revalidate=600', 5, { headers: control('max-age=60') }),
      'stale',
    );
    await until(() => page.cache.info(page.cache.keys()[0]).fresh);
    assert.strictEqual(await ask({ ...HTTP, cache: false }), `hit ${await api.count()}`);
  },
);
