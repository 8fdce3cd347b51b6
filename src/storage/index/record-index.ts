import type { StorageSettings } from '../storage-options';
import { decodeRecord, encodeRecord, fromId, type Entry, type EntryRecord } from './record';
import type { SafeStorage } from './safe-storage';

/**
 * The index of one store, decoded and totalled. The storage stays the truth: each read compares the
 * stored text, so changes by the page or another tab hold at once.
 */
export interface RecordIndex {
  /** From the least to the most recently used. Complete once `scanned`. */
  entries: Map<string, Entry>;
  /** The entries whose content could move from the record to a payload, oldest first. */
  movable: Set<Entry>;
  bytes: number;
  chars: number;
  /** No entry dies before this time. */
  nextDeath: number;
  scanned: boolean;
  read(id: string): Entry | undefined;
  /** Whether the entry has been neither replaced nor removed. */
  isCurrent(entry: Entry): boolean;
  /** A record that the storage refuses is kept in memory, without its inline content. */
  write(id: string, record: EntryRecord): Entry;
  remove(id: string): void;
  scan(): Entry[];
}

export function createRecordIndex(
  storage: SafeStorage,
  settings: StorageSettings,
  onGone: (entry: Entry) => void,
): RecordIndex {
  const entries = new Map<string, Entry>();
  const movable = new Set<Entry>();

  /** Takes an id off the books, and gives its entry back if `record` is the same write. */
  function untrack(id: string, record?: EntryRecord): Entry | undefined {
    const known = entries.get(id);
    if (!known) return undefined;
    index.bytes -= known.size;
    index.chars -= known.chars;
    movable.delete(known);
    const same = known.stamp === record?.stamp;
    if (!same || record.rank > known.rank) entries.delete(id);
    if (same) return known;
    onGone(known);
    return undefined;
  }

  function track(id: string, record: EntryRecord, raw: string): Entry {
    const chars = storage.overrides.has(id) ? 0 : id.length + raw.length;
    const identity = untrack(id, record) ?? { id, ...fromId(id) };
    const entry: Entry = Object.assign(identity, record, { raw, chars });
    entries.set(id, entry);
    if (entry.inline && !entry.sealed) movable.add(entry);
    index.bytes += entry.size;
    index.chars += chars;
    index.nextDeath = Math.min(index.nextDeath, entry.expiresAt + entry.keepFor);
    return entry;
  }

  function remove(id: string): void {
    storage.withhold(id);
    untrack(id);
  }

  function read(id: string): Entry | undefined {
    const raw = storage.get(id);
    const known = entries.get(id);
    if (raw === known?.raw) return known;
    if (raw === null) return untrack(id);
    try {
      const record = decodeRecord(id, raw);
      if (record) return track(id, record, raw);
    } catch {
      // Text that passes the checksum and is still no record is damage like any other.
    }
    remove(id);
    return undefined;
  }

  function write(id: string, record: EntryRecord): Entry {
    const raw = encodeRecord(id, record);
    const saved = id.length + raw.length <= settings.maxIndexSize && storage.save(id, raw);
    if (!saved && record.inline) return write(id, { ...record, place: 'memory', inline: '' });
    if (!saved) storage.withhold(id, raw);
    return Object.assign(track(id, record, raw), { own: true });
  }

  function scan(): Entry[] {
    new Set([...entries.keys(), ...storage.ids()]).forEach(read);
    const all = [...entries.values()].sort((a, b) => a.rank - b.rank);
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
    nextDeath: Infinity,
    scanned: false,
    read,
    isCurrent: (entry) => read(entry.id) === entry,
    write,
    remove,
    scan,
  };
  return index;
}
