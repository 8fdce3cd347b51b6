import type { ResponseHead } from '../../core/http/reply';
import { pathOf, resolveUrl } from '../../core/keys/url';

/**
 * Whether a request was redirected within its origin, other than to add or drop a final slash.
 * `ignored` are the parameters that `url` may lack.
 */
export function isRedirectedLikeWrite(
  url: string,
  head: ResponseHead,
  ignored: string[] = [],
): boolean {
  const [from, to] = [url, head.url].map((each) => (each ? resolveUrl(each) : undefined));
  if (head.redirected === false || !from || from.origin !== to?.origin) return false;
  // An XMLHttpRequest shows a redirect only by another address.
  if (!head.redirected && from.pathname + from.search === to.pathname + to.search) return false;
  for (const { searchParams } of [from, to]) {
    for (const name of ['_', ...ignored]) searchParams.delete(name);
  }
  const isSlashOnly =
    from.pathname !== to.pathname &&
    pathOf(from.pathname) === pathOf(to.pathname) &&
    String(from.searchParams) === String(to.searchParams);
  return !isSlashOnly;
}
