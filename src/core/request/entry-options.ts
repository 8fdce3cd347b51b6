// The lifetime and the tags that a request's options give to an entry.
import { currentTime, Math, Set } from '../../platform';
import { isFresh, type Entry } from '../../storage/index/record';
import type { Callback } from '../checks';
import type { Events } from '../events';
import type { Reply } from '../http/message';
import { parseTtl, type Ttl } from '../options/duration';
import type { Conversion } from '../request-interfaces';
import { expiryOf } from './freshness';
import type { QueuedRequest } from './network-request';

/** Runs a `cacheTTL` function. Returns undefined after reporting its error, or its bad result. */
export function askForTtl(
  events: Events,
  { key, policy, client }: QueuedRequest,
  received: Reply,
  conversion?: Conversion,
): Ttl | undefined {
  // `thenResponse` may have changed the data that it was given.
  const [converted] = (!policy.thenResponse && conversion) || client.convert?.(received) || [];
  try {
    return (
      converted &&
      parseTtl(
        'the result of cacheTTL',
        (policy.cacheTTL as Callback).apply(client.context, converted),
      )
    );
  } catch (error) {
    return void events.report(error, key);
  }
}

/** Gives an entry at least the lifetime that a request would have stored it with. */
function lengthen(events: Events, request: QueuedRequest, entry: Entry, reply: Reply): void {
  const { policy, freshness, store } = request;
  const { askedAt, storedAt, firstExpiresAt } = entry;
  const wanted = freshness.lifetimeOf(reply, askedAt, storedAt);
  if (!wanted || entry.undoubtedExpiresAt) return;
  if (typeof policy.cacheTTL === 'function') {
    // The function needs the server's data, which `thenResponse` has replaced.
    const ttl = policy.thenResponse ? undefined : askForTtl(events, request, reply);
    wanted.expiresAt = expiryOf(ttl ?? 0, storedAt);
  }
  const atLeast = (time: number): number => Math.max(time, wanted.expiresAt);
  store.update(entry, {
    expiresAt: atLeast(entry.expiresAt),
    firstExpiresAt: firstExpiresAt && atLeast(firstExpiresAt),
    keepFor: Math.max(entry.keepFor, wanted.keepFor),
  });
}

/**
 * Lets a request use an entry that another has stored. The entry gets the request's tags, so that
 * removing by any of them finds it. A prefetch also gives the entry its lifetime.
 */
export function useEntry(events: Events, request: QueuedRequest, entry: Entry, reply: Reply): void {
  const { store, policy, client } = request;
  const tags = policy.cacheTags.length ? [...new Set([...entry.tags, ...policy.cacheTags])] : [];
  if (tags.length > entry.tags.length) store.update(entry, { tags });
  // A stale answer may be from before a write.
  if (client.onlyFills && (request.network?.state === 'stored' || isFresh(entry, currentTime()))) {
    lengthen(events, request, entry, reply);
  }
}
