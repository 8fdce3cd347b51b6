import { pattern } from '../../support/pattern.mjs';
import { isPattern } from '../support/bodies.mjs';
import { jqueryTest, nextTask, otherOrigin, outcomeOf, route, until } from '../support/page.mjs';

async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

const SETUPS = {
  'the binary script': [{ scripts: ['binary'] }, {}],
  'the main script': [{}, {}],
  'the main script with localCache': [{}, { localCache: true }],
};

for (const [name, [options, base]] of Object.entries(SETUPS)) {
  QUnit.module(`binary data through ${name}`);
  const test = (title, body) => jqueryTest(title, body, options);

  test('is received as the type asked for', async (assert, { ajax, win }) => {
    const ways = [
      [{ dataType: 'blob' }, win.Blob],
      [{ dataType: 'arraybuffer' }, win.ArrayBuffer],
      [{ dataType: 'binary' }, win.Blob],
      [{ dataType: 'binary', responseType: 'arraybuffer' }, win.ArrayBuffer],
      [{ dataType: 'binary', xhrFields: { responseType: 'arraybuffer' } }, win.ArrayBuffer],
      ...(base.localCache ? [[{ xhrFields: { responseType: 'blob' } }, win.Blob]] : []),
    ];
    for (const [settings, type] of ways) {
      const { url } = await route({ size: 70_000, headers: { 'Content-Type': 'image/svg+xml' } });
      for (const n of [1, base.localCache ? 1 : 2]) {
        const { data, textStatus, jqXHR } = await ajax({ url, ...base, ...settings });
        assert.deepEqual(
          [
            textStatus,
            data instanceof type,
            await isPattern(data, 70_000, n),
            data.type,
            jqXHR.getResponseHeader('Content-Type'),
          ],
          ['success', true, true, type === win.Blob ? 'image/svg+xml' : undefined, 'image/svg+xml'],
          JSON.stringify(settings),
        );
      }
    }
    const empty = await ajax({
      url: (await route({ text: '' })).url,
      dataType: 'arraybuffer',
      ...base,
    });
    assert.strictEqual(empty.data.byteLength, 0);
  });

  test('is sent byte for byte', async (assert, { ajax, win }) => {
    const api = await route();
    const bytes = win.Uint8Array.from(pattern(300, 1));
    const OCTETS = 'application/octet-stream';
    const bodies = [
      [{ data: bytes.buffer }, bytes, OCTETS],
      [{ data: bytes.subarray(10, 20) }, bytes.subarray(10, 20), OCTETS],
      [{ data: new win.DataView(bytes.buffer, 4), processData: false }, bytes.subarray(4), OCTETS],
      [
        { data: new win.Blob([bytes], { type: 'image/png' }), processData: false },
        bytes,
        'image/png',
      ],
      [{ data: new win.File([bytes], 'a'), processData: false }, bytes, OCTETS],
      [{ data: bytes, contentType: 'a/b' }, bytes, 'a/b'],
      [{ data: bytes, headers: { 'Content-Type': 'c/d' } }, bytes, 'c/d'],
    ];
    for (const [i, [settings, expected, type]] of bodies.entries()) {
      const { data } = await ajax({
        url: api.url,
        type: 'POST',
        dataType: 'json',
        ...base,
        ...settings,
      });
      const request = (await api.log())[i];
      assert.deepEqual(
        [data.n, request.sha256, request.headers['content-type']],
        [i + 1, await sha256(expected), type],
      );
      assert.strictEqual(request.headers['x-requested-with'], 'XMLHttpRequest');
    }
  });

  test('has a readable error body', async (assert, { ajax }) => {
    for (const dataType of ['blob', 'arraybuffer']) {
      const fail = async (reply) =>
        ajax({ url: (await route({ status: 422, ...reply })).url, dataType, ...base });
      const json = await fail({
        text: '{"message":"é"}',
        headers: { 'Content-Type': 'application/problem+json' },
      });
      assert.same(
        [json.textStatus, json.status, json.jqXHR.responseJSON, json.jqXHR.responseText],
        ['error', 422, { message: 'é' }, '{"message":"é"}'],
      );
      const text = await fail({
        bytes: [0xe9],
        headers: { 'Content-Type': 'text/html; charset=iso-8859-1' },
      });
      assert.deepEqual([text.jqXHR.responseText, text.jqXHR.responseJSON], ['é', undefined]);
      const script = await fail({
        text: 'throw 1',
        headers: { 'Content-Type': 'text/javascript' },
      });
      assert.strictEqual(script.jqXHR.responseText, 'throw 1');
      assert.strictEqual((await fail({ size: 5 })).status, 422);
    }
  });

  test('fails once on a dropped connection, an abort and a timeout', async (assert, {
    $,
    ajax,
  }) => {
    const [dropped, held] = [await route({ drop: true }), await route({ hold: true })];
    let failures = 0;
    const settings = { dataType: 'blob', error: () => failures++, ...base };
    const aborted = $.ajax({ url: held.url, ...settings });
    await held.arrived();
    aborted.abort().abort();
    const outcomes = [
      await outcomeOf(aborted),
      await ajax({ url: dropped.url, ...settings }),
      await ajax({ url: held.url, timeout: 20, ...settings }),
    ];
    await nextTask();
    assert.deepEqual(
      outcomes.map(({ textStatus, status }) => `${textStatus} ${status}`),
      ['abort 0', 'error 0', 'timeout 0'],
    );
    assert.deepEqual([failures, $.active], [3, 0]);
  });

  test('says why async: false and a bad responseType cannot work', async (assert, { $, ajax }) => {
    const { url } = await route();
    const { textStatus, error } = await ajax({ url, dataType: 'blob', async: false, ...base });
    assert.strictEqual(textStatus, 'error');
    assert.true(/cannot receive binary data with async: false/.test(error));
    assert.throws(
      () => $.ajax({ url, dataType: 'binary', responseType: 'stream', ...base }),
      /responseType must be 'blob' or 'arraybuffer', not "stream"/,
    );
  });

  test('reports progress, to queued callers too', async (assert, { $, win }) => {
    const { url } = await route({ size: 500_000 });
    const settings = {
      url,
      type: 'POST',
      data: new win.ArrayBuffer(200_000),
      dataType: 'blob',
      cacheKey: 'k',
      ...base,
    };
    const last = [{}, {}];
    await Promise.all(
      last.map((seen) =>
        outcomeOf($.ajax(settings).progress(({ direction, ...rest }) => (seen[direction] = rest))),
      ),
    );
    assert.same(
      last,
      Array(2).fill({
        upload: { loaded: 200_000, total: 200_000 },
        download: { loaded: 500_000, total: 500_000 },
      }),
    );
  });

  test("a file has the server's name, and the bytes and type of a blob", async (assert, {
    ajax,
    win,
  }) => {
    const headers = {
      'Content-Type': 'image/png',
      'Content-Disposition': "attachment; filename=a.png; filename*=UTF-8''%E2%82%AC.png",
    };
    const { url } = await route({ size: 100, headers });
    for (const n of [1, base.localCache ? 1 : 2]) {
      const { data } = await ajax({ url, dataType: 'file', ...base });
      assert.deepEqual(
        [data instanceof win.File, data.name, data.type, await isPattern(data, 100, n)],
        [true, '€.png', 'image/png', true],
      );
    }
  });

  test('a FormData reports its upload, and adds no preflight for that', async (assert, {
    $,
    win,
  }) => {
    const withHeader = { beforeSend: (jqXHR) => void jqXHR.setRequestHeader('X-Token', 'a') };
    for (const [origin, more, preflights, isReported] of [
      ['', {}, 0, true],
      [otherOrigin, {}, 0, false],
      [otherOrigin, withHeader, 1, true],
    ]) {
      const api = await route();
      const data = new win.FormData();
      data.append('file', new win.Blob(['x'.repeat(5000)]));
      let uploaded = 0;
      const settings = {
        url: origin + api.url,
        type: 'POST',
        data,
        processData: false,
        contentType: false,
      };
      const jqXHR = $.ajax({ ...settings, ...more, ...base }).progress(({ direction, loaded }) => {
        if (direction === 'upload') uploaded = loaded;
      });
      assert.true((await outcomeOf(jqXHR)).ok);
      const [{ headers }] = await api.log();
      assert.deepEqual(
        [await api.preflights(), uploaded],
        [preflights, isReported ? Number(headers['content-length']) : 0],
      );
    }
  });

  test('adds no preflight for progress', async (assert, { $, win }) => {
    for (const [type, preflights] of [
      ['text/plain', 0],
      ['image/png', 1],
    ]) {
      const api = await route();
      const directions = new Set();
      const data = new win.Blob(['abc'], { type });
      const jqXHR = $.ajax({
        url: otherOrigin + api.url,
        type: 'POST',
        data,
        processData: false,
        ...base,
      });
      assert.true(
        (await outcomeOf(jqXHR.progress(({ direction }) => directions.add(direction)))).ok,
      );
      assert.deepEqual(
        [await api.preflights(), directions.has('upload')],
        [preflights, preflights > 0],
      );
    }
  });
}

