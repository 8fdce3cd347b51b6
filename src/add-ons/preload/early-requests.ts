// Requests that are sent before the page asks for them, by `preload()` or `prefetchOn()`. The reply
// waits in memory for the page's first call. That call's options decide what is stored.
import type { Host, KeyedRequest } from '../../core/host';
import type { Reply } from '../../core/http/message';
import { readCookies } from '../../core/keys/variants';
import { waitFor } from '../../core/steps';
import type { Strategy } from '../../core/strategies';
import { addEventListener, findIn, Promise, setTimeout } from '../../platform';
import { pageStateOf } from '../page-state';
import type { EarlyRequest, EarlyRequestOptions } from './early-request';
import { join } from './join';

/** How long an early request waits for its call, in milliseconds. */
const LIFETIME_MS = 10_000;

export interface EarlyRequests {
  /** Whether another request may be sent, if at most `limit` are to be open. */
  hasRoom(limit: number): boolean;
  /** Whether an early request could answer this call. */
  has(call: KeyedRequest): boolean;
  start(options: EarlyRequestOptions): EarlyRequest;
  /** Forgets a request, and aborts it unless a call waits for it. */
  discard: (request: EarlyRequest) => void;
}

function createEarlyRequests(host: Host): EarlyRequests {
  const { cache, changes, tokens } = host;
  const { currentTime, Math, navigator, Set } = host.builtIns;
  const { varyOf } = host.http;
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
  function answers(request: EarlyRequest, call: KeyedRequest, reply?: Reply): boolean {
    // Reading the log and the version reports the changes that this page has not yet heard of.
    host.scope();
    changes.recent();
    if (!changes.prepareForUse()) return false;
    const vary = reply ? varyOf(reply) : [];
    if (vary.includes('cookie') && request.cookies !== readCookies()) return false;
    // The response's cache groups are tags that the call does not know, so any change may cover it.
    const hasGroups = /^cache-groups:/im.test(reply?.headers ?? '');
    const entry = call.asEntry();
    try {
      return (
        !request.differenceFrom(call, vary) &&
        !request.changes.some(({ covers }) => hasGroups || covers(entry))
      );
    } catch {
      // One of the page's selector functions has thrown.
      return false;
    }
  }

  function find(call: KeyedRequest): EarlyRequest | undefined {
    const request = findIn(waiting(), ({ key }) => key === call.key);
    // By the clock too, since timers stand still while a tab is frozen or a computer sleeps.
    const isRecent = request && Math.abs(currentTime() - request.startedAt) < LIFETIME_MS;
    return isRecent && answers(request, call) ? request : undefined;
  }

  /** Tells `debug` and the inspector why a call cannot use the early request for its URL. */
  function withExplanation(call: KeyedRequest, strategy: Strategy): Strategy {
    const other = findIn(waiting(), ({ url }) => url === call.url);
    const difference = !call.method && other?.differenceFrom(call, []);
    if (!difference) return strategy;
    return function* (actions) {
      const answer = yield* strategy(actions);
      call.missReason += `, and the early request for this URL had another ${difference}`;
      return answer;
    };
  }

  function onLookup(call: KeyedRequest, strategy: Strategy): Strategy {
    const request = find(call);
    if (!request) return withExplanation(call, strategy);
    request.state = 'taken';
    const toUsable = (reply: Reply): Reply | undefined =>
      answers(request, call, reply) && call.standing === 'current'
        ? tokens.renew(call.url, reply)
        : undefined;

    return function* (actions) {
      if (request.isOpen) {
        join(host, request, call, toUsable);
        return yield* strategy(actions);
      }
      const reply = yield* waitFor(request.reply);
      if (!reply || !toUsable(reply)) return yield* strategy(actions);
      join(host, request, call, toUsable);
      return { ...(yield* call.ask(false, { unshared: true })), status: 'hit' };
    };
  }

  function start(options: EarlyRequestOptions): EarlyRequest {
    let resolve: (reply?: Reply) => void;
    const request: EarlyRequest = {
      ...options,
      reply: new Promise((resolveReply) => (resolve = resolveReply)),
      startedAt: currentTime(),
      cookies: readCookies(),
      changes: [],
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
      if (reply) host.faults.attempt(() => tokens.note(request.url, reply, true));
      if (!reply) discard(request);
    }

    discardKey(request.key);
    requests.add(request);
    setTimeout(() => discard(request), LIFETIME_MS);
    const abort = options.send(finish);
    return request;
  }

  // An entry that is stored now is newer than the early request.
  cache.subscribe(
    ({ type, key }) => type === 'store' && host.faults.attempt(() => discardKey(key)),
  );
  addEventListener('pagehide', discardAll);
  host.on({
    lookup: onLookup,
    scope: discardAll,
    change(change) {
      for (const request of requests) request.changes.push(change);
      if (change.type === 'clear') discardAll();
    },
  });

  return {
    start,
    discard,
    has: (call) => !!find(call),
    hasRoom(limit) {
      const { connection } = navigator as { connection?: { saveData?: boolean } };
      const open = [...requests].filter(({ isOpen }) => isOpen);
      // While a write is open, a response must not be kept for later.
      const isHeldBack =
        connection?.saveData ||
        pageStateOf(host).trial ||
        host.faults.hasStopped ||
        !host.settings.enabled ||
        changes.hasOpenWrite(currentTime());
      return open.length < limit && !isHeldBack;
    },
  };
}

/** Returns the page's one set of early requests. */
export function sharedEarlyRequests(host: Host): EarlyRequests {
  const state = pageStateOf<{ earlyRequests: EarlyRequests }>(host);
  return (state.earlyRequests ??= createEarlyRequests(host));
}
