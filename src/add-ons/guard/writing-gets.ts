// The two signs that a GET changes something on the server: its name, and a redirect.
import type { PageRequest } from '../../core/http/page-request';
import type { ResponseHead } from '../../core/http/reply';
import { pathOf, resolveUrl } from '../../core/keys/url';
import type { Routes } from '../../core/routes/routes';
import { namesAction, withoutIds, writeNamesOf } from '../observers/request-names';

/** Puts a space at each end, and in place of each character that separates two names in a match. */
function spaced(text: string): string {
  return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
}

/** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
function spellsOut(match: unknown, name: string): boolean {
  const text = JSON.stringify([match], (_, value: Partial<RegExp>) => value?.source ?? value);
  return spaced(text).includes(spaced(name));
}

/**
 * Whether a GET has the name of a write. The page can overrule the name by the call's own
 * `localCache`, or by a route that spells it out.
 */
export function isNamedLikeWrite(routes: Routes, request: PageRequest): boolean {
  const url = !request.asksForCache && resolveUrl(request.url);
  // A data: or blob: URL has content in place of a path.
  if (!url || !url.host) return false;
  const query = [...url.searchParams];
  const names = writeNamesOf({
    path: withoutIds(url.pathname),
    actions: Object.fromEntries(query.filter(namesAction)),
    parameters: Object.fromEntries(query),
  });
  const route = names.length ? routes.find(request) : undefined;
  return names.some((name) => !(route?.options.localCache && spellsOut(route.match, name)));
}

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
