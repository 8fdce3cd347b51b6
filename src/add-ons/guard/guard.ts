import type { Guard } from '../../adapters/add-on-types';
import type {
  Change,
  EndRequest,
  HookListeners,
  Host,
  KeyedRequest,
  SentRequest,
} from '../../core/host';
import { isRead, isSafe, type ResponseHead } from '../../core/http/message';
import { isSameOrigin, originOf } from '../../core/keys/url';
import { AbortController, addEventListener, hasDocument } from '../../platform';
import { cameByRedirect, cameByReload, observeNavigations } from '../observers/navigations';
import type { Observer } from '../observers/observer';
import { observeFetch } from '../observers/plain-fetch';
import { observeXhr } from '../observers/plain-xhr';
import { isRedirectedLikeWrite } from '../observers/redirects';
import { pageStateOf } from '../page-state';
import { readGuardOptions, type GuardRules } from './options';
import { createVersionCheck } from './version';
import { isNamedLikeWrite } from './write-names';

const ALL_ENTRIES = { terms: { keyPrefixes: [''] } };

function startGuard(host: Host, rules: GuardRules, signal: AbortSignal, isFirst: boolean): void {
  const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
  const { changes, faults } = host;
  /** After an error in `step`, it is unknown what a write has outdated. */
  const safely = (step: () => void, details?: Change): void =>
    faults.attempt(step, () => changes.removeResponses(details));
  const clear = (details: Change): void =>
    safely(() => {
      changes.make(details);
      host.cache.prune().catch(faults.report);
    });

  /**
   * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
   * It covers every scope, since the guard can run before the page has set one.
   */
  function invalidate(url: string, details?: Change): void {
    safely(() => {
      // The page's own server may pass a write on to any other.
      const urlPrefixes = isSameOrigin(url) ? ['http', location.protocol] : [`${originOf(url)}/`];
      changes.make({ filter: { terms: { urlPrefixes } }, except: keep, ...details });
    });
  }

  const checkVersion = version
    ? createVersionCheck(host, version, () => invalidate(location.href))
    : () => true;

  function classify(
    request: SentRequest,
    outcome?: ResponseHead,
  ): ReturnType<HookListeners['classify']> {
    const { via, method, url, expectsRedirect } = request;
    if (via === 'navigation' && ignore(request)) return 'read';
    if (writes(request) || logOut(request)) return 'write';
    if (ignore(request)) return 'read';
    // A page load is not judged by its name: most links named "add" only open a form.
    if (!isRead(method) || via === 'link' || via === 'form' || via === 'navigation') {
      return undefined;
    }
    const isRedirected = outcome && !expectsRedirect && isRedirectedLikeWrite(url, outcome);
    return isRedirected || isNamedLikeWrite(host, request) ? 'write' : undefined;
  }

  /**
   * Whether the answer to a cached call, from the network or from an entry, shows that the call is
   * a write.
   */
  function isAnswerToWrite({ url, method, policy }: KeyedRequest, head: ResponseHead): boolean {
    return (
      !!head.redirected &&
      !method &&
      !policy.cacheRedirects &&
      policy.cacheInvalidates !== false &&
      isRedirectedLikeWrite(url, head, policy.cacheIgnoreParams) &&
      !ignore({ url, method: 'GET' })
    );
  }

  const stopListening = host.on({
    classify,
    beforeUse: checkVersion,
    // A page without the guard may have stored the answer to a write. What a pack lists is a read.
    lookup: (request, strategy) => (actions) =>
      strategy({
        *read(use) {
          const answer = yield* actions.read(use);
          const isWrite = answer && !answer.isCopy && isAnswerToWrite(request, answer.reply);
          return isWrite ? undefined : answer;
        },
        fetch: (revalidate) => actions.fetch(revalidate),
        refreshInBackground: (stale) => actions.refreshInBackground(stale),
      }),
    response(request, head) {
      checkVersion();
      if (!isAnswerToWrite(request, head)) return;
      request.demote('outdated');
      invalidate(request.url, { cause: request.client.handle });
    },
    end({ request, isWrite, effect }) {
      // A cached call hears a version only if the network answers it, which `response` handles.
      if (!request.cached) checkVersion();
      if (logOut(request)) {
        clear({});
        // The next page may not have the script. Packs stay this time: one that has been downloaded
        // since is the next user's.
        addEventListener('pagehide', () => clear({ filter: ALL_ENTRIES }), { once: true, signal });
      } else if (isWrite) {
        invalidate(request.url, { ...effect, cause: request.handle });
      }
    },
  });
  signal.addEventListener('abort', stopListening);

  const follow = (request: SentRequest): EndRequest => host.writes.follow(() => request);
  const isWrite = (request: SentRequest): boolean =>
    !isSafe(request.method) || host.routes.isWrite(request);
  // An unseen write has no end either.
  const observeSafely = (step: () => void): void => safely(step, { open: true });
  const requestObserver: Observer = {
    signal,
    safely: observeSafely,
    follow(request) {
      const end = isWrite(request) && follow(request);
      return (outcome, hasFailed) => {
        if (outcome) host.tokens.note(request.url, outcome, !end);
        if (end) end(outcome, hasFailed);
        // Any GET may yet be redirected.
        else if (classify(request, outcome) === 'write') follow(request)(outcome);
        else checkVersion();
      };
    },
  };
  observeXhr(host, requestObserver);
  observeFetch(host, requestObserver);

  checkVersion();
  for (const type of ['pageshow', 'visibilitychange']) {
    addEventListener(type, checkVersion, { capture: true, signal });
  }

  // A worker has no document.
  if (!hasDocument) return;
  if (isFirst && cameByRedirect()) invalidate(location.href, { cause: document });
  if (expireOnReload && cameByReload()) {
    invalidate(location.href, { cause: document, lifetime: 0, doubt: true });
  }
  observeNavigations(host, {
    signal,
    safely: observeSafely,
    follow: (request) => (isWrite(request) ? follow(request) : undefined),
  });
}

export function createGuard(host: Host): Guard {
  function start(options: unknown): AbortController {
    const rules = readGuardOptions(host, options ?? {});
    const controller = new AbortController();
    if (host.inBrowser) {
      const state = pageStateOf(host);
      const earlier = state.guard;
      earlier?.abort();
      state.guard = controller;
      startGuard(host, rules, controller.signal, !earlier);
    }
    return controller;
  }

  return (options) => {
    // The page relies on its guard, so without one nothing may be cached.
    const controller = host.faults.doOrStop(() => start(options));
    return () => controller?.abort();
  };
}
