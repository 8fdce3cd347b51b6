// Hands a reply to jQuery's conversion, and spares it the parsing of JSON that it has parsed before.
//
// Support: V8, which treats a function as long-lived if it is assigned straight to a property. The
// function then keeps its finished request in memory, and garbage collection makes a small hit a
// third slower. So the functions on the path of a hit are attached with `Object.assign`.
import type { Conversion, Converted } from '../../../core/client';
import { FROM_THEN_RESPONSE, type Reply } from '../../../core/http/message';
import { toValue } from '../../../core/http/serialisation';
import { Array, globalObject, JSON, Object, String, WeakMap } from '../../../platform';
import { copyBody } from '../../../storage/content';
import type { MemoryTier } from '../../../storage/environment';
import type { AjaxCall } from '../call';
import { isJquery1, isScript, type Done, type JQueryApi } from '../jquery-api';
import { complete, responsesOf, setResponseUrl } from '../network/xhr';

/** Deeper data is parsed each time, because `JSON.parse` goes deeper than a recursive copy can. */
const MAX_DEPTH = 100;
/**
 * JavaScript engines keep a wider object as a hash table, which is slower to copy than to parse.
 */
const MAX_WIDTH = 127;
/** An estimate of the memory that parsed data and its template take, per character of JSON. */
const BYTES_PER_CHARACTER = 8;

type Container = Record<string | number, unknown>;

/**
 * A parsed object or array that no caller ever sees, with a list of the objects and arrays inside
 * it.
 */
interface Template {
  value: Container;
  /** The property name or index under which the parent holds it. */
  name: string | number;
  children: Template[];
}

let templates: WeakMap<Reply, Template | 'seen' | 'unsuitable'> | undefined;

function templateOf(value: Container, name: string | number, depth: number): Template | undefined {
  const isArray = Array.isArray(value);
  const names = isArray ? [...value.keys()] : Object.keys(value);
  if (depth > MAX_DEPTH || (!isArray && names.length > MAX_WIDTH)) return undefined;
  const children: Template[] = [];
  for (const childName of names) {
    const item = value[childName];
    if (!item || typeof item !== 'object') continue;
    const child = templateOf(item as Container, childName, depth + 1);
    if (!child) return undefined;
    children.push(child);
  }
  return { value, name, children };
}

function copy({ value, children }: Template): unknown {
  // Spreading makes own properties, so assigning to one named __proto__ is safe.
  const result = (Array.isArray(value) ? value.slice() : { ...value }) as Container;
  for (const child of children) result[child.name] = copy(child);
  return result;
}

/**
 * Returns `JSON.parse(text)`, where `text` is the body of `reply`. A reply that is read repeatedly
 * keeps its parsed form, if the memory tier has room. Copying that form is faster than parsing.
 */
export function parseReply(memory: MemoryTier, reply: Reply, text: string): unknown {
  templates ??= new WeakMap();
  let template = templates.get(reply);
  if (template === 'seen' && memory.grow(reply, text.length * BYTES_PER_CHARACTER)) {
    template = templateOf([JSON.parse(text)] as unknown as Container, 0, 0) ?? 'unsuitable';
    if (template === 'unsuitable') memory.grow(reply, -text.length * BYTES_PER_CHARACTER);
    templates.set(reply, template);
  }
  if (typeof template === 'object') return (copy(template) as unknown[])[0];
  if (!template) templates.set(reply, 'seen');
  return reply.takeParsed?.(text) ?? JSON.parse(text);
}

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
function prepareConversion(call: AjaxCall, reply: Reply): Record<string, unknown> | undefined {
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
 * Hands a reply to jQuery, which converts it and runs the callbacks. `call.onConverted` runs before
 * those callbacks. It restores the settings, because a page may pass them to `$.ajax` again for a
 * retry. After a fault, the settings are as before and `done` has not been called.
 */
export function present(
  call: AjaxCall,
  done: Done,
  reply: Reply,
  afterConversion?: AjaxCall['onConverted'],
): void {
  const { settings } = call;
  const { dataFilter, converters } = settings;
  const { 'text json': json, 'text script': script } = converters;
  call.responseUrl = reply.url;
  const dataTypes = [...settings.dataTypes];
  const restore = (): void => {
    if (settings.dataFilter !== dataFilter) settings.dataFilter = dataFilter;
    converters['text json'] = json;
    converters['text script'] = script;
  };
  const onConverted: AjaxCall['onConverted'] = (converted) => {
    restore();
    setResponseUrl(call.jqXHR, reply);
    afterConversion?.(converted);
  };
  Object.assign(call, { onConverted });
  // `prefetch` and `seed` must not run a script.
  if (call.internal?.onlyFills) converters['text script'] = true;
  let responses;
  try {
    responses = prepareConversion(call, reply);
  } catch (error) {
    restore();
    settings.dataTypes = dataTypes;
    call.onConverted = undefined;
    throw error;
  }
  complete(done, reply, responses);
}

/**
 * Describes how jQuery has converted a reply. Returns undefined for a script that must not be cached,
 * because its call has no `localCache`.
 */
export function conversionOf(
  { settings, asksForCache }: AjaxCall,
  reply: Reply,
  converted: Converted,
): Conversion | undefined {
  // jQuery 1 to 3 can find out only from the Content-Type that a request is a script.
  if (!asksForCache && isScript(settings)) return undefined;
  const last = settings.dataTypes[settings.dataTypes.length - 1];
  return [converted, reply.format ?? (last === 'json' || last === 'xml' ? last : undefined)];
}
