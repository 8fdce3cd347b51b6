// All that the main script knows of packs. The offline add-on keeps them in a database of their own.
import { globalObject, Promise, setTimeout } from '../platform';
import { WRITE_TIMEOUT_MS } from './payloads/database';

export const PACKS_DATABASE = 'jquery-ajax-localcache-packs';

/**
 * Deletes the database. That needs no connection, so a page that is being left can still ask for it.
 * Each tab that has the database open is told, and later reads wait behind the deletion.
 */
export function removePacks(): Promise<unknown> {
  const removal = new Promise((resolve) => {
    globalObject.indexedDB.deleteDatabase(PACKS_DATABASE).onsuccess = resolve;
    setTimeout(resolve, WRITE_TIMEOUT_MS);
  });
  // If IndexedDB is missing or denied, it has no packs either.
  return removal.catch(() => undefined);
}
