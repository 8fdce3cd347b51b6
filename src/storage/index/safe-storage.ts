import { JSON, Map, Object, queueMicrotask, Set } from '../../platform';
import { toJson } from '../json';
import type { StorageLike } from '../storage-options';
import { namesIn, NAMESPACE, webStorage } from '../web-storage';
import { isId } from './record';

/** Where the ids are listed in a store that cannot enumerate its keys. */
const LISTING = `${NAMESPACE}ids`;

/** A store that never throws. What the backing store refuses is kept in memory instead. */
export interface SafeStorage {
  get(id: string): string | null;
  /** Writes to the backing store. Returns whether that worked. */
  save(id: string, raw: string): boolean;
  /** Removes the id from the backing store. If `raw` is given, it is kept in memory instead. */
  removeFromBacking(id: string, raw?: string): void;
  ids(): string[];
  /** Ids whose state in memory overrides the backing store's. `null` is a removal that failed. */
  overrides: Map<string, string | null>;
  /** False with no backing store, or after one has refused a write. */
  works: boolean;
}

export function createSafeStorage(
  backing: (StorageLike & Partial<Pick<Storage, 'key' | 'length'>>) | undefined,
  onFault: (error: unknown) => void,
): SafeStorage {
  const overrides = new Map<string, string | null>();
  const pendingListChanges = new Map<string, boolean>();
  const enumerable = typeof backing?.key === 'function' && typeof backing.length === 'number';

  function attempt<T>(action: (store: NonNullable<typeof backing>) => T): T | undefined {
    try {
      return backing && action(backing);
    } catch (error) {
      onFault(error);
      return undefined;
    }
  }

  function storedIds(): string[] {
    const list = (store: NonNullable<typeof backing>): string[] => {
      const names = enumerable
        ? [...namesIn(store)]
        : (JSON.parse(store.getItem(LISTING) ?? '[]') as string[]);
      return names.filter(isId);
    };
    // An entry that is not listed escapes invalidation, so the store's properties are a second way.
    const ids =
      attempt(list) ??
      (enumerable ? attempt((store) => Object.keys(store).filter(isId)) : undefined);
    if (!pendingListChanges.size) return ids ?? [];
    const all = new Set(ids);
    pendingListChanges.forEach((present, id) => (present ? all.add(id) : all.delete(id)));
    return [...all];
  }

  /**
   * Updates the list of ids. The list is written once per task, since each write costs its whole
   * length.
   */
  function updateListing(id: string, present: boolean): void {
    if (enumerable || !isId(id)) return;
    if (!pendingListChanges.size) queueMicrotask(saveListing);
    pendingListChanges.set(id, present);
  }

  function saveListing(): void {
    const ids = storedIds();
    const saved = attempt((store) => {
      if (ids.length) store.setItem(LISTING, toJson(ids));
      else store.removeItem(LISTING);
      return true;
    });
    // A record that is not listed would escape `clear()` on a later page.
    for (const [id, present] of saved ? [] : pendingListChanges) {
      if (present) storage.removeFromBacking(id, storage.get(id) ?? undefined);
    }
    pendingListChanges.clear();
  }

  const storage: SafeStorage = {
    overrides,
    works: !!backing,
    get(id) {
      const raw = overrides.has(id)
        ? overrides.get(id)
        : attempt((store) => store.getItem(id) ?? null);
      // Remove a record that cannot be read. It would escape invalidation, and be served when the
      // store recovers.
      if (backing && raw === undefined) storage.removeFromBacking(id);
      return typeof raw === 'string' ? raw : null;
    },
    save(id, raw) {
      storage.works = !!attempt((store) => {
        store.setItem(id, raw);
        updateListing(id, true);
        overrides.delete(id);
        return true;
      });
      return storage.works;
    },
    removeFromBacking(id, raw) {
      const removed = attempt((store) => {
        store.removeItem(id);
        updateListing(id, false);
        return true;
      });
      // An empty record is a damaged one, which no page serves.
      if (!removed && isId(id)) attempt((store) => store.getItem(id) && store.setItem(id, ''));
      if (raw || (backing && !removed)) overrides.set(id, raw ?? null);
      else overrides.delete(id);
    },
    ids: () =>
      overrides.size
        ? [...new Set([...storedIds(), ...overrides.keys()])].filter(isId)
        : storedIds(),
  };
  return storage;
}

/** The URL in a record's first line, before the tags. A value has none. */
const HAS_URL = /^.*,"\w+:[^"]*",\[/;

/**
 * Removes the records of all responses from the browser's two stores, without the index. This is
 * for a page on which the index does not work, so that other pages do not serve what it has changed.
 */
export function wipeResponses(): void {
  for (const storage of [webStorage('localStorage'), webStorage('sessionStorage')]) {
    for (const name in storage) {
      if (isId(name) && HAS_URL.test(storage.getItem(name) ?? '')) storage.removeItem(name);
    }
  }
}
