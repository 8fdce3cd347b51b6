import type { Preload } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import type { PendingEntry } from '../../core/filter';
import type { Reply } from '../../core/http/reply';
import { toPendingEntry } from '../../core/invalidation/apply';
import { readCookies, varyOf } from '../../core/keys/variants';
import type { Call, Lookup } from '../../core/queue/call';
import { waitFor } from '../../core/strategies/steps';
import type { Strategy } from '../../core/strategies/strategy';
import { sendEarly, type EarlyRequest } from './early-request';
import { createReadAhead } from './read-ahead';
import { isStillCached, toRememberedRequest, type RememberedRequest } from './remembered-request';
import { createRequestHistory } from './request-history';

/** How long after `preload()` a call counts as part of the page's load, in milliseconds. */
const LOAD_WINDOW_MS = 10_000;
/** HTTP/1.1 has six connections, and the page's own files need some. */
const MAX_OPEN = 4;
const MAX_REMEMBERED = 60;
/** How much longer than last time a call waits for an early request, in milliseconds. */
const EXTRA_WAIT_MS = 1000;
const SAVE_DELAY = 300;

/**
 * A call of this visit. It is turned into a `RememberedRequest` only later, to keep that work out
 * of the page load.
 */
interface ObservedCall extends Pick<RememberedRequest, 'took'> {
  call: Call<unknown>;
  /** Set after an answer that an early request cannot pass on, such as an error or a redirect. */
  cannotBePreloaded?: boolean;
}

/** Preloads for one page load in one scope, and remembers the calls that the page makes. */
function beginVisit(engine: Engine, until: number): void {
  const { cache, stores, changes } = engine;
  const scope = engine.scope();
  const history = createRequestHistory(engine, scope);
  const { read, takeParsed } = createReadAhead(stores, scope);
  /** The calls of this visit, by key. */
  const calls = new Map<string, ObservedCall>();
  /** The early requests that no call has taken yet. */
  const earlyRequests = new Map<string, EarlyRequest>();
  let remembered: RememberedRequest[] = [];
  let queued: RememberedRequest[] = [];
  let openCount = 0;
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
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    while (openCount < MAX_OPEN && !connection?.saveData && !engine.trial) {
      const next = queued.shift();
      if (!next) return;
      const { key, url, routed, asksFirst } = next;
      if (!url || calls.has(key) || !isStillCached(engine, url, routed)) continue;
      const subject = { key, url, scope, tags: [] as string[] } as PendingEntry;
      const request = sendEarly(next, url, changes.shouldBypassHttpCache(subject) || !!asksFirst);
      earlyRequests.set(key, request);
      openCount++;
      void request.reply.then(() => {
        openCount--;
        sendMore();
      });
    }
  }

  /** Whether an early request's reply is still valid for this call. */
  function canUseReply({ caller }: Lookup, request: EarlyRequest, reply: Reply): boolean {
    changes.recent();
    if (!changes.verify()) return false;
    if (varyOf(reply).includes('cookie') && request.cookies !== readCookies()) return false;
    // The response's cache groups are tags that the call does not know, so any change may cover it.
    const hasGroups = /^cache-groups:/im.test(reply.headers);
    try {
      return (
        !caller.outdated &&
        !request.notices.some(({ covers }) => hasGroups || covers(toPendingEntry(caller)))
      );
    } catch {
      // A selector of the page's has thrown.
      return false;
    }
  }

  /**
   * Makes a call wait for the early request in place of sending its own. If that brings no usable
   * reply, the call is sent.
   */
  function join(lookup: Lookup, request: EarlyRequest, took = 0): void {
    const { call } = lookup.caller;
    const { send } = call;
    call.send = (sending) => {
      call.send = send;
      const timer = setTimeout(request.abort, EXTRA_WAIT_MS + took);
      let abort: (() => void) | undefined = request.abort;
      void request.reply.then(async (received) => {
        clearTimeout(timer);
        const reply = received && call.fromBlob ? await call.fromBlob(received) : received;
        if (!abort) return;
        if (reply && canUseReply(lookup, request, reply)) sending.finish(reply);
        else abort = send(sending);
      });
      return () => {
        abort?.();
        abort = undefined;
      };
    };
  }

  function onLookup(lookup: Lookup, strategy: Strategy): Strategy {
    const { call } = lookup.caller;
    const { key } = call;
    if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED) return strategy;
    const request =
      earlyRequests.has(key) && toRememberedRequest(engine, call).url
        ? earlyRequests.get(key)
        : undefined;
    const { startedAt = performance.now(), isDone } = request ?? {};
    const { took } = remembered.find((each) => each.key === key) ?? {};
    const observed: ObservedCall = { call, took };
    calls.set(key, observed);
    saveTimer ??= setTimeout(save, SAVE_DELAY);

    return function* (actions) {
      const ready = isDone && request && (yield* waitFor(request.reply));
      const isReady = ready && canUseReply(lookup, request, ready);
      if (request && (isReady || !isDone)) {
        earlyRequests.delete(key);
        join(lookup, request, took);
      }
      if (isReady) return { ...(yield* lookup.send(false, { unshared: true })), status: 'hit' };
      const answer = yield* strategy(actions);
      if (answer.accept) observed.took = Math.round(performance.now() - startedAt);
      observed.cannotBePreloaded = answer.reply.status !== 200 || answer.reply.redirected;
      return answer.status === 'hit'
        ? { ...answer, reply: { ...answer.reply, takeParsed } }
        : answer;
    };
  }

  function save(): void {
    // Read the log first, since another tab may just have called `clear()`.
    changes.recent();
    clearTimeout(saveTimer);
    saveTimer = undefined;
    if (isOver) return;
    history.save(
      [...calls.values()].map(({ call, took, cannotBePreloaded }) =>
        cannotBePreloaded ? { key: call.key } : { ...toRememberedRequest(engine, call), took },
      ),
    );
  }

  function stop(): void {
    isOver = true;
    queued = [];
    clearTimeout(saveTimer);
    clearTimeout(endTimer);
    removeEventListener('pagehide', end);
    for (const unsubscribe of subscriptions) unsubscribe();
    for (const request of earlyRequests.values()) request.abort();
  }

  function end(): void {
    save();
    stop();
  }

  const endTimer = setTimeout(end, until - performance.now());
  addEventListener('pagehide', end);
  const subscriptions = [
    // An entry that is stored now is newer than the early request.
    cache.subscribe(({ type, key = '' }) => type === 'store' && earlyRequests.delete(key)),
    engine.on({
      lookup: onLookup,
      change(notice) {
        if (notice.type === 'clear') stop();
        for (const { notices } of earlyRequests.values()) notices.push(notice);
      },
      scope() {
        end();
        beginVisit(engine, until);
      },
    }),
  ];
  void begin();
}

export function createPreload(engine: Engine & { hasPreloaded?: boolean }): Preload {
  return () => {
    if (engine.hasPreloaded || !('document' in globalThis)) return;
    engine.hasPreloaded = true;
    beginVisit(engine, performance.now() + LOAD_WINDOW_MS);
  };
}
