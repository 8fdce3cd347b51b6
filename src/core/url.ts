/** Resolves a URL as a request from here would. Gives nothing for one that is not valid. */
export function resolveUrl(url: string): URL | undefined {
  const { document, location } = globalThis as Partial<typeof globalThis>;
  try {
    return new URL(url, document?.baseURI ?? location?.href);
  } catch {
    return undefined;
  }
}

export function withoutFragment(url: string): string {
  const start = url.indexOf('#');
  return start < 0 ? url : url.slice(0, start);
}
