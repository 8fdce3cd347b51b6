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
  packTestOnEachJquery,
} from '../support/packs.mjs';
import { HOUR, ignorePauses, openPage, quiet, route, until } from '../support/page.mjs';

QUnit.module('packs: a download');

const itemsOf = ({ url }, count) => Array.from({ length: count }, (_, i) => `${url}/${i}`);
const html = (text) => ({ text, headers: { 'Content-Type': 'text/html' } });

packTestOnEachJquery(
  'it follows responses, reports its progress, and describes the pack',
  async (assert, page) => {
    const [jobs, photos] = [await route(), await route({ size: 1000 })];
    const followed = [];
    const reports = [];
    const before = Date.now();
    const download = page.packs.download('today', [{ url: jobs.url, dataType: 'json' }], {
      follow(data, { url }) {
        followed.push([url.replace(/\/api\/\w+/, ''), data.size ?? typeof data.n]);
        if (url !== jobs.url) return undefined;
        return [`${jobs.url}/1`, { url: `${photos.url}/1`, dataType: 'blob' }];
      },
    });
    assert.strictEqual(
      download.progress((progress) => reports.push(progress)),
      download,
    );
    const { savedAt, ...pack } = await download;
    assert.same(pack, { name: 'today', count: 3, bytes: 1014, complete: true });
    assert.true(before <= savedAt && savedAt <= Date.now());
    assert.same(await page.packs.list(), [{ ...pack, savedAt }]);
    assert.same(followed.sort(), [
      ['', 'number'],
      ['/1', 1000],
      ['/1', 'number'],
    ]);
    assert.same(
      reports.map(({ done, total }) => [done, total]),
      [
        [1, 3],
        [2, 3],
        [3, 3],
      ],
    );
    assert.deepEqual([reports[0].bytes, reports[2].bytes], [7, 1014]);
  },
);

packTest('a request that the pack has already is skipped', async (assert, page) => {
  const api = await route();
  const { url } = api;
  let last;
  const twins = [
    url,
    { url, dataType: 'json' },
    location.origin + url,
    { url, data: { _: 1 }, cacheIgnoreParams: '_' },
  ];
  const { count } = await page.packs
    .download('today', [url, url], { follow: async () => [...twins, `${url}/1`] })
    .progress((progress) => (last = progress));
  assert.deepEqual([count, await api.count(), last.done, last.total], [2, 2, 2, 2]);
});

packTest('an empty pack is complete', async (assert, page) => {
  await page.packs.download('none', []);
  assert.deepEqual(await listOf(page), ['none 0 true']);
});

packTest(
  "it goes through the page's prefilters and routes, and runs none of its callbacks",
  async (assert, page) => {
    const api = await route();
    const { $, cache } = page;
    $.ajaxPrefilter((settings, _, jqXHR) => jqXHR.setRequestHeader('X-Tenant', '7'));
    $(page.win.document).on('ajaxSend', (_, jqXHR) => jqXHR.setRequestHeader('Authorization', 'a'));
    $.ajaxSetup({ timeout: 1, success: () => assert.step('setup') });
    cache.route(api.url, { cacheTTL: '2d', cacheStrategy: 'stale-while-revalidate' });
    await page.packs.download('today', [{ url: api.url, complete: () => assert.step('own') }]);
    assert.verifySteps([]);
    const [{ headers }] = await api.log();
    assert.deepEqual([headers['x-tenant'], headers.authorization], ['7', 'a']);
    $.ajaxSetup({ timeout: 0, success: null });
    page.travel(30 * HOUR);
    assert.strictEqual(await ask(page, api.url), 'hit 1');
  },
);

for (const [options, expected] of [
  [undefined, 3],
  [{ concurrency: 1 }, 1],
  [{ concurrency: 5 }, 5],
]) {
  packTest(
    `${expected} requests are open at once [${JSON.stringify(options)}]`,
    async (assert, page) => {
      const api = await route({ hold: true });
      const download = page.packs.download('today', itemsOf(api, 8), options);
      await api.arrived(expected);
      await quiet();
      assert.strictEqual(await api.count(), expected);
      await api.reply({});
      await api.release();
      assert.strictEqual((await download).count, 8);
    },
  );
}

