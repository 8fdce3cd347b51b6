export type { Cache, CacheStats, ReadOptions, WriteOptions } from '../core/api';
export type { Duration } from '../core/duration';
export type { CacheEvent } from '../core/events';
export type { EntryInfo } from '../core/freshness';
export type { CacheOptions, CacheStatus, CacheStrategy } from '../core/options';
export type { Selector } from '../core/selector';
export type { Configuration } from '../core/settings';
export type { Codec, StorageLike } from '../storage/environment';
export type { CachedFetch, CachedRequestInit, CachedResponse } from '../fetch/options';
