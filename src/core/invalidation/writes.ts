// What a request that changes the server's data does to the cache.
import { inBrowser } from '../../storage/browser/web-storage';
import type { Context } from '../context';
import { groupsOf } from '../http/groups';
import { isSafe } from '../http/methods';
import { headerOf, type Head } from '../http/reply';
import { normalise } from '../keys/key';
import { originOf, pathOf, resolveUrl } from '../keys/url';
import type { RouteRequest } from '../routes/route-options';
import type { Change } from './change';
import { readInvalidates, type Filter, type Terms } from './selector';

/** A request that has been sent, or answered from the cache. */
export interface SentRequest extends RouteRequest {
  /** Whether it has an entry of its own, which makes it a read whatever its method. */
  cached: boolean;
  /** Its `cacheInvalidates`. */
  invalidates: Filter | false | undefined;
  /** Whether that came from the defaults of a page, which are meant for writes alone and yield to a route. */
  inherited?: boolean;
  /** Its `cacheIgnoreParams`, unchecked. */
  ignoreParams: unknown;
}

/**
 * Follows a request until the returned function is given its outcome. `describe` is asked as late
 * as possible, and gives nothing for a request that never left.
 */
export type FollowRequest = (describe: () => SentRequest | undefined) => (outcome?: Head) => void;

/** The entries that a write outdates. It begins with RFC 9111, section 4.4. */
function termsOf(method: string, url: string, ignored: string[], outcome?: Head): Terms {
  const { origin } = new URL(url);
  const named = [
    outcome?.url,
    ...['location', 'content-location'].map((name) => outcome && headerOf(outcome, name)),
  ]
    .map((address) => address && resolveUrl(address, outcome?.url || url))
    .flatMap((address) => (address && address.origin === origin ? address.href : []));
  const urls = [url, ...named].flatMap((address) =>
    [[], ignored].flatMap((names) => normalise(address, names)?.[0] ?? []),
  );
  const path = pathOf(url);
  const terms: Terms = { urls: [...new Set(urls)] };
  if (/^(PUT|PATCH|DELETE)$/i.test(method)) {
    terms.paths = [path, path.slice(0, path.lastIndexOf('/'))];
  } else if (outcome?.status === 201) terms.paths = [path];
  return terms;
}

export function createWrites(
  { scope, routes }: Context,
  change: (details: Omit<Change, 'at'>) => void,
): FollowRequest {
  const open = new Set<() => void>();
  let leaving = false;
  if (inBrowser) {
    addEventListener('pageshow', () => (leaving = false));
    addEventListener('pagehide', () => {
      leaving = true;
      for (const settle of open) settle();
    });
  }

  return (describe) => {
    const firstScope = scope();
    const offline = inBrowser && !navigator.onLine;

    function settle(outcome?: Head): void {
      const request = describe();
      if (!request) return;
      const isWrite = !request.cached && !isSafe(request.method);
      const own = request.inherited ? undefined : request.invalidates;
      const invalidates = isWrite
        ? (own ??
          readInvalidates(routes.find(request, true)?.cacheInvalidates) ??
          request.invalidates)
        : own;
      const [url] = normalise(request.url, []) ?? [];
      if (isWrite && url && outcome) {
        const [answered = url] = normalise(outcome.url || url, []) ?? [];
        const groups = groupsOf(outcome, 'cache-group-invalidation').map(
          (tag) => `${originOf(answered)} ${tag}`,
        );
        if (groups.length) change({ filter: { terms: { groups } } });
      }
      if (invalidates === false) return;
      const { status = 0 } = outcome ?? {};
      // A redirect is the server's yes, whatever then becomes of the page that it leads to.
      const redirected = outcome?.url && normalise(outcome.url, [])?.[0] !== url;
      const confirmed = redirected || (status >= 200 && status < 400);
      if (!confirmed && (offline || (status >= 400 && status < 500))) return;
      // The server may or may not have made the change. The entries can still stand in.
      const lifetime = confirmed ? undefined : '0';
      if (isWrite && url) {
        // The entry of this URL may be filed without some of its parameters.
        const reads = routes.find({ url, method: 'GET', data: undefined });
        const ignored = [request.ignoreParams, reads?.cacheIgnoreParams, reads?.cacheEcho]
          .flat()
          .map(String);
        // In every scope, because the server has changed for all of them.
        change({ filter: { terms: termsOf(request.method, url, ignored, outcome) }, lifetime });
      }
      if (invalidates) {
        for (const each of new Set([firstScope, scope()])) {
          change({ scope: each, filter: invalidates, lifetime });
        }
      }
    }

    open.add(settle);
    if (leaving) queueMicrotask(settle);
    return (outcome) => open.delete(settle) && settle(outcome);
  };
}
