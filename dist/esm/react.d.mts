import { Dispatch, SetStateAction } from 'react';
import { Cache } from './shared/options.mjs';
export { CacheEvent, CacheStats, CachedFetch, CachedRequestInit, CachedResponse, Configuration, ReadOptions, WriteOptions } from './shared/options.mjs';
export { CacheOptions, CacheStatus, CacheStrategy, Duration, EntryInfo, RouteMatch, RouteOptions, RouteRequest, Selector } from './shared/route-options.mjs';
export { Codec, StorageLike } from './shared/storage-options.mjs';

/**
 * Like `useState`, for a value of the cache that never expires but can be evicted. Returns
 * `fallback` if the value is missing, or if `validate` refuses it.
 */
type UseStore = <Value>(key: string, fallback: Value, validate?: (value: unknown) => unknown) => [Value, Dispatch<SetStateAction<Value>>];

/** `useState` for a value of the cache, in step across components and tabs. */
declare const useStore: UseStore;
/** The page's one cache, which `$.ajaxCache` uses too. */
declare const cache: Cache;

export { Cache, cache, useStore };
