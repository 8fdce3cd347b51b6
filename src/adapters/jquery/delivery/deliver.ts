// Gives a call its answer, from the cache or from the network.
import { runIsolated } from '../../../core/faults';
import type { Converted, KeyedRequest } from '../../../core/request-interfaces';
import type { Answer } from '../../../core/strategies';
import { sizeOf } from '../../../storage/content';
import type { CachedCall } from '../call';
import type { Done } from '../jquery-api';
import { reportProgress, type AjaxProgress } from '../network/progress';
import { answerOwnXhr } from './own-xhr';
import { conversionOf, present } from './presentation';

export function notifyPage({ jqXHR, settings }: CachedCall, progress: AjaxProgress): void {
  runIsolated(() => reportProgress(jqXHR, settings.context ?? settings, progress));
}

/** Hands an answer to jQuery. A new one is committed once it has converted, before any callback. */
export function deliver(
  call: CachedCall,
  request: KeyedRequest,
  done: Done,
  { status, reply, isNew }: Answer,
): void {
  const { jqXHR } = call;
  jqXHR.cacheStatus = status;
  if (call.type && status !== 'miss' && status !== 'shared') {
    const total = sizeOf(reply.body);
    notifyPage(call, { direction: 'download', loaded: total, total });
  }
  const isOwnResponse = status === 'miss' && (call.xhr ?? !isNew);
  if (call.ownXhr && !isOwnResponse && !reply.fault) {
    call.engine.faults.attempt(() => answerOwnXhr(call, reply));
  }
  // The result of `thenResponse` is what gets delivered, so it has to run before the real conversion.
  const ahead = isNew && request.policy.thenResponse && request.client.convert?.(reply);
  if (ahead) return present(call, done, request.commit(reply, ahead).reply);
  function commit(converted?: Converted): void {
    const conversion = converted && conversionOf(call, reply, converted);
    // After a fault, the request has ended as a bypass.
    if (conversion && jqXHR.cacheKey) request.commit(reply, conversion);
  }
  if (isNew) call.beforeCallbacks.push(commit);
  present(call, done, reply);
}