packTest('bodies do not pile up behind a slow consumer', async (assert, page) => {
  const api = await route();
  let proceed;
  const blocked = new Promise((resolve) => (proceed = resolve));
  const download = page.packs.download('today', itemsOf(api, 20), {
    concurrency: 1,
    follow: () => blocked,
  });
  await api.arrived(8);
  await quiet();
  assert.strictEqual(await api.count(), 8);
  proceed();
  assert.strictEqual((await download).count, 20);
});

packTest(
  'a write meanwhile costs no copy, and what it covers is only stale',
  async (assert, page) => {
    const api = await route({ hold: true, PUT: {} });
    const download = page.packs.download('today', [api.url]);
    await api.arrived();
    await page.ajax({ url: api.url, type: 'PUT' });
    await api.release();
    assert.deepEqual(
      [(await download).complete, await ask(page, api.url, ONLY)],
      [true, 'stale 1'],
    );
  },
);

packTest(
  'what is downloaded just after a write with an unknown outcome is only stale',
  async (assert, page) => {
    ignorePauses();
    const api = await route({ PUT: { status: 504 } });
    await page.ajax({ url: api.url, type: 'PUT' });
    await page.packs.download('today', [api.url]);
    assert.strictEqual(await ask(page, api.url, ONLY), 'stale 2');
  },
);

packTest(
  "the page's own call for the same URL gets its own answer, and takes no copy away",
  async (assert, page) => {
    const api = await route({ hold: true });
    const download = page.packs.download('today', [api.url]);
    await api.arrived();
    await api.reply({});
    assert.strictEqual(await ask(page, api.url), 'miss 2');
    await api.release();
    assert.deepEqual([(await download).count, await ask(page, api.url)], [1, 'hit 2']);
  },
);

QUnit.module('packs: a download that fails');

for (const [name, reply, status] of [
  ['a dropped connection', OUTAGE, 0],
  ['a 503', { status: 503 }, 503],
]) {
  packTest(
    `a request that meets ${name} is tried twice more, and the others stay`,
    async (assert, page) => {
      const [bad, good] = [await route(reply), await route()];
      const error = await errorOf(page.packs.download('today', [bad.url, good.url]));
      assert.same(error.failures, [{ url: bad.url, status }]);
      assert.true(error.message.includes(bad.url));
      assert.deepEqual([await bad.count(), page.pauses], [3, [1000, 3000]]);
      assert.deepEqual(
        [await listOf(page), await ask(page, good.url)],
        [['today 1 false'], 'hit 1'],
      );
    },
  );
}

packTest('a request that brings no byte for 30 seconds is tried again', async (assert, page) => {
  const api = await route({ hold: true });
  const download = page.packs.download('today', [api.url]);
  await api.arrived();
  await api.reply({});
  page.pass(30_000);
  assert.deepEqual([(await download).complete, await ask(page, api.url)], [true, 'hit 2']);
  assert.deepEqual(page.limitsOf(30_000), []);
});

packTest('bytes that arrive start the 30 seconds anew', async (assert, page) => {
  const api = await route({ hold: true, stall: true, size: 100_000 });
  const download = page.packs.download('today', [{ url: api.url, dataType: 'arraybuffer' }]);
  await api.arrived();
  const [first] = page.limitsOf(30_000);
  await api.release();
  await until(() => !page.limitsOf(30_000).includes(first));
  assert.strictEqual(page.limitsOf(30_000).length, 1);
  await api.release();
  assert.deepEqual([(await download).bytes, await api.count()], [100_003, 1]);
});

