// What an early request sends, and which call takes it. test/end-to-end/preload/pointer.test.mjs has the real pointer.
import {
  canBeAway,
  jqueryTest,
  openPage,
  otherOrigin,
  pageTest,
  quiet,
  route,
  until,
} from '../support/page.mjs';

QUnit.module('prefetchOn');

const addOns = (...names) => ['localcache', ...names.map((name) => `localcache.${name}`)];
const PLAIN = { scripts: addOns('preload') };
const GUARDED = { scripts: addOns('guard', 'preload'), after: ({ cache }) => cache.guard() };

const NEVER_FRESH = { localCache: true, cacheTTL: 0 };

/** Presses a new element whose click would send `settings`. */
function press({ win, cache }, settings) {
  const element = win.document.body.appendChild(win.document.createElement('nav'));
  const stop = cache.prefetchOn('nav', () => settings, { on: 'press' });
  element.dispatchEvent(new win.PointerEvent('pointerdown', { bubbles: true }));
  stop();
}

/** Presses, and waits until the early request has its answer. */
async function pressAndWait(page, settings) {
  let hasEnded = false;
  function xhr() {
    const request = new page.win.XMLHttpRequest();
    request.addEventListener('loadend', () => (hasEnded = true));
    return request;
  }
  press(page, { ...settings, xhr });
  await until(() => hasEnded);
}

const summary = ({ cacheStatus, data }) => `${cacheStatus} ${data.n}`;

jqueryTest(
  'it sends what the click would, with the tokens of prefilters, and runs no callback',
  async (assert, page) => {
    const api = await route();
    const ran = [];
    const note = (name) => () => void ran.push(name);
    const callbacks = ['beforeSend', 'success', 'error', 'complete', 'isCacheValid', 'dataFilter'];
    page.$.ajaxPrefilter(
      (_, __, jqXHR) => void jqXHR.setRequestHeader('Authorization', 'Bearer a'),
    );
    page.$.ajaxSetup({ beforeSend: note('default beforeSend'), error: note('default error') });
    page
      .$(page.win.document)
      .on('ajaxStart ajaxSend ajaxError ajaxComplete ajaxStop', note('event'));
    const settings = { url: api.url, data: { id: 7 }, dataType: 'json', ...NEVER_FRESH };
    await pressAndWait(page, {
      ...settings,
      ...Object.fromEntries(callbacks.map((name) => [name, note(name)])),
    });
    const { hits, misses, entries } = page.cache.stats();
    assert.deepEqual([ran, page.$.active, hits, misses, entries], [[], 0, 0, 0, 0]);

    assert.deepEqual(
      [summary(await page.ajax(settings)), summary(await page.ajax(settings))],
      ['hit 1', 'miss 2'],
    );
    const [early, own] = (await api.log()).map(({ headers, search }) => [headers, search]);
    assert.deepEqual(early, own);
    assert.strictEqual(early[0].authorization, 'Bearer a');
  },
  PLAIN,
);

pageTest(
  "the click's call stores the answer, by its own options",
  async (assert, page) => {
    const api = await route();
    page.cache.route(api.url);
    await pressAndWait(page, { url: api.url });
    await page.ajax({ url: api.url, thenResponse: ({ n }) => ({ n: n + 10 }) });
    assert.deepEqual(
      [summary(await page.ajax({ url: api.url })), await api.count()],
      ['hit 11', 1],
    );
  },
  GUARDED,
);

pageTest(
  'a blob from another origin is joined on its way, with its progress',
  async (assert, page) => {
    const api = await route({ size: 9, hold: true }, otherOrigin);
    const settings = { url: otherOrigin + api.url, dataType: 'blob', ...NEVER_FRESH };
    press(page, settings);
    await api.arrived();
    await api.reply({ size: 9 });
    let loaded;
    const click = page.$.ajax(settings).progress((event) => (loaded = event.loaded));
    await api.release();
    assert.deepEqual([(await click).size, loaded, await api.preflights()], [9, 9, 0]);
  },
  PLAIN,
);

pageTest(
  'a second press sends nothing, unless a change or ten seconds have come between',
  async (assert, page) => {
    const api = await route();
    const settings = { url: api.url, ...NEVER_FRESH };
    await pressAndWait(page, settings);
    press(page, settings);
    await page.cache.remove(api.url);
    await pressAndWait(page, settings);
    page.travel(10_000);
    await pressAndWait(page, settings);
    assert.strictEqual(summary(await page.ajax(settings)), 'hit 3');
    await pressAndWait(page, settings);
    page.travel(10_000);
    assert.strictEqual(summary(await page.ajax(settings)), 'miss 5');
  },
  PLAIN,
);

