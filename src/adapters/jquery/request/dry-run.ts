// A dry run works out what a call of `$.ajax` would send, and under which key. It has to be a real
// call, because prefilters can change both. It is aborted before any request leaves.
import type { Engine } from '../../../core/engine';
import type { Call } from '../../../core/queue/call';
import { NO_CALLBACKS } from '../internal-options';
import type { JQueryApi, RequestSettings, Transport } from '../jquery-api';
import { admit, reasonToBypass } from './bypass';
import { createPlan } from './create-plan';
import { toCall } from './to-call';

/**
 * jQuery asks the transports of the first dataType first, so a dry run never reaches another
 * plugin's transport.
 */
export const DRY_RUN = 'localcache-dry-run';

/**
 * Calls `onCall` only if a route or the settings' own `localCache` would cache the request. No
 * callback runs, and no global event fires.
 */
export function dryRun(
  jq: JQueryApi,
  settings: object,
  onCall: (call: Call<unknown>) => void,
): void {
  void jq.ajax({
    ...settings,
    ...NO_CALLBACKS,
    global: false,
    beforeSend: (_: unknown, { dataTypes }: RequestSettings) => dataTypes.unshift(DRY_RUN),
    cacheDryRun: onCall,
  });
}

/** Returns a transport that reports the request to `cacheDryRun`, and then aborts it. */
export function dryRunTransport(
  jq: JQueryApi,
  engine: Engine,
  settings: RequestSettings,
  original: Partial<RequestSettings>,
  jqXHR: JQuery.jqXHR,
): Transport {
  settings.dataTypes = settings.dataTypes.filter((type) => type !== DRY_RUN);
  const plan = createPlan(jq, engine, settings, original, jqXHR);
  return {
    send(headers, done) {
      if (plan && !plan.inherited && !reasonToBypass(plan)) {
        const request = admit(engine, plan, headers);
        if (typeof request !== 'string') {
          settings.cacheDryRun?.(toCall(jq, engine, plan, request, headers, done));
        }
      }
      jqXHR.abort();
    },
    abort: () => undefined,
  };
}
