import { decodeContent, encodeContent, toBase64 } from './codec';
import { fromInline, pack, sizeOf, unpack, type Content } from './content';
import type { Environment } from './environment';
import { isPersisted, type Entry } from './index/record';
import type { RecordIndex } from './index/record-index';
import type { Room } from './index/room';
import type { Payloads } from './payloads/payloads';
import type { Codec } from './storage-options';

/**
 * The longest text that is stored inside its record, if the store has IndexedDB for longer ones.
 */
const INLINE_LIMIT = 32_768;

/** Moves the contents of one store's entries between memory, records and payloads. */
export interface Bodies {
  /** Whether this content would be stored inside its record. */
  fitsInRecord(content: Content): boolean;
  /** Whether there is anywhere to put this content. */
  hasRoomFor(content: Content): boolean;
  /** Returns the content if this page has it in memory. */
  inMemory(entry: Entry): Content | undefined;
  /** Returns the content if it is in memory or in the record. */
  peek(entry: Entry): Content | undefined;
  /** Never rejects. Resolves to undefined if the content cannot be read. */
  load(entry: Entry): Promise<Content | undefined>;
  /** Stores the content of a new record. Resolves when it has been written. */
  save(entry: Entry, content: Content): Promise<void>;
  /** Takes the content out of the memory tier. */
  release(entry: Entry): void;
  /** Frees the memory and the payload of an entry that has been removed. */
  discard(entry: Entry): void;
}

/**
 * Returns the memory that a content takes. JavaScript engines can use two bytes for a character.
 */
function memorySizeOf({ body }: Content): number {
  return sizeOf(body) * (typeof body === 'string' ? 2 : 1);
}

interface Dependencies extends Environment {
  index: RecordIndex;
  room: Room;
  payloads: Payloads | undefined;
  evict: (entry: Entry) => void;
}

export function createBodies({
  settings,
  memory,
  track,
  onFault,
  index,
  room,
  payloads,
  evict,
}: Dependencies): Bodies {
  const { isCurrent } = index;

  function fitsInRecord({ body }: Content): boolean {
    return typeof body === 'string' && (!payloads || body.length <= INLINE_LIMIT);
  }

  function release(entry: Entry): void {
    if (entry.copy?.state !== 'held') return;
    memory.free(entry.copy.content);
    entry.copy = undefined;
  }

  /** An entry whose content is nowhere else is evicted when memory has no room for the content. */
  function keepInMemory(entry: Entry, content: Content, codec: Codec | undefined): Content {
    function drop(): void {
      entry.copy = undefined;
      if (entry.place === 'memory') evict(entry);
    }
    release(entry);
    const hasRoom = memory.hold(content, memorySizeOf(content), drop);
    if (hasRoom) entry.copy = { state: 'held', content, codec };
    else drop();
    return content;
  }

  function inMemory({ copy }: Entry): Content | undefined {
    // Content that was decoded with one codec must not be served under another.
    return copy && copy.state !== 'loading' && copy.codec === settings.codec
      ? copy.content
      : undefined;
  }

  function peek(entry: Entry): Content | undefined {
    const content = inMemory(entry);
    if (content || !entry.inline || entry.encoded) return content;
    return keepInMemory(entry, fromInline(entry.inline), settings.codec);
  }

  async function fetchStored(entry: Entry): Promise<Content | undefined> {
    const { codec } = settings;
    try {
      const packed = entry.inline ? { head: '', body: entry.inline } : await payloads?.read(entry);
      if (!packed) {
        if (entry.place === 'payload') evict(entry);
        return undefined;
      }
      const content = codec ? await decodeContent(entry, packed.body, codec) : unpack(packed);
      if (codec !== settings.codec) return undefined;
      return isCurrent(entry) ? keepInMemory(entry, content, codec) : content;
    } catch (error) {
      // The entry stays: IndexedDB may come back, and the right secret may be set later.
      onFault(error, entry);
      return undefined;
    }
  }

  function removePayload(entry: Entry): void {
    if (payloads) void track(payloads.remove(entry.stamp).catch(onFault));
  }

  /**
   * Evicts the least recently used payloads to make room for an entry. Evicts none if all of them
   * would not be enough.
   */
  function evictFor(entry: Entry): Entry[] {
    let needed = entry.size;
    const oldest = index
      .scan()
      .filter(({ place, size }) => place === 'payload' && (needed -= size) + size > 0);
    if (needed > 0 || !isCurrent(entry)) return [];
    oldest.forEach(evict);
    return oldest;
  }

  /**
   * Writes the content first, and points the record at it afterwards. So no tab finds a
   * half-written entry.
   */
  async function persist(entry: Entry, content: Content): Promise<void> {
    const encoded =
      entry.encoded && settings.codec && (await encodeContent(entry, content, settings.codec));
    if (!isCurrent(entry)) return;
    // Encoded content never moves, so it has to leave room for the records of later entries.
    if (encoded && fitsInRecord(content) && (!payloads?.works() || index.chars < room() / 2)) {
      index.write(entry.id, { ...entry, place: 'record', inline: toBase64(encoded) });
    }
    if (entry.inline || !payloads) return;
    await payloads.write(entry, encoded ? { head: '', body: encoded } : pack(content), evictFor);
    if (isCurrent(entry)) index.write(entry.id, { ...entry, place: 'payload', inline: '' });
    else removePayload(entry);
  }

  return {
    fitsInRecord,
    inMemory,
    peek,
    hasRoomFor: (content) =>
      memorySizeOf(content) <= settings.maxMemoryBytes ||
      !!payloads?.works() ||
      (fitsInRecord(content) && sizeOf(content.body) <= room()),
    async load(entry) {
      const content = peek(entry);
      if (content) return content;
      if (entry.copy?.state === 'loading') return entry.copy.content;
      release(entry);
      const loading = fetchStored(entry).finally(() => {
        if (entry.copy?.state === 'loading') entry.copy = undefined;
      });
      entry.copy = { state: 'loading', content: loading };
      return loading;
    },
    async save(entry, content) {
      const { codec } = settings;
      // If the record itself is only in memory, no later page could find or remove its payload.
      if (entry.place === 'memory' && isPersisted(entry)) {
        release(entry);
        entry.copy = { state: 'writing', content, codec };
        await persist(entry, content).catch((error: unknown) => onFault(error, entry));
        entry.copy = undefined;
        if (!isCurrent(entry)) return;
      }
      keepInMemory(entry, content, codec);
    },
    release,
    discard(entry) {
      release(entry);
      if (entry.place === 'payload') removePayload(entry);
    },
  };
}
