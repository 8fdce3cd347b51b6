import type { CacheStrategy } from '../options/request-options';
import { cacheFirst } from './cache-first';
import { cacheOnly } from './cache-only';
import { networkFirst } from './network-first';
import { reload } from './reload';
import { staleWhileRevalidate } from './stale-while-revalidate';
import type { Strategy } from './strategy';

export const strategies: Record<CacheStrategy, Strategy> = {
  'cache-first': cacheFirst,
  'network-first': networkFirst,
  'stale-while-revalidate': staleWhileRevalidate,
  reload,
  'cache-only': cacheOnly,
};