const FAILURES = {
  'a 404': [{ status: 404 }, {}, 404, /404/],
  'a 202': [{ status: 202 }, {}, 202, /may not be cached/],
  'a maintenance page': [
    html('\n<!DOCTYPE html><h1>Back soon'),
    {},
    200,
    /log-in page.*dataType: 'html'/,
  ],
  'a page of XHTML': [
    html('\ufeff<?xml version="1.0"?>\r\n<!-- a -->\r\n<html>'),
    {},
    200,
    /log-in page/,
  ],
  'a page in place of text': [html('<html><body>Log in'), { dataType: 'text' }, 200, /log-in page/],
  'a page in place of JSON': [html('<h1>Back soon</h1>'), { dataType: 'json' }, 200, /parsererror/],
  'a page in place of a photo': [
    html('<h1>Back soon</h1>'),
    { dataType: 'blob' },
    200,
    /may not be cached/,
  ],
  'a photo without a dataType': [
    { size: 9, headers: { 'Content-Type': 'image/png' } },
    {},
    200,
    /add dataType: 'blob'/,
  ],
  'a Word file without a dataType': [
    {
      size: 9,
      headers: {
        'Content-Type': 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
      },
    },
    {},
    200,
    /add dataType: 'blob'/,
  ],
  'what isResponseValid refuses': [{}, { isResponseValid: () => false }, 200, /may not be cached/],
  'what the server forbids': [{}, { cacheTTL: 'http' }, 200, /may not be cached/],
};

for (const [name, [reply, settings, status, message]] of Object.entries(FAILURES)) {
  packTest(`${name} is a failure, and is not tried again`, async (assert, page) => {
    const api = await route(reply);
    const error = await errorOf(page.packs.download('today', [{ url: api.url, ...settings }]));
    assert.same(error.failures, [{ url: api.url, status }]);
    assert.true(message.test(error.message), error.message);
    assert.deepEqual([await api.count(), await listOf(page)], [1, ['today 0 false']]);
  });
}

packTest(
  'a redirect to a log-in page is a failure, and the old copy stays',
  async (assert, page) => {
    const [api, form] = [await packed(page), await route(html('<form>'))];
    await api.reply({ status: 302, headers: { Location: form.url } });
    page.travel(6 * HOUR);
    const { failures } = await errorOf(page.packs.download('today', [api.url]));
    assert.same(failures, [{ url: api.url, status: 200 }]);
    assert.deepEqual(
      [await listOf(page), await ask(page, api.url, ONLY)],
      [['today 1 false'], 'stale 1'],
    );
  },
);

packTest(
  'HTML is kept if it is a fragment, is asked for, or has a name that says so',
  async (assert, page) => {
    const [fragment, whole] = [await route(html('<li>a')), await route(html('<!doctype html>'))];
    const requests = [fragment.url, { url: whole.url, dataType: 'html' }, `${whole.url}/help.html`];
    assert.strictEqual((await page.packs.download('today', requests)).count, 3);
  },
);

packTest('a write is never sent', async (assert, page) => {
  const api = await route();
  const request = { url: api.url, type: 'POST', data: { _method: 'DELETE' } };
  const { failures } = await errorOf(page.packs.download('today', [request]));
  assert.same([failures, await api.count()], [[{ url: api.url, status: 0 }], 0]);
});

packTest('an error in follow ends it, and one in a listener does not', async (assert, page) => {
  const { url } = await route();
  const error = new Error('mine');
  const fail = () => {
    throw error;
  };
  assert.strictEqual(await errorOf(page.packs.download('today', [url], { follow: fail })), error);
  assert.deepEqual(await listOf(page), ['today 1 false']);
  assert.true((await page.packs.download('today', [url]).progress(fail)).complete);
  assert.deepEqual(page.reported.splice(0), ['ajaxCache: Error: mine']);
});

const ENDS = {
  'abort()': [(_, download) => void download.abort(), ['today 1 false']],
  'remove() in another tab': [async () => (await openPackPage()).packs.remove('today'), []],
  'a change of the user': [(page) => (page.user = 'bob'), ['today 1 false']],
};

