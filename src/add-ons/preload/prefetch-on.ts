import type { PrefetchOn } from '../../adapters/add-on-types';
import type { RequestSettings } from '../../adapters/jquery/plugin';
import type { Host, KeyedRequest } from '../../core/host';
import { isSuccess, type Reply } from '../../core/http/message';
import { createTypeError, hasDocument } from '../../platform';
import { differenceOf } from './difference';
import type { DryRun } from './dry-run';
import { sharedEarlyRequests } from './early-requests';
import { observePointer, type Intent } from './pointer';

/**
 * While this many early requests are open, no more are sent. Most hovers lead to no click, and a
 * server may make the click wait behind them.
 */
const MAX_OPEN: Record<Intent, number> = { hover: 1, press: 2 };

const DEFAULT_DELAY = '80ms';

/** Whether a call is a plain GET that may go to the network, and whose answer the page lacks. */
function isWorthSending(host: Host, call: KeyedRequest): boolean {
  const { type, dataTypes } = call.client.settings as RequestSettings;
  return (
    type === 'GET' &&
    !dataTypes.includes('script') &&
    !call.client.sync &&
    !call.sendsAlone &&
    !call.policy.cacheStrategy.neverSends &&
    !host.tokens.areUsedUp(call.url) &&
    host.changes.prepareForUse() &&
    !host.cache.info(call.key)?.fresh &&
    !host.queue.open(host.storage.toId(call.scope, call.key)).length
  );
}

/** Sends the request of a dry run's call, for the click's call to take. */
function sendEarly(host: Host, early: KeyedRequest, intent: Intent): void {
  const earlyRequests = sharedEarlyRequests(host);
  if (!earlyRequests.hasRoom(MAX_OPEN[intent])) return;
  if (!isWorthSending(host, early) || earlyRequests.has(early)) return;
  const { key, url, policy, client } = early;
  const { handle } = client;
  const bypassHttpCache =
    host.changes.shouldBypassHttpCache(early.asEntry()) || policy.cacheStrategy.asksServerFirst;

  /**
   * To the guard, a redirect shows that the GET was a write. The click still takes the reply, so
   * that the write is not made twice.
   */
  function reportRedirect(reply: Reply): void {
    const expectsRedirect = policy.cacheRedirects;
    host.writes.follow(() => ({ url, method: 'GET', via: 'xhr', handle, expectsRedirect }))(reply);
    request.changes = request.changes.filter(({ own }) => own?.cause !== handle);
  }

  const request = earlyRequests.start({
    key,
    url,
    differenceFrom: (call, vary) => differenceOf(host, early, call, vary),
    send: (finish) =>
      client.send({
        sync: false,
        bypassHttpCache,
        notify: (progress) => request.notify?.(progress),
        finish(reply) {
          if (reply.redirected && request.state !== 'joined') reportRedirect(reply);
          finish(isSuccess(reply) && !reply.fault ? reply : undefined);
        },
      }),
  });
}

/** Returns how long a hover has to last, in milliseconds. Throws a TypeError for a bad option. */
function readHoverDelay({ readers }: Host, options: unknown): number {
  const { on = 'hover', delay }: { on?: unknown; delay?: unknown } = readers.options(
    'prefetchOn',
    options ?? {},
    ['on', 'delay'],
  );
  if (on !== 'hover' && on !== 'press') {
    throw createTypeError("ajaxCache: on must be 'hover' or 'press'");
  }
  // No hover lasts for hours, so any number without a unit gets a warning.
  const milliseconds = readers.duration('delay', delay ?? DEFAULT_DELAY, 0);
  return on === 'hover' ? milliseconds : Infinity;
}

export function createPrefetchOn(host: Host, dryRun: DryRun): PrefetchOn {
  function prefetch(result: unknown, intent: Intent): void {
    if (!result || !host.settings.enabled) return;
    const settings = (typeof result === 'string' ? { url: result } : result) as JQuery.AjaxSettings;
    if (!settings.url) {
      throw createTypeError('ajaxCache: settingsFor must return settings with a url');
    }
    // A GET that invalidates entries is a write.
    if (settings.cacheInvalidates) return;
    // A dry run passes through the page's prefilters, which may abort the previous request.
    if (intent === 'hover' && host.ownRequests.openCalls) return;
    dryRun(settings, (call) => sendEarly(host, call, intent));
  }

  return (selector, settingsFor, options) => {
    if (typeof selector !== 'string') throw createTypeError('ajaxCache: selector must be a string');
    host.readers.callback('settingsFor', settingsFor);
    const delay = readHoverDelay(host, options);
    if (!hasDocument) return () => undefined;
    // Throws for a bad selector now, and not at each move of the pointer.
    document.createDocumentFragment().querySelector(selector);
    const onIntent = (element: Element, intent: Intent): void => {
      try {
        prefetch(settingsFor(element as Parameters<typeof settingsFor>[0]), intent);
      } catch (error) {
        host.events.report(error);
      }
    };
    const stop = host.faults.attempt(() => observePointer(host, selector, delay, onIntent));
    return () => stop?.();
  };
}
