import { Object, String } from '../../platform';
import type { StorageLike, StorageSettings, StoreChoice } from '../../storage/storage-options';
import { hasMethods, readFlag, readOptions, throwInvalid } from '../checks';
import { readStore } from './policy';

const MEGABYTE = 2 ** 20;

/** The options of `configure`. One given as `undefined` or `null` returns to its default. */
export interface Configuration extends Partial<StorageSettings> {
  /**
   * A user id or an app version, or a function that returns one. Scopes never see each other's
   * entries. Default: none.
   */
  scope?: string | number | null | (() => string | number | null | undefined);
  /**
   * The store for `localCache: true` and for values. Default: localStorage, with IndexedDB for
   * large bodies.
   */
  storage?: 'memory' | StorageLike | null;
  /**
   * With `false`, this page's requests bypass the cache. Writes still remove entries, and values
   * work as before. Default: true.
   */
  enabled?: boolean;
  /** Logs each decision, and why a request missed. Default: false. */
  debug?: boolean;
}

export interface Settings extends StorageSettings {
  scope: string | (() => unknown);
  storage: StoreChoice;
  enabled: boolean;
  debug: boolean;
}

export const DEFAULTS: Readonly<Settings> = {
  scope: '',
  storage: true,
  maxBytes: 250 * MEGABYTE,
  maxEntries: 5000,
  maxIndexSize: undefined,
  maxMemoryBytes: 32 * MEGABYTE,
  codec: undefined,
  enabled: true,
  debug: false,
};

/** Checks a scope or a version. */
export function readLabel(name: string, value: unknown): string {
  return typeof value === 'string' || typeof value === 'number'
    ? String(value)
    : throwInvalid(name, value, 'a string or a number, or a function that gives one');
}

function readSetting(name: string, value: unknown): unknown {
  if (value == null) return DEFAULTS[name as keyof Settings];
  switch (name) {
    case 'scope':
      return typeof value === 'function' ? value : readLabel(name, value);
    case 'storage':
      return readStore(name, value);
    case 'codec':
      return hasMethods(value, 'encode', 'decode')
        ? value
        : throwInvalid(name, value, 'an object with encode and decode');
    case 'enabled':
    case 'debug':
      return readFlag(name, value);
    default:
      return typeof value === 'number' && value >= 0
        ? value
        : throwInvalid(name, value, 'a number from 0');
  }
}

/** Checks all the options before any is applied. */
export function readConfiguration(options: unknown): Partial<Settings> {
  return Object.fromEntries(
    Object.entries(readOptions('configure', options, Object.keys(DEFAULTS))).map(
      ([name, value]) => [name, readSetting(name, value)],
    ),
  );
}
