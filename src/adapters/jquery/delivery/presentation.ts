// Support: V8, which treats a function as long-lived if it is assigned straight to a property. The
// function then keeps its finished request in memory, and garbage collection makes a small hit a
// third slower. So the functions on the path of a hit are attached with `Object.assign`.
import type { Engine } from '../../../core/engine';
import { FROM_THEN_RESPONSE, type Reply } from '../../../core/http/reply';
import { toValue } from '../../../core/http/serialisation';
import { copyBody } from '../../../storage/content';
import type { Done, JQueryApi } from '../jquery-api';
import { isScript, type Plan } from '../plan';
import { isJquery1 } from '../versions';
import { complete, responsesOf, setResponseUrl } from './complete';
import { parseReply } from './json-copy';

const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;

/** Whether a converter does nothing but call the browser's own `JSON.parse`. */
function isStockJson(jq: JQueryApi, converter: unknown): boolean {
  if (JSON.parse !== nativeParse) return false;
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
function prepareConversion(
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  reply: Reply,
): Record<string, unknown> | undefined {
  const { settings } = plan;
  const { body, source } = reply;
  const { converters } = settings;
  // `dataFilter` does not apply to a stored value, and has already run on the input of
  // `thenResponse`.
  if (source) settings.dataFilter = undefined;

  if (settings.dataTypes[0] === 'script' && plan.jsonp) {
    const hasData = reply.format ?? source;
    if (hasData) plan.jsonp(toValue(reply));
    converters['text script'] =
      reply.fault !== 'exception' ||
      (() => {
        throw reply.error;
      });
    const text = hasData ? `${String(settings.jsonpCallback)}(${body as string})` : body;
    return reply.status > 0 && !plan.byScriptTag ? { text } : undefined;
  }

  if (source === FROM_THEN_RESPONSE && !isScript(settings)) {
    settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
    converters['text json'] = () => toValue(reply);
  } else if (isStockJson(jq, converters['text json'])) {
    const parse = (text: string): unknown =>
      text === body ? parseReply(engine.stores.memory, reply, text) : JSON.parse(text);
    Object.assign(converters, { 'text json': parse });
  }
  // Support: jQuery 1, where a network error has an empty text.
  if (!reply.status && !reply.statusText && isJquery1(jq)) return { text: '' };
  // Left to guess, jQuery would try to parse an SVG image as XML.
  if (plan.type && settings.dataTypes[0] === '*') settings.dataTypes[0] = 'binary';
  return responsesOf(settings, reply, copyBody(body), !!plan.type);
}

/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. `plan.onConverted` runs before
 * those callbacks. It restores the settings, because a page may pass them to `$.ajax` again for a
 * retry.
 */
export function present(
  jq: JQueryApi,
  engine: Engine,
  plan: Plan,
  done: Done,
  reply: Reply,
  afterConversion?: Plan['onConverted'],
): void {
  const { settings } = plan;
  const { dataFilter, converters } = settings;
  const { 'text json': json, 'text script': script } = converters;
  plan.responseUrl = reply.url;
  const onConverted: Plan['onConverted'] = (converted) => {
    if (settings.dataFilter !== dataFilter) settings.dataFilter = dataFilter;
    converters['text json'] = json;
    converters['text script'] = script;
    setResponseUrl(plan.jqXHR, reply);
    afterConversion?.(converted);
  };
  Object.assign(plan, { onConverted });
  // `prefetch` and `seed` must not run a script.
  if (plan.fill) converters['text script'] = true;
  complete(done, reply, prepareConversion(jq, engine, plan, reply));
}
