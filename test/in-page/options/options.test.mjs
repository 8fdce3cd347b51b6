import { bodyTest } from '../support/body-test.mjs';
import { HOUR, jqueryTest, MINUTE, outcomeOf, pageTest, route } from '../support/page.mjs';
import { customStore, payloads, recordIds } from '../support/storage.mjs';

QUnit.module('request options');

bodyTest('an entry is fresh for five hours by default', async (assert, { page, ask }) => {
  assert.strictEqual(await ask(), 'miss 1');
  page.travel(5 * HOUR - MINUTE);
  assert.strictEqual(await ask(), 'hit 1');
  page.travel(2 * MINUTE);
  assert.strictEqual(await ask(), 'miss 2');
});

bodyTest(
  'a request never gets an entry older than its own cacheTTL',
  async (assert, { page, ask }) => {
    await ask({ cacheTTL: Infinity });
    page.travel(1000 * HOUR);
    const reloaded = await page.reload();
    reloaded.travel(1000 * HOUR);
    assert.strictEqual(await ask({}, reloaded), 'hit 1');
    assert.strictEqual(await ask({ cacheTTL: '7d' }, reloaded), 'miss 2');
    assert.strictEqual(await ask({ cacheTTL: 0 }, reloaded), 'miss 3');
    assert.strictEqual(
      await ask({ cacheTTL: 1 }, reloaded),
      'miss 4',
      'an entry stored with 0 is stale at once',
    );
  },
);

const BAD_OPTIONS = [
  ['localCache', 'yes', '"yes"'],
  ['localCache', { getItem() {} }, '{}'],
  ['cacheTTL', -1, '-1'],
  ['cacheTTL', NaN, 'NaN'],
  ['cacheTTL', '5 fortnights', '"5 fortnights"'],
  ['cacheMaxStale', 'http', '"http"'],
  ['cacheKey', '', '""'],
  ['cacheKey', { id: 1 }, '{"id":1}'],
  ['cacheStrategy', 'toString', '"toString"'],
  ['isCacheValid', true, 'true'],
  ['isResponseValid', 'x', '"x"'],
  ['thenResponse', 1, '1'],
  ['cacheUpdate', 1, '1'],
  ['cacheTags', [1], '[1]'],
  ['cacheIgnoreParams', 5, '5'],
  ['cacheIgnoreHeaders', [null], '[null]'],
  ['cacheInvalidates', { tags: 'a' }, '{"tags":"a"}'],
];

jqueryTest(
  'a bad option throws a TypeError that names it, its value and what is accepted',
  async (assert, { $, win }) => {
    const api = await route();
    for (const [name, value, shown] of BAD_OPTIONS) {
      assert.throws(
        () => $.ajax({ url: api.url, localCache: true, [name]: value }),
        (error) =>
          error instanceof win.TypeError &&
          error.message.includes(`${name} must be `) &&
          error.message.endsWith(`, not ${shown}`),
        `${name}: ${shown}`,
      );
    }
    assert.strictEqual($.active, 0);
    assert.strictEqual(await api.count(), 0);
  },
);

pageTest("an error that only reads like a bad option's breaks no request", async (assert, page) => {
  const { url } = await route();
  const localCache = {
    get getItem() {
      throw new page.win.TypeError('ajaxCache: localCache must be open');
    },
  };
  const { data, cacheStatus } = await page.get(url, { localCache });
  assert.same([data, cacheStatus, page.reported.splice(0).length], [{ n: 1 }, 'bypass', 1]);
});

jqueryTest(
  '$.ajaxSetup covers $.get, $.getJSON and .load(), but no POST or script',
  async (assert, page) => {
    const { $, win } = page;
    $.ajaxSetup({ localCache: true, cacheTTL: '10m' });
    const twice = async (reply, send) => {
      const api = await route(reply);
      await send(api.url);
      await send(api.url);
      return api.count();
    };
    const script = {
      text: 'window.runs = (window.runs || 0) + 1',
      headers: { 'Content-Type': 'text/javascript' },
    };
    assert.strictEqual(await twice({}, (url) => outcomeOf($.get(url))), 1);
    assert.strictEqual(await twice({}, (url) => outcomeOf($.getJSON(url))), 1);
    assert.strictEqual(
      await twice(
        { text: '<b>$n</b>' },
        (url) => new Promise((done) => $('#target').load(url, done)),
      ),
      1,
    );
    assert.strictEqual($('#target').html(), '<b>1</b>');
    assert.strictEqual(await twice({}, (url) => outcomeOf($.post(url))), 2);
    assert.strictEqual(
      await twice({}, (url) => page.get(url, { type: 'POST' })),
      1,
      'a POST that asks',
    );
    assert.strictEqual(await twice({}, (url) => page.get(url, { localCache: false })), 2);
    assert.strictEqual(await twice(script, (url) => outcomeOf($.getScript(url))), 2);
    assert.strictEqual(win.runs, 2);
    const guessesScripts = !!$.ajaxSettings.contents.script;
    assert.strictEqual(await twice(script, (url) => outcomeOf($.get(url))), guessesScripts ? 2 : 1);
    const retry = (url) =>
      new Promise((done) =>
        $.post(url, function () {
          $.ajax({ ...this, success: done });
        }),
      );
    assert.strictEqual(await twice({}, retry), 4, 'nor a POST repeated with its own settings');
  },
);

