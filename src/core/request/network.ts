import type { Entry } from '../../storage/index/record';
import type { Events } from '../events';
import type { Way } from '../queue/call';
import type { Caller, Flight, Queue } from '../queue/queue';
import { exceptionReply, isSuccess, type Reply } from '../http/reply';
import { conditionFor, renew } from '../http/revalidation';
import { subjectOf } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import { withEcho } from '../keys/parameters';
import { readCookies, sharingKeyOf } from '../keys/variants';
import { tell, type Moments } from '../moments';
import { run, wait, type Steps } from '../strategies/steps';
import type { Answer } from '../strategies/strategy';
import { accept } from './hooks';
import { readReply } from './reading';
import type { Storing } from './storing';

/** How a request is to go to the network. */
export interface FlightOptions extends Way {
  /** The entry to ask about. */
  entry: Entry | undefined;
  sync: boolean;
}

/** Joins the flight for the caller's key, or starts one. */
export type JoinOrSend = (
  caller: Caller,
  options: FlightOptions,
  finish: (answer: Answer) => void,
) => void;

export function createFlights(
  queue: Queue,
  events: Events,
  moments: Pick<Moments, 'response'>,
  changes: Changes,
  storing: Storing,
): JoinOrSend {
  let count = 0;

  function* sendFlight(
    flight: Flight,
    sender: Caller,
    { entry, sync }: FlightOptions,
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
      for (const caller of flight.callers.keys()) tell(moments.response, { caller, head });
      const [caller] = flight.callers.keys();
      if (caller) storing.removeIfGone(caller, flight, head);
    };
    const send = (condition?: Record<string, string>): Steps<Reply> =>
      wait((finish) => {
        // A condition goes past the browser's cache by itself.
        const direct = flight.direct && !condition && !call.method;
        try {
          flight.cut = call.send({ condition, direct, sync, onHead, notify, finish });
        } catch (error) {
          finish(exceptionReply(error));
        }
      });

    // With an explicit key the entry can be of another URL, whose validators mean nothing here.
    const held =
      call.revalidates && entry?.url === call.url
        ? yield* readReply(sender, entry, sync)
        : undefined;
    const condition = held && conditionFor(held);
    let reply = yield* send(condition);
    const confirmed = condition && reply.status === 304;
    const renewed = confirmed && !reply.redirected;
    if (confirmed) reply = renewed ? renew(held, reply) : yield* send();
    flight.state = 'answered';
    onHead(reply);
    for (const [caller, finish] of flight.callers) {
      const status = caller !== sender ? 'shared' : renewed ? 'revalidated' : 'miss';
      const own = status === 'miss' ? reply : withEcho(reply, caller.call.echo);
      const answer: Answer = { status, reply: own };
      if (renewed) {
        storing.storeResponse(caller, reply);
      } else if (isSuccess(reply)) {
        answer.accept = (converted, format) =>
          accept(events, storing, caller, { ...own, format }, converted);
      }
      finish(answer);
    }
  }

  function joinOrSend(
    caller: Caller,
    options: FlightOptions,
    finish: (answer: Answer) => void,
  ): void {
    const { call } = caller;
    changes.catchUp(caller.store);
    call.cookies = readCookies();
    caller.sharingKey = call.sentAs + sharingKeyOf(call);
    caller.hasEntry = !!options.entry;
    // Asked in any case, since that is what notices a new scope.
    const isInDoubt = !!call.url && changes.doubtsBrowser(subjectOf(caller));
    const direct = options.direct ?? isInDoubt;
    const existing = options.sync ? undefined : queue.flightFor(caller, direct, options.alone);
    // Browsers let a request wait behind an open one for the same URL, which may hang. Only a
    // request that bypasses their cache and has no validator is sure to get past.
    const isSecond = queue.callers(caller.id).some((other) => other.flight?.state === 'in flight');
    const flight: Flight = existing ?? {
      order: ++count,
      askedAt: Date.now(),
      found: caller.store.read(caller.id)?.stamp,
      changes: [],
      callers: new Map(),
      state: 'in flight',
      direct: direct || (options.direct ?? isSecond),
      open: 'to all',
    };
    caller.flight = flight;
    flight.callers.set(caller, finish);
    if (existing) {
      if (flight.notice) call.onNotice?.(flight.notice, 'shared', caller.hasEntry);
      return;
    }
    queueMicrotask(() => flight.open === 'to all' && (flight.open = 'not to reloads'));
    const entry = isSecond ? undefined : options.entry;
    run(sendFlight(flight, caller, { ...options, entry }), () => flight.state === 'in flight');
  }

  return joinOrSend;
}
