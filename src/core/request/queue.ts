import type { Store } from '../../storage/store';
import type { Reply } from '../http/reply';
import type { Call } from './call';

export interface Landing {
  reply: Reply;
  /** Whether `reply` is a held one that the server has confirmed. */
  renewed?: boolean;
}

/** One network request, and the callers that wait for it. */
export interface Flight {
  /** Higher for a flight that left later. */
  order: number;
  askedAt: number;
  riders: Map<Ticket, (landing: Landing) => void>;
  state: 'flying' | 'landed' | 'stored' | 'cut';
  /** Whether it goes past the browser's own cache. */
  direct: boolean;
  /** Who may join it: anyone in the turn in which it left, and no one once a caller has timed out. */
  open: 'to all' | 'not to reloads' | 'to none';
  /** The latest news, for a caller that joins late. */
  notice?: unknown;
  cut?: () => void;
}

/** A request from its beginning to its end, whether or not it goes to the network. */
export interface Ticket {
  id: string;
  scope: string;
  store: Store;
  call: Call<unknown>;
  /** Set when its response may be outdated: that is then delivered, but not stored or joined. */
  spoiled: boolean;
  /** All besides the key that two requests must have in common to share a flight. */
  lane?: string;
  flight?: Flight;
  /** Whether it had an entry when it went to the network. */
  hasEntry?: boolean;
}

export interface Queue {
  enter(ticket: Ticket): void;
  /** Stops waiting for the flight, which is cut if no one else is. */
  alight(ticket: Ticket, timedOut?: boolean): void;
  leave(ticket: Ticket, timedOut?: boolean): void;
  /** The newest flight that this ticket may join. */
  flightFor(ticket: Ticket, direct: boolean): Flight | undefined;
  /** The open tickets for an id, or all of them. */
  tickets(id?: string): Ticket[];
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<Ticket>>();

  function alight(ticket: Ticket, timedOut?: boolean): void {
    const { flight } = ticket;
    if (flight && timedOut) flight.open = 'to none';
    if (!flight?.riders.delete(ticket) || flight.riders.size || flight.state !== 'flying') return;
    flight.state = 'cut';
    flight.cut?.();
  }

  return {
    alight,
    enter(ticket) {
      byId.set(ticket.id, (byId.get(ticket.id) ?? new Set<Ticket>()).add(ticket));
    },
    leave(ticket, timedOut) {
      const others = byId.get(ticket.id);
      if (others?.delete(ticket) && !others.size) byId.delete(ticket.id);
      alight(ticket, timedOut);
    },
    flightFor({ id, store, call, lane }, direct) {
      if (call.conditional || call.policy.alone) return undefined;
      let newest: Flight | undefined;
      for (const other of byId.get(id) ?? []) {
        const { flight } = other;
        const same = other.store === store && other.lane === lane && !other.call.conditional;
        const usable = same && !other.spoiled && flight?.state === 'flying';
        if (usable && flight.order > (newest?.order ?? 0)) newest = flight;
      }
      const isOpen =
        call.policy.strategy === 'reload' ? newest?.open === 'to all' : newest?.open !== 'to none';
      return isOpen && (!direct || newest?.direct) ? newest : undefined;
    },
    tickets: (id) => (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]),
  };
}
