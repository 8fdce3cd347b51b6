import { checksum } from './checksum';
import { isBlob, kindOf, sizeOf } from './content';
import type { Database } from './database';
import type { Packed } from './packing';
import type { Entry } from './record';

/** A request waits for a read, so this stays under a second. */
const READ_PATIENCE = 800;
/** Only `settled()` waits for a write. A large body gets a millisecond more for each 5 kB. */
const WRITE_PATIENCE = 4000;
const BYTES_PER_MILLISECOND = 5000;

interface Payload extends Packed {
  stamp: string;
  check: string;
}

/** The contents kept in IndexedDB, each under the stamp of its write. */
export interface Payloads {
  /** Resolves with nothing if the payload is gone, junk or another write's. */
  read(entry: Entry): Promise<Packed | undefined>;
  write(entry: Entry, packed: Packed): Promise<unknown>;
  remove(stamp: IDBValidKey): Promise<unknown>;
  stamps(): Promise<IDBValidKey[]>;
  works(): boolean;
}

function checkOf(entry: Entry, { head, body }: Packed): string {
  return checksum(
    `${entry.id}${entry.stamp}${head}${typeof body === 'string' ? body : sizeOf(body)}`,
  );
}

export function createPayloads(database: Database): Payloads {
  let queue: Promise<unknown> = Promise.resolve();
  let doomed: IDBValidKey[] = [];
  let removal = queue;

  /** One change at a time, so that a backlog is not taken for silence. */
  function inTurn<T>(change: () => Promise<T>): Promise<T> {
    const result = queue.then(change);
    queue = result.catch(() => undefined);
    return result;
  }

  async function put(entry: Entry, packed: Packed): Promise<unknown> {
    // Made inside the transaction, so that the checksum does not delay those who await the response.
    const payload = (): Payload => ({
      ...packed,
      stamp: entry.stamp,
      check: checkOf(entry, packed),
    });
    const patience = WRITE_PATIENCE + entry.size / BYTES_PER_MILLISECOND;
    try {
      return await database.transact('readwrite', patience, (store) =>
        store.put(payload(), entry.stamp),
      );
    } catch (error) {
      // Support: Safari, which can refuse a Blob where it takes the same bytes.
      if (!isBlob(packed.body) || !database.works()) throw error;
      return put(entry, { ...packed, body: await packed.body.arrayBuffer() });
    }
  }

  function removeDoomed(): Promise<unknown> {
    const stamps = doomed;
    doomed = [];
    return database.transact('readwrite', WRITE_PATIENCE + stamps.length, (store) => {
      // There is always one: the call that queued this batch added it.
      return stamps.map((stamp) => store.delete(stamp))[0] as IDBRequest<undefined>;
    });
  }

  return {
    works: () => database.works(),
    async read(entry) {
      const payload = await database.transact(
        'readonly',
        READ_PATIENCE,
        (store) => store.get(entry.stamp) as IDBRequest<Payload | null | undefined>,
      );
      const whole = payload?.stamp === entry.stamp && kindOf(payload.body);
      return whole && payload.check === checkOf(entry, payload) ? payload : undefined;
    },
    write: (entry, packed) => inTurn(() => put(entry, packed)),
    remove(stamp) {
      if (doomed.push(stamp) === 1) removal = inTurn(removeDoomed);
      return removal;
    },
    stamps: () =>
      inTurn(() => database.transact('readonly', WRITE_PATIENCE, (store) => store.getAllKeys())),
  };
}
