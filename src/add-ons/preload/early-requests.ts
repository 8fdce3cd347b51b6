// Requests that are sent before the page asks for them, by `preload()` or `prefetchOn()`. The reply
// waits in memory for the page's first call. That call's options decide what is stored.
import type { Engine } from '../../core/engine';
import type { Reply } from '../../core/http/reply';
import { toPendingEntry } from '../../core/invalidation/apply';
import { readCookies, varyOf } from '../../core/keys/variants';
import type { Call, Lookup } from '../../core/queue/call';
import type { Strategy } from '../../core/strategies/strategy';
import { waitFor } from '../../core/strategies/steps';
import type { EarlyRequest, EarlyRequestOptions } from './early-request';
import { join } from './join';

/** How long an early request waits for its call, in milliseconds. */
const LIFETIME_MS = 10_000;

export interface EarlyRequests {
  /** Whether another request may be sent, if at most `limit` are to be open. */
  hasRoom(limit: number): boolean;
  /** Whether an early request could answer this call. */
  has(call: Call<unknown>): boolean;
  start(options: EarlyRequestOptions): EarlyRequest;
  /** Forgets a request, and aborts it unless a call waits for it. */
  discard: (request: EarlyRequest) => void;
}

function createEarlyRequests(engine: Engine): EarlyRequests {
  const { cache, changes } = engine;
  const requests = new Set<EarlyRequest>();

  const waiting = (): EarlyRequest[] => [...requests].filter(({ state }) => state === 'waiting');

  function discard(request: EarlyRequest): void {
    requests.delete(request);
    if (request.state !== 'joined') request.abort();
  }

  function discardKey(key?: string): void {
    for (const request of waiting()) if (request.key === key) discard(request);
  }

  const discardAll = (): void => requests.forEach(discard);

  /**
   * Whether a request still answers this call. `Vary` and cache groups can be checked only with
   * `reply`.
   */
  function answers(request: EarlyRequest, call: Call<unknown>, reply?: Reply): boolean {
    // Reading the log and the version reports the changes that this page has not yet heard of.
    changes.recent();
    if (!changes.verify()) return false;
    const vary = reply ? varyOf(reply) : [];
    if (vary.includes('cookie') && request.cookies !== readCookies()) return false;
    // The response's cache groups are tags that the call does not know, so any change may cover it.
    const hasGroups = /^cache-groups:/im.test(reply?.headers ?? '');
    const entry = toPendingEntry({ call, scope: engine.scope() });
    try {
      return (
        !request.differenceFrom(call, vary) &&
        !request.notices.some(({ covers }) => hasGroups || covers(entry))
      );
    } catch {
      // One of the page's selector functions has thrown.
      return false;
    }
  }

  function find(call: Call<unknown>): EarlyRequest | undefined {
    const request = waiting().find(({ key }) => key === call.key);
    // By the clock too, since timers stand still while a tab is frozen or a computer sleeps.
    const isRecent = request && Math.abs(Date.now() - request.startedAt) < LIFETIME_MS;
    return isRecent && answers(request, call) ? request : undefined;
  }

  /** Tells `debug` and the inspector why a call cannot use the early request for its URL. */
  function withExplanation(lookup: Lookup, strategy: Strategy): Strategy {
    const { call } = lookup.caller;
    const other = waiting().find(({ url }) => url === call.url);
    const difference = !call.method && other?.differenceFrom(call, []);
    if (!difference) return strategy;
    return function* (actions) {
      const answer = yield* strategy(actions);
      lookup.missed += `, and the early request for this URL had another ${difference}`;
      return answer;
    };
  }

  function onLookup(lookup: Lookup, strategy: Strategy): Strategy {
    const { caller } = lookup;
    const { call } = caller;
    const request = find(call);
    if (!request) return withExplanation(lookup, strategy);
    request.state = 'taken';
    const isUsable = (reply: Reply): boolean => answers(request, call, reply) && !caller.outdated;

    return function* (actions) {
      if (request.isOpen) {
        join(request, call, isUsable);
        return yield* strategy(actions);
      }
      const reply = yield* waitFor(request.reply);
      if (!reply || !isUsable(reply)) return yield* strategy(actions);
      join(request, call, isUsable);
      return { ...(yield* lookup.send(false, { unshared: true })), status: 'hit' };
    };
  }

  function start(options: EarlyRequestOptions): EarlyRequest {
    let resolve: (reply?: Reply) => void;
    const request: EarlyRequest = {
      ...options,
      reply: new Promise((resolveReply) => (resolve = resolveReply)),
      startedAt: Date.now(),
      cookies: readCookies(),
      notices: [],
      isOpen: true,
      state: 'waiting',
      abort() {
        if (request.isOpen) abort();
        finish();
      },
    };
    function finish(reply?: Reply): void {
      if (!request.isOpen) return;
      request.isOpen = false;
      resolve(reply);
      if (!reply) discard(request);
    }

    discardKey(request.key);
    requests.add(request);
    setTimeout(() => discard(request), LIFETIME_MS);
    const abort = options.send(finish);
    return request;
  }

  // An entry that is stored now is newer than the early request.
  cache.subscribe(({ type, key }) => type === 'store' && discardKey(key));
  addEventListener('pagehide', discardAll);
  engine.on({
    lookup: onLookup,
    scope: discardAll,
    change(notice) {
      for (const { notices } of requests) notices.push(notice);
      if (notice.type === 'clear') discardAll();
    },
  });

  return {
    start,
    discard,
    has: (call) => !!find(call),
    hasRoom(limit) {
      const { connection } = navigator as { connection?: { saveData?: boolean } };
      const open = [...requests].filter(({ isOpen }) => isOpen);
      return open.length < limit && !connection?.saveData && !engine.trial;
    },
  };
}

/** Returns the page's one set of early requests. */
export function sharedEarlyRequests(
  engine: Engine & { earlyRequests?: EarlyRequests },
): EarlyRequests {
  return (engine.earlyRequests ??= createEarlyRequests(engine));
}