QUnit.module('binary data');

jqueryTest(
  'a progress callback that throws stops neither its request nor another',
  async (assert, page) => {
    const settings = { url: (await route({ size: 10 })).url, dataType: 'blob', localCache: true };
    const throwing = () =>
      outcomeOf(page.$.ajax(settings).progress(() => page.win.JSON.parse('{')));
    const outcomes = [...(await Promise.all([throwing(), page.ajax(settings)])), await throwing()];
    assert.deepEqual(
      outcomes.map(({ cacheStatus, ok }) => ok && cacheStatus),
      ['miss', 'shared', 'hit'],
    );
    await until(() => page.uncaught.length >= 2);
    page.uncaught.length = 0;
  },
);

jqueryTest('a hit reports its whole download', async (assert, page) => {
  const settings = { url: (await route({ size: 1000 })).url, dataType: 'blob', localCache: true };
  await page.ajax(settings);
  const seen = [];
  await outcomeOf(page.$.ajax(settings).progress((progress) => seen.push(progress)));
  assert.same(seen, [{ direction: 'download', loaded: 1000, total: 1000 }]);
});

jqueryTest(
  'a file keeps its name over a reload, and a blob of the same URL has none',
  async (assert, first) => {
    const { url } = await route({
      size: 10,
      headers: { 'Content-Disposition': 'inline; filename="a b.txt"' },
    });
    await first.get(url, { dataType: 'file' });
    const page = await first.reload();
    const [file, blob] = [
      await page.get(url, { dataType: 'file' }),
      await page.get(url, { dataType: 'blob' }),
    ];
    assert.deepEqual(
      [file.cacheStatus, file.data.name, blob.cacheStatus, blob.data.name],
      ['hit', 'a b.txt', 'hit', undefined],
    );
  },
);

