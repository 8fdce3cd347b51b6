import type { Guard } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import type { HookListeners, SentRequest } from '../../core/hooks';
import { isRead, isSafe } from '../../core/http/methods';
import type { ResponseHead } from '../../core/http/reply';
import type { Call } from '../../core/queue/call';
import { cameByRedirect, cameByReload, observeNavigations } from '../observers/navigations';
import type { Observer } from '../observers/observer';
import { observeFetch } from '../observers/plain-fetch';
import { observeXhr } from '../observers/plain-xhr';
import { isRedirectedLikeWrite } from '../observers/redirects';
import { readGuardOptions, type GuardRules } from './options';
import { createVersionCheck } from './version';
import { isNamedLikeWrite } from './write-names';

function startGuard(
  engine: Engine,
  rules: GuardRules,
  signal: AbortSignal,
  isFirst: boolean,
): void {
  const { keep, ignore, writes, logOut, expireOnReload, version } = rules;
  const clear = (): void => void engine.cache.clear();

  /**
   * Removes the responses that a write to `url` may have outdated, or gives them a new `lifetime`.
   * It covers every scope, since the guard can run before the page has set one.
   */
  function invalidate(url: string, cause?: object, lifetime?: number): void {
    const filter = engine.writes.responsesBehind(url);
    engine.changes.make({ filter, except: keep, lifetime, cause });
  }

  const checkVersion = version
    ? createVersionCheck(engine, version, () => invalidate(location.href))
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
    return isRedirected || isNamedLikeWrite(engine.routes, request) ? 'write' : undefined;
  }

  /**
   * Whether the answer to a cached call, from the network or from an entry, shows that the call is
   * a write.
   */
  function isAnswerToWrite({ url, method, policy }: Call<unknown>, head: ResponseHead): boolean {
    return (
      !!head.redirected &&
      !method &&
      !policy.cacheRedirects &&
      policy.cacheInvalidates !== false &&
      isRedirectedLikeWrite(url, head, policy.cacheIgnoreParams) &&
      !ignore({ url, method: 'GET' })
    );
  }

  const stopListening = engine.on({
    classify,
    verify: checkVersion,
    // A page without the guard may have stored the answer to a write.
    lookup:
      ({ caller }, strategy) =>
      (actions) =>
        strategy({
          *read(use) {
            const answer = yield* actions.read(use);
            return answer && !isAnswerToWrite(caller.call, answer.reply) ? answer : undefined;
          },
          fetchAndStore: (revalidate) => actions.fetchAndStore(revalidate),
          refreshInBackground: (stale) => actions.refreshInBackground(stale),
        }),
    response({ caller, head }) {
      checkVersion();
      if (!isAnswerToWrite(caller.call, head)) return;
      caller.outdated = true;
      invalidate(caller.call.url, caller.call.handle);
    },
    end({ request, outcome, isWrite }) {
      // A cached call hears a version only if the network answers it, which `response` handles.
      if (!request.cached) checkVersion();
      if (logOut(request)) {
        clear();
        // The next page may not have the script.
        addEventListener('pagehide', clear, { once: true, signal });
      } else if (isWrite) {
        // If the outcome is unknown the entries only expire, so they can still be used offline.
        const isKnown = !!outcome && outcome.status > 0 && outcome.status < 500;
        invalidate(request.url, request.handle, isKnown ? undefined : 0);
      }
    },
  });
  signal.addEventListener('abort', stopListening);

  const follow = (request: SentRequest): ((outcome?: ResponseHead) => void) =>
    engine.writes.follow(() => request);
  const isWrite = (request: SentRequest): boolean =>
    !isSafe(request.method) || engine.writes.mustSend(request);
  const requestObserver: Observer = {
    signal,
    // Any GET may yet be redirected.
    follow: (request) =>
      isWrite(request)
        ? follow(request)
        : (outcome) =>
            classify(request, outcome) === 'write' ? follow(request)(outcome) : checkVersion(),
  };
  observeXhr(engine, requestObserver);
  observeFetch(engine, requestObserver);

  checkVersion();
  for (const type of ['pageshow', 'visibilitychange']) {
    addEventListener(type, checkVersion, { capture: true, signal });
  }

  // A worker has no document.
  if (!('document' in globalThis)) return;
  if (isFirst && cameByRedirect()) invalidate(location.href, document);
  if (expireOnReload && cameByReload()) invalidate(location.href, document, 0);
  observeNavigations({
    signal,
    follow: (request) => (isWrite(request) ? follow(request) : undefined),
  });
}

export function createGuard(engine: Engine): Guard {
  return (options) => {
    const rules = readGuardOptions(engine, options ?? {});
    const controller = new AbortController();
    if (engine.inBrowser) {
      const isFirst = !engine.guard;
      engine.guard?.abort();
      engine.guard = controller;
      startGuard(engine, rules, controller.signal, isFirst);
    }
    return () => controller.abort();
  };
}
