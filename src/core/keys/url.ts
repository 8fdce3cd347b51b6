import { endsWith, globalObject, startsWith, URL, URLSearchParams } from '../../platform';
import { decodeText, percentDecode, percentEncode } from '../../storage/encoding';

/** A path and query in which a URL parser would change nothing. */
const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;

const globals = globalObject as Partial<typeof globalThis>;
/**
 * The page's origin, or undefined on a server. `location.origin` is preferred, since a page may
 * declare its own `var origin`. The two differ in a sandboxed or an about:blank frame, where one
 * of them is "null" and the global `origin` is right.
 */
const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
  ? globals.origin
  : globals.location?.origin;

/** What a relative URL is resolved against now. `pushState` changes it. */
export function baseUrl(): string | undefined {
  return globals.document?.baseURI ?? globals.location?.href;
}

/** Returns the page's encoding, unless that is UTF-8. A late `<meta>` can still change it. */
function legacyEncoding(): string | undefined {
  return globals.document?.characterSet?.replace('UTF-8', '');
}

/**
 * Resolves a URL as an XMLHttpRequest from this page would. Returns undefined if the URL is invalid.
 */
export function resolveUrl(url: string, base = baseUrl()): URL | undefined {
  try {
    const resolved = new URL(url, base);
    const rawQuery = legacyEncoding() && /^[^?#]*(\?[^]*)/.exec(url)?.[1];
    if (rawQuery) {
      // The browser encodes a query in the page's encoding. A link does so too, and `URL` does not.
      // The fragment stays on, or spaces before it would be dropped as the end of the address.
      const link = document.createElement('a');
      link.href = `http://a/${rawQuery}`;
      resolved.search = link.search;
    }
    return resolved;
  } catch (error) {
    if ((error as Error).name === 'TypeError') return undefined;
    throw error;
  }
}

/** Returns the parameters of a query or a form. What is not UTF-8 is read in the page's encoding. */
export function parseQuery(query: string): [name: string, value: string][] {
  const inUtf8 = (part: string): string => {
    const bytes = percentDecode(part);
    const text = !decodeText(bytes, 'utf-8') && decodeText(bytes, legacyEncoding() ?? '');
    return text ? percentEncode(text) : part;
  };
  const isSuspect = legacyEncoding() && /%[89a-f]/i.test(query);
  return [...new URLSearchParams(isSuspect ? query.replace(/[^?&=+]+/g, inUtf8) : query)];
}

/**
 * Resolves a plain path on this origin without `new URL`, which saves a tenth of a small hit.
 * Returns undefined for any other URL.
 */
export function resolvePlain(url: string): string | undefined {
  return PLAIN.test(url) && ownOrigin && isSameOrigin(baseUrl() ?? '')
    ? ownOrigin + url
    : undefined;
}

export function withoutFragment(url: string): string {
  return url.replace(/#[^]*/, '');
}

/** Returns the address that a request for `url` goes to. */
export function absoluteUrl(url: string, base?: string): string {
  return withoutFragment(resolveUrl(url, base)?.href ?? url);
}

/** Whether an absolute URL is free of CORS. On a server every URL is. */
export function isSameOrigin(url: string): boolean {
  return !ownOrigin || startsWith(url, `${ownOrigin}/`);
}

/** Returns the origin of an absolute URL. */
export function originOf(url: string): string {
  return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}

/** Returns an absolute URL up to its query, without a trailing slash. */
export function pathOf(url: string): string {
  return url.replace(/\/?([?#].*)?$/, '');
}

/** Escapes the characters outside ASCII, as `fetch` does in a URL. */
export function escapeAsUtf8(url: string): string {
  return url.replace(/[^\0-~]+/g, percentEncode);
}

/** Adds a timestamp, as jQuery's `cache: false` does. `url` must have no fragment. */
export function withTimestamp(url: string, time: number): string {
  return `${url}${url.includes('?') ? '&' : '?'}_=${time}`;
}

/** Returns a test of a whole text, where `*` matches any characters. The test never backtracks. */
export function compilePattern(pattern: string): (text: string) => boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!startsWith(text, first)) return false;
    let position = first.length;
    // The earliest place for each part leaves the most room for the others.
    for (const part of rest) {
      const found = text.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return position + last.length <= text.length && endsWith(text, last);
  };
}
