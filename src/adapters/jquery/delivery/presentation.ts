// Support: V8, which puts a function literal that is assigned to a property among its long-lived
// objects. That keeps each finished request alive, and doubles the cost of a small hit. So functions
// on the path of a hit are attached with Object.assign.
import type { Engine } from '../../../core/engine';
import type { Reply } from '../../../core/http/reply';
import { toValue } from '../../../core/http/serialisation';
import type { Converted } from '../../../core/strategies/strategy';
import { copyBody } from '../../../storage/content';
import type { Done, Host } from '../host';
import { isScript, type Plan } from '../plan';
import { isJquery1 } from '../versions';
import { complete, responsesOf, setResponseUrl } from './complete';
import { parseReply } from './json-copy';

const nativeParse = /\[native code]/.test(String(JSON.parse)) ? JSON.parse : undefined;

/** Whether nothing but the browser's own `JSON.parse` stands behind a converter. */
function isStockJson(jq: Host, converter: unknown): boolean {
  if (JSON.parse !== nativeParse) return false;
  // Support: jQuery 1 and 2, whose parseJSON passes `text + ""` on. A page's own would not.
  return (
    converter === nativeParse ||
    (converter === jq.parseJSON && /JSON\.parse\( ?\w+ ?\+ ?"" ?\)/.test(String(converter)))
  );
}

/** Changes the settings so that jQuery makes the right data of `reply`, and gives the responses. */
function prepare(
  jq: Host,
  engine: Engine,
  plan: Plan,
  reply: Reply,
): Record<string, unknown> | undefined {
  const { settings } = plan;
  const { body, source } = reply;
  const { converters } = settings;
  // A value, or what a hook returned, is past the filter already.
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

  if (source === 'hook' && !isScript(settings)) {
    settings.dataTypes = typeof body === 'string' ? ['text', reply.format ?? 'text'] : ['binary'];
    Object.assign(converters, { 'text json': () => toValue(reply) });
  } else if (isStockJson(jq, converters['text json'])) {
    Object.assign(converters, {
      'text json': (text: string): unknown =>
        text === body ? parseReply(engine.stores.memory, reply, text) : JSON.parse(text),
    });
  }
  // Support: jQuery 1, where a network error has an empty text.
  if (!reply.status && !reply.statusText && isJquery1(jq)) return { text: '' };
  // Left to guess, jQuery would try to parse an SVG image as XML.
  if (plan.type && settings.dataTypes[0] === '*') settings.dataTypes[0] = 'binary';
  return responsesOf(settings, reply, copyBody(body), !!plan.type);
}

/**
 * Hands a reply to jQuery, which converts it and runs the callbacks. `onConverted` is to be called
 * before them: it puts back the settings, which a page may pass to `$.ajax` again for a retry.
 */
export function present(
  jq: Host,
  engine: Engine,
  plan: Plan,
  done: Done,
  reply: Reply,
  then?: Plan['onConverted'],
): void {
  const { settings } = plan;
  const { dataFilter, converters } = settings;
  const { 'text json': json, 'text script': script } = converters;
  Object.assign(plan, {
    responseUrl: reply.url,
    onConverted(converted: Converted | undefined) {
      if (settings.dataFilter !== dataFilter) settings.dataFilter = dataFilter;
      converters['text json'] = json;
      converters['text script'] = script;
      setResponseUrl(plan.jqXHR, reply);
      then?.(converted);
    },
  });
  // Filling the cache must not run a script.
  if (plan.fill) converters['text script'] = true;
  complete(done, reply, prepare(jq, engine, plan, reply));
}
