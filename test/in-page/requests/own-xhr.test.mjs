// The XMLHttpRequest that a page makes itself, when the answer comes from elsewhere.
import { jqueryTest, pageTest, route, until } from '../support/page.mjs';

QUnit.module("the page's own xhr function");

/** Makes a call with `own`. Returns what the page has read from that object, and its last events. */
async function callWith(page, own, url, settings) {
  const events = [];
  const listening = new AbortController();
  for (const type of ['progress', 'load']) {
    own.addEventListener(
      type,
      ({ loaded, total }) => events.push(`${type} ${loaded}/${total} ${own.status}`),
      { signal: listening.signal },
    );
  }
  let response;
  const success = () => (response = own.response);
  const { cacheStatus } = await page.get(url, { xhr: () => own, success, ...settings });
  listening.abort();
  return { cacheStatus, events: events.slice(-2), response };
}

const forBlob = ({ win }) => Object.assign(new win.XMLHttpRequest(), { responseType: 'blob' });
const AT_THE_END = ['progress 3/3 200', 'load 3/3 200'];

jqueryTest(
  'on a hit its object has the Blob, and its listeners reach the end',
  async (assert, page) => {
    const { url } = await route({ text: 'abc' });
    for (const expected of ['miss', 'hit']) {
      const own = forBlob(page);
      const { cacheStatus, events, response } = await callWith(page, own, url);
      assert.deepEqual(
        [
          cacheStatus,
          events,
          await response.text(),
          own.readyState,
          own.getResponseHeader('Content-Length'),
        ],
        [expected, AT_THE_END, 'abc', 4, '3'],
      );
    }
  },
);

jqueryTest('one from $.ajaxSetup is called for each hit', async (assert, page) => {
  const { url } = await route({ text: 'abc' });
  const seen = [];
  function xhr() {
    const own = new page.win.XMLHttpRequest();
    own.addEventListener('load', () => seen.push(own.responseText));
    return own;
  }
  page.$.ajaxSetup({ xhr });
  for (let i = 0; i < 3; i++) await page.get(url);
  assert.deepEqual(seen, ['abc', 'abc', 'abc']);
});

pageTest('so it is for a shared, a revalidated and a stale answer', async (assert, page) => {
  const api = await route({ text: 'abc', headers: { ETag: '"1"' } });
  const ask = async () => {
    const options = { cacheStrategy: 'network-first' };
    const { cacheStatus, events, response } = await callWith(page, forBlob(page), api.url, options);
    assert.deepEqual([events, await response.text()], [AT_THE_END, 'abc'], cacheStatus);
    return cacheStatus;
  };
  const statuses = [...(await Promise.all([ask(), ask()])), await ask()];
  await api.reply({ drop: true });
  assert.deepEqual([...statuses, await ask()], ['miss', 'shared', 'revalidated', 'stale']);
});

pageTest('an object that has had a hit can be sent again', async (assert, page) => {
  const api = await route({ text: '$n' });
  const own = new page.win.XMLHttpRequest();
  const seen = [];
  for (const url of [api.url, api.url, `${api.url}?other`, api.url]) {
    seen.push((await callWith(page, own, url)).response);
  }
  own.open('GET', api.url);
  assert.deepEqual([...seen, own.readyState, own.status], ['1', '1', '2', '1', 1, 0]);
});

pageTest(
  "an overdue request's object has the entry, and later its own response",
  async (assert, page) => {
    const api = await route({ text: '$n' });
    const options = { cacheStrategy: 'network-first', cacheNetworkTimeout: '50ms' };
    const { key } = await page.get(api.url, options);
    await api.reply({ text: '$n', hold: true });
    const own = new page.win.XMLHttpRequest();
    const { cacheStatus, response } = await callWith(page, own, api.url, options);
    await api.arrived(2).then(api.release);
    await until(() => page.cache.peek(key) === '2');
    assert.deepEqual([cacheStatus, response, own.response], ['stale', '1', '2']);
  },
);