jqueryTest("a call's lists replace those of $.ajaxSetup", async (assert, page) => {
  page.$.ajaxSetup({ cacheTags: ['a', 'b'] });
  const { key } = await page.get((await route()).url, { cacheTags: ['c'] });
  assert.same(page.cache.info(key).tags, ['c']);
});

jqueryTest('a store of your own is used as it is, not copied', async (assert, page) => {
  const store = {
    count: 0,
    ...customStore(),
    setItem(key, value) {
      this.count++;
      this.items.set(key, value);
    },
  };
  const { url } = await route();
  await page.get(url, { localCache: store });
  assert.true(store.count > 0);
  assert.strictEqual(await (await page.reload()).status(url, { localCache: store }), 'hit');
  assert.deepEqual(recordIds(), []);
});

for (const name of ['sessionStorage', 'a custom store', 'memory']) {
  bodyTest(`with ${name}, nothing outlives it`, async (assert, { page, ask, settings }) => {
    const custom = customStore();
    const choice = ({ win }) => ({
      localCache: { sessionStorage: win.sessionStorage, memory: 'memory' }[name] ?? custom,
    });
    assert.deepEqual([await ask(choice(page)), await ask(choice(page))], ['miss 1', 'hit 1']);
    const reloaded = await page.reload();
    assert.deepEqual([recordIds(), await payloads()], [[], []]);
    const lasts = name !== 'memory' && !settings.dataType;
    assert.strictEqual(await ask(choice(reloaded), reloaded), lasts ? 'hit 1' : 'miss 2');
    sessionStorage.clear();
    custom.items.clear();
    assert.strictEqual(
      (await ask(choice(reloaded), reloaded)).startsWith('hit'),
      name === 'memory',
    );
  });
}

bodyTest('localCache: localStorage is the same store as true', async (assert, { page, ask }) => {
  await ask({ localCache: page.win.localStorage });
  assert.strictEqual(await ask({}, await page.reload()), 'hit 1');
});

bodyTest(
  'isCacheValid is called once with the info, and a falsy result drops the entry',
  async (assert, { page, ask, answer }) => {
    const seen = [];
    const isCacheValid = (info) =>
      seen.push(info && [info.fresh, info.tags[0], info.expiresAt - info.storedAt]);
    assert.strictEqual(await ask({ isCacheValid, cacheTags: 't', cacheTTL: 1 }), 'miss 1');
    assert.strictEqual(await ask({ isCacheValid }), 'hit 1');
    assert.deepEqual(seen, [undefined, [true, 't', HOUR]]);
    assert.strictEqual(await ask({ isCacheValid: async () => 1 }), 'hit 1');
    assert.strictEqual(
      await ask({ isCacheValid: () => page.$.Deferred().resolve(false) }),
      'miss 2',
    );
    await answer({ status: 500 });
    assert.strictEqual(await ask({ isCacheValid: () => 0, cacheMaxStale: 1 }), 'error 500');
    assert.same(page.cache.keys(), []);
  },
);

jqueryTest('isCacheValid can look at the cached body', async (assert, page) => {
  const { url } = await route();
  const isCacheValid = async (info) => info && (await page.cache.get(info.key)).n > 1;
  const seen = [];
  for (let i = 0; i < 3; i++) {
    seen.push((await page.get(url, { isCacheValid, localCache: page.win.sessionStorage })).data.n);
  }
  assert.deepEqual(seen, [1, 2, 2]);
});

bodyTest(
  'a response that isResponseValid refuses is delivered, not stored',
  async (assert, { ask }) => {
    const seen = [];
    const check = (valid) => ({
      isResponseValid: (data, textStatus, jqXHR) => (
        seen.push([typeof data, textStatus, jqXHR.status]),
        valid
      ),
    });
    assert.deepEqual(
      [await ask(check(false)), await ask(check(true)), await ask(check(false))],
      ['miss 1', 'miss 2', 'hit 2'],
    );
    assert.deepEqual(seen, Array(2).fill(['object', 'success', 200]));
  },
);

