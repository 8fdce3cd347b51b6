import type { AjaxCache } from '../../adapters/jquery/ajax-cache';
import type { RequestSettings } from '../../adapters/jquery/jquery-api';
import type { EngineWithPlugin } from '../../adapters/jquery/plugin';
import type { PrefetchOn, PrefetchOnOptions } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import { isSuccess, type Reply } from '../../core/http/reply';
import { toPendingEntry } from '../../core/invalidation/apply';
import type { Call } from '../../core/queue/call';
import { asksServerFirst } from '../../core/strategies/asks-server-first';
import { toId } from '../../storage/index/record';
import { differenceOf } from './difference';
import { sharedEarlyRequests } from './early-requests';
import { observePointer } from './pointer';

/** While this many early requests are open, a hover or a press sends no more. */
const MAX_OPEN = 2;

/** Whether a call is a plain GET that may go to the network, and whose answer the page lacks. */
function isWorthSending(engine: Engine, call: Call<unknown>): boolean {
  const { type, dataTypes } = call.settings as RequestSettings;
  return (
    type === 'GET' &&
    !dataTypes.includes('script') &&
    !call.sync &&
    !call.conditional &&
    call.policy.cacheStrategy !== 'cache-only' &&
    engine.changes.verify() &&
    !engine.cache.info(call.key)?.fresh &&
    !engine.queue.callers(toId(engine.scope(), call.key)).length
  );
}

/** Sends the request of a dry run's call, for the click's call to take. */
function sendEarly(engine: Engine, early: Call<unknown>): void {
  const earlyRequests = sharedEarlyRequests(engine);
  if (!earlyRequests.hasRoom(MAX_OPEN)) return;
  if (!isWorthSending(engine, early) || earlyRequests.has(early)) return;
  const { key, url, policy, handle } = early;
  const bypassHttpCache =
    engine.changes.shouldBypassHttpCache(toPendingEntry({ call: early, scope: engine.scope() })) ||
    asksServerFirst(policy);

  /**
   * To the guard, a redirect shows that the GET was a write. The click still takes the reply, so
   * that the write is not made twice.
   */
  function reportRedirect(reply: Reply): void {
    const expectsRedirect = policy.cacheRedirects;
    engine.writes.follow(() => ({ url, method: 'GET', via: 'xhr', handle, expectsRedirect }))(
      reply,
    );
    request.notices = request.notices.filter(({ own }) => own?.cause !== handle);
  }

  const request = earlyRequests.start({
    key,
    url,
    differenceFrom: (call, vary) => differenceOf(early, call, vary),
    send: (finish) =>
      early.send({
        sync: false,
        bypassHttpCache,
        notify: (notice) => request.notify?.(notice),
        finish(reply) {
          if (reply.redirected && request.state !== 'joined') reportRedirect(reply);
          finish(isSuccess(reply) && !reply.fault ? reply : undefined);
        },
      }),
  });
}

/** Throws a TypeError for the first bad argument. */
function readArguments(
  { readers }: Engine,
  selector: unknown,
  settingsFor: unknown,
  options: unknown,
): Required<PrefetchOnOptions> {
  if (typeof selector !== 'string') throw new TypeError('ajaxCache: selector must be a string');
  readers.callback('settingsFor', settingsFor);
  const { on = 'hover' } = readers.options('prefetchOn', options ?? {}, ['on']) as { on?: unknown };
  if (on !== 'hover' && on !== 'press') {
    throw new TypeError("ajaxCache: on must be 'hover' or 'press'");
  }
  return { on };
}

/** `cache` says which copy of jQuery to use. The default is the first. */
export function createPrefetchOn(engine: EngineWithPlugin, cache?: AjaxCache): PrefetchOn {
  function prefetch(result: unknown): void {
    if (!result) return;
    const settings = (typeof result === 'string' ? { url: result } : result) as JQuery.AjaxSettings;
    if (!settings.url) {
      throw new TypeError('ajaxCache: settingsFor must return settings with a url');
    }
    // A GET that invalidates entries is a write.
    if (settings.cacheInvalidates) return;
    engine.plugin?.dryRun(cache ?? engine.plugin.cache, settings, (call) =>
      sendEarly(engine, call),
    );
  }

  return (selector, settingsFor, options) => {
    const { on } = readArguments(engine, selector, settingsFor, options);
    if (!('document' in globalThis)) return () => undefined;
    // Throws for a bad selector now, and not at each move of the pointer.
    document.createDocumentFragment().querySelector(selector);
    return observePointer(selector, on === 'hover', (element) => {
      try {
        prefetch(settingsFor(element as Parameters<typeof settingsFor>[0]));
      } catch (error) {
        engine.events.report(error);
      }
    });
  };
}
