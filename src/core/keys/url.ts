/** A path and query in which a URL parser would change nothing. */
const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;

const globals = globalThis as Partial<typeof globalThis>;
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

/** Resolves a URL as a request from this page would. Returns undefined if the URL is invalid. */
export function resolveUrl(url: string, base = baseUrl()): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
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
  const start = url.indexOf('#');
  return start < 0 ? url : url.slice(0, start);
}

/** Returns the address that a request for `url` goes to. */
export function absoluteUrl(url: string, base?: string): string {
  return withoutFragment(resolveUrl(url, base)?.href ?? url);
}

/** Whether an absolute URL is free of CORS. On a server every URL is. */
export function isSameOrigin(url: string): boolean {
  return !ownOrigin || url.startsWith(`${ownOrigin}/`);
}

/** Returns the origin of an absolute URL. */
export function originOf(url: string): string {
  return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}

/** Returns an absolute URL up to its query, without a trailing slash. */
export function pathOf(url: string): string {
  return url.replace(/\/?([?#].*)?$/, '');
}
