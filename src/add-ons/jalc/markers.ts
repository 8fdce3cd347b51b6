import type { Host, StorageLike } from '../../core/host';
import { Map, queueMicrotask, startsWith } from '../../platform';
import { NAMESPACE } from '../../storage/web-storage';
import { removeKey } from '../remove-key';
import { catchStorageErrors } from './storage-errors';

/**
 * JALC pages drop an entry with `localStorage.removeItem(cacheKey)`. So a marker is stored under
 * each explicit key. A request that finds its marker gone removes the entry.
 */
export interface Markers {
  /** Call this when a request begins. */
  check(storage: StorageLike, key: string, jqXHR: JQuery.jqXHR): void;
  /** Sets the marker, unless the page or JALC has stored something under the key. */
  mark(storage: StorageLike, key: string): void;
}

export function createMarkers(host: Host, storages: Set<StorageLike>): Markers {
  const { cache, scope } = host;
  const open = new Map<JQuery.jqXHR, string>();
  // A key has only one marker, so the marker names the scope whose entry it stands for.
  const ownMarker = (): string => host.storage.toId(scope(), 'marker');
  const isMarker = (value: string | null | undefined): boolean => startsWith(value, NAMESPACE);

  function isVacant(storage: StorageLike, key: string): boolean {
    const value = storage.getItem(key);
    return value == null || (isMarker(value) && value !== ownMarker());
  }

  function mark(storage: StorageLike, key: string): void {
    if (isVacant(storage, key)) storage.setItem(key, ownMarker());
  }

  function removeUnusedMarker(key: string): void {
    if ([...open.values()].includes(key) || cache.info(key)) return;
    for (const storage of storages) {
      catchStorageErrors(
        host,
        () => storage.getItem(key) === ownMarker() && storage.removeItem(key),
      );
    }
  }

  cache.subscribe(({ type, key, remote }) => {
    if (key && !remote && (type === 'remove' || type === 'evict')) removeUnusedMarker(key);
  });

  return {
    mark,
    check(storage, key, jqXHR) {
      open.set(jqXHR, key);
      void jqXHR.always(() =>
        queueMicrotask(() => {
          open.delete(jqXHR);
          removeUnusedMarker(key);
        }),
      );
      if (!isVacant(storage, key)) return;
      // A value from `set` has never had a marker.
      if (cache.info(key)?.url !== '') void removeKey(host, key);
      mark(storage, key);
    },
  };
}
