import type { Engine } from '../../../core/engine';
import { readInvalidates } from '../../../core/filter';
import { outcomeOf } from '../../../core/http/reply';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import type { Host, RequestSettings } from '../host';
import { createXhr } from '../network/own-xhr';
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
  state.baseUrl = baseUrl();
  state.endWrite ??= engine.writes.follow(() => {
    // jQuery says "canceled" for a request that `beforeSend` has stopped.
    const stayed = state.keptOffline || jqXHR.statusText === 'canceled';
    return stayed || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          ...pageRequestOf(settings, state.headers),
          url: absoluteUrl(settings.url, state.baseUrl),
          asksForCache: state.plan?.asked,
          expectsRedirect: !!(state.plan?.policy.storesRedirects ?? settings.cacheRedirects),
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
 * Notes the XMLHttpRequest of a request that another transport sends. Only the XMLHttpRequest knows
 * where a redirect has led, and it has the answer before jQuery converts that, which can run a script.
 */
export function noteXhr(engine: Engine, settings: RequestSettings, state: RequestState): void {
  const { xhr } = settings;
  settings.xhr = () => {
    settings.xhr = xhr;
    return (state.xhr = createXhr(engine, settings, state.plan, (request) => {
      if (request.status) state.endWrite?.(outcomeOf(request, request.responseURL));
    }));
  };
}
