import type { StoreChoice } from '../../storage/storage-options';
import {
  readCallback,
  readFlag,
  readKey,
  readNames,
  readStore,
  throwInvalid,
  type Callback,
} from './checks';
import { HOUR, parseDuration } from './duration';
import type { CacheOptions, CacheStrategy } from './request-options';

const STRATEGIES: CacheStrategy[] = [
  'cache-first',
  'network-first',
  'stale-while-revalidate',
  'reload',
  'cache-only',
];

/** The default `cacheMaxStale` of the strategies that are meant to work offline. */
const OFFLINE_MAX_STALE = 7 * 24 * HOUR;

/** Options as a caller gave them, unchecked. */
export type RawOptions = { [Name in keyof CacheOptions<never, never>]?: unknown };

/** Returns an option's checked value, or throws a TypeError that names the option. */
type Reader<Value> = (name: string, value: unknown) => Value;

function readStrategy(name: string, value: unknown): CacheStrategy {
  return STRATEGIES.includes(value as CacheStrategy)
    ? (value as CacheStrategy)
    : throwInvalid(name, value, `one of ${STRATEGIES.join(', ')}`);
}

function readStatuses(name: string, value: unknown): Set<number> {
  const statuses = [value].flat() as number[];
  return statuses.every(
    (status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304,
  )
    ? new Set(statuses)
    : throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
}

function readTtl(name: string, value: unknown): number | 'http' {
  return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseDuration(name, value);
}

function readCacheKey(name: string, value: unknown): string | Callback {
  return typeof value === 'function' ? (value as Callback) : readKey(name, value);
}

function readHeaderNames(name: string, value: unknown): Set<string> {
  return new Set(readNames(name, value).map((header) => header.toLowerCase()));
}

/** The reader of each option. An option that is in `CacheOptions` and not here fails to compile. */
const READERS = {
  localCache: readStore,
  cacheTTL: readTtl,
  cacheKey: readCacheKey,
  cacheStrategy: readStrategy,
  cacheMaxStale: parseDuration,
  cacheNetworkTimeout: parseDuration,
  cacheStatuses: readStatuses,
  cacheRedirects: readFlag,
  cacheTags: readNames,
  // `readInvalidates` checks this one, because it also applies to requests that are not cached.
  cacheInvalidates: (_, value) => value,
  cacheIgnoreParams: readNames,
  cacheIgnoreHeaders: readHeaderNames,
  cacheEcho: (name, value) => new Set(readNames(name, value)),
  cacheUpdate: readCallback,
  isCacheValid: readCallback,
  isResponseValid: readCallback,
  thenResponse: readCallback,
} satisfies Record<keyof RawOptions, Reader<unknown>>;

export const OPTION_NAMES = Object.keys(READERS) as (keyof RawOptions)[];

type CheckedOptions = { [Name in keyof typeof READERS]?: ReturnType<(typeof READERS)[Name]> };

/**
 * The options of a request, checked, with the defaults that the engine needs. Durations are in
 * milliseconds.
 */
export interface Policy extends CheckedOptions {
  /** `true` is the configured store. */
  localCache: StoreChoice;
  cacheStrategy: CacheStrategy;
  cacheMaxStale: number;
  cacheNetworkTimeout: number;
  cacheTags: string[];
  /** Includes the names in `cacheEcho`. */
  cacheIgnoreParams: string[];
  /** Set for a call that must not share another call's request. */
  unshared?: boolean;
  /** The request's own `Cache-Control`, under `cacheTTL: 'http'`. */
  directives?: Map<string, string>;
}

/** Throws a TypeError for the first bad option. `null` counts as not given. */
export function readPolicy(options: RawOptions): Policy {
  const given: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) {
    if (options[name] != null) given[name] = READERS[name](name, options[name]);
  }
  const { cacheStrategy, cacheIgnoreParams = [], cacheEcho = [] } = given as CheckedOptions;
  const servesOffline =
    cacheStrategy === 'network-first' || cacheStrategy === 'stale-while-revalidate';
  return {
    localCache: true,
    cacheStrategy: 'cache-first',
    cacheMaxStale: servesOffline ? OFFLINE_MAX_STALE : 0,
    cacheNetworkTimeout: Infinity,
    cacheTags: [],
    ...given,
    cacheIgnoreParams: [...cacheIgnoreParams, ...cacheEcho],
  };
}
