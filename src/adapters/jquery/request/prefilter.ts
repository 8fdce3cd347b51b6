import type { Engine } from '../../../core/engine';
import { isSafe } from '../../../core/http/methods';
import { headOfXhr } from '../../../core/http/reply';
import { OPTION_NAMES, readPolicy } from '../../../core/options/policy';
import { INTERNAL_OPTIONS } from '../internal-options';
import type { JQueryApi } from '../jquery-api';
import { recordHeaders } from '../network/intercept';
import { enableProgress } from '../network/progress';
import { STATE, type RequestState, type XhrWithState } from '../plan';
import { followWrite } from './follow-write';

/**
 * Installs the prefilter, which checks each request's options and adds the request's first
 * callback.
 */
export function installPrefilter(jq: JQueryApi, engine: Engine): void {
  // Without a flag in `flatOptions`, jQuery would deep-copy a store, and merge a call's array into
  // the one from `$.ajaxSetup`.
  for (const name of OPTION_NAMES) {
    // Not enumerable, or jQuery would copy the flag for every request.
    Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
      value: true,
      writable: true,
      configurable: true,
    });
  }

  jq.ajaxPrefilter('*', (settings, original, jqXHR: XhrWithState) => {
    // The page may reuse these settings for a call of its own, which must not inherit the internal
    // options.
    if (INTERNAL_OPTIONS in settings) delete settings[INTERNAL_OPTIONS];
    if (settings.localCache) {
      // Makes `$.ajax` throw for a bad option, before the request has begun.
      readPolicy(settings);
      enableProgress(jqXHR);
    }
    const state: RequestState = (jqXHR[STATE] = {});
    // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
    if (!isSafe(settings.type)) state.headers = recordHeaders(jqXHR);
    followWrite(jq, engine, settings, original, jqXHR, state);
    void jqXHR.always((data: unknown, textStatus: string) => {
      if (!state.offered && settings.localCache && jqXHR.status) {
        engine.events.log(settings.url, 'bypass: another transport has taken it');
      }
      // The status decides, not success: the server has made its change even if its reply does not
      // parse.
      state.endWrite?.(headOfXhr(jqXHR, state.xhr?.responseURL ?? state.plan?.responseUrl));
      state.plan?.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
    });
  });
}
