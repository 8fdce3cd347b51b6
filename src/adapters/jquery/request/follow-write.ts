import type { Engine } from '../../../core/engine';
import { readInvalidates } from '../../../core/filter';
import { headOfXhr } from '../../../core/http/reply';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import type { JQueryApi, RequestSettings } from '../jquery-api';
import { interceptXhr } from '../network/intercept';
import { createXhr } from '../network/own-xhr';
import { isScript, pageRequestOf, type RequestState } from '../plan';
import { isInherited } from './inheritance';

/**
 * Has the engine follow a request that may change the server's data. The prefilter calls this,
 * since another plugin's transport may send the request. The transport calls it again, since
 * `beforeSend` may have changed the settings.
 */
export function followWrite(
  jq: JQueryApi,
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
    const wasHeldBack = state.keptOffline || jqXHR.statusText === 'canceled';
    return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          ...pageRequestOf(settings, state.headers),
          url: absoluteUrl(settings.url, state.baseUrl),
          asksForCache: state.plan?.asksForCache,
          expectsRedirect: !!(state.plan?.policy.cacheRedirects ?? settings.cacheRedirects),
          isScript: isScript(settings),
          handle: jqXHR,
          cached: !!jqXHR.cacheKey,
          invalidates: state.invalidates,
          inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
          ignoreParams: settings.cacheIgnoreParams,
        };
  });
}

/**
 * Records the XMLHttpRequest of a request that another transport sends. Only that object knows
 * where a redirect has led. It also has the answer before jQuery's conversion, which can run a
 * script.
 */
export function captureXhr(engine: Engine, settings: RequestSettings, state: RequestState): void {
  const onDone = (xhr: XMLHttpRequest): void => {
    if (xhr.status) state.endWrite?.(headOfXhr(xhr, xhr.responseURL));
  };
  interceptXhr(settings, () => (state.xhr = createXhr(engine, settings, state.plan, onDone)));
}
