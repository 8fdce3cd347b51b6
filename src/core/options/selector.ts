import type { EntryInfo } from '../entry-info';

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
