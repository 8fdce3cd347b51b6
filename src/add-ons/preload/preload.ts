import type { Preload } from '../../adapters/add-on-types';
import type { Host, KeyedRequest } from '../../core/host';
import type { Strategy } from '../../core/strategies';
import {
  addEventListener,
  clearTimeout,
  findIn,
  hasDocument,
  removeEventListener,
  setTimeout,
} from '../../platform';
import { pageStateOf } from '../page-state';
import type { EarlyRequest } from './early-request';
import { sharedEarlyRequests } from './early-requests';
import { createReadAhead } from './read-ahead';
import { isStillCached, toRememberedRequest, type RememberedRequest } from './remembered-request';
import { repeat } from './repeat-request';
import { createRequestHistory } from './request-history';

/** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
const LOAD_WINDOW_MS = 10_000;
/** HTTP/1.1 has six connections, and the page's own files need some. */
const MAX_OPEN = 4;
/** How many calls of one page are remembered for its next visit. */
const MAX_REMEMBERED = 60;
/** Saving waits this many milliseconds, so that several calls are saved at once. */
const SAVE_DELAY = 300;

/**
 * A call of this visit. It is turned into a `RememberedRequest` only later, to keep that work out
 * of the page load.
 */
interface ObservedCall extends Pick<RememberedRequest, 'took'> {
  call: KeyedRequest;
  /** Set after an answer that an early request cannot pass on, such as an error or a redirect, or that needs none. */
  cannotBePreloaded?: boolean;
}

/**
 * Preloads for one page load in one scope, and remembers the calls that the page makes. The visit
 * ends at `until`, in epoch milliseconds.
 */
function beginVisit(host: Host, until: number): void {
  const { cache, changes, faults } = host;
  const { currentTime, Map } = host.builtIns;
  const scope = host.scope();
  const history = createRequestHistory(host, scope);
  const { read, takeParsed } = createReadAhead(host, scope);
  /** The calls of this visit, by key. */
  const calls = new Map<string, ObservedCall>();
  const earlyRequests = sharedEarlyRequests(host);
  /** The early requests of this visit, by key. */
  const sent = new Map<string, EarlyRequest>();
  let remembered: RememberedRequest[] = [];
  let queued: RememberedRequest[] = [];
  let saveTimer: number | undefined;
  let isOver = false;

  async function begin(): Promise<void> {
    remembered = await history.load();
    for (const next of isOver ? [] : remembered) {
      const isFresh = cache.info(next.key)?.fresh;
      if (isFresh) read(next.key, () => !calls.has(next.key));
      if (!isFresh || next.asksFirst) queued.push(next);
    }
    sendMore();
  }

  function sendMore(): void {
    while (earlyRequests.hasRoom(MAX_OPEN)) {
      const next = queued.shift();
      if (!next) return;
      const { key, url, routed, asksFirst, took } = next;
      if (!url || calls.has(key) || !isStillCached(host, url, routed)) continue;
      if (host.tokens.areUsedUp(url)) continue;
      const subject = { key, url, scope, tags: [] as string[] } as ReturnType<
        KeyedRequest['asEntry']
      >;
      const bypassHttpCache = changes.shouldBypassHttpCache(subject) || !!asksFirst;
      const request = earlyRequests.start({
        key,
        url,
        took,
        send: (finish) => repeat(host, next, url, bypassHttpCache, finish),
        differenceFrom: (call) =>
          call.key === key && toRememberedRequest(host, call).url ? undefined : 'type or header',
      });
      sent.set(key, request);
      request.reply.then(sendMore).catch(faults.report);
    }
  }

  function observe(call: KeyedRequest, strategy: Strategy): Strategy {
    const { key } = call;
    if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED) return strategy;
    // A pack's download is no part of the page's load.
    if ('cacheDownload' in (call.client.settings ?? {})) return strategy;
    const startedAt = sent.get(key)?.startedAt ?? currentTime();
    const { took } = findIn(remembered, (each) => each.key === key) ?? {};
    const observed: ObservedCall = { call, took };
    calls.set(key, observed);
    saveTimer ??= setTimeout(() => faults.attempt(save), SAVE_DELAY);

    return function* (actions) {
      const answer = yield* strategy(actions);
      observed.cannotBePreloaded =
        answer.reply.status !== 200 || answer.reply.redirected || answer.isCopy;
      if (answer.status === 'hit') return { ...answer, reply: { ...answer.reply, takeParsed } };
      if (answer.isNew) observed.took = currentTime() - startedAt;
      return answer;
    };
  }

  function save(): void {
    // Read the log first, since another tab may just have called `clear()`.
    changes.recent();
    clearTimeout(saveTimer);
    saveTimer = undefined;
    // With caching off no call was seen, and the last visit's list stays.
    if (isOver || !host.settings.enabled) return;
    history.save(
      [...calls.values()].map(({ call, took, cannotBePreloaded }) =>
        cannotBePreloaded ? { key: call.key } : { ...toRememberedRequest(host, call), took },
      ),
    );
  }

  function stop(): void {
    isOver = true;
    queued = [];
    clearTimeout(saveTimer);
    clearTimeout(endTimer);
    removeEventListener('pagehide', end);
    stopListening();
    sent.forEach(earlyRequests.discard);
  }

  function end(): void {
    faults.attempt(save);
    faults.attempt(stop);
  }

  const endTimer = setTimeout(end, until - currentTime());
  addEventListener('pagehide', end);
  const stopListening = host.on({
    lookup: observe,
    change: ({ type }) => type === 'clear' && stop(),
    scope() {
      end();
      faults.attempt(() => beginVisit(host, until));
    },
  });
  begin().catch(faults.report);
}

export function createPreload(host: Host): Preload {
  return () => {
    if (pageStateOf(host).hasPreloaded || !hasDocument) return;
    pageStateOf(host).hasPreloaded = true;
    host.faults.attempt(() => beginVisit(host, host.builtIns.currentTime() + LOAD_WINDOW_MS));
  };
}
