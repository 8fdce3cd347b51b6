import {
  Boolean,
  findIn,
  Map,
  Object,
  Set,
  startsWith,
  String,
  URLSearchParams,
} from '../../platform';
import { toJson } from '../../storage/json';
import { readKey } from '../checks';
import { ACCEPT_LABELS, isRead, type PageRequest } from '../http/message';
import type { Policy } from '../options/policy';
import { NETWORK_FIRST } from '../strategies';
import { asksForToken } from './csrf-tokens';
import { withoutFields, withoutParams, type ParameterValues } from './parameters';
import { sha256 } from './sha256';
import { resolvePlain, resolveUrl, withoutFragment } from './url';

/** Headers that change from call to call without changing the answer. */
const VOLATILE_HEADER =
  /^(if-.*|cache-control|pragma|baggage|b3|trace(parent|state)|sentry-trace|newrelic|x-(b3|datadog)-.*|x-requested-with|(x-|__)?([cx]srf-?token|requestverificationtoken|(amzn-|ms-)?(request|correlation|trace)-?id))$/;

/** Everything about a request that can change its response. */
export interface KeyInput {
  /** The request as routes and add-ons see it. */
  asMade: PageRequest;
  method: string;
  url: string;
  /** How the response is read, unless that is as text. */
  type?: string;
  headers: Record<string, unknown>;
  /** A key can be generated only for a string, URLSearchParams or no body. */
  body: unknown;
  /** Other settings that count. They enter the digest unless all are falsy. */
  extras: unknown[];
  /** One more parameter to leave out, besides `cacheIgnoreParams`. */
  ignoreParam?: string;
}

/** The fields of a request that say which entry is its own. */
export interface Identity {
  readonly key: string;
  /** Absolute, without fragment, credentials or ignored parameters. Empty for a value. */
  readonly url: string;
  /** Undefined for GET and HEAD. */
  readonly method?: string;
  /** The request headers, with their names in lower case. */
  readonly headers?: Map<string, string>;
  /** The request's values of the parameters in `cacheEcho`. */
  readonly echo?: ParameterValues;
  /**
   * Whether the request is sent as it is, and shared with no other. That is so if it asks for a token,
   * or if the page has made it conditional, since its 304 would be of no use to another caller.
   */
  readonly sendsAlone?: boolean;
  /** What the key was made from. Undefined for a value. */
  readonly input?: KeyInput;
}

/** Returns the headers as a map, with the names in lower case. */
export function byLowerName(headers: object = {}): Map<string, string> {
  return new Map(
    Object.entries(headers).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
}

export function isVolatile(name: string): boolean {
  return VOLATILE_HEADER.test(name);
}

/** Whether a generated key ignores a header. `name` must be in lower case. */
export function isLeftOut(policy: Policy, name: string): boolean {
  return isVolatile(name) || !!policy.cacheIgnoreHeaders?.has(name);
}

function generateKey(
  policy: Policy,
  input: KeyInput,
  url: string,
  digestParts: unknown[],
  requestHeaders: Map<string, string>,
): string {
  let suffix = input.type ? ` ${input.type}` : '';
  const headers: string[] = [];
  for (const [name, text] of requestHeaders) {
    const accept = name === 'accept' ? findIn(ACCEPT_LABELS, ([each]) => each === text) : undefined;
    if (isLeftOut(policy, name)) continue;
    if (accept) suffix += accept[1];
    else headers.push(`${name}:${text}`);
  }
  const digest =
    headers.length || digestParts.some(Boolean)
      ? ` ${sha256(toJson([headers.sort(), digestParts.map((part) => part || '')]))}`
      : '';
  return `${input.method} ${url}${suffix}${digest}`;
}

/** Removes the user name and password from a URL, and returns them. */
function removeLogin(url: URL): string {
  const login = `${url.username}:${url.password}`;
  if (login === ':') return '';
  url.username = url.password = '';
  return login;
}

/**
 * Returns the URL in the form that entries have, and the user name and password that were in it.
 */
function normalise(
  address: string,
  ignored: string[],
  removed?: ParameterValues,
): [url: string, login: string] | undefined {
  const plain = !ignored.length && resolvePlain(address);
  if (plain) return [plain, ''];
  const parsed = resolveUrl(address);
  if (!parsed) return undefined;
  const login = removeLogin(parsed);
  if (ignored.length) {
    const query = withoutParams(parsed.search.slice(1), new Set(ignored), removed);
    parsed.search = query && `?${query}`;
  }
  return [withoutFragment(parsed.href), login];
}

/** Returns the URL that an entry for this address has. */
export function normalUrl(address: string, ignored: string[] = []): string | undefined {
  return normalise(address, ignored)?.[0];
}

/**
 * Computes a request's key. Returns undefined if it can have none. A `cacheKey` function is called
 * with `settings`. A request for a CSRF token gets a strategy that asks the server.
 */
export function identify(
  policy: Policy,
  input: KeyInput,
  settings: unknown,
  report: (error: unknown) => void,
): Identity | undefined {
  const { cacheIgnoreParams } = policy;
  const removed: ParameterValues | undefined = cacheIgnoreParams.length ? new Map() : undefined;
  const [url, login] =
    normalise(input.url, cacheIgnoreParams.concat(input.ignoreParam ?? []), removed) ?? [];
  if (!url) return undefined;
  const headers = byLowerName(input.headers);
  let body =
    input.body && input.body instanceof URLSearchParams ? String(input.body) : (input.body ?? '');
  if (removed && typeof body === 'string') {
    const isForm = !!headers.get('content-type')?.includes('x-www-form-urlencoded');
    body = withoutFields(body, isForm, new Set(cacheIgnoreParams), removed);
  }
  const echo = removed && new Map([...removed].filter(([name]) => policy.cacheEcho?.has(name)));
  const method = isRead(input.method) ? undefined : input.method;
  let sendsAlone = false;
  for (const [name, value] of headers) {
    const wantsToken = asksForToken(name, value);
    if (wantsToken && !policy.cacheStrategy.asksServerFirst) policy.cacheStrategy = NETWORK_FIRST;
    sendsAlone ||= wantsToken || startsWith(name, 'if-');
  }
  try {
    const key =
      typeof policy.cacheKey === 'function'
        ? readKey('the result of cacheKey', policy.cacheKey(settings))
        : (policy.cacheKey ??
          (typeof body === 'string' &&
            generateKey(policy, input, url, [login, body, ...input.extras], headers)));
    return key ? { key, url, method, headers, echo, sendsAlone, input } : undefined;
  } catch (error) {
    report(error);
    return undefined;
  }
}
