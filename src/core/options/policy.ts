import { findIn, Number, Object, Set, writeToConsole } from '../../platform';
import type { StoreChoice } from '../../storage/storage-options';
import {
  hasMethods,
  readCallback,
  readFlag,
  readKey,
  readNames,
  throwInvalid,
  type Callback,
} from '../checks';
import {
  CACHE_FIRST,
  NETWORK_FIRST,
  STRATEGIES,
  strategyNamed,
  type StrategyTraits,
} from '../strategies';
import { HOUR, parseDuration, parseTtl, type Ttl } from './duration';
import type { CacheOptions } from './request-options';

/** The default `cacheMaxStale` of the strategies that are meant to work offline. */
const OFFLINE_MAX_STALE = 7 * 24 * HOUR;

/** Options as a caller gave them, unchecked. */
export type RawOptions = { [Name in keyof CacheOptions<never, never>]?: unknown };

/** Returns an option's checked value, or throws a TypeError that names the option. */
type Reader<Value> = (name: string, value: unknown) => Value;

export function readStore(name: string, value: unknown): StoreChoice {
  const valid =
    value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
  return valid
    ? (value as StoreChoice)
    : throwInvalid(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
}

function readStrategy(name: string, value: unknown): StrategyTraits {
  const names = (): string => STRATEGIES.map((strategy) => strategy.name).join(', ');
  return strategyNamed(value) ?? throwInvalid(name, value, `one of ${names()}`);
}

function readStatuses(name: string, value: unknown): Set<number> {
  const statuses = [value].flat() as number[];
  return statuses.every(
    (status) => Number.isInteger(status) && status >= 200 && status < 600 && status !== 304,
  )
    ? new Set(statuses)
    : throwInvalid(name, value, 'an array of statuses from 200 to 599, without 304');
}

function readTtl(name: string, value: unknown): Ttl | 'http' | Callback {
  if (typeof value === 'function') return value as Callback;
  return typeof value === 'string' && /^http$/i.test(value) ? 'http' : parseTtl(name, value);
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
  // No one waits for hours, so any number without a unit gets a warning.
  cacheNetworkTimeout: (name, value) => parseDuration(name, value, 0),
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
  cacheStrategy: StrategyTraits;
  cacheMaxStale: number;
  cacheNetworkTimeout: number;
  cacheTags: string[];
  /** Includes the names in `cacheEcho`. */
  cacheIgnoreParams: string[];
  /** Set for a call that must not share another call's request. */
  unshared?: boolean;
}

/** Throws a TypeError for the first bad option. `null` counts as not given. */
export function readPolicy(options: RawOptions): Policy {
  const given: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) {
    if (options[name] != null) given[name] = READERS[name](name, options[name]);
  }
  const { cacheStrategy, cacheIgnoreParams = [], cacheEcho = [] } = given as CheckedOptions;
  return {
    localCache: true,
    cacheStrategy: CACHE_FIRST,
    cacheMaxStale: cacheStrategy?.keepsStale ? OFFLINE_MAX_STALE : 0,
    cacheNetworkTimeout: Infinity,
    cacheTags: [],
    ...given,
    cacheIgnoreParams: [...cacheIgnoreParams, ...cacheEcho],
  };
}

/**
 * Returns a function that warns of an option which is one of `names` in the wrong letter case. It
 * warns once for each spelling. Any other unknown name is the page's own.
 */
export function createSpellingCheck(names: readonly string[]): (options: object) => void {
  const isChecked: Record<string, boolean> = {};
  return (options) => {
    for (const given in options) {
      if (isChecked[given]) continue;
      isChecked[given] = true;
      const right = findIn(names, (name) => name.toLowerCase() === given.toLowerCase());
      if (right && right !== given) {
        writeToConsole('warn', `ajaxCache: ${given} is ignored; the option is named ${right}`);
      }
    }
  };
}

/** Makes a call ask the server first. Its entry can still be used in an outage. */
export function askServer(policy: Policy): void {
  const { asksServerFirst, neverSends } = policy.cacheStrategy;
  if (!asksServerFirst && !neverSends) policy.cacheStrategy = NETWORK_FIRST;
}
