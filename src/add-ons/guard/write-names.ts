// Whether a GET is named like a write, and the page has not overruled that name.
import type { Host } from '../../core/host';
import type { PageRequest } from '../../core/http/message';
import { resolveUrl } from '../../core/keys/url';
import { Object, URLSearchParams } from '../../platform';
import { ACTION_NAME, withoutIds, writeNamesOf } from '../observers/request-names';

/** A long name is no id unless it has a digit, and neither is the name of a file. */
const MAY_BE_ID = /[=@]|%40|^(?!.*\.[a-z]+$).*\d/;

/** Surrounds each name in a route's match with spaces, so that whole names can be searched for. */
function spaced(text: string): string {
  return ` ${text.replace(/\\/g, '').replace(/["/|()^$:]/g, ' ')} `;
}

/** Whether a route's match has a name in full, with no wildcard in it. A function has no names. */
function spellsOut({ builtIns: { JSON } }: Host, match: unknown, name: string): boolean {
  const text = JSON.stringify([match], (_, value: Partial<RegExp>) => value?.source ?? value);
  return spaced(text).includes(spaced(name));
}

/**
 * Whether a GET has the name of a write. The page can overrule the name by the call's own
 * `localCache`, or by a route that spells it out.
 */
export function isNamedLikeWrite(host: Host, request: PageRequest): boolean {
  const url = !request.asksForCache && resolveUrl(request.url);
  // A data: or blob: URL has content in place of a path.
  if (!url || !url.host) return false;
  // Support: Perl's CGI, which parts parameters by semicolons.
  const query = [...new URLSearchParams(url.search.replace(/;/g, '&'))];
  // Support: CodeIgniter, whose path can follow a question mark.
  const path = url.pathname + (/^\?(\/[^&]*)/.exec(url.search)?.[1] ?? '');
  const names = writeNamesOf({
    // What follows a semicolon is a parameter, such as a session id.
    path: path
      .replace(/;[^/]*/g, '')
      .replace(/[^/]+/g, (segment) => (MAY_BE_ID.test(segment) ? withoutIds(segment) : segment)),
    // Nothing is kept, so a value counts even if it could be private.
    actions: Object.fromEntries(
      query.filter(([name, value]) => ACTION_NAME.test(name) && /^[\w ./:-]+$/.test(value)),
    ),
    parameters: Object.fromEntries(query),
  });
  const route = names.length ? host.routes.routeFor(request) : undefined;
  return names.some((name) => !(route?.options.localCache && spellsOut(host, route.match, name)));
}
