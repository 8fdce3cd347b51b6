/// <reference types="jquery" />
import { AjaxCache } from './shared/augmentation.cjs';
export { AjaxProgress } from './shared/binary-augmentation.cjs';
export { Cache, CacheEvent, CacheStats, CachedFetch, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions } from './shared/options.cjs';
export { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector } from './shared/route-options.cjs';
export { Codec, StorageLike } from './shared/storage-options.cjs';

/** Adds the cache, the binary transport, `ajaxCache` and the add-ons to another copy of jQuery. */
declare function install(jq: JQueryStatic): void;
/** The page's one cache, which exists with or without jQuery. `$.ajaxCache` is the same object. */
declare const cache: AjaxCache;

export { AjaxCache, cache, install };
