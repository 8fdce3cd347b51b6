import type { Bodies } from './bodies/bodies';
import type { Payloads } from './bodies/payloads';
import type { Environment } from './environment';
import { isDead, type Entry } from './index/record';
import type { RecordIndex } from './index/record-index';

export interface Eviction {
  /** Brings the store within its limits. Below them it costs three comparisons. */
  trim(): void;
  /** Drops dead entries, records without content, and payloads without a record. */
  sweep(): Promise<void>;
}

export function createEviction(
  { settings, now, track, onFault }: Environment,
  index: RecordIndex,
  bodies: Bodies,
  payloads: Payloads | undefined,
  evict: (entry: Entry) => void,
): Eviction {
  const indexIsOver = (): boolean => index.chars > settings.maxIndexSize;
  const isOver = (): boolean =>
    indexIsOver() || index.bytes > settings.maxBytes || index.entries.size > settings.maxEntries;

  function evictDead(): void {
    const time = now();
    index.nextDeath = Infinity;
    for (const entry of index.entries.values()) {
      if (isDead(entry, time)) evict(entry);
      else index.nextDeath = Math.min(index.nextDeath, entry.expiresAt + entry.keepFor);
    }
  }

  function moveToPayload(entry: Entry): void {
    const content = index.isCurrent(entry) && bodies.peek(entry);
    if (!content) return;
    index.write(entry.id, { ...entry, place: 'memory', inline: '' });
    void track(bodies.keep(entry, content).then(trim));
  }

  function trim(): void {
    if (!index.scanned) index.scan();
    if (!isOver()) return;
    if (now() >= index.nextDeath) evictDead();
    for (const entry of index.movable) {
      if (!indexIsOver() || !payloads?.works()) break;
      moveToPayload(entry);
    }
    for (const entry of index.entries.values()) {
      if (!isOver()) break;
      evict(entry);
    }
  }

  async function sweep(): Promise<void> {
    const entries = index.scan();
    evictDead();
    entries.forEach(bodies.evictIfLost);
    if (!payloads) return;
    // Only a record that named its payload before the listing began can be missing from it.
    const expecting = entries.filter((entry) => entry.place === 'payload');
    try {
      const stamps = new Set(await payloads.stamps());
      expecting.filter((entry) => !stamps.has(entry.stamp)).forEach(evict);
      for (const entry of index.scan()) stamps.delete(entry.stamp);
      await Promise.all([...stamps].map((stamp) => payloads.remove(stamp)));
    } catch (error) {
      onFault(error);
    }
  }

  return { trim, sweep };
}
