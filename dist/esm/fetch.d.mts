import { Cache, CachedFetch } from './shared/options.mjs';
export { CacheEvent, CacheStats, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions } from './shared/options.mjs';
export { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector } from './shared/route-options.mjs';
export { Codec, StorageLike } from './shared/storage-options.mjs';

/** `fetch`, with the options of the cache in `init`. */
declare const cachedFetch: CachedFetch;
/** The page's one cache, which `$.ajaxCache` uses too. */
declare const cache: Cache;

export { Cache, CachedFetch, cache, cachedFetch };
