// Converts a reply apart from its call. `thenResponse` and `isResponseValid` need the data before the
// entry is stored, and before the call gets what was stored. A background refresh has no call left.
import { FROM_THEN_RESPONSE, isSuccess, type Reply } from '../../../core/http/message';
import type { Conversion } from '../../../core/request-interfaces';
import { Object } from '../../../platform';
import { NO_CALLBACKS, type CachedCall } from '../call';
import type { Done, JQueryApi, RequestSettings } from '../jquery-api';
import { setResponseUrl } from '../network/xhr';
import { conversionOf, present } from './presentation';

/** The dataType of a request that only converts a reply. It never reaches the network. */
export const CONVERSION = 'localcache-conversion';

/** An extra setting of the conversion request, which its transport calls. */
interface ConversionSettings {
  cacheConversion?: (settings: RequestSettings, jqXHR: JQuery.jqXHR, done: Done) => void;
}

/** Installs the transport that `convert` needs. */
export function installConversion(jq: JQueryApi): void {
  jq.ajaxTransport(
    `${CONVERSION}-ready`,
    (settings: RequestSettings & ConversionSettings, _, jqXHR) => ({
      send: (_, done) => settings.cacheConversion?.(settings, jqXHR, done),
      abort: () => undefined,
    }),
  );
}

/**
 * Converts a reply without running any callback, event or script. It makes an internal `$.ajax`
 * call, because only jQuery converts exactly as it would for the caller. `dataTypes` are the
 * request's own, from before any conversion.
 */
export function convert(
  call: CachedCall,
  dataTypes: string[],
  reply: Reply,
): Conversion | undefined {
  // If a JSONP script never called back, its reply has neither a format nor a source, and no data.
  if (call.jsonp && !(reply.format ?? reply.source)) return undefined;
  // The conversion waits until `$.ajax` has returned, since jQuery would hide an error in it.
  let request: Parameters<Required<ConversionSettings>['cacheConversion']> | undefined;
  void call.jq.ajax({
    ...NO_CALLBACKS,
    // A harmless URL, in case one of the page's earlier prefilters sends this request to another
    // transport.
    url: 'about:blank',
    beforeSend: null,
    localCache: false,
    global: false,
    throws: false,
    async: false,
    dataType: CONVERSION,
    cacheConversion: (...parameters: NonNullable<typeof request>) => (request = parameters),
  });
  if (!request) return undefined;

  const [settings, jqXHR, done] = request;
  const { type, url, dataType, dataFilter, mimeType, contents, converters } = call.settings;
  Object.assign(settings, {
    type,
    url,
    dataType,
    dataFilter,
    mimeType,
    contents,
    // To jQuery, `true` is a converter that does nothing. So no script runs.
    converters: { ...converters, 'text script': true },
    dataTypes: call.jsonp ? ['json'] : [...dataTypes],
  });
  jqXHR.cacheKey = call.jqXHR.cacheKey;
  const converting = { ...call, settings, jsonp: undefined, beforeCallbacks: [] };
  let result: Conversion | undefined;
  function onConverted(data: unknown, textStatus: string): void {
    setResponseUrl(jqXHR, reply);
    result = conversionOf(converting, reply, [data, textStatus, jqXHR]);
  }
  void jqXHR.done(onConverted).fail((_, textStatus) => {
    // An error's body is data too, if `cacheStatuses` stores it.
    if (!isSuccess(reply)) onConverted(jqXHR.responseJSON ?? jqXHR.responseText, textStatus);
  });
  // JSONP data needs no more conversion, just like a result of `thenResponse`.
  const presented: Reply = call.jsonp ? { ...reply, source: FROM_THEN_RESPONSE } : reply;
  present(converting, done, presented);
  return result;
}
