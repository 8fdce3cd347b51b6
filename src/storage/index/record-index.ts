import { Map, Math, Object, queueMicrotask, Set } from '../../platform';
import { toJson } from '../json';
import { inSlices } from '../scheduling';
import { decodeRecord, encodeRecord, endOf, fromId, type Entry, type EntryRecord } from './record';
import type { Room } from './room';
import type { SafeStorage } from './safe-storage';

/**
 * The records of one store, decoded and totalled. Each read compares the stored text with the
 * decoded one, so changes by the page or by another tab apply at once.
 */
export interface RecordIndex {
  /** From the least to the most recently used. Complete once `scanned`. */
  entries: Map<string, Entry>;
  /** The entries whose content could move from the record to a payload, oldest first. */
  movable: Set<Entry>;
  /** The total size of the entries' bodies. */
  bytes: number;
  /** The characters that the records take in the store. */
  chars: number;
  /** The characters that `changesItem` takes. They count towards the same limit as the records. */
  otherChars(): number;
  /** No entry is dead before this time. */
  nextDeadAt: number;
  /** Whether this page has read every record. Until then the totals are too low. */
  scanned: boolean;
  read(id: string): Entry | undefined;
  /** Whether the entry has been neither replaced nor removed. */
  isCurrent(entry: Entry): boolean;
  /**
   * If the storage refuses the record, the record is kept in memory, without its inline content.
   */
  write(id: string, record: EntryRecord): Entry;
  remove(id: string): void;
  /** Returns all entries, from the least to the most recently used. */
  scan(): Entry[];
  /** Like `scan`, but yields to the page every few milliseconds. */
  scanInSlices(): Promise<Entry[]>;
  /**
   * Returns every entry that has one of these texts in its key, URL or tags, and perhaps a few
   * others. Only those are decoded.
   */
  search(texts: string[]): Entry[];
}

function byRank(first: Entry, second: Entry): number {
  return first.rank - second.rank;
}

/**
 * @param changesItem The name of the store's item about changes: the log, or the ids of those applied.
 * @param onGone Called when an entry has been removed or replaced.
 */
export function createRecordIndex(
  storage: SafeStorage,
  room: Room,
  changesItem: string,
  onGone: (entry: Entry) => void,
): RecordIndex {
  const entries = new Map<string, Entry>();
  const movable = new Set<Entry>();
  /**
   * The first line of each record. Kept until the next microtask, because one write can search
   * several times.
   */
  let firstLines: { id: string; head: string }[] | undefined;

  /**
   * Subtracts an id from the totals. Returns its entry if `record` has the same stamp, so the
   * object can be reused.
   */
  function untrack(id: string, record?: EntryRecord): Entry | undefined {
    const known = entries.get(id);
    if (!known) return undefined;
    index.bytes -= known.size;
    index.chars -= known.storedLength;
    movable.delete(known);
    const same = known.stamp === record?.stamp;
    if (!same || record.rank > known.rank) entries.delete(id);
    if (same) return known;
    onGone(known);
    return undefined;
  }

  function track(id: string, record: EntryRecord, raw: string): Entry {
    const storedLength = storage.overrides.has(id) ? 0 : id.length + raw.length;
    const identity = untrack(id, record) ?? { id, ...fromId(id) };
    const entry: Entry = Object.assign(identity, record, { raw, storedLength });
    entries.set(id, entry);
    if (entry.inline && !entry.encoded) movable.add(entry);
    index.bytes += entry.size;
    index.chars += storedLength;
    index.nextDeadAt = Math.min(index.nextDeadAt, endOf(entry));
    return entry;
  }

  function remove(id: string): void {
    storage.removeFromBacking(id);
    untrack(id);
  }

  function read(id: string): Entry | undefined {
    const raw = storage.get(id);
    const known = entries.get(id);
    if (raw === known?.raw) return known;
    if (raw === null) return untrack(id);
    const record = decodeRecord(id, raw);
    if (record) return track(id, record, raw);
    remove(id);
    return undefined;
  }

  function write(id: string, record: EntryRecord): Entry {
    const raw = encodeRecord(id, record);
    firstLines = undefined;
    // A record without content is tried in any case. Eviction then makes the room.
    const fits = id.length + raw.length <= room(raw.length) || !record.inline;
    const saved = fits && storage.save(id, raw);
    if (!saved && record.inline) {
      return write(id, {
        ...record,
        place: record.place === 'payload' ? 'payload' : 'memory',
        inline: '',
      });
    }
    if (!saved) storage.removeFromBacking(id, raw);
    return Object.assign(track(id, record, raw), { own: true });
  }

  function search(texts: string[]): Entry[] {
    if (!firstLines) queueMicrotask(() => (firstLines = undefined));
    firstLines ??= storage.ids().map((id) => {
      const raw = storage.get(id) ?? '';
      return { id, head: raw.slice(0, raw.indexOf('\n')) };
    });
    const found = new Set<string>();
    for (const text of texts) {
      // A record has its URL and tags as JSON, and its id has the key as it is.
      const json = toJson(text.replace(/[\ud800-\udfff]$/u, '')).slice(1, -1);
      firstLines.forEach(
        ({ id, head }) => (head.includes(json) || id.includes(text)) && found.add(id),
      );
    }
    return [...found].flatMap((id) => read(id) ?? []).sort(byRank);
  }

  /** A generator, so that listing the ids counts towards the first slice of a scan. */
  function* allIds(): Iterable<string> {
    const known = new Set(entries.keys());
    const stored = storage.ids();
    yield* known;
    for (const id of stored) if (!known.has(id)) yield id;
  }

  function sortByUse(): Entry[] {
    const all = [...entries.values()].sort(byRank);
    entries.clear();
    for (const entry of all) entries.set(entry.id, entry);
    index.scanned = true;
    return all;
  }

  const index: RecordIndex = {
    entries,
    movable,
    bytes: 0,
    chars: 0,
    otherChars() {
      const text = storage.get(changesItem);
      return text ? changesItem.length + text.length : 0;
    },
    nextDeadAt: Infinity,
    scanned: false,
    read,
    isCurrent: (entry) => read(entry.id) === entry,
    write,
    remove,
    scan() {
      for (const id of allIds()) read(id);
      return sortByUse();
    },
    async scanInSlices() {
      await inSlices(allIds(), read);
      return sortByUse();
    },
    search,
  };
  return index;
}