jqueryTest('what thenResponse returns is stored and delivered', async (assert, page) => {
  const { Blob } = page.win;
  const results = [{ list: [1] }, '{"a":1}', '', 0, null, false];
  for (const result of results) {
    const { url } = await route({ text: 'xx{"n":5}' });
    const seen = [];
    const settings = {
      dataType: 'json',
      dataFilter: (text) => (seen.push('filter'), text.slice(2)),
      thenResponse: (data, textStatus, jqXHR) => (
        seen.push([data.n, textStatus, jqXHR.status]),
        result
      ),
    };
    const [miss, hit] = [await page.get(url, settings), await page.get(url, settings)];
    assert.same(
      [miss.cacheStatus, miss.data, hit.cacheStatus, hit.data],
      ['miss', result, 'hit', result],
    );
    assert.strictEqual(hit.jqXHR.responseText, miss.jqXHR.responseText);
    assert.deepEqual(seen, ['filter', [5, 'success', 200]]);
  }
  const [json, blob, xml] = [
    await route(),
    await route({ size: 10 }),
    await route({ text: '<a><b/></a>' }),
  ];
  for (const expected of ['miss', 'hit']) {
    const toBlob = await page.get(json.url, {
      thenResponse: ({ n }) => new Blob([n], { type: 'a/b' }),
    });
    assert.deepEqual(
      [toBlob.cacheStatus, toBlob.data.type, await toBlob.data.text()],
      [expected, 'a/b', '1'],
    );
    const fromBlob = await page.get(blob.url, {
      dataType: 'blob',
      thenResponse: ({ size }) => ({ size }),
    });
    assert.same([fromBlob.cacheStatus, fromBlob.data], [expected, { size: 10 }]);
    const edited = await page.get(xml.url, {
      dataType: 'xml',
      thenResponse: (doc) => (doc.querySelector('b').remove(), doc),
    });
    assert.deepEqual(
      [edited.cacheStatus, edited.data.documentElement.outerHTML],
      [expected, '<a/>'],
    );
  }
});

pageTest(
  'a result of thenResponse that cannot be stored is delivered as it is',
  async (assert, page) => {
    const { url } = await route();
    const result = { when: new Date(0) };
    for (let i = 0; i < 2; i++) {
      const { data, cacheStatus } = await page.get(url, { thenResponse: () => result });
      assert.deepEqual([data === result, cacheStatus], [true, 'miss']);
      assert.true(/"when" must be JSON data/.test(page.reported.pop()));
    }
  },
);

const fail = () => {
  throw new Error('hook broke');
};
for (const [name, hook] of [
  ['cacheKey', fail],
  ['isCacheValid', fail],
  ['isCacheValid', async () => fail()],
  ['isResponseValid', fail],
  ['thenResponse', fail],
]) {
  bodyTest(
    `a ${name} that ${hook === fail ? 'throws' : 'rejects'} is reported, and the network answers, unstored`,
    async (assert, { page, ask }) => {
      const errors = [];
      page.cache.subscribe(({ type, error }) => type === 'error' && errors.push(error.message));
      assert.strictEqual(await ask({ [name]: hook }), name === 'cacheKey' ? 'bypass 1' : 'miss 1');
      assert.same(
        [errors, page.reported.splice(0), page.cache.keys()],
        [['hook broke'], ['ajaxCache: Error: hook broke'], []],
      );
    },
  );
}

jqueryTest(
  "the page's prefilters, xhr factory and callbacks run once for each call",
  async (assert, page) => {
    const { $, win } = page;
    const { url } = await route();
    const calls = [];
    $.ajaxPrefilter(() => void calls.push('prefilter'));
    $.ajaxSetup({
      beforeSend: () => calls.push('beforeSend'),
      success: () => calls.push('success'),
      statusCode: { 200: () => calls.push(200) },
    });
    const settings = {
      thenResponse: (data) => data,
      xhr: () => (calls.push('xhr'), new win.XMLHttpRequest()),
    };
    await page.get(url, settings);
    await page.get(url, settings);
    assert.deepEqual(calls, [
      'prefilter',
      'beforeSend',
      'xhr',
      'success',
      200,
      'prefilter',
      'beforeSend',
      'xhr',
      'success',
      200,
    ]);
  },
);

jqueryTest(
  'a call can be repeated with the settings that its callback got',
  async (assert, page) => {
    const { url } = await route({ text: 'xx{"n":$n}' });
    const settings = await new Promise((resolve) =>
      page.get(url, {
        dataType: 'json',
        dataFilter: (text) => text.slice(2),
        thenResponse: ({ n }) => [n],
        success() {
          resolve(this);
        },
      }),
    );
    assert.same(
      (await page.ajax({ ...settings, success: null, cacheStrategy: 'reload' })).data,
      [2],
    );
  },
);

jqueryTest('cacheStatus and cacheKey are set before any callback', async (assert, page) => {
  const { url } = await route();
  const seen = [];
  const success = (_, __, jqXHR) => seen.push(`${jqXHR.cacheStatus} ${jqXHR.cacheKey}`);
  for (let i = 0; i < 2; i++) await page.get(url, { cacheKey: 'k', success });
  assert.deepEqual(seen, ['miss k', 'hit k']);
});

pageTest('a responseType that is neither text nor binary is a bypass', async (assert, page) => {
  assert.strictEqual(
    await page.status((await route()).url, { xhrFields: { responseType: 'json' } }),
    'bypass',
  );
  assert.same(page.cache.keys(), []);
});
