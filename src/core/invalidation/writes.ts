// What a request that changes the server's data does to the cache.
import { inBrowser } from '../../storage/browser/web-storage';
import { isSafe } from '../http/methods';
import { headerOf, type Head } from '../http/reply';
import { normalise } from '../keys/key';
import { pathOf, resolveUrl } from '../keys/url';
import type { Change } from './change';
import { parseSelector, type Filter, type Terms } from './selector';

/** A request that has been sent, or answered from the cache. */
export interface SentRequest {
  method: string;
  url: string;
  /** Whether it has an entry of its own, which makes it a read whatever its method. */
  cached: boolean;
  /** Its `cacheInvalidates`. */
  invalidates: Filter | false | undefined;
  /** Whether that came from the defaults of a page, and so is meant for writes alone. */
  inherited?: boolean;
  /** Its `cacheIgnoreParams`, unchecked. */
  ignoreParams: unknown;
}

/**
 * Follows a request until the returned function is given its outcome. `describe` is asked as late
 * as possible, and gives nothing for a request that never left.
 */
export type FollowRequest = (describe: () => SentRequest | undefined) => (outcome?: Head) => void;

export function readInvalidates(value: unknown): SentRequest['invalidates'] {
  return value == null || value === false
    ? (value ?? undefined)
    : parseSelector('cacheInvalidates', value);
}

/** The entries that a write outdates. It begins with RFC 9111, section 4.4. */
function termsOf({ method, ignoreParams }: SentRequest, url: string, outcome?: Head): Terms {
  const { origin } = new URL(url);
  const named = [
    outcome?.url,
    ...['location', 'content-location'].map((name) => outcome && headerOf(outcome, name)),
  ]
    .map((address) => address && resolveUrl(address, outcome?.url || url))
    .flatMap((address) => (address && address.origin === origin ? address.href : []));
  const ignored = [ignoreParams].flat().map(String);
  const urls = [url, ...named].flatMap((address) =>
    [[], ignored].flatMap((names) => normalise(address, names)?.[0] ?? []),
  );
  const path = pathOf(url);
  const terms: Terms = { urls: [...new Set(urls)] };
  if (/^(PUT|PATCH|DELETE)$/i.test(method))
    terms.paths = [path, path.slice(0, path.lastIndexOf('/'))];
  else if (outcome?.status === 201) terms.paths = [path];
  return terms;
}

export function createWrites(
  scope: () => string,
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
      if (!request || request.invalidates === false) return;
      const [url] = normalise(request.url, []) ?? [];
      const { status = 0 } = outcome ?? {};
      // A redirect is the server's yes, whatever then becomes of the page that it leads to.
      const redirected = outcome?.url && normalise(outcome.url, [])?.[0] !== url;
      const confirmed = redirected || (status >= 200 && status < 400);
      if (!confirmed && (offline || (status >= 400 && status < 500))) return;
      // The server may or may not have made the change. The entries can still stand in.
      const lifetime = confirmed ? undefined : '0';
      const isWrite = !request.cached && !isSafe(request.method);
      // In every scope, because the server has changed for all of them.
      if (isWrite && url) change({ filter: { terms: termsOf(request, url, outcome) }, lifetime });
      if (request.invalidates && (isWrite || !request.inherited)) {
        for (const each of new Set([firstScope, scope()])) {
          change({ scope: each, filter: request.invalidates, lifetime });
        }
      }
    }

    open.add(settle);
    if (leaving) queueMicrotask(settle);
    return (outcome) => open.delete(settle) && settle(outcome);
  };
}
