import type { Entry } from '../../storage/index/record';
import type { Context } from '../context';
import { conditionFor, renew } from '../http/cache-control';
import { emptyReply, type Reply } from '../http/reply';
import { laneOf } from '../keys/variants';
import type { Flight, Landing, Ticket } from './queue';
import { readReply } from './reading';
import { run, wait, type Steps } from './steps';
import { removeIfGone } from './storing';

/** How a request is to go to the network. */
export interface Departure {
  /** The entry to ask about. */
  entry: Entry | undefined;
  sync: boolean;
  /** Whether only the server's own answer will do. */
  direct: boolean;
}

function* fly(
  context: Context,
  flight: Flight,
  leader: Ticket,
  { entry, sync }: Departure,
): Steps<void> {
  const { call } = leader;
  const notify = (notice: unknown): void => {
    flight.notice = notice;
    for (const rider of flight.riders.keys()) {
      rider.call.onNotice?.(notice, rider === leader ? 'miss' : 'shared', rider.hasEntry);
    }
  };
  // The leader may have left, and is then no longer told when the flight is outdated.
  const onHead = (head: Reply): void => {
    const [rider] = flight.riders.keys();
    if (rider) removeIfGone(context, rider, flight, head);
  };
  const send = (condition?: Record<string, string>): Steps<Reply> =>
    wait((finish) => {
      // A condition goes past the browser's cache by itself.
      const direct = flight.direct && !condition && !call.method;
      try {
        flight.cut = call.send({ condition, direct, sync, onHead, notify, finish });
      } catch (data) {
        finish(emptyReply(-1, '', { data }));
      }
    });

  // With an explicit key the entry can be of another URL, whose validators mean nothing here.
  const held =
    call.revalidates && entry?.url === call.url ? yield* readReply(leader, entry, sync) : undefined;
  const condition = held && conditionFor(held);
  let landing: Landing = { reply: yield* send(condition) };
  if (held && condition && landing.reply.status === 304) {
    landing = landing.reply.redirected
      ? { reply: yield* send() }
      : { reply: renew(held, landing.reply), renewed: true };
  }
  flight.state = 'landed';
  onHead(landing.reply);
  for (const land of flight.riders.values()) land(landing);
}

/** Joins the flight for the ticket's key, or starts one. `land` also learns whether it was another's. */
export function board(
  context: Context,
  ticket: Ticket,
  departure: Departure,
  land: (landing: Landing, joined: boolean) => void,
): void {
  const { now, queue, counts, changes } = context;
  const { call } = ticket;
  changes.catchUp(ticket.store);
  ticket.lane = laneOf(call);
  ticket.hasEntry = !!departure.entry;
  const direct =
    !!call.url && (changes.doubtsBrowser({ ...call, tags: call.policy.tags }) || departure.direct);
  const existing = departure.sync ? undefined : queue.flightFor(ticket, direct);
  const flight: Flight = existing ?? {
    order: ++counts.flights,
    askedAt: now(),
    riders: new Map(),
    state: 'flying',
    direct,
    open: 'to all',
  };
  ticket.flight = flight;
  flight.riders.set(ticket, (landing) => land(landing, !!existing));
  if (existing) {
    if (flight.notice) call.onNotice?.(flight.notice, 'shared', ticket.hasEntry);
    return;
  }
  queueMicrotask(() => flight.open === 'to all' && (flight.open = 'not to reloads'));
  run(fly(context, flight, ticket, departure), () => flight.state === 'flying');
}
