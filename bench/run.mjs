// Measures all contenders in one run, and prints the tables of docs/benchmark.md.
// An argument limits it to the rows whose name contains that text.
import { setTimeout as sleep } from 'node:timers/promises';
import { startBrowser } from './tabs.mjs';

/** How long one contender's turn in a round of repeat hits lasts, in milliseconds. */
const TURN = 40;

const NAMES = {
  plugin: 'this plugin',
  network: 'network',
  floor: 'floor',
  lscache: 'lscache',
  localForage: 'localForage',
  axios: 'axios',
  cacheApi: 'Cache API',
};
const JSON_ONLY = ['lscache', 'axios'];
const OTHERS = Object.keys(NAMES).slice(1);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const wanted = (name) => name.includes(process.argv[2] ?? '');

/** Gives each its samples. Every round starts with the next one, so that none always follows another. */
async function sample(measures, { warmUp = 3, rounds = 31 } = {}) {
  const names = Object.keys(measures);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const i of names.keys()) {
      const name = names[(i + round) % names.length];
      samples[name].push(await measures[name]());
    }
  }
  return mapValues(samples, (values) => values.slice(warmUp));
}

const interleave = async (measures, options) => mapValues(await sample(measures, options), median);

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
const show = (time) => (time === undefined ? '' : String(Number(time.toPrecision(3))));
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

const printHead = (...titles) => {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
};
const verdict = (ratio, target) => [
  ratio.toFixed(2),
  `${target}${ratio > target ? ', missed' : ''}`,
];

const browser = await startBrowser();

/** New tabs for each row, so that none pays for the data or the garbage of an earlier one. */
async function tabsFor(url, names = Object.keys(NAMES)) {
  await browser.closeTabs();
  const tabs = {};
  for (const name of names.filter((each) => !(url.includes('blob') && JSON_ONLY.includes(each)))) {
    tabs[name] = await browser.open(name);
    await tabs[name].call('prepare', url);
  }
  return tabs;
}

/** Makes small hits until the optimising compiler has settled on the contender's code. */
async function warmed(tabs) {
  for (const [name, tab] of Object.entries(tabs)) {
    await tab.call('prepare', '/data/json-1k');
    const until = Date.now() + 3500;
    while (Date.now() < until) {
      await tab.call(
        'repeat',
        '/data/json-1k',
        name.startsWith('network') ? 20 : 200,
        name.startsWith('network'),
      );
    }
  }
  return tabs;
}

async function repeatHits(url, tabs) {
  const counts = {};
  const turns = mapValues(tabs ?? (await warmed(await tabsFor(url))), (tab, name) => async () => {
    const time = await tab.call('repeat', url, counts[name] ?? 1, name.startsWith('network'));
    counts[name] = Math.ceil(TURN / Math.max(time, 0.01));
    return time;
  });
  return interleave(turns, { warmUp: 10 });
}

async function reloaded(tab, url) {
  await tab.toFront();
  await tab.page.reload();
  if (url) await tab.call('refill', url);
  // The browser's own work after a load would else be counted against the call.
  await sleep(100);
  return tab;
}

async function firstHits(url) {
  const chosen = await tabsFor(url);
  return interleave(
    mapValues(
      chosen,
      (tab, name) => async () =>
        (await reloaded(tab, url)).call('repeat', url, 1, name === 'network'),
    ),
  );
}

async function hitsAtLoad(url) {
  const tabs = await tabsFor(
    url,
    Object.keys(NAMES).filter((name) => name !== 'floor'),
  );
  for (const { page } of Object.values(tabs)) {
    await page.evaluate((hash) => void (location.hash = hash), url);
  }
  return interleave(
    mapValues(
      tabs,
      (tab, name) => async () => (await reloaded(tab)).call('timeAtLoad', name === 'network'),
    ),
  );
}

async function misses(url) {
  const tabs = await tabsFor(url, ['plugin', 'network']);
  return interleave(
    mapValues(tabs, (tab) => async () => (await sleep(50), tab.call('miss', url))),
    { rounds: 61 },
  );
}

const urlsOf = (counts) =>
  Object.entries(counts).flatMap(([name, count]) =>
    Array.from({ length: count }, (_, i) => `/data/${name}?${i}`),
  );
const MIXED = urlsOf({ 'json-2k': 8, 'json-100k': 3, 'json-500k': 1 });
const PAGES = [
  ['12 JSON lists of 2 kB', urlsOf({ 'json-2k': 12 }), 1.3],
  ['8 of 2 kB, 3 of 100 kB, 1 of 500 kB', MIXED, 1.3],
  ['24 blobs of 100 kB', urlsOf({ 'blob-100k': 24 }), 1],
];
const TAB_SETS = 5;
const LOADERS = ['storedFloor', 'lscache', 'axios', 'localForage', 'cacheApi', 'plugin'];

