import { toId } from '../storage/record';
import { createTabChannel } from '../storage/tab-channel';
import type { Cache } from './api';
import type { Call, Handle } from './call';
import { createContext, type Context } from './context';
import { parseDuration } from './duration';
import { applyChange, portable, select, type Change } from './invalidation';
import { watchOtherTabs } from './other-tabs';
import { readHook } from './policy';
import type { Reply } from './reply';
import { startRequest } from './request';
import { parseSelector, type Criterion, type Selector } from './selector';
import { readConfiguration } from './settings';
import { ENGINE, type EngineHost } from './shared';
import { createValueCache } from './value-cache';
import { overwrite, write, type Target } from './writing';

/** What adapters and add-ons build on. It is not public. */
export interface Engine extends Pick<
  Context,
  'settings' | 'events' | 'memory' | 'mayCache' | 'track'
> {
  cache: Cache;
  request<Notice>(call: Call<Notice>): Handle;
  /** Stores a reply as the newest, outdating the requests in flight for its key. */
  seed(target: Target, reply: Reply): Promise<boolean>;
  /** Stores a reply for an open request, unless that is outdated or has an entry by now. */
  adopt(target: Target, reply: Reply): void;
  /** Called with each removal or new expiry that this page makes. */
  watchers: ((change: Change) => void)[];
  /** Removes entries for `cacheInvalidates`. A test that throws is reported. */
  invalidate(criteria: Criterion[]): void;
}

function createEngine(now: () => number): Engine {
  const tellOtherTabs = createTabChannel<Change>((change) => applyChange(context, change, true));
  const context = createContext(now);
  const { settings, stores, events, memory, queue, counts, track, settled } = context;
  const watchers: Engine['watchers'] = [];
  watchOtherTabs(context);

  async function change(details: Omit<Change, 'at'>): Promise<void> {
    const whole = { ...details, at: now() };
    tellOtherTabs(portable(whole, applyChange(context, whole)));
    for (const watcher of watchers) watcher(whole);
    await settled();
  }

  function covering(selector: Selector): Pick<Change, 'scope' | 'criteria'> {
    return { scope: settings.scope, criteria: parseSelector('selector', selector) };
  }

  function readable(selector: Selector = { prefix: '' }): { key: string; size: number }[] {
    stores.applyLimits();
    return select(context, covering(selector)).flatMap(([store, { id }]) => store.find(id) ?? []);
  }

  function prune(): Promise<void> {
    for (const store of stores.all()) void track(store.sweep());
    return settled();
  }

  const cache: Cache = {
    ...createValueCache(context),
    settled,
    prune,
    keys: (selector) => [...new Set(readable(selector).map(({ key }) => key))],
    remove: async (selector) => change(covering(selector)),
    expire: async (selector, ttl = 0) =>
      change({ ...covering(selector), lifetime: String(parseDuration('ttl', ttl)) }),
    async clear() {
      await Promise.all([change({}), prune()]);
    },
    stats() {
      const entries = readable();
      const bytes = entries.reduce((total, { size }) => total + size, 0);
      return {
        hits: counts.hits,
        misses: counts.misses,
        entries: entries.length,
        bytes,
        stores: stores.working(),
      };
    },
    subscribe: (listener) => events.subscribe(readHook('listener', listener)),
    configure(options) {
      const changes = readConfiguration(options);
      const { scope, storage, codec } = settings;
      Object.assign(settings, changes);
      if (scope !== settings.scope || storage !== settings.storage || codec !== settings.codec) {
        for (const ticket of queue.tickets()) ticket.spoiled = true;
      }
      if (changes.storage) stores.open(changes.storage);
      memory.trim();
      if (Object.keys(changes).some((name) => name.startsWith('max'))) stores.noteNewLimits();
    },
  };

  return {
    cache,
    settings,
    events,
    memory,
    track,
    mayCache: context.mayCache,
    request: (call) => startRequest(context, call),
    seed: (target, reply) => overwrite(context, target, reply),
    adopt(target, reply) {
      const tickets = queue.tickets(toId(settings.scope, target.key));
      if (tickets.some(({ spoiled, store, id }) => !spoiled && !store.find(id)))
        void write(context, target, reply);
    },
    watchers,
    invalidate: (criteria) => void change({ scope: settings.scope, criteria }).catch(events.report),
  };
}

/** The one engine of this page, whichever script or module made it. */
export function sharedEngine(): Engine {
  return ((globalThis as EngineHost)[ENGINE] ??= createEngine(() => Date.now()));
}
