import assert from 'node:assert/strict';
import { createServer } from 'node:net';
import test from 'node:test';
import { cache, cachedFetch } from '../../../dist/esm/fetch.mjs';
import { openSite } from '../../support/site.mjs';

cache.configure({ storage: 'memory' });

test('on Node.js a request goes through its dispatcher', async (t) => {
  const site = await openSite(t);
  const url = site.origin + (await site.route()).url;
  const standard = globalThis[Symbol.for('undici.globalDispatcher.1')];
  const methods = [];
  const dispatcher = {
    dispatch: (options, handler) => (
      methods.push(options.method),
      standard.dispatch(options, handler)
    ),
  };
  for (const init of [{}, {}, { method: 'POST', body: 'a', localCache: true }, { method: 'PUT' }]) {
    await (await cachedFetch(url, { ...init, dispatcher })).text();
  }
  assert.deepEqual(methods, ['GET', 'POST', 'PUT']);
});

test('on Node.js a reason phrase that is not Latin-1 is as from fetch', async (t) => {
  const server = createServer((socket) =>
    socket.once('data', () =>
      socket.end('HTTP/1.1 200 Хорошо\r\nContent-Length: 1\r\nConnection: close\r\n\r\na'),
    ),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close());
  const seen = [];
  for (const send of [fetch, cachedFetch, cachedFetch]) {
    const response = await send(`http://127.0.0.1:${server.address().port}/`);
    seen.push([response.statusText, await response.text()]);
  }
  assert.deepEqual(seen, Array(3).fill(seen[0]));
});
