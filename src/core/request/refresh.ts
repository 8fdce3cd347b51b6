import { isSameBody } from '../../storage/content';
import type { Events } from '../events';
import type { Caller, Queue } from '../queue/queue';
import { isSuccess, type Reply } from '../http/reply';
import type { Answer } from '../strategies/strategy';
import type { JoinOrSend } from './network';
import type { Storing } from './storing';

/** How long an overdue request is waited for if its call has no `timeout`, in milliseconds. */
const OVERDUE_LIMIT = 60_000;

/**
 * Renews the entry behind a caller that was given `stale`, by the flight that it still waits for or
 * by a new one, and then takes it out of the queue.
 */
export function refresh(
  queue: Queue,
  events: Events,
  storing: Storing,
  joinOrSend: JoinOrSend,
  caller: Caller,
  stale: Reply,
): void {
  const { call, store, id, flight } = caller;
  const { cacheUpdate } = call.policy;
  // The caller has its answer, and must not hear of this request's progress.
  caller.call = { ...call, onNotice: undefined };
  const limit = call.timeout || (flight && OVERDUE_LIMIT);
  const timer = limit && setTimeout(() => end(true), limit);

  function end(timedOut?: boolean): void {
    clearTimeout(timer);
    queue.leave(caller, timedOut);
  }

  async function finish({ reply, accept }: Answer): Promise<void> {
    if (!isSuccess(reply) && reply.status < 500) storing.storeResponse(caller, reply);
    const result = accept && call.convert?.(reply);
    if (!result) return;
    const [converted] = result;
    const accepted = accept(...result);
    if (!accepted.current || !cacheUpdate || (await isSameBody(stale.body, accepted.reply.body))) {
      return;
    }
    const update =
      accepted.reply.source === 'hook' ? call.convert?.(accepted.reply)?.[0] : converted;
    if (update && !caller.outdated) cacheUpdate.apply(call.context, update);
  }

  function onAnswer(answer: Answer): void {
    void finish(answer)
      .catch((error: unknown) => events.report(error, call.key))
      .then(() => end());
  }

  const { alone } = call.policy;
  if (flight) flight.callers.set(caller, onAnswer);
  else joinOrSend(caller, { entry: store.find(id), sync: false, direct: true, alone }, onAnswer);
}
