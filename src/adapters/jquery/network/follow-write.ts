import { readInvalidates } from '../../../core/filter';
import { headOfXhr } from '../../../core/http/message';
import { absoluteUrl, baseUrl } from '../../../core/keys/url';
import type { AjaxCall } from '../call';
import { isInherited, isScript, pageRequestOf } from '../jquery-api';
import { interceptXhr } from './intercept';
import { createXhr } from './send';

/**
 * Has the engine follow a call that may change the server's data. This runs in the prefilter, since
 * another plugin's transport may send the request. It runs again when the settings are final.
 */
export function followWrite(call: AjaxCall): void {
  const { jq, engine, settings, original, jqXHR } = call;
  call.invalidates = readInvalidates(settings.cacheInvalidates);
  call.baseUrl = baseUrl();
  call.endWrite ??= engine.writes.follow(() => {
    // jQuery says "canceled" for a request that `beforeSend` has stopped.
    const wasHeldBack = call.refusal === 'keep offline' || jqXHR.statusText === 'canceled';
    return wasHeldBack || !(jqXHR.readyState || jqXHR.statusText)
      ? undefined
      : {
          ...pageRequestOf(settings, call.headers),
          url: absoluteUrl(settings.url, call.baseUrl),
          asksForCache: call.asksForCache,
          expectsRedirect: call.expectsRedirect ?? !!settings.cacheRedirects,
          isScript: isScript(settings),
          handle: jqXHR,
          cached: !!jqXHR.cacheKey || call.refusal === 'bypass as read',
          invalidates: call.invalidates,
          inherited: isInherited(jq, settings, original, 'cacheInvalidates'),
          ignoreParams: settings.cacheIgnoreParams,
        };
  });
}

/**
 * Records the XMLHttpRequest of a call that another transport sends. Only that object knows where a
 * redirect has led. It also has the answer before jQuery's conversion, which can run a script.
 */
export function captureXhr(call: AjaxCall): void {
  const onDone = (xhr: XMLHttpRequest): void => {
    if (xhr.status) call.endWrite?.(headOfXhr(xhr, xhr.responseURL));
  };
  interceptXhr(call.settings, () => createXhr(call, onDone));
}
