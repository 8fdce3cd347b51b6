// Works out what a call of `$.ajax` would send. It has to be a real call, because prefilters can change
// the request. It is aborted before anything is sent, no callback runs, and no global event fires.
import {
  NO_CALLBACKS,
  type JQueryApi,
  type RequestSettings,
  type WithPlugin,
} from '../../adapters/jquery/plugin';
import type { Host, KeyedRequest } from '../../core/host';

/** jQuery asks the transports of the first dataType first, so no other transport gets the call. */
const DRY_RUN = 'localcache-dry-run';

type OnRequest = (request: KeyedRequest) => void;

/** `onRequest` is called only if a route or the settings' own `localCache` would cache the request. */
export type DryRun = (settings: object, onRequest: OnRequest) => void;

/** Without `given`, the calls go to the first copy of jQuery, once there is one. */
export function createDryRun(host: Host & WithPlugin, given?: JQueryApi): DryRun {
  let isInstalled = false;

  function install(jq: JQueryApi): void {
    isInstalled = true;
    jq.ajaxTransport(DRY_RUN, (settings, _, jqXHR) => ({
      send(headers, done) {
        settings.dataTypes = settings.dataTypes.filter((type) => type !== DRY_RUN);
        host.faults.attempt(() => {
          const request = host.plugin?.identifyOnly(jqXHR, headers, done);
          if (request) settings.cacheDryRun?.(request);
        });
        jqXHR.abort();
      },
      abort: () => undefined,
    }));
  }

  return (settings, cacheDryRun) => {
    const jq = given ?? host.plugin?.copies[0]?.[0];
    if (!jq) return;
    if (!isInstalled) install(jq);
    const beforeSend = (_: unknown, { dataTypes }: RequestSettings): number =>
      dataTypes.unshift(DRY_RUN);
    void jq.ajax({ ...settings, ...NO_CALLBACKS, global: false, beforeSend, cacheDryRun });
  };
}
