import { totalSize } from '../../storage/content';
import type { Registry } from '../../storage/registry';
import type { Events } from '../events';
import { parseSelector } from '../filter';
import { markOutdated } from '../invalidation/apply';
import type { Change } from '../invalidation/change';
import type { Changes } from '../invalidation/changes';
import { select } from '../invalidation/select';
import { readCallback } from '../options/checks';
import { readConfiguration, type Settings } from '../options/configuration';
import { parseDuration } from '../options/duration';
import type { Selector } from '../options/selector';
import type { Queue } from '../queue/queue';
import type { Requests } from '../request/lifecycle';
import type { Cache } from './cache-interface';
import type { ValueCache } from './values';

interface Dependencies {
  settings: Settings;
  scope: () => string;
  stores: Registry;
  queue: Queue;
  events: Events;
  changes: Changes;
  requests: Requests;
  checkScopeChange: () => void;
}

/** Creates the members of the cache object that do not work on a single key. */
export function createCache({
  settings,
  scope,
  stores,
  queue,
  events,
  changes,
  requests,
  checkScopeChange,
}: Dependencies): Omit<Cache, keyof ValueCache | 'route'> {
  const { settled } = stores;

  function applyChange(details: Change): Promise<void> {
    changes.make(details);
    return settled();
  }

  function selectionOf(selector: Selector): Pick<Change, 'scope' | 'filter'> {
    return { scope: scope(), filter: parseSelector('selector', selector) };
  }

  function listEntries(selector: Selector = { prefix: '' }): { key: string; size: number }[] {
    stores.all().forEach(changes.applyPendingChanges);
    stores.applyLimits(true);
    return select(stores, selectionOf(selector)).flatMap(([store, { id }]) => store.find(id) ?? []);
  }

  function prune(): Promise<void> {
    for (const store of stores.all()) void stores.track(store.sweep());
    return settled();
  }

  return {
    settled,
    prune,
    keys: (selector) => [...new Set(listEntries(selector).map(({ key }) => key))],
    remove: async (selector) => applyChange(selectionOf(selector)),
    expire: async (selector, ttl = 0) =>
      applyChange({ ...selectionOf(selector), lifetime: parseDuration('ttl', ttl) }),
    async clear() {
      await Promise.all([applyChange({}), prune()]);
    },
    stats() {
      const entries = listEntries();
      return {
        ...requests.counts,
        entries: entries.length,
        bytes: totalSize(entries),
        stores: stores.working(),
      };
    },
    subscribe: (listener) => events.subscribe(readCallback('listener', listener)),
    configure(options) {
      const given = readConfiguration(options);
      const { storage, codec } = settings;
      Object.assign(settings, given);
      checkScopeChange();
      if (storage !== settings.storage || codec !== settings.codec) {
        markOutdated(queue, queue.callers());
      }
      if (given.storage) stores.open(given.storage);
      stores.memory.trim();
      if (Object.keys(given).some((name) => name.startsWith('max'))) stores.noteNewLimits();
    },
  };
}
