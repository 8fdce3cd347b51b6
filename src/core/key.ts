import { refuse } from './errors';
import type { Policy } from './policy';
import { sha256 } from './sha256';
import { resolveUrl, withoutFragment } from './url';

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
export interface RequestFacts {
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

export interface Identity {
  /** Nothing if the request cannot be cached. */
  key: string | undefined;
  /** Absolute, without fragment, credentials or ignored parameters. */
  url: string;
}

function withoutParams(query: string, names: string[]): string {
  if (!names.length) return query;
  const counts = (pair: string): boolean => {
    const [name] = new URLSearchParams(`&${pair}`).keys();
    return name !== undefined && !names.includes(name);
  };
  return query.split('&').filter(counts).join('&');
}

function generateKey(
  policy: Policy,
  facts: RequestFacts,
  url: string,
  login: string,
): string | undefined {
  let label = facts.type ? ` ${facts.type}` : '';
  let isForm = false;
  const headers: string[] = [];
  for (const [original, value] of Object.entries(facts.headers)) {
    const name = original.toLowerCase();
    const text = String(value);
    const accept = name === 'accept' ? ACCEPT_LABELS.get(text) : undefined;
    if (name === 'content-type') isForm = text.includes('x-www-form-urlencoded');
    if (policy.ignoreHeaders.includes(name)) continue;
    if (accept !== undefined) label += accept;
    else if (!VOLATILE_HEADER.test(name)) headers.push(`${name}:${text}`);
  }

  let body = facts.body ?? '';
  if (body instanceof URLSearchParams) body = String(body);
  if (typeof body !== 'string') return undefined;
  const secrets = [
    login,
    isForm ? withoutParams(body, policy.ignoreParams) : body,
    ...facts.extras,
  ];
  const digest =
    headers.length || secrets.some(Boolean)
      ? ` ${sha256(JSON.stringify([headers.sort(), secrets.map((secret) => secret || '')]))}`
      : '';
  return `${facts.method} ${url}${label}${digest}`;
}

export function readKey(name: string, value: unknown): string {
  const valid = (typeof value === 'string' && value) || Number.isFinite(value);
  return valid ? String(value) : refuse(name, value, 'a string that is not empty');
}

/** Throws what a `cacheKey` function throws. That function gets `settings`. */
export function identify(policy: Policy, facts: RequestFacts, settings: unknown): Identity {
  const parsed = resolveUrl(facts.url);
  if (!parsed) return { key: undefined, url: facts.url };
  const login =
    parsed.href.includes('@') &&
    parsed.username + parsed.password &&
    `${parsed.username}:${parsed.password}`;
  if (login) parsed.username = parsed.password = '';
  const ignored = facts.ignoreParam
    ? [facts.ignoreParam, ...policy.ignoreParams]
    : policy.ignoreParams;
  if (ignored.length) {
    const query = withoutParams(parsed.search.slice(1), ignored);
    parsed.search = query && `?${query}`;
  }
  const url = withoutFragment(parsed.href);
  const { key } = policy;
  if (typeof key === 'function')
    return { url, key: readKey('the result of cacheKey', key(settings)) };
  return { url, key: key ?? generateKey(policy, facts, url, login || '') };
}
