import { addEventListener, currentTime, Map, Math, Promise, Set } from '../platform';
import { inBrowser } from './browser';
import type { Environment } from './environment';
import { createMemoryTier } from './memory-tier';
import { createDatabase, type Database } from './payloads/database';
import { createPayloads, PAYLOADS } from './payloads/payloads';
import { whenIdle } from './scheduling';
import type { StorageLike, StorageSettings, StoreChoice } from './storage-options';
import { createStore, type Store } from './store';
import { hasStoredData, webStorage } from './web-storage';

/** The minimum time between two sweeps, in milliseconds. */
const SWEEP_INTERVAL = 60_000;

/** The object store that has the latest changes, for the page that comes after a kill. */
export const JOURNAL = 'journal';

/** All the stores of a page, and their maintenance in idle time. */
export interface Registry extends Pick<Environment, 'memory' | 'track' | 'mayWrite'> {
  database: Database;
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
  settings: StorageSettings & { enabled: boolean },
  listeners: Pick<Environment, 'onEvict' | 'onFault' | 'onError'>,
): Registry {
  const memory = createMemoryTier(settings);
  const mayWrite = (): boolean => settings.enabled || hasStoredData();
  const environment = { settings, memory, track, mayWrite, ...listeners };
  const stores = new Map<StoreChoice | null, Store>();
  const database = createDatabase('jquery-ajax-localcache', [PAYLOADS, JOURNAL], () => {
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
  /** Resolves when all the work that has been tracked so far is done. */
  let pending: Promise<unknown> = Promise.resolve();

  function track<T>(work: Promise<T>): Promise<T | undefined> {
    const result = work.catch((error: unknown) => void listeners.onError(error));
    pending = pending.then(() => result);
    return result;
  }

  async function settled(): Promise<void> {
    applyLimits();
    // One write can start another, such as the removal of the payload that it replaced.
    for (let awaited; awaited !== pending;) await (awaited = pending);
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

  async function saveRanks(): Promise<void> {
    for (const store of stores.values()) store.saveRanks();
  }

  function applyLimits(atOnce?: boolean): void {
    for (const store of limitsAreNew ? all() : []) {
      if (atOnce) store.scan();
      void track(store.scanAndTrim());
    }
    limitsAreNew = false;
  }

  async function maintain(): Promise<void> {
    isMaintenanceDue = false;
    applyLimits();
    await saveRanks();
    if (Math.abs(currentTime() - sweptAt) < SWEEP_INTERVAL) return;
    sweptAt = currentTime();
    await Promise.all(all().map((store) => store.sweep()));
  }

  function scheduleMaintenance(): void {
    // A timer would keep a server process alive.
    if (isMaintenanceDue || !inBrowser) return;
    isMaintenanceDue = true;
    whenIdle().then(maintain).catch(listeners.onError);
  }

  scheduleMaintenance();
  if (inBrowser) addEventListener('pagehide', () => void saveRanks().catch(listeners.onError));

  return {
    all,
    mayWrite,
    database,
    memory,
    track,
    settled,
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
