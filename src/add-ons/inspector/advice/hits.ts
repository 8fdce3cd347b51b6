// Plays the logged visit again, to find the calls that the suggested set-up would have answered.
import { OPEN_WRITE_MS } from '../../../core/invalidation/change-description';
import { Map, Set } from '../../../platform';
import { isAnswered, startOf, type Row } from '../log/row';
import { sameRequestsIn } from './repeats';

/** The `cacheTTL` of the suggested routes. */
export const ROUTE_MINUTES = 10;

/** A row's times are rounded, and so can be off by this many milliseconds. */
const ROUNDING = 2;

/** Returns how many of an endpoint's reads would have been hits. */
export type CountHits = (reads: Row[]) => number;

/** `all` includes the notes. `writes` are the requests that the guard would take for writes. */
export function createHitCounter(all: Row[], writes: Row[]): CountHits {
  const places = new Map(all.map((row, place) => [row, place]));
  const changes = [...writes, ...all.filter(({ unsent }) => unsent === 'removal')];

  /** The order in the log counts too, since two times can be the same to the millisecond. */
  function endsBefore(first: Row, second: Row): boolean {
    const isEarlier = (places.get(first) ?? 0) < (places.get(second) ?? 0);
    return isEarlier && first.at <= startOf(second) + ROUNDING;
  }

  /** Whether a change would have kept the response of `stored` from answering `call`. */
  function outdates(change: Row, stored: Row, call: Row): boolean {
    const covers =
      change.keys?.includes(stored.key ?? '') ??
      [location.origin, stored.origin].includes(change.origin);
    const isOver =
      endsBefore(change, stored) && !(change.isOpen && startOf(stored) - change.at < OPEN_WRITE_MS);
    // A form or a link has no status, and empties the cache as soon as it is sent.
    const hasCome =
      endsBefore(change, call) || (change.status === undefined && startOf(change) < startOf(call));
    return covers && hasCome && !isOver;
  }

  return (reads) => {
    const own = new Set(reads);
    const others = changes.filter((change) => !own.has(change));
    const isOfUse = (stored: Row, call: Row): boolean =>
      startOf(call) - stored.at < (call.ownTtl ?? ROUTE_MINUTES * 60_000) &&
      (call.answer === stored.answer || !isAnswered(call)) &&
      !others.some((change) => outdates(change, stored, call));

    let hits = 0;
    for (const calls of sameRequestsIn(reads)) {
      let stored: Row | undefined;
      for (const call of calls) {
        if (!stored || !isOfUse(stored, call)) {
          stored = isAnswered(call) && call.cacheStatus !== 'stale' ? call : undefined;
        } else if (endsBefore(stored, call)) {
          // A call that had begun earlier would only have shared the request.
          hits++;
        }
      }
    }
    return hits;
  };
}
