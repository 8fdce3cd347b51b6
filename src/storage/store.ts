import { Boolean, currentTime, Math, Promise, Set, setTimeout } from '../platform';
import { createBodies } from './bodies';
import { sizeOf, toInline, type Content } from './content';
import type { Environment } from './environment';
import { createEviction, type Eviction } from './eviction';
import { isPersisted, type Entry, type EntryMetadata, type EntryRecord } from './index/record';
import { createRecordIndex } from './index/record-index';
import { createRoom } from './index/room';
import { createSafeStorage } from './index/safe-storage';
import type { Payloads } from './payloads/payloads';
import type { StorageLike } from './storage-options';
import { APPLIED_CHANGE_IDS, CHANGE_LOG } from './web-storage';

/** A rank is a time, with room to order this many uses within one millisecond. */
const RANKS_PER_MILLISECOND = 100;

/**
 * A record with a large text saves its rank only if the rank has grown by this much, which is ten
 * minutes.
 */
const RANK_INTERVAL = 600_000 * RANKS_PER_MILLISECOND;
/**
 * The delay before a text is copied to its record, which lets the page finish loading. In
 * milliseconds.
 */
const COPY_DELAY = 100;

/** What can change about an entry while its content stays. */
type Changeable = Pick<
  EntryRecord,
  'tags' | 'expiresAt' | 'firstExpiresAt' | 'undoubtedExpiresAt' | 'keepFor' | 'changedAt' | 'rank'
>;

/** The entries in one of the stores that `localCache` can name. A failure of the store never throws. */
export interface Store extends Eviction {
  /** Whether this is localStorage, where every page of the origin applies its own changes. */
  isSharedByTabs: boolean;
  /** Returns the entries that this page wrote. */
  written(): Entry[];
  /**
   * Returns the ids of the changes that were applied to this store, as text. An empty store keeps
   * none.
   */
  appliedChangeIds(): string;
  setAppliedChangeIds(text: string): void;
  /** Returns an entry's record, if this page can read its content. */
  readableRecord(id: string): Entry | undefined;
  /** Returns an entry's record, whether or not its content can be read. */
  record(id: string): Entry | undefined;
  /** Returns every entry of every scope, readable or not. */
  scan(): Entry[];
  /**
   * Returns every entry that has one of these texts in its key, URL or tags, and perhaps a few
   * others.
   */
  search(texts: string[]): Entry[];
  /** Returns the content if it can be read synchronously. */
  peekContent(entry: Entry): Content | undefined;
  /** Resolves to the content, or to undefined if it cannot be read. */
  loadContent(entry: Entry): Promise<Content | undefined>;
  /**
   * The entry can be read at once. Returns undefined if the content is too large. Otherwise
   * resolves to true once it is stored, or to false if it was evicted or replaced first.
   */
  write(id: string, metadata: EntryMetadata, content: Content): Promise<boolean> | undefined;
  update(entry: Entry, changes: Partial<Changeable>): void;
  remove(id: string): void;
  /** Marks an entry as just used. That is written to storage only by `saveRanks`. */
  touch(entry: Entry): void;
  /** Writes to storage which entries were used last, so that later pages evict the right ones. */
  saveRanks(): void;
  /** Drops the copies in memory of the bodies that are in IndexedDB. */
  releasePayloads(): void;
  /**
   * Rereads an id that another page has changed, or with `null` all ids. Returns the entries that
   * are gone.
   */
  reread(id: string | null): Entry[];
  works(): boolean;
}

/** Whether a text in IndexedDB is also in its record. */
function hasInlineCopy({ place, inline }: Entry): boolean {
  return place === 'payload' && !!inline;
}

