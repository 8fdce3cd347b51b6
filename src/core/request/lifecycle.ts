import { toId, type Entry } from '../../storage/index/record';
import type { Context } from '../context';
import { mayUse, type Use } from '../http/freshness';
import { emptyReply, isSuccess, type Reply } from '../http/reply';
import { isolate } from '../options/checks';
import { strategies } from '../strategies/by-name';
import type { StrategyRequest } from '../strategies/strategy';
import type { Answer, Call, Handle } from './call';
import { board } from './flight';
import { accept } from './hooks';
import type { Landing, Ticket } from './queue';
import { findEntry, readReply, validate } from './reading';
import { refresh } from './refresh';
import { run, wait, type Steps } from './steps';
import { addTags, writeLanded } from './storing';

const TIMED_OUT: Answer = { status: 'miss', reply: emptyReply(0, 'timeout') };

/** One request on its way through the engine. It gives its strategy the moves to choose from. */
class CachedRequest implements StrategyRequest, Handle {
  private state: 'running' | 'timed-out' | 'ended' = 'running';
  /** Whether `isCacheValid` lets the entry be used. */
  private valid = false;
  private missed = 'no entry';
  private refreshes = false;
  /** Ends the wait for the network. */
  private interrupt?: (answer: Answer) => void;

  constructor(
    private readonly context: Context,
    private readonly ticket: Ticket,
  ) {}

  start(): void {
    this.context.queue.enter(this.ticket);
    run(this.steps(), () => this.state !== 'ended');
  }

  abort(timedOut?: boolean): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.context.queue.leave(this.ticket, timedOut);
  }

  timeOut(): boolean {
    if (this.state !== 'running') return false;
    this.context.queue.alight(this.ticket, true);
    if (!this.entry()) return false;
    this.state = 'timed-out';
    this.interrupt?.(TIMED_OUT);
    return true;
  }

  *read(use: Use): Steps<Answer | undefined> {
    const { context, ticket } = this;
    const { policy } = ticket.call;
    const entry = this.entry();
    if (!entry) return undefined;
    const time = context.now();
    this.missed = 'expired';
    if (!mayUse(use, policy, entry, time)) return undefined;
    const reply = yield* readReply(ticket, entry);
    if (!reply) this.missed = 'the body is unreadable or of another type';
    if (!reply || (policy.ttl === 'http' && !mayUse(use, policy, entry, time, reply))) {
      return undefined;
    }
    ticket.store.touch(entry);
    addTags(ticket.store, entry, policy.tags);
    return { status: use === 'fresh' ? 'hit' : 'stale', reply };
  }

  *fetchAndStore(revalidate = true): Steps<Answer> {
    if (this.state === 'timed-out') return TIMED_OUT;
    const { context, ticket } = this;
    const answer = yield* wait<Answer>((resume) => {
      this.interrupt = resume;
      const departure = {
        entry: revalidate ? this.entry() : undefined,
        sync: !!ticket.call.sync,
        direct: this.asksFirst() || !this.valid,
      };
      board(context, ticket, departure, (landing, joined) =>
        resume(this.toAnswer(landing, joined)),
      );
    });
    this.interrupt = undefined;
    return answer;
  }

  refreshAfter(stale: Answer | undefined): Answer | undefined {
    this.refreshes = !!stale;
    return stale;
  }

  private asksFirst(): boolean {
    const { strategy } = this.ticket.call.policy;
    return strategy === 'reload' || strategy === 'network-first';
  }

  private entry(): Entry | undefined {
    return this.valid ? findEntry(this.context, this.ticket.store, this.ticket.id) : undefined;
  }

  private toAnswer({ reply, renewed }: Landing, joined: boolean): Answer {
    const { context, ticket } = this;
    if (renewed) {
      writeLanded(context, ticket, reply);
      return { status: joined ? 'shared' : 'revalidated', reply };
    }
    const answer: Answer = { status: joined ? 'shared' : 'miss', reply };
    if (isSuccess(reply)) {
      answer.accept = (converted, format): Reply =>
        accept(context, ticket, { ...reply, format }, converted).reply;
    }
    return answer;
  }

  private *steps(): Steps<void> {
    const { context, ticket } = this;
    const { call } = ticket;
    this.valid = !call.policy.isCacheValid || (yield* validate(context, ticket));
    if (!this.valid) this.missed = 'isCacheValid refused it';
    const answer = yield* strategies[call.policy.strategy](this);
    const fromCache = answer.status !== 'miss' && answer.status !== 'shared';
    // An answer from the cache must not arrive before the caller has its handle.
    if (!call.sync && (!ticket.flight || answer.status === 'stale')) {
      yield* wait<void>(context.pace);
    }

    this.state = 'ended';
    context.counts[fromCache ? 'hits' : 'misses']++;
    if (context.settings.debug) context.events.log(call.key, this.explain(answer, fromCache));
    isolate(() => call.deliver(answer));
    if (this.refreshes) refresh(context, ticket, answer.reply);
    else context.queue.leave(ticket);
  }

  private explain({ status }: Answer, fromCache: boolean): string {
    const { strategy } = this.ticket.call.policy;
    return fromCache ? status : `${status}: ${this.asksFirst() ? strategy : this.missed}`;
  }
}

export function startRequest(context: Context, call: Call<unknown>): Handle {
  const { scope } = context.settings;

  const request = new CachedRequest(context, {
    id: toId(scope, call.key),
    scope,
    store: context.storeFor(call.policy.store),
    call,
    spoiled: !context.mayCache(call.policy.store),
  });
  request.start();
  return request;
}