for (const [name, [end, expected]] of Object.entries(ENDS)) {
  packTest(`${name} ends it with an AbortError`, async (assert, page) => {
    const [quick, slow] = [await route(), await route({ hold: true })];
    const download = page.packs.download('today', [quick.url, ...itemsOf(slow, 40)]);
    const ending = errorOf(download);
    await new Promise((resolve) => download.progress(resolve));
    await slow.arrived(3);
    await end(page, download);
    await slow.release();
    assert.strictEqual((await ending).name, 'AbortError');
    page.user = 'ann';
    await until(async () => (await slow.log()).every(({ cut, status }) => cut || status));
    assert.deepEqual([await listOf(page), await copyCount()], [expected, expected.length]);
    assert.true((await slow.count()) <= 6);
    await slow.release();
  });
}

packTest(
  'an abort before it has begun sends nothing, and leaves the pack as it was',
  async (assert, page) => {
    const api = await packed(page);
    const { name } = await errorOf(page.packs.download('today', [`${api.url}/2`]).abort());
    await quiet();
    assert.deepEqual(
      [name, await api.count(), await listOf(page)],
      ['AbortError', 1, ['today 1 true']],
    );
  },
);

packTest(
  'a pack that has lost a copy while it was downloaded is not complete',
  async (assert, page) => {
    const [quick, slow] = [await route(), await route({ hold: true })];
    const download = page.packs.download('today', [quick.url, slow.url]);
    const ending = errorOf(download);
    await new Promise((resolve) => download.progress(resolve));
    await quick.reply({ status: 403 });
    await page.get(quick.url, { cacheStrategy: 'reload' });
    await slow.release();
    assert.deepEqual([(await ending).name, await listOf(page)], ['AbortError', ['today 1 false']]);
  },
);

QUnit.module('packs: downloading again');

packTest(
  'a copy that would hit is not requested, and others are revalidated if they can be',
  async (assert, first) => {
    const [fresh, tagged, plain] = [
      await route(),
      await route({ headers: { ETag: '"a"' } }),
      await route(),
    ];
    const urls = [fresh.url, tagged.url, plain.url];
    await first.packs.download('today', urls);
    await first.cache.remove([tagged.url, plain.url]);
    const page = await first.reload();
    const followed = [];
    const { count, bytes } = await page.packs.download('today', urls, {
      follow: ({ n }) => void followed.push(n),
    });
    assert.deepEqual([count, bytes, followed.sort()], [3, 21, [1, 1, 2]]);
    const statusesOf = async (api) => (await api.log()).map(({ status }) => status);
    assert.deepEqual(await Promise.all([fresh, tagged, plain].map(statusesOf)), [
      [200],
      [200, 304],
      [200, 200],
    ]);
    assert.deepEqual(await Promise.all(urls.map((url) => ask(page, url))), [
      'hit 1',
      'hit 1',
      'hit 2',
    ]);
  },
);

packTest('an old copy does not pass for a new one in an outage', async (assert, page) => {
  const api = await packed(page);
  page.cache.route(api.url, { cacheStrategy: 'network-first', cacheNetworkTimeout: '1ms' });
  await api.reply({ status: 503 });
  const { failures } = await errorOf(page.packs.download('today', [api.url]));
  assert.deepEqual(
    [failures.length, await listOf(page), await ask(page, api.url)],
    [1, ['today 1 false'], 'stale 1'],
  );
});

packTest('copies that are no longer listed go once it is complete', async (assert, page) => {
  const [old, next] = [await packed(page), await route({ status: 404 })];
  await errorOf(page.packs.download('today', [next.url]));
  assert.strictEqual(await ask(page, old.url, ONLY), 'hit 1');
  await next.reply({});
  assert.strictEqual((await page.packs.download('today', [next.url])).count, 1);
  assert.deepEqual([await ask(page, old.url, ONLY), await copyCount()], ['failed 504', 1]);
});

for (const where of ['one tab', 'two tabs']) {
  packTest(
    `two downloads of one name run one after the other, in ${where}`,
    async (assert, page) => {
      const other = where === 'one tab' ? page : await openPackPage();
      const [slow, next, free] = [await route({ hold: true }), await route(), await route()];
      const first = page.packs.download('today', [slow.url]);
      await slow.arrived();
      const givenUp = other.packs.download('today', [free.url]);
      const second = other.packs.download('today', [next.url]);
      await errorOf(givenUp.abort());
      await other.packs.download('another', [free.url]);
      assert.strictEqual(await next.count(), 0);
      await slow.release();
      assert.deepEqual([(await first).complete, (await second).complete], [true, true]);
      assert.deepEqual(
        [await ask(page, slow.url, ONLY), await ask(page, next.url)],
        ['failed 504', 'hit 1'],
      );
    },
  );
}

