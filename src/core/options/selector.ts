import type { EntryInfo } from '../entry-info';

/**
 * Picks entries: by key, by URL, by the start of a key or URL, by tag, by a function, or by a list
 * of these.
 */
export type Selector =
  | string
  | { prefix: string }
  | { tag: string }
  | ((info: EntryInfo) => unknown)
  | readonly Selector[];
