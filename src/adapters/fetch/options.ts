import type { CacheOptions } from '../../core/options/request-options';
import type { CacheStatus } from '../../core/strategies';

export interface CachedResponse extends Response {
  /** Where the answer came from. */
  readonly cacheStatus: CacheStatus;
  /** The key of the request's entry. Undefined if the request has no entry. */
  readonly cacheKey?: string;
}

/** The options of `fetch` and of the cache. `localCache` is on by default for GET and HEAD. */
export interface CachedRequestInit extends RequestInit, CacheOptions<Request, Response> {}

export type CachedFetch = (
  input: RequestInfo | URL,
  init?: CachedRequestInit,
) => Promise<CachedResponse>;
