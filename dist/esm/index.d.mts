/// <reference types="jquery" />
export { AjaxCache } from './shared/augmentation.mjs';
export { AjaxProgress } from './shared/binary-augmentation.mjs';
export { Cache, CacheEvent, CacheOptions, CacheStats, CacheStatus, CacheStrategy, CachedFetch, CachedRequestInit, CachedResponse, Configuration, Duration, EntryInfo, ReadOptions, RouteMatch, RouteOptions, RouteRequest, Selector, WriteOptions } from './shared/options.mjs';
export { Codec, StorageLike } from './shared/environment.mjs';

/** Adds the cache, the binary transport and `ajaxCache` to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;

export { install };
