// Decides whether a request is cached. `$.ajax` and `cachedFetch` both use this.
import type { Events } from '../events';
import { parseDirectives } from '../http/cache-control';
import { byLowerName, identify, type KeyedRequest, type KeyInput } from '../keys/key';
import type { Policy } from '../options/policy';
import type { StoreChooser } from '../store-choice';

/**
 * Describes a call whose `localCache` is a default and not its own. If such a call asks for the
 * server, it gets the server.
 */
export interface Inherited {
  /** Whether an option of the call, such as `cache: false`, asks for the server. */
  asksForServer: boolean;
  /** The headers from `$.ajaxSetup`. A no-cache among them says nothing about this one call. */
  defaultHeaders?: object;
}

/**
 * What happens to a request that is not cached: `'bypass'` sends it as it is, and `'keep offline'`
 * fails it with a 504.
 */
export type Refusal = 'bypass' | 'keep offline';

/** Returns what happens to a call that cannot be cached. `'cache-only'` must never send. */
export function refusalFor({ cacheStrategy }: Policy): Refusal {
  return cacheStrategy === 'cache-only' ? 'keep offline' : 'bypass';
}

function hasNoCacheHeader({ headers }: KeyedRequest, { defaultHeaders }: Inherited): boolean {
  return ['cache-control', 'pragma'].some((name) => {
    const value = headers?.get(name) ?? '';
    return (
      /no-cache|no-store|max-age=0/i.test(value) && byLowerName(defaultHeaders).get(name) !== value
    );
  });
}

/** Makes a call ask the server first. Its entry can still be used in an outage. */
function askServer(policy: Policy): void {
  if (policy.cacheStrategy !== 'reload' && policy.cacheStrategy !== 'cache-only') {
    policy.cacheStrategy = 'network-first';
  }
}

/**
 * Applies the request's Cache-Control, by RFC 9111, section 5.2.1. `mayUse` applies the limits on
 * age later.
 */
function obeyRequest({ policy, headers }: KeyedRequest): void {
  const text = headers?.get('cache-control') ?? headers?.get('pragma');
  if (!text) return;
  const directives = (policy.directives = parseDirectives(text));
  if (directives.has('no-cache')) askServer(policy);
  if (directives.has('no-store')) {
    policy.cacheStrategy = 'reload';
    policy.cacheStatuses = new Set();
  }
  if (directives.has('only-if-cached')) {
    policy.cacheStrategy = 'cache-only';
    policy.cacheMaxStale = 0;
  }
}

/**
 * Returns the request with its key, or what to do instead. A `cacheKey` function is called with
 * `settings`.
 */
export type Admit = (
  policy: Policy,
  input: KeyInput,
  settings: unknown,
  inherited?: Inherited,
) => KeyedRequest | Refusal;

export function createAdmission({ mayCache }: StoreChooser, events: Events): Admit {
  return (policy, input, settings, inherited) => {
    if (!mayCache(policy.localCache)) return refusalFor(policy);
    const request = identify(policy, input, settings, events.report);
    if (!request) {
      events.log(input.url, 'bypass: no key; a FormData or binary body needs a cacheKey');
      return refusalFor(policy);
    }
    if (inherited && (inherited.asksForServer || hasNoCacheHeader(request, inherited))) {
      askServer(policy);
      policy.unshared = true;
    }
    if (policy.cacheTTL === 'http') obeyRequest(request);
    return request;
  };
}
