import { isFresh, type Entry } from '../storage/index/record';

/** A description of an entry. Times are epoch milliseconds. */
export interface EntryInfo {
  /** The entry's key. */
  key: string;
  /** The request's absolute URL. Empty for a value. */
  url: string;
  /** When the entry was stored. */
  storedAt: number;
  /** When the entry turns stale. */
  expiresAt: number;
  /** Whether the entry has yet to expire. */
  fresh: boolean;
  /** Bytes of a binary body, characters of a text. */
  size: number;
  /** The entry's tags. */
  tags: string[];
}

/** Returns the public description of an entry. */
export function infoOf(
  entry: Omit<EntryInfo, 'fresh'> & Pick<Entry, 'changedAt'>,
  now: number,
): EntryInfo {
  const { key, url, storedAt, expiresAt, size } = entry;
  return { key, url, storedAt, expiresAt, fresh: isFresh(entry, now), size, tags: [...entry.tags] };
}

/**
 * Picks entries: by key, by URL, by the start of a key or URL, by tag, by a function, or by a list
 * of these.
 */
export type Selector =
  | string
  | {
      /** The responses of this address. Without a query, those with any query. */
      url: string;
    }
  | {
      /** The entries whose key or URL begins with this. */
      prefix: string;
    }
  | {
      /** The entries that have this tag. */
      tag: string;
    }
  | ((info: EntryInfo) => unknown)
  | readonly Selector[];
