import type { Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import type { OpenRequest } from '../filter';
import type { Queue } from '../queue/queue';
import { UNKNOWN_SCOPE } from '../keys/scope';
import { tell, type ChangeNotice, type Moments } from '../moments';
import type { Settings } from '../options/configuration';
import { callersCoveredBy, changeEntry, deferToResponses, outdate } from './apply';
import { loggedTest, toLogged, type Change, type LoggedChange } from './change';
import { createChangeLog } from './change-log';
import { doubtsBrowser, forgetScope } from './doubt';
import { receiptFor, testOfMissed } from './receipt';
import { select, testOf } from './select';

/** Makes changes for all the pages of the origin, and follows theirs. */
export interface Changes {
  /** Throws what a test in the filter throws, and has then changed nothing. */
  make: (change: Change) => void;
  /** Applies what other pages have changed: lately, and in this store while no page had it open. */
  catchUp: (store: Store) => void;
  /** Notes in a store which changes its entries have had. To be called when it has got one. */
  markCaughtUp(store: Store): void;
  /** The latest changes of all pages. */
  recent(): LoggedChange[];
  /** Whether the browser's own cache may have an answer to a request that must not be given. */
  doubtsBrowser(request: OpenRequest): boolean;
}

function typeOf({ terms, summary, lifetime }: LoggedChange): ChangeNotice['type'] {
  if (Number(lifetime) > 0) return 'renewal';
  return (terms ?? summary) ? 'invalidation' : 'clear';
}

export function createChanges(
  settings: Settings,
  stores: Registry,
  queue: Queue,
  events: Events,
  moments: Pick<Moments, 'change'>,
): Changes {
  const log = createChangeLog(settings, hear);
  /** The stores outside localStorage that this page has brought up to date. */
  const current = new Set<Store>();

  function applyLogged(change: LoggedChange, store: Store, entries: Entry[]): void {
    const covered = entries.filter(loggedTest(change));
    outdate(queue, covered, true);
    for (const entry of covered) changeEntry(events, store, entry, change, true);
  }

  function markCaughtUp(store: Store): void {
    if (!store.shared) store.setReceipt(receiptFor(log.changes()));
  }

  /** Applies changes to a store that their makers could not reach, unless another page has done so. */
  function replay(store: Store, changes: LoggedChange[]): void {
    current.add(store);
    const receipt = store.receipt();
    for (const change of changes) {
      const hasMissed = testOfMissed(receipt, change);
      if (hasMissed) applyLogged(change, store, store.scan().filter(hasMissed));
    }
    markCaughtUp(store);
  }

  /** The last step of every change, whichever page has made it. */
  function announce(
    change: LoggedChange,
    covers: ChangeNotice['covers'],
    own?: ChangeNotice['own'],
  ): void {
    deferToResponses(queue, change);
    tell(moments.change, { at: change.at, type: typeOf(change), covers, own });
  }

  /** Follows the changes of other pages. */
  function hear(news: LoggedChange[]): void {
    for (const store of stores.all()) {
      if (!store.shared) replay(store, current.has(store) ? news : log.changes());
    }
    for (const change of news) {
      for (const store of stores.all()) {
        // What this page wrote before it heard may have crossed the change on its way. A summary
        // is too old for that, and concerns only what the other pages could not see.
        const written = store.written().filter(({ chars }) => !change.summary || !chars);
        applyLogged(change, store, written);
      }
      const mayCover = loggedTest(change.vague ? { ...change, terms: undefined } : change);
      outdate(queue, callersCoveredBy(queue, mayCover), true);
      announce(change, loggedTest(change));
    }
  }

  function catchUp(store: Store): void {
    const changes = log.look();
    if (!store.shared && !current.has(store)) replay(store, changes);
  }

  function make(details: Change): void {
    // It must not pass over the scope that was meant.
    const change = details.scope === UNKNOWN_SCOPE ? { ...details, scope: undefined } : details;
    const { filter, except, cause } = change;
    stores.all().forEach(catchUp);

    // All is selected before anything changes, so a test that throws changes nothing.
    const matches = testOf(change);
    const spares = except && testOf({ filter: except });
    const covers = (subject: OpenRequest): boolean => matches(subject) && !spares?.(subject);
    const selected = select(stores, change);
    const callers = callersCoveredBy(queue, covers);

    const keys: string[] = [];
    // The keys for which other pages cannot go by the terms.
    const reached: string[] = [];
    const spared: string[] = [];
    const at = Date.now();
    for (const [store, entry] of selected) {
      if (spares?.(entry)) {
        if (except?.tests) spared.push(entry.key);
        continue;
      }
      keys.push(entry.key);
      if (filter?.tests ?? entry.finalPath) reached.push(entry.key);
      outdate(queue, [entry]);
      changeEntry(events, store, entry, { ...change, at });
    }
    outdate(queue, callers);

    const logged = toLogged(change, at, reached, spared);
    log.append(logged);
    for (const store of stores.all()) {
      markCaughtUp(store);
      // The log counts towards the limits.
      store.trim();
    }
    if (!filter) forgetScope();
    announce(logged, covers, { filter, cause, keys });
  }

  return {
    make,
    catchUp,
    markCaughtUp,
    recent: log.look,
    doubtsBrowser: (request) => doubtsBrowser(log.look(), request),
  };
}