/** With `firstReload`, each measured load is the first since the responses were stored. */
async function samplePageLoads(urls, slowdown, names = LOADERS, firstReload = false) {
  const tabs = await tabsFor(urls[0], names);
  async function fill(tab) {
    for (const url of urls) await tab.call('prepare', url);
  }
  for (const tab of Object.values(tabs)) {
    await fill(tab);
    await tab.page.evaluate((hash) => void (location.hash = hash), String(urls));
  }
  return sample(
    mapValues(tabs, (tab) => async () => {
      if (firstReload) await tab.call('clear').then(() => fill(tab));
      await tab.toFront();
      // Only for its turn, since a slowed tab keeps a core busy even while it is idle.
      await tab.slowDown(slowdown);
      await tab.page.reload();
      // Waiting in the page would add the driver's own work to the time.
      await sleep(60 * slowdown);
      const time = await tab.call('timeAtLoad');
      await tab.slowDown(1);
      return time;
    }),
    { warmUp: 3, rounds: 13 },
  );
}

/** One tab can be a tenth slower than its twin for as long as it lives, so several sets are pooled. */
async function pageLoads(...parameters) {
  const sets = [];
  while (sets.length < TAB_SETS) sets.push(await samplePageLoads(...parameters));
  const pooled = mapValues(sets[0], (_, name) => median(sets.flatMap((set) => set[name])));
  return [pooled, sets.map((set) => mapValues(set, median))];
}

const ROWS = [
  ['repeat hit, 1 kB JSON', () => repeatHits('/data/json-1k'), ['floor'], 1.3],
  ['repeat hit, 100 kB of records', () => repeatHits('/data/json-100k'), OTHERS, 0.5],
  [
    'the same, code not warmed',
    async () => repeatHits('/data/json-100k', await tabsFor('/data/json-100k')),
    OTHERS,
    0.5,
  ],
  ['repeat hit, 1 MB of records', () => repeatHits('/data/json-1m'), OTHERS, 0.4],
  ['repeat hit, 100 kB dictionary', () => repeatHits('/data/dictionary-100k'), ['floor'], 1.2],
  ['repeat hit, 1 MB blob', () => repeatHits('/data/blob-1m'), ['localForage', 'cacheApi'], 0.2],
  [
    'the blob, code not warmed',
    async () => repeatHits('/data/blob-1m', await tabsFor('/data/blob-1m')),
    ['localForage'],
    0.25,
  ],
  ['first hit after load, 1 kB JSON', () => firstHits('/data/json-1k'), ['axios'], 1.2],
  ['first hit after load, 1 MB blob', () => firstHits('/data/blob-1m'), ['localForage'], 1.2],
  ['first hit during load, 1 kB JSON', () => hitsAtLoad('/data/json-1k'), ['axios'], 1.2],
  ['first hit during load, 1 MB blob', () => hitsAtLoad('/data/blob-1m'), ['localForage'], 1.2],
  ['miss, 1 MB JSON', () => misses('/data/json-1m'), ['network'], 1.1],
  ['miss, 10 MB blob', () => misses('/data/blob-10m'), ['network'], 1.1],
];

