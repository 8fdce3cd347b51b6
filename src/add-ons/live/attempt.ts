// One request of a watch. Tabs take a lock, so that one tab asks the server and the others use what
// it stores.
import { ajaxWithInternalOptions, type JQueryApi } from '../../adapters/jquery/plugin';
import type { Converted, Host, KeyedRequest } from '../../core/host';
import { waitFor, type Steps } from '../../core/steps';
import type { Answer, Strategy, StrategyActions } from '../../core/strategies';
import { clearTimeout, Promise, setTimeout } from '../../platform';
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
  /** Undefined after a failure, and for an answer that a newer one has superseded. */
  snapshot?: Snapshot;
  /** `this` and the arguments for `error`. */
  failure?: [context: unknown, parameters: unknown[]];
  /**
   * When to ask next: soon, after backing off, when a write that was open has had its time, or at
   * the usual interval. Undefined for an attempt that was set aside.
   */
  next?: 'now' | 'retry' | 'after write' | 'interval';
}

export interface Attempt {
  jqXHR: JQuery.jqXHR;
  /** Aborts the attempt without an outcome, and releases its lock. */
  stop(): void;
  /**
   * Makes way for the next attempt, after a change. Releases the lock, and lets a request that has
   * been sent bring its answer.
   */
  setAside(): void;
}

interface AttemptOptions extends Requirement {
  /** The settings for `$.ajax`. */
  settings: object;
  /** Called when the request has its key. */
  onRequest: (request: KeyedRequest) => void;
  onOutcome: (outcome: Outcome) => void;
}

/** Begins one request of a watch. */
export function attempt(
  jq: JQueryApi,
  host: Host,
  { settings, since, isFirst, onRequest, onOutcome }: AttemptOptions,
): Attempt {
  const { cache } = host;
  /** The functions to run when the attempt stops. Undefined once it has stopped. */
  let cleanUps: (() => void)[] | undefined = [];
  /** Returns the outcome of a request that went through the cache and succeeded. */
  let summarize: (() => Outcome) | undefined;
  let mayRetry = true;
  /** Whether the attempt has gone to the network. One that bypasses the cache does so at once. */
  let isSent = true;
  let isSetAside = false;
  let releaseLock: (() => void) | undefined;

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
            (releaseLock = acquireLock(host, `$.ajaxCache ${host.scope()} ${key}`, resolve)),
          );
        }),
      );
    }
    const stored = isStored() && (yield* request.read('any'));
    isSent = !stored;
    return stored || (yield* fromNetwork);
  }

  function steps(request: KeyedRequest, strategy: Strategy): Strategy {
    const { key, policy } = request;
    onRequest(request);
    if (!isFirst) request.missReason = 'a watch asks again';
    isSent = false;
    mayRetry = !policy.cacheStrategy.neverSends;
    return function* (actions) {
      // A call that is outdated from the start, as when `isCacheValid` throws, would be so on every
      // retry.
      const couldBeStored = request.standing === 'current';
      const isInDoubt =
        mayRetry && host.changes.hasOpenWrite(host.builtIns.currentTime(), request.asEntry());
      let next: Outcome['next'] = isInDoubt ? 'after write' : 'interval';
      const watchActions: StrategyActions = {
        read(use) {
          if (use === 'if-error') next = 'retry';
          return actions.read(use);
        },
        refreshInBackground(stale) {
          if (stale) next = 'now';
          return stale;
        },
        fetch: (revalidate) => withLock(key, actions, actions.fetch(revalidate)),
      };
      const answer = yield* isFirst || !mayRetry
        ? strategy(watchActions)
        : withLock(
            key,
            actions,
            request.ask(true, { bypassHttpCache: true, unshared: since === Infinity }),
          );

      summarize = () => {
        const { standing, delivered = answer.reply } = request;
        return {
          next: couldBeStored && standing !== 'current' && standing !== 'doubted' ? 'now' : next,
          snapshot:
            standing === 'superseded' ? undefined : snapshotOf(request, answer.status, delivered),
        };
      };
      return answer;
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
      return onOutcome(isSetAside ? {} : { next, failure: [this, parameters] });
    }
    const ready = parameters as Converted;
    const { next, snapshot } = summarize?.() ?? {
      next: 'interval',
      snapshot: bypassedSnapshot(this, ready),
    };
    onOutcome({
      next: isSetAside ? undefined : next,
      snapshot: snapshot && { ...snapshot, ready },
    });
  });

  function setAside(): void {
    isSetAside = true;
    (isSent ? releaseLock : stop)?.();
  }

  return { jqXHR, stop, setAside };
}