pageTest(
  "at most two are open, and none beside the page's own request",
  async (assert, page) => {
    const api = await route({ hold: true });
    const own = page.get(`${api.url}?0`);
    for (const id of [0, 1, 2, 3]) press(page, { url: `${api.url}?${id}`, localCache: true });
    await api.arrived(3);
    await quiet();
    assert.deepEqual((await api.log()).map(({ search }) => search).sort(), ['?0', '?1', '?2']);
    await api.release().then(() => own);
  },
  PLAIN,
);

const NOT_SENT = {
  'localCache: false': { localCache: false },
  'a route that excludes it': { data: 'excluded=1', localCache: undefined },
  'a cached POST': { type: 'POST' },
  'a HEAD': { type: 'HEAD' },
  'a routed GET that is named like a write': { data: '_method=DELETE', localCache: undefined },
  'a GET with cacheInvalidates': { cacheInvalidates: '/list' },
  'a script': { dataType: 'script' },
  JSONP: { dataType: 'jsonp' },
  'a document': { xhrFields: { responseType: 'document' } },
  'async: false': { async: false },
  'a conditional request': { headers: { 'If-None-Match': '"a"' } },
  "'cache-only'": { cacheStrategy: 'cache-only' },
};

jqueryTest(
  'it sends nothing but a GET that is cached and may reach the network',
  async (assert, page) => {
    const api = await route();
    page.cache.route({ params: { excluded: '1' } }, { localCache: false });
    page.cache.route(`${api.url}/*`);
    await page.cache.seed('/list', 1);
    for (const [name, settings] of Object.entries(NOT_SENT)) {
      press(page, { url: `${api.url}/${name.replace(/\W/g, '')}`, localCache: true, ...settings });
    }
    page.$.ajaxSetup({ localCache: true });
    press(page, { url: api.url });
    await quiet();
    assert.deepEqual([await api.log(), page.cache.stats().entries], [[], 1]);
  },
  GUARDED,
);

jqueryTest(
  "another plugin's transport is never asked",
  async (assert, page) => {
    let asked = 0;
    page.$.ajaxTransport('+* +json', () => void asked++);
    press(page, { url: '/items/1', type: 'DELETE', dataType: 'json' });
    press(page, { url: '/items/1', type: 'DELETE' });
    assert.strictEqual(asked, 0);
  },
  PLAIN,
);

const withToken = { beforeSend: (jqXHR) => void jqXHR.setRequestHeader('Authorization', 'secret') };

for (const [name, difference, ofBoth, ofClick] of [
  ['a header', 'authorization header', {}, withToken],
  ['a header that a cacheKey hides', 'authorization header', { cacheKey: 'k' }, withToken],
  ['its dataType', 'dataType', {}, { dataType: 'json' }],
  ['its cacheKey', 'cacheKey', {}, { cacheKey: 'k' }],
  ['an echo', 'parameter', { cacheEcho: 'draw', data: 'draw=1' }, { data: 'draw=2' }],
  ['asking for the server', 'cacheStrategy', {}, { cacheStrategy: 'reload' }],
  ['async: false', 'kind of call', {}, { async: false }],
]) {
  QUnit.test(
    `a click that differs by ${name} is sent, and debug and the inspector say why`,
    async (assert) => {
      const page = await openPage({ scripts: addOns('inspector', 'preload') });
      const api = await route();
      const logged = [];
      page.win.console.debug = (_, message) => logged.push(message);
      page.cache.configure({ debug: true });
      const inspector = page.cache.inspect();
      const settings = { url: api.url, localCache: true, ...ofBoth };
      await pressAndWait(page, settings);
      assert.strictEqual(summary(await page.ajax({ ...settings, ...ofClick })), 'miss 2');
      const reason = `, and the early request for this URL had another ${difference}`;
      assert.true(
        logged.find((message) => message.startsWith('miss')).endsWith(reason),
        logged.join(),
      );
      await until(() => inspector.report().requests[0]?.missed);
      assert.same(
        inspector.report().requests.map(({ missed }) => missed.endsWith(reason)),
        [true],
      );
    },
  );
}

pageTest(
  'a CSRF token that only the click has always counts',
  async (assert, page) => {
    for (const [headers, expected] of [
      [{}, 'miss 2'],
      [{ Vary: 'X-CSRF-Token' }, 'miss 2'],
    ]) {
      const settings = { url: (await route({ headers })).url, localCache: true };
      await pressAndWait(page, settings);
      const click = await page.ajax({ ...settings, headers: { 'X-CSRF-Token': 't' } });
      assert.strictEqual(summary(click), expected);
    }
  },
  PLAIN,
);

