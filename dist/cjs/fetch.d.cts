import { Cache, CachedFetch } from './shared/options.cjs';
export { CacheEvent, CacheStats, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions } from './shared/options.cjs';
export { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector } from './shared/route-options.cjs';
export { Codec, StorageLike } from './shared/storage-options.cjs';

/** `fetch`, with the options of the cache in `init`. */
declare const cachedFetch: CachedFetch;
/** The page's one cache, which `$.ajaxCache` uses too. */
declare const cache: Cache;

export { Cache, CachedFetch, cache, cachedFetch };