packTest('a download does not wait for one whose tab has been closed', async (assert, page) => {
  const [slow, next] = [await route({ hold: true }), await route()];
  const other = await openPackPage();
  other.packs.download('today', [slow.url]).catch(() => {});
  await slow.arrived();
  const download = page.packs.download('today', [next.url]);
  await other.close();
  assert.true((await download).complete);
  await slow.release();
});

packTest('without Web Locks, the later of two downloads ends the earlier', async (assert, page) => {
  Object.defineProperty(page.win.navigator, 'locks', { value: undefined });
  const [slow, next] = [await route({ hold: true }), await route()];
  const ending = errorOf(page.packs.download('today', [slow.url]));
  await slow.arrived();
  await page.packs.download('today', [next.url]);
  await slow.release();
  assert.deepEqual([(await ending).name, await listOf(page)], ['AbortError', ['today 1 true']]);
});

QUnit.module('packs: arguments');

packTest('a bad one gets a TypeError that names it, and nothing is lost', async (assert, page) => {
  const { url } = await packed(page);
  const { cache, packs } = page;
  const CALLS = [
    [() => cache.offline(), 'user'],
    [() => cache.offline({ user: null }), 'user'],
    [() => cache.offline({ user: {} }), 'user'],
    [() => cache.offline({ user: 'a', scope: 'b' }), 'scope'],
    [() => cache.offline('ann'), 'options of offline'],
    [() => packs.download('', [url]), 'name'],
    [() => packs.download([url]), 'name'],
    [() => packs.download('today'), 'requests'],
    [() => packs.download('today', url), 'requests'],
    [() => packs.download('today', [url, undefined]), 'requests'],
    [() => packs.download('today', [{ uri: url }]), 'requests'],
    [() => packs.download('today', [url], { follow: url }), 'follow'],
    [() => packs.download('today', [url], { folow() {} }), 'folow'],
    ...[0, -1, 1.5, '3', NaN, Infinity].map((concurrency) => [
      () => packs.download('today', [url], { concurrency }),
      'concurrency',
    ]),
    [() => packs.remove(), 'name'],
  ];
  const LATE = [
    [() => packs.download('late', [url], { follow: () => url }), 'the result of follow'],
    [() => packs.download('late', [{ url, cacheTTL: 'soon' }]), 'cacheTTL'],
    [() => packs.download('late', []).progress('bar'), 'listener'],
  ];
  for (const [call, name] of [...CALLS, ...LATE]) {
    const error = await errorOf((async () => call())());
    assert.true(error.name === 'TypeError' && error.message.includes(name), `${call}: ${error}`);
  }
  assert.deepEqual([(await listOf(page)).at(-1), await ask(page, url)], ['today 1 true', 'hit 1']);
});

packTest('any text is a name or a user', async (assert, page) => {
  const { url } = await route();
  for (const name of ['__proto__', '-x', '<b>\0"', '\u{1f4e6}']) {
    page.user = name;
    await page.packs.download(name, [{ url, cacheKey: name }]);
    assert.deepEqual(await listOf(page), [`${name} 1 true`]);
  }
});

QUnit.test('the script can load before jQuery, and a download needs jQuery', async (assert) => {
  const page = await openPage({ jquery: null, scripts: ['localcache', 'localcache.offline'] });
  const packs = page.cache.offline({ user: 'ann' });
  const { url } = await route();
  await assert.rejects(packs.download('today', [url]), /needs jQuery/);
  await page.loadJquery();
  page.$ = page.win.jQuery;
  await packs.download('today', [url]);
  assert.strictEqual(await ask(page, url), 'hit 1');
});
