// Keeps a store within its limits. A dead entry is one that may no longer be served even as a stale
// one. A payload is a body in IndexedDB, and its key there is the record's `stamp`.
import { currentTime, Math, Promise, Set } from '../platform';
import type { Bodies } from './bodies';
import type { Environment } from './environment';
import { endOf, isDead, type Entry } from './index/record';
import type { RecordIndex } from './index/record-index';
import type { Room } from './index/room';
import type { Payloads } from './payloads/payloads';
import { inSlices } from './scheduling';

/**
 * Once the store is within its limits, this many more dead entries are evicted. The next sweep
 * removes the rest.
 */
const SPARE_EVICTIONS = 100;

/** Bodies leave a full index many at a time, because a transaction costs far more than a body. */
const SHARE_AFTER_MOVING = 0.95;

/** For this long after a record is written, in milliseconds, another tab may be writing its body. */
const BODY_LAG_MS = 2000;

export interface Eviction {
  /**
   * Evicts until the store is within its limits. Does nothing until the index has been scanned, and
   * is cheap below the limits.
   */
  trim(): void;
  /** Like `trim`, but first scans the index if needed. */
  scanAndTrim(): Promise<void>;
  /** Removes dead entries, records without content, and payloads without a record. */
  sweep(): Promise<void>;
}

interface Dependencies extends Environment {
  index: RecordIndex;
  room: Room;
  bodies: Bodies;
  payloads: Payloads | undefined;
  evict: (entry: Entry) => void;
}

export function createEviction({
  settings,
  track,
  mayWrite,
  onFault,
  index,
  room,
  bodies,
  payloads,
  evict,
}: Dependencies): Eviction {
  let scanning: Promise<unknown> | undefined;
  const indexIsOver = (share = 1): boolean =>
    index.chars > 0 && index.chars + index.otherChars() > room() * share;
  const isOver = (): boolean =>
    indexIsOver() || index.bytes > settings.maxBytes || index.entries.size > settings.maxEntries;

  function evictDead(): void {
    const time = currentTime();
    let nextDeadAt = Infinity;
    let spare = SPARE_EVICTIONS;
    for (const entry of index.entries.values()) {
      if (!isDead(entry, time)) nextDeadAt = Math.min(nextDeadAt, endOf(entry));
      else if (isOver() || spare--) evict(entry);
      else return;
    }
    index.nextDeadAt = nextDeadAt;
  }

  function moveToPayload(entry: Entry): void {
    if (!index.isCurrent(entry)) return;
    if (entry.place === 'payload') return void index.write(entry.id, { ...entry, inline: '' });
    const content = bodies.peek(entry);
    if (!content) return;
    index.write(entry.id, { ...entry, place: 'memory', inline: '' });
    void track(bodies.save(entry, content).then(trim));
  }

  function trim(): void {
    if (!index.scanned || !isOver()) return;
    if (currentTime() >= index.nextDeadAt) evictDead();
    for (const entry of indexIsOver() && payloads?.works() ? index.movable : []) {
      if (!indexIsOver(SHARE_AFTER_MOVING)) break;
      moveToPayload(entry);
    }
    for (const entry of index.entries.values()) {
      if (!isOver()) break;
      evict(entry);
    }
  }

  async function scanAndTrim(): Promise<void> {
    if (!index.scanned) await (scanning ??= index.scanInSlices());
    trim();
  }

  async function sweep(): Promise<void> {
    const entries = await index.scanInSlices();
    await inSlices(entries, (entry) => {
      const time = currentTime();
      const hasNoBody = entry.place === 'memory' && !entry.copy;
      if (isDead(entry, time) || (hasNoBody && entry.changedAt < time - BODY_LAG_MS)) evict(entry);
    });
    if (!payloads || !mayWrite()) return;
    // The page's own data may have grown.
    room(Infinity);
    trim();
    // Only a record that already pointed to its payload before the listing can be expected in the
    // listing.
    const expecting = entries.filter((entry) => entry.place === 'payload');
    try {
      const stamps = new Set(await payloads.stamps());
      await inSlices(expecting, (entry) => stamps.has(entry.stamp) || evict(entry));
      for (const entry of await index.scanInSlices()) stamps.delete(entry.stamp);
      await Promise.all([...stamps].map(payloads.remove));
    } catch (error) {
      onFault(error);
    }
  }

  return { trim, scanAndTrim, sweep };
}
