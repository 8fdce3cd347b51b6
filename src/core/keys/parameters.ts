// Handles `cacheIgnoreParams` and `cacheEcho`.
import { JSON } from '../../platform';
import type { Reply } from '../http/message';
import { changeFields } from './json-fields';
import { parseQuery } from './url';

/** The values of parameters: text from a query or a form, and JSON from a JSON body. */
export type ParameterValues = Map<string, { text: string } | { json: string }>;

/**
 * Returns a query or a form without the parameters in `names`. The removed values are added to
 * `removed`.
 */
export function withoutParams(
  query: string,
  names: Set<string>,
  removed?: ParameterValues,
): string {
  const isKept = (pair: string): boolean => {
    // The & keeps the parser from dropping a ? at the start of the name.
    const [[name, text] = []] = parseQuery(`&${pair}`);
    if (name === undefined || !names.has(name)) return name !== undefined;
    removed?.set(name, { text: text ?? '' });
    return false;
  };
  return query.split('&').filter(isKept).join('&');
}

/**
 * Like `withoutParams`, for a body. JSON is recognised whatever its Content-Type, which pages often
 * leave at jQuery's default.
 */
export function withoutFields(
  body: string,
  isForm: boolean,
  names: Set<string>,
  removed: ParameterValues,
): string {
  const rest = changeFields(body, (name, json) =>
    names.has(name) ? void removed.set(name, { json }) : json,
  );
  return isForm && rest === body ? withoutParams(body, names, removed) : rest;
}

/** Returns another request's reply, with this request's values in the `cacheEcho` fields. */
export function withEcho(reply: Reply, echo: ParameterValues | undefined): Reply {
  if (!echo?.size || typeof reply.body !== 'string') return reply;
  const body = changeFields(reply.body, (name, stored) => {
    const own = echo.get(name) ?? { json: stored };
    if ('json' in own) return own.json;
    // If the server sent a number, a numeric text stays a number. JSON allows no leading zeros.
    const isNumber = /^-?\d/.test(stored) && /^-?\d+(\.\d+)?$/.test(own.text);
    return isNumber ? own.text.replace(/^(-?)0+\B/, '$1') : JSON.stringify(own.text);
  });
  return { ...reply, body };
}
