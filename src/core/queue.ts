import type { Store } from '../storage/store';
import type { Call } from './call';
import type { Reply } from './reply';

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
  flight?: Flight;
}

export interface Queue {
  enter(ticket: Ticket): void;
  /** Stops waiting for the flight, which is cut if no one else is. */
  alight(ticket: Ticket): void;
  leave(ticket: Ticket): void;
  /** A flight that this ticket may join. */
  flightFor(ticket: Ticket): Flight | undefined;
  /** The open tickets for an id, or all of them. */
  tickets(id?: string): Ticket[];
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<Ticket>>();

  function alight(ticket: Ticket): void {
    const { flight } = ticket;
    if (!flight?.riders.delete(ticket) || flight.riders.size || flight.state !== 'flying') return;
    flight.state = 'cut';
    flight.cut?.();
  }

  return {
    alight,
    enter(ticket) {
      byId.set(ticket.id, (byId.get(ticket.id) ?? new Set<Ticket>()).add(ticket));
    },
    leave(ticket) {
      const others = byId.get(ticket.id);
      if (others?.delete(ticket) && !others.size) byId.delete(ticket.id);
      alight(ticket);
    },
    flightFor({ id, store, call }) {
      for (const other of call.conditional ? [] : (byId.get(id) ?? [])) {
        const same =
          other.store === store && other.call.lane === call.lane && !other.call.conditional;
        if (same && !other.spoiled && other.flight?.state === 'flying') return other.flight;
      }
      return undefined;
    },
    tickets: (id) => (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]),
  };
}
