// Packs beside the Cache API, which gets three parallel calls of `fetch` and `put`.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  interleave,
  mapValues,
  median,
  printHead,
  printRow,
  sample,
  show,
  wanted,
} from './tables.mjs';
import { HEADS } from './tabs.mjs';
import { measureUndriven } from './undriven.mjs';

const PAGE_SCRIPT = '/bench/packs-page.js';
const KEEPERS = ['packs', 'cacheApi'];

function printComparison(name, { packs, cacheApi }) {
  printRow(name, show(packs), show(cacheApi), (packs / cacheApi).toFixed(2));
}

async function call(tab, name, ...parameters) {
  if (!(await tab.page.evaluate(() => !!window.packBench))) {
    await tab.page.addScriptTag({ url: PAGE_SCRIPT });
  }
  return tab.page.evaluate(([each, rest]) => window.packBench[each](...rest), [name, parameters]);
}

/** Runs in the page. Each load takes the next of `window.steps`. */
async function takeSteps() {
  const times = JSON.parse(sessionStorage.times ?? '[]');
  const step = window.steps[times.length];
  if (!step) return times;
  await fetch(step[0] === 'read' ? '/network/down' : '/network/up');
  sessionStorage.times = JSON.stringify([...times, await window.packBench.time(...step)]);
  return location.reload();
}

async function printDay() {
  const ROWS = [
    ['downloading 2,500, 500 MB', 'download', 2500, 3],
    ['downloading 250, 50 MB', 'download', 250, 21],
    ['reading the 250 on a new page, with the network down', 'read', 250, 41],
  ];
  const steps = ROWS.flatMap(([, work, count, rounds]) =>
    Array.from({ length: rounds }, (_, round) =>
      (round % 2 ? KEEPERS : KEEPERS.toReversed()).map((keeper) => [work, keeper, count]),
    ).flat(),
  );
  let isDown = false;
  function network(request, response, next) {
    if (request.url.startsWith('/data/') && isDown) return request.socket.destroy();
    if (!request.url.startsWith('/network/')) return next();
    isDown = request.url.endsWith('down');
    return response.end();
  }
  const scripts = `${HEADS.offline}<script src="${PAGE_SCRIPT}"></script>
    <script>window.steps = ${JSON.stringify(steps)}</script>`;
  const times = await measureUndriven(scripts, takeSteps, { handlers: [network] });

  printHead('work', 'a pack', 'Cache API', 'ratio');
  for (const [name, work, count] of ROWS) {
    const timeOf = (keeper) =>
      median(times.filter((_, i) => `${steps[i]}` === `${[work, keeper, count]}`));
    printComparison(name, { packs: timeOf('packs'), cacheApi: timeOf('cacheApi') });
  }
}

/** Only DevTools can put the browser itself offline. */
async function printDayWithDevTools(browser) {
  await browser.closeTabs();
  const tab = await browser.open('offline');
  async function compare(name, work) {
    const measure = (keeper) => async () => {
      await tab.page.reload();
      await tab.page.addScriptTag({ url: PAGE_SCRIPT });
      await tab.page.context().setOffline(work === 'read');
      return call(tab, 'time', work, keeper, 250).finally(() =>
        tab.page.context().setOffline(false),
      );
    };
    const measures = { packs: measure('packs'), cacheApi: measure('cacheApi') };
    printComparison(name, await interleave(measures, { warmUp: 1, rounds: 15 }));
  }
  printHead('with DevTools attached', 'a pack', 'Cache API', 'ratio');
  await compare('downloading 250, 50 MB', 'download');
  await compare('reading them offline, as hits', 'read');
  await call(tab, 'expire');
  await compare('the same, as stale', 'read');
}

async function printHeapAndPause(browser) {
  await browser.closeTabs();
  const tab = await browser.open('offline');
  const heaps = [];
  await tab.page.exposeFunction('onProgress', async () => heaps.push(await tab.heapSize()));
  await call(tab, 'downloadTexts', 2500);
  const pauses = [];
  await tab.page.evaluate(() => window.packs.remove('today'));
  while (pauses.length < 3) {
    await tab.page.reload();
    pauses.push(await call(tab, 'longestPause', 2500));
  }
  printHead('MB of heap after each 500 texts of 100 kB', 'longest pause with 2,500, in three runs');
  printRow(heaps.map((size) => show(size / 2 ** 20)).join(', '), pauses.map(show).join(', '));
}

/** The time from the page's own script to the answer of its one call, which has an entry. */
async function printFirstCall(browser) {
  const PAGES = { 'no add-on': 'plugin', 'no pack': 'offline', 'a pack of 2,500': 'offline' };
  const url = '/data/json-1k';
  await browser.closeTabs();
  const tabs = {};
  for (const [name, head] of Object.entries(PAGES)) {
    tabs[name] = await browser.open(head, undefined, true);
    await tabs[name].call('prepare', url);
  }
  await call(tabs['a pack of 2,500'], 'time', 'download', 'packs', 2500);
  const loads = await sample(
    mapValues(tabs, (tab) => async () => {
      await tab.page.evaluate((hash) => void (location.hash = hash), url);
      await tab.toFront();
      await tab.page.reload();
      await sleep(80);
      return (await tab.call('timeAtLoad'))[0];
    }),
  );
  printHead('work', ...Object.keys(PAGES));
  printRow("a page's first cached call", ...Object.values(loads).map(median).map(show));
}

export async function printPacks(browser) {
  if (wanted('packs: day')) await printDay();
  if (wanted('packs: with DevTools')) await printDayWithDevTools(browser);
  if (wanted('packs: heap')) await printHeapAndPause(browser);
  if (wanted('packs: first call')) await printFirstCall(browser);
}
