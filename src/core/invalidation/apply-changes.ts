// Applies changes to entries and to open requests: this page's own, and those of other pages.
import { currentTime, Number, Set } from '../../platform';
import { isPersisted, type Entry } from '../../storage/index/record';
import { wipeResponses } from '../../storage/index/safe-storage';
import { removePacks } from '../../storage/packs-database';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import { hasStoredData } from '../../storage/web-storage';
import type { Events } from '../events';
import type { Faults } from '../faults';
import { emit, type AppliedChange, type Hooks } from '../hooks';
import type { Tokens } from '../keys/csrf-tokens';
import type { Settings } from '../options/configuration';
import { UNKNOWN_SCOPE } from '../scope';
import { ALL_RESPONSES, type PendingEntry } from '../selectors';
import {
  isOpenAt,
  loggedCoverageTest,
  standingAfter,
  toLogged,
  type Change,
  type LoggedChange,
  type OpenRequests,
} from './change-description';
import { changeEntry, coverageTest, select } from './covered-entries';
import { forgetScope, shouldBypassHttpCache } from './http-cache';
import { createJournal, type Journal } from './journal';
import { missedChangeTest, serializeChangeIds } from './log-format';
import { createChangeLog } from './shared-log';

/** Applies this page's changes and publishes them, and applies the changes of other pages. */
export interface Changes {
  journal: Journal;
  /**
   * Applies a change. If a function in the filter throws, the error is passed on and nothing has
   * changed.
   */
  make: (change: Change) => void;
  /**
   * Removes every response, after a write of which it is unknown what it covers. Turns caching off if
   * even that fails.
   */
  removeResponses: (details?: Change) => void;
  /**
   * Applies other pages' changes: new ones in the log, and those that this store missed while no
   * page had it open.
   */
  applyPendingChanges: (store: Store) => void;
  /**
   * Records in a store which changes were applied to it. Call this after storing an entry there.
   */
  saveAppliedChangeIds(store: Store): void;
  /** Returns a test of whether a change from `recent` covers an entry or a request. */
  coverageTest: typeof loggedCoverageTest;
  /** Returns the latest changes of all pages, after applying any new ones. */
  recent(): LoggedChange[];
  /**
   * Lets add-ons remove what they know to be outdated. Returns false if no response may be served or
   * stored now.
   */
  prepareForUse(): boolean;
  /**
   * Returns the entry with this id, if this page can read it and no other page has removed it. Pass
   * `mayUseResponses` if `prepareForUse` has just run.
   */
  currentEntry(store: Store, id: string, mayUseResponses?: boolean): Entry | undefined;
  /**
   * Whether the server may have been working on a write that covers a request, when that request was
   * sent. Without `request`, any such write counts.
   */
  hasOpenWrite(askedAt: number, request?: PendingEntry): boolean;
  /** Whether the browser's HTTP cache may hold an outdated response to this request. */
  shouldBypassHttpCache(request: PendingEntry): boolean;
}

/** How late a tab may hear of another tab's record, in milliseconds. */
const MAX_LAG_MS = 10_000;

function typeOf({ terms, summary, restored, lifetime }: LoggedChange): AppliedChange['type'] {
  if (Number(lifetime) > 0) return 'renewal';
  return (terms ?? summary ?? restored) ? 'invalidation' : 'clear';
}

interface Dependencies {
  settings: Settings;
  stores: Registry;
  queue: OpenRequests;
  events: Events;
  faults: Faults;
  tokens: Tokens;
  hooks: Pick<Hooks, 'change' | 'beforeUse'>;
}

