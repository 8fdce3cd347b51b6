// Whether a call can be cached. If so, it gets its request.
import { identify, type KeyInput } from '../keys/key';
import type { Policy } from '../options/policy';
import type { Client } from '../request-interfaces';
import type { RequestParts } from './parts';
import { CacheRequest } from './request';

/** What happens to a call that is not cached. */
export type Refusal =
  /** It is sent as it would be without the cache. */
  | 'bypass'
  /** The same, for a read by POST while caching is off. It must not count as a write. */
  | 'bypass as read'
  /** It fails without being sent, as under `'cache-only'`. */
  | 'keep offline';

/** Works out a call's key. Returns the call's request, or else what happens to the call. */
export function admit(
  parts: RequestParts,
  policy: Policy,
  input: KeyInput,
  client: Client,
): CacheRequest | Refusal {
  const { settings, events, routes, mayCache } = parts;
  const isWrite = routes.isWrite(input.asMade);
  const isPossible = !isWrite && mayCache(policy.localCache);
  const identity = isPossible
    ? identify(policy, input, client.settings ?? client.handle, events.report)
    : undefined;
  if (identity && settings.enabled) return new CacheRequest(parts, policy, identity, client);
  const lack =
    isPossible && !identity
      ? 'no key; a FormData or binary body needs a cacheKey'
      : 'caching is off, or no scope or store is known';
  events.log(input.url, `bypass: ${isWrite ? 'it is a write' : lack}`);
  if (!isWrite && policy.cacheStrategy.neverSends) return 'keep offline';
  return identity?.method ? 'bypass as read' : 'bypass';
}
