// Ends a call that has asked for the cache, and cannot have it.
import { NOT_CACHED, type Reply } from '../../core/http/message';
import type { Refusal } from '../../core/request/admission';
import type { StrategyTraits } from '../../core/strategies';
import type { AjaxCall, CachedCall } from './call';
import { notifyPage } from './delivery/deliver';
import { present } from './delivery/presentation';
import { shapeBypass } from './delivery/shaping';
import type { Done, Transport } from './jquery-api';
import type { AjaxProgress } from './network/progress';
import { complete, responsesOf, sendXhr } from './network/xhr';
import { sendCall } from './send-call';

export function failWith(status: number, statusText: unknown): Transport {
  return { send: (_, done) => done(status, statusText), abort: () => undefined };
}

/** Marks a call as not cached. Returns true if it must also not be sent. */
function markBypass(call: AjaxCall, thenResponse: unknown, refusal: Refusal): boolean {
  call.jqXHR.cacheStatus = 'bypass';
  if (thenResponse) call.engine.faults.attempt(() => shapeBypass(call, () => thenResponse));
  call.refusal = call.internal?.onlyFills ? 'keep offline' : refusal;
  return call.refusal === 'keep offline';
}

export function refusalFor(strategy: StrategyTraits | undefined): Refusal {
  return strategy?.neverSends ? 'keep offline' : 'bypass';
}

/**
 * Ends a call without the cache: delivers `received`, or else sends the request. Returns the function
 * that aborts it. After a fault, the request still goes as jQuery alone would send it.
 */
export function bypass(
  call: CachedCall,
  done: Done,
  refusal: Refusal,
  received?: Reply,
): (() => void) | void {
  const { jq, settings, jqXHR, policy, type, headers = {} } = call;
  const { report, attempt } = call.engine.faults;
  const hasEnded = (): boolean => jqXHR.readyState !== 1;
  if (hasEnded()) return;
  delete jqXHR.cacheKey;
  if (markBypass(call, policy.thenResponse, refusal)) {
    return done(NOT_CACHED.status, NOT_CACHED.statusText);
  }

  function finish(reply: Reply): void {
    // Before jQuery converts the reply, which can run a script.
    if (!reply.fault) call.write?.end(reply);
    // `thenResponse` may read it.
    (jqXHR as { status: number }).status = reply.status;
    try {
      present(call, done, reply);
    } catch (error) {
      // Once the call has ended, the error is from one of the page's callbacks.
      if (hasEnded()) throw error;
      report(error);
      complete(done, reply, responsesOf(settings, reply, reply.body, !!type));
    }
  }

  if (received) return finish(received);
  const notify = (progress: AjaxProgress): void => notifyPage(call, progress);
  const sending = { sync: !settings.async, notify, onFault: report, finish };
  return attempt(() => sendCall(call, sending)) ?? sendXhr(jq, settings, headers, type, sending);
}

/** Leaves a call that asks for the cache to jQuery's other transports, unless it must not be sent. */
export function leaveToJquery(
  call: AjaxCall,
  thenResponse: unknown,
  refusal: Refusal,
): Transport | undefined {
  return markBypass(call, thenResponse, refusal)
    ? failWith(NOT_CACHED.status, NOT_CACHED.statusText)
    : undefined;
}
