import type { Entry } from '../index/record';
import type { StorageSettings } from '../storage-options';
import type { MemoryTier } from './memory-tier';

/** What all the stores of a page share. */
export interface Environment {
  settings: StorageSettings;
  memory: MemoryTier;
  /** Makes `settled()` wait for this work, which must never reject. */
  track: <T>(work: Promise<T>) => Promise<T>;
  onEvict: (entry: Entry) => void;
  /** Reports a storage error, which the cache works around. */
  onFault: (error: unknown, entry?: Entry) => void;
}
