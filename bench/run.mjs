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

/** Gives each its median. Every round starts with the next one, so that none always follows another. */
async function interleave(measures, { warmUp = 3, rounds = 31 } = {}) {
  const names = Object.keys(measures);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const i of names.keys()) {
      const name = names[(i + round) % names.length];
      samples[name].push(await measures[name]());
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(samples[name].slice(warmUp))]));
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
const show = (time) => (time === undefined ? '' : String(Number(time.toPrecision(3))));
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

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
  await tab.page.reload();
  await tab.call('refill', url);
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
  return interleave(mapValues(tabs, (tab) => async () => (await reloaded(tab)).call('timeAtLoad')));
}

async function misses(url) {
  const tabs = await tabsFor(url, ['plugin', 'network']);
  return interleave(
    mapValues(tabs, (tab) => async () => (await sleep(50), tab.call('miss', url))),
    { rounds: 61 },
  );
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
  ['first hit after load, 1 kB JSON', () => firstHits('/data/json-1k'), ['axios'], 1.2],
  ['first hit after load, 1 MB blob', () => firstHits('/data/blob-1m'), ['localForage'], 1.2],
  ['first hit during load, 1 kB JSON', () => hitsAtLoad('/data/json-1k'), ['axios'], 1.2],
  ['first hit during load, 1 MB blob', () => hitsAtLoad('/data/blob-1m'), ['localForage'], 1.2],
  ['miss, 1 MB JSON', () => misses('/data/json-1m'), ['network'], 1.1],
  ['miss, 10 MB blob', () => misses('/data/blob-10m'), ['network'], 1.1],
];

console.log(`${browser.machine}. Medians, in milliseconds.\n`);
printRow('work', ...Object.values(NAMES), 'ratio', 'to', 'target');
printRow(...Array(11).fill('---'));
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