pageTest(
  'a cookie that is set between the press and the click counts if the response varies by cookies',
  async (assert, page) => {
    for (const [headers, expected] of [
      [{}, 'hit 1'],
      [{ Vary: 'Cookie' }, 'miss 2'],
    ]) {
      const settings = { url: (await route({ headers })).url, localCache: true };
      await pressAndWait(page, settings);
      page.win.document.cookie = 'language=fr; path=/';
      const click = await page.ajax(settings);
      page.win.document.cookie = 'language=; path=/; max-age=0';
      assert.strictEqual(summary(click), expected);
    }
  },
  PLAIN,
);

pageTest(
  'a watch sends its own request',
  async (assert, page) => {
    const settings = { url: (await route()).url, localCache: true, cacheStrategy: 'cache-first' };
    await pressAndWait(page, settings);
    const { n } = await new Promise((success) => page.cache.watch({ ...settings, success }));
    assert.strictEqual(n, 2);
  },
  { scripts: addOns('live', 'preload') },
);

pageTest(
  'an early request that is redirected is a write to the guard, and the click does not repeat it',
  async (assert, page) => {
    const list = await route();
    const api = await route({ status: 302, headers: { Location: list.url } });
    await page.get(list.url);
    const settings = { url: api.url, localCache: true };
    await pressAndWait(page, settings);
    assert.strictEqual(page.cache.stats().entries, 0);
    const { data } = await page.ajax(settings);
    assert.deepEqual([data.n, await api.count(), page.cache.stats().entries], [2, 1, 0]);
  },
  GUARDED,
);

pageTest(
  "a slow early request still wins against the click's own",
  async (assert, page) => {
    const api = await route({ hold: true });
    const settings = { url: api.url, localCache: true };
    press(page, settings);
    await api.arrived();
    const click = page.ajax(settings);
    await api.arrived(2);
    await api.releaseFirst();
    assert.strictEqual(summary(await click), 'miss 1');
    await api.release();
  },
  PLAIN,
);

pageTest(
  "one that hangs leaves half of the click's timeout for its own request",
  async (assert, page) => {
    const api = await route({ hold: true });
    const settings = { url: api.url, localCache: true, timeout: 800 };
    press(page, settings);
    await api.arrived();
    // The timers run in their order whatever the machine's speed, so the order of events is certain.
    const events = [];
    const { send } = page.win.XMLHttpRequest.prototype;
    page.win.XMLHttpRequest.prototype.send = function () {
      events.push('sent');
      send.call(this);
    };
    events.push((await page.ajax(settings)).textStatus);
    assert.deepEqual(events, ['sent', 'timeout']);
    await api.release();
  },
  PLAIN,
);

QUnit.test('a new version between the press and the click is not undone', async (assert) => {
  let version = 1;
  const page = await openPage({
    ...GUARDED,
    after: ({ cache }) => cache.guard({ version: () => version }),
  });
  const settings = { url: (await route()).url, localCache: true };
  await pressAndWait(page, settings);
  version++;
  assert.strictEqual(summary(await page.ajax(settings)), 'miss 2');
});

QUnit.test('while the version cannot be read, nothing is sent', async (assert) => {
  const page = await openPage({
    ...GUARDED,
    after: ({ cache }) => cache.guard({ version: () => null.x }),
  });
  const api = await route();
  press(page, { url: api.url, localCache: true });
  await quiet();
  assert.deepEqual([await api.count(), page.reported.splice(0).length], [0, 1]);
});

for (const [name, interrupt] of Object.entries({
  'a new scope': ({ cache }) => cache.configure({ scope: 'bob' }),
  'clear()': ({ cache }) => cache.clear(),
  'leaving the page and coming back': (page) => (page.leave(), page.comeBack()),
})) {
  pageTest(
    `after ${name}, the click sends its own request`,
    async (assert, page) => {
      const settings = { url: (await route()).url, localCache: true };
      await pressAndWait(page, settings);
      await interrupt(page);
      assert.strictEqual(summary(await page.ajax(settings)), 'miss 2');
    },
    { ...PLAIN, before: canBeAway },
  );
}

pageTest(
  "under a strategy that asks the server first, it goes past the browser's cache",
  async (assert, page) => {
    for (const cacheStrategy of ['network-first', 'reload']) {
      const { url } = await route({ cacheable: true });
      await page.ajax({ url });
      const settings = { url, localCache: true, cacheStrategy };
      await pressAndWait(page, settings);
      assert.strictEqual(summary(await page.ajax(settings)), 'hit 2');
    }
  },
  PLAIN,
);

