import { toJson } from '../../storage/json';
import { isRead } from '../http/methods';
import { readKey } from '../options/checks';
import type { Policy } from '../options/policy';
import { ACCEPT_LABELS } from './accept-labels';
import { withoutFields, withoutParams, type ParameterValues } from './parameters';
import { sha256 } from './sha256';
import { isSameOrigin, resolvePlain, resolveUrl, withoutFragment } from './url';

/** Headers that change from call to call without changing the answer. */
const VOLATILE_HEADER =
  /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;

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
  /** The cookies that scripts could see when it was sent. */
  cookies?: string;
  /** Its values of the parameters in `cacheEcho`. */
  echo?: ParameterValues;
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

export function isVolatile(name: string): boolean {
  return VOLATILE_HEADER.test(name);
}

/** Whether a generated key passes over a header. `name` is in lower case. */
export function isLeftOut(policy: Policy, name: string): boolean {
  return isVolatile(name) || policy.ignoreHeaders.has(name);
}

function generateKey(
  policy: Policy,
  input: KeyInput,
  url: string,
  secrets: unknown[],
  sent: Map<string, string>,
): string {
  let label = input.type ? ` ${input.type}` : '';
  const headers: string[] = [];
  for (const [name, text] of sent) {
    const accept = name === 'accept' ? ACCEPT_LABELS.get(text) : undefined;
    if (isLeftOut(policy, name)) continue;
    if (accept !== undefined) label += accept;
    else headers.push(`${name}:${text}`);
  }
  const digest =
    headers.length || secrets.some(Boolean)
      ? ` ${sha256(toJson([headers.sort(), secrets.map((secret) => secret || '')]))}`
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
function normalise(
  address: string,
  ignored: string[],
  taken?: ParameterValues,
): [url: string, login: string] | undefined {
  const plain = !ignored.length && resolvePlain(address);
  if (plain) return [plain, ''];
  const parsed = resolveUrl(address);
  if (!parsed) return undefined;
  const login = takeLogin(parsed);
  if (ignored.length) {
    const query = withoutParams(parsed.search.slice(1), new Set(ignored), taken);
    parsed.search = query && `?${query}`;
  }
  return [withoutFragment(parsed.href), login];
}

/** The URL that an entry for this address has. */
export function normalUrl(address: string, ignored: string[] = []): string | undefined {
  return normalise(address, ignored)?.[0];
}

/** Gives nothing for a request that cannot be cached. A `cacheKey` function gets `settings`. */
export function identify(
  policy: Policy,
  input: KeyInput,
  settings: unknown,
  report: (error: unknown) => void,
): KeyedRequest | undefined {
  const { ignoreParams } = policy;
  const taken: ParameterValues | undefined = ignoreParams.length ? new Map() : undefined;
  const [url, login] =
    normalise(input.url, ignoreParams.concat(input.ignoreParam ?? []), taken) ?? [];
  if (!url) return undefined;
  const headers = byLowerName(input.headers);
  let body =
    input.body && input.body instanceof URLSearchParams ? String(input.body) : (input.body ?? '');
  if (taken && typeof body === 'string') {
    const isForm = !!headers.get('content-type')?.includes('x-www-form-urlencoded');
    body = withoutFields(body, isForm, new Set(ignoreParams), taken);
  }
  const echo = taken && new Map([...taken].filter(([name]) => policy.echo.has(name)));
  const method = isRead(input.method) ? undefined : input.method;
  const conditional = [...headers.keys()].some((name) => name.startsWith('if-'));
  const revalidates = input.method === 'GET' && !conditional && isSameOrigin(url);
  try {
    const key =
      typeof policy.key === 'function'
        ? readKey('the result of cacheKey', policy.key(settings))
        : (policy.key ??
          (typeof body === 'string' &&
            generateKey(policy, input, url, [login, body, ...input.extras], headers)));
    return key ? { policy, key, url, method, headers, echo, conditional, revalidates } : undefined;
  } catch (error) {
    report(error);
    return undefined;
  }
}
