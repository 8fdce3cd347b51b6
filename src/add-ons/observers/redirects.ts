import type { ResponseHead } from '../../core/http/message';
import { pathOf, resolveUrl } from '../../core/keys/url';
import { String, URLSearchParams } from '../../platform';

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
  function queryOf({ search }: URL): string {
    const query = new URLSearchParams(search);
    for (const name of ['_', ...ignored]) query.delete(name);
    return String(query);
  }
  const isSlashOnly =
    from.pathname !== to.pathname &&
    pathOf(from.pathname) === pathOf(to.pathname) &&
    queryOf(from) === queryOf(to);
  return !isSlashOnly;
}
