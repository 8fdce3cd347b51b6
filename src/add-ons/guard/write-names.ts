// Whether a GET is named like a write, and the page has not overruled that name.
import type { PageRequest } from '../../core/http/page-request';
import { resolveUrl } from '../../core/keys/url';
import type { Routes } from '../../core/routes/routes';
import { namesAction, withoutIds, writeNamesOf } from '../observers/request-names';

/** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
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
