// Ends a call that has asked for the cache, and cannot have it.
import { NOT_CACHED, type Reply } from '../../core/http/message';
import type { Refusal } from '../../core/request/admission';
import { strategyNamed } from '../../core/strategies';
import type { AjaxCall, AnyCall, CachedCall } from './call';
import { notifyPage } from './delivery/deliver';
import { present } from './delivery/presentation';
import { shapeBypass } from './delivery/shaping';
import { salvageOptions } from './final-settings';
import type { Done, Transport } from './jquery-api';
import type { AjaxProgress } from './network/progress';
import { complete, responsesOf, sendXhr } from './network/xhr';
import { sendCall } from './send-call';

export function failWith(status: number, statusText: unknown): Transport {
  return { send: (_, done) => done(status, statusText), abort: () => undefined };
}

/** What happens to a call that has not been given a refusal of its own, as after a fault. */
function usualRefusal({ policy, settings }: AnyCall): Refusal {
  const strategy = policy?.cacheStrategy ?? strategyNamed(settings.cacheStrategy);
  return strategy?.neverSends ? 'keep offline' : 'bypass';
}

/** Marks a call as not cached. If it must also not be sent, returns the transport that fails it. */
export function refuse(call: AjaxCall, refusal = usualRefusal(call)): Transport | undefined {
  call.jqXHR.cacheStatus = 'bypass';
  if (salvageOptions(call)?.thenResponse) call.engine.faults.attempt(() => shapeBypass(call));
  call.refusal = call.internal?.onlyFills ? 'keep offline' : refusal;
  return call.refusal === 'keep offline'
    ? failWith(NOT_CACHED.status, NOT_CACHED.statusText)
    : undefined;
}

/**
 * Ends a call without the cache: delivers `received`, or else sends the request. Returns the function
 * that aborts it. After a fault, the request still goes as jQuery alone would send it.
 */
export function bypass(
  call: CachedCall,
  done: Done,
  refusal?: Refusal,
  received?: Reply,
): (() => void) | void {
  const { jq, settings, jqXHR, type, headers = {} } = call;
  const { report, attempt } = call.engine.faults;
  const hasEnded = (): boolean => jqXHR.readyState !== 1;
  if (hasEnded()) return;
  delete jqXHR.cacheKey;
  const failing = refuse(call, refusal);
  if (failing) return failing.send(headers, done);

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
