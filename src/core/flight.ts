import type { Entry } from '../storage/record';
import type { Context } from './context';
import { conditionFor, renew } from './http';
import type { Flight, Landing, Ticket } from './queue';
import { readReply } from './reading';
import type { Reply } from './reply';
import { run, wait, type Steps } from './steps';

function* fly(
  flight: Flight,
  leader: Ticket,
  entry: Entry | undefined,
  sync: boolean,
): Steps<void> {
  const { call } = leader;
  const notify = (notice: unknown): void => {
    flight.notice = notice;
    for (const rider of flight.riders.keys()) {
      rider.call.onNotice?.(notice, rider === leader ? 'miss' : 'shared');
    }
  };
  const send = (condition?: Record<string, string>): Steps<Reply> =>
    wait((finish) => (flight.cut = call.send({ condition, sync, notify, finish })));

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
  for (const land of flight.riders.values()) land(landing);
}

/**
 * Joins the flight for the ticket's key, or starts one that revalidates `entry`.
 * `land` also learns whether the flight was another's.
 */
export function board(
  { now, queue, counts, changes }: Context,
  ticket: Ticket,
  entry: Entry | undefined,
  sync: boolean,
  land: (landing: Landing, joined: boolean) => void,
): void {
  changes.catchUp(ticket.store);
  const existing = sync ? undefined : queue.flightFor(ticket);
  const flight: Flight = existing ?? {
    order: ++counts.flights,
    askedAt: now(),
    riders: new Map(),
    state: 'flying',
  };
  ticket.flight = flight;
  flight.riders.set(ticket, (landing) => land(landing, !!existing));
  if (!existing) run(fly(flight, ticket, entry, sync), () => flight.state === 'flying');
  else if (flight.notice) ticket.call.onNotice?.(flight.notice, 'shared');
}
