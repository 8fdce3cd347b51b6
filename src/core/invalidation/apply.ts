// What a change does to entries, and to the requests that are open.
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import type { OpenRequest } from '../filter';
import type { Caller, Queue } from '../queue/queue';
import { loggedTest, type LoggedChange } from './change';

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
  // Expiring what has expired must not lengthen its time as a stand-in.
  const expiresAt = span > 0 ? at + span : Math.min(at, entry.expiresAt);
  if (remote && expiresAt === entry.expiresAt) return;
  store.update(entry, { expiresAt, changedAt: Math.max(at, entry.changedAt) });
  events.emit('expire', entry, remote);
}

/** A request as the entry that it would become, with no lifetime and no body yet. */
export function subjectOf({ scope, call }: Pick<Caller, 'scope' | 'call'>): OpenRequest {
  const now = Date.now();
  const { tags } = call.policy;
  return { ...call, scope, tags, size: 0, storedAt: now, changedAt: now, expiresAt: now };
}

export function callersCoveredBy(
  queue: Queue,
  covers: (request: OpenRequest) => boolean,
): Caller[] {
  return queue.callers().filter((caller) => covers(subjectOf(caller)));
}

/** Keeps the responses for these entries or requests from being stored or joined. */
export function outdate(queue: Queue, covered: { id: string }[], remote?: boolean): void {
  for (const id of new Set(covered.map((each) => each.id))) {
    // A request that has yet to leave will not be older than a change that is already known.
    for (const caller of queue.callers(id)) caller.outdated ||= !remote || !!caller.flight;
  }
}

/** A response can name groups, or come from elsewhere, so it may prove to be covered when it is there. */
export function deferToResponses(queue: Queue, change: LoggedChange): void {
  const covers = loggedTest(change);
  for (const { flight } of queue.callers()) {
    flight?.changes.push(covers);
    if (flight && change.terms?.groups) flight.open = 'to none';
  }
}
