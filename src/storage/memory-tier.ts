import { Map } from '../platform';
import type { Content } from './content';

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

export function createMemoryTier(settings: { maxMemoryBytes: number }): MemoryTier {
  // A Map iterates in insertion order, so its first item is the least recently used.
  const held = new Map<Content, { bytes: number; release: () => void }>();
  let total = 0;

  function free(content: Content): void {
    total -= held.get(content)?.bytes ?? 0;
    held.delete(content);
  }

  function trim(): void {
    for (const [content, { release }] of held) {
      if (total <= settings.maxMemoryBytes) return;
      free(content);
      release();
    }
  }

  return {
    free,
    trim,
    hold(content, bytes, release) {
      if (bytes > settings.maxMemoryBytes) return false;
      held.set(content, { bytes, release });
      total += bytes;
      trim();
      return true;
    },
    grow(content, bytes) {
      const item = held.get(content);
      if (!item || total + bytes > settings.maxMemoryBytes) return false;
      item.bytes += bytes;
      total += bytes;
      return true;
    },
    touch(content) {
      const item = held.get(content);
      if (item && held.delete(content)) held.set(content, item);
    },
  };
}