console.log(`${browser.machine}. Medians, in milliseconds.`);
for (const [title, slowdown] of [
  ['page load', 1],
  ['with the CPU slowed 4 times', 4],
]) {
  const pages = PAGES.filter(([name]) => wanted(`${title}: ${name}`));
  if (pages.length) {
    printHead(
      title,
      ...LOADERS.map((name) => NAMES[name] ?? 'floor'),
      'to the floor',
      'target',
      'range of the sets',
    );
  }
  for (const [name, urls, target] of pages) {
    const [times, sets] = await pageLoads(urls, slowdown);
    const ratios = sets.map(({ plugin, storedFloor }) => plugin / storedFloor);
    printRow(
      name,
      ...LOADERS.map((key) => show(times[key])),
      ...verdict(times.plugin / times.storedFloor, target),
      `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
    );
  }
}
if (wanted('first reload')) {
  const [{ plugin, localForage }] = await pageLoads(MIXED, 1, ['plugin', 'localForage'], true);
  console.log(
    `\nThe second page on its first reload: ${show(plugin)}, and localForage ${show(localForage)}.`,
  );
}

if (ROWS.some(([title]) => wanted(title))) {
  printHead('work', ...Object.values(NAMES), 'ratio', 'to', 'target');
}
for (const [name, measure, rivals, target] of ROWS.filter(([title]) => wanted(title))) {
  const times = await measure();
  const [rival] = rivals.toSorted((a, b) => times[a] - times[b]);
  const ratio = times.plugin / times[rival];
  printRow(
    name,
    ...Object.keys(NAMES).map((key) => show(times[key])),
    ratio.toFixed(2),
    NAMES[rival],
    `${target}${ratio > target ? ', missed' : ''}`,
  );
}

if (wanted('unrelated')) {
  console.log(
    '\n| a request without `localCache` | with the plugin | without | without, again |\n| --- | --- | --- | --- |',
  );
  for (const kind of ['network', 'floor']) {
    await browser.closeTabs();
    const three = {};
    for (const [i, withPlugin] of [true, false, false].entries()) {
      three[kind + i] = await browser.open(kind, withPlugin);
    }
    printRow(
      kind,
      ...Object.values(await repeatHits('/data/json-1k', await warmed(three))).map(show),
    );
  }
}

if (wanted('routes')) {
  await browser.closeTabs();
  const tabs = { routed: await browser.open('floor', true), alone: await browser.open('floor') };
  await tabs.routed.call('addRoutes', 50);
  const { routed, alone } = await repeatHits('/data/json-1k', await warmed(tabs));
  printHead('a request that matches none of 50 routes', 'jQuery alone', 'ratio', 'target');
  printRow(show(routed), show(alone), ...verdict(routed / alone, 1.2));
}

if (wanted('pauses')) {
  await browser.closeTabs();
  const tab = await browser.open('plugin');
  const entries = await tab.call('fillWithResponses', 4800);
  const pause = (name) => async () => {
    await reloaded(tab);
    // In so long a wait the browser would else collect what all the earlier pages have left.
    if (name === 'upkeep') await tab.collectGarbage();
    return tab.call('pause', name);
  };
  const works = { miss: "a page's first miss", write: 'a write', upkeep: 'idle upkeep' };
  const times = await interleave(
    mapValues({ read: '', ...works }, (_, name) => pause(name)),
    { warmUp: 2, rounds: 11 },
  );
  printHead('longest pause', 'this plugin', 'against', 'its time', 'ratio', 'target');
  for (const [name, work] of Object.entries(works)) {
    printRow(
      `${work}, ${entries} entries`,
      show(times[name]),
      'reading the index',
      show(times.read),
      ...verdict(times[name] / times.read, 2),
    );
  }
  const { plugin, network } = await interleave(
    mapValues(await tabsFor('/data/json-1k', ['plugin', 'network']), (each) => async () => {
      await each.call('clear');
      return (await reloaded(each)).call('pause', 'large');
    }),
  );
  printRow(
    'storing 5 MB of JSON',
    show(plugin),
    'plain `$.ajax`',
    show(network),
    ...verdict(plugin / network, 1.15),
  );
}

if (wanted('lists')) {
  await browser.closeTabs();
  const tab = await browser.open('plugin');
  const runs = { 3000: [], 30_000: [] };
  for (let round = 0; round < 5; round++) {
    for (const size in runs) runs[size].push(await tab.call('lists', Number(size)));
  }
  printHead('a list', 'of 3,000', 'of 30,000', 'ratio');
  for (const name in runs[3000][0]) {
    const [short, long] = Object.values(runs).map((all) => median(all.map((times) => times[name])));
    printRow(name, show(short), show(long), (long / short).toFixed(1));
  }
}

if (wanted('scale')) {
  await browser.closeTabs();
  const sized = { 500: await browser.open('plugin'), 5000: await browser.open('plugin') };
  for (const [size, tab] of Object.entries(sized)) {
    if ((await tab.call('fill', Number(size))) !== Number(size)) {
      throw new Error(`The cache does not hold ${size} entries`);
    }
  }
  const works = {
    hit: (tab) => tab.call('hitInTurn', 1000),
    'store, with an eviction': (tab) => tab.call('store', 200),
    'loading the script': async (tab) => (await reloaded(tab)).call('loadTime'),
  };
  console.log('\n| work | 500 entries | 5,000 entries | ratio |\n| --- | --- | --- | --- |');
  for (const [name, work] of Object.entries(works)) {
    const times = await interleave(
      mapValues(sized, (tab) => () => work(tab)),
      { warmUp: 40, rounds: 61 },
    );
    printRow(name, show(times[500]), show(times[5000]), (times[5000] / times[500]).toFixed(2));
  }
}
await browser.close();
