// What a request that changes the server's data does to the cache.
import { inBrowser } from '../../storage/browser/web-storage';
import type { Events } from '../events';
import { readInvalidates, type Filter, type Terms } from '../filter';
import { emit, type HookListeners, type Hooks, type SentRequest } from '../hooks';
import { groupsOf } from '../http/groups';
import { isEdit, isSafe } from '../http/methods';
import { headerOf, type ResponseHead } from '../http/reply';
import { normalUrl } from '../keys/key';
import { isSameOrigin, originOf, pathOf, resolveUrl } from '../keys/url';
import { realMethodOf } from '../routes/parameters';
import type { Routes } from '../routes/routes';
import type { Change } from './change';
import type { Changes } from './changes';

export interface Writes {
  /** Whether a request has to reach the server, whatever its options and routes say. */
  mustSend: (request: SentRequest) => boolean;
  /** Whether the end of a request with this method can affect the cache or an add-on. */
  isWorthFollowing: (method: string) => boolean;
  /**
   * Follows a request until the returned function is called with its outcome. `describe` is called
   * as late as possible, and returns undefined for a request that was never sent.
   */
  follow: (describe: () => SentRequest | undefined) => (outcome?: ResponseHead) => void;
  /**
   * Selects the responses that a write to `url` may outdate: its origin's, or all for the page's
   * own origin.
   */
  responsesBehind: (url: string) => Filter;
}

/**
 * Returns the conditions for the entries that a write outdates. They extend RFC 9111, section 4.4.
 */
function termsOf(method: string, url: string, ignored: string[], outcome?: ResponseHead): Terms {
  const { origin } = new URL(url);
  const relatedUrls = [
    outcome?.url,
    ...['location', 'content-location'].map((name) => outcome && headerOf(outcome, name)),
  ]
    .map((address) => address && resolveUrl(address, outcome?.url || url))
    .flatMap((address) => (address && address.origin === origin ? address.href : []));
  const urls = [url, ...relatedUrls].flatMap((address) =>
    [[], ignored].flatMap((names) => normalUrl(address, names) ?? []),
  );
  const path = pathOf(url);
  const terms: Terms = { urls: [...new Set(urls)] };
  if (isEdit(method)) {
    terms.paths = [path, path.slice(0, path.lastIndexOf('/'))];
  } else if (outcome?.status === 201) terms.paths = [path];
  terms.finalPaths = [...new Set([...urls.map(pathOf), ...(terms.paths ?? [])])];
  return terms;
}

function responsesBehind(url: string): Filter {
  // A value has no URL, so these prefixes leave it out.
  const urlPrefixes = isSameOrigin(url) ? ['http', location.protocol] : [`${originOf(url)}/`];
  return { terms: { urlPrefixes } };
}

/**
 * Returns the cache groups that a write's response invalidates, each with the origin that answered.
 */
function groupsNamedIn(outcome: ResponseHead, url: string): string[] {
  const origin = originOf(normalUrl(outcome.url || url) ?? url);
  return groupsOf(outcome, 'cache-group-invalidation').map((tag) => `${origin} ${tag}`);
}

/** Whether the server has made the change. Returns undefined if that is unknown. */
function wasApplied(
  url: string | undefined,
  offline: boolean,
  outcome?: ResponseHead,
): boolean | undefined {
  const { status = 0 } = outcome ?? {};
  // A redirect means that the server accepted the write, even if the next page fails.
  const redirected = outcome?.url && normalUrl(outcome.url) !== url;
  if (redirected || (status >= 200 && status < 400)) return true;
  return offline || (status >= 400 && status < 500) ? false : undefined;
}

/**
 * Returns the `cacheInvalidates` that applies. The call's own comes first. A write falls back on
 * its route's, then on `$.ajaxSetup`'s.
 */
function invalidatesOf(
  routes: Routes,
  request: SentRequest,
  isWrite: boolean,
): SentRequest['invalidates'] {
  const own = request.inherited ? undefined : request.invalidates;
  return isWrite
    ? (own ??
        readInvalidates(routes.find(request, true)?.options.cacheInvalidates) ??
        request.invalidates)
    : own;
}

