// The parts of a row that take more than the request's names: its details, its route and its key.
import { hasMethods } from '../../../core/checks';
import type { Host, KeyedRequest } from '../../../core/host';
import type { PageRequest } from '../../../core/http/message';
import { isLeftOut } from '../../../core/keys/key';
import { absoluteUrl, resolveUrl } from '../../../core/keys/url';
import type { Parameter } from '../../../core/routes/parameters';
import { JSON, Object, String } from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { digestsOf } from '../log/describe';
import type { Row } from '../log/row';
import { holdsSecret } from '../log/vocabulary';
import type { Difference } from './trial';

/** The details of a row that are never stored. Only the page that made the request has them. */
export interface Details {
  url: string;
  parameters: Parameter[];
  removedKeys: string[];
  difference?: Difference;
}

/** Limits on the details: how many rows have them, how long a text can be, and how long a list. */
export const MAX_DETAILS = 200;
const MAX_TEXT = 200;
export const MAX_LISTED = 20;

export function routeNameOf(match: unknown): string {
  if (typeof match === 'function') return 'a function';
  const isObject = typeof match === 'object' && !hasMethods(match, 'exec');
  const show = (_: string, value: unknown): unknown =>
    hasMethods(value, 'exec') ? String(value) : value;
  return (isObject ? JSON.stringify(match, show) : String(match)).slice(0, MAX_TEXT);
}

export function detailsFor({ http }: Host, request: PageRequest): Details {
  const shown = (http.parametersOf(request) ?? []).slice(0, MAX_LISTED);
  return {
    url: absoluteUrl(request.url).slice(0, 5 * MAX_TEXT),
    parameters: shown.map(([name, value]) => [
      name.slice(0, MAX_TEXT),
      holdsSecret([name, value]) ? '(hidden)' : value.slice(0, MAX_TEXT),
    ]),
    removedKeys: [],
  };
}

/** Returns the lifetime that a call has chosen for itself. A call that asks the server first has none. */
export function ownTtlOf({ policy, client }: KeyedRequest): number | undefined {
  const { cacheTTL, cacheStrategy } = (client.settings ?? {}) as JQuery.AjaxSettings;
  if (cacheStrategy && policy.cacheStrategy.asksServerFirst) return 0;
  return cacheTTL != null && typeof policy.cacheTTL === 'number' ? policy.cacheTTL : undefined;
}

/**
 * A password could be guessed from any digest that covers it, and a key covers the whole request.
 */
export function keyPartsOf(
  { key, headers, policy, client: { settings } }: KeyedRequest,
  request: PageRequest,
  row: Row,
): Pick<Row, 'key' | 'headers'> {
  const counted = [...(headers ?? [])].filter(([name]) => !isLeftOut(policy, name));
  const kept = counted.filter(([, value]) => !/^basic /i.test(value));
  const digests = digestsOf(kept);
  const mayHoldSecret =
    row.opaque ||
    kept.length < counted.length ||
    [row.parameters, digests].some((each) => Object.values(each).includes('')) ||
    (settings as JQuery.AjaxSettings | undefined)?.password ||
    resolveUrl(request.url)?.password;
  return { key: mayHoldSecret ? 'hidden' : longChecksum(key), headers: digests };
}
