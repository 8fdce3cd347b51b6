import { toId, type Entry } from '../../storage/index/record';
import { isFresh } from '../entry-info';
import type { Events } from '../events';
import type { Call, CallControl, Lookup, Way } from '../queue/call';
import type { Caller, Queue } from '../queue/queue';
import { mayUse, withAge, type Use } from '../http/freshness';
import { emptyReply, isSuccess } from '../http/reply';
import type { Changes } from '../invalidation/changes';
import { isolate } from '../isolate';
import { withEcho } from '../keys/parameters';
import type { Moments } from '../moments';
import type { StoreChooser } from '../store-choice';
import { strategies } from '../strategies/by-name';
import { run, toPromise, wait, type Steps } from '../strategies/steps';
import type { Answer, Strategy, StrategyRequest } from '../strategies/strategy';
import { createFlights } from './network';
import { createPacer } from './pacing';
import { findEntry, readReply, validate } from './reading';
import { refresh } from './refresh';
import { addTags, type Storing } from './storing';

export interface Requests {
  start: <Notice>(call: Call<Notice>) => CallControl;
  /** What a call's entry holds now, whatever its age. No hook runs, and nothing is sent. */
  read: (call: Call<unknown>) => Promise<Answer | undefined>;
  /** Since the page loaded. */
  counts: { hits: number; misses: number };
}

const TIMED_OUT: Answer = { status: 'miss', reply: emptyReply(0, 'timeout', { fault: 'network' }) };

export function createRequests(
  scope: () => string,
  chooser: StoreChooser,
  queue: Queue,
  events: Events,
  moments: Pick<Moments, 'lookup' | 'response'>,
  changes: Changes,
  storing: Storing,
): Requests {
  const counts = { hits: 0, misses: 0 };
  const pace = createPacer();
  const joinOrSend = createFlights(queue, events, moments, changes, storing);

  /** One request on its way through the engine. It gives its strategy the moves to choose from. */
  class CachedRequest implements StrategyRequest, Lookup, CallControl {
    private state: 'running' | 'timed-out' | 'ended' = 'running';
    /** Whether `isCacheValid` lets the entry be used. */
    valid = true;
    missed = 'no entry';
    private refreshes = false;
    /** Ends the wait for the network. */
    private interrupt?: (answer: Answer) => void;
    private timer?: number;

    constructor(readonly caller: Caller) {}

    start(): void {
      queue.enter(this.caller);
      run(this.steps(), () => this.state !== 'ended');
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
      if (!reply || (policy.ttl === 'http' && !mayUse(use, policy, entry, time, reply))) {
        return undefined;
      }
      caller.store.touch(entry);
      addTags(caller.store, entry, policy.tags);
      const isHit = (use === 'fresh' || use === 'any') && isFresh(entry, time);
      return {
        status: isHit ? 'hit' : 'stale',
        reply: withEcho(withAge(policy, entry, time, reply), caller.call.echo),
      };
    }

    *fetchAndStore(revalidate = true): Steps<Answer> {
      const { strategy, networkTimeout, alone } = this.caller.call.policy;
      const asksFirst = strategy === 'reload' || strategy === 'network-first';
      if (asksFirst) this.missed = strategy;
      // A longer delay would overflow, and fire at once.
      if (revalidate && networkTimeout < 2 ** 31) {
        this.timer = setTimeout(
          () => run(this.standIn(), () => this.state === 'running' && !!this.interrupt),
          networkTimeout,
        );
      }
      const answer = yield* this.send(revalidate, {
        direct: asksFirst || !this.valid || undefined,
        alone,
      });
      clearTimeout(this.timer);
      return answer;
    }

    refreshAfter(stale: Answer | undefined): Answer | undefined {
      this.refreshes = !!stale;
      return stale;
    }

    /** Answers with the entry, if there is one, and leaves the flight to a background refresh. */
    private *standIn(): Steps<void> {
      const { call, flight } = this.caller;
      const stale = yield* this.read('if-error');
      if (!stale || !flight || call.hasAnswer?.()) return;
      flight.overdue = this.refreshes = true;
      this.interrupt?.(stale);
    }

    *send(revalidate: boolean, way: Way): Steps<Answer> {
      if (this.state === 'timed-out') return TIMED_OUT;
      const answer = yield* wait<Answer>((resume) => {
        this.interrupt = resume;
        const entry = revalidate ? this.entry() : undefined;
        joinOrSend(this.caller, { ...way, entry, sync: !!this.caller.call.sync }, resume);
      });
      this.interrupt = undefined;
      return answer;
    }

    /** The one that the options name, as the add-ons want it. */
    private strategy(): Strategy {
      const { call } = this.caller;
      let strategy = strategies[call.policy.strategy];
      if (call.lookup) strategy = call.lookup(this, strategy);
      for (const lookup of moments.lookup) strategy = lookup(this, strategy);
      return strategy;
    }

    private entry(): Entry | undefined {
      return this.valid ? findEntry(changes, this.caller.store, this.caller.id) : undefined;
    }

    private *steps(): Steps<void> {
      const { caller } = this;
      const { call } = caller;
      if (call.policy.isCacheValid) {
        // Until the verdict is in, the entry cannot stand in after a timeout.
        this.valid = false;
        this.valid = yield* validate(changes, events, caller);
      }
      if (!this.valid) this.missed = 'isCacheValid refused it';
      const answer = yield* this.strategy()(this);
      const fromCache = answer.status !== 'miss' && answer.status !== 'shared';
      // An answer from the cache must not arrive before the call has returned.
      if (!call.sync && (!caller.flight || (answer.status === 'stale' && !this.refreshes))) {
        yield* wait<void>(pace);
      }

      // Only now, since an entry that has stood in for an error must stay.
      if (!fromCache && !isSuccess(answer.reply)) storing.storeResponse(caller, answer.reply);

      this.state = 'ended';
      counts[fromCache ? 'hits' : 'misses']++;
      events.log(call.key, fromCache ? answer.status : `${answer.status}: ${this.missed}`);
      isolate(() => call.deliver(answer));
      if (this.refreshes) refresh(queue, events, storing, joinOrSend, caller, answer.reply);
      else queue.leave(caller);
    }
  }

  function requestFor(call: Call<unknown>): CachedRequest {
    const current = scope();
    return new CachedRequest({
      id: toId(current, call.key),
      scope: current,
      store: chooser.storeFor(call.policy.store),
      call,
      outdated: !chooser.mayCache(call.policy.store),
    });
  }

  return {
    counts,
    start(call) {
      const request = requestFor(call);
      request.start();
      return request;
    },
    read: (call) => toPromise(requestFor(call).read('any')),
  };
}
