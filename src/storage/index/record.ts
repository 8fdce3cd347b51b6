// The stored form of a record. docs/contributing/format.md specifies it, and later releases must read it.
import { Array, JSON, startsWith } from '../../platform';
import { checksum, longChecksum } from '../checksum';
import type { Content } from '../content';
import { fromJson, toJson } from '../json';
import type { Codec } from '../storage-options';
import { NAMESPACE } from '../web-storage';

const ID = /^\$\.ajaxCache:[^:]*:/;
const VERSION = 'v2:';
const VERSION_1 = '1:';
const CHECKSUM_LENGTH = 7;

/** The fields of a record that the engine supplies. Times are epoch milliseconds. */
export interface EntryMetadata {
  url: string;
  /** The request's method, unless that was GET or HEAD. */
  method?: string;
  /** Where a redirect has led, without the query. */
  finalPath?: string;
  tags: string[];
  /** When the request was sent. It decides which of two responses is newer. */
  askedAt: number;
  storedAt: number;
  expiresAt: number;
  /** How long the entry is kept after `expiresAt`. */
  keepFor: number;
  /** The expiry that the entry was stored with. Undefined until `expiresAt` is changed. */
  firstExpiresAt?: number;
  /** The expiry that the entry would have without any doubt. Undefined if there has been none. */
  undoubtedExpiresAt?: number;
}

/** Where an entry's content is stored. */
export type Placement =
  | { place: 'record'; inline: string }
  /** In IndexedDB. `inline` is empty, or is a copy that saves a page from waiting for IndexedDB. */
  | { place: 'payload'; inline: string }
  /** Only in the memory of the page that wrote it. */
  | { place: 'memory'; inline: '' };

interface RecordFields extends EntryMetadata {
  /** A random id of the write that stored the entry. It is also the key of the payload. */
  stamp: string;
  /** Whether a codec encoded the content. */
  encoded: boolean;
  /** Bytes of a binary body, characters of a text. */
  size: number;
  /**
   * When the lifetime was last set. A time in the future shows that the clock has been set back.
   */
  changedAt: number;
  /** The position in the least-recently-used order. Higher for an entry that was used later. */
  rank: number;
}

export type EntryRecord = RecordFields & Placement;

/** This page's copy of an entry's content. */
export type MemoryCopy =
  | { state: 'loading'; content: Promise<Content | undefined> }
  | {
      /**
       * `'writing'` is on its way to storage, whatever its size. `'held'` counts towards the memory
       * tier's budget.
       */
      state: 'writing' | 'held';
      content: Content;
      /** The codec that was configured when the content entered memory. */
      codec: Codec | undefined;
    };

/**
 * A record, with what this page knows about it. The object stays the same as long as the stamp
 * does.
 */
export type Entry = EntryRecord & {
  id: string;
  scope: string;
  key: string;
  /** The text that the record was decoded from. */
  raw: string;
  /** The characters that the record takes in storage. 0 if the record is only in memory. */
  storedLength: number;
  /** Whether this page wrote the entry. */
  own?: boolean;
  /** The log of changes that this page has last compared another page's entry with. */
  comparedWith?: object;
  copy?: MemoryCopy;
};

const FIELDS = [
  'stamp',
  'place',
  'encoded',
  'size',
  'askedAt',
  'storedAt',
  'changedAt',
  'expiresAt',
  'keepFor',
  'rank',
  'url',
  'tags',
] as const;

/** These follow `FIELDS`. A missing one is an empty text, or is left out at the end. */
const OPTIONAL_FIELDS = ['method', 'finalPath', 'firstExpiresAt', 'undoubtedExpiresAt'] as const;

/**
 * Returns an entry's name in storage. The scope is escaped, so no two pairs of scope and key get
 * the same id.
 */
export function toId(scope: string, key: string): string {
  return `${NAMESPACE}${scope && toJson(scope).replace(/:/g, '\\u003a')}:${key}`;
}

/** Reverses `toId`. */
export function fromId(id: string): { scope: string; key: string } {
  const end = id.indexOf(':', NAMESPACE.length);
  const scope = id.slice(NAMESPACE.length, end);
  return { scope: scope && (JSON.parse(scope) as string), key: id.slice(end + 1) };
}

export function isId(name: string | null): name is string {
  return ID.test(name ?? '');
}

/**
 * Returns a record as it is stored: a version, a checksum, a line of JSON, and any inline content.
 */
export function encodeRecord(id: string, record: EntryRecord): string {
  const values = [...FIELDS, ...OPTIONAL_FIELDS].map((field) => record[field] ?? '');
  // The method stays, or the record would be read as one of version 1.
  while (values.length > FIELDS.length + 1 && values[values.length - 1] === '') values.pop();
  const text = `${toJson(values)}\n${record.inline}`;
  return VERSION + longChecksum(id, text) + text;
}

/** Returns undefined for text that is damaged, of an unknown version, or written for another id. */
export function decodeRecord(id: string, raw: string | null): EntryRecord | undefined {
  const isVersion1 = startsWith(raw, VERSION_1);
  const version = isVersion1 ? VERSION_1 : VERSION;
  const text = raw?.slice(version.length + CHECKSUM_LENGTH);
  if (
    !text ||
    !startsWith(raw, version + (isVersion1 ? checksum(id + text) : longChecksum(id, text)))
  ) {
    return undefined;
  }
  const end = text.indexOf('\n');
  const values = fromJson(text.slice(0, end));
  if (!Array.isArray(values)) return undefined;
  const record: Partial<Record<keyof EntryRecord, unknown>> = { inline: text.slice(end + 1) };
  // JSON writes an endless lifetime as null.
  FIELDS.forEach((field, i) => void (record[field] = values[i] ?? Infinity));
  // Version 1 has the method only in a generated key. Any other entry counts as a GET, so writes
  // remove it.
  values[FIELDS.length] ??= /^(?!GET |HEAD )([A-Z]+) \w+:/.exec(fromId(id).key)?.[1];
  OPTIONAL_FIELDS.forEach((field, i) => {
    const value: unknown = values[FIELDS.length + i];
    if (value || value === null) record[field] = value ?? Infinity;
  });
  return record as EntryRecord;
}

/** Returns when an entry stops serving even as a stale one. Doubt does not bring that forward. */
export function endOf({ expiresAt, undoubtedExpiresAt = expiresAt, keepFor }: EntryRecord): number {
  return undoubtedExpiresAt + keepFor;
}

/**
 * Whether an entry is past even its time as a stale entry, or has an unknown age because the clock
 * was set back.
 */
export function isDead(record: EntryRecord, now: number): boolean {
  return now >= endOf(record) || now < record.changedAt;
}

export function isFresh(entry: Pick<Entry, 'changedAt' | 'expiresAt'>, now: number): boolean {
  return now >= entry.changedAt && now < entry.expiresAt;
}

/** Whether the record is in its store, and not only in this page's memory. */
export function isPersisted({ storedLength }: Entry): boolean {
  return storedLength > 0;
}
