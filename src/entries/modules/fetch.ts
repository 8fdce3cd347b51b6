import { createCachedFetch } from '../../adapters/fetch/cached-fetch';
import type { CachedFetch } from '../../adapters/fetch/options';
import type { Cache } from '../../core/api/cache-interface';
import { sharedEngine } from '../../core/engine';
import { noteFetchModule } from '../missing-main';

export type * from '../public-types';

/** `fetch`, with the options of the cache in `init`. */
export const cachedFetch: CachedFetch = createCachedFetch(sharedEngine());

/** The page's one cache, which `$.ajaxCache` uses too. */
export const cache: Cache = sharedEngine().cache;

noteFetchModule();
