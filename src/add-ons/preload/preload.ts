import type { Preload } from '../../core/add-on-types';
import type { Engine } from '../../core/engine';
import type { PendingEntry } from '../../core/filter';
import type { Call, Lookup } from '../../core/queue/call';
import type { Strategy } from '../../core/strategies/strategy';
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
  call: Call<unknown>;
  /** Set after an answer that an early request cannot pass on, such as an error or a redirect. */
  cannotBePreloaded?: boolean;
}

/**
 * Preloads for one page load in one scope, and remembers the calls that the page makes. The visit
 * ends at `until`, by `performance.now()`.
 */
function beginVisit(engine: Engine, until: number): void {
  const { cache, stores, changes } = engine;
  const scope = engine.scope();
  const history = createRequestHistory(engine, scope);
  const { read, takeParsed } = createReadAhead(stores, scope);
  /** The calls of this visit, by key. */
  const calls = new Map<string, ObservedCall>();
  const earlyRequests = sharedEarlyRequests(engine);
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
      if (!url || calls.has(key) || !isStillCached(engine, url, routed)) continue;
      const subject = { key, url, scope, tags: [] as string[] } as PendingEntry;
      const bypassHttpCache = changes.shouldBypassHttpCache(subject) || !!asksFirst;
      const request = earlyRequests.start({
        key,
        url,
        took,
        send: (finish) => repeat(next, url, bypassHttpCache, finish),
        differenceFrom: (call) =>
          call.key === key && toRememberedRequest(engine, call).url ? undefined : 'type or header',
      });
      sent.set(key, request);
      void request.reply.then(sendMore);
    }
  }

  function observe({ caller: { call } }: Lookup, strategy: Strategy): Strategy {
    const { key } = call;
    if (!call.url || call.method || calls.has(key) || calls.size >= MAX_REMEMBERED) return strategy;
    const startedAt = sent.get(key)?.startedAt ?? Date.now();
    const { took } = remembered.find((each) => each.key === key) ?? {};
    const observed: ObservedCall = { call, took };
    calls.set(key, observed);
    saveTimer ??= setTimeout(save, SAVE_DELAY);

    return function* (actions) {
      const answer = yield* strategy(actions);
      observed.cannotBePreloaded = answer.reply.status !== 200 || answer.reply.redirected;
      if (answer.status === 'hit') return { ...answer, reply: { ...answer.reply, takeParsed } };
      if (answer.accept) observed.took = Date.now() - startedAt;
      return answer;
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
    stopListening();
    sent.forEach(earlyRequests.discard);
  }

  function end(): void {
    save();
    stop();
  }

  const endTimer = setTimeout(end, until - performance.now());
  addEventListener('pagehide', end);
  const stopListening = engine.on({
    lookup: observe,
    change: ({ type }) => type === 'clear' && stop(),
    scope() {
      end();
      beginVisit(engine, until);
    },
  });
  void begin();
}

export function createPreload(engine: Engine & { hasPreloaded?: boolean }): Preload {
  return () => {
    if (engine.hasPreloaded || !('document' in globalThis)) return;
    engine.hasPreloaded = true;
    beginVisit(engine, performance.now() + LOAD_WINDOW_MS);
  };
}
