import { createUseStore, type UseStore } from '../../add-ons/react/use-store';
import type { Cache } from '../../core/api/cache-interface';
import { sharedEngine } from '../../core/engine';

export type * from '../public-types';

/** `useState` for a value of the cache, in step across components and tabs. */
export const useStore: UseStore = createUseStore(sharedEngine());

/** The page's one cache, which `$.ajaxCache` uses too. */
export const cache: Cache = sharedEngine().cache;
