import type { Contents } from './bodies/bodies';
import type { Payloads } from './bodies/payloads';
import type { Environment } from './environment';
import { isDead, type Entry } from './index/record';
import type { Ledger } from './index/record-index';

export interface Eviction {
  /** Brings the store within its limits. Below them it costs three comparisons. */
  trim(): void;
  /** Drops dead entries, records without content, and payloads without a record. */
  sweep(): Promise<void>;
}

export function createEviction(
  { settings, now, track, onFault }: Environment,
  ledger: Ledger,
  contents: Contents,
  payloads: Payloads | undefined,
  evict: (entry: Entry) => void,
): Eviction {
  const indexIsOver = (): boolean => ledger.chars > settings.maxIndexSize;
  const isOver = (): boolean =>
    indexIsOver() || ledger.bytes > settings.maxBytes || ledger.entries.size > settings.maxEntries;

  function evictDead(): void {
    const time = now();
    ledger.nextDeath = Infinity;
    for (const entry of ledger.entries.values()) {
      if (isDead(entry, time)) evict(entry);
      else ledger.nextDeath = Math.min(ledger.nextDeath, entry.expiresAt + entry.keepFor);
    }
  }

  function moveToPayload(entry: Entry): void {
    const content = ledger.isCurrent(entry) && contents.peek(entry);
    if (!content) return;
    ledger.write(entry.id, { ...entry, place: 'memory', inline: '' });
    void track(contents.keep(entry, content).then(trim));
  }

  function trim(): void {
    if (!ledger.scanned) ledger.scan();
    if (!isOver()) return;
    if (now() >= ledger.nextDeath) evictDead();
    for (const entry of ledger.movable) {
      if (!indexIsOver() || !payloads?.works()) break;
      moveToPayload(entry);
    }
    for (const entry of ledger.entries.values()) {
      if (!isOver()) break;
      evict(entry);
    }
  }

  async function sweep(): Promise<void> {
    const entries = ledger.scan();
    evictDead();
    entries.forEach(contents.evictIfLost);
    if (!payloads) return;
    // Only a record that named its payload before the listing began can be missing from it.
    const expecting = entries.filter((entry) => entry.place === 'payload');
    try {
      const stamps = new Set(await payloads.stamps());
      expecting.filter((entry) => !stamps.has(entry.stamp)).forEach(evict);
      for (const entry of ledger.scan()) stamps.delete(entry.stamp);
      await Promise.all([...stamps].map((stamp) => payloads.remove(stamp)));
    } catch (error) {
      onFault(error);
    }
  }

  return { trim, sweep };
}
