// Writes whose outcome is unknown, and answers that a change has overtaken.
import { GUARDED, guardTest, SENDERS } from '../support/guarded.mjs';
import {
  canBeAway,
  ignorePauses,
  openPage,
  pageTest,
  quiet,
  route,
  until,
} from '../support/page.mjs';
import { watch } from '../support/watching.mjs';

QUnit.module('a write that is open when its page is left', { beforeEach: ignorePauses });

const guarded = (options) =>
  openPage({
    scripts: [...GUARDED, 'localcache.live', 'localcache.preload'],
    after: ({ cache }) => cache.guard(),
    ...options,
  });

for (const [name, send] of Object.entries(SENDERS)) {
  QUnit.test(`for a few seconds, what one by ${name} covers is no hit`, async (assert) => {
    const [list, save] = [await route(), await route({ hold: true })];
    const writer = await guarded({ before: canBeAway });
    const sent = send(writer, 'POST', save.url);
    await save.arrived();
    writer.leave();
    const page = await guarded();
    const read = async () => (await page.get(list.url)).data.n;
    const answers = [await read()];
    // A log-out does not end the wait.
    await page.cache.clear();
    answers.push(await read(), await read());
    page.travel(5000);
    assert.deepEqual([...answers, await read(), await read()], [1, 2, 3, 4, 4]);
    await save.release().then(() => sent);
  });
}

QUnit.test('without the guard, that is only its own address', async (assert) => {
  const [list, other] = [await route({ PUT: { hold: true } }), await route()];
  const writer = await openPage();
  writer.$.ajax({ url: `${list.url}/3`, type: 'PUT' });
  await list.arrived();
  const page = await writer.reload();
  const twice = async ({ url }) => (await page.get(url), page.status(url));
  assert.deepEqual([await twice(list), await twice(other)], ['miss', 'hit']);
  await list.release();
});

QUnit.test('no early request is sent meanwhile', async (assert) => {
  const [list, save] = [await route(), await route({ hold: true })];
  const writer = await guarded();
  const write = writer.$.post(save.url);
  // Some browsers give a request up when the user begins to leave, long before `pagehide`.
  writer.win.dispatchEvent(new writer.win.Event('beforeunload'));
  write.abort();
  await writer.close();
  const { win, cache } = await guarded();
  cache.prefetchOn('body', () => ({ url: list.url, localCache: true }));
  win.document.body.dispatchEvent(new win.PointerEvent('pointerdown', { bubbles: true }));
  await quiet();
  assert.strictEqual(await list.count(), 0);
  await save.release();
});

QUnit.module('navigator.onLine that is false while the server is in reach');

const UNKNOWN = {
  'a 500': (page, url) => page.ajax({ url: `${url}/error`, type: 'POST' }),
  'a timeout': (page, url) => page.ajax({ url, type: 'POST', timeout: 20 }),
  'an abort': (page, url) => void page.$.post(url).abort(),
  "an XMLHttpRequest's abort": ({ win }, url) => {
    const xhr = new win.XMLHttpRequest();
    xhr.open('POST', url);
    xhr.send();
    xhr.abort();
  },
  "a fetch's timeout": ({ win }, url) =>
    win.fetch(url, { method: 'POST', signal: win.AbortSignal.timeout(20) }).catch(String),
};

guardTest(
  'it does not excuse a write whose outcome is unknown',
  async (assert, { page, win, fillLater, state }) => {
    const api = await route({ hold: true, paths: { error: { status: 500 } } });
    Object.defineProperty(win.navigator, 'onLine', { value: false });
    for (const [name, send] of Object.entries(UNKNOWN)) {
      await fillLater();
      assert.strictEqual(state(), 'fresh');
      await send(page, api.url);
      assert.strictEqual(state(), 'stale', name);
    }
    await api.release();
  },
);

QUnit.module('an answer that a change has overtaken');

/** What happens during a background refresh, and whether `cacheUpdate` is still called. */
const DURING_REFRESH = {
  'a new version': [(page, server) => server.version++, true],
  'an unrelated POST': [
    async (page) => page.ajax({ url: (await route()).url, type: 'POST' }),
    true,
  ],
  'clear()': [({ cache }) => cache.clear(), false],
  'a new scope': [({ cache }) => cache.configure({ scope: 'bob' }), false],
};

for (const [name, [act, isCalled]] of Object.entries(DURING_REFRESH)) {
  pageTest(
    `after ${name}, it is not stored, and ${isCalled ? 'reaches' : 'misses'} cacheUpdate`,
    async (assert, page) => {
      const server = { version: 1 };
      page.cache.guard({ version: () => server.version });
      const api = await route();
      const updates = [];
      const cacheUpdate = ({ n }) => updates.push(n);
      const read = () =>
        page.get(api.url, { cacheTTL: 0, cacheStrategy: 'stale-while-revalidate', cacheUpdate });
      await read();
      await api.reply({ hold: true });
      await read().then(() => api.arrived(2));
      await act(page, server);
      await api.release();
      await (isCalled ? until(() => updates.length) : quiet());
      assert.same([updates, page.cache.keys()], [isCalled ? [2] : [], []]);
    },
    { scripts: GUARDED },
  );
}

QUnit.test(
  'a watch whose every response brings a new version shows data, and pauses',
  async (assert) => {
    const api = await route();
    let version = 0;
    const page = await guarded({ after: ({ cache }) => cache.guard({ version: () => version }) });
    // The watch's pauses wait for the test.
    const { setTimeout } = page.win;
    const pauses = [];
    page.win.setTimeout = (action, delay) =>
      delay > 500 && delay < 2500 ? void pauses.push({ action, delay }) : setTimeout(action, delay);
    function xhr() {
      const request = new page.win.XMLHttpRequest();
      request.addEventListener(
        'loadstart',
        () => (request.onreadystatechange = () => request.readyState === 2 && version++),
      );
      return request;
    }
    const { seen, sees, stop } = watch(page, api.url, { xhr });
    await sees(4);
    await until(() => pauses.length).then(quiet);
    assert.deepEqual([seen, await api.count()], [[1, 2, 3, 4], 4]);

    page.travel(1300);
    pauses[0].action();
    await sees(5);
    await until(() => pauses.length > 1);
    assert.true(pauses[1].delay > pauses[0].delay);
    stop();
  },
);

QUnit.test('a watch shows an overtaken answer that comes before the next', async (assert) => {
  const api = await route({ hold: true });
  const page = await guarded();
  const { seen, sees } = watch(page, api.url);
  await api.arrived();
  await page.ajax({ url: (await route()).url, type: 'POST' });
  await api.arrived(2);
  await api.releaseFirst().then(() => sees(1));
  await api.release().then(() => sees(2));
  assert.deepEqual(seen, [1, 2]);
});
