// What a change does to entries, and to the requests that are open.
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import type { PendingEntry } from '../filter';
import type { Caller, Queue } from '../queue/queue';
import { loggedCoverageTest, type LoggedChange } from './change';

/** Removes an entry, and tells the subscribers. */
export function removeEntry(events: Events, store: Store, entry: Entry, remote?: boolean): void {
  store.remove(entry.id);
  events.emit('remove', entry, remote);
}

/** Removes an entry, or gives it a new lifetime. */
export function changeEntry(
  events: Events,
  store: Store,
  entry: Entry,
  { at, lifetime }: { at: number; lifetime?: number | string },
  remote?: boolean,
): void {
  if (lifetime === undefined) return removeEntry(events, store, entry, remote);
  const span = Number(lifetime);
  // Expiring an entry that is stale already must not extend how long it may be served stale.
  const expiresAt = span > 0 ? at + span : Math.min(at, entry.expiresAt);
  if (remote && expiresAt === entry.expiresAt) return;
  store.update(entry, { expiresAt, changedAt: Math.max(at, entry.changedAt) });
  events.emit('expire', entry, remote);
}

/** Describes a request as the entry that it would become, with no lifetime and no body yet. */
export function toPendingEntry({ scope, call }: Pick<Caller, 'scope' | 'call'>): PendingEntry {
  const now = Date.now();
  const tags = call.policy.cacheTags;
  return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
}

/** Returns the open calls whose entries a change would cover. */
export function callersCoveredBy(
  queue: Queue,
  covers: (request: PendingEntry) => boolean,
): Caller[] {
  return queue.callers().filter((caller) => covers(toPendingEntry(caller)));
}

/**
 * Keeps the open requests for these ids from being stored, and from being joined by later calls.
 */
export function markOutdated(queue: Queue, covered: { id: string }[], remote?: boolean): void {
  for (const id of new Set(covered.map((each) => each.id))) {
    // After another page's change, a request that has not been sent yet is still fine.
    for (const caller of queue.callers(id)) caller.outdated ||= !remote || !!caller.networkRequest;
  }
}

/**
 * Records a change on each open request. Whether it applies may depend on the response's cache
 * groups or redirect.
 */
export function noteChangeOnOpenRequests(queue: Queue, change: LoggedChange): void {
  const covers = loggedCoverageTest(change);
  for (const { networkRequest } of queue.callers()) {
    networkRequest?.changes.push(covers);
    if (networkRequest && change.terms?.groups) networkRequest.openTo = 'none';
  }
}
