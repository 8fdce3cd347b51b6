import type { Content } from './content';
import type { Entry } from './index/record';
import type { StorageSettings } from './storage-options';

/** Keeps the most recently used contents within a budget of bytes. */
export interface MemoryTier {
  /** Keeps `content` if it can fit. `release` is called if the content is dropped to make room. */
  hold(content: Content, bytes: number, release: () => void): boolean;
  /** Counts more bytes for a content, if the budget has room. Returns whether it had. */
  grow(content: Content, bytes: number): boolean;
  touch(content: Content): void;
  free(content: Content): void;
  trim(): void;
}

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
