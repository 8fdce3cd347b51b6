// What a visitor waits for, on a page whose own script arrives 100 ms after its head.
import { setTimeout as sleep } from 'node:timers/promises';
import { mapValues, median, printHead, printRow, sample, show, wanted } from './tables.mjs';

const NAMES = {
  preloading: 'with preloading',
  plugin: 'without',
  ...(process.env.AGAINST && { against: 'the other build' }),
  axios: 'axios',
  localForage: 'localForage',
  lscache: 'lscache',
  storedFloor: 'floor',
  network: 'plain `$.ajax`',
};
const OURS = ['preloading', 'plugin', 'against'].filter((name) => name in NAMES);
const TAB_SETS = 3;

const urlsOf = (counts, more = '') =>
  Object.entries(counts).flatMap(([name, count]) =>
    Array.from({ length: count }, (_, i) => `/data/${name}?${i}${more}`),
  );
const slow = (count, mark) => urlsOf({ 'json-2k': count }, `&${mark}&slow`);

const stored = (counts, ...rivals) => ({
  rounds: () => [urlsOf(counts)],
  isStored: true,
  rivals: [...rivals, 'localForage', 'storedFloor'],
});

/** `rounds` gives the URLs that a load asks for, each round after the one before. `before` runs in the last page. */
const PAGES = {
  'one list of 2 kB': stored({ 'json-2k': 1 }, 'axios', 'lscache'),
  'one blob of 1 MB': stored({ 'blob-1m': 1 }),
  '12 lists of 2 kB': stored({ 'json-2k': 12 }, 'axios', 'lscache'),
  '8 of 2 kB, 3 of 100 kB, 1 of 500 kB': stored(
    { 'json-2k': 8, 'json-100k': 3, 'json-500k': 1 },
    'axios',
    'lscache',
  ),
  '24 blobs of 100 kB': stored({ 'blob-100k': 24 }),
  'the first page of a visit, one blob': { ...stored({ 'blob-1m': 1 }), before: 'endVisit' },
  'the first page of a visit, 12 lists': { ...stored({ 'json-2k': 12 }), before: 'endVisit' },
  'the first page of a visit, 24 blobs': { ...stored({ 'blob-100k': 24 }), before: 'endVisit' },
  'after a write, 3 rounds of 2': {
    rounds: () => [0, 1, 2].map((round) => slow(2, round)),
    before: 'write',
    rivals: ['network'],
  },
  '6 other lists than last time': { rounds: () => [slow(6, Math.random())], rivals: ['network'] },
  'a first visit, 6 lists': {
    rounds: () => [slow(6, 'first')],
    before: 'clear',
    rivals: ['network'],
  },
};

async function sampleLoads(
  browser,
  { rounds, isStored, before, rivals, ours = OURS, slowdown = 1 },
) {
  await browser.closeTabs();
  const tabs = {};
  for (const name of [...ours, ...rivals]) {
    tabs[name] = await browser.open(name, undefined, true);
    for (const url of isStored ? rounds().flat() : []) await tabs[name].call('prepare', url);
  }
  return sample(
    mapValues(tabs, (tab) => async () => {
      if (before) await tab.call(before);
      await tab.page.evaluate((hash) => void (location.hash = hash), rounds().join(';'));
      await tab.toFront();
      await tab.slowDown(slowdown);
      await tab.page.reload();
      // Waiting in the page would add the driver's own work to the time.
      await sleep(isStored ? 80 : 400);
      // Slowing a tab keeps a core busy, which would hold up the next tab.
      return tab.call('timeAtLoad', !isStored).finally(() => tab.slowDown(1));
    }),
    { warmUp: 3, rounds: isStored ? 9 : 5 },
  );
}

/** Returns a function that gives a contender's cell in a table. */
async function measure(browser, page) {
  // One tab can be a tenth slower than its twin for as long as it lives, so several sets are pooled.
  const sets = [];
  while (sets.length < TAB_SETS) sets.push(await sampleLoads(browser, page));
  return (contender) => {
    const loads = sets.flatMap((set) => set[contender] ?? []);
    const [fromScript, fromStart] = [0, 1].map((i) => median(loads.map((times) => times[i])));
    return loads.length ? `${show(fromScript)} (${show(fromStart)})` : '';
  };
}

export async function printPageLoads(browser) {
  const pages = Object.entries(PAGES).filter(([name]) => wanted(`page load: ${name}`));
  if (pages.length) printHead('page', ...Object.values(NAMES));
  for (const [name, page] of pages) {
    printRow(name, ...Object.keys(NAMES).map(await measure(browser, page)));
  }
}

/** What the scripts cost a page that they cannot help, on a slow device. */
export async function printCostWithoutHits(browser) {
  const ours = ['plugin', 'guarded', 'preloading'];
  const page = { ...PAGES['a first visit, 6 lists'], ours, slowdown: 4 };
  printHead(
    'CPU slowed four times',
    'plain `$.ajax`',
    'the main script',
    'and the guard',
    'and preloading',
  );
  printRow('a first visit, 6 lists', ...['network', ...ours].map(await measure(browser, page)));
}
