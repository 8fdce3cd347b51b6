import type { Host, KeyedRequest } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { isSameOrigin } from '../../core/keys/url';
import { clearTimeout, setTimeout } from '../../platform';
import type { EarlyRequest } from './early-request';

/** How much longer than last time a call waits for an early request, in milliseconds. */
const EXTRA_WAIT_MS = 1000;

/**
 * Makes a call wait for an early request in place of sending its own. The call is sent after all if
 * the early request brings no usable reply, or takes too long.
 */
export function join(
  { builtIns: { Math } }: Host,
  request: EarlyRequest,
  call: KeyedRequest,
  toUsable: (reply: Reply) => Reply | undefined,
): void {
  const { client } = call;
  // A slow request may still be first to answer, so the call's own runs beside it where it can.
  // Across origins the browser may queue the call behind the early request, and a `cachedFetch`
  // begins to deliver before its request has ended.
  const canRace = !!client.settings && isSameOrigin(call.url);
  // Half of a call's timeout is kept for its own request.
  const maxWait = Math.min(EXTRA_WAIT_MS + (request.took ?? 0), (client.timeout || Infinity) / 2);

  const { send } = client;
  client.send = (sending) => {
    // A second sending, as after a 304, is the call's own.
    if (request.state === 'joined') return send(sending);
    request.state = 'joined';
    request.notify = sending.notify;
    let abortOwn: (() => void) | undefined;
    let isOver = false;

    function stopWaiting(): void {
      isOver = true;
      clearTimeout(timer);
      request.abort();
    }

    function finish(reply: Reply): void {
      stopWaiting();
      sending.finish(reply);
    }

    function race(): void {
      request.notify = undefined;
      // Only a request that bypasses the browser's cache is sure not to queue behind the other.
      abortOwn = send({ ...sending, condition: undefined, bypassHttpCache: true, finish });
    }

    const timer = setTimeout(canRace ? race : request.abort, maxWait);
    async function usableReply(): Promise<Reply | undefined> {
      const received = await request.reply;
      clearTimeout(timer);
      const reply = received && client.fromBlob ? await client.fromBlob(received) : received;
      return reply && !isOver ? toUsable(reply) : undefined;
    }

    void usableReply()
      .catch(sending.onFault)
      .then((reply) => {
        if (isOver) return;
        if (reply) {
          abortOwn?.();
          finish(reply);
        } else {
          abortOwn ??= send(sending);
        }
      });
    return () => {
      stopWaiting();
      abortOwn?.();
    };
  };
}
