import { Promise, String } from '../../platform';
import { checksum, longChecksum } from '../checksum';
import { isBlob, kindOf, sizeOf, totalSize, type Packed } from '../content';
import type { Entry } from '../index/record';
import { nextTask } from '../scheduling';
import { batched } from './batched';
import { READ_TIMEOUT_MS, WRITE_TIMEOUT_MS, type Database } from './database';

/** The object store. */
export const PAYLOADS = 'payloads';

/** A large body gets a millisecond more to be written for each 5 kB. */
const BYTES_PER_MILLISECOND = 5000;
/**
 * Texts up to this size are written in one shared transaction, because a transaction costs far more
 * than they do.
 */
const MAX_BATCHED_SIZE = 32_768;

interface Payload extends Packed {
  stamp: string;
  /** A checksum that ties the payload to its entry. */
  check: string;
}

/** Called when the origin's quota refuses an entry. Returns the entries that it has evicted. */
type EvictFor = (entry: Entry) => Entry[];

/** The contents that are kept in IndexedDB, each under its entry's stamp. */
export interface Payloads {
  /** Resolves to undefined if the payload is missing, damaged or from another write. */
  read(entry: Entry): Promise<Packed | undefined>;
  write(entry: Entry, packed: Packed, evictFor: EvictFor): Promise<unknown>;
  remove: (stamp: IDBValidKey) => Promise<unknown>;
  /** Lists the keys of all payloads. */
  stamps(): Promise<IDBValidKey[]>;
  works(): boolean;
}

function checkedParts({ id, stamp }: Entry, { head, body }: Packed): string[] {
  return [id + stamp + head, typeof body === 'string' ? body : String(sizeOf(body))];
}

export function createPayloads({ transact, works }: Database): Payloads {
  let queue: Promise<unknown> = Promise.resolve();

  /** Runs one change at a time, so that waiting in a backlog does not count towards a timeout. */
  function enqueue<T>(change: () => Promise<T>): Promise<T> {
    // Each runs in a task of its own, so it does not lengthen the task in which a response is
    // parsed.
    const result = queue.then(nextTask).then(change);
    queue = result.catch(() => undefined);
    return result;
  }

  function putAll(writes: [Entry, Packed][]): Promise<unknown[]> {
    const size = totalSize(writes.map(([entry]) => entry));
    return transact(
      PAYLOADS,
      'readwrite',
      WRITE_TIMEOUT_MS + size / BYTES_PER_MILLISECOND,
      (store) =>
        writes.map(([entry, packed]) =>
          store.put(
            { ...packed, stamp: entry.stamp, check: longChecksum(...checkedParts(entry, packed)) },
            entry.stamp,
          ),
        ),
    );
  }

  function removeAll(stamps: IDBValidKey[]): Promise<unknown[]> {
    return transact(PAYLOADS, 'readwrite', WRITE_TIMEOUT_MS, (store) =>
      stamps.map((stamp) => store.delete(stamp)),
    );
  }

  async function put(entry: Entry, packed: Packed, evictFor: EvictFor): Promise<unknown> {
    try {
      return await putAll([[entry, packed]]);
    } catch (error) {
      const evicted = (error as Error | null)?.name === 'QuotaExceededError' ? evictFor(entry) : [];
      if (evicted.length) {
        // Without going through the queue, or the writes that wait there would take the room.
        await removeAll(evicted.map(({ stamp }) => stamp));
        return put(entry, packed, evictFor);
      }
      // Support: Safari, which can refuse a Blob where it takes the same bytes.
      if (!isBlob(packed.body) || !works()) throw error;
      return put(entry, { ...packed, body: await packed.body.arrayBuffer() }, evictFor);
    }
  }

  const putInBatch = batched<[Entry, Packed], unknown>((take) => enqueue(() => putAll(take())));
  const get = batched<string, Payload | null>((take) =>
    transact(PAYLOADS, 'readonly', READ_TIMEOUT_MS, (store) =>
      take().map((stamp) => store.get(stamp) as IDBRequest<Payload | null>),
    ),
  );

  return {
    works,
    async read(entry) {
      const payload = await get(entry.stamp);
      if (payload?.stamp !== entry.stamp || !kindOf(payload.body)) return undefined;
      const parts = checkedParts(entry, payload);
      // Format version 1 used the short checksum.
      return payload.check === longChecksum(...parts) || payload.check === checksum(parts.join(''))
        ? payload
        : undefined;
    },
    write(entry, packed, evictFor) {
      const writeSeparately = (): Promise<unknown> => enqueue(() => put(entry, packed, evictFor));
      const isSmall = typeof packed.body === 'string' && entry.size <= MAX_BATCHED_SIZE;
      return isSmall ? putInBatch([entry, packed]).catch(writeSeparately) : writeSeparately();
    },
    remove: batched((take) => enqueue(() => removeAll(take()))),
    stamps: () =>
      enqueue(() =>
        transact(PAYLOADS, 'readonly', WRITE_TIMEOUT_MS, (store) => [store.getAllKeys()]),
      ).then((results) => results.flat()),
  };
}
