import type { StoreChoice } from '../../storage/registry';
import { readKey } from '../keys/key';
import { strategies } from '../strategies/by-name';
import { refuse } from './checks';
import { HOUR, parseDuration } from './duration';
import type { CacheOptions, CacheStrategy } from './request-options';

const OFFLINE_MAX_STALE = 7 * 24 * HOUR;

export type Hook = (...parameters: unknown[]) => unknown;

/** Options as a caller gave them: any of them may be anything. */
export type RawOptions = { [Name in keyof CacheOptions<never, never>]?: unknown };

/** The options of a request, checked. Durations are in milliseconds. */
export interface Policy {
  /** `true` is the configured store. */
  store: StoreChoice;
  /** Nothing if the request gave none. */
  ttl: number | 'http' | undefined;
  maxStale: number;
  strategy: CacheStrategy;
  /** Set for a call that joins no flight. */
  alone?: boolean;
  storesRedirects: boolean;
  key: string | Hook | undefined;
  tags: string[];
  ignoreParams: string[];
  /** In lower case. */
  ignoreHeaders: Set<string>;
  isCacheValid: Hook | undefined;
  isResponseValid: Hook | undefined;
  thenResponse: Hook | undefined;
  cacheUpdate: Hook | undefined;
}

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every(
    (name) => typeof (Object(value) as Record<string, unknown>)[name] === 'function',
  );
}

export function readStore(name: string, value: unknown): StoreChoice {
  const valid =
    value === true || value === 'memory' || hasMethods(value, 'getItem', 'setItem', 'removeItem');
  return valid
    ? (value as StoreChoice)
    : refuse(name, value, `true, 'memory' or an object with getItem, setItem and removeItem`);
}

export function readNames(name: string, value: unknown): string[] {
  if (value == null) return [];
  const names = [value].flat();
  return names.every((item) => typeof item === 'string')
    ? names
    : refuse(name, value, 'a string or an array of strings');
}

export function readHook(name: string, value: unknown): Hook {
  return typeof value === 'function' ? (value as Hook) : refuse(name, value, 'a function');
}

export function readFlag(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse(name, value, 'true or false');
}

function readStrategy(value: unknown): CacheStrategy {
  const names = Object.keys(strategies);
  return names.includes(value as string)
    ? (value as CacheStrategy)
    : refuse('cacheStrategy', value, `one of ${names.join(', ')}`);
}

function readTtl(value: unknown): number | 'http' {
  return typeof value === 'string' && /^http$/i.test(value)
    ? 'http'
    : parseDuration('cacheTTL', value);
}

/** Throws a TypeError for the first bad option. `null` counts as not given. */
export function readPolicy(options: RawOptions): Policy {
  const { cacheTTL, cacheKey, cacheStrategy, cacheMaxStale } = options;
  const hook = (name: keyof RawOptions): Hook | undefined =>
    options[name] == null ? undefined : readHook(name, options[name]);
  const strategy = cacheStrategy == null ? 'cache-first' : readStrategy(cacheStrategy);
  const servesOffline = strategy === 'network-first' || strategy === 'stale-while-revalidate';
  const defaultMaxStale = servesOffline ? OFFLINE_MAX_STALE : 0;
  return {
    store: readStore('localCache', options.localCache ?? true),
    ttl: cacheTTL == null ? undefined : readTtl(cacheTTL),
    maxStale:
      cacheMaxStale == null ? defaultMaxStale : parseDuration('cacheMaxStale', cacheMaxStale),
    strategy,
    key:
      cacheKey == null || typeof cacheKey === 'function'
        ? hook('cacheKey')
        : readKey('cacheKey', cacheKey),
    storesRedirects: readFlag('cacheRedirects', options.cacheRedirects ?? false),
    tags: readNames('cacheTags', options.cacheTags),
    ignoreParams: readNames('cacheIgnoreParams', options.cacheIgnoreParams),
    ignoreHeaders: new Set(
      readNames('cacheIgnoreHeaders', options.cacheIgnoreHeaders).map((name) => name.toLowerCase()),
    ),
    isCacheValid: hook('isCacheValid'),
    isResponseValid: hook('isResponseValid'),
    thenResponse: hook('thenResponse'),
    cacheUpdate: hook('cacheUpdate'),
  };
}
