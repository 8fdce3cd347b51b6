/** A path and query in which a URL parser would change nothing. */
const PLAIN = /^(?:\/[\w~-][\w.~-]*)+\/?(?:\?[\w.~%&=+,-]*)?$/;

const globals = globalThis as Partial<typeof globalThis>;
/** Nothing on a server. A page may have its own `var origin`, so that counts only where the location cannot tell. */
const ownOrigin = [globals.origin, globals.location?.origin].includes('null')
  ? globals.origin
  : globals.location?.origin;

/** What a relative URL is resolved against now. `pushState` changes it. */
export function baseUrl(): string | undefined {
  return globals.document?.baseURI ?? globals.location?.href;
}

/** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
export function resolveUrl(url: string, base = baseUrl()): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** Resolves the usual kind of URL, a plain path on this origin, at a fraction of the cost. Gives nothing for others. */
export function resolvePlain(url: string): string | undefined {
  return PLAIN.test(url) && ownOrigin && isSameOrigin(baseUrl() ?? '')
    ? ownOrigin + url
    : undefined;
}

export function withoutFragment(url: string): string {
  const start = url.indexOf('#');
  return start < 0 ? url : url.slice(0, start);
}

/** The address that a request for `url` goes to. */
export function absoluteUrl(url: string, base?: string): string {
  return withoutFragment(resolveUrl(url, base)?.href ?? url);
}

/** Whether CORS does not apply to an absolute URL. On a server it never does. */
export function isSameOrigin(url: string): boolean {
  return !ownOrigin || url.startsWith(`${ownOrigin}/`);
}

/** Of an absolute URL. */
export function originOf(url: string): string {
  return url.slice(0, url.indexOf('/', url.indexOf('//') + 2));
}

/** An absolute URL up to its query, without a trailing slash. */
export function pathOf(url: string): string {
  return url.replace(/\/?([?#].*)?$/, '');
}
