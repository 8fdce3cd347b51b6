import type { Store } from '../../storage/store';
import type { PendingEntry } from '../filter';
import type { Answer } from '../strategies/strategy';
import type { Call } from './call';

/** One network request, and the callers that wait for it. */
export interface NetworkRequest {
  /** Higher for a request that was sent later. */
  order: number;
  /** When the request was sent, in epoch milliseconds. */
  askedAt: number;
  /** The stamp of the entry that existed when the request was sent. */
  initialStamp: string | undefined;
  /**
   * A test for each change since the request was sent. They run on the response, whose groups or
   * redirect may match.
   */
  changes: ((response: PendingEntry) => boolean)[];
  /** The callers that wait, each with the function that takes its answer. */
  callers: Map<Caller, (answer: Answer) => void>;
  state: 'in flight' | 'answered' | 'stored' | 'aborted';
  /** Whether the request bypasses the browser's HTTP cache. */
  bypassHttpCache: boolean;
  /**
   * Which calls may join. A `'reload'` may only in the task that sent the request. No call may once
   * a caller has timed out.
   */
  openTo: 'all' | 'all but reloads' | 'none';
  /** Set once `cacheNetworkTimeout` has passed and a stale entry was used. */
  overdue?: boolean;
  /** The latest notice, for a caller that joins late. */
  notice?: unknown;
  abort?: () => void;
}

/** A call from its beginning to its end, whether or not it goes to the network. */
export interface Caller {
  /** The name of the call's entry in storage, made of the scope and the key. */
  id: string;
  scope: string;
  store: Store;
  call: Call<unknown>;
  /**
   * Set if the response may be outdated. It is then delivered, but not stored, and no later call
   * joins it.
   */
  outdated: boolean;
  /** What two calls must have in common, besides the key, to share a network request. */
  sharingKey?: string;
  networkRequest?: NetworkRequest;
  /** Whether the call had an entry when it went to the network. */
  hasEntry?: boolean;
}

export interface Queue {
  enter(caller: Caller): void;
  /** Detaches a caller from its network request, which is aborted if no other caller waits. */
  stopWaiting(caller: Caller, timedOut?: boolean): void;
  leave(caller: Caller, timedOut?: boolean): void;
  /** Returns the newest network request that this caller may join. */
  findJoinable(
    caller: Caller,
    bypassHttpCache: boolean,
    unshared?: boolean,
  ): NetworkRequest | undefined;
  /** Returns the open callers for an entry's id, or all of them. */
  callers(id?: string): Caller[];
}

export function createQueue(): Queue {
  const byId = new Map<string, Set<Caller>>();

  function stopWaiting(caller: Caller, timedOut?: boolean): void {
    const { networkRequest } = caller;
    if (networkRequest && timedOut) networkRequest.openTo = 'none';
    if (
      !networkRequest?.callers.delete(caller) ||
      networkRequest.callers.size ||
      networkRequest.state !== 'in flight'
    ) {
      return;
    }
    networkRequest.state = 'aborted';
    networkRequest.abort?.();
  }

  return {
    stopWaiting,
    enter(caller) {
      byId.set(caller.id, (byId.get(caller.id) ?? new Set<Caller>()).add(caller));
    },
    leave(caller, timedOut) {
      const others = byId.get(caller.id);
      if (others?.delete(caller) && !others.size) byId.delete(caller.id);
      stopWaiting(caller, timedOut);
    },
    findJoinable({ id, store, call, sharingKey }, bypassHttpCache, unshared) {
      const networkRequests = new Set<NetworkRequest>();
      let newest: NetworkRequest | undefined;
      for (const other of call.conditional ? [] : (byId.get(id) ?? [])) {
        const { networkRequest } = other;
        const same =
          other.store === store && other.sharingKey === sharingKey && !other.call.conditional;
        if (!same || other.outdated || networkRequest?.state !== 'in flight') continue;
        networkRequests.add(networkRequest);
        if (networkRequest.order > (newest?.order ?? 0)) newest = networkRequest;
      }
      const { cacheStrategy, cacheNetworkTimeout } = call.policy;
      if (
        !newest ||
        newest.openTo === 'none' ||
        (cacheStrategy === 'reload' && newest.openTo !== 'all')
      ) {
        return undefined;
      }
      // A second request may get past one that hangs. A third would only pile up, so it joins
      // instead.
      if (newest.overdue) {
        return networkRequests.size > 1 && cacheNetworkTimeout < Infinity ? newest : undefined;
      }
      return !unshared && (!bypassHttpCache || newest.bypassHttpCache) ? newest : undefined;
    },
    callers: (id) => (id ? [byId.get(id) ?? []] : [...byId.values()]).flatMap((set) => [...set]),
  };
}
