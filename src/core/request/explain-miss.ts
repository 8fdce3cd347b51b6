// For `debug`: says what keeps a call from using another entry of the same URL.
import { findIn, Map } from '../../platform';
import { isLeftOut, type Identity } from '../keys/key';
import type { QueuedRequest } from './network-request';

/** What is left of a generated key has the method, the URL and the type. */
function withoutDigest(key: string): string {
  return key.replace(/ \w{64}$/, '');
}

/** The headers of this page's calls, by key. A stored key has only their digest. */
let seen: Map<string, Identity['headers']> | undefined;

/** Returns the text to add to "no entry". It has the names of headers, and never their values. */
export function explainMiss(request: QueuedRequest): string {
  const { store, scope, key, url, method, policy, headers = new Map<string, string>() } = request;
  seen ??= new Map();
  seen.set(key, headers);
  const other = findIn(
    store.search([url]).reverse(),
    (entry) =>
      entry.url === url && entry.scope === scope && entry.method === method && entry.key !== key,
  );
  // A call with its own `cacheKey` has asked for an entry of its own.
  if (!url || !other || policy.cacheKey !== undefined) return '';
  const theirs = seen.get(other.key) ?? headers;
  const header = findIn(
    [...headers.keys(), ...theirs.keys()],
    (name) => !isLeftOut(policy, name) && headers.get(name) !== theirs.get(name),
  );
  let difference = header ? `${header} header` : 'header, body or login';
  if (withoutDigest(key) !== withoutDigest(other.key)) difference = 'dataType';
  if (!other.key.includes(url)) difference = 'cacheKey';
  return `, but this URL has one with another ${difference}`;
}
