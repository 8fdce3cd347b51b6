import type { Reply } from '../../core/http/reply';
import { isSameOrigin } from '../../core/keys/url';
import type { Call } from '../../core/queue/call';
import type { EarlyRequest } from './early-request';

/** How much longer than last time a call waits for an early request, in milliseconds. */
const EXTRA_WAIT_MS = 1000;

/**
 * Makes a call wait for an early request in place of sending its own. The call is sent after all if
 * the early request brings no usable reply, or takes too long.
 */
export function join(
  request: EarlyRequest,
  call: Call<unknown>,
  isUsable: (reply: Reply) => boolean,
): void {
  const { send } = call;
  // A slow request may still be first to answer, so the call's own runs beside it where it can.
  // Across origins the browser may queue the call behind the early request, and a `cachedFetch`
  // begins to deliver before its request has ended.
  const canRace = !!call.settings && isSameOrigin(call.url);
  // Half of a call's timeout is kept for its own request.
  const maxWait = Math.min(EXTRA_WAIT_MS + (request.took ?? 0), (call.timeout || Infinity) / 2);

  call.send = (sending) => {
    call.send = send;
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
    void request.reply.then(async (received) => {
      clearTimeout(timer);
      const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
      if (isOver) return;
      if (reply && isUsable(reply)) {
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
