import type { Engine } from '../../../core/engine';
import { isSafe } from '../../../core/http/methods';
import { outcomeOf } from '../../../core/http/reply';
import { OPTION_NAMES, readPolicy } from '../../../core/options/policy';
import type { Host } from '../host';
import { enableProgress } from '../network/progress';
import { STATE, type RequestState, type XhrWithState } from '../plan';
import { STEERING } from '../steering';
import { followWrite, noteHeaders } from './follow-write';

/** Checks a request's options, and takes the first place among its callbacks. */
export function installPrefilter(jq: Host, engine: Engine): void {
  // jQuery would deep-copy a store, and merge a call's array into the one from `$.ajaxSetup`.
  for (const name of OPTION_NAMES) {
    // Not enumerable, or jQuery would copy the flag for every request.
    Object.defineProperty(jq.ajaxSettings.flatOptions, name, {
      value: true,
      writable: true,
      configurable: true,
    });
  }

  jq.ajaxPrefilter('*', (settings, original, jqXHR: XhrWithState) => {
    // The page may pass these settings to `$.ajax` again, for a call of its own.
    if (STEERING in settings) delete settings[STEERING];
    if (settings.localCache) {
      // Here a bad option throws from `$.ajax`, before anything has begun.
      readPolicy(settings);
      enableProgress(jqXHR);
    }
    const state: RequestState = (jqXHR[STATE] = {});
    // Not only for 'POST': the method may be in lower case, and a later prefilter may change it.
    if (!isSafe(settings.type)) noteHeaders(jqXHR, state);
    followWrite(jq, engine, settings, original, jqXHR, state);
    void jqXHR.always((data: unknown, textStatus: string) => {
      if (!state.offered && settings.localCache && jqXHR.status) {
        engine.events.log(settings.url, 'bypass: another transport has taken it');
      }
      // By the status: the server has made its change even if its reply does not parse.
      state.endWrite?.(outcomeOf(jqXHR, state.xhr?.responseURL ?? state.plan?.responseUrl));
      state.plan?.onConverted?.(data === jqXHR ? undefined : [data, textStatus, jqXHR]);
    });
  });
}
