import type { Engine } from '../../../core/engine';
import { readInvalidates } from '../../../core/filter';
import { outcomeOf } from '../../../core/http/reply';
import { hasMethods } from '../../../core/options/checks';
import type { Host, RequestSettings } from '../host';
import { pageRequestOf, type RequestState } from '../plan';
import { isInherited } from './inheritance';

/**
 * Has the engine follow a request that may change the server's data. The prefilter calls this,
 * since another plugin's transport may send it, and so does the transport, after `beforeSend`.
 */
export function followWrite(
  jq: Host,
  engine: Engine,
  settings: RequestSettings,
  original: Partial<RequestSettings>,
  jqXHR: JQuery.jqXHR,
  state: RequestState,
): void {
  if (!engine.writes.isWorthFollowing(settings.type) && settings.cacheInvalidates == null) return;
  state.invalidates = readInvalidates(settings.cacheInvalidates);
  state.endWrite ??= engine.writes.follow(() => {
    // jQuery says "canceled" for a request that `beforeSend` has stopped.
    const stayed = state.keptOffline || jqXHR.statusText === 'canceled';
    return stayed || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          ...pageRequestOf(settings, state.headers),
          handle: jqXHR,
          cached: !!jqXHR.cacheKey,
          invalidates: state.invalidates,
          inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
          ignoreParams: settings.cacheIgnoreParams,
        };
  });
}

/** jQuery shows a request's headers only to the transport that sends it. */
export function noteHeaders(jqXHR: JQuery.jqXHR, state: RequestState): void {
  const { setRequestHeader } = jqXHR;
  jqXHR.setRequestHeader = (name, value) => {
    (state.headers ??= {})[name] = value;
    return setRequestHeader.call(jqXHR, name, value);
  };
}

/**
 * Notes the XMLHttpRequest of a write. It alone knows where a redirect has led, and it has the
 * answer before jQuery converts that, which can run a script.
 */
export function noteXhr(
  { writes }: Engine,
  settings: RequestSettings,
  jqXHR: JQuery.jqXHR,
  state: RequestState,
): void {
  const { xhr } = settings;
  settings.xhr = () => {
    settings.xhr = xhr;
    const request = (state.xhr = settings.xhr());
    // A stand-in need not have more than jQuery uses.
    if (hasMethods(request, 'addEventListener')) {
      writes.carriers.add(request);
      request.addEventListener('readystatechange', () => {
        const isAnswered = request.readyState === 4 && request.status;
        if (isAnswered && !jqXHR.cacheKey) {
          state.endWrite?.(outcomeOf(request, request.responseURL));
        }
      });
    }
    return request;
  };
}
