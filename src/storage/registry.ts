import { createDatabase } from './bodies/database';
import type { Environment } from './bodies/environment';
import { createMemoryTier } from './bodies/memory-tier';
import { createPayloads } from './bodies/payloads';
import { whenIdle } from './browser/tasks';
import { inBrowser, webStorage } from './browser/web-storage';
import type { StorageLike, StorageSettings, StoreChoice } from './storage-options';
import { createStore, type Store } from './store';

/** The minimum time between two sweeps, in milliseconds. */
const SWEEP_INTERVAL = 60_000;

/** All the stores of a page, and their maintenance in idle time. */
export interface Registry extends Pick<Environment, 'memory' | 'track'> {
  /** Resolves when pending writes are done. */
  settled(): Promise<void>;
  /** Returns the store that a `localCache` option names, and schedules maintenance. */
  open(choice: StoreChoice): Store;
  /** Returns localStorage, sessionStorage, and every other store that has been opened. */
  all(): Store[];

  /** Returns the store that wraps this web storage, if it has been opened. */
  opened(backing: StorageLike | null): Store | undefined;
  /**
   * Notes that the limits have changed. Trimming is deferred, because pages set limits while they
   * load, and trimming reads the whole index.
   */
  noteNewLimits(): void;
  /** Does the deferred trimming, if any: in slices, or with `atOnce` synchronously. */
  applyLimits(atOnce?: boolean): void;
  working(): { localStorage: boolean; indexedDB: boolean };
}

export function createRegistry(
  settings: StorageSettings,
  listeners: Pick<Environment, 'onEvict' | 'onFault'>,
): Registry {
  const pending = new Set<Promise<unknown>>();
  const memory = createMemoryTier(settings);
  const environment = { settings, memory, track, ...listeners };
  const stores = new Map<StoreChoice | null, Store>();
  const database = createDatabase('jquery-ajax-localcache', 'payloads', true, () => {
    // Support: Firefox, where a Blob that was read from a database becomes unreadable when that is
    // deleted.
    stores.get(true)?.releasePayloads();
    // Records may have lost their payloads, and removals may have been skipped.
    sweptAt = -Infinity;
    scheduleMaintenance();
  });
  const payloads = createPayloads(database);
  let isMaintenanceDue = false;
  let limitsAreNew = false;
  let sweptAt = -Infinity;

  function track<T>(work: Promise<T>): Promise<T> {
    pending.add(work);
    void work.then(() => pending.delete(work));
    return work;
  }

  function get(choice: StoreChoice): Store {
    let store = stores.get(choice);
    if (!store) {
      const local = webStorage('localStorage');
      if (choice === local) store = get(true);
      else if (choice === true) store = createStore(environment, local, local && payloads);
      else store = createStore(environment, choice === 'memory' ? undefined : choice);
      stores.set(choice, store);
      if (choice === true && local) stores.set(local, store);
    }
    return store;
  }

  function all(): Store[] {
    get(true);
    get(webStorage('sessionStorage') ?? true);
    return [...new Set(stores.values())];
  }

  function saveRanks(): void {
    stores.forEach((store) => store.saveRanks());
  }

  function applyLimits(atOnce?: boolean): void {
    for (const store of limitsAreNew ? all() : []) {
      if (atOnce) store.scan();
      void track(store.scanAndTrim());
    }
    limitsAreNew = false;
  }

  function maintain(): void {
    isMaintenanceDue = false;
    applyLimits();
    saveRanks();
    if (Math.abs(Date.now() - sweptAt) < SWEEP_INTERVAL) return;
    sweptAt = Date.now();
    for (const store of all()) void store.sweep();
  }

  function scheduleMaintenance(): void {
    // A timer would keep a server process alive.
    if (isMaintenanceDue || !inBrowser) return;
    isMaintenanceDue = true;
    whenIdle(maintain);
  }

  scheduleMaintenance();
  if (inBrowser) addEventListener('pagehide', saveRanks);

  return {
    all,
    memory,
    track,
    async settled() {
      applyLimits();
      // One write can start another, such as the removal of the payload that it replaced.
      while (pending.size) await Promise.all(pending);
    },
    open(choice) {
      scheduleMaintenance();
      return get(choice);
    },

    applyLimits,
    noteNewLimits() {
      limitsAreNew = true;
      scheduleMaintenance();
    },
    opened: (backing) => stores.get(backing),
    working: () => ({ localStorage: get(true).works(), indexedDB: payloads.works() }),
  };
}
