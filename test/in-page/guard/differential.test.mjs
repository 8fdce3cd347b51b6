// Plain XMLHttpRequest and fetch, with the guard and without.
import { GUARDED } from '../support/guarded.mjs';
import { nextTask, openPage, otherOrigin, route, until } from '../support/page.mjs';

QUnit.module('the guard changes no request');

const EVENTS = ['readystatechange', 'loadstart', 'load', 'error', 'abort', 'timeout', 'loadend'];

function byXhr(method, body, { async = true, before, after, origin = '' } = {}) {
  return async ({ win }, url) => {
    const xhr = new win.XMLHttpRequest();
    const seen = [];
    for (const type of EVENTS) {
      // How often a body's progress is told depends on the network.
      xhr.addEventListener(
        type,
        () => xhr.readyState !== 3 && seen.push(`${type} ${xhr.readyState} ${xhr.status}`),
      );
    }
    seen.push(xhr.open(method, origin + url, async));
    before?.(xhr);
    seen.push(xhr.send(body?.(win)), 'sent');
    after?.(xhr);
    await until(() => xhr.readyState % 4 === 0);
    await nextTask();
    return [seen, String(xhr.response), Object.keys(xhr)];
  };
}

function byFetch(parameters) {
  return async ({ win }, url) => {
    const response = await win.fetch(...parameters(win, url));
    const { status, type, redirected, bodyUsed } = response;
    return [
      response instanceof win.Response,
      status,
      type,
      redirected,
      bodyUsed,
      await response.text(),
    ];
  };
}

const POST = { method: 'POST', body: 'a=1' };

/** How a request is made, and the reply. */
const CASES = {
  'XHR GET': [byXhr('GET')],
  'XHR POST': [byXhr('post', () => 'a=1')],
  'XHR with a Blob, read as one': [
    byXhr('PUT', (win) => new win.Blob(['abc']), { before: (xhr) => (xhr.responseType = 'blob') }),
  ],
  'XHR 500': [byXhr('DELETE'), { status: 500 }],
  'XHR to another origin': [byXhr('POST', () => 'a=1', { origin: otherOrigin })],
  'XHR at once': [byXhr('POST', () => 'a=1', { async: false })],
  'XHR aborted': [byXhr('POST', null, { after: (xhr) => xhr.abort() }), { unlogged: true }],
  'XHR timed out': [
    byXhr('POST', null, { before: (xhr) => (xhr.timeout = 200) }),
    { hold: true, unlogged: true },
  ],
  'XHR sent twice': [byXhr('POST', null, { after: (xhr) => xhr.send() }), { unlogged: true }],
  'XHR with a forbidden method': [byXhr('TRACE')],
  'XHR not opened': [({ win }) => new win.XMLHttpRequest().send()],
  'XHR open without arguments': [({ win }) => new win.XMLHttpRequest().open()],
  'XHR open on another object': [({ win }) => new win.XMLHttpRequest().open.call({}, 'POST', '/')],
  'fetch GET': [byFetch((win, url) => [url])],
  'fetch POST': [byFetch((win, url) => [new win.URL(url, location.href), POST])],
  'fetch of a Request': [byFetch((win, url) => [new win.Request(url, POST)])],
  'fetch with null for init': [byFetch((win, url) => [url, null])],
  'fetch 404': [byFetch((win, url) => [url, POST]), { status: 404 }],
  'fetch of a redirect, not followed': [
    byFetch((win, url) => [url, { ...POST, redirect: 'manual' }]),
    { status: 303, headers: { Location: '/' } },
  ],
  'fetch without CORS': [byFetch((win, url) => [otherOrigin + url, { ...POST, mode: 'no-cors' }])],
  'fetch aborted': [byFetch((win, url) => [url, { ...POST, signal: win.AbortSignal.abort() }])],
  'fetch of a bad URL': [byFetch(() => ['http://', POST])],
  'fetch without arguments': [byFetch(() => [])],
  'fetch on another object': [({ win }, url) => win.fetch.call({}, url, POST)],
};

async function observe(page, api, send, reply = {}) {
  await api.reply({ text: 'same', ...reply });
  const count = await api.count();
  let seen;
  try {
    seen = await send(page, api.url);
  } catch (error) {
    seen = `${error.name}: ${error.message}`;
  }
  await api.release();
  // A request that is cut may or may not have arrived by now.
  if (reply.unlogged) return { seen };
  const sent = (await api.log())
    .slice(count)
    .map(({ method, headers, body }) => [method, headers, body]);
  return { seen, sent };
}

/** What a page does with the guard among its scripts. */
const ORDERS = {
  alone: ['guard'],
  'after pace-js': ['pace', 'guard'],
  'before pace-js': ['guard', 'pace'],
};

for (const [name, order] of Object.entries(ORDERS)) {
  QUnit.test(`every event, result and error is the same, ${name}`, async (assert) => {
    const [plain, guarded] = [await openPage(), await openPage({ scripts: GUARDED })];
    for (const step of order) {
      if (step === 'guard') guarded.cache.guard();
      else await Promise.all([plain.load(step), guarded.load(step)]);
    }
    for (const [title, [send, reply]] of Object.entries(CASES)) {
      const api = await route();
      assert.same(
        await observe(guarded, api, send, reply),
        await observe(plain, api, send, reply),
        title,
      );
    }

    const { url } = await route();
    for (const title of ['XHR POST', 'fetch POST']) {
      await guarded.get(`${url}/list`);
      await CASES[title][0](guarded, url);
      assert.same(guarded.cache.keys(), [], `${title} is still a write`);
    }
  });
}

QUnit.test("another wrapper's this, arguments and additions pass through", async (assert) => {
  const { win, cache } = await openPage({ scripts: GUARDED });
  const calls = [];
  const { fetch } = win;
  win.fetch = function (...parameters) {
    calls.push(this, ...parameters);
    return Object.assign(fetch(...parameters), { abort: 'mine' });
  };
  cache.guard();
  const given = [{}, (await route()).url, POST, 'extra'];
  const result = win.fetch.call(...given);
  assert.deepEqual(
    [calls.every((each, i) => each === given[i]), calls.length, result.abort],
    [true, 4, 'mine'],
  );
  assert.true((await result).ok);
});
