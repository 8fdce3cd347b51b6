import { GUARDED, guardTest, SENDERS, sendXhr } from '../support/guarded.mjs';
import { openPage, otherOrigin, quiet, route, until } from '../support/page.mjs';
import { recordIds } from '../support/storage.mjs';

QUnit.module('the guard and requests');

for (const [name, send] of Object.entries(SENDERS)) {
  guardTest(
    `a write by ${name} ends the responses, on any answer`,
    async (assert, { page, api, fill, state }) => {
      const cases = [
        ['POST', {}, 'gone'],
        ['delete', { status: 204, text: '' }, 'gone'],
        ['PUT', { status: 422 }, 'gone'],
        ['GET', {}, 'fresh'],
        ['HEAD', {}, 'fresh'],
        ['POST', { status: 500 }, 'stale'],
      ];
      for (const [method, reply, expected] of cases) {
        await api.reply(reply);
        await fill();
        await send(page, method, api.url);
        assert.strictEqual(state(), expected, `${method} ${reply.status}`);
      }
    },
  );

  guardTest(
    `one by ${name} that gets no answer expires them, unless it was offline`,
    async (assert, { page, win, fillLater, state }) => {
      const refused = await route({ hangsUpOn: 'host' });
      await send(page, 'POST', refused.url);
      assert.strictEqual(state(), 'stale');
      await fillLater();
      Object.defineProperty(win.navigator, 'onLine', { value: false });
      await send(page, 'POST', refused.url);
      assert.strictEqual(state(), 'fresh');
    },
  );

  guardTest(
    `ignore, and a route's cacheInvalidates: false, make one by ${name} no write`,
    async (assert, { page, api, state }) => {
      page.cache.route(`${api.url}/quiet`, { cacheInvalidates: false });
      await send(page, 'POST', api.url, 'action=heartbeat');
      await send(page, 'POST', `${api.url}/quiet`);
      assert.strictEqual(state(), 'fresh');
      await send(page, 'POST', api.url, 'action=save');
      assert.strictEqual(state(), 'gone');
    },
    { options: { ignore: [/never/, { params: { action: 'heartbeat' } }] } },
  );

  guardTest(
    `a GET by ${name} that matches writes is one, and is never cached`,
    async (assert, { page, api, state }) => {
      page.cache.route(api.url);
      await send(page, 'GET', `${api.url}?add=3`);
      await send(page, 'GET', `${api.url}?add=3`);
      assert.same([state(), await api.count(), page.cache.keys()], ['gone', 2, []]);
    },
    { options: { writes: { params: { add: '*' } } } },
  );

  guardTest(
    `logOut by ${name} clears, and again when the page is left`,
    async (assert, { page, api, fill }) => {
      await page.cache.set('value', 1);
      await send(page, 'GET', api.url);
      assert.deepEqual(recordIds(), []);
      await fill();
      await page.close();
      assert.deepEqual(recordIds(), []);
    },
    { options: (api) => ({ logOut: api.url, keep: () => true }) },
  );
}

guardTest(
  "the entries are gone before the page's handlers run",
  async (assert, { page, win, api, fill, state }) => {
    const ways = {
      success: (note) => page.$.post(api.url, note),
      then: (note) => win.fetch(new win.Request(api.url, { method: 'POST', body: 'a' })).then(note),
      onload: (note) => sendXhr(win, 'POST', api.url, 'a', (xhr) => (xhr.onload = note)),
      onreadystatechange: (note) =>
        sendXhr(
          win,
          'POST',
          api.url,
          'a',
          (xhr) => (xhr.onreadystatechange = () => xhr.readyState === 4 && note()),
        ),
    };
    for (const [name, way] of Object.entries(ways)) {
      await fill();
      assert.strictEqual(await new Promise((resolve) => way(() => resolve(state()))), 'gone', name);
    }
  },
);

guardTest(
  'the first handler of a synchronous write cannot get the old list',
  async (assert, { page, win, api, list }) => {
    const xhr = new win.XMLHttpRequest();
    let asked;
    xhr.onreadystatechange = () => xhr.readyState === 4 && (asked = page.get(list.url));
    xhr.open('POST', api.url, false);
    xhr.send();
    assert.same((await asked).data, { n: 2 });
  },
);

guardTest(
  'what is stored between the head of an answer and its end goes too',
  async (assert, { win, api, fill, state }) => {
    await api.reply({ stall: true, pad: 5000 });
    const sent = sendXhr(win, 'POST', api.url);
    await until(() => state() === 'gone');
    await fill();
    await api.release();
    await sent;
    assert.strictEqual(state(), 'gone');
  },
);

guardTest(
  'aborting, opening again and leaving the page expire the entries',
  async (assert, { page, win, api, fill, state }) => {
    await api.reply({ hold: true });
    for (const cut of [
      (xhr) => xhr.abort(),
      (xhr) => xhr.open('GET', api.url),
      () => page.close(),
    ]) {
      await fill();
      const xhr = new win.XMLHttpRequest();
      xhr.open('POST', api.url);
      xhr.send();
      await cut(xhr);
      assert.strictEqual(state(), 'stale', String(cut));
    }
    await api.release();
  },
);

guardTest(
  'a cached POST, its refresh, and a cacheInvalidates: false are no writes',
  async (assert, { page, api, state }) => {
    const refreshed = { type: 'POST', cacheStrategy: 'stale-while-revalidate', cacheTTL: 0 };
    await page.get(api.url, refreshed);
    await page.get(api.url, refreshed);
    await (await page.cache.fetch(api.url, { method: 'POST', body: 'a', localCache: true })).text();
    await page.ajax({ url: api.url, type: 'POST', cacheInvalidates: false });
    await page.cache.fetch(api.url, { method: 'POST', cacheInvalidates: false });
    await quiet();
    assert.deepEqual([state(), await api.count()], ['fresh', 5]);
  },
);