jqueryTest('a file that fails gives the text of its error', async (assert, page) => {
  const { url } = await route({ status: 404, text: 'No such report' });
  const { ok, jqXHR } = await page.ajax({ url, dataType: 'file' });
  assert.deepEqual([ok, jqXHR.responseText], [false, 'No such report']);
});

jqueryTest(
  'a FormData stays with a transport that was there before the plugin',
  async (assert, page) => {
    page.$.ajaxTransport('+*', () => ({ send: (_, done) => done(200, 'OK', { text: 'mine' }) }));
    await page.load('localcache');
    const settings = { url: '/', type: 'POST', data: new page.win.FormData(), processData: false };
    assert.strictEqual(await page.win.jQuery.ajax(settings), 'mine');
  },
  { scripts: [] },
);

for (const script of ['binary', 'localcache']) {
  jqueryTest(
    `progress passes through then, pipe and promise [${script}]`,
    async (assert, page) => {
      const { url } = await route({ size: 9 });
      const last = {};
      const note = (name) => (progress) => void (last[name] = progress.loaded ?? progress);
      const jqXHR = page.$.ajax({ url, dataType: 'blob' });
      jqXHR.then(null, null, note('then'));
      jqXHR.promise().progress(note('promise'));
      jqXHR.promise().then(null, null, note('promise and then'));
      jqXHR.then((blob) => blob).progress(note('derived'));
      jqXHR.pipe(null, null, ({ loaded }) => loaded * 2).progress(note('filtered'));
      assert.strictEqual(await jqXHR.then(({ size }) => size), 9);
      assert.deepEqual(last, {
        then: 9,
        promise: 9,
        'promise and then': 9,
        derived: 9,
        filtered: 18,
      });
    },
    { scripts: [script] },
  );
}

jqueryTest('progress passes through catch, where jQuery has one', async (assert, page, version) => {
  const jqXHR = page.$.ajax({ url: (await route({ size: 9 })).url, dataType: 'blob' });
  if (version < '3') return assert.false('catch' in jqXHR);
  const seen = [];
  const caught = jqXHR.catch(String).progress(({ loaded }) => seen.push(loaded));
  const failed = page.$.ajax({ url: (await route({ status: 404 })).url, dataType: 'blob' });
  const results = [(await caught).size, await failed.catch(({ status }) => status)];
  assert.deepEqual([...results, seen.at(-1)], [9, 404, 9]);
});

jqueryTest('a routed call reports progress to a listener from beforeSend', async (assert, page) => {
  const { url } = await route({ text: 'abc' });
  page.cache.route(url);
  const seen = [];
  await page.ajax({
    url,
    beforeSend: (jqXHR) => jqXHR.progress(({ loaded }) => seen.push(loaded)),
  });
  assert.strictEqual(seen.at(-1), 3);
});

jqueryTest(
  "a responseType that the call's own xhr sets is heeded beside a cached text",
  async (assert, page, version) => {
    const api = await route({ text: '"$n"' });
    let made = 0;
    const withType = (responseType) => ({
      xhr: () => (made++, Object.assign(new page.win.XMLHttpRequest(), { responseType })),
    });
    await page.get(api.url);
    for (const expected of ['miss', 'hit']) {
      const { data, cacheStatus } = await page.get(api.url, withType('blob'));
      assert.deepEqual([data instanceof page.win.Blob, cacheStatus], [true, expected]);
    }
    assert.deepEqual([await page.status(api.url, withType('')), made], ['hit', 3]);
    // Support: jQuery 1, whose own transport fails on any responseType.
    if (version === '1.12') return;
    const { data, cacheStatus } = await page.get(api.url, withType('json'));
    assert.deepEqual([data, cacheStatus, made], ['3', 'bypass', 4]);
  },
);
