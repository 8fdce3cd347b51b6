import { inBrowser } from '../storage/browser/web-storage';
import { createRegistry, type Registry } from '../storage/registry';
import { createCache } from './api/cache';
import type { Cache } from './api/cache-interface';
import { createValueCache } from './api/values';
import { ENGINE, type EngineHost } from './engine-symbol';
import { createEvents, type Events } from './events';
import { parseSelector } from './filter';
import { createQueue } from './queue/queue';
import { outdate } from './invalidation/apply';
import { createChanges, type Changes } from './invalidation/changes';
import { watchOtherTabs } from './invalidation/other-tabs';
import { createWrites, type Writes } from './invalidation/writes';
import { createScope, UNKNOWN_SCOPE } from './keys/scope';
import { createMoments, subscribeTo, tell, type Listeners } from './moments';
import { readFlag, readHook, readOptions } from './options/checks';
import { DEFAULTS, type Settings } from './options/configuration';
import { parseDuration } from './options/duration';
import { createOwnRequests, type OwnRequests } from './own-requests';
import { createAdmission, type Admit } from './request/admission';
import { createRequests, type Requests } from './request/lifecycle';
import { createStoring, type Storing } from './request/storing';
import { readRequestTest } from './routes/match';
import { createRoutes, type Routes } from './routes/routes';
import { createStoreChooser } from './store-choice';

const READERS = {
  options: readOptions,
  flag: readFlag,
  hook: readHook,
  duration: parseDuration,
  selector: parseSelector,
  match: readRequestTest,
};

/** What adapters and add-ons build on. It is not public. */
export interface Engine {
  cache: Cache;
  /** False on a server. */
  inBrowser: boolean;
  settings: Settings;
  /** The current scope. Asking is what notices a change. */
  scope: () => string;
  events: Events;
  routes: Routes;
  stores: Registry;
  changes: Changes;
  writes: Writes;
  ownRequests: OwnRequests;
  storing: Storing;
  requests: Requests;
  admit: Admit;
  /** The checks of options, so that an add-on takes just what the engine takes. */
  readers: typeof READERS;
  /** Listens to the engine's moments. Returns the function that stops that. */
  on: (listeners: Partial<Listeners>) => () => void;
  /** What add-ons leave for each other: the last guard that was started, and whether a trial is on. */
  guard?: AbortController;
  trial?: boolean;
}

/** Makes the parts, each from those before it. */
function createEngine(): Engine {
  const settings = { ...DEFAULTS };
  const moments = createMoments();
  const queue = createQueue();
  const scope = createScope(settings, (current, error) => {
    outdate(queue, queue.callers());
    tell(moments.scope, undefined);
    if (current === UNKNOWN_SCOPE) events.report(error);
  });
  const events = createEvents(settings, scope);
  const routes = createRoutes(events);
  const stores = createRegistry(settings, {
    onEvict: (entry) => events.emit('evict', entry),
    onFault: events.fault,
  });
  const chooser = createStoreChooser(settings, stores, scope);

  const changes = createChanges(settings, stores, queue, events, moments);
  const writes = createWrites(scope, routes, events, moments, changes);
  watchOtherTabs(stores, queue, events);

  const storing = createStoring(scope, chooser, queue, events, changes);
  const requests = createRequests(scope, chooser, queue, events, moments, changes, storing);
  const values = createValueCache(scope, chooser, stores, events, changes, storing, requests);

  const members = createCache(settings, scope, stores, queue, events, changes, requests.counts);

  return {
    cache: { ...values, ...members, route: routes.add },
    inBrowser,
    settings,
    scope,
    events,
    routes,
    stores,
    changes,
    writes,
    ownRequests: createOwnRequests(),
    storing,
    requests,
    admit: createAdmission(chooser, events),
    readers: READERS,
    on: (listeners) => subscribeTo(moments, listeners),
  };
}

/** The one engine of this page, whichever script or module made it. */
export function sharedEngine(): Engine {
  return ((globalThis as EngineHost<Engine>)[ENGINE] ??= createEngine());
}
