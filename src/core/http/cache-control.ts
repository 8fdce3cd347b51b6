// Freshness for a private cache, by RFC 9111 and RFC 5861.
import { Map, Math, Number, String } from '../../platform';
import { parseDate } from './dates';
import { headerOf, type Reply } from './message';

/** What a response's headers allow, in milliseconds. */
export interface HttpRules {
  storable: boolean;
  /** The response's age when it was stored. */
  age: number;
  /** The remaining freshness when it was stored. Negative if it was stale by then. */
  lifetime: number;
  /** False under `must-revalidate`, `no-cache` and `no-store`. */
  mayBeStale: boolean;
  /** The value of `stale-while-revalidate`. */
  whileRevalidating: number;
  /** The value of `stale-if-error`. */
  ifError: number;
}

/** The statuses of RFC 9110 whose caching rules are implemented, for `must-understand`. */
const UNDERSTOOD = /20[0-6]|30[0-378]|40\d|41[0-7]|42[126]|50[0-5]/;

/** Parses a Cache-Control header. A directive without a value gets an empty text. */
export function parseDirectives(text: string): Map<string, string> {
  const directives = new Map<string, string>();
  const pattern = /([^\s,;=]+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^\s,;]*)))?/g;
  for (const [, name = '', quoted, bare] of text.toLowerCase().matchAll(pattern)) {
    // If a directive is repeated, the first counts. A no-cache without a value always counts.
    const value = quoted ?? bare ?? '';
    if (!directives.has(name) || !value) directives.set(name, value);
  }
  return directives;
}

/** Converts a header's whole number of seconds. Any other text gives 0. */
export function milliseconds(seconds = ''): number {
  return /^\d+$/.test(seconds) ? Number(seconds) * 1000 : 0;
}

/**
 * `Expires` is measured against the response's `Date`, so the server's clock may differ from the
 * user's.
 */
export function httpRules(reply: Reply, askedAt: number, storedAt: number): HttpRules {
  const directives = parseDirectives(headerOf(reply, 'cache-control'));
  const date = (name: string): number => parseDate(headerOf(reply, name), storedAt);
  // Scripts never see Set-Cookie, so `no-cache="set-cookie"` does not restrict this cache.
  const noCache = (directives.get('no-cache') ?? 'set-cookie') !== 'set-cookie';
  const lifetime = directives.has('max-age')
    ? milliseconds(directives.get('max-age'))
    : date('expires') - (date('date') || storedAt) || 0;
  const age = milliseconds(headerOf(reply, 'age').split(',')[0]) + storedAt - askedAt;
  const storable =
    (directives.has('must-understand')
      ? UNDERSTOOD.test(String(reply.status))
      : !directives.has('no-store')) && !/(^|,)\s*\*\s*(,|$)/.test(headerOf(reply, 'vary'));
  const allowed = storable && !noCache;
  return {
    storable,
    age,
    lifetime: (allowed ? Math.max(lifetime, 0) : 0) - age,
    mayBeStale: allowed && !directives.has('must-revalidate'),
    whileRevalidating: milliseconds(directives.get('stale-while-revalidate')),
    ifError: milliseconds(directives.get('stale-if-error')),
  };
}
