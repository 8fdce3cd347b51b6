// A tab that Chromium has really frozen. Playwright emulates focus in each of its pages, which keeps
// them from freezing, so this one is driven by the DevTools protocol alone.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import test from 'node:test';
import { chromiumFlags, findChromium } from '../../../scripts/chromium.mjs';
import { until } from '../../support/route.mjs';
import { openSite, temporaryFolder } from '../../support/site.mjs';

/** Gives the function that opens a tab. */
async function startChromium(t) {
  const flags = ['--headless', '--remote-debugging-pipe', `--user-data-dir=${temporaryFolder()}`];
  const child = spawn(findChromium(), [...chromiumFlags, ...flags, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const waiting = [];
  let unread = '';
  child.stdio[4].on('data', (chunk) => {
    const messages = (unread + chunk).split('\0');
    unread = messages.pop();
    for (const { id, result } of messages.map((text) => JSON.parse(text))) {
      waiting[id - 1]?.(result);
    }
  });
  const send = (method, params, sessionId) =>
    new Promise((resolve) => {
      child.stdio[3].write(
        `${JSON.stringify({ id: waiting.push(resolve), method, params, sessionId })}\0`,
      );
    });
  t.after(() => (send('Browser.close'), once(child, 'exit')));

  return async (url) => {
    const { targetId } = await send('Target.createTarget', { url });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const tab = {
      setState: (state) => send('Page.setWebLifecycleState', { state }, sessionId),
      run: async (expression) =>
        (
          await send(
            'Runtime.evaluate',
            { expression, awaitPromise: true, returnByValue: true },
            sessionId,
          )
        )?.result.value,
    };
    await until(() => tab.run('!!window.$?.ajaxCache?.watch'));
    return tab;
  };
}

test("a tab that freezes during a read of IndexedDB does not hold up another's write", async (t) => {
  const site = await openSite(t);
  const open = await startChromium(t);
  const [writer, reader] = [await open(site.origin), await open(site.origin)];
  await writer.run("$.ajaxCache.set('a', new Blob(['a']))");
  await until(() => reader.run("$.ajaxCache.info('a')"));
  // With no room in memory each get reads IndexedDB, and this one begins as the page freezes.
  await reader.run(`$.ajaxCache.configure({ maxMemoryBytes: 0 });
    document.addEventListener('freeze', () => (localStorage.frozen = true, $.ajaxCache.get('a')));
    $.ajaxCache.get('a')`);
  await reader.setState('frozen');
  await until(() => writer.run('localStorage.frozen'));

  const stores = await writer.run(
    "$.ajaxCache.set('b', new Blob(['b'])).then(() => $.ajaxCache.stats().stores)",
  );
  assert.deepEqual(stores, { localStorage: true, indexedDB: true });
  assert.equal(
    await (await open(site.origin)).run("$.ajaxCache.get('b').then((blob) => blob?.text())"),
    'b',
  );
});
