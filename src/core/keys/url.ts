/** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
export function resolveUrl(url: string, base?: string): URL | undefined {
  const { document, location } = globalThis as Partial<typeof globalThis>;
  try {
    return new URL(url, base ?? document?.baseURI ?? location?.href);
  } catch {
    return undefined;
  }
}

export function withoutFragment(url: string): string {
  const start = url.indexOf('#');
  return start < 0 ? url : url.slice(0, start);
}

/** The address that a request for `url` goes to. */
export function absoluteUrl(url: string): string {
  return withoutFragment(resolveUrl(url)?.href ?? url);
}

/** Whether CORS does not apply to an absolute URL. On a server it never does. */
export function isSameOrigin(url: string): boolean {
  const { origin } = globalThis as Partial<typeof globalThis>;
  return !origin || url.startsWith(`${origin}/`);
}

/** Of an absolute URL. */
export function originOf(url: string): string {
  return url.split('/', 3).join('/');
}

/** An absolute URL up to its query, without a trailing slash. */
export function pathOf(url: string): string {
  return url.replace(/\/?([?#].*)?$/, '');
}
