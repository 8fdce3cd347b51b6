export type { Cache, CacheStats, ReadOptions, WriteOptions } from '../core/api/cache-interface';
export type { Duration } from '../core/options/duration';
export type { CacheEvent } from '../core/api/events';
export type { EntryInfo } from '../core/api/entry-info';
export type { CacheOptions, CacheStatus, CacheStrategy } from '../core/options/request-options';
export type { Selector } from '../core/invalidation/selector';
export type { Configuration } from '../core/options/configuration';
export type { Codec, StorageLike } from '../storage/storage-options';
export type { CachedFetch, CachedRequestInit, CachedResponse } from '../fetch/options';
