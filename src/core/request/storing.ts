import { kindOf } from '../../storage/content';
import { toId, type Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Events } from '../events';
import { lifetimeOf } from '../http/freshness';
import { groupsOf } from '../http/groups';
import type { Reply } from '../http/reply';
import { markOutdated, removeEntry, toPendingEntry } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import type { KeyedRequest } from '../keys/key';
import { pathOf } from '../keys/url';
import { withVariant } from '../keys/variants';
import type { Caller, NetworkRequest, Queue } from '../queue/queue';
import type { StoreChooser } from '../store-choice';
import { reasonNotToCache } from './storable';

/** Stores replies in the current scope, and removes entries that the server no longer has. */
export interface Storing {
  /** Resolves to true if the reply was stored. */
  write: (target: KeyedRequest, reply: Reply) => Promise<boolean>;
  /**
   * Like `write`, for a reply that no request brought. Open requests for the same key become
   * outdated.
   */
  overwrite: (target: KeyedRequest, reply: Reply) => Promise<boolean>;
  /**
   * Stores the response to a caller's request, unless it may be outdated. Returns true if the entry
   * now has it.
   */
  storeResponse: (caller: Caller, reply: Reply) => boolean;
  /**
   * Removes the entry after a 401, 403, 404 or 410, unless `cacheStatuses` stores that response
   * instead.
   */
  removeIfGone: (caller: Caller, networkRequest: NetworkRequest, head: Reply) => void;
}

/** Support: Chromium, whose responseURL repeats the request's username and password. */
function addressOf({ url }: Reply): string | undefined {
  return url?.replace(/^(\w+:\/\/)[^/]*@/, '$1');
}

/**
 * Returns no property at all without a redirect. Support: V8, where one more property, even an
 * undefined one, doubles the size of every entry's property table.
 */
function redirectOf(reply: Reply): { finalPath: string } | undefined {
  return reply.redirected ? { finalPath: pathOf(addressOf(reply) ?? '') } : undefined;
}

function union(first: string[], second: string[]): string[] {
  return [...new Set([...first, ...second])];
}

/** Adds a request's tags to an entry, so that removing by any of them finds the entry. */
export function addTags(store: Store, entry: Entry, tags: string[]): void {
  if (!tags.length) return;
  const allTags = union(entry.tags, tags);
  if (allTags.length > entry.tags.length) store.update(entry, { tags: allTags });
}

/**
 * Whether an entry may be newer than a network request's response. It is older if it existed when
 * the request was sent, or if its own request was open then. Any other times may come from a clock
 * that has moved.
 */
function mayBeNewer(
  existing: Entry | undefined,
  { initialStamp, askedAt }: NetworkRequest,
): boolean {
  return (
    !!existing &&
    existing.stamp !== initialStamp &&
    !(existing.askedAt <= askedAt && askedAt <= existing.storedAt)
  );
}

interface Dependencies {
  scope: () => string;
  chooser: StoreChooser;
  queue: Queue;
  events: Events;
  changes: Changes;
  checkScopeChange: () => void;
}

export function createStoring({
  scope,
  chooser,
  queue,
  events,
  changes,
  checkScopeChange,
}: Dependencies): Storing {
  async function write(
    target: KeyedRequest,
    reply: Reply,
    askedAt = Date.now(),
    tags = union([], target.policy.cacheTags),
  ): Promise<boolean> {
    const { policy, key, url, method } = target;
    if (!chooser.mayCache(policy.localCache) || (url && !changes.verify())) return false;
    const store = chooser.storeFor(policy.localCache);
    changes.applyPendingChanges(store);
    const id = toId(scope(), key);
    const storedAt = Date.now();
    const lifetime = lifetimeOf(policy, reply, askedAt, storedAt);
    const content = { ...withVariant(target, reply), url: addressOf(reply) };
    const metadata = { url, method, tags, askedAt, storedAt, ...redirectOf(reply) };
    const written = lifetime && store.write(id, { ...metadata, ...lifetime }, content);
    if (written) {
      changes.saveAppliedChangeIds(store);
      events.emit('store', { key });
      return written;
    }
    events.log(key, lifetime ? 'not stored: too large' : 'not stored: the server forbids it');
    // The new response was not stored, but it shows that the old entry is outdated.
    const existing = store.read(id);
    if (existing) removeEntry(events, store, existing);
    return false;
  }

  function markEarlierOutdated({ id, store }: Caller, { order }: NetworkRequest): void {
    for (const other of queue.callers(id)) {
      if (other.store === store && other.networkRequest && other.networkRequest.order < order) {
        other.outdated = true;
      }
    }
  }

  return {
    write,

    overwrite(target, reply) {
      markOutdated(queue, [{ id: toId(scope(), target.key) }]);
      return write(target, reply);
    },

    storeResponse(caller, reply) {
      const { id, store, call, networkRequest } = caller;
      if (!networkRequest || reply.fault || !kindOf(reply.body)) return false;
      checkScopeChange();
      changes.verify();
      changes.applyPendingChanges(store);
      const existing = store.read(id);
      const groups = groupsOf(reply);
      const response = { ...toPendingEntry(caller), tags: groups, ...redirectOf(reply) };
      caller.outdated ||= networkRequest.changes.some((covers) => covers(response));
      const isOvertaken = networkRequest.state !== 'stored' && mayBeNewer(existing, networkRequest);
      const reason =
        caller.outdated || isOvertaken ? 'outdated while in flight' : reasonNotToCache(call, reply);
      if (reason) {
        events.log(call.key, `not stored: ${reason}`);
        return false;
      }
      if (networkRequest.state === 'stored') {
        if (existing) addTags(store, existing, call.policy.cacheTags);
        return true;
      }
      networkRequest.state = 'stored';
      markEarlierOutdated(caller, networkRequest);
      const tags = union(existing?.tags ?? [], call.policy.cacheTags.concat(groups));
      void write(call, reply, networkRequest.askedAt, tags);
      return true;
    },

    removeIfGone(caller, networkRequest, head) {
      const { id, store, call } = caller;
      const isGone = !head.fault && [401, 403, 404, 410].includes(head.status);
      if (!isGone || !reasonNotToCache(call, head)) return;
      markEarlierOutdated(caller, networkRequest);
      const existing = store.read(id);
      // A response from before a log-in must not remove what was stored after the log-in.
      if (existing && !caller.outdated && !mayBeNewer(existing, networkRequest)) {
        const filter = { terms: { keys: [call.key] } };
        changes.make({ scope: caller.scope, filter, cause: call.handle });
      }
    },
  };
}
