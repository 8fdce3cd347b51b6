import type { SentRequest } from '../../../core/hooks';
import { headOfXhr } from '../../../core/http/message';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import { readInvalidates } from '../../../core/selectors';
import type { AjaxCall, AnyCall } from '../call';
import { isInherited, isScript, pageRequestOf } from '../jquery-api';
import { interceptXhr } from './intercept';
import { createXhr } from './send';

export function mayChangeCache({ engine, settings }: AjaxCall): boolean {
  return settings.cacheInvalidates != null || engine.routes.isWorthFollowing(settings.type);
}

/**
 * Has the engine follow a call that may change the server's data. This runs in the prefilter, since
 * another plugin's transport may send the request. It runs again when the settings are final.
 */
export function followWrite(call: AnyCall): void {
  const { jq, engine, settings, original, jqXHR } = call;
  function describe(): SentRequest | undefined {
    // jQuery says "canceled" for a request that `beforeSend` has stopped.
    const wasHeldBack = call.refusal === 'keep offline' || jqXHR.statusText === 'canceled';
    return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          ...pageRequestOf(settings, call.headers),
          url: absoluteUrl(settings.url, call.write?.baseUrl),
          asksForCache: call.asksForCache,
          expectsRedirect: !!(call.policy ?? settings).cacheRedirects,
          isScript: isScript(settings),
          handle: jqXHR,
          cached: !!jqXHR.cacheKey || call.refusal === 'bypass as read',
          invalidates: call.write?.invalidates,
          inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
          ignoreParams: settings.cacheIgnoreParams,
        };
  }
  call.write = {
    invalidates: readInvalidates(settings.cacheInvalidates),
    baseUrl: baseUrl(),
    end: call.write?.end ?? engine.writes.follow(describe),
  };
}

/**
 * Records the XMLHttpRequest of a call that another transport sends. Only that object knows where a
 * redirect has led. It also has the answer before jQuery's conversion, which can run a script.
 */
export function captureXhr(call: AjaxCall): void {
  const onDone = (xhr: XMLHttpRequest): void => {
    if (xhr.status) call.write?.end(headOfXhr(xhr, xhr.responseURL));
  };
  interceptXhr(call.settings, () => createXhr(call, onDone));
}
