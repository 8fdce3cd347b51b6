import { createDatabase, type Database } from '../../storage/payloads/database';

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

/** What Jalic has left in IndexedDB. No method rejects: most pages have no such database. */
interface JalicDatabase {
  get(name: string): Promise<JalicRecord | undefined>;
  remove(name: string): Promise<unknown>;
  clear(): Promise<unknown>;
}

let database: Database | undefined;

export function jalicDatabase(): JalicDatabase {
  async function transact<T>(
    mode: IDBTransactionMode,
    action: (store: IDBObjectStore) => IDBRequest<T>,
  ): Promise<T | undefined> {
    database ??= createDatabase('jalic', []);
    return database
      .transact('jalicData', mode, TIMEOUT_MS, (store) => [action(store)])
      .then(
        ([result]) => result,
        () => undefined,
      );
  }

  return {
    get: (name) =>
      transact('readonly', (store) => store.get(name) as IDBRequest<JalicRecord | undefined>),
    remove: (name) => transact('readwrite', (store) => store.delete(name)),
    clear: () => transact('readwrite', (store) => store.clear()),
  };
}
