// Brings a download's copies to the disk. Those that arrive during a transaction share the next one,
// because a transaction costs about as much as a photo.
import type { Host } from '../../core/host';
import { Promise } from '../../platform';
import { totalSize } from '../../storage/content';
import { save, type NewCopy } from './content';
import type { Arrival, Owner, Run } from './packs';
import { pause } from './waiting';

/** A transaction waits this many milliseconds for more copies. That saves a twelfth of a fast download. */
const GATHER_MS = 20;

/** Evicts the cache's least recently used payloads, until they add up to `size`. Returns false if it has none. */
function evictPayloads({ storeFor, events }: Host, size: number): boolean {
  const store = storeFor(true);
  const payloads = store.scan().filter(({ place }) => place === 'payload');
  for (const entry of payloads) {
    if (size < 0) break;
    size -= entry.size;
    store.remove(entry.id);
    events.emit('evict', entry);
  }
  return payloads.length > 0;
}

/** Tries again after each refusal by the origin's quota, until nothing can make room. */
function saveWithRoom(owner: Owner, arrivals: Arrival<NewCopy>[], run: Run): Promise<unknown> {
  return save(owner, arrivals, run).catch(async (error: Error | null) => {
    const size = totalSize(arrivals.flatMap(([, copy]) => copy ?? []));
    if (error?.name !== 'QuotaExceededError' || !evictPayloads(owner.host, size)) throw error;
    await owner.host.cache.settled();
    return saveWithRoom(owner, arrivals, run);
  });
}

/** Returns a function that saves a copy, and resolves once that is committed. */
export function createWriter(
  owner: Owner,
  run: Run,
): (arrival: Arrival<NewCopy>) => Promise<unknown> {
  const waiting: Arrival<NewCopy>[] = [];
  let last: Promise<unknown> = Promise.resolve();
  return (arrival) => {
    if (!waiting.length) {
      // A hidden tab's timers take a second.
      last = last
        .then<unknown>(() => document.hidden || pause(GATHER_MS))
        .then(() => saveWithRoom(owner, waiting.splice(0), run));
    }
    waiting.push(arrival);
    return last;
  };
}
