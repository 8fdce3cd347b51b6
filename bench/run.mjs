// Measures all contenders in one run, and prints the tables of docs/contributing/benchmark.md.
import { setTimeout as sleep } from 'node:timers/promises';
import { printClicks } from './clicks.mjs';
import { printInspector } from './inspector.mjs';
import { printPacks } from './packs.mjs';
import { printCostWithoutHits, printPageLoads } from './page-loads.mjs';
import { printStartUp } from './start-up.mjs';
import { interleave, mapValues, median, printHead, printRow, show, wanted } from './tables.mjs';
import { startBrowser } from './tabs.mjs';
import { printVersionCost } from './version.mjs';

/** How long one contender's turn in a round of repeat hits lasts, in milliseconds. */
const TURN = 40;

const NAMES = {
  plugin: 'this plugin',
  ...(process.env.AGAINST && { against: 'the other build' }),
  network: 'network',
  floor: 'floor',
  lscache: 'lscache',
  localForage: 'localForage',
  axios: 'axios',
  cacheApi: 'Cache API',
};
const JSON_ONLY = ['lscache', 'axios'];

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

async function reloaded(tab) {
  await tab.toFront();
  await tab.page.reload();
  // The browser's own work after a load would else be counted against the call.
  await sleep(100);
  return tab;
}

async function misses(url) {
  const tabs = await tabsFor(
    url,
    ['plugin', 'against', 'network'].filter((name) => name in NAMES),
  );
  return interleave(
    mapValues(tabs, (tab) => async () => (await sleep(50), tab.call('miss', url))),
    { rounds: 61 },
  );
}

const ROWS = {
  'repeat hit, 1 kB JSON': () => repeatHits('/data/json-1k'),
  'repeat hit, 100 kB of records': () => repeatHits('/data/json-100k'),
  'repeat hit, 1 MB of records': () => repeatHits('/data/json-1m'),
  'repeat hit, 100 kB dictionary': () => repeatHits('/data/dictionary-100k'),
  'repeat hit, 1 MB blob': () => repeatHits('/data/blob-1m'),
  'miss, 1 MB JSON': () => misses('/data/json-1m'),
  'miss, 10 MB blob': () => misses('/data/blob-10m'),
};

console.log(`${browser.machine}. Medians, in milliseconds.`);
if (wanted('start-up')) await printStartUp();
await printPageLoads(browser);
if (wanted('no hits')) await printCostWithoutHits(browser);
if (wanted('clicks')) await printClicks(browser);
await printPacks(browser);

const rows = Object.entries(ROWS).filter(([name]) => wanted(name));
if (rows.length) printHead('work', ...Object.values(NAMES));
for (const [name, measure] of rows) {
  const times = await measure();
  printRow(name, ...Object.keys(NAMES).map((key) => show(times[key])));
}

if (wanted('guard')) {
  await browser.closeTabs();
  const [guarded, alone] = [await browser.open('guarded'), await browser.open('network')];
  printHead(
    'a write by XMLHttpRequest, entries removed',
    'with the guard',
    'without the plugin',
    'with bare removals',
    'the guard, for each entry',
  );
  for (const size of [0, 1200, 2400, 4800]) {
    const times = await interleave(
      {
        guarded: async () => (
          await guarded.call('fillWithSeeds', size),
          guarded.call('plainWrite', size)
        ),
        alone: () => alone.call('plainWrite', 0),
        bare: () => alone.call('bareRemoval', size),
      },
      size ? { warmUp: 1, rounds: 7 } : { warmUp: 50, rounds: 301 },
    );
    printRow(
      size,
      show(times.guarded),
      show(times.alone),
      show(times.bare),
      size ? show((times.guarded - times.alone) / size) : '',
    );
  }
}

if (wanted('version')) await printVersionCost();

if (wanted('inspector')) await printInspector(browser);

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
  printHead('a request that matches none of 50 routes', 'jQuery alone', 'ratio');
  printRow(show(routed), show(alone), (routed / alone).toFixed(2));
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
  printHead('longest pause', 'this plugin', 'against', 'its time');
  for (const [name, work] of Object.entries(works)) {
    printRow(
      `${work}, ${entries} entries`,
      show(times[name]),
      'reading the index',
      show(times.read),
    );
  }
  const { plugin, network } = await interleave(
    mapValues(await tabsFor('/data/json-1k', ['plugin', 'network']), (each) => async () => {
      await each.call('clear');
      return (await reloaded(each)).call('pause', 'large');
    }),
  );
  printRow('storing 5 MB of JSON', show(plugin), 'plain `$.ajax`', show(network));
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

if (wanted('seeding')) {
  await browser.closeTabs();
  const sized = { 500: await browser.open('plugin'), 5000: await browser.open('plugin') };
  const times = await interleave(
    mapValues(sized, (tab, size) => () => tab.call('seedAtOnce', Number(size))),
    { warmUp: 2, rounds: 9 },
  );
  printHead('work', '500 items', '5,000 items', 'ratio');
  printRow(
    'seeding in one loop',
    show(times[500]),
    show(times[5000]),
    (times[5000] / times[500]).toFixed(1),
  );
}

if (wanted('long day')) {
  await browser.closeTabs();
  const names = ['plugin', 'against'].filter((name) => name in NAMES);
  const tabs = {};
  for (const name of names) tabs[name] = await browser.open(name);
  const works = {
    '1,000 calls that share a request': ['shareBeside', 0],
    'the same beside five writes': ['shareBeside', 5],
    'seeding 500 of 2 kB in turn': ['seedInTurn', 500],
    'seeding 5,000 of 2 kB in turn': ['seedInTurn', 5000],
  };
  printHead('work', ...names.map((name) => NAMES[name]));
  for (const [name, work] of Object.entries(works)) {
    const times = await interleave(
      mapValues(tabs, (tab) => () => tab.call(...work)),
      { warmUp: 1, rounds: 3 },
    );
    printRow(name, ...names.map((each) => show(times[each])));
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
