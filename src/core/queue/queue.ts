import type { Store } from '../../storage/store';
import type { OpenRequest } from '../filter';
import type { Answer } from '../strategies/strategy';
import type { Call } from './call';

/** One network request, and the callers that wait for it. */
export interface Flight {
  /** Higher for a flight that left later. */
  order: number;
  askedAt: number;
  /** The stamp of the entry that was there when it left. */
  found: string | undefined;
  /** The changes since it left, to be held against what only its response tells. */
  changes: ((response: OpenRequest) => boolean)[];
  callers: Map<Caller, (answer: Answer) => void>;
  state: 'in flight' | 'answered' | 'stored' | 'cut';
  /** Whether it goes past the browser's own cache. */
  direct: boolean;
  /** Who may join it: anyone in the turn in which it left, and no one once a caller has timed out. */
  open: 'to all' | 'not to reloads' | 'to none';
  /** Set when an entry has stood in for it, by `cacheNetworkTimeout`. */
  overdue?: boolean;
  /** The latest news, for a caller that joins late. */
  notice?: unknown;
  cut?: () => void;
}

/** A request from its beginning to its end, whether or not it goes to the network. */
export interface Caller {
  id: string;
  scope: string;
  store: Store;
  call: Call<unknown>;
  /** Set when its response may be outdated: that is then delivered, but not stored or joined. */
  outdated: boolean;
  /** All besides the key that two requests must have in common to share a flight. */
  sharingKey?: string;
  flight?: Flight;
  /** Whether it had an entry when it went to the network. */
  hasEntry?: boolean;
}

export interface Queue {
  enter(caller: Caller): void;
  /** Stops waiting for the flight, which is cut if no one else is. */
  stopWaiting(caller: Caller, timedOut?: boolean): void;
  leave(caller: Caller, timedOut?: boolean): void;
  /** The newest flight that this caller may join. */
  flightFor(caller: Caller, direct: boolean, alone?: boolean): Flight | undefined;
  /** The open callers for an id, or all of them. */
  callers(id?: string): Caller[];
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<Caller>>();

  function stopWaiting(caller: Caller, timedOut?: boolean): void {
    const { flight } = caller;
    if (flight && timedOut) flight.open = 'to none';
    if (!flight?.callers.delete(caller) || flight.callers.size || flight.state !== 'in flight') {
      return;
    }
    flight.state = 'cut';
    flight.cut?.();
  }

  return {
    stopWaiting,
    enter(caller) {
      byId.set(caller.id, (byId.get(caller.id) ?? new Set<Caller>()).add(caller));
    },
    leave(caller, timedOut) {
      const others = byId.get(caller.id);
      if (others?.delete(caller) && !others.size) byId.delete(caller.id);
      stopWaiting(caller, timedOut);
    },
    flightFor({ id, store, call, sharingKey }, direct, alone) {
      const flights = new Set<Flight>();
      let newest: Flight | undefined;
      for (const other of call.conditional ? [] : (byId.get(id) ?? [])) {
        const { flight } = other;
        const same =
          other.store === store && other.sharingKey === sharingKey && !other.call.conditional;
        if (!same || other.outdated || flight?.state !== 'in flight') continue;
        flights.add(flight);
        if (flight.order > (newest?.order ?? 0)) newest = flight;
      }
      const { strategy, networkTimeout } = call.policy;
      if (
        !newest ||
        newest.open === 'to none' ||
        (strategy === 'reload' && newest.open !== 'to all')
      ) {
        return undefined;
      }
      // One more request can get past one that hangs. A third would only pile up.
      if (newest.overdue) return flights.size > 1 && networkTimeout < Infinity ? newest : undefined;
      return !alone && (!direct || newest.direct) ? newest : undefined;
    },
    callers: (id) => (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]),
  };
}
