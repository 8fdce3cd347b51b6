import { toId, type Entry } from '../../storage/index/record';
import { isFresh } from '../entry-info';
import type { Events } from '../events';
import type { Hooks } from '../hooks';
import { mayUse, withAge, type Use } from '../http/freshness';
import { emptyReply, isSuccess } from '../http/reply';
import type { Changes } from '../invalidation/changes';
import { runIsolated } from '../isolate';
import { withEcho } from '../keys/parameters';
import type { Settings } from '../options/configuration';
import type { Call, CallControl, Lookup, NetworkOptions } from '../queue/call';
import type { Caller, Queue } from '../queue/queue';
import type { StoreChooser } from '../store-choice';
import { asksServerFirst } from '../strategies/asks-server-first';
import { strategies } from '../strategies/by-name';
import { run, toPromise, wait, type Steps } from '../strategies/steps';
import type { Answer, Strategy, StrategyActions } from '../strategies/strategy';
import { createExplainMiss } from './explain-miss';
import { createJoinOrSend } from './network';
import { findEntry, readReply, validate } from './reading';
import { refresh } from './refresh';
import { createScheduler } from './scheduler';
import { addTags, type Storing } from './storing';

export interface Requests {
  start: <Notice>(call: Call<Notice>) => CallControl;
  /** Reads a call's entry, whatever its age. No callback runs, and nothing is sent. */
  read: (call: Call<unknown>) => Promise<Answer | undefined>;
  /** Since the page loaded. */
  counts: { hits: number; misses: number };
}

const NO_ENTRY = 'no entry';
const TIMED_OUT: Answer = { status: 'miss', reply: emptyReply(0, 'timeout', { fault: 'network' }) };

interface Dependencies {
  settings: Settings;
  scope: () => string;
  chooser: StoreChooser;
  queue: Queue;
  events: Events;
  hooks: Pick<Hooks, 'lookup' | 'response'>;
  changes: Changes;
  storing: Storing;
}

