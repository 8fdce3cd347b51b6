// Tells apart the responses that share one key, by `Range` and `Vary`.
import { hasDocument } from '../../platform';
import { kindOf, type BodyKind } from '../../storage/content';
import { FROM_THEN_RESPONSE, headerOf, isSuccess, type Reply } from '../http/message';
import type { Policy } from '../options/policy';
import { isLeftOut, isVolatile, type Identity } from './key';
import { sha256 } from './sha256';

/** What decides which of the responses under one key a request can use. */
interface Variant extends Identity {
  readonly policy: Policy;
  /** `honoursVary` is set if every header that `Vary` names counts. */
  readonly freshness: { honoursVary?: boolean };
  /** The cookies that scripts could see when the request was sent. */
  readonly cookies?: string;
}

function rangeOf({ headers }: Variant): string | undefined {
  const range = headers?.get('range');
  return range && `${range}\n${headers?.get('if-range') ?? ''}`;
}

/** Returns, as text, the named request headers that the key does not cover. */
function headersOutsideKey({ policy, headers, cookies }: Variant, names: Iterable<string>): string {
  const lines = [...names].sort().map((name) => {
    // A script cannot read the Cookie header. `document.cookie` is the closest that it has.
    if (name === 'cookie' && hasDocument) return cookies ?? readCookies();
    const value = (policy.cacheKey ?? isLeftOut(policy, name)) ? headers?.get(name) : undefined;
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

/** Returns the header names in a reply's `Vary`, in lower case. */
export function varyOf(reply: Reply): string[] {
  return headerOf(reply, 'vary')
    .toLowerCase()
    .split(',')
    .map((name) => name.trim());
}

function variantOf(request: Variant, reply: Reply): string | undefined {
  const text = headersOutsideKey(request, varyOf(reply));
  return text ? sha256(text) : undefined;
}

/**
 * Whether to compare the headers that `Vary` names. Outside `'http'` that is only done for volatile
 * headers, which the cache leaves out of the key without being asked.
 */
function comparesVary({ policy, freshness, headers }: Variant, reply: Reply): boolean {
  if (freshness.honoursVary) return true;
  const isOwnOmission = (name: string): boolean =>
    isVolatile(name) && !policy.cacheIgnoreHeaders?.has(name);
  // This first check saves an ordinary hit from parsing the response's headers.
  const canDiffer = !!reply.variant || [...(headers?.keys() ?? [])].some(isVolatile);
  return canDiffer && !policy.cacheKey && varyOf(reply).some(isOwnOmission);
}

/** Returns the reply with the range and the variant of the request that it answers. */
export function withVariant(request: Variant, reply: Reply): Reply {
  return { ...reply, range: rangeOf(request), variant: variantOf(request, reply) };
}

/** Whether a stored reply answers a request, which can use only a body of this `kind`. */
export function suits(request: Variant, kind: BodyKind | undefined, reply: Reply): boolean {
  return (
    // An error's body is text, whatever was asked for.
    (!kind ||
      reply.source === FROM_THEN_RESPONSE ||
      !isSuccess(reply) ||
      kindOf(reply.body) === kind) &&
    // `cacheEcho` can rewrite only a text body.
    (!request.echo?.size || typeof reply.body === 'string') &&
    reply.range === rangeOf(request) &&
    (reply.status !== 206 || !!reply.range) &&
    (!comparesVary(request, reply) || reply.variant === variantOf(request, reply))
  );
}

/**
 * Returns what two requests with one key must also have in common to share a response. `Vary` is
 * unknown until the response comes, so every header that it could name counts. Outside `'http'`,
 * tokens and request ids are ignored, or no two calls would ever share.
 */
export function sharingKeyOf(call: Variant): string {
  const names = call.freshness.honoursVary
    ? ['cookie', ...(call.headers?.keys() ?? [])]
    : ['x-requested-with'];
  return [rangeOf(call), headersOutsideKey(call, names)].join();
}
