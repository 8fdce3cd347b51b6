// The guard's `version`: the server's word on whether any user has changed anything.
import type { Engine } from '../../core/engine';
import { readLocal, writeLocal } from '../../storage/browser/web-storage';

/** The item in localStorage that holds the version which a page has last seen. */
const LAST_VERSION = '$.ajaxCache.version';

/**
 * Returns the function that checks the version, and calls `onChange` if that is another than last
 * time. The function returns false while the version cannot be read.
 */
export function createVersionCheck(
  { events }: Engine,
  read: () => string,
  onChange: () => void,
): () => boolean {
  // Storage is read only once. Two tabs with different printed versions would else keep emptying the cache.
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
      // Only now, so that a page which dies in between leaves the next page to do it again.
      writeLocal(LAST_VERSION, current);
    }
    return true;
  };
}
