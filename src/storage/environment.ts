import type { Entry } from './index/record';
import type { MemoryTier } from './memory-tier';
import type { StorageSettings } from './storage-options';

/** What all the stores of a page share. */
export interface Environment {
  settings: StorageSettings;
  memory: MemoryTier;
  /** Makes `settled()` wait for this work. If it fails, the result resolves to undefined. */
  track: <T>(work: Promise<T>) => Promise<T | undefined>;
  /** False while caching is off and the origin has none of the plugin's data, as before consent. */
  mayWrite: () => boolean;
  onEvict: (entry: Entry) => void;
  /** Reports a storage error, which the cache works around. */
  onFault: (error: unknown, entry?: Entry) => void;
  /** Reports an error that the plugin did not expect. */
  onError: (error: unknown) => void;
}
