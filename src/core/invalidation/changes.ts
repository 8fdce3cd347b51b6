import type { Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import type { PendingEntry } from '../filter';
import { emit, type ChangeNotice, type Hooks } from '../hooks';
import { UNKNOWN_SCOPE } from '../keys/scope';
import type { Settings } from '../options/configuration';
import type { Queue } from '../queue/queue';
import { missedChangeTest, serializeChangeIds } from './applied-changes';
import { callersCoveredBy, changeEntry, markOutdated, noteChangeOnOpenRequests } from './apply';
import { loggedCoverageTest, toLogged, type Change, type LoggedChange } from './change';
import { createChangeLog } from './change-log';
import { forgetScope, shouldBypassHttpCache } from './http-cache-bypass';
import { coverageTest, select } from './select';

/** Applies this page's changes and publishes them, and applies the changes of other pages. */
export interface Changes {
  /**
   * Applies a change. If a function in the filter throws, the error is passed on and nothing has
   * changed.
   */
  make: (change: Change) => void;
  /**
   * Applies other pages' changes: new ones in the log, and those that this store missed while no
   * page had it open.
   */
  applyPendingChanges: (store: Store) => void;
  /**
   * Records in a store which changes were applied to it. Call this after storing an entry there.
   */
  saveAppliedChangeIds(store: Store): void;
  /** Returns the latest changes of all pages, after applying any new ones. */
  recent(): LoggedChange[];
  /** Runs the `verify` hook. Returns false if no response may be served or stored now. */
  verify(): boolean;
  /** Whether the browser's HTTP cache may hold an outdated response to this request. */
  shouldBypassHttpCache(request: PendingEntry): boolean;
}

function typeOf({ terms, summary, lifetime }: LoggedChange): ChangeNotice['type'] {
  if (Number(lifetime) > 0) return 'renewal';
  return (terms ?? summary) ? 'invalidation' : 'clear';
}

interface Dependencies {
  settings: Settings;
  stores: Registry;
  queue: Queue;
  events: Events;
  hooks: Pick<Hooks, 'change' | 'verify'>;
}

export function createChanges({ settings, stores, queue, events, hooks }: Dependencies): Changes {
  const log = createChangeLog(settings, applyRemoteChanges);
  /** The stores outside localStorage that this page has brought up to date. */
  const upToDateStores = new Set<Store>();

  function applyLogged(change: LoggedChange, store: Store, entries: Entry[]): void {
    const covered = entries.filter(loggedCoverageTest(change));
    markOutdated(queue, covered, true);
    for (const entry of covered) changeEntry(events, store, entry, change, true);
  }

  function saveAppliedChangeIds(store: Store): void {
    if (!store.shared) store.setAppliedChangeIds(serializeChangeIds(log.changes()));
  }

  /**
   * Applies changes to a store that other tabs cannot reach. Skips those that an earlier page has
   * applied.
   */
  function replay(store: Store, changes: LoggedChange[]): void {
    upToDateStores.add(store);
    const appliedChangeIds = store.appliedChangeIds();
    for (const change of changes) {
      const hasMissed = missedChangeTest(appliedChangeIds, change);
      if (hasMissed) applyLogged(change, store, store.scan().filter(hasMissed));
    }
    saveAppliedChangeIds(store);
  }

  /** The last step of every change, whichever page made it: tells open requests and add-ons. */
  function notifyOfChange(
    change: LoggedChange,
    covers: ChangeNotice['covers'],
    own?: ChangeNotice['own'],
  ): void {
    noteChangeOnOpenRequests(queue, change);
    emit(hooks.change, { at: change.at, type: typeOf(change), covers, own });
  }

  /** Applies the changes that other pages have made. */
  function applyRemoteChanges(newChanges: LoggedChange[]): void {
    for (const store of stores.all()) {
      if (!store.shared) replay(store, upToDateStores.has(store) ? newChanges : log.changes());
    }
    for (const change of newChanges) {
      for (const store of stores.all()) {
        // This page may have stored an entry before the change reached it. A summary is too old for
        // such a race, so it removes only entries in memory, which other pages cannot see.
        const written = store.written().filter(({ chars }) => !change.summary || !chars);
        applyLogged(change, store, written);
      }
      const mayCover = loggedCoverageTest(change.vague ? { ...change, terms: undefined } : change);
      markOutdated(queue, callersCoveredBy(queue, mayCover), true);
      notifyOfChange(change, loggedCoverageTest(change));
    }
  }

  function applyPendingChanges(store: Store): void {
    const changes = log.read();
    if (!store.shared && !upToDateStores.has(store)) replay(store, changes);
  }

  function make(details: Change): void {
    // While the scope is unknown, the change covers all scopes, so that it cannot miss the intended
    // one.
    const change = details.scope === UNKNOWN_SCOPE ? { ...details, scope: undefined } : details;
    const { filter, except, cause } = change;
    stores.all().forEach(applyPendingChanges);

    // Select everything first, so that a filter function which throws changes nothing.
    const matches = coverageTest(change);
    const isExcluded = except && coverageTest({ filter: except });
    const covers = (subject: PendingEntry): boolean => matches(subject) && !isExcluded?.(subject);
    const selected = select(stores, change);
    const callers = callersCoveredBy(queue, covers);

    const keys: string[] = [];
    // The keys that other pages could not work out from the terms.
    const includedKeys: string[] = [];
    const excludedKeys: string[] = [];
    const at = Date.now();
    for (const [store, entry] of selected) {
      if (isExcluded?.(entry)) {
        if (except?.tests) excludedKeys.push(entry.key);
        continue;
      }
      keys.push(entry.key);
      if (filter?.tests ?? entry.finalPath) includedKeys.push(entry.key);
      markOutdated(queue, [entry]);
      changeEntry(events, store, entry, { ...change, at });
    }
    markOutdated(queue, callers);

    const logged = toLogged(change, at, includedKeys, excludedKeys);
    log.append(logged);
    for (const store of stores.all()) {
      saveAppliedChangeIds(store);
      // The log counts towards the limits.
      store.trim();
    }
    if (!filter) forgetScope();
    notifyOfChange(logged, covers, { filter, cause, keys });
  }

  return {
    make,
    applyPendingChanges,
    saveAppliedChangeIds,
    recent: log.read,
    verify: () => [...hooks.verify].every((listener) => listener()),
    shouldBypassHttpCache: (request) => shouldBypassHttpCache(log.read(), request),
  };
}
