import { currentTime, Object, Set, startsWith } from '../../platform';
import { totalSize } from '../../storage/content';
import type { Registry } from '../../storage/registry';
import { readCallback } from '../checks';
import type { Selector } from '../entry-info';
import type { Events } from '../events';
import type { Faults } from '../faults';
import type { Changes } from '../invalidation/apply-changes';
import type { Change } from '../invalidation/change-description';
import { select } from '../invalidation/covered-entries';
import { readConfiguration, type Configuration, type Settings } from '../options/configuration';
import { parseTtl } from '../options/duration';
import { expiryOf } from '../request/freshness';
import type { RequestParts } from '../request/parts';
import type { Queue } from '../request/queue';
import type { Routes } from '../routes/routes';
import { parseSelector } from '../selectors';
import type { Cache } from './cache-interface';
import type { ValueCache } from './values';

interface Dependencies {
  settings: Settings;
  scope: () => string;
  stores: Registry;
  queue: Queue;
  events: Events;
  faults: Faults;
  routes: Routes;
  changes: Changes;
  counts: RequestParts['counts'];
}

/** Creates the members of the cache object that do not work on a single key. */
export function createCache({
  settings,
  scope,
  stores,
  queue,
  events,
  faults,
  routes,
  changes,
  counts,
}: Dependencies): Omit<Cache, keyof ValueCache> {
  async function settled(): Promise<void> {
    // The last page may have left changes that are not in the journal yet.
    void changes.journal.check();
    return stores.settled();
  }

  function selectionOf(selector: Selector): Pick<Change, 'scope' | 'filter'> {
    return { scope: scope(), filter: parseSelector('selector', selector) };
  }

  function listEntries(selector: Selector = { prefix: '' }): { key: string; size: number }[] {
    for (const store of stores.all()) changes.applyPendingChanges(store);
    stores.applyLimits(true);
    return select(stores, selectionOf(selector)).flatMap(
      ([store, { id }]) => store.readableRecord(id) ?? [],
    );
  }

  function prune(): Promise<void> {
    for (const store of stores.all()) void stores.track(store.sweep());
    return settled();
  }

  function configure(options: Configuration): void {
    const given = readConfiguration(options);
    const { storage, codec } = settings;
    Object.assign(settings, given);
    scope();
    if (storage !== settings.storage || codec !== settings.codec) {
      queue.demote('outdated');
    }
    if (given.storage) stores.open(given.storage);
    stores.memory.trim();
    if (Object.keys(given).some((name) => startsWith(name, 'max'))) stores.noteNewLimits();
  }

  /** Runs a line of the page's set-up, which returns the function that undoes it. */
  function setUp(action: () => () => void): () => void {
    return faults.doOrStop(action) ?? (() => undefined);
  }

  return {
    settled,
    prune,
    keys: (selector) => [...new Set(listEntries(selector).map(({ key }) => key))],
    async remove(selector) {
      changes.make(selectionOf(selector));
      return settled();
    },
    async expire(selector, ttl = 0) {
      const at = currentTime();
      const lifetime = expiryOf(parseTtl('ttl', ttl), at) - at;
      changes.make({ ...selectionOf(selector), at, lifetime });
      return settled();
    },
    async clear() {
      changes.make({});
      return prune();
    },
    stats() {
      const entries = listEntries();
      return {
        ...counts,
        entries: entries.length,
        bytes: totalSize(entries),
        stores: stores.working(),
      };
    },
    subscribe: (listener) => setUp(() => events.subscribe(readCallback('listener', listener))),
    route: (match, options) => setUp(() => routes.add(match, options)),
    configure: (options) => faults.doOrStop(() => configure(options)),
  };
}
