// The guard's `version`: a value that the server changes whenever any user changes any data.
import type { Host } from '../../core/host';

/** The item in localStorage that holds the version which a page has last seen. */
const LAST_VERSION = '$.ajaxCache.version';

/**
 * Returns the function that checks the version, and calls `onChange` if the version differs from
 * the last one seen. The function returns false while the version cannot be read.
 */
export function createVersionCheck(
  { events, stores, storage: { readLocal, writeLocal } }: Host,
  read: () => string,
  onChange: () => void,
): () => boolean {
  // Storage is read only once. Otherwise two tabs with different printed versions would keep
  // emptying the cache.
  let last = readLocal(LAST_VERSION);
  let isFailing = false;

  return () => {
    let current: string;
    try {
      current = read();
    } catch (error) {
      if (!isFailing) events.report(error);
      isFailing = true;
      return false;
    }
    isFailing = false;
    if (current !== last) {
      last = current;
      onChange();
      // Saved after `onChange`. If the page closes in between, the next page invalidates again.
      if (stores.mayWrite()) writeLocal(LAST_VERSION, current);
    }
    return true;
  };
}
