import { globalObject, Map, Set, URL } from '../platform';
import { inBrowser } from '../storage/browser';
import { createRegistry, type Registry } from '../storage/registry';
import { createCache } from './api/cache';
import { createValueCache } from './api/values';
import { createEvents, type Events } from './events';
import { createFaults } from './faults';
import { addHookListeners, createHooks, emit, type Hooks } from './hooks';
import { BUILT_INS, HTTP, READERS, STORAGE, type Host } from './host';
import { createChanges } from './invalidation/apply-changes';
import { watchOtherTabs } from './invalidation/other-tabs';
import { createWrites } from './invalidation/writes';
import { createTokens } from './keys/csrf-tokens';
import type { KeyInput } from './keys/key';
import { DEFAULTS, type Settings } from './options/configuration';
import { createSpellingCheck, OPTION_NAMES, type Policy } from './options/policy';
import type { OwnRequests } from './own-requests';
import { admit, type Refusal } from './request/admission';
import { createQueue } from './request/queue';
import type { CacheRequest } from './request/request';
import type { Client } from './request-interfaces';
import { createRoutes, type Routes } from './routes/routes';
import { createScope, createStoreChooser, UNKNOWN_SCOPE } from './scope';
import { ENGINE, mismatchWith, VERSION, watchForEarlyScripts, type Versioned } from './versions';

/** What the adapters build on. Add-ons see only its `Host`. */
export interface Engine extends Host, Versioned {
  settings: Settings;
  hooks: Hooks;
  events: Events;
  routes: Routes;
  ownRequests: OwnRequests;
  stores: Registry;
  /** Returns a call's request, or what happens to the call if it cannot be cached. */
  admit(policy: Policy, input: KeyInput, client: Client): CacheRequest | Refusal;
  /** Warns of a request's option that is in the wrong letter case. */
  checkSpelling(options: object): void;
}

/** Creates the engine's parts. Each depends only on those that are created before it. */
function createEngine(): Engine {
  const settings = { ...DEFAULTS };
  const hooks = createHooks();
  const queue = createQueue();
  const tokens = createTokens();
  const scope = createScope(settings, (current, error) => {
    faults.doOrStop(() => {
      tokens.forget();
      queue.demote('superseded');
      emit(hooks.scope);
    });
    if (current === UNKNOWN_SCOPE) events.report(error);
  });
  const events = createEvents(settings, scope);
  const faults = createFaults(events);
  // Without these, the cache cannot run at all.
  faults.doOrStop(() => [new Map().has(0), new Set().has(0), new URL('a:')]);
  const routes = createRoutes(events, hooks);
  const stores = createRegistry(settings, {
    onEvict: (entry) => events.emit('evict', entry),
    onFault: events.fault,
    onError: faults.report,
  });
  watchOtherTabs(stores, queue, events, faults);

  const base = { settings, hooks, queue, scope, events, faults, routes, tokens, stores };
  const parts = {
    ...base,
    ...createStoreChooser(settings, stores, scope, faults),
    changes: createChanges(base),
    counts: { hits: 0, misses: 0 },
  };

  return {
    ...parts,
    cache: { ...createValueCache(parts), ...createCache(parts) },
    admit: (...parameters) => admit(parts, ...parameters),
    checkSpelling: createSpellingCheck(OPTION_NAMES),
    on: (listeners) => addHookListeners(hooks, listeners),
    inBrowser,
    writes: createWrites(parts),
    ownRequests: { openCalls: 0, open: new Set() },
    readers: READERS,
    builtIns: BUILT_INS,
    http: HTTP,
    storage: STORAGE,
    version: VERSION,
    meet(version) {
      faults.doOrStop(() => {
        throw mismatchWith(version);
      });
    },
  };
}

let ownEngine: Engine | undefined;

/** Returns the page's one engine, whichever script or module of this version created it. */
export function sharedEngine(): Engine {
  const page = globalObject as { [ENGINE]?: Versioned };
  const found = page[ENGINE];
  if (found?.version === VERSION) return found as Engine;
  if (ownEngine) return ownEngine;
  ownEngine = createEngine();
  if (found) {
    found.meet(VERSION);
    ownEngine.meet(found.version);
  } else if (inBrowser) {
    watchForEarlyScripts(ownEngine);
  }
  page[ENGINE] ??= ownEngine;
  return ownEngine;
}
