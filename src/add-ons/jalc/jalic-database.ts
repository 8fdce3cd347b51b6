import { createDatabase } from '../../storage/bodies/database';

const TIMEOUT_MS = 800;

/** An item as Jalic stores it. */
export interface JalicRecord {
  /** The item's name. */
  jdName: string;
  /** When the item was stored, in epoch milliseconds. */
  storedAt: number;
  /** The type that was given to `setItem`. */
  dataType: string | undefined;
  /** The item's data. */
  data: unknown;
}

const database = createDatabase('jalic', 'jalicData', false);

/** Never rejects: most pages have no such database. */
async function transact<T>(
  mode: IDBTransactionMode,
  action: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T | undefined> {
  return database
    .transact(mode, TIMEOUT_MS, (store) => [action(store)])
    .then(
      ([result]) => result,
      () => undefined,
    );
}

/** What Jalic has left in IndexedDB. */
export const jalicDatabase = {
  get: (name: string) =>
    transact('readonly', (store) => store.get(name) as IDBRequest<JalicRecord | undefined>),
  remove: (name: string) => transact('readwrite', (store) => store.delete(name)),
  clear: () => transact('readwrite', (store) => store.clear()),
};
