import {
  findIn,
  JSON,
  Object,
  queueMicrotask,
  startsWith,
  String,
  URLSearchParams,
} from '../../platform';
import { hasMethods } from '../checks';
import { isEdit, type PageRequest } from '../http/message';
import { changeFields } from '../keys/json-fields';
import { parseQuery, resolveUrl } from '../keys/url';

export type Parameter = [name: string, value: string];

const OVERRIDE_HEADER = /^x-(http-method(-override)?|method-override)$/i;

/** Any other method in such a header is a write, whether or not it is known here. */
const READ_OR_POST = /^(GET|HEAD|OPTIONS|SEARCH|QUERY|POST|)$/;

/**
 * The last body that was parsed. Each route and each match of an add-on asks about the same
 * body, which may be large.
 */
let lastParsed: { text: string; fields: Parameter[] | undefined } | undefined;

function parseFields(text: string): Parameter[] | undefined {
  if (!/^\s*[[{]/.test(text)) return [...new URLSearchParams(text)];
  const fields: Parameter[] = [];
  changeFields(text, (name, json) => {
    fields.push([name, startsWith(json, '"') ? (JSON.parse(json) as string) : json]);
    return json;
  });
  return fields.length || text === '{}' ? fields : undefined;
}

function fieldsOf(data: unknown): Parameter[] | undefined {
  // A FormData or URLSearchParams, perhaps of another frame.
  if (hasMethods(data, 'getAll')) {
    return [...(data as FormData)].map(([name, value]) => [name, `${value as string}`]);
  }
  if (typeof data !== 'string') return data ? undefined : [];
  if (lastParsed?.text !== data) {
    lastParsed = { text: data, fields: parseFields(data) };
    queueMicrotask(() => (lastParsed = undefined));
  }
  return lastParsed.fields;
}

function queryOf(url: string): Parameter[] {
  return parseQuery(resolveUrl(url)?.search ?? '');
}

/**
 * Returns the parameters of the query, and of a form, a FormData or the top level of a JSON object.
 * Returns undefined for any other body, which could hold any parameter.
 */
export function parametersOf({ url, data }: PageRequest): Parameter[] | undefined {
  const fields = fieldsOf(data);
  return fields && [...queryOf(url), ...fields];
}

/**
 * A POST can name its real method in a header or a parameter, as Rails, Laravel and others allow.
 */
export function realMethodOf({ method, url, data, headers = {} }: PageRequest): string {
  if (method !== 'POST') return method;
  // Parse the body only if it mentions `_method`, since a large one would stall the page. An
  // escaped `_` ends in 5f.
  const mayName = typeof data !== 'string' || /(_|5f)method/i.test(data);
  const valuesOf = (pairs: [string, unknown][], pattern: RegExp): string[] =>
    pairs.filter(([name]) => pattern.test(name)).map(([, value]) => String(value).toUpperCase());
  const parameters = [...queryOf(url), ...((mayName && fieldsOf(data)) || [])];
  return (
    findIn(
      valuesOf(Object.entries(headers), OVERRIDE_HEADER),
      (name) => !READ_OR_POST.test(name),
    ) ??
    // A parameter of this name can also be the page's own.
    findIn(valuesOf(parameters, /^_method$/i), isEdit) ??
    method
  );
}
