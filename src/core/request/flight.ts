import type { Entry } from '../../storage/index/record';
import type { Context } from '../context';
import { emptyReply, type Reply } from '../http/reply';
import { conditionFor, renew } from '../http/revalidation';
import { sharingKeyOf } from '../keys/variants';
import type { Caller, Flight, Landing } from './queue';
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

function* sendFlight(
  context: Context,
  flight: Flight,
  sender: Caller,
  { entry, sync }: Departure,
): Steps<void> {
  const { call } = sender;
  const notify = (notice: unknown): void => {
    flight.notice = notice;
    for (const caller of flight.callers.keys()) {
      caller.call.onNotice?.(notice, caller === sender ? 'miss' : 'shared', caller.hasEntry);
    }
  };
  // The sender may have left, and is then no longer told when the flight is outdated.
  const onHead = (head: Reply): void => {
    const [caller] = flight.callers.keys();
    if (caller) removeIfGone(context, caller, flight, head);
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
    call.revalidates && entry?.url === call.url ? yield* readReply(sender, entry, sync) : undefined;
  const condition = held && conditionFor(held);
  let landing: Landing = { reply: yield* send(condition) };
  if (held && condition && landing.reply.status === 304) {
    landing = landing.reply.redirected
      ? { reply: yield* send() }
      : { reply: renew(held, landing.reply), renewed: true };
  }
  flight.state = 'answered';
  onHead(landing.reply);
  for (const finish of flight.callers.values()) finish(landing);
}

/** Joins the flight for the caller's key, or starts one. `finish` also learns whether it was another's. */
export function joinOrSend(
  context: Context,
  caller: Caller,
  departure: Departure,
  finish: (landing: Landing, joined: boolean) => void,
): void {
  const { now, queue, counts, changes } = context;
  const { call } = caller;
  changes.catchUp(caller.store);
  caller.sharingKey = sharingKeyOf(call);
  caller.hasEntry = !!departure.entry;
  const direct =
    !!call.url && (changes.doubtsBrowser({ ...call, tags: call.policy.tags }) || departure.direct);
  const existing = departure.sync ? undefined : queue.flightFor(caller, direct);
  const flight: Flight = existing ?? {
    order: ++counts.flights,
    askedAt: now(),
    callers: new Map(),
    state: 'in flight',
    direct,
    open: 'to all',
  };
  caller.flight = flight;
  flight.callers.set(caller, (landing) => finish(landing, !!existing));
  if (existing) {
    if (flight.notice) call.onNotice?.(flight.notice, 'shared', caller.hasEntry);
    return;
  }
  queueMicrotask(() => flight.open === 'to all' && (flight.open = 'not to reloads'));
  run(sendFlight(context, flight, caller, departure), () => flight.state === 'in flight');
}
