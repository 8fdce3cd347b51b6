// One request of a watch. It waits for its turn among the tabs, and takes what another has stored meanwhile.
import type { Engine } from '../../core/engine';
import type { Call, Lookup } from '../../core/queue/call';
import { waitFor, type Steps } from '../../core/strategies/steps';
import {
  followAccept,
  type Answer,
  type Converted,
  type Strategy,
  type StrategyRequest,
} from '../../core/strategies/strategy';
import type { Host } from '../../adapters/jquery/host';
import { steer } from '../../adapters/jquery/steering';
import { isOutage } from './retry';
import { takeTurn } from './turn';
import { bypassedVersion, versionOf, type Version } from './version';

/** How long the turn outlasts an answer, since a record can reach a tab later than a lock does. */
const HANDOVER = 250;

/** Which answers will do. */
export interface Need {
  /** One that any tab has stored after this time. Infinity takes only a new request of its own. */
  since: number;
  /** Also what the call's own strategy finds, as long as nothing is shown. */
  isFirst?: boolean;
}

export interface Outcome {
  /** Missing after a failure, and for an answer that a change has overtaken. */
  version?: Version;
  /** `this` and the arguments for `error`. */
  failure?: [context: unknown, parameters: unknown[]];
  /** When to ask next: at once, after backing off, or at the usual interval. */
  next: 'now' | 'retry' | 'rest';
}

export interface Attempt {
  jqXHR: JQuery.jqXHR;
  /** Ends it without an outcome, and gives up its turn. */
  stop(): void;
}

export function attempt(
  jq: Host,
  engine: Engine,
  settings: object,
  { since, isFirst }: Need,
  onCall: (call: Call<unknown>) => void,
  onOutcome: (outcome: Outcome) => void,
): Attempt {
  const { cache } = engine;
  /** What is to be undone when it stops. */
  let cleanUps: (() => void)[] | undefined = [];
  /** Gives the outcome of a request that went through the cache and succeeded. */
  let sumUp: (() => Outcome) | undefined;
  let mayRetry = true;

  function stop(): void {
    const all = cleanUps;
    cleanUps = undefined;
    all?.forEach((cleanUp) => cleanUp());
  }

  function* inTurn(key: string, request: StrategyRequest, ask: Steps<Answer>): Steps<Answer> {
    const isStored = (): boolean => (cache.info(key)?.storedAt ?? 0) > since;
    if (!isStored()) {
      yield* waitFor(
        new Promise<void>((resolve) => {
          cleanUps?.push(
            cache.subscribe((event) => event.key === key && isStored() && resolve()),
            takeTurn(`$.ajaxCache ${engine.scope()} ${key}`, resolve),
          );
        }),
      );
    }
    return (isStored() && (yield* request.read('any'))) || (yield* ask);
  }

  function steps(lookup: Lookup, strategy: Strategy): Strategy {
    const { call } = lookup.caller;
    onCall(call);
    mayRetry = call.policy.strategy !== 'cache-only';
    return function* (request) {
      // One that starts out so, by a hook that throws, would do so each time.
      const couldBeStored = !lookup.caller.outdated;
      let next: Outcome['next'] = 'rest';
      const usualMoves: StrategyRequest = {
        read(use) {
          if (use === 'if-error') next = 'retry';
          return request.read(use);
        },
        refreshAfter(stale) {
          if (stale) next = 'now';
          return stale;
        },
        fetchAndStore: (revalidate) => inTurn(call.key, request, request.fetchAndStore(revalidate)),
      };
      const answer = yield* isFirst || !mayRetry
        ? strategy(usualMoves)
        : inTurn(call.key, request, lookup.send(true, { direct: true, alone: since === Infinity }));

      const delivered = followAccept(answer);
      sumUp = () =>
        couldBeStored && lookup.caller.outdated
          ? { next: 'now' }
          : { next, version: versionOf(call, answer.status, delivered.reply) };
      return delivered.answer;
    };
  }

  const jqXHR = steer(
    jq,
    { ...settings, async: true, success: null, error: null, cacheInvalidates: false } as object,
    { defaults: { cacheStrategy: 'stale-while-revalidate' }, lookup: steps },
  );
  cleanUps.push(() => jqXHR.abort());

  void jqXHR.always(function (this: unknown, ...parameters: unknown[]) {
    if (!cleanUps) return;
    void cache.settled().then(() => {
      const timer = cleanUps && setTimeout(stop, HANDOVER);
      cleanUps?.push(() => clearTimeout(timer));
    });
    if (parameters[0] === jqXHR) {
      const next = mayRetry && isOutage(jqXHR) ? 'retry' : 'rest';
      return onOutcome({ next, failure: [this, parameters] });
    }
    const ready = parameters as Converted;
    const { next, version } = sumUp?.() ?? { next: 'rest', version: bypassedVersion(this, ready) };
    onOutcome({ next, version: version && { ...version, ready } });
  });

  return { jqXHR, stop };
}
