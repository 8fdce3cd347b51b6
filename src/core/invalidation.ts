import { toId, type Entry } from '../storage/record';
import type { Store } from '../storage/store';
import type { Context } from './context';
import { infoOf } from './freshness';
import { matches, type Criterion } from './selector';

/** A removal or a new expiry. */
export interface Change {
  at: number;
  /** Nothing stands for all scopes. */
  scope?: string;
  /** Nothing stands for all entries. */
  criteria?: Criterion[];
  /** The new lifetime in milliseconds, as text because JSON has no Infinity. Nothing removes. */
  lifetime?: string;
  /** Covers every request in flight. It stands in for a test, which cannot travel to another tab. */
  blind?: boolean;
}

/** The entries that a change covers, in every store. Plain keys are looked up without a scan. */
export function select(
  { now, stores }: Context,
  { scope, criteria }: Pick<Change, 'scope' | 'criteria'>,
): [Store, Entry][] {
  const keys = criteria?.every((criterion) => typeof criterion === 'string') && new Set(criteria);
  const covers = (entry: Entry | undefined): entry is Entry =>
    !!entry &&
    entry.scope === (scope ?? entry.scope) &&
    (!criteria || matches(criteria, infoOf(entry, now())));
  return stores.all().flatMap((store) => {
    const candidates = keys
      ? [...keys].map((key) => store.read(toId(scope ?? '', key)))
      : store.scan();
    return candidates.filter(covers).map((entry): [Store, Entry] => [store, entry]);
  });
}

/** The ids of the open requests that a change covers. */
function idsInFlight({ queue }: Context, { at, scope, criteria, blind }: Change): string[] {
  const covered = queue.tickets().filter(({ scope: own, call: { key, url, policy } }) => {
    const info = {
      key,
      url,
      tags: [...policy.tags],
      storedAt: at,
      expiresAt: at,
      fresh: false,
      size: 0,
    };
    return own === (scope ?? own) && (!criteria || !!blind || matches(criteria, info));
  });
  return covered.map(({ id }) => id);
}

/** Applies a change here, and gives the keys of the entries that it reached. */
export function applyChange(context: Context, change: Change, remote = false): string[] {
  const { at, lifetime } = change;
  // All is selected before anything changes, so a test that throws changes nothing.
  const selected = select(context, change);
  for (const id of [...idsInFlight(context, change), ...selected.map(([, entry]) => entry.id)]) {
    for (const ticket of context.queue.tickets(id)) ticket.spoiled = true;
  }
  for (const [store, entry] of selected) {
    // News from another tab comes late, and must spare what was asked for since.
    if (remote && (entry.own ? entry.askedAt > at : entry.askedAt >= at)) continue;
    if (lifetime === undefined) {
      store.remove(entry.id);
      context.events.emit('remove', entry, remote);
    } else if (!remote || entry.changedAt < at || entry.own) {
      const expiresAt = at + Number(lifetime);
      if (remote && expiresAt === entry.expiresAt) continue;
      store.update(entry, { expiresAt, changedAt: Math.max(at, entry.changedAt) });
      context.events.emit('expire', entry, remote);
    }
  }
  return selected.map(([, entry]) => entry.key);
}

/** The same change in a form that JSON can carry. `keys` are those that it reached here. */
export function portable(change: Change, keys: string[]): Change {
  const criteria = change.criteria?.filter((criterion) => typeof criterion !== 'function');
  return criteria?.length === change.criteria?.length
    ? change
    : { ...change, criteria: [...(criteria ?? []), ...keys], blind: true };
}
