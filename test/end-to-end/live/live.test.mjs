// Watches in real tabs.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from '../../../scripts/serve.mjs';
import { until } from '../../support/route.mjs';
import { ONLY_WITH_ALL } from '../../support/selection.mjs';
import { halt, openBrowser, openSite } from '../../support/site.mjs';

/** Long enough for a request that should not be made to arrive. */
const quiet = () => sleep(700);

const startWatch = (page, settings) =>
  page.evaluate((options) => {
    window.seen = [];
    window.watch = $.ajaxCache.watch({
      ...options,
      success: ({ n }) => window.seen.push(n),
      error: () => window.seen.push('error'),
    });
  }, settings);
const seenBy = (page) => page.evaluate(() => window.seen);
const allShow = (tabs, n) =>
  until(
    async () => (await Promise.all(tabs.map(seenBy))).every((seen) => seen.at(-1) === n),
    `all show ${n}`,
  );
const write = (page, url) =>
  page.evaluate((address) => $.ajax({ url: `${address}/1`, type: 'PUT' }).then(() => {}), url);
const reads = async (api) => (await api.log()).filter(({ method }) => method === 'GET').length;

async function openTabs(t, reply, count = 3) {
  const site = await openSite(t);
  const browser = await openBrowser(t);
  const tabs = [];
  while (tabs.length < count) tabs.push(await site.tab(browser));
  return { browser, tabs, api: await site.route(reply) };
}

for (const [name, pad, cacheTTL] of [
  ['a small body', 0, 1],
  ['a large one that is never fresh', 100_000, 0],
]) {
  test(`three tabs make one request for each change [${name}]`, async (t) => {
    const { tabs, api } = await openTabs(t, { pad, hold: true });
    await Promise.all(tabs.map((tab) => startWatch(tab, { url: api.url, cacheTTL })));
    await api.arrived();
    await api.reply({ pad });
    await api.release();
    await allShow(tabs, 1);
    for (const [i, tab] of tabs.entries()) {
      await write(tab, api.url);
      await allShow(tabs, 3 + 2 * i);
    }
    await quiet();
    assert.deepEqual(await Promise.all(tabs.map(seenBy)), Array(3).fill([1, 3, 5, 7]));
    assert.equal(await reads(api), 4);
  });
}

test('three tabs make one request for each interval', async (t) => {
  const { tabs, api } = await openTabs(t);
  await Promise.all(tabs.map((tab) => startWatch(tab, { url: api.url, refreshEvery: '1h' })));
  await allShow(tabs, 1);
  // Each tab's timer is fired by hand, so that the count depends on no clock.
  for (const tab of tabs) {
    await tab.evaluate(() => {
      const { setTimeout } = window;
      window.setTimeout = (action, delay) => (
        delay === 3_600_000 && (window.fire = action),
        setTimeout(action, delay)
      );
    });
  }
  await tabs[0].evaluate(() => window.watch.refresh());
  for (let n = 2; n < 6; n++) {
    await allShow(tabs, n);
    await quiet();
    assert.equal(await reads(api), n);
    await Promise.all(tabs.map((tab) => tab.evaluate(() => window.fire())));
  }
});

const DEPARTURES = {
  'is closed': (browser, tab) => tab.close(),
  async freezes(browser, tab) {
    await tab.evaluate(() => document.dispatchEvent(new Event('freeze')));
    await halt(browser, tab);
  },
  'stops running without notice': halt,
};

for (const [name, leave] of Object.entries(DEPARTURES)) {
  test(
    `when the tab that asks ${name} in mid-request, the others still get the data`,
    leave === halt ? ONLY_WITH_ALL : {},
    async (t) => {
      const { browser, tabs, api } = await openTabs(t, { hold: true });
      const [asker, ...others] = tabs;
      // Each has its own URL, or the browser would hold the second back behind the first.
      const settings = { url: api.url, cache: false };
      await startWatch(asker, settings);
      await api.arrived();
      await api.reply({});
      // Only a tab that gives no notice is to be waited out.
      for (const tab of leave === halt ? [] : others) {
        await tab.evaluate(() => {
          const { setTimeout } = window;
          window.setTimeout = (action, delay) => setTimeout(action, delay === 10_000 ? 1e6 : delay);
        });
      }
      await Promise.all(others.map((tab) => startWatch(tab, settings)));
      await quiet();
      assert.equal(await reads(api), 1);
      await leave(browser, asker);
      await allShow(others, 2);
      assert.equal(await reads(api), 2);
    },
  );
}

/** Playwright keeps every tab visible, so the page is told otherwise. */
const setHidden = (page, value) =>
  page.evaluate((hidden) => {
    Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  }, value);

test('a hidden tab is silent, and catches up when it is shown', async (t) => {
  const {
    tabs: [hidden, other],
    api,
  } = await openTabs(t, {}, 2);
  await startWatch(hidden, { url: api.url, refreshEvery: '2s' });
  await allShow([hidden], 1);
  await setHidden(hidden, true);
  const before = await reads(api);
  await write(other, api.url);
  await sleep(2500);
  assert.equal(await reads(api), before);
  await setHidden(hidden, false);
  await allShow([hidden], before + 2);
});

