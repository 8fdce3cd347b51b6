// How many characters the index may take in its store.
import { Math, startsWith } from '../../platform';
import type { StorageSettings } from '../storage-options';
import { localNames, NAMESPACE, readLocal } from '../web-storage';

const DEFAULT_INDEX_SIZE = 2_000_000;
/** The characters that browsers give an origin in localStorage. */
const QUOTA = 5 * 2 ** 20;
/** The page's own data grows unannounced. It is measured again after this many characters. */
const MEASURE_INTERVAL = 100_000;

/** Returns the limit. `toWrite` is how many characters are about to be written. */
export type Room = (toWrite?: number) => number;

/** Unless the page sets a limit, the index takes at most half of what the page leaves of localStorage. */
export function createRoom(settings: StorageSettings, isLocalStorage: boolean): Room {
  let left = QUOTA;
  let unmeasured = Infinity;
  return (toWrite = 0) => {
    if (isLocalStorage && (unmeasured += toWrite) > MEASURE_INTERVAL) {
      left = QUOTA;
      unmeasured = 0;
      for (const name of localNames()) {
        if (!startsWith(name, NAMESPACE)) left -= (name + readLocal(name)).length;
      }
    }
    return settings.maxIndexSize ?? Math.min(DEFAULT_INDEX_SIZE, left / 2);
  };
}
