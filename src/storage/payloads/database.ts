import { createError, globalObject, hasDocument, Promise } from '../../platform';
import { setTimeoutUnlessBusy } from './timeout';

/** A request waits for a read, so this stays under a second. */
export const READ_TIMEOUT_MS = 800;
/** Only `settled()` waits for a write. */
export const WRITE_TIMEOUT_MS = 4000;

/**
 * Whether the browser freezes background tabs. Support: WebKit, which does not, and where leaving a
 * page after `commit()` can block the database.
 */
const canFreeze = hasDocument && 'onfreeze' in document;

/** A connection to IndexedDB that reopens when it closes and never leaves a caller hanging. */
export interface Database {
  /**
   * Runs one transaction, and resolves to the results of its requests. Rejects if it fails, or
   * takes longer than `timeout` milliseconds.
   */
  transact<T>(
    storeName: string,
    mode: IDBTransactionMode,
    timeout: number,
    action: (store: IDBObjectStore) => IDBRequest<T>[],
  ): Promise<T[]>;
  /** False if IndexedDB is missing, refuses to open, or has stopped answering. */
  works(): boolean;
  /** Whether IndexedDB has stopped answering, and may yet come back. */
  isSilent(): boolean;
}

/**
 * The database is created or upgraded to have the `ownStores`, unless there are none.
 * `onInterruption` is called when the connection is closed from outside, and when IndexedDB answers
 * again after a timeout.
 */
export function createDatabase(
  name: string,
  ownStores: string[],
  onInterruption?: () => void,
): Database {
  let connection: Promise<IDBDatabase> | undefined;
  let state: 'working' | 'unavailable' | 'timed-out' =
    'indexedDB' in globalObject ? 'working' : 'unavailable';

  const missingFrom = (database: IDBDatabase): string[] =>
    ownStores.filter((each) => !database.objectStoreNames.contains(each));

  // Never called ahead of need. Support: Firefox, where a frame that is removed while it connects
  // blocks every delete and upgrade of the database.
  async function open(version?: number): Promise<IDBDatabase> {
    const database = await new Promise<IDBDatabase>((resolve, reject) => {
      const request = globalObject.indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        if (!ownStores.length) request.transaction?.abort();
        for (const each of missingFrom(request.result)) request.result.createObjectStore(each);
      };
      request.onsuccess = () => resolve(request.result);
      request.onerror = (event) => {
        // Support: Firefox, which reports an unprevented error to window.onerror.
        event.preventDefault();
        reject(request.error);
      };
    });
    // Staying open would block another tab's delete or upgrade.
    database.onversionchange = database.onclose = () => {
      database.close();
      onInterruption?.();
    };
    if (!missingFrom(database).length) return database;
    database.close();
    return open(database.version + 1);
  }

  async function begin(
    storeName: string,
    mode: IDBTransactionMode,
    retry = true,
  ): Promise<IDBTransaction> {
    const used = (connection ??= open());
    try {
      const transaction = (await used).transaction(storeName, mode, { durability: 'relaxed' });
      if (state === 'unavailable') state = 'working';
      return transaction;
    } catch (error) {
      if (connection === used) connection = undefined;
      if (retry) return begin(storeName, mode, false);
      state = 'unavailable';
      throw error;
    }
  }

  return {
    works: () => state === 'working',
    isSilent: () => state === 'timed-out',
    transact: <T>(
      storeName: string,
      mode: IDBTransactionMode,
      timeout: number,
      action: (store: IDBObjectStore) => IDBRequest<T>[],
    ) =>
      new Promise<IDBRequest<T>[]>((resolve, reject) => {
        const giveUp = (): void => {
          state = 'timed-out';
          reject(createError('IndexedDB does not answer'));
        };
        // After one timeout, later calls fail at once until the slow call has answered.
        if (state === 'timed-out') return giveUp();
        const stopWaiting = setTimeoutUnlessBusy(timeout, giveUp);
        const answered = (): void => {
          stopWaiting();
          if (state !== 'timed-out') return;
          state = 'working';
          onInterruption?.();
        };
        const fail = (error: unknown): void => {
          reject(error);
          answered();
        };
        begin(storeName, mode)
          .then((transaction) => {
            const requests = action(transaction.objectStore(storeName));
            const last = mode === 'readonly' && requests[requests.length - 1];
            const succeed = (): void => {
              resolve(requests);
              answered();
            };
            // A read is done when it has its result, a write only when it is committed.
            if (last) last.onsuccess = succeed;
            else transaction.oncomplete = succeed;
            // Commit now. If this tab froze before the results came, the open transaction would
            // block the other tabs.
            if (canFreeze) transaction.commit();
            transaction.onabort = () => fail(transaction.error);
          })
          .catch(fail);
      }).then((requests) => requests.map(({ result }) => result)),
  };
}