export function createChanges({
  settings,
  stores,
  queue,
  events,
  faults,
  tokens,
  hooks,
}: Dependencies): Changes {
  const log = createChangeLog(settings, faults, applyRemoteChanges);
  const journal = createJournal(stores, log, faults);
  /** The stores outside localStorage that this page has brought up to date. */
  const upToDateStores = new Set<Store>();

  function applyLogged(change: LoggedChange, store: Store, entries: Entry[]): void {
    const { at, restored } = change;
    // A restored change spares what was stored after it. But a response of the restoring visit may
    // be from the browser's cache, which nothing had said to bypass.
    const isReached = ({ askedAt, url }: Entry): unknown =>
      !restored || askedAt <= at || (url && askedAt >= restored);
    const covered = entries.filter(isReached).filter(loggedCoverageTest(change));
    queue.demote(standingAfter(change), covered, true);
    for (const entry of covered) changeEntry(events, store, entry, change, true);
  }

  function saveAppliedChangeIds(store: Store): void {
    if (!store.isSharedByTabs) store.setAppliedChangeIds(serializeChangeIds(log.changes()));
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
    covers: AppliedChange['covers'],
    own?: AppliedChange['own'],
  ): void {
    queue.noteChange(change);
    const type = typeOf(change);
    if (type === 'clear') {
      tokens.forget();
      queue.demote('superseded', undefined, !own);
    }
    emit(hooks.change, { at: change.at, type, covers, own });
  }

  /** Applies the changes that other pages have made. */
  function applyRemoteChanges(newChanges: LoggedChange[]): void {
    for (const store of stores.all()) {
      if (!store.isSharedByTabs) {
        replay(store, upToDateStores.has(store) ? newChanges : log.changes());
      }
    }
    for (const change of newChanges) {
      for (const store of stores.all()) {
        // This page may have stored an entry before the change reached it. A summary is too old for
        // such a race, so it removes only entries in memory, which other pages cannot see.
        const entries = change.restored
          ? store.scan()
          : store.written().filter((entry) => !change.summary || !isPersisted(entry));
        applyLogged(change, store, entries);
      }
      const mayApply = loggedCoverageTest(change.vague ? { ...change, terms: undefined } : change);
      queue.demote(
        standingAfter(change),
        queue.open().filter((request) => mayApply(request.asEntry())),
        true,
      );
      notifyOfChange(change, loggedCoverageTest(change));
    }
  }

  function applyPendingChanges(store: Store): void {
    const changes = log.read();
    if (!store.isSharedByTabs && !upToDateStores.has(store)) replay(store, changes);
  }

  /**
   * A busy tab hears of a change late, and may store an older response first. It removes that once it
   * has heard, but this page must not serve the response meanwhile.
   */
  function applyOvertaking(store: Store, entry: Entry): void {
    const { askedAt, storedAt, firstExpiresAt } = entry;
    for (const change of log.read()) {
      const isMeanwhile = askedAt < change.at && change.at < storedAt + MAX_LAG_MS;
      // A lifetime that has been changed since may be the page's later word.
      const isApplied = change.summary ?? (change.lifetime && firstExpiresAt);
      if (isMeanwhile && !isApplied) applyLogged(change, store, [entry]);
    }
    entry.comparedWith = log.changes();
  }

  function make(details: Change): void {
    // While the scope is unknown, the change covers all scopes, so that it cannot miss the intended
    // one.
    const change = details.scope === UNKNOWN_SCOPE ? { ...details, scope: undefined } : details;
    const { filter, except, cause } = change;
    for (const store of stores.all()) applyPendingChanges(store);
    // Both depend on what is stored before the change.
    const mayWrite = stores.mayWrite();
    void journal.check();

    // Select everything first, so that a filter function which throws changes nothing.
    const matches = coverageTest(change);
    const isExcluded = except && coverageTest({ filter: except });
    const covers = (subject: PendingEntry): boolean => matches(subject) && !isExcluded?.(subject);
    const selected = select(stores, change);
    const requests = queue.open().filter((request) => covers(request.asEntry()));

    const keys: string[] = [];
    // The keys that other pages could not work out from the terms.
    const includedKeys: string[] = [];
    const excludedKeys: string[] = [];
    const at = change.at ?? currentTime();
    for (const [store, entry] of selected) {
      if (isExcluded?.(entry)) {
        if (except?.tests) excludedKeys.push(entry.key);
        continue;
      }
      keys.push(entry.key);
      if (filter?.tests ?? entry.finalPath) includedKeys.push(entry.key);
      queue.demote(standingAfter(change), [entry]);
      changeEntry(events, store, entry, { ...change, at });
    }
    queue.demote(standingAfter(change), requests);

    const logged = toLogged(change, at, includedKeys, excludedKeys);
    log.append(logged, mayWrite);
    // Without localStorage there is no log, and so none that a kill could undo.
    if (hasStoredData()) journal.add(logged);
    for (const store of stores.all()) {
      saveAppliedChangeIds(store);
      // The log counts towards the limits.
      store.trim();
    }
    if (!filter) {
      forgetScope();
      void stores.track(removePacks());
    }
    notifyOfChange(logged, covers, { filter, cause, keys });
  }

  function prepareForUse(): boolean {
    return [...hooks.beforeUse].every((listener) => listener());
  }

  function removeResponses(details?: Change): void {
    faults.doOrStop(() => make({ ...details, filter: ALL_RESPONSES }));
    if (faults.hasStopped) faults.attempt(wipeResponses);
  }

  return {
    journal,
    make,
    removeResponses,
    applyPendingChanges,
    saveAppliedChangeIds,
    recent: log.read,
    coverageTest: loggedCoverageTest,
    hasOpenWrite: (askedAt, request) =>
      log
        .read()
        .some(
          (change) =>
            isOpenAt(change, askedAt) && (!request || loggedCoverageTest(change)(request)),
        ),
    prepareForUse,
    currentEntry(store, id, mayUseResponses = prepareForUse()) {
      const entry = store.readableRecord(id);
      if (!entry || (entry.url && !mayUseResponses)) return undefined;
      if (!store.isSharedByTabs || !isPersisted(entry)) applyPendingChanges(store);
      else if (entry.url && !entry.own && entry.comparedWith !== log.changes()) {
        applyOvertaking(store, entry);
      }
      // Other pages change a record in localStorage themselves.
      else return entry;
      return store.readableRecord(id);
    },
    shouldBypassHttpCache: (request) => shouldBypassHttpCache(log.read(), request),
  };
}
