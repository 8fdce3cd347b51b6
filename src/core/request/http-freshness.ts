// The rules of freshness under `cacheTTL: 'http'`, by RFC 9111.
import { currentTime, Math, Set, String } from '../../platform';
import type { Entry } from '../../storage/index/record';
import { httpRules, milliseconds, parseDirectives, type HttpRules } from '../http/cache-control';
import { headersOf, joinHeaders, type Reply } from '../http/message';
import type { Identity } from '../keys/key';
import { askServer, type Policy } from '../options/policy';
import { CACHE_ONLY, RELOAD, type Use } from '../strategies';
import { FixedFreshness, staleTimeOf, type Freshness } from './freshness';

/** Applies what a request's Cache-Control says of the strategy, by section 5.2.1. */
function obey(directives: Map<string, string>, policy: Policy): void {
  if (directives.has('no-cache')) askServer(policy);
  if (directives.has('no-store')) {
    policy.cacheStrategy = RELOAD;
    policy.cacheStatuses = new Set();
  }
  if (directives.has('only-if-cached')) {
    policy.cacheStrategy = CACHE_ONLY;
    policy.cacheMaxStale = 0;
  }
}

function withAge(reply: Reply, age: number): Reply {
  const others = headersOf(reply).filter(([name]) => name !== 'age');
  return { ...reply, headers: joinHeaders([['age', String(Math.floor(age / 1000))], ...others]) };
}

/** `headers` are the request's. They can also change `policy`. */
export function httpFreshness(policy: Policy, headers: Identity['headers']): Freshness {
  const directives = parseDirectives(headers?.get('cache-control') ?? headers?.get('pragma') ?? '');
  obey(directives, policy);
  const { cacheMaxStale } = policy;
  /** A value from `set` or `seed` has no headers to go by. */
  const ofValue = new FixedFreshness(cacheMaxStale);

  function limit(name: string, none: number): number {
    const seconds = directives.get(name);
    return seconds === undefined ? none : seconds ? milliseconds(seconds) : Infinity;
  }

  function isYoungEnough(use: Use, entry: Entry, now: number, rules: HttpRules): boolean {
    const staleFor = staleTimeOf(use, entry, rules.lifetime, now);
    // The request's own limits apply to every use except an outage.
    const isTooOld =
      rules.age + now - entry.storedAt >= limit('max-age', Infinity) ||
      staleFor + limit('min-fresh', -Infinity) > 0;
    if (isTooOld && use !== 'if-error') return false;
    if (staleFor < (rules.mayBeStale ? limit('max-stale', 0) : 0)) return true;
    if (use === 'fresh' || !rules.mayBeStale) return false;
    if (use === 'while-revalidating') return staleFor < rules.whileRevalidating;
    return staleFor < Math.max(cacheMaxStale, use === 'if-error' ? rules.ifError : 0);
  }

  return {
    honoursVary: true,
    storesOtherStatus: (reply) =>
      reply.status !== 304 && httpRules(reply, currentTime(), currentTime()).lifetime > 0,
    lifetimeOf(reply, askedAt, storedAt) {
      if (reply.source === 'value') return ofValue.lifetimeOf(reply, askedAt, storedAt);
      const { storable, lifetime, ifError, whileRevalidating } = httpRules(
        reply,
        askedAt,
        storedAt,
      );
      const keepFor = Math.max(cacheMaxStale, ifError, whileRevalidating);
      return storable ? { expiresAt: storedAt + lifetime, keepFor } : undefined;
    },
    mayUse: (use, entry, now) =>
      use !== 'fresh' || !!directives.size || ofValue.mayUse(use, entry, now),
    serve(use, entry, now, reply) {
      if (reply.source === 'value') return ofValue.mayUse(use, entry, now) ? reply : undefined;
      const rules = httpRules(reply, entry.askedAt, entry.storedAt);
      const isUsable = use === 'any' || isYoungEnough(use, entry, now, rules);
      return isUsable ? withAge(reply, rules.age + now - entry.storedAt) : undefined;
    },
  };
}
