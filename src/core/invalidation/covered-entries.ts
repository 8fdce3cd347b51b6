// Which entries a change covers, and what it does to them.
import { currentTime, Math, Number, Set } from '../../platform';
import { toId, type Entry } from '../../storage/index/record';
import type { Registry } from '../../storage/registry';
import type { Store } from '../../storage/store';
import { infoOf } from '../entry-info';
import type { Events } from '../events';
import { matcherOf, onlyKeys, searchTextsOf, type PendingEntry } from '../selectors';
import type { Change } from './change-description';

/** Returns a test of whether a change's scope and filter match an entry or a request. */
export function coverageTest({ scope, filter }: Change): (subject: PendingEntry) => boolean {
  const matches = filter && matcherOf(filter.terms);
  return (subject) =>
    subject.scope === (scope ?? subject.scope) &&
    (!matches ||
      matches(subject) ||
      !!filter.tests?.some((test) => test(infoOf(subject, currentTime()))));
}

/**
 * Returns the entries that a change covers, in every store. Plain keys are looked up without a
 * scan.
 */
export function select(stores: Registry, change: Change): [Store, Entry][] {
  const { scope, filter } = change;
  const keys = filter && scope !== undefined && onlyKeys(filter);
  const searchTexts = filter && searchTextsOf(filter);
  return stores.all().flatMap((store) => {
    const entries = keys
      ? [...new Set(keys)].flatMap((key) => store.record(toId(scope, key)) ?? [])
      : (searchTexts ? store.search(searchTexts) : store.scan()).filter(coverageTest(change));
    return entries.map((entry): [Store, Entry] => [store, entry]);
  });
}

/** Removes an entry, and tells the subscribers. */
export function removeEntry(events: Events, store: Store, entry: Entry, remote?: boolean): void {
  store.remove(entry.id);
  events.emit('remove', entry, remote);
}

/** Removes an entry, gives it a new lifetime, or puts it in doubt. */
export function changeEntry(
  events: Events,
  store: Store,
  entry: Entry,
  { at, lifetime, doubt }: { at: number; lifetime?: number | string; doubt?: boolean },
  remote?: boolean,
): void {
  if (lifetime === undefined) return removeEntry(events, store, entry, remote);
  const span = Number(lifetime);
  const before = entry.undoubtedExpiresAt ?? entry.expiresAt;
  // Expiring an entry that is stale already must not extend how long it may be served stale.
  const expiresAt = span > 0 ? at + span : Math.min(at, entry.expiresAt);
  const undoubtedExpiresAt = doubt ? before : entry.undoubtedExpiresAt && expiresAt;
  if (doubt ? expiresAt === entry.expiresAt : remote && expiresAt === before) return;
  const { firstExpiresAt = entry.expiresAt } = entry;
  store.update(entry, {
    expiresAt,
    firstExpiresAt,
    undoubtedExpiresAt,
    changedAt: Math.max(at, entry.changedAt),
  });
  events.emit('expire', entry, remote);
}