export function createStore(
  environment: Environment,
  backing?: StorageLike,
  payloads?: Payloads,
): Store {
  const { settings, memory, track } = environment;
  const storage = createSafeStorage(backing, environment.onFault);
  const room = createRoom(settings, !!payloads);
  const changesItem = payloads ? CHANGE_LOG : APPLIED_CHANGE_IDS;
  const index = createRecordIndex(storage, room, changesItem, (entry) => bodies.discard(entry));
  const parts = { ...environment, index, room, payloads, evict };
  const bodies = createBodies(parts);
  const eviction = createEviction({ ...parts, bodies });
  const touched = new Set<Entry>();
  let lastRank = 0;

  function nextRank(): number {
    return (lastRank = Math.max(currentTime() * RANKS_PER_MILLISECOND, lastRank + 1));
  }

  function evict(entry: Entry): void {
    if (!index.isCurrent(entry)) return;
    index.remove(entry.id);
    environment.onEvict(entry);
  }

  function update(entry: Entry, changes: Partial<Changeable>): void {
    if (!index.isCurrent(entry)) return;
    index.write(entry.id, { ...entry, ...changes });
    eviction.trim();
  }

  async function copyToRecord(entry: Entry, content: Content): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, COPY_DELAY));
    await eviction.scanAndTrim();
    const hasRoom = index.chars + entry.size < room() / 2;
    if (hasRoom && index.isCurrent(entry) && entry.place === 'payload' && !entry.inline) {
      index.write(entry.id, { ...entry, inline: toInline(content) });
    }
  }

  /**
   * Copies a large text into its record. A text that two pages have used will be used again, and
   * IndexedDB is slow to open.
   */
  function copyIfText(entry: Entry, content: Content | undefined): void {
    if (typeof content?.body === 'string' && !entry.inline && !entry.encoded) {
      void track(copyToRecord(entry, content));
    }
  }

  function write(
    id: string,
    metadata: EntryMetadata,
    content: Content,
  ): Promise<boolean> | undefined {
    const size = sizeOf(content.body);
    if (size > settings.maxBytes || !bodies.hasRoomFor(content)) return undefined;
    const encoded = !!settings.codec;
    const inline = backing && !encoded && bodies.fitsInRecord(content) ? toInline(content) : '';
    // Reading first lets the index find, and so remove, the payload that this write replaces.
    const previous = index.read(id);
    const entry = index.write(id, {
      ...metadata,
      stamp: Math.random().toString(36).slice(2) + currentTime().toString(36),
      ...(inline ? { place: 'record', inline } : { place: 'memory', inline: '' }),
      encoded,
      size,
      changedAt: currentTime(),
      rank: nextRank(),
    });
    const saved = bodies.save(entry, content);
    if (previous && (!previous.own || hasInlineCopy(previous))) {
      void track(saved.then(() => copyIfText(entry, content)));
    }
    eviction.trim();
    // A page scans the index once, for its totals. That waits until the writer's callbacks have
    // run.
    return track(saved.then(eviction.scanAndTrim).then(() => index.isCurrent(entry))).then(Boolean);
  }

  return {
    ...eviction,
    isSharedByTabs: !!payloads,
    written: () =>
      [...index.entries.values()].filter((entry) => entry.own && index.isCurrent(entry)),
    appliedChangeIds: () => storage.get(APPLIED_CHANGE_IDS) ?? '',
    setAppliedChangeIds(text) {
      const wanted = text && (index.entries.size || storage.ids().length) ? text : null;
      if (!backing || wanted === storage.get(APPLIED_CHANGE_IDS)) return;
      if (!wanted || !storage.save(APPLIED_CHANGE_IDS, wanted)) {
        storage.removeFromBacking(APPLIED_CHANGE_IDS);
      }
    },
    record: index.read,
    scan: index.scan,
    search: index.search,
    remove: index.remove,
    peekContent: bodies.peek,
    async loadContent(entry) {
      const content = await bodies.load(entry);
      if (!entry.own) copyIfText(entry, content);
      return content;
    },
    write,
    update,
    works: () => storage.works,
    readableRecord(id) {
      const entry = index.read(id);
      const readable =
        entry?.encoded === !!settings.codec && (entry.place !== 'memory' || bodies.inMemory(entry));
      return readable ? entry : undefined;
    },
    touch(entry) {
      if (index.entries.get(entry.id) !== entry) return;
      const before = entry.rank;
      entry.rank = nextRank();
      index.entries.delete(entry.id);
      index.entries.set(entry.id, entry);
      if (entry.copy?.state === 'held') memory.touch(entry.copy.content);
      // Saving a rank writes the whole record.
      const isWorthSaving = !hasInlineCopy(entry) || entry.rank - before > RANK_INTERVAL;
      if (isPersisted(entry) && isWorthSaving) touched.add(entry);
    },
    releasePayloads() {
      for (const entry of index.entries.values()) {
        if (entry.place === 'payload') bodies.release(entry);
      }
    },
    saveRanks() {
      for (const entry of touched) update(entry, { rank: entry.rank });
      touched.clear();
    },
    reread(id) {
      const ids = id === null ? [...index.entries.keys()] : [id];
      return ids.flatMap((each) => {
        const known = index.entries.get(each);
        storage.overrides.delete(each);
        return index.read(each) ? [] : (known ?? []);
      });
    },
  };
}