test('a watch that begins in a hidden tab makes its first request when that is shown', async (t) => {
  const {
    tabs: [tab],
    api,
  } = await openTabs(t, {}, 1);
  await setHidden(tab, true);
  await startWatch(tab, { url: api.url });
  await quiet();
  assert.equal(await reads(api), 0);
  await setHidden(tab, false);
  await allShow([tab], 1);
});

test('a tab that is shown asks only if its entry is stale', async (t) => {
  const {
    tabs: [tab],
    api,
  } = await openTabs(t, {}, 1);
  await startWatch(tab, { url: api.url });
  await allShow([tab], 1);
  await setHidden(tab, true);
  await setHidden(tab, false);
  await quiet();
  assert.equal(await reads(api), 1);
  await setHidden(tab, true);
  await tab.evaluate(() => $.ajaxCache.expire({ prefix: '' }, '1ms'));
  await quiet();
  await setHidden(tab, false);
  await allShow([tab], 2);
});

test('offline it shows what it has and tells of the failure, and back online it catches up', async (t) => {
  const {
    browser,
    tabs: [tab],
    api,
  } = await openTabs(t, {}, 1);
  const settings = { url: api.url, cacheTTL: 0 };
  await startWatch(tab, settings);
  await allShow([tab], 1);
  await tab.reload();
  await browser.setOffline(true);
  // No retry comes, so only the event can make it ask.
  await tab.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (action, delay) => setTimeout(action, delay > 500 ? 1e6 : delay);
  });
  await startWatch(tab, settings);
  await allShow([tab], 'error');
  await browser.setOffline(false);
  await allShow([tab], 2);
  assert.deepEqual(await seenBy(tab), [1, 'error', 2]);
});

test('clear() leaves storage empty while watches exist in every tab', async (t) => {
  const { tabs, api } = await openTabs(t);
  await Promise.all(tabs.map((tab) => startWatch(tab, { url: api.url, refreshEvery: '50ms' })));
  await api.arrived(4);
  await tabs[0].evaluate(() => $.ajaxCache.clear());
  await quiet();
  const count = await reads(api);
  await quiet();
  assert.deepEqual(await tabs[1].evaluate(() => Object.keys(localStorage)), [
    '$.ajaxCache:changes',
  ]);
  assert.equal(await reads(api), count);
});

test('a thousand watches that are stopped leave no timer, listener or lock', async (t) => {
  const {
    browser,
    tabs: [tab],
    api,
  } = await openTabs(t, {}, 1);
  // The cache's upkeep runs in idle time, at any moment, and has timers of its own.
  await tab.addInitScript(() => (window.requestIdleCallback = () => 0));
  await tab.reload();
  const devtools = await browser.newCDPSession(tab);
  async function listeners() {
    const { result } = await devtools.send('Runtime.evaluate', { expression: 'window' });
    return (await devtools.send('DOMDebugger.getEventListeners', { objectId: result.objectId }))
      .listeners.length;
  }
  // Playwright adds listeners of its own when it first evaluates.
  await tab.evaluate(() => $.ajaxCache.settled());
  const before = await listeners();
  await tab.evaluate(async (url) => {
    const { setTimeout, clearTimeout } = window;
    window.timers = new Map();
    window.setTimeout = (action, delay) => {
      const id = setTimeout(() => (window.timers.delete(id), action()), delay);
      return (window.timers.set(id, delay), id);
    };
    window.clearTimeout = (id) => (window.timers.delete(id), clearTimeout(id));
    window.references = [];
    const start = (i, success) => {
      const settings = { url: `${url}?${i % 20}`, refreshEvery: '1h', success };
      window.references.push(new WeakRef(settings));
      return $.ajaxCache.watch(settings);
    };
    // Half are stopped while they wait for their lock, and half once they have an answer.
    for (let i = 0; i < 500; i++) start(i).stop();
    window.watches = [];
    await Promise.all(
      Array.from(
        { length: 500 },
        (_, i) => new Promise((success) => window.watches.push(start(i, success))),
      ),
    );
  }, api.url);
  assert.ok((await listeners()) > before);
  const timers = await tab.evaluate(async () => {
    for (const watch of window.watches.splice(0)) watch.stop();
    await $.ajaxCache.settled();
    // All but the one that schedules the upkeep.
    return [...window.timers.values()].filter((delay) => delay !== 3000);
  });
  assert.deepEqual([timers, await listeners()], [[], before]);
  await until(() =>
    tab.evaluate(async () => !Object.values(await navigator.locks.query()).flat().length),
  );
  await until(async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    return tab.evaluate(() => window.references.every((reference) => !reference.deref()));
  });
});

test("the manual's lines for server-sent events bring a change on screen", async (t) => {
  const manual = readFileSync(join(root, 'docs/guard.md'), 'utf8');
  const [lines] = /^new EventSource[^`]*/m.exec(manual);
  let stream;
  const site = await openSite(t, (request, response, next) => {
    if (request.url !== '/events') return next();
    stream = response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  });
  const [page, api] = [await site.tab(await openBrowser(t)), await site.route()];
  await page.evaluate(lines);
  await startWatch(page, { url: api.url });
  await allShow([page], 1);
  await until(() => stream);
  stream.end(`event: change\ndata: ${api.url}\n\n`);
  await allShow([page], 2);
});