export function createRequests(dependencies: Dependencies): Requests {
  const { scope, chooser, queue, events, hooks, changes, storing } = dependencies;
  const counts = { hits: 0, misses: 0 };
  const explainMiss = createExplainMiss();
  const defer = createScheduler();
  const joinOrSend = createJoinOrSend(dependencies);

  /** One call on its way through the engine. Its strategy chooses among its actions. */
  class CachedRequest implements StrategyActions, Lookup, CallControl {
    private state: 'running' | 'timed-out' | 'ended' = 'running';
    /** Whether `isCacheValid` lets the entry be used. */
    valid = true;
    missed = NO_ENTRY;
    private refreshes = false;
    /** Ends the wait for the network. */
    private interrupt?: (answer: Answer) => void;
    private timer?: number;

    /**
     * The result of `verify`, until the request first waits. A hit then reads the guard's version
     * only once.
     */
    private verified?: boolean;

    constructor(readonly caller: Caller) {}

    start(verified: boolean): void {
      queue.enter(this.caller);
      this.verified = verified;
      run(this.steps(), () => this.state !== 'ended');
      this.verified = undefined;
    }

    abort(timedOut?: boolean): void {
      if (this.state === 'ended') return;
      this.state = 'ended';
      clearTimeout(this.timer);
      queue.leave(this.caller, timedOut);
    }

    timeOut(): boolean {
      if (this.state !== 'running') return false;
      queue.stopWaiting(this.caller, true);
      if (!this.entry()) return false;
      this.state = 'timed-out';
      this.interrupt?.(TIMED_OUT);
      return true;
    }

    *read(use: Use): Steps<Answer | undefined> {
      const { caller } = this;
      const { policy } = caller.call;
      const entry = this.entry();
      if (!entry) return undefined;
      const time = Date.now();
      this.missed = 'expired';
      if (!mayUse(use, policy, entry, time)) return undefined;
      const reply = yield* readReply(caller, entry);
      if (!reply) this.missed = 'the body is unreadable or of another type';
      if (!reply || (policy.cacheTTL === 'http' && !mayUse(use, policy, entry, time, reply))) {
        return undefined;
      }
      caller.store.touch(entry);
      addTags(caller.store, entry, policy.cacheTags);
      const isHit = (use === 'fresh' || use === 'any') && isFresh(entry, time);
      return {
        status: isHit ? 'hit' : 'stale',
        reply: withEcho(withAge(policy, entry, time, reply), caller.call.echo),
      };
    }

    *fetchAndStore(revalidate = true): Steps<Answer> {
      const { policy } = this.caller.call;
      const { cacheStrategy, cacheNetworkTimeout, unshared } = policy;
      const asksFirst = asksServerFirst(policy);
      if (asksFirst) this.missed = cacheStrategy;
      // A longer delay would overflow, and fire at once.
      if (revalidate && cacheNetworkTimeout < 2 ** 31) {
        this.timer = setTimeout(
          () => run(this.serveStale(), () => this.state === 'running' && !!this.interrupt),
          cacheNetworkTimeout,
        );
      }
      const answer = yield* this.send(revalidate, {
        bypassHttpCache: asksFirst || !this.valid || undefined,
        unshared,
      });
      clearTimeout(this.timer);
      return answer;
    }

    refreshInBackground(stale: Answer | undefined): Answer | undefined {
      this.refreshes = !!stale;
      return stale;
    }

    /**
     * Answers with the stale entry, if there is one. The network request goes on as a background
     * refresh.
     */
    private *serveStale(): Steps<void> {
      const { call, networkRequest } = this.caller;
      const stale = yield* this.read('if-error');
      if (!stale || !networkRequest || call.hasAnswer?.()) return;
      networkRequest.overdue = this.refreshes = true;
      this.interrupt?.(stale);
    }

    *send(revalidate: boolean, options: NetworkOptions): Steps<Answer> {
      if (this.state === 'timed-out') return TIMED_OUT;
      const answer = yield* wait<Answer>((resume) => {
        this.interrupt = resume;
        const entry = revalidate ? this.entry() : undefined;
        joinOrSend(this.caller, { ...options, entry, sync: !!this.caller.call.sync }, resume);
      });
      this.interrupt = undefined;
      return answer;
    }

    /** Returns the strategy that the options name, wrapped by the add-ons' `lookup` hooks. */
    private strategy(): Strategy {
      const { call } = this.caller;
      let strategy = strategies[call.policy.cacheStrategy];
      if (call.lookup) strategy = call.lookup(this, strategy);
      for (const lookup of hooks.lookup) strategy = lookup(this, strategy);
      return strategy;
    }

    private entry(): Entry | undefined {
      const { store, id } = this.caller;
      return this.valid ? findEntry(changes, store, id, this.verified) : undefined;
    }

    private *steps(): Steps<void> {
      const { caller } = this;
      const { call } = caller;
      if (call.policy.isCacheValid) {
        // Until `isCacheValid` has answered, a timeout must not fall back on the entry.
        this.valid = false;
        this.valid = yield* validate(changes, events, caller);
      }
      if (!this.valid) this.missed = 'isCacheValid refused it';
      const explanation = dependencies.settings.debug ? explainMiss(caller) : '';
      const answer = yield* this.strategy()(this);
      if (this.missed === NO_ENTRY) this.missed += explanation;
      const fromCache = answer.status !== 'miss' && answer.status !== 'shared';
      // An answer from the cache must not arrive before the call has returned.
      if (
        !call.sync &&
        (!caller.networkRequest || (answer.status === 'stale' && !this.refreshes))
      ) {
        yield* wait<void>(defer);
      }

      // An error is stored only now, because it must not replace an entry that was used in its
      // place.
      if (!fromCache && !isSuccess(answer.reply)) storing.storeResponse(caller, answer.reply);

      this.state = 'ended';
      counts[fromCache ? 'hits' : 'misses']++;
      events.log(call.key, fromCache ? answer.status : `${answer.status}: ${this.missed}`);
      runIsolated(() => call.deliver(answer));
      if (this.refreshes) refresh({ ...dependencies, joinOrSend }, caller, answer.reply);
      else queue.leave(caller);
    }
  }

  function requestFor(call: Call<unknown>, mayStore: boolean): CachedRequest {
    const current = scope();
    return new CachedRequest({
      id: toId(current, call.key),
      scope: current,
      store: chooser.storeFor(call.policy.localCache),
      call,
      outdated: !mayStore || !chooser.mayCache(call.policy.localCache),
    });
  }

  return {
    counts,
    start(call) {
      // Before the call is in the queue, or a new version would outdate its own response.
      const verified = changes.verify();
      const request = requestFor(call, verified || !call.url);
      request.start(verified);
      return request;
    },
    read: (call) => toPromise(requestFor(call, false).read('any')),
  };
}
