// Hands a reply to jQuery's conversion.
//
// Support: V8, which treats a function as long-lived if it is assigned straight to a property. The
// function then keeps its finished request in memory, and garbage collection makes a small hit a
// third slower. So the functions on the path of a hit are attached with `Object.assign`.
import { FROM_THEN_RESPONSE, type Reply } from '../../../core/http/message';
import { toValue } from '../../../core/http/serialisation';
import type { Conversion, Converted } from '../../../core/request-interfaces';
import { globalObject, JSON, Object, String } from '../../../platform';
import { copyBody } from '../../../storage/content';
import type { CachedCall } from '../call';
import { isJquery1, isScript, type Done, type JQueryApi } from '../jquery-api';
import { complete, responsesOf, setResponseUrl } from '../network/xhr';
import { parseReply } from './json-copies';
import { lendSettings } from './lend-settings';

const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;

/** Whether a converter does nothing but call the browser's own `JSON.parse`. */
function isStockJson(jq: JQueryApi, converter: unknown): boolean {
  // jQuery 1 and 2 use whatever the page has under this name now.
  if (globalObject.JSON?.parse !== nativeParse) return false;
  // Support: jQuery 1 and 2, whose parseJSON calls `JSON.parse(text + "")`. A page's replacement
  // would look different.
  return (
    converter === nativeParse ||
    (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(String(converter)))
  );
}

/**
 * Adjusts the settings so that jQuery converts `reply` correctly. Returns the responses to convert.
 */
function prepareConversion(call: CachedCall, reply: Reply): Record<string, unknown> | undefined {
  const { jq, engine, settings } = call;
  const { body, source } = reply;
  const { converters } = settings;
  // `dataFilter` does not apply to a stored value, and has already run on the input of
  // `thenResponse`.
  if (source) settings.dataFilter = undefined;

  if (settings.dataTypes[0] === 'script' && call.jsonp) {
    const hasData = reply.format ?? source;
    if (hasData) call.jsonp(toValue(reply));
    converters['text script'] =
      reply.fault !== 'exception' ||
      (() => {
        throw reply.error;
      });
    const text = hasData ? `${String(settings.jsonpCallback)}(${body as string})` : body;
    return reply.status > 0 && !call.byScriptTag ? { text } : undefined;
  }

  if (source === FROM_THEN_RESPONSE && !isScript(settings)) {
    settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
    // Now, because jQuery would take an error in a converter for a bad response.
    const data = reply.format === 'json' && toValue(reply);
    converters['text json'] = () => data;
  } else if (isStockJson(jq, converters['text json'])) {
    const parse = (text: string): unknown => {
      try {
        return text === body ? parseReply(engine.stores.memory, reply, text) : JSON.parse(text);
      } catch (error) {
        // If the text is not JSON, this throws too.
        const data: unknown = JSON.parse(text);
        engine.faults.report(error);
        return data;
      }
    };
    Object.assign(converters, { 'text json': parse });
  }
  // Support: jQuery 1, where a network error has an empty text.
  if (!reply.status && !reply.statusText && isJquery1(jq)) return { text: '' };
  // Left to guess, jQuery would try to parse an SVG image as XML.
  if (call.type && settings.dataTypes[0] === '*') settings.dataTypes[0] = 'binary';
  return responsesOf(settings, reply, copyBody(body), !!call.type);
}

/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. After a fault, the settings are as
 * before and `done` has not been called.
 */
export function present(call: CachedCall, done: Done, reply: Reply): void {
  const { settings } = call;
  call.responseUrl = reply.url;
  const dataTypes = [...settings.dataTypes];
  const restore = lendSettings(call);
  // `prefetch` and `seed` must not run a script.
  if (call.internal?.onlyFills) settings.converters['text script'] = true;
  let responses;
  try {
    responses = prepareConversion(call, reply);
  } catch (error) {
    restore();
    settings.dataTypes = dataTypes;
    throw error;
  }
  call.beforeCallbacks.unshift(() => setResponseUrl(call.jqXHR, reply));
  complete(done, reply, responses);
}

/**
 * Describes how jQuery has converted a reply. Returns undefined for a script that must not be cached,
 * because its call has no `localCache`.
 */
export function conversionOf(
  { settings, asksForCache }: CachedCall,
  reply: Reply,
  converted: Converted,
): Conversion | undefined {
  // jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
  if (!asksForCache && isScript(settings)) return undefined;
  const last = settings.dataTypes[settings.dataTypes.length - 1];
  return [converted, reply.format ?? (last === 'json' || last === 'xml' ? last : undefined)];
}