/** Returns the parameters that may be missing from the URL of an entry for this write's address. */
function ignoredParamsFor(routes: Routes, { ignoreParams }: SentRequest, url: string): string[] {
  const routeOptions = routes.find({ url, method: 'GET' })?.options;
  return [ignoreParams, routeOptions?.cacheIgnoreParams, routeOptions?.cacheEcho]
    .flat()
    .map(String);
}

interface Dependencies {
  scope: () => string;
  routes: Routes;
  events: Events;
  hooks: Pick<Hooks, 'classify' | 'end'>;
  changes: Changes;
}

export function createWrites({ scope, routes, events, hooks, changes }: Dependencies): Writes {
  const openRequests = new Set<() => void>();
  let isLeavingPage = false;
  if (inBrowser) {
    addEventListener('pageshow', () => (isLeavingPage = false));
    addEventListener('pagehide', () => {
      isLeavingPage = true;
      for (const end of openRequests) end();
    });
  }

  function classify(
    request: SentRequest,
    outcome?: ResponseHead,
  ): ReturnType<HookListeners['classify']> {
    const verdicts = [...hooks.classify].map((listener) => listener(request, outcome));
    return verdicts.find(Boolean);
  }

  /**
   * Applies the invalidations that a finished request calls for. Returns true if the request was a
   * write.
   */
  function invalidateAfter(
    request: SentRequest,
    scopeAtStart: string,
    offline: boolean,
    outcome?: ResponseHead,
  ): boolean {
    function applyChange(details: Change): void {
      try {
        changes.make({ ...details, cause: request.handle });
      } catch (error) {
        // A function in `cacheInvalidates` that throws must not stop the request's callbacks.
        events.report(error);
      }
    }

    const method = realMethodOf(request);
    const verdict = classify(request, outcome);
    const isUnsafe = !request.cached && (verdict === 'write' || !isSafe(method));
    const invalidates =
      invalidatesOf(routes, { ...request, method }, isUnsafe) ??
      (verdict === 'read' ? false : undefined);
    const url = normalUrl(request.url);
    const groups = isUnsafe && url && outcome ? groupsNamedIn(outcome, url) : [];
    if (groups.length) applyChange({ filter: { terms: { groups } } });

    const applied = wasApplied(url, offline, outcome);
    if (invalidates !== false && applied !== false) {
      // If the outcome is unknown the entries only expire, so they can still be used offline.
      const lifetime = applied ? undefined : 0;
      if (isUnsafe && url) {
        const terms = termsOf(method, url, ignoredParamsFor(routes, request, url), outcome);
        // In every scope, because the server has changed for all of them.
        applyChange({ filter: { terms }, lifetime });
      }
      for (const each of invalidates ? new Set([scopeAtStart, scope()]) : []) {
        applyChange({ scope: each, filter: invalidates, lifetime });
      }
    }
    const mayHaveReachedServer = !offline || !!outcome?.status;
    return isUnsafe && mayHaveReachedServer && verdict !== 'read' && invalidates !== false;
  }

  return {
    responsesBehind,
    mustSend: (request) =>
      realMethodOf(request) !== request.method || classify(request) === 'write',
    isWorthFollowing: (method) => !isSafe(method) || hooks.end.size > 0,
    follow(describe) {
      const startedAt = performance.now();
      const scopeAtStart = scope();
      const offline = inBrowser && !navigator.onLine;

      function end(outcome?: ResponseHead): void {
        const request = describe();
        if (!request) return;
        const isWrite = invalidateAfter(request, scopeAtStart, offline, outcome);
        emit(hooks.end, { request, outcome, isWrite, startedAt });
      }

      openRequests.add(end);
      if (isLeavingPage) queueMicrotask(() => openRequests.has(end) && end());
      return (outcome) => openRequests.delete(end) && end(outcome);
    },
  };
}
