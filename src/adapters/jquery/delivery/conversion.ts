import type { Engine } from '../../../core/engine';
import { FROM_THEN_RESPONSE, type Reply } from '../../../core/http/reply';
import type { Converted } from '../../../core/strategies/strategy';
import { NO_CALLBACKS } from '../internal-options';
import type { Done, JQueryApi, RequestSettings } from '../jquery-api';
import { excludesScript, type Plan } from '../plan';
import { setResponseUrl } from './complete';
import { present } from './presentation';

/** The dataType of a request that only converts a reply. It never reaches the network. */
const CONVERSION = 'localcache-conversion';

/** An extra setting of the conversion request, which its transport calls. */
interface ConversionSettings {
  cacheConversion?: (settings: RequestSettings, jqXHR: JQuery.jqXHR, done: Done) => void;
}

/** Returns how `cache.get` should parse this text later, going by how jQuery has converted it. */
export function formatOf({ dataTypes }: RequestSettings, reply: Reply): Reply['format'] {
  const last = dataTypes[dataTypes.length - 1];
  return reply.format ?? (last === 'json' || last === 'xml' ? last : undefined);
}

/** Installs the prefilter and the transport that `convert` needs. */
export function installConversion(jq: JQueryApi): void {
  // When a prefilter returns a dataType, jQuery skips the remaining prefilters. So the page's
  // prefilters do not run twice.
  jq.ajaxPrefilter('+*', (settings) =>
    settings.dataType === CONVERSION ? `${CONVERSION}-ready` : undefined,
  );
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
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  dataTypes: string[],
  reply: Reply,
): [Converted, Reply['format']] | undefined {
  // If a JSONP script never called back, its reply has neither a format nor a source, and no data.
  if (plan.jsonp && !(reply.format ?? reply.source)) return undefined;
  let result: [Converted, Reply['format']] | undefined;
  const cacheConversion: ConversionSettings['cacheConversion'] = (settings, jqXHR, done) => {
    const { type, url, dataType, dataFilter, mimeType, contents, converters } = plan.settings;
    Object.assign(settings, { type, url, dataType, dataFilter, mimeType, contents, throws: false });
    // To jQuery, `true` is a converter that does nothing. So no script runs.
    settings.converters = { ...converters, 'text script': true };
    settings.dataTypes = plan.jsonp ? ['json'] : [...dataTypes];
    jqXHR.cacheKey = plan.jqXHR.cacheKey;
    void jqXHR.done((data: unknown, textStatus) => {
      setResponseUrl(jqXHR, reply);
      if (!excludesScript(plan, settings)) {
        result = [[data, textStatus, jqXHR], formatOf(settings, reply)];
      }
    });
    // JSONP data needs no more conversion, just like a result of `thenResponse`.
    const presented: Reply = plan.jsonp ? { ...reply, source: FROM_THEN_RESPONSE } : reply;
    present(jq, engine, { ...plan, settings, jsonp: undefined }, done, presented);
  };
  void jq.ajax({
    ...NO_CALLBACKS,
    // A harmless URL, in case one of the page's earlier prefilters sends this request to another
    // transport.
    url: 'about:blank',
    beforeSend: null,
    localCache: false,
    global: false,
    async: false,
    dataType: CONVERSION,
    cacheConversion,
  });
  return result;
}
