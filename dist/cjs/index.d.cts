/// <reference types="jquery" />
export { AjaxCache } from './shared/augmentation.cjs';
export { AjaxProgress } from './shared/binary-augmentation.cjs';
export { Cache, CacheEvent, CacheOptions, CacheStats, CacheStatus, CacheStrategy, CachedFetch, CachedRequestInit, CachedResponse, Configuration, Duration, EntryInfo, ReadOptions, RouteMatch, RouteOptions, RouteRequest, Selector, WriteOptions } from './shared/options.cjs';
export { Codec, StorageLike } from './shared/environment.cjs';

/** Adds the cache, the binary transport and `ajaxCache` to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
