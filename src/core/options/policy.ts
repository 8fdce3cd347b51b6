import type { StoreChoice } from '../../storage/storage-options';
import { readFlag, readHook, readKey, readNames, readStore, refuse, type Hook } from './checks';
import { HOUR, parseDuration } from './duration';
import type { CacheOptions, CacheStrategy } from './request-options';

const STRATEGIES: CacheStrategy[] = [
  'cache-first',
  'network-first',
  'stale-while-revalidate',
  'reload',
  'cache-only',
];

const OFFLINE_MAX_STALE = 7 * 24 * HOUR;

/** Options as a caller gave them: any of them may be anything. */
export type RawOptions = { [Name in keyof CacheOptions<never, never>]?: unknown };

export const OPTION_NAMES: (keyof RawOptions)[] = [
  'localCache',
  'cacheTTL',
  'cacheKey',
  'cacheStrategy',
  'cacheMaxStale',
  'cacheUpdate',
  'cacheTags',
  'cacheInvalidates',
  'cacheRedirects',
  'cacheIgnoreParams',
  'cacheIgnoreHeaders',
  'cacheEcho',
  'cacheNetworkTimeout',
  'cacheStatuses',
  'isCacheValid',
  'isResponseValid',
  'thenResponse',
];

/** The options of a request, checked. Durations are in milliseconds. */
export interface Policy {
  /** `true` is the configured store. */
  store: StoreChoice;
  /** Nothing if the request gave none. */
  ttl: number | 'http' | undefined;
  maxStale: number;
  networkTimeout: number;
  strategy: CacheStrategy;
  /** Set for a call that joins no flight. */
  alone?: boolean;
  /** Under `'http'`, the request's own `Cache-Control`. */
  directives?: Map<string, string>;
  statuses: Set<number> | undefined;
  storesRedirects: boolean;
  /** Set by `cacheInvalidates: false`. */
  isNeverWrite: boolean;
  key: string | Hook | undefined;
  tags: string[];
  /** Those of `echo` too. */
  ignoreParams: string[];
  echo: Set<string>;
  /** In lower case. */
  ignoreHeaders: Set<string>;
  isCacheValid: Hook | undefined;
  isResponseValid: Hook | undefined;
  thenResponse: Hook | undefined;
  cacheUpdate: Hook | undefined;
}

function readStrategy(value: unknown): CacheStrategy {
  return STRATEGIES.includes(value as CacheStrategy)
    ? (value as CacheStrategy)
    : refuse('cacheStrategy', value, `one of ${STRATEGIES.join(', ')}`);
}

function readStatuses(value: unknown): Set<number> | undefined {
  if (value == null) return undefined;
  const statuses = [value].flat() as number[];
  return statuses.every(
    (status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304,
  )
    ? new Set(statuses)
    : refuse('cacheStatuses', value, 'an array of statuses from 200 to 599, without 304');
}

function readTtl(value: unknown): number | 'http' {
  return typeof value === 'string' && /^http$/i.test(value)
    ? 'http'
    : parseDuration('cacheTTL', value);
}

/** Throws a TypeError for the first bad option. `null` counts as not given. */
export function readPolicy(options: RawOptions): Policy {
  const { cacheTTL, cacheKey, cacheStrategy, cacheMaxStale, cacheNetworkTimeout } = options;
  const hook = (name: keyof RawOptions): Hook | undefined =>
    options[name] == null ? undefined : readHook(name, options[name]);
  const strategy = cacheStrategy == null ? 'cache-first' : readStrategy(cacheStrategy);
  const echo = readNames('cacheEcho', options.cacheEcho);
  const servesOffline = strategy === 'network-first' || strategy === 'stale-while-revalidate';
  const defaultMaxStale = servesOffline ? OFFLINE_MAX_STALE : 0;
  return {
    store: readStore('localCache', options.localCache ?? true),
    ttl: cacheTTL == null ? undefined : readTtl(cacheTTL),
    maxStale:
      cacheMaxStale == null ? defaultMaxStale : parseDuration('cacheMaxStale', cacheMaxStale),
    networkTimeout:
      cacheNetworkTimeout == null
        ? Infinity
        : parseDuration('cacheNetworkTimeout', cacheNetworkTimeout),
    strategy,
    key:
      cacheKey == null || typeof cacheKey === 'function'
        ? hook('cacheKey')
        : readKey('cacheKey', cacheKey),
    statuses: readStatuses(options.cacheStatuses),
    storesRedirects: readFlag('cacheRedirects', options.cacheRedirects ?? false),
    isNeverWrite: options.cacheInvalidates === false,
    tags: readNames('cacheTags', options.cacheTags),
    ignoreParams: readNames('cacheIgnoreParams', options.cacheIgnoreParams).concat(echo),
    echo: new Set(echo),
    ignoreHeaders: new Set(
      readNames('cacheIgnoreHeaders', options.cacheIgnoreHeaders).map((name) => name.toLowerCase()),
    ),
    isCacheValid: hook('isCacheValid'),
    isResponseValid: hook('isResponseValid'),
    thenResponse: hook('thenResponse'),
    cacheUpdate: hook('cacheUpdate'),
  };
}
