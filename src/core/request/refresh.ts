import { isSameBody } from '../../storage/content';
import type { Events } from '../events';
import { FROM_THEN_RESPONSE, isSuccess, type Reply } from '../http/reply';
import type { Caller, Queue } from '../queue/queue';
import type { Answer } from '../strategies/strategy';
import type { JoinOrSend } from './network';
import type { Storing } from './storing';

/** How long an overdue request is waited for if its call has no `timeout`, in milliseconds. */
const OVERDUE_LIMIT = 60_000;

interface Dependencies {
  queue: Queue;
  events: Events;
  storing: Storing;
  joinOrSend: JoinOrSend;
}

/**
 * Refreshes an entry in the background after its caller was given `stale`. Uses the caller's open
 * network request, or sends a new one. Takes the caller out of the queue at the end.
 */
export function refresh(
  { queue, events, storing, joinOrSend }: Dependencies,
  caller: Caller,
  stale: Reply,
): void {
  const { call, store, id, networkRequest } = caller;
  const { cacheUpdate } = call.policy;
  // The caller has its answer, and must not get this request's progress events.
  caller.call = { ...call, onNotice: undefined };
  const limit = call.timeout || (networkRequest && OVERDUE_LIMIT);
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
      accepted.reply.source === FROM_THEN_RESPONSE
        ? call.convert?.(accepted.reply)?.[0]
        : converted;
    if (update && !caller.outdated) cacheUpdate.apply(call.context, update);
  }

  function onAnswer(answer: Answer): void {
    void finish(answer)
      .catch((error: unknown) => events.report(error, call.key))
      .then(() => end());
  }

  const { unshared } = call.policy;
  if (networkRequest) networkRequest.callers.set(caller, onAnswer);
  else {
    joinOrSend(
      caller,
      { entry: store.find(id), sync: false, bypassHttpCache: true, unshared },
      onAnswer,
    );
  }
}
