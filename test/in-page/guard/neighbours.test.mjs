// The guard beside other people's scripts and markup.
import { GUARDED, guardTest, SENDERS, sendXhr } from '../support/guarded.mjs';
import { openPage, quiet, route, until } from '../support/page.mjs';

QUnit.module('the guard beside other wrappers');

/** Each loads a real library that wraps XMLHttpRequest and fetch. */
const WRAPPERS = {
  async 'zone.js'(page) {
    await page.load('zone.js');
    await page.load('zone.js fetch patch');
  },
  xhook: (page) => page.load('xhook'),
  async 'xhook with a hook that takes time'(page) {
    await page.load('xhook');
    // xhook counts the parameters to tell that the hook will call back.
    page.win.xhook.before((request, proceed) => void setTimeout(() => proceed()));
  },
  async 'Elastic APM'(page) {
    await page.load('Elastic APM');
    const apm = page.win.elasticApm.init({
      serviceName: 'test',
      serverUrl: location.origin + (await route({ status: 202 })).url,
      // Its own report is a POST, which would be a write.
      flushInterval: 600_000,
      disableInstrumentations: ['page-load'],
    });
    apm.startTransaction('test', 'custom', { managed: true }).block(true);
  },
};

for (const [name, load] of Object.entries(WRAPPERS)) {
  for (const order of ['before', 'after']) {
    QUnit.test(`${name}, loaded ${order} the guard`, async (assert) => {
      const page = await openPage({ scripts: GUARDED });
      const { win, cache } = page;
      if (order === 'before') await load(page);
      cache.guard();
      if (order === 'after') await load(page);
      const [list, api] = [await route(), await route()];

      cache.route(list.url, { methods: ['GET', 'POST'] });
      const post = async () =>
        (await page.ajax({ url: list.url, type: 'POST', data: 'a=1' })).cacheStatus;
      const postByFetch = async () => {
        const response = await cache.fetch(list.url, { method: 'POST', body: 'a=1' });
        return (await response.text(), response.cacheStatus);
      };
      assert.deepEqual(
        [await post(), await postByFetch(), await post(), await postByFetch()],
        ['miss', 'miss', 'hit', 'hit'],
        'a cached POST is no write',
      );
      if (name === 'Elastic APM') assert.ok((await list.log())[0].headers.traceparent, 'it traces');

      await page.ajax({ url: api.url, type: 'POST', cacheInvalidates: false });
      for (const [sender, send] of Object.entries(SENDERS)) {
        await send(page, 'GET', api.url);
        assert.strictEqual(await post(), 'hit', `a GET by ${sender} is no write`);
        await send(page, 'POST', api.url, 'b=2');
        assert.strictEqual(await post(), 'miss', `a POST by ${sender} is a write`);
      }

      let calls = 0;
      for (const method of ['GET', 'POST']) {
        await win.fetch(api.url, { method }).then(() => calls++);
      }
      await quiet();
      assert.strictEqual(calls, 2, 'each handler runs once');
    });
  }
}

guardTest(
  'a plain write is not taken for the cached POST that is open to its URL',
  async (assert, { page, win, api, state }) => {
    await api.reply({ hold: true });
    const read = page.get(api.url, { type: 'POST', data: 'a=1' });
    await api.arrived();
    await api.reply({});
    await sendXhr(win, 'POST', api.url, 'a=1');
    assert.strictEqual(state(), 'gone');
    await api.release().then(() => read);
  },
);

QUnit.module("the guard and a page's own names and objects");

const HIDDEN_MEMBERS = ['matches', 'getRootNode', 'getAttribute', 'navigation'];

QUnit.test('a global function is not called in place of a method of the DOM', async (assert) => {
  const { win, cache } = await openPage({ scripts: GUARDED });
  const called = [];
  for (const name of HIDDEN_MEMBERS) win[name] = () => called.push(name);
  cache.guard();
  win.document.body.click();
  win.dispatchEvent(new win.MouseEvent('click'));
  assert.deepEqual(called, []);
});

guardTest(
  'nor does an element or a field of such a name do harm',
  async (assert, { page, add, state }) => {
    add(HIDDEN_MEMBERS.map((name) => `<div id="${name}"></div>`).join('')).click();
    add('<iframe name="aside"></iframe>');
    const fields = HIDDEN_MEMBERS.map((name) => `<input name="${name}">`).join('');
    const form = add(
      `<form method="post" action="URL" target="aside">${fields}<button></button></form>`,
    );
    form.click();
    form.lastElementChild.click();
    await until(() => state() === 'stale' || page.uncaught.length);
    assert.deepEqual(page.uncaught, []);
  },
);

guardTest(
  'an address that is an object is turned into text once, and is judged',
  async (assert, { page, api, fill, state }) => {
    for (const sender of ['XMLHttpRequest', 'fetch']) {
      let count = 0;
      await fill();
      await SENDERS[sender](page, 'GET', { toString: () => (count++, api.url) });
      assert.deepEqual([count, state()], [1, 'gone'], sender);
    }
  },
  { options: (api) => ({ writes: api.url }) },
);

guardTest(
  'ignore sees the parameters of a Request, in its query and in its body',
  async (assert, { win, api, fill, state }) => {
    const cases = [
      ['?action=beat', undefined, 'fresh'],
      ['?action=beat', 'tab=1', 'fresh'],
      ['', new win.URLSearchParams('action=beat'), 'fresh'],
      ['?action=beat', 'action=save', 'gone'],
      ['?action=save', undefined, 'gone'],
    ];
    await api.reply({ hold: true });
    for (const [i, [query, body, expected]] of cases.entries()) {
      await fill();
      const sent = win.fetch(new win.Request(api.url + query, { method: 'POST', body }));
      await api.arrived(i + 1).then(api.release);
      await sent;
      const received = (await api.log()).at(-1).body;
      assert.deepEqual([state(), received], [expected, String(body ?? '')], `${query} ${body}`);
    }
  },
  { options: { ignore: { params: { action: 'beat' } } } },
);
