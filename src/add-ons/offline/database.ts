// The connection to the database of packs. Unlike the cache's, its transactions read before they write.
import { createError, globalObject, Promise, queueMicrotask } from '../../platform';
import { PACKS_DATABASE } from '../../storage/packs-database';
import { PATIENCE_MS, within } from './waiting';

const STORE = 'packs';

/** How a transaction is run. A `'strict'` one also waits for the disk's own buffers. */
export type Mode = 'readonly' | 'relaxed' | 'strict';

/**
 * Runs `action` in one transaction. A write resolves once it is committed. The reads of one task that
 * name the same `subject` get one result, at the same moment.
 */
export type Transact = <Result>(
  mode: Mode,
  action: (store: IDBObjectStore) => Promise<Result>,
  subject?: string,
) => Promise<Result>;

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Connects on first use. `onClose` is called when the database is deleted, or lost. */
export function connect(onClose: () => void): Transact {
  let connection: Promise<IDBDatabase> | undefined;
  /** The reads of one task share a transaction and its results, unless a write comes between them. */
  let reading: [IDBObjectStore, Record<string, Promise<unknown>>] | undefined;

  async function open(): Promise<IDBDatabase> {
    const request = globalObject.indexedDB.open(PACKS_DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    const database = await resultOf(request);
    // `clear()` in any tab deletes the database, which an open connection would block.
    database.onversionchange = database.onclose = () => {
      database.close();
      onClose();
    };
    return database;
  }

  function refuse(cause: unknown): never {
    connection = undefined;
    throw createError(`ajaxCache: packs need IndexedDB: ${cause as string}`);
  }

  return async <Result>(
    mode: Mode,
    action: (store: IDBObjectStore) => Promise<Result>,
    subject?: string,
  ) => {
    connection ??= within(PATIENCE_MS, open()).then(
      (opened) => opened ?? refuse('timeout'),
      refuse,
    );
    const database = await connection;
    if (mode === 'readonly') {
      queueMicrotask(() => (reading = undefined));
      const [store, results] = (reading ??= [database.transaction(STORE).objectStore(STORE), {}]);
      return subject ? ((results[subject] ??= action(store)) as Promise<Result>) : action(store);
    }
    reading = undefined;
    const transaction = database.transaction(STORE, 'readwrite', { durability: mode });
    return new Promise<Result>((resolve, reject) => {
      const result = action(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
      result.catch(reject);
    });
  };
}
