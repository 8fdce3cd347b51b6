// What tells apart the answers to requests that have one key.
import { headerOf, type Reply } from '../http/reply';
import { isLeftOut, type KeyedRequest } from './key';
import { sha256 } from './sha256';

function rangeOf({ headers }: KeyedRequest): string | undefined {
  const range = headers?.get('range');
  return range && `${range}\n${headers?.get('if-range') ?? ''}`;
}

/** Of the headers with these names, those that the request has and its key does not cover. */
function unkeyed({ policy, headers }: KeyedRequest, names: Iterable<string>): string {
  const lines = [...names].sort().map((name) => {
    // The cookies that a script can see are the best that it knows of this header.
    if (name === 'cookie' && 'document' in globalThis) return cookies();
    const value = (policy.key ?? isLeftOut(policy, name)) ? headers?.get(name) : undefined;
    return value === undefined ? '' : `${name}:${value}\n`;
  });
  return lines.join('');
}

function cookies(): string {
  try {
    return document.cookie;
  } catch {
    // A sandboxed frame has none.
    return '';
  }
}

function variantOf(request: KeyedRequest, reply: Reply): string | undefined {
  const text = unkeyed(
    request,
    headerOf(reply, 'vary')
      .toLowerCase()
      .split(/\s*,\s*/),
  );
  return text ? sha256(text) : undefined;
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
    (request.policy.ttl !== 'http' || reply.variant === variantOf(request, reply))
  );
}

/** What `Vary` will name is not known until the response comes, so all that it could name counts. */
export function sharingKeyOf(call: KeyedRequest): string {
  const varying = call.policy.ttl === 'http' ? unkeyed(call, call.headers?.keys() ?? []) : '';
  return [rangeOf(call), varying].join();
}
