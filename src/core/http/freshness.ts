import type { EntryMetadata, Entry } from '../../storage/index/record';
import { HOUR } from '../options/duration';
import type { Policy } from '../options/policy';
import { httpRules, milliseconds, type HttpRules } from './cache-control';
import { headersOf, joinHeaders, type Reply } from './reply';

const DEFAULT_TTL = 5 * HOUR;

/** What an entry is wanted for. Each use has its own tolerance for staleness. */
export type Use = 'fresh' | 'stale' | 'if-error' | 'while-revalidating' | 'any';

/** Returns the HTTP rules under `cacheTTL: 'http'`. A value from `set` has none. */
function rulesFor(
  policy: Policy,
  reply: Reply,
  askedAt: number,
  storedAt: number,
): HttpRules | undefined {
  return policy.cacheTTL === 'http' && reply.source !== 'value'
    ? httpRules(reply, askedAt, storedAt)
    : undefined;
}

/**
 * Returns when a new entry expires, and how long it is kept after that. Returns undefined if it may
 * not be stored.
 */
export function lifetimeOf(
  policy: Policy,
  reply: Reply,
  askedAt: number,
  storedAt: number,
): Pick<EntryMetadata, 'expiresAt' | 'keepFor'> | undefined {
  const rules = rulesFor(policy, reply, askedAt, storedAt);
  if (rules && !rules.storable) return undefined;
  return {
    expiresAt:
      storedAt +
      (rules?.lifetime ?? (typeof policy.cacheTTL === 'number' ? policy.cacheTTL : DEFAULT_TTL)),
    keepFor: Math.max(policy.cacheMaxStale, rules?.ifError ?? 0, rules?.whileRevalidating ?? 0),
  };
}

/**
 * Whether an entry is young enough for this use. Without `reply` this is only a first check, which
 * saves reading a body that is too old.
 */
export function mayUse(
  use: Use,
  policy: Policy,
  entry: Entry,
  now: number,
  reply?: Reply,
): boolean {
  // The clock has been set back, so the entry's age is unknown.
  if (now < entry.changedAt) return false;
  if (use === 'any') return true;
  const { directives } = policy;
  if (policy.cacheTTL === 'http' && !reply && (use !== 'fresh' || directives)) return true;
  const rules = reply && rulesFor(policy, reply, entry.askedAt, entry.storedAt);
  const lifetime =
    rules?.lifetime ?? (typeof policy.cacheTTL === 'number' ? policy.cacheTTL : Infinity);
  const staleFor = now - Math.min(entry.expiresAt, entry.storedAt + lifetime);
  const limit = (name: string, none: number): number => {
    const seconds = rules && directives?.get(name);
    return seconds === undefined ? none : seconds ? milliseconds(seconds) : Infinity;
  };
  // The request's own Cache-Control limits apply to every use except an outage.
  const isTooOld =
    (rules?.age ?? 0) + now - entry.storedAt >= limit('max-age', Infinity) ||
    staleFor + limit('min-fresh', -Infinity) > 0;
  if (isTooOld && use !== 'if-error') return false;
  if (staleFor < (rules?.mayBeStale ? limit('max-stale', 0) : 0)) return true;
  if (use === 'fresh' || rules?.mayBeStale === false) return false;
  if (use === 'while-revalidating') return staleFor < (rules?.whileRevalidating ?? 0);
  return staleFor < Math.max(policy.cacheMaxStale, use === 'if-error' ? (rules?.ifError ?? 0) : 0);
}

/** Under `cacheTTL: 'http'`, returns the reply with its current `Age` header. */
export function withAge(policy: Policy, entry: Entry, now: number, reply: Reply): Reply {
  const rules = rulesFor(policy, reply, entry.askedAt, now);
  if (!rules) return reply;
  const others = headersOf(reply).filter(([name]) => name !== 'age');
  return {
    ...reply,
    headers: joinHeaders([['age', String(Math.floor(rules.age / 1000))], ...others]),
  };
}
