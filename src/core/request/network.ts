import type { Entry } from '../../storage/index/record';
import type { Events } from '../events';
import { emit, type Hooks } from '../hooks';
import { exceptionReply, isSuccess, type Reply } from '../http/reply';
import { conditionFor, renew } from '../http/revalidation';
import { toPendingEntry } from '../invalidation/apply';
import type { Changes } from '../invalidation/changes';
import { withEcho } from '../keys/parameters';
import { readCookies, sharingKeyOf } from '../keys/variants';
import type { NetworkOptions } from '../queue/call';
import type { Caller, NetworkRequest, Queue } from '../queue/queue';
import { run, wait, type Steps } from '../strategies/steps';
import type { Answer } from '../strategies/strategy';
import { accept } from './accept-response';
import { readReply } from './reading';
import type { Storing } from './storing';

export interface JoinOrSendOptions extends NetworkOptions {
  /** The entry to revalidate. */
  entry: Entry | undefined;
  sync: boolean;
}

/** Joins an open network request for the caller's key, or sends a new one. */
export type JoinOrSend = (
  caller: Caller,
  options: JoinOrSendOptions,
  finish: (answer: Answer) => void,
) => void;

interface Dependencies {
  queue: Queue;
  events: Events;
  hooks: Pick<Hooks, 'response'>;
  changes: Changes;
  storing: Storing;
}

export function createJoinOrSend({
  queue,
  events,
  hooks,
  changes,
  storing,
}: Dependencies): JoinOrSend {
  let count = 0;

  function* sendAndShare(
    networkRequest: NetworkRequest,
    sender: Caller,
    { entry, sync }: JoinOrSendOptions,
  ): Steps<void> {
    const { call } = sender;
    const notify = (notice: unknown): void => {
      networkRequest.notice = notice;
      for (const caller of networkRequest.callers.keys()) {
        caller.call.onNotice?.(notice, caller === sender ? 'miss' : 'shared', caller.hasEntry);
      }
    };
    // Uses a caller that still waits. The sender may have aborted, and is then no longer marked as
    // outdated.
    const onHead = (head: Reply): void => {
      for (const caller of networkRequest.callers.keys()) emit(hooks.response, { caller, head });
      const [caller] = networkRequest.callers.keys();
      if (caller) storing.removeIfGone(caller, networkRequest, head);
    };
    const send = (condition?: Record<string, string>): Steps<Reply> =>
      wait((finish) => {
        // A conditional request reaches the server without further headers.
        const bypassHttpCache = networkRequest.bypassHttpCache && !condition && !call.method;
        try {
          networkRequest.abort = call.send({
            condition,
            bypassHttpCache,
            sync,
            onHead,
            notify,
            finish,
          });
        } catch (error) {
          finish(exceptionReply(error));
        }
      });

    // With a `cacheKey` the entry can be of another URL, whose validators mean nothing here.
    const stored =
      call.revalidates && entry?.url === call.url
        ? yield* readReply(sender, entry, sync)
        : undefined;
    const condition = stored && conditionFor(stored);
    let reply = yield* send(condition);
    const confirmed = condition && reply.status === 304;
    const renewed = confirmed && !reply.redirected;
    if (confirmed) reply = renewed ? renew(stored, reply) : yield* send();
    networkRequest.state = 'answered';
    onHead(reply);
    for (const [caller, finish] of networkRequest.callers) {
      const status = caller !== sender ? 'shared' : renewed ? 'revalidated' : 'miss';
      const replyForCaller = status === 'miss' ? reply : withEcho(reply, caller.call.echo);
      const answer: Answer = { status, reply: replyForCaller };
      if (renewed) {
        storing.storeResponse(caller, reply);
      } else if (isSuccess(reply)) {
        answer.accept = (converted, format) =>
          accept(events, storing, caller, { ...replyForCaller, format }, converted);
      }
      finish(answer);
    }
  }

  function joinOrSend(
    caller: Caller,
    options: JoinOrSendOptions,
    finish: (answer: Answer) => void,
  ): void {
    const { call } = caller;
    changes.applyPendingChanges(caller.store);
    call.cookies = readCookies();
    caller.sharingKey = call.sentAs + sharingKeyOf(call);
    caller.hasEntry = !!options.entry;
    // Always called, because the call is what records a new scope.
    const mayBeStaleInHttpCache =
      !!call.url && changes.shouldBypassHttpCache(toPendingEntry(caller));
    const bypassHttpCache = options.bypassHttpCache ?? mayBeStaleInHttpCache;
    const existing = options.sync
      ? undefined
      : queue.findJoinable(caller, bypassHttpCache, options.unshared);
    // Browsers let a request wait behind an open one for the same URL, which may hang. Only a
    // request that bypasses their cache and has no validator is sure to get past.
    const hasOpenRequest = queue
      .callers(caller.id)
      .some((other) => other.networkRequest?.state === 'in flight');
    const networkRequest: NetworkRequest = existing ?? {
      order: ++count,
      askedAt: Date.now(),
      initialStamp: caller.store.read(caller.id)?.stamp,
      changes: [],
      callers: new Map(),
      state: 'in flight',
      bypassHttpCache: options.bypassHttpCache ?? (mayBeStaleInHttpCache || hasOpenRequest),
      openTo: 'all',
    };
    caller.networkRequest = networkRequest;
    networkRequest.callers.set(caller, finish);
    if (existing) {
      if (networkRequest.notice) call.onNotice?.(networkRequest.notice, 'shared', caller.hasEntry);
      return;
    }
    queueMicrotask(
      () => networkRequest.openTo === 'all' && (networkRequest.openTo = 'all but reloads'),
    );
    const entry = hasOpenRequest ? undefined : options.entry;
    run(
      sendAndShare(networkRequest, caller, { ...options, entry }),
      () => networkRequest.state === 'in flight',
    );
  }

  return joinOrSend;
}
