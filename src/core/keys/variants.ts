// What tells apart the answers to requests that have one key.
import { headerOf, type Reply } from '../http/reply';
import { isLeftOut, isVolatile, type KeyedRequest } from './key';
import { sha256 } from './sha256';

function rangeOf({ headers }: KeyedRequest): string | undefined {
  const range = headers?.get('range');
  return range && `${range}\n${headers?.get('if-range') ?? ''}`;
}

/** Of the headers with these names, those that the request has and its key does not cover. */
function unkeyed({ policy, headers, cookies }: KeyedRequest, names: Iterable<string>): string {
  const lines = [...names].sort().map((name) => {
    // The cookies that a script can see are the best that it knows of this header.
    if (name === 'cookie' && 'document' in globalThis) return cookies ?? readCookies();
    const value = (policy.key ?? isLeftOut(policy, name)) ? headers?.get(name) : undefined;
    return value === undefined ? '' : `${name}:${value}\n`;
  });
  return lines.join('');
}

export function readCookies(): string {
  try {
    return document.cookie;
  } catch {
    // A sandboxed frame, a worker and a server have none.
    return '';
  }
}

export function varyOf(reply: Reply): string[] {
  return headerOf(reply, 'vary')
    .toLowerCase()
    .split(/\s*,\s*/);
}

function variantOf(request: KeyedRequest, reply: Reply): string | undefined {
  const text = unkeyed(request, varyOf(reply));
  return text ? sha256(text) : undefined;
}

/** Outside `'http'`, only when it names a header that the cache, and not the page, has left out of the key. */
function heedsVary({ policy, headers }: KeyedRequest, reply: Reply): boolean {
  if (policy.ttl === 'http') return true;
  const isOwnOmission = (name: string): boolean =>
    isVolatile(name) && !policy.ignoreHeaders.has(name);
  // The first test spares an ordinary hit the parsing of its headers.
  const canDiffer = !!reply.variant || [...(headers?.keys() ?? [])].some(isVolatile);
  return canDiffer && !policy.key && varyOf(reply).some(isOwnOmission);
}

/** The reply, with a note of which requests it answers. */
export function withVariant(request: KeyedRequest, reply: Reply): Reply {
  return { ...reply, range: rangeOf(request), variant: variantOf(request, reply) };
}

/** Whether a stored reply answers this request. */
export function isVariantFor(request: KeyedRequest, reply: Reply): boolean {
  return (
    reply.range === rangeOf(request) &&
    (reply.status !== 206 || !!reply.range) &&
    (!heedsVary(request, reply) || reply.variant === variantOf(request, reply))
  );
}

/** What `Vary` will name is not known until the response comes, so all that it could name counts.
 * Outside `'http'` that spares tokens and request ids, with which no two calls would ever share. */
export function sharingKeyOf(call: KeyedRequest): string {
  const names =
    call.policy.ttl === 'http' ? ['cookie', ...(call.headers?.keys() ?? [])] : ['x-requested-with'];
  return [rangeOf(call), unkeyed(call, names)].join();
}
