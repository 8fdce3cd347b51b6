import { createContents } from './bodies/bodies';
import { sizeOf, type Content } from './bodies/content';
import type { Payloads } from './bodies/payloads';
import type { Environment, StorageLike } from './environment';
import { createEviction, type Eviction } from './eviction';
import { NAMESPACE, type Description, type Entry, type EntryRecord } from './index/record';
import { createLedger } from './index/record-index';
import { createShelf } from './index/safe-storage';

const CAUGHT_UP = `${NAMESPACE}caughtUp`;

/** Ranks leave room to order this many uses within one millisecond. */
const RANKS_PER_MILLISECOND = 100;

/** The entries of one place that `localCache` can name. No method throws or rejects. */
export interface Store extends Eviction {
  /** Whether it is localStorage, in which every page of the origin makes its changes itself. */
  shared: boolean;
  /** The entries that this page wrote. */
  written(): Entry[];
  /** The time up to which an earlier page has applied the others' changes, or 0. */
  caughtUpAt(): number;
  setCaughtUpAt(time: number | false | undefined): void;
  /** The entry, if its content can be read here. */
  find(id: string): Entry | undefined;
  /** The entry, readable or not. */
  read(id: string): Entry | undefined;
  /** Every entry of every scope, readable or not. */
  scan(): Entry[];
  peek(entry: Entry): Content | undefined;
  load(entry: Entry): Promise<Content | undefined>;
  /** Holds at once. Gives nothing for a content too large to fit, else whether it lasted. */
  write(id: string, description: Description, content: Content): Promise<boolean> | undefined;
  update(entry: Entry, changes: Partial<EntryRecord>): void;
  remove(id: string): void;
  /** Marks an entry as just used, in memory alone until `saveRanks`. */
  touch(entry: Entry): void;
  saveRanks(): void;
  /** Lets go of the bodies in memory that IndexedDB also has, or had. */
  releasePayloads(): void;
  /** Takes note that another page changed an id, or with `null` all. Gives the entries lost. */
  notice(id: string | null): Entry[];
  works(): boolean;
}

export function createStore(
  environment: Environment,
  backing?: StorageLike,
  payloads?: Payloads,
): Store {
  const { settings, memory, now, track } = environment;
  const shelf = createShelf(backing, environment.onFault);
  const ledger = createLedger(shelf, settings, (entry) => contents.discard(entry));
  const contents = createContents(environment, ledger, payloads, evict);
  const eviction = createEviction(environment, ledger, contents, payloads, evict);
  const touched = new Set<Entry>();
  let lastRank = 0;

  function nextRank(): number {
    return (lastRank = Math.max(now() * RANKS_PER_MILLISECOND, lastRank + 1));
  }

  function evict(entry: Entry): void {
    if (!ledger.isCurrent(entry)) return;
    ledger.remove(entry.id);
    environment.onEvict(entry);
  }

  function update(entry: Entry, changes: Partial<EntryRecord>): void {
    if (!ledger.isCurrent(entry)) return;
    ledger.write(entry.id, { ...entry, ...changes });
    if (ledger.scanned) eviction.trim();
  }

  function write(
    id: string,
    description: Description,
    content: Content,
  ): Promise<boolean> | undefined {
    const size = sizeOf(content.body);
    if (size > settings.maxBytes || !contents.hasRoomFor(content)) return undefined;
    const sealed = !!settings.codec;
    const inline = backing && !sealed && contents.inlines(content) ? JSON.stringify(content) : '';
    // Reading first lets the ledger find, and so remove, the payload that this write replaces.
    ledger.read(id);
    const entry = ledger.write(id, {
      ...description,
      stamp: Math.random().toString(36).slice(2) + now().toString(36),
      place: inline ? 'record' : 'memory',
      sealed,
      size,
      changedAt: now(),
      rank: nextRank(),
      inline,
    });
    const kept = contents.keep(entry, content);
    // The one scan that a page needs for its totals waits until the writer's callbacks have run.
    if (ledger.scanned) eviction.trim();
    return track(
      kept.then(() => {
        eviction.trim();
        return ledger.isCurrent(entry);
      }),
    );
  }

  return {
    ...eviction,
    shared: !!payloads,
    written: () =>
      [...ledger.entries.values()].filter((entry) => entry.own && ledger.isCurrent(entry)),
    caughtUpAt: () => Number(shelf.get(CAUGHT_UP)) || 0,
    setCaughtUpAt(time) {
      if (time && ledger.entries.size) shelf.save(CAUGHT_UP, String(time));
      else if (shelf.get(CAUGHT_UP)) shelf.withhold(CAUGHT_UP);
    },
    read: ledger.read,
    scan: ledger.scan,
    remove: ledger.remove,
    peek: contents.peek,
    load: contents.load,
    write,
    update,
    works: () => shelf.works,
    find(id) {
      const entry = ledger.read(id);
      const readable =
        entry?.sealed === !!settings.codec &&
        (entry.place !== 'memory' || contents.inMemory(entry));
      return readable ? entry : undefined;
    },
    touch(entry) {
      if (ledger.entries.get(entry.id) !== entry) return;
      entry.rank = nextRank();
      ledger.entries.delete(entry.id);
      ledger.entries.set(entry.id, entry);
      if (entry.hot) memory.touch(entry.hot);
      if (entry.chars) touched.add(entry);
    },
    releasePayloads() {
      for (const entry of ledger.entries.values()) {
        if (entry.place === 'payload') contents.release(entry);
      }
    },
    saveRanks() {
      for (const entry of touched) update(entry, { rank: entry.rank });
      touched.clear();
    },
    notice(id) {
      const ids = id === null ? [...ledger.entries.keys()] : [id];
      return ids.flatMap((each) => {
        const known = ledger.entries.get(each);
        shelf.overrides.delete(each);
        return ledger.read(each) ? [] : (known ?? []);
      });
    },
  };
}
