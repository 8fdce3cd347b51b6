// One request of a watch. Tabs take a lock, so that one tab asks the server and the others use what
// it stores.
import { ajaxWithInternalOptions } from '../../adapters/jquery/internal-options';
import type { JQueryApi } from '../../adapters/jquery/jquery-api';
import type { Engine } from '../../core/engine';
import type { Call, Lookup } from '../../core/queue/call';
import { waitFor, type Steps } from '../../core/strategies/steps';
import {
  followAccept,
  type Answer,
  type Converted,
  type Strategy,
  type StrategyActions,
} from '../../core/strategies/strategy';
import { acquireLock } from './lock';
import { isOutage } from './retry';
import { bypassedSnapshot, snapshotOf, type Snapshot } from './snapshot';

/**
 * How long the lock is held after an answer. A stored record can reach another tab later than the
 * lock does.
 */
const LOCK_LINGER_MS = 250;

/** Which answers the watch accepts. */
export interface Requirement {
  /**
   * Accept an entry that any tab has stored after this time. Infinity accepts only a new request of
   * this watch.
   */
  since: number;
  /** Nothing is shown yet, so also accept whatever the call's own strategy finds. */
  isFirst?: boolean;
}

export interface Outcome {
  /** Undefined after a failure, and for an answer that a later change has outdated. */
  snapshot?: Snapshot;
  /** `this` and the arguments for `error`. */
  failure?: [context: unknown, parameters: unknown[]];
  /** When to ask next: at once, after backing off, or at the usual interval. */
  next: 'now' | 'retry' | 'interval';
}

export interface Attempt {
  jqXHR: JQuery.jqXHR;
  /** Aborts the attempt without an outcome, and releases its lock. */
  stop(): void;
}

interface AttemptOptions extends Requirement {
  /** The settings for `$.ajax`. */
  settings: object;
  /** Called when the request has its key. */
  onCall: (call: Call<unknown>) => void;
  onOutcome: (outcome: Outcome) => void;
}

/** Begins one request of a watch. */
export function attempt(
  jq: JQueryApi,
  engine: Engine,
  { settings, since, isFirst, onCall, onOutcome }: AttemptOptions,
): Attempt {
  const { cache } = engine;
  /** The functions to run when the attempt stops. Undefined once it has stopped. */
  let cleanUps: (() => void)[] | undefined = [];
  /** Returns the outcome of a request that went through the cache and succeeded. */
  let summarize: (() => Outcome) | undefined;
  let mayRetry = true;

  function stop(): void {
    const all = cleanUps;
    cleanUps = undefined;
    all?.forEach((cleanUp) => cleanUp());
  }

  function* withLock(
    key: string,
    request: StrategyActions,
    fromNetwork: Steps<Answer>,
  ): Steps<Answer> {
    const isStored = (): boolean => (cache.info(key)?.storedAt ?? 0) > since;
    if (!isStored()) {
      yield* waitFor(
        new Promise<void>((resolve) => {
          cleanUps?.push(
            cache.subscribe((event) => event.key === key && isStored() && resolve()),
            acquireLock(`$.ajaxCache ${engine.scope()} ${key}`, resolve),
          );
        }),
      );
    }
    return (isStored() && (yield* request.read('any'))) || (yield* fromNetwork);
  }

  function steps(lookup: Lookup, strategy: Strategy): Strategy {
    const { call } = lookup.caller;
    onCall(call);
    mayRetry = call.policy.cacheStrategy !== 'cache-only';
    return function* (request) {
      // A call that is outdated from the start, as when `isCacheValid` throws, would be so on every
      // retry.
      const couldBeStored = !lookup.caller.outdated;
      let next: Outcome['next'] = 'interval';
      const watchActions: StrategyActions = {
        read(use) {
          if (use === 'if-error') next = 'retry';
          return request.read(use);
        },
        refreshInBackground(stale) {
          if (stale) next = 'now';
          return stale;
        },
        fetchAndStore: (revalidate) =>
          withLock(call.key, request, request.fetchAndStore(revalidate)),
      };
      const answer = yield* isFirst || !mayRetry
        ? strategy(watchActions)
        : withLock(
            call.key,
            request,
            lookup.send(true, { bypassHttpCache: true, unshared: since === Infinity }),
          );

      const delivered = followAccept(answer);
      summarize = () =>
        couldBeStored && lookup.caller.outdated
          ? { next: 'now' }
          : { next, snapshot: snapshotOf(call, answer.status, delivered.reply) };
      return delivered.answer;
    };
  }

  const jqXHR = ajaxWithInternalOptions(
    jq,
    { ...settings, async: true, success: null, error: null, cacheInvalidates: false } as object,
    { defaults: { cacheStrategy: 'stale-while-revalidate' }, lookup: steps },
  );
  cleanUps.push(() => jqXHR.abort());

  void jqXHR.always(function (this: unknown, ...parameters: unknown[]) {
    if (!cleanUps) return;
    void cache.settled().then(() => {
      const timer = cleanUps && setTimeout(stop, LOCK_LINGER_MS);
      cleanUps?.push(() => clearTimeout(timer));
    });
    if (parameters[0] === jqXHR) {
      const next = mayRetry && isOutage(jqXHR) ? 'retry' : 'interval';
      return onOutcome({ next, failure: [this, parameters] });
    }
    const ready = parameters as Converted;
    const { next, snapshot } = summarize?.() ?? {
      next: 'interval',
      snapshot: bypassedSnapshot(this, ready),
    };
    onOutcome({ next, snapshot: snapshot && { ...snapshot, ready } });
  });

  return { jqXHR, stop };
}
