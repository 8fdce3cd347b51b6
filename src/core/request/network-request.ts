// A request on the network, whose answer goes to every request that shares it.
import { currentTime, Map, queueMicrotask } from '../../platform';
import type { Entry } from '../../storage/index/record';
import type { Store } from '../../storage/store';
import type { Faults } from '../faults';
import { isSuccess, type Reply } from '../http/message';
import { conditionFor, renew } from '../http/revalidation';
import type { LoggedChange } from '../invalidation/change-description';
import type { Tokens } from '../keys/csrf-tokens';
import { withEcho } from '../keys/parameters';
import type { KeyedRequest, NetworkOptions } from '../request-interfaces';
import { run, wait, type Steps } from '../steps';
import type { Answer, CacheStatus } from '../strategies';
import { replyOf, type Freshness } from './freshness';
import { isPage } from './stray-html';

/** A request as the queue and the commit step know it. */
export interface QueuedRequest extends KeyedRequest {
  readonly store: Store;
  readonly freshness: Freshness;
  readonly network?: NetworkRequest;
  /** The cookies that scripts could see when the request went to the network. */
  readonly cookies?: string;
  /** Joins an open network request for the same entry, or sends a new one that revalidates `entry`. */
  joinOrSend(
    entry: Entry | undefined,
    options: NetworkOptions,
    onAnswer: (answer: Answer) => void,
  ): void;
  onProgress(progress: unknown, status: CacheStatus): void;
  /** Ends the cache's part in the request. `reply` is what the network has brought, if anything. */
  bypassAfter(error: unknown, reply?: Reply): void;
}

let networkRequestCount = 0;

/** One request on the network, and the requests that wait for it. */
export class NetworkRequest {
  /** Higher for one that was sent later. */
  readonly order = ++networkRequestCount;
  readonly askedAt = currentTime();
  /** The changes since then. */
  readonly changes: LoggedChange[] = [];
  state: 'in flight' | 'answered' | 'stored' | 'aborted' = 'in flight';
  /** False once the code that sent it has returned. */
  isJustSent = true;
  /** Set once a caller has timed out on it, or a change may cover its cache groups. */
  isSuspect?: boolean;
  /** Set once `cacheNetworkTimeout` has passed and a stale entry was used. */
  isOverdue?: boolean;
  /** The latest progress. A request that joins late gets it too. */
  progress?: unknown;
  private readonly waiting = new Map<QueuedRequest, (answer: Answer) => void>();
  private abort?: () => void;
  private reply?: Reply;

  /** The stamp of the entry that existed when this was sent. */
  readonly initialStamp: string | undefined;

  constructor(
    private readonly parts: { tokens: Tokens; faults: Faults },
    readonly sender: QueuedRequest,
    private readonly sync: boolean,
    readonly bypassHttpCache: boolean,
  ) {
    this.initialStamp = sender.store.record(sender.id)?.stamp;
  }

  /** Has `onAnswer` called with the answer, in place of any earlier function of this request's. */
  add(request: QueuedRequest, onAnswer: (answer: Answer) => void): void {
    this.waiting.set(request, onAnswer);
    if (this.progress) request.onProgress(this.progress, 'shared');
  }

  /** Aborts the network request if no other request waits for it. */
  remove(request: QueuedRequest, timedOut?: boolean): void {
    if (timedOut) this.isSuspect = true;
    if (!this.waiting.delete(request) || this.waiting.size || this.state !== 'in flight') return;
    this.state = 'aborted';
    this.abort?.();
  }

  /** `reading` are the steps that read the reply to revalidate, if there is one. */
  start(reading?: Steps<Reply | undefined>): void {
    queueMicrotask(() => (this.isJustSent = false));
    run(
      this.sendAndShare(reading),
      () => this.state === 'in flight',
      (error) => {
        this.state = 'aborted';
        for (const [request] of this.waiting) {
          // Another request's reply has that request's values in the `cacheEcho` fields.
          request.bypassAfter(
            error,
            request === this.sender || !request.echo ? this.reply : undefined,
          );
        }
      },
    );
  }

  /** Aborts a request that hangs, and has it sent again for those that still wait. */
  giveUp(): void {
    if (this.progress ?? this.state !== 'in flight') return;
    this.state = 'aborted';
    this.abort?.();
    for (const [request, onAnswer] of this.waiting) this.sendAgain(request, onAnswer);
  }

  private sendAgain(request: QueuedRequest, onAnswer: (answer: Answer) => void): void {
    // A refresh ends with its own time limit.
    if (request.delivered) return;
    request.joinOrSend(undefined, { bypassHttpCache: this.bypassHttpCache }, onAnswer);
  }

  private send(condition?: Record<string, string>): Steps<Reply> {
    const { sender, sync } = this;
    return wait((finish) => {
      this.abort = sender.client.send({
        condition,
        // A conditional request reaches the server without further headers.
        bypassHttpCache: this.bypassHttpCache && !condition && !sender.method,
        sync,
        finish,
        onHead: (head) => {
          for (const [each] of this.waiting) each.onHead(head);
        },
        notify: (progress) => {
          this.progress = progress;
          for (const [each] of this.waiting) {
            each.onProgress(progress, each === sender ? 'miss' : 'shared');
          }
        },
        onFault: (error) => {
          this.parts.faults.report(error);
          for (const [each] of this.waiting) each.demote('outdated');
        },
      });
    });
  }

  private *sendAndShare(reading?: Steps<Reply | undefined>): Steps<void> {
    const { url, store } = this.sender;
    const stored = reading && (yield* reading);
    // A 304 need not bring a token.
    const withTokens = (): Reply | undefined => stored && this.parts.tokens.renew(url, stored);
    const condition = stored && withTokens() && conditionFor(stored);
    let reply = yield* this.send(condition);
    const isConfirmed = condition && reply.status === 304;
    const isRenewed = isConfirmed && !reply.redirected;
    if (isRenewed) reply = renew(withTokens() ?? stored, reply);
    else if (isConfirmed) reply = yield* this.send();
    this.reply = reply;
    // Whether a page may be stored depends on the type of what it would replace.
    const replaced = isPage(reply) && this.sender.findEntry();
    if (replaced) yield* replyOf(this.sender, store, replaced, this.sync);
    this.state = 'answered';
    for (const [request] of this.waiting) request.onHead(reply);
    const isNew = !isRenewed && isSuccess(reply);
    for (const [request, onAnswer] of this.waiting) {
      const status = request !== this.sender ? 'shared' : isRenewed ? 'revalidated' : 'miss';
      if (status === 'shared' && reply.isSendersOwn) {
        this.sendAgain(request, onAnswer);
      } else {
        onAnswer({
          status,
          reply: status === 'miss' ? reply : withEcho(reply, request.echo),
          isNew,
        });
      }
    }
  }
}
