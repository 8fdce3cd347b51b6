// The model for several tabs: no read gets a body from before a change that covers it.
import fc from 'fast-check';
import { checkRuns, command, listOf } from '../support/commands.mjs';
import { canBeAway, HOUR, nextTask, openPage, route } from '../support/page.mjs';
import { IN_DEPTH } from '../support/selection.mjs';
import { customStore } from '../support/storage.mjs';

QUnit.module('model of several tabs');

const [tab, key] = [fc.nat(2), fc.nat(1)];
const commands = listOf(
  40,
  70,
  command(20, 'read', { tab, key, store: fc.constantFrom('shared', 'own', 'own', 'memory') }),
  command(5, 'change', {
    tab,
    key,
    how: fc.constantFrom('write', 'tag', 'expire', 'clear'),
    skew: fc.constantFrom(0, 0, -1, 1),
  }),
  command(2, 'leave', { tab }),
  command(2, 'close', { tab }),
  command(1, 'flood', { tab }),
  command(4, 'travel', { hours: fc.constantFrom(-1, 1, -30, 30) }),
  command(2, 'pause'),
);

class Run {
  /** Frames share their sessionStorage, so each tab has a store of its own in its place. */
  tabs = [0, 1, 2].map(() => ({ own: customStore() }));
  offset = 0;
  /** For each key, the number of the last request before its latest change. */
  floors = [0, 0];
  faults = [];
  hits = new Set();

  /** The tab's page, back from the back/forward cache, or new. */
  async pageOf(index) {
    const tab = this.tabs[index];
    tab.page ??= await openPage({ before: canBeAway });
    tab.page.offset = this.offset;
    if (tab.page.isAway) tab.page.comeBack();
    return tab.page;
  }

  async read({ tab, key, store }) {
    const page = await this.pageOf(tab);
    const localCache = { shared: true, own: this.tabs[tab].own, memory: 'memory' }[store];
    const settings = { localCache, cacheTags: `tag${key}`, cacheTTL: Infinity };
    const { data, cacheStatus } = await page.get(this.routes[key].url, settings);
    if (cacheStatus === 'hit') this.hits.add(store);
    if (data.n <= this.floors[key]) this.faults.push(`tab ${tab} got an old body from ${store}`);
  }

  /** The clock is off by `skew` hours while it is made. */
  async change({ tab, key, how, skew }) {
    this.travel({ hours: skew });
    const page = await this.pageOf(tab);
    if (how === 'write') await page.ajax({ url: `${this.routes[key].url}/3`, type: 'PUT' });
    else if (how === 'clear') await page.cache.clear();
    else await page.cache[how === 'tag' ? 'remove' : how]({ tag: `tag${key}` });
    this.travel({ hours: -skew });
    for (const each of how === 'clear' ? [0, 1] : [key]) {
      this.floors[each] = await this.routes[each].count();
    }
  }

  /** More changes than the log holds. */
  async flood({ tab }) {
    const { cache } = await this.pageOf(tab);
    for (let i = 0; i < 4; i++) cache.remove(Array.from({ length: 300 }, (_, j) => `${i} ${j}`));
  }

  leave({ tab }) {
    const { page } = this.tabs[tab];
    if (page && !page.isAway) page.leave();
  }

  async close({ tab }) {
    await this.tabs[tab].page?.close();
    this.tabs[tab].page = undefined;
  }

  travel({ hours }) {
    this.offset += hours * HOUR;
    for (const { page } of this.tabs) if (page) page.offset = this.offset;
  }

  pause = nextTask;

  async play(steps) {
    this.routes = [await route(), await route()];
    for (const step of steps) await this[step.name](step);
    return this.faults;
  }
}

QUnit.test(
  'pages that are away, new or have only had hits miss no change, whatever the clock does',
  async (assert) => {
    const hits = new Set();
    async function play(steps) {
      const run = Object.assign(new Run(), { hits });
      return run.play(steps);
    }
    await checkRuns(assert, commands, play, { seed: 1, numRuns: IN_DEPTH ? 12 : 5 });
    assert.deepEqual([...hits].sort(), ['memory', 'own', 'shared'], 'each store has had hits');
  },
);
