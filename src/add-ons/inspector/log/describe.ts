// Describes a request for the log. Values that may be private are left out or replaced by digests
// here.
import type { Host } from '../../../core/host';
import type { PageRequest } from '../../../core/http/message';
import { parseQuery, resolveUrl } from '../../../core/keys/url';
import type { Parameter } from '../../../core/routes/parameters';
import { findIn, Object } from '../../../platform';
import { longChecksum } from '../../../storage/checksum';
import { toJson } from '../../../storage/json';
import {
  isSecretSegment,
  looksPrivate,
  namesAction,
  withoutIds,
  WRITE_WORD,
} from '../../observers/request-names';
import { groupBy, type Row } from './row';
import { CACHE_BUSTER_NAME, holdsSecret, looksVolatile, VIEW_NAME } from './vocabulary';

export type RequestDescription = Pick<
  Row,
  | 'method'
  | 'url'
  | 'origin'
  | 'path'
  | 'action'
  | 'actions'
  | 'parameters'
  | 'volatile'
  | 'opaque'
  | 'verb'
  | 'digest'
>;

const HIDDEN = '...';
/** How many parameters of a request are logged. */
const MAX_NAMES = 40;
/** How many characters of a path are logged. */
const MAX_PATH = 200;

export function isPlainName(name: string): boolean {
  return /^[\w$.:-]{1,48}$/.test(name) && name !== '__proto__' && !looksPrivate(name);
}

/** Whether a request's body is neither a form nor a JSON object. */
function isFreeText({ data }: PageRequest): boolean {
  return typeof data === 'string' && !!data && !/^\s*{|^[^\s=]+=\S*$/.test(data);
}

/** Returns a digest of each parameter's values, by name. A secret gets an empty text. */
export function digestsOf(pairs: Parameter[]): Record<string, string> {
  const groups = groupBy(pairs, ([name]) => name.replace(/\[.*/s, ''));
  return Object.fromEntries(
    groups.slice(0, MAX_NAMES).map((group) => {
      const name = group[0]?.[0].replace(/\[.*/s, '') ?? '';
      return [
        isPlainName(name) ? name : HIDDEN,
        group.some(holdsSecret) ? '' : longChecksum(toJson(group)),
      ];
    }),
  );
}

function volatileIn(pairs: Parameter[]): string[] {
  return pairs
    .filter(([name, value]) => isPlainName(name) && looksVolatile(value))
    .slice(0, MAX_NAMES)
    .map(([name]) => name);
}

/** Returns the fields of a row that describe the request. */
export function describe({ http }: Host, request: PageRequest): RequestDescription {
  const { protocol = '', host = '', pathname = '', search = '' } = resolveUrl(request.url) ?? {};
  // A data: URL has content after its scheme, which must not be logged.
  const origin = host ? `${protocol}//${host}` : protocol;
  const segments = host ? pathname.slice(0, MAX_PATH).split('/') : [];

  const query = parseQuery(search);
  const all = isFreeText(request) ? undefined : http.parametersOf(request);
  const pairs = all ?? query;
  const parameters = digestsOf(pairs);
  const actions = pairs.filter(namesAction).slice(0, 4).sort();
  const shownQuery = query
    .slice(0, MAX_NAMES)
    .map((pair) =>
      namesAction(pair) ? pair.join('=') : `${isPlainName(pair[0]) ? pair[0] : ''}=${HIDDEN}`,
    );
  const method = http.realMethodOf(request);
  const verb = findIn(
    pairs
      .filter((pair) => !holdsSecret(pair) && !VIEW_NAME.test(pair[0]))
      // A GraphQL document says what it is by its first word.
      .map(([, value]) =>
        /^\s*mutation\b/.test(value) ? 'mutation' : value.slice(0, 20).toLowerCase(),
      ),
    (value) => WRITE_WORD.test(value),
  );

  return {
    method,
    origin,
    path: withoutIds(segments.join('/')),
    url:
      origin +
      segments.map((each) => (isSecretSegment(each) ? HIDDEN : each)).join('/') +
      (query.length ? `?${shownQuery.join('&')}` : ''),
    action: actions.map((pair) => pair.join('=')).join('&'),
    actions: Object.fromEntries(actions),
    parameters,
    volatile: volatileIn(pairs),
    opaque:
      !all ||
      HIDDEN in parameters ||
      Object.keys(parameters).length >= MAX_NAMES ||
      pathname.includes('*') ||
      pathname.length > MAX_PATH,
    verb,
    digest: longChecksum(
      method,
      origin,
      pathname,
      toJson(Object.entries(parameters).filter(([name]) => !CACHE_BUSTER_NAME.test(name))),
    ),
  };
}
