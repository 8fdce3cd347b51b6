// What a request that changes the server's data does to the cache.
import {
  addEventListener,
  navigator,
  performance,
  queueMicrotask,
  Set,
  String,
  URL,
} from '../../platform';
import { inBrowser } from '../../storage/browser';
import type { Faults } from '../faults';
import { emit, type EndRequest, type Hooks, type SentRequest } from '../hooks';
import { groupsOf } from '../http/groups';
import { headerOf, isEdit, isSafe, type ResponseHead } from '../http/message';
import { normalUrl } from '../keys/key';
import { originOf, pathOf, resolveUrl } from '../keys/url';
import { realMethodOf } from '../routes/parameters';
import type { Routes } from '../routes/routes';
import { ALL_RESPONSES, readInvalidates, type Terms } from '../selectors';
import type { Changes } from './apply-changes';
import { effectOf, type Change } from './change-description';

export interface Writes {
  /**
   * Follows a request until the returned function is called with its outcome. `describe` is called
   * as late as possible, and returns undefined for a request that was never sent. The returned
   * function never throws.
   */
  follow: (describe: () => SentRequest | undefined) => EndRequest;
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

/**
 * Returns the cache groups that a write's response invalidates, each with the origin that answered.
 */
function groupsNamedIn(outcome: ResponseHead, url: string): string[] {
  const origin = originOf(normalUrl(outcome.url || url) ?? url);
  return groupsOf(outcome, 'cache-group-invalidation').map((tag) => `${origin} ${tag}`);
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
        readInvalidates(routes.routeFor(request, true)?.options.cacheInvalidates) ??
        request.invalidates)
    : own;
}

/** Returns the parameters that may be missing from the URL of an entry for this write's address. */
function ignoredParamsFor(routes: Routes, { ignoreParams }: SentRequest, url: string): string[] {
  const routeOptions = routes.routeFor({ url, method: 'GET' })?.options;
  return [ignoreParams, routeOptions?.cacheIgnoreParams, routeOptions?.cacheEcho]
    .flat()
    .map(String);
}

interface Dependencies {
  scope: () => string;
  routes: Routes;
  hooks: Pick<Hooks, 'end'>;
  faults: Faults;
  changes: Changes;
}

export function createWrites({ scope, routes, hooks, faults, changes }: Dependencies): Writes {
  const openRequests = new Set<() => void>();
  let isLeavingPage = false;
  if (inBrowser) {
    addEventListener('pageshow', () => (isLeavingPage = false));
    addEventListener('pagehide', () => {
      isLeavingPage = true;
      for (const end of openRequests) faults.attempt(end, changes.removeResponses);
    });
  }

  /**
   * Applies the invalidations that a finished request calls for. Returns true if the request was a
   * write. `offline` says that the request has failed while the browser was offline.
   */
  function invalidateAfter(
    request: SentRequest,
    scopeAtStart: string,
    offline: boolean,
    outcome?: ResponseHead,
  ): boolean {
    const url = normalUrl(request.url);
    const { status = 0 } = outcome ?? {};
    // A redirect means that the server accepted the write, even if the next page fails.
    const isAccepted = status !== 202 && outcome?.url && normalUrl(outcome.url) !== url;
    const isRefused = !isAccepted && (offline || (status >= 400 && status < 500));
    const effect = isAccepted ? {} : effectOf(outcome);

    function applyChange(details: Change): void {
      const { open } = effect;
      // A function in `cacheInvalidates` may throw.
      faults.attempt(
        () => changes.make({ ...details, open, cause: request.handle }),
        () => changes.removeResponses({ open }),
      );
    }

    const method = realMethodOf(request);
    const verdict = routes.classify(request, outcome);
    const isUnsafe = !request.cached && (verdict === 'write' || !isSafe(method));
    const invalidates =
      invalidatesOf(routes, { ...request, method }, isUnsafe) ??
      (verdict === 'read' ? false : undefined);
    const groups = isUnsafe && url && outcome ? groupsNamedIn(outcome, url) : [];
    if (groups.length) applyChange({ filter: { terms: { groups } } });

    if (invalidates !== false && !isRefused) {
      // Another transport can take an address that the browser would refuse.
      if (isUnsafe && !url && !effect.doubt) applyChange({ filter: ALL_RESPONSES });
      if (isUnsafe && url) {
        const terms = termsOf(method, url, ignoredParamsFor(routes, request, url), outcome);
        // In every scope, because the server has changed for all of them.
        applyChange({ ...effect, filter: { terms } });
      }
      for (const each of invalidates ? new Set([scopeAtStart, scope()]) : []) {
        applyChange({ ...effect, scope: each, filter: invalidates });
      }
    }
    return isUnsafe && !offline && verdict !== 'read' && invalidates !== false;
  }

  return {
    follow(describe) {
      const startedAt = performance.now();
      const scopeAtStart = scope();
      // This can be false while the server is in reach, so it excuses only a request that has failed.
      const wasOffline = inBrowser && !navigator.onLine;
      let hasEnded = false;

      const end: EndRequest = (outcome, hasFailed = false) => {
        const request = describe();
        if (!request) return;
        const isWrite = invalidateAfter(request, scopeAtStart, wasOffline && hasFailed, outcome);
        emit(hooks.end, { request, outcome, isWrite, effect: effectOf(outcome), startedAt });
      };

      openRequests.add(end);
      if (isLeavingPage) {
        queueMicrotask(() => hasEnded || faults.attempt(end, changes.removeResponses));
      }
      return (outcome, hasFailed) => {
        if (hasEnded) return;
        hasEnded = true;
        faults.attempt(() => {
          openRequests.delete(end);
          end(outcome, hasFailed);
        }, changes.removeResponses);
      };
    },
  };
}