pageTest(
  "another tab's removal in the same task as the click is not undone",
  async (assert, page) => {
    const other = await openPage();
    const api = await route({ hold: true });
    const settings = { url: api.url, localCache: true };
    press(page, settings);
    await api.arrived();
    await api.reply({});
    void other.cache.remove(api.url);
    const click = page.ajax(settings);
    await api.release();
    assert.strictEqual(summary(await click), 'miss 2');
  },
  PLAIN,
);

pageTest(
  'bad arguments are refused at once, and bad settings are reported',
  async (assert, page) => {
    for (const [parameters, message] of [
      [[page.$('a'), String], /selector must be a string/],
      [['a[', String], /a\[|pattern/],
      [['a'], /settingsFor must be a function/],
      [['a', String, { on: 'click' }], /on must be 'hover' or 'press'/],
      [['a', String, { wait: 1 }], /an option of prefetchOn must be one of on/],
    ]) {
      assert.throws(() => page.cache.prefetchOn(...parameters), message);
    }
    press(page, Promise.resolve({ url: '/a' }));
    press(page, { url: '/a', localCache: true, cacheTTL: 'soon' });
    const [first, second] = page.reported.splice(0);
    assert.true(first.includes('settingsFor must return settings with a url'));
    assert.true(second.includes('cacheTTL must be'));
  },
  PLAIN,
);

QUnit.module("prefetchOn beside the page's own code");

/** Rests the pointer on a new element whose click would send `settings`. */
async function hover({ win, cache }, settings) {
  const element = win.document.body.appendChild(win.document.createElement('nav'));
  let hasRested = false;
  const stop = cache.prefetchOn('nav', () => ((hasRested = true), settings));
  element.dispatchEvent(new win.PointerEvent('pointerover', { bubbles: true }));
  await until(() => hasRested).then(stop);
}

const addToken = (jqXHR) => void jqXHR.setRequestHeader('X-CSRF-Token', 't');

const TOKEN_SOURCES = {
  beforeSend: () => ({ beforeSend: addToken }),
  '$.ajaxSetup': ({ $ }) => void $.ajaxSetup({ beforeSend: addToken }),
  ajaxSend: ({ $, win }) => void $(win.document).on('ajaxSend', (_, jqXHR) => addToken(jqXHR)),
};

for (const [name, prepare] of Object.entries(TOKEN_SOURCES)) {
  pageTest(
    `a click with a token from ${name} gets its own answer`,
    async (assert, page) => {
      const api = await route();
      const settings = { url: api.url, localCache: true, ...prepare(page) };
      await pressAndWait(page, settings);
      assert.strictEqual(summary(await page.ajax(settings)), 'miss 2');
      assert.strictEqual((await api.log())[1].headers['x-csrf-token'], 't');
    },
    PLAIN,
  );
}

pageTest(
  "under a prefilter that aborts the previous request, a hover leaves the click's alone",
  async (assert, page) => {
    const api = await route({ hold: true });
    let previous;
    page.$.ajaxPrefilter((_, __, jqXHR) => void (previous?.abort(), (previous = jqXHR)));
    const settings = { url: api.url, ...NEVER_FRESH };
    const click = page.ajax(settings);
    await hover(page, settings);
    await api.arrived().then(api.release);
    assert.true((await click).ok);
    await hover(page, settings);
    await api.arrived(2).then(api.release);
  },
  PLAIN,
);

pageTest(
  'a prefilter that drops repeats until ajaxComplete works if it skips calls without global events',
  async (assert, page) => {
    const { $, win } = page;
    const api = await route();
    const open = new Set();
    $.ajaxPrefilter((options, _, jqXHR) => {
      if (!options.global) return;
      if (open.has(options.url)) jqXHR.abort();
      open.add(options.url);
    });
    $(win.document).on('ajaxComplete', (_, __, { url }) => open.delete(url));
    const settings = { url: api.url, ...NEVER_FRESH };
    await pressAndWait(page, settings);
    assert.strictEqual(summary(await page.ajax(settings)), 'hit 1');
  },
  PLAIN,
);

pageTest(
  'of four hovers, one is sent while that one is open',
  async (assert, page) => {
    const api = await route({ hold: true });
    for (const id of [1, 2, 3, 4]) await hover(page, { url: `${api.url}?${id}`, localCache: true });
    press(page, { url: `${api.url}?click`, localCache: true });
    await api.arrived(2).then(quiet);
    assert.deepEqual(
      (await api.log()).map(({ search }) => search),
      ['?1', '?click'],
    );
    await api.release();
  },
  PLAIN,
);
