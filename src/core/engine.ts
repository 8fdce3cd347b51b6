import { inBrowser } from '../storage/browser/web-storage';
import { createRegistry, type Registry } from '../storage/registry';
import { createCache } from './api/cache';
import type { Cache } from './api/cache-interface';
import { createValueCache } from './api/values';
import { ENGINE, type EngineHost } from './engine-symbol';
import { createEvents, type Events } from './events';
import { parseSelector } from './filter';
import { addHookListeners, createHooks, emit, type HookListeners } from './hooks';
import { markOutdated } from './invalidation/apply';
import { createChanges, type Changes } from './invalidation/changes';
import { watchOtherTabs } from './invalidation/other-tabs';
import { createWrites, type Writes } from './invalidation/writes';
import { createScope, UNKNOWN_SCOPE } from './keys/scope';
import { readCallback, readFlag, readOptions } from './options/checks';
import { DEFAULTS, readLabel, type Settings } from './options/configuration';
import { parseDuration } from './options/duration';
import { createOwnRequests, type OwnRequests } from './own-requests';
import { createQueue, type Queue } from './queue/queue';
import { createAdmission, type Admit } from './request/admission';
import { createRequests, type Requests } from './request/lifecycle';
import { createStoring, type Storing } from './request/storing';
import { readRequestTest } from './routes/match';
import { createRoutes, type Routes } from './routes/routes';
import { createStoreChooser } from './store-choice';

const READERS = {
  options: readOptions,
  flag: readFlag,
  label: readLabel,
  callback: readCallback,
  duration: parseDuration,
  selector: parseSelector,
  match: readRequestTest,
};

/** What adapters and add-ons build on. It is not public. */
export interface Engine {
  /** The public cache object, without the members that need jQuery. */
  cache: Cache;
  /** False on a server. */
  inBrowser: boolean;
  /** What `configure` has set. */
  settings: Settings;
  /** Returns the current scope. */
  scope: () => string;
  /** Runs the `scope` hook if the scope has changed since it was last read. */
  checkScopeChange: () => void;
  events: Events;
  routes: Routes;
  stores: Registry;
  /** The calls that are open. */
  queue: Pick<Queue, 'callers'>;
  /** Removals and expiries, of this page and of others. */
  changes: Changes;
  /** Invalidates entries when a write ends. */
  writes: Writes;
  /** The requests that `$.ajax` and `cachedFetch` have open in the browser. */
  ownRequests: OwnRequests;
  /** Stores replies. */
  storing: Storing;
  /** Runs cached calls. */
  requests: Requests;
  /** Decides whether a call is cached, and computes its key. */
  admit: Admit;
  /** The option checks, lent to add-ons so that their scripts need no copy. */
  readers: typeof READERS;
  /** Adds listeners to the engine's hooks. Returns the function that removes them. */
  on: (listeners: Partial<HookListeners>) => () => void;
  /** Stops the last guard that was started. */
  guard?: AbortController;
  /** Whether the inspector runs a trial. */
  trial?: boolean;
}

/** Creates the engine's parts. Each depends only on those that are created before it. */
function createEngine(): Engine {
  const settings = { ...DEFAULTS };
  const hooks = createHooks();
  const queue = createQueue();
  const scope = createScope(settings, (current, error) => {
    markOutdated(queue, queue.callers());
    emit(hooks.scope, undefined);
    if (current === UNKNOWN_SCOPE) events.report(error);
  });
  const events = createEvents(settings, scope);
  const routes = createRoutes(events);
  const stores = createRegistry(settings, {
    onEvict: (entry) => events.emit('evict', entry),
    onFault: events.fault,
  });
  const chooser = createStoreChooser(settings, stores, scope);

  // Reading the scope is what notices that it has changed.
  const checkScopeChange = scope;
  const base = {
    settings,
    hooks,
    queue,
    scope,
    checkScopeChange,
    events,
    routes,
    stores,
    chooser,
  };
  watchOtherTabs(stores, queue, events);

  const withChanges = { ...base, changes: createChanges(base) };
  const writes = createWrites(withChanges);
  const withStoring = { ...withChanges, storing: createStoring(withChanges) };
  const parts = { ...withStoring, requests: createRequests(withStoring) };

  return {
    ...parts,
    cache: { ...createValueCache(parts), ...createCache(parts), route: routes.add },
    inBrowser,
    writes,
    ownRequests: createOwnRequests(),
    admit: createAdmission(chooser, events),
    readers: READERS,
    on: (listeners) => addHookListeners(hooks, listeners),
  };
}

/** Returns the page's one engine, whichever script or module created it. */
export function sharedEngine(): Engine {
  return ((globalThis as EngineHost<Engine>)[ENGINE] ??= createEngine());
}