QUnit.module('what the guard removes');

guardTest(
  'responses in every scope, store and tab, POSTs and flights too, and no value',
  async (assert, { page, win, reader, list, api }) => {
    reader.cache.configure({ scope: 'ann' });
    const [slow, foreign] = [await route({ hold: true }), await route({}, otherOrigin)];
    const readAll = () =>
      Promise.all([
        reader.status(list.url, { localCache: 'memory' }),
        reader.status(list.url, { localCache: reader.win.sessionStorage }),
        reader.status(list.url, { type: 'POST' }),
        reader.status(otherOrigin + foreign.url),
        page.status(list.url, { cacheKey: 'named' }),
      ]);
    await readAll();
    await reader.cache.set('http://looks/like/a/url', 1);
    const flight = reader.get(slow.url);
    await slow.arrived();
    await sendXhr(win, 'POST', api.url);
    await slow.reply({}).then(slow.release);
    await flight;
    assert.deepEqual([...(await readAll()), await reader.status(slow.url)], Array(6).fill('miss'));
    assert.strictEqual(reader.cache.peek('http://looks/like/a/url'), 1);
  },
);

guardTest(
  "a write to another origin removes only that origin's",
  async (assert, { page, win, state }) => {
    const url = otherOrigin + (await route({}, otherOrigin)).url;
    await page.get(`${url}/list`);
    await win.fetch(url, { method: 'POST' });
    assert.deepEqual([state(), await page.status(`${url}/list`)], ['fresh', 'miss']);
  },
);

const KEEPS = { 'a tag': { tag: 'words' }, 'a test': ({ url }) => url.endsWith('?words') };

for (const [name, keep] of Object.entries(KEEPS)) {
  guardTest(
    `keep, by ${name}, spares its entries in a tab without the guard too`,
    async (assert, { win, reader, list, api, state }) => {
      const ask = () => reader.status(`${list.url}?words`, { cacheTags: 'words' });
      await ask();
      await sendXhr(win, 'POST', api.url);
      await quiet();
      assert.deepEqual([state(), await ask()], ['gone', 'hit']);
    },
    { options: { keep } },
  );
}

guardTest(
  "the browser's own cache does not bring them back",
  async (assert, { page, win, api }) => {
    const { url } = await route({ cacheable: true });
    await page.get(url);
    await sendXhr(win, 'POST', api.url);
    assert.same((await page.get(url)).data, { n: 2 });
  },
);

guardTest(
  'a watch asks again',
  async (assert, { page, win, list, api }) => {
    const seen = [];
    page.cache.watch({ url: list.url, success: ({ n }) => seen.push(n) });
    await until(() => seen.length);
    await win.fetch(api.url, { method: 'POST' });
    await until(() => seen.length > 1);
    assert.deepEqual(seen, [1, 2]);
  },
  { scripts: [...GUARDED, 'localcache.live'] },
);

QUnit.module('starting and stopping the guard');

QUnit.test('stopping puts back what it has wrapped', async (assert) => {
  const { win, cache } = await openPage({ scripts: GUARDED });
  const { prototype } = win.XMLHttpRequest;
  const methods = () => [
    win.fetch,
    prototype.open,
    prototype.send,
    win.HTMLFormElement.prototype.submit,
  ];
  const looks = () => methods().map(({ name, length }) => [name, length]);
  const [before, lookedBefore] = [methods(), looks()];
  const stop = cache.guard();
  assert.true(methods().every((method, i) => method !== before[i]));
  assert.deepEqual(looks(), lookedBefore);
  stop();
  assert.true(methods().every((method, i) => method === before[i]));
});

guardTest(
  'stopped under a later wrapper, it does nothing, and that one stays',
  async (assert, { win, api, state, stop }) => {
    const inner = win.fetch;
    const outer = (win.fetch = (...parameters) => inner(...parameters));
    stop();
    await win.fetch(api.url, { method: 'POST' });
    assert.deepEqual([state(), win.fetch === outer], ['fresh', true]);
  },
);

guardTest(
  'a second call replaces the first, and one with a bad option does not',
  async (assert, { page, win, api, state, stop }) => {
    page.cache.guard({ ignore: `${api.url}/beat` });
    stop();
    const bad = [
      ['all', 'options of guard'],
      [{ ignored: '/a' }, 'not "ignored"'],
      [{ keep: { tags: 'a' } }, 'keep must'],
      [{ ignore: ['/a', 'b'] }, 'ignore must'],
      [{ writes: { params: { a: 1 } } }, 'params.a of writes'],
      [{ logOut: 3 }, 'logOut must'],
    ];
    for (const [options, part] of bad) {
      assert.throws(() => page.cache.guard(options), new RegExp(`^TypeError.*${part}`));
    }
    await sendXhr(win, 'POST', `${api.url}/beat`);
    assert.strictEqual(state(), 'fresh');
    await sendXhr(win, 'POST', api.url);
    assert.strictEqual(state(), 'gone');
  },
);

guardTest(
  'a test of the page that throws is reported, and keeps nothing',
  async (assert, { page, win, api, state }) => {
    const { status } = await sendXhr(win, 'POST', api.url);
    assert.deepEqual([status, state(), page.reported.splice(0).length > 0], [200, 'gone', true]);
  },
  { options: { keep: () => null.x, ignore: () => null.x, logOut: () => null.x } },
);
