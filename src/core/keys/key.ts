import { isRead } from '../http/methods';
import { readKey } from '../options/checks';
import type { Policy } from '../options/policy';
import { sha256 } from './sha256';
import { isSameOrigin, resolveUrl, withoutFragment } from './url';

/** Headers that change from call to call without changing the answer. */
const VOLATILE_HEADER =
  /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;

/** Spelled out, so that an ordinary request needs no digest. */
const ACCEPT_LABELS = new Map([
  ['*/*', ''],
  ['application/json, text/javascript, */*; q=0.01', ' json'],
  ['text/plain, */*; q=0.01', ' text'],
  ['text/html, */*; q=0.01', ' html'],
  ['application/xml, text/xml, */*; q=0.01', ' xml'],
]);

/** All about a request that can change its answer. */
export interface KeyInput {
  method: string;
  url: string;
  /** How the response is read, where that is not as text. */
  type?: string;
  headers: Record<string, unknown>;
  /** Anything but text, URLSearchParams or nothing has no generated key. */
  body: unknown;
  /** Other settings that count. They are digested unless all are falsy. */
  extras: unknown[];
  /** Parameters to leave out besides the policy's. */
  ignoreParam?: string;
}

/** A request, or a value, with the key of its entry. */
export interface KeyedRequest {
  policy: Policy;
  key: string;
  /** Absolute, without fragment, credentials or ignored parameters. Empty for a value. */
  url: string;
  /** Missing for GET and HEAD. */
  method?: string;
  /** By their names in lower case. */
  headers?: Map<string, string>;
  /** The page's own conditional request can get a 304, which is of no use to any other caller. */
  conditional?: boolean;
  /** Whether the cache may add a condition. Across origins that would cost a preflight. */
  revalidates?: boolean;
}

export function byLowerName(headers: object = {}): Map<string, string> {
  const map = new Map<string, string>();
  for (const [name, value] of Object.entries(headers)) map.set(name.toLowerCase(), String(value));
  return map;
}

function withoutParams(query: string, names: string[]): string {
  if (!names.length) return query;
  const ignored = new Set(names);
  const counts = (pair: string): boolean => {
    const [name] = new URLSearchParams(`&${pair}`).keys();
    return name !== undefined && !ignored.has(name);
  };
  return query.split('&').filter(counts).join('&');
}

/** Whether a generated key passes over a header. `name` is in lower case. */
export function isLeftOut(policy: Policy, name: string): boolean {
  return VOLATILE_HEADER.test(name) || policy.ignoreHeaders.has(name);
}

function generateKey(
  policy: Policy,
  input: KeyInput,
  url: string,
  login: string,
  sent: Map<string, string>,
): string | undefined {
  let label = input.type ? ` ${input.type}` : '';
  const isForm = sent.get('content-type')?.includes('x-www-form-urlencoded');
  const headers: string[] = [];
  for (const [name, text] of sent) {
    const accept = name === 'accept' ? ACCEPT_LABELS.get(text) : undefined;
    if (isLeftOut(policy, name)) continue;
    if (accept !== undefined) label += accept;
    else headers.push(`${name}:${text}`);
  }

  let body = input.body ?? '';
  if (body instanceof URLSearchParams) body = String(body);
  if (typeof body !== 'string') return undefined;
  const secrets = [
    login,
    isForm ? withoutParams(body, policy.ignoreParams) : body,
    ...input.extras,
  ];
  const digest =
    headers.length || secrets.some(Boolean)
      ? ` ${sha256(JSON.stringify([headers.sort(), secrets.map((secret) => secret || '')]))}`
      : '';
  return `${input.method} ${url}${label}${digest}`;
}

/** Removes the user name and password from a URL, and gives them. */
function takeLogin(url: URL): string {
  const login = `${url.username}:${url.password}`;
  if (login === ':') return '';
  url.username = url.password = '';
  return login;
}

/** The form of a URL that entries have, and the user name and password that were in it. */
export function normalise(
  address: string,
  ignored: string[],
): [url: string, login: string] | undefined {
  const parsed = resolveUrl(address);
  if (!parsed) return undefined;
  const login = takeLogin(parsed);
  if (ignored.length) {
    const query = withoutParams(parsed.search.slice(1), ignored);
    parsed.search = query && `?${query}`;
  }
  return [withoutFragment(parsed.href), login];
}

/** Gives nothing for a request that cannot be cached. A `cacheKey` function gets `settings`. */
export function identify(
  policy: Policy,
  input: KeyInput,
  settings: unknown,
  report: (error: unknown) => void,
): KeyedRequest | undefined {
  const [url, login = ''] =
    normalise(input.url, policy.ignoreParams.concat(input.ignoreParam ?? [])) ?? [];
  if (!url) return undefined;
  const headers = byLowerName(input.headers);
  const method = isRead(input.method) ? undefined : input.method;
  const conditional = [...headers.keys()].some((name) => name.startsWith('if-'));
  const revalidates = input.method === 'GET' && !conditional && isSameOrigin(url);
  try {
    const key =
      typeof policy.key === 'function'
        ? readKey('the result of cacheKey', policy.key(settings))
        : (policy.key ?? generateKey(policy, input, url, login, headers));
    return key ? { policy, key, url, method, headers, conditional, revalidates } : undefined;
  } catch (error) {
    report(error);
    return undefined;
  }
}
