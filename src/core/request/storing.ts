import { kindOf } from '../../storage/content';
import { toId, type Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import type { Caller, Flight, Queue } from '../queue/queue';
import { lifeOf } from '../http/freshness';
import { groupsOf } from '../http/groups';
import type { Reply } from '../http/reply';
import { outdate, removeEntry, subjectOf } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import type { KeyedRequest } from '../keys/key';
import { pathOf } from '../keys/url';
import { withVariant } from '../keys/variants';
import type { StoreChooser } from '../store-choice';
import { objectionTo } from './storable';

/** Puts replies into the current scope, and takes away those that the server has withdrawn. */
export interface Storing {
  /** Resolves with whether the reply was stored. */
  write: (target: KeyedRequest, reply: Reply) => Promise<boolean>;
  /** As `write`, for a reply that did not come through the queue, and so outdates all that are in it. */
  overwrite: (target: KeyedRequest, reply: Reply) => Promise<boolean>;
  /** Stores what a caller's flight brought, unless it may be outdated. Says whether it is current. */
  storeResponse: (caller: Caller, reply: Reply) => boolean;
  /** Removes a flight's entry after a 401, 403, 404 or 410, unless that is to take its place. */
  removeIfGone: (caller: Caller, flight: Flight, head: Reply) => void;
}

/** Support: Chromium, whose responseURL repeats the request's username and password. */
function addressOf({ url }: Reply): string | undefined {
  return url?.replace(/^(\w+:\/\/)[^/]*@/, '$1');
}

/** Support: V8, where one more property, even an undefined one, doubles the table of every entry. */
function redirectOf(reply: Reply): { finalPath: string } | undefined {
  return reply.redirected ? { finalPath: pathOf(addressOf(reply) ?? '') } : undefined;
}

function unite(first: string[], second: string[]): string[] {
  return [...new Set([...first, ...second])];
}

/** Files an entry under a request's tags too, so that removing any of them reaches it. */
export function addTags(store: Store, entry: Entry, tags: string[]): void {
  const united = tags.length ? unite(entry.tags, tags) : tags;
  if (united.length > entry.tags.length) store.update(entry, { tags: united });
}

/**
 * Whether an entry may hold a later answer than a flight's. One that was there when the flight left
 * does not. Nor does one whose own request was open then; other times show that the clock has moved.
 */
function mayBeNewer(held: Entry | undefined, { found, askedAt }: Flight): boolean {
  return !!held && held.stamp !== found && !(held.askedAt <= askedAt && askedAt <= held.storedAt);
}

export function createStoring(
  scope: () => string,
  chooser: StoreChooser,
  queue: Queue,
  events: Events,
  changes: Changes,
): Storing {
  async function write(
    target: KeyedRequest,
    reply: Reply,
    askedAt = Date.now(),
    tags = unite([], target.policy.tags),
  ): Promise<boolean> {
    const { policy, key, url, method } = target;
    if (!chooser.mayCache(policy.store)) return false;
    const store = chooser.storeFor(policy.store);
    changes.catchUp(store);
    const id = toId(scope(), key);
    const storedAt = Date.now();
    const life = lifeOf(policy, reply, askedAt, storedAt);
    const content = { ...withVariant(target, reply), url: addressOf(reply) };
    const description = { url, method, tags, askedAt, storedAt, ...redirectOf(reply) };
    const written = life && store.write(id, { ...description, ...life }, content);
    if (written) {
      changes.markCaughtUp(store);
      events.emit('store', { key });
      return written;
    }
    events.log(key, life ? 'not stored: too large' : 'not stored: the server forbids it');
    // What the entry holds is now known to be outdated.
    const held = store.read(id);
    if (held) removeEntry(events, store, held);
    return false;
  }

  function outdateEarlier({ id, store }: Caller, { order }: Flight): void {
    for (const other of queue.callers(id)) {
      if (other.store === store && other.flight && other.flight.order < order) {
        other.outdated = true;
      }
    }
  }

  return {
    write,

    overwrite(target, reply) {
      outdate(queue, [{ id: toId(scope(), target.key) }]);
      return write(target, reply);
    },

    storeResponse(caller, reply) {
      const { id, store, call, flight } = caller;
      if (!flight || reply.fault || !kindOf(reply.body)) return false;
      scope();
      changes.catchUp(store);
      const held = store.read(id);
      const groups = groupsOf(reply);
      const response = { ...subjectOf(caller), tags: groups, ...redirectOf(reply) };
      caller.outdated ||= flight.changes.some((covers) => covers(response));
      const isOvertaken = flight.state !== 'stored' && mayBeNewer(held, flight);
      const objection =
        caller.outdated || isOvertaken ? 'outdated while in flight' : objectionTo(call, reply);
      if (objection) {
        events.log(call.key, `not stored: ${objection}`);
        return false;
      }
      if (flight.state === 'stored') {
        if (held) addTags(store, held, call.policy.tags);
        return true;
      }
      flight.state = 'stored';
      outdateEarlier(caller, flight);
      const tags = unite(held?.tags ?? [], call.policy.tags.concat(groups));
      void write(call, reply, flight.askedAt, tags);
      return true;
    },

    removeIfGone(caller, flight, head) {
      const { id, store, call } = caller;
      const isGone = !head.fault && [401, 403, 404, 410].includes(head.status);
      if (!isGone || !objectionTo(call, head)) return;
      outdateEarlier(caller, flight);
      const held = store.read(id);
      // An answer from before a log-in must not take away what was stored after it.
      if (held && !caller.outdated && !mayBeNewer(held, flight)) {
        const filter = { terms: { keys: [call.key] } };
        changes.make({ scope: caller.scope, filter, cause: call.handle });
      }
    },
  };
}
