// Which responses an entry may hold, and when a request may use one.
import { Math } from '../../platform';
import type { Entry, EntryMetadata } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import { isSuccess, type Reply } from '../http/message';
import { suits } from '../keys/variants';
import { HOUR, type Ttl } from '../options/duration';
import type { KeyedRequest } from '../request-interfaces';
import { waitFor, type Steps } from '../steps';
import type { Use } from '../strategies';
import { reasonToSuspect } from './stray-html';

const DEFAULT_TTL = 5 * HOUR;

/** A request's rules of freshness. They are chosen once, when the request gets its key. */
export interface Freshness {
  /** Whether every header that `Vary` names has to match. */
  honoursVary?: boolean;
  /** Whether a status other than a success is stored without `cacheStatuses`. */
  storesOtherStatus?(reply: Reply): boolean;
  /**
   * Returns when a new entry expires, and how long it is kept after that. Returns undefined if it
   * may not be stored.
   */
  lifetimeOf(reply: Reply, askedAt: number, storedAt: number): Lifetime | undefined;
  /** Whether an entry can be young enough for this use. That saves reading a body that is too old. */
  mayUse(use: Use, entry: Entry, now: number): boolean;
  /** Returns the entry's reply as it is to be delivered, or undefined if it is too old after all. */
  serve(use: Use, entry: Entry, now: number, reply: Reply): Reply | undefined;
}

type Reader = KeyedRequest & { freshness: Freshness; cookies?: string };

type Lifetime = Pick<
  EntryMetadata,
  'expiresAt' | 'keepFor' | 'firstExpiresAt' | 'undoubtedExpiresAt'
>;

/** Returns the end of a lifetime that begins at `start`. A time in the past ends it at once. */
export function expiryOf(ttl: Ttl, start: number): number {
  return typeof ttl === 'number' ? start + ttl : Math.max(start, ttl.until);
}

/**
 * Returns for how long an entry has been stale, to a call that wants this `ttl`. A call can ask
 * for less than the entry was stored with. Otherwise it follows what `expire` has set since. Doubt
 * does not count for a use that takes a stale entry.
 */
export function staleTimeOf(use: Use, entry: Entry, ttl: Ttl, now: number): number {
  const { storedAt, expiresAt, firstExpiresAt = expiresAt, undoubtedExpiresAt = expiresAt } = entry;
  const ownExpiry = expiryOf(ttl, storedAt);
  const expiry = takesStale(use) ? undoubtedExpiresAt : expiresAt;
  return now - Math.min(expiry, ownExpiry < firstExpiresAt ? ownExpiry : Infinity);
}

function takesStale(use: Use): boolean {
  return use === 'stale' || use === 'if-error';
}

/** The rules for a lifetime that the page has chosen. http-freshness.ts has the server's. */
export class FixedFreshness implements Freshness {
  constructor(
    private readonly maxStale: number,
    private readonly ttl?: Ttl,
  ) {}

  lifetimeOf(_reply: Reply, _askedAt: number, storedAt: number): Lifetime {
    return { expiresAt: expiryOf(this.ttl ?? DEFAULT_TTL, storedAt), keepFor: this.maxStale };
  }

  mayUse(use: Use, entry: Entry, now: number): boolean {
    return (
      use === 'any' ||
      staleTimeOf(use, entry, this.ttl ?? Infinity, now) < (takesStale(use) ? this.maxStale : 0)
    );
  }

  serve(_use: Use, _entry: Entry, _now: number, reply: Reply): Reply {
    return reply;
  }
}

/** Returns why a reply must not be stored or served for this request, or undefined if it may be. */
export function reasonNotToCache(request: Reader, reply: Reply): string | undefined {
  const { policy, freshness } = request;
  const { status } = reply;
  // A 202 is not the result yet.
  const isWanted =
    policy.cacheStatuses?.has(status) ??
    ((isSuccess(reply) && status !== 202) || freshness.storesOtherStatus?.(reply));
  if (reply.source === 'value') return undefined;
  return isWanted ? reasonToSuspect(request, reply) : `status ${status}`;
}

/** Returns an entry's reply, if it can be read in time and suits the request. */
export function* replyOf(
  request: Reader,
  store: Store,
  entry: Entry,
  sync?: boolean,
): Steps<Reply | undefined> {
  const content =
    store.peekContent(entry) ?? (sync ? undefined : yield* waitFor(store.loadContent(entry)));
  const reply = content as Reply | undefined;
  const isUsable =
    reply && suits(request, request.client.kind, reply) && !reasonNotToCache(request, reply);
  return isUsable ? reply : undefined;
}
